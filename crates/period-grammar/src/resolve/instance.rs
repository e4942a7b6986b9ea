//! Choosing one instance of something that repeats: by "this", "next" and "last", or by the preference.

use period_calendar::internal::weekday_of;
use period_calendar::{Reason, Unit};
use time::Weekday;

use super::Resolver;
use super::days::{Days, day_number, weekday_from};
use super::fault::{Fault, Resolved};
use super::stretch::{DAY, Stretch};
use crate::expr::{Item, Level, Moment, Nth, Selector, Step};
use crate::settings::Prefer;

/// How many days off a weekday with a bare number may lie.
const FURTHEST_BARE_DAY: i64 = 31;

/// Which instance is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Prefer(Prefer),
    /// The first that can end a range which starts at this wall time.
    After(i64),
    /// The last that can start a range which ends at this wall time.
    Before(i64),
}

/// The unit in which a moment's largest field comes round again.
#[inline]
pub(super) fn cycle_of(moment: &Moment) -> Unit {
    match moment.selectors().find(|&selector| !moment.is_around_day(selector)) {
        None if moment.weekday.is_some() => Unit::Week,
        None => Unit::Day,
        Some(Selector::Whole(unit)) => unit,
        Some(Selector::Weekend | Selector::Workweek) => Unit::Week,
        Some(Selector::Nth(Nth { item: Item::Unit(Unit::Day), index: 32.., .. })) => Unit::Year,
        Some(Selector::Nth(Nth { item: Item::Unit(unit), .. })) if unit > Unit::Day => Unit::Year,
        Some(Selector::Day(_) | Selector::Nth(_)) => Unit::Month,
        Some(_) => Unit::Year,
    }
}

