//! The value of the best reading that has one, with a close second as its alternative.

use period_calendar::internal::{push_alternative, set_expression, stamps};
use period_calendar::{Error, ErrorKind, Period, Reason};

use crate::expr::{Expr, Level};
use crate::grammar::{Rival, Rivals};
use crate::language::Context;
use crate::resolve::{self, Mismatch, Value};

/// A reading that weighs at most this much less than the winner is an alternative.
const CLOSE: i32 = 1;
/// One that weighs at most this much less stands in for a best reading that has no value.
const STAND_IN: i32 = 4;

/// Whether the words name a day or a time that does not exist. No other reading stands in for that.
pub(crate) fn is_impossible(error: &Error) -> bool {
    use ErrorKind::{InvalidDate, InvalidTime, OutOfRange, Unsupported};
    matches!(error.kind(), InvalidDate | InvalidTime | OutOfRange | Unsupported)
}

/// The value of `words`, and the index of the reading that gave it. The best reading must be possible.
#[inline(always)]
pub(crate) fn decide(
    context: Context<'_>,
    rivals: &Rivals<'_>,
    words: &str,
    mismatch: Mismatch,
) -> Result<(Value, usize), Error> {
    let best = value(context, &rivals.0[0].expr, words, mismatch);
    if rivals.0.len() == 1 {
        return best.map(|value| (value, 0));
    }
    among_several(best, &rivals.0, |expr| value(context, expr, words, mismatch))
}

#[inline(never)]
fn among_several(
    best: Result<Value, Error>,
    rivals: &[Rival<'_>],
    value: impl Fn(&Expr) -> Result<Value, Error>,
) -> Result<(Value, usize), Error> {
    let value = &value;
    let near = |first: usize, margin: i32| {
        let least = rivals[first].rest.weight() - margin;
        let others = rivals.iter().enumerate().skip(first + 1);
        others
            .filter(move |(_, rival)| rival.rest.weight() >= least && !rival.rest.is_impossible())
            .filter_map(move |(index, rival)| Some((value(&rival.expr).ok()?, index)))
    };
    let (mut chosen, index) = match best {
        Ok(value) => (value, 0),
        Err(error) if is_impossible(&error) || is_contradiction(&rivals[0].expr, &error) => {
            return Err(error);
        }
        Err(error) => near(0, STAND_IN).next().ok_or(error)?,
    };
    for (other, _) in near(index, CLOSE) {
        if let (Value::Period(period), Value::Period(other)) = (&mut chosen, other)
            && !is_known(period, &other)
        {
            push_alternative(period, other, Reason::Grouping);
        }
    }
    Ok((chosen, index))
}

/// Parts that contradict each other are an error, unless one is a bare number that may be something else.
fn is_contradiction(expr: &Expr, error: &Error) -> bool {
    let has_bare_day =
        matches!(expr, Expr::Moment(moment) if moment.has_bare_day && moment.lacks(Level::Month));
    error.kind() == ErrorKind::Contradiction && !has_bare_day
}

fn is_known(period: &Period, other: &Period) -> bool {
    let is_same =
        |known: &Period| stamps(known) == stamps(other) && known.recurrence() == other.recurrence();
    is_same(period) || period.alternatives().iter().any(|known| is_same(known.value()))
}

#[inline(always)]
fn value(
    context: Context<'_>,
    expr: &Expr,
    words: &str,
    mismatch: Mismatch,
) -> Result<Value, Error> {
    if let Expr::Duration(amount) = expr {
        return resolve::length(context.frame(), *amount)
            .map(|(span, grain)| Value::Duration(span, grain));
    }
    let mut value = resolve::period(context.frame(), expr, mismatch).map(Value::Period);
    if let Ok(Value::Period(period)) = &mut value {
        set_expression(period, words);
    }
    value
}
