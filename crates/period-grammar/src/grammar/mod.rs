//! Tokens to an `Expr`, with nom. One module for each construction; none of them sees a clock or a character.

mod amount;
mod clock;
mod date_list;
mod duration;
mod evidence;
mod field;
mod input;
mod list;
mod moment;
mod named;
mod nth;
mod number;
mod numeric_date;
mod offset;
mod range;
mod schedule;
mod zone;

use nom::Parser;
use period_calendar::{ErrorKind, Unit};

pub(crate) use self::date_list::{Entry, listed_entries, may_list_dates};
pub(crate) use self::duration::duration;
pub(crate) use self::input::{Input, Res, Scan};
pub(crate) use self::list::Listing;
pub(crate) use self::moment::GLUE;
use crate::expr::{Expr, Pattern};
use crate::lexicon::{Kind, Kinds, Sense, any};

/// Words that name a time or count it.
pub(crate) const NAMES: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Count, Fraction, Month, Weekday, Unit, Season, Holiday,
    DayPart, Phrase, DayOffset, Step, Final, Portion, Clock, Now, Weekend, Workweek, Era
];
/// No expression is without one of these.
pub(crate) const SUBSTANCE: Kinds = any![
    Digits,
    Number,
    Multiplier,
    Ordinal,
    Month,
    Weekday,
    Unit,
    Season,
    AnySeason,
    Holiday,
    DayPart,
    Phrase,
    DayOffset,
    Clock,
    Now,
    Weekend,
    Workweek,
    OtherCalendar
];
/// What an expression in running text begins with.
pub(crate) const BEGINS: Kinds = moment::PART.union(any![
    At,
    On,
    Of,
    Article,
    Filler,
    From,
    Between,
    Starting,
    Since,
    After,
    Until,
    Before,
    For,
    Within,
    MoreThan,
    LessThan,
    Every,
    Times,
    Except,
    Odd,
    Even,
    OtherCalendar
]);

/// Whether words of these kinds could make an expression. Number words and units need each other, or a marker.
#[inline]
pub(crate) fn may_hold_expression(mentions: Kinds) -> bool {
    const NUMBERS: Kinds = any![Number, Multiplier, Ordinal];
    const WITH_UNIT: Kinds =
        NUMBERS.union(any![Count, Fraction, Step, Final, Portion, Every, Times, On, Odd, Even]);
    const WITH_NUMBER: Kinds = field::LABELS.union(any![
        At,
        On,
        OClock,
        Meridiem,
        MinutesPast,
        MinutesTo,
        TowardHour,
        From,
        Between,
        Every,
        Era
    ]);
    mentions.meets(SUBSTANCE.without(NUMBERS.union(any![Unit])))
        || mentions.meets(any![Unit]) && mentions.meets(WITH_UNIT)
        || mentions.meets(NUMBERS) && mentions.meets(WITH_NUMBER)
}

/// The longest expression of any kind that starts here.
#[inline(always)]
pub(crate) fn expression(input: Input<'_>) -> Res<'_, Expr> {
    if input.mentions(any![OtherCalendar]) {
        refuse_other_calendar(input)?;
    }
    let read = repeating_or_single(input);
    if input.scan.searching || read.as_ref().is_ok_and(|(rest, _)| rest.is_at_end()) {
        return read;
    }
    longer(longer(read, list::neighbours(input)), list::neighbouring_dates(input))
}

/// The start of `whole`, if that means something by itself. It serves when the whole has no value.
pub(crate) fn separable_start<'a>(input: Input<'a>, whole: &Expr) -> Option<(Input<'a>, Expr)> {
    let is_counted = |pattern: &Pattern| pattern.times_per_step.is_some();
    let start = match whole {
        Expr::Recurrence(whole) if whole.patterns.len() > 1 => {
            schedule::first_pattern.map(Expr::Recurrence).parse(input)
        }
        // The day in "twice a day".
        Expr::Recurrence(whole) if whole.patterns.iter().any(is_counted) => return None,
        Expr::Recurrence(_) | Expr::Range(_) => {
            moment::settled_moment.map(Expr::Moment).parse(input)
        }
        Expr::Moment(_) | Expr::Duration(_) => return None,
    };
    start.ok().filter(|(_, start)| start.is_evident())
}

/// Read as a Gregorian date, a lunar or Julian one would be a wrong answer.
#[cold]
fn refuse_other_calendar(input: Input<'_>) -> Result<(), nom::Err<input::NoMatch>> {
    let Ok((rest, _)) = input::marked(any![OtherCalendar], range::moment_or_range)(input) else {
        return Ok(());
    };
    Err(input.fault(rest, ErrorKind::Unsupported, "only dates of the Gregorian calendar are read"))
}

#[inline(always)]
fn repeating_or_single(input: Input<'_>) -> Res<'_, Expr> {
    let may_be_one_in = input.mentions(any![Per]) && input.mentions(any![Number, Count]);
    if input.mentions(any![Every, Times, Odd, Even])
        || may_be_one_in
        || schedule::may_be_opening_hours(input)
        || input.mentions(any![From]) && input.mentions(any![In]) && input.mentions(any![Unit])
    {
        // In "Mon-Fri 9-17, Sun closed" only the first pattern is whole.
        let schedule = schedule::schedule(input).or_else(|_| {
            input::ensure(input.scan.searching).and_then(|()| schedule::first_pattern(input))
        });
        return longer(
            schedule.map(|(rest, schedule)| (rest, Expr::Recurrence(schedule))),
            single(input),
        );
    }
    single(input)
}

#[inline(always)]
fn single(input: Input<'_>) -> Res<'_, Expr> {
    if input.mentions(any![Unit, Weekend, Every]) {
        dated_or_length(input)
    } else {
        range::moment_or_range(input)
    }
}

fn dated_or_length(input: Input<'_>) -> Res<'_, Expr> {
    let dated = range::moment_or_range(input);
    let is_sure = dated.as_ref().is_ok_and(|(_, expr)| expr.is_evident()) && !is_for_hours(input);
    if is_sure && dated.as_ref().is_ok_and(|(rest, _)| rest.is_at_end()) {
        return dated;
    }
    let length = (|input| duration(input, None)).map(Expr::Duration).parse(input);
    if is_sure { longer(dated, length) } else { longer(length, dated) }
}

/// Where one word is "for" and "before", "an hour" and "24 hours" after it are lengths, not times of day.
fn is_for_hours(input: Input<'_>) -> bool {
    let is_length = |hours: Input<'_>| {
        amount::item(hours).is_ok_and(|(_, length)| {
            length.unit == Unit::Hour
                && (hours.has(Kind::Count) || length.whole_count() >= Some(24))
        })
    };
    input.has(Kind::Before) && input.after(any![For]).is_some_and(is_length)
}

/// The result that reads more; the first when they read the same.
fn longer<'a, T>(first: Res<'a, T>, second: Res<'a, T>) -> Res<'a, T> {
    match (&first, &second) {
        (Ok((a, _)), Ok((b, _))) if b.at() > a.at() => second,
        (Err(_), _) => second,
        _ => first,
    }
}

/// Past the words and signs that may close an expression without adding to it.
pub(crate) fn past_closing_words(mut input: Input<'_>) -> Input<'_> {
    let closes = |sense: Sense| {
        any![Filler, Dot, Comma].has(sense.kind)
            || any![At, On, Of, Article].has(sense.kind) && !sense.is(Sense::BEFORE)
    };
    while let Some((rest, _)) = input.take_if(closes) {
        input = rest;
    }
    input
}
