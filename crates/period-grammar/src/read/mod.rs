//! Reading a whole text: every word must be understood.

mod notation;
mod refusal;

use std::ops::Range;

use period_calendar::internal::{error, set_expression, with_span};
use period_calendar::{Error, ErrorKind, Grain, Period, Span};
use time::OffsetDateTime;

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
pub fn parse(context: Context<'_>, text: &str) -> Result<Value, Error> {
    if let Some(period) = notation::rfc3339(context, text) {
        return Ok(Value::Period(period));
    }
    let resolved = |expr: &Expr| {
        value(context, expr, text.trim(), false).map_err(|error| with_span(error, trimmed(text)))
    };
    let value = match whole(context, text, expression, resolved) {
        Ok(value) => value?,
        Err(refusal) => notation::fallback(context, text).unwrap_or(Err(refusal))?,
    };
    match &value {
        Value::Period(period) if context.settings.strict && !period.alternatives().is_empty() => {
            Err(with_span(refusal::ambiguous(period), trimmed(text)))
        }
        _ => Ok(value),
    }
}

/// Reads a duration.
pub fn parse_duration(context: Context<'_>, text: &str) -> Result<(Span, Grain), Error> {
    let bare_unit = Some(context.settings.bare_unit);
    let measured = |amount: &Amount| {
        resolve::length(context, *amount).map_err(|error| with_span(error, trimmed(text)))
    };
    whole(context, text, |input| duration(input, bare_unit), measured).unwrap_or_else(|refusal| {
        notation::iso_duration(context, text).unwrap_or_else(|| {
            let is_date = refusal.kind() == ErrorKind::Syntax
                && whole(context, text, expression, |_| ()).is_ok();
            let wrong_kind =
                || error(ErrorKind::WrongKind, "this is a date or a time, not a duration");
            Err(if is_date { with_span(wrong_kind(), trimmed(text)) } else { refusal })
        })
    })
}

/// Reads the text that a phrase stands for.
pub(crate) fn definition(lexicon: &Lexicon, text: &str) -> Result<Expr, Error> {
    let context =
        Context { lexicon, settings: &Settings::default(), now: OffsetDateTime::UNIX_EPOCH };
    match whole(context, text, expression, Expr::clone)? {
        expr @ (Expr::Moment(_) | Expr::Range(_)) => Ok(expr),
        _ => Err(error(ErrorKind::WrongKind, "a phrase stands for a date, a time or a range")),
    }
}

/// The value of an expression that was written as `words`.
#[inline]
pub(crate) fn value(
    context: Context<'_>,
    expr: &Expr,
    words: &str,
    searching: bool,
) -> Result<Value, Error> {
    if let Expr::Duration(amount) = expr {
        return resolve::length(context, *amount).map(|(span, grain)| Value::Duration(span, grain));
    }
    let mut period = resolve::period(context, expr, searching)?;
    set_expression(&mut period, words);
    Ok(Value::Period(period))
}

/// Runs `parser` over all of the text, and hands its result to `then`.
#[inline]
pub(crate) fn whole<T, U>(
    context: Context<'_>,
    text: &str,
    parser: impl for<'a> Fn(Input<'a>) -> Res<'a, T>,
    then: impl FnOnce(&T) -> U,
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
            Ok(then(parsed))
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
