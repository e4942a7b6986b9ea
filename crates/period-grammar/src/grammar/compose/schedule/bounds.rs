//! From when, until when and for how long something repeats.
//!
//! ```text
//! bounds = a range of dates | a period that is there only once
//! length = [next] amount, marked as for or within
//! ```

use nom::Parser;
use nom::branch::alt;

use super::draft::Draft;
use super::{days, step};
use crate::expr::{Amount, Anchor, Dates, Level, Moment, Opening, Portion, Range, Schedule};
use crate::grammar::atoms::amount::amount;
use crate::grammar::chooser::moment_such_that;
use crate::grammar::combinators::{best, marked};
use crate::grammar::compose::range::range_such_that;
use crate::grammar::cues::Site;
use crate::grammar::input::{EVIDENT, Input, Res, ensure};
use crate::grammar::kinds::{BOUNDS, GLUE};
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, any};

/// "For three weeks", "for the next month".
pub(super) fn length(input: Input<'_>) -> Res<'_, Amount> {
    let coming = |input: Input<'_>| {
        input.take_if(|sense| sense.kind == Kind::Step && sense.value > 0).is_some()
    };
    let inner = |input| {
        let rest = Input::skip_to(input, any![Step], any![Article, Of, Filler])
            .filter(|&rest| coming(rest));
        step::amount_or_unit(
            rest.map_or_else(|| input.skip(any![Until]), |rest| rest.skip(any![Step])),
        )
    };
    let (rest, (_, length)) =
        alt((marked(any![For, Within], inner), marked(any![For], amount))).parse(input)?;
    Ok((rest, length))
}

/// "From May to July", "until Friday", "next week".
pub(super) fn bounds<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Range> {
    ensure(input.has_any(BOUNDS) || !input.has_any(GLUE) && !are_own_days(input, draft))?;
    // In "of the month from May on" the unit is no length.
    let past_unit =
        input.skip_to(any![Unit], any![Of, Article]).and_then(|unit| unit.after(any![Unit]));
    ensure(!past_unit.is_some_and(|rest| rest.has_any(BOUNDS) && !rest.has(Kind::Step)))?;
    let is_period = |rest: Input<'_>, period: &Moment| {
        happens_once(input, period)
            && period.clock.is_none()
            && rest.evidence() >= input.evidence() + EVIDENT
    };
    let period = (|input| moment_such_that(input, is_period)).map(|period: Moment| {
        // One day cannot hold a longer step, so "every year today" starts then.
        let end =
            Some(period.clone()).filter(|day| !(day.has_day() && draft.steps_by_weeks_or_more()));
        Range { start: Some(period), end, ..Range::default() }
    });
    best([
        range_such_that(input, |rest, range| can_bound(input, rest, range)),
        { period }.parse(input),
    ])
}

/// Without a marker, days are the pattern's own where it is waiting for some.
fn are_own_days(input: Input<'_>, draft: &Draft) -> bool {
    days::days(input, draft).is_ok_and(|(_, pick)| {
        let days = pick.pattern;
        draft.awaits_days()
            || days.dates.is_empty() && days.months == 0 && days.positions.is_empty()
    })
}

fn can_bound<'a>(input: Input<'a>, rest: Input<'a>, range: &Range) -> bool {
    let is_weekday =
        |side: &Moment| side.repeats_at() == Some(Level::Day) && side.lacks(Level::Day);
    let are_dates = range.start.as_ref().zip(range.end.as_ref()).is_none_or(|(start, end)| {
        start.has_date() && end.has_date() && !(is_weekday(start) && is_weekday(end))
    });
    let is_from_end = range.end.is_none()
        && range.start.as_ref().is_some_and(|start| start.portion == Some(Portion::End));
    let site =
        Site::new(input, rest, Reading::RecurringBounds.shape().with_if(Form::Edge, is_from_end));
    are_dates && site.between(range.start.as_ref(), range.end.as_ref()).weighed(0).is_some()
}

pub(super) fn add_bounds(schedule: &mut Schedule, new: Range) -> bool {
    let bounds = &mut schedule.bounds;
    if bounds.start.is_some() && new.start.is_some() || bounds.end.is_some() && new.end.is_some() {
        return false;
    }
    if new.start.is_some() {
        let opening = if new.opening == Opening::Either { Opening::From } else { new.opening };
        (bounds.start, bounds.opening) = (new.start, opening);
    }
    if new.end.is_some() {
        (bounds.end, bounds.excludes_end) = (new.end, new.excludes_end);
    }
    schedule.lengths.extend(new.length);
    true
}

/// In a recurrence, "the last Friday" and "the 5th of the month" come round again.
fn happens_once(input: Input<'_>, moment: &Moment) -> bool {
    let is_in_any =
        matches!(moment.anchor, Anchor::Relative(_, 0)) && !input.has_any(any![Step, DayOffset]);
    moment.loose.is_none() && moment.repeats_at().is_none() && !is_in_any && !input.has(Kind::Final)
}

/// A moment or range that is there only once.
pub(super) fn dated(input: Input<'_>) -> Res<'_, Dates> {
    ensure(!input.has_any(GLUE) || input.has_any(any![From, Between]))?;
    let single = |input| moment_such_that(input, |_, moment| happens_once(input, moment));
    let range = (|input| bounds(input, &Draft::default())).map_opt(|range| {
        let is_closed = range.start.is_some() && range.end.is_some() && range.start != range.end;
        is_closed.then(|| Dates::Range(Box::new(range)))
    });
    alt((range, single.map(Dates::One))).parse(input)
}
