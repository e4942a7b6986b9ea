//! One RFC 5545 recurrence rule, and the checks that the RFC asks for.

use time::{Date, Month, OffsetDateTime, PrimitiveDateTime, Weekday};

use super::invalid;
use crate::internal::error;
use crate::{Error, ErrorKind};

/// Building a recurrence walks to the last counted occurrence, so the count is bounded.
const MAX_COUNT: u32 = 1_000_000;

/// The period in which a rule repeats: its `FREQ`. RFC 5545 fixes this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Frequency {
    /// `SECONDLY`
    Secondly,
    /// `MINUTELY`
    Minutely,
    /// `HOURLY`
    Hourly,
    /// `DAILY`
    Daily,
    /// `WEEKLY`
    Weekly,
    /// `MONTHLY`
    Monthly,
    /// `YEARLY`
    Yearly,
}

/// An entry of `BYDAY`: every such weekday, or the nth of the month or year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByDay {
    position: Option<i8>,
    weekday: Weekday,
}

impl ByDay {
    /// Every such weekday.
    pub const fn every(weekday: Weekday) -> Self {
        Self { position: None, weekday }
    }

    /// The nth such weekday; -1 is the last.
    pub const fn nth(position: i8, weekday: Weekday) -> Self {
        Self { position: Some(position), weekday }
    }

    /// The day of the week.
    pub const fn weekday(self) -> Weekday {
        self.weekday
    }

    /// Which of them, or `None` for all.
    pub const fn position(self) -> Option<i8> {
        self.position
    }
}

impl From<Weekday> for ByDay {
    fn from(weekday: Weekday) -> Self {
        Self::every(weekday)
    }
}

/// The last moment at which a rule may fire: its `UNTIL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Until {
    /// The whole of this day, in the recurrence's zone.
    Date(Date),
    /// A wall time in the recurrence's zone.
    Local(PrimitiveDateTime),
    /// An exact instant.
    Instant(OffsetDateTime),
}

/// A valid `RRULE`. A [`Recurrence`](crate::Recurrence) gives it a start and a zone.
///
/// The lists that it returns are sorted, with positions from the start before those from the end.
///
/// ```
/// use period_calendar::{ByDay, Frequency, Rule};
/// use time::Weekday;
///
/// let rule = Rule::builder(Frequency::Monthly).by_day([ByDay::nth(-1, Weekday::Friday)]).build()?;
/// assert_eq!(rule.to_string(), "FREQ=MONTHLY;BYDAY=-1FR");
/// assert_eq!(rule, "RRULE:FREQ=MONTHLY;BYDAY=-1FR".parse()?);
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    frequency: Frequency,
    interval: u32,
    pub(super) count: Option<u32>,
    pub(super) until: Option<Until>,
    week_start: Weekday,
    by_second: Vec<u8>,
    by_minute: Vec<u8>,
    by_hour: Vec<u8>,
    by_day: Vec<ByDay>,
    by_month_day: Vec<i8>,
    by_year_day: Vec<i16>,
    by_week_no: Vec<i8>,
    by_month: Vec<Month>,
    by_set_pos: Vec<i16>,
}

/// Collects the parts of a [`Rule`]. Each method replaces what was set before.
#[derive(Clone, Debug)]
#[must_use]
pub struct RuleBuilder(Rule);

macro_rules! lists {
    ($($name:ident: $item:ty, $doc:literal;)*) => {
        impl Rule {
            $(#[doc = $doc]
            pub fn $name(&self) -> &[$item] {
                &self.$name
            })*
        }

        impl RuleBuilder {
            $(#[doc = $doc]
            pub fn $name(mut self, values: impl IntoIterator<Item = $item>) -> Self {
                self.0.$name = values.into_iter().collect();
                self
            })*
        }
    };
}

lists! {
    by_second: u8, "`BYSECOND`: 0 to 60. The leap second, 60, never fires.";
    by_minute: u8, "`BYMINUTE`: 0 to 59.";
    by_hour: u8, "`BYHOUR`: 0 to 23.";
    by_day: ByDay, "`BYDAY`: days of the week.";
    by_month_day: i8, "`BYMONTHDAY`: 1 to 31, or from -1 for the last day.";
    by_year_day: i16, "`BYYEARDAY`: 1 to 366, or from -1 for the last day.";
    by_week_no: i8, "`BYWEEKNO`: 1 to 53, or from -1 for the last week.";
    by_month: Month, "`BYMONTH`: months of the year.";
    by_set_pos: i16, "`BYSETPOS`: which of each period's occurrences to keep; -1 is the last.";
}

impl Rule {
    /// Starts a rule that fires once in every period, for ever.
    pub fn builder(frequency: Frequency) -> RuleBuilder {
        RuleBuilder(Self {
            frequency,
            interval: 1,
            count: None,
            until: None,
            week_start: Weekday::Monday,
            by_second: Vec::new(),
            by_minute: Vec::new(),
            by_hour: Vec::new(),
            by_day: Vec::new(),
            by_month_day: Vec::new(),
            by_year_day: Vec::new(),
            by_week_no: Vec::new(),
            by_month: Vec::new(),
            by_set_pos: Vec::new(),
        })
    }

    /// A builder that holds this rule's parts.
    pub fn to_builder(&self) -> RuleBuilder {
        RuleBuilder(self.clone())
    }

    /// `FREQ`.
    pub fn frequency(&self) -> Frequency {
        self.frequency
    }

    /// `INTERVAL`: 2 is every other period.
    pub fn interval(&self) -> u32 {
        self.interval
    }

