//! Numbers with a word or a sign that says which field they are.
//!
//! ```text
//! labelled = number marked as year, month, day, week, quarter, half or decade | number era
//!          | era number [ sign digits sign digits ] | "'" digits
//! ```

use nom::Parser;
use nom::combinator::{not, opt};
use nom::sequence::delimited;
use period_calendar::Unit;

use super::offers::Offers;
use crate::expr::{Item, Nth, Part, Selector};
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{joined_by, marked, tight, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::kinds::LABELS;
use crate::grammar::number::{cardinal, digits, digits_of, ordinal, year_number};
use crate::grammar::shape::{Form, Number, Reading};
use crate::lexicon::{Kind, Kinds, Sense, any};

const ERAS: Kinds = any![CommonEra, BeforeCommonEra];

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    if input.has(Kind::Era) {
        offers.add(input, year_of_era);
    }
    if input.has(Kind::Apostrophe) {
        offers.add(input, year_after_apostrophe);
    }
    if input.mentions(LABELS) {
        offers.add(input, field);
    }
}

fn number(input: Input<'_>) -> Res<'_, Number> {
    let input = input.after(any![Apostrophe]).unwrap_or(input);
    // "Week 5." ends a sentence, but "5. KW" has an ordinal.
    let as_ordinal = ordinal(input).ok().filter(|(rest, n)| {
        n.digits == 0
            || rest.has_any(LABELS)
            || cardinal(input).is_ok_and(|(mark, _)| !mark.has(Kind::Dot))
    });
    as_ordinal.map_or_else(|| year_number(input), Ok)
}

fn year_after_apostrophe(input: Input<'_>) -> Res<'_, Offer> {
    let apostrophe = word(Kind::Apostrophe);
    let (rest, year) = delimited(apostrophe, tight(digits_of(2)), not(apostrophe)).parse(input)?;
    let part = Part::select(Selector::ShortYear(year.value as u8));
    Ok((rest.with_weak(true), Reading::Labelled.of(year).offer(part)))
}

fn year_of_era(input: Input<'_>) -> Res<'_, Offer> {
    let counted = number.map_opt(|number| (1..1000).contains(&number.value).then_some(number));
    let field = |last| {
        joined_by(
            any![Dot, Slash, Dash, Comma],
            digits.map_opt(move |number| number.within(1, last)),
        )
    };
    let (rest, (first_year, number, date)) =
        (word(Kind::Era), counted, opt((field(12), field(31)))).parse(input)?;
    let year = Selector::Year((first_year + number.value as i32 - 1) as i16);
    let shape = Reading::Labelled.of(number);
    Ok(match (date, rest.after(any![YearLabel])) {
        (Some((month, day)), _) => {
            (rest.with_weak(false), shape.offer(Part::date(Some(year), month, day)))
        }
        (None, Some(rest)) => (rest.with_weak(false), shape.offer(Part::select(year))),
        (None, None) => (rest, shape.offer(Part::select(year))),
    })
}

fn field(input: Input<'_>) -> Res<'_, Offer> {
    let (rest, (label, number)) = marked(LABELS, number)(input)?;
    // "The year 44 BC" has two labels.
    let era = rest.take(ERAS, Sense::AFTER).filter(|_| label == Kind::YearLabel);
    let (rest, label) = era.map_or((rest, label), |(rest, era)| (rest, era.kind));
    let rest = if ERAS.has(label) { rest.skip(any![YearLabel]) } else { rest };
    let is_prefixed = input.has_any(LABELS);
    let is_of_whole = is_prefixed && rest.has(Kind::Of);
    let selector = match label {
        Kind::DayLabel if is_of_whole && (32..=366).contains(&number.value) => {
            Some(Selector::Nth(Nth::new(number.value as i16, Item::Unit(Unit::Day))))
        }
        _ => selector(label, number),
    };
    let selector = selector.ok_or(NO_MATCH)?;
    // "30s" and "20 years" in digits are lengths as well.
    let could_be_length = !is_prefixed && !input.has(Kind::Apostrophe) && rest.follows(any![Unit]);
    let is_weak = match selector {
        Selector::ShortYear(_) | Selector::ShortDecade(_) => could_be_length || rest.is_weak(),
        Selector::Year(year) => year < 1000 && (label == Kind::YearLabel || rest.is_weak()),
        Selector::Decade(_) | Selector::Century(_) => false,
        _ => rest.is_weak(),
    };
    let shape = Reading::Labelled
        .of(number)
        .with(if is_prefixed { Form::Opened } else { Form::Trailed })
        .with_if(Form::Years, matches!(selector, Selector::ShortYear(_)));
    Ok((rest.with_weak(is_weak), shape.offer(Part::select(selector))))
}

fn selector(label: Kind, number: Number) -> Option<Selector> {
    let nth = |index: u8, unit| Selector::Nth(Nth::new(index.into(), Item::Unit(unit)));
    let year = i16::try_from(number.value).ok().filter(|year| (1..=9999).contains(year));
    match label {
        Kind::YearLabel if number.digits <= 2 && number.value < 100 => {
            let is_short_year = number.digits == 2 || number.digits == 0 && number.value > 31;
            is_short_year.then_some(Selector::ShortYear(number.value as u8))
        }
        Kind::YearLabel | Kind::CommonEra => year.map(Selector::Year),
        Kind::BeforeCommonEra => year.map(|year| Selector::Year(1 - year)),
        Kind::MonthLabel => number.within(1, 12).map(Selector::Month),
        Kind::DayLabel => number.within(1, 99).map(Selector::Day),
        Kind::WeekLabel => number.within(1, 53).map(Selector::WeekNumber),
        Kind::QuarterLabel => number.within(1, 4).map(|index| nth(index, Unit::Quarter)),
        Kind::HalfLabel => number.within(1, 2).map(|index| nth(index, Unit::HalfYear)),
        _ => decade(number, year),
    }
}

fn decade(number: Number, year: Option<i16>) -> Option<Selector> {
    match number.value {
        value if value % 10 != 0 => None,
        // "Tens" and "1000s" are of anything.
        value if value == 1000 || value < 20 && number.digits == 0 => None,
        value @ 1100..2000 if value % 100 == 0 => year.map(Selector::Century),
        1000..3000 => year.map(Selector::Decade),
        _ => number.within(0, 90).filter(|_| number.digits != 1).map(Selector::ShortDecade),
    }
}
