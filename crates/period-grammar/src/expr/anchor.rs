//! What ties a moment to the reference time.

use period_calendar::Unit;
use period_calendar::internal::Stamp;
use time::Weekday;

use super::{Amount, Item, Level, Moment};

/// Without an anchor a moment repeats, and the preference picks an instance.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Anchor {
    #[default]
    None,
    Now,
    Timestamp(Stamp),
    /// The unit that many after the current one.
    Relative(Unit, i16),
    /// That long from now.
    Offset(Amount),
    /// The time between now and that long from now.
    Window(Amount),
    Phrase(u16),
    Derived(Box<Derived>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Derived {
    pub(crate) base: Moment,
    pub(crate) by: Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Derivation {
    Shift(Amount),
    /// The days of that length that follow the base, or lead up to it when negative.
    Beside(Amount),
    /// The nth item after the base, or before it when negative.
    Seek(Item, i16),
    /// The nth closest such weekday.
    Closest(Weekday, i16),
}

impl Anchor {
    pub(crate) fn derived(base: Moment, by: Derivation) -> Self {
        Self::Derived(Box::new(Derived { base, by }))
    }

    /// Like `derived`, but a length from now is an offset.
    pub(crate) fn moved(base: Moment, by: Derivation) -> Self {
        match (&base.anchor, by) {
            (Self::Now, Derivation::Shift(amount)) => Self::Offset(amount),
            _ => Self::derived(base, by),
        }
    }

    #[inline]
    pub(crate) fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub(super) fn phrase(&self) -> Option<u16> {
        match self {
            Self::Phrase(index) => Some(*index),
            Self::Derived(derived) => derived.base.anchor.phrase(),
            _ => None,
        }
    }

    /// The unit that it counts in.
    #[inline]
    pub(crate) fn unit(&self) -> Option<Unit> {
        match self {
            Self::Relative(unit, _) => Some(*unit),
            Self::Offset(amount) | Self::Window(amount) => Some(amount.unit),
            _ => None,
        }
    }

    /// The level of the period that it gives by itself.
    #[inline(always)]
    pub(super) fn level(&self) -> Option<Level> {
        Some(match self {
            Self::None => return None,
            Self::Relative(unit, _) => Level::of(*unit),
            Self::Offset(amount) if amount.unit >= Unit::Day => Level::Day,
            Self::Phrase(_) => Level::Day,
            Self::Derived(derived) => match derived.by {
                Derivation::Shift(amount) if amount.unit < Unit::Day => Level::Time,
                _ => Level::Day,
            },
            _ => Level::Time,
        })
    }
}
