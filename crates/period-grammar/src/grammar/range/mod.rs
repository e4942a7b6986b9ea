//! Ranges: two moments, one with an open side, or one with a length.
//!
//! ```text
//! range   = [context] opening [ closing | length ] [context] | moment ( closing | length )
//!         | [context] limit | length opening | since amount | horizon | portions | weekdays
//! opening = moment marked as from, between, starting, since or after
//! limit   = moment marked as until or before
//! ```
//!
//! A context is a moment that the ends share, as the day in "tomorrow from 6 to 8".

mod closing;
mod ends;
mod factored;
mod horizon;

use nom::Parser;
use nom::branch::alt;

use time::Weekday;

use self::closing::closing;
use self::ends::in_context;
pub(super) use self::ends::{settle_pair, shared_year};
use self::factored::{portions, weekdays_after, weekdays_first};
use self::horizon::{compared, compared_after, has_two_number_words, since, spread, within};
use super::amount::undated_amount;
use super::input::{Input, NO_MATCH, Res, ensure, marked};
use super::moment::moment;
use crate::expr::{Amount, Anchor, EVIDENT, Expr, Level, Moment, Opening, Range, Selector};
use crate::lexicon::{Kind, Kinds, Sense, any};

const OPENERS: Kinds = any![From, Between, Starting, Since, After];
const LIMITS: Kinds = any![Until, Before];
const JOINERS: Kinds = any![To, Dash, And, Slash];
const MARKERS: Kinds =
    OPENERS.union(LIMITS).union(JOINERS).union(any![For, Within, MoreThan, LessThan]);
/// What may stand between a moment and a marker.
const PADDING: Kinds = any![Filler, Comma, At, On, Of, Article];

