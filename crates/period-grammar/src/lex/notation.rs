//! One token for what a program wrote.

use super::{Lexer, Run, SPLITS, Token};
use crate::lexicon::{Kind, Kinds, any};
use crate::notation::{self, Doubt, Notation};

impl Lexer<'_> {
    /// Pushes the token of the notation at `at`, and gives its end.
    #[inline(never)]
    pub(super) fn notation(self, at: usize, tight: bool, run: &mut Run) -> Option<usize> {
        let scan =
            |end| notation::scan(&self.text[..at], &self.text[at..end], self.stops_at_paragraph);
        let mut found = scan(self.text.len())?;
        if let Some((length, doubt)) = found.doubt
            && self.word_kinds(at + found.length).meets(match doubt {
                Doubt::Count => any![Unit],
                Doubt::Clock => any![Meridiem, OClock],
            })
        {
            found = scan(at + length)?;
        }
        let kind = if matches!(found.notation, Notation::Interval(_)) {
            Kind::Interval
        } else {
            Kind::Timestamp
        };
        run.tokens.push(Token::new(kind, at, at + found.length, tight));
        run.mentions = run.mentions.union(Kinds::only(kind));
        Some(at + found.length)
    }

    /// What the word after `at` may be, unless it is a single letter.
    fn word_kinds(self, at: usize) -> Kinds {
        let (start, mut run) = (self.gap(at).end, Run::default());
        let end = self
            .char_at(start)
            .and_then(|first| self.word(start, first, false, None, &mut run, &mut { SPLITS }));
        end.and(run.tokens.first())
            .filter(|token| !token.is_symbol)
            .map_or(Kinds::NONE, |token| token.kinds)
    }
}
