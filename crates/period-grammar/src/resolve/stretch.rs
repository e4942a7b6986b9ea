//! Points and stretches of wall time, and their way to instants.

use period_calendar::internal::{Stamp, instant, offset_at, period, wall_to_unix};
use period_calendar::{Error, Grain, Period, Reason, Zone};

use super::Resolver;
use super::days::Days;

pub(super) const HOUR: i64 = 3600;
pub(super) const DAY: i64 = 24 * HOUR;

/// A wall time, in seconds counted as if it were UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub(super) wall: i64,
    pub(super) nanos: u32,
    /// The zone's offset, where the point came from an instant. It tells the two of a repeated hour apart.
    offset: i32,
}

impl Point {
    const UNPINNED: i32 = i32::MIN;

    #[inline]
    pub(super) fn at(wall: i64) -> Self {
        Self { wall, nanos: 0, offset: Self::UNPINNED }
    }

    #[inline]
    pub(super) fn with_nanos(self, nanos: u32) -> Self {
        Self { nanos, ..self }
    }

    #[inline]
    pub(super) fn exact(stamp: Stamp, zone: Zone) -> Self {
        let offset = offset_at(zone, stamp.seconds);
        Self { wall: stamp.seconds + i64::from(offset), nanos: stamp.nanos, offset }
    }

    #[inline]
    pub(super) fn day(self) -> i64 {
        self.wall.div_euclid(DAY)
    }

    /// The same clock time on another day.
    #[inline]
    pub(super) fn on(self, day: i64) -> Self {
        if day == self.day() {
            self
        } else {
            Self::at(day * DAY + self.wall.rem_euclid(DAY)).with_nanos(self.nanos)
        }
    }
}

/// What a moment comes to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) start: Point,
    /// For an instant, where a range that runs up to it ends.
    pub(super) end: Point,
    pub(super) grain: Grain,
    pub(super) is_instant: bool,
    pub(super) zone: Zone,
}

impl Stretch {
    /// The days that it touches.
    #[inline]
    pub(super) fn days(&self) -> Days {
        let first = self.start.day();
        match self.is_instant || self.grain < Grain::Day {
            true => Days::one(first),
            false => Days {
                first,
                end: (self.end.wall + DAY - 1).div_euclid(DAY).max(first + 1),
                grain: self.grain,
            },
        }
    }
}

impl Resolver<'_> {
    #[inline]
    pub(super) fn instant(&self, at: Point, grain: Grain) -> Stretch {
        Stretch { start: at, end: at, grain, is_instant: true, zone: self.zone }
    }

    #[inline]
    pub(super) fn between(&self, start: Point, end: Point, grain: Grain) -> Stretch {
        Stretch { start, end, grain, is_instant: false, zone: self.zone }
    }

    #[inline]
    pub(super) fn whole_days(&self, days: Days) -> Stretch {
        self.between(Point::at(days.first * DAY), Point::at(days.end * DAY), days.grain)
    }

    #[inline]
    pub(super) fn stamp(&self, point: Point, zone: Zone) -> Stamp {
        let seconds = if point.offset == Point::UNPINNED {
            let instants = wall_to_unix(zone, point.wall);
            // A day starts only once, even where midnight comes twice.
            let later = instants
                .repeated
                .filter(|_| point.wall % DAY != 0 && self.turns(Reason::RepeatedHour));
            later.unwrap_or(instants.first)
        } else {
            point.wall - i64::from(point.offset)
        };
        Stamp { seconds, nanos: point.nanos }
    }

    /// The point as this resolver's zone shows it.
    pub(super) fn local(&self, point: Point, zone: Zone) -> Point {
        if zone == self.zone { point } else { Point::exact(self.stamp(point, zone), self.zone) }
    }

    #[inline(always)]
    pub(super) fn period_of(&self, stretch: &Stretch) -> Result<Period, Error> {
        let start = self.stamp(stretch.start, stretch.zone);
        if stretch.is_instant {
            return instant(start, stretch.grain, self.settings.zone);
        }
        // A start in a gap moves forward, perhaps past the end.
        let end = self.stamp(stretch.end, stretch.zone).max(start);
        period(Some(start), Some(end), stretch.grain, self.settings.zone)
    }
}
