//! What a schedule leaves out.

use period_calendar::internal::error;
use period_calendar::{Error, ErrorKind, Frequency, RecurrenceBuilder, Rule, Unit};
use time::OffsetDateTime;

use super::{Plan, unsupported};
use crate::expr::{Dates, Moment, Pattern, Schedule, Selector};
use crate::resolve::Resolver;
use crate::resolve::fault::Fault;
use crate::resolve::instance::Goal;
use crate::resolve::stretch::Point;

const ALL_MONTHS: u16 = 0xFFF;
const ALL_WEEKDAYS: u8 = 0x7F;

impl Resolver<'_> {
    /// Takes excepted weekdays and months out of the pattern itself, so that one RRULE says it all.
    pub(super) fn fold_exceptions(&self, schedule: &mut Schedule) {
        let [pattern] = &mut schedule.patterns[..] else { return };
        let unit = pattern.step.map(|step| step.unit);
        let mut dates = Vec::new();
        schedule.excepted.retain(|excepted| {
            let is_only = |bare: Pattern| *excepted == bare;
            let has_weekdays = pattern.weekdays != 0 && pattern.positions.is_empty();
            let takes_weekdays = has_weekdays
                || pattern.working_days
                || !pattern.names_days() && unit.is_none_or(|unit| unit <= Unit::Day);
            let takes_months = pattern.dates.is_empty()
                && pattern.weeks.is_empty()
                && pattern.holidays.is_empty()
                && !pattern.or_interval
                && unit.or(pattern.within).is_none_or(|unit| unit <= Unit::Month)
                && (unit.is_some() || pattern.names_days());
            if takes_weekdays
                && !pattern.working_days
                && is_only(Pattern { weekdays: excepted.weekdays, ..Pattern::default() })
            {
                let left =
                    if has_weekdays { pattern.weekdays } else { ALL_WEEKDAYS } & !excepted.weekdays;
                pattern.weekdays = if left == 0 { pattern.weekdays } else { left };
                return left == 0;
            }
            if takes_months && is_only(Pattern { months: excepted.months, ..Pattern::default() }) {
                let left = if pattern.months == 0 { ALL_MONTHS } else { pattern.months }
                    & !excepted.months;
                pattern.months = if left == 0 { pattern.months } else { left };
                return left == 0;
            }
            // "Tuesdays except 18 March" means the one that is a Tuesday.
            let is_once = has_weekdays
                && pattern.weekdays.count_ones() == 1
                && is_only(Pattern { dates: excepted.dates.clone(), ..Pattern::default() });
            dates.extend(excepted.dates.iter().filter(|_| is_once).map(|&(month, day)| {
                let mut date = Moment::default();
                [Selector::Month(month), Selector::Day(day)]
                    .into_iter()
                    .for_each(|selector| date.set(selector));
                Dates::One(date)
            }));
            !is_once
        });
        schedule.excepted_dates.extend(dates);
    }

    pub(super) fn with_exceptions(
        &self,
        mut builder: RecurrenceBuilder,
        schedule: &Schedule,
        plan: &Plan,
        start: i64,
    ) -> Result<RecurrenceBuilder, Error> {
        let has_times = plan.clock.is_some() || plan.is_finer_than_days;
        let instant = |point, zone| -> Result<OffsetDateTime, Fault> {
            self.stamp(point, zone).in_zone(self.zone).ok_or(Fault::OutOfRange)
        };
        for date in &schedule.excepted_dates {
            builder = match date {
                Dates::One(moment) => match self.moment(moment, Goal::After(start - 1))? {
                    at if at.is_instant && moment.clock.is_some() && has_times => {
                        builder.except_date(instant(at.start, at.zone)?)
                    }
                    at => {
                        let at = if at.is_instant { self.whole_days(at.days()) } else { at };
                        builder
                            .except_period(instant(at.start, at.zone)?..instant(at.end, at.zone)?)
                    }
                },
                Dates::Range(range) => {
                    let sides = self.range(range, true)?;
                    let side =
                        |point: Option<Point>| instant(point.ok_or(Fault::NOT_A_DATE)?, self.zone);
                    builder.except_period(side(sides.start)?..side(sides.end)?)
                }
            };
        }
        for pattern in &schedule.excepted {
            let mut pattern = pattern.clone();
            if !pattern.times.is_empty() && !has_times {
                return Err(error(
                    ErrorKind::Contradiction,
                    "a recurrence of whole days cannot leave out a time of day",
                ));
            }
            // A range of times leaves out every minute in it.
            if pattern.times.iter().any(|(time, end)| end.is_some() || time.clock.is_none()) {
                let span = period_calendar::Span::of(1, Unit::Minute)?;
                pattern.step = Some(crate::expr::Amount {
                    span,
                    unit: Unit::Minute,
                    business: false,
                    weak: false,
                });
            }
            let mut times = self.times(&pattern)?;
            if times.replaces_step && pattern.times.iter().all(|(time, _)| time.clock.is_some()) {
                let starts = times.starts.clone();
                times.starts.retain(|start| starts.binary_search(&(start + 60)).is_ok());
            }
            let days = self.day_rules(&pattern, times.replaces_step)?;
            if !days.holidays.is_empty() {
                if !times.starts.is_empty() {
                    return Err(unsupported("only a whole holiday can be left out"));
                }
                builder =
                    days.holidays.into_iter().fold(builder, RecurrenceBuilder::except_holiday);
                continue;
            }
            let is_whole_months =
                pattern.months != 0 && !pattern.names_days() && pattern.step.is_none();
            let whole_months = || {
                Rule::builder(Frequency::Daily)
                    .by_month(days.rules[0].by_month().iter().copied())
                    .build()
            };
            let rules = if is_whole_months { vec![whole_months()?] } else { days.rules.clone() };
            for rule in times.apply(&rules, false)? {
                let is_timed = !times.starts.is_empty() || rule.frequency() < Frequency::Daily;
                builder =
                    if is_timed { builder.except_rule(rule) } else { builder.except_days_of(rule) };
            }
        }
        Ok(builder)
    }
}
