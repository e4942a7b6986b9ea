//! Reads a recurrence from a bare rule, a block of properties or a calendar file.

use std::ops::Range;
use std::str::FromStr;

use time::{Date, OffsetDateTime};

use super::days::day_number;
use super::rule_text::read_time;
use super::{DAY, Recurrence, RecurrenceBuilder, Until, invalid, utc, wall_seconds, wall_time};
use crate::internal::{error, offset_at, wall_to_unix, with_span};
use crate::{Error, ErrorKind, Span, Unit, Zone};

const PROPERTIES: [&str; 7] =
    ["DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXRULE", "EXDATE"];

/// One unfolded content line.
struct Line {
    name: String,
    parameters: Vec<(String, String)>,
    value: String,
    span: Range<usize>,
}

impl Line {
    fn new(text: &str, span: Range<usize>) -> Self {
        let mut is_quoted = false;
        let is_separator = |character| {
            is_quoted ^= character == '"';
            character == ':' && !is_quoted
        };
        let (head, value) = text.trim().split_once(is_separator).unwrap_or(("RRULE", text));
        let mut head = head.split(';');
        let name = head.next().unwrap_or_default().to_ascii_uppercase();
        let parameters = head
            .map(|parameter| parameter.split_once('=').unwrap_or((parameter, "")))
            .map(|(name, value)| (name.to_ascii_uppercase(), value.trim_matches('"').to_owned()));
        Self { name, parameters: parameters.collect(), value: value.trim().to_owned(), span }
    }

    fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters
            .iter()
            .find(|parameter| parameter.0 == name)
            .map(|parameter| parameter.1.as_str())
    }

    fn zone(&self, default: Zone) -> Result<Zone, Error> {
        self.parameter("TZID").or(self.parameter("X-PERIOD-TZID")).map_or(Ok(default), Zone::named)
    }

    fn time(&self, text: &str) -> Result<Until, Error> {
        if self.parameter("VALUE").is_some_and(|value| value.eq_ignore_ascii_case("PERIOD")) {
            return Err(error(
                ErrorKind::Unsupported,
                "all occurrences have one length, so VALUE=PERIOD cannot be read",
            ));
        }
        let message =
            || format!("`{text}` is not a date such as 19970902 or a time such as 19970902T090000");
        read_time(text.trim()).ok_or_else(|| invalid(message()))
    }

    /// A date stands for its first moment.
    fn instant(&self, time: Until, zone: Zone) -> Result<OffsetDateTime, Error> {
        match time {
            Until::Instant(at) => Ok(at),
            Until::Local(wall) => utc(wall_to_unix(self.zone(zone)?, wall_seconds(wall)).first),
            Until::Date(date) => utc(wall_to_unix(zone, day_number(date) * DAY).first),
        }
    }

    fn blame<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| with_span(error, self.span.clone()))
    }

    fn start(&self, zone: Zone) -> Result<RecurrenceBuilder, Error> {
        Ok(match self.time(&self.value)? {
            Until::Instant(at) => Recurrence::builder(at.date().with_time(at.time()), Zone::UTC),
            Until::Local(wall) => Recurrence::builder(wall, self.zone(zone)?),
            Until::Date(date) => {
                Recurrence::builder(date.midnight(), self.zone(zone)?).whole_days()
            }
        })
    }

    fn add_to(&self, parts: RecurrenceBuilder) -> Result<RecurrenceBuilder, Error> {
        let (zone, start) = (parts.zone, parts.start);
        let mut times = self.value.split(',').map(|text| self.time(text));
        Ok(match self.name.as_str() {
            "DTSTART" | "X-PERIOD-START" => parts,
            "RRULE" => parts.rule(self.value.parse()?),
            "EXRULE" => parts.except_rule(self.value.parse()?),
            "RDATE" => times.try_fold(parts, |parts, time| {
                let time = match time? {
                    Until::Date(date) => Until::Local(date.with_time(start.time())),
                    time => time,
                };
                self.instant(time, zone).map(|at| parts.date(at))
            })?,
            "EXDATE" => times.try_fold(parts, |parts, time| match time? {
                Until::Date(date) if !parts.is_whole_days => Ok(parts.except_day(date)),
                time => self.instant(time, zone).map(|at| parts.except_date(at)),
            })?,
            "DURATION" if self.parameter("X-PERIOD-CLOCK").is_some() => {
                parts.lasting_on_clock(Span::from_iso(&self.value)?)
            }
            "DURATION" => parts.lasting(Span::from_iso(&self.value)?),
            "DTEND" => {
                let end = self.instant(self.time(&self.value)?, zone)?.unix_timestamp();
                let length = if parts.is_whole_days {
                    Span::of(
                        day_number(wall_time(end + i64::from(offset_at(zone, end))).date())
                            - day_number(start.date()),
                        Unit::Day,
                    )
                } else {
                    Span::of(end - wall_to_unix(zone, wall_seconds(start)).first, Unit::Second)
                };
                parts.lasting(length?)
            }
            "X-PERIOD-HOLIDAY" => parts.on_holiday(self.value.parse()?),
            "X-PERIOD-EXHOLIDAY" => parts.except_holiday(self.value.parse()?),
            "X-PERIOD-EXDAYS" => parts.except_days_of(self.value.parse()?),
            "X-PERIOD-EXPERIOD" => {
                let (from, to) = self.value.split_once('/').unwrap_or((&self.value, ""));
                parts.except_period(
                    self.instant(self.time(from)?, zone)?..self.instant(self.time(to)?, zone)?,
                )
            }
            name => {
                return Err(invalid(format!("`{name}` is not one of {}", PROPERTIES.join(", "))));
            }
        })
    }
}