/// The longest moment or range here.
#[inline(always)]
pub(crate) fn moment_or_range(input: Input<'_>) -> Res<'_, Expr> {
    // "Two three days later" is a range without a marker.
    let may_spread = input.mentions(any![Later, Earlier, Ago, In])
        && (input.customs().digit_wise || has_two_number_words(input.skip(any![In, Ago])));
    if !input.mentions(MARKERS.union(any![Or, Portion])) && !may_spread {
        let (rest, mut moment) = moment(input)?;
        moment.settle().ok_or(NO_MATCH)?;
        return Ok((rest, Expr::Moment(moment)));
    }
    with_markers(input)
}

fn with_markers(input: Input<'_>) -> Res<'_, Expr> {
    // A word for "ago" or "in" may be a marker too, but is none before a length that ends the text.
    if input.has_any(any![Ago, In])
        && !input.has_any(any![Within, Since])
        && let Ok((rest, offset)) = moment(input)
        && rest.is_at_end()
        && matches!(offset.anchor, Anchor::Offset(length) if !length.weak)
        && !rest.follows(any![OClock])
        && offset.loose.is_none()
    {
        return Ok((rest, Expr::Moment(offset)));
    }
    let marker_first = alt((
        |input| super::longer(begun(input, None), within(input)),
        |input| length_first(input, None),
        compared,
        spread,
        since,
        portions,
        weekdays_first,
    ))
    .parse(input);
    let marker_first = marker_first.map(|(rest, range)| (rest, Expr::Range(range)));
    if marker_first.as_ref().is_ok_and(|(rest, _)| rest.is_at_end()) {
        return marker_first;
    }
    super::longer(marker_first, moment_first(input))
}

fn moment_first(input: Input<'_>) -> Res<'_, Expr> {
    let (rest, mut first) = moment(input)?;
    if let Ok((rest, range)) = compared_after(rest, &first) {
        return Ok((rest, Expr::Range(range)));
    }
    if rest.skip_to(MARKERS, PADDING).is_some()
        || first.day_part.is_some() && rest.has(Kind::On)
        || first.portion.is_some() && !rest.is_at_end()
    {
        let is_in_day_part = first.clock.is_none()
            && input.skip(PADDING).has(Kind::DayPart)
            && first.day_part.is_some();
        let as_start = continued(rest, first.clone())
            .map(|(rest, range)| (rest, Range { is_in_day_part, ..range }));
        let as_context = ensure(first.loose.is_none())
            .and_then(|()| begun(rest, Some(&first)).or_else(|_| length_first(rest, Some(&first))));
        // In "July 13 through 15" the number is a day, if it can be one.
        let ends_on_day = as_start.as_ref().is_ok_and(|(_, range)| {
            range.start.is_some() && range.end.as_ref().is_some_and(|end| !end.has_time())
        });
        let (likelier, other) =
            if ends_on_day { (as_start, as_context) } else { (as_context, as_start) };
        if let Ok((rest, range)) = super::longer(likelier, other) {
            return Ok((rest, Expr::Range(range)));
        }
    }
    first.settle().ok_or(NO_MATCH)?;
    Ok((rest, Expr::Moment(first)))
}

/// What the words around the first moment allow.
#[derive(Clone, Copy, Default)]
struct Opener {
    kinds: Kinds,
    /// The range may be left open.
    stands_alone: bool,
    /// It may be left open if it starts at a clock time.
    starts: bool,
    /// It comes after its moment.
    trails: bool,
}

fn opener(input: Input<'_>, sides: u8) -> Option<(Input<'_>, Opener)> {
    let (rest, _) = input
        .take(OPENERS, sides)
        .filter(|&(rest, _)| sides != Sense::AFTER || !leads_on(input, rest))?;
    let has = |kind| input.take(Kinds::only(kind), sides).is_some();
    let kinds = [Kind::From, Kind::Between, Kind::Starting, Kind::Since, Kind::After]
        .into_iter()
        .filter(|&kind| has(kind));
    let alone = input.take(any![Starting, Since, After], sides & !Sense::OPENS);
    let stands_alone =
        alone.is_some_and(|(_, sense)| !sense.is(Sense::WEAK) || !input.scan.searching);
    Some((
        rest,
        Opener {
            kinds: kinds.fold(Kinds::NONE, |all, kind| all.union(Kinds::only(kind))),
            stands_alone,
            starts: input.take(any![Starting], sides & !Sense::OPENS).is_some(),
            trails: sides == Sense::AFTER,
        },
    ))
}

/// A range whose first word is a marker.
fn begun<'a>(input: Input<'a>, context: Option<&Moment>) -> Res<'a, Range> {
    ensure(!context.is_some_and(|context| matches!(context.anchor, Anchor::Now)))?;
    let input = input.skip_to(OPENERS.union(LIMITS), PADDING).ok_or(NO_MATCH)?;
    let in_context = |side| in_context(side, context).ok_or(NO_MATCH);
    let opened = |input: Input<'a>| {
        let (rest, mut opener) = opener(input, Sense::BEFORE | Sense::OPENS).ok_or(NO_MATCH)?;
        let awaits_joiner = opener.kinds.meets(any![From, Between]);
        let rest = rest.with_listing(awaits_joiner);
        // "Since two hours" is a length, though the same words may tell a time.
        let (rest, start) = match rest.has(Kind::Digits) {
            true => moment(rest).or_else(|_| ago(rest, opener)),
            false => super::longer(
                ago(rest, opener).and_then(|found| {
                    ensure(!awaits_joiner || !found.0.has_any(JOINERS)).map(|()| found)
                }),
                moment(rest),
            ),
        }?;
        let rest = rest.with_listing(input.is_listing());
        let closer = rest
            .skip_to(OPENERS, any![Filler])
            .and_then(|rest| rest.take(any![Starting, Since, From], Sense::AFTER | Sense::CLOSES));
        if closer.is_some_and(|(_, closer)| closer.kind == Kind::Starting) {
            opener.kinds = opener.kinds.without(any![Since]);
        }
        opener.stands_alone |= closer.is_some_and(|(_, closer)| closer.kind != Kind::From);
        let (rest, range) =
            completed(closer.map_or(rest, |(rest, _)| rest), in_context(start)?, opener)?;
        let is_in_day_part =
            context.is_some_and(|context| context.day_part.is_some() && !context.has_date());
        Ok((rest, Range { is_in_day_part, ..range }))
    };
    let limited = |input: Input<'a>| {
        let (rest, (end, excludes_end)) = limit(input)?;
        // A word for both "before" and "for" is the second when a whole range follows it.
        let whole = input.after(any![For]).filter(|_| input.scan.searching).map(moment_first);
        ensure(!matches!(whole, Some(Ok((after, Expr::Range(_)))) if after.at() > rest.at()))?;
        let range = Range {
            evidence: marked_evidence(&end, rest),
            end: Some(in_context(end)?),
            excludes_end,
            ..Range::default()
        };
        finished(rest, range)
    };
    alt((opened, limited)).parse(input)
}

