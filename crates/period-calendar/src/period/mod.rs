//! A place in time: an instant, a range or a recurrence.

mod compare;
mod convert;
mod divide;
mod reading;
mod shift;
mod text;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use time::OffsetDateTime;

pub use compare::Relation;
#[cfg(feature = "serde")]
pub(crate) use convert::iso;
pub use divide::{DayChoice, Division, Pieces};
pub use reading::{Alternative, Field, Fields, Reason};
use text::Text;

use crate::error::error;
use crate::stamp::Stamp;
use crate::{Error, ErrorKind, Grain, Recurrence, Zone};

named_enum! {
    /// What a [`Period`] is.
    pub enum Kind {
        /// A point in time. It has a start and no end.
        Instant = "instant",
        /// A range with an exclusive end. One side may be open.
        Period = "period",
        /// A rule and its occurrences. Start and end are those of the first.
        Recurrence = "recurrence",
    }
}

/// An instant, a range or a recurrence, with its grain and zone, and how its text was read.
///
/// `Eq`, `Ord` and `Hash` look at the value alone: start, end, kind, grain and rule, in that order. They ignore the
/// zone that it is shown in and the text that it came from.
///
/// ```
/// use period_calendar::{Grain, Period, Zone};
/// use time::macros::{date, datetime};
///
/// let day = Period::day(date!(2024-03-31), Zone::named("Europe/Berlin")?)?;
/// assert_eq!(day.start(), Some(datetime!(2024-03-30 23:00 UTC)));
/// assert_eq!(day.end(), Some(datetime!(2024-03-31 22:00 UTC)));
/// assert_eq!(day.grain(), Grain::Day);
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone)]
pub struct Period {
    /// Start and end, or `OPEN`. Kept apart from the nanoseconds to save padding.
    seconds: [i64; 2],
    nanos: [u32; 2],
    kind: Kind,
    grain: Grain,
    zone: Zone,
    said: Fields,
    expression: Text,
    alternatives: Vec<Alternative>,
    recurrence: Option<Recurrence>,
}

/// A missing start sorts before every other, and a missing end after.
const OPEN: [i64; 2] = [i64::MIN, i64::MAX];

impl Period {
    #[inline(always)]
    fn new(
        kind: Kind,
        start: Option<Stamp>,
        end: Option<Stamp>,
        grain: Grain,
        zone: Zone,
    ) -> Result<Self, Error> {
        let start = if let Some(start) = start { start.checked(zone)? } else { Stamp::at(OPEN[0]) };
        let end = if let Some(end) = end { end.checked(zone)? } else { Stamp::at(OPEN[1]) };
        if end < start {
            return Err(error(ErrorKind::InvalidRange, "the range ends before it starts"));
        }
        Ok(Self {
            seconds: [start.seconds, end.seconds],
            nanos: [start.nanos, end.nanos],
            kind,
            grain,
            zone,
            said: Fields::default(),
            expression: Text::EMPTY,
            alternatives: Vec::new(),
            recurrence: None,
        })
    }

    /// An instant.
    pub fn at(at: OffsetDateTime, grain: Grain, zone: Zone) -> Result<Self, Error> {
        instant(at.into(), grain, zone)
    }

    /// The range from `start` up to, but without, `end`. One of them may be `None`, for an open side.
    pub fn range(
        start: impl Into<Option<OffsetDateTime>>,
        end: impl Into<Option<OffsetDateTime>>,
        grain: Grain,
        zone: Zone,
    ) -> Result<Self, Error> {
        period(start.into().map(Stamp::from), end.into().map(Stamp::from), grain, zone)
    }

    /// One whole day in a zone.
    pub fn day(date: time::Date, zone: Zone) -> Result<Self, Error> {
        let next = date.next_day().ok_or_else(crate::error::out_of_range)?;
        Self::range(
            zone.resolve(date.midnight())?,
            zone.resolve(next.midnight())?,
            Grain::Day,
            zone,
        )
    }

    /// Whether it is an instant, a range or a recurrence.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The start in UTC; `None` when the range is open towards the past.
    #[inline]
    pub fn start(&self) -> Option<OffsetDateTime> {
        self.side(0)?.in_utc()
    }

    /// The exclusive end in UTC; `None` for an instant, and when the range is open towards the future.
    #[inline]
    pub fn end(&self) -> Option<OffsetDateTime> {
        self.side(1)?.in_utc()
    }

    /// The start as the clocks of its zone show it.
    #[inline]
    pub fn local_start(&self) -> Option<OffsetDateTime> {
        self.side(0)?.in_zone(self.zone)
    }

    /// The exclusive end as the clocks of its zone show it.
    #[inline]
    pub fn local_end(&self) -> Option<OffsetDateTime> {
        self.side(1)?.in_zone(self.zone)
    }

