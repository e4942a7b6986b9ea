//! Clock times in digits: `9:30`, `9.30`, `0930`.

use nom::Parser;
use nom::combinator::opt;
use period_calendar::{ErrorKind, Unit};

use super::{Cues, Face, Shape, dial_of};
use crate::expr::{Clock, Dial, Precision};
use crate::grammar::amount::{decimals, unit};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::number::{Number, digits};
use crate::lexicon::{Kind, Kinds, Sense, any};

pub(super) fn digital<'a>(input: Input<'a>) -> Res<'a, Face> {
    let (rest, hour) = digits(input)?;
    ensure(hour.digits <= 2)?;
    let separator = match () {
        () if rest.has(Kind::Colon) => any![Colon],
        () if has_dash_minutes(input) => any![Dash],
        () if has_comma_minutes(input, rest) => any![Comma],
        () => any![Dot],
    };
    let field = |input: Input<'a>| {
        let (rest, number) = digits(input.after_tight(separator).ok_or(NO_MATCH)?)?;
        let is_labelled =
            separator.has(Kind::Colon) && number.digits == 2 && rest.has(Kind::Meridiem);
        ensure(is_labelled || input.skip(separator).is_tight())?;
        ensure(
            number.digits == 2
                || number.digits == 1 && separator.has(Kind::Colon) && !input.scan.searching,
        )?;
        Ok((rest, number))
    };
    let (rest, minute) = field(rest)?;
    let (rest, second) =
        if separator.meets(any![Dash, Comma]) { (rest, None) } else { opt(field).parse(rest)? };
    let (rest, nanos) = if second.is_some() { nanoseconds(rest) } else { (rest, 0) };
    let is_labelled =
        separator.has(Kind::Dot) && rest.has(Kind::OClock) && input.customs().decimal_comma;
    // Where the dot is no decimal sign, little else is written like a full or half hour.
    let is_round = input.customs().decimal_comma
        && input.scan.searching
        && (hour.digits, second) == (2, None)
        && hour.value < 24
        && matches!(minute.value, 0 | 30)
        && !rest.precedes_noun()
        && !rest.has(Kind::Unit);
    let is_sure = separator.meets(any![Colon, Comma]) || is_labelled || is_round;
    let is_below_one = hour.value == 0 && hour.digits == 1 && !rest.has_any(any![OClock, Meridiem]);
    ensure(is_sure || !is_below_one || !input.scan.searching)?;
    if minute.value > 59 || second.is_some_and(|second| second.value > 60) {
        return Err(if is_sure {
            input.fault(rest, ErrorKind::InvalidTime, "minutes and seconds end at 59")
        } else {
            NO_MATCH
        });
    }
    // A leap second is read as the last nanosecond before it, as Unix time has none.
    let (whole, nanos) = second.map_or((0, 0), |second| {
        if second.value == 60 { (59, 999_999_999) } else { (second.value, nanos) }
    });
    if second.is_some_and(|second| second.value == 60) && minute.value % 15 != 14 {
        return Err(input.fault(rest, ErrorKind::InvalidTime, "minutes and seconds end at 59"));
    }
    let clock = Clock {
        hour: hour.value as u8,
        seconds: (minute.value * 60 + whole) as i16,
        nanos,
        precision: if second.is_some() { Precision::Second } else { Precision::Minute },
        dial: dial_of(hour, true),
    };
    let could_be_date =
        input.customs().short_date_separators.meets(separator) && (1..=12).contains(&minute.value);
    let shape = if is_sure {
        Shape::Sure
    } else if could_be_date || second.is_some() || input.scan.searching {
        Shape::Likely
    } else {
        Shape::Weak
    };
    ensure(is_sure || !rest.after_tight(any![Dot]).is_some_and(Input::has_tight_digits))?;
    ensure(
        is_sure
            || !rest.has(Kind::Unit)
            || rest.has(Kind::OClock)
                && !rest.take(any![OClock], Sense::AFTER).is_some_and(|(_, s)| s.is(Sense::WEAK)),
    )?;
    Ok((rest, (clock, shape)))
}

