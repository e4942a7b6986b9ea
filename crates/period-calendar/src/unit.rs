//! Units of length, and the grain of a value.

use std::fmt;

named_enum! {
    /// The finest unit that was said. Finer grains are less than coarser ones.
    ///
    /// ```
    /// use period_calendar::Grain;
    ///
    /// assert!(Grain::Hour < "day".parse()?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub enum Grain {
        /// A second, or any fraction of one.
        Second = "second",
        /// A minute.
        Minute = "minute",
        /// An hour.
        Hour = "hour",
        /// A day.
        Day = "day",
        /// A week.
        Week = "week",
        /// A month.
        Month = "month",
        /// A quarter of a year.
        Quarter = "quarter",
        /// A season.
        Season = "season",
        /// A year.
        Year = "year",
        /// A decade.
        Decade = "decade",
        /// A century.
        Century = "century",
    }
}

named_enum! {
    /// A unit that a [`Span`](crate::Span) is counted in. Shorter units are less than longer ones.
    ///
    /// ```
    /// use period_calendar::{Grain, Unit};
    ///
    /// assert_eq!("fortnight".parse::<Unit>()?.grain(), Grain::Week);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub enum Unit {
        /// A billionth of a second.
        Nanosecond = "nanosecond",
        /// A millionth of a second.
        Microsecond = "microsecond",
        /// A thousandth of a second.
        Millisecond = "millisecond",
        /// A second.
        Second = "second",
        /// 60 seconds.
        Minute = "minute",
        /// 60 minutes.
        Hour = "hour",
        /// A calendar day; 24 hours as a fixed length.
        Day = "day",
        /// 7 days.
        Week = "week",
        /// 14 days.
        Fortnight = "fortnight",
        /// A calendar month; 30 days as a fixed length.
        Month = "month",
        /// 3 months.
        Quarter = "quarter",
        /// 6 months.
        HalfYear = "half_year",
        /// A calendar year; 365 days as a fixed length.
        Year = "year",
        /// 10 years.
        Decade = "decade",
        /// 100 years.
        Century = "century",
        /// 1000 years.
        Millennium = "millennium",
    }
}

pub(crate) const NANOS_PER_SECOND: i64 = 1_000_000_000;
pub(crate) const NANOS_PER_DAY: i64 = 86_400 * NANOS_PER_SECOND;

/// The four parts of a span, which do not convert into each other without a date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Nanoseconds,
    Days,
    Months,
    Years,
}

impl Unit {
    /// The grain of a value that was said in this unit.
    #[inline]
    pub const fn grain(self) -> Grain {
        match self {
            Self::Nanosecond | Self::Microsecond | Self::Millisecond | Self::Second => {
                Grain::Second
            }
            Self::Minute => Grain::Minute,
            Self::Hour => Grain::Hour,
            Self::Day => Grain::Day,
            Self::Week | Self::Fortnight => Grain::Week,
            Self::Month => Grain::Month,
            Self::Quarter | Self::HalfYear => Grain::Quarter,
            Self::Year => Grain::Year,
            Self::Decade => Grain::Decade,
            Self::Century | Self::Millennium => Grain::Century,
        }
    }

    /// The part of a span that this unit counts in, and how many of that part it is.
    #[inline]
    pub(crate) const fn measure(self) -> (Part, i64) {
        match self {
            Self::Nanosecond => (Part::Nanoseconds, 1),
            Self::Microsecond => (Part::Nanoseconds, 1_000),
            Self::Millisecond => (Part::Nanoseconds, 1_000_000),
            Self::Second => (Part::Nanoseconds, NANOS_PER_SECOND),
            Self::Minute => (Part::Nanoseconds, 60 * NANOS_PER_SECOND),
            Self::Hour => (Part::Nanoseconds, 3_600 * NANOS_PER_SECOND),
            Self::Day => (Part::Days, 1),
            Self::Week => (Part::Days, 7),
            Self::Fortnight => (Part::Days, 14),
            Self::Month => (Part::Months, 1),
            Self::Quarter => (Part::Months, 3),
            Self::HalfYear => (Part::Months, 6),
            Self::Year => (Part::Years, 1),
            Self::Decade => (Part::Years, 10),
            Self::Century => (Part::Years, 100),
            Self::Millennium => (Part::Years, 1_000),
        }
    }
}

/// A unit's fixed length in nanoseconds: 24 hours a day, 30 days a month, 365 days a year.
#[inline]
pub const fn fixed_length(unit: Unit) -> i128 {
    let (part, size) = unit.measure();
    let one = match part {
        Part::Nanoseconds => 1,
        Part::Days => NANOS_PER_DAY,
        Part::Months => 30 * NANOS_PER_DAY,
        Part::Years => 365 * NANOS_PER_DAY,
    };
    one as i128 * size as i128
}

impl fmt::Display for Grain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
