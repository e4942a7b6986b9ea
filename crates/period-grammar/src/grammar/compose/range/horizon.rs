//! Ranges that are measured from now.
//!
//! ```text
//! horizon = within amount | [moment] ( more-than | less-than ) offset | amount since
//!         | cardinal ( to | "-" | or ) amount, marked as ago or in
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

use crate::expr::{Amount, Anchor, Derivation, Moment, Opening, Range};
use crate::grammar::atoms::amount::length;
use crate::grammar::atoms::names::step_forward;
use crate::grammar::chooser::moment;
use crate::grammar::combinators::{at_next, marked, needing, one_of, past, trailing};
use crate::grammar::compose::Found;
use crate::grammar::cues::{Site, weighed};
use crate::grammar::input::{EVIDENT, Input, NO_MATCH, Res};
use crate::grammar::kinds::FROM_NOW;
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Kinds, Sense, any};

const COMPARISONS: Kinds = any![MoreThan, LessThan];

#[inline]
pub(super) fn horizons<'a>(input: Input<'a>, found: Found<'_, 'a, Range>) {
    if input.mentions(any![Unit]) {
        let each =
            alt((within, needing(COMPARISONS, compared), spread, needing(any![Since], since)));
        offer(input, { each }.parse(input.with_weak(false)), found);
    }
}

fn offer<'a>(start: Input<'a>, read: Res<'a, Range>, found: Found<'_, 'a, Range>) {
    let Ok((rest, range)) = read else { return };
    let shape = Reading::Horizon.shape().with_if(Form::Weak, rest.is_weak());
    if let Some(rest) = Site::new(start, rest, shape).weighed(EVIDENT) {
        found(rest, range);
    }
}

/// "Within two weeks" runs from now, and "within 3-5 days" to the further of the two.
fn within(input: Input<'_>) -> Res<'_, Range> {
    let furthest = alt((lengths.map(|(_, most)| most), length));
    let inner = alt((past(any![Article, Of], preceded(opt(step_forward), furthest)), length));
    let (rest, (_, length)) = marked(any![Within], inner)(input)?;
    let start = Some(Moment::anchored(Anchor::Now));
    Ok((rest.with_weak(length.weak), Range { start, length: Some(length), ..Range::default() }))
}

/// "More than two weeks ago" is open towards the past; "less than two weeks ago" runs from then to now.
fn compared(input: Input<'_>) -> Res<'_, Range> {
    let offset = |marker, length| Moment::anchored(Anchor::Offset(signed(marker, length)));
    // The comparison may come before the marker of the offset, or after it.
    let leading = input
        .skip_to(COMPARISONS, any![Ago, In])
        .and_then(|rest| rest.take(COMPARISONS, Sense::BEFORE));
    let (rest, comparison, far) = match (leading, input.take(any![Ago, In], Sense::BEFORE)) {
        (Some((rest, comparison)), Some((_, marker))) => {
            let (rest, length) = length(rest)?;
            (rest, comparison.kind, offset(marker.kind, length))
        }
        (Some((rest, comparison)), None) => {
            moment(rest).map(|(rest, far)| (rest, comparison.kind, far))?
        }
        (None, _) => {
            let (rest, (comparison, marker, length)) = compared_length(input)?;
            (rest, comparison, offset(marker, length))
        }
    };
    beyond_or_within(comparison, far).map(|range| (rest.with_weak(false), range)).ok_or(NO_MATCH)
}

/// Where markers follow, the moment that a compared length is counted from comes first.
#[inline]
pub(super) fn compared_after<'a>(
    start: Input<'a>,
    input: Input<'a>,
    base: &Moment,
    found: Found<'_, 'a, Range>,
) {
    if input.mentions(COMPARISONS) && base.has_date() && base.loose.is_none() {
        offer(start, compared_from(input, base), found);
    }
}

fn compared_from<'a>(input: Input<'a>, base: &Moment) -> Res<'a, Range> {
    let (rest, first) =
        input.take(any![CountedFrom, From, Of, Before, After], Sense::AFTER).ok_or(NO_MATCH)?;
    let (rest, (comparison, marker, length)) = match first.kind {
        Kind::Before | Kind::After => marked(COMPARISONS, length)(rest)
            .map(|(rest, (comparison, length))| (rest, (comparison, first.kind, length)))?,
        _ => compared_length(rest)?,
    };
    let far =
        Moment::anchored(Anchor::moved(base.clone(), Derivation::Shift(signed(marker, length))));
    beyond_or_within(comparison, far).map(|range| (rest.with_weak(false), range)).ok_or(NO_MATCH)
}

