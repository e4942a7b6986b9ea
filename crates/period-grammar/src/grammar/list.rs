//! Moments that are listed rather than joined into a range.
//!
//! ```text
//! neighbours = ( number | moment ) { ( and | "," ) ( number | moment ) }
//! further    = { "," | and | or } ( time | time to time | weekday )
//! ```

use super::date_list::listed_dates;
use super::input::{Input, NO_MATCH, NoMatch, Res, ensure};
use super::moment::{moment, settled_moment};
use super::number::cardinal;
use super::range::{moment_or_range, settle_pair};
use crate::expr::{Clock, Dial, EVIDENT, Expr, Level, Moment, Range};
use crate::lexicon::{Kind, Kinds, any};

pub(super) const JOINERS: Kinds = any![Comma, And, Or];

/// "3, 4 and 5 May" are one period, as nothing lies between them. The resolver checks that.
pub(super) fn neighbours(input: Input<'_>) -> Res<'_, Expr> {
    let (mut rest, mut items) = (input, Vec::new());
    let (rest, mut last) = loop {
        let (after, item) = bare_number(rest).or_else(|_| moment(rest))?;
        // Number words need no joiner where years are spelt digit by digit.
        let is_run = item.loose.is_some() && after.customs().digit_wise && after.has(Kind::Number);
        let Some(next) = after.after(any![And, Comma]).or(is_run.then_some(after)) else {
            break (after, item);
        };
        items.push(item);
        rest = next.skip(any![And]);
    };
    for item in &mut items {
        settle_pair(item, &mut last).ok_or(NO_MATCH)?;
    }
    adjoining(items, last).map(|range| (rest, range))
}

/// The same where the month comes first: "June 3, 4 and 5, 2027".
pub(super) fn neighbouring_dates(input: Input<'_>) -> Res<'_, Expr> {
    let mut dates = listed_dates(input).ok_or(NO_MATCH)?;
    ensure(!dates.iter().any(|listed| listed.rest.has(Kind::Or) && !listed.rest.has(Kind::And)))?;
    let last = dates.pop().ok_or(NO_MATCH)?;
    let items = dates.into_iter().map(|listed| listed.date).collect();
    adjoining(items, last.date).map(|range| (last.rest, range))
}

fn adjoining(mut items: Vec<Moment>, last: Moment) -> Result<Expr, nom::Err<NoMatch>> {
    let is_period = |item: &Moment| item.is_complete() && item.clock.is_none();
    ensure(!items.is_empty() && items.iter().chain([&last]).all(is_period))?;
    let start = Some(items.remove(0));
    let listed = Some(items.into());
    Ok(Expr::Range(Range { start, end: Some(last), listed, ..Range::default() }))
}

/// A number that a list's next item tells the field of.
fn bare_number(input: Input<'_>) -> Res<'_, Moment> {
    let (rest, number) = cardinal(input.skip(any![On, Article]))?;
    ensure(rest.has_any(any![And, Comma, Number]))?;
    Ok((rest, Moment { loose: Some(number.within(1, 31).ok_or(NO_MATCH)?), ..Moment::default() }))
}

/// An expression in running text that a further item may follow.
pub(crate) struct Listing {
    /// The token at which that item would begin.
    pub(crate) next: usize,
    joiners: Kinds,
    last: Expr,
}

impl Listing {
    pub(crate) fn after(rest: Input<'_>, last: Expr) -> Option<Self> {
        let (mut next, mut joiners) = (rest, Kinds::NONE);
        while let Some(after) = next.after(JOINERS) {
            (next, joiners) = (after, joiners.union(next.kinds()));
        }
        (next.at() > rest.at()).then(|| Self { next: next.at(), joiners, last })
    }

    /// An item of the same sort as the last. It shares what only that one says: "tomorrow at 5 or 6".
    pub(crate) fn further<'a>(&self, input: Input<'a>) -> Res<'a, Expr> {
        let (rest, mut item) = match &self.last {
            Expr::Moment(last) if last.clock.is_some() => time(input, last)?,
            Expr::Moment(last) if last.weekday.is_some() => return weekday(input),
            Expr::Range(Range { start: Some(last), end: Some(_), .. }) if last.clock.is_some() => {
                hours(input, last)?
            }
            _ => return Err(NO_MATCH),
        };
        // "And" also goes on with other things: "at 5 and 2 hours of work".
        if self.joiners.has(Kind::Or) && !rest.precedes_noun() {
            item.vouch();
        }
        ensure(self.joiners.meets(any![And, Or]) && item.is_evident()).map(|()| (rest, item))
    }
}

fn time<'a>(input: Input<'a>, last: &Moment) -> Res<'a, Expr> {
    let (rest, mut item) = moment(input.with_listing(true))?;
    if item.loose.is_some() {
        item.loose_as_hour().ok_or(NO_MATCH)?;
    }
    share_day(&mut item, last).ok_or(NO_MATCH)?;
    Ok((rest, Expr::Moment(item)))
}

fn hours<'a>(input: Input<'a>, last: &Moment) -> Res<'a, Expr> {
    let (rest, Expr::Range(mut item)) = moment_or_range(input)? else { return Err(NO_MATCH) };
    let is_timed = item.end.as_ref().is_some_and(|end| end.clock.is_some() && !end.has_date());
    let last = Moment { day_part: None, clock: None, ..last.clone() };
    item.start
        .as_mut()
        .filter(|_| is_timed)
        .and_then(|start| share_day(start, &last))
        .ok_or(NO_MATCH)?;
    Ok((rest, Expr::Range(item)))
}

/// Gives a time without a date the day of `last`, and its half of the day if the time leaves that open.
fn share_day(item: &mut Moment, last: &Moment) -> Option<()> {
    let clock = item.clock.filter(|_| !item.has_date())?;
    let is_open = matches!(clock.dial, Dial::Spoken | Dial::Digital) && item.day_part.is_none();
    let is_after_noon = |last: Clock| last.hour >= 12 && clock.hour >= last.hour % 12;
    if is_open && last.clock.is_some_and(is_after_noon) {
        item.clock = Some(Clock { hour: clock.hour % 12 + 12, dial: Dial::Fixed, ..clock });
    }
    // "Today at 11pm or 1am".
    if !is_open
        && clock.hour < 6
        && last.has_date()
        && last.clock.is_some_and(|last| last.hour >= 18)
    {
        item.clock = Some(Clock { hour: clock.hour + 24, ..clock });
    }
    let day_part = last.day_part.filter(|_| is_open);
    let zone = last.zone.filter(|_| item.zone.is_none());
    item.absorb(&Moment { day_part, zone, evidence: 0, ..last.date_only() })
}

fn weekday(input: Input<'_>) -> Res<'_, Expr> {
    let (rest, item) = settled_moment(input)?;
    ensure(
        item.weekday.is_some() && item.repeats_at() == Some(Level::Day) && item.lacks(Level::Day),
    )?;
    ensure(item.evidence >= EVIDENT || !rest.precedes_noun())?;

    Ok((rest, Expr::Moment(Moment { evidence: EVIDENT, ..item })))
}
