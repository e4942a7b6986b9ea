//! Why an expression has no value. It is cheap to make, as a search meets many on its way.

use period_calendar::internal::{civil_from_days, error, out_of_range, weekday_of};
use period_calendar::{Error, ErrorKind};
use time::{Month, Weekday};

pub(super) type Resolved<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    OutOfRange,
    NoSuchDay { year: i32, month: u8, day: u8 },
    WrongWeekday { day: i64, said: Weekday },
    UndatedHoliday { year: i32 },
    Other(ErrorKind, &'static &'static str),
}

impl Fault {
    pub(super) const NOT_A_DATE: Self =
        Self::Other(ErrorKind::WrongKind, &"this is not a date, a time or a range");
    pub(super) const TOO_FEW: Self =
        Self::Other(ErrorKind::InvalidDate, &"that period does not have so many of these");
    pub(super) const OUTSIDE: Self =
        Self::Other(ErrorKind::Contradiction, &"one part of the date lies outside another");
    pub(super) const FAR_WEEKDAY: Self = Self::Other(
        ErrorKind::Contradiction,
        &"no day with that number falls on that weekday within a month; name the month",
    );
    pub(super) const APART: Self =
        Self::Other(ErrorKind::InvalidRange, &"these dates do not adjoin; a search finds each");
    pub(super) const REVERSED: Self =
        Self::Other(ErrorKind::InvalidRange, &"the range ends before it starts");
}

impl From<Fault> for Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        let name = |month: u8| Month::December.nth_next(month);
        match fault {
            Fault::OutOfRange => out_of_range(),
            Fault::NoSuchDay { year, month: 2, day: 29 } => {
                error(ErrorKind::InvalidDate, format!("February {year} has no day 29"))
            }
            Fault::NoSuchDay { month, day, .. } => {
                error(ErrorKind::InvalidDate, format!("{} has no day {day}", name(month)))
            }
            Fault::WrongWeekday { day, said } => {
                let (year, month, number) = civil_from_days(day);
                error(
                    ErrorKind::Contradiction,
                    format!(
                        "{number} {} {year} is a {}, not a {said}",
                        name(month),
                        weekday_of(day)
                    ),
                )
            }
            Fault::UndatedHoliday { year } => error(
                ErrorKind::Unsupported,
                format!("the locale has no date for this holiday in {year}"),
            ),
            Fault::Other(kind, cause) => error(kind, *cause),
        }
    }
}
