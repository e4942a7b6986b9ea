//! The words that open a range or limit it.

use crate::expr::Opening;
use crate::grammar::chooser::{Candidate, moments};
use crate::grammar::compose::Found;
use crate::grammar::input::Input;
use crate::grammar::kinds::{BOUNDS, LIMITS, NAMES, OPENERS};
use crate::lexicon::{Kind, Kinds, Sense, any};

/// What the words around the first moment allow.
#[derive(Clone, Copy, Default)]
pub(super) struct Opener {
    pub(super) kinds: Kinds,
    /// The range may be left open.
    pub(super) may_stand_alone: bool,
    /// It is that only by a weak word.
    pub(super) is_weak: bool,
    /// It comes after its moment.
    pub(super) trails: bool,
}

impl Opener {
    pub(super) fn read(input: Input<'_>, sides: u8) -> Option<(Input<'_>, Self)> {
        let trails = sides == Sense::AFTER;
        let (rest, _) =
            input.take(OPENERS, sides).filter(|&(rest, _)| !trails || !leads_on(input, rest))?;
        let kinds =
            input.kinds().within(OPENERS).filter(|kind| input.take(*kind.alone(), sides).is_some());
        let kinds = kinds.fold(Kinds::NONE, |all, kind| all.union(*kind.alone()));
        let alone = input.take(any![Starting, Since, After], sides & !Sense::OPENS);
        let is_weak = alone.is_some_and(|(_, sense)| sense.is(Sense::WEAK));
        Some((rest, Self { kinds, may_stand_alone: alone.is_some(), is_weak, trails }))
    }

    /// With the second half of the marker, if that follows the moment: "from Monday on".
    pub(super) fn closed(self, input: Input<'_>) -> (Input<'_>, Self) {
        let closer = input
            .skip_to(OPENERS, any![Filler])
            .and_then(|rest| rest.take(any![Starting, Since, From], Sense::AFTER | Sense::CLOSES));
        match closer {
            None => (input, self),
            Some((rest, Sense { kind: Kind::From, .. })) => (rest, self),
            Some((rest, closer)) => {
                let kinds = if closer.kind == Kind::Starting {
                    self.kinds.without(any![Since])
                } else {
                    self.kinds
                };
                (rest, Self { kinds, may_stand_alone: true, is_weak: false, ..self })
            }
        }
    }

    /// After a day, a word for both "since" and "from" is the second.
    pub(super) fn in_context(self, has_context: bool) -> Self {
        let starts = has_context && self.kinds.has(Kind::Starting);
        Self { kinds: if starts { self.kinds.without(any![Since]) } else { self.kinds }, ..self }
    }

    pub(super) fn opening(self) -> Opening {
        match self.kinds {
            kinds if kinds.has(Kind::Since) && !kinds.has(Kind::Starting) => Opening::Since,
            kinds if kinds.has(Kind::Since) => Opening::Either,
            kinds if kinds.has(Kind::After) && !kinds.meets(any![From, Starting]) => Opening::After,
            _ => Opening::From,
        }
    }
}

/// Each moment after "until" or "before", and whether the range stops short of it.
pub(super) fn limits<'a>(input: Input<'a>, found: Found<'_, 'a, (Candidate<'a>, bool)>) {
    let sides = Sense::BEFORE | Sense::OPENS;
    let Some((rest, marker)) = input.take(any![Until], sides).or_else(|| input.take(LIMITS, sides))
    else {
        return;
    };
    for end in moments(rest.skip(any![To])) {
        let closed =
            trailing_marker(end.rest, LIMITS, Sense::AFTER | Sense::CLOSES).map(|(rest, _)| rest);
        if let Some(rest) = closed.or(marker.is(Sense::BEFORE).then_some(end.rest)) {
            found(rest, (end, marker.kind == Kind::Before));
        }
    }
}

pub(super) fn trailing_marker(
    input: Input<'_>,
    kinds: Kinds,
    sides: u8,
) -> Option<(Input<'_>, Sense)> {
    let marker = input.skip_to(kinds, any![Filler, At, On, Of])?;
    marker.take(kinds, sides).filter(|&(rest, _)| !leads_on(marker, rest))
}

/// In "after 2010 or before 2000" the second marker goes with what follows it.
fn leads_on(marker: Input<'_>, rest: Input<'_>) -> bool {
    marker.take(BOUNDS, Sense::BEFORE).is_some() && rest.skip(any![Article]).has_any(NAMES)
}

/// Whether a marker after a length makes it a step or an offset.
pub(super) fn is_marked_after(input: Input<'_>) -> bool {
    const MARKERS: Kinds = any![Every, Per, In, Later, Ago, Earlier, MoreThan, LessThan];
    input
        .skip_to(MARKERS, any![On, At])
        .and_then(|rest| rest.take(MARKERS, Sense::AFTER))
        .is_some_and(|(_, marker)| !marker.is(Sense::BEFORE))
}
