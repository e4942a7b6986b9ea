//! A rule compiled against its start, and the search for its next wall time.
//!
//! Every search jumps straight to its place, so iterating and seeking are one operation. A `COUNT` becomes a last
//! wall time when the plan is made. Wall times are seconds, counted as if local time were UTC.

use time::PrimitiveDateTime;

use super::days::{DayFilter, LAST_DAY, Year, date_of, day_number, month_start, weekday_of};
use super::{DAY, Frequency, Rule, Until, wall_seconds};
use crate::civil::DAYS_PER_400_YEARS as CALENDAR_CYCLE;
use crate::internal::{offset_at, wall_to_unix};
use crate::{HolidayRule, Zone};

const WEEK: i64 = 7 * DAY;
/// What a search gives when the rule has ended.
pub(super) const NEVER: i64 = i64::MAX;
const ANY_TIME: [u64; 3] = [(1 << 24) - 1, (1 << 60) - 1, (1 << 60) - 1];

#[derive(Debug)]
pub(super) struct Plan {
    frequency: Frequency,
    interval: i64,
    first: i64,
    /// The rule never fires after this wall time.
    pub(super) last: i64,
    last_day: i64,
    /// An exact end, which wall time cannot stand for near a change of offset.
    until: Option<(i64, Zone)>,
    /// The number of the period that holds the start.
    origin: i64,
    days: DayFilter,
    /// The hours, minutes and seconds at which a period shorter than a day may start.
    clock: [u64; 3],
    /// Seconds into each day, or each shorter period, at which the rule fires.
    offsets: Vec<i64>,
    /// `BYSETPOS`, for periods longer than a day. In the others it has been applied to `offsets`.
    positions: Vec<i16>,
    /// The time of day, if the rule fires just once on each of its days.
    only_time: Option<i64>,
}

impl Plan {
    pub(super) fn new(
        rule: &Rule,
        start: PrimitiveDateTime,
        zone: Zone,
        holidays: [&[HolidayRule]; 2],
    ) -> Self {
        let frequency = rule.frequency();
        let (mut clock, mut offsets) = (ANY_TIME, vec![0]);
        for (index, (level, seconds, values, default)) in [
            (Frequency::Hourly, 3600, rule.by_hour(), start.hour()),
            (Frequency::Minutely, 60, rule.by_minute(), start.minute()),
            (Frequency::Secondly, 1, rule.by_second(), start.second()),
        ]
        .into_iter()
        .enumerate()
        {
            if frequency > level {
                let values = if values.is_empty() { &[default] } else { values };
                let values = values
                    .iter()
                    .filter(|value| **value < 60)
                    .map(|value| i64::from(*value) * seconds);
                offsets = offsets
                    .iter()
                    .flat_map(|offset| values.clone().map(move |value| offset + value))
                    .collect();
            } else if !values.is_empty() {
                clock[index] &= values.iter().fold(0, |mask, value| mask | 1 << value);
            }
        }
        let mut positions = rule.by_set_pos().to_vec();
        if frequency <= Frequency::Daily && !positions.is_empty() {
            offsets = chosen(&positions, offsets.len()).map(|index| offsets[index]).collect();
            offsets.sort_unstable();
            offsets.dedup();
            positions.clear();
        }
        let only_time = match *offsets {
            [time] if frequency >= Frequency::Daily && positions.is_empty() => Some(time),
            _ => None,
        };
        let mut plan = Self {
            frequency,
            interval: rule.interval().into(),
            first: wall_seconds(start),
            last: (LAST_DAY + 1) * DAY - 1,
            last_day: LAST_DAY,
            until: None,
            origin: 0,
            days: DayFilter::new(rule, start.date(), holidays[0], holidays[1]),
            clock,
            offsets,
            positions,
            only_time,
        };
        plan.origin = match frequency {
            Frequency::Secondly | Frequency::Minutely | Frequency::Hourly => {
                plan.first.div_euclid(plan.unit())
            }
            _ => plan.period_of(day_number(start.date())),
        };
        plan.set_end(rule, zone);
        plan
    }

