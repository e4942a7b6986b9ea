//! Collects a recurrence's parts, checks them and compiles them.

use std::ops::Range;
use std::sync::Arc;

use time::{Date, OffsetDateTime, PrimitiveDateTime};

use super::days::{date_of, day_number};
use super::occurrences::Start;
use super::plan::Plan;
use super::walls::{Plans, Walls};
use super::{Compiled, DAY, Recurrence, Rule, Until, invalid, utc, wall_seconds};
use crate::internal::{error, offset_at, wall_to_unix};
use crate::{Error, ErrorKind, Grain, HolidayRule, Span, Zone};

const MAX_RULES: usize = 128;
const NANOSECONDS: i128 = 1_000_000_000;

/// How long an occurrence lasts: first seconds on the wall clock, then exact ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Length {
    pub(super) wall: i64,
    pub(super) exact: i64,
}

/// Collects the parts of a [`Recurrence`]. Methods that take a rule, a date or a holiday add to those before.
///
/// Fractions of a second are dropped, as RFC 5545 has none.
#[derive(Clone, Debug)]
#[must_use]
pub struct RecurrenceBuilder {
    pub(super) start: PrimitiveDateTime,
    pub(super) zone: Zone,
    pub(super) is_whole_days: bool,
    pub(super) length: Option<Length>,
    pub(super) rules: Vec<Rule>,
    pub(super) dates: Vec<OffsetDateTime>,
    pub(super) holidays: Vec<HolidayRule>,
    pub(super) excluded_rules: Vec<Rule>,
    pub(super) excluded_day_rules: Vec<Rule>,
    pub(super) excluded_dates: Vec<OffsetDateTime>,
    pub(super) excluded_periods: Vec<Range<OffsetDateTime>>,
    pub(super) excluded_holidays: Vec<HolidayRule>,
    problem: Option<Error>,
}

impl RecurrenceBuilder {
    pub(super) fn new(start: PrimitiveDateTime, zone: Zone) -> Self {
        Self {
            start: start.replace_nanosecond(0).unwrap_or(start),
            zone,
            is_whole_days: false,
            length: None,
            rules: Vec::new(),
            dates: Vec::new(),
            holidays: Vec::new(),
            excluded_rules: Vec::new(),
            excluded_day_rules: Vec::new(),
            excluded_dates: Vec::new(),
            excluded_periods: Vec::new(),
            excluded_holidays: Vec::new(),
            problem: None,
        }
    }

    /// Adds an `RRULE`.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Adds an `RDATE`: one more occurrence.
    pub fn date(mut self, start: OffsetDateTime) -> Self {
        self.dates.push(start);
        self
    }

    /// Lets the rules fire only on holidays, which then stand in for the day that a rule takes from its start.
    pub fn on_holiday(mut self, holiday: HolidayRule) -> Self {
        self.holidays.push(holiday);
        self
    }

    /// Adds an `EXRULE`: no occurrence starts at a time when this rule fires.
    pub fn except_rule(mut self, rule: Rule) -> Self {
        self.excluded_rules.push(rule);
        self
    }

    /// No occurrence starts on a day when this rule, which names no times, fires.
    pub fn except_days_of(mut self, rule: Rule) -> Self {
        self.excluded_day_rules.push(rule);
        self
    }

    /// Adds an `EXDATE`: no occurrence starts at this instant.
    pub fn except_date(mut self, start: OffsetDateTime) -> Self {
        self.excluded_dates.push(start);
        self
    }

    /// No occurrence starts on this day.
    pub fn except_day(mut self, day: Date) -> Self {
        let midnight = |day: i64| wall_to_unix(self.zone, day * DAY).first;
        let earliest = Date::MIN.midnight().assume_utc();
        let start = utc(midnight(day_number(day))).unwrap_or(earliest);
        let end = utc(midnight(day_number(day) + 1)).unwrap_or(PrimitiveDateTime::MAX.assume_utc());
        self.excluded_periods.push(start..end);
        self
    }

    /// No occurrence starts in this period.
    pub fn except_period(mut self, period: Range<OffsetDateTime>) -> Self {
        self.excluded_periods.push(period);
        self
    }

