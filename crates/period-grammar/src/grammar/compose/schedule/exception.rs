//! What a recurrence leaves out.
//!
//! ```text
//! exception = except item { [ and ] item } | item { and item } except
//! item      = step | days | months | times | a date or a range that is there only once
//! ```

use nom::Parser;

use super::bounds::{bounds, dated};
use super::clause::{JOINERS, longest, past_glue, pick};
use super::draft::{Draft, Pick, Sort};
use crate::expr::Dates;
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::kinds::{BOUNDS, GLUE};
use crate::lexicon::{Sense, any};

const MAX_ITEMS: usize = 200;

#[derive(Default)]
pub(super) struct Exception {
    pub(super) draft: Draft,
    pub(super) dates: Vec<Dates>,
}

pub(super) fn exception<'a>(input: Input<'a>, main: &Draft) -> Res<'a, Exception> {
    ensure(input.mentions(any![Except]))?;
    exception_after_marker(input, main).or_else(|_| exception_before_marker(input, main))
}

enum Excepted {
    Pick(Pick),
    Date(Box<Dates>),
}

impl Exception {
    fn item<'a>(&self, input: Input<'a>) -> Res<'a, Excepted> {
        let date = dated.map(|date| Excepted::Date(Box::new(date))).parse(input);
        longest(input, [(|input| pick(input, &self.draft)).map(Excepted::Pick).parse(input), date])
    }

    fn add(&mut self, item: Excepted, is_joined: bool) -> bool {
        match item {
            Excepted::Date(date) => self.dates.push(*date),
            Excepted::Pick(pick) => {
                // "Except Sundays and July" leaves out both, but "except Sundays in July" only those.
                if is_joined && self.draft.last_sort() != pick.sort() {
                    self.draft.begin_pattern();
                }
                return self.draft.add(pick, is_joined);
            }
        }
        true
    }
}

fn exception_after_marker<'a>(input: Input<'a>, main: &Draft) -> Res<'a, Exception> {
    let (start, _) = input.take(any![Except], Sense::BEFORE | Sense::OPENS).ok_or(NO_MATCH)?;
    let (mut exception, mut rest) = (Exception::default(), start.skip(any![For]));
    for count in 0..MAX_ITEMS {
        let next = rest.skip(any![Comma]);
        if count > 0 && next.has_any(BOUNDS) && bounds(next, main).is_ok() {
            break;
        }
        let Some((after, passed, item)) = past_glue(rest, count > 0, |input| exception.item(input))
        else {
            ensure(count > 0)?;
            break;
        };
        let says_step = matches!(&item, Excepted::Pick(pick) if pick.pattern.step.is_some() || pick.is_bare_every() && !after.is_inside_word());
        if count > 0 && says_step && !main.repeats || !exception.add(item, passed.meets(JOINERS)) {
            break;
        }
        rest = after;
    }
    Ok((rest.take(any![Except], Sense::CLOSES).map_or(rest, |(rest, _)| rest), exception))
}

/// Only things of one sort, as nothing marks where the list begins.
fn exception_before_marker<'a>(input: Input<'a>, main: &Draft) -> Res<'a, Exception> {
    let (mut exception, mut rest, mut first_sort) = (Exception::default(), input, None);
    for count in 0..MAX_ITEMS {
        let (after, passed, item) =
            past_glue(rest, count > 0, |input| exception.item(input)).ok_or(NO_MATCH)?;
        let sort = match &item {
            Excepted::Pick(pick) if pick.is_bare_every() && after.is_inside_word() => None,
            // A second step can only be the exception's own.
            Excepted::Pick(pick)
                if count == 0 && main.has_step() && pick.sort() == Some(Sort::Step) =>
            {
                None
            }
            Excepted::Pick(pick) => Some((
                pick.sort().filter(|&sort| sort != Sort::Step).ok_or(NO_MATCH)?,
                pick.pattern.weekdays != 0,
            )),
            Excepted::Date(_) => Some((Sort::Days, false)),
        };
        ensure(sort.is_none() || *first_sort.get_or_insert(sort) == sort)?;
        ensure(exception.add(item, passed.meets(JOINERS)))?;
        rest = after;
        let marker = rest
            .skip_to(any![Except], GLUE.union(any![Unit]))
            .and_then(|rest| rest.take(any![Except], Sense::AFTER));
        // A word that may stand on either side goes with what follows it, if anything does.
        if let Some((rest, _)) =
            marker.filter(|(after, marker)| !marker.is(Sense::BEFORE) || after.is_at_end())
        {
            return Ok((rest, exception));
        }
    }
    Err(NO_MATCH)
}
