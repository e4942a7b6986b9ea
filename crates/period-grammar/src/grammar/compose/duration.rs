//! Durations said by themselves, with signs and arithmetic.
//!
//! ```text
//! duration = [accurate] [for] [sign] product { sign product } [ago]
//!          | cardinal weekend
//! product = term { "*" term }
//! term     = amount | digits ":" digits [ ":" decimal ] | decimal
//! ```
//!
//! A sign carries over the unsigned items after it. The clock form and a bare number are read only where a
//! duration is asked for.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::{ErrorKind, Span, Unit};

use crate::expr::Amount;
use crate::grammar::atoms::amount::{Ratio, amount, decimal, length, sign, sum, too_long};
use crate::grammar::combinators::{best, marked, needing, word};
use crate::grammar::cues::{Site, weighed};
use crate::grammar::input::{EVIDENT, Input, NO_MATCH, Res, ensure};
use crate::grammar::number::{cardinal, digits};
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Sense, any};

const NANOS_PER_SECOND: i128 = 1_000_000_000;

#[derive(Clone, Copy)]
enum Term {
    Length(Amount),
    Number(Ratio),
}

/// Whether the last word of the text can end a duration.
#[inline]
pub(super) fn may_be_whole(input: Input<'_>) -> bool {
    let last = input.scan.tokens.iter().rev().nth(1);
    last.is_some_and(|last| !any![Ago, Earlier, Later, Step, Month, Meridiem].includes(last.kinds))
}