    /// Takes a holiday out of the rules' days before `BYSETPOS` and `COUNT` apply, so "the last working day" moves.
    pub fn except_holiday(mut self, holiday: HolidayRule) -> Self {
        self.excluded_holidays.push(holiday);
        self
    }

    /// Makes each occurrence a whole day, or as many as [`lasting`](Self::lasting) says.
    pub fn whole_days(mut self) -> Self {
        self.is_whole_days = true;
        self
    }

    /// Gives each occurrence a length, as `DURATION` does: days move the wall clock and the rest is exact.
    pub fn lasting(mut self, length: Span) -> Self {
        let exact = i64::try_from(length.nanoseconds() / NANOSECONDS).unwrap_or(i64::MAX);
        let wall = length.days().saturating_mul(DAY);
        let range = 0..=20_000 * 366 * DAY;
        if length.years() != 0
            || length.months() != 0
            || !range.contains(&exact)
            || !range.contains(&wall)
        {
            self.problem = Some(invalid(
                "an occurrence's length is days and clock time, not negative and within 20,000 years",
            ));
        } else {
            self.length = Some(Length { wall, exact }).filter(|_| wall + exact > 0);
        }
        self
    }

    /// Gives each occurrence a length on the wall clock: eight hours from 22:00 end at 06:00 even if the clocks change.
    pub fn lasting_on_clock(self, length: Span) -> Self {
        let mut builder = self.lasting(length);
        builder.length =
            builder.length.map(|length| Length { wall: length.wall + length.exact, exact: 0 });
        builder
    }

    /// Checks the parts and finds the first occurrence.
    ///
    /// # Errors
    /// The recurrence would never fire, has more than 128 rules, or has whole days together with times of day.
    pub fn build(self) -> Result<Recurrence, Error> {
        let recurrence = self.compile()?;
        match recurrence.iter().next() {
            Some(_) => Ok(recurrence),
            None => Err(invalid("this recurrence never happens")),
        }
    }

    /// The result may have no occurrence, so it must not leave the crate.
    pub(super) fn compile(mut self) -> Result<Recurrence, Error> {
        self.check()?;
        self.normalize()?;
        let firing = |rule| {
            Plan::new(rule, self.start, self.zone, [&self.holidays, &self.excluded_holidays])
        };
        let excluding = |rule, start| Plan::new(rule, start, self.zone, [&[], &[]]);
        let plans = Plans {
            all: (self.rules.iter().map(firing))
                .chain(self.excluded_rules.iter().map(|rule| excluding(rule, self.start)))
                .chain(
                    self.excluded_day_rules
                        .iter()
                        .map(|rule| excluding(rule, self.start.date().midnight())),
                )
                .collect(),
            firing: self.rules.len(),
            first_day_rule: self.rules.len() + self.excluded_rules.len(),
        };
        let mut added: Vec<Start> =
            self.dates.iter().map(|date| self.start_at(date.unix_timestamp())).collect();
        added.retain(|start| {
            Walls::new(&plans).excluded_until(&plans, start.wall).is_none()
                && !self
                    .excluded_holidays
                    .iter()
                    .any(|holiday| holiday.falls_on(date_of(start.wall.div_euclid(DAY))))
        });
        let is_aligned_to = |seconds| {
            plans.all[..plans.firing].iter().all(|plan| plan.is_aligned_to(seconds))
                && added.iter().all(|start| start.wall % seconds == 0)
                && self.length.is_none_or(|length| (length.wall + length.exact) % seconds == 0)
        };
        let grain = match () {
            () if self.is_whole_days => Grain::Day,
            () if is_aligned_to(3600) => Grain::Hour,
            () if is_aligned_to(60) => Grain::Minute,
            () => Grain::Second,
        };
        Ok(Recurrence(Arc::new(Compiled { gaps: self.gaps(), parts: self, plans, added, grain })))
    }

