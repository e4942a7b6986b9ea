//! A rule in words: its days first, then months, times and bounds, each wrapped round what is there.

use period_calendar::{Error, Frequency, Rule, Until};
use time::{Duration, Month, PrimitiveDateTime, Time, Weekday};

use super::fill::{Moment, Value, Values};
use super::pattern::PLAIN;
use super::schedule::{Counted, Days, Places, Schedule, WORKDAYS};
use super::{GENDER, Output, no_wording};

/// Up to this many times of day read best as a list, even at even steps.
const SHORT_LIST: usize = 4;
const LONGEST_LIST: usize = 24;

/// Where a rule starts and ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Bounds {
    pub(super) from: Option<Moment>,
    pub(super) to: Option<Moment>,
    pub(super) count: Option<u32>,
}

impl Output {
    /// Describes a rule that has no start and no zone, so an `UNTIL` in UTC is read as wall time.
    ///
    /// # Errors
    /// `Unsupported` when the rule's shape or the locale has no wording.
    pub fn rule(&self, rule: &Rule) -> Result<String, Error> {
        let schedule = Schedule::of(rule, None, self.week_start)?;
        let to = match rule.until() {
            None => None,
            Some(Until::Date(date)) => Some((date, None)),
            Some(Until::Local(at)) => Some(last_moment(at, &schedule)),
            Some(Until::Instant(at)) => {
                Some(last_moment(PrimitiveDateTime::new(at.date(), at.time()), &schedule))
            }
            Some(_) => return Err(no_wording("this UNTIL")),
        };
        let text = self.schedule(&schedule, None, rule.count().is_some())?;
        self.bounded(text, Bounds { from: None, to, count: rule.count() })
    }

    /// `length` is that of each occurrence, less than a day.
    pub(super) fn schedule(
        &self,
        schedule: &Schedule,
        length: Option<Duration>,
        is_counted: bool,
    ) -> Result<String, Error> {
        let times = &schedule.times[..];
        if let (Some((frequency, interval)), None) = (even_step(times), length) {
            let weekdays = match (&schedule.days, schedule.frequency, schedule.interval) {
                (Days::Unsaid, Frequency::Daily, 1) => Some(&[][..]),
                (Days::Weekdays(weekdays), Frequency::Weekly, 1) => Some(&weekdays[..]),
                _ => None,
            };
            if let Some(weekdays) = weekdays {
                let text = self.during(
                    &self.every(frequency, interval)?,
                    &[(times[0], times[times.len() - 1])],
                )?;
                return self.in_months(
                    self.on_weekdays(text, weekdays)?,
                    &schedule.months,
                    is_counted,
                );
            }
        }
        if times.len() > LONGEST_LIST {
            return Err(no_wording(&format!("a list of {} times of day", times.len())));
        }
        let mut text = self.days(schedule)?;
        if !matches!((&schedule.days, schedule.frequency), (Days::OfMonth(_), Frequency::Yearly)) {
            text = self.in_months(
                text,
                &schedule.months,
                is_counted || schedule.frequency == Frequency::Yearly,
            )?;
        }
        match (times, length) {
            ([], None) => Ok(text),
            ([], Some(_)) => {
                Err(no_wording("occurrences that have a length and come round the clock"))
            }
            (_, None) => self.wrap("rule.at", &text, &[("times", Value::Times(times))]),
            (_, Some(length)) => self.during(
                &text,
                &times.iter().map(|time| (*time, *time + length)).collect::<Vec<_>>(),
            ),
        }
    }

    pub(super) fn bounded(&self, text: String, bounds: Bounds) -> Result<String, Error> {
        let values = [
            ("from", Value::Dates(bounds.from.as_slice())),
            ("to", Value::Dates(bounds.to.as_slice())),
        ];
        let text = match (bounds.from, bounds.to) {
            (None, None) => text,
            (Some(_), None) => self.wrap("rule.starting", &text, &values)?,
            (None, Some(_)) => self.wrap("rule.until", &text, &values)?,
            (Some(_), Some(_)) => self.wrap("rule.between", &text, &values)?,
        };
        match bounds.count {
            Some(count) => self.fill_count("rule.count", count, &[("rule", Value::Text(&text))]),
            None => Ok(text),
        }
    }

    pub(super) fn wrap(&self, key: &str, text: &str, values: &Values<'_>) -> Result<String, Error> {
        self.fill(key, &[values, &[("rule", Value::Text(text))]].concat())
    }

    fn every(&self, frequency: Frequency, interval: u32) -> Result<String, Error> {
        let key = match frequency {
            Frequency::Secondly => "every.second",
            Frequency::Minutely => "every.minute",
            Frequency::Hourly => "every.hour",
            Frequency::Daily => "every.day",
            Frequency::Weekly => "every.week",
            Frequency::Monthly => "every.month",
            Frequency::Yearly => "every.year",
        };
        self.fill_count(key, interval, &[])
    }