/// "Since three days" starts that long ago.
fn ago(input: Input<'_>, opener: Opener) -> Res<'_, Moment> {
    ensure(opener.kinds.has(Kind::Since))?;
    let (rest, length) = undated_amount(input)?;
    Ok((
        rest,
        Moment {
            evidence: u8::from(!length.weak) * EVIDENT,
            ..Moment::anchored(Anchor::Offset(length.negated()))
        },
    ))
}

/// A moment after "until" or "before", and whether the range stops short of it.
fn limit(input: Input<'_>) -> Res<'_, (Moment, bool)> {
    let sides = Sense::BEFORE | Sense::OPENS;
    let (rest, marker) =
        input.take(any![Until], sides).or_else(|| input.take(LIMITS, sides)).ok_or(NO_MATCH)?;
    let (rest, end) = moment(rest.skip(any![To]))?;
    let closed = trailing_marker(rest, LIMITS, Sense::AFTER | Sense::CLOSES).map(|(rest, _)| rest);
    ensure(closed.is_some() || marker.is(Sense::BEFORE))?;
    Ok((closed.unwrap_or(rest), (end, marker.kind == Kind::Before)))
}

fn trailing_marker(input: Input<'_>, kinds: Kinds, sides: u8) -> Option<(Input<'_>, Sense)> {
    let marker = input.skip_to(kinds, any![Filler, At, On, Of])?;
    marker.take(kinds, sides).filter(|&(rest, _)| !leads_on(marker, rest))
}

/// In "after 2010 or before 2000" the second marker goes with what follows it.
fn leads_on(marker: Input<'_>, rest: Input<'_>) -> bool {
    marker.take(OPENERS.union(LIMITS), Sense::BEFORE).is_some()
        && rest.skip(any![Article]).has_any(super::NAMES)
}

/// A range whose first moment has no marker before it.
fn continued(input: Input<'_>, first: Moment) -> Res<'_, Range> {
    let trailing = input
        .skip_to(OPENERS, any![Filler, At, On, Of])
        .and_then(|rest| opener(rest, Sense::AFTER));
    let as_start = match trailing {
        // "Between" after a moment closes a range; it opens none.
        Some((rest, opener)) if opener.kinds != any![Between] => {
            completed(rest, first.clone(), opener)
        }
        _ => completed(input, first.clone(), Opener::default()),
    };
    let as_limit =
        trailing_marker(input, LIMITS, Sense::AFTER).ok_or(NO_MATCH).and_then(|(rest, marker)| {
            let excludes_end = marker.kind == Kind::Before;
            finished(
                rest,
                Range {
                    evidence: marked_evidence(&first, rest),
                    end: Some(first),
                    excludes_end,
                    ..Range::default()
                },
            )
        });
    super::longer(as_start, as_limit)
}

/// A marker vouches for a weak moment as "on" would.
fn marked_evidence(side: &Moment, rest: Input<'_>) -> u8 {
    let is_vouched = !rest.precedes_noun()
        && side.loose.is_none()
        && !matches!(side.selectors().next(), Some(Selector::Day(_) | Selector::Nth(_)));
    side.evidence
        + u8::from(
            is_vouched && side.evidence == 1 && !matches!(side.anchor, Anchor::Relative(_, 0)),
        )
}

/// The rest of a range once its start is read.
fn completed(input: Input<'_>, start: Moment, opener: Opener) -> Res<'_, Range> {
    let opening = match opener.kinds {
        kinds if kinds.has(Kind::Since) && !kinds.has(Kind::Starting) => Opening::Since,
        kinds if kinds.has(Kind::Since) => Opening::Either,
        kinds if kinds.has(Kind::After) && !kinds.meets(any![From, Starting]) => Opening::After,
        _ => Opening::From,
    };
    let range = Range { evidence: start.evidence, start: Some(start), opening, ..Range::default() };
    if let Ok((rest, (end, excludes_end))) =
        range.start.as_ref().ok_or(NO_MATCH).and_then(|start| closing(input, opener, start))
    {
        let evidence = range.evidence.saturating_add(end.evidence);
        let closed = Range { end: Some(end), excludes_end, evidence, ..range.clone() };
        if let Ok(found) = finished(rest, closed) {
            return Ok(found);
        }
    }
    if let Ok((rest, length)) = length(input.skip(any![Comma]), opener.trails) {
        return finished(
            rest,
            Range {
                length: Some(length),
                evidence: range.evidence.max(1) + u8::from(opener.kinds != Kinds::NONE),
                ..range
            },
        );
    }
    let is_clock = range.start.as_ref().is_some_and(|start| start.clock.is_some()) && opener.starts;
    ensure(opener.stands_alone || is_clock)?;
    let evidence = range.start.as_ref().map_or(0, |start| marked_evidence(start, input));
    finished(input, Range { evidence, ..range })
}

fn length(input: Input<'_>, may_be_bare: bool) -> Res<'_, Amount> {
    let with_marker = marked(any![For], undated_amount).map(|(_, length)| length).parse(input);
    with_marker.or_else(|_| {
        let (rest, length) = ensure(may_be_bare).and_then(|()| undated_amount(input))?;
        ensure(!is_marked_after(rest)).map(|()| (rest, length))
    })
}

/// Whether a marker after a length makes it a step or an offset.
fn is_marked_after(input: Input<'_>) -> bool {
    const MARKERS: Kinds = any![Every, Per, In, Later, Ago, Earlier, MoreThan, LessThan];
    input
        .skip_to(MARKERS, any![On, At])
        .and_then(|rest| rest.take(MARKERS, Sense::AFTER))
        .is_some_and(|(_, marker)| !marker.is(Sense::BEFORE))
}

/// "For two hours from 2pm", "three days starting Monday".
fn length_first<'a>(input: Input<'a>, context: Option<&Moment>) -> Res<'a, Range> {
    let input = input.skip(any![Article]);
    let is_marked = input.has(Kind::For);
    let (rest, length) = length(input, true)?;
    let rest = rest.skip(any![Comma]);
    // One word for a length and its marker, as in "week ending Friday".
    if rest.is_inside_word()
        && let Ok((rest, (end, excludes_end))) = limit(rest)
    {
        return finished(
            rest,
            Range {
                end: Some(end),
                excludes_end,
                length: Some(length),
                evidence: EVIDENT,
                ..Range::default()
            },
        );
    }
    // "Three days from Monday" is an offset.
    ensure(is_marked || !rest.has(Kind::CountedFrom))?;
    let (rest, opener) = rest.take(any![From, Starting], Sense::BEFORE).ok_or(NO_MATCH)?;
    ensure(is_marked || opener.kind == Kind::Starting)?;
    let (rest, start) = moment(rest)?;
    let start = in_context(start, context).ok_or(NO_MATCH)?;
    finished(
        rest,
        Range {
            evidence: start.evidence.max(1).saturating_add(1),
            start: Some(start),
            length: Some(length),
            ..Range::default()
        },
    )
}

/// Takes in a context that follows the range, and settles the loose numbers of its ends.
fn finished(input: Input<'_>, mut range: Range) -> Res<'_, Range> {
    let mut rest = input;
    let is_undated = [&range.start, &range.end].into_iter().flatten().all(|side| !side.has_date());
    // "The first Monday, 1 to 3, of next month".
    let lacks_whole = input.has(Kind::Of)
        && range
            .start
            .as_ref()
            .is_some_and(|start| start.repeats_at() == Some(Level::Day) && start.has_time());
    if (is_undated || lacks_whole)
        && let Ok((after, context)) = moment(input.skip(any![Comma]))
        && context.has_day() == is_undated
        && context.clock.is_none()
        && range
            .start
            .as_mut()
            .or(range.end.as_mut())
            .and_then(|side| side.absorb(&context))
            .is_some()
    {
        (rest, range.evidence) = (after, range.evidence.saturating_add(context.evidence));
    }
    match (&mut range.start, &mut range.end) {
        (Some(start), Some(end)) => {
            if let (true, Some(_), Some(number @ 1..=6), false) = (
                input.customs().numbered_weekdays,
                start.weekday,
                end.loose,
                start.has_time() || end.has_date(),
            ) {
                (end.weekday, end.loose) = (Some(Weekday::Sunday.nth_next(number)), None);
            }
            settle_pair(start, end)
        }
        (Some(side), None) | (None, Some(side)) => {
            let is_day = side.finest() == Some(Level::Month);
            if side.loose.is_some() && !is_day {
                side.loose_as_hour().or_else(|| side.settle())
            } else {
                side.settle()
            }
        }
        (None, None) => None,
    }
    .ok_or(NO_MATCH)?;
    if let (Some(start), Some(end)) = (&mut range.start, &range.end) {
        rest = shared_year(rest, start, end).unwrap_or(rest);
        rest = weekdays_after(rest, &mut range).unwrap_or(rest);
    }
    ensure([&range.start, &range.end].into_iter().flatten().all(Moment::is_complete))?;
    Ok((rest, range))
}
