//! Ranges that are measured from now.
//!
//! ```text
//! horizon = within amount | [moment] ( more-than | less-than ) offset | amount since
//!         | cardinal ( to | "-" | or ) amount, marked as ago or in
//! ```

use crate::expr::{Amount, Anchor, Derivation, EVIDENT, Moment, Opening, Range};
use crate::grammar::amount::{is_labelled, undated_amount};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure, marked};
use crate::grammar::moment::moment;
use crate::grammar::number::cardinal;
use crate::grammar::offset::FROM_NOW;
use crate::lexicon::{Kind, Kinds, Sense, any};

const COMPARISONS: Kinds = any![MoreThan, LessThan];

/// "Within two weeks" runs from now, and "within 3-5 days" to the further of the two.
pub(super) fn within(input: Input<'_>) -> Res<'_, Range> {
    let coming = |input: Input<'_>| {
        input
            .take_if(|sense| sense.kind == Kind::Step && sense.value > 0)
            .map(|(rest, _)| rest.at())
    };
    let length = |input| {
        let rest = Input::skip(input, any![Article, Of]);
        let rest = if coming(rest).is_some() { rest.skip(any![Step]) } else { rest };
        lengths(rest)
            .map(|(rest, (_, most))| (rest, most))
            .or_else(|_| undated_amount(rest))
            .or_else(|_| undated_amount(input))
    };
    let (rest, (_, length)) = marked(any![Within], length)(input)?;
    let evidence = if length.weak { 1 } else { EVIDENT };
    Ok((
        rest,
        Range {
            start: Some(Moment::anchored(Anchor::Now)),
            length: Some(length),
            evidence,
            ..Range::default()
        },
    ))
}

/// "More than two weeks ago" is open towards the past; "less than two weeks ago" runs from then to now.
pub(super) fn compared(input: Input<'_>) -> Res<'_, Range> {
    ensure(input.mentions(COMPARISONS))?;
    let offset = |marker, length| Moment::anchored(Anchor::Offset(signed(marker, length)));
    // The comparison may come before the marker of the offset, or after it.
    let leading = input
        .skip_to(COMPARISONS, any![Ago, In])
        .and_then(|rest| rest.take(COMPARISONS, Sense::BEFORE));
    let (rest, comparison, far) = match (leading, input.take(any![Ago, In], Sense::BEFORE)) {
        (Some((rest, comparison)), Some((_, marker))) => {
            let (rest, length) = undated_amount(rest)?;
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
    beyond_or_within(comparison, far).map(|range| (rest, range)).ok_or(NO_MATCH)
}

/// Where markers follow, the moment that a compared length is counted from comes first.
pub(super) fn compared_after<'a>(input: Input<'a>, base: &Moment) -> Res<'a, Range> {
    ensure(input.mentions(COMPARISONS) && base.has_date() && base.loose.is_none())?;
    let (rest, first) =
        input.take(any![CountedFrom, From, Of, Before, After], Sense::AFTER).ok_or(NO_MATCH)?;
    let (rest, (comparison, marker, length)) = match first.kind {
        Kind::Before | Kind::After => marked(COMPARISONS, undated_amount)(rest)
            .map(|(rest, (comparison, length))| (rest, (comparison, first.kind, length)))?,
        _ => compared_length(rest)?,
    };
    let far =
        Moment::anchored(Anchor::moved(base.clone(), Derivation::Shift(signed(marker, length))));
    beyond_or_within(comparison, far).map(|range| (rest, range)).ok_or(NO_MATCH)
}

/// A length with its comparison, and then the marker of an offset.
fn compared_length(input: Input<'_>) -> Res<'_, (Kind, Kind, Amount)> {
    let (rest, (comparison, length)) = marked(COMPARISONS, undated_amount)(input)?;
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
    Some(Range { start, end, opening, excludes_end: true, evidence: EVIDENT, ..Range::default() })
}

/// A length with "since" after it.
pub(super) fn since(input: Input<'_>) -> Res<'_, Range> {
    ensure(input.mentions(any![Since]))?;
    let (rest, length) = undated_amount(input)?;
    let (rest, _) = rest
        .skip_to(any![Since], any![Of, From])
        .and_then(|rest| rest.take(any![Since], Sense::AFTER))
        .ok_or(NO_MATCH)?;
    ensure(!input.customs().whole_first || !is_labelled(input))?;
    let start = Some(Moment::anchored(Anchor::Offset(length.negated())));
    Ok((
        rest,
        Range {
            start,
            evidence: if length.weak || rest.is_weak() { 1 } else { EVIDENT },
            ..Range::default()
        },
    ))
}

/// "Two, three days" needs no joiner.
#[inline]
pub(super) fn has_two_number_words(input: Input<'_>) -> bool {
    input.after(any![Number]).is_some_and(|next| next.skip(any![Comma]).has(Kind::Number))
}

/// The least and the most of "2 to 3 days", "two or three days" and "a day or two".
fn lengths(input: Input<'_>) -> Res<'_, (Amount, Amount)> {
    let counted = |count: u64, like: Amount| {
        let span = Amount::of(count as i64, like.unit).ok_or(NO_MATCH)?.span;
        Ok(Amount { span, ..like })
    };
    let count = |length: Amount| length.whole_count().map(u64::from).ok_or(NO_MATCH);
    let unit_last = |input| {
        let (rest, least) = cardinal(input)?;
        let spanned = rest.after(any![To, Dash]);
        let unjoined = || {
            (rest.customs().digit_wise || has_two_number_words(input))
                .then(|| rest.skip(any![Comma]))
        };
        let next = spanned.or_else(|| rest.after(any![Or])).or_else(unjoined);
        let (rest, most) = undated_amount(next.ok_or(NO_MATCH)?)?;
        ensure(least.value + 1 == count(most)? || spanned.is_some() && least.value < count(most)?)?;
        ensure(!most.weak)?;
        Ok((rest, (counted(least.value, most)?, most)))
    };
    unit_last(input).or_else(|_: nom::Err<_>| {
        ensure(input.mentions(any![Or, Dash]))?;
        let (rest, least) = undated_amount(input)?;
        let (rest, most) = cardinal(rest.after(any![Or, Dash]).ok_or(NO_MATCH)?)?;
        let is_counted =
            rest.has(Kind::Unit) || rest.precedes_noun() || most.digits > 0 && rest.is_tight();
        ensure(count(least)? + 1 == most.value && !is_counted)?;
        Ok((rest, (least, counted(most.value, least)?)))
    })
}

/// "In 2 to 3 days" runs from the nearer to the further.
pub(super) fn spread(input: Input<'_>) -> Res<'_, Range> {
    let (rest, (marker, (near, far))) = marked(FROM_NOW, lengths)(input)?;
    let is_back = any![Ago, Earlier].has(marker);
    let (first, last) = if is_back { (far.negated(), near.negated()) } else { (near, far) };
    let [start, end] = [first, last].map(|amount| Some(Moment::anchored(Anchor::Offset(amount))));
    Ok((rest, Range { start, end, evidence: EVIDENT, ..Range::default() }))
}
