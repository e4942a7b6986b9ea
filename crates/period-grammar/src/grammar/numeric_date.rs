//! Dates in digits.
//!
//! ```text
//! date = field sep field sep field | field sep field | yyyymmdd | yyyy "-W" ww [ "-" d ] | yyyy "-" ddd | epoch
//! ```
//!
//! The fields follow the locale's order, or the only order that is valid. A year that comes first is ISO 8601.

use nom::Parser;
use nom::branch::alt;
use period_calendar::internal::{Stamp, days_in_month};
use period_calendar::{ErrorKind, Unit};
use time::Weekday;

use super::amount::decimals;
use super::clock::{has_dash_minutes, labels_next};
use super::input::{Input, NO_MATCH, Res, ensure};
use super::named::month_follows;
use super::number::{Number, digits};
use crate::DateOrder;
use crate::expr::{Anchor, Item, Level, Moment, Nth, Part, Selector};
use crate::lexicon::{Kind, Kinds, Sense, any};

const SEPARATORS: Kinds = any![Slash, Dot, Dash];

/// A numeric date. `is_marked_as_time` tells that a word such as "at" comes before it.
pub(crate) fn numeric_date<'a>(
    input: Input<'a>,
    moment: &Moment,
    is_marked_as_time: bool,
) -> Res<'a, Part> {
    let (rest, first) = field(input)?;
    if first.digits > 4 {
        return unbroken(rest, first);
    }
    ensure(
        rest.has_any(SEPARATORS.union(any![Digits, WeekLabel, Of])) && moment.lacks(Level::Month),
    )?;
    let iso = |rest| iso_week_or_ordinal(rest, first);
    let full = |rest| three_fields(input, rest, first);
    let short = |rest| two_fields(input, rest, first, moment, is_marked_as_time);
    alt((full, iso, short)).parse(rest)
}

/// Digits, with the ordinal ending that a day may have.
fn field(input: Input<'_>) -> Res<'_, Number> {
    let (rest, number) = digits(input)?;
    let unmarked = rest
        .after_tight(any![OrdinalMark])
        .filter(|after| !rest.has(Kind::Dot) && after.has(Kind::Slash));
    Ok((unmarked.unwrap_or(rest), number))
}

/// The next field, after a separator of this kind. Only a dot may have a space after it.
fn next_field(input: Input<'_>, separator: Kind) -> Option<(Input<'_>, Number)> {
    let rest = input.after(Kinds::only(separator))?;
    let is_spaced_evenly = separator == Kind::Slash && !input.is_tight() && !rest.is_tight();
    (input.is_tight() && (rest.is_tight() || separator == Kind::Dot) || is_spaced_evenly)
        .then(|| field(rest.after(any![Apostrophe]).unwrap_or(rest)).ok())?
}

fn separator(input: Input<'_>) -> Option<Kind> {
    [Kind::Slash, Kind::Dot, Kind::Dash].into_iter().find(|&kind| input.has(kind))
}

fn year(number: Number) -> Option<Selector> {
    match number.digits {
        2 => Some(Selector::ShortYear(number.value as u8)),
        4 => Some(Selector::Year(number.value as i16)),
        _ => None,
    }
}

fn date(year: Option<Selector>, month: u8, day: u8, order_unsure: bool) -> Part {
    Part::Fields {
        selectors: [year, Some(Selector::Month(month)), Some(Selector::Day(day))],
        weekday: None,
        order_unsure,
    }
}

fn month_and_day(month: Number, day: Number) -> Option<(u8, u8)> {
    month.within(1, 12).zip(day.within(1, 31))
}

/// Month and day from two fields in either order, and whether both orders are valid and differ.
fn in_order(order: DateOrder, a: Number, b: Number) -> Option<(u8, u8, bool)> {
    let (usual, other) = match order {
        DateOrder::DayMonthYear => (month_and_day(b, a), month_and_day(a, b)),
        _ => (month_and_day(a, b), month_and_day(b, a)),
    };
    usual
        .or(other)
        .map(|(month, day)| (month, day, usual.is_some() && other.is_some() && month != day))
}

fn three_fields<'a>(start: Input<'a>, input: Input<'a>, a: Number) -> Res<'a, Part> {
    let separator = separator(input);
    // "9 of 8 of 1971".
    let is_worded = input.has(Kind::Of) && start.scan.date_order == DateOrder::DayMonthYear;
    let next = |input: Input<'a>| match separator {
        Some(Kind::Dash) if a.digits == 4 && !input.is_tight() => {
            digits(input.after(any![Dash])?).ok()
        }
        Some(separator) => next_field(input, separator),
        None if is_worded => digits(input.after(any![Of])?).ok(),
        None => digits(input).ok(),
    };
    let (third, b) = next(input).ok_or(NO_MATCH)?;
    let (rest, c) = next(third).ok_or(NO_MATCH)?;
    ensure(b.digits <= 2 && !(rest.has(Kind::Colon) && c.digits <= 2 && a.digits <= 2))?;
    let is_spaced = separator.is_none() || !third.skip(SEPARATORS).is_tight();
    // In "7.6. 19.30" the last number begins the time.
    ensure(
        !is_spaced
            || c.digits > 2
            || a.digits > 2
            || !rest.after_tight(any![Dot]).is_some_and(Input::has_tight_digits),
    )?;
    ensure(!is_spaced || !rest.has_any(any![OClock, Meridiem, Unit]) || rest.has(Kind::YearLabel))?;
    ensure(
        separator.is_some()
            || a.digits == 4
            || c.digits == 4
            || !start.scan.searching && c.digits == 2,
    )?;
    // An ordinal is the day.
    let order =
        if input.at() > start.at() + 1 { DateOrder::DayMonthYear } else { start.scan.date_order };
    let year_first = || {
        month_and_day(b, c)
            .zip(year(a))
            .map(|((month, day), year)| date(Some(year), month, day, false))
    };
    let year_last = || {
        in_order(order, a, b)
            .zip(year(c))
            .map(|((m, d, unsure), year)| date(Some(year), m, d, unsure))
    };
    let part = match order {
        _ if a.digits == 4 => year_first(),
        DateOrder::YearMonthDay if c.digits <= 2 => year_first().or_else(year_last),
        _ => year_last().or_else(|| year_first().filter(|_| a.value > 31)),
    };
    let Some(part) = part else {
        let has_year = year(a).is_some() && a.digits == 4 || year(c).is_some();
        let cause = "no order of these numbers is a date";
        return Err(if has_year && separator.is_some() {
            start.fault(rest, ErrorKind::InvalidDate, cause)
        } else {
            NO_MATCH
        });
    };
    // Short numbers with dots may be a version.
    let has_long_year = a.digits == 4 || c.digits == 4;
    let is_padded = a.digits == 2 && b.digits == 2;
    let is_weak = separator == Some(Kind::Dot) && !has_long_year && !is_padded;
    let rest = rest.take(any![YearLabel], Sense::AFTER).map_or(rest, |(rest, _)| rest);
    Ok((rest.with_weak(is_weak), part))
}

