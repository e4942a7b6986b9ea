//! How the words of a text were read.

use std::ops::Range;

use crate::grammar::expression;
use crate::lex::{Lexer, Run, Stop, Token};
use crate::lexicon::{Kind, Sense};
use crate::read::{MAX_BYTES, whole};
use crate::{Context, Lexicon};

/// The words of a text and how they fit together.
#[derive(Debug)]
pub struct Explanation {
    /// The bytes of each word, with its meanings as a locale file names them.
    pub words: Vec<(Range<usize>, Vec<String>)>,
    /// What the grammar made of them, if it read them all.
    pub structure: Option<String>,
}

/// Explains a text, whether or not it is understood.
pub fn explain(context: Context<'_>, text: &str) -> Explanation {
    let lexer = Lexer {
        lexicon: context.lexicon,
        text: &text[..text.floor_char_boundary(MAX_BYTES)],
        stops_at_paragraph: false,
    };
    let (mut words, mut run, mut at) = (Vec::new(), Run::default(), 0);
    loop {
        let stop = lexer.run(at, MAX_BYTES, &mut run);
        let read = run.tokens.iter().filter(|token| !token.kinds.has(Kind::End));
        words
            .extend(read.map(|token| (token.start..token.end(), meanings(context.lexicon, token))));
        match (stop, words.last()) {
            (Stop::Unknown, Some((span, _))) => at = span.end,
            _ => break,
        }
    }
    Explanation {
        words,
        structure: whole(context, text, expression, |expr, _| Ok(format!("{expr:?}"))).ok(),
    }
}

fn meanings(lexicon: &Lexicon, token: &Token) -> Vec<String> {
    if let Some(kind) =
        [Kind::Digits, Kind::ZoneName].into_iter().find(|&kind| token.kinds.has(kind))
    {
        return vec![lexicon.name_of(Sense::new(kind, 0))];
    }
    let readings =
        lexicon.vocabulary.senses[token.senses()].chunk_by(|sense, _| sense.is(Sense::CONTINUES));
    let usable = readings.filter(|reading| reading[0].attachment & token.attachments != 0);
    usable
        .map(|reading| {
            reading.iter().map(|&sense| lexicon.name_of(sense)).collect::<Vec<_>>().join(" ")
        })
        .collect()
}
