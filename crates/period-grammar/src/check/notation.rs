//! How an example writes its value, always in wall time.
//!
//! ```text
//! value   = "error" | duration | extent | "[" { extent "," } [ "end" ] "]"
//! extent  = date-time | date | month | year | side "/" side
//! side    = date-time | date | ".."
//! ```

use std::fmt;

use period_calendar::internal::{Stamp, offset_at, stamps};
use period_calendar::{Error, Kind, Period, Span, Zone};
use serde::Deserialize;
use time::{Date, Month, OffsetDateTime, Time};

use crate::Value;

const ERROR: &str = "error";
const END: &str = "end";
const OPEN: &str = "..";
const DAY: i64 = 86_400;
/// How many starts to show of a recurrence where none was expected.
const SHOWN_STARTS: usize = 3;

#[derive(Deserialize)]
#[serde(untagged, expecting = "a value in quotes, or a list of them for a recurrence")]
pub(super) enum Expected {
    One(String),
    Starts(Vec<String>),
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(value) => write!(f, "{value:?}"),
            Self::Starts(starts) => write!(f, "{starts:?}"),
        }
    }
}

/// Wall time, counted as if it were UTC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wall {
    pub(super) seconds: i64,
    nanos: u32,
}

impl Wall {
    /// A date, or a date with a time.
    pub(super) fn read(text: &str) -> Option<Self> {
        let (date, clock) = text.split_once('T').unwrap_or((text, "00:00"));
        let (clock, fraction) = clock.split_once('.').unwrap_or((clock, ""));
        let time = match clock
            .split(':')
            .map(|field| field.parse().ok())
            .collect::<Option<Vec<u8>>>()?[..]
        {
            [hour, minute] => Time::from_hms(hour, minute, 0),
            [hour, minute, second] => Time::from_hms(hour, minute, second),
            _ => return None,
        };
        let (first_day, 3) = read_date(date)? else { return None };
        let nanos = format!("{fraction:0<9}").parse().ok().filter(|_| fraction.len() <= 9)?;
        Some(Self { seconds: first_day.with_time(time.ok()?).as_utc().unix_timestamp(), nanos })
    }

    fn is_midnight(self) -> bool {
        self.seconds % DAY == 0 && self.nanos == 0
    }

    fn date(self) -> Option<Date> {
        OffsetDateTime::from_unix_timestamp(self.seconds).ok().map(OffsetDateTime::date)
    }

    fn write(self, with_clock: bool) -> String {
        let Some(date) = self.date() else { return "+10000-01-01".to_owned() };
        let clock = self.seconds.rem_euclid(DAY);
        let minute = format!("{date}T{:02}:{:02}", clock / 3600, clock / 60 % 60);
        match (clock % 60, self.nanos) {
            _ if !with_clock => date.to_string(),
            (0, 0) => minute,
            (second, 0) => format!("{minute}:{second:02}"),
            (second, nanos) => {
                format!("{minute}:{second:02}.{nanos:09}").trim_end_matches('0').to_owned()
            }
        }
    }
}

/// The first day of a year, month or day, and how many of those three fields were written.
fn read_date(text: &str) -> Option<(Date, usize)> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let fields = digits.split('-').map(|field| field.parse().ok()).collect::<Option<Vec<u16>>>()?;
    let field = |index: usize| u8::try_from(fields.get(index).copied().unwrap_or(1)).ok();
    let date = Date::from_calendar_date(
        sign * i32::from(fields[0]),
        Month::try_from(field(1)?).ok()?,
        field(2)?,
    );
    Some((date.ok()?, fields.len())).filter(|_| fields.len() <= 3)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Extent {
    At(Wall),
    Between(Option<Wall>, Option<Wall>),
}

impl Extent {
    fn read(text: &str) -> Option<Self> {
        if let Some((start, end)) = text.split_once('/') {
            let side = |text| if text == OPEN { Some(None) } else { Wall::read(text).map(Some) };
            return Some(Self::Between(side(start)?, side(end)?));
        }
        if text.contains('T') {
            return Wall::read(text).map(Self::At);
        }
        let (first, fields) = read_date(text)?;
        let days = match fields {
            1 => time::util::days_in_year(first.year()),
            2 => first.month().length(first.year()).into(),
            _ => 1,
        };
        let start = first.midnight().as_utc().unix_timestamp();
        let wall = |seconds| Some(Wall { seconds, nanos: 0 });
        Some(Self::Between(wall(start), wall(start + i64::from(days) * DAY)))
    }

    fn start(self) -> Option<Wall> {
        match self {
            Self::At(wall) => Some(wall),
            Self::Between(start, _) => start,
        }
    }

