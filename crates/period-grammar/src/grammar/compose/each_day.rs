//! Several days with a time, which is that time on each of them: "10-12 December at 7pm".
//!
//! ```text
//! each-day = days times | times days
//! days     = a range from one day of a month to another
//! ```

use period_calendar::Unit;

use super::Found;
use super::range::ranges;
use super::schedule::times::times;
use crate::expr::{Amount, Expr, Level, Moment, Opening, Pattern, Range, Schedule, Selector};
use crate::grammar::cues::Site;
use crate::grammar::input::Input;
use crate::grammar::kinds::CLOCK;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kinds, any};

/// A clock time has one of these.
const TELL_TIME: Kinds = any![At, Colon, Dot, Meridiem, OClock, Clock, DayPart];

/// `days` was read from `start` to `input`.
#[inline]
pub(super) fn days_first<'a>(
    start: Input<'a>,
    input: Input<'a>,
    days: &Range,
    found: Found<'_, 'a, Expr>,
) {
    if !input.is_at_end()
        && input.mentions(TELL_TIME)
        && are_days(days)
        && let Ok((rest, pick)) = times(input.skip(any![Comma, Colon, Every]))
    {
        offer(start, rest, days, pick.pattern, Form::Trailed, found);
    }
}

#[inline]
pub(super) fn times_first<'a>(input: Input<'a>, found: Found<'_, 'a, Expr>) {
    if input.mentions(any![Month, MonthLabel])
        && input.mentions(TELL_TIME)
        && input.has_any(CLOCK.union(any![At, From, Between]))
        && let Ok((rest, pick)) = times(input)
    {
        ranges(rest.skip(any![Comma]), &mut |rest, days| {
            if are_days(&days) {
                offer(input, rest, &days, pick.pattern.clone(), Form::Opened, found);
            }
        });
    }
}

fn are_days(range: &Range) -> bool {
    let is_day = |side: &Option<Moment>| {
        side.as_ref().is_some_and(|side| {
            matches!(side.selector(Level::Day), Some(Selector::Day(_))) && !side.has_time()
        })
    };
    is_day(&range.start) && is_day(&range.end) && range.opening != Opening::After
}

fn offer<'a>(
    start: Input<'a>,
    rest: Input<'a>,
    days: &Range,
    times: Pattern,
    side: Form,
    found: Found<'_, 'a, Expr>,
) {
    let has_hours = times.times.iter().any(|(_, end)| end.is_some());
    let shape = Reading::TimeOnEachDay.shape().with(side).with_if(Form::Hours, has_hours);
    let site = Site::new(start, rest, shape).between(days.start.as_ref(), days.end.as_ref());
    if let (true, Some(rest)) =
        (times.times.iter().all(|(time, _)| time.clock.is_some()), site.weighed(0))
    {
        let patterns = vec![Pattern { step: Amount::of(1, Unit::Day), ..times }];
        let schedule =
            Schedule { patterns, bounds: days.clone(), fills_bounds: true, ..Schedule::default() };
        found(rest, Expr::Recurrence(Box::new(schedule)));
    }
}
