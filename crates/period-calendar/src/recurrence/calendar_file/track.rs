//! Occurrences in order that have one title and one length.

use std::ops::Range;
use std::sync::Arc;

use time::OffsetDateTime;

use super::Label;
use crate::internal::{error, offset_at, wall_to_unix};
use crate::recurrence::occurrences::{Occurrences, Start};
use crate::recurrence::{DAY, Recurrence};
use crate::{Error, ErrorKind, Period};

#[derive(Clone, Debug)]
pub(super) struct Track {
    pub(super) label: Arc<Label>,
    /// It may have no occurrence.
    times: Recurrence,
    /// The Unix times within which this track holds the starts of `times`.
    window: Range<i64>,
    moved: Option<Move>,
}

/// What `RANGE=THISANDFUTURE` does to each later occurrence.
#[derive(Clone, Debug)]
pub(super) struct Move {
    /// Seconds on the wall clock of the series.
    shift: i64,
    /// The changed occurrence, whose length and zone the later ones take.
    model: Recurrence,
}

impl Move {
    /// The move that turns the occurrence at the Unix time `from` into `model`.
    pub(super) fn new(series: &Recurrence, from: i64, model: Recurrence) -> Result<Self, Error> {
        if series.is_whole_days() != model.is_whole_days() {
            let message = "THISANDFUTURE cannot change between whole days and times of day";
            return Err(error(ErrorKind::Unsupported, message));
        }
        let step = if model.is_whole_days() { DAY } else { 1 };
        let wall = |unix| series.0.parts.start_at(unix).wall.div_euclid(step) * step;
        let shift = wall(model.0.parts.start_instant()?.unix_timestamp()) - wall(from);
        Ok(Self { shift, model })
    }

    fn apply(&self, series: &Recurrence, start: Start) -> Option<Period> {
        let skipped = if series.is_whole_days() { start.wall.rem_euclid(DAY) } else { 0 };
        let unix = wall_to_unix(series.zone(), start.wall - skipped + self.shift).first;
        self.model.occurrence(self.model.0.parts.start_at(unix))
    }
}

impl Track {
    pub(super) fn new(label: Arc<Label>, times: Recurrence) -> Self {
        Self { label, times, window: i64::MIN..i64::MAX, moved: None }
    }

    pub(super) fn before(mut self, unix: i64) -> Self {
        self.window.end = unix;
        self
    }

    pub(super) fn moved_from(self, unix: i64, moved: Move) -> Self {
        Self { window: unix..self.window.end, moved: Some(moved), ..self }
    }

    /// The occurrences that have not ended at `from`.
    pub(super) fn periods(
        &self,
        from: Option<OffsetDateTime>,
    ) -> impl Iterator<Item = Period> + use<> {
        let floor = from.map_or(i64::MIN, |from| self.earliest_start(from.unix_timestamp()));
        let (times, moved) = (self.times.clone(), self.moved.clone());
        Occurrences::new(&times, floor.max(self.window.start), self.window.end)
            .starts()
            .filter_map(move |start| match &moved {
                Some(moved) => moved.apply(&times, start),
                None => times.occurrence(start),
            })
            .filter(move |period| period.start() >= from || period.end() > from)
    }

    /// A start of `times` before which nothing reaches `unix`.
    fn earliest_start(&self, unix: i64) -> i64 {
        let (shift, model) =
            self.moved.as_ref().map_or((0, &self.times), |moved| (moved.shift, &moved.model));
        let (wall, exact) = model.0.parts.length.map_or((0, 0), |it| (it.wall, it.exact));
        // Time on the wall clock is longer or shorter by the changes of offset on the way.
        let rewind = |zone, to: i64, by: i64| {
            let near = [to - DAY, to + DAY, to - by - DAY, to - by + DAY];
            let mut offsets = near.map(|at| i64::from(offset_at(zone, at)));
            offsets.sort_unstable();
            if by == 0 { to } else { to - by - (offsets[3] - offsets[0]) }
        };
        rewind(self.times.zone(), rewind(model.zone(), unix - exact, wall), shift)
    }
}
