//! Everything that a number without a label can be, apart from a clock time.
//!
//! ```text
//! bare = cardinal | ordinal | year [ unit ] | year ( "/" | "-" ) next-year | digit "." digits
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{peek, verify};
use nom::sequence::terminated;
use period_calendar::{ErrorKind, Unit};

use super::offers::Offers;
use crate::expr::{Part, Selector};
use crate::grammar::atoms::amount::unit;
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{joined_by, needing, word};
use crate::grammar::input::{Input, NO_MATCH, Res, Rule};
use crate::grammar::kinds::RANGE_MARKERS;
use crate::grammar::number::{cardinal, digits, digits_of, goes_on, ordinal, year_number};
use crate::grammar::shape::{Form, Number, Reading, Shape};
use crate::lexicon::{Kind, any};

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    if let Ok((rest, number)) = cardinal(input)
        && !goes_on(rest)
    {
        offer_small(input, rest.with_weak(true), number, offers);
    }
    if input.mentions(any![Ordinal, OrdinalMark])
        && let Ok((rest, number)) = ordinal(input)
    {
        offer_ordinal(rest.with_weak(true), number, offers);
    }
    let may_be_year =
        input.token().digits != 2 && (input.token().digits != 1 || input.mentions(any![Dot]));
    if may_be_year && let Ok((rest, number)) = alt((grouped_year, year_number)).parse(input) {
        offer_year(rest.with_weak(true), number, offers);
    }
}

fn offer_small<'a>(input: Input<'a>, rest: Input<'a>, number: Number, offers: &mut Offers) {
    let Some(value) = number.within(0, 99) else { return };
    let select = |reading: Reading, selector| reading.of(number).offer(Part::select(selector));
    let day = Reading::BareDay.of(number).offer(Part::BareDay(value));
    match value {
        0 => {
            offers.push(input.impossible(rest, ErrorKind::InvalidDate, "no month has a day 0"), day)
        }
        _ => offers.push(rest, day),
    }
    if (1..=31).contains(&value) && input.at() > 0 && input.mentions(any![Weekday]) {
        offers.push(rest, select(Reading::DayOfWeekday, Selector::Day(value)));
    }
    // A month needs a day before it, and a short year a date, unless they touch or open something.
    let is_among_fields = input.at() > 0 || rest.is_tight() || input.mentions(any![MonthLabel]);
    if (1..=12).contains(&value) && is_among_fields && !input.follows(any![Month, Weekday, At]) {
        offers.push(rest, select(Reading::BareMonth, Selector::Month(value)));
    }
    if number.digits == 2 && is_among_fields {
        offers.push(rest, select(Reading::ShortYear, Selector::ShortYear(value)));
    }
    if input.mentions(RANGE_MARKERS.union(any![Or, Comma, Number])) {
        offers.push(rest, Reading::OpenNumber.of(number).offer(Part::Loose(value)));
    }
    if rest.has_any(any![Unit, Holiday]) {
        offers.add(rest, day_of_deed.map(|()| select(Reading::Labelled, Selector::Day(value))));
        offers.add(rest, |rest| day_of_long_holiday(input, rest, number));
    }
}

/// "On the five days of the month of March", as deeds are dated.
fn day_of_deed(input: Input<'_>) -> Res<'_, ()> {
    let of = word(Kind::Of);
    let month = (of, unit_of(Unit::Month), of, word(Kind::Month));
    terminated(unit_of(Unit::Day), peek(month)).map(drop).parse(input)
}

fn unit_of<'a>(wanted: Unit) -> impl Rule<'a, Unit> {
    verify(unit, move |&unit| unit == wanted)
}

/// A feast that lasts a month is a month of another calendar, whose days are not read.
fn day_of_long_holiday<'a>(start: Input<'a>, input: Input<'a>, day: Number) -> Res<'a, Offer> {
    let holidays = &input.scan.grammar.lexicon.almanac.holidays;
    let lasts_month = |&index: &i32| (29..=31).contains(&holidays[index as usize].days);
    let (rest, index) = verify(word(Kind::Holiday), lasts_month).parse(input.with_weak(false))?;
    let cause = "only dates of the Gregorian calendar are read";
    let offer = Reading::Labelled.of(day).with(Form::Labelled);
    let offer = offer.offer(Part::select(Selector::Holiday(index as u16)));
    day.within(1, 31).ok_or(NO_MATCH)?;
    Ok((start.impossible(rest, ErrorKind::Unsupported, cause), offer))
}

fn offer_ordinal(rest: Input<'_>, number: Number, offers: &mut Offers) {
    let mut offer = |reading: Reading, selector| {
        offers.push(rest, reading.of(number).with(Form::Labelled).offer(Part::select(selector)));
    };
    match number.value {
        value @ 1..=99 if number.digits <= 2 => {
            offer(Reading::OrdinalDay, Selector::Day(value as u8))
        }
        value @ 1000..3000 if !rest.follows(any![Dot]) => {
            offer(Reading::BareYear, Selector::Year(value as i16))
        }
        _ => {}
    }
    if let Some(month) = number.within(1, 12) {
        offer(Reading::BareMonth, Selector::Month(month));
    }
}

/// A year with the dot that groups thousands.
fn grouped_year(input: Input<'_>) -> Res<'_, Number> {
    let thousands = verify(digits_of(1), |first| (1..=2).contains(&first.value));
    let year = (thousands, joined_by(any![Dot], digits_of(3)))
        .map(|(first, last)| Number { value: first.value * 1000 + last.value, digits: 5 });
    needing(any![Dot], year)(input)
}

fn offer_year(rest: Input<'_>, number: Number, offers: &mut Offers) {
    if number.value > 9999 || number.digits != 4 && number.value < 1000 {
        return;
    }
    let year = |shape: Shape| shape.offer(Part::select(Selector::Year(number.value as i16)));
    let shape = Reading::BareYear.of(number);
    offers.push(rest, year(shape));
    if rest.has_any(any![Unit, Slash, Dash]) {
        // Some languages follow a year with the unit's own name.
        offers.add(rest, unit_of(Unit::Year).map(|_| year(shape.with(Form::Years))));
        // "Winter 2024/25" names both of its years.
        let is_next =
            |next: &Number| [number.value + 1, (number.value + 1) % 100].contains(&next.value);
        let next_year = joined_by(any![Slash, Dash], verify(digits, is_next));
        offers.add(rest, next_year.map(|_| year(shape.with(Form::Slash))));
    }
}