/// A length with its comparison, and then the marker of an offset.
fn compared_length(input: Input<'_>) -> Res<'_, (Kind, Kind, Amount)> {
    let (rest, (comparison, length)) = marked(COMPARISONS, length)(input)?;
    let (rest, marker) = rest
        .skip_to(FROM_NOW, any![Filler])
        .and_then(|rest| rest.take(FROM_NOW, Sense::AFTER))
        .ok_or(NO_MATCH)?;
    Ok((rest, (comparison, marker.kind, length)))
}

fn signed(marker: Kind, length: Amount) -> Amount {
    if any![Ago, Earlier, Before].has(marker) { length.negated() } else { length }
}

/// What lies past `far`, or between it and the moment that it is counted from.
fn beyond_or_within(comparison: Kind, far: Moment) -> Option<Range> {
    let (base, length) = match &far.anchor {
        &Anchor::Offset(length) => (Moment::anchored(Anchor::Now), length),
        Anchor::Derived(derived) => match derived.by {
            Derivation::Shift(length) => (derived.base.clone(), length),
            _ => return None,
        },
        _ => return None,
    };
    let (start, end, opening) = match (comparison, length.span.is_negative()) {
        (Kind::MoreThan, true) => (None, Some(far), Opening::From),
        (Kind::MoreThan, false) => (Some(far), None, Opening::After),
        (_, true) => (Some(far), Some(base), Opening::After),
        (_, false) => (Some(base), Some(far), Opening::From),
    };
    Some(Range { start, end, opening, excludes_end: true, ..Range::default() })
}

/// A length with "since" after it.
fn since(input: Input<'_>) -> Res<'_, Range> {
    let marker = at_next(any![Since], any![Of, From], trailing(Kind::Since));
    let (rest, length) = terminated(length, marker).parse(input)?;
    let start = Some(Moment::anchored(Anchor::Offset(length.negated())));
    Ok((rest.with_weak(rest.is_weak() || length.weak), Range { start, ..Range::default() }))
}

/// The least and the most of "2 to 3 days", "two or three days" and "a day or two".
fn lengths(input: Input<'_>) -> Res<'_, (Amount, Amount)> {
    alt((unit_last, unit_first)).parse(input)
}

fn counted_like(count: u64, like: Amount) -> Option<Amount> {
    Amount::of(count.try_into().ok()?, like.unit)
        .map(|counted| Amount { span: counted.span, ..like })
}

fn unit_last(input: Input<'_>) -> Res<'_, (Amount, Amount)> {
    let (rest, least) = cardinal(input)?;
    let spanned = rest.after(any![To, Dash]);
    // "Two, three days" needs no joiner.
    let unjoined = Some(rest.skip(any![Comma]))
        .filter(|next| next.customs().digit_wise || least.digits == 0 && next.has(Kind::Number));
    let pair = |most: Amount| {
        let count = u64::from(most.whole_count().filter(|_| !most.weak)?);
        let is_more = least.value + 1 == count || spanned.is_some() && least.value < count;
        counted_like(least.value, most).filter(|_| is_more).map(|least| (least, most))
    };
    length.map_opt(pair).parse(spanned.or(rest.after(any![Or])).or(unjoined).ok_or(NO_MATCH)?)
}

fn unit_first(input: Input<'_>) -> Res<'_, (Amount, Amount)> {
    let further = weighed(Reading::FurtherCount, cardinal);
    needing(any![Or, Dash], (length, one_of(any![Or, Dash]), further))
        .map_opt(|(least, _, most)| {
            let is_next = u64::from(least.whole_count()?) + 1 == most.value;
            counted_like(most.value, least).filter(|_| is_next).map(|most| (least, most))
        })
        .parse(input)
}

/// "In 2 to 3 days" runs from the nearer to the further.
fn spread(input: Input<'_>) -> Res<'_, Range> {
    let (rest, (marker, (near, far))) = marked(FROM_NOW, lengths)(input)?;
    let is_back = any![Ago, Earlier].has(marker);
    let (first, last) = if is_back { (far.negated(), near.negated()) } else { (near, far) };
    let [start, end] = [first, last].map(|amount| Some(Moment::anchored(Anchor::Offset(amount))));
    Ok((rest.with_weak(false), Range { start, end, ..Range::default() }))
}
