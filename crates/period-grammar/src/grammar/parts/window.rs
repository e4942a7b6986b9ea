//! Steps that go with a length or with a date.
//!
//! ```text
//! window    = step amount | cardinal step unit | amount step
//! direction = step, before a date
//! ```

use nom::Parser;
use nom::combinator::verify;

use super::offers::Offers;
use crate::expr::{Amount, Anchor, Item, Nth, Part, Selector};
use crate::grammar::atoms::amount::{amount, item, unit};
use crate::grammar::atoms::names::{SaidStep, step_after, step_before};
use crate::grammar::atoms::position::is_countable;
use crate::grammar::chart::Offer;
use crate::grammar::combinators::at_next;
use crate::grammar::input::{Input, NO_MATCH, Res, Rule};
use crate::grammar::kinds::{ORDINAL, QUANTITY};
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, any};

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    if !input.mentions(any![Step]) {
        return;
    }
    if let Ok((rest, said)) = single(step_before).parse(input)
        && rest.has_any(ORDINAL.union(any![DayLabel]))
    {
        let offer = Reading::Direction.shape().offer(Part::Direction(said.step));
        offers.push(rest.with_weak(true), Offer { origin: said.origin, ..offer });
    }
    if input.mentions(any![Unit]) {
        let step_first =
            |length| (step_before, at_next(QUANTITY, any![Filler, Of], counted(length)));
        let step_inside = (cardinal, step_before, unit).map_opt(|(count, step, unit)| {
            Some((step, Amount::of(count.value.try_into().ok().filter(|&n| n > 1)?, unit)?))
        });
        let step_last = (counted(amount), step_after).map(|(length, step)| (step, length));
        offer_window(input, step_first(amount), Form::StepBefore, offers);
        // In "the last 3 months and 2 days before Easter" the days are counted from Easter.
        if input.mentions(any![Before, After, Ago]) {
            offer_window(input, step_first(item), Form::StepBefore, offers);
        }
        offer_window(input, step_inside, Form::StepInside, offers);
        offer_window(input, step_last, Form::StepAfter, offers);
    }
}

/// "This", "next" or "last", but no more than that.
fn single<'a>(step: impl Rule<'a, SaidStep>) -> impl Rule<'a, SaidStep> {
    verify(step, |said: &SaidStep| said.step.count().abs() <= 1)
}

/// A length with a number: a unit alone goes with its step by itself.
fn counted<'a>(length: fn(Input<'a>) -> Res<'a, Amount>) -> impl Rule<'a, Amount> {
    move |input: Input<'a>| {
        let is_counted =
            input.has_any(QUANTITY) && (input.is_inside_word() || !input.has(Kind::Unit));
        if is_counted { length(input) } else { Err(NO_MATCH) }
    }
}

fn offer_window<'a>(
    input: Input<'a>,
    window: impl Rule<'a, (SaidStep, Amount)>,
    side: Form,
    offers: &mut Offers,
) {
    let mut window = verify(window, |(said, _): &(SaidStep, _)| said.step.count().abs() <= 1);
    let Ok((rest, (said, length))) = window.parse(input) else { return };
    let mut offer = |reading: Reading, part| {
        let shape = reading.shape().with(side).with_if(Form::This, said.step.count() == 0);
        offers.push(rest.with_weak(false), Offer { shape, part, origin: said.origin });
    };
    let count = length.whole_count().filter(|_| is_countable(length.unit) && !length.business);
    let nth = |index, count| Nth { count, ..Nth::new(index, Item::Unit(length.unit)) };
    let window = match count {
        Some(count @ 2..) if said.or_final => {
            Part::select(Selector::Nth(Nth { or_previous: true, ..nth(-1, count) }))
        }
        _ if said.step.count() > 0 => Part::Anchor(Anchor::Window(length)),
        _ => Part::Anchor(Anchor::Window(length.negated())),
    };
    offer(Reading::Window, window);
    if let (Some(count), -1) = (count, said.step.count()) {
        let index = if said.or_final { -1 } else { 1 };
        offer(Reading::FirstUnits, Part::select(Selector::Nth(nth(index, count))));
    }
}
