//! Things with names, and "this", "next" and "last".
//!
//! ```text
//! named  = [step] noun [step] | today | now | phrase
//! noun   = month | weekday | season | holiday | weekend | workweek | day-part | unit | business day
//! window = step amount | amount step | cardinal step unit
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::Unit;
use time::Weekday;

use super::amount::{QUANTITY, amount, is_stray_symbol, item, unit};
use super::input::{Input, NO_MATCH, Res, ensure, leading, trailing, word};
use super::number::{CARDINAL, Number, cardinal, ordinal};
use super::numeric_date::numeric_date;
use crate::DateOrder;
use crate::expr::{Amount, Anchor, Derivation, Item, Level, Moment, Nth, Part, Selector};
use crate::lexicon::meaning::COMING;
use crate::lexicon::{Kind, Kinds, Sense, any};

const NOUN: Kinds =
    any![Month, Weekday, Season, AnySeason, Holiday, Weekend, Workweek, DayPart, Unit, Business];
/// What `named` begins with.
pub(crate) const NAMED: Kinds = NOUN.union(any![Step, DayOffset, Now, Phrase]);

#[inline]
pub(crate) fn weekday(input: Input<'_>) -> Res<'_, Weekday> {
    word(Kind::Weekday).map(|index| Weekday::Monday.nth_next(index as u8)).parse(input)
}

/// Whether a month's name comes next, as after the day in "5th of May" or "5-May".
pub(crate) fn month_follows(input: Input<'_>) -> bool {
    input.mentions(any![Month]) && {
        let input =
            input.after_tight(any![Dash, Slash]).filter(|rest| rest.is_tight()).unwrap_or(input);
        let fillers = if input.scan.searching { any![Of, Filler] } else { any![Of, Filler, Comma] };
        input.skip_to(any![Month], fillers).is_some_and(|month| !is_stray_letter(month))
    }
}

/// A month of one letter is a Roman numeral: a capital between a day and a year.
fn is_stray_letter(month: Input<'_>) -> bool {
    let precedes_year =
        || month.after(any![Month]).is_some_and(|year| year.skip(any![Dot]).token().digits == 4);
    month.token().is_symbol && !(month.token().capital && precedes_year())
}

/// A step before a date tells which way to look for it: "last 3 March".
pub(crate) fn direction(input: Input<'_>) -> Res<'_, Part> {
    ensure(input.mentions(any![Digits, Number, Ordinal]) && !input.customs().whole_first)?;
    let (rest, step) = step_before(input)?;
    let label = rest
        .take(any![DayLabel], Sense::BEFORE)
        .filter(|_| !input.customs().twelve_hour)
        .map(|(rest, _)| rest);
    let is_day = |(after, day): (Input<'_>, Number)| {
        day.within(1, 31).is_some()
            && (month_follows(after)
                || label.is_some() && !after.has_any(any![Unit, Colon, OClock, Meridiem]))
    };
    let is_numeric =
        || numeric_date(rest, &Moment::default(), false).is_ok_and(|(after, _)| !after.is_weak());
    ensure(
        matches!(i32::from(step.count), -1..=1 | COMING)
            && (alt((ordinal, cardinal)).parse(label.unwrap_or(rest)).is_ok_and(is_day)
                || is_numeric()),
    )?;
    Ok((rest, Part::Direction(step.count)))
}

/// "Working day", with the adjective on either side.
pub(crate) fn business_day(input: Input<'_>) -> Res<'_, ()> {
    let day =
        |input| unit(input).and_then(|(rest, unit)| ensure(unit == Unit::Day).map(|()| (rest, 0)));
    ensure(input.mentions(any![Business]))?;
    alt(((word(Kind::Business), day), (day, trailing(Kind::Business)))).map(|_| ()).parse(input)
}

#[derive(Clone, Copy)]
struct Step {
    count: i16,
    /// Its word also means "final".
    or_final: bool,
}

/// Steps in a row add up ("next next week"), and "this" gives way to the one after it ("this past week").
fn step_before(input: Input<'_>) -> Res<'_, Step> {
    let (mut rest, first) = leading(Kind::Step)(input)?;
    let mut step = Step { count: first as i16, or_final: first == -1 && input.has(Kind::Final) };
    for _ in 0..3 {
        let Ok((after, next)) = leading(Kind::Step)(rest) else { break };
        let count = match (i32::from(step.count), next) {
            (0, next) => next,
            (a, b) if a.signum() == b.signum() && a.max(b) != COMING => a + b,
            _ => break,
        };
        (rest, step) = (after, Step { count: count as i16, or_final: false });
    }
    Ok((rest, step))
}

/// A step after its noun, unless it belongs to a noun that follows.
fn step_after(input: Input<'_>) -> Res<'_, Step> {
    let (rest, count) = trailing(Kind::Step)(input)?;
    let stays_with_unit = input.follows(any![Unit]) && !rest.has(Kind::Unit);
    let goes_with_next = rest.has_any(any![Unit, Month, Weekday, Season, Weekend, Holiday])
        && !rest.has(Kind::DayPart)
        && !stays_with_unit;
    ensure(
        !goes_with_next
            || leading(Kind::Step)(input).is_err() && !input.has_any(any![After, Before]),
    )?;
    Ok((rest, Step { count: count as i16, or_final: false }))
}

/// In units, "the coming one" is the next.
fn units(step: i16) -> i16 {
    if i32::from(step) == COMING { 1 } else { step }
}

/// `favours_day_part` settles a word that is both a day and a part of one.
pub(crate) fn named<'a>(
    input: Input<'a>,
    moment: &Moment,
    favours_day_part: bool,
) -> Res<'a, Part> {
    if let Ok((rest, days)) = word(Kind::DayOffset)(input)
        && moment.accepts(&Part::Anchor(Anchor::Relative(Unit::Day, 0)))
        && !(favours_day_part && input.has(Kind::DayPart) && moment.day_part.is_none())
    {
        return Ok((rest, Part::Anchor(Anchor::Relative(Unit::Day, days as i16))));
    }
    if let Some((rest, sense)) = input
        .take(any![Phrase], Sense::EITHER_SIDE)
        .or_else(|| input.take(any![Now], Sense::EITHER_SIDE))
        // "The present" is now, but "the present month" is this one.
        .filter(|(rest, _)| !input.has(Kind::Step) || !rest.has_any(NOUN))
    {
        let anchor =
            if sense.kind == Kind::Now { Anchor::Now } else { Anchor::Phrase(sense.value as u16) };
        return Ok((rest, Part::Anchor(anchor)));
    }
    if let Ok((rest, step)) = step_before(input)
        && (!rest.has(Kind::For) || rest.has(Kind::Of))
        && let Some(rest) = rest.skip_to(NOUN, any![Filler, Of, Article])
        && let Some(found) = noun(past_own_unit(rest), Some(step), moment)
    {
        return Ok(found);
    }
    noun(input, None, moment).ok_or(NO_MATCH)
}

/// In "the past month of January" the step is January's.
fn past_own_unit(input: Input<'_>) -> Input<'_> {
    let name = unit(input)
        .ok()
        .filter(|&(_, unit)| unit == Unit::Month)
        .and_then(|(rest, _)| rest.after(any![Of]));
    name.filter(|name| name.has(Kind::Month)).unwrap_or(input)
}

/// The first reading of the word that the moment has room for.
fn noun<'a>(input: Input<'a>, before: Option<Step>, moment: &Moment) -> Option<(Input<'a>, Part)> {
    let stepped = |rest: Input<'a>| match before {
        // "This" gives way to a step after the noun too.
        Some(step) if step.count == 0 && !rest.has_any(any![After, Before]) => {
            step_after(rest).map_or((rest, before), |(rest, step)| (rest, Some(step)))
        }
        Some(step) => (rest, Some(step)),
        None => opt(step_after).parse(rest).unwrap_or((rest, None)),
    };
    let read = |kind: Kind| {
        let (rest, value) = if kind == Kind::Business {
            business_day(input).ok().map(|(rest, ())| (rest, 0))?
        } else {
            word(kind)(input).ok().filter(|_| kind != Kind::Unit || !is_stray_symbol(input))?
        };
        let is_number = input.has(Kind::Number) && (month_follows(rest) || input.follows(any![At]));
        if kind == Kind::Month && (is_number || is_stray_letter(input)) {
            return None;
        }
        // A word for both a weekday and "at" marks the time after a date.
        if kind == Kind::Weekday
            && input.has(Kind::At)
            && moment.has_day()
            && rest.has(Kind::Digits)
        {
            return None;
        }
        let (rest, step) = stepped(rest);
        // "So" and "sat" in running text.
        let is_plain_word = kind == Kind::Weekday
            && rest.is_weak()
            && step.is_none()
            && !input.token().capital
            && (rest.token().is_word || input.follows(any![DayOffset]));
        if is_plain_word
            && input.scan.searching
            && !rest.has_any(super::NAMES.union(any![At, From]))
        {
            return None;
        }
        // Where the whole comes first, a day part goes with the time after it, and a bare unit with nothing.
        let is_misplaced = kind == Kind::DayPart && moment.clock.is_some()
            || kind == Kind::Unit && step.is_none() && rest.has(Kind::Digits);
        if is_misplaced && input.customs().whole_first && rest.has_any(CARDINAL) {
            return None;
        }
        let part = part_of(kind, value, step, rest)?;
        // "This may take a while" names no month.
        let is_clear = step.is_some_and(|step| {
            step.count != 0
                || input.token().capital
                || !rest.token().is_word && !rest.has(Kind::Comma)
        });
        moment.accepts(&part).then(|| {
            (
                rest.with_weak(rest.is_weak() && !is_clear || step.is_none() && kind == Kind::Unit),
                part,
            )
        })
    };
    const PLAIN: [Kind; 10] = [
        Kind::Month,
        Kind::Weekday,
        Kind::Holiday,
        Kind::Season,
        Kind::Weekend,
        Kind::Workweek,
        Kind::DayPart,
        Kind::Business,
        Kind::Unit,
        Kind::AnySeason,
    ];
    let kinds = input.kinds();
    // A word for both a weekday and a month is the weekday before a date or beside another weekday.
    let is_weekday = kinds.has(Kind::Month)
        && kinds.has(Kind::Weekday)
        && moment.lacks(Level::Day)
        && (precedes_date(input) || is_among_weekdays(input));
    // With a step, or with "working", a word that is also a unit is that unit.
    let is_unit = kinds.has(Kind::Unit)
        && (before.is_some()
            || word(Kind::Unit)(input).is_ok_and(|(rest, _)| step_after(rest).is_ok()))
        && !input.has(Kind::DayPart);
    let first = if is_weekday {
        read(Kind::Weekday)
    } else if is_unit {
        read(Kind::Business).or_else(|| read(Kind::Unit))
    } else {
        None
    };
    first.or_else(|| {
        PLAIN
            .into_iter()
            .filter(|&kind| kinds.has(kind) || kind == Kind::Business && kinds.has(Kind::Unit))
            .find_map(read)
    })
}

fn is_among_weekdays(input: Input<'_>) -> bool {
    const JOINERS: Kinds = any![To, Until, Dash, Slash, And, Or];
    let is_weekday = |kinds: Kinds| kinds.has(Kind::Weekday) && !kinds.has(Kind::Month);
    let next = input.after(any![Weekday]).and_then(|rest| rest.after(JOINERS.union(any![Comma])));
    next.is_some_and(|next| is_weekday(next.skip(any![Article]).kinds()))
        || input.follows(JOINERS)
            && input.previous_token(2).is_some_and(|day| is_weekday(day.kinds))
}

fn precedes_date(input: Input<'_>) -> bool {
    let after_number =
        weekday(input).and_then(|(rest, _)| cardinal(rest.skip(any![Comma, Article, Dot])));
    after_number.is_ok_and(|(rest, day)| {
        let is_day_first = input.scan.date_order == DateOrder::DayMonthYear
            && day.value <= 31
            && !rest.skip(any![Comma]).has(Kind::Digits);
        month_follows(rest.skip(any![OrdinalMark])) || rest.has(Kind::Slash) || is_day_first
    })
}

fn part_of(kind: Kind, value: i32, step: Option<Step>, rest: Input<'_>) -> Option<Part> {
    let count = step.map(|step| step.count);
    let or_final = step.is_some_and(|step| step.or_final);
    let previous_or_final =
        |item| Part::select(Selector::Nth(Nth { or_previous: true, ..Nth::new(-1, item) }));
    Some(match kind {
        Kind::Month => Part::Selector(Selector::Month(value as u8), count),
        Kind::Season => Part::Selector(Selector::Season(value as u16), count),
        Kind::AnySeason => Part::Selector(Selector::AnySeason, Some(count?)),
        Kind::Holiday => Part::Selector(Selector::Holiday(value as u16), count),
        Kind::Weekend if or_final => previous_or_final(Item::Weekend),
        Kind::Weekend => Part::Selector(Selector::Weekend, count),
        Kind::Workweek => Part::Selector(Selector::Workweek, count),
        Kind::Weekday => {
            Part::Weekday { weekday: Weekday::Monday.nth_next(value as u8), step: count, or_final }
        }
        Kind::DayPart => Part::DayPart(
            value as u16,
            count.map(|count| if i32::from(count) == COMING { 0 } else { count }),
        ),
        Kind::Business if or_final => previous_or_final(Item::BusinessDay),
        Kind::Business => {
            let today = Moment::anchored(Anchor::Relative(Unit::Day, 0));
            Part::Anchor(Anchor::derived(
                today,
                Derivation::Seek(Item::BusinessDay, units(count.filter(|&count| count != 0)?)),
            ))
        }
        _ => match (Unit::ALL[value as usize], count) {
            (unit, _) if unit < Unit::Second => return None,
            (unit, Some(_)) if or_final && is_countable(unit) => {
                previous_or_final(Item::Unit(unit))
            }
            (unit, Some(count)) => Part::Anchor(Anchor::Relative(unit, units(count))),
            (unit, None)
                if unit >= Unit::Day && unit != Unit::Fortnight && !rest.has(Kind::Business) =>
            {
                Part::select(Selector::Whole(unit))
            }
            _ => return None,
        },
    })
}

/// The units that are counted off in a larger period.
pub(crate) fn is_countable(unit: Unit) -> bool {
    (Unit::Day..Unit::Year).contains(&unit) && unit != Unit::Fortnight
}

/// "The next three days", "the three days past", "the three last days".
pub(crate) fn window<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    ensure(input.mentions(any![Step]) && input.mentions(any![Unit]))?;
    let counted = |input: Input<'_>| {
        input.has_any(QUANTITY) && (input.is_inside_word() || !input.has(Kind::Unit))
    };
    let step_first = |input| {
        let (rest, step) = step_before(input)?;
        let rest = rest
            .skip_to(QUANTITY, any![Filler, Of])
            // In "it will last for two hours" the step is a verb.
            .filter(|&count| counted(count) && (!rest.has(Kind::For) || rest.has(Kind::Of)))
            .ok_or(NO_MATCH)?;
        // In "the last 3 months and 2 days before Easter" the days are counted from Easter.
        let (after, length) = amount(rest)?;
        let is_claimed = after.has_any(any![Before, After, Ago]);
        let (after, length) = if is_claimed { item(rest)? } else { (after, length) };
        Ok((after, (step, length)))
    };
    let step_between = |input| {
        let (rest, (count, step, unit)) = (cardinal, step_before, unit).parse(input)?;
        // In "the 20 next month" and "5 last week" the number is a day or an hour.
        ensure(!rest.scan.lexicon.customs.whole_first && count.value > 1 && !is_singular(input))?;
        let length = count.value.try_into().ok().and_then(|count| Amount::of(count, unit));
        Ok((rest, (step, length.ok_or(NO_MATCH)?)))
    };
    let step_last = |input| {
        ensure(counted(input))?;
        (amount, step_after).map(|(amount, step)| (step, amount)).parse(input)
    };
    let (rest, (step, amount)) = alt((step_first, step_between, step_last)).parse(input)?;
    ensure(
        matches!(i32::from(step.count), -1..=1 | COMING)
            && (step.count != 0 || !input.scan.searching || input.customs().whole_first),
    )?;
    let count = amount.whole_count().filter(|&count| {
        count > 1 && step.or_final && is_countable(amount.unit) && !amount.business
    });
    // After the whole that it lies in, "the preceding three days" are its first.
    let is_in_whole = input.customs().whole_first
        && moment.finest().is_some_and(|whole| whole < Level::of(amount.unit));
    if let (true, -1, Some(count)) =
        (is_in_whole && is_countable(amount.unit), step.count, amount.whole_count())
    {
        let nth =
            Nth { count, ..Nth::new(if step.or_final { -1 } else { 1 }, Item::Unit(amount.unit)) };
        return Ok((rest.with_weak(false), Part::select(Selector::Nth(nth))));
    }
    let part = match count {
        Some(count) => Part::select(Selector::Nth(Nth {
            index: -1,
            count,
            item: Item::Unit(amount.unit),
            or_previous: true,
        })),
        None => {
            Part::Anchor(Anchor::Window(if step.count > 0 { amount } else { amount.negated() }))
        }
    };
    Ok((rest.with_weak(false), part))
}

/// Whether the unit after a number and a step is a word that also means one of that unit.
fn is_singular(input: Input<'_>) -> bool {
    (cardinal, step_before).parse(input).is_ok_and(|(rest, _)| rest.has(Kind::Count))
}
