//! A schedule to a `Recurrence`. It starts at its first occurrence that has not ended, and intervals count from there.

mod day_rules;
mod exceptions;
mod times;

use period_calendar::internal::{Stamp, error, recurring, stamps};
use period_calendar::{
    Error, ErrorKind, Frequency, Grain, Period, Recurrence, RecurrenceBuilder, Rule, Span, Unit,
    Until,
};
use time::{Duration, OffsetDateTime, PrimitiveDateTime};

use self::day_rules::DayRules;
use self::times::Times;
use super::Resolver;
use super::days::date_of;
use super::fault::Fault;
use super::range::Sides;
use super::stretch::{DAY, Point};
use crate::expr::{Amount, Pattern, Schedule};

#[cold]
fn unsupported(cause: &str) -> Error {
    error(ErrorKind::Unsupported, cause)
}

fn wall_time(wall: i64) -> Result<PrimitiveDateTime, Error> {
    Ok(date_of(wall.div_euclid(DAY))?.midnight() + Duration::seconds(wall.rem_euclid(DAY)))
}

/// What all the patterns of a schedule come to.
struct Plan {
    rules: Vec<Rule>,
    days: Vec<DayRules>,
    /// The time of day that rules take from the start; `None` for whole days.
    clock: Option<i64>,
    /// On the wall clock, in seconds.
    length: Option<i64>,
    exact_length: Option<Span>,
    grain: Grain,
    is_finer_than_days: bool,
}

