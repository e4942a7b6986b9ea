//! Ranges: two moments, one with an open side, or one with a length.
//!
//! ```text
//! range   = [context] opening [ closing | length ] [context] | moment ( closing | length )
//!         | [context] limit | length opening | horizon | portions | weekdays
//! opening = moment marked as from, between, starting, since or after
//! limit   = moment marked as until or before
//! ```
//!
//! A context is a moment that the ends share, as the day in "tomorrow from 6 to 8".

mod closing;
mod ends;
mod factored;
mod horizon;
mod markers;
mod sketch;

use nom::Parser;

use self::closing::closings;
use self::ends::in_context;
pub(super) use self::ends::{settle_pair, shared_year};
use self::markers::{Opener, is_marked_after, limits, trailing_marker};
use self::sketch::Sketch;
use super::Found;
use crate::expr::{Amount, Anchor, Expr, Moment, Opening, Range};
use crate::grammar::atoms::amount::length;
use crate::grammar::chooser::{Candidate, moment, moments};
use crate::grammar::combinators::{best, marked};
use crate::grammar::input::{EVIDENT, Input, NO_MATCH, Res};
use crate::grammar::kinds::{BOUNDS, FROM_NOW, GLUE, LIMITS, OPENERS, RANGE_MARKERS};
use crate::grammar::said::{Edges, Said};
use crate::grammar::shape::Form;
use crate::lexicon::{Kind, Sense, any};

/// Whether the run has the words for a range.
#[inline(always)]
pub(super) fn may_begin(input: Input<'_>) -> bool {
    // "Two three days later" is a range without a marker.
    input.mentions(RANGE_MARKERS.union(any![Or, Portion]))
        || input.mentions(any![Number]) && (input.mentions(FROM_NOW) || input.customs().digit_wise)
        || input.mentions(any![DayPart]) && input.mentions(any![On])
}

#[inline(never)]
pub(super) fn ranges<'a>(input: Input<'a>, found: Found<'_, 'a, Range>) {
    marker_first(input, input, None, found);
    length_first(input, input, None, found);
    horizon::horizons(input, found);
    factored::factored(input, found);
    moment_first(input, found);
}

/// The range that is worth most among those that `wanted` allows.
pub(super) fn range_such_that<'a>(
    input: Input<'a>,
    wanted: impl Fn(Input<'a>, &Range) -> bool,
) -> Res<'a, Range> {
    let mut chosen = Err(NO_MATCH);
    if may_begin(input) {
        ranges(input, &mut |rest, range| {
            if !rest.is_impossible() && wanted(rest, &range) {
                chosen = best([std::mem::replace(&mut chosen, Err(NO_MATCH)), Ok((rest, range))]);
            }
        });
    }
    chosen
}

pub(super) fn moment_or_range(input: Input<'_>) -> Res<'_, Expr> {
    let range = |input| range_such_that(input, |_, _| true);
    best([range.map(Expr::Range).parse(input), moment.map(Expr::Moment).parse(input)])
}

fn moment_first<'a>(input: Input<'a>, found: Found<'_, 'a, Range>) {
    for first in moments(input).filter(|first| !first.rest.is_at_end()) {
        let may_go_on = first.rest.skip_to(RANGE_MARKERS, GLUE).is_some()
            || first.rest.has_any(any![CountedFrom, Of, Number])
            || first.with(|moment| moment.day_part.is_some() || moment.portion.is_some());
        if !may_go_on {
            continue;
        }
        let moment = first.moment();
        horizon::compared_after(input, first.rest, &moment, found);
        if moment.loose.is_none() && moment.clock.is_none() && moment.anchor != Anchor::Now {
            marker_first(input, first.rest, Some(&moment), found);
            length_first(input, first.rest, Some(&moment), found);
        }
        marker_last(input, first, moment, found);
    }
}

/// Ranges whose first word after the context is a marker. The whole began at `start`.
fn marker_first<'a>(
    start: Input<'a>,
    input: Input<'a>,
    context: Option<&Moment>,
    found: Found<'_, 'a, Range>,
) {
    let Some(input) = input.skip_to(BOUNDS, GLUE) else { return };
    let sketch = Sketch::new(start).with(Form::Opened).with_if(Form::Shared, context.is_some());
    let is_in_day = |side: &Moment| context.is_some_and(Moment::has_day) && !side.has_date();
    if let Some((inside, opener)) = Opener::read(input, Sense::BEFORE | Sense::OPENS) {
        let mut opened = |rest: Input<'a>, side: Moment, edges: Edges| {
            let (rest, opener) = opener.in_context(context.is_some()).closed(rest);
            let range = Range {
                is_within_day: is_in_day(&side) && opener.opening() == Opening::After,
                is_in_day_part: context
                    .is_some_and(|context| context.day_part.is_some() && !context.has_date()),
                start: in_context(side, context),
                ..Range::default()
            };
            from_start(Sketch { before_joiner: edges.last, ..sketch }, rest, range, opener, found);
        };
        moments(inside).for_each(|side| opened(side.rest, side.moment(), side.edges));
        // "Since three days" starts that long ago.
        if let (true, Ok((rest, ago))) = (opener.kinds.has(Kind::Since), length(inside)) {
            let rest = rest.with_more_evidence(u8::from(!ago.weak) * EVIDENT);
            opened(rest, Moment::anchored(Anchor::Offset(ago.negated())), Edges::NONE);
        }
    }
    limits(input, &mut |rest, (end, excludes_end)| {
        let side = end.moment();
        let is_within_day = excludes_end && is_in_day(&side);
        let range = Range {
            end: in_context(side, context),
            excludes_end,
            is_within_day,
            ..Range::default()
        };
        sketch.finish(rest, range, found);
    });
}