    /// `COUNT`: how often the rule fires, before exclusions.
    pub fn count(&self) -> Option<u32> {
        self.count
    }

    /// `UNTIL`, which is inclusive.
    pub fn until(&self) -> Option<Until> {
        self.until
    }

    /// `WKST`.
    pub fn week_start(&self) -> Weekday {
        self.week_start
    }

    pub(super) fn is_finite(&self) -> bool {
        self.count.is_some() || self.until.is_some()
    }

    pub(super) fn names_times(&self) -> bool {
        self.frequency < Frequency::Daily
            || self.by_hour.len() + self.by_minute.len() + self.by_second.len() > 0
    }

    pub(super) fn names_days(&self) -> bool {
        self.by_day.len() + self.by_month_day.len() + self.by_year_day.len() + self.by_week_no.len()
            > 0
    }
}

impl RuleBuilder {
    /// `INTERVAL`: at least 1.
    pub fn interval(mut self, interval: u32) -> Self {
        self.0.interval = interval;
        self
    }

    /// `COUNT`: 1 to 1,000,000.
    pub fn count(mut self, count: impl Into<Option<u32>>) -> Self {
        self.0.count = count.into();
        self
    }

    /// `UNTIL`, which is inclusive.
    pub fn until(mut self, until: impl Into<Option<Until>>) -> Self {
        self.0.until = until.into();
        self
    }

    /// `WKST`: Monday unless set.
    pub fn week_start(mut self, weekday: Weekday) -> Self {
        self.0.week_start = weekday;
        self
    }

    /// Checks the parts.
    ///
    /// # Errors
    /// A value is out of range, or RFC 5545 forbids the combination.
    pub fn build(self) -> Result<Rule, Error> {
        let mut rule = self.0;
        for (name, values, max) in [
            ("BYSECOND", &mut rule.by_second, 60),
            ("BYMINUTE", &mut rule.by_minute, 59),
            ("BYHOUR", &mut rule.by_hour, 23),
        ] {
            tidy(values, |value| *value);
            if let Some(value) = values.last().filter(|value| **value > max) {
                return Err(invalid(format!("{name} is 0 to {max}, not {value}")));
            }
        }
        positions("BYMONTHDAY", &mut rule.by_month_day, 31)?;
        positions("BYYEARDAY", &mut rule.by_year_day, 366)?;
        positions("BYWEEKNO", &mut rule.by_week_no, 53)?;
        positions("BYSETPOS", &mut rule.by_set_pos, 366)?;
        positions(
            "a position in BYDAY",
            &mut rule.by_day.iter().filter_map(|day| day.position).collect(),
            53,
        )?;
        tidy(&mut rule.by_month, |month| *month as u8);
        tidy(&mut rule.by_day, |day| {
            (day.position.map(|nth| (nth < 0, nth)), day.weekday.number_from_monday())
        });
        if rule.count.is_some_and(|count| count > MAX_COUNT) {
            return Err(error(
                ErrorKind::Limit,
                format!("COUNT is at most {MAX_COUNT}; use UNTIL for more"),
            ));
        }
        if let Some(Until::Instant(at)) = &mut rule.until {
            *at = super::utc(at.unix_timestamp())?;
        }
        match forbidden(&rule) {
            Some(reason) => Err(invalid(reason)),
            None => Ok(rule),
        }
    }
}

fn forbidden(rule: &Rule) -> Option<&'static str> {
    use Frequency::{Daily, Monthly, Weekly, Yearly};
    let has_nth = rule.by_day.iter().any(|day| day.position.is_some());
    let has_set = rule.names_days()
        || rule.by_month.len() + rule.by_hour.len() + rule.by_minute.len() + rule.by_second.len()
            > 0;
    [
        (rule.interval == 0, "INTERVAL is at least 1"),
        (rule.count == Some(0), "COUNT is at least 1"),
        (rule.count.is_some() && rule.until.is_some(), "a rule has COUNT or UNTIL, not both"),
        (!rule.by_week_no.is_empty() && rule.frequency != Yearly, "BYWEEKNO needs FREQ=YEARLY"),
        (
            !rule.by_year_day.is_empty() && matches!(rule.frequency, Daily | Weekly | Monthly),
            "BYYEARDAY does not go with FREQ=DAILY, WEEKLY or MONTHLY",
        ),
        (
            !rule.by_month_day.is_empty() && rule.frequency == Weekly,
            "BYMONTHDAY does not go with FREQ=WEEKLY",
        ),
        (has_nth && rule.frequency < Monthly, "a numbered BYDAY needs FREQ=MONTHLY or YEARLY"),
        (has_nth && !rule.by_week_no.is_empty(), "a numbered BYDAY does not go with BYWEEKNO"),
        (!rule.by_set_pos.is_empty() && !has_set, "BYSETPOS needs another BY part to choose from"),
    ]
    .into_iter()
    .find_map(|(is_broken, reason)| is_broken.then_some(reason))
}

fn tidy<T: PartialEq, K: Ord>(values: &mut Vec<T>, key: impl FnMut(&T) -> K) {
    values.sort_unstable_by_key(key);
    values.dedup();
}

fn positions<T: Copy + Ord + Into<i32>>(
    name: &str,
    values: &mut Vec<T>,
    max: i32,
) -> Result<(), Error> {
    tidy(values, |value| ((*value).into() < 0, *value));
    match values
        .iter()
        .map(|value| (*value).into())
        .find(|value: &i32| !(1..=max).contains(&value.abs()))
    {
        Some(value) => Err(invalid(format!("{name} is 1 to {max} or -1 to -{max}, not {value}"))),
        None => Ok(()),
    }
}
