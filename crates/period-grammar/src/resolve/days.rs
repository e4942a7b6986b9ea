//! Runs of whole days, numbered from 1970-01-01.

use period_calendar::internal::{civil_from_days, days_from_civil, days_in_month};
use period_calendar::{Grain, Unit};
use time::{Date, Weekday};

use super::fault::{Fault, Resolved};
use crate::expr::Portion;

const EPOCH_JULIAN_DAY: i64 = 2_440_588;

pub(super) fn day_number(date: Date) -> i64 {
    i64::from(date.to_julian_day()) - EPOCH_JULIAN_DAY
}

pub(super) fn date_of(day: i64) -> Resolved<Date> {
    i32::try_from(day + EPOCH_JULIAN_DAY)
        .ok()
        .and_then(|day| Date::from_julian_day(day).ok())
        .ok_or(Fault::OutOfRange)
}

/// The first such weekday on or after `day`.
#[inline]
pub(super) fn weekday_from(day: i64, weekday: Weekday) -> i64 {
    const EPOCH_WEEKDAY: i64 = Weekday::Thursday.number_days_from_monday() as i64;
    day + (i64::from(weekday.number_days_from_monday()) - EPOCH_WEEKDAY - day).rem_euclid(7)
}

/// The month that holds a day, counted from January of the year 0.
#[inline]
pub(super) fn month_index(day: i64) -> i64 {
    let (year, month, _) = civil_from_days(day);
    i64::from(year) * 12 + i64::from(month) - 1
}

#[inline]
pub(super) fn month_start(index: i64) -> i64 {
    days_from_civil(index.div_euclid(12) as i32, index.rem_euclid(12) as u8 + 1, 1)
}

/// The same day so many months later, or the last day of a shorter month.
pub(super) fn add_months(day: i64, months: i64) -> i64 {
    let (year, month, number) = civil_from_days(day);
    let index = i64::from(year) * 12 + i64::from(month) - 1 + months;
    let (year, month) = (index.div_euclid(12) as i32, index.rem_euclid(12) as u8 + 1);
    days_from_civil(year, month, number.min(days_in_month(year, month)))
}

/// How many months a unit is, if it is a whole number of them.
#[inline]
pub(super) fn months_in(unit: Unit) -> Option<i64> {
    Some(match unit {
        Unit::Month => 1,
        Unit::Quarter => 3,
        Unit::HalfYear => 6,
        Unit::Year => 12,
        Unit::Decade => 120,
        Unit::Century => 1200,
        Unit::Millennium => 12_000,
        _ => return None,
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Days {
    pub(super) first: i64,
    /// The day after the last.
    pub(super) end: i64,
    pub(super) grain: Grain,
}

impl Days {
    #[inline]
    pub(super) fn one(day: i64) -> Self {
        Self { first: day, end: day + 1, grain: Grain::Day }
    }

    #[inline]
    pub(super) fn months(index: i64, count: i64, grain: Grain) -> Self {
        Self { first: month_start(index), end: month_start(index + count), grain }
    }

    #[inline]
    pub(super) fn years(first: i32, count: i32, grain: Grain) -> Self {
        Self {
            first: days_from_civil(first, 1, 1),
            end: days_from_civil(first + count, 1, 1),
            grain,
        }
    }

    /// The calendar unit that is `shift` after the one that holds `day`.
    #[inline]
    pub(super) fn around(day: i64, unit: Unit, shift: i64, week_start: Weekday) -> Self {
        match (unit, months_in(unit)) {
            (_, Some(months)) => Self::months(
                (month_index(day).div_euclid(months) + shift) * months,
                months,
                unit.grain(),
            ),
            (Unit::Week | Unit::Fortnight, _) => {
                let length = if unit == Unit::Week { 7 } else { 14 };
                let first = weekday_from(day - 6, week_start) + shift * length;
                Self { first, end: first + length, grain: Grain::Week }
            }
            _ => Self::one(day + shift),
        }
    }

    /// An ISO 8601 week; a negative number counts from the last.
    pub(super) fn iso_week(year: i32, number: i64) -> Resolved<Self> {
        let first_monday = |year| weekday_from(days_from_civil(year, 1, 4) - 6, Weekday::Monday);
        let (start, end) = (first_monday(year), first_monday(year + 1));
        let first = if number > 0 { start + (number - 1) * 7 } else { end + number * 7 };
        let fault =
            Fault::Other(period_calendar::ErrorKind::InvalidDate, &"the year has no such week");
        (start..end)
            .contains(&first)
            .then_some(Self { first, end: first + 7, grain: Grain::Week })
            .ok_or(fault)
    }

    #[inline]
    pub(super) fn year(self) -> i32 {
        civil_from_days(self.first).0
    }

    #[inline]
    pub(super) fn len(self) -> i64 {
        self.end - self.first
    }

    #[inline]
    pub(super) fn holds(self, day: i64) -> bool {
        (self.first..self.end).contains(&day)
    }

    /// A part of two or more days. Parts of long periods fall on months or years.
    pub(super) fn portion(self, portion: Portion) -> Self {
        let (from, to, parts) = match portion {
            Portion::Start if self.grain > Grain::Week => return Self::one(self.first),
            Portion::End if self.grain > Grain::Week => return Self::one(self.end - 1),
            _ => portion.as_fraction(),
        };
        let (first_month, end_month) = (month_index(self.first), month_index(self.end));
        let months =
            if month_start(first_month) == self.first { end_month - first_month } else { 0 };
        let cut = |part: i64| match months {
            _ if part == parts => self.end,
            36.. => month_start(first_month + (months / 12 * part + 1) / parts * 12),
            2.. if months % parts == 0 => month_start(first_month + months * part / parts),
            1 => self.first + 30 * part / parts,
            _ => self.first + self.len() * part / parts,
        };
        let grain = if months > 1 && months % parts == 0 || months >= 36 {
            if months >= 36 { Grain::Year } else { Grain::Month }
        } else {
            Grain::Day
        };
        Self { first: cut(from), end: cut(to).max(cut(from) + 1), grain }
    }
}
