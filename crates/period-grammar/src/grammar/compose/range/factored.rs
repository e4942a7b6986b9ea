//! Ranges that say a part of both ends apart from the rest.
//!
//! ```text
//! portions = [from] portion to moment                                "mid to late March"
//! weekdays = weekday to weekday range | range weekday to weekday     "Fri-Sun, June 6-8"
//! ```

use nom::Parser;
use nom::combinator::{peek, verify};
use nom::sequence::separated_pair;
use time::Weekday;

use super::moment_first;
use crate::expr::{Level, Moment, Portion, Range, Selector};
use crate::grammar::atoms::names::weekday;
use crate::grammar::atoms::position::portion;
use crate::grammar::chooser::moment_such_that;
use crate::grammar::combinators::{at_next, needing, one_of, past};
use crate::grammar::compose::Found;
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::kinds::JOINERS;
use crate::lexicon::{Kind, Kinds, any};

const GAP: Kinds = any![Comma, Filler];

#[inline]
pub(super) fn factored<'a>(input: Input<'a>, found: Found<'_, 'a, Range>) {
    if let Ok((rest, range)) = needing(any![Portion], portions)(input) {
        found(rest, range);
    }
    let joiner = one_of(JOINERS.union(any![Until]));
    if let Ok((rest, (first, last))) = separated_pair(weekday, joiner, weekday).parse(input) {
        moment_first(rest.skip(GAP), &mut |rest, mut range| {
            if name_weekdays(&mut range, [first, last]).is_some() {
                found(rest, range);
            }
        });
    }
}

fn portions(input: Input<'_>) -> Res<'_, Range> {
    let joiners = any![To, Until, Dash, Slash];
    let joiners = if input.has(Kind::Between) { joiners.union(any![And]) } else { joiners };
    let start = at_next(any![Portion], any![From, Between, Article, On, At], portion);
    let (rest, (first, _)) = (start, peek(one_of(joiners))).parse(input)?;
    let is_later = |_, end: &Moment| {
        end.clock.is_none()
            && end.loose.is_none()
            && end.portion.is_some_and(|last| precedes(first, last))
    };
    past(joiners, |input| moment_such_that(input, is_later))
        .map(|end: Moment| {
            let start = Some(Moment { portion: Some(first), ..end.clone() });
            Range { start, end: Some(end), ..Range::default() }
        })
        .parse(rest)
}

/// The same where a portion follows its period, so that the end is the one that stands alone.
pub(super) fn later_portion<'a>(input: Input<'a>, start: &Moment) -> Res<'a, Moment> {
    let first = start.portion.filter(|_| start.clock.is_none()).ok_or(NO_MATCH)?;
    verify(portion, |&last| precedes(first, last))
        .map(|last| Moment { portion: Some(last), ..start.clone() })
        .parse(input)
}

fn precedes(first: Portion, last: Portion) -> bool {
    third(first).zip(third(last)).is_some_and(|(first, last)| first < last)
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

/// Past the weekdays of a range's ends, if they follow it.
pub(super) fn weekdays_after<'a>(input: Input<'a>, range: &Range) -> Option<(Input<'a>, Range)> {
    // The last day has taken the first weekday for its own.
    let first = range.end.as_ref()?.weekday?;
    let (rest, last) = weekday(input.after(JOINERS)?).ok()?;
    let mut named = range.clone();
    named.end.as_mut()?.weekday = None;
    name_weekdays(&mut named, [first, last])?;
    Some((rest.skip(any![Filler]), named))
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
