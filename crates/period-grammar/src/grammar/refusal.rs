//! The errors for text that is not understood.

use period_calendar::internal::{error, with_span, with_suggestion};
use period_calendar::{Error, ErrorKind, Period};
use time::format_description::well_known::Rfc3339;

use super::input::Scan;
use crate::lex::{Lexer, Token};
use crate::lexicon::any;
use crate::lexicon::meaning::CLAIMS;
use crate::suggest::nearest;

#[cold]
pub(crate) fn too_long(text: &str) -> Error {
    with_span(
        error(ErrorKind::Limit, "the text is over the limit of 4 KiB for one expression"),
        0..text.len(),
    )
}

/// Words as a message quotes them: short, and with no control character.
fn quoted(words: &str) -> String {
    const MOST: usize = 40;
    let shown = words
        .chars()
        .take(MOST)
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() });
    format!(
        "`{}{}`",
        shown.collect::<String>(),
        if words.chars().count() > MOST { "…" } else { "" }
    )
}

/// For a word that the lexicon lacks, or knows only as no part of a date.
#[cold]
pub(crate) fn unknown_word(lexer: Lexer<'_>, token: &Token) -> Error {
    let word = &lexer.text[token.start..token.end()];
    let (vocabulary, mut folded) = (&lexer.lexicon.vocabulary, String::new());
    vocabulary.folding.write_key(word, &mut folded);
    // Nearly any three letters are close to some zone's abbreviation.
    let words = vocabulary
        .keys
        .lines()
        .zip(&vocabulary.entries)
        .filter(|(_, entry)| !CLAIMS.union(any![Abbreviation]).includes(entry.kinds));
    let closest = nearest(&folded, words.map(|(key, _)| key)).and_then(|closest| {
        let mut entries = vocabulary.keys.lines().zip(lexer.lexicon.spellings());
        entries.find(|&(key, _)| key == closest).map(|(_, spelling)| spelling)
    });
    let unknown =
        format!("unknown {} {}", if token.is_word { "word" } else { "sign" }, quoted(word));
    let refusal = match closest {
        Some(known) => with_suggestion(
            error(ErrorKind::UnknownWord, format!("{unknown}; did you mean `{known}`?")),
            known.to_owned(),
        ),
        None => error(ErrorKind::UnknownWord, unknown),
    };
    with_span(refusal, token.start..token.end())
}

/// For known words of which the grammar read only the first `read`.
#[cold]
pub(crate) fn unfitting(scan: &Scan<'_>, read: usize) -> Error {
    let words = &scan.tokens[..scan.tokens.len() - 1];
    let (Some(next), Some(last)) = (words.get(read), words.last()) else {
        return with_span(error(ErrorKind::Empty, "the text is empty"), trimmed(scan.text));
    };
    if let Some(fault) =
        scan.fault.get().filter(|fault| fault.span.1 > next.start || fault.kind == ErrorKind::Limit)
    {
        return with_span(error(fault.kind, fault.cause), fault.span.0..fault.span.1);
    }
    let rest = quoted(&scan.text[next.start..last.end()]);
    let message = match read {
        0 => format!("{rest} is not a whole date, time or duration"),
        _ => format!("{rest} does not fit with what comes before it"),
    };
    with_span(error(ErrorKind::Syntax, message), next.start..last.end())
}

/// Names the readings of a value that has alternatives.
#[cold]
pub(crate) fn ambiguous(period: &Period) -> Error {
    let written =
        |period: &Period| match period.recurrence().and_then(|recurrence| recurrence.rule()) {
            Some(rule) => format!("{rule} from {}", side(period.local_start())),
            None if period.kind() == period_calendar::Kind::Period => {
                format!("{}/{}", side(period.local_start()), side(period.local_end()))
            }
            None => side(period.local_start()),
        };
    let others = period
        .alternatives()
        .iter()
        .map(|other| format!(" or {} ({})", written(other.value()), other.reason()));
    error(
        ErrorKind::Ambiguous,
        format!("this could be {}{}", written(period), others.collect::<String>()),
    )
}

fn side(at: Option<time::OffsetDateTime>) -> String {
    at.map_or("..".to_owned(), |at| at.format(&Rfc3339).unwrap_or_else(|_| at.to_string()))
}

/// The bytes of the text without the white space around it.
pub(crate) fn trimmed(text: &str) -> std::ops::Range<usize> {
    let end = text.trim_end().len();
    end - text.trim().len()..end
}
