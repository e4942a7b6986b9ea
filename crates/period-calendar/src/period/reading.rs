//! How a text was read: what it said, and what else it could mean.

use std::fmt;

use super::Period;

/// Another reading of the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    pub(super) value: Period,
    pub(super) reason: Reason,
}

impl Alternative {
    /// The value under this reading.
    pub fn value(&self) -> &Period {
        &self.value
    }

    /// What the text left open.
    pub fn reason(&self) -> Reason {
        self.reason
    }
}

named_enum! {
    /// Why a text has another reading. `Display` explains it in a few words.
    pub enum Reason {
        /// Day, month and year could be in another order.
        DateOrder = "date_order",
        /// The hour could be before or after noon.
        Meridiem = "meridiem",
        /// The weekday could be in another week.
        Weekday = "weekday",
        /// The clocks were put back, so the time occurs twice.
        RepeatedHour = "repeated_hour",
        /// The zone abbreviation has several meanings.
        Zone = "zone",
        /// An ordinal could be a position or an interval.
        Interval = "interval",
        /// The weekday contradicts its date.
        WeekdayMismatch = "weekday_mismatch",
        /// A length could be counted from now or in whole calendar units.
        Window = "window",
        /// The words could fit together in another way.
        Grouping = "grouping",
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::DateOrder => "day and month could be in another order",
            Self::Meridiem => "the hour could be before or after noon",
            Self::Weekday => "the weekday could be in another week",
            Self::RepeatedHour => "the clocks are put back, so this time occurs twice",
            Self::Zone => "the zone abbreviation has several meanings",
            Self::Interval => "the ordinal could be a position or an interval",
            Self::WeekdayMismatch => "the weekday does not match the date",
            Self::Window => "the length could count from now or in whole calendar units",
            Self::Grouping => "the words could fit together in another way",
        })
    }
}

named_enum! {
    /// A part of a date or time that a text can state.
    pub enum Field {
        /// The year.
        Year = "year",
        /// The month.
        Month = "month",
        /// The week.
        Week = "week",
        /// The day.
        Day = "day",
        /// The day of the week.
        Weekday = "weekday",
        /// The hour.
        Hour = "hour",
        /// The minute.
        Minute = "minute",
        /// The second.
        Second = "second",
        /// Whether it is before or after noon.
        Meridiem = "meridiem",
        /// The time zone.
        Zone = "zone",
    }
}

/// A set of [`Field`]s: see [`Period::said`].
///
/// ```
/// use period_calendar::{Field, Fields};
///
/// let said = Fields::from_iter([Field::Month, Field::Day]);
/// assert!(said.contains(Field::Day) && !said.contains(Field::Year));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Fields(u16);

impl Fields {
    /// The empty set, for constants of the sibling crates.
    #[doc(hidden)]
    pub const NONE: Self = Self(0);

    /// Whether `field` is in the set.
    #[inline]
    pub const fn contains(self, field: Field) -> bool {
        self.0 & 1 << field as u16 != 0
    }

    /// The set with `field` added, for constants of the sibling crates.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn with(self, field: Field) -> Self {
        Self(self.0 | 1 << field as u16)
    }

    /// The fields, in the order of [`Field::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Field> {
        Field::ALL.iter().copied().filter(move |field| self.contains(*field))
    }
}

impl std::ops::BitOr for Fields {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl FromIterator<Field> for Fields {
    fn from_iter<I: IntoIterator<Item = Field>>(fields: I) -> Self {
        fields.into_iter().fold(Self::default(), Self::with)
    }
}

impl fmt::Debug for Fields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
