//! What is put together from moments and lengths.
//!
//! ```text
//! expression = moment | range | schedule | each-day | duration | interval | a date of another calendar
//! ```
//!
//! Every expression that starts at a place is handed to the caller, with the weight that it has gathered.

pub(super) mod date_list;
pub(super) mod duration;
mod each_day;
pub(super) mod list;
mod range;
mod schedule;

use period_calendar::ErrorKind;

use super::atoms::notation::notation;
use super::chooser::moments;
use super::combinators::marked;
use super::cues::weigh;
use super::input::{EVIDENT, Input};
use super::shape::Reading;
use crate::expr::Expr;
use crate::lexicon::any;
use crate::notation::Notation;

/// Takes each thing that is found, with the place after it.
pub(crate) type Found<'f, 'a, T> = &'f mut dyn FnMut(Input<'a>, T);

/// Weighs the words up to `rest` as one expression of a running text.
#[inline]
pub(crate) fn as_expression<'a>(start: Input<'a>, rest: Input<'a>) -> Option<Input<'a>> {
    weigh(start, rest, Reading::Expression.shape())
}

/// `may_end` spares building the moments that end where the caller has no use for them.
#[inline]
pub(crate) fn expressions<'a>(
    input: Input<'a>,
    may_end: impl Fn(Input<'a>) -> bool,
    found: Found<'_, 'a, Expr>,
) {
    if !input.scan.setting.is_prose {
        return unweighed(input, may_end, found);
    }
    unweighed(input, may_end, &mut |rest, expr| {
        if let Some(rest) = as_expression(input, rest) {
            found(rest, expr);
        }
    });
}

#[inline(always)]
fn unweighed<'a>(
    input: Input<'a>,
    may_end: impl Fn(Input<'a>) -> bool,
    found: Found<'_, 'a, Expr>,
) {
    if schedule::may_begin(input) {
        schedule::schedules(input, &mut |rest, schedule| found(rest, Expr::Recurrence(schedule)));
    }
    if range::may_begin(input) {
        range::ranges(input, &mut |rest, range| {
            each_day::days_first(input, rest, &range, found);
            found(rest, Expr::Range(range));
        });
        each_day::times_first(input, found);
    }
    for candidate in
        moments(input).filter(|candidate| may_end(candidate.rest) && candidate.is_settled())
    {
        found(candidate.rest, Expr::Moment(candidate.moment()));
    }
    if input.mentions(any![Unit, Weekend, Every])
        && (input.scan.setting.is_prose || duration::may_be_whole(input))
        && let Ok((rest, length)) = duration::among_dates(input)
    {
        found(rest, Expr::Duration(length));
    }
    if input.has_any(any![Interval])
        && let Ok((rest, Notation::Interval(range))) = notation(input)
        && let Some(rest) = weigh(input, rest, Reading::Interval.shape())
    {
        found(rest.with_evidence(EVIDENT), Expr::Range(*range));
    }
    if input.mentions(any![OtherCalendar]) {
        other_calendar(input, found);
    }
}

/// Read as a Gregorian date, a lunar or Julian one would be a wrong answer.
#[cold]
fn other_calendar<'a>(input: Input<'a>, found: Found<'_, 'a, Expr>) {
    if let Ok((rest, (_, date))) = marked(any![OtherCalendar], range::moment_or_range)(input) {
        let cause = "only dates of the Gregorian calendar are read";
        found(input.impossible(rest, ErrorKind::Unsupported, cause), date);
    }
}
