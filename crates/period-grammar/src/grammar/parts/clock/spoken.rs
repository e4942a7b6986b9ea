//! Clock times as people say them: an hour, with minutes after it, past it or to it.
//!
//! ```text
//! spoken  = hour [oclock] [ minutes [seconds] | seconds | shift ] | ( shift | [shift] toward ) hour
//! hour    = cardinal | noon | midnight
//! shift   = minutes marked as past or to
//! toward  = minutes marked as toward-hour
//! minutes = amount | fraction | [zero] cardinal
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use period_calendar::Unit;

use super::face::{Face, Faces};
use crate::expr::{Clock, Dial, Precision};
use crate::grammar::atoms::amount::{fraction, item, unit};
use crate::grammar::combinators::{at_next, marked, needing, trailing, word};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::kinds::{CARDINAL, CLOCK, SHIFTS};
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Number, Reading};
use crate::lexicon::meaning::MIDNIGHT;
use crate::lexicon::{Kind, Kinds, Sense, any};

const MINUTES: Kinds = CARDINAL.union(any![Count, Fraction]);

/// Some minutes, negative before the hour.
#[derive(Clone, Copy)]
pub(super) struct Minutes {
    pub(super) seconds: i16,
    /// They were said with a unit or as a fraction.
    pub(super) is_counted: bool,
    /// How they were written, if they are only a number.
    number: Number,
}

impl Face {
    fn with_minutes(self, minutes: Minutes) -> Self {
        let form = if minutes.is_counted { Form::CountedMinutes } else { Form::BareMinutes };
        let reading = match self.shape.reading {
            Reading::BareHour if minutes.is_counted => Reading::Clock,
            Reading::BareHour => Reading::SpacedClock,
            reading => reading,
        };
        self.plus(minutes.seconds, Precision::Minute).with(form).read_as(reading)
    }
}

pub(super) fn faces<'a>(input: Input<'a>, faces: Faces<'_, 'a>) {
    if let Ok((rest, face)) = needing(SHIFTS, minutes_then_hour)(input) {
        faces(rest, face);
    }
    let Ok((rest, face)) = hour(input) else { return };
    faces(rest, face);
    after_hour(rest, face, faces);
    if let Ok((rest, face)) = label(rest.with_weak(false), face) {
        faces(rest, face);
        after_hour(rest, face, faces);
    }
}

