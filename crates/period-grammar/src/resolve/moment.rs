//! A moment: from its anchor to its days, and then to its time.

use period_calendar::internal::{fixed_length, stamps};
use period_calendar::{ErrorKind, Grain, Kind, Reason, Span, Unit};

use super::days::{Days, weekday_from};
use super::fault::{Fault, Resolved};
use super::instance::{Goal, cycle_of};
use super::stretch::{DAY, Point, Stretch};
use super::{Phrase, Resolver};
use crate::expr::{Amount, Anchor, Derivation, Derived, Expr, Level, Moment, ZoneSaid};

impl Resolver<'_> {
    #[inline]
    pub(super) fn moment(&self, moment: &Moment, goal: Goal) -> Resolved<Stretch> {
        match moment.zone {
            None => self.in_own_zone(moment, goal),
            Some(zone) => self.in_said_zone(moment, zone, goal),
        }
    }

    #[inline(never)]
    fn in_said_zone(&self, moment: &Moment, said: ZoneSaid, goal: Goal) -> Resolved<Stretch> {
        if let ZoneSaid::OffsetOrEnd(minutes) = said
            && self.turns(Reason::Grouping)
        {
            let start = self.in_own_zone(moment, goal)?.start;
            let end = Point::at((start.day() + 1) * DAY + i64::from(minutes) * 60);
            return Ok(self.between(start, end, Grain::Minute));
        }
        let resolved_in = |zone| {
            let there = self.in_zone(zone);
            let moved = |wall| there.local(Point::at(wall), self.zone).wall;
            match goal {
                Goal::After(wall) => there.in_own_zone(moment, Goal::After(moved(wall))),
                Goal::Before(wall) => there.in_own_zone(moment, Goal::Before(moved(wall))),
                Goal::Prefer(_) => there.in_own_zone(moment, goal),
            }
        };
        // An abbreviation such as ET has the offset of the date that it is said with.
        let found = resolved_in(self.zone_said(said, self.now.wall)?)?;
        match self.zone_said(said, found.start.wall)? {
            zone if zone == found.zone => Ok(found),
            zone => resolved_in(zone),
        }
    }

    fn in_own_zone(&self, moment: &Moment, goal: Goal) -> Resolved<Stretch> {
        let base = match &moment.anchor {
            Anchor::None => {
                let days = match moment.leading_step() {
                    Some(step) => self.stepped(moment, step)?,
                    None if moment.lacks(Level::Year) => return self.repeating(moment, goal),
                    None => self.select(moment, Days::one(self.today))?,
                };
                return self.with_time(moment, self.agreeing(days, moment.weekday)?);
            }
            &Anchor::Relative(Unit::Day, days) => {
                return self.on_day(moment, self.today + i64::from(days));
            }
            &Anchor::Relative(unit, count) if moment.is_whole_units_away() => {
                let amount = Amount::of(count.into(), unit).ok_or(Fault::OutOfRange)?;
                return Ok(self.instant(self.shifted(self.now, amount)?, Grain::Second));
            }
            &Anchor::Relative(unit, count)
                if unit > Unit::Day && (unit != Unit::Fortnight || count == 0) =>
            {
                let days = self.select(
                    moment,
                    Days::around(self.today, unit, count.into(), self.week_start()),
                )?;
                return self.with_time(moment, self.agreeing(days, moment.weekday)?);
            }
            &Anchor::Relative(unit, 0) => self.aligned(unit, 0, 1)?,
            &Anchor::Relative(unit, count) => {
                self.window(Amount::of(count.into(), unit).ok_or(Fault::OutOfRange)?)?
            }
            Anchor::Now => self.instant(self.now, Grain::Second),
            &Anchor::Timestamp(stamp) => {
                self.instant(Point::exact(stamp, self.zone), Grain::Second)
            }
            &Anchor::Offset(amount) => {
                self.instant(self.shifted(self.now, amount)?, amount.unit.grain())
            }
            &Anchor::Window(amount) => self.window(amount)?,
            &Anchor::Phrase(index) => self.phrase(index, goal)?,
            Anchor::Derived(derived) => self.derived(derived, goal)?,
        };
        let has_fields = moment.weekday.is_some() || moment.selectors().next().is_some();
        if !has_fields && !moment.has_time() && moment.portion.is_none() {
            return Ok(base);
        }
        // "Monday in two weeks" is looked for in the week that the offset leads to.
        let mut frame = base.days();
        if frame.len() == 1 && (has_fields || !moment.has_time()) {
            let unit = if has_fields {
                cycle_of(moment)
            } else {
                moment.anchor.unit().unwrap_or(Unit::Day)
            };
            frame = match moment.anchor {
                // "Monday in a week" is at least that far off, or "Monday" would have done.
                Anchor::Offset(amount)
                    if unit == Unit::Week
                        && moment.selectors.is_empty()
                        && Some(amount.span) == Span::of(1, unit).ok() =>
                {
                    Days { first: frame.first, end: frame.first + 7, grain: Grain::Week }
                }
                _ => Days::around(frame.first, unit, 0, self.week_start()),
            };
        }
        self.with_time(moment, self.agreeing(self.select(moment, frame)?, moment.weekday)?)
    }

    /// "Tomorrow", perhaps with its weekday or date beside it.
    #[inline]
    fn on_day(&self, moment: &Moment, day: i64) -> Resolved<Stretch> {
        let mut days = Days::one(day);
        if moment.selectors().next().is_some() {
            days =
                self.select(moment, Days::around(day, cycle_of(moment), 0, self.week_start()))?;
            if !days.holds(day) && !self.lenient {
                return Err(Fault::OUTSIDE);
            }
        }
        self.with_time(moment, self.agreeing(days, moment.weekday)?)
    }

    /// `count` whole units, from the one that is `shift` after the current one.
    fn aligned(&self, unit: Unit, shift: i64, count: i64) -> Resolved<Stretch> {
        if shift.abs().max(count) > 100_000 {
            return Err(Fault::OutOfRange);
        }
        if unit >= Unit::Day {
            let nth = |shift| Days::around(self.today, unit, shift, self.week_start());
            return Ok(self.whole_days(Days { end: nth(shift + count - 1).end, ..nth(shift) }));
        }
        let length = ((fixed_length(unit) / 1_000_000_000) as i64).max(1);
        let current = self.now_stamp().seconds - self.now.wall.rem_euclid(length);
        let edge = |shift| {
            Point::exact(period_calendar::internal::Stamp::at(current + shift * length), self.zone)
        };
        Ok(self.between(edge(shift), edge(shift + count), unit.grain()))
    }

    /// "The last three weeks" end with yesterday, or else with last week.
    fn window(&self, amount: Amount) -> Resolved<Stretch> {
        let is_past = amount.span.is_negative();
        let count = Amount { span: amount.span.abs(), ..amount }
            .whole_count()
            .filter(|_| !amount.business && amount.unit != Unit::Day);
        let is_usually_aligned = matches!(amount.unit, Unit::Quarter | Unit::HalfYear);
        if let Some(count) = count.map(i64::from).filter(|&count| count > 0)
            && self.turns(Reason::Window) != is_usually_aligned
        {
            return self.aligned(amount.unit, if is_past { -count } else { 1 }, count);
        }
        if amount.unit < Unit::Day {
            let far = self.shifted(self.now, amount)?;
            let (start, end) = if is_past { (far, self.now) } else { (self.now, far) };
            return Ok(self.between(start, end, amount.unit.grain()));
        }
        let far = self.shifted(self.now, amount)?.day();
        let (first, end) = if is_past { (far, self.today) } else { (self.today + 1, far + 1) };
        Ok(self.whole_days(Days { first, end, grain: Grain::Day }))
    }

    fn phrase(&self, index: u16, goal: Goal) -> Resolved<Stretch> {
        let open = Fault::Other(ErrorKind::InvalidRange, &"a phrase must have a start and an end");
        match self.phrases.get(usize::from(index)).ok_or(Fault::NOT_A_DATE)? {
            Phrase::Defined(expr) => match &**expr {
                Expr::Moment(moment) => self.moment(moment, goal),
                Expr::Range(range) => match self.range(range, true)? {
                    super::range::Sides { start: Some(start), end: Some(end), grain } => {
                        Ok(self.between(start, end, grain))
                    }
                    _ => Err(open),
                },
                _ => Err(Fault::NOT_A_DATE),
            },
            Phrase::Function(function) => {
                let now = self.now_stamp().in_zone(self.zone).ok_or(Fault::OutOfRange)?;
                let period = function(now).ok_or(Fault::Other(
                    ErrorKind::InvalidDate,
                    &"the phrase has no value at this time",
                ))?;
                // Whole days stay the same dates in any zone.
                let is_dated = period.grain() >= Grain::Day && period.kind() == Kind::Period;
                let point = |stamp| {
                    if is_dated {
                        Point::at(Point::exact(stamp, period.zone()).wall)
                    } else {
                        Point::exact(stamp, self.zone)
                    }
                };
                match stamps(&period) {
                    (Some(start), Some(end)) => {
                        Ok(self.between(point(start), point(end), period.grain()))
                    }
                    (Some(at), None) if period.kind() != Kind::Period => {
                        Ok(self.instant(point(at), period.grain()))
                    }
                    _ => Err(open),
                }
            }
        }
    }

    fn derived(&self, derived: &Derived, goal: Goal) -> Resolved<Stretch> {
        let base = self.moment(&derived.base, goal)?;
        let there = self.in_zone(base.zone);
        match derived.by {
            Derivation::Shift(amount) => there.moved(&base, amount),
            Derivation::Beside(amount) => {
                let (days, is_back) = (base.days(), amount.span.is_negative());
                let near = if is_back { days.first } else { days.end };
                let far = self.shifted(Point::at(near * DAY), amount)?.day();
                let grain = if amount.unit.grain() == days.grain { days.grain } else { Grain::Day };
                Ok(there.whole_days(Days {
                    first: near.min(far),
                    end: near.max(far).max(near.min(far) + 1),
                    grain,
                }))
            }
            Derivation::Seek(item, count) => {
                let found = self.count_off(base.days(), item, count.into())?;
                let keeps_clock =
                    base.is_instant && derived.base.clock.is_some() && found.len() == 1;
                Ok(if keeps_clock {
                    there.instant(base.start.on(found.first), base.grain)
                } else {
                    there.whole_days(found)
                })
            }
            Derivation::Closest(weekday, count) => {
                let (day, count) = (base.start.day(), i64::from(count));
                let closest = weekday_from(day - 3, weekday);
                let other_side = if closest > day { -7 } else { 7 };
                Ok(there.whole_days(Days::one(
                    closest + count / 2 * if count % 2 == 0 { other_side } else { -other_side },
                )))
            }
        }
    }
}
