//! RFC 5545 recurrences.
//!
//! A [`Rule`] is compiled to a plan, which finds wall times (`days`, `plan`). The plans of a recurrence are merged
//! (`walls`) and placed in the zone (`occurrences`).

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use time::{OffsetDateTime, PrimitiveDateTime};

use crate::internal::error;
use crate::{Error, ErrorKind, Grain, HolidayRule, Period, Span, Unit, Zone};

mod builder;
mod calendar_file;
mod content;
mod days;
mod ics;
mod occurrences;
mod plan;
mod read;
mod rule;
mod rule_text;
mod time_zone;
mod walls;
mod write;

pub use builder::RecurrenceBuilder;
pub use calendar_file::{CalendarEvent, CalendarFile};
pub use content::is_calendar_file;
pub use occurrences::Occurrences;
pub use rule::{ByDay, Frequency, Rule, RuleBuilder, Until};

const DAY: i64 = crate::civil::SECONDS_PER_DAY;

/// Something that happens again and again: rules with a start and a zone, less their exceptions.
///
/// It has at least one occurrence and is cheap to clone. Occurrences keep their wall time: a skipped time moves
/// forward by the gap, and a repeated time is the earlier one. Seeking jumps to the place, however far off it is.
/// [`Display`](fmt::Display) and [`FromStr`](std::str::FromStr) lose nothing.
///
/// ```
/// use period_calendar::{Recurrence, Zone};
/// use time::macros::datetime;
///
/// let payday = Recurrence::builder(datetime!(2025-01-01 9:00), Zone::named("Europe/Berlin")?)
///     .rule("FREQ=MONTHLY;BYDAY=-1FR".parse()?)
///     .build()?;
/// let next = payday.after(datetime!(2525-07-01 0:00 UTC)).unwrap();
/// assert_eq!(next.start(), Some(datetime!(2525-07-27 7:00 UTC)));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone)]
pub struct Recurrence(Arc<Compiled>);

struct Compiled {
    parts: RecurrenceBuilder,
    plans: walls::Plans,
    /// The added dates that no rule or holiday excludes.
    added: Vec<occurrences::Start>,
    /// Excluded Unix times, in order.
    gaps: Vec<Range<i64>>,
    grain: Grain,
}

impl Recurrence {
    /// Starts a recurrence at `start`, a wall time in `zone`: its `DTSTART`.
    ///
    /// Rules take what they leave open from the start, and count their intervals from it. The start is an occurrence
    /// only if a rule fires then.
    pub fn builder(start: PrimitiveDateTime, zone: Zone) -> RecurrenceBuilder {
        RecurrenceBuilder::new(start, zone)
    }

    /// A builder that holds this recurrence's parts.
    pub fn to_builder(&self) -> RecurrenceBuilder {
        self.0.parts.clone()
    }

    /// The zone whose wall time the rules follow.
    pub fn zone(&self) -> Zone {
        self.0.parts.zone
    }

    /// `DTSTART`, as wall time.
    pub fn start(&self) -> PrimitiveDateTime {
        self.0.parts.start
    }

    /// Whether occurrences are whole days.
    pub fn is_whole_days(&self) -> bool {
        self.0.parts.is_whole_days
    }

    /// How long each occurrence lasts, or `None` if they are instants.
    pub fn length(&self) -> Option<Span> {
        let length = self.0.parts.length?;
        let clock = Span::of(length.wall % DAY + length.exact, Unit::Second).ok()?;
        Span::of(length.wall / DAY, Unit::Day).ok()?.checked_add(clock).ok()
    }

    /// Whether every rule has a count or an end.
    pub fn is_finite(&self) -> bool {
        self.rules().iter().all(Rule::is_finite)
    }

    /// Whether the rules are all there is: no added dates, holidays or exceptions.
    pub fn is_plain(&self) -> bool {
        self.dates().is_empty()
            && self.0.gaps.is_empty()
            && self.0.plans.all.len() == self.0.plans.firing
            && !self.has_holidays()
    }

    fn has_holidays(&self) -> bool {
        !self.holidays().is_empty() || !self.excluded_holidays().is_empty()
    }

    /// The one `RRULE` that yields every occurrence, if there is one. Exceptions may still remove some.
    pub fn rule(&self) -> Option<&Rule> {
        match self.rules() {
            [rule] if self.dates().is_empty() && !self.has_holidays() => Some(rule),
            _ => None,
        }
    }

    /// Every `RRULE`. `UNTIL` is a date for whole days, and otherwise an instant.
    pub fn rules(&self) -> &[Rule] {
        &self.0.parts.rules
    }

    /// Every `RDATE`, in order.
    pub fn dates(&self) -> &[OffsetDateTime] {
        &self.0.parts.dates
    }

