//! The times of day in a recurrence.
//!
//! ```text
//! times = time { ( "," | and ) time }
//! time  = an undated moment | a range of two
//! ```

use super::draft::Pick;
use crate::expr::{Expr, Moment, Pattern};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::moment::moment;
use crate::grammar::number::cardinal;
use crate::grammar::range::moment_or_range;
use crate::lexicon::{Kind, any};

const MAX_TIMES: usize = 48;

fn time(input: Input<'_>) -> Res<'_, (Moment, Option<Moment>)> {
    // In "the 11 at 17:30" the word for "at" also means "to".
    let is_day = |(next, _): (Input<'_>, _)| {
        next.has(Kind::At) && input.follows(any![Article]) && !input.follows(any![From, At])
    };
    if !cardinal(input).is_ok_and(is_day)
        && let Ok((rest, Expr::Range(range))) = moment_or_range(input)
        && let (Some(start), Some(end)) = (range.start, range.end)
    {
        return Ok((rest, (start, Some(end))));
    }
    let (rest, mut time) = moment(input)?;
    if time.day_part.is_some() {
        time.settle().ok_or(NO_MATCH)?;
    }
    ensure(!time.has_date())?;
    Ok((rest, (time, None)))
}

/// A bare number is an hour in a list that has a clock time in it.
pub(super) fn times(input: Input<'_>) -> Res<'_, Pick> {
    let (mut rest, first) = time(input.with_undated(true))?;
    let mut times = vec![first];
    while times.len() < MAX_TIMES
        && let Some(next) = rest.after(any![Comma, And])
        && let Ok((after, next)) = time(next.skip(any![And]))
        && !(next.0.loose.is_some() && after.has_any(any![Times, Unit]))
    {
        times.push(next);
        rest = after;
    }
    ensure(times.iter().any(|(time, _)| time.has_time()))?;
    for (time, _) in times.iter_mut().filter(|(time, _)| time.loose.is_some()) {
        time.loose_as_hour().ok_or(NO_MATCH)?;
    }
    Ok((rest.with_undated(false), Pick::of(Pattern { times, ..Pattern::default() })))
}
