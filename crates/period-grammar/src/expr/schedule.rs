//! A recurrence as it was said.

use period_calendar::Unit;

use super::moment::Moment;
use super::range::Range;
use super::selector::Item;
use super::value::Amount;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Schedule {
    /// It happens whenever one of these does.
    pub(crate) patterns: Vec<Pattern>,
    /// From when and until when.
    pub(crate) bounds: Range,
    /// For how long it goes on, or how long each occurrence lasts if that is under a day.
    pub(crate) lengths: Vec<Amount>,
    pub(crate) count: Option<u32>,
    pub(crate) excepted: Vec<Pattern>,
    pub(crate) excepted_dates: Vec<Dates>,
    /// It has all the days of its bounds, also those that have passed: "10-12 December at 7pm".
    pub(crate) fills_bounds: bool,
}

/// Days that are there only once.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Dates {
    One(Moment),
    Range(Box<Range>),
}

/// Which days and times are picked, and how often.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pattern {
    /// The time from one round to the next.
    pub(crate) step: Option<Amount>,
    /// How many times in each round.
    pub(crate) times_per_step: Option<u32>,
    /// The unit that positions count in, if it is not the step's.
    pub(crate) within: Option<Unit>,
    /// Bit 0 is Monday.
    pub(crate) weekdays: u8,
    pub(crate) working_days: bool,
    /// Negative from the end.
    pub(crate) positions: Vec<(i16, Item)>,
    /// The only position came after "every", so it may be an interval.
    pub(crate) or_interval: bool,
    /// Bit 0 is January.
    pub(crate) months: u16,
    /// Month and day.
    pub(crate) dates: Vec<(u8, u8)>,
    pub(crate) weeks: Vec<i8>,
    pub(crate) holidays: Vec<u16>,
    /// Each time of day, with its end if it is a range.
    pub(crate) times: Vec<(Moment, Option<Moment>)>,
}

impl Pattern {
    pub(crate) fn names_days(&self) -> bool {
        self.weekdays != 0
            || self.working_days
            || !(self.positions.is_empty()
                && self.dates.is_empty()
                && self.weeks.is_empty()
                && self.holidays.is_empty())
    }

    /// Whether its ranges of hours and this one would give occurrences of different lengths, by the faces of the clock.
    pub(crate) fn has_other_hours_than(&self, other: &(Moment, Option<Moment>)) -> bool {
        let seconds = |time: &Moment| {
            time.clock.map(|clock| i32::from(clock.hour) * 3600 + i32::from(clock.seconds))
        };
        let length = |(start, end): &(Moment, Option<Moment>)| {
            Some((seconds(end.as_ref()?)? - seconds(start)?).rem_euclid(12 * 3600))
        };
        !self.is_finer_than_days()
            && self
                .times
                .iter()
                .filter_map(length)
                .any(|own| length(other).is_some_and(|other| own != other))
    }

    pub(crate) fn is_finer_than_days(&self) -> bool {
        self.step.is_some_and(|step| step.unit < Unit::Day)
    }
}
