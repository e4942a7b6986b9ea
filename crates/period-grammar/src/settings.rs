//! What the caller chooses.

use std::str::FromStr;
use std::sync::Arc;

use period_calendar::internal::error;
use period_calendar::{BusinessTime, Error, ErrorKind, Unit, Zone};
use time::{Date, Weekday};

/// Which instance is meant by something that repeats, such as `Friday` or `at 9`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prefer {
    /// The one under way, or else the next.
    #[default]
    Future,
    /// The one under way, or else the last.
    Past,
    /// That of this day, week, month or year.
    Current,
    /// The closest one.
    Nearest,
}

/// The order of the fields of a date in digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DateOrder {
    /// `dmy`
    DayMonthYear,
    /// `mdy`
    MonthDayYear,
    /// `ymd`
    YearMonthDay,
}

fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
        error(ErrorKind::UnknownWord, format!("`{text}` is not one of {}", names.join(", ")))
    })
}

/// Reads `future`, `past`, `current` or `nearest`.
impl FromStr for Prefer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choice(
            text,
            &[
                ("future", Self::Future),
                ("past", Self::Past),
                ("current", Self::Current),
                ("nearest", Self::Nearest),
            ],
        )
    }
}

/// Reads `dmy`, `mdy` or `ymd`.
impl FromStr for DateOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choice(
            text,
            &[
                ("dmy", Self::DayMonthYear),
                ("mdy", Self::MonthDayYear),
                ("ymd", Self::YearMonthDay),
            ],
        )
    }
}

/// The caller's options. What is `None` comes from the locale.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The zone of text that names none, and of results.
    pub zone: Zone,
    /// Settles what the text leaves open.
    pub prefer: Prefer,
    /// Several readings are an error.
    pub strict: bool,
    /// The order of a date in digits.
    pub date_order: Option<DateOrder>,
    /// The first day of the week.
    pub week_start: Option<Weekday>,
    /// The first of the hundred years that two digits can mean.
    pub year_pivot: Option<i32>,
    /// The day of a bare time.
    pub base_date: Option<Date>,
    /// What a bare number counts where a duration is asked for.
    pub bare_unit: Unit,
    /// Months and years of a duration have their mean Gregorian length.
    pub mean_lengths: bool,
    /// The working week.
    pub business: Option<Arc<BusinessTime>>,
    /// The caller's region, for zone abbreviations.
    pub region: Option<[u8; 2]>,
}

impl Default for Settings {
    #[inline]
    fn default() -> Self {
        Self {
            zone: Zone::UTC,
            prefer: Prefer::Future,
            strict: false,
            date_order: None,
            week_start: None,
            year_pivot: None,
            base_date: None,
            bare_unit: Unit::Second,
            mean_lengths: false,
            business: None,
            region: None,
        }
    }
}
