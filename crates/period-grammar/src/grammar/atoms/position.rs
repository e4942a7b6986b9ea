//! Places in a sequence, and the things that are counted off.
//!
//! ```text
//! position = ordinal [ [to] final ] | final [ordinal]
//! item     = business day | weekday | weekend | unit
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::verify;
use period_calendar::Unit;

use super::amount::unit;
use super::names::{business_day, weekday};
use crate::expr::{Item, Nth, Portion};
use crate::grammar::combinators::{at_next, leading, trailing, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::number::{cardinal, ordinal};
use crate::lexicon::meaning::fraction_of;
use crate::lexicon::{Kind, Sense, any};

/// The units that are counted off in a larger period.
pub(crate) fn is_countable(unit: Unit) -> bool {
    (Unit::Day..Unit::Year).contains(&unit) && unit != Unit::Fortnight
}

fn index(input: Input<'_>) -> Res<'_, i16> {
    ordinal.map_opt(|number| i16::try_from(number.value).ok()).parse(input)
}

/// A place in a sequence, negative from its end.
pub(crate) fn position(input: Input<'_>) -> Res<'_, i16> {
    if let Ok((rest, _)) = leading(Kind::Final)(input) {
        let counts_back = rest.has(Kind::OrdinalMark) || rest.is_inside_word();
        let counted = index(rest).ok().filter(|_| counts_back);
        return Ok(counted.map_or((rest, -1), |(rest, index)| (rest, -index)));
    }
    let (rest, index) = index(input)?;
    let from_end = at_next(any![Final], any![To, From, Dash, Article], word(Kind::Final))(rest);
    Ok(from_end.map_or((rest, index), |(rest, _)| (rest, -index)))
}

pub(crate) fn item(input: Input<'_>) -> Res<'_, Item> {
    // A weekday that shares its word with a unit, and is weak, is that unit here.
    let is_unit = input.has(Kind::Unit) && input.take(any![Weekday], Sense::WEAK).is_some();
    alt((
        business_day.map(|()| Item::BusinessDay),
        verify(weekday, |_| !is_unit).map(Item::Weekday),
        word(Kind::Weekend).map(|_| Item::Weekend),
        unit.map(Item::Unit),
    ))
    .parse(input)
}

/// An item with its position after it.
pub(crate) fn position_last(input: Input<'_>) -> Res<'_, Nth> {
    let only_after = |kind: Kind, rival: Kind| {
        move |input: Input<'_>| {
            !input.has(rival) && input.take(*kind.alone(), Sense::AFTER).is_some()
        }
    };
    let numbered = |input| {
        let (rest, (number, item)) = (cardinal, item).parse(input)?;
        let index = i16::try_from(number.value).ok().filter(|&index| index > 0);
        let index = index.filter(|_| only_after(Kind::OrdinalMark, Kind::Dot)(rest));
        Ok((trailing(Kind::OrdinalMark)(rest)?.0, Nth::new(index.ok_or(NO_MATCH)?, item)))
    };
    let last = |input| {
        let (rest, item) = item(input)?;
        let is_last =
            only_after(Kind::Final, Kind::Step)(rest) && leading(Kind::Final)(rest).is_err();
        verify(trailing(Kind::Final), |_| is_last).map(|_| Nth::new(-1, item)).parse(rest)
    };
    alt((numbered, last)).parse(input)
}

/// "Early", "the end", "the first half".
pub(crate) fn portion(input: Input<'_>) -> Res<'_, Portion> {
    let half = (position, word(Kind::Fraction)).map_opt(|(index, fraction)| {
        match (index, fraction_of(fraction)) {
            (1, (1, 2)) => Some(Portion::FirstHalf),
            (2 | -1, (1, 2)) => Some(Portion::SecondHalf),
            _ => None,
        }
    });
    alt((word(Kind::Portion).map(|index| Portion::NAMED[index as usize]), half)).parse(input)
}