    fn check(&mut self) -> Result<(), Error> {
        if let Some(problem) = self.problem.take() {
            return Err(problem);
        }
        if self.rules.len() + self.excluded_rules.len() + self.excluded_day_rules.len() > MAX_RULES
        {
            return Err(error(
                ErrorKind::Limit,
                format!("a recurrence has at most {MAX_RULES} rules"),
            ));
        }
        let timed = self.rules.iter().chain(&self.excluded_rules).filter(|_| self.is_whole_days);
        if let Some(rule) = timed.chain(&self.excluded_day_rules).find(|rule| rule.names_times()) {
            return Err(invalid(format!(
                "`{rule}` names times of day, but is to choose whole days"
            )));
        }
        if self.is_whole_days
            && self.length.is_some_and(|length| length.exact != 0 || length.wall % DAY != 0)
        {
            return Err(invalid("an occurrence of whole days lasts a whole number of days"));
        }
        if self.excluded_periods.iter().any(|period| period.start > period.end) {
            return Err(error(ErrorKind::InvalidRange, "an excluded period ends before it starts"));
        }
        Ok(())
    }

    /// Puts the parts in the forms that RFC 5545 asks for, so that equal recurrences are written alike.
    fn normalize(&mut self) -> Result<(), Error> {
        let (zone, is_whole_days) = (self.zone, self.is_whole_days);
        let local_day = |unix: i64| (unix + i64::from(offset_at(zone, unix))).div_euclid(DAY);
        if is_whole_days {
            self.start = self.start.date().midnight();
            self.length.get_or_insert(Length { wall: DAY, exact: 0 });
        }
        let rules = self
            .rules
            .iter_mut()
            .chain(&mut self.excluded_rules)
            .chain(&mut self.excluded_day_rules);
        for until in rules.filter_map(|rule| rule.until.as_mut()) {
            // An end beyond the last instant is no end at all.
            let instant = |wall| {
                let unix = wall_to_unix(zone, wall).first;
                utc(unix.min(wall_seconds(PrimitiveDateTime::MAX))).map(Until::Instant)
            };
            *until = match (*until, is_whole_days) {
                (Until::Local(at), true) => Until::Date(at.date()),
                (Until::Instant(at), true) => Until::Date(date_of(local_day(at.unix_timestamp()))),
                (Until::Local(at), false) => instant(wall_seconds(at))?,
                (Until::Date(date), false) => {
                    let end = wall_to_unix(zone, (day_number(date) + 1) * DAY).first - 1;
                    Until::Instant(utc(end.min(wall_seconds(PrimitiveDateTime::MAX)))?)
                }
                (until, _) => until,
            };
        }
        for dates in [&mut self.dates, &mut self.excluded_dates] {
            for date in dates.iter_mut() {
                let unix = date.unix_timestamp();
                *date = utc(if is_whole_days {
                    wall_to_unix(zone, local_day(unix) * DAY).first
                } else {
                    unix
                })?;
            }
            dates.sort_unstable();
            dates.dedup();
        }
        for period in &mut self.excluded_periods {
            *period = utc(period.start.unix_timestamp())?..utc(period.end.unix_timestamp())?;
        }
        self.excluded_periods.sort_unstable_by_key(|period| (period.start, period.end));
        self.excluded_periods.dedup();
        Ok(())
    }

    pub(super) fn start_instant(&self) -> Result<OffsetDateTime, Error> {
        utc(wall_to_unix(self.zone, wall_seconds(self.start)).first)
    }

    pub(super) fn start_at(&self, unix: i64) -> Start {
        Start { unix, wall: unix + i64::from(offset_at(self.zone, unix)) }
    }

    /// The excluded dates and periods, in order and without overlap.
    fn gaps(&self) -> Vec<Range<i64>> {
        let dates =
            self.excluded_dates.iter().map(|date| date.unix_timestamp()..date.unix_timestamp() + 1);
        let periods = self
            .excluded_periods
            .iter()
            .map(|period| period.start.unix_timestamp()..period.end.unix_timestamp());
        let mut gaps: Vec<_> = dates.chain(periods).collect();
        gaps.sort_unstable_by_key(|gap| gap.start);
        gaps.dedup_by(|next, kept| {
            let overlaps = next.start <= kept.end;
            if overlaps {
                kept.end = kept.end.max(next.end);
            }
            overlaps
        });
        gaps
    }
}
