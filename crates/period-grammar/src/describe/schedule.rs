//! Reduces the many ways to write a rule to the few shapes that have a wording.

use period_calendar::{Error, Frequency, Rule};
use time::{Duration, Month, PrimitiveDateTime, Time, Weekday};

use super::no_wording;

pub(super) const WORKDAYS: [Weekday; 5] =
    [Weekday::Monday, Weekday::Tuesday, Weekday::Wednesday, Weekday::Thursday, Weekday::Friday];
const DAY_SECONDS: u32 = 86_400;

/// What "the nth …" counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counted {
    Day,
    Workday,
    Weekday(Weekday),
}

/// Positions among one kind of day, negative from the end.
pub(super) type Places = (Counted, Vec<i16>);

pub(super) enum Days {
    /// Every day, or for a week or longer the day on which the rule starts.
    Unsaid,
    Weekdays(Vec<Weekday>),
    OfMonth(Vec<Places>),
    OfYear(Vec<Places>),
    /// Weekdays that fall on given days of the month.
    WeekdaysOn(Vec<Weekday>, Vec<i16>),
    /// Weekdays of numbered weeks.
    InWeeks(Vec<Weekday>, Vec<i16>),
}

/// When a rule fires, apart from its start and end.
pub(super) struct Schedule {
    pub(super) frequency: Frequency,
    pub(super) interval: u32,
    pub(super) days: Days,
    pub(super) months: Vec<Month>,
    /// Sorted. Empty when the rule names none, or runs on round the clock.
    pub(super) times: Vec<Time>,
}

impl Schedule {
    /// `start` fills in what the rule leaves open, as `DTSTART` does. `week_start` is the reader's.
    pub(super) fn of(
        rule: &Rule,
        start: Option<PrimitiveDateTime>,
        week_start: Weekday,
    ) -> Result<Self, Error> {
        let times = times(rule, start.map(PrimitiveDateTime::time))?;
        if !rule.by_set_pos().is_empty()
            && (times.len() > 1 || rule.frequency() < Frequency::Monthly)
        {
            return Err(no_wording("BYSETPOS among times of day or within a week"));
        }
        let (frequency, interval) = match rule.frequency() {
            frequency if frequency < Frequency::Daily && !times.is_empty() => (Frequency::Daily, 1),
            frequency => (frequency, rule.interval()),
        };
        let mut schedule = Self {
            frequency,
            interval,
            days: days(rule)?,
            months: rule.by_month().to_vec(),
            times,
        };
        if let Some(start) = start {
            schedule.take_day_from(start);
        }
        if schedule.months.len() == 12
            && (frequency < Frequency::Yearly || !matches!(schedule.days, Days::Unsaid))
        {
            schedule.months.clear();
        }
        schedule.check_weeks(rule.week_start(), week_start)?;
        schedule.settle_frequency()?;
        Ok(schedule)
    }

    fn take_day_from(&mut self, start: PrimitiveDateTime) {
        if !matches!(self.days, Days::Unsaid) || self.frequency < Frequency::Weekly {
            return;
        }
        self.days = match self.frequency {
            Frequency::Weekly => Days::Weekdays(vec![start.weekday()]),
            _ => Days::OfMonth(vec![(Counted::Day, vec![start.day().into()])]),
        };
        if self.frequency == Frequency::Yearly && self.months.is_empty() {
            self.months.push(start.month());
        }
    }

    /// Words do not say where a week starts, so it must make no difference.
    fn check_weeks(&self, of_rule: Weekday, of_reader: Weekday) -> Result<(), Error> {
        let first_from = |start: Weekday, days: &[Weekday]| {
            (0..7).map(|n| start.nth_next(n)).find(|day| days.contains(day))
        };
        let matters = match &self.days {
            Days::Weekdays(days) if self.frequency == Frequency::Weekly && self.interval > 1 => {
                first_from(of_rule, days) != first_from(of_reader, days)
            }
            Days::InWeeks(..) => of_rule != Weekday::Monday,
            _ => false,
        };
        if matters {
            Err(no_wording(&format!("weeks that start on {of_rule} in this rule")))
        } else {
            Ok(())
        }
    }

    /// With an interval of one, the days alone decide the period in which a rule repeats.
    fn settle_frequency(&mut self) -> Result<(), Error> {
        use Frequency::{Daily, Monthly, Weekly, Yearly};
        let is_free = self.interval == 1 && self.frequency >= Daily;
        let has_months = !self.months.is_empty();
        self.frequency = match &self.days {
            Days::Weekdays(days) if days.len() == 7 && (is_free || self.frequency <= Daily) => {
                self.days = Days::Unsaid;
                self.frequency.min(Daily)
            }
            Days::Weekdays(_) if is_free => Weekly,
            Days::OfMonth(_) if is_free && has_months && self.months.len() < 9 => Yearly,
            Days::OfMonth(_) | Days::WeekdaysOn(..) if is_free => Monthly,
            Days::OfYear(_) | Days::InWeeks(..) if has_months => {
                return Err(no_wording(
                    "days or weeks of the year that must also be in given months",
                ));
            }
            Days::OfYear(_) if is_free => Yearly,
            Days::Unsaid => self.frequency,
            Days::Weekdays(_) if self.frequency <= Weekly => self.frequency,
            Days::OfMonth(_)
                if self.frequency == Monthly || (self.frequency == Yearly && has_months) =>
            {
                self.frequency
            }
            Days::OfYear(_) | Days::InWeeks(..) if self.frequency == Yearly => Yearly,
            _ => {
                return Err(no_wording(
                    "an interval that counts in another unit than the days that it picks",
                ));
            }
        };
        Ok(())
    }
}

