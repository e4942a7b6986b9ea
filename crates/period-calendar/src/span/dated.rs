//! Spans against the calendar.

use time::OffsetDateTime;

use super::Span;
use crate::civil::{SECONDS_PER_DAY, add_months, civil_from_days};
use crate::error::out_of_range;
use crate::stamp::{MAX_SECONDS, MIN_SECONDS, Stamp};
use crate::unit::Part;
use crate::zone::wall_to_unix;
use crate::{Error, Unit, Zone};

impl Span {
    /// The instant this long after `from`, in `zone`.
    ///
    /// Years and months come first, keeping the day or else taking the month's last; then days, keeping the wall
    /// clock; then exact time.
    ///
    /// ```
    /// use period_calendar::{Span, Zone};
    /// use time::macros::datetime;
    ///
    /// let later = "1mo 2h".parse::<Span>()?.add_to(datetime!(2024-01-31 9:00 UTC), Zone::UTC)?;
    /// assert_eq!(later, datetime!(2024-02-29 11:00 UTC));
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn add_to(self, from: OffsetDateTime, zone: Zone) -> Result<OffsetDateTime, Error> {
        self.after(from.into(), zone)?.checked(zone)?.in_zone(zone).ok_or_else(out_of_range)
    }

    /// The exact length of this span when it is counted from `from`.
    ///
    /// ```
    /// use period_calendar::{Span, Zone};
    /// use time::macros::datetime;
    ///
    /// let day = "1d".parse::<Span>()?.length_from(datetime!(2024-03-30 12:00 UTC), Zone::named("Europe/Berlin")?)?;
    /// assert_eq!(day, time::Duration::hours(23));
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn length_from(self, from: OffsetDateTime, zone: Zone) -> Result<time::Duration, Error> {
        Ok(self.add_to(from, zone)? - from)
    }

    /// The span that leads from `from` to `to` in `zone`, using no part longer than that of `largest`.
    ///
    /// Its parts have one sign, and [`add_to`](Self::add_to) `from` gives `to`.
    ///
    /// ```
    /// use period_calendar::{Span, Unit, Zone};
    /// use time::macros::datetime;
    ///
    /// let (from, to) = (datetime!(2020-01-15 8:00 UTC), datetime!(2021-03-20 9:30 UTC));
    /// assert_eq!(Span::between(from, to, Unit::Year, Zone::UTC).to_string(), "1y 2mo 5d 1h 30m");
    /// assert_eq!(Span::between(from, to, Unit::Day, Zone::UTC).to_string(), "430d 1h 30m");
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn between(from: OffsetDateTime, to: OffsetDateTime, largest: Unit, zone: Zone) -> Self {
        let (from, to, largest) = (Stamp::from(from), Stamp::from(to), largest.measure().0);
        let sign = if to < from { -1 } else { 1 };
        let left = |months, days| to.nanoseconds() - moved(from, months, days, zone).nanoseconds();
        // Every first guess is at or just beyond the answer, and steps back until it does not overshoot.
        let settle = |guess: i64, overshoots: &dyn Fn(i64) -> bool| {
            (1..=guess * sign + 1)
                .rev()
                .map(|count| count * sign)
                .find(|count| !overshoots(*count))
                .unwrap_or(0)
        };
        let [first_day, last_day] = [from, to].map(|at| at.wall(zone).div_euclid(SECONDS_PER_DAY));
        let (mut months, mut days) = (0, 0);
        if matches!(largest, Part::Years | Part::Months) {
            let [first, last] = [first_day, last_day]
                .map(civil_from_days)
                .map(|(y, m, _)| i64::from(y) * 12 + i64::from(m));
            months = settle(last - first, &|months| left(months, 0) * i128::from(sign) < 0);
        }
        if largest != Part::Nanoseconds {
            days = settle(last_day - add_months(first_day, months), &|days| {
                left(months, days) * i128::from(sign) < 0
            });
        }
        let years = if largest == Part::Years { months / 12 } else { 0 };
        Self {
            years: years as i32,
            months: (months - years * 12) as i32,
            days,
            nanos: left(months, days),
        }
    }

    /// Months and days, if they are few enough to lead from one valid date to another.
    pub(crate) fn calendar_steps(self) -> Result<(i64, i64), Error> {
        let limit = (MAX_SECONDS - MIN_SECONDS) / SECONDS_PER_DAY + 1;
        let months = self.all_months() as i64;
        if months.abs() <= limit && self.days.abs() <= limit {
            Ok((months, self.days))
        } else {
            Err(out_of_range())
        }
    }

    fn after(self, from: Stamp, zone: Zone) -> Result<Stamp, Error> {
        let (months, days) = self.calendar_steps()?;
        moved(from, months, days, zone).plus(self.nanos)
    }
}

/// Moves the wall clock. No move at all keeps the instant, even in a repeated hour.
fn moved(from: Stamp, months: i64, days: i64, zone: Zone) -> Stamp {
    if months == 0 && days == 0 {
        return from;
    }
    Stamp {
        seconds: wall_to_unix(zone, moved_wall(from.wall(zone), months, days)).first,
        nanos: from.nanos,
    }
}

pub(crate) fn moved_wall(wall: i64, months: i64, days: i64) -> i64 {
    (add_months(wall.div_euclid(SECONDS_PER_DAY), months) + days) * SECONDS_PER_DAY
        + wall.rem_euclid(SECONDS_PER_DAY)
}
