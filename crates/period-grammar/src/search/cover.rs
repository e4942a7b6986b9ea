//! The best way to cover one run with expressions and with words that are left out.
//!
//! Going from left to right, each token keeps the best way to reach it. An expression is resolved only when it would
//! improve on that.

use std::ops::Range;

use period_calendar::Error;
use smallvec::{SmallVec, smallvec};

use super::surroundings::{ends_word, is_name, stands_alone};
use crate::expr::{Anchor, Expr};
use crate::grammar::{
    BEGINS, EVIDENT, Entry, GLUE, Input, Listing, MAX_BYTES, NAMES, Remark, Rivals, Scan,
    as_expression, expressions, leave_out, listed_entries, steps, weigh_leaving_out,
};
use crate::language::Context;
use crate::lexicon::meaning::attachment::{FREE, JOINS_LEFT};
use crate::lexicon::{Kind, Sense, any};
use crate::read::{decide, is_impossible};
use crate::resolve::{Mismatch, Value};

pub(super) type Found = (Range<usize>, Value);

/// The last step of the best way to a token.
struct Step<'a> {
    from: usize,
    /// The weight of the whole way.
    weight: i32,
    /// Where its reading ends, with the notes of that.
    rest: Input<'a>,
    /// Nothing for words that are left out, and for a date that does not exist.
    found: SmallVec<[Found; 1]>,
    listing: Option<Box<Listing>>,
}

pub(super) struct Cover<'a> {
    context: Context<'a>,
    scan: &'a Scan<'a>,
    ways: Vec<Option<Step<'a>>>,
}

impl<'a> Cover<'a> {
    pub(super) fn best(context: Context<'a>, scan: &'a Scan<'a>) -> Self {
        weigh_leaving_out(scan);
        let last = scan.tokens.len() - 1;
        let mut cover = Self { context, scan, ways: (0..=last).map(|_| None).collect() };
        for at in 0..last {
            if at == 0 || cover.ways[at].is_some() {
                cover.go_on_from(at);
            }
        }
        cover
    }

    /// Moves the matches that start before `token` into `found`, last first. Gives the token after them.
    pub(super) fn take_before(
        mut self,
        token: usize,
        found: &mut Vec<Found>,
        mut notes: Option<&mut Vec<Remark>>,
    ) -> usize {
        let (mut end, mut reached) = (self.ways.len() - 1, 0);
        let known = notes.as_ref().map_or(0, |notes| notes.len());
        while let Some(step) = self.ways[end].take() {
            if step.from < token {
                reached = reached.max(end);
                found.extend(step.found.into_iter().rev());
                if let Some(notes) = &mut notes {
                    notes.splice(known..known, steps(step.rest));
                }
            }
            end = step.from;
        }
        reached
    }

    fn go_on_from(&mut self, at: usize) {
        let input = self.scan.input(at);
        for rest in leave_out(input) {
            self.take_step(at, rest.at(), rest, SmallVec::new(), None);
        }
        self.scan.refuel();
        if let Some(listing) = self.ways[at].as_mut().and_then(|step| step.listing.take()) {
            let next = self.scan.input(listing.next);
            self.read(at, next, |found| listing.further(next, found));
        }
        if may_begin(input) {
            self.read(at, input, |found| {
                expressions(input, |rest| rest.evidence() >= EVIDENT, found)
            });
            self.read_list(input);
        }
    }

    fn weight_at(&self, at: usize) -> i32 {
        self.ways[at].as_ref().map_or(0, |step| step.weight)
    }

    fn improves(&self, from: usize, end: usize, rest: Input<'_>) -> bool {
        self.ways[end]
            .as_ref()
            .is_none_or(|known| self.weight_at(from) + rest.weight() > known.weight)
    }

    fn take_step(
        &mut self,
        from: usize,
        end: usize,
        rest: Input<'a>,
        found: SmallVec<[Found; 1]>,
        listing: Option<Box<Listing>>,
    ) {
        if self.improves(from, end, rest) {
            let weight = self.weight_at(from) + rest.weight();
            self.ways[end] = Some(Step { from, weight, rest, found, listing });
        }
    }

