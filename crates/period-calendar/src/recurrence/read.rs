//! Reads a recurrence from a bare rule, a block of properties or a calendar file.

use std::str::FromStr;

use time::{Date, OffsetDateTime};

use super::calendar_file::{self, Zones};
use super::content::{Component, Line, PROPERTIES, bare_lines, is_calendar_file};
use super::days::day_number;
use super::rule_text::read_time;
use super::{DAY, Recurrence, RecurrenceBuilder, Rule, Until, invalid, utc, wall_seconds};
use crate::internal::{error, wall_to_unix, with_span};
use crate::{Error, ErrorKind, Span, Unit, Zone};

/// What the properties mean.
impl Line {
    fn zone(&self, default: Zone, zones: &Zones) -> Result<Zone, Error> {
        let id = self.parameter("TZID").or(self.parameter("X-PERIOD-TZID"));
        id.map_or(Ok(default), |id| zones.named(id))
    }

    pub(super) fn time(&self, text: &str) -> Result<Until, Error> {
        if self.has_parameter("VALUE", "PERIOD") {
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
    fn instant(&self, time: Until, zone: Zone, zones: &Zones) -> Result<OffsetDateTime, Error> {
        match time {
            Until::Instant(at) => Ok(at),
            Until::Local(wall) => {
                utc(wall_to_unix(self.zone(zone, zones)?, wall_seconds(wall)).first)
            }
            Until::Date(date) => utc(wall_to_unix(zone, day_number(date) * DAY).first),
        }
    }

    /// The start of the occurrence that a value names.
    pub(super) fn occurrence(
        &self,
        text: &str,
        parts: &RecurrenceBuilder,
        zones: &Zones,
    ) -> Result<OffsetDateTime, Error> {
        let time = match self.time(text)? {
            time if parts.is_whole_days => Until::Date(zones.day_meant(time)),
            Until::Date(date) => Until::Local(date.with_time(parts.start.time())),
            time => time,
        };
        self.instant(time, parts.zone, zones)
    }

    /// Takes out the occurrences that the values name.
    pub(super) fn exclude_from(
        &self,
        parts: RecurrenceBuilder,
        zones: &Zones,
    ) -> Result<RecurrenceBuilder, Error> {
        self.values().try_fold(parts, |parts, text| match self.time(text)? {
            Until::Date(date) if !parts.is_whole_days => Ok(parts.except_day(date)),
            _ => self.occurrence(text, &parts, zones).map(|at| parts.except_date(at)),
        })
    }

    pub(super) fn start(&self, zone: Zone, zones: &Zones) -> Result<RecurrenceBuilder, Error> {
        Ok(match self.time(&self.value)? {
            Until::Instant(at) => Recurrence::builder(at.date().with_time(at.time()), Zone::UTC),
            Until::Local(wall) => Recurrence::builder(wall, self.zone(zone, zones)?),
            Until::Date(date) => {
                Recurrence::builder(date.midnight(), self.zone(zone, zones)?).whole_days()
            }
        })
    }

    /// After a `DTSTART` that is a date, RFC 5545 has the times of day in a rule ignored.
    fn rule(&self, parts: &RecurrenceBuilder, zones: &Zones) -> Result<Rule, Error> {
        let rule: Rule = self.value.parse()?;
        if !parts.is_whole_days {
            return Ok(rule);
        }
        let until = rule.until().map(|until| Until::Date(zones.day_meant(until)));
        rule.to_builder().until(until).by_hour([]).by_minute([]).by_second([]).build()
    }

    pub(super) fn add_to(
        &self,
        parts: RecurrenceBuilder,
        zones: &Zones,
    ) -> Result<RecurrenceBuilder, Error> {
        let (zone, start) = (parts.zone, parts.start);
        let instant = |text| self.instant(self.time(text)?, zone, zones);
        Ok(match self.name.as_str() {
            "DTSTART" | "X-PERIOD-START" => parts,
            "RRULE" => self.rule(&parts, zones).map(|rule| parts.rule(rule))?,
            "EXRULE" => self.rule(&parts, zones).map(|rule| parts.except_rule(rule))?,
            "RDATE" => self.values().try_fold(parts, |parts, text| {
                self.occurrence(text, &parts, zones).map(|at| parts.date(at))
            })?,
            "EXDATE" => self.exclude_from(parts, zones)?,
            "DURATION" if parts.is_whole_days || self.parameter("X-PERIOD-CLOCK").is_some() => {
                parts.lasting_on_clock(Span::from_iso(&self.value)?)
            }
            "DURATION" => parts.lasting(Span::from_iso(&self.value)?),
            "DTEND" => {
                let (count, unit) = if parts.is_whole_days {
                    let end = zones.day_meant(self.time(&self.value)?);
                    (day_number(end) - day_number(start.date()), Unit::Day)
                } else {
                    let end = instant(&self.value)?.unix_timestamp();
                    (end - wall_to_unix(zone, wall_seconds(start)).first, Unit::Second)
                };
                if count < 0 {
                    return Err(invalid("DTEND is before DTSTART"));
                }
                parts.lasting(Span::of(count, unit)?)
            }
            "X-PERIOD-HOLIDAY" => parts.on_holiday(self.value.parse()?),
            "X-PERIOD-EXHOLIDAY" => parts.except_holiday(self.value.parse()?),
            "X-PERIOD-EXDAYS" => parts.except_days_of(self.value.parse()?),
            "X-PERIOD-EXPERIOD" => {
                let (from, to) = self.value.split_once('/').unwrap_or((&self.value, ""));
                parts.except_period(instant(from)?..instant(to)?)
            }
            name => {
                return Err(invalid(format!("`{name}` is not one of {}", PROPERTIES.join(", "))));
            }
        })
    }
}

fn read(text: &str, zone: Zone, default_start: Option<Date>) -> Result<Recurrence, Error> {
    let parts = if is_calendar_file(text) {
        calendar_file::only_event(text, zone, default_start)?
    } else {
        let (block, definitions) =
            text.split_at(text.find("\nBEGIN:VTIMEZONE").unwrap_or(text.len()));
        let definitions = Component::read(definitions)
            .map_err(|error| with_span(error, block.len()..text.len()))?;
        let is_other = |child: &Component| !child.is("VTIMEZONE");
        if !definitions.lines.is_empty() || definitions.children.iter().any(is_other) {
            let error = invalid("only another VTIMEZONE may follow a VTIMEZONE");
            return Err(with_span(error, block.len()..text.len()));
        }
        from_lines(bare_lines(block), zone, default_start, &Zones::of(&definitions))?
    };
    parts.build().map_err(|error| with_span(error, 0..text.len()))
}

pub(super) fn from_lines(
    mut lines: Vec<Line>,
    zone: Zone,
    default_start: Option<Date>,
    zones: &Zones,
) -> Result<RecurrenceBuilder, Error> {
    if lines.iter().any(|line| line.name == "DTSTART") {
        lines.retain(|line| !line.is_empty_list());
    }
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
        (Some(line), _) => line.blame(line.start(zone, zones))?,
        (None, Some(date)) => Recurrence::builder(date.midnight(), zone),
        (None, None) => return Err(invalid("a recurrence needs DTSTART")),
    };
    let mut parts =
        lines.iter().try_fold(parts, |parts, line| line.blame(line.add_to(parts, zones)))?;
    if start.is_none() {
        parts.is_whole_days = parts.length.is_none()
            && parts.dates.len() + parts.excluded_dates.len() == 0
            && !parts.rules.iter().chain(&parts.excluded_rules).any(|rule| rule.names_times());
    } else if named(&["RRULE", "X-PERIOD-START"]).next().is_none() {
        parts.dates.push(parts.start_instant()?);
    }
    Ok(parts)
}

impl Recurrence {
    /// Reads a bare `RRULE`, a block of `DTSTART`, `RRULE`, `RDATE`, `EXRULE`, `EXDATE`, `DTEND` and `DURATION` lines,
    /// or a calendar file with one event. [`CalendarFile`](crate::CalendarFile) reads any number of events.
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
