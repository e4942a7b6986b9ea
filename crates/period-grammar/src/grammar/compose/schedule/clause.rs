//! What the clauses of a recurrence and those of its exceptions share.

use super::draft::{Draft, Pick};
use super::{days, step, times};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::kinds::GLUE;
use crate::lexicon::{Kind, Kinds, any};

pub(super) const JOINERS: Kinds = any![And, Comma, Slash];

/// What `parser` reads at the first place where it can, past glue. Tells the kinds that were passed.
pub(super) fn past_glue<'a, T>(
    mut input: Input<'a>,
    may_join: bool,
    parser: impl Fn(Input<'a>) -> Res<'a, T>,
) -> Option<(Input<'a>, Kinds, T)> {
    let mut passed = Kinds::NONE;
    for _ in 0..6 {
        if !input.has(Kind::Comma)
            && let Ok((rest, value)) = parser(input)
        {
            return Some((rest, passed, value));
        }
        passed = passed.union(input.kinds());
        input = input.after(if may_join { GLUE.union(JOINERS) } else { GLUE })?;
    }
    None
}

/// The result that reads most, and the earliest of those. It must be worth more than leaving its words out.
pub(super) fn longest<'a, T>(
    start: Input<'a>,
    results: impl IntoIterator<Item = Res<'a, T>>,
) -> Res<'a, T> {
    let worthwhile =
        results.into_iter().flatten().filter(|(rest, _)| rest.worth() >= start.worth());
    worthwhile
        .reduce(|best, next| if next.0.place() > best.0.place() { next } else { best })
        .ok_or(NO_MATCH)
}

/// A step, times or days.
pub(super) fn pick<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    longest(
        input,
        [
            step::step(input),
            times::times(input),
            times::past_each_hour(input, draft),
            days::days(input, draft),
        ],
    )
}
