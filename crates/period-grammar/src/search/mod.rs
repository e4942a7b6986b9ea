//! Finding expressions in running text.
//!
//! The lexer gives runs of known words. The grammar is tried at each word of a run, and what it reads counts if
//! there is enough evidence for it and it is no part of something else.

mod prefilter;
mod surroundings;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use self::prefilter::Prefilter;
use self::surroundings::{drop_word_parts, ends_word, is_name, is_price, stands_alone};
use crate::Context;
use crate::expr::{Anchor, Expr};
use crate::grammar::{
    BEGINS, Entry, GLUE, Input, Listing, Scan, expression, listed_entries, may_hold_expression,
    may_list_dates, separable_start,
};
use crate::lex::{Lexer, Run, Stop};
use crate::lexicon::meaning::attachment::{FREE, JOINS_LEFT};
use crate::lexicon::{Kind, Sense, any};
use crate::read::{MAX_BYTES, Value, value};

/// An expression starts in the first half of a run this long, which bounds the work for each word.
const RUN_TOKENS: usize = 128;

type Found = (Range<usize>, Value);

/// The expressions of a text with their bytes, in order.
pub struct Finder<'a> {
    context: Context<'a>,
    lexer: Lexer<'a>,
    run: Run,
    /// The tokens of the run at which an expression may yet start.
    starts: Range<usize>,
    stop: Option<Stop>,
    /// The place of the last word of substance that the prefilter found.
    goal: Option<usize>,
    listing: Option<Listing>,
    /// The further dates of a list, last first.
    listed: Vec<Found>,
}

/// Searches a text. No expression crosses a blank line.
pub fn find<'a>(context: Context<'a>, text: &'a str) -> Finder<'a> {
    let lexer = Lexer { lexicon: context.lexicon, text, stops_at_paragraph: true };
    Finder {
        context,
        lexer,
        run: Run::default(),
        starts: 0..0,
        stop: None,
        goal: None,
        listing: None,
        listed: Vec::new(),
    }
}

impl Iterator for Finder<'_> {
    type Item = (Range<usize>, Value);

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(found) = self.listed.pop() {
            return Some(found);
        }
        loop {
            while let Some(start) = self.starts.next() {
                let token = &self.run.tokens[start];
                let is_ending = token.attachments != 0 && token.attachments & !JOINS_LEFT == 0;
                let follows_mark = token.tight
                    && token.kinds.meets(any![Digits, Number, Multiplier])
                    && self.run.tokens[start - 1].kinds == any![OrdinalMark];
                if !token.kinds.meets(BEGINS)
                    || is_ending
                    || follows_mark
                    || is_price(self.lexer.text, token)
                {
                    continue;
                }
                if let Some((end, found)) = self.read_at(start) {
                    self.starts.start = end;
                    if found.is_some() {
                        return found;
                    }
                }
            }
            self.next_run()?;
        }
    }
}