fn two_fields<'a>(
    start: Input<'a>,
    input: Input<'a>,
    a: Number,
    moment: &Moment,
    is_marked_as_time: bool,
) -> Res<'a, Part> {
    let separator = separator(input).ok_or(NO_MATCH)?;
    let (rest, b) = next_field(input, separator).ok_or(NO_MATCH)?;
    let is_spaced = !input.skip(SEPARATORS).is_tight();
    ensure(
        (!rest.has_any(any![Unit, OClock, Meridiem, Colon, MonthLabel]) || labels_next(rest))
            && !month_follows(rest.skip(any![Dot])),
    )?;
    ensure(
        next_field(rest, separator)
            .is_none_or(|_| separator == Kind::Dot && !rest.skip(SEPARATORS).is_tight()),
    )?;
    if let (4, 1 | 2) | (1 | 2, 4) = (a.digits, b.digits) {
        let (year, month) = if a.digits == 4 { (a, b) } else { (b, a) };
        let month = month
            .within(1, 12)
            .filter(|_| (1000..3000).contains(&year.value) && !is_spaced)
            .ok_or(NO_MATCH)?;
        let selectors =
            [Some(Selector::Year(year.value as i16)), Some(Selector::Month(month)), None];
        let is_usual = (1900..2100).contains(&year.value);
        ensure(is_usual || separator != Kind::Dot || !start.scan.searching)?;
        let is_weak = separator == Kind::Dot || !is_usual;
        return Ok((
            rest.with_weak(is_weak),
            Part::Fields { selectors, weekday: None, order_unsure: false },
        ));
    }
    let closed = rest.after_tight(any![Dot]).filter(|after| {
        let is_inside_sentence = !after.token().capital && !after.has(Kind::End);
        let closes_date = rest.has(Kind::OrdinalMark)
            || start.customs().short_date_separators.has(Kind::Dot) && is_inside_sentence;
        separator == Kind::Dot && closes_date && !after.has_tight_digits()
    });
    let cannot_be_time = separator == Kind::Dot && b.digits == 1 && moment.weekday.is_some();
    ensure(
        start.customs().short_date_separators.has(separator) || closed.is_some() || cannot_be_time,
    )?;
    let is_relative_day = matches!(moment.anchor, Anchor::Relative(Unit::Day, _));
    match separator {
        Kind::Dot => {
            let part_follows =
                rest.skip_to(any![DayPart, DayOffset], any![On, Of, Article]).is_some();
            // Month first, against the locale's order, is less likely than a time.
            let is_reversed = start.scan.date_order == DateOrder::DayMonthYear && b.value > 12;
            let could_be_time =
                (start.follows(any![At, OClock]) || is_reversed) && a.value < 24 && b.digits == 2
                    || is_marked_as_time
                    || is_relative_day
                    || moment.day_part.is_some()
                    || part_follows;
            ensure(closed.is_some() && !is_marked_as_time || !could_be_time && !is_spaced)?;
        }
        // "9-5" is a range wherever something else gives the day.
        Kind::Dash => {
            let more_follows = rest
                .skip_to(any![DayPart, DayOffset, Weekday, Step, Month], any![On, Of, Article])
                .is_some();

            let is_one_end = rest
                .after(any![And, To])
                .and_then(|end| digits(end).ok())
                .is_some_and(|(dash, _)| next_field(dash, Kind::Dash).is_some());
            ensure(
                !moment.has_date()
                    && !moment.has_time()
                    && (!start.is_listing() || is_one_end)
                    && !is_marked_as_time
                    && !more_follows
                    && !has_dash_minutes(start),
            )?;
        }
        _ => {}
    }
    let (month, day, unsure) = in_order(start.scan.date_order, a, b).ok_or(NO_MATCH)?;
    ensure(separator == Kind::Slash || closed.is_some() || day <= days_in_month(2000, month))?;
    let could_be_fraction = a.digits == 1
        && b.digits == 1
        && a.value < b.value
        && (rest.precedes_noun() || rest.has(Kind::Of));
    let is_weak = if separator == Kind::Slash {
        could_be_fraction || (a.value, b.value) == (24, 7)
    } else {
        closed.is_none()
    };
    Ok((closed.unwrap_or(rest).with_weak(is_weak), date(None, month, day, unsure)))
}

