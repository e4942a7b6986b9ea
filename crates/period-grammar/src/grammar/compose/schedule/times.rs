//! The times of day in a recurrence.
//!
//! ```text
//! times = time { ( "," | and ) time }
//! time  = an undated moment | a range of two
//! past  = minutes { and minutes }                      after a step of hours
//! minutes = ":" digits | minute cardinal | ( cardinal [minute] | fraction ) marked as past or to [hour]
//! ```

use nom::Parser;

use nom::branch::alt;
use nom::combinator::{opt, verify};
use nom::sequence::{preceded, terminated};
use period_calendar::Unit;

use super::draft::{Draft, Pick};
use crate::expr::{Clock, Dial, Moment, Pattern, Precision, Range};
use crate::grammar::atoms::amount::{fraction, unit};
use crate::grammar::chooser::moment_such_that;
use crate::grammar::combinators::{best, one_of, past, tight};
use crate::grammar::compose::range::range_such_that;
use crate::grammar::cues::weighed;
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::number::{cardinal, digits_of};
use crate::grammar::shape::Reading;
use crate::lexicon::{Kind, any};

const MAX_TIMES: usize = 48;

/// A time, or a start and an end. A comma inside would join two items of the list.
fn time<'a>(input: Input<'a>) -> Res<'a, (Moment, Option<Moment>)> {
    let is_time = |time: &Moment| !time.has_date() && (time.loose.is_none() || !time.has_time());
    let are_hours = |rest, range: &Range| {
        [&range.start, &range.end].iter().all(|side| side.as_ref().is_some_and(is_time))
            && !input.has_comma_before(rest)
    };
    let hours = |input| range_such_that(input, are_hours);
    let single = |input| {
        moment_such_that(input, |rest, time| {
            is_time(time) && !rest.is_impossible() && !Input::has_comma_before(input, rest)
        })
    };
    best([
        hours.map_opt(|range| Some((range.start?, range.end))).parse(input),
        single.map(|time| (time, None)).parse(input),
    ])
}

/// A bare number is an hour in a list that has a clock time in it. In running text the list ends before hours of
/// another length, which are a recurrence of their own.
pub(crate) fn times(input: Input<'_>) -> Res<'_, Pick> {
    let (mut rest, first) = time(input)?;
    let mut pattern = Pattern { times: vec![first], ..Pattern::default() };
    while pattern.times.len() < MAX_TIMES
        && let Some(next) = rest.after(any![Comma, And])
        && let Ok((after, next)) = time(next.skip(any![And]))
        && after.worth() > rest.worth()
        && !(input.scan.setting.is_prose && pattern.has_other_hours_than(&next))
        // Commas alone also stand between a time and any other number.
        && (next.0.loose.is_none() || rest.has(Kind::And) || after.has_any(any![Comma, And]) || after.is_at_end() && !after.precedes_noun())
    {
        pattern.times.push(next);
        rest = after;
    }
    ensure(pattern.times.iter().any(|(time, _)| time.has_time()))?;
    for (time, _) in pattern.times.iter_mut().filter(|(time, _)| time.loose.is_some()) {
        time.loose_as_hour().ok_or(NO_MATCH)?;
    }
    Ok((rest, Pick::of(pattern)))
}

/// "Every hour at quarter past": the day's hours, each from that minute.
pub(super) fn past_each_hour<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    ensure(draft.steps_by_hours())?;
    let (mut rest, first) = minute_of_hour(input)?;
    let mut minutes = vec![first];
    let mut next = preceded(
        one_of(any![And, Comma]),
        alt((
            minute_of_hour,
            weighed(Reading::RecurringNumber, cardinal).map(|number| number.value),
        )),
    );
    while let (..MAX_TIMES, Ok((after, minute))) = (minutes.len(), next.parse(rest)) {
        minutes.push(minute);
        rest = after;
    }
    ensure(minutes.iter().all(|&minute| minute < 60))?;
    let at = |hour, minute: u64| {
        let clock = Clock {
            hour,
            seconds: minute as i16 * 60,
            nanos: 0,
            precision: Precision::Minute,
            dial: Dial::Fixed,
        };
        Moment { clock: Some(clock), ..Moment::default() }
    };
    let times = minutes.into_iter().map(|minute| (at(0, minute), Some(at(23, 59)))).collect();
    Ok((rest, Pick::of(Pattern { times, ..Pattern::default() })))
}

fn minute_of_hour(input: Input<'_>) -> Res<'_, u64> {
    let named = |wanted| verify(unit, move |&unit| unit == wanted);
    let written = alt((
        preceded(one_of(any![Colon]), tight(digits_of(2))),
        preceded(named(Unit::Minute), cardinal),
    ));
    let part = fraction.map(|part| (part.above * 60 / u128::from(part.below)).min(60) as u64);
    let counted = terminated(cardinal, opt(named(Unit::Minute))).map(|number| number.value);
    let hour = opt(past(any![Article], named(Unit::Hour)));
    let spoken = (alt((part, counted)), one_of(any![MinutesPast, MinutesTo]), hour).map_opt(
        |(minutes, marker, _)| {
            if marker == Kind::MinutesTo { 60_u64.checked_sub(minutes) } else { Some(minutes) }
        },
    );
    alt((written.map(|number| number.value), spoken)).parse(input)
}