    fn set_end(&mut self, rule: &Rule, zone: Zone) {
        self.last = self.last.min(match rule.until() {
            _ if !self.can_fire() => self.first - 1,
            Some(Until::Date(date)) => (day_number(date) + 1) * DAY - 1,
            Some(Until::Local(wall)) => wall_seconds(wall),
            Some(Until::Instant(at)) => {
                let unix = at.unix_timestamp();
                self.until = Some((unix, zone));
                unix + i64::from(offset_at(zone, unix).max(offset_at(zone, unix - DAY)))
            }
            None => NEVER,
        });
        self.last_day = self.last.div_euclid(DAY);
        let (mut cursor, mut last) = (Cursor::default(), self.first - 1);
        for _ in 0..rule.count().unwrap_or(1) {
            match cursor.seek(self, last + 1) {
                NEVER => break,
                wall => last = wall,
            }
        }
        if rule.count().is_some() || last < self.first {
            (self.last, self.last_day) = (last, last.div_euclid(DAY));
        }
    }

    /// Whether the interval ever lands on an allowed weekday and time. Finding out by search could take hours.
    fn can_fire(&self) -> bool {
        if self.offsets.is_empty() || self.clock.contains(&0) {
            return false;
        }
        let stride = gcd(self.unit() * self.interval, WEEK);
        self.frequency > Frequency::Daily
            || stride == self.unit()
            || ((self.origin * self.unit()).rem_euclid(stride)..WEEK).step_by(stride as usize).any(
                |at| {
                    self.days.weekdays >> weekday_of(at / DAY) & 1 == 1
                        && self.next_allowed(at % DAY) == at % DAY
                },
            )
    }

    fn unit(&self) -> i64 {
        match self.frequency {
            Frequency::Secondly => 1,
            Frequency::Minutely => 60,
            Frequency::Hourly => 3600,
            _ => DAY,
        }
    }

    /// Whether every occurrence is at a multiple of `seconds` after midnight.
    pub(super) fn is_aligned_to(&self, seconds: i64) -> bool {
        let unit = self.unit();
        (self.origin * unit) % seconds == 0
            && (self.interval * unit) % seconds == 0
            && self.offsets.iter().all(|offset| offset % seconds == 0)
    }

    /// After how many days the rule's pattern repeats, if it does.
    pub(super) fn cycle(&self) -> Option<i64> {
        let periods = match self.frequency {
            Frequency::Yearly => CALENDAR_CYCLE * (self.interval / gcd(self.interval, 400)),
            Frequency::Monthly => CALENDAR_CYCLE * (self.interval / gcd(self.interval, 4800)),
            Frequency::Weekly => 7 * self.interval,
            _ => self.unit() * self.interval / gcd(self.unit() * self.interval, DAY),
        };
        lcm(periods, self.days.cycle()?)
    }

    fn period_of(&self, day: i64) -> i64 {
        match self.frequency {
            Frequency::Yearly => date_of(day).year().into(),
            Frequency::Monthly => {
                let (year, month, _) = date_of(day).to_calendar_date();
                i64::from(year) * 12 + month as i64 - 1
            }
            Frequency::Weekly => (day + 3 - self.days.week_start).div_euclid(7),
            _ => day,
        }
    }

    fn first_day_of(&self, period: i64) -> i64 {
        match self.frequency {
            Frequency::Yearly => month_start(period * 12),
            Frequency::Monthly => month_start(period),
            Frequency::Weekly => period * 7 - 3 + self.days.week_start,
            _ => period,
        }
    }

    /// `time` if the clock allows it; otherwise a later time of day with nothing allowed before it.
    fn next_allowed(&self, time: i64) -> i64 {
        if self.clock == ANY_TIME {
            return time;
        }
        let fields = [(time / 3600, 3600, 24), (time / 60 % 60, 60, 60), (time % 60, 1, 60)];
        for (mask, (value, seconds, count)) in self.clock.into_iter().zip(fields) {
            let ahead = i64::from((mask >> value).trailing_zeros()).min(count - value);
            if ahead > 0 {
                return time - time % seconds + ahead * seconds;
            }
        }
        time
    }
}

/// The indices that `BYSETPOS` picks from a set of `length`.
fn chosen(positions: &[i16], length: usize) -> impl Iterator<Item = usize> {
    positions.iter().filter_map(move |&position| match usize::from(position.unsigned_abs()) {
        distance if distance > length => None,
        distance => Some(if position > 0 { distance - 1 } else { length - distance }),
    })
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(super) fn lcm(a: i64, b: i64) -> Option<i64> {
    (a / gcd(a, b)).checked_mul(b)
}

/// What a search keeps for the next one. It only moves forward.
#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    found: Option<i64>,
    year: Year,
    /// The wall times that `BYSETPOS` picks in the period that was last looked at.
    pub(super) picked: Vec<i64>,
    /// That period's allowed days; kept only to reuse the allocation.
    period_days: Vec<i64>,
}

