//! Writes a recurrence as `DTSTART`, `RRULE`, `RDATE` and `EXDATE` lines.

use std::fmt;

use time::OffsetDateTime;

use super::builder::Length;
use super::occurrences::Occurrences;
use super::plan::Cursor;
use super::rule_text::write_time;
use super::{DAY, Recurrence, RecurrenceBuilder, Until, utc, wall_seconds, wall_time};
use crate::internal::{error, offset_at, wall_to_unix};
use crate::{Error, ErrorKind, Zone};

/// How many occurrences are looked at to turn holidays and exceptions into dates.
pub(super) const MAX_LISTED: usize = 100_000;

pub(super) fn zone_id(zone: Zone) -> String {
    match zone.name() {
        Some(name) => name.into(),
        // Only a quoted parameter may hold a colon, and not every reader knows that.
        None => format!("UTC{}", super::time_zone::offset_text(offset_at(zone, 0))),
    }
}

/// The zone as a parameter's value. A POSIX rule holds characters that would end it.
fn zone_parameter(zone: Zone) -> String {
    let id = zone_id(zone);
    if id.contains([',', ':', ';']) { format!("\"{id}\"") } else { id }
}

impl Length {
    pub(super) fn to_iso(self) -> String {
        let (days, seconds) = (self.wall / DAY, self.wall % DAY + self.exact);
        let part = |count: i64, unit: &str| {
            if count == 0 { String::new() } else { format!("{count}{unit}") }
        };
        // RFC 5545 allows no gap between hours and seconds.
        let minutes =
            if seconds % 3600 == 0 { String::new() } else { format!("{}M", seconds / 60 % 60) };
        let clock = format!("{}{minutes}{}", part(seconds / 3600, "H"), part(seconds % 60, "S"));
        format!("P{}{}{clock}", part(days, "D"), if clock.is_empty() { "" } else { "T" })
    }
}

impl RecurrenceBuilder {
    /// A property whose value is a wall time.
    pub(super) fn wall_line(&self, name: &str, wall: i64) -> String {
        let at = wall_time(wall);
        if self.is_whole_days {
            format!("{name};VALUE=DATE:{}", write_time(Until::Date(at.date())))
        } else if self.zone == Zone::UTC {
            format!("{name}:{}", write_time(Until::Instant(at.assume_utc())))
        } else {
            format!("{name};TZID={}:{}", zone_parameter(self.zone), write_time(Until::Local(at)))
        }
    }

    /// A property whose value is an instant: in the zone, unless that wall time would be read as another instant.
    pub(super) fn instant_line(&self, name: &str, at: OffsetDateTime) -> String {
        let start = self.start_at(at.unix_timestamp());
        let is_exact =
            wall_to_unix(self.zone, start.wall).first == start.unix && utc(start.wall).is_ok();
        if self.is_whole_days || is_exact {
            self.wall_line(name, start.wall)
        } else {
            utc_line(name, at)
        }
    }

    /// The `VTIMEZONE` of a zone that cannot be found again by its name, such as a calendar file's own.
    fn zone_definition(&self) -> Vec<String> {
        if self.zone.name().is_none_or(|name| Zone::named(name).is_ok()) {
            return Vec::new();
        }
        let dates = self.dates.iter().chain(&self.excluded_dates).map(|at| at.unix_timestamp());
        let first = dates.fold(wall_to_unix(self.zone, wall_seconds(self.start)).first, i64::min);
        super::time_zone::component(self.zone, first, None).unwrap_or_default()
    }

    fn rule_and_date_lines(&self) -> impl Iterator<Item = String> {
        // Some readers take no zone on RDATE.
        let added = |at: &OffsetDateTime| {
            if self.is_whole_days {
                self.instant_line("RDATE", *at)
            } else {
                utc_line("RDATE", *at)
            }
        };
        (self.rules.iter().map(|rule| format!("RRULE:{rule}")))
            .chain(self.dates.iter().map(added))
            .chain(self.excluded_rules.iter().map(|rule| format!("EXRULE:{rule}")))
            .chain(self.excluded_dates.iter().map(|at| self.instant_line("EXDATE", *at)))
    }
}

pub(super) fn utc_line(name: &str, at: OffsetDateTime) -> String {
    format!("{name}:{}", write_time(Until::Instant(at)))
}

impl Recurrence {
    /// Writes the starts of the occurrences as `DTSTART`, `RRULE`, `RDATE`, `EXRULE` and `EXDATE` lines, for other
    /// libraries. Holidays and excluded periods become lists of dates.
    ///
    /// ```
    /// use period_calendar::{Recurrence, Zone};
    /// use time::macros::{date, datetime};
    ///
    /// let mondays = Recurrence::builder(datetime!(2025-03-05 9:00), Zone::named("Asia/Tokyo")?)
    ///     .rule("FREQ=WEEKLY;BYDAY=MO".parse()?)
    ///     .except_day(date!(2025-03-17))
    ///     .build()?;
    /// assert_eq!(
    ///     mondays.to_rfc5545()?,
    ///     "DTSTART;TZID=Asia/Tokyo:20250310T090000\nRRULE:FREQ=WEEKLY;BYDAY=MO\nEXDATE;TZID=Asia/Tokyo:20250317T090000",
    /// );
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    ///
    /// # Errors
    /// Such a list would be endless or too long, or the start is before year 1.
    pub fn to_rfc5545(&self) -> Result<String, Error> {
        let standard = self.standard(true)?;
        let mut parts = standard.to_builder();
        let start = match (standard.rules(), standard.dates(), standard.excluded_rules()) {
            ([], [first, ..], []) => parts.instant_line("DTSTART", *first),
            ([_], _, []) => parts.wall_line(
                "DTSTART",
                standard.first_wall_of(0).unwrap_or(wall_seconds(parts.start)),
            ),
            _ => {
                // RFC 5545 counts DTSTART as an occurrence even when no rule fires then.
                let unix = wall_to_unix(parts.zone, wall_seconds(parts.start)).first;
                if Occurrences::new(&standard, unix, unix + 1).next().is_none() {
                    parts.excluded_dates.push(utc(unix)?);
                }
                parts.wall_line("DTSTART", wall_seconds(parts.start))
            }
        };
        Ok(std::iter::once(start).chain(parts.rule_and_date_lines()).collect::<Vec<_>>().join("\n"))
    }

