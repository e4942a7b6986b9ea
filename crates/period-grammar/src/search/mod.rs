//! Finding expressions in running text.
//!
//! The lexer gives runs of known words, and `cover` finds the best way to cover each run with expressions and with
//! words that are left out.

mod cover;
mod setting;
mod surroundings;
#[cfg(test)]
mod tests;

use std::ops::Range;

use self::cover::{Cover, Found};
use self::setting::setting;
use self::surroundings::drop_word_parts;
use crate::grammar::{Remark, Scan, may_hold_expression};
use crate::language::Context;
use crate::lex::{Lexer, Run, Stop};
use crate::notation::before_leading_words;
use crate::resolve::Value;

/// An expression starts in the first half of a run this long, which bounds the work for each word.
const RUN_TOKENS: usize = 128;

/// The expressions of a text with their bytes, in order.
pub struct Finder<'a> {
    context: Context<'a>,
    lexer: Lexer<'a>,
    run: Run,
    /// Where the next run begins, unless the text has ended.
    at: Option<usize>,
    /// The place of the last word of substance that the prefilter found.
    goal: Option<usize>,
    /// The matches of the last run that are yet to be given, last first.
    found: Vec<Found>,
    /// How each run was read, if an explanation was asked for.
    steps: Option<Vec<Remark>>,
}

/// Searches a text. No expression crosses a blank line.
pub fn find<'a>(context: Context<'a>, text: &'a str) -> Finder<'a> {
    let lexer = Lexer::new(&context.language.lexicon, text, true);
    Finder {
        context,
        lexer,
        run: Run::default(),
        at: Some(0),
        goal: None,
        found: Vec::new(),
        steps: None,
    }
}

/// In words, how a search reads each group of words in the text.
pub(crate) fn explain(context: Context<'_>, text: &str) -> Vec<Remark> {
    let mut finder = Finder { steps: Some(Vec::new()), ..find(context, text) };
    finder.by_ref().for_each(drop);
    finder.steps.unwrap_or_default()
}

impl Iterator for Finder<'_> {
    type Item = (Range<usize>, Value);

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() {
            self.read_run()?;
        }
        self.found.pop()
    }
}

impl Finder<'_> {
    fn read_run(&mut self) -> Option<()> {
        let (language, text) = (self.context.language, self.lexer.text);
        let mut at = self.at.take()?;
        if self.goal.is_none_or(|goal| goal < at) {
            let (start, goal) =
                language.prefilter().next(&language.lexicon.vocabulary.folding, text, at)?;
            (at, self.goal) = (at + before_leading_words(&text[at..start]), Some(goal));
        }
        let stop = self.lexer.run(at, RUN_TOKENS, &mut self.run);
        let last = self.run.tokens.len() - 1;
        let mut reached = if stop == Stop::Full { RUN_TOKENS / 2 } else { last };
        if may_hold_expression(self.run.mentions) {
            drop_word_parts(text, &mut self.run.tokens);
            reached = self.read_up_to(reached);
        }
        self.at = match stop {
            Stop::End => None,
            Stop::Full => Some(self.run.tokens[reached].start),
            Stop::Unknown | Stop::Paragraph => Some(self.run.tokens[last].end()),
        };
        Some(())
    }

    /// Takes the matches that start before this token, and gives the token at which the search goes on.
    #[inline(never)]
    fn read_up_to(&mut self, token: usize) -> usize {
        let mut scan = Scan::new(
            self.context.grammar(),
            self.lexer.text,
            &self.run,
            setting(self.lexer, &self.run),
        );
        if self.steps.is_some() {
            scan.keep_notes();
        }
        Cover::best(self.context, &scan).take_before(token, &mut self.found, self.steps.as_mut())
    }
}
