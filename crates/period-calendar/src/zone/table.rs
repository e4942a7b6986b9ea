//! Fast offset lookup for one zone.
//!
//! The database lists transitions up to some year and gives a rule for the time after. The calendar repeats every
//! 400 years, so that rule is expanded once for one cycle, and a lookup in any later year is a division and an index.
//! The years from 1970 to 2105, where nearly all lookups fall, have an index that needs only a shift.

use time::UtcOffset;
use tz::TimeZone;
use tz::timezone::{AlternateTime, RuleDay, TransitionRule};

use crate::civil::{
    DAYS_PER_400_YEARS, SECONDS_PER_DAY, days_from_civil, days_in_month, weekday_of,
};

const CYCLE: i64 = DAYS_PER_400_YEARS * SECONDS_PER_DAY;
const MEAN_YEAR: i64 = CYCLE / 400;
/// A bucket is 194 days, and 256 of them reach into 2106.
const BUCKET_BITS: u32 = 24;
const BUCKETS: usize = 256;

/// A time of constant offset.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) offset: i32,
    /// The exclusive end. The next stretch may have the same offset.
    pub(super) until: i64,
    /// The offset again, since converting it takes longer than finding it.
    pub(super) utc_offset: UtcOffset,
}

impl Stretch {
    #[inline]
    pub(super) fn new(offset: i32, until: i64) -> Self {
        let utc_offset = UtcOffset::from_whole_seconds(offset).expect("offsets are under 26 hours");
        Self { offset, until, utc_offset }
    }
}

pub(super) struct Table {
    rules: TimeZone,
    /// The last listed transition.
    listed_until: i64,
    /// The offset after it, when `cycle` is empty.
    final_offset: i32,
    /// The stretches from a little before 1970 to a little after 2369, two a year.
    cycle: Vec<Stretch>,
    /// The stretches that the buckets cover.
    near: Vec<Stretch>,
    /// Where in `near` each bucket starts.
    buckets: [u16; BUCKETS],
}

impl Table {
    #[cold]
    pub(super) fn new(rules: TimeZone) -> Self {
        let zone = rules.as_ref();
        let last = zone.transitions().last();
        let last_type =
            zone.local_time_types()[last.map_or(0, |last| last.local_time_type_index())];
        let (final_offset, cycle) = match zone.extra_rule() {
            Some(TransitionRule::Alternate(rule)) => (last_type.ut_offset(), expand(rule)),
            Some(TransitionRule::Fixed(fixed)) => (fixed.ut_offset(), Vec::new()),
            None => (last_type.ut_offset(), Vec::new()),
        };
        let mut table = Self {
            listed_until: last.map_or(i64::MIN, |last| last.unix_leap_time()),
            rules,
            final_offset,
            cycle,
            near: Vec::new(),
            buckets: [0; BUCKETS],
        };
        table.index_near_years();
        table
    }

    fn index_near_years(&mut self) {
        let mut until = 0;
        for bucket in 0..=BUCKETS {
            while until <= (bucket as i64) << BUCKET_BITS {
                let stretch = self.search(until);
                self.near.push(stretch);
                until = stretch.until;
            }
            if let Some(start) = self.buckets.get_mut(bucket) {
                *start = self.near.len() as u16 - 1;
            }
        }
    }

    #[inline(always)]
    pub(super) fn stretch(&self, unix: i64) -> Stretch {
        let bucket =
            usize::try_from(unix >> BUCKET_BITS).ok().and_then(|bucket| self.buckets.get(bucket));
        let Some(&index) = bucket else { return self.search(unix) };
        let mut index = usize::from(index);
        while self.near[index].until <= unix {
            index += 1;
        }
        self.near[index]
    }

    #[inline(never)]
    fn search(&self, unix: i64) -> Stretch {
        if unix < self.listed_until {
            let zone = self.rules.as_ref();
            let transitions = zone.transitions();
            let next =
                transitions.partition_point(|transition| transition.unix_leap_time() <= unix);
            let kind = next
                .checked_sub(1)
                .map_or(0, |previous| transitions[previous].local_time_type_index());
            let offset = zone.local_time_types()[kind].ut_offset();
            return Stretch::new(offset, transitions[next].unix_leap_time());
        }
        if self.cycle.is_empty() {
            return Stretch::new(self.final_offset, i64::MAX);
        }
        let in_cycle = unix.rem_euclid(CYCLE);
        // The table starts a year early, so this is the previous year's first change.
        let mut index = 2 * (in_cycle / MEAN_YEAR) as usize;
        while self.cycle[index].until <= in_cycle {
            index += 1;
        }
        let stretch = self.cycle[index];
        Stretch { until: unix.saturating_add(stretch.until - in_cycle), ..stretch }
    }

    pub(super) fn designation(&self, unix: i64) -> Option<(&str, bool)> {
        let zone = self.rules.as_ref();
        // Data without a rule for the time after its last transition stays as it was then.
        let last =
            || zone.local_time_types().get(zone.transitions().last()?.local_time_type_index());
        let kind = zone.find_local_time_type(unix).ok().or_else(last)?;
        Some((kind.time_zone_designation(), kind.is_dst())).filter(|(name, _)| !name.is_empty())
    }
}

fn expand(rule: &AlternateTime) -> Vec<Stretch> {
    let ending = |year, day, time: i32, offset: i32| {
        Stretch::new(offset, day_of(day, year) * SECONDS_PER_DAY + i64::from(time - offset))
    };
    let mut cycle = Vec::with_capacity(2 * 403);
    for year in 1969..=2371 {
        let standard =
            ending(year, rule.dst_start(), rule.dst_start_time(), rule.std().ut_offset());
        let daylight = ending(year, rule.dst_end(), rule.dst_end_time(), rule.dst().ut_offset());
        cycle.extend(if standard.until <= daylight.until {
            [standard, daylight]
        } else {
            [daylight, standard]
        });
    }
    cycle
}

/// The day number that a POSIX rule picks in a year.
fn day_of(rule: &RuleDay, year: i32) -> i64 {
    match rule {
        RuleDay::Julian0WithLeap(day) => days_from_civil(year, 1, 1) + i64::from(day.get()),
        RuleDay::Julian1WithoutLeap(day) if day.get() < 60 => {
            days_from_civil(year, 1, 1) + i64::from(day.get()) - 1
        }
        RuleDay::Julian1WithoutLeap(day) => days_from_civil(year, 3, 1) + i64::from(day.get()) - 60,
        RuleDay::MonthWeekDay(day) => {
            let first = days_from_civil(year, day.month(), 1);
            let nth = (day.week_day() + 7 - weekday_of(first).number_days_from_sunday()) % 7
                + 7 * (day.week() - 1);
            // Week 5 means the last one, which may be the fourth.
            first + i64::from(if nth < days_in_month(year, day.month()) { nth } else { nth - 7 })
        }
    }
}
