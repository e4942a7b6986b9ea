//! Reading a whole text: every word must be understood.

mod compact;
mod notation;
mod refusal;
#[cfg(test)]
mod tests;

use std::ops::Range;

use period_calendar::internal::{error, set_expression, with_span};
use period_calendar::{Error, ErrorKind, Grain, Period, Span};
use time::OffsetDateTime;

pub use self::notation::rfc3339;
use crate::expr::{Amount, Expr};
use crate::grammar::{Input, Res, Scan, duration, expression, past_closing_words};
use crate::lex::{Lexer, Run, Stop};
use crate::{Context, Lexicon, Settings, resolve};

pub(crate) const MAX_BYTES: usize = 4096;

/// What an expression means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// An instant, a period or a recurrence.
    Period(Period),
    /// A length, with the finest unit that was said.
    Duration(Span, Grain),
}

/// Reads an expression of any kind.
#[inline]
pub fn parse(context: Context<'_>, text: &str) -> Result<Value, Error> {
    match rfc3339(context.settings.zone, text) {
        Some(period) => Ok(Value::Period(period)),
        None => parse_by_grammar(context, text),
    }
}

fn parse_by_grammar(context: Context<'_>, text: &str) -> Result<Value, Error> {
    let read = whole(context, text, expression, |expr, words| value(context, expr, words, false));
    match &read {
        Ok(Value::Period(period))
            if context.settings.strict && !period.alternatives().is_empty() =>
        {
            Err(with_span(refusal::ambiguous(period), trimmed(text)))
        }
        Ok(_) => read,
        Err(_) => notation::fallback(context, text)
            .or_else(|| without_full_stop(text, |text| parse_by_grammar(context, text)))
            .unwrap_or(read),
    }
}

/// Reads a duration.
#[inline]
pub fn parse_duration(context: Context<'_>, text: &str) -> Result<(Span, Grain), Error> {
    match compact::duration(context.lexicon, text) {
        Some((span, unit)) => Ok((span, unit.grain())),
        None => duration_by_grammar(context, text),
    }
}

fn duration_by_grammar(context: Context<'_>, text: &str) -> Result<(Span, Grain), Error> {
    let bare_unit = Some(context.settings.bare_unit);
    let measured = |amount: &Amount, _: &str| resolve::length(context, *amount);
    whole(context, text, |input| duration(input, bare_unit), measured).or_else(|refusal| {
        let shortened = || without_full_stop(text, |text| duration_by_grammar(context, text));
        notation::iso_duration(context, text).or_else(shortened).unwrap_or_else(|| {
            let is_date = refusal.kind() == ErrorKind::Syntax
                && whole(context, text, expression, |_, _| Ok(())).is_ok();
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

/// Reads the text that a phrase stands for.
pub(crate) fn definition(lexicon: &Lexicon, text: &str) -> Result<Expr, Error> {
    let context =
        Context { lexicon, settings: &Settings::default(), now: OffsetDateTime::UNIX_EPOCH };
    match whole(context, text, expression, |expr, _| Ok(expr.clone()))? {
        expr @ (Expr::Moment(_) | Expr::Range(_)) => Ok(expr),
        _ => Err(error(ErrorKind::WrongKind, "a phrase stands for a date, a time or a range")),
    }
}

/// The value of an expression that was written as `words`.
#[inline(always)]
pub(crate) fn value(
    context: Context<'_>,
    expr: &Expr,
    words: &str,
    searching: bool,
) -> Result<Value, Error> {
    if let Expr::Duration(amount) = expr {
        return resolve::length(context, *amount).map(|(span, grain)| Value::Duration(span, grain));
    }
    let mut value = resolve::period(context, expr, searching).map(Value::Period);
    if let Ok(Value::Period(period)) = &mut value {
        set_expression(period, words);
    }
    value
}

/// Runs `parser` over all of the text, and hands its result and the words to `then`.
#[inline(always)]
pub(crate) fn whole<T, U>(
    context: Context<'_>,
    text: &str,
    parser: impl for<'a> Fn(Input<'a>) -> Res<'a, T>,
    then: impl FnOnce(&T, &str) -> Result<U, Error>,
) -> Result<U, Error> {
    if text.len() > MAX_BYTES {
        return Err(refusal::too_long(text));
    }
    let (lexer, mut run) =
        (Lexer { lexicon: context.lexicon, text, stops_at_paragraph: false }, Run::default());
    if lexer.run(0, MAX_BYTES, &mut run) != Stop::End {
        return Err(refusal::unknown_word(lexer, &run));
    }
    let scan = Scan::new(context, text, &run, false);
    match &parser(scan.input(0)) {
        Ok((rest, parsed)) if rest.is_at_end() || past_closing_words(*rest).is_at_end() => {
            let words = run.tokens[0].start..run.tokens[run.tokens.len() - 2].end();
            then(parsed, &text[words.clone()]).map_err(|error| with_span(error, words))
        }
        Ok((rest, _)) => Err(refusal::unfitting(&scan, &run, past_closing_words(*rest).at())),
        Err(_) => Err(refusal::unfitting(&scan, &run, 0)),
    }
}

/// The bytes of the text without the white space around it.
fn trimmed(text: &str) -> Range<usize> {
    let end = text.trim_end().len();
    end - text.trim().len()..end
}