    fn days(&self, schedule: &Schedule) -> Result<String, Error> {
        let Schedule { frequency, interval, .. } = *schedule;
        let every = self.every(frequency, interval)?;
        let repeated = |key, values: &Values<'_>| {
            self.fill_count(key, interval, &[values, &[("every", Value::Text(&every))]].concat())
        };
        let counted_in = |key, groups: &[Places]| {
            let days = self.list(groups, |group| self.places(group))?;
            repeated(
                key,
                &[("days", Value::Text(&days)), ("months", Value::Months(&schedule.months))],
            )
        };
        match &schedule.days {
            Days::Unsaid => Ok(every),
            Days::Weekdays(days) if frequency != Frequency::Weekly || interval > 1 => {
                self.on_weekdays(every, days)
            }
            Days::Weekdays(days)
                if *days == WORKDAYS && self.pattern("rule.workdays").is_some() =>
            {
                self.fill("rule.workdays", &[])
            }
            Days::Weekdays(days) => {
                self.fill("rule.weekly", &[("weekdays", Value::Weekdays(days))])
            }
            Days::WeekdaysOn(days, places) => {
                self.fill("rule.weekday_on_day", &weekdays_and_places(days, places))
            }
            Days::InWeeks(days, weeks) => {
                repeated("rule.in_weeks", &weekdays_and_places(days, weeks))
            }
            Days::OfYear(groups) => counted_in("rule.of_year", groups),
            Days::OfMonth(groups) => match (day_numbers(groups), frequency) {
                (Some(days), Frequency::Monthly) => {
                    repeated("rule.month_days", &[("nth", Value::Ordinals(days, PLAIN))])
                }
                (None, Frequency::Monthly) => counted_in("rule.of_month", groups),
                (Some(days), _) if days.len() == 1 && schedule.months.len() == 1 => {
                    let values = [
                        ("day", Value::Ordinals(days, PLAIN)),
                        ("month", Value::Months(&schedule.months)),
                    ];
                    repeated(
                        "rule.on_dates",
                        &[("days", Value::Text(&self.fill("rule.day_of_month", &values)?))],
                    )
                }
                _ => counted_in("rule.of_months", groups),
            },
        }
    }

    fn places(&self, (counted, places): &Places) -> Result<String, Error> {
        match counted {
            Counted::Day => self.fill("rule.nth_day", &[("nth", Value::Ordinals(places, PLAIN))]),
            Counted::Workday => {
                self.fill("rule.nth_workday", &[("nth", Value::Ordinals(places, PLAIN))])
            }
            Counted::Weekday(day) => {
                let form = self.name(GENDER, day.number_days_from_monday().into()).unwrap_or(PLAIN);
                self.fill(
                    "rule.nth_weekday",
                    &[
                        ("nth", Value::Ordinals(places, form)),
                        ("weekday", Value::Weekdays(&[*day])),
                    ],
                )
            }
        }
    }

    fn on_weekdays(&self, text: String, days: &[Weekday]) -> Result<String, Error> {
        match days {
            [] => Ok(text),
            _ if days == WORKDAYS && self.pattern("rule.on_workdays").is_some() => {
                self.wrap("rule.on_workdays", &text, &[])
            }
            _ => self.wrap("rule.on_weekdays", &text, &[("weekdays", Value::Weekdays(days))]),
        }
    }

    /// `must_list` avoids an exception, which beside a count would leave open whether it is counted.
    fn in_months(&self, text: String, months: &[Month], must_list: bool) -> Result<String, Error> {
        match months.len() {
            0 => Ok(text),
            9..=11 if !must_list => {
                let others: Vec<_> = (0..12)
                    .map(|n| Month::January.nth_next(n))
                    .filter(|month| !months.contains(month))
                    .collect();
                self.wrap("rule.except_months", &text, &[("months", Value::Months(&others))])
            }
            _ => self.wrap("rule.in_months", &text, &[("months", Value::Months(months))]),
        }
    }

    fn during(&self, text: &str, ranges: &[(Time, Time)]) -> Result<String, Error> {
        let hours = self.list(ranges, |(start, end)| {
            self.fill(
                "rule.hours",
                &[("start", Value::Times(&[*start])), ("end", Value::Times(&[*end]))],
            )
        })?;
        self.wrap("rule.during", text, &[("hours", Value::Text(&hours))])
    }
}

fn weekdays_and_places<'a>(
    days: &'a [Weekday],
    places: &'a [i16],
) -> [(&'static str, Value<'a>); 2] {
    [("weekdays", Value::Weekdays(days)), ("nth", Value::Ordinals(places, PLAIN))]
}

/// The days of the month, if that is all that `groups` holds.
fn day_numbers(groups: &[Places]) -> Option<&[i16]> {
    match groups {
        [(Counted::Day, days)] if days.iter().all(|day| *day > 0) => Some(days),
        _ => None,
    }
}

/// The step between many evenly spaced times.
fn even_step(times: &[Time]) -> Option<(Frequency, u32)> {
    let step = *times.get(1).filter(|_| times.len() > SHORT_LIST)? - times[0];
    let seconds = step.whole_seconds() as u32;
    let units = [(Frequency::Hourly, 3600), (Frequency::Minutely, 60), (Frequency::Secondly, 1)];
    let (frequency, length) =
        units.into_iter().find(|(_, length)| seconds.is_multiple_of(*length))?;
    times.windows(2).all(|pair| pair[1] - pair[0] == step).then_some((frequency, seconds / length))
}

/// "Until" takes in the whole day that it names, so a time is said only where the end falls among the day's times.
pub(super) fn last_moment(until: PrimitiveDateTime, schedule: &Schedule) -> Moment {
    let (date, time) = (until.date(), until.time());
    match (schedule.times.first(), schedule.times.last()) {
        _ if time.as_hms() == (23, 59, 59) => (date, None),
        (_, Some(last)) if *last <= time => (date, None),
        (Some(first), _) if *first > time => {
            date.previous_day().map_or((date, Some(time)), |day| (day, None))
        }
        (None, _) if schedule.frequency >= Frequency::Daily => (date, None),
        _ => (date, Some(time)),
    }
}
