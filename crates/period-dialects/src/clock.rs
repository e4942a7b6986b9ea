//! Date arithmetic as C programs do it: fields are added to, and what overflows runs on into the next month.

use period_calendar::internal::{
    Stamp, civil_from_days, days_from_civil, days_in_month, designation, error, instant, offset_at,
    out_of_range, wall_to_unix, weekday_of,
};
use period_calendar::{Error, ErrorKind, Grain, Period, Span, Unit, Zone};
use time::{Month, OffsetDateTime};

pub(crate) const DAY: i128 = 86_400;
pub(crate) const SECOND: i128 = 1_000_000_000;

/// An instant in a zone.
#[derive(Clone, Copy)]
pub(crate) struct Now {
    /// Nanoseconds since 1970.
    pub(crate) nanos: i128,
    pub(crate) zone: Zone,
}

impl Now {
    pub(crate) fn new(at: OffsetDateTime, zone: Zone) -> Self {
        Self { nanos: at.unix_timestamp_nanos(), zone }
    }

    /// The instant at a wall time. A skipped time moves forward by the gap, and a repeated time is the earlier one.
    pub(crate) fn at_wall(day: i128, second: i128, zone: Zone) -> Result<Self, Error> {
        Ok(Self {
            nanos: i128::from(wall_to_unix(zone, bounded(day * DAY + second)?).first) * SECOND,
            zone,
        })
    }

    pub(crate) fn plus(self, nanos: i128) -> Result<Self, Error> {
        bounded((self.nanos + nanos) / SECOND)?;
        Ok(Self { nanos: self.nanos + nanos, ..self })
    }

    pub(crate) fn stamp(self) -> Stamp {
        Stamp {
            seconds: self.nanos.div_euclid(SECOND) as i64,
            nanos: self.nanos.rem_euclid(SECOND) as u32,
        }
    }

    pub(crate) fn offset(self) -> i128 {
        offset_at(self.zone, self.stamp().seconds).into()
    }

    /// The local day number and second of the day.
    pub(crate) fn wall(self) -> (i128, i128) {
        let wall = self.nanos.div_euclid(SECOND) + self.offset();
        (wall.div_euclid(DAY), wall.rem_euclid(DAY))
    }

    pub(crate) fn day(self) -> i128 {
        self.wall().0
    }

    pub(crate) fn year(self) -> i128 {
        civil_from_days(self.day() as i64).0.into()
    }

    pub(crate) fn is_dst(self) -> bool {
        designation(self.zone, self.stamp().seconds).is_some_and(|(_, is_dst)| is_dst)
    }

    /// The later instant with the same wall time, when the clocks are put back.
    pub(crate) fn repeated(self) -> Option<Self> {
        let later = wall_to_unix(self.zone, self.stamp().seconds + self.offset() as i64).repeated?;
        Some(Self { nanos: i128::from(later) * SECOND, ..self })
    }

    /// The same clock time on another day, as `mktime` finds it when `tm_isdst` is left as it was: across a change
    /// of daylight saving it is the offset that stays, and the wall clock that moves.
    pub(crate) fn on_day_keeping_dst(self, day: i128) -> Result<Self, Error> {
        let same_offset = self.plus((day - self.day()) * DAY * SECOND)?;
        let same_wall =
            Self::at_wall(day, self.wall().1, self.zone)?.plus(self.stamp().nanos.into())?;
        let keeps_offset =
            same_offset.offset() == self.offset() || same_wall.is_dst() != self.is_dst();
        Ok(if keeps_offset { same_offset } else { same_wall })
    }

    pub(crate) fn instant(self, grain: Grain) -> Result<Period, Error> {
        instant(self.stamp(), grain, self.zone)
    }
}

/// Refuses seconds that are far outside the valid years, before they can overflow anything.
fn bounded(seconds: i128) -> Result<i64, Error> {
    if seconds.abs() < 1 << 40 { Ok(seconds as i64) } else { Err(out_of_range()) }
}

