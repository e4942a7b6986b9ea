//! What a phrase says, with no word and no reference time in it.

mod complete;
mod moment;
mod part;
mod range;
mod schedule;
mod selector;
mod settle;
mod timestamp;
mod value;

pub(crate) use self::moment::{Anchor, Derivation, Derived, Moment};
pub(crate) use self::part::Part;
pub(crate) use self::range::{Opening, Range, Repeats};
pub(crate) use self::schedule::{Dates, Pattern, Schedule};
pub(crate) use self::selector::{Item, Level, Nth, Portion, Selector};
pub(crate) use self::timestamp::Timestamp;
pub(crate) use self::value::{Amount, Clock, Dial, Origin, Precision, Step, ZoneSaid};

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
}
