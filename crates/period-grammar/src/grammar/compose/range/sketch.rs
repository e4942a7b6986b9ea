//! A range while it is being read, and how it is weighed and completed.

use super::ends::{settle_alone, settle_pair, shared_year};
use super::factored::weekdays_after;
use crate::expr::{Level, Moment, Range};
use crate::grammar::chooser::moments;
use crate::grammar::compose::Found;
use crate::grammar::cues::{Site, weigh};
use crate::grammar::input::Input;
use crate::grammar::said::Said;
use crate::grammar::shape::{Form, Reading, Shape};
use crate::lexicon::{Kind, any};

/// What the cues are told about a range, besides its ends.
#[derive(Clone, Copy)]
pub(super) struct Sketch<'a> {
    pub(super) start: Input<'a>,
    pub(super) shape: Shape,
    pub(super) before_joiner: Said,
    pub(super) after_joiner: Said,
}

impl<'a> Sketch<'a> {
    pub(super) fn new(start: Input<'a>) -> Self {
        Self {
            start,
            shape: Reading::Range.shape(),
            before_joiner: Said::Nothing,
            after_joiner: Said::Nothing,
        }
    }

    pub(super) fn with(self, form: Form) -> Self {
        self.with_if(form, true)
    }

    pub(super) fn with_if(self, form: Form, holds: bool) -> Self {
        Self { shape: self.shape.with_if(form, holds), ..self }
    }

    /// Weighs a range that ends at `rest`, and offers it by itself and with each context that follows.
    pub(super) fn finish(self, rest: Input<'a>, range: Range, found: Found<'_, 'a, Range>) {
        let Some(rest) = self.weighed(rest, &range) else { return };
        if !rest.is_at_end() {
            with_contexts(rest, &range, found);
        }
        settled(rest, range, found);
    }

    fn weighed(self, rest: Input<'a>, range: &Range) -> Option<Input<'a>> {
        let (reading, start, end) = match (&range.start, &range.end, range.length) {
            (Some(start), Some(end), _) => (Reading::Range, start, Some(end)),
            (start, end, Some(_)) => {
                (Reading::RangeWithLength, start.as_ref().or(end.as_ref())?, None)
            }
            (start, end, None) => (Reading::OpenRange, start.as_ref().or(end.as_ref())?, None),
        };
        let number = |side: &Moment| side.loose.or(side.clock.map(|clock| clock.hour)).unwrap_or(0);
        let shape = self.shape.read_as(reading).with_numbers(number(start), end.map_or(0, number));
        let site = Site::new(self.start, rest, shape).between(Some(start), end);
        Site { previous: self.before_joiner, said: self.after_joiner, ..site }.weighed(0)
    }
}

/// "From 6 to 8, on Friday"; "the first Monday, 1 to 3, of next month".
fn with_contexts<'a>(input: Input<'a>, range: &Range, found: Found<'_, 'a, Range>) {
    let is_undated = [&range.start, &range.end].into_iter().flatten().all(|side| !side.has_date());
    let is_timed_day = |start: &Moment| start.repeats_at() == Some(Level::Day) && start.has_time();
    if !(is_undated || input.has(Kind::Of) && range.start.as_ref().is_some_and(is_timed_day)) {
        return;
    }
    let fits = |context: &Moment| {
        context.has_day() == is_undated && context.clock.is_none() && context.loose.is_none()
    };
    for context in moments(input.skip(any![Comma])).filter(|context| context.with(fits)) {
        let mut range = range.clone();
        let absorbed = range
            .start
            .as_mut()
            .or(range.end.as_mut())
            .and_then(|side| context.with(|context| side.absorb(context)));
        if let Some(rest) =
            absorbed.and_then(|()| weigh(input, context.rest, Reading::LateContext.shape()))
        {
            settled(rest, range, found);
        }
    }
}

/// Offers the range with its loose numbers settled, and again with a year or weekdays that follow it.
fn settled<'a>(input: Input<'a>, mut range: Range, found: Found<'_, 'a, Range>) {
    let is_settled = match (&mut range.start, &mut range.end) {
        (Some(start), Some(end)) => settle_pair(start, end, input.customs()),
        (Some(side), None) | (None, Some(side)) => settle_alone(side),
        (None, None) => None,
    };
    if is_settled.is_none()
        || ![&range.start, &range.end].into_iter().flatten().all(Moment::is_complete)
    {
        return;
    }
    if let (false, Some(start), Some(end)) = (input.is_at_end(), &range.start, &range.end) {
        let mut dated = start.clone();
        if let Some(rest) = shared_year(input, &mut dated, end) {
            found(rest, Range { start: Some(dated), ..range.clone() });
        }
        if let Some((rest, named)) = weekdays_after(input, &range) {
            found(rest, named);
        }
    }
    found(input, range);
}
