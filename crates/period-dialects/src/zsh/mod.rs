//! zsh's `calendar_scandate`.
//!
//! ```text
//! moment = [weekday] (time date | date [time] | month-and-day time year)
//! date   = year-month-day | year/month/day | month-and-day [year] | N/N/year | N/N year | "yesterday" | …
//! time   = (N ":" N [(":" | ".") N ["." N]] [meridiem] | N meridiem) [zone]
//! ```

mod relative;

use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, multispace0, multispace1, one_of, satisfy};
use nom::combinator::{consumed, not, opt, recognize, value, verify};
use nom::sequence::{preceded, terminated};
use nom::{Offset, Parser};
use period_calendar::{Error, Grain, Period};

pub(crate) use relative::duration;

use crate::MAX_BYTES;
use crate::clock::{Clock, Now, day_number, weekday};
use crate::scan::{
    DAY_SHIFTS, MONTHS, Parsed, Scan, WEEKDAYS, blame, keyword, name_index, number, start_of,
    whole, word,
};

const EXPECTED: &str =
    "a date such as `2007/04/03 13:13` or `3rd April 2007`, with a year from 1900 to 2099";

#[derive(Clone, Copy)]
enum Day {
    Date {
        year: Option<i128>,
        month: i128,
        day: i128,
    },
    FromToday(i128),
    /// Days since Sunday.
    Weekday(i128),
}

/// A day and a time, each with its text.
type Moment<'a> = ((&'a str, Day), Option<(&'a str, Clock)>);

pub(crate) fn instant(text: &str, now: Now) -> Result<Period, Error> {
    resolve(whole(text, EXPECTED, preceded(multispace0, moment))?, text, now)
}

pub(crate) fn prefix(text: &str, now: Now) -> Result<(Period, usize), Error> {
    let (rest, moment) = start_of(text, EXPECTED, preceded(multispace0, moment))?;
    Ok((resolve(moment, text, now)?, text.offset(rest)))
}

pub(crate) fn find(text: &str, now: Now) -> Option<(Range<usize>, Period)> {
    let (mut previous, mut resume) = (' ', 0);
    text.char_indices().find_map(|(start, letter)| {
        let is_inside_word = std::mem::replace(&mut previous, letter).is_alphanumeric();
        if start < resume || is_inside_word || !letter.is_ascii_alphanumeric() {
            return None;
        }
        let window = &text[start..text.floor_char_boundary(start + MAX_BYTES)];
        let (rest, moment) = moment(window).ok()?;
        // No part of a date that does not exist is a date.
        resume = start + window.offset(rest);
        Some((start..resume, resolve(moment, text, now).ok()?))
    })
}

fn resolve(((source, day), time): Moment<'_>, text: &str, now: Now) -> Result<Period, Error> {
    let day = match day {
        Day::Date { year, month, day } => day_number(year.unwrap_or(now.year()), month, day)
            .map_err(|error| blame(error, text, source))?,
        Day::FromToday(days) => now.day() + days,
        Day::Weekday(wanted) => now.day() - (weekday(now.day()) - wanted).rem_euclid(7),
    };
    let (second, grain) = match time {
        Some((source, clock)) => {
            (clock.second_of_day().map_err(|error| blame(error, text, source))?, clock.grain())
        }
        None => (0, Grain::Day),
    };
    Now::at_wall(day, second, now.zone)?.instant(grain)
}

fn gap(input: &str) -> Parsed<'_, &str> {
    take_while1(|c: char| c.is_whitespace() || c == ',').parse(input)
}

fn ending<'a, T>(parser: impl Scan<'a, T>) -> impl Scan<'a, T> {
    terminated(parser, not(satisfy(char::is_alphanumeric)))
}

fn small(input: &str) -> Parsed<'_, i128> {
    verify(number, |number| number.digits <= 2).map(|number| number.value).parse(input)
}

fn year(input: &str) -> Parsed<'_, i128> {
    ending(verify(number, |year| year.digits == 4 && (1900..2100).contains(&year.value)))
        .map(|year| year.value)
        .parse(input)
}

/// A number, and whether it is an ordinal.
fn ordinal(input: &str) -> Parsed<'_, (i128, bool)> {
    ending((small, opt(keyword(&[("st nd rd th", ())])).map(|suffix| suffix.is_some())))
        .parse(input)
}

