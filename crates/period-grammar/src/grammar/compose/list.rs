//! Moments that are listed rather than joined into a range.
//!
//! ```text
//! neighbours = ( number | moment ) { ( and | "," ) ( number | moment ) }
//! further    = { "," | and | or } ( time | time to time | weekday )
//! ```

use nom::Parser;
use nom::combinator::peek;
use nom::sequence::terminated;

use super::date_list::listed_dates;
use super::range::{range_such_that, settle_pair};
use super::schedule::times::times;
use super::{Found, as_expression};
use crate::expr::{Clock, Dial, Expr, Level, Moment, Pattern, Range, Schedule};
use crate::grammar::chooser::{moment_such_that, moments};
use crate::grammar::combinators::{one_of, past};
use crate::grammar::cues::weigh;
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::kinds::LIST_JOINERS;
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Kinds, any};

/// "3, 4 and 5 May" are one period, as nothing lies between them. The resolver checks that.
pub(crate) fn neighbours(input: Input<'_>) -> Res<'_, Expr> {
    let (mut rest, mut items) = (input, Vec::new());
    let (rest, mut last) = loop {
        let (after, item) = bare_number(rest).or_else(|_| moment_such_that(rest, |_, _| true))?;
        // Number words need no joiner where years are spelt digit by digit.
        let is_run = item.loose.is_some() && after.customs().digit_wise && after.has(Kind::Number);
        let Some(next) = after.after(any![And, Comma]).or(is_run.then_some(after)) else {
            break (after, item);
        };
        items.push(item);
        rest = next.skip(any![And]);
    };
    for item in &mut items {
        settle_pair(item, &mut last, input.customs()).ok_or(NO_MATCH)?;
    }
    adjoining(items, last).map(|range| (rest, range)).ok_or(NO_MATCH)
}

/// The same where the month comes first: "June 3, 4 and 5, 2027".
pub(crate) fn neighbouring_dates(input: Input<'_>) -> Res<'_, Expr> {
    let offers_choice = |rest: Input<'_>| rest.has(Kind::Or) && !rest.has(Kind::And);
    let dates =
        listed_dates(input).filter(|dates| !dates.iter().any(|listed| offers_choice(listed.rest)));
    let mut dates = dates.ok_or(NO_MATCH)?;
    let last = dates.pop().ok_or(NO_MATCH)?;
    let items = dates.into_iter().map(|listed| listed.date).collect();
    adjoining(items, last.date).map(|range| (last.rest, range)).ok_or(NO_MATCH)
}

fn adjoining(items: Vec<Moment>, last: Moment) -> Option<Expr> {
    let are_periods =
        items.iter().chain([&last]).all(|item| item.is_complete() && item.clock.is_none());
    let mut items = items.into_iter();
    let start = Some(items.next().filter(|_| are_periods)?);
    Some(Expr::Range(Range {
        start,
        end: Some(last),
        listed: Some(items.collect()),
        ..Range::default()
    }))
}

/// A number that a list's next item tells the field of.
fn bare_number(input: Input<'_>) -> Res<'_, Moment> {
    terminated(past(any![On, Article], cardinal), peek(one_of(any![And, Comma, Number])))
        .map_opt(|number| Some(Moment { loose: Some(number.within(1, 31)?), ..Moment::default() }))
        .parse(input)
}

/// An expression in running text that a further item may follow.
pub(crate) struct Listing {
    /// The token at which that item would begin.
    pub(crate) next: usize,
    joiners: Kinds,
    last: Expr,
}

impl Listing {
    pub(crate) fn after(rest: Input<'_>, last: &Expr) -> Option<Self> {
        let (mut next, mut joiners) = (rest, Kinds::NONE);
        while let Some(after) = next.after(LIST_JOINERS) {
            (next, joiners) = (after, joiners.union(next.kinds()));
        }
        let is_timed_day = match last {
            Expr::Moment(last) => last.clock.is_some() && last.has_date(),
            other => matches!(other, Expr::Recurrence(_)),
        };
        let goes_on = joiners.meets(any![And, Or]) || joiners.has(Kind::Comma) && is_timed_day;
        goes_on.then(|| Self { next: next.at(), joiners, last: last.clone() })
    }

    /// Each item of the same sort as the last. It shares what only that one says: "tomorrow at 5 or 6".
    pub(crate) fn further<'a>(&self, input: Input<'a>, found: Found<'_, 'a, Expr>) {
        let mut offer = |rest, item, form: Form| {
            let shape = Reading::FurtherItem
                .shape()
                .with(form)
                .with_if(Form::And, !self.joiners.has(Kind::Or))
                .with_if(Form::Comma, !self.joiners.meets(any![And, Or]));
            let rest = weigh(input, rest, shape).and_then(|rest| as_expression(input, rest));
            if let Some(rest) = rest {
                found(rest, item);
            }
        };
        match &self.last {
            Expr::Moment(last) if last.clock.is_some() => {
                for (rest, time) in
                    moments(input).filter_map(|item| Some((item.rest, time(item.moment(), last)?)))
                {
                    offer(rest, Expr::Moment(time), Form::Hours);
                }
            }
            Expr::Moment(last) if last.weekday.is_some() => {
                for item in moments(input).filter(|item| item.with(is_weekday)) {
                    offer(item.rest, Expr::Moment(item.moment()), Form::Weekdays);
                }
            }
            Expr::Range(Range { start: Some(last), end: Some(_), .. }) if last.clock.is_some() => {
                if let Some((rest, range)) = hours(input, last) {
                    offer(rest, Expr::Range(range), Form::Hours);
                }
            }
            Expr::Recurrence(last) => {
                if let Some((rest, schedule)) = other_hours(input, last) {
                    offer(rest, Expr::Recurrence(schedule), Form::Hours);
                }
            }
            _ => {}
        }
    }
}

/// The same days with the hours that come next: "weekdays 9-12 and 14-18".
fn other_hours<'a>(input: Input<'a>, last: &Schedule) -> Option<(Input<'a>, Box<Schedule>)> {
    let has_hours = |pattern: &Pattern| pattern.times.iter().any(|(_, end)| end.is_some());
    let pattern = last.patterns.last().filter(|pattern| has_hours(pattern))?;
    let (rest, pick) = times(input).ok().filter(|(_, pick)| has_hours(&pick.pattern))?;
    let patterns = vec![Pattern { times: pick.pattern.times, ..pattern.clone() }];
    Some((rest, Box::new(Schedule { patterns, ..last.clone() })))
}

fn time(mut item: Moment, last: &Moment) -> Option<Moment> {
    if item.loose.is_some() {
        item.loose_as_hour()?;
    }
    share_day(&mut item, last).map(|()| item)
}

fn hours<'a>(input: Input<'a>, last: &Moment) -> Option<(Input<'a>, Range)> {
    let is_time = |side: &Option<Moment>| {
        side.as_ref().is_some_and(|side| side.clock.is_some() && !side.has_date())
    };
    let (rest, mut item) =
        range_such_that(input, |_, range| is_time(&range.start) && is_time(&range.end)).ok()?;
    share_day(item.start.as_mut()?, &Moment { day_part: None, clock: None, ..last.clone() })?;
    Some((rest, item))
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
    item.absorb(&Moment { day_part, zone, ..last.date_only() })
}

fn is_weekday(item: &Moment) -> bool {
    item.weekday.is_some()
        && item.repeats_at() == Some(Level::Day)
        && item.lacks(Level::Day)
        && item.loose.is_none()
}
