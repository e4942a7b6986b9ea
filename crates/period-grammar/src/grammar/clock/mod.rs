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

mod spoken;
mod written;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::ErrorKind;

use self::spoken::{hour, shift, shift_then_face, spoken};
pub(crate) use self::written::has_dash_minutes;
use self::written::{begins_dotted_range, compact, digital};
use super::input::{Input, NO_MATCH, Res, at_any, ensure, leading, trailing, word};
use super::named::month_follows;
use super::number::{CARDINAL, Number, digits, ordinal};
use crate::expr::{Clock, Dial, Precision};
use crate::lexicon::meaning::SAME_TIME;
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
    let (rest, meridiem) = match leading(Kind::Meridiem)(input) {
        Ok((rest, half)) if !input.has(Kind::At) => {
            (rest.skip_to(CLOCK, any![At]).unwrap_or(rest), Some(half))
        }
        _ => (input, None),
    };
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
    // A meridiem that is also a unit counts it, unless the number is surely a time.
    let is_time = || {
        cues.marked
            || closing.is_some()
            || shape > Shape::Bare
            || rest.is_listing()
            || input.follows(any![To, Until, Before])
    };
    let (rest, meridiem) = match meridiem_after(rest) {
        Ok((after, half)) if meridiem.is_none() && (!rest.has(Kind::Unit) || is_time()) => {
            (after, Some(half))
        }
        _ => (rest, meridiem),
    };
    let rest = if meridiem.is_some() && closing.is_none() {
        rest.after(any![OClock]).unwrap_or(rest)
    } else {
        rest
    };
    let has_weak_meridiem =
        meridiem.is_some() && rest.is_weak() && !bare_end.is_weak() && shape == Shape::Bare;
    if has_weak_meridiem && label.is_none() {
        shape = Shape::Weak;
    } else if meridiem.is_some() || label.is_some() || closing.is_some() && shape != Shape::Weak {
        shape = Shape::Sure;
    }
    if input.customs().needs_label && shape != Shape::Sure {
        let is_worded = input.has(Kind::Clock)
            || bare_end.at() > input.at() + 1 && bare_end.follows(any![OClock, Number]);
        let is_in_date =
            cues.designated || cues.dated && input.has(Kind::Digits) && shape > Shape::Bare;
        ensure(closing.is_some() || is_worded || is_in_date)?;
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

/// The minutes in "8 in the evening less a quarter".
pub(crate) fn late_minutes(input: Input<'_>) -> Res<'_, i16> {
    ensure(input.follows(any![DayPart, Meridiem]))?;
    let (rest, (seconds, is_counted)) = shift(input)?;
    ensure(is_counted && hour(rest).is_err() && !rest.has(Kind::Unit)).map(|()| (rest, seconds))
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
