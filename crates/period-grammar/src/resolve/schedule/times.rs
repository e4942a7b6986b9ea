//! The times of day of a pattern, as the parts of its rules.

use std::collections::BTreeMap;

use period_calendar::{ByDay, Error, Frequency, Grain, Rule};

use super::unsupported;
use crate::expr::{Moment, Pattern};
use crate::resolve::Resolver;
use crate::resolve::stretch::{DAY, HOUR};

pub(super) struct Times {
    /// Seconds after midnight, in order. They are a day or more for the night after the day named.
    pub(super) starts: Vec<i64>,
    pub(super) length: Option<i64>,
    pub(super) grain: Grain,
    /// A step of hours or minutes has become these times.
    pub(super) replaces_step: bool,
}

impl Resolver<'_> {
    pub(super) fn times(&self, pattern: &Pattern) -> Result<Times, Error> {
        let has_clock = pattern.times.iter().any(|(time, _)| time.clock.is_some());
        let mut said = pattern.times.clone();
        if has_clock {
            // In "every evening, at 8" the day part tells the hour.
            let day_part = said
                .iter()
                .find(|(time, _)| time.clock.is_none())
                .and_then(|(time, _)| time.day_part);
            said.retain(|(time, _)| time.clock.is_some());
            said[0].0.day_part = said[0].0.day_part.or(day_part);
        }
        let spans: Vec<_> = (0..said.len()).map(|index| self.span_of(&said, index)).collect();
        let clocks = said.iter().flat_map(|(start, end)| [start].into_iter().chain(end));
        let mut grain = clocks
            .map(|time| time.clock.map_or(Grain::Hour, |clock| clock.grain()))
            .min()
            .unwrap_or(Grain::Day);
        let step = pattern
            .step
            .filter(|_| pattern.is_finer_than_days() && spans.iter().any(|(_, end)| end.is_some()));
        let (mut starts, length) = match step {
            Some(step) => {
                let seconds = i64::try_from(step.span.fixed_nanoseconds() / 1_000_000_000)
                    .unwrap_or(DAY)
                    .clamp(1, DAY);
                grain = grain.min(step.unit.grain());
                // The end of a day part belongs to the next one.
                let between = |&(start, end): &(i64, Option<i64>)| {
                    (start..end.unwrap_or(start) + i64::from(has_clock)).step_by(seconds as usize)
                };
                (spans.iter().flat_map(between).collect::<Vec<_>>(), None)
            }
            None => {
                let length = |&(start, end): &(i64, Option<i64>)| end.map(|end| end - start);
                if spans.iter().any(|span| length(span) != length(&spans[0])) {
                    return Err(unsupported(
                        "all occurrences of one recurrence have the same length; give each part by itself",
                    ));
                }
                (spans.iter().map(|span| span.0).collect(), spans.first().and_then(length))
            }
        };
        starts.sort_unstable();
        starts.dedup();
        if starts.len() > 1 && pattern.is_finer_than_days() && step.is_none() {
            return Err(unsupported(
                "a step of hours or minutes goes with one time to start from, or with a range of times",
            ));
        }
        Ok(Times { starts, length, grain, replaces_step: step.is_some() })
    }

    /// One time of a list, which may take its half of the day from its neighbours.
    fn span_of(&self, said: &[(Moment, Option<Moment>)], index: usize) -> (i64, Option<i64>) {
        let timed = |time| Moment::clone(time).clock.map(|clock| (time, clock));
        let bounds = |time: &Moment| match (time.clock, time.day_part) {
            (Some(clock), _) => [self.seconds_of(time, clock, None); 2],
            (None, part) => {
                part.map_or([0, DAY], |part| self.day_part_seconds(part, time.portion).into())
            }
        };
        let (start, end) = &said[index];
        match (timed(start), end) {
            (first, Some(end)) => {
                let (from, to) = first.zip(timed(end)).map_or_else(
                    || (bounds(start)[0], bounds(end)[1]),
                    |(a, b)| self.clock_pair(a, b),
                );
                (from, Some(if to > from { to } else { to + DAY }))
            }
            (None, None) => (bounds(start)[0], Some(bounds(start)[1])),
            (Some(own), None) if self.is_open_hour(start) && said.len() > 1 => {
                let last = timed(&said[said.len() - 1].0).filter(|(last, clock)| {
                    !self.is_open_hour(last)
                        && (clock.hour % 12 > own.1.hour % 12
                            || clock.dial == crate::expr::Dial::Fixed)
                });
                let seconds = match (last, index.checked_sub(1)) {
                    (Some(last), _) => self.clock_pair(own, last).0,
                    (None, Some(previous)) => {
                        let from = self.span_of(said, previous).0;
                        let literal = i64::from(own.1.hour) * HOUR + i64::from(own.1.seconds);
                        (from + 1 + (literal - from - 1).rem_euclid(12 * HOUR)) % DAY
                    }
                    (None, None) => bounds(start)[0],
                };
                (seconds, None)
            }
            (Some(_), None) => (bounds(start)[0], None),
        }
    }
}

