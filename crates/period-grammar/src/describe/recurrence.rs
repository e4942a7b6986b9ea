//! A recurrence in words: its rules with their start, length and exceptions.

use period_calendar::{Error, Frequency, Period, Recurrence, Rule, Until, Zone, internal};
use time::{Duration, OffsetDateTime, PrimitiveDateTime, Time, UtcOffset};

use super::fill::{Moment, Value};
use super::rule::{Bounds, last_moment};
use super::schedule::Schedule;
use super::{Output, no_wording};

const MOST_EXCEPTIONS: usize = 31;

impl Output {
    /// Describes a recurrence from its first occurrence on, in the wall time of its zone.
    ///
    /// # Errors
    /// `Unsupported` when the recurrence's shape or the locale has no wording.
    pub fn recurrence(&self, recurrence: &Recurrence) -> Result<String, Error> {
        check_shape(recurrence)?;
        let length = occurrence_length(recurrence)?;
        let schedules =
            recurrence.rules().iter().map(|rule| self.schedule_in(recurrence, rule, false));
        let schedules = schedules.collect::<Result<Vec<_>, _>>()?;
        let unexcepted = without_exceptions(recurrence)?;
        let bounds = bounds(recurrence, &unexcepted, &schedules)?;

        let mut text = self.schedule(&schedules[0], length, bounds.count.is_some())?;
        for schedule in &schedules[1..] {
            text = self.wrap(
                "rule.also",
                &text,
                &[("other", Value::Text(&self.schedule(schedule, length, true)?))],
            )?;
        }
        text = self.bounded(text, bounds)?;
        let dates = removed_dates(recurrence, &unexcepted, fires_once_a_day(&schedules))?;
        if !dates.is_empty() {
            text = self.wrap("rule.except_dates", &text, &[("dates", Value::Dates(&dates))])?;
        }
        let by_time = recurrence.excluded_rules().iter().map(|rule| (rule, false));
        for (rule, is_by_day) in
            by_time.chain(recurrence.excluded_day_rules().iter().map(|rule| (rule, true)))
        {
            let mut schedule = self.schedule_in(recurrence, rule, is_by_day)?;
            if schedule.interval > 1
                || schedule.frequency < Frequency::Daily
                || rule.count().is_some()
                || rule.until().is_some()
            {
                return Err(no_wording("an excluding rule with an interval or an end"));
            }
            if schedules.iter().all(|own| {
                !own.times.is_empty() && own.times.iter().all(|time| schedule.times.contains(time))
            }) {
                schedule.times.clear();
            }
            text = self.wrap(
                "rule.except",
                &text,
                &[("other", Value::Text(&self.schedule(&schedule, None, true)?))],
            )?;
        }
        Ok(text)
    }

    fn schedule_in(
        &self,
        recurrence: &Recurrence,
        rule: &Rule,
        is_by_day: bool,
    ) -> Result<Schedule, Error> {
        let mut schedule = Schedule::of(rule, Some(recurrence.start()), self.week_start)?;
        if is_by_day || recurrence.is_whole_days() {
            schedule.times.clear();
        }
        Ok(schedule)
    }
}

fn check_shape(recurrence: &Recurrence) -> Result<(), Error> {
    let rules = recurrence.rules();
    if !recurrence.holidays().is_empty() || !recurrence.excluded_holidays().is_empty() {
        Err(no_wording("holidays"))
    } else if rules.is_empty() || !recurrence.dates().is_empty() {
        Err(no_wording("dates that are added to a recurrence"))
    } else if rules.len() > 1
        && rules.iter().any(|rule| {
            rule.interval() > 1 || rule.count().is_some() || rule.until() != rules[0].until()
        })
    {
        Err(no_wording("several rules with intervals or ends of their own"))
    } else {
        Ok(())
    }
}

/// The length of an occurrence, where it has to be said.
fn occurrence_length(recurrence: &Recurrence) -> Result<Option<Duration>, Error> {
    let Some(length) = recurrence.length() else { return Ok(None) };
    let length = Duration::seconds(
        i64::try_from(length.fixed_nanoseconds() / 1_000_000_000).unwrap_or(i64::MAX),
    );
    match recurrence.is_whole_days() {
        true if length == Duration::DAY => Ok(None),
        false if length < Duration::DAY => Ok(Some(length)),
        _ => Err(no_wording("occurrences that last more than a day")),
    }
}

