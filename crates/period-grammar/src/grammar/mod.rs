//! Tokens to an `Expr`, with nom. One module for each construction; none of them sees a clock or a character.

mod amount;
mod clock;
mod duration;
mod field;
mod input;
mod moment;
mod named;
mod nth;
mod number;
mod numeric_date;
mod offset;
mod range;
mod schedule;
mod zone;

use nom::Parser;

pub(crate) use self::duration::duration;
pub(crate) use self::input::{Input, Res, Scan};
pub(crate) use self::moment::{GLUE, settled_moment};
use crate::expr::Expr;
use crate::lexicon::{Kinds, Sense, any};

/// Words that name a time or count it.
pub(crate) const NAMES: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Count, Fraction, Month, Weekday, Unit, Season, Holiday,
    DayPart, Phrase, DayOffset, Step, Final, Portion, Clock, Now, Weekend, Workweek, Era
];
/// No expression is without one of these.
pub(crate) const SUBSTANCE: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Month, Weekday, Unit, Season, AnySeason, Holiday, DayPart,
    Phrase, DayOffset, Clock, Now, Weekend, Workweek
];
/// What an expression in running text begins with.
pub(crate) const BEGINS: Kinds = moment::PART.union(any![
    At, On, Of, Article, Filler, From, Between, Starting, Since, After, Until, Before, For, Within,
    MoreThan, LessThan, Every, Times, Except
]);

/// The longest expression of any kind that starts here.
pub(crate) fn expression(input: Input<'_>) -> Res<'_, Expr> {
    if input.mentions(any![Every, Per, Times]) {
        return longer(schedule::schedule.map(Expr::Recurrence).parse(input), single(input));
    }
    single(input)
}

#[inline]
fn single(input: Input<'_>) -> Res<'_, Expr> {
    let dated = range::moment_or_range(input);
    let is_sure = dated.as_ref().is_ok_and(|(_, expr)| expr.is_evident());
    if !input.mentions(any![Unit])
        || is_sure && dated.as_ref().is_ok_and(|(rest, _)| rest.is_at_end())
    {
        return dated;
    }
    let length = (|input| duration(input, None)).map(Expr::Duration).parse(input);
    if is_sure { longer(dated, length) } else { longer(length, dated) }
}

/// The result that reads more; the first when they read the same.
fn longer<'a, T>(first: Res<'a, T>, second: Res<'a, T>) -> Res<'a, T> {
    match (&first, &second) {
        (Ok((a, _)), Ok((b, _))) if b.at() > a.at() => second,
        (Err(_), _) => second,
        _ => first,
    }
}

/// Past the words and signs that may close an expression without adding to it.
pub(crate) fn past_closing_words(mut input: Input<'_>) -> Input<'_> {
    let closes = |sense: Sense| {
        any![Filler, Dot, Comma].has(sense.kind)
            || any![At, On, Of, Article].has(sense.kind) && !sense.is(Sense::BEFORE)
    };
    while let Some((rest, _)) = input.take_if(closes) {
        input = rest;
    }
    input
}
