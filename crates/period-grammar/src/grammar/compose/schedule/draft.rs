//! Gathers the clauses that pick days and times into patterns.

use period_calendar::Unit;

use crate::expr::{Item, Pattern};

/// What one clause says.
#[derive(Default)]
pub(crate) struct Pick {
    pub(crate) pattern: Pattern,
    /// It says that something repeats.
    pub(super) repeats: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Step,
    Days,
    Months,
    Times,
}

impl Pick {
    pub(super) fn of(pattern: Pattern) -> Self {
        Self { pattern, repeats: false }
    }

    pub(super) fn sort(&self) -> Option<Sort> {
        [Sort::Days, Sort::Step, Sort::Months, Sort::Times]
            .into_iter()
            .find(|&sort| has(&self.pattern, sort))
    }

    pub(super) fn is_bare_every(&self) -> bool {
        self.repeats && self.sort().is_none()
    }
}

fn has(pattern: &Pattern, sort: Sort) -> bool {
    match sort {
        Sort::Step => pattern.step.is_some(),
        Sort::Days => pattern.names_days(),
        Sort::Months => pattern.months != 0,
        Sort::Times => !pattern.times.is_empty(),
    }
}

/// Whether a pattern says when something happens.
pub(super) fn is_whole(pattern: &Pattern) -> bool {
    let is_counted_in = pattern.within.is_none() || pattern.names_days();
    is_counted_in
        && [Sort::Step, Sort::Days, Sort::Months, Sort::Times]
            .into_iter()
            .any(|sort| has(pattern, sort))
}

#[derive(Default)]
pub(super) struct Draft {
    done: Vec<Pattern>,
    current: Pattern,
    last: Option<Sort>,
    after_every: bool,
    pub(super) repeats: bool,
}

impl Draft {
    pub(super) fn last_sort(&self) -> Option<Sort> {
        self.last
    }

    pub(super) fn finished_patterns(&self) -> usize {
        self.done.len()
    }

    pub(super) fn has_step(&self) -> bool {
        self.current.step.is_some()
    }

    /// Whether the clause has only hours, and of another length than the pattern's.
    pub(super) fn has_other_hours_than(&self, pick: &Pick) -> bool {
        self.last == Some(Sort::Times)
            && pick.pattern.times.iter().any(|hours| self.current.has_other_hours_than(hours))
    }

    pub(super) fn steps_by_hours(&self) -> bool {
        self.current.times.is_empty()
            && self.current.step.is_some_and(|step| step.unit == Unit::Hour)
    }

    pub(super) fn steps_by_weeks_or_more(&self) -> bool {
        self.current.step.is_some_and(|step| step.unit >= Unit::Week)
    }

    pub(super) fn follows_every(&self) -> bool {
        self.after_every
    }

    /// The step is so long that it needs days, and has none yet.
    pub(super) fn awaits_days(&self) -> bool {
        self.after_every
            || !self.current.names_days()
                && self.current.step.is_some_and(|step| step.unit >= Unit::Month)
    }

    pub(super) fn begin_pattern(&mut self) {
        if self.current != Pattern::default() {
            self.done.push(std::mem::take(&mut self.current));
        }
    }

    /// False when the clause fits neither this pattern nor a new one.
    pub(super) fn add(&mut self, pick: Pick, is_joined: bool) -> bool {
        let sort = pick.sort();
        (self.after_every, self.repeats) = (pick.is_bare_every(), self.repeats || pick.repeats);
        let mut new = pick.pattern;
        if is_joined && new.step.is_some() && self.last == Some(Sort::Times) {
            self.begin_pattern();
        }
        let old = &mut self.current;
        if let (Some(ours), Some(theirs)) = (old.step, new.step) {
            // "Every day, every two hours" and "every two weeks, daily" say one thing.
            let is_single = |step: crate::expr::Amount| {
                step.whole_count() == Some(1) && step.unit <= Unit::Week
            };
            if ours.span == theirs.span
                || !is_joined
                    && is_single(theirs)
                    && (ours.unit < Unit::Day || ours.unit == theirs.unit)
            {
                (new.step, old.times_per_step) = (None, old.times_per_step.or(new.times_per_step));
            } else if is_single(ours)
                && (theirs.unit < Unit::Day || ours.unit == theirs.unit && !is_joined)
            {
                old.step = None;
            } else if is_single(ours) && is_single(theirs) && old.weekdays != 0 {
                new.step = None;
            } else if is_joined {
                self.begin_pattern();
            } else {
                return false;
            }
        }
        let is_day_part_only =
            |pattern: &Pattern| pattern.times.iter().all(|(time, _)| time.clock.is_none());
        match sort {
            Some(Sort::Times) if is_day_part_only(&self.current) => {}
            // "Friday the 13th", "Monday in week 12".
            Some(Sort::Days)
                if !is_joined && (self.last == sort || self.last == Some(Sort::Step)) => {}
            Some(sort @ (Sort::Days | Sort::Times | Sort::Months))
                if has(&self.current, sort) && self.last != Some(sort) =>
            {
                let step = self
                    .current
                    .step
                    .filter(|_| new.step.is_none() && self.last != Some(Sort::Step));
                self.begin_pattern();
                self.current.step = step.filter(|step| {
                    step.unit <= Unit::Week && new.weekdays != 0
                        || step.unit > Unit::Week && new.weekdays == 0
                });
            }
            // "Mondays and the 15th" are two patterns.
            Some(Sort::Days)
                if is_joined
                    && has(&self.current, Sort::Days)
                    && (self.current.weekdays != 0) != (new.weekdays != 0)
                    && self.current.weeks.is_empty()
                    && new.weeks.is_empty() =>
            {
                if let [.., (index, Item::Weekday(_))] = self.current.positions[..] {
                    // "The first Monday and Friday".
                    let weekdays = (0..7).filter(|day| new.weekdays & 1 << day != 0);
                    new.positions
                        .extend(weekdays.map(|day| {
                            (index, Item::Weekday(time::Weekday::Monday.nth_next(day)))
                        }));
                    new.weekdays = 0;
                } else if !self.current.working_days && !new.working_days {
                    self.begin_pattern();
                }
            }
            _ => {}
        }
        self.last = sort.or(self.last);
        merge(&mut self.current, new);
        true
    }

    pub(super) fn into_patterns(mut self) -> Vec<Pattern> {
        self.begin_pattern();
        self.done
    }
}

fn merge(old: &mut Pattern, new: Pattern) {
    old.or_interval = if new.positions.is_empty() {
        old.or_interval
    } else {
        new.or_interval && old.positions.is_empty()
    };
    old.step = old.step.or(new.step);
    old.times_per_step = old.times_per_step.or(new.times_per_step);
    old.within = old.within.or(new.within);
    old.weekdays |= new.weekdays;
    old.working_days |= new.working_days;
    old.months |= new.months;
    old.positions.extend(new.positions);
    old.dates.extend(new.dates);
    old.weeks.extend(new.weeks);
    old.holidays.extend(new.holidays);
    old.times.extend(new.times);
}