impl Times {
    /// The rules for these times on the days of `rules`. One clock for all is left to the start.
    pub(super) fn apply(&self, rules: &[Rule], is_one_clock: bool) -> Result<Vec<Rule>, Error> {
        let mut timed = Vec::new();
        for rule in rules {
            if self.starts.is_empty() {
                timed.push(rule.clone());
            }
            let is_daily = rule.frequency() <= Frequency::Daily && rule.by_day().is_empty();
            for starts in self.starts.chunk_by(|a, b| is_daily || a / DAY == b / DAY) {
                let rule =
                    if starts[0] >= DAY && !is_daily { day_after(rule)? } else { rule.clone() };
                if is_one_clock {
                    timed.push(rule);
                    continue;
                }
                // BYSETPOS counts times as well as days.
                for starts in
                    starts.chunks(if rule.by_set_pos().is_empty() { starts.len() } else { 1 })
                {
                    for [hours, minutes, seconds] in grids(starts) {
                        let seconds = seconds.into_iter().filter(|_| self.grain == Grain::Second);
                        timed.push(
                            rule.to_builder()
                                .by_hour(hours)
                                .by_minute(minutes)
                                .by_second(seconds)
                                .build()?,
                        );
                    }
                }
            }
        }
        Ok(timed)
    }
}

fn day_after(rule: &Rule) -> Result<Rule, Error> {
    let is_plain =
        rule.by_day().iter().all(|day| day.position().is_none()) && rule.by_set_pos().is_empty();
    if rule.frequency() <= Frequency::Weekly && is_plain && rule.by_month().is_empty() {
        let builder = rule
            .to_builder()
            .by_day(rule.by_day().iter().map(|day| ByDay::every(day.weekday().next())));
        return if rule.interval() > 1 {
            builder.week_start(rule.week_start().next())
        } else {
            builder
        }
        .build();
    }
    Err(unsupported(
        "RFC 5545 cannot name the night after these days; name the next day and its time",
    ))
}

/// Few sets of hours, minutes and seconds whose products are exactly these times.
fn grids(starts: &[i64]) -> Vec<[Vec<u8>; 3]> {
    let mut seconds = BTreeMap::<(u8, u8), Vec<u8>>::new();
    for start in starts {
        seconds
            .entry(((start / HOUR % 24) as u8, (start / 60 % 60) as u8))
            .or_default()
            .push((start % 60) as u8);
    }
    let mut minutes = BTreeMap::<(u8, Vec<u8>), Vec<u8>>::new();
    for ((hour, minute), seconds) in seconds {
        minutes.entry((hour, seconds)).or_default().push(minute);
    }
    let mut hours = BTreeMap::<(Vec<u8>, Vec<u8>), Vec<u8>>::new();
    for ((hour, seconds), minutes) in minutes {
        hours.entry((minutes, seconds)).or_default().push(hour);
    }
    hours.into_iter().map(|((minutes, seconds), hours)| [hours, minutes, seconds]).collect()
}