fn starts_with_property(text: &str) -> bool {
    let starts_with =
        |name: &str| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    starts_with("X-PERIOD-")
        || PROPERTIES
            .iter()
            .any(|name| starts_with(name) && text[name.len()..].starts_with([':', ';']))
}

/// Outside a calendar file, properties may also be indented or share a line.
fn lines(text: &str, is_file: bool) -> Vec<Line> {
    let mut lines: Vec<(String, Range<usize>)> = Vec::new();
    let mut previous = '\n';
    for (at, character) in text.char_indices() {
        let is_fold = previous == '\n' && matches!(character, ' ' | '\t');
        let follows_space =
            !is_file && previous.is_whitespace() && starts_with_property(&text[at..]);
        previous = match character {
            '\r' | '\n' => '\n',
            _ if is_fold => ' ',
            _ => {
                match lines.last_mut().filter(|_| previous != '\n' && !follows_space) {
                    Some((line, span)) => {
                        line.push(character);
                        span.end = at + character.len_utf8();
                    }
                    None => lines.push((character.into(), at..at + character.len_utf8())),
                }
                character
            }
        };
    }
    lines
        .into_iter()
        .filter(|line| !line.0.trim().is_empty())
        .map(|(line, span)| Line::new(&line, span))
        .collect()
}

/// The lines of a calendar file's one event that bear on its times.
fn event_lines(lines: Vec<Line>) -> Result<Vec<Line>, Error> {
    let (mut open, mut events, mut kept) = (Vec::new(), 0, Vec::new());
    for line in lines {
        match line.name.as_str() {
            "BEGIN" => {
                open.push(line.value.eq_ignore_ascii_case("VEVENT"));
                events += usize::from(open.last() == Some(&true));
            }
            "END" => drop(open.pop()),
            name if open.last() == Some(&true) && PROPERTIES.contains(&name) => kept.push(line),
            _ => {}
        }
    }
    match events {
        1 if open.is_empty() => Ok(kept),
        1 => Err(invalid("the calendar is cut short: a BEGIN has no END")),
        _ => Err(error(
            ErrorKind::Unsupported,
            format!("a recurrence is one event, and this calendar has {events}"),
        )),
    }
}

fn read(text: &str, zone: Zone, default_start: Option<Date>) -> Result<Recurrence, Error> {
    let is_file =
        text.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("BEGIN:"));
    let lines = if is_file { event_lines(lines(text, true))? } else { lines(text, false) };
    if lines.is_empty() {
        return Err(error(ErrorKind::Empty, "there is no rule to read"));
    }
    let named = |names: &'static [&str]| {
        lines.iter().filter(move |line| names.contains(&line.name.as_str()))
    };
    if let Some(line) = named(&["DTSTART"]).nth(1).or(named(&["DTEND", "DURATION"]).nth(1)) {
        return line.blame(Err(invalid("a recurrence has one start and one length")));
    }
    let start = named(&["DTSTART"]).next();
    let parts = match (start, default_start) {
        (Some(line), _) => line.blame(line.start(zone))?,
        (None, Some(date)) => Recurrence::builder(date.midnight(), zone),
        (None, None) => return Err(invalid("a recurrence needs DTSTART")),
    };
    let mut parts = lines.iter().try_fold(parts, |parts, line| line.blame(line.add_to(parts)))?;
    if start.is_none() {
        parts.is_whole_days = parts.length.is_none()
            && parts.dates.len() + parts.excluded_dates.len() == 0
            && !parts.rules.iter().chain(&parts.excluded_rules).any(|rule| rule.names_times());
    } else if let Some(line) =
        start.filter(|_| named(&["RRULE", "X-PERIOD-START"]).next().is_none())
    {
        parts.dates.push(line.instant(line.time(&line.value)?, parts.zone)?);
    }
    parts.build().map_err(|error| with_span(error, 0..text.len()))
}

impl Recurrence {
    /// Reads a bare `RRULE`, a block of `DTSTART`, `RRULE`, `RDATE`, `EXRULE`, `EXDATE`, `DTEND` and `DURATION` lines,
    /// or a calendar file with one event.
    ///
    /// Times without a zone are in `zone`. Without `DTSTART` the recurrence starts at midnight on `default_start`, and
    /// has whole days unless it names times.
    ///
    /// ```
    /// use period_calendar::{Recurrence, Zone};
    /// use time::macros::{date, datetime};
    ///
    /// let rule = Recurrence::parse("FREQ=WEEKLY;BYDAY=TU;BYHOUR=9", Zone::UTC, date!(2025-03-05))?;
    /// assert_eq!(rule.nth(0).unwrap().start(), Some(datetime!(2025-03-11 9:00 UTC)));
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    ///
    /// # Errors
    /// A line is malformed or unknown, or the recurrence would never fire.
    pub fn parse(text: &str, zone: Zone, default_start: Date) -> Result<Self, Error> {
        read(text, zone, Some(default_start))
    }
}

impl FromStr for Recurrence {
    type Err = Error;

    /// As [`Recurrence::parse`], but `DTSTART` is required and times without a zone are in UTC.
    fn from_str(text: &str) -> Result<Self, Error> {
        read(text, Zone::UTC, None)
    }
}