    /// The finest unit that was said.
    #[inline]
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// The zone of the local forms and of calendar arithmetic.
    #[inline]
    pub fn zone(&self) -> Zone {
        self.zone
    }

    /// The rules and exceptions, if this recurs.
    #[inline]
    pub fn recurrence(&self) -> Option<&Recurrence> {
        self.recurrence.as_ref()
    }

    /// The occurrences in order, lazily. What does not recur is its own one occurrence.
    pub fn occurrences(&self) -> impl Iterator<Item = Self> + Clone + use<> {
        let mut all = self.recurrence.as_ref().map(Recurrence::iter);
        let mut only = all.is_none().then(|| self.clone());
        std::iter::from_fn(move || all.as_mut().map_or_else(|| only.take(), Iterator::next))
    }

    /// The text that this was read from; empty for a computed value.
    pub fn expression(&self) -> &str {
        self.expression.as_str()
    }

    /// The other readings of the text, likeliest first.
    #[inline]
    pub fn alternatives(&self) -> &[Alternative] {
        &self.alternatives
    }

    /// The fields that the text stated. The others were implied.
    #[inline]
    pub fn said(&self) -> Fields {
        self.said
    }

    #[inline]
    fn side(&self, side: usize) -> Option<Stamp> {
        (self.seconds[side] != OPEN[side]).then(|| self.bound(side))
    }

    /// A side, where an open one is beyond every instant.
    #[inline]
    fn bound(&self, side: usize) -> Stamp {
        Stamp { seconds: self.seconds[side], nanos: self.nanos[side] }
    }

    fn key(&self) -> (Stamp, Stamp, Kind, Grain, Option<&Recurrence>) {
        let is_point = self.kind != Kind::Period && self.side(1).is_none();
        let end = if is_point { self.bound(0) } else { self.bound(1) };
        (self.bound(0), end, self.kind, self.grain, self.recurrence())
    }
}

impl PartialEq for Period {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Period {}

impl PartialOrd for Period {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Period {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Period {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Debug for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Period")
            .field("kind", &self.kind)
            .field("start", &self.local_start())
            .field("end", &self.local_end())
            .field("grain", &self.grain)
            .field("zone", &self.zone)
            .field("recurrence", &self.recurrence)
            .field("expression", &self.expression())
            .field("alternatives", &self.alternatives)
            .finish_non_exhaustive()
    }
}

/// An instant.
#[inline]
pub fn instant(at: Stamp, grain: Grain, zone: Zone) -> Result<Period, Error> {
    Period::new(Kind::Instant, Some(at), None, grain, zone)
}

/// A range. It may be empty, but not reversed or open on both sides.
#[inline]
pub fn period(
    start: Option<Stamp>,
    end: Option<Stamp>,
    grain: Grain,
    zone: Zone,
) -> Result<Period, Error> {
    if start.is_none() && end.is_none() {
        return Err(error(ErrorKind::InvalidRange, "a range needs a start or an end"));
    }
    Period::new(Kind::Period, start, end, grain, zone)
}

/// An instant or a range that is read from `text`. It is built in one step, as copying costs as much as reading.
#[inline(always)]
pub fn read_from(
    text: &str,
    said: Fields,
    (start, end): (Stamp, Option<Stamp>),
    grain: Grain,
    zone: Zone,
) -> Option<Period> {
    let start = start.checked(zone).ok()?;
    let last = if let Some(end) = end { end.checked(zone).ok()? } else { Stamp::at(OPEN[1]) };
    Some(Period {
        seconds: [start.seconds, last.seconds],
        nanos: [start.nanos, last.nanos],
        kind: if end.is_some() { Kind::Period } else { Kind::Instant },
        grain,
        zone,
        said,
        expression: Text::new(text),
        alternatives: Vec::new(),
        recurrence: None,
    })
}

/// A recurrence, with the start and end of its first occurrence.
pub fn recurring(recurrence: Recurrence, grain: Grain) -> Result<Period, Error> {
    Ok(Period { grain, ..recurrence.into() })
}

impl From<Recurrence> for Period {
    fn from(recurrence: Recurrence) -> Self {
        let first =
            recurrence.iter().next().expect("a recurrence is built only if it has an occurrence");
        Self { kind: Kind::Recurrence, recurrence: Some(recurrence), ..first }
    }
}

/// Records the text that a value was read from.
#[inline]
pub fn set_expression(period: &mut Period, text: &str) {
    period.expression.set(text);
}

/// Records the fields that the text stated.
#[inline]
pub fn set_said(period: &mut Period, said: Fields) {
    period.said = said;
}

/// Adds a reading after those that are there.
pub fn push_alternative(period: &mut Period, value: Period, reason: Reason) {
    period.alternatives.push(Alternative { value, reason });
}

/// The start and the end.
#[inline]
pub fn stamps(period: &Period) -> (Option<Stamp>, Option<Stamp>) {
    (period.side(0), period.side(1))
}