impl Cursor {
    /// The first wall time from `from` on at which the rule fires, or [`NEVER`].
    #[inline]
    pub(super) fn seek(&mut self, plan: &Plan, from: i64) -> i64 {
        match self.found {
            Some(found) if found >= from => found,
            _ => {
                let from = from.max(plan.first);
                let found = self.step(plan, from).or_else(|| self.search(plan, from));
                *self.found.insert(found.unwrap_or(NEVER))
            }
        }
    }

    /// What `search` would find, for the commonest rules and while their end is far off.
    #[inline(always)]
    fn step(&mut self, plan: &Plan, from: i64) -> Option<i64> {
        let time = plan.only_time?;
        let day = self.next_day(plan, (from - time - 1).div_euclid(DAY) + 1)?;
        (day < plan.last_day - 2).then_some(day * DAY + time)
    }

    #[inline(never)]
    fn search(&mut self, plan: &Plan, mut from: i64) -> Option<i64> {
        while from <= plan.last {
            let wall = if plan.frequency < Frequency::Daily {
                self.search_within_days(plan, from)?
            } else if plan.positions.is_empty() {
                self.search_days(plan, from)?
            } else {
                self.search_positions(plan, from)?
            };
            let is_late = |(until, zone)| {
                wall > plan.last - 2 * DAY && wall_to_unix(zone, wall).first > until
            };
            if wall <= plan.last && !plan.until.is_some_and(is_late) {
                return Some(wall);
            }
            from = wall + 1;
        }
        None
    }

    fn search_within_days(&mut self, plan: &Plan, mut from: i64) -> Option<i64> {
        let (origin, step) = (plan.origin * plan.unit(), plan.interval * plan.unit());
        loop {
            let mut slot = from - (from - origin) % step;
            let mut index = plan.offsets.partition_point(|offset| slot + offset < from);
            if index == plan.offsets.len() {
                (slot, index) = (slot + step, 0);
            }
            let day = self.year.first_from(&plan.days, slot.div_euclid(DAY), plan.last_day)?;
            from = day * DAY + plan.next_allowed((slot - day * DAY).max(0));
            if from == slot {
                return Some(slot + plan.offsets[index]);
            }
        }
    }

    fn search_days(&mut self, plan: &Plan, from: i64) -> Option<i64> {
        let (today, time) = (from.div_euclid(DAY), from.rem_euclid(DAY));
        let later_today = plan.offsets.get(plan.offsets.partition_point(|offset| *offset < time));
        let day = self.next_day(plan, today + i64::from(later_today.is_none()))?;
        Some(day * DAY + later_today.filter(|_| day == today).unwrap_or(&plan.offsets[0]))
    }

    /// The first allowed day in a period that the interval lands on.
    #[inline(always)]
    fn next_day(&mut self, plan: &Plan, mut day: i64) -> Option<i64> {
        loop {
            day = self.year.first_from(&plan.days, day, plan.last_day)?;
            if plan.interval == 1 {
                return Some(day);
            }
            let period = plan.period_of(day);
            match (period - plan.origin) % plan.interval {
                0 => return Some(day),
                past => day = plan.first_day_of(period + plan.interval - past),
            }
        }
    }

    #[inline(never)]
    fn search_positions(&mut self, plan: &Plan, from: i64) -> Option<i64> {
        let start = from.div_euclid(DAY);
        let mut day = start;
        loop {
            if let Some(wall) = self.picked.get(self.picked.partition_point(|wall| *wall < from)) {
                return Some(*wall);
            }
            day =
                self.next_day(plan, self.period_days.last().map_or(day, |last| day.max(last + 1)))?;
            if day - start > CALENDAR_CYCLE
                && plan.cycle().is_some_and(|cycle| day - start > cycle.saturating_mul(2))
            {
                return None;
            }
            self.pick(plan, plan.period_of(day));
        }
    }

    fn pick(&mut self, plan: &Plan, period: i64) {
        let last = (plan.first_day_of(period + 1) - 1).min(LAST_DAY);
        self.period_days.clear();
        self.year.list(&plan.days, plan.first_day_of(period), last, &mut self.period_days);
        let (days, times) = (&self.period_days, plan.offsets.len());
        let wall = |index| days[index / times] * DAY + plan.offsets[index % times];
        self.picked.clear();
        self.picked.extend(chosen(&plan.positions, days.len() * times).map(wall));
        self.picked.sort_unstable();
    }
}
