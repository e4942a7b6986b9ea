//! Lengths, clock times, steps and zones, as they were said.

use period_calendar::{Span, Unit};

/// A length as it was said.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Amount {
    pub(crate) span: Span,
    /// The finest unit that was said.
    pub(crate) unit: Unit,
    /// Counts working days and working hours.
    pub(crate) business: bool,
    pub(crate) weak: bool,
}

impl Amount {
    pub(crate) fn of(count: i64, unit: Unit) -> Option<Self> {
        Some(Self { span: Span::of(count, unit).ok()?, unit, business: false, weak: false })
    }

    pub(crate) fn negated(self) -> Self {
        Self { span: -self.span, ..self }
    }

    /// How many of its unit it is, if it is a small whole number of them.
    pub(crate) fn whole_count(self) -> Option<u16> {
        let one = Span::of(1, self.unit).ok()?;
        let count = u16::try_from(self.span.fixed_nanoseconds() / one.fixed_nanoseconds()).ok()?;
        (one.checked_mul(count.into()).ok()? == self.span).then_some(count)
    }
}

/// "This", "next", "last" and their kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// That many after the current one.
    By(i16),
    /// The first to come, where "next" may pass over one.
    Coming,
}

impl Step {
    pub(crate) fn count(self) -> i16 {
        match self {
            Self::By(count) => count,
            Self::Coming => 1,
        }
    }
}

/// What an offset or a step counts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    /// "In two days", "this year".
    #[default]
    Now,
    /// "Two days later", "that year": what was last mentioned, or else now.
    LastMentioned,
}

/// A time of day as it was said.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Clock {
    pub(crate) hour: u8,
    /// Seconds after the hour; negative for "ten to".
    pub(crate) seconds: i16,
    pub(crate) nanos: u32,
    pub(crate) precision: Precision,
    pub(crate) dial: Dial,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precision {
    #[default]
    Hour,
    Minute,
    Second,
}

/// How far the way of saying an hour settles which half of the day it is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dial {
    /// A number or a word from 1 to 12.
    #[default]
    Spoken,
    /// `3:15`: literal where people count 24 hours.
    Digital,
    /// With a leading zero: literal unless a day part says otherwise.
    Padded,
    /// Only one hour of the day is called so.
    Fixed,
    /// Said with am or pm; the hour already counts to 24.
    Meridiem,
    Midnight,
    /// Whatever the clock shows at the reference time.
    Now,
}

/// A zone in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ZoneSaid {
    Known(period_calendar::Zone),
    Abbreviation(u16),
    /// That many minutes behind UTC, or else the end of a night: `22:00-06:00`.
    OffsetOrEnd(u16),
}