impl Resolver<'_> {
    /// The first instance that `wanted` accepts, looking from the cycle of `day` in the direction `step`.
    #[inline]
    fn search<T>(
        &self,
        (cycle, day): (Unit, i64),
        from: i64,
        step: i64,
        instance: impl Fn(Days) -> Resolved<Option<T>>,
    ) -> Resolved<T> {
        // A Friday the 13th comes within 14 months, a Friday the 31st within 20, and a leap day within 8 years.
        let most = match cycle {
            Unit::Month => 28,
            Unit::Year => 10,
            _ => 4,
        };
        let mut fault = None;
        for count in 0..most {
            match instance(Days::around(day, cycle, from + count * step, self.week_start())) {
                Ok(Some(found)) => return Ok(found),
                Ok(None) => {}
                Err(cause) => fault = fault.filter(|_| from + count * step != 0).or(Some(cause)),
            }
        }
        Err(fault.unwrap_or(Fault::OutOfRange))
    }

    /// A moment that names no year and has no anchor or leading step.
    #[inline]
    pub(super) fn repeating(&self, moment: &Moment, goal: Goal) -> Resolved<Stretch> {
        let cycle = cycle_of(moment);
        // A step beside a date only tells the direction: "last Friday the 13th".
        let goal = match (goal, moment.step.map(|(_, step)| step.count())) {
            (Goal::Prefer(_), Some(..0)) => Goal::Prefer(Prefer::Past),
            (Goal::Prefer(_), Some(0)) => Goal::Prefer(Prefer::Nearest),
            (Goal::Prefer(_), Some(_)) => Goal::Prefer(Prefer::Future),
            _ => goal,
        };
        if let (Unit::Day, Some(date), Goal::Prefer(_)) = (cycle, self.settings.base_date, goal) {
            return self.with_time(moment, Days::one(day_number(date)));
        }
        // One end of a range stays next to the other, however far off its weekday would fit.
        let is_range_end = cycle == Unit::Month && !matches!(goal, Goal::Prefer(_));
        let Some(said) = moment
            .weekday
            .filter(|_| (cycle == Unit::Year || is_range_end) && !moment.lacks(Level::Day))
        else {
            let (days, found) = self.instance(moment, cycle, goal, moment.weekday)?;
            let is_far = moment.has_bare_day && (days.first - self.today).abs() > FURTHEST_BARE_DAY;
            return if is_far && cycle == Unit::Month && moment.weekday.is_some() {
                Err(Fault::FAR_WEEKDAY)
            } else {
                Ok(found)
            };
        };
        // The weekday may tell that the year before or after is meant.
        let (days, found) = self.instance(moment, cycle, goal, None)?;
        if weekday_of(days.first) == said {
            return Ok(found);
        }
        let in_year = |shift| {
            self.select(moment, Days::around(days.first, Unit::Year, shift, self.week_start())).ok()
        };
        let mut near: Vec<_> = [1, -1]
            .into_iter()
            .filter_map(in_year)
            .filter(|days| weekday_of(days.first) == said)
            .collect();
        near.retain(|days| {
            (days.first - self.today).abs() < 2 * 366 && matches!(goal, Goal::Prefer(_))
        });
        match near.first() {
            Some(_) if self.turns(Reason::WeekdayMismatch) => Ok(found),
            Some(&days) => self.with_time(moment, days),
            None => self.with_time(moment, self.agreeing(days, Some(said))?),
        }
    }

    #[inline]
    fn instance(
        &self,
        moment: &Moment,
        cycle: Unit,
        goal: Goal,
        weekday: Option<Weekday>,
    ) -> Resolved<(Days, Stretch)> {
        let is_bare_weekday = cycle == Unit::Week && moment.selectors().next().is_none();
        let is_by_clock = cycle == Unit::Day || is_bare_weekday && moment.has_time();
        let placed = |frame: Days, wanted: &dyn Fn(Days, &Stretch) -> bool| {
            let days = self.select(moment, frame)?;
            if let Some(said) = weekday.filter(|&said| weekday_of(days.first) != said) {
                return Err(Fault::WrongWeekday { day: days.first, said });
            }
            let found = self.with_time(moment, days)?;
            Ok(wanted(days, &found).then_some((days, found)))
        };
        // These can reach from one cycle into the next.
        let overhangs = i64::from(
            cycle == Unit::Day
                && (moment.day_part.is_some() || moment.clock.is_some_and(|clock| clock.hour > 23))
                || moment.selectors().any(|s| !matches!(s, Selector::Month(_) | Selector::Day(_))),
        );
        let (now, today) = (self.now.wall, self.today);
        let future = || {
            self.search((cycle, today), -overhangs, 1, |frame| {
                placed(frame, &|days, found| match () {
                    () if is_by_clock => {
                        found.end.wall > now || found.is_instant && found.start.wall == now
                    }
                    () if is_bare_weekday => days.first > today,
                    () => days.end > today,
                })
            })
        };
        let past = || {
            self.search((cycle, today), overhangs, -1, |frame| {
                placed(frame, &|days, found| match () {
                    () if is_by_clock => found.start.wall <= now,
                    () if is_bare_weekday => days.first < today,
                    () => days.first <= today,
                })
            })
        };
        let current = || {
            placed(Days::around(today, cycle, 0, self.week_start()), &|_, _| true).ok().flatten()
        };
        let distance = |(_, found): &(Days, Stretch)| {
            (found.start.wall - now).max(now - found.end.wall).max(0)
        };
        let may_coincide = cycle > Unit::Week;
        match goal {
            Goal::Prefer(Prefer::Future) => future(),
            Goal::Prefer(Prefer::Past) => past(),
            Goal::Prefer(Prefer::Current) => future()
                .ok()
                .filter(|found| distance(found) == 0)
                .or_else(current)
                .map_or_else(future, Ok),
            Goal::Prefer(Prefer::Nearest) => [future().ok(), current(), past().ok()]
                .into_iter()
                .flatten()
                .min_by_key(distance)
                .map_or_else(future, Ok),
            Goal::After(start) => {
                self.search((cycle, start.div_euclid(DAY)), -overhangs, 1, |frame| {
                    placed(frame, &|_, found| {
                        found.start.wall > start
                            || found.end.wall > start && (may_coincide || found.start.wall < start)
                    })
                })
            }
            Goal::Before(end) => {
                self.search((cycle, end.div_euclid(DAY)), overhangs, -1, |frame| {
                    placed(frame, &|_, found| found.start.wall < end)
                })
            }
        }
    }

    /// The days of a moment whose largest field has "this", "next" or "last".
    pub(super) fn stepped(&self, moment: &Moment, step: Step) -> Resolved<Days> {
        let (is_coming, step) = (step == Step::Coming, i64::from(step.count()));
        let today = Days::one(self.today);
        let in_week = |shift| {
            self.select(moment, Days::around(self.today, Unit::Week, shift, self.week_start()))
        };
        let by_count = match (moment.selectors().next(), moment.weekday) {
            (None, Some(weekday)) if step == 0 => Days::one(weekday_from(self.today, weekday)),
            (None, Some(weekday)) => self.count_off(today, Item::Weekday(weekday), step)?,
            (Some(Selector::Weekend), _) if step == 0 || is_coming => {
                return self.select(
                    moment,
                    self.weekend_from(
                        self.today - i64::from(self.lexicon.customs.weekend.1) + 1 + step,
                    ),
                );
            }
            (Some(Selector::Weekend), _) => {
                self.select(moment, self.count_off(today, Item::Weekend, step)?)?
            }
            (Some(Selector::Workweek), _) => return in_week(step),
            (Some(Selector::AnySeason), _) => return self.any_season(step),
            (Some(leading), _) => return self.select(moment, self.stepped_year(leading, step)?),
            (None, None) => return Err(Fault::NOT_A_DATE),
        };
        let by_week = in_week(step)?;
        if is_coming || by_week == by_count {
            return Ok(by_count);
        }
        let goes_by_week =
            step > 0 || step == 0 && matches!(self.settings.prefer, Prefer::Past | Prefer::Current);
        Ok(if goes_by_week == self.turns(Reason::Weekday) { by_count } else { by_week })
    }

    /// The year of this, the next or the last such month, season or holiday.
    fn stepped_year(&self, selector: Selector, step: i64) -> Resolved<Days> {
        let direction = if step < 0 { -1 } else { 1 };
        let found = self.search((Unit::Year, self.today), -direction, direction, |year| {
            let days = self.narrow(year, selector)?;
            let is_wanted = match step {
                0 => days.holds(self.today) || year.holds(self.today),
                1.. => days.first > self.today,
                _ => days.end <= self.today,
            };
            Ok(is_wanted.then_some(year))
        })?;
        Ok(Days::around(found.first, Unit::Year, step - step.signum(), self.week_start()))
    }

    fn any_season(&self, step: i64) -> Resolved<Days> {
        let holding = |day: i64| {
            let year = Days::one(day).year();
            let all = (0..self.lexicon.almanac.seasons.len())
                .flat_map(|index| [year - 1, year].map(|year| self.season(index, year)));
            all.filter(|season| season.holds(day))
                .min_by_key(|season| (season.len() - 91).abs())
                .ok_or(Fault::NOT_A_DATE)
        };
        (0..step.abs()).try_fold(holding(self.today)?, |season, _| {
            holding(if step > 0 { season.end } else { season.first - 1 })
        })
    }
}
