//! Reading a whole text: every word must be understood.

mod compact;
mod decide;
mod notation;
#[cfg(test)]
mod tests;

use period_calendar::internal::{error, with_span};
use period_calendar::{Error, ErrorKind, Grain, Span};

pub(crate) use self::decide::{decide, is_impossible};
pub use self::notation::rfc3339;
use crate::grammar::refusal::{self, trimmed};
use crate::grammar::{
    Grammar, Rivals, Scan, best_reading, covering, duration, past_closing_words, scan_whole,
};
use crate::language::Context;
use crate::resolve::{self, Mismatch, Value};

/// Reads an expression of any kind.
#[inline]
pub fn parse(context: Context<'_>, text: &str) -> Result<Value, Error> {
    match rfc3339(context.settings.zone, text) {
        Some(period) => Ok(Value::Period(period)),
        None => parse_by_grammar(context, text),
    }
}

fn parse_by_grammar(context: Context<'_>, text: &str) -> Result<Value, Error> {
    let read = scan_whole(context.grammar(), text, |scan| {
        let mut rivals = Rivals::default();
        covering(scan, &mut rivals)?;
        let decided = decide(context, &rivals, &text[scan.words()], Mismatch::Error);
        decided.map(|(value, _)| value).map_err(|error| with_span(error, scan.words()))
    });
    match &read {
        Ok(Value::Period(period))
            if context.settings.strict && !period.alternatives().is_empty() =>
        {
            Err(with_span(refusal::ambiguous(period), trimmed(text)))
        }
        Ok(_) => read,
        Err(_) => notation::iso_duration(context, text)
            .map(|read| read.map(|(span, grain)| Value::Duration(span, grain)))
            .or_else(|| without_full_stop(text, |text| parse_by_grammar(context, text)))
            .unwrap_or(read),
    }
}

/// Reads a duration.
#[inline]
pub fn parse_duration(context: Context<'_>, text: &str) -> Result<(Span, Grain), Error> {
    match compact::duration(&context.language.lexicon, text) {
        Some((span, unit)) => Ok((span, unit.grain())),
        None => duration_by_grammar(context, text),
    }
}

fn duration_by_grammar(context: Context<'_>, text: &str) -> Result<(Span, Grain), Error> {
    let grammar = Grammar { wants_duration: true, ..context.grammar() };
    scan_whole(grammar, text, |scan| whole_duration(context, scan)).or_else(|refusal| {
        let shortened = || without_full_stop(text, |text| duration_by_grammar(context, text));
        notation::iso_duration(context, text).or_else(shortened).unwrap_or_else(|| {
            let is_date = refusal.kind() == ErrorKind::Syntax
                && best_reading(context.grammar(), text).is_ok();
            let wrong_kind =
                || error(ErrorKind::WrongKind, "this is a date or a time, not a duration");
            Err(if is_date { with_span(wrong_kind(), trimmed(text)) } else { refusal })
        })
    })
}

/// A closing full stop may have made the last word an abbreviation of something else.
#[cold]
fn without_full_stop<T>(
    text: &str,
    read: impl Fn(&str) -> Result<T, Error>,
) -> Option<Result<T, Error>> {
    let words =
        text.trim_end().strip_suffix('.').filter(|words| words.ends_with(char::is_alphabetic))?;
    Some(read(words)).filter(Result::is_ok)
}

fn whole_duration<'a>(context: Context<'_>, scan: &'a Scan<'a>) -> Result<(Span, Grain), Error> {
    let read = duration(scan.input(0), Some(context.settings.bare_unit));
    match read.map(|(rest, length)| (past_closing_words(rest), length)) {
        Ok((rest, length)) if rest.is_at_end() => {
            resolve::length(context.frame(), length).map_err(|error| with_span(error, scan.words()))
        }
        Ok((rest, _)) => Err(refusal::unfitting(scan, rest.at())),
        Err(_) => Err(refusal::unfitting(scan, 0)),
    }
}
