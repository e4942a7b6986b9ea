//! A range as it was said.

use super::moment::Moment;
use super::value::Amount;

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
    /// Its open side stops at the edge of the day: "tomorrow after 4pm".
    pub(crate) is_within_day: bool,
    pub(crate) repeats: Option<Repeats>,
}

/// How often an interval of ISO 8601 occurs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeats {
    Times(u32),
    Forever,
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
