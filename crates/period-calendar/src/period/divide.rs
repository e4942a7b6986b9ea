//! Periods and the calendar's own units: the month that holds a date, the weeks of a quarter.

use std::iter::FusedIterator;

use time::{OffsetDateTime, Weekday};

use super::{Period, period};
use crate::civil::{SECONDS_PER_DAY, civil_from_days, days_from_civil, weekday_of};
use crate::error::{error, out_of_range};
use crate::stamp::Stamp;
use crate::unit::{NANOS_PER_SECOND, Part};
use crate::zone::{offset_at, wall_to_unix};
use crate::{Error, ErrorKind, Grain, Unit, Zone};

/// A way to cut the calendar into units. Wherever one is asked for, a [`Unit`] will do, with weeks from Monday.
///
/// Quarters and half-years count from January, and decades and longer from years that end in 0. A fortnight begins
/// with the week of the date that it is counted from.
///
/// ```
/// use period_calendar::{Division, Period, Unit, Zone};
/// use time::Weekday;
/// use time::macros::datetime;
///
/// let weeks = Division::new(Unit::Week).with_week_start(Weekday::Sunday);
/// let week = Period::containing(datetime!(2024-03-13 12:00 UTC), weeks, Zone::UTC)?;
/// assert_eq!(week.start(), Some(datetime!(2024-03-10 0:00 UTC)));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Division {
    unit: Unit,
    week_start: Weekday,
}

impl Division {
    /// Cuts into `unit`s.
    pub const fn new(unit: Unit) -> Self {
        Self { unit, week_start: Weekday::Monday }
    }

    /// Sets the day on which weeks and fortnights begin.
    #[must_use]
    pub const fn with_week_start(self, week_start: Weekday) -> Self {
        Self { week_start, ..self }
    }

    /// The start of the unit that comes `index` units after the one that holds `at`.
    pub(super) fn boundary(self, at: Stamp, index: i64, zone: Zone) -> Result<Stamp, Error> {
        let (part, size) = self.unit.measure();
        let day = at.wall(zone).div_euclid(SECONDS_PER_DAY);
        let day = match part {
            Part::Nanoseconds => {
                let wall = at.nanoseconds()
                    + i128::from(offset_at(zone, at.seconds)) * i128::from(NANOS_PER_SECOND);
                return at
                    .plus(i128::from(index) * i128::from(size) - wall.rem_euclid(size.into()));
            }
            Part::Days if size == 1 => day + index,
            Part::Days => {
                let into_week = weekday_of(day).number_days_from_monday() + 7
                    - self.week_start.number_days_from_monday();
                day - i64::from(into_week % 7) + index * size
            }
            Part::Months | Part::Years => {
                let (size, (year, month, _)) =
                    (if part == Part::Years { size * 12 } else { size }, civil_from_days(day));
                let months =
                    ((i64::from(year) * 12 + i64::from(month) - 1).div_euclid(size) + index) * size;
                let year = i32::try_from(months.div_euclid(12)).map_err(|_| out_of_range())?;
                days_from_civil(year, months.rem_euclid(12) as u8 + 1, 1)
            }
        };
        Ok(Stamp::at(wall_to_unix(zone, day * SECONDS_PER_DAY).first))
    }

    fn range(self, at: Stamp, from: i64, to: i64, zone: Zone) -> Result<Period, Error> {
        period(
            Some(self.boundary(at, from, zone)?),
            Some(self.boundary(at, to, zone)?),
            self.unit.grain(),
            zone,
        )
    }
}

impl From<Unit> for Division {
    fn from(unit: Unit) -> Self {
        Self::new(unit)
    }
}

named_enum! {
    /// Which day stands for a longer period: see [`Period::to_day`].
    pub enum DayChoice {
        /// The first day.
        First = "first",
        /// The day in the middle; of two, the earlier.
        Middle = "middle",
        /// The last day that is part of the period.
        Last = "last",
    }
}

const DAYS: Division = Division::new(Unit::Day);

impl Period {
    /// The day, week, month or other unit that holds `at`.
    pub fn containing(
        at: OffsetDateTime,
        unit: impl Into<Division>,
        zone: Zone,
    ) -> Result<Self, Error> {
        unit.into().range(at.into(), 0, 1, zone)
    }

