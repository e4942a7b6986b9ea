//! The fields of a timestamp that a program wrote.

use time::Weekday;

use super::moment::Moment;
use super::selector::Selector;
use super::value::{Clock, ZoneSaid};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Timestamp {
    /// The year, the month or week, and the day.
    pub(crate) selectors: [Option<Selector>; 3],
    pub(crate) weekday: Option<Weekday>,
    pub(crate) clock: Option<Clock>,
    pub(crate) zone: Option<ZoneSaid>,
}

impl Timestamp {
    pub(crate) fn has_date(&self) -> bool {
        self.selectors.iter().any(Option::is_some)
    }

    pub(super) fn add_to(self, moment: &mut Moment) {
        self.selectors.into_iter().flatten().for_each(|selector| moment.set(selector));
        moment.weekday = moment.weekday.or(self.weekday);
        moment.clock = moment.clock.or(self.clock);
        moment.zone = moment.zone.or(self.zone);
    }
}

impl From<Timestamp> for Moment {
    fn from(said: Timestamp) -> Self {
        let mut moment = Self::EMPTY;
        said.add_to(&mut moment);
        moment
    }
}
