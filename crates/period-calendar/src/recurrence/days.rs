//! The days that a rule allows, a year at a time, as bit masks. Days count from 1970-01-01.

use std::ops::Range;

use time::{Date, Month};

use super::{Frequency, Rule};
use crate::HolidayRule;
use crate::civil::{DAYS_PER_400_YEARS, days_from_civil};

const UNIX_JULIAN_DAY: i64 = 2_440_588;
const FIRST_DAY: i64 = day_number(Date::MIN);
pub(super) const LAST_DAY: i64 = day_number(Date::MAX);

pub(super) const fn day_number(date: Date) -> i64 {
    date.to_julian_day() as i64 - UNIX_JULIAN_DAY
}

/// The nearest date that exists.
pub(super) fn date_of(day: i64) -> Date {
    Date::from_julian_day((day.clamp(FIRST_DAY, LAST_DAY) + UNIX_JULIAN_DAY) as i32)
        .unwrap_or(Date::MAX)
}

/// Monday is 0.
pub(super) fn weekday_of(day: i64) -> i64 {
    (day + 3).rem_euclid(7)
}

/// The first day of a month, counted from January of year 0. A huge interval lands far beyond `LAST_DAY`.
pub(super) fn month_start(months: i64) -> i64 {
    days_from_civil(months.div_euclid(12).min(99_999) as i32, months.rem_euclid(12) as u8 + 1, 1)
}

/// One bit for each day of a year.
#[derive(Clone, Copy, Debug, Default)]
struct Bits([u64; 6]);

impl Bits {
    /// Sets the low 32 bits of `mask` at `index`.
    fn place(&mut self, index: i64, mask: u64) {
        let (word, shift) = (index as usize / 64, index as u32 % 64);
        self.0[word] |= mask << shift;
        if shift > 32 && word < 5 {
            self.0[word + 1] |= mask >> (64 - shift);
        }
    }

    fn set_within(&mut self, index: i64, range: Range<i64>) {
        if range.contains(&index) {
            self.place(index, 1);
        }
    }

    fn keep(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word &= other);
    }

    #[inline(always)]
    fn first_from(&self, index: i64) -> Option<i64> {
        let mut word = index as usize / 64;
        let mut bits = self.0[word] & (u64::MAX << (index % 64));
        while bits == 0 {
            word += 1;
            bits = *self.0.get(word)?;
        }
        Some(word as i64 * 64 + i64::from(bits.trailing_zeros()))
    }
}

/// The parts of a rule that choose days, with the defaults that come from its start.
#[derive(Debug)]
pub(super) struct DayFilter {
    months: u16,
    /// Bit 0 is the first day of the month.
    month_days: u32,
    /// Bit 31 is the last day of the month.
    month_days_from_end: u32,
    /// Bit 0 is Monday.
    pub(super) weekdays: u8,
    nth_weekdays: Vec<(i64, i64)>,
    nth_counts_in_year: bool,
    year_days: Vec<i16>,
    weeks: Vec<i8>,
    pub(super) week_start: i64,
    only_on: Vec<HolidayRule>,
    never_on: Vec<HolidayRule>,
}

const ALL_MONTHS: u16 = 0xfff;
const ALL_WEEKDAYS: u8 = 0x7f;

impl DayFilter {
    pub(super) fn new(
        rule: &Rule,
        start: Date,
        only_on: &[HolidayRule],
        never_on: &[HolidayRule],
    ) -> Self {
        let month_bit = |month: Month| 1 << (month as u8 - 1);
        let mut filter = Self {
            months: rule.by_month().iter().fold(0, |mask, month| mask | month_bit(*month)),
            month_days: if rule.by_month_day().is_empty() { u32::MAX } else { 0 },
            month_days_from_end: 0,
            weekdays: if rule.by_day().is_empty() { ALL_WEEKDAYS } else { 0 },
            nth_weekdays: Vec::new(),
            nth_counts_in_year: rule.frequency() == Frequency::Yearly && rule.by_month().is_empty(),
            year_days: rule.by_year_day().to_vec(),
            weeks: rule.by_week_no().to_vec(),
            week_start: rule.week_start().number_days_from_monday().into(),
            only_on: only_on.to_vec(),
            never_on: never_on.to_vec(),
        };
        for &day in rule.by_month_day() {
            match day {
                1.. => filter.month_days |= 1 << (day - 1),
                _ => filter.month_days_from_end |= 1 << (32 + day),
            }
        }
        for day in rule.by_day() {
            let weekday = day.weekday().number_days_from_monday();
            match day.position() {
                Some(nth) => filter.nth_weekdays.push((nth.into(), weekday.into())),
                None => filter.weekdays |= 1 << weekday,
            }
        }
        if !rule.names_days() && only_on.is_empty() {
            match rule.frequency() {
                Frequency::Weekly => {
                    filter.weekdays = 1 << start.weekday().number_days_from_monday()
                }
                Frequency::Monthly | Frequency::Yearly => {
                    filter.month_days = 1 << (start.day() - 1)
                }
                _ => {}
            }
            if filter.nth_counts_in_year {
                filter.months = month_bit(start.month());
            }
        }
        if filter.months == 0 {
            filter.months = ALL_MONTHS;
        }
        filter
    }

    /// After how many days the allowed days repeat, if they do.
    pub(super) fn cycle(&self) -> Option<i64> {
        let is_weekly = self.months == ALL_MONTHS
            && self.month_days == u32::MAX
            && self.nth_weekdays.len() + self.year_days.len() + self.weeks.len() == 0;
        (self.only_on.is_empty() && self.never_on.is_empty()).then_some(if is_weekly {
            7
        } else {
            DAYS_PER_400_YEARS
        })
    }