    /// Reduces the period to one of its days.
    ///
    /// ```
    /// use period_calendar::{DayChoice, Period, Unit, Zone};
    /// use time::macros::{date, datetime};
    ///
    /// let february = Period::containing(datetime!(2024-02-10 0:00 UTC), Unit::Month, Zone::UTC)?;
    /// assert_eq!(february.to_day(DayChoice::Last)?, Period::day(date!(2024-02-29), Zone::UTC)?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn to_day(&self, choice: DayChoice) -> Result<Self, Error> {
        let (at, index) = match choice {
            DayChoice::First => (self.first_moment()?, 0),
            DayChoice::Last => (self.last_moment()?, 0),
            DayChoice::Middle => {
                let day = |at: Stamp| at.wall(self.zone).div_euclid(SECONDS_PER_DAY);
                let first = self.first_moment()?;
                (first, (day(self.last_moment()?) - day(first)) / 2)
            }
        };
        DAYS.range(at, index, index + 1, self.zone)
    }

    /// The first day after this period that is the last of a week, month, quarter or longer unit.
    ///
    /// ```
    /// use period_calendar::{Period, Unit, Zone};
    /// use time::macros::date;
    ///
    /// let close = Period::day(date!(2024-02-10), Zone::UTC)?.next_end(Unit::Quarter)?;
    /// assert_eq!(close, Period::day(date!(2024-03-31), Zone::UTC)?);
    /// assert_eq!(close.next_end(Unit::Quarter)?, Period::day(date!(2024-06-30), Zone::UTC)?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn next_end(&self, unit: impl Into<Division>) -> Result<Self, Error> {
        let division = unit.into();
        if division.unit < Unit::Day {
            return Err(error(
                ErrorKind::Unsupported,
                format!("`{}` is too short to have a last day", division.unit),
            ));
        }
        let next_day = DAYS.boundary(self.last_moment()?, 1, self.zone)?;
        DAYS.range(division.boundary(next_day, 1, self.zone)?.plus(-1)?, 0, 1, self.zone)
    }

    /// The last `count` units up to the end of this period, of which the latest may be cut short.
    ///
    /// ```
    /// use period_calendar::{Period, Unit, Zone};
    /// use time::macros::date;
    ///
    /// let to_date = Period::day(date!(2024-03-13), Zone::UTC)?.trailing(3, Unit::Month)?;
    /// assert_eq!(to_date.to_string(), "2024-01-01T00:00:00Z/2024-03-14T00:00:00Z");
    /// assert_eq!(to_date.split(Unit::Month)?.count(), 3);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn trailing(&self, count: u32, unit: impl Into<Division>) -> Result<Self, Error> {
        if count == 0 {
            return Err(error(ErrorKind::InvalidRange, "the number of units must be at least 1"));
        }
        let (division, end) = (unit.into(), self.side(usize::from(!self.is_point())));
        // An instant at a boundary ends the unit before it, as the end of a range does.
        let last = end.ok_or_else(|| open_side("end"))?.plus(-1)?;
        let start = division.boundary(last, 1 - i64::from(count), self.zone)?;
        period(Some(start), end, self.grain.min(division.unit.grain()), self.zone)
    }

    /// Cuts the period wherever a new unit begins. The first and last piece may be shorter than the unit.
    ///
    /// The pieces come lazily; with an open end they go on to the year 9999. An instant has none.
    ///
    /// ```
    /// use period_calendar::{Period, Unit, Zone};
    /// use time::macros::datetime;
    ///
    /// let may = Period::containing(datetime!(2024-05-01 0:00 UTC), Unit::Month, Zone::UTC)?;
    /// let days: Vec<_> = may.split(Unit::Week)?.filter_map(|week| Some(week.length()?.whole_days())).collect();
    /// assert_eq!(days, [5, 7, 7, 7, 5]);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn split(&self, unit: impl Into<Division>) -> Result<Pieces, Error> {
        self.refuse_recurrence("split")?;
        let next = self.first_moment()?;
        let end = if self.is_point() { next } else { self.bound(1) };
        Ok(Pieces { next, end, division: unit.into(), grain: self.grain, zone: self.zone })
    }

    fn first_moment(&self) -> Result<Stamp, Error> {
        self.side(0).ok_or_else(|| open_side("start"))
    }

    fn last_moment(&self) -> Result<Stamp, Error> {
        if self.is_point() {
            return self.first_moment();
        }
        Ok(self.side(1).ok_or_else(|| open_side("end"))?.plus(-1)?.max(self.bound(0)))
    }
}

#[cold]
fn open_side(side: &str) -> Error {
    error(ErrorKind::InvalidRange, format!("the range has no {side}"))
}

/// The pieces of a period: see [`Period::split`].
#[derive(Clone, Debug)]
pub struct Pieces {
    next: Stamp,
    end: Stamp,
    division: Division,
    /// Of the whole period, which a piece that is cut short takes if it is finer.
    grain: Grain,
    zone: Zone,
}

impl Iterator for Pieces {
    type Item = Period;

    fn next(&mut self) -> Option<Period> {
        let (start, zone) = (self.next, self.zone);
        if start >= self.end {
            return None;
        }
        let boundary = |index| self.division.boundary(start, index, zone).ok();
        // Clocks that are put back across midnight show a day again after the next has begun.
        let unit_end = (1..).map_while(boundary).find(|end| *end > start)?;
        let (end, mut grain) = (unit_end.min(self.end), self.division.unit.grain());
        if end != unit_end || boundary(0) != Some(start) {
            grain = grain.min(self.grain);
        }
        let piece = period(Some(start), Some(end), grain, zone).ok()?;
        self.next = end;
        Some(piece)
    }
}

impl FusedIterator for Pieces {}
