//! Ranges that say a part of both ends apart from the rest.
//!
//! ```text
//! portions = [from] portion to moment                                "mid to late March"
//! weekdays = weekday to weekday range | range weekday to weekday     "Fri-Sun, June 6-8"
//! ```

use time::Weekday;

use super::{JOINERS, moment_first};
use crate::expr::{Expr, Level, Moment, Part, Portion, Range, Selector};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::moment::{moment, settled_moment};
use crate::grammar::named::weekday;
use crate::grammar::nth::portion;
use crate::lexicon::{Kind, Kinds, any};

const GAP: Kinds = any![Comma, Filler];

pub(super) fn portions(input: Input<'_>) -> Res<'_, Range> {
    ensure(input.mentions(any![Portion]))?;
    let joiners = any![To, Until, Dash, Slash];
    let joiners = if input.has(Kind::Between) { joiners.union(any![And]) } else { joiners };
    let input =
        input.skip_to(any![Portion], any![From, Between, Article, On, At]).ok_or(NO_MATCH)?;
    let (rest, Part::Portion(first)) = portion(input)? else { return Err(NO_MATCH) };
    ensure(rest.has_any(joiners))?;
    let (rest, end) = settled_moment(rest.skip(joiners))?;
    let last = end.portion.filter(|_| end.clock.is_none()).ok_or(NO_MATCH)?;
    ensure(third(first).zip(third(last)).is_some_and(|(first, last)| first < last))?;
    let start = Some(Moment { portion: Some(first), ..end.clone() });
    Ok((rest, Range { evidence: end.evidence, start, end: Some(end), ..Range::default() }))
}

/// The same where a portion follows its period, so that the end is the one that stands alone.
pub(super) fn later_portion<'a>(input: Input<'a>, start: &Moment) -> Res<'a, Moment> {
    let first = start.portion.and_then(third).filter(|_| start.clock.is_none()).ok_or(NO_MATCH)?;
    let (rest, Part::Portion(last)) = portion(input)? else { return Err(NO_MATCH) };
    ensure(third(last).is_some_and(|last| first < last) && moment(input).is_err())?;
    Ok((rest, Moment { portion: Some(last), ..start.clone() }))
}

/// Which third of its period a portion lies in.
pub(super) fn third(portion: Portion) -> Option<u8> {
    match portion {
        Portion::Start | Portion::Early => Some(0),
        Portion::Mid => Some(1),
        Portion::Late | Portion::End => Some(2),
        _ => None,
    }
}

pub(super) fn weekdays_first(input: Input<'_>) -> Res<'_, Range> {
    let (rest, weekdays) = weekday_pair(input)?;
    let (rest, Expr::Range(mut range)) = moment_first(rest.skip(GAP))? else {
        return Err(NO_MATCH);
    };
    name_weekdays(&mut range, weekdays).map(|()| (rest, range)).ok_or(NO_MATCH)
}

/// Past the weekdays of a range's ends, if they follow it.
pub(super) fn weekdays_after<'a>(input: Input<'a>, range: &mut Range) -> Option<Input<'a>> {
    // The last day has taken the first weekday for its own.
    let first = range.end.as_ref()?.weekday?;
    let (rest, last) = weekday(input.after(JOINERS)?).ok()?;
    let mut named = range.clone();
    named.end.as_mut()?.weekday = None;
    name_weekdays(&mut named, [first, last])?;
    *range = named;
    Some(rest.skip(any![Filler]))
}

fn weekday_pair(input: Input<'_>) -> Res<'_, [Weekday; 2]> {
    let (rest, first) = weekday(input)?;
    let (rest, last) = weekday(rest.after(JOINERS.union(any![Until])).ok_or(NO_MATCH)?)?;
    Ok((rest, [first, last]))
}

/// The days must lie as far apart as the weekdays: in "June 2-27, Mon-Fri" these tell which days count.
fn name_weekdays(range: &mut Range, [first, last]: [Weekday; 2]) -> Option<()> {
    let (start, end) = range.start.as_mut().zip(range.end.as_mut())?;
    let day = |side: &Moment| match side.selector(Level::Day)? {
        Selector::Day(day) if side.weekday.is_none() && !side.has_time() => Some(day),
        _ => None,
    };
    let reached = day(start)? + (last.number_from_monday() + 7 - first.number_from_monday()) % 7;
    let turns_month =
        start.selector(Level::Month).zip(end.selector(Level::Month)).is_some_and(|(a, b)| a != b);
    let skipped = if turns_month { 28..=31 } else { 0..=0 };
    skipped
        .contains(&reached.checked_sub(day(end)?)?)
        .then(|| (start.weekday, end.weekday) = (Some(first), Some(last)))
}