fn without_exceptions(recurrence: &Recurrence) -> Result<Recurrence, Error> {
    let builder = Recurrence::builder(recurrence.start(), recurrence.zone());
    let builder =
        recurrence.rules().iter().fold(builder, |builder, rule| builder.rule(rule.clone()));
    if recurrence.is_whole_days() { builder.whole_days().build() } else { builder.build() }
}

fn fires_once_a_day(schedules: &[Schedule]) -> bool {
    schedules.iter().all(|one| {
        one.frequency >= Frequency::Daily && one.times.len() <= 1 && one.times == schedules[0].times
    })
}

fn wall(instant: OffsetDateTime, zone: Zone) -> Result<PrimitiveDateTime, Error> {
    let offset =
        UtcOffset::from_whole_seconds(internal::offset_at(zone, instant.unix_timestamp())).ok();
    let local = offset.and_then(|offset| instant.checked_to_offset(offset));
    local
        .map(|local| local.date().with_time(local.time()))
        .ok_or_else(|| no_wording("a date beyond the year 9999"))
}

fn wall_start(occurrence: Option<Period>, zone: Zone) -> Result<PrimitiveDateTime, Error> {
    wall(
        occurrence
            .and_then(|one| one.start())
            .ok_or_else(|| no_wording("a rule that never fires"))?,
        zone,
    )
}

/// An interval counts from the first occurrence, so that is the start to name.
fn bounds(
    recurrence: &Recurrence,
    unexcepted: &Recurrence,
    schedules: &[Schedule],
) -> Result<Bounds, Error> {
    let (rule, zone) = (&recurrence.rules()[0], recurrence.zone());
    let first = wall_start(unexcepted.iter().next(), zone)?;
    let opens_the_day = fires_once_a_day(schedules)
        || schedules
            .iter()
            .all(|one| first.time() <= one.times.first().copied().unwrap_or(Time::MIDNIGHT));
    let from = Some((first.date(), (!opens_the_day).then_some(first.time())));
    let until = match (rule.until(), rule.count()) {
        // Beside exceptions, words would leave open whether those are counted.
        (None, Some(_)) if !recurrence.is_plain() => wall_start(unexcepted.iter().last(), zone)?,
        (None, count) => return Ok(Bounds { from, to: None, count }),
        (Some(Until::Date(date)), _) => {
            return Ok(Bounds { from, to: Some((date, None)), count: None });
        }
        (Some(Until::Instant(at)), _) => wall(at, zone)?,
        (Some(_), _) => return Err(no_wording("this UNTIL")),
    };
    let to = last_moment(until, &schedules[0]);
    let to = if schedules.iter().all(|one| last_moment(until, one) == to) {
        to
    } else {
        (until.date(), Some(until.time()))
    };
    Ok(Bounds { from, to: Some(to), count: None })
}

/// The days or occurrences that excluded dates and periods take away.
fn removed_dates(
    recurrence: &Recurrence,
    unexcepted: &Recurrence,
    is_once_a_day: bool,
) -> Result<Vec<Moment>, Error> {
    let zone = recurrence.zone();
    let instants =
        recurrence.excluded_dates().iter().map(|at| *at..at.saturating_add(Duration::SECOND));
    let mut removed = Vec::new();
    for period in instants.chain(recurrence.excluded_periods().iter().cloned()) {
        let is_whole_days = [period.start, period.end]
            .iter()
            .all(|at| wall(*at, zone).is_ok_and(|at| at.time() == Time::MIDNIGHT));
        for occurrence in unexcepted.between(period.start, period.end) {
            let start = wall_start(Some(occurrence), zone)?;
            let moment = (start.date(), (!is_once_a_day && !is_whole_days).then_some(start.time()));
            if !removed.contains(&moment) {
                removed.push(moment);
            }
            if removed.len() > MOST_EXCEPTIONS {
                return Err(no_wording(&format!("more than {MOST_EXCEPTIONS} excluded dates")));
            }
        }
    }
    removed.sort_unstable();
    Ok(removed)
}
