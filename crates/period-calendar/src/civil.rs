//! The proleptic Gregorian calendar on day numbers, where day 0 is 1970-01-01.
//!
//! These work a little beyond the years of `time::Date`, so that the edges need no special cases.

use time::Weekday;

pub(crate) const SECONDS_PER_DAY: i64 = 86_400;
pub(crate) const DAYS_PER_400_YEARS: i64 = 146_097;
/// From 0000-03-01. Years that begin in March have their leap day last.
const EPOCH_FROM_MARCH: i64 = 719_468;

/// The day number of a date. A `day` past the month's end runs on into the next month.
#[inline(always)]
pub const fn days_from_civil(year: i32, month: u8, day: u8) -> i64 {
    let (year, month) = if month > 2 {
        (year as i64, month as i64 - 3)
    } else {
        (year as i64 - 1, month as i64 + 9)
    };
    let year_of_era = year.rem_euclid(400);
    let day_of_era = year_of_era * 365 + year_of_era / 4 - year_of_era / 100
        + (153 * month + 2) / 5
        + day as i64
        - 1;
    year.div_euclid(400) * DAYS_PER_400_YEARS + day_of_era - EPOCH_FROM_MARCH
}

/// The year, month and day of a day number.
#[inline]
pub const fn civil_from_days(days: i64) -> (i32, u8, u8) {
    let days = days + EPOCH_FROM_MARCH;
    let day_of_era = days.rem_euclid(DAYS_PER_400_YEARS) as u32;
    let year_of_era =
        (day_of_era - day_of_era / 1_460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let month = (5 * day_of_year + 2) / 153;
    let day = (day_of_year - (153 * month + 2) / 5 + 1) as u8;
    let year = (days.div_euclid(DAYS_PER_400_YEARS) * 400 + year_of_era as i64) as i32;
    if month < 10 { (year, month as u8 + 3, day) } else { (year + 1, month as u8 - 9, day) }
}

/// The length of a month, which is numbered from 1.
#[inline]
pub const fn days_in_month(year: i32, month: u8) -> u8 {
    match month {
        2 => 28 + time::util::is_leap_year(year) as u8,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The weekday of a day number.
#[inline]
pub const fn weekday_of(days: i64) -> Weekday {
    Weekday::Thursday.nth_next(days.rem_euclid(7) as u8)
}

/// The same day `months` later, or the last day of a month that is too short.
pub(crate) const fn add_months(days: i64, months: i64) -> i64 {
    let (year, month, day) = civil_from_days(days);
    let index = year as i64 * 12 + month as i64 - 1 + months;
    let (year, month) = (index.div_euclid(12) as i32, index.rem_euclid(12) as u8 + 1);
    let last = days_in_month(year, month);
    days_from_civil(year, month, if day < last { day } else { last })
}