fn days(rule: &Rule) -> Result<Days, Error> {
    let widen = |list: &[i8]| list.iter().map(|place| i16::from(*place)).collect::<Vec<_>>();
    let (month_days, weeks) = (widen(rule.by_month_day()), widen(rule.by_week_no()));
    let (year_days, chosen) = (rule.by_year_day().to_vec(), rule.by_set_pos().to_vec());
    let weekdays: Vec<_> = rule
        .by_day()
        .iter()
        .filter(|day| day.position().is_none())
        .map(|day| day.weekday())
        .collect();
    let numbered = numbered_weekdays(rule);
    let within = |places| match (rule.frequency(), rule.by_month()) {
        (Frequency::Yearly, []) => Days::OfYear(places),
        _ => Days::OfMonth(places),
    };
    let parts = [
        weekdays.len(),
        numbered.len(),
        month_days.len(),
        year_days.len(),
        weeks.len(),
        chosen.len(),
    ];
    Ok(match parts {
        [0, 0, 0, 0, 0, 0] => Days::Unsaid,
        [_, 0, 0, 0, 0, 0] => Days::Weekdays(weekdays),
        [0, _, 0, 0, 0, 0] => within(numbered),
        [0 | 7, 0, _, 0, 0, 0] => Days::OfMonth(vec![(Counted::Day, month_days)]),
        [0 | 7, 0, 0, _, 0, 0] => Days::OfYear(vec![(Counted::Day, year_days)]),
        [_, 0, 0, 0, _, 0] if !weekdays.is_empty() && weeks.iter().all(|week| *week > 0) => {
            Days::InWeeks(weekdays, weeks)
        }
        [_, 0, _, 0, 0, 0] => match week_of_month(&month_days) {
            Some(week) => Days::OfMonth(
                weekdays.into_iter().map(|day| (Counted::Weekday(day), vec![week])).collect(),
            ),
            None if month_days.iter().all(|day| *day > 0) => Days::WeekdaysOn(weekdays, month_days),
            None => {
                return Err(no_wording("weekdays that fall on days counted from the month's end"));
            }
        },
        [_, 0, 0, 0, 0, _]
            if rule.frequency() == Frequency::Monthly || rule.by_month().len() <= 1 =>
        {
            let counted = match weekdays[..] {
                [day] => Counted::Weekday(day),
                _ if weekdays == WORKDAYS => Counted::Workday,
                _ if weekdays.len() == 7 => Counted::Day,
                _ => return Err(no_wording("BYSETPOS among these days")),
            };
            within(vec![(counted, chosen)])
        }
        _ => {
            return Err(no_wording(
                "this combination of BYDAY, BYMONTHDAY, BYYEARDAY, BYWEEKNO and BYSETPOS",
            ));
        }
    })
}

fn numbered_weekdays(rule: &Rule) -> Vec<Places> {
    let mut groups: Vec<Places> = Vec::new();
    for (counted, place) in rule
        .by_day()
        .iter()
        .filter_map(|day| Some((Counted::Weekday(day.weekday()), day.position()?)))
    {
        match groups.iter_mut().find(|(other, _)| *other == counted) {
            Some((_, places)) => places.push(place.into()),
            None => groups.push((counted, vec![place.into()])),
        }
    }
    groups
}

/// Days 8 to 14 hold the second of each weekday, and so on.
fn week_of_month(days: &[i16]) -> Option<i16> {
    (-4..=4i16).filter(|week| *week != 0).find(|week| {
        days.len() == 7
            && days
                .iter()
                .all(|day| day.signum() == week.signum() && (day.abs() + 6) / 7 == week.abs())
    })
}

/// The times of day at which the rule fires on each of its days.
fn times(rule: &Rule, start: Option<Time>) -> Result<Vec<Time>, Error> {
    let frequency = rule.frequency();
    let fields = [
        (rule.by_hour(), Frequency::Hourly, 3600, 24),
        (rule.by_minute(), Frequency::Minutely, 60, 60),
        (rule.by_second(), Frequency::Secondly, 1, 60),
    ];
    if fields.iter().all(|(listed, ..)| listed.is_empty()) {
        return Ok(start.filter(|_| frequency >= Frequency::Daily).into_iter().collect());
    }
    if start.is_none() && frequency >= Frequency::Daily && rule.by_hour().is_empty() {
        return Err(no_wording("minutes or seconds of an hour that the rule does not give"));
    }
    // A rule without a start begins with the first of the times that it lists.
    let origin = match start {
        Some(start) => (start - Time::MIDNIGHT).whole_seconds() as u32,
        None => fields
            .iter()
            .map(|(listed, _, length, _)| listed.first().map_or(0, |n| u32::from(*n) * length))
            .sum(),
    };
    let mut seconds = vec![0];
    for (listed, own, length, count) in fields {
        let values: Vec<u32> = match listed {
            [] if frequency <= own => (0..count).collect(),
            [] => vec![origin / length % count],
            _ => listed
                .iter()
                .map(|value| u32::from(*value))
                .filter(|value| *value < count)
                .collect(),
        };
        seconds = seconds
            .iter()
            .flat_map(|base| values.iter().map(move |value| base + value * length))
            .collect();
        if own == frequency {
            let step = rule
                .interval()
                .checked_mul(length)
                .filter(|step| DAY_SECONDS.is_multiple_of(*step));
            let step =
                step.ok_or_else(|| no_wording("a step that meets other times of day on each day"))?;
            seconds.retain(|second| second % step / length == origin % step / length);
        }
    }
    if seconds.is_empty() {
        return Err(no_wording("a rule that never fires"));
    }
    Ok(seconds
        .into_iter()
        .map(|second| Time::MIDNIGHT + Duration::seconds(second.into()))
        .collect())
}
