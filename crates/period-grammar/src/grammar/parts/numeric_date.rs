//! Dates in digits.
//!
//! ```text
//! date = field sep field sep field | field sep field | yyyymmdd | yyyy "-W" ww [ "-" d ] | yyyy "-" ddd | epoch
//! ```
//!
//! The fields follow the locale's order, or the only order that is valid. A year that comes first is ISO 8601.

use nom::Parser;
use nom::combinator::{opt, verify};
use nom::sequence::preceded;
use period_calendar::internal::{Stamp, days_in_month};
use period_calendar::{ErrorKind, Unit};
use time::Weekday;

use super::offers::Offers;
use crate::expr::{Anchor, Item, Nth, Part, Selector};
use crate::grammar::atoms::amount::decimals;
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{joined_by, tight, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::number::{digits, digits_of};
use crate::grammar::shape::{Form, Number, Reading, Shape};
use crate::lexicon::{Kind, Kinds, Sense, any};
use crate::notation::epoch;
use crate::settings::DateOrder;

const SEPARATORS: Kinds = any![Slash, Dot, Dash];

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    let Ok((rest, first)) = field(input) else { return };
    if first.digits > 4 {
        return offers.add(rest, |rest| unbroken(rest, first));
    }
    if first.digits == 4 && rest.is_tight() {
        let year = Selector::Year(first.value as i16);
        offers.add(rest, |rest| iso_week(rest, year));
        offers.add(rest, |rest| iso_day_of_year(rest, year));
    }
    if let Some((separator, form)) = separator(rest, first)
        && let Ok((third, second)) = next_field(rest, separator, first)
        && second.digits != 3
    {
        let is_gapped = |sign: Input<'_>| !sign.skip(SEPARATORS).is_tight();
        let shape = Reading::FullDate.of(first).with_second(second.value).with(form);
        let fields = Fields { start: input, first, second, is_ordinal: rest.at() > input.at() + 1 };
        if let Ok((end, last)) = next_field(third, separator, first) {
            offers.add(end, |end| {
                fields.with_third(end, last, shape.with_if(Form::Gapped, is_gapped(third)))
            });
        }
        if SEPARATORS.has(separator) {
            fields.offer_two(third, shape.with_if(Form::Gapped, is_gapped(rest)), offers);
        }
    }
}

