//! The wall times at which some rule fires and no excluding rule does.

use std::collections::HashSet;

use super::DAY;
use super::plan::{Cursor, NEVER, Plan, lcm};

/// After this many excluded times in a row, whole days are ruled out at once.
const PATIENCE: u32 = 32;

/// The firing rules, then those that exclude single times, then those that exclude whole days.
#[derive(Debug)]
pub(super) struct Plans {
    pub(super) all: Vec<Plan>,
    pub(super) firing: usize,
    pub(super) first_day_rule: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Walls {
    cursors: Vec<Cursor>,
    /// Nothing before this wall time is wanted any more.
    from: i64,
}

impl Walls {
    pub(super) fn new(plans: &Plans) -> Self {
        Self { cursors: vec![Cursor::default(); plans.all.len()], from: i64::MIN }
    }

    pub(super) fn skip_to(&mut self, wall: i64) {
        self.from = self.from.max(wall);
    }

    /// The next wall time, which stays the next until it is skipped.
    #[inline]
    pub(super) fn peek(&mut self, plans: &Plans) -> Option<i64> {
        if let ([cursor], [plan], 1) = (&mut *self.cursors, &*plans.all, plans.firing) {
            self.from = cursor.seek(plan, self.from);
            return (self.from != NEVER).then_some(self.from);
        }
        self.peek_merged(plans)
    }

    fn peek_merged(&mut self, plans: &Plans) -> Option<i64> {
        let (mut streak, mut streak_day) = (0, 0);
        loop {
            let wall = self.candidate(plans)?;
            let Some(resume) = self.excluded_until(plans, wall) else { return Some(wall) };
            self.from = resume;
            streak += 1;
            let day = wall.div_euclid(DAY);
            if streak > PATIENCE && day != streak_day {
                let probe =
                    Self { cursors: vec![Cursor::default(); plans.all.len()], from: day * DAY };
                self.skip_to(probe.skip_closed_days(plans, day).unwrap_or(NEVER));
            }
            streak_day = day;
        }
    }

    #[inline]
    fn candidate(&mut self, plans: &Plans) -> Option<i64> {
        let firing = self.cursors.iter_mut().zip(&plans.all[..plans.firing]);
        self.from =
            firing.map(|(cursor, plan)| cursor.seek(plan, self.from)).min().unwrap_or(NEVER);
        (self.from != NEVER).then_some(self.from)
    }

    /// If `wall` is excluded, where to go on. Later calls must not ask about earlier times.
    #[inline]
    pub(super) fn excluded_until(&mut self, plans: &Plans, wall: i64) -> Option<i64> {
        (plans.firing..plans.all.len()).rev().find_map(|index| {
            let (at, length) = if index < plans.first_day_rule {
                (wall, 1)
            } else {
                (wall - wall.rem_euclid(DAY), DAY)
            };
            (self.cursors[index].seek(&plans.all[index], at) == at).then_some(at + length)
        })
    }

    /// Finds the next time that survives, when exclusions may cancel the rules for centuries or for good.
    ///
    /// Days on which every rule starts at the same time have the same occurrences, so only one of them is searched.
    /// And once all the rules have been through their common cycle, nothing changes until an excluding rule ends.
    #[cold]
    fn skip_closed_days(mut self, plans: &Plans, mut closed_since: i64) -> Option<i64> {
        let cycle = plans.all.iter().try_fold(1, |cycle, plan| lcm(cycle, plan.cycle()?));
        let (mut closed, mut shape) = (HashSet::new(), Vec::new());
        loop {
            let day = self.candidate(plans)?.div_euclid(DAY);
            if cycle.is_some_and(|cycle| day - closed_since > cycle) {
                let ends = plans.all[plans.firing..].iter().map(|plan| plan.last.div_euclid(DAY));
                let end = ends.filter(|end| *end >= closed_since).min()?;
                closed_since = day.max(end + 1);
                self.skip_to((end - 2) * DAY);
                continue;
            }
            self.describe(plans, day, &mut shape);
            if !closed.contains(&shape) {
                while let Some(wall) = self.candidate(plans).filter(|wall| *wall < (day + 1) * DAY)
                {
                    match self.excluded_until(plans, wall) {
                        Some(resume) => self.from = resume,
                        None => return Some(wall),
                    }
                }
                closed.insert(shape.clone());
            }
            self.skip_to((day + 1) * DAY);
        }
    }

    /// Writes numbers that are equal for two days only if every rule fires at the same times on both.
    fn describe(&mut self, plans: &Plans, day: i64, shape: &mut Vec<i64>) {
        let midnight = day * DAY;
        shape.clear();
        for (cursor, plan) in self.cursors.iter_mut().zip(&plans.all) {
            let first = cursor.seek(plan, midnight).saturating_sub(midnight);
            if first < DAY {
                shape.push(first);
                shape.extend(
                    cursor
                        .picked
                        .iter()
                        .map(|wall| wall - midnight)
                        .filter(|time| (0..DAY).contains(time)),
                );
                shape.extend((plan.last - midnight < 3 * DAY).then(|| plan.last - midnight + DAY));
            }
            shape.push(-1);
        }
    }
}
