//! The best readings of the same words, and of a whole text.

use period_calendar::Error;
use smallvec::SmallVec;

use super::compose::{expressions, list};
use super::conditions::{Grammar, Setting};
use super::input::{Input, Scan};
use super::kinds::LIST_JOINERS;
use super::refusal;
use crate::expr::Expr;
use crate::lex::{Lexer, Run, Stop};
use crate::lexicon::meaning::CLAIMS;
use crate::lexicon::{Sense, any};

pub(crate) const MAX_BYTES: usize = 4096;
/// How many readings of the same words are kept.
const MOST_RIVALS: usize = 3;

pub(crate) struct Rival<'a> {
    /// The place after it, with its weight and its notes.
    pub(crate) rest: Input<'a>,
    pub(crate) expr: Expr,
}

/// Readings of the same words, best first. Of two with one weight, the earlier is the better.
#[derive(Default)]
pub(crate) struct Rivals<'a>(pub(crate) SmallVec<[Rival<'a>; MOST_RIVALS]>);

impl<'a> Rivals<'a> {
    #[inline(always)]
    pub(crate) fn add(&mut self, rest: Input<'a>, expr: Expr) {
        if self.0.is_empty() { self.0.push(Rival { rest, expr }) } else { self.rank(rest, expr) }
    }

    fn rank(&mut self, rest: Input<'a>, expr: Expr) {
        let place = self.0.iter().take_while(|known| known.rest.weight() >= rest.weight()).count();
        if place < MOST_RIVALS && self.0[..place].iter().all(|better| better.expr != expr) {
            self.0.retain(|worse| worse.expr != expr);
            self.0.truncate(MOST_RIVALS - 1);
            self.0.insert(place, Rival { rest, expr });
        }
    }
}

/// Lexes a text in which every word must be known, and hands its scan to `read`.
#[inline(always)]
pub(crate) fn scan_whole<T>(
    grammar: Grammar<'_>,
    text: &str,
    read: impl FnOnce(&mut Scan<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    if text.len() > MAX_BYTES {
        return Err(refusal::too_long(text));
    }
    let (mut lexer, mut run) = (Lexer::new(grammar.lexicon, text, false), Run::default());
    lexer.reads_notations = !grammar.wants_duration;
    let stop = lexer.run(0, MAX_BYTES, &mut run);
    let claim = run
        .mentions
        .meets(CLAIMS)
        .then(|| run.tokens.iter().find(|token| CLAIMS.includes(token.kinds)));
    match claim.flatten().or(run.tokens.last().filter(|_| stop != Stop::End)) {
        Some(unknown) => Err(refusal::unknown_word(lexer, unknown)),
        None => read(&mut Scan::new(grammar, text, &run, Setting::default())),
    }
}

/// Fills `rivals` with the readings that cover all of the text. There is at least one.
#[inline(always)]
pub(crate) fn covering<'a>(scan: &'a Scan<'a>, rivals: &mut Rivals<'a>) -> Result<(), Error> {
    let input = scan.input(0);
    let covers = |rest: Input<'a>| rest.is_at_end() || past_closing_words(rest).is_at_end();
    let add = |rest, expr, rivals: &mut Rivals<'a>| {
        if covers(rest) {
            rivals.add(rest, expr);
        }
    };
    expressions(input, covers, &mut |rest, expr| add(rest, expr, rivals));
    if rivals.0.is_empty() && input.mentions(LIST_JOINERS.union(any![Number])) {
        let lists = [list::neighbours(input), list::neighbouring_dates(input)];
        lists.into_iter().flatten().for_each(|(rest, expr)| add(rest, expr, rivals));
    }
    match rivals.0.first() {
        Some(best) if best.rest.is_impossible() => Err(refusal::unfitting(scan, 0)),
        Some(_) => Ok(()),
        None if scan.is_over_limit() => Err(refusal::unfitting(scan, 0)),
        None => Err(refusal::unfitting(scan, furthest(input))),
    }
}

/// The token after the longest reading.
#[cold]
fn furthest(input: Input<'_>) -> usize {
    let mut furthest = 0;
    input.scan.refuel();
    expressions(input, |_| true, &mut |rest, _| {
        furthest = furthest.max(past_closing_words(rest).at())
    });
    furthest
}

/// The best reading of a whole text, whether or not it has a value.
pub(crate) fn best_reading(grammar: Grammar<'_>, text: &str) -> Result<Expr, Error> {
    scan_whole(grammar, text, |scan| {
        let mut rivals = Rivals::default();
        covering(scan, &mut rivals).map(|()| rivals.0.swap_remove(0).expr)
    })
}

/// Past the words and signs that may close an expression without adding to it.
pub(crate) fn past_closing_words(mut input: Input<'_>) -> Input<'_> {
    let closes = |sense: Sense| {
        any![Filler, Dot, Comma].has(sense.kind)
            || any![At, On, Of, Article].has(sense.kind) && !sense.is(Sense::BEFORE)
    };
    while input.has_any(any![Filler, Dot, Comma, At, On, Of, Article])
        && let Some((rest, _)) = input.take_if(closes)
    {
        input = rest;
    }
    input
}
