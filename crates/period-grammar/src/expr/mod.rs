//! What a phrase says, with no word and no reference time in it.

mod anchor;
mod moment;
mod schedule;
mod selector;
mod settle;

use period_calendar::{Span, Unit};

pub(crate) use self::anchor::{Anchor, Derivation, Derived};
pub(crate) use self::moment::{Moment, Part};
pub(crate) use self::schedule::{Pattern, Schedule};
pub(crate) use self::selector::{Item, Level, Nth, Portion, Selector, Selectors};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Moment(Moment),
    Range(Range),
    Recurrence(Box<Schedule>),
    Duration(Amount),
}

impl Expr {
    /// The caller's phrases that a moment or a range is counted from.
    pub(crate) fn phrases(&self) -> Vec<u16> {
        match self {
            Self::Moment(moment) => moment.anchor.phrase().into_iter().collect(),
            Self::Range(range) => range
                .start
                .iter()
                .chain(&range.end)
                .filter_map(|side| side.anchor.phrase())
                .collect(),
            Self::Recurrence(_) | Self::Duration(_) => Vec::new(),
        }
    }

    /// Whether it is sure enough to be reported from running text.
    pub(crate) fn is_evident(&self) -> bool {
        match self {
            Self::Moment(moment) => moment.evidence >= EVIDENT,
            Self::Range(range) => range.evidence >= EVIDENT,
            Self::Recurrence(schedule) => schedule.evidence >= EVIDENT,
            Self::Duration(amount) => !amount.weak,
        }
    }

    /// Makes a moment or a range sure enough.
    pub(crate) fn vouch(&mut self) {
        if let Self::Moment(Moment { evidence, .. }) | Self::Range(Range { evidence, .. }) = self {
            *evidence = EVIDENT;
        }
    }
}

/// The evidence that one firm word gives. A weak word gives half, as does a marker before it.
pub(crate) const EVIDENT: u8 = 2;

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

/// A stretch between two moments, or from one. A side that is `None` is open unless there is a length.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Range {
    pub(crate) start: Option<Moment>,
    pub(crate) end: Option<Moment>,
    pub(crate) length: Option<Amount>,
    pub(crate) opening: Opening,
    /// It stops where `end` starts.
    pub(crate) excludes_end: bool,
    /// A part of the day was said before both ends: "the night from Friday to Saturday".
    pub(crate) is_in_day_part: bool,
    /// Where the ends are the first and last of a list, the items between them. All must adjoin.
    pub(crate) listed: Option<Box<[Moment]>>,
    pub(crate) evidence: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Opening {
    #[default]
    From,
    /// Like `From`, but the start lies in the past.
    Since,
    /// Its word is also "since", so an open range starts at the nearest instance.
    Either,
    /// It begins where `start` ends.
    After,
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
}
