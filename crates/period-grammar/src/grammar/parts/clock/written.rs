//! Clock times in digits.
//!
//! ```text
//! written = digits sign digits [ sign digits [decimals] ] [ noon | midnight ] | hmm | hhmm | hhmmss [decimals]
//! sign    = ":" | "." | "-" | ","
//! ```

use nom::Parser;
use nom::combinator::{opt, verify};
use period_calendar::Unit;

use super::face::{Face, Faces};
use crate::expr::{Clock, Dial, Precision};
use crate::grammar::atoms::amount::{decimals, unit};
use crate::grammar::combinators::{tight, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::number::digits;
use crate::grammar::shape::{Form, Number, Reading};
use crate::lexicon::Kind;
use crate::lexicon::meaning::MIDNIGHT;

/// More seconds than an hour has, which makes a face impossible.
const TOO_MANY: i16 = 3600;

pub(super) fn faces<'a>(input: Input<'a>, faces: Faces<'_, 'a>) {
    let Ok((rest, number)) = digits(input) else { return };
    let found = match number.digits {
        1 | 2 => separated(rest, number),
        _ => compact(rest, number),
    };
    let Ok((rest, face)) = found else { return };
    faces(rest, face);
    // "12:00 noon" says the hour twice.
    if let (12, Ok((rest, minutes @ (720 | MIDNIGHT)))) = (face.clock.hour, word(Kind::Clock)(rest))
    {
        let dial = if minutes == MIDNIGHT { Dial::Midnight } else { Dial::Fixed };
        let clock = Clock { hour: (minutes / 60) as u8, dial, ..face.clock };
        faces(rest, Face { clock, ..face.labelled(false) });
    }
    // "1400 hours".
    if let (4, Ok((rest, Unit::Hour))) = (number.digits, unit(rest)) {
        faces(rest, face.labelled(true));
    }
}

/// The minutes and seconds after an hour.
fn separated<'a>(input: Input<'a>, hour: Number) -> Res<'a, Face> {
    let customs = input.customs();
    let (sign, form, reading) = match () {
        () if input.has(Kind::Colon) => (Kind::Colon, Form::Colon, Reading::Clock),
        () if input.has(Kind::Dot) => (Kind::Dot, Form::Dot, Reading::DottedClock),
        () if input.has(Kind::Dash) && customs.dash_minutes => {
            (Kind::Dash, Form::Dash, Reading::SignedClock)
        }
        () if input.has(Kind::Comma) && customs.decimal_comma => {
            (Kind::Comma, Form::Comma, Reading::SignedClock)
        }
        () => return Err(NO_MATCH),
    };
    let field = |input: Input<'a>| {
        let (start, _) = tight(word(sign))(input)?;
        let (rest, number) = digits(start)?;
        let is_field = match number.digits {
            2 => start.is_tight() || sign == Kind::Colon && rest.has(Kind::Meridiem),
            1 => start.is_tight() && sign == Kind::Colon,
            _ => false,
        };
        is_field.then_some((rest, number)).ok_or(NO_MATCH)
    };
    let (rest, minute) = field(input)?;
    let has_seconds = |_: &Number| reading != Reading::SignedClock;
    let (rest, second) = opt((verify(field, has_seconds), nanoseconds)).parse(rest)?;
    let face = Face::of_hour(reading, hour, Dial::Digital)
        .with(form)
        .with_if(Form::ShortSecond, minute.digits == 1);
    Ok((rest, timed(face, minute.value, second.map(|(second, nanos)| (second.value, nanos)))))
}

/// With its minutes, and perhaps its seconds and nanoseconds.
fn timed(face: Face, minute: u64, second: Option<(u64, u32)>) -> Face {
    let precision = if second.is_some() { Precision::Second } else { Precision::Minute };
    let (second, nanos) = match second.unwrap_or_default() {
        // A leap second is read as the last nanosecond before it, as Unix time has none.
        (60, _) if minute % 15 == 14 => (59, 999_999_999),
        said => said,
    };
    let seconds = if minute < 60 && second < 60 { (minute * 60 + second) as i16 } else { TOO_MANY };
    Face { clock: Clock { nanos, ..face.clock }, ..face }.plus(seconds, precision)
}

fn nanoseconds(input: Input<'_>) -> Res<'_, u32> {
    // A list of times has a comma between digits too.
    let found = decimals(input).ok().filter(|(rest, _)| !rest.has(Kind::Colon));
    Ok(found.map_or((input, 0), |(rest, part)| (rest, part.nanoseconds())))
}

/// `930`, `0930`, or ISO 8601's `093000`.
fn compact(input: Input<'_>, number: Number) -> Res<'_, Face> {
    let (rest, hour_minute, second) = match number.digits {
        3 | 4 => (input, number.value, None),
        6 => nanoseconds(input)
            .map(|(rest, nanos)| (rest, number.value / 100, Some((number.value % 100, nanos))))?,
        _ => return Err(NO_MATCH),
    };
    let (hour, minute) = (hour_minute / 100, hour_minute % 100);
    if hour > 24 || minute > 59 || second.is_some_and(|(second, _)| second > 59) {
        return Err(NO_MATCH);
    }
    let dial =
        if number.digits == 3 || (10..=12).contains(&hour) { Dial::Digital } else { Dial::Fixed };
    let clock = Clock { hour: hour as u8, dial, ..Clock::default() };
    Ok((rest, timed(Face { clock, shape: Reading::CompactClock.of(number) }, minute, second)))
}