#[inline]
fn hour(input: Input<'_>) -> Res<'_, Face> {
    let named = verify(word(Kind::Clock), |&minutes| minutes >= 0).map(named_time);
    let numbered = |input| {
        let (rest, number) =
            verify(cardinal, |number| number.within(0, 99).is_some()).parse(input)?;
        // "12 noon" says the hour twice.
        match (number.value, word(Kind::Clock)(rest)) {
            (12, Ok((rest, minutes @ (720 | MIDNIGHT)))) => Ok((rest, named_time(minutes))),
            _ => Ok((rest, Face::of_hour(Reading::BareHour, number, Dial::Spoken))),
        }
    };
    alt((named, numbered)).parse(input)
}

fn named_time(minutes: i32) -> Face {
    let clock = Clock {
        hour: (minutes / 60) as u8,
        seconds: (minutes % 60 * 60) as i16,
        nanos: 0,
        precision: if minutes % 60 == 0 { Precision::Hour } else { Precision::Minute },
        dial: if minutes == MIDNIGHT { Dial::Midnight } else { Dial::Fixed },
    };
    Face { clock, shape: Reading::Clock.shape() }
}

/// The hour with the label that follows it. The unit's own name may serve as one.
#[inline]
fn label(input: Input<'_>, face: Face) -> Res<'_, Face> {
    let Ok((rest, _)) = trailing(Kind::OClock)(input) else {
        let (rest, _) = needing(any![At], verify(unit, |&unit| unit == Unit::Hour)).parse(input)?;
        return Ok((rest, face.labelled(true).with(Form::Hours)));
    };
    let mut face = face.labelled(rest.is_weak());
    // A number with a letter for its label, or with digits right after that, is written as on a timetable.
    let is_timetable = input.token().is_symbol || rest.is_weak() && rest.has_tight_digits();
    if is_timetable && face.clock.dial == Dial::Spoken && face.shape.digits > 0 {
        face.clock.dial = Dial::Digital;
    }
    Ok((rest, face))
}

/// The faces that minutes and seconds make of an hour.
#[inline]
fn after_hour<'a>(input: Input<'a>, hour: Face, faces: Faces<'_, 'a>) {
    if input.mentions(SHIFTS)
        && let Ok((rest, minutes)) = at_next(CLOCK, any![Filler], shift)(input)
    {
        faces(rest, hour.with_minutes(minutes).with(Form::MarkedMinutes));
    }
    let start =
        input.after_tight(any![Dash]).filter(|rest| rest.has(Kind::Number)).unwrap_or(input);
    let joined = input
        .after(any![And])
        .filter(|_| hour.shape.reading == Reading::Clock && input.mentions(any![Unit]));
    if let Some(Ok((rest, minutes @ Minutes { is_counted: true, .. }))) = joined.map(minutes) {
        faces(rest, hour.with_minutes(minutes));
    }
    if !start.has_any(MINUTES) {
        return;
    }
    let is_labelled = hour.shape.reading != Reading::BareHour;
    if let (true, Ok((rest, seconds))) = (is_labelled, seconds(start)) {
        return faces(rest, hour.plus(seconds, Precision::Second).with(Form::CountedMinutes));
    }
    let Ok((rest, mut minutes)) = minutes(start) else { return };
    let Number { value, digits } = minutes.number;
    let has_zero = cardinal(start).is_ok_and(|(_, first)| first.value == 0);
    let is_one_word = !minutes.is_counted && digits == 0 && (1..10).contains(&value) && !has_zero;
    let is_fives = is_one_word && start.customs().fives;
    if is_fives {
        minutes.seconds *= 5;
    }
    let is_too_many = value > 59 && (!is_labelled || digits == 0);
    if minutes.is_counted
        || !is_too_many && (digits != 1 || value == 0 || has_zero) && (is_labelled || !is_one_word)
    {
        let face = hour.with_minutes(minutes).with_if(Form::Fives, is_fives);
        let face = face.with_if(Form::TightMinutes, is_labelled && start.is_tight());
        faces(rest, face);
        if let (true, Ok((rest, seconds))) = (minutes.is_counted, seconds(rest)) {
            faces(rest, face.plus(seconds, Precision::Second));
        }
    }
}

fn seconds(input: Input<'_>) -> Res<'_, i16> {
    let counted = item.map_opt(|length| {
        let seconds = length.span.nanoseconds() / 1_000_000_000;
        (length.unit == Unit::Second && seconds < 100).then_some(if seconds < 60 {
            seconds as i16
        } else {
            3600
        })
    });
    needing(any![Unit], counted)(input)
}

/// Less than an hour, or up to 99 minutes, which no clock shows.
fn minutes(input: Input<'_>) -> Res<'_, Minutes> {
    let counted = |seconds| Minutes { seconds, is_counted: true, number: Number::default() };
    let with_unit = item.map_opt(|length| {
        let seconds = length.span.fixed_nanoseconds() / 1_000_000_000;
        let most = if length.unit == Unit::Minute { 6000 } else { 3600 };
        // The unit in "20 minutes" is not one minute past the hour.
        let is_counted = !input.has(Kind::Unit) || !input.follows(CARDINAL);
        (is_counted && matches!(length.unit, Unit::Minute | Unit::Hour) && seconds < most)
            .then(|| counted(seconds as i16))
    });
    let of_hour =
        verify(fraction, |part| part.above < part.below.into() && !input.has(Kind::Digits))
            .map(|part| counted((part.above * 3600 / u128::from(part.below)) as i16));
    let bare = cardinal.map_opt(|number| {
        Some(Minutes { seconds: i16::from(number.within(0, 99)?) * 60, is_counted: false, number })
    });
    // The zero in "nine oh five".
    let zero = cardinal(input)
        .ok()
        .filter(|(rest, number)| number.value == 0 && number.digits < 2 && rest.has_any(CARDINAL));
    alt((needing(any![Unit], with_unit), of_hour, bare)).parse(zero.map_or(input, |(rest, _)| rest))
}

/// Minutes past or to an hour.
pub(super) fn shift(input: Input<'_>) -> Res<'_, Minutes> {
    const MARKERS: Kinds = any![MinutesPast, MinutesTo];
    let within_hour = verify(minutes, |minutes| minutes.seconds < 3600);
    let (mut rest, (mut marker, minutes)) = marked(MARKERS, within_hour)(input)?;
    // A word such as "half" implies its marker, unless one is said after it.
    if rest.at() == input.at() + 1
        && let Some((after, said)) = rest.take(MARKERS, Sense::AFTER)
        && !said.is(Sense::CONTINUES)
    {
        (rest, marker) = (after, said.kind);
    }
    let seconds = if marker == Kind::MinutesTo { -minutes.seconds } else { minutes.seconds };
    Ok((rest, Minutes { seconds, ..minutes }))
}

/// "Half three" where it means half of the way to three.
fn toward_hour(input: Input<'_>) -> Res<'_, i16> {
    let marker_first = (word(Kind::TowardHour), minutes).map(|(_, minutes)| minutes);
    // Without a unit, the number and the hour could be one ordinal.
    let marker_last = (verify(minutes, |minutes| minutes.is_counted), word(Kind::TowardHour));
    alt((marker_first, marker_last.map(|(minutes, _)| minutes)))
        .map(|minutes| minutes.seconds - 3600)
        .parse(input)
}

fn minutes_then_hour(input: Input<'_>) -> Res<'_, Face> {
    ensure(
        !input.has(Kind::Digits)
            || !input.advanced().has_any(any![Meridiem, Colon, Month])
            || input.advanced().has_any(SHIFTS.union(any![Unit])),
    )?;
    let toward = at_next(CLOCK, any![Article, At, Filler], opt(toward_hour));
    let (rest, (shift, toward, hour)) =
        (opt(shift), toward, at_next(CLOCK, any![Article, Filler], hour)).parse(input)?;
    let seconds = shift.map_or(0, |minutes| minutes.seconds) + toward.unwrap_or(0);
    let face = hour.plus(seconds, Precision::Minute).read_as(Reading::Clock);
    match (shift, toward) {
        (None, None) => Err(NO_MATCH),
        (Some(Minutes { seconds: 0, .. }), None) => Err(NO_MATCH),
        // "Five to seven" has the words of a range too.
        (Some(Minutes { is_counted: false, number, .. }), None)
            if cardinal(input).is_ok_and(|(marker, _)| marker.has_any(any![To, Until, Of])) =>
        {
            let shape = Reading::MinutesToHour.of(number).with_second(hour.clock.hour);
            Ok((
                rest,
                Face {
                    shape: shape.with_if(Form::Labelled, hour.shape.reading == Reading::Clock),
                    ..face
                },
            ))
        }
        _ => Ok((rest, face.with(Form::MarkedMinutes).with(Form::Opened))),
    }
}
