//! Working days and working hours.

use std::collections::BTreeSet;

use time::{Date, Duration, PrimitiveDateTime, Time, Weekday};

use crate::error::{error, out_of_range};
use crate::{Error, ErrorKind, HolidayRule};

/// A working week, working hours and holidays. The default is Monday to Friday, 09:00 to 17:00, without holidays.
///
/// It counts in wall time.
///
/// ```
/// use period_calendar::BusinessTime;
/// use time::Duration;
/// use time::macros::{date, datetime};
///
/// let office = BusinessTime::default().with_holidays([date!(2024-04-01)]);
/// let friday = datetime!(2024-03-29 16:00);
/// assert_eq!(office.add_days(friday, 1)?, datetime!(2024-04-02 16:00));
/// assert_eq!(office.add_time(friday, Duration::hours(3))?, datetime!(2024-04-02 11:00));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BusinessTime {
    /// Bit 0 is Monday. Never zero.
    weekdays: u8,
    opens: Time,
    day_length: Duration,
    holidays: BTreeSet<Date>,
    holiday_rules: Vec<HolidayRule>,
}

impl Default for BusinessTime {
    fn default() -> Self {
        Self {
            weekdays: 0b1_1111,
            opens: time::macros::time!(9:00),
            day_length: Duration::hours(8),
            holidays: BTreeSet::new(),
            holiday_rules: Vec::new(),
        }
    }
}

fn bit(weekday: Weekday) -> u8 {
    1 << weekday.number_days_from_monday()
}

impl BusinessTime {
    /// Sets the days of the week that are worked. There must be at least one.
    pub fn with_weekdays(
        mut self,
        weekdays: impl IntoIterator<Item = Weekday>,
    ) -> Result<Self, Error> {
        self.weekdays = weekdays.into_iter().fold(0, |set, weekday| set | bit(weekday));
        if self.weekdays == 0 {
            return Err(error(ErrorKind::InvalidRule, "a working week needs at least one day"));
        }
        Ok(self)
    }

    /// Sets the working hours, which lie within one day. To close at midnight is to close at the end of the day.
    pub fn with_hours(mut self, opens: Time, closes: Time) -> Result<Self, Error> {
        let day_end = if closes == Time::MIDNIGHT { Duration::DAY } else { Duration::ZERO };
        (self.opens, self.day_length) = (opens, closes - opens + day_end);
        if !self.day_length.is_positive() {
            return Err(error(
                ErrorKind::InvalidRange,
                "working hours must end after they start, on the same day",
            ));
        }
        Ok(self)
    }

    /// Adds dates that are not worked.
    #[must_use]
    pub fn with_holidays(mut self, dates: impl IntoIterator<Item = Date>) -> Self {
        self.holidays.extend(dates);
        self
    }

    /// Adds holidays that come back every year.
    #[must_use]
    pub fn with_holiday_rules(mut self, rules: impl IntoIterator<Item = HolidayRule>) -> Self {
        self.holiday_rules.extend(rules);
        self
    }

    /// Every holiday: the single dates, then the rules. For the sibling crates.
    #[doc(hidden)]
    pub fn holidays(&self) -> impl Iterator<Item = HolidayRule> {
        self.holidays
            .iter()
            .copied()
            .map(HolidayRule::from)
            .chain(self.holiday_rules.iter().cloned())
    }

    /// The days of the week that are worked, from Monday. For the sibling crates.
    #[doc(hidden)]
    pub fn weekdays(&self) -> impl Iterator<Item = Weekday> + use<> {
        let set = self.weekdays;
        (0..7)
            .map(|days| Weekday::Monday.nth_next(days))
            .filter(move |weekday| set & bit(*weekday) != 0)
    }

    /// The working time in one working day. For the sibling crates.
    #[doc(hidden)]
    pub fn day_length(&self) -> Duration {
        self.day_length
    }

    /// Whether a date is in the working week and no holiday.
    pub fn is_working_day(&self, date: Date) -> bool {
        self.in_working_week(date) && self.holidays_within(date, date) == 0
    }

    /// The same clock time on the `count`th working day after `from`, or before it if `count` is negative.
    pub fn add_days(
        &self,
        from: PrimitiveDateTime,
        count: i64,
    ) -> Result<PrimitiveDateTime, Error> {
        Ok(from.replace_date(self.nth_working_day(from.date(), count).ok_or_else(out_of_range)?))
    }

    /// The time at which `length` of work is done, or had to begin if it is negative.
    ///
    /// Work that fills a day ends at that day's close, not at the next opening.
    pub fn add_time(
        &self,
        from: PrimitiveDateTime,
        length: Duration,
    ) -> Result<PrimitiveDateTime, Error> {
        if length.is_zero() {
            return Ok(from);
        }
        let (day, forward) = (self.day_length.whole_nanoseconds(), length.is_positive());
        let done_today = match self.is_working_day(from.date()) {
            true => (from.time() - self.opens).whole_nanoseconds().clamp(0, day),
            false if forward => day,
            false => 0,
        };
        let target = done_today + length.whole_nanoseconds();
        let days = (target - i128::from(forward)).div_euclid(day);
        let date =
            i64::try_from(days).ok().and_then(|days| self.nth_working_day(from.date(), days));
        let since_opening = Duration::nanoseconds((target - days * day) as i64);
        date.and_then(|date| date.with_time(self.opens).checked_add(since_opening))
            .ok_or_else(out_of_range)
    }

    fn in_working_week(&self, date: Date) -> bool {
        self.weekdays & bit(date.weekday()) != 0
    }

    /// Jumps as if there were no holidays, then makes up for those that were passed.
    fn nth_working_day(&self, mut date: Date, count: i64) -> Option<Date> {
        let forward = count > 0;
        let step = |date: Date| if forward { date.next_day() } else { date.previous_day() };
        let per_week = u64::from(self.weekdays.count_ones());
        let mut left = count.unsigned_abs();
        while left > 0 {
            let first = step(date)?;
            let jump = i32::try_from((left - 1) / per_week).ok()?.checked_mul(if forward {
                7
            } else {
                -7
            })?;
            date = Date::from_julian_day(date.to_julian_day().checked_add(jump)?).ok()?;
            for _ in 0..=(left - 1) % per_week {
                date = std::iter::successors(step(date), |date| step(*date))
                    .find(|date| self.in_working_week(*date))?;
            }
            left = self.holidays_within(first.min(date), first.max(date)) as u64;
        }
        Some(date)
    }

    /// How many days of the working week from `first` to `last` are holidays.
    fn holidays_within(&self, first: Date, last: Date) -> usize {
        let in_year = |year| self.holiday_rules.iter().flat_map(move |rule| rule.dates_in(year));
        let by_rule = (first.year()..=last.year())
            .flat_map(in_year)
            .filter(|date| (first..=last).contains(date));
        let all = by_rule.chain(self.holidays.range(first..=last).copied());
        all.filter(|date| self.in_working_week(*date)).collect::<BTreeSet<_>>().len()
    }
}
