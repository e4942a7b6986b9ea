//! Counting off: "the third Friday", "the second to last week", "the first ten days", "the first half".
//!
//! ```text
//! nth      = position [cardinal] item | item final | cardinal item ordinal-mark
//! position = ordinal [ [to] final ] | final [ordinal]
//! item     = unit | weekday | weekend | business day
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::Unit;

use super::amount::unit;
use super::input::{Input, NO_MATCH, Res, ensure, leading, trailing, word};
use super::named::{business_day, is_countable, weekday};
use super::number::{ORDINAL, cardinal, ordinal};
use crate::expr::{Item, Nth, Part, Portion, Selector};
use crate::lexicon::meaning::fraction_of;
use crate::lexicon::{Kind, Kinds, Sense, any};

/// What a position begins with.
pub(crate) const POSITION: Kinds = ORDINAL.union(any![Final]);

/// A place in a sequence, negative from its end.
pub(crate) fn position(input: Input<'_>) -> Res<'_, i16> {
    let index = |input| {
        let (rest, number) = ordinal(input)?;
        Ok((rest, i16::try_from(number.value).map_err(|_| NO_MATCH)?))
    };
    if let Ok((rest, _)) = leading(Kind::Final)(input) {
        let counts_back = |input: Input<'_>| input.has(Kind::OrdinalMark) || input.is_inside_word();
        return Ok(index(rest)
            .ok()
            .filter(|_| counts_back(rest))
            .map_or((rest, -1), |(rest, index)| (rest, -index)));
    }
    let (rest, index) = index(input)?;
    let from_end = rest
        .skip_to(any![Final], any![To, From, Dash, Article])
        .and_then(|rest| rest.after(any![Final]));
    // In "the 5th last month" the last is the month's own.
    let from_end = from_end.filter(|&after| {
        !unit(after).is_ok_and(|(_, unit)| unit >= Unit::Month) || !rest.has(Kind::Step)
    });
    Ok(from_end.map_or((rest, index), |rest| (rest, -index)))
}

pub(crate) fn item(input: Input<'_>) -> Res<'_, Item> {
    alt((
        business_day.map(|()| Item::BusinessDay),
        |input| {
            weekday(input).and_then(|(rest, day)| {
                ensure(!rest.is_weak() || !Input::has(input, Kind::Unit) || Input::is_weak(input))
                    .map(|()| (rest, Item::Weekday(day)))
            })
        },
        word(Kind::Weekend).map(|_| Item::Weekend),
        unit.map(Item::Unit),
    ))
    .parse(input)
}

/// `after_month` tells that a month's name comes just before, so that an ordinal is probably its day.
pub(crate) fn nth(input: Input<'_>, after_month: bool) -> Res<'_, Part> {
    ensure(input.mentions(any![Ordinal, OrdinalMark, Final]))?;
    let era = input.take(any![CommonEra, BeforeCommonEra], Sense::BEFORE);
    let (rest, nth) = alt((position_first, count_first, position_last))
        .parse(era.map_or(input, |(rest, _)| rest))?;
    let part = match nth.item {
        Item::Unit(Unit::Century) if (1..=100).contains(&nth.index) && nth.count == 1 => {
            let leads = era.is_some_and(|(_, era)| era.kind == Kind::BeforeCommonEra);
            return Ok(match rest.after(any![BeforeCommonEra]).or(leads.then_some(rest)) {
                Some(rest) => (rest, Part::select(Selector::Century(1 - nth.index * 100))),
                None => (
                    rest.skip(any![CommonEra]),
                    Part::select(Selector::Century((nth.index - 1) * 100)),
                ),
            });
        }
        _ if era.is_some() => return Err(NO_MATCH),
        Item::Unit(unit) if !is_countable(unit) => return Err(NO_MATCH),
        Item::Weekday(_) if after_month && nth.index > 0 && !input.customs().whole_first => {
            return Err(NO_MATCH);
        }
        Item::Weekday(_)
            if nth.index > 5 && !rest.has(Kind::Of) && !input.customs().whole_first =>
        {
            return Err(NO_MATCH);
        }
        _ => Part::select(Selector::Nth(nth)),
    };
    // With nothing to count in, only a quarter or half of the year is surely a date.
    let is_weak = match nth.item {
        Item::Unit(Unit::Quarter | Unit::HalfYear) | Item::Weekday(_) => false,
        Item::Unit(Unit::Week) => nth.index <= 5 || !input.customs().whole_first,
        _ => true,
    };
    Ok((rest.with_weak(is_weak), part))
}

fn position_first(input: Input<'_>) -> Res<'_, Nth> {
    // A word that is also "previous" is read by `named`, which keeps both meanings.
    ensure(input.has_any(POSITION) && (!input.has(Kind::Step) || input.has(Kind::Ordinal)))?;
    let (rest, index) = position(input)?;
    let (rest, count) = opt(cardinal).parse(rest.skip(any![Filler]))?;
    let (rest, item) = item(
        rest.after_tight(any![Dash])
            .filter(|rest| rest.is_tight() && rest.has(Kind::Unit))
            .unwrap_or(rest)
            .skip(any![Filler]),
    )?;
    ensure(
        !input.has(Kind::Step)
            || rest.has(Kind::Of) && rest.skip(any![Of, Article]).has_any(super::NAMES),
    )?;
    let count = count.map_or(Some(1), |count| {
        u16::try_from(count.value).ok().filter(|&count| count > 0 && index.abs() == 1)
    });
    Ok((rest, Nth { count: count.ok_or(NO_MATCH)?, ..Nth::new(index, item) }))
}

/// "The three first days".
fn count_first(input: Input<'_>) -> Res<'_, Nth> {
    let (rest, (count, index, unit)) = (cardinal, position, unit).parse(input)?;
    let count = u16::try_from(count.value).ok().filter(|&count| count > 1 && index.abs() == 1);
    let is_step = cardinal(input).is_ok_and(|(word, _)| word.has(Kind::Step));
    Ok((
        rest,
        Nth {
            count: count.filter(|_| !is_step).ok_or(NO_MATCH)?,
            ..Nth::new(index, Item::Unit(unit))
        },
    ))
}

pub(crate) fn position_last(input: Input<'_>) -> Res<'_, Nth> {
    let numbered = (cardinal, item, trailing(Kind::OrdinalMark))
        .map_opt(|(n, item, _)| Some((i16::try_from(n.value).ok()?, item)));
    let last = |input| {
        let (rest, item) = item(input)?;
        ensure(!rest.has(Kind::Step) && leading(Kind::Final)(rest).is_err())?;
        trailing(Kind::Final).map(|_| (-1, item)).parse(rest)
    };
    let is_sentence_end = |input| {
        (cardinal, item).parse(input).is_ok_and(|(rest, _): (Input<'_>, _)| rest.has(Kind::Dot))
    };
    let (rest, (index, item)) = alt((numbered, last)).parse(input)?;
    ensure(index != 0 && !is_sentence_end(input))?;
    Ok((rest, Nth::new(index, item)))
}

/// "Early", "the end", "the first half".
pub(crate) fn portion(input: Input<'_>) -> Res<'_, Part> {
    let half = |input| {
        let (rest, (index, fraction)) = (position, word(Kind::Fraction)).parse(input)?;
        ensure(fraction_of(fraction) == (1, 2) && matches!(index, -1 | 1 | 2))?;
        Ok((rest, if index == 1 { Portion::FirstHalf } else { Portion::SecondHalf }))
    };
    let named = |input| {
        let (rest, portion) =
            word(Kind::Portion).map(|index| Portion::NAMED[index as usize]).parse(input)?;
        // In "we start next week" it is a verb.
        let could_be_verb = rest.is_weak()
            && rest.scan.searching
            && matches!(portion, Portion::Start | Portion::End);
        ensure(!could_be_verb || rest.has(Kind::Month))?;
        Ok((rest, portion))
    };
    alt((named, half)).map(Part::Portion).parse(input)
}