    /// If there are any, the rules fire only on these holidays.
    pub fn holidays(&self) -> &[HolidayRule] {
        &self.0.parts.holidays
    }

    /// Every `EXRULE`.
    pub fn excluded_rules(&self) -> &[Rule] {
        &self.0.parts.excluded_rules
    }

    /// Rules on whose days no occurrence starts.
    pub fn excluded_day_rules(&self) -> &[Rule] {
        &self.0.parts.excluded_day_rules
    }

    /// Every `EXDATE`, in order.
    pub fn excluded_dates(&self) -> &[OffsetDateTime] {
        &self.0.parts.excluded_dates
    }

    /// Days and other periods in which no occurrence starts, in order.
    pub fn excluded_periods(&self) -> &[Range<OffsetDateTime>] {
        &self.0.parts.excluded_periods
    }

    /// Holidays on which no occurrence starts.
    pub fn excluded_holidays(&self) -> &[HolidayRule] {
        &self.0.parts.excluded_holidays
    }

    /// All occurrences, lazily.
    pub fn iter(&self) -> Occurrences {
        Occurrences::new(self, i64::MIN, i64::MAX)
    }

    /// The occurrences that start at or after `from`.
    pub fn iter_from(&self, from: OffsetDateTime) -> Occurrences {
        Occurrences::new(self, rounded_up(from), i64::MAX)
    }

    /// The occurrences that start at or after `from` and before `to`.
    pub fn between(&self, from: OffsetDateTime, to: OffsetDateTime) -> Occurrences {
        Occurrences::new(self, rounded_up(from), rounded_up(to))
    }

    /// The first occurrence that starts after `instant`.
    pub fn after(&self, instant: OffsetDateTime) -> Option<Period> {
        Occurrences::new(self, instant.unix_timestamp() + 1, i64::MAX).next()
    }

    /// The last occurrence that starts before `instant`.
    pub fn before(&self, instant: OffsetDateTime) -> Option<Period> {
        let mut end = rounded_up(instant);
        let first_in = |from, to| {
            Occurrences::new(self, from, to)
                .starts()
                .next()
                .filter(|start| start.unix < 0 || self.occurrence(*start).is_some())
        };
        let mut best = first_in(i64::MIN, end)?;
        while best.unix + 1 < end {
            let middle = best.unix + (end - best.unix) / 2;
            match first_in(middle, end) {
                Some(start) => best = start,
                None => end = middle,
            }
        }
        self.occurrence(best)
    }

    /// The occurrence at `index`, counted from 0. This walks through those before it.
    pub fn nth(&self, index: usize) -> Option<Period> {
        self.iter().nth(index)
    }

    /// Whether an occurrence starts at `instant` or is under way then.
    pub fn contains(&self, instant: OffsetDateTime) -> bool {
        self.iter_from(instant).next().is_some_and(|next| next.start() == Some(instant))
            || (self.0.parts.length.is_some()
                && self.before(instant).and_then(|last| last.end()) > Some(instant))
    }
}

impl IntoIterator for &Recurrence {
    type Item = Period;
    type IntoIter = Occurrences;

    fn into_iter(self) -> Occurrences {
        self.iter()
    }
}

impl fmt::Debug for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Recurrence").field(&self.to_string()).finish()
    }
}

/// Recurrences are equal when their parts are; two ways to say one schedule are not.
impl PartialEq for Recurrence {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Recurrence {}

impl PartialOrd for Recurrence {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Recurrence {
    fn cmp(&self, other: &Self) -> Ordering {
        self.start().cmp(&other.start()).then_with(|| self.to_string().cmp(&other.to_string()))
    }
}

impl Hash for Recurrence {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.start(), self.rules()).hash(state);
    }
}

fn invalid(message: impl Into<String>) -> Error {
    error(ErrorKind::InvalidRule, message)
}

fn utc(unix: i64) -> Result<OffsetDateTime, Error> {
    OffsetDateTime::from_unix_timestamp(unix).map_err(|_| {
        error(ErrorKind::OutOfRange, "a recurrence stays within the years -9999 to 9999")
    })
}

fn wall_seconds(wall: PrimitiveDateTime) -> i64 {
    wall.assume_utc().unix_timestamp()
}

/// The nearest wall time that exists.
fn wall_time(seconds: i64) -> PrimitiveDateTime {
    days::date_of(seconds.div_euclid(DAY)).midnight()
        + time::Duration::seconds(seconds.rem_euclid(DAY))
}

fn rounded_up(instant: OffsetDateTime) -> i64 {
    instant.unix_timestamp() + i64::from(instant.nanosecond() > 0)
}
