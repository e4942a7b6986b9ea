//! Turns wall times into instants in order, and those into occurrences.

use std::iter::FusedIterator;

use super::walls::Walls;
use super::{DAY, Recurrence};
use crate::Period;
use crate::internal::{self, Stamp, offset_at, wall_to_unix};
use crate::zone::steady_offset;

/// An occurrence's start in Unix time, and what the zone's clocks show then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Start {
    pub(super) unix: i64,
    pub(super) wall: i64,
}

/// The occurrences of a [`Recurrence`], in order, each worked out when it is asked for.
#[derive(Clone, Debug)]
#[must_use]
pub struct Occurrences {
    recurrence: Recurrence,
    walls: Walls,
    /// Starts that are known and not yet given out, latest first.
    queue: Vec<Start>,
    /// Only starts from `floor` up to `ceiling`, which is exclusive, are wanted.
    floor: i64,
    ceiling: i64,
}

impl Occurrences {
    pub(super) fn new(recurrence: &Recurrence, floor: i64, ceiling: i64) -> Self {
        let walls = Walls::new(&recurrence.0.plans);
        let mut all =
            Self { recurrence: recurrence.clone(), walls, queue: Vec::new(), floor, ceiling };
        if floor > i64::MIN {
            all.skip_to(floor);
        }
        all
    }

    fn skip_to(&mut self, unix: i64) {
        // Just after a gap, earlier wall times still lie ahead.
        let zone = self.recurrence.zone();
        self.walls
            .skip_to(unix + i64::from(offset_at(zone, unix).min(offset_at(zone, unix - DAY))));
        self.floor = unix;
    }

    pub(super) fn starts(mut self) -> impl Iterator<Item = Start> {
        std::iter::from_fn(move || self.next_start())
    }

    /// Mostly no date is added or excluded and no change of offset is near, so the next wall time is the answer.
    #[inline]
    fn next_start(&mut self) -> Option<Start> {
        let set = &*self.recurrence.0;
        if self.queue.is_empty() && set.added.is_empty() && set.gaps.is_empty() {
            let wall = self.walls.peek(&set.plans)?;
            if let Some(unix) =
                steady_offset(set.parts.zone, wall).map(|offset| wall - i64::from(offset))
                && (self.floor..self.ceiling).contains(&unix)
            {
                self.walls.skip_to(wall + 1);
                self.floor = unix + 1;
                return Some(Start { unix, wall });
            }
        }
        self.next_merged()
    }

    #[inline(never)]
    fn next_merged(&mut self) -> Option<Start> {
        loop {
            let ruled = self.next_ruled();
            let set = &self.recurrence.0;
            let added =
                set.added.get(set.added.partition_point(|start| start.unix < self.floor)).copied();
            let start = match (ruled, added) {
                (Some(ruled), Some(added)) if added < ruled => {
                    self.queue.push(ruled);
                    added
                }
                _ => ruled.or(added)?,
            };
            if start.unix >= self.ceiling {
                return None;
            }
            match set.gaps.get(set.gaps.partition_point(|gap| gap.end <= start.unix)) {
                Some(gap) if gap.start <= start.unix => self.skip_to(gap.end),
                _ => {
                    self.floor = start.unix + 1;
                    return Some(start);
                }
            }
        }
    }

    #[inline]
    fn next_ruled(&mut self) -> Option<Start> {
        let (plans, zone) = (&self.recurrence.0.plans, self.recurrence.zone());
        let resolve = |wall| {
            let unix = wall_to_unix(zone, wall).first;
            Start { unix, wall: unix + i64::from(offset_at(zone, unix)) }
        };
        loop {
            let start = match self.queue.pop() {
                Some(start) => start,
                None => {
                    let wall = self.walls.peek(plans)?;
                    self.walls.skip_to(wall + 1);
                    let start = resolve(wall);
                    if start.wall != wall {
                        // A skipped time moves forward, in among the times that follow the gap.
                        self.queue.push(start);
                        while let Some(next) =
                            self.walls.peek(plans).filter(|next| *next < 2 * start.wall - wall)
                        {
                            self.walls.skip_to(next + 1);
                            self.queue.push(resolve(next));
                        }
                        self.queue.sort_unstable_by(|a, b| b.cmp(a));
                        continue;
                    }
                    start
                }
            };
            if start.unix >= self.floor {
                return Some(start);
            }
        }
    }
}

impl Recurrence {
    /// `None` when the occurrence does not fit in the years that a [`Period`] holds.
    #[inline(always)]
    pub(super) fn occurrence(&self, start: Start) -> Option<Period> {
        let (parts, grain) = (&self.0.parts, self.0.grain);
        let stamp = |seconds| Stamp { seconds, nanos: 0 };
        let Some(length) = parts.length else {
            return internal::instant(stamp(start.unix), grain, parts.zone).ok();
        };
        let from =
            if parts.is_whole_days { start.wall - start.wall.rem_euclid(DAY) } else { start.wall };
        let end = match length.wall {
            0 => start.unix,
            wall => Some(wall_to_unix(parts.zone, from + wall).first)
                .filter(|end| *end > start.unix)
                .unwrap_or(start.unix + wall),
        };
        internal::period(
            Some(stamp(start.unix)),
            Some(stamp(end + length.exact)),
            grain,
            parts.zone,
        )
        .ok()
    }
}

impl Iterator for Occurrences {
    type Item = Period;

    #[inline]
    fn next(&mut self) -> Option<Period> {
        loop {
            let start = self.next_start()?;
            if let Some(occurrence) = self.recurrence.occurrence(start) {
                return Some(occurrence);
            }
            if start.unix > 0 {
                self.ceiling = i64::MIN;
            }
        }
    }
}

impl FusedIterator for Occurrences {}
