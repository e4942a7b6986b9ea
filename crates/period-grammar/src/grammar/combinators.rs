//! The parsers that read single meanings, and the combinators that nom lacks.

use super::input::{Input, NO_MATCH, Res, Rule};
use crate::lex::Token;
use crate::lexicon::{Kind, Kinds, Sense, any};

/// A token that the lexer made without the lexicon: digits or a zone name.
#[inline(always)]
pub(crate) fn literal<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, &'a Token> + Copy {
    move |input| if input.has(kind) { Ok((input.advanced(), input.token())) } else { Err(NO_MATCH) }
}

#[inline(always)]
fn sided<'a>(kind: Kind, sides: u8) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    move |input| {
        input
            .take(Kinds::only(kind), sides)
            .map(|(rest, sense)| (rest, sense.value))
            .ok_or(NO_MATCH)
    }
}

/// A word of this kind, giving its value.
#[inline(always)]
pub(crate) fn word<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::EITHER_SIDE)
}

/// A marker of this kind that stands before what it marks.
#[inline(always)]
pub(crate) fn leading<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::BEFORE)
}

/// A marker of this kind that stands after what it marks.
#[inline(always)]
pub(crate) fn trailing<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Res<'a, i32> + Copy {
    sided(kind, Sense::AFTER)
}

/// What `inner` reads, with a marker of one of these kinds before it, after it or around it, as the lexicon says.
#[inline(always)]
pub(crate) fn marked<'a, T>(
    kinds: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, (Kind, T)> {
    move |input| {
        if !input.mentions(kinds) {
            return Err(NO_MATCH);
        }
        let opening = input.take(kinds, Sense::BEFORE | Sense::OPENS);
        let Some((inside, first)) = opening else {
            let (rest, value) = inner.parse(input)?;
            let rest = rest.skip_to(kinds, any![Filler, Of]).ok_or(NO_MATCH)?;
            return rest
                .take(kinds, Sense::AFTER)
                .map(|(rest, marker)| (rest, (marker.kind, value)))
                .ok_or(NO_MATCH);
        };
        let (rest, value) = inner.parse(inside)?;
        // The closing half decides: one opening word may begin several markers.
        let around = rest
            .take(kinds, Sense::CLOSES)
            .filter(|(_, last)| input.take(Kinds::only(last.kind), Sense::OPENS).is_some());
        let alone = || input.take(kinds, Sense::BEFORE).map(|(_, marker)| (rest, marker));
        let (rest, marker) = around
            .or_else(|| if first.is(Sense::BEFORE) { Some((rest, first)) } else { alone() })
            .ok_or(NO_MATCH)?;
        Ok((rest, (marker.kind, value)))
    }
}

/// A meaning of one of these kinds.
#[inline(always)]
pub(crate) fn one_of<'a>(kinds: Kinds) -> impl Fn(Input<'a>) -> Res<'a, Kind> + Copy {
    move |input| {
        input
            .take(kinds, Sense::EITHER_SIDE)
            .map(|(rest, sense)| (rest, sense.kind))
            .ok_or(NO_MATCH)
    }
}

/// What `inner` reads, if no space comes before it.
#[inline(always)]
pub(crate) fn tight<'a, T>(mut inner: impl Rule<'a, T>) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| if input.is_tight() { inner.parse(input) } else { Err(NO_MATCH) }
}

/// What `inner` reads after a sign of one of these kinds, with no space on either side of that.
#[inline(always)]
pub(crate) fn joined_by<'a, T>(signs: Kinds, inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    nom::sequence::preceded(tight(one_of(signs)), tight(inner))
}

/// What `inner` reads past a few words of these kinds.
#[inline(always)]
pub(crate) fn past<'a, T>(
    kinds: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| inner.parse(input.skip(kinds))
}

/// What `inner` reads at the first word of the kinds `wanted`, past a few `fillers`.
#[inline(always)]
pub(crate) fn at_next<'a, T>(
    wanted: Kinds,
    fillers: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| inner.parse(input.skip_to(wanted, fillers).ok_or(NO_MATCH)?)
}

/// Tries `inner` only in a run that has a word of one of these kinds.
#[inline(always)]
pub(crate) fn needing<'a, T>(
    kinds: Kinds,
    mut inner: impl Rule<'a, T>,
) -> impl FnMut(Input<'a>) -> Res<'a, T> {
    move |input| if input.mentions(kinds) { inner.parse(input) } else { Err(NO_MATCH) }
}

/// The result that is worth most; the earliest of those.
#[inline]
pub(crate) fn best<'a, T>(results: impl IntoIterator<Item = Res<'a, T>>) -> Res<'a, T> {
    let better = |best: (Input<'a>, T), next: (Input<'a>, T)| {
        if next.0.worth() > best.0.worth() { next } else { best }
    };
    results.into_iter().flatten().reduce(better).ok_or(NO_MATCH)
}