/// Ranges whose first moment has no marker before it.
fn marker_last<'a>(
    start: Input<'a>,
    first: Candidate<'a>,
    moment: Moment,
    found: Found<'_, 'a, Range>,
) {
    let sketch = Sketch { before_joiner: first.edges.last, ..Sketch::new(start) };
    let is_in_day = moment.has_day() && moment.clock.is_some() && first.edges.first != Said::Clock;
    if let Some((rest, marker)) = trailing_marker(first.rest, LIMITS, Sense::AFTER) {
        let excludes_end = marker.kind == Kind::Before;
        let is_within_day = is_in_day && excludes_end;
        let range =
            Range { end: Some(moment.clone()), excludes_end, is_within_day, ..Range::default() };
        sketch.with(Form::Trailed).finish(rest, range, found);
    }
    let is_in_day_part = moment.clock.is_none() && first.edges.first == Said::DayPart;
    let range = Range { start: Some(moment), is_in_day_part, ..Range::default() };
    let trailing = first.rest.skip_to(OPENERS, any![Filler, At, On, Of]);
    // "Between" after a moment closes a range; it opens none.
    let opener = trailing
        .and_then(|marker| Opener::read(marker, Sense::AFTER))
        .filter(|(_, opener)| opener.kinds != any![Between]);
    if let Some((rest, opener)) = opener {
        let is_within_day = is_in_day && opener.opening() == Opening::After;
        from_start(
            sketch.with(Form::Trailed),
            rest,
            Range { is_within_day, ..range.clone() },
            opener,
            found,
        );
    }
    from_start(sketch, first.rest, range, Opener::default(), found);
}

/// Each way in which a range goes on from its start: to an end, for a length, or for ever.
fn from_start<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    range: Range,
    opener: Opener,
    found: Found<'_, 'a, Range>,
) {
    let range = Range { opening: opener.opening(), ..range };
    let Some(start) = &range.start else { return };
    let sketch = sketch.with_if(Form::Weak, input.evidence() < EVIDENT);
    closings(sketch, input, opener, start, &mut |rest, (sketch, end, excludes_end)| {
        sketch.finish(
            rest,
            Range { end: Some(end), excludes_end, is_within_day: false, ..range.clone() },
            found,
        );
    });
    if let Ok((rest, length)) = length_of_range(input.skip(any![Comma]), opener.trails) {
        sketch.finish(
            rest,
            Range { length: Some(length), is_within_day: false, ..range.clone() },
            found,
        );
    }
    if opener.may_stand_alone {
        sketch.with_if(Form::Unjoined, opener.is_weak).finish(input, range, found);
    }
}

fn length_of_range(input: Input<'_>, may_be_bare: bool) -> Res<'_, Amount> {
    let with_marker = marked(any![For], length).map(|(_, length)| length).parse(input);
    let bare = || length(input).ok().filter(|&(rest, _)| !is_marked_after(rest));
    with_marker.or_else(|_| may_be_bare.then(bare).flatten().ok_or(NO_MATCH))
}

/// "For two hours from 2pm", "three days starting Monday", "week ending Friday".
fn length_first<'a>(
    start: Input<'a>,
    input: Input<'a>,
    context: Option<&Moment>,
    found: Found<'_, 'a, Range>,
) {
    let input = input.skip(any![Article]);
    let Ok((rest, length)) = length_of_range(input, true) else { return };
    let (rest, sketch) = (rest.skip(any![Comma]), Sketch::new(start).with(Form::Opened));
    let range = Range { length: Some(length), ..Range::default() };
    // One word stands for the length and its marker.
    if rest.is_inside_word() {
        limits(rest, &mut |rest, (end, excludes_end)| {
            sketch.finish(
                rest,
                Range { end: Some(end.moment()), excludes_end, ..range.clone() },
                found,
            );
        });
    }
    // Without "for", "three days from Monday" is an offset.
    let is_plain = |opener: Sense| opener.kind == Kind::Starting && !rest.has(Kind::CountedFrom);
    let opener = rest.take(any![From, Starting], Sense::BEFORE);
    let Some((rest, _)) = opener.filter(|&(_, opener)| input.has(Kind::For) || is_plain(opener))
    else {
        return;
    };
    for side in moments(rest) {
        sketch.finish(
            side.rest,
            Range { start: in_context(side.moment(), context), ..range.clone() },
            found,
        );
    }
}
