//! Times of day.
//!
//! ```text
//! clock = [meridiem] [oclock] face [oclock] [ meridiem [oclock] ] | "T" written | same-time | shift
//! face  = written | spoken
//! ```
//!
//! Every face is offered with its labels and without, as the words after it may belong to something else.

mod face;
mod spoken;
mod written;

use nom::Parser;
use nom::combinator::verify;
use period_calendar::ErrorKind;

use self::face::Face;
use super::offers::Offers;
use crate::expr::{Clock, Dial, Part, Precision};
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{leading, trailing, word};
use crate::grammar::input::{Input, Res};
use crate::grammar::kinds::{CLOCK, SHIFTS};
use crate::grammar::number::{digits, goes_on};
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::meaning::SAME_TIME;
use crate::lexicon::{Kind, any};

/// The hours that am or pm adds.
type Meridiem = Option<i32>;

pub(super) fn offer<'a>(input: Input<'a>, offers: &mut Offers) {
    if let Ok((rest, SAME_TIME)) = word(Kind::Clock)(input) {
        let clock = Clock { dial: Dial::Now, precision: Precision::Second, ..Clock::default() };
        return offers
            .push(rest.with_weak(true), Reading::SameTime.shape().offer(Part::Clock(clock)));
    }
    if let Some(start) = input.after(any![TimeDesignator]) {
        written::faces(start, &mut |rest, face| {
            let face = Face { clock: Clock { dial: Dial::Fixed, ..face.clock }, ..face };
            offer_labelled(input, rest, face.read_as(Reading::DesignatedClock), None, offers);
        });
        offers.add(start, designated_hour);
    }
    if input.has_any(SHIFTS) {
        // The minutes in "8 in the evening less a quarter".
        let minutes = verify(spoken::shift, |minutes| minutes.is_counted);
        offers.add(
            input,
            minutes.map(|m| Reading::LateMinutes.shape().offer(Part::Minutes(m.seconds))),
        );
    }
    let (start, meridiem) = match leading(Kind::Meridiem)(input) {
        Ok((rest, half)) => (rest.skip_to(CLOCK, any![At]).unwrap_or(rest), Some(half)),
        _ => (input, None),
    };
    let label = opening_label(start);
    let is_opened = label.is_some() || meridiem.is_some();
    let faces = &mut |rest: Input<'a>, face: Face| {
        let face = if is_opened { face.labelled(false).with(Form::Opened) } else { face };
        offer_labelled(input, rest, face, meridiem, offers);
    };
    let start = label.unwrap_or(start).with_weak(false);
    if start.has(Kind::Digits) {
        written::faces(start, faces);
    }
    if start.token().digits <= 2 {
        spoken::faces(start, faces);
    }
}

fn designated_hour(input: Input<'_>) -> Res<'_, Offer> {
    let clock = |hour| Part::Clock(Clock { hour, dial: Dial::Fixed, ..Clock::default() });
    digits
        .map_opt(|hour| Some(Reading::DesignatedClock.of(hour).offer(clock(hour.within(0, 24)?))))
        .parse(input)
}

/// Past a label before the hour. Where it is also the unit, and that makes the hour rough, "at" follows it.
#[inline]
fn opening_label(input: Input<'_>) -> Option<Input<'_>> {
    let (rest, _) = leading(Kind::OClock)(input).ok()?;
    if input.customs().inversion && input.has(Kind::Unit) {
        rest.after(any![At])
    } else {
        Some(rest)
    }
}

/// Offers a face by itself, and with each label that follows it.
fn offer_labelled<'a>(
    start: Input<'a>,
    mut rest: Input<'a>,
    mut face: Face,
    meridiem: Meridiem,
    offers: &mut Offers,
) {
    let is_day = rest.kinds() == any![Month] && !start.mentions(any![At, DayPart]);
    if face.shape.reading != Reading::BareHour || !goes_on(rest) && !is_day {
        offer_face(start, rest, face, meridiem, offers);
    }
    if !rest.has_any(any![OClock, Meridiem]) {
        return;
    }
    if let Ok((after, _)) = trailing(Kind::OClock)(rest.with_weak(false))
        && face.shape.reading != Reading::BareHour
    {
        (rest, face) = (after, face.labelled(after.is_weak()));
        offer_face(start, rest, face, meridiem, offers);
    }
    if let (None, Ok((after, half))) = (meridiem, trailing(Kind::Meridiem)(rest.with_weak(false))) {
        let is_weak = after.is_weak() && face.shape.reading == Reading::BareHour;
        let face = face.labelled(is_weak).with(Form::Meridiem);
        offer_face(start, after.after(any![OClock]).unwrap_or(after), face, Some(half), offers);
    }
}

fn offer_face<'a>(
    start: Input<'a>,
    mut rest: Input<'a>,
    face: Face,
    meridiem: Meridiem,
    offers: &mut Offers,
) {
    let Face { mut clock, shape } = face;
    let is_sure = matches!(shape.reading, Reading::Clock | Reading::DesignatedClock);
    let is_end_of_day = clock.hour == 24 && clock.seconds <= 0 && clock.nanos == 0;
    let flaw = match meridiem {
        _ if clock.dial == Dial::Midnight => None,
        _ if clock.seconds >= 3600 => Some("minutes and seconds end at 59"),
        Some(half) if clock.hour > 12 && (half == 0 || clock.hour > 23) => {
            Some("an hour with am or pm is from 1 to 12")
        }
        Some(half) => {
            (clock.hour, clock.dial) = (clock.hour % 12 + half as u8, Dial::Meridiem);
            None
        }
        None => (clock.hour > start.customs().last_hour && !is_end_of_day)
            .then_some("the day has no such hour"),
    };
    if let Some(cause) = flaw {
        if !is_sure && !start.follows(any![At]) {
            return;
        }
        (rest, clock) = (start.impossible(rest, ErrorKind::InvalidTime, cause), Clock::default());
    }
    let is_weak =
        !is_sure || rest.is_weak() && !shape.has(Form::Labelled) && !shape.has(Form::MarkedMinutes);
    offers.push(rest.with_weak(is_weak), shape.offer(Part::Clock(clock)));
}
