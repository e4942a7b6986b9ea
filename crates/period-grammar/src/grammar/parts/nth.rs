//! Counting off: "the third Friday", "the second to last week", "the first ten days", "the first half".
//!
//! ```text
//! nth     = position [cardinal] item | cardinal position unit | item position | [era] position century [era]
//! portion = early | mid | late | start | end | position half
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::Unit;

use super::offers::Offers;
use crate::expr::{Item, Nth, Part, Portion, Selector};
use crate::grammar::atoms::amount::unit;
use crate::grammar::atoms::position::{is_countable, item, portion, position, position_last};
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{joined_by, past};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Number, Reading};
use crate::lexicon::{Kind, Sense, any};

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    // A word that is also "previous" is read by `named`, which keeps both of its meanings.
    if input.mentions(any![Ordinal, OrdinalMark, Final])
        && (!input.has(Kind::Step) || input.has(Kind::Ordinal))
    {
        offers.add(input, nth);
    }
    if input.mentions(any![Portion, Fraction]) {
        offers.add(input, portion.map(offer_portion));
    }
}

fn offer_portion(portion: Portion) -> Offer {
    let is_edge = matches!(portion, Portion::Start | Portion::End);
    Reading::Portion.shape().with_if(Form::Edge, is_edge).offer(Part::Portion(portion))
}

fn nth(input: Input<'_>) -> Res<'_, Offer> {
    let era = input.take(any![CommonEra, BeforeCommonEra], Sense::BEFORE);
    let (rest, nth) = alt((position_first, count_first, position_last))
        .parse(era.map_or(input, |(rest, _)| rest))?;
    let shape = Reading::Nth.of(Number { value: nth.index.max(0) as u64, digits: 0 });
    let (shape, is_weak) = match nth.item {
        Item::Unit(Unit::Century) if (1..=100).contains(&nth.index) && nth.count == 1 => {
            let (rest, first_year) = century(rest, nth.index, era.map(|(_, era)| era.kind));
            return Ok((rest, shape.offer(Part::select(Selector::Century(first_year)))));
        }
        _ if era.is_some() => return Err(NO_MATCH),
        Item::Unit(unit) if !is_countable(unit) => return Err(NO_MATCH),
        // With nothing to count in, only a quarter or half of the year is surely a date.
        Item::Unit(unit) => (shape.counting(unit), unit < Unit::Quarter),
        Item::Weekday(_) => (shape.with(Form::Weekdays), false),
        _ => (shape, true),
    };
    Ok((rest.with_weak(is_weak), shape.offer(Part::select(Selector::Nth(nth)))))
}

/// Its first year. `era` is the one that was said before it.
fn century(rest: Input<'_>, index: i16, era: Option<Kind>) -> (Input<'_>, i16) {
    match rest.after(any![BeforeCommonEra]).or((era == Some(Kind::BeforeCommonEra)).then_some(rest))
    {
        Some(rest) => (rest, 1 - index * 100),
        None => (rest.skip(any![CommonEra]), (index - 1) * 100),
    }
}

/// That many items from the first or up to the last.
fn several(index: i16, count: Number, item: Item) -> Option<Nth> {
    let count = u16::try_from(count.value).ok().filter(|&count| count > 0 && index.abs() == 1)?;
    Some(Nth { count, ..Nth::new(index, item) })
}

fn position_first(input: Input<'_>) -> Res<'_, Nth> {
    let counted = alt((joined_by(any![Dash], unit.map(Item::Unit)), past(any![Filler], item)));
    let count = past(any![Filler], opt(cardinal));
    (position, count, counted)
        .map_opt(|(index, count, item)| {
            count.map_or(Some(Nth::new(index, item)), |n| several(index, n, item))
        })
        .parse(input)
}

/// "The three first days".
fn count_first(input: Input<'_>) -> Res<'_, Nth> {
    let is_step = cardinal(input).is_ok_and(|(word, _)| word.has(Kind::Step));
    (cardinal, position, unit)
        .map_opt(|(count, index, unit)| several(index, count, Item::Unit(unit)))
        .map_opt(|nth| (nth.count > 1 && !is_step).then_some(nth))
        .parse(input)
}
