//! Ranges. The end that says more is placed first, and the other is the nearest instance on its side.

use period_calendar::internal::{civil_from_days, days_in_month, period};
use period_calendar::{Error, Grain, Period, Unit};

use super::Resolver;
use super::fault::{Fault, Resolved};
use super::instance::Goal;
use super::stretch::{DAY, HOUR, Point, Stretch};
use crate::expr::{Anchor, Clock, Dial, Level, Moment, Opening, Portion, Range, Selector};
use crate::settings::Prefer;

/// The ends of a range in the resolver's zone.
pub(super) struct Sides {
    pub(super) start: Option<Point>,
    pub(super) end: Option<Point>,
    pub(super) grain: Grain,
}

impl Resolver<'_> {
    pub(super) fn range_period(&self, range: &Range) -> Result<Period, Error> {
        let Sides { start, end, grain } = self.range(range, true)?;
        let stamp = |point| self.stamp(point, self.zone);
        let is_in_order = start.zip(end).is_some_and(|(start, end)| start.wall < end.wall);
        let (start, end) = (start.map(stamp), end.map(stamp));
        // A start in a gap moves forward, perhaps past the end.
        period(start, if is_in_order { end.max(start) } else { end }, grain, self.settings.zone)
    }

    /// `may_be_under_way` lets a range that has begun count as a future one.
    pub(super) fn range(&self, range: &Range, may_be_under_way: bool) -> Resolved<Sides> {
        let is_open = range.end.is_none() && range.length.is_none();
        let goal = match range.opening {
            Opening::Since => Goal::Prefer(Prefer::Past),
            Opening::Either if is_open && self.settings.prefer == Prefer::Future => {
                Goal::Prefer(Prefer::Nearest)
            }
            _ => self.preferred(),
        };
        let opening = |start: &Stretch| {
            self.local(
                if range.opening == Opening::After { start.end } else { start.start },
                start.zone,
            )
        };
        let closing = |moment: &Moment, end: &Stretch| {
            // "Before the end of May" runs up to that end, and "until the start of May" up to that start.
            let stops_short = match moment.portion {
                Some(Portion::End) => false,
                _ => range.excludes_end,
            };
            self.local(if stops_short { end.start } else { end.end }, end.zone)
        };
        let edge_of_day = |side: &Stretch, days: i64| {
            let midnight = Point::at((side.start.day() + days) * DAY);
            range.is_within_day.then(|| self.local(midnight, side.zone))
        };
        // A length runs on the calendar of the zone that was said.
        let moved = |point, side: &Stretch, length| {
            let there = self.in_zone(side.zone);
            there
                .shifted(there.local(point, self.zone), length)
                .map(|end| self.local(end, side.zone))
        };
        let sides = match (&range.start, &range.end, range.length) {
            (Some(first), Some(last), _) => {
                let (start, mut end) = self.both_ends(first, last, goal, may_be_under_way)?;
                check_shared_month(first, last, &start)?;
                if let Some(listed) = &range.listed {
                    self.check_adjoining(start, listed, end)?;
                }
                if range.is_in_day_part
                    && !last.has_time()
                    && end.start.day() == (start.start.wall - HOUR).div_euclid(DAY) + 1
                {
                    end = start;
                }
                Sides {
                    start: Some(opening(&start)),
                    end: Some(closing(last, &end)),
                    grain: start.grain.min(end.grain),
                }
            }
            (Some(first), None, length) => {
                let stretch = self.moment(first, goal)?;
                let start = opening(&stretch);
                let end = length.map(|length| moved(start, &stretch, length)).transpose()?;
                let end = end.or_else(|| edge_of_day(&stretch, 1));
                Sides {
                    start: Some(start),
                    end,
                    grain: length
                        .map_or(stretch.grain, |length| length.unit.grain().min(stretch.grain)),
                }
            }
            (None, Some(last), length) => {
                let stretch = self.moment(last, goal)?;
                let end = closing(last, &stretch);
                let start =
                    length.map(|length| moved(end, &stretch, length.negated())).transpose()?;
                let start = start.or_else(|| {
                    edge_of_day(&stretch, 0)
                        .filter(|start| start.wall < end.wall)
                        .or_else(|| edge_of_day(&stretch, -1))
                });
                Sides { start, end: Some(end), grain: stretch.grain }
            }
            (None, None, _) => return Err(Fault::NOT_A_DATE),
        };
        let stamp = |point| self.stamp(point, self.zone);
        match sides.start.zip(sides.end) {
            Some((start, end))
                if end.wall <= start.wall
                    && (stamp(end) < stamp(start) || sides.grain >= Grain::Day) =>
            {
                Err(Fault::REVERSED)
            }
            _ => Ok(sides),
        }
    }

    fn check_adjoining(&self, first: Stretch, between: &[Moment], last: Stretch) -> Resolved<()> {
        let joined = |before: Stretch, next: Stretch| {
            (!before.is_instant && before.end.wall == next.start.wall)
                .then_some(next)
                .ok_or(Fault::APART)
        };
        let before_last = between.iter().try_fold(first, |before, item| {
            joined(before, self.moment(item, Goal::After(before.start.wall))?)
        })?;
        joined(before_last, last).map(drop)
    }

    fn both_ends(
        &self,
        first: &Moment,
        last: &Moment,
        goal: Goal,
        may_be_under_way: bool,
    ) -> Resolved<(Stretch, Stretch)> {
        let (mut first, mut last) = (first.clone(), last.clone());
        (first.zone, last.zone) = (
            first.zone.or(last.zone.filter(|_| first.has_time())),
            last.zone.or(first.zone.filter(|_| last.has_time())),
        );
        let ends_on_later_day = self.share_clocks(&mut first, &mut last);
        let wall_of = |point, stretch: &Stretch| self.local(point, stretch.zone).wall;
        let from_start = |goal| {
            let start = self.moment(&first, goal)?;
            let end = self.moment(&last, Goal::After(wall_of(start.start, &start)))?;
            Ok((start, end))
        };
        // What does not repeat is `None`, which is less than any level.
        let end_leads = last.repeats_at() < first.repeats_at()
            && !matches!(last.anchor, Anchor::Now)
            || ends_on_later_day;
        if end_leads || matches!(last.anchor, Anchor::Now) && first.repeats_at().is_some() {
            let end = self.moment(&last, goal)?;
            return Ok((self.moment(&first, Goal::Before(wall_of(end.end, &end)))?, end));
        }
        if may_be_under_way
            && goal == Goal::Prefer(Prefer::Future)
            && first.repeats_at().is_some()
            && let Ok((start, end)) = from_start(Goal::Before(self.now.wall + 1))
            && wall_of(end.end, &end) > self.now.wall
        {
            return Ok((start, end));
        }
        from_start(goal)
    }

    /// Where two clock times are on one day, fixes their hours and gives the day to the first. Tells whether the day
    /// stays with the second, as in "from 5pm to 9am tomorrow".
    fn share_clocks(&self, first: &mut Moment, last: &mut Moment) -> bool {
        let is_one_day = !first.has_date() || !last.has_date();
        let Some((start, end)) =
            first.clock.zip(last.clock).filter(|_| is_one_day && first.zone == last.zone)
        else {
            return false;
        };
        let (from, to) = self.clock_pair((first, start), (last, end));
        let fixed = |clock: Clock, seconds: i64| Clock {
            hour: (seconds / HOUR) as u8,
            seconds: (seconds % HOUR) as i16,
            dial: Dial::Fixed,
            ..clock
        };
        (first.clock, first.day_part, first.portion) =
            (Some(fixed(start, from)), None, first.date_only().portion);
        (last.clock, last.day_part, last.portion) =
            (Some(fixed(end, to % DAY)), None, last.date_only().portion);
        if to > DAY && matches!(last.anchor, Anchor::Relative(Unit::Day, 1..)) {
            return true;
        }
        if last.has_date() {
            let undated = Moment { clock: last.clock, zone: last.zone, ..Moment::default() };
            *first = Moment { clock: first.clock, ..std::mem::replace(last, undated) };
        }
        false
    }
}

/// In "June 10 - 31" the second day is June's too, so it is not looked for in July.
fn check_shared_month(first: &Moment, last: &Moment, start: &Stretch) -> Resolved<()> {
    let (year, month, _) = civil_from_days(start.start.day());
    match last.selector(Level::Day) {
        Some(Selector::Day(day))
            if first.repeats_at() != Some(Level::Day)
                && last.repeats_at() == Some(Level::Day)
                && day > days_in_month(year, month) =>
        {
            Err(Fault::NoSuchDay { year, month, day })
        }
        _ => Ok(()),
    }
}
