//! Times of day.
//!
//! ```text
//! clock   = [meridiem] [oclock] ( shift face | face [shift] ) [oclock] [meridiem] [at]
//! shift   = minutes marked as past or to | toward-hour fraction
//! face    = digits ":" digits [ ":" decimal ] | digits "." digits | compact | noon
//!         | hour [oclock] [ minutes [ seconds ] ]
//! ```
//!
//! A bare number is an hour only with a cue: a marker such as "at", a label, or a meridiem.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::{ErrorKind, Unit};

use super::amount::{decimals, fraction, item, unit};
use super::input::{Input, NO_MATCH, Res, at_any, ensure, leading, marked, trailing, word};
use super::named::month_follows;
use super::number::{CARDINAL, Number, cardinal, digits, ordinal};
use crate::expr::{Clock, Dial, Precision};
use crate::lexicon::meaning::{MIDNIGHT, SAME_TIME};
use crate::lexicon::{Kind, Kinds, Sense, any};

const SHIFTS: Kinds = any![MinutesPast, MinutesTo, TowardHour];
/// What a clock time begins with.
pub(crate) const CLOCK: Kinds =
    CARDINAL.union(SHIFTS).union(any![Clock, Meridiem, OClock, Count, Fraction, Ordinal]);

/// What stands around a possible clock time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cues {
    /// A marker such as "at" comes before it.
    pub(crate) marked: bool,
    /// A day or a day part has been said, so a number is more likely a time than a date.
    pub(crate) dated: bool,
    /// It follows the `T` of ISO 8601.
    pub(crate) designated: bool,
}

/// How sure a face is to be a time, from its own shape.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    /// A number like any other.
    Bare,
    /// A time if there is a date or a day part with it.
    Likely,
    /// A time, though as well a duration.
    Weak,
    Sure,
}

type Face = (Clock, Shape);