/// Digits, with the ordinal ending that a day may have.
#[inline]
fn field(input: Input<'_>) -> Res<'_, Number> {
    let (rest, number) = digits(input)?;
    let unmarked = rest
        .after_tight(any![OrdinalMark])
        .filter(|after| !rest.has(Kind::Dot) && after.has(Kind::Slash));
    Ok((unmarked.unwrap_or(rest), number))
}

/// `Digits` stands for a space, and `Of` is the word in "9 of 8 of 1971". Commas follow only a year.
#[inline]
fn separator(input: Input<'_>, first: Number) -> Option<(Kind, Form)> {
    let is_day_first = input.scan.grammar.date_order == DateOrder::DayMonthYear;
    let signs = [(Kind::Slash, Form::Slash), (Kind::Dot, Form::Dot), (Kind::Dash, Form::Dash)];
    let others =
        [(Kind::Digits, Form::Spaces), (Kind::Of, Form::Spaces), (Kind::Comma, Form::Comma)];
    signs.into_iter().chain(others).find(|&(kind, _)| {
        input.has(kind)
            && (kind != Kind::Of || is_day_first)
            && (kind != Kind::Comma || first.digits == 4)
    })
}

/// A dot may have a space after it, a slash one on both sides, and so may a dash after a year.
fn next_field(input: Input<'_>, separator: Kind, first: Number) -> Res<'_, Number> {
    if separator == Kind::Digits {
        return digits(input);
    }
    let (rest, _) = word(separator)(input)?;
    let is_joined = match (input.is_tight(), rest.is_tight()) {
        _ if separator == Kind::Of => true,
        (true, true) => true,
        (true, false) => separator == Kind::Dot,
        (false, is_tight) => {
            separator == Kind::Slash && !is_tight || separator == Kind::Dash && first.digits == 4
        }
    };
    preceded(opt(word(Kind::Apostrophe)), verify(field, |_| is_joined)).parse(rest)
}

fn year(number: Number) -> Option<Selector> {
    match number.digits {
        2 => Some(Selector::ShortYear(number.value as u8)),
        4 => Some(Selector::Year(number.value as i16)),
        _ => None,
    }
}

/// A month and a day, and how they stand to the order of the locale.
#[derive(Clone, Copy)]
struct Day {
    month: u8,
    day: u8,
    /// They are valid only the other way round.
    is_reversed: bool,
    /// They are valid the other way round too.
    is_unsure: bool,
}

impl Day {
    fn of(month: Number, day: Number) -> Option<Self> {
        let (month, day) = month.within(1, 12).zip(day.within(1, 31))?;
        Some(Self { month, day, is_reversed: false, is_unsure: false })
    }
}

/// The first two numbers of a date.
#[derive(Clone, Copy)]
struct Fields<'a> {
    start: Input<'a>,
    first: Number,
    second: Number,
    /// The first has an ordinal's ending, so it is the day.
    is_ordinal: bool,
}

impl<'a> Fields<'a> {
    fn order(self) -> DateOrder {
        if self.is_ordinal { DateOrder::DayMonthYear } else { self.start.scan.grammar.date_order }
    }

    fn month_and_day(self) -> Option<Day> {
        let (month_first, day_first) =
            (Day::of(self.first, self.second), Day::of(self.second, self.first));
        let is_day_first = self.order() == DateOrder::DayMonthYear;
        match if is_day_first { (day_first, month_first) } else { (month_first, day_first) } {
            (Some(day), other) => {
                Some(Day { is_unsure: other.is_some() && day.month != day.day, ..day })
            }
            (None, other) => other.map(|day| Day { is_reversed: true, ..day }),
        }
    }

    fn offer(
        self,
        rest: Input<'a>,
        shape: Shape,
        year: Option<Selector>,
        day: Day,
    ) -> (Input<'a>, Offer) {
        let is_enforced = self.start.scan.grammar.enforces_order;
        let selectors = [year, Some(Selector::Month(day.month)), Some(Selector::Day(day.day))];
        let part =
            Part::Fields { selectors, weekday: None, order_unsure: day.is_unsure && !is_enforced };
        let rest = match day.is_reversed && is_enforced {
            true => self.start.impossible(
                rest,
                ErrorKind::InvalidDate,
                "these numbers are no date in the order that was asked for",
            ),
            false => rest,
        };
        (rest, shape.with_if(Form::Reversed, day.is_reversed).offer(part))
    }

    fn with_third(self, rest: Input<'a>, last: Number, shape: Shape) -> Res<'a, Offer> {
        let Self { first, second, .. } = self;
        let year_first = || year(first).zip(Day::of(second, last));
        let year_last = || year(last).zip(self.month_and_day());
        let date = match self.order() {
            _ if first.digits == 4 => year_first(),
            DateOrder::YearMonthDay if last.digits <= 2 => year_first().or_else(year_last),
            _ => year_last().or_else(|| year_first().filter(|_| first.value > 31)),
        };
        let has_long_year = first.digits == 4 || last.digits == 4;
        // Short numbers with dots may be a version.
        let is_weak =
            shape.has(Form::Dot) && !has_long_year && (first.digits, second.digits) != (2, 2);
        let rest = rest
            .take(any![YearLabel], Sense::AFTER)
            .map_or(rest, |(rest, _)| rest)
            .with_weak(is_weak);
        let shape = shape.with_if(Form::LongYear, has_long_year);
        match date {
            Some((year, day)) => Ok(self.offer(rest, shape, Some(year), day)),
            None if second.digits > 2 || shape.has(Form::Spaces) => Err(NO_MATCH),
            None if first.digits != 4 && year(last).is_none() => Err(NO_MATCH),
            None => {
                let cause = "no order of these numbers is a date";
                let part = Part::date(Some(Selector::Year(2000)), 1, 1);
                Ok((self.start.impossible(rest, ErrorKind::InvalidDate, cause), shape.offer(part)))
            }
        }
    }

    fn offer_two(self, rest: Input<'a>, shape: Shape, offers: &mut Offers) {
        let (first, second) = (self.first, self.second);
        let (year, month) = if first.digits == 4 { (first, second) } else { (second, first) };
        if year.digits == 4 {
            let Some(month) = month.within(1, 12).filter(|_| (1000..3000).contains(&year.value))
            else {
                return;
            };
            let selectors =
                [Some(Selector::Year(year.value as i16)), Some(Selector::Month(month)), None];
            let mut shape = shape.read_as(Reading::YearAndMonth);
            shape.number = year.value as u16;
            let is_weak = shape.has(Form::Dot) || !(1900..2100).contains(&year.value);
            let part = Part::Fields { selectors, weekday: None, order_unsure: false };
            return offers.push(rest.with_weak(is_weak), shape.offer(part));
        }
        let Some(day) = self.month_and_day() else { return };
        let shape =
            shape.read_as(Reading::DayAndMonth).with_if(Form::ShortSecond, second.digits == 1);
        let mut offer = |rest: Input<'a>, shape| {
            let (rest, offer) = self.offer(rest, shape, None, day);
            offers.push(rest, offer);
        };
        if shape.has(Form::Slash) || day.day <= days_in_month(2000, day.month) {
            offer(rest.with_weak(!shape.has(Form::Slash)), shape);
        }
        if let Some(rest) = rest.after_tight(any![Dot]).filter(|_| shape.has(Form::Dot)) {
            offer(rest.with_weak(false), shape.with(Form::Closed));
        }
    }
}

fn iso(selectors: [Selector; 2], weekday: Option<Weekday>) -> Offer {
    let selectors = [Some(selectors[0]), Some(selectors[1]), None];
    let shape = Reading::FullDate.shape().with(Form::LongYear);
    shape.offer(Part::Fields { selectors, weekday, order_unsure: false })
}

/// The rest of `2024-123`.
fn iso_day_of_year(input: Input<'_>, year: Selector) -> Res<'_, Offer> {
    let (rest, day) =
        joined_by(any![Dash], verify(digits_of(3), |day| day.value > 0)).parse(input)?;
    let day = Selector::Nth(Nth::new(day.value as i16, Item::Unit(Unit::Day)));
    Ok((rest.with_weak(true), iso([year, day], None)))
}

/// The rest of `2024-W05`, `2024-W05-3` and `2024W053`.
fn iso_week(input: Input<'_>, year: Selector) -> Res<'_, Offer> {
    let (rest, (_, _, week, day)) = (
        opt(word(Kind::Dash)),
        tight(word(Kind::WeekLabel)),
        digits,
        opt(joined_by(any![Dash], digits_of(1))),
    )
        .parse(input)?;
    let (week, day) = match (week.digits, day.map(|day| day.value)) {
        (3, None) => (week.value / 10, Some(week.value % 10)),
        (1 | 2, day) => (week.value, day),
        _ => return Err(NO_MATCH),
    };
    let weekday = match day {
        None => None,
        Some(day @ 1..=7) => Some(Weekday::Sunday.nth_next(day as u8)),
        Some(_) => return Err(NO_MATCH),
    };
    Ok((rest.with_weak(false), iso([year, Selector::WeekNumber(week as u8)], weekday)))
}

/// `20240315`, or a count since 1970.
fn unbroken(rest: Input<'_>, number: Number) -> Res<'_, Offer> {
    let (year, month, day) = (number.value / 10_000, number.value / 100 % 100, number.value % 100);
    if number.digits == 8 && (1..=12).contains(&month) && (1..=31).contains(&day) {
        let part = Part::date(Some(Selector::Year(year as i16)), month as u8, day as u8);
        let shape = Reading::FullDate.of(Number { value: year, digits: 8 }).with(Form::LongYear);
        return Ok((rest.with_weak(!(1950..2050).contains(&year)), shape.offer(part)));
    }
    let stamp = epoch(number.value, number.digits.into()).ok_or(NO_MATCH)?;
    let (rest, fraction) = opt(verify(decimals, |_| number.digits <= 10)).parse(rest)?;
    let stamp = Stamp { nanos: fraction.map_or(stamp.nanos, |part| part.nanoseconds()), ..stamp };
    Ok((rest, Reading::Timestamp.shape().offer(Part::Anchor(Anchor::Timestamp(stamp)))))
}