    fn write(self) -> String {
        let (start, end) = match self {
            Self::At(wall) => return wall.write(true),
            Self::Between(start, end) => (start, end),
        };
        let day = start.map(|start| start.write(false)).unwrap_or_default();
        let mut wholes = [0, "-dd".len(), "-mm-dd".len()]
            .into_iter()
            .map(|cut| &day[..day.len().saturating_sub(cut)]);
        if let Some(whole) = wholes.find(|whole| Self::read(whole) == Some(self)) {
            return whole.to_owned();
        }
        let with_clock = [start, end].into_iter().flatten().any(|wall| !wall.is_midnight());
        [start, end]
            .map(|side| side.map_or(OPEN.to_owned(), |wall| wall.write(with_clock)))
            .join("/")
    }
}

pub(super) struct Notation {
    pub(super) zone: Zone,
}

impl Notation {
    /// Whether the value is the expected one; an error where the notation is wrong.
    pub(super) fn agrees(
        &self,
        expected: &Expected,
        actual: &Result<Value, Error>,
    ) -> Result<bool, String> {
        let unreadable = |text: &str| format!("{text:?} is not in the notation of examples");
        let period = match actual {
            Ok(Value::Period(period)) => Some(period),
            _ => None,
        };
        match expected {
            Expected::One(text) if text == ERROR => Ok(actual.is_err()),
            Expected::One(text) if text.trim_start_matches('-').starts_with('P') => {
                let expected = Span::from_iso(text).map_err(|_| unreadable(text))?;
                Ok(matches!(actual, Ok(Value::Duration(span, _)) if *span == expected))
            }
            Expected::One(text) => {
                let expected = Extent::read(text).ok_or_else(|| unreadable(text))?;
                Ok(period.is_some_and(|period| {
                    period.kind() != Kind::Recurrence && self.extent(period) == expected
                }))
            }
            Expected::Starts(items) => {
                let (starts, ends) = match items.split_last() {
                    Some((last, starts)) if last == END => (starts, true),
                    Some(_) => (&items[..], false),
                    None => return Err("a recurrence needs at least one start".to_owned()),
                };
                let Some(period) = period.filter(|period| period.kind() == Kind::Recurrence) else {
                    return Ok(false);
                };
                let mut occurrences =
                    period.occurrences().map(|occurrence| self.extent(&occurrence));
                for text in starts {
                    let expected = Extent::read(text).ok_or_else(|| unreadable(text))?;
                    let is_right = |actual: Extent| {
                        if text.contains('/') {
                            actual == expected
                        } else {
                            actual.start() == expected.start()
                        }
                    };
                    if !occurrences.next().is_some_and(is_right) {
                        return Ok(false);
                    }
                }
                Ok(!ends || occurrences.next().is_none())
            }
        }
    }

    /// The value as an example would have it, in as much detail as the expected one.
    pub(super) fn write(&self, actual: &Result<Value, Error>, expected: &Expected) -> String {
        let period = match actual {
            Err(cause) => return format!("{ERROR:?} ({cause})"),
            Ok(Value::Duration(span, _)) => return format!("\"{span:#}\""),
            Ok(Value::Period(period)) if period.kind() == Kind::Recurrence => period,
            Ok(Value::Period(period)) => return format!("{:?}", self.extent(period).write()),
        };
        let (count, with_ends) = match expected {
            Expected::Starts(items) => {
                (items.len().max(SHOWN_STARTS), items.iter().any(|item| item.contains('/')))
            }
            Expected::One(_) => (SHOWN_STARTS, false),
        };
        let write = |extent: Extent| match extent {
            Extent::Between(Some(start), _) if !with_ends => start.write(!start.is_midnight()),
            _ => extent.write(),
        };
        let starts = period.occurrences().map(|occurrence| write(self.extent(&occurrence)));
        format!("{:?}", starts.chain([END.to_owned()]).take(count).collect::<Vec<_>>())
    }

    fn extent(&self, period: &Period) -> Extent {
        let wall = |at: Stamp| Wall {
            seconds: at.seconds + i64::from(offset_at(self.zone, at.seconds)),
            nanos: at.nanos,
        };
        match stamps(period) {
            (Some(at), _) if period.kind() == Kind::Instant => Extent::At(wall(at)),
            (start, end) => Extent::Between(start.map(wall), end.map(wall)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_is_written_as_it_is_read() {
        for text in [
            "2025",
            "-0044-03",
            "2024-02",
            "2025-03-06",
            "9999-12-31",
            "2025-03-06T00:00",
            "2025-03-06T17:00:05",
            "2025-03-06T17:00:00.25",
            "2025-03-03/2025-03-10",
            "2025-03-06T22:00/2025-03-07T00:00",
            "2025-03-03/..",
            "../2025-03-06T17:00",
        ] {
            assert_eq!(Extent::read(text).unwrap().write(), text);
        }
    }

    #[test]
    fn a_whole_month_may_be_written_as_a_range() {
        assert_eq!(Extent::read("2024-02-01T00:00/2024-03-01"), Extent::read("2024-02"));
    }

    #[test]
    fn impossible_values_are_refused() {
        for text in [
            "",
            "soon",
            "2025-02-30",
            "2025-03-06T25:00",
            "2025-03T10:00",
            "2025-03-06-01",
            "2025/",
        ] {
            assert_eq!(Extent::read(text), None, "{text}");
        }
    }
}