impl Finder<'_> {
    fn next_run(&mut self) -> Option<()> {
        let tokens = &self.run.tokens;
        let mut at = match self.stop {
            None => 0,
            Some(Stop::End) => return None,
            Some(Stop::Full) => tokens[self.starts.start].start,
            Some(Stop::Unknown | Stop::Paragraph) => tokens[tokens.len() - 1].end(),
        };
        if self.goal.is_none_or(|goal| goal < at) {
            let lexicon = self.context.lexicon;
            let Some((start, goal)) =
                lexicon.prefilter().next(&lexicon.vocabulary.folding, self.lexer.text, at)
            else {
                self.stop = Some(Stop::End);
                return None;
            };
            (at, self.goal) = (start, Some(goal));
        }
        let stop = self.lexer.run(at, RUN_TOKENS, &mut self.run);
        (self.stop, self.listing) = (Some(stop), None);
        drop_word_parts(self.lexer.text, &mut self.run.tokens);
        let count = if stop == Stop::Full { RUN_TOKENS / 2 } else { self.run.tokens.len() - 1 };
        self.starts = if may_hold_expression(self.run.mentions) { 0..count } else { count..count };
        Some(())
    }

    /// The token after the words that belong together here, and their value if they have one.
    fn read_at(&mut self, start: usize) -> Option<(usize, Option<Found>)> {
        let scan = Scan::new(self.context, self.lexer.text, &self.run, true);
        let input = scan.input(start);
        let parsed = expression(input)
            .ok()
            .filter(|(rest, expr)| expr.is_evident() && !rest.is_inside_word());
        let further =
            self.listing.as_ref().filter(|listing| listing.next == start).and_then(|listing| {
                let (rest, item) = listing.further(input).ok()?;
                parsed
                    .as_ref()
                    .is_none_or(|(other, _)| other.at() <= rest.at())
                    .then_some((rest, item))
            });
        let parsed = further.or(parsed);
        let rest = parsed.as_ref().map(|(rest, _)| *rest);
        if may_list_dates(input, rest)
            && let Some((end, mut listed)) = self.listed_at(input, rest)
        {
            let first = listed.pop();
            self.listed = listed;
            return Some((end, first));
        }
        // Half of an impossible date or time is no answer.
        if let Some(fault) = scan.fault.get().filter(|fault| fault.span.0 == input.token().start) {
            let end = self
                .run
                .tokens
                .partition_point(|token| token.start < fault.span.1)
                .min(self.run.tokens.len() - 1);
            if parsed.as_ref().is_none_or(|(rest, _)| rest.at() < end) {
                return Some((end.max(start + 1), None));
            }
        }
        let (rest, expr) = parsed?;
        let (end, found) = self.found(input, rest, &expr)?;
        if found.is_some() {
            self.listing = Listing::after(scan.input(end), expr);
        } else if let Some((rest, first)) = separable_start(input, &expr) {
            return self.found(input, rest, &first);
        }
        Some((end, found))
    }

    /// The dates of a list that goes on past `rest`, last first, and the token at which the search goes on.
    fn listed_at(&self, input: Input<'_>, rest: Option<Input<'_>>) -> Option<(usize, Vec<Found>)> {
        let mut dates = listed_entries(input)?;
        let last =
            dates.last().filter(|last| rest.is_none_or(|rest| rest.at() < last.rest.at()))?;
        // A last date that needs no other may be the start of something longer.
        let end = if last.borrows { last.rest.at() } else { dates.pop()?.start.at() };
        let found = |Entry { start, rest, expr, .. }| self.found(start, rest, &expr)?.1;
        Some((end, dates.into_iter().rev().map(found).collect::<Option<_>>()?))
    }

    fn found(
        &self,
        input: Input<'_>,
        mut rest: Input<'_>,
        expr: &Expr,
    ) -> Option<(usize, Option<Found>)> {
        let (text, tokens) = (self.lexer.text, &self.run.tokens);
        // An ending belongs to its word.
        while rest.is_tight()
            && (!ends_word(text, tokens[rest.at() - 1].end())
                || rest.token().attachments & FREE == 0)
            && let Some((after, _)) = rest.take_if(|sense| {
                GLUE.has(sense.kind) && sense.is(Sense::AFTER) && sense.kind != Kind::Comma
            })
        {
            rest = after;
        }
        let is_moved = matches!(expr, Expr::Moment(moment) if matches!(moment.anchor, Anchor::Offset(_) | Anchor::Derived(_) | Anchor::Window(_)));
        let is_glue = |at: &usize| {
            let kinds = tokens[*at].kinds;
            let is_word_part = tokens[at + 1].tight && !ends_word(text, tokens[*at].end());
            let is_plain_moment = matches!(expr, Expr::Moment(_))
                && !is_moved
                && kinds.meets(GLUE)
                && !kinds.meets(crate::grammar::NAMES);
            !is_word_part && (GLUE.includes(kinds) || is_plain_moment)
        };
        let first = (input.at()..rest.at()).find(|at| !is_glue(at)).unwrap_or(input.at());
        let span = tokens[first].start..tokens[rest.at() - 1].end();
        let is_other_thing = !stands_alone(text, span.clone())
            || is_name(text, input.scan.input(first), rest.at() - first);
        if span.len() > MAX_BYTES || is_other_thing {
            return None;
        }
        let value = value(self.context, expr, &text[span.clone()], true).ok();
        Some((rest.at(), value.map(|value| (span, value))))
    }
}