/// Whether digits such as `17-30` are a time where the language writes times so. They are not if they could be two hours.
pub(crate) fn has_dash_minutes(input: Input<'_>) -> bool {
    let fields = || {
        let (rest, hour) = digits(input).ok()?;
        let (rest, minute) =
            digits(rest.after_tight(any![Dash]).filter(|rest| rest.is_tight())?).ok()?;
        let is_free = !rest.has_any(any![Unit, Month, Colon])
            && !rest.after_tight(any![Dash, Dot]).is_some_and(Input::has_tight_digits);
        let is_no_hour = minute.is_padded() || minute.value > 24 || minute.value <= hour.value;
        Some(
            is_free
                && is_no_hour
                && hour.value <= 24
                && minute.digits == 2
                && minute.value % 5 == 0,
        )
    };
    input.customs().dash_minutes && fields() == Some(true)
}

/// "At 15,30", where the comma is the decimal sign.
fn has_comma_minutes(hour: Input<'_>, comma: Input<'_>) -> bool {
    let is_minute = |(rest, minute): (Input<'_>, Number)| {
        minute.digits == 2
            && minute.value % 5 == 0
            && minute.value < 60
            && !rest.has_any(any![Unit, Colon])
            && !rest.after_tight(any![Comma]).is_some_and(Input::has_tight_digits)
    };
    comma
        .after_tight(any![Comma])
        .is_some_and(|rest| rest.is_tight() && digits(rest).is_ok_and(is_minute))
        && hour.customs().decimal_comma
        && hour.follows(any![At, OClock])
}

/// "16.00 - 18.30".
pub(super) fn begins_dotted_range(rest: Input<'_>, start: Clock) -> bool {
    let is_round = |clock: Clock| clock.seconds % 900 == 0 && clock.precision == Precision::Minute;
    is_round(start)
        && rest.customs().decimal_comma
        && rest
            .after(any![Dash, To])
            .is_some_and(|end| digital(end).is_ok_and(|(_, (end, _))| is_round(end)))
}

fn nanoseconds(input: Input<'_>) -> (Input<'_>, u32) {
    // A list of times has a comma between digits too.
    let found = decimals(input).ok().filter(|(rest, _)| !rest.has(Kind::Colon));
    found.map_or((input, 0), |(rest, part)| {
        (rest, (part.above * 1_000_000_000 / u128::from(part.below)) as u32)
    })
}

/// `930`, `0930`, or ISO 8601's `093000`.
pub(super) fn compact(input: Input<'_>, cues: Cues) -> Res<'_, Face> {
    let (rest, number) = digits(input)?;
    let has_seconds = number.digits == 6 && (cues.designated || cues.dated);
    ensure(matches!(number.digits, 3 | 4) || has_seconds)?;
    let (hour_minute, second) =
        if has_seconds { (number.value / 100, number.value % 100) } else { (number.value, 0) };
    let (hour, minute) = (hour_minute / 100, hour_minute % 100);
    ensure(hour <= 24 && minute < 60 && second < 60)?;
    let (rest, nanos) = if has_seconds { nanoseconds(rest) } else { (rest, 0) };
    // A marker for both "at" and "in" does not tell an earlier year from a time.
    let is_either = |kinds: Kinds| kinds.includes(any![At, On]);
    let is_vague = !cues.dated
        && (is_either(rest.kinds())
            || input.previous_token(1).is_some_and(|marker| is_either(marker.kinds)));
    let could_be_year = (if is_vague { 1000 } else { 1900 }..2100).contains(&number.value);
    let is_labelled = rest.has_any(any![OClock, Meridiem]);
    ensure(!could_be_year || cues.designated || is_labelled)?;
    // "100h" is a duration, and "1800 hours" one unless something marks it.
    ensure(
        !rest.has(Kind::Unit)
            || number.digits == 4 && (cues.marked || cues.dated || number.is_padded()),
    )?;
    let rest =
        unit(rest).ok().filter(|&(_, unit)| unit == Unit::Hour).map_or(rest, |(rest, _)| rest);
    let dial =
        if number.digits == 3 || (10..=12).contains(&hour) { Dial::Digital } else { Dial::Fixed };
    let precision = if has_seconds { Precision::Second } else { Precision::Minute };
    let clock =
        Clock { hour: hour as u8, seconds: (minute * 60 + second) as i16, nanos, precision, dial };
    if number.is_padded() {
        return Ok((rest, (clock, Shape::Weak)));
    }
    let is_likely = has_seconds || rest.skip_to(any![DayPart], any![On, Of, Article]).is_some();
    Ok((rest, (clock, if is_likely { Shape::Likely } else { Shape::Bare })))
}
