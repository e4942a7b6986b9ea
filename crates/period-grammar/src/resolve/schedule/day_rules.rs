//! The days of a pattern, as rules without times.

use std::collections::BTreeMap;

use period_calendar::internal::{days_in_month, error};
use period_calendar::{
    ByDay, Error, ErrorKind, Frequency, HolidayRule, Reason, Rule, RuleBuilder, Unit,
};
use time::{Month, Weekday};

use super::unsupported;
use crate::expr::{Amount, Item, Pattern};
use crate::resolve::Resolver;
use crate::resolve::days::months_in;
use crate::resolve::fault::Fault;

pub(super) struct DayRules {
    pub(super) rules: Vec<Rule>,
    pub(super) holidays: Vec<HolidayRule>,
    pub(super) are_working_days: bool,
    /// How long an occurrence without a time lasts.
    pub(super) whole_days: i64,
    pub(super) days_per_step: usize,
}

pub(super) fn weekdays_of(bits: u8) -> impl Iterator<Item = Weekday> + Clone {
    (0..7).filter(move |day| bits & 1 << day != 0).map(|day| Weekday::Monday.nth_next(day))
}

fn months_of(bits: u16) -> impl Iterator<Item = Month> {
    (0..12).filter(move |month| bits & 1 << month != 0).map(|month| Month::January.nth_next(month))
}

/// A step as a count of the largest unit that was said and that divides it.
fn frequency_of(step: Amount) -> Result<(Frequency, u32), Error> {
    let (span, months) = (step.span, step.span.years() * 12 + step.span.months());
    let seconds = span.fixed_nanoseconds() / 1_000_000_000;
    let (frequency, count) = match (months, span.days(), span.nanoseconds()) {
        _ if step.business => {
            return Err(unsupported("RFC 5545 cannot step by several working days or hours"));
        }
        (1.., 0, 0) if months % 12 == 0 && step.unit >= Unit::Year => {
            (Frequency::Yearly, i128::from(months / 12))
        }
        (1.., 0, 0) => (Frequency::Monthly, months.into()),
        (0, days @ 1.., 0) if days % 7 == 0 && step.unit >= Unit::Week => {
            (Frequency::Weekly, i128::from(days / 7))
        }
        (0, days @ 1.., 0) => (Frequency::Daily, days.into()),
        (0, _, nanos @ 1..) if nanos % 1_000_000_000 == 0 => match (seconds % 3600, seconds % 60) {
            (0, _) if step.unit >= Unit::Hour => (Frequency::Hourly, seconds / 3600),
            (_, 0) if step.unit >= Unit::Minute => (Frequency::Minutely, seconds / 60),
            _ => (Frequency::Secondly, seconds),
        },
        _ => {
            return Err(error(
                ErrorKind::InvalidRule,
                "a recurrence steps forward by whole seconds, days or months",
            ));
        }
    };
    Ok((frequency, count.try_into().map_err(|_| Fault::OutOfRange)?))
}