/// The day number of a date that must exist.
pub(crate) fn day_number(year: i128, month: i128, day: i128) -> Result<i128, Error> {
    let invalid = |message| Err(error(ErrorKind::InvalidDate, message));
    let year = i32::try_from(year)
        .ok()
        .filter(|year| (-9999..=9999).contains(year))
        .ok_or_else(out_of_range)?;
    let Some(month) = u8::try_from(month).ok().and_then(|month| Month::try_from(month).ok()) else {
        return invalid(format!("there is no month {month}"));
    };
    if !(1..=days_in_month(year, month.into()).into()).contains(&day) {
        return invalid(format!("{month} {year} has no day {day}"));
    }
    Ok(days_from_civil(year, month.into(), day as u8).into())
}

/// Days since Sunday.
pub(crate) fn weekday(day: i128) -> i128 {
    weekday_of(day as i64).number_days_from_sunday().into()
}

/// A time of day as it was written.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clock {
    pub(crate) hour: i128,
    pub(crate) minute: Option<i128>,
    pub(crate) second: Option<i128>,
    pub(crate) is_pm: Option<bool>,
}

impl Clock {
    pub(crate) fn second_of_day(self) -> Result<i128, Error> {
        let (minute, second) = (self.minute.unwrap_or(0), self.second.unwrap_or(0));
        let hours = if self.is_pm.is_some() { 1..=12 } else { 0..=23 };
        for (name, value, valid) in
            [("hour", self.hour, hours), ("minute", minute, 0..=59), ("second", second, 0..=59)]
        {
            if !valid.contains(&value) {
                let message =
                    format!("the {name} must be {} to {}, not {value}", valid.start(), valid.end());
                return Err(error(ErrorKind::InvalidTime, message));
            }
        }
        let hour = self.is_pm.map_or(self.hour, |is_pm| self.hour % 12 + 12 * i128::from(is_pm));
        Ok(hour * 3_600 + minute * 60 + second)
    }

    pub(crate) fn grain(self) -> Grain {
        self.second
            .map(|_| Grain::Second)
            .or(self.minute.map(|_| Grain::Minute))
            .unwrap_or(Grain::Hour)
    }
}

/// The sum of relative items.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shift {
    months: i128,
    days: i128,
    pub(crate) nanos: i128,
    /// The finest unit among them; `None` when there are no items.
    pub(crate) grain: Option<Grain>,
}

impl Shift {
    /// Adds `count` units; a count of [`Unit::Nanosecond`] is how fractions of a second come in.
    pub(crate) fn add(&mut self, count: i128, unit: Unit) {
        let one = Span::of(1, unit).unwrap_or_default();
        self.months += count * i128::from(one.years() * 12 + one.months());
        self.days += count * i128::from(one.days());
        self.nanos += count * one.nanoseconds();
        self.grain = Some(self.finest(unit.grain()));
    }

    pub(crate) fn finest(self, grain: Grain) -> Grain {
        self.grain.map_or(grain, |own| own.min(grain))
    }

    /// Where the months and days lead: one month after 31 January is 2 or 3 March.
    pub(crate) fn day_after(self, day: i128) -> Result<i128, Error> {
        let (year, month, day) = civil_from_days(bounded(day * DAY)? / DAY as i64);
        let months = i128::from(year) * 12 + i128::from(month) - 1 + self.months;
        let year = i32::try_from(months.div_euclid(12)).map_err(|_| out_of_range())?;
        Ok(i128::from(days_from_civil(year, months.rem_euclid(12) as u8 + 1, day)) + self.days)
    }

    /// As a duration, with months and years measured from `now`.
    pub(crate) fn measured_from(self, now: Now) -> Result<(Span, Grain), Error> {
        let days = Span::of_ratio(self.day_after(now.day())? - now.day(), 1, Unit::Day)?;
        let span = days.checked_add(Span::of_ratio(self.nanos, 1, Unit::Nanosecond)?)?;
        Ok((span, self.grain.unwrap_or(Grain::Second)))
    }
}