    /// When a rule first fires. Moving the start there changes nothing about that rule.
    pub(super) fn first_wall_of(&self, rule: usize) -> Option<i64> {
        let plan = &self.0.plans.all[rule];
        Some(Cursor::default().seek(plan, i64::MIN)).filter(|wall| *wall <= plan.last)
    }

    /// The same occurrences, with whatever RFC 5545 lacks turned into added and excluded dates.
    pub(super) fn standard(&self, keeps_excluded_rules: bool) -> Result<Self, Error> {
        let unsupported = |message: String| error(ErrorKind::Unsupported, message);
        let mut dates = self.dates().iter().chain(self.excluded_dates());
        if self.start().year() < 1 || dates.any(|date| date.year() < 1) {
            return Err(unsupported("RFC 5545 has no years before 1".into()));
        }
        let (mut parts, plans) = (self.to_builder(), &self.0.plans);
        let first_dropped = if keeps_excluded_rules { plans.first_day_rule } else { plans.firing };
        let dropped_rules = parts
            .excluded_rules
            .iter()
            .filter(|_| !keeps_excluded_rules)
            .chain(&parts.excluded_day_rules);
        let is_endless = self.has_holidays() || dropped_rules.clone().any(|rule| !rule.is_finite());
        if is_endless && !self.is_finite() {
            let what = if self.has_holidays() { "holidays" } else { "exceptions that recur" };
            return Err(unsupported(format!(
                "RFC 5545 has no rule for {what}; give the recurrence an end, so that its dates can be listed"
            )));
        }
        let rule_ends = plans.all[first_dropped..].iter().map(|plan| plan.last + 3 * DAY);
        let horizon = (parts.excluded_periods.drain(..).map(|period| period.end.unix_timestamp()))
            .chain(rule_ends)
            .chain(is_endless.then_some(i64::MAX))
            .max();
        let Some(horizon) = horizon else { return Ok(self.clone()) };
        let list = |recurrence: &Self| {
            let starts = Occurrences::new(recurrence, i64::MIN, horizon).starts();
            match starts
                .take(MAX_LISTED + 1)
                .map(|start| utc(start.unix))
                .collect::<Result<Vec<_>, _>>()?
            {
                all if all.len() <= MAX_LISTED => Ok(all),
                _ => Err(unsupported(format!(
                    "RFC 5545 can say this only by listing more than {MAX_LISTED} dates"
                ))),
            }
        };
        let wanted = list(self)?;
        let is_listed = !std::mem::take(&mut parts.holidays).is_empty();
        parts.excluded_holidays.clear();
        parts.excluded_day_rules.clear();
        if is_listed || !keeps_excluded_rules {
            parts.excluded_rules.clear();
        }
        if is_listed {
            (parts.rules, parts.dates, parts.excluded_dates) = (Vec::new(), wanted, Vec::new());
        } else {
            let ruled = parts.clone().build().map_or(Ok(Vec::new()), |ruled| list(&ruled))?;
            parts.dates.extend(wanted.iter().filter(|date| ruled.binary_search(date).is_err()));
            parts
                .excluded_dates
                .extend(ruled.iter().filter(|date| wanted.binary_search(date).is_err()));
        }
        parts.build()
    }
}

impl fmt::Display for Recurrence {
    /// Writes every part. What RFC 5545 lacks goes in `X-PERIOD-` extensions, which only this crate reads.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = &self.0.parts;
        let name = match parts.is_whole_days && parts.zone != Zone::UTC {
            true => format!("DTSTART;X-PERIOD-TZID={}", zone_parameter(parts.zone)),
            false => "DTSTART".into(),
        };
        f.write_str(&parts.wall_line(&name, wall_seconds(parts.start)))?;
        if let Some(length) =
            parts.length.filter(|length| !parts.is_whole_days || length.wall != DAY)
        {
            let clock = if length.wall % DAY == 0 { "" } else { ";X-PERIOD-CLOCK=TRUE" };
            write!(f, "\nDURATION{clock}:{}", length.to_iso())?;
        }
        let period = |period: &std::ops::Range<_>| {
            format!(
                "{}/{}",
                utc_line("X-PERIOD-EXPERIOD", period.start),
                write_time(Until::Instant(period.end))
            )
        };
        // Without a rule, a reader takes the start for an occurrence.
        (parts.rules.is_empty().then(|| "X-PERIOD-START:OMIT".into()).into_iter())
            .chain(parts.rule_and_date_lines())
            .chain(parts.holidays.iter().map(|holiday| format!("X-PERIOD-HOLIDAY:{holiday}")))
            .chain(
                parts
                    .excluded_holidays
                    .iter()
                    .map(|holiday| format!("X-PERIOD-EXHOLIDAY:{holiday}")),
            )
            .chain(parts.excluded_day_rules.iter().map(|rule| format!("X-PERIOD-EXDAYS:{rule}")))
            .chain(parts.excluded_periods.iter().map(period))
            .chain(parts.zone_definition())
            .try_for_each(|line| write!(f, "\n{line}"))
    }
}
