//! The words inside a blocking phrase, which may belong to a date beside it: the month in "5 May we".

use super::{Lexer, Run, Token};
use crate::lexicon::{Kind, any};
use crate::text::{digit, is_letter};

impl Lexer<'_> {
    /// If the last token is a blocking phrase with a number beside it, puts its words in its place, marked as
    /// blocked. The cues then choose between the phrase and the date. Gives the place to go on from.
    #[inline(never)]
    pub(super) fn look_under_block(self, end: usize, run: &mut Run) -> usize {
        let [ref before @ .., block] = run.tokens[..] else { return end };
        if block.kinds != any![Block] || block.is_blocked {
            return end;
        }
        let follows_number =
            before.last().is_some_and(|last| last.kinds.meets(any![Digits, Ordinal, OrdinalMark]))
                || matches!(before, [.., number, of] if of.kinds.has(Kind::Of)
                && number.kinds.meets(any![Digits, Ordinal, OrdinalMark]))
                || matches!(before, [.., label, number] if label.kinds.has(Kind::MonthLabel)
                && number.kinds.meets(any![Number, Multiplier]));
        let precedes_number = self.char_at(self.gap(end).end).and_then(digit).is_some();
        if follows_number || precedes_number {
            run.tokens.pop();
            let inside = Self { text: &self.text[..end], ignores_blocks: true, ..self };
            inside.blocked_words(block, run);
        }
        end
    }

    fn blocked_words(self, block: Token, run: &mut Run) {
        let (first_token, mut at, mut tight) = (run.tokens.len(), block.start, block.tight);
        while let Some(first) = self.char_at(at) {
            let end = self.any_token(at, first, tight, run).unwrap_or_else(|| {
                let end = if is_letter(first) { self.word_end(at) } else { at + first.len_utf8() };
                run.tokens.push(Token { is_word: true, ..Token::new(Kind::Block, at, end, tight) });
                end
            });
            let gap = self.gap(end);
            (at, tight) = (gap.end, !gap.has_space);
        }
        run.tokens[first_token..].iter_mut().for_each(|token| token.is_blocked = true);
    }
}
