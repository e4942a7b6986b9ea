//! The text of an `RRULE`, read and written.

use std::fmt::{self, Display};
use std::str::FromStr;

use time::{Date, Month, PrimitiveDateTime, Time, Weekday};

use super::{ByDay, Frequency, Rule, RuleBuilder, Until, invalid};
use crate::Error;
use crate::internal::with_span;

const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
const FREQUENCIES: [(&str, Frequency); 7] = [
    ("SECONDLY", Frequency::Secondly),
    ("MINUTELY", Frequency::Minutely),
    ("HOURLY", Frequency::Hourly),
    ("DAILY", Frequency::Daily),
    ("WEEKLY", Frequency::Weekly),
    ("MONTHLY", Frequency::Monthly),
    ("YEARLY", Frequency::Yearly),
];

impl FromStr for Rule {
    type Err = Error;

    /// Reads `FREQ=…`, in any case and order, with or without a leading `RRULE:`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let upper = text.to_ascii_uppercase();
        let body = upper.trim_start();
        let body = body.strip_prefix("RRULE:").unwrap_or(body);
        let mut offset = upper.len() - body.len();
        let mut parts = Vec::new();
        for part in body.split(';') {
            let span = offset..offset + part.len();
            offset = span.end + 1;
            match part.split_once('=') {
                Some((name, value)) => parts.push((name.trim(), value.trim(), span)),
                None if part.trim().is_empty() => {}
                None => {
                    return Err(with_span(
                        invalid(format!("`{}` is not NAME=VALUE", &text[span.clone()])),
                        span,
                    ));
                }
            }
        }
        let Some((_, name, span)) = parts.iter().find(|part| part.0 == "FREQ") else {
            return Err(with_span(invalid("a rule needs FREQ"), 0..text.len()));
        };
        let Some((_, frequency)) = FREQUENCIES.iter().find(|known| known.0 == *name) else {
            let names = FREQUENCIES.map(|known| known.0).join(", ");
            return Err(with_span(
                invalid(format!("FREQ is one of {names}, not `{name}`")),
                span.clone(),
            ));
        };
        let mut builder = Rule::builder(*frequency);
        for (index, (name, value, span)) in parts.iter().enumerate() {
            if parts[..index].iter().any(|earlier| earlier.0 == *name) {
                return Err(with_span(invalid(format!("{name} is given twice")), span.clone()));
            }
            builder =
                read_part(builder, name, value).map_err(|error| with_span(error, span.clone()))?;
        }
        builder.build().map_err(|error| with_span(error, 0..text.len()))
    }
}

fn read_part(builder: RuleBuilder, name: &str, value: &str) -> Result<RuleBuilder, Error> {
    fn number<T: FromStr>(text: &str) -> Option<T> {
        text.parse().ok()
    }
    fn list<T>(text: &str, item: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
        text.split(',').map(|text| item(text.trim())).collect()
    }
    let month = |text: &str| Month::try_from(number::<u8>(text)?).ok();
    match name {
        "FREQ" => Some(builder),
        "INTERVAL" => number(value).map(|interval| builder.interval(interval)),
        "COUNT" => number::<u32>(value).map(|count| builder.count(count)),
        "UNTIL" => read_time(value).map(|until| builder.until(until)),
        "WKST" => read_weekday(value).map(|weekday| builder.week_start(weekday)),
        "BYSECOND" => list(value, number).map(|values| builder.by_second(values)),
        "BYMINUTE" => list(value, number).map(|values| builder.by_minute(values)),
        "BYHOUR" => list(value, number).map(|values| builder.by_hour(values)),
        "BYDAY" => list(value, read_by_day).map(|values| builder.by_day(values)),
        "BYMONTHDAY" => list(value, number).map(|values| builder.by_month_day(values)),
        "BYYEARDAY" => list(value, number).map(|values| builder.by_year_day(values)),
        "BYWEEKNO" => list(value, number).map(|values| builder.by_week_no(values)),
        "BYMONTH" => list(value, month).map(|values| builder.by_month(values)),
        "BYSETPOS" => list(value, number).map(|values| builder.by_set_pos(values)),
        _ => return Err(invalid(format!("`{name}` is not a part of an RFC 5545 rule"))),
    }
    .ok_or_else(|| invalid(format!("`{value}` is not a value of {name}")))
}

