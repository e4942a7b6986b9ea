//! Weekdays, working days, and the steps "this", "next" and "last".

use nom::Parser;
use nom::branch::alt;
use nom::combinator::verify;
use period_calendar::Unit;
use time::Weekday;

use super::amount::unit;
use crate::expr::{Origin, Step};
use crate::grammar::combinators::{needing, trailing, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::lexicon::meaning::COMING;
use crate::lexicon::{Kind, Sense, any};

#[inline]
pub(crate) fn weekday(input: Input<'_>) -> Res<'_, Weekday> {
    word(Kind::Weekday).map(|index| Weekday::Monday.nth_next(index as u8)).parse(input)
}

/// "Working day", with the adjective on either side.
#[inline]
pub(crate) fn business_day(input: Input<'_>) -> Res<'_, ()> {
    let day = || verify(unit, |&unit| unit == Unit::Day);
    let leading = (word(Kind::Business), day()).map(drop);
    needing(any![Business], alt((leading, (day(), trailing(Kind::Business)).map(drop))))(input)
}

/// A step with what else its word tells.
#[derive(Clone, Copy)]
pub(crate) struct SaidStep {
    pub(crate) step: Step,
    pub(crate) origin: Origin,
    /// Its word also means "final".
    pub(crate) or_final: bool,
}

#[inline]
fn step(input: Input<'_>, side: u8) -> Res<'_, SaidStep> {
    let (rest, sense) = input.take(any![Step], side).ok_or(NO_MATCH)?;
    let step = if sense.value == COMING { Step::Coming } else { Step::By(sense.value as i16) };
    let origin = if sense.is(Sense::FROM_MENTION) { Origin::LastMentioned } else { Origin::Now };
    let or_final = side == Sense::BEFORE && step == Step::By(-1) && input.has(Kind::Final);
    Ok((rest, SaidStep { step, origin, or_final }))
}

/// Steps in a row add up ("next next week"), and "this" gives way to the one after it ("this past week").
pub(crate) fn step_before(input: Input<'_>) -> Res<'_, SaidStep> {
    let (mut rest, mut said) = step(input, Sense::BEFORE)?;
    for _ in 0..3 {
        let Ok((after, next)) = step(rest, Sense::BEFORE) else { break };
        let step = match (said.step, next.step) {
            (Step::By(0), next) => next,
            (Step::By(a), Step::By(b)) if a.signum() == b.signum() => Step::By(a + b),
            _ => break,
        };
        (rest, said) = (after, SaidStep { step, or_final: false, ..next });
    }
    Ok((rest, said))
}

#[inline]
pub(crate) fn step_after(input: Input<'_>) -> Res<'_, SaidStep> {
    step(input, Sense::AFTER)
}

/// "Next" or "coming".
pub(crate) fn step_forward(input: Input<'_>) -> Res<'_, i32> {
    verify(word(Kind::Step), |&count| count > 0).parse(input)
}