impl Resolver<'_> {
    pub(super) fn working_weekdays(&self) -> u8 {
        self.business().weekdays().fold(0, |bits, day| bits | 1 << day.number_days_from_monday())
    }

    /// "Every third day" is an interval, and "every third day of the year" a position.
    fn as_interval(&self, pattern: &Pattern) -> Option<Pattern> {
        let (&[(count, item)], true, None) =
            (&pattern.positions[..], pattern.or_interval, pattern.step)
        else {
            return None;
        };
        let has_whole = pattern.within.is_some() || pattern.months != 0;
        let (unit, weekdays) = match item {
            Item::Unit(Unit::Day) => (Unit::Day, pattern.weekdays),
            Item::Weekday(weekday) if !has_whole => {
                (Unit::Week, pattern.weekdays | 1 << weekday.number_days_from_monday())
            }
            Item::Weekend if !has_whole => {
                let (first, length) = self.lexicon.customs.weekend;
                (
                    Unit::Week,
                    (0..length).fold(0, |bits, day| {
                        bits | 1 << first.nth_next(day).number_days_from_monday()
                    }),
                )
            }
            _ => return None,
        };
        let has_choice = has_whole || matches!(item, Item::Weekday(_)) && count <= 5;
        let step = Amount::of(count.into(), unit)?;
        ((has_choice && self.turns(Reason::Interval)) == has_whole).then(|| Pattern {
            step: Some(step),
            weekdays,
            positions: Vec::new(),
            within: None,
            ..pattern.clone()
        })
    }

    /// `ignores_step` where times of day have taken its place.
    pub(super) fn day_rules(
        &self,
        pattern: &Pattern,
        ignores_step: bool,
    ) -> Result<DayRules, Error> {
        let interval = self.as_interval(pattern);
        let pattern = interval.as_ref().unwrap_or(pattern);
        let step = pattern.step.filter(|_| !ignores_step);
        let weekdays =
            pattern.weekdays | if pattern.working_days { self.working_weekdays() } else { 0 };
        let is_yearly =
            !(pattern.dates.is_empty() && pattern.weeks.is_empty() && pattern.holidays.is_empty());
        let whole = pattern
            .within
            .or(step.map(|step| step.unit).filter(|&unit| unit >= Unit::Week))
            .unwrap_or(Unit::Month);
        let implied = match () {
            () if is_yearly => Frequency::Yearly,
            () if !pattern.positions.is_empty() && whole == Unit::Week => Frequency::Weekly,
            () if !pattern.positions.is_empty() && (whole >= Unit::Year || pattern.months != 0) => {
                Frequency::Yearly
            }
            () if !pattern.positions.is_empty() => Frequency::Monthly,
            () if weekdays != 0 => Frequency::Weekly,
            () if pattern.months != 0 && pattern.times.is_empty() => Frequency::Yearly,
            () => Frequency::Daily,
        };
        let (frequency, interval) = match step.map(frequency_of).transpose()? {
            // "Daily on the 5th", "weekly in week 12".
            Some((Frequency::Daily | Frequency::Weekly, 1))
                if implied > Frequency::Weekly && pattern.names_days() =>
            {
                (implied, 1)
            }
            said => said.unwrap_or((implied, 1)),
        };
        let mut base =
            Rule::builder(frequency).interval(interval).by_month(months_of(pattern.months));
        if frequency == Frequency::Weekly && interval > 1 {
            base = base.week_start(self.week_start());
        }
        let on_weekdays = base.clone().by_day(weekdays_of(weekdays).map(ByDay::every));
        let mut rules = self.date_rules(pattern, &on_weekdays)?;
        rules.extend(self.position_rules(pattern, &base, weekdays, frequency, whole)?);
        if !pattern.weeks.is_empty() {
            let days =
                weekdays_of(if weekdays == 0 { u8::MAX } else { weekdays }).map(ByDay::every);
            rules.push(base.clone().by_week_no(pattern.weeks.iter().copied()).by_day(days));
        }
        let holidays = pattern
            .holidays
            .iter()
            .map(|&index| &self.lexicon.almanac.holidays[usize::from(index)]);
        let holidays: Vec<_> = holidays
            .flat_map(|holiday| {
                holiday.rule.iter().cloned().chain(holiday.dates.iter().map(|&date| date.into()))
            })
            .collect();
        if !holidays.is_empty() && !rules.is_empty() {
            return Err(unsupported(
                "holidays cannot share a recurrence with other days; give each part by itself",
            ));
        }
        if rules.is_empty() {
            let names_months_only = frequency == Frequency::Yearly
                && pattern.months != 0
                && weekdays == 0
                && holidays.is_empty();
            rules.push(if names_months_only { base.by_month_day([1]) } else { on_weekdays });
        }
        let has_item = |wanted| pattern.positions.iter().any(|&(_, item)| item == wanted);
        Ok(DayRules {
            rules: rules.into_iter().map(RuleBuilder::build).collect::<Result<_, _>>()?,
            holidays,
            are_working_days: pattern.working_days && pattern.weekdays == 0
                || has_item(Item::BusinessDay),
            whole_days: if has_item(Item::Weekend) {
                self.lexicon.customs.weekend.1.into()
            } else {
                1
            },
            days_per_step: [
                pattern.positions.len() + pattern.dates.len(),
                weekdays.count_ones() as usize * usize::from(frequency > Frequency::Daily),
                1,
            ]
            .into_iter()
            .find(|&count| count > 0)
            .unwrap_or(1),
        })
    }

    /// One rule for all months that have the same days.
    fn date_rules(&self, pattern: &Pattern, base: &RuleBuilder) -> Result<Vec<RuleBuilder>, Error> {
        let mut days = BTreeMap::<u8, Vec<i8>>::new();
        for &(month, day) in &pattern.dates {
            if day > days_in_month(2000, month) {
                return Err(Fault::NoSuchDay { year: 2000, month, day }.into());
            }
            days.entry(month).or_default().push(day as i8);
        }
        if !days.is_empty() && pattern.months != 0 {
            return Err(unsupported(
                "dates and whole months cannot share a recurrence; give each part by itself",
            ));
        }
        let mut months = BTreeMap::<Vec<i8>, Vec<Month>>::new();
        days.into_iter().for_each(|(month, days)| {
            months.entry(days).or_default().push(Month::December.nth_next(month))
        });
        Ok(months
            .into_iter()
            .map(|(days, months)| base.clone().by_month(months).by_month_day(days))
            .collect())
    }

    fn position_rules(
        &self,
        pattern: &Pattern,
        base: &RuleBuilder,
        weekdays: u8,
        frequency: Frequency,
        whole: Unit,
    ) -> Result<Vec<RuleBuilder>, Error> {
        let in_year = frequency == Frequency::Yearly && pattern.months == 0 && whole >= Unit::Year;
        let months = months_in(whole).filter(|months| (2..12).contains(months));
        let small = |index: i16| i8::try_from(index).map_err(|_| Fault::TOO_FEW);
        // In a quarter, the first items are in its first month and the last in its last.
        let mut groups = BTreeMap::<(bool, u8), Vec<(i16, Item)>>::new();
        for &(index, item) in &pattern.positions {
            let sort = match item {
                Item::Weekday(_) | Item::Weekend => 0,
                Item::BusinessDay => 1,
                Item::Unit(unit) => 2 + unit as u8,
            };
            groups.entry((months.is_some() && index < 0, sort)).or_default().push((index, item));
        }
        let mut rules = Vec::new();
        for ((from_end, _), group) in groups {
            let (item, indices) = (group[0].1, || group.iter().map(|&(index, _)| index));
            let mut rule = base.clone().by_day(weekdays_of(weekdays).map(ByDay::every));
            if let Some(months) = months {
                let most = match item {
                    Item::Unit(Unit::Day) => 28,
                    Item::BusinessDay => 19,
                    _ => 4,
                };
                if indices().any(|index| index.abs() > most) || item == Item::Unit(Unit::Month) {
                    return Err(unsupported(
                        "RFC 5545 cannot count that far into a quarter or a half year",
                    ));
                }
                let edge = if from_end { months - 1 } else { 0 };
                let bits = (0..12)
                    .filter(|month| month % months == edge)
                    .fold(0, |bits, month| bits | 1 << month);
                rule = rule.by_month(months_of(if pattern.months == 0 {
                    bits
                } else {
                    bits & pattern.months
                }));
            }
            rules.push(match item {
                Item::Weekday(_) | Item::Weekend => {
                    let weekday = |item| {
                        if let Item::Weekday(weekday) = item {
                            weekday
                        } else {
                            self.lexicon.customs.weekend.0
                        }
                    };
                    let days = group
                        .iter()
                        .map(|&(index, item)| Ok(ByDay::nth(small(index)?, weekday(item))));
                    rule.by_day(days.collect::<Result<Vec<_>, Fault>>()?)
                }
                Item::BusinessDay
                    if frequency == Frequency::Yearly && pattern.months.count_ones() > 1 =>
                {
                    Rule::builder(Frequency::Monthly)
                        .by_month(months_of(pattern.months))
                        .by_day(weekdays_of(self.working_weekdays()).map(ByDay::every))
                        .by_set_pos(indices())
                }
                Item::BusinessDay => rule
                    .by_day(weekdays_of(self.working_weekdays()).map(ByDay::every))
                    .by_set_pos(indices()),
                Item::Unit(Unit::Day) if frequency == Frequency::Weekly => {
                    let weekday = |index: i16| {
                        self.week_start()
                            .nth_next((index - i16::from(index > 0)).rem_euclid(7) as u8)
                    };
                    if indices().any(|index| index.abs() > 7) {
                        return Err(Fault::TOO_FEW.into());
                    }
                    rule.by_day(indices().map(|index| ByDay::every(weekday(index))))
                }
                Item::Unit(Unit::Day) if in_year => rule.by_year_day(indices()),
                Item::Unit(Unit::Day) => {
                    rule.by_month_day(indices().map(small).collect::<Result<Vec<_>, _>>()?)
                }
                Item::Unit(Unit::Week) if in_year => {
                    let days = weekdays_of(if weekdays == 0 { u8::MAX } else { weekdays })
                        .map(ByDay::every);
                    rule.by_week_no(indices().map(small).collect::<Result<Vec<_>, _>>()?)
                        .by_day(days)
                }
                Item::Unit(Unit::Week) if indices().all(|index| index.abs() <= 4) => rule
                    .by_month_day(indices().flat_map(|index| {
                        (0..7).map(move |day| (index * 7 - day * index.signum()) as i8)
                    })),
                Item::Unit(Unit::Month) if in_year && indices().all(|index| index.abs() <= 12) => {
                    let rule = rule.by_month(indices().map(|index| {
                        Month::January.nth_next((index - i16::from(index > 0)).rem_euclid(12) as u8)
                    }));
                    if weekdays == 0 { rule.by_month_day([1]) } else { rule }
                }
                Item::Unit(_) => return Err(Fault::TOO_FEW.into()),
            });
        }
        Ok(rules)
    }
}