/// Any word that begins with the first three letters of a name.
fn name<'a>(names: &'static [&'static str]) -> impl Scan<'a, i128> {
    word.map_opt(move |word| name_index(names, word.get(..3)?))
}

fn month_name(input: &str) -> Parsed<'_, i128> {
    name(&MONTHS).map(|index| index + 1).parse(input)
}

fn month_and_day(input: &str) -> Parsed<'_, (i128, i128)> {
    let day_first = (ordinal, multispace1, month_name).map(|((day, _), _, month)| (month, day));
    let month_first = (month_name, multispace1, ordinal, not((char(':'), small, not(char(':')))))
        .map(|(month, _, (day, _), ())| (month, day));
    day_first.or(month_first).parse(input)
}

fn day(input: &str) -> Parsed<'_, Day> {
    let year_first = (year, one_of("-/"), small.or(month_name), one_of("-/"), ending(small))
        .map(|(year, _, month, _, day)| Day::Date { year: Some(year), month, day });
    let worded = (month_and_day, opt(preceded(gap, year))).map(|((month, day), year)| Day::Date {
        year,
        month,
        day,
    });
    let year_last = (ordinal, char('/'), ordinal, tag("/").or(gap), year).map_opt(
        |(first, _, second, _, year)| {
            let (day, month) = match (first, second) {
                ((_, true), (_, true)) => return None,
                ((month, _), (day, true)) | ((month @ ..=12, false), (day @ 13.., false)) => {
                    (day, month)
                }
                ((day, _), (month, false)) => (day, month),
            };
            Some(Day::Date { year: Some(year), month, day })
        },
    );
    alt((year_first, worded, year_last, keyword(DAY_SHIFTS).map(Day::FromToday))).parse(input)
}

/// `+0100`, `GMT`, `GMT-7` or `CET+1CDT`.
fn zone(input: &str) -> Parsed<'_, &str> {
    let capitals = || take_while_m_n(3, 3, |c: char| c.is_ascii_uppercase());
    let numeric = recognize((one_of("+-"), verify(number, |number| number.digits == 4)));
    let named = recognize((not(day), capitals(), opt((one_of("+-"), small, opt(capitals())))));
    ending(numeric.or(named)).parse(input)
}

fn time(input: &str) -> Parsed<'_, Clock> {
    let half = value(false, one_of("aA")).or(value(true, one_of("pP")));
    let meridiem =
        preceded(multispace0, ending(terminated(half, tag_no_case(".m.").or(tag_no_case("m")))));
    let second = terminated(preceded(one_of(":."), small), opt((char('.'), digit1)));
    let clock = (small, opt((preceded(char(':'), small), opt(second))), opt(meridiem)).map_opt(
        |(hour, rest, is_pm)| {
            let (minute, second) = rest.unzip();
            (minute.is_some() || is_pm.is_some()).then_some(Clock {
                hour,
                minute,
                second: second.flatten(),
                is_pm,
            })
        },
    );
    terminated(ending(clock), opt((multispace1, zone))).parse(input)
}

fn moment(input: &str) -> Parsed<'_, Moment<'_>> {
    let time_inside = (consumed(month_and_day), gap, consumed(time), gap, year).map(
        |((source, (month, day)), _, time, _, year)| {
            ((source, Day::Date { year: Some(year), month, day }), Some(time))
        },
    );
    let time_after = || opt(preceded(tag(":").or(gap), consumed(time)));
    let time_first = || terminated(consumed(time), gap);
    let day_name = || opt((name(&WEEKDAYS), gap));
    let dated = alt((
        time_inside,
        (consumed(day), time_after()),
        (time_first(), day_name(), consumed(day)).map(|(time, _, day)| (day, Some(time))),
    ));
    // Alone, a weekday must be spelt as one: a search would otherwise stop at `money` and `sunny`.
    let weekday = || consumed(word.map_opt(|word| name_index(&WEEKDAYS, word)).map(Day::Weekday));
    let undated = (weekday(), time_after())
        .or((time_first(), weekday()).map(|(time, day)| (day, Some(time))));
    preceded(day_name(), dated).or(undated).parse(input)
}
