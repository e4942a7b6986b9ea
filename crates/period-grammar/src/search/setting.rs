//! What the words beyond a run tell about the numbers in it.

use crate::grammar::Setting;
use crate::lex::{Lexer, Run, Stop, Token};
use crate::lexicon::{Kind, Sense, any};

/// How many bytes on each side of a run are searched for a word such as "won", and for one such as "postponed".
const CONTEST_REACH: usize = 80;
const MOVE_REACH: usize = 24;
/// How many words a street's name may have before its marker.
const NAME_WORDS: usize = 2;

pub(super) fn setting(lexer: Lexer<'_>, run: &Run) -> Setting {
    let is_pair = |tokens: &[Token]| {
        tokens[0].digits > 0
            && tokens[1].kinds.meets(any![Dash, Colon, Slash, To])
            && tokens[2].digits > 0
    };
    Setting {
        is_prose: true,
        tells_of_contest: run.tokens.windows(3).any(is_pair)
            && sentence_mentions(Kind::Contest, CONTEST_REACH, lexer, run),
        tells_of_move: run.mentions.has(Kind::From)
            && run.mentions.meets(any![To, On, Until, For])
            && run.tokens.len() > 4
            && sentence_mentions(Kind::Moved, MOVE_REACH, lexer, run),
        precedes_name: precedes_name(lexer, run),
    }
}

fn sentence_mentions(kind: Kind, reach: usize, lexer: Lexer<'_>, run: &Run) -> bool {
    let (text, first, last) =
        (lexer.text, run.tokens[0].start, run.tokens[run.tokens.len() - 1].start);
    let ends_sentence = |c| matches!(c, '.' | '!' | '?' | '\n' | '。');
    let before = &text[text.ceil_char_boundary(first.saturating_sub(reach))..first];
    let after = &text[last..text.floor_char_boundary(last + reach)];
    let sides = [before.rsplit(ends_sentence).next(), after.split(ends_sentence).next()];
    run.mentions.has(kind)
        || sides
            .into_iter()
            .flatten()
            .any(|side| mentions(kind, Lexer::new(lexer.lexicon, side, false)))
}

fn mentions(kind: Kind, lexer: Lexer<'_>) -> bool {
    let (mut run, mut at) = (Run::default(), 0);
    while lexer.run(at, usize::MAX, &mut run) == Stop::Unknown && !run.mentions.has(kind) {
        at = run.tokens[run.tokens.len() - 1].end();
    }
    run.mentions.has(kind)
}

/// Whether the run ends in a number, after which come a name and its marker: "10 Mill Lane".
fn precedes_name(lexer: Lexer<'_>, run: &Run) -> bool {
    let [.., number, mut word] = run.tokens[..] else { return false };
    let mut next = Run::default();
    for _ in 0..NAME_WORDS {
        if number.digits == 0 || word.kinds != any![Unknown] || !word.is_word {
            return false;
        }
        lexer.run(word.end(), 1, &mut next);
        word = next.tokens[0];
        let senses = &lexer.lexicon.vocabulary.senses[word.senses()];
        if senses.iter().any(|sense| sense.kind == Kind::Name && sense.is(Sense::AFTER)) {
            return true;
        }
    }
    false
}