/// `2024-W05`, `2024-W05-3`, `2024W053` and `2024-123`.
fn iso_week_or_ordinal(input: Input<'_>, year: Number) -> Res<'_, Part> {
    ensure(year.digits == 4 && input.is_tight())?;
    let year = Some(Selector::Year(year.value as i16));
    let rest = input.after(any![Dash]).unwrap_or(input);
    let Some(rest) = rest.after_tight(any![WeekLabel]) else {
        let (rest, day) = next_field(input, Kind::Dash)
            .filter(|(_, day)| day.digits == 3 && day.value > 0)
            .ok_or(NO_MATCH)?;
        let day = Selector::Nth(Nth::new(day.value as i16, Item::Unit(Unit::Day)));
        return Ok((
            rest.with_weak(true),
            Part::Fields { selectors: [year, Some(day), None], weekday: None, order_unsure: false },
        ));
    };
    let (rest, week) = digits(rest)?;
    let (rest, week, day) = match (week.digits, next_field(rest, Kind::Dash)) {
        (3, _) => (rest, week.value / 10, Some(week.value % 10)),
        (1 | 2, Some((rest, day))) if day.digits == 1 => (rest, week.value, Some(day.value)),
        (1 | 2, _) => (rest, week.value, None),
        _ => return Err(NO_MATCH),
    };
    ensure(day.is_none_or(|day| (1..=7).contains(&day)))?;
    let weekday = day.map(|day| Weekday::Sunday.nth_next(day as u8));
    let selectors = [year, Some(Selector::WeekNumber(week as u8)), None];
    Ok((rest.with_weak(false), Part::Fields { selectors, weekday, order_unsure: false }))
}

/// `20240315`, or seconds or milliseconds since 1970.
fn unbroken(rest: Input<'_>, number: Number) -> Res<'_, Part> {
    ensure(!rest.has(Kind::Unit))?;
    if number.digits == 8 {
        let (year, month, day) =
            (number.value / 10_000, number.value / 100 % 100, number.value % 100);
        ensure(
            (1..=12).contains(&month)
                && (1..=31).contains(&day)
                && (year >= 1000 || !rest.scan.searching),
        )?;
        let part = date(Some(Selector::Year(year as i16)), month as u8, day as u8, false);
        return Ok((rest.with_weak(!(1950..2050).contains(&year)), part));
    }
    let (rest, stamp) = match number.digits {
        9 | 10 => {
            let (rest, nanos) = decimals(rest).map_or((rest, 0), |(rest, part)| {
                (rest, part.above * 1_000_000_000 / u128::from(part.below))
            });
            (rest, Stamp { seconds: number.value as i64, nanos: nanos as u32 })
        }
        13 => (
            rest,
            Stamp {
                seconds: (number.value / 1000) as i64,
                nanos: (number.value % 1000) as u32 * 1_000_000,
            },
        ),
        _ => return Err(NO_MATCH),
    };
    ensure(!rest.scan.searching)?;
    Ok((rest, Part::Anchor(Anchor::Timestamp(stamp))))
}
