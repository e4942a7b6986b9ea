//! How periods lie to each other. A recurrence takes part as its first occurrence.

use time::OffsetDateTime;

use super::{Division, Kind, Period};
use crate::stamp::Stamp;
use crate::{Grain, Unit};

named_enum! {
    /// Where one [`Period`] lies, seen from another: see [`Period::relation`].
    pub enum Relation {
        /// It is over when the other starts.
        Before = "before",
        /// They share some time, and each has time of its own.
        Overlaps = "overlaps",
        /// It is on, or in, the other.
        Within = "within",
        /// They cover the same time.
        Same = "same",
        /// The other is on, or in, it.
        Contains = "contains",
        /// It starts when the other is over.
        After = "after",
    }
}

impl Period {
    /// The time from start to end: zero for an instant, `None` when a side is open.
    pub fn length(&self) -> Option<time::Duration> {
        if self.is_point() { Some(time::Duration::ZERO) } else { Some(self.end()? - self.start()?) }
    }

    /// Whether `at` is this instant, or is at or after the start and before the end.
    ///
    /// Like the other comparisons, this sees a recurrence's first occurrence; its `Recurrence` answers for all.
    pub fn contains_instant(&self, at: OffsetDateTime) -> bool {
        let (start, end) = self.extent();
        (start..end).contains(&at.into())
    }

    /// Whether all of `other` lies in this period.
    ///
    /// ```
    /// use period_calendar::{Period, Unit, Zone};
    /// use time::macros::{date, datetime};
    ///
    /// let may = Period::containing(datetime!(2024-05-20 0:00 UTC), Unit::Month, Zone::UTC)?;
    /// let last_day = Period::day(date!(2024-05-31), Zone::UTC)?;
    /// assert!(may.contains(&last_day) && last_day.overlaps(&may));
    /// assert_eq!(may.intersection(&last_day), Some(last_day));
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn contains(&self, other: &Self) -> bool {
        let (own, other) = (self.extent(), other.extent());
        own.0 <= other.0 && other.1 <= own.1
    }

    /// Whether the two share any time. Ranges that only touch do not.
    pub fn overlaps(&self, other: &Self) -> bool {
        let (own, other) = (self.extent(), other.extent());
        own.0.max(other.0) < own.1.min(other.1)
    }

    /// The time that the two share, in this period's zone and with the finer grain.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        if !self.overlaps(other) {
            return None;
        }
        let (start, grain) = (self.side(0).max(other.side(0)), self.grain.min(other.grain));
        if self.is_point() || other.is_point() {
            return super::instant(start?, grain, self.zone).ok();
        }
        super::period(start, self.side(1).into_iter().chain(other.side(1)).min(), grain, self.zone)
            .ok()
    }

    /// Compares with respect to grain: an instant stands for the second, minute, hour or day that it was said to.
    ///
    /// So Wednesday 4pm is [`Within`](Relation::Within) Wednesday, and neither before nor after it. Such a comparison
    /// is not transitive, which is why `Ord` does not make it.
    ///
    /// ```
    /// use period_calendar::{Grain, Period, Relation, Zone};
    /// use time::macros::{date, datetime};
    ///
    /// let wednesday = Period::day(date!(2024-03-13), Zone::UTC)?;
    /// let four_pm = Period::at(datetime!(2024-03-13 16:00 UTC), Grain::Hour, Zone::UTC)?;
    /// let ten_past = Period::at(datetime!(2024-03-13 16:10 UTC), Grain::Minute, Zone::UTC)?;
    /// assert_eq!(four_pm.relation(&wednesday), Relation::Within);
    /// assert_eq!(four_pm.relation(&ten_past), Relation::Contains);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn relation(&self, other: &Self) -> Relation {
        let (own, other) = (self.extent_by_grain(), other.extent_by_grain());
        match () {
            () if own == other => Relation::Same,
            () if own.1 <= other.0 => Relation::Before,
            () if other.1 <= own.0 => Relation::After,
            () if other.0 <= own.0 && own.1 <= other.1 => Relation::Within,
            () if own.0 <= other.0 && other.1 <= own.1 => Relation::Contains,
            () => Relation::Overlaps,
        }
    }

    /// An instant, or a recurrence of instants.
    pub(super) fn is_point(&self) -> bool {
        self.kind != Kind::Period && self.side(1).is_none()
    }

    /// Start and exclusive end, where a point takes up one nanosecond.
    pub(super) fn extent(&self) -> (Stamp, Stamp) {
        let start = self.bound(0);
        (start, if self.is_point() { start.plus(1).unwrap_or(start) } else { self.bound(1) })
    }

    fn extent_by_grain(&self) -> (Stamp, Stamp) {
        let unit = match self.grain {
            _ if !self.is_point() => return self.extent(),
            Grain::Second => Unit::Second,
            Grain::Minute => Unit::Minute,
            Grain::Hour => Unit::Hour,
            _ => Unit::Day,
        };
        let cell = |index| Division::new(unit).boundary(self.bound(0), index, self.zone);
        cell(0).ok().zip(cell(1).ok()).unwrap_or_else(|| self.extent())
    }
}
