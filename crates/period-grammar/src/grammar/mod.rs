//! Tokens to an `Expr`, with nom. One module for each construction; none of them sees a clock or a character.

mod amount;
mod clock;
mod duration;
mod ends;
mod field;
mod horizon;
mod input;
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

pub(crate) use self::duration::duration;
pub(crate) use self::input::{Input, Res, Scan};
pub(crate) use self::moment::{GLUE, settled_moment};
use crate::expr::Expr;
use crate::lexicon::{Kinds, Sense, any};

/// Words that name a time or count it.
pub(crate) const NAMES: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Count, Fraction, Month, Weekday, Unit, Season, Holiday,
    DayPart, Phrase, DayOffset, Step, Final, Portion, Clock, Now, Weekend, Workweek, Era
];
/// No expression is without one of these.
pub(crate) const SUBSTANCE: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Month, Weekday, Unit, Season, AnySeason, Holiday, DayPart,
    Phrase, DayOffset, Clock, Now, Weekend, Workweek
];
/// What an expression in running text begins with.
pub(crate) const BEGINS: Kinds = moment::PART.union(any![
    At, On, Of, Article, Filler, From, Between, Starting, Since, After, Until, Before, For, Within,
    MoreThan, LessThan, Every, Times, Except
]);

/// Whether words of these kinds could make an expression. Number words and units need each other, or a marker.
#[inline]
pub(crate) fn may_hold_expression(mentions: Kinds) -> bool {
    const NUMBERS: Kinds = any![Number, Multiplier, Ordinal];
    const WITH_UNIT: Kinds =
        NUMBERS.union(any![Count, Fraction, Step, Final, Portion, Every, Times, On]);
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
    let may_be_one_in = input.mentions(any![Per]) && input.mentions(any![Number, Count]);
    if input.mentions(any![Every, Times])
        || may_be_one_in
        || schedule::may_be_opening_hours(input)
        || input.mentions(any![From]) && input.mentions(any![In]) && input.mentions(any![Unit])
    {
        return longer(schedule::schedule.map(Expr::Recurrence).parse(input), single(input));
    }
    single(input)
}

#[inline(always)]
fn single(input: Input<'_>) -> Res<'_, Expr> {
    if input.mentions(any![Unit]) { dated_or_length(input) } else { range::moment_or_range(input) }
}

fn dated_or_length(input: Input<'_>) -> Res<'_, Expr> {
    let dated = range::moment_or_range(input);
    let is_sure = dated.as_ref().is_ok_and(|(_, expr)| expr.is_evident());
    if is_sure && dated.as_ref().is_ok_and(|(rest, _)| rest.is_at_end()) {
        return dated;
    }
    let length = (|input| duration(input, None)).map(Expr::Duration).parse(input);
    if is_sure { longer(dated, length) } else { longer(length, dated) }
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