/// A clock time. The input's weak flag tells whether it could be something else.
pub(crate) fn clock(input: Input<'_>, cues: Cues) -> Res<'_, Clock> {
    ensure(!is_plain_number(input, cues))?;
    if let Ok((rest, SAME_TIME)) = word(Kind::Clock)(input) {
        return Ok((
            rest.with_weak(true),
            Clock { dial: Dial::Now, precision: Precision::Second, ..Clock::default() },
        ));
    }
    let (rest, meridiem) = opt(leading(Kind::Meridiem)).parse(input)?;
    let (rest, label) = opt(leading(Kind::OClock)).parse(rest)?;
    let is_inverted = label.is_some() && input.customs().inversion && input.has(Kind::Unit);
    let rest = if is_inverted { rest.after(any![At]).ok_or(NO_MATCH)? } else { rest };
    let plain = move |input| face(input, cues);
    let (rest, (mut clock, mut shape)) = alt((shift_then_face, plain)).parse(rest)?;
    let bare_end = rest;
    // An hour that is said as an ordinal may as well count what follows it.
    let is_ordinal =
        input.has(Kind::Ordinal) && ordinal(input).is_ok_and(|(after, _)| after.at() == rest.at());
    ensure(
        !is_ordinal
            || rest.has(Kind::OClock)
            || !rest.has_any(any![Weekday, Weekend, Unit, Month, Fraction, Business]),
    )?;
    let (rest, closing) = opt(trailing(Kind::OClock)).parse(rest)?;
    let (rest, meridiem) = match meridiem_after(rest) {
        // A word that is also a unit counts it, unless the number is surely a time.
        Ok(_)
            if rest.has(Kind::Unit)
                && !cues.marked
                && closing.is_none()
                && shape == Shape::Bare
                && !rest.is_listing()
                && !input.follows(any![To, Until, Before]) =>
        {
            (rest, meridiem)
        }
        Ok((rest, half)) if meridiem.is_none() => (rest, Some(half)),
        _ => (rest, meridiem),
    };
    let rest = if meridiem.is_some() && closing.is_none() {
        rest.after(any![OClock]).unwrap_or(rest)
    } else {
        rest
    };
    // "8 pm and a half".
    let late_shift =
        (meridiem.is_some() && clock.precision == Precision::Hour && rest.mentions(SHIFTS))
            .then(|| shift(rest).ok())
            .flatten();
    let rest = match late_shift {
        Some((after, (seconds, true))) if hour(after).is_err() && !after.has(Kind::Unit) => {
            (clock.seconds, clock.precision) = (seconds, Precision::Minute);
            after
        }
        _ => rest,
    };
    let has_weak_meridiem =
        meridiem.is_some() && rest.is_weak() && !bare_end.is_weak() && shape == Shape::Bare;
    if has_weak_meridiem && label.is_none() {
        shape = Shape::Weak;
    } else if meridiem.is_some() || label.is_some() || closing.is_some() && shape != Shape::Weak {
        shape = Shape::Sure;
    }
    if shape < Shape::Weak {
        let is_marked = cues.marked || cues.designated || trailing(Kind::At)(rest).is_ok();
        let is_whole_text = !input.scan.searching && input.at() == 0 && rest.is_at_end();
        let has_context = cues.dated
            || day_or_part_follows(rest)
            || rest.is_listing()
            || rest.has_any(any![Abbreviation])
            || begins_dotted_range(rest, clock)
            || is_whole_text && input.has(Kind::Number) && clock.hour <= 12;
        ensure(is_marked || shape == Shape::Likely && has_context)?;
        ensure(!continues_otherwise(bare_end))?;
    }
    if let Some(half) = meridiem {
        if clock.hour > 12 && (half == 0 || clock.hour > 23) && clock.dial != Dial::Midnight {
            return Err(input.fault(
                rest,
                ErrorKind::InvalidTime,
                "an hour with am or pm is from 1 to 12",
            ));
        }
        if clock.dial != Dial::Midnight {
            (clock.hour, clock.dial) = (clock.hour % 12 + half as u8, Dial::Meridiem);
        }
    }
    let is_end_of_day = clock.hour == 24 && clock.seconds <= 0 && clock.nanos == 0;
    if clock.hour > input.customs().last_hour && !is_end_of_day && clock.dial != Dial::Midnight {
        let is_time = shape == Shape::Sure || cues.marked;
        return Err(if is_time {
            input.fault(rest, ErrorKind::InvalidTime, "the day has no such hour")
        } else {
            NO_MATCH
        });
    }
    Ok((rest.with_weak(shape != Shape::Sure), clock))
}

/// Digits that nothing around them could make a time. It spares trying every form.
#[inline]
fn is_plain_number(input: Input<'_>, cues: Cues) -> bool {
    const TELLING: Kinds = CLOCK.union(any![Colon, Dot, Dash, At, Unit, Filler]);
    let is_short =
        |(rest, number): (Input<'_>, Number)| number.digits <= 2 && !rest.has_any(TELLING);
    !cues.marked && !cues.designated && digits(input).is_ok_and(is_short)
}

/// A word that is also a preposition goes with the date that follows it.
fn meridiem_after(input: Input<'_>) -> Res<'_, i32> {
    let (rest, half) = trailing(Kind::Meridiem)(input)?;
    ensure(!input.has_any(any![On, At]) || !rest.has_any(super::NAMES))?;
    let leads_time = leading(Kind::Meridiem)(input).is_ok()
        && digits(rest).is_ok_and(|(colon, _)| {
            colon.after_tight(any![Colon, Dot]).is_some_and(Input::has_tight_digits)
        });
    ensure(!leads_time)?;
    Ok((rest, half))
}

/// Whether a word for hours labels the number after it, and so counts nothing before it.
pub(crate) fn labels_next(input: Input<'_>) -> bool {
    input
        .take(any![OClock], Sense::BEFORE)
        .is_some_and(|(rest, label)| !label.is(Sense::AFTER) && rest.has_any(CARDINAL))
}

/// "16.00 - 18.30".
fn begins_dotted_range(rest: Input<'_>, start: Clock) -> bool {
    let is_round = |clock: Clock| clock.seconds % 900 == 0 && clock.precision == Precision::Minute;
    is_round(start)
        && rest.customs().decimal_comma
        && rest
            .after(any![Dash, To])
            .is_some_and(|end| digital(end).is_ok_and(|(_, (end, _))| is_round(end)))
}

fn day_or_part_follows(input: Input<'_>) -> bool {
    input
        .skip_to(any![DayPart, DayOffset, Weekday], any![On, At, Of, Article, Step, Comma, Filler])
        .is_some()
}

/// Whether the number just read belongs to what comes next.
fn continues_otherwise(input: Input<'_>) -> bool {
    let joins_digits =
        input.after_tight(any![Dot, Slash, Colon]).is_some_and(Input::has_tight_digits);
    let is_ordinal = input.has(Kind::OrdinalMark)
        && !input.has_any(any![Dot, At])
        && trailing(Kind::OrdinalMark)(input).is_ok();
    let is_labelled =
        input.take(any![YearLabel, MonthLabel, DayLabel, Times], Sense::AFTER).is_some();
    let is_date = input.after_tight(any![Dash]).and_then(|month| digits(month).ok()).is_some_and(
        |(dash, _)| {
            dash.after_tight(any![Dash])
                .is_some_and(|year| year.has_tight_digits() && year.token().digits == 4)
        },
    );
    joins_digits
        || is_date
        || is_ordinal
        || is_labelled
        || input.has(Kind::Unit)
        || month_follows(input.skip(any![Dot]))
}

fn dial_of(hour: Number, digital: bool) -> Dial {
    match hour.value {
        0 | 13.. => Dial::Fixed,
        _ if hour.is_padded() => Dial::Padded,
        _ if digital => Dial::Digital,
        _ => Dial::Spoken,
    }
}

fn face(input: Input<'_>, cues: Cues) -> Res<'_, Face> {
    let compact = move |input| compact(input, cues);
    let (rest, (clock, shape)) =
        alt((at_any(any![Digits], alt((digital, compact))), |input| spoken(input, cues)))
            .parse(input)?;
    let clock = if cues.designated { Clock { dial: Dial::Fixed, ..clock } } else { clock };
    Ok((rest, (clock, shape)))
}

fn digital<'a>(input: Input<'a>) -> Res<'a, Face> {
    let (rest, hour) = digits(input)?;
    ensure(hour.digits <= 2)?;
    let separator = match () {
        () if rest.has(Kind::Colon) => any![Colon],
        () if has_dash_minutes(input) => any![Dash],
        () if has_comma_minutes(input, rest) => any![Comma],
        () => any![Dot],
    };
    let field = |input: Input<'a>| {
        let (rest, number) =
            digits(input.after_tight(separator).filter(|rest| rest.is_tight()).ok_or(NO_MATCH)?)?;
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
    let is_sure = separator.has(Kind::Colon) || is_labelled || separator.has(Kind::Comma);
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
        && hour.previous_token(1).is_some_and(|before| before.kinds.meets(any![At, OClock]))
}

fn nanoseconds(input: Input<'_>) -> (Input<'_>, u32) {
    // A list of times has a comma between digits too.
    let found = decimals(input).ok().filter(|(rest, _)| !rest.has(Kind::Colon));
    found.map_or((input, 0), |(rest, part)| {
        (rest, (part.above * 1_000_000_000 / u128::from(part.below)) as u32)
    })
}

/// `930`, `0930`, or ISO 8601's `093000`.
fn compact(input: Input<'_>, cues: Cues) -> Res<'_, Face> {
    let (rest, number) = digits(input)?;
    let has_seconds = number.digits == 6 && (cues.designated || cues.dated);
    ensure(matches!(number.digits, 3 | 4) || has_seconds)?;
    let (hour_minute, second) =
        if has_seconds { (number.value / 100, number.value % 100) } else { (number.value, 0) };
    let (hour, minute) = (hour_minute / 100, hour_minute % 100);
    ensure(hour <= 24 && minute < 60 && second < 60)?;
    let (rest, nanos) = if has_seconds { nanoseconds(rest) } else { (rest, 0) };
    let could_be_year = (1900..2100).contains(&number.value) && number.digits == 4;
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

fn hour(input: Input<'_>) -> Res<'_, Face> {
    if let Ok((rest, minutes @ 0..)) = word(Kind::Clock)(input) {
        // Before an hour, a word for noon is the part of the day.
        let is_hour = |(_, hour): (_, Number)| matches!(hour.value, 1..=3 | 11 | 12);
        ensure(!input.has(Kind::DayPart) || !cardinal(rest.skip(any![OClock])).is_ok_and(is_hour))?;
        let dial = if minutes == MIDNIGHT { Dial::Midnight } else { Dial::Fixed };
        let precision = if minutes % 60 == 0 { Precision::Hour } else { Precision::Minute };
        let clock = Clock {
            hour: (minutes / 60) as u8,
            seconds: (minutes % 60 * 60) as i16,
            nanos: 0,
            precision,
            dial,
        };
        return Ok((rest, (clock, if rest.is_weak() { Shape::Weak } else { Shape::Sure })));
    }
    let as_ordinal = input.customs().ordinal_hours.then(|| ordinal(input).ok()).flatten();
    let (rest, number) = as_ordinal.map_or_else(|| cardinal(input), Ok)?;
    // The twenty of "twenty fourth".
    ensure(
        !rest.has(Kind::Ordinal)
            || !ordinal(input).is_ok_and(|(after, _)| after.place() > rest.place()),
    )?;
    let hour = number.within(0, 99).ok_or(NO_MATCH)?;
    let clock = Clock { hour, dial: dial_of(number, false), ..Clock::default() };
    // "12 noon" says the hour twice.
    match word(Kind::Clock)(rest) {
        Ok((_, minutes)) if hour == 12 && minutes % (12 * 60) == 0 => self::hour(rest),
        _ => Ok((rest, (clock, Shape::Bare))),
    }
}

fn spoken(input: Input<'_>, cues: Cues) -> Res<'_, Face> {
    let (rest, (mut clock, mut shape)) = hour(input.with_weak(false))?;
    // After "at", the unit's own name labels the hour.
    let as_unit = |input| {
        unit(input).and_then(|(rest, unit)| {
            ensure(cues.marked && cues.dated && unit == Unit::Hour).map(|()| (rest, 0))
        })
    };
    let (mut rest, label) = opt(alt((trailing(Kind::OClock), as_unit))).parse(rest)?;
    let has_weak_label = label.is_some() && rest.is_weak();
    if label.is_some() {
        let is_one_word = rest.at() == input.at() + 1;
        // A number with a letter for its label is written as on a timetable.
        let is_symbol = rest.previous_token(1).is_some_and(|label| label.length == 1);
        if is_symbol && clock.dial == Dial::Spoken && input.has(Kind::Digits) {
            clock.dial = Dial::Digital;
        }
        shape = if has_weak_label && (is_one_word || !(13..24).contains(&clock.hour)) {
            Shape::Weak
        } else {
            Shape::Sure
        };
    }
    if let Ok((after, (seconds, precision, is_counted))) = after_hour(rest, shape > Shape::Bare) {
        shape = match (has_weak_label, is_counted) {
            (true, true)
                if (13..24).contains(&clock.hour)
                    && rest.is_tight()
                    && !input.customs().twelve_hour =>
            {
                Shape::Sure
            }
            (true, true) => Shape::Weak,
            (true, false) if clock.hour == 0 => Shape::Sure,
            (false, false) if is_fives(rest) && input.scan.searching => Shape::Weak,
            (true, false) if clock.hour > 4 => Shape::Sure,
            (false, true) => Shape::Sure,
            _ => shape.max(Shape::Likely),
        };
        if label.is_some() && clock.dial == Dial::Spoken && rest.has_tight_digits() && !is_counted {
            clock.dial = Dial::Digital;
        }
        (rest, clock.seconds, clock.precision) = (after, clock.seconds + seconds, precision);
    }
    Ok((rest, (clock, shape)))
}

/// What may follow an hour: seconds from it, their precision, and whether a unit or a fraction was said.
fn after_hour(input: Input<'_>, is_labelled: bool) -> Res<'_, (i16, Precision, bool)> {
    if input.mentions(SHIFTS)
        && let Ok((rest, (seconds, is_counted))) =
            shift(input.skip_to(CLOCK, any![Filler]).unwrap_or(input))
    {
        let joins_items =
            input.is_listing() && input.has_any(any![And, To]) && !rest.has_any(any![And, To]);
        // In "9 ten to eleven" the marker belongs to the hour after it.
        let ends_in_of = rest
            .previous_token(1)
            .is_some_and(|last| last.kinds.has(Kind::Of) && last.kinds.has(Kind::MinutesTo));
        if (is_counted || !joins_items)
            && !ends_in_of
            && (hour(rest).is_err() || !input.has_any(CARDINAL))
            && !continues_otherwise(rest)
        {
            return Ok((rest, (seconds, Precision::Minute, is_counted)));
        }
    }
    let start =
        input.after_tight(any![Dash]).filter(|rest| rest.has(Kind::Number)).unwrap_or(input);
    if is_labelled && let Some((rest, seconds)) = counted_seconds(start) {
        return Ok((rest, (seconds, Precision::Second, true)));
    }
    let (rest, (mut seconds, is_counted)) = minutes(start)?;
    if !is_counted && is_fives(start) {
        seconds *= 5;
    }
    if !is_counted {
        let is_whole_field =
            cardinal(start).is_ok_and(|(_, n)| n.digits == 2 || n.digits == 0 || n.value == 0);
        let is_spoken = start
            .previous_token(2)
            .is_some_and(|marker| marker.kinds.has(Kind::At) && !marker.kinds.has(Kind::On))
            && !start.scan.searching
            && rest.is_at_end()
            || start.has_any(any![Number, Multiplier])
            || is_labelled
            || rest.has(Kind::Meridiem);
        let stands_alone = !continues_otherwise(rest) && !rest.precedes_noun();
        ensure(is_whole_field && is_spoken && (stands_alone || start.is_tight() && is_labelled))?;
        ensure(
            seconds >= 600
                || is_labelled
                || start.take_if(|s| s.value == 0 && s.kind == Kind::Number).is_some()
                || start.has(Kind::Digits),
        )?;
    }
    Ok(match counted_seconds(rest).filter(|_| is_counted) {
        Some((after, extra)) => (after, (seconds + extra, Precision::Second, true)),
        None => (rest, (seconds, Precision::Minute, is_counted)),
    })
}

fn counted_seconds(input: Input<'_>) -> Option<(Input<'_>, i16)> {
    let (rest, length) = input.mentions(any![Unit]).then(|| item(input).ok())??;
    let seconds = length.span.nanoseconds() / 1_000_000_000;
    (length.unit == Unit::Second && seconds < 60).then_some((rest, seconds as i16))
}

/// Whether a single digit's word after the hour counts the marks of the dial.
fn is_fives(input: Input<'_>) -> bool {
    let is_digit = |(_, number): (_, Number)| number.digits == 0 && (1..10).contains(&number.value);
    input.customs().fives && cardinal(input).is_ok_and(is_digit)
}

/// Less than an hour, in seconds, and whether a unit or a fraction was said.
fn minutes<'a>(input: Input<'a>) -> Res<'a, (i16, bool)> {
    ensure(input.has_any(CARDINAL.union(any![Count, Fraction])))?;
    let counted = |input: Input<'a>| {
        ensure(input.mentions(any![Unit]))?;
        let (rest, amount) = item(input)?;
        let seconds = amount.span.fixed_nanoseconds() / 1_000_000_000;
        ensure(matches!(amount.unit, Unit::Minute | Unit::Hour) && seconds < 3600)?;
        Ok((rest, (seconds as i16, true)))
    };
    let of_hour = |input: Input<'a>| {
        ensure(!input.has(Kind::Digits) || !input.mentions(any![Slash]))?;
        let (rest, part) = fraction(input)?;
        ensure(part.above < part.below.into())?;
        Ok((rest, ((part.above * 3600 / u128::from(part.below)) as i16, true)))
    };
    let bare = |input| {
        let (rest, number) = cardinal(input)?;
        Ok((rest, (i16::from(number.within(0, 59).ok_or(NO_MATCH)?) * 60, false)))
    };
    // The zero in "nine oh five".
    let zero = cardinal(input)
        .ok()
        .filter(|(rest, number)| number.value == 0 && number.digits < 2 && rest.has_any(CARDINAL));
    alt((counted, of_hour, bare)).parse(zero.map_or(input, |(rest, _)| rest))
}

/// Minutes past or to an hour, in signed seconds.
fn shift(input: Input<'_>) -> Res<'_, (i16, bool)> {
    const MARKERS: Kinds = any![MinutesPast, MinutesTo];
    let (mut rest, (mut marker, (seconds, is_counted))) = marked(MARKERS, minutes)(input)?;
    // A word such as "half" implies its marker, unless one is said after it.
    if rest.at() == input.at() + 1
        && let Some((after, said)) = rest.take(MARKERS, Sense::AFTER)
        && !said.is(Sense::CONTINUES)
    {
        (rest, marker) = (after, said.kind);
    }
    Ok((rest, (if marker == Kind::MinutesTo { -seconds } else { seconds }, is_counted)))
}

/// "Half three" where it means half of the way to three.
fn toward_hour(input: Input<'_>) -> Res<'_, i16> {
    let marker_first = (word(Kind::TowardHour), minutes).map(|(_, (seconds, _))| seconds);
    // Without a unit, the number and the hour could be one ordinal.
    let marker_last = (minutes, word(Kind::TowardHour))
        .map_opt(|((seconds, is_counted), _)| is_counted.then_some(seconds));
    alt((marker_first, marker_last)).map(|seconds| seconds - 3600).parse(input)
}

fn shift_then_face(input: Input<'_>) -> Res<'_, Face> {
    ensure(input.mentions(SHIFTS))?;
    let (rest, first) = opt(shift).parse(input)?;
    let (rest, toward) =
        opt(toward_hour).parse(rest.skip_to(CLOCK, any![Article, At, Filler]).ok_or(NO_MATCH)?)?;
    ensure(first.is_some() || toward.is_some())?;
    let (rest, (mut clock, hour_shape)) =
        hour(rest.skip_to(CLOCK, any![Article, Filler]).ok_or(NO_MATCH)?)?;
    ensure(!continues_otherwise(rest) || rest.has_any(any![OClock, Meridiem]))?;
    let mut shape = Shape::Sure;
    if let Some((seconds, false)) = first.filter(|_| toward.is_none()) {
        // "Five to seven" may be a range. It is a time only as people say times, and where no range has begun.
        let (marker, number) = cardinal(input.skip(SHIFTS))?;
        let is_everyday_word = marker.has_any(any![To, Of]);
        let could_be_range = is_everyday_word && hour_shape == Shape::Bare;
        let is_usual = number.value % 5 == 0
            && number.value < 30
            && (number.digits == 0 || number.value > 12)
            && clock.hour <= 12;
        ensure(
            seconds != 0
                && (!marker.has(Kind::To) || !input.is_listing())
                && (!could_be_range || is_usual),
        )?;
        ensure(!marker.has(Kind::To) || number.value > 12 || number.digits == 0)?;
        shape = if could_be_range { Shape::Weak } else { Shape::Sure };
    }
    clock.seconds += first.map_or(0, |(seconds, _)| seconds) + toward.unwrap_or(0);
    clock.precision = Precision::Minute;
    Ok((rest, (clock, shape)))
}