/// A duration where a date could stand as well.
pub(super) fn among_dates(input: Input<'_>) -> Res<'_, Amount> {
    let (rest, length) = duration(input, None)?;
    // A comparison that is written as an ending belongs to its word.
    let ending = rest.take(any![MoreThan, LessThan], Sense::AFTER).filter(|_| rest.is_tight());
    let shape = Reading::Duration.shape().with_if(Form::Weak, length.weak);
    let weighed = |(rest, shape)| {
        Site::new(input, rest, shape).weighed(EVIDENT).map(|rest| (rest, length)).ok_or(NO_MATCH)
    };
    let compared = ending.map(|(rest, _)| (rest, shape.with(Form::Trailed)));
    best([(rest, shape)].into_iter().chain(compared).map(weighed))
}

/// A duration. `bare_unit` is given when one is asked for.
pub(crate) fn duration(input: Input<'_>, bare_unit: Option<Unit>) -> Res<'_, Amount> {
    let (rest, accurate) = opt(word(Kind::Accurate)).parse(input)?;
    let total = move |input| {
        needing(any![Weekend, Every], weekends)(input).or_else(|_| signed_sum(input, bare_unit))
    };
    let markers = if bare_unit.is_some() { any![For, Ago, Earlier, In, Later] } else { any![For] };
    let directed = |(marker, total): (Kind, Amount)| {
        let total = Amount { weak: total.weak && !rest.skip(any![For]).has(Kind::Digits), ..total };
        if any![Ago, Earlier].has(marker) { total.negated() } else { total }
    };
    let (rest, total) = alt((marked(markers, total).map(directed), total)).parse(rest)?;
    match accurate {
        Some(_) => Ok((
            rest,
            Amount { span: total.span.to_mean().map_err(|_| too_long(input, rest))?, ..total },
        )),
        None => Ok((rest, total)),
    }
}

/// "Three weekends" are as long as their days.
fn weekends(input: Input<'_>) -> Res<'_, Amount> {
    let (rest, count) = cardinal(input)?;
    let plural = rest.after(any![Every]).filter(|rest| rest.is_inside_word());
    let (rest, _) = word(Kind::Weekend)(plural.unwrap_or(rest))?;
    let days =
        i64::from(count.within(2, 99).ok_or(NO_MATCH)?) * i64::from(input.customs().weekend.1);
    Ok((rest, Amount::of(days, Unit::Day).ok_or(NO_MATCH)?))
}

fn signed_sum(input: Input<'_>, bare_unit: Option<Unit>) -> Res<'_, Amount> {
    let signed = |input| {
        let (rest, sign) = opt(weighed(Reading::Arithmetic, sign)).parse(input)?;
        let (rest, value) = product(rest, bare_unit)?;
        Ok((rest, if sign == Some(Kind::Minus) { value.negated() } else { value }))
    };
    let (mut rest, mut total) = signed(input)?;
    while let Some(next) = rest.skip_to(any![Plus, Minus], any![Comma, And])
        && let Ok::<_, nom::Err<_>>((after, next)) = signed(next)
    {
        (rest, total) = (after, sum(total, next).ok_or_else(|| too_long(input, after))?);
    }
    Ok((rest, total))
}

fn product(input: Input<'_>, bare_unit: Option<Unit>) -> Res<'_, Amount> {
    let term = |input| {
        let with_tail = |input| {
            let (rest, length) = if bare_unit.is_some() { amount(input) } else { length(input) }?;
            let tail = bare_unit.and_then(|_| clock_form(rest.skip(any![Comma])).ok());
            Ok(tail
                .and_then(|(rest, tail)| Some((rest, sum(length, tail)?)))
                .unwrap_or((rest, length)))
        };
        let clock = |input| ensure(bare_unit.is_some()).and_then(|()| clock_form(input));
        alt((clock.map(Term::Length), with_tail.map(Term::Length), decimal.map(Term::Number)))
            .parse(input)
    };
    let (mut rest, mut value) = term(input)?;
    while let Ok((next, _)) = weighed(Reading::Arithmetic, word(Kind::Star))(rest) {
        let (after, factor) = term(next)?;
        (rest, value) = (after, multiply(value, factor).ok_or_else(|| too_long(input, after))?);
    }
    match value {
        Term::Length(length) => Ok((rest, length)),
        Term::Number(number) => {
            let unit = bare_unit.ok_or(NO_MATCH)?;
            let span = number.of(unit).ok_or_else(|| too_long(input, rest))?;
            Ok((rest, Amount { span, unit, business: false, weak: true }))
        }
    }
}

/// Two lengths multiply as seconds.
fn multiply(a: Term, b: Term) -> Option<Term> {
    Some(match (a, b) {
        (Term::Number(a), Term::Number(b)) => Term::Number(Ratio {
            above: a.above.checked_mul(b.above)?,
            below: a.below.checked_mul(b.below)?,
        }),
        (Term::Length(length), Term::Number(factor))
        | (Term::Number(factor), Term::Length(length)) => {
            let span = length.span;
            let parts = [
                (span.years().into(), Unit::Year),
                (span.months().into(), Unit::Month),
                (span.days().into(), Unit::Day),
                (span.nanoseconds(), Unit::Nanosecond),
            ];
            let span =
                parts.into_iter().try_fold(Span::ZERO, |total, (count, unit): (i128, Unit)| {
                    let above = count.checked_mul(factor.above.try_into().ok()?)?;
                    total.checked_add(Span::of_ratio(above, factor.below, unit).ok()?).ok()
                })?;
            Term::Length(Amount { span, weak: false, ..length })
        }
        (Term::Length(a), Term::Length(b)) => {
            let nanos = a.span.fixed_nanoseconds().checked_mul(b.span.fixed_nanoseconds())?;
            let span = Span::of_ratio(nanos, NANOS_PER_SECOND as u64, Unit::Nanosecond).ok()?;
            Term::Length(Amount {
                span,
                unit: a.unit.min(b.unit),
                business: a.business || b.business,
                weak: false,
            })
        }
    })
}

/// Hours and minutes, with seconds or without.
fn clock_form(input: Input<'_>) -> Res<'_, Amount> {
    let field =
        |input: Input<'_>| input.after_tight(any![Colon]).is_some_and(Input::has_tight_digits);
    let (rest, hours) = digits(input)?;
    ensure(field(rest))?;
    let (rest, minutes) = digits(rest.skip(any![Colon]))?;
    let (rest, seconds) =
        if field(rest) { decimal.map(Some).parse(rest.skip(any![Colon]))? } else { (rest, None) };
    if minutes.value > 59
        || seconds.is_some_and(|seconds| seconds.above >= 60 * u128::from(seconds.below))
    {
        return Err(input.fault(
            rest,
            ErrorKind::InvalidTime,
            "minutes and seconds in clock form end at 59",
        ));
    }
    let whole = Ratio { above: u128::from(hours.value) * 60 + u128::from(minutes.value), below: 1 }
        .of(Unit::Minute);
    let part = seconds.map_or(Some(Span::ZERO), |seconds| seconds.of(Unit::Second));
    let span = whole
        .zip(part)
        .and_then(|(a, b)| a.checked_add(b).ok())
        .ok_or_else(|| too_long(input, rest))?;
    let unit = if seconds.is_some() { Unit::Second } else { Unit::Minute };
    Ok((rest, Amount { span, unit, business: false, weak: false }))
}