impl Resolver<'_> {
    pub(super) fn recurrence(&self, schedule: &Schedule) -> Result<Period, Error> {
        let times = schedule.patterns.iter().flat_map(|pattern| &pattern.times);
        match times
            .flat_map(|(start, end)| [start].into_iter().chain(end))
            .find_map(|time| time.zone)
        {
            Some(zone) => {
                self.in_zone(self.zone_said(zone, self.now.wall)?).recurrence_here(schedule)
            }
            None => self.recurrence_here(schedule),
        }
    }

    fn recurrence_here(&self, schedule: &Schedule) -> Result<Period, Error> {
        let mut schedule = schedule.clone();
        self.fold_exceptions(&mut schedule);
        let is_finer_than_days = schedule.patterns.iter().any(Pattern::is_finer_than_days);
        let (own, overall): (Vec<Amount>, Vec<Amount>) = schedule
            .lengths
            .iter()
            .partition(|length| length.unit < Unit::Day && !is_finer_than_days);
        let plan = self.plan(&schedule, own.first().map(|length| length.span))?;
        let bounds = &schedule.bounds;
        let sides = match bounds.start.is_some() || bounds.end.is_some() {
            true => self.range(bounds, schedule.fills_bounds)?,
            false => Sides { start: None, end: None, grain: Grain::Day },
        };
        // "From March", said in March, starts now. A start with its year may lie in the past.
        let is_dated = bounds.start.as_ref().is_some_and(|start| {
            start.repeats_at().is_none()
                && (bounds.end.as_ref() != Some(start)
                    || sides.end.is_some_and(|end| end.wall <= self.now.wall))
        });
        let from = sides.start.filter(|start| {
            start.wall > self.now.wall
                || schedule.fills_bounds
                || is_dated && start.day() != self.today
                || bounds.opening == crate::expr::Opening::Since
        });
        let start = self.first_start(&plan, from)?;
        let end = match (sides.end, &overall[..], own.len()) {
            (end, [], 0 | 1) => end,
            (None, &[length], 0 | 1) => Some(self.shifted(
                Point::at(if plan.is_finer_than_days {
                    start
                } else {
                    from.unwrap_or(self.now).day() * DAY
                }),
                length,
            )?),
            _ => {
                return Err(error(
                    ErrorKind::Contradiction,
                    "the recurrence is given more than one end or length",
                ));
            }
        };
        // "Until five" includes five o'clock; "until Friday" stops at the midnight after it.
        let includes_end = sides.end.is_some()
            && sides.grain < Grain::Day
            && !bounds.excludes_end
            && end.is_some_and(|end| end.wall % DAY != 0);
        let until = end
            .map(|end| wall_time(end.wall - i64::from(!includes_end)).map(Until::Local))
            .transpose()?;
        let build = |until: Option<Until>, count: Option<u32>| {
            let rules =
                plan.rules.iter().map(|rule| rule.to_builder().until(until).count(count).build());
            self.with_exceptions(self.builder(&plan, start, rules)?, &schedule, &plan, start)?
                .build()
        };
        let mut recurrence = build(until, None)?;
        if let Some(count) = schedule.count {
            // COUNT holds for each rule and before exceptions; what was said holds for the whole.
            let counted =
                Rule::builder(Frequency::Daily).count(count).build().map(|_| count as usize)?;
            if until.is_none() && recurrence.rule().is_some() && recurrence.is_plain() {
                recurrence = build(None, Some(count))?;
            } else if let Some(last) = recurrence.nth(counted - 1).and_then(|last| last.start()) {
                recurrence = build(Some(Until::Instant(last)), None)?;
            }
        }
        recurring(recurrence, plan.grain)
    }

    fn plan(&self, schedule: &Schedule, exact_length: Option<Span>) -> Result<Plan, Error> {
        let all_times = schedule
            .patterns
            .iter()
            .map(|pattern| self.times(pattern))
            .collect::<Result<Vec<Times>, _>>()?;
        let first = &all_times[0];
        if all_times.iter().any(|times| {
            times.length != first.length || times.starts.is_empty() != first.starts.is_empty()
        }) {
            return Err(unsupported(
                "all occurrences of one recurrence have the same length; give each part by itself",
            ));
        }
        if exact_length.is_some() && (first.starts.is_empty() || first.length.is_some()) {
            return Err(error(
                ErrorKind::Contradiction,
                "a length of hours or minutes needs one time of day to start from",
            ));
        }
        let is_one_clock =
            first.starts.len() <= 1 && all_times.iter().all(|times| times.starts == first.starts);
        let (mut rules, mut days) = (Vec::new(), Vec::new());
        for (pattern, times) in schedule.patterns.iter().zip(&all_times) {
            let picked = self.day_rules(pattern, times.replaces_step)?;
            if let Some(count) = pattern.times_per_step.filter(|&count| {
                count > 1 && count as usize != times.starts.len().max(1) * picked.days_per_step
            }) {
                return Err(unsupported(&format!(
                    "it is not said when the {count} times are: name that many days or times"
                )));
            }
            rules.extend(times.apply(&picked.rules, is_one_clock)?);
            days.push(picked);
        }
        if days.len() > 1
            && days.iter().any(|days| !days.holidays.is_empty() || days.whole_days > 1)
        {
            return Err(unsupported(
                "holidays and weekends cannot share a recurrence with other days; give each part by itself",
            ));
        }
        let finest = rules.iter().map(Rule::frequency).min().unwrap_or(Frequency::Daily);
        let grain = match finest {
            Frequency::Secondly => Grain::Second,
            Frequency::Minutely => Grain::Minute,
            Frequency::Hourly => Grain::Hour,
            _ => Grain::Day,
        };
        Ok(Plan {
            clock: first.starts.first().map(|start| start % DAY),
            length: first.length,
            exact_length,
            grain: all_times.iter().map(|times| times.grain).fold(grain, Grain::min),
            is_finer_than_days: finest < Frequency::Daily,
            rules,
            days,
        })
    }

    fn builder(
        &self,
        plan: &Plan,
        start: i64,
        rules: impl Iterator<Item = Result<Rule, Error>>,
    ) -> Result<RecurrenceBuilder, Error> {
        let mut builder = Recurrence::builder(wall_time(start)?, self.zone);
        for rule in rules {
            builder = builder.rule(rule?);
        }
        let days = &plan.days[0];
        builder = days.holidays.iter().cloned().fold(builder, RecurrenceBuilder::on_holiday);
        if plan.days.iter().all(|days| days.are_working_days) {
            builder = self.business().holidays().fold(builder, RecurrenceBuilder::except_holiday);
        }
        Ok(match (plan.length, plan.exact_length) {
            (Some(seconds), _) => builder.lasting_on_clock(Span::of(seconds, Unit::Second)?),
            (None, Some(length)) => builder.lasting(length),
            _ if plan.clock.is_some() || plan.is_finer_than_days => builder,
            _ => builder.whole_days().lasting(Span::of(days.whole_days, Unit::Day)?),
        })
    }

    /// The wall time of the first occurrence from `from` on, or else of the first that has not ended.
    fn first_start(&self, plan: &Plan, from: Option<Point>) -> Result<i64, Error> {
        let origin = from.unwrap_or(self.now);
        let takes_clock =
            plan.rules.iter().all(|rule| rule.by_hour().is_empty()) && !plan.is_finer_than_days;
        let earliest = match plan.clock {
            None if plan.is_finer_than_days => {
                let round = if plan.grain == Grain::Second { 1 } else { 60 };
                (origin.wall + i64::from(origin.nanos > 0) + round - 1).div_euclid(round) * round
            }
            clock => {
                // Yesterday's occurrence may still be under way, unless the rules take their day from the start.
                let has_own_days = |rule: &Rule| {
                    rule.frequency() == Frequency::Daily
                        || !rule.by_day().is_empty()
                        || !rule.by_month_day().is_empty()
                };
                let looks_back = from.is_none() && plan.rules.iter().all(has_own_days);
                (origin.day() - i64::from(looks_back)) * DAY
                    + clock.filter(|_| takes_clock || plan.is_finer_than_days).unwrap_or(0)
            }
        };
        let every_round = plan.rules.iter().map(|rule| {
            if plan.is_finer_than_days {
                Ok(rule.clone())
            } else {
                rule.to_builder().interval(1).build()
            }
        });
        let probe = self.builder(plan, earliest, every_round)?.build()?;
        let origin = Stamp::at(self.stamp(origin, self.zone).seconds);
        let is_to_come = |occurrence: &Period| match stamps(occurrence) {
            (_, Some(end)) if from.is_none() || plan.clock.is_none() => end > origin,
            (start, _) => start >= Some(origin),
        };
        let first = probe
            .iter()
            .find(is_to_come)
            .and_then(|first| first.local_start())
            .ok_or(Fault::OutOfRange)?;
        let wall =
            |at: OffsetDateTime| at.unix_timestamp() + i64::from(at.offset().whole_seconds());
        // A first occurrence that a clock change has moved must not move the others.
        Ok(if takes_clock {
            wall(first).div_euclid(DAY) * DAY + plan.clock.unwrap_or(0)
        } else {
            wall(first)
        })
    }
}
