//! How the two ends of a range, and the context that they share, bear on each other.

use time::Weekday;

use crate::expr::{Anchor, Level, Moment, Selector};
use crate::grammar::chooser::moment_such_that;
use crate::grammar::input::Input;
use crate::lexicon::{Customs, any};

/// The context is the larger period, and the side says less than that.
pub(super) fn in_context(mut side: Moment, context: Option<&Moment>) -> Option<Moment> {
    let Some(context) = context else { return Some(side) };
    let is_finer = side.finest().is_none()
        || side.repeats_at().is_some_and(|level| Some(level) > context.finest());
    is_finer.then(|| side.absorb(context))?.map(|()| side)
}

/// In "January 1-4, 2026" the year follows a day that has no month of its own. Gives it to the first day or week.
pub(crate) fn shared_year<'a>(
    input: Input<'a>,
    first: &mut Moment,
    last: &Moment,
) -> Option<Input<'a>> {
    let is_day_alone = last.lacks(Level::Month) && !last.lacks(Level::Day) && !last.has_time();
    let are_weeks = [&*first, last]
        .iter()
        .all(|side| matches!(side.selectors().next(), Some(Selector::WeekNumber(_))));
    if !(is_day_alone && !first.lacks(Level::Month) || are_weeks) || !first.anchor.is_none() {
        return None;
    }
    let is_year = |_, year: &Moment| year.finest() == Some(Level::Year) && year.portion.is_none();
    let (rest, year) = moment_such_that(input.skip(any![Comma]), is_year).ok()?;
    first.absorb(&year).map(|()| rest)
}

/// "12 and 13 April".
pub(super) fn is_day_before(first: &Moment, second: &Moment) -> bool {
    let number = |side: &Moment| match side.selector(Level::Day) {
        Some(Selector::Day(day)) => Some(day),
        _ => side.loose,
    };
    let shares_month = first.lacks(Level::Month) != second.lacks(Level::Month);
    shares_month
        && first.clock.is_none()
        && !second.has_time()
        && number(first).zip(number(second)).is_some_and(|(first, second)| first + 1 == second)
}

/// "March/April", "2024/25", "Q1/Q2", "Sat/Sun", "4/5 May".
pub(super) fn are_neighbours(first: &Moment, second: &Moment) -> bool {
    match (first.selectors().last(), second.selectors().last(), second.loose) {
        (Some(Selector::Month(a)), Some(Selector::Month(b)), None) => a % 12 + 1 == b,
        (Some(Selector::Year(a)), Some(Selector::Year(b)), None) => a + 1 == b,
        (Some(Selector::Year(a)), None, Some(b)) => (a + 1) % 100 == i16::from(b),
        (Some(Selector::Nth(a)), Some(Selector::Nth(b)), None) => {
            a.item == b.item && a.item.level() == Level::Division && a.index + 1 == b.index
        }
        (None, None, None) if !first.has_time() && !second.has_time() => {
            first.weekday.is_some_and(|day| Some(day.next()) == second.weekday)
        }
        _ => is_day_before(first, second),
    }
}

/// The loose number of a range's only end is an hour, unless it stands in a month.
pub(super) fn settle_alone(side: &mut Moment) -> Option<()> {
    let is_hour = side.loose.is_some() && side.finest() != Some(Level::Month);
    is_hour.then(|| side.loose_as_hour()).flatten().or_else(|| side.settle())
}

/// A loose number is the same field as the other end has.
pub(crate) fn settle_pair(start: &mut Moment, end: &mut Moment, customs: &Customs) -> Option<()> {
    let is_weekday = customs.numbered_weekdays
        && start.weekday.is_some()
        && !start.has_time()
        && !end.has_date();
    if let Some(number) = end.loose.take_if(|number| is_weekday && (1..=6).contains(number)) {
        end.weekday = Some(Weekday::Sunday.nth_next(number));
    }
    let is_in_month = [&*start, &*end].into_iter().any(|side| side.finest() == Some(Level::Month));
    if start.loose.is_some() && end.loose.is_some() {
        return match is_in_month {
            true => start.loose_as(Selector::Day, 31).and(end.loose_as(Selector::Day, 31)),
            false => start.loose_as_hour().and(end.loose_as_hour()),
        };
    }
    let (side, other) = if start.loose.is_some() { (start, &*end) } else { (end, &*start) };
    let Some(number) = side.loose else { return Some(()) };
    if other.clock.is_some() && side.loose_as_hour().is_some() {
        return Some(());
    }
    match other.selectors().last() {
        Some(Selector::Day(_)) if !other.has_time() && !side.has_date() => {
            side.loose_as(Selector::Day, 31)
        }
        _ if side.day_part.is_some() => side.settle(),
        Some(Selector::Day(_)) => side.loose_as(Selector::Day, 31),
        Some(Selector::WeekNumber(_)) if !side.has_date() => {
            side.loose_as(Selector::WeekNumber, 53)
        }
        Some(Selector::Month(_)) if !side.has_date() && number <= 12 => {
            side.loose_as(Selector::Month, 12)
        }
        Some(Selector::Year(year)) if !side.has_date() && i16::from(number) > year % 100 => {
            side.loose = None;
            side.set(Selector::Year(year - year % 100 + i16::from(number)));
            Some(())
        }
        _ if matches!(other.anchor, Anchor::Now) && !side.has_date() => side.loose_as_hour(),
        _ => side.settle(),
    }
}