    fn year(&self, number: i32) -> Year {
        let first = month_start(i64::from(number) * 12);
        let length = i64::from(time::util::days_in_year(number));
        let (mut bits, mut weekdays) = (Bits::default(), self.every_weekday(first));
        let mut place_nth = |days: Range<i64>| {
            for &(nth, weekday) in &self.nth_weekdays {
                let index = match nth {
                    1.. => {
                        days.start
                            + (weekday - weekday_of(first + days.start)).rem_euclid(7)
                            + 7 * (nth - 1)
                    }
                    _ => {
                        days.end + (weekday - weekday_of(first + days.end)).rem_euclid(7) + 7 * nth
                    }
                };
                weekdays.set_within(index, days.clone());
            }
        };
        let mut index = 0;
        for (month, days) in
            [31, length - 337, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].into_iter().enumerate()
        {
            if self.months >> month & 1 == 1 {
                let mask = u64::from(self.month_days | self.month_days_from_end >> (32 - days));
                bits.place(index, mask & ((1 << days) - 1));
                if !self.nth_counts_in_year {
                    place_nth(index..index + days);
                }
            }
            index += days;
        }
        if self.nth_counts_in_year {
            place_nth(0..length);
        }
        bits.keep(weekdays);
        if !self.year_days.is_empty() {
            let mut allowed = Bits::default();
            for day in self.year_days.iter().map(|day| i64::from(*day)) {
                allowed.set_within(if day > 0 { day - 1 } else { length + day }, 0..length);
            }
            bits.keep(allowed);
        }
        if !self.weeks.is_empty() {
            bits.keep(self.numbered_weeks(number.into(), first..first + length));
        }
        if !self.only_on.is_empty() {
            bits.keep(holidays(&self.only_on, number));
        }
        if !self.never_on.is_empty() {
            bits.keep(Bits(holidays(&self.never_on, number).0.map(|word| !word)));
        }
        Year { number, days: first..first + length, bits }
    }

    fn every_weekday(&self, first: i64) -> Bits {
        const EVERY_SEVENTH_BIT: u64 = 0x8102_0408_1020_4081;
        let twice = u64::from(self.weekdays) * 0x81;
        let weekday = weekday_of(first) as usize;
        // 64 days are nine weeks and a day, so each word starts one weekday later.
        Bits(std::array::from_fn(|word| {
            (twice >> ((weekday + word) % 7) & 0x7f).wrapping_mul(EVERY_SEVENTH_BIT)
        }))
    }

    /// A year's first and last days can lie in its neighbours' weeks.
    fn numbered_weeks(&self, year: i64, days: Range<i64>) -> Bits {
        let first_weeks = [-1, 0, 1, 2].map(|step| {
            let fourth = month_start((year + step) * 12) + 3;
            fourth - (weekday_of(fourth) - self.week_start).rem_euclid(7)
        });
        let mut bits = Bits::default();
        for pair in first_weeks.windows(2) {
            for week in self.weeks.iter().map(|week| i64::from(*week)) {
                let start = if week > 0 { pair[0] + 7 * (week - 1) } else { pair[1] + 7 * week };
                let (from, to) = (start.max(days.start), (start + 7).min(days.end));
                if (pair[0]..pair[1]).contains(&start) && from < to {
                    bits.place(from - days.start, (1 << (to - from)) - 1);
                }
            }
        }
        bits
    }
}

fn holidays(rules: &[HolidayRule], year: i32) -> Bits {
    let mut bits = Bits::default();
    rules
        .iter()
        .flat_map(|rule| rule.dates_in(year))
        .for_each(|date| bits.place(i64::from(date.ordinal()) - 1, 1));
    bits
}

/// The allowed days of the year that was last looked at.
#[derive(Clone, Debug, Default)]
pub(super) struct Year {
    number: i32,
    days: Range<i64>,
    bits: Bits,
}

impl Year {
    /// The first allowed day from `day` on, not looking at years that start after `last`.
    #[inline(always)]
    pub(super) fn first_from(&mut self, filter: &DayFilter, day: i64, last: i64) -> Option<i64> {
        if self.days.contains(&day)
            && day <= last
            && let Some(index) = self.bits.first_from(day - self.days.start)
        {
            return Some(self.days.start + index);
        }
        self.search(filter, day, last)
    }

    /// Adds the allowed days from `day` to `last` to a list.
    pub(super) fn list(
        &mut self,
        filter: &DayFilter,
        mut day: i64,
        last: i64,
        list: &mut Vec<i64>,
    ) {
        while let Some(first) = self.first_from(filter, day, last).filter(|first| *first <= last) {
            let index = (first - self.days.start) as usize;
            let width = (64 - index as i64 % 64).min(last + 1 - first).min(self.days.end - first);
            let mut bits = self.bits.0[index / 64] >> (index % 64) & u64::MAX >> (64 - width);
            list.extend((0..bits.count_ones()).map(|_| {
                let ahead = bits.trailing_zeros();
                bits &= bits - 1;
                first + i64::from(ahead)
            }));
            day = first + width;
        }
    }

    #[inline(never)]
    fn search(&mut self, filter: &DayFilter, day: i64, last: i64) -> Option<i64> {
        let mut day = day.max(FIRST_DAY);
        while day <= last {
            if !self.days.contains(&day) {
                let is_next = day == self.days.end && !self.days.is_empty();
                *self = filter.year(if is_next { self.number + 1 } else { date_of(day).year() });
            }
            match self.bits.first_from(day - self.days.start) {
                Some(index) => return Some(self.days.start + index),
                None => day = self.days.end,
            }
        }
        None
    }
}