fn read_weekday(text: &str) -> Option<Weekday> {
    WEEKDAYS
        .iter()
        .position(|name| *name == text)
        .map(|index| Weekday::Monday.nth_next(index as u8))
}

fn read_by_day(text: &str) -> Option<ByDay> {
    let (position, weekday) = text.split_at_checked(text.len().checked_sub(2)?)?;
    let weekday = read_weekday(weekday)?;
    Some(if position.is_empty() {
        ByDay::every(weekday)
    } else {
        ByDay::nth(position.parse().ok()?, weekday)
    })
}

/// Reads `19970902`, `19970902T090000` or `19970902T090000Z`: the three forms that [`Until`] holds.
pub(super) fn read_time(text: &str) -> Option<Until> {
    let digits = |text: &str, length| {
        text.parse::<i32>()
            .ok()
            .filter(|_| text.len() == length && text.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (date, clock) =
        text.split_once(['T', 't']).map_or((text, None), |(date, clock)| (date, Some(clock)));
    let date = digits(date, 8)?;
    let month = Month::try_from((date / 100 % 100) as u8).ok()?;
    let date = Date::from_calendar_date(sign * (date / 10_000), month, (date % 100) as u8).ok()?;
    let Some(clock) = clock else { return Some(Until::Date(date)) };
    let utc = clock.strip_suffix(['Z', 'z']);
    let clock = digits(utc.unwrap_or(clock), 6)?;
    let time =
        Time::from_hms((clock / 10_000) as u8, (clock / 100 % 100) as u8, (clock % 100) as u8)
            .ok()?;
    let wall = PrimitiveDateTime::new(date, time);
    Some(if utc.is_some() { Until::Instant(wall.assume_utc()) } else { Until::Local(wall) })
}

/// An instant must already be in UTC.
pub(super) fn write_time(value: Until) -> String {
    let (date, time, suffix) = match value {
        Until::Date(date) => (date, None, ""),
        Until::Local(at) => (at.date(), Some(at.time()), ""),
        Until::Instant(at) => (at.date(), Some(at.time()), "Z"),
    };
    let sign = if date.year() < 0 { "-" } else { "" };
    let clock =
        time.map(|time| format!("T{:02}{:02}{:02}", time.hour(), time.minute(), time.second()));
    let (year, month, day) = (date.year().abs(), date.month() as u8, date.day());
    format!("{sign}{year:04}{month:02}{day:02}{}{suffix}", clock.unwrap_or_default())
}

impl Display for ByDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = self.position() {
            write!(f, "{position}")?;
        }
        f.write_str(WEEKDAYS[usize::from(self.weekday().number_days_from_monday())])
    }
}

impl Display for Rule {
    /// Writes the value of an `RRULE` line, leaving out parts that have their default.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn part<T: Display>(
            f: &mut fmt::Formatter<'_>,
            name: &str,
            values: impl IntoIterator<Item = T>,
        ) -> fmt::Result {
            values.into_iter().enumerate().try_for_each(|(index, value)| match index {
                0 => write!(f, ";{name}={value}"),
                _ => write!(f, ",{value}"),
            })
        }
        write!(f, "FREQ={}", FREQUENCIES[self.frequency() as usize].0)?;
        part(f, "INTERVAL", Some(self.interval()).filter(|interval| *interval != 1))?;
        part(f, "COUNT", self.count())?;
        part(f, "UNTIL", self.until().map(write_time))?;
        part(f, "BYMONTH", self.by_month().iter().map(|month| *month as u8))?;
        part(f, "BYWEEKNO", self.by_week_no())?;
        part(f, "BYYEARDAY", self.by_year_day())?;
        part(f, "BYMONTHDAY", self.by_month_day())?;
        part(f, "BYDAY", self.by_day())?;
        part(f, "BYHOUR", self.by_hour())?;
        part(f, "BYMINUTE", self.by_minute())?;
        part(f, "BYSECOND", self.by_second())?;
        part(f, "BYSETPOS", self.by_set_pos())?;
        part(
            f,
            "WKST",
            Some(self.week_start()).filter(|day| *day != Weekday::Monday).map(ByDay::every),
        )
    }
}
