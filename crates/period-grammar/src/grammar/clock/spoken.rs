//! Clock times as people say them: an hour, with minutes after it, past it or to it.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::Unit;

use super::{CLOCK, Cues, Face, SHIFTS, Shape, continues_otherwise, dial_of};
use crate::expr::{Clock, Dial, Precision};
use crate::grammar::amount::{fraction, item, unit};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure, marked, trailing, word};
use crate::grammar::number::{CARDINAL, Number, cardinal, ordinal};
use crate::lexicon::meaning::MIDNIGHT;
use crate::lexicon::{Kind, Kinds, Sense, any};

pub(super) fn hour(input: Input<'_>) -> Res<'_, Face> {
    if let Ok((rest, minutes @ 0..)) = word(Kind::Clock)(input) {
        // Before an hour, a word for noon is the part of the day.
        let is_hour = |(label, hour): (Input<'_>, Number)| {
            matches!(hour.value, 1..=3 | 11 | 12) || label.has(Kind::OClock)
        };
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
    let (rest, number) = cardinal(input)?;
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

pub(super) fn spoken(input: Input<'_>, cues: Cues) -> Res<'_, Face> {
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
        let is_symbol = rest.previous_token(1).is_some_and(|label| label.is_symbol);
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
            // "Two and a half hours".
            (false, true) if label.is_none() && after.follows(any![OClock]) => Shape::Weak,
            (false, true) => Shape::Sure,
            _ => shape.max(Shape::Likely),
        };
        if has_weak_label && clock.dial == Dial::Spoken && rest.has_tight_digits() && !is_counted {
            clock.dial = Dial::Digital;
        }
        (rest, clock.seconds, clock.precision) = (after, clock.seconds + seconds, precision);
    } else if label.is_some() && input.customs().fives {
        // The hour's label is a decimal point too: "three point five metres".
        ensure(
            !rest.has(Kind::Number)
                || !rest.is_tight()
                || !cardinal(rest).is_ok_and(|(after, _)| after.precedes_noun()),
        )?;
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
        let ends_in_of = rest.follows(any![Of]) && rest.follows(any![MinutesTo]);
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
        ensure(
            is_whole_field
                && is_spoken
                && (stands_alone
                    || start.is_tight()
                        && is_labelled
                        && (start.has(Kind::Digits)
                            || rest.at() > start.at() + 1
                            || seconds % 600 == 0 && !is_fives(start))),
        )?;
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
        // In "20 minutes" the unit is not one minute past the hour.
        ensure(!input.has(Kind::Unit) || !input.follows(CARDINAL))?;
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
pub(super) fn shift(input: Input<'_>) -> Res<'_, (i16, bool)> {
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

pub(super) fn shift_then_face(input: Input<'_>) -> Res<'_, Face> {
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
        let is_everyday_word = marker.has_any(any![To, Until, Of]);
        let could_be_range = is_everyday_word && hour_shape == Shape::Bare;
        let is_usual = number.value % 5 == 0
            && number.value < 30
            && (number.digits == 0 || number.value > 12)
            && clock.hour <= 12;
        ensure(
            seconds != 0
                && (!marker.has_any(any![To, Until]) || !input.is_listing())
                && (!could_be_range || is_usual),
        )?;
        ensure(!marker.has_any(any![To, Until]) || number.value > 12 || number.digits == 0)?;
        shape = if could_be_range { Shape::Weak } else { Shape::Sure };
    }
    clock.seconds += first.map_or(0, |(seconds, _)| seconds) + toward.unwrap_or(0);
    clock.precision = Precision::Minute;
    Ok((rest, (clock, shape)))
}