    /// Tries as steps from the token `from` the expressions that `reader` finds at `input`.
    fn read(
        &mut self,
        from: usize,
        input: Input<'a>,
        reader: impl FnOnce(&mut dyn FnMut(Input<'a>, Expr)),
    ) {
        let mut by_end: Vec<(usize, Rivals<'a>)> = Vec::new();
        reader(&mut |rest, expr| {
            if rest.evidence() >= EVIDENT && !rest.is_inside_word() {
                let end = past_endings(rest).at();
                let known = by_end.iter().position(|(known, _)| *known == end);
                let index = known
                    .unwrap_or_else(|| (by_end.len(), by_end.push((end, Rivals::default()))).0);
                by_end[index].1.add(rest, expr);
            }
        });
        for (end, rivals) in &by_end {
            let best = &rivals.0[0];
            let Some(span) = self
                .improves(from, *end, best.rest)
                .then(|| span(input, *end, &best.expr))
                .flatten()
            else {
                continue;
            };
            let words = &self.scan.text[span.clone()];
            match (!best.rest.is_impossible())
                .then(|| decide(self.context, rivals, words, Mismatch::Alternative))
            {
                Some(Ok((value, index))) => {
                    let chosen = &rivals.0[index];
                    let listing = Listing::after(self.scan.input(*end), &chosen.expr).map(Box::new);
                    self.take_step(from, *end, chosen.rest, smallvec![(span, value)], listing);
                }
                Some(Err(error)) if may_be_pieces(&best.expr, &error) => {}
                // Half of an impossible date or time is no answer.
                _ => self.take_step(from, *end, best.rest, SmallVec::new(), None),
            }
        }
    }

    /// Tries as one step the dates of a list that share their month or year.
    fn read_list(&mut self, input: Input<'a>) -> Option<()> {
        let mut entries = listed_entries(input)?;
        let last = entries.last()?;
        // A last date that needs no other may be the start of something longer.
        let rest = if last.borrows { last.rest } else { entries.pop()?.start };
        let rest = as_expression(input, rest)?;
        let found = |Entry { start, rest, expr, .. }| {
            let span = span(start, past_endings(rest).at(), &expr)?;
            let mut alone = Rivals::default();
            alone.add(rest, expr);
            let (value, _) =
                decide(self.context, &alone, &self.scan.text[span.clone()], Mismatch::Alternative)
                    .ok()?;
            Some((span, value))
        };
        let found = entries
            .into_iter()
            .map(found)
            .collect::<Option<_>>()
            .filter(|_| !rest.is_impossible())?;
        self.take_step(input.at(), past_endings(rest).at(), rest, found, None);
        Some(())
    }
}

/// Whether an expression that has no value may as well be several.
fn may_be_pieces(expr: &Expr, error: &Error) -> bool {
    match expr {
        Expr::Recurrence(schedule) => schedule.patterns.len() > 1,
        Expr::Range(_) => !is_impossible(error),
        Expr::Moment(_) | Expr::Duration(_) => false,
    }
}

/// No expression begins inside a word or a number.
fn may_begin(input: Input<'_>) -> bool {
    let token = input.token();
    let is_ending = token.attachments != 0 && token.attachments & !JOINS_LEFT == 0;
    let follows_mark = token.tight
        && input.has_any(any![Digits, Number, Multiplier])
        && input.previous_token(1).is_some_and(|mark| mark.kinds == any![OrdinalMark]);
    input.has_any(BEGINS) && !is_ending && !follows_mark
}

/// An ending belongs to its word.
fn past_endings(mut rest: Input<'_>) -> Input<'_> {
    let is_ending =
        |sense: Sense| GLUE.has(sense.kind) && sense.is(Sense::AFTER) && sense.kind != Kind::Comma;
    while rest.is_tight()
        && (!ends_word(rest.scan.text, rest.token().start) || rest.token().attachments & FREE == 0)
        && let Some((after, _)) = rest.take_if(is_ending)
    {
        rest = after;
    }
    rest
}

/// The bytes of a match without the glue before it, unless they are a part of something else.
fn span(input: Input<'_>, end: usize, expr: &Expr) -> Option<Range<usize>> {
    let (text, tokens) = (input.scan.text, input.scan.tokens);
    let is_plain_moment = matches!(expr, Expr::Moment(moment) if !matches!(moment.anchor, Anchor::Offset(_) | Anchor::Derived(_) | Anchor::Window(_)));
    let is_glue = |at: usize| {
        let kinds = tokens[at].kinds;
        let is_word_part = tokens[at + 1].tight && !ends_word(text, tokens[at].end());
        !is_word_part
            && !input.scan.input(at).holds(NAMES)
            && (GLUE.includes(kinds) || is_plain_moment && kinds.meets(GLUE) && !kinds.meets(NAMES))
    };
    let first = (input.at()..end).find(|&at| !is_glue(at)).unwrap_or(input.at());
    let span = tokens[first].start..tokens[end - 1].end();
    // A timestamp is one whatever touches it, in a file's name too.
    let is_open = |at: usize| !tokens[at].kinds.meets(any![Timestamp, Interval]);
    let before = if is_open(first) { &text[..span.start] } else { "" };
    let after = if is_open(end - 1) { &text[span.end..] } else { "" };
    let is_own = stands_alone(before, &text[span.clone()], after)
        && !is_name(text, input.scan.input(first), end - first);
    (is_own && span.len() <= MAX_BYTES).then_some(span)
}
