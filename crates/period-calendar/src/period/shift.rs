//! Moving a period by a span.

use super::{Division, Kind, Period};
use crate::civil::SECONDS_PER_DAY;
use crate::error::error;
use crate::span::moved_wall;
use crate::stamp::Stamp;
use crate::unit::NANOS_PER_SECOND;
use crate::zone::wall_to_unix;
use crate::{Error, ErrorKind, Grain, Span, Unit};

impl Period {
    /// Moves the period by a span, as [`Span::add_to`] moves an instant.
    ///
    /// Whole months stay whole months; any other range keeps its length on the wall clock. A recurrence is refused.
    ///
    /// ```
    /// use period_calendar::{Period, Zone};
    /// use time::macros::date;
    ///
    /// let later = Period::day(date!(2024-01-30), Zone::UTC)?.shift("1mo".parse()?)?;
    /// assert_eq!(later, Period::day(date!(2024-02-29), Zone::UTC)?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn shift(&self, by: Span) -> Result<Self, Error> {
        self.refuse_recurrence("shifted")?;
        let (months, days) = by.calendar_steps()?;
        let mut sides = [self.side(0), self.side(1)];
        if months != 0 || days != 0 {
            let whole_months = sides.iter().flatten().all(|side| self.begins(Unit::Month, *side));
            let step = |side| moved_wall(self.wall_of(side), months, days) - self.wall_of(side);
            let common_step =
                sides.iter().flatten().next().filter(|_| !whole_months).map(|side| step(*side));
            for side in sides.iter_mut().flatten() {
                let wall = self.wall_of(*side) + common_step.unwrap_or_else(|| step(*side));
                side.seconds = wall_to_unix(self.zone, wall).first;
            }
        }
        // A gap or a repeated hour can turn the two wall times round; the exact length serves then.
        if let ([Some(start), Some(end)], Some(length)) = (&mut sides, self.length())
            && end <= start
        {
            *end = start.plus(length.whole_nanoseconds())?;
        }
        let [start, end] =
            sides.map(|side| side.map(|side| side.plus(by.nanoseconds())).transpose());
        Self::new(self.kind, start?, end?, grain_after(self.grain, by), self.zone)
    }

    pub(super) fn refuse_recurrence(&self, verb: &str) -> Result<(), Error> {
        if self.kind == Kind::Recurrence {
            return Err(error(
                ErrorKind::WrongKind,
                format!("a recurrence cannot be {verb}, but its occurrences can"),
            ));
        }
        Ok(())
    }

    fn begins(&self, unit: Unit, side: Stamp) -> bool {
        Division::new(unit).boundary(side, 0, self.zone).is_ok_and(|start| start == side)
    }

    /// A side's wall time. Whole days begin at midnight even where the clocks skip it.
    fn wall_of(&self, side: Stamp) -> i64 {
        let wall = side.wall(self.zone);
        let is_whole_day =
            self.kind == Kind::Period && self.grain >= Grain::Day && self.begins(Unit::Day, side);
        if is_whole_day { wall - wall.rem_euclid(SECONDS_PER_DAY) } else { wall }
    }
}

/// A value keeps its grain when it moves by whole units of that grain, and otherwise takes the span's.
fn grain_after(grain: Grain, by: Span) -> Grain {
    let (months, minute) = (by.years() * 12 + by.months(), 60 * i128::from(NANOS_PER_SECOND));
    let fits = |grain: &Grain| match grain {
        Grain::Second => true,
        Grain::Minute => by.nanoseconds() % minute == 0,
        Grain::Hour => by.nanoseconds() % (60 * minute) == 0,
        _ if by.nanoseconds() != 0 => false,
        Grain::Day => true,
        Grain::Week => months == 0 && by.days() % 7 == 0,
        _ if by.days() != 0 => false,
        Grain::Month => true,
        Grain::Quarter | Grain::Season => months % 3 == 0,
        Grain::Year => months % 12 == 0,
        Grain::Decade => months % 120 == 0,
        Grain::Century => months % 1_200 == 0,
    };
    let finer = [Grain::Year, Grain::Month, Grain::Day, Grain::Hour, Grain::Minute]
        .into_iter()
        .filter(|finer| *finer < grain);
    std::iter::once(grain).chain(finer).find(fits).unwrap_or(Grain::Second)
}
