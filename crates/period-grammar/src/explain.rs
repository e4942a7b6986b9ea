//! How the words of a text were read.

use std::ops::Range;

use crate::grammar::{MAX_BYTES, Rivals, covering, scan_whole, steps};
use crate::language::Context;
use crate::lex::{Lexer, Run, Stop, Token};
use crate::lexicon::{Kind, Lexicon, Sense};
use crate::read::decide;
use crate::resolve::Mismatch;
use crate::search;

/// The words of a text and how they fit together.
#[derive(Debug)]
pub struct Explanation {
    /// The bytes of each word, with its meanings as a locale file names them.
    pub words: Vec<(Range<usize>, Vec<String>)>,
    /// What the grammar made of them, if it read them all.
    pub structure: Option<String>,
    /// The readings that competed and the cues that held for them, line by line. Where no reading covers the text,
    /// how a search reads it.
    pub readings: Vec<String>,
}

/// Explains a text, whether or not it is understood.
pub fn explain(context: Context<'_>, text: &str) -> Explanation {
    let (lexicon, start) =
        (&context.language.lexicon, &text[..text.floor_char_boundary(MAX_BYTES)]);
    let lexer = Lexer::new(lexicon, start, false);
    let (mut words, mut run, mut at) = (Vec::new(), Run::default(), 0);
    loop {
        let stop = lexer.run(at, MAX_BYTES, &mut run);
        let read = run.tokens.iter().filter(|token| !token.kinds.has(Kind::End));
        words.extend(read.map(|token| (token.start..token.end(), meanings(lexicon, token))));
        match (stop, words.last()) {
            (Stop::Unknown, Some((span, _))) => at = span.end,
            _ => break,
        }
    }
    match whole_readings(context, text) {
        Some((structure, readings)) => Explanation { words, structure: Some(structure), readings },
        None => Explanation { words, structure: None, readings: in_running_text(context, start) },
    }
}

/// The chosen reading in one line, and each rival with its weight and its steps.
fn whole_readings(context: Context<'_>, text: &str) -> Option<(String, Vec<String>)> {
    let read = scan_whole(context.grammar(), text, |scan| {
        scan.keep_notes();
        let mut rivals = Rivals::default();
        covering(scan, &mut rivals)?;
        let chosen = decide(context, &rivals, text, Mismatch::Error).map_or(0, |(_, index)| index);
        let mut lines = Vec::new();
        for (index, rival) in rivals.0.iter().enumerate() {
            let role = if index == chosen { "chosen reading" } else { "other reading" };
            lines.push(format!("{role}, weight {}:", rival.rest.weight()));
            lines.extend(steps(rival.rest).iter().map(|step| format!("  {step}")));
        }
        let parts: Vec<_> =
            steps(rivals.0[chosen].rest).into_iter().map(|step| step.reading).collect();
        Ok((parts.join("; "), lines))
    });
    read.ok()
}

fn in_running_text(context: Context<'_>, text: &str) -> Vec<String> {
    let steps = search::explain(context, text);
    let heading = steps.first().map(|_| "as running text:".to_owned());
    heading.into_iter().chain(steps.iter().map(|step| format!("  {step}"))).collect()
}

fn meanings(lexicon: &Lexicon, token: &Token) -> Vec<String> {
    if let Some(kind) = [Kind::Digits, Kind::ZoneName, Kind::Timestamp, Kind::Interval]
        .into_iter()
        .find(|&kind| token.kinds.has(kind))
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
