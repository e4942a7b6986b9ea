//! The items of a GNU date string.
//!
//! ```text
//! item     = date ["T" time] | time | zone | weekday | relative | number
//! date     = N-N-N | N/N[/N] | N month [N | -N] | month N ["," N] | month-N-N
//! time     = N meridiem | N offset | N:N[:N[.N]] [meridiem | offset]
//! zone     = name [offset | "DST"]
//! weekday  = [ordinal | N] name [","]
//! relative = [ordinal | [sign] N] unit ["ago" | "hence"] | "yesterday" | "today" | "now" | "tomorrow"
//! ```
//!
//! As in GNU date, an item takes as much as it can: in `10:00 +2 days` the `+2` is an offset, and `days` is one day.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, digit1, multispace0, one_of, satisfy};
use nom::combinator::{cut, not, opt, peek, recognize, success, value, verify};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use period_calendar::Unit;

use super::zones::{self, Name};
use crate::clock::{Clock, Now, SECOND};
use crate::scan::{self, DAY_SHIFTS, MONTHS, Number, Parsed, Scan, WEEKDAYS, look_up, name_index};

const UNITS: &[(&str, Unit)] = &[
    ("second seconds sec secs", Unit::Second),
    ("minute minutes min mins", Unit::Minute),
    ("hour hours", Unit::Hour),
    ("day days", Unit::Day),
    ("week weeks", Unit::Week),
    ("fortnight fortnights", Unit::Fortnight),
    ("month months", Unit::Month),
    ("year years", Unit::Year),
];
/// `second` is missing because it is the unit.
const ORDINALS: &[(&str, i128)] = &[
    ("last", -1),
    ("this", 0),
    ("next first", 1),
    ("third", 3),
    ("fourth", 4),
    ("fifth", 5),
    ("sixth", 6),
    ("seventh", 7),
    ("eighth", 8),
    ("ninth", 9),
    ("tenth", 10),
    ("eleventh", 11),
    ("twelfth", 12),
];

#[derive(Clone, Copy)]
pub(super) struct Date {
    pub(super) year: Option<Number>,
    pub(super) month: i128,
    pub(super) day: i128,
}

/// A signed number after a time or zone, and the minutes after its colon.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub(super) sign: i128,
    pub(super) number: Number,
    pub(super) minutes: Option<i128>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Time {
    pub(super) clock: Clock,
    pub(super) nanos: i128,
    pub(super) offset: Option<Offset>,
}

#[derive(Clone, Copy)]
pub(super) enum Item {
    Date(Date, Option<Time>),
    Time(Time),
    /// Minutes east of Greenwich, and a correction.
    Zone(i32, Option<Offset>),
    LocalZone {
        is_dst: bool,
    },
    /// The ordinal, and days since Sunday.
    Weekday(i128, i128),
    Relative(i128, Unit),
    Number(Number),
}

/// Spaces, comments in nested parentheses, and signs that belong to no number.
pub(super) fn blanks(input: &str) -> Parsed<'_, ()> {
    let lone_sign = recognize(terminated(one_of("+-"), not((multispace0, digit1))));
    value((), many0_count(alt((take_while1(char::is_whitespace), comment, lone_sign)))).parse(input)
}

fn comment(input: &str) -> Parsed<'_, &str> {
    let mut depth = 0_usize;
    let end = input.bytes().position(|byte| {
        depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        depth == 0
    });
    let end = peek(char('(')).map_opt(|_| end).parse(input)?.1;
    Ok((&input[end + 1..], &input[..=end]))
}

fn token<'a, T>(parser: impl Scan<'a, T>) -> impl Scan<'a, T> {
    preceded(blanks, parser)
}

/// A word, which may hold dots.
fn word(input: &str) -> Parsed<'_, &str> {
    token(recognize((
        satisfy(char::is_alphabetic),
        take_while(|c: char| c.is_alphabetic() || c == '.'),
    )))
    .parse(input)
}

fn keyword<'a, T: Copy>(table: &'static [(&'static str, T)]) -> impl Scan<'a, T> {
    word.map_opt(move |word| look_up(table, word))
}

/// A month or weekday, where three letters may have a dot after them.
fn name<'a>(
    names: &'static [&'static str],
    others: &'static [(&'static str, i128)],
) -> impl Scan<'a, i128> {
    word.map_opt(move |word| {
        let word = word.strip_suffix('.').filter(|short| short.len() == 3).unwrap_or(word);
        name_index(names, word).or_else(|| look_up(others, word))
    })
}

fn month(input: &str) -> Parsed<'_, i128> {
    name(&MONTHS, &[("sept", 8)]).map(|index| index + 1).parse(input)
}

fn weekday_name(input: &str) -> Parsed<'_, i128> {
    name(&WEEKDAYS, &[("tues", 2), ("wednes", 3), ("thur thurs", 4)]).parse(input)
}

/// Billionths, with 1 added after them if any later digit is not zero.
fn fraction(input: &str) -> Parsed<'_, (i128, i128)> {
    let billionths = |digits: &str| {
        digits
            .bytes()
            .chain([b'0'; 9])
            .take(9)
            .fold(0, |sum, digit| sum * 10 + i128::from(digit - b'0'))
    };
    preceded(one_of(".,"), digit1)
        .map(|digits| {
            (billionths(digits), i128::from(digits.bytes().skip(9).any(|digit| digit != b'0')))
        })
        .parse(input)
}

fn sign(input: &str) -> Parsed<'_, i128> {
    terminated(value(1, char('+')).or(value(-1, char('-'))), multispace0).parse(input)
}

fn unsigned(input: &str) -> Parsed<'_, Number> {
    token(terminated(scan::number, not(fraction))).parse(input)
}

fn signed(input: &str) -> Parsed<'_, (i128, Number)> {
    token((sign, unsigned)).parse(input)
}

/// A number after the dash of a date.
fn dashed(input: &str) -> Parsed<'_, Number> {
    signed.map(|(sign, number)| Number { value: -sign * number.value, ..number }).parse(input)
}

/// Seconds with any sign and fraction, in nanoseconds and rounded down.
pub(super) fn seconds(input: &str) -> Parsed<'_, i128> {
    token((opt(sign), scan::number, opt(fraction)))
        .map(|(sign, whole, fraction)| {
            let (sign, (billionths, beyond)) = (sign.unwrap_or(1), fraction.unwrap_or_default());
            sign * (whole.value * SECOND + billionths) - if sign < 0 { beyond } else { 0 }
        })
        .parse(input)
}

fn after<'a>(separator: char) -> impl Scan<'a, Number> {
    preceded(token(char(separator)), unsigned)
}

fn offset(input: &str) -> Parsed<'_, Offset> {
    (signed, opt(after(':')))
        .map(|((sign, number), minutes)| Offset {
            sign,
            number,
            minutes: minutes.map(|minutes| minutes.value),
        })
        .parse(input)
}

/// An offset after a lone hour or a zone, where a unit after it makes it a count instead.
fn offset_unless_count(input: &str) -> Parsed<'_, Offset> {
    preceded(not((signed, keyword(UNITS))), offset).parse(input)
}

fn time(input: &str) -> Parsed<'_, Time> {
    let meridiem = || keyword(&[("am a.m.", false), ("pm p.m.", true)]);
    let (input, hour) = unsigned(input)?;
    let (input, minute) = opt(after(':')).parse(input)?;
    let clock =
        Clock { hour: hour.value, minute: minute.map(|minute| minute.value), ..Clock::default() };
    let (input, nanos) = opt(preceded(
        (verify(success(()), |()| minute.is_some()), token(char(':')), not(signed)),
        seconds,
    ))
    .parse(input)?;
    let clock = Clock { second: nanos.map(|nanos| nanos / SECOND), ..clock };
    let (input, (is_pm, offset)) = match minute {
        Some(_) => alt((
            meridiem().map(|is_pm| (Some(is_pm), None)),
            opt(offset).map(|offset| (None, offset)),
        ))
        .parse(input)?,
        None => alt((
            meridiem().map(|is_pm| (Some(is_pm), None)),
            offset_unless_count.map(|offset| (None, Some(offset))),
        ))
        .parse(input)?,
    };
    Ok((
        input,
        Time { clock: Clock { is_pm, ..clock }, nanos: nanos.unwrap_or(0) % SECOND, offset },
    ))
}

fn iso_date(input: &str) -> Parsed<'_, Item> {
    let time = preceded(keyword(&[("t", ())]), verify(time, |time| time.clock.is_pm.is_none()));
    (unsigned, dashed, dashed, opt(time))
        .map(|(year, month, day, time)| {
            Item::Date(Date { year: Some(year), month: month.value, day: day.value }, time)
        })
        .parse(input)
}

fn other_date(input: &str) -> Parsed<'_, Date> {
    let slashed = (unsigned, after('/'), opt(after('/'))).map(|fields| match fields {
        (year, month, Some(day)) if year.digits >= 4 => {
            Date { year: Some(year), month: month.value, day: day.value }
        }
        (month, day, year) => Date { year, month: month.value, day: day.value },
    });
    let day_first = (unsigned, month, opt(unsigned.or(dashed))).map(|(day, month, year)| Date {
        year,
        month,
        day: day.value,
    });
    let month_first = (month, (unsigned, opt(after(','))).or((dashed, dashed.map(Some))))
        .map(|(month, (day, year))| Date { year, month, day: day.value });
    alt((slashed, day_first, month_first)).parse(input)
}

fn zone(input: &str, now: Now) -> Parsed<'_, Item> {
    let (input, name) = word.map_opt(|word| zones::named(word, now)).parse(input)?;
    let dst = || keyword(&[("dst", ())]);
    match name {
        Name::Daylight(minutes) => Ok((input, Item::Zone(minutes, None))),
        Name::Local { is_dst } => {
            opt(dst()).map(|dst| Item::LocalZone { is_dst: is_dst || dst.is_some() }).parse(input)
        }
        Name::Standard(minutes) => {
            let corrected = preceded(no_direction, opt(offset_unless_count));
            value(Item::Zone(minutes + 60, None), dst())
                .or(corrected.map(|offset| Item::Zone(minutes, offset)))
                .parse(input)
        }
    }
}

fn direction(input: &str) -> Parsed<'_, i128> {
    keyword(&[("ago", -1), ("hence", 1)]).parse(input)
}

/// A signed count belongs to the number or zone before it, and then takes no `ago`.
fn no_direction(input: &str) -> Parsed<'_, ()> {
    value((), peek(opt((signed, keyword(UNITS), cut(not(direction)))))).parse(input)
}

fn weekday(input: &str) -> Parsed<'_, Item> {
    let counted = (keyword(ORDINALS).or(unsigned.map(|count| count.value)), weekday_name);
    let plain = (success(0), terminated(weekday_name, opt(token(char(',')))));
    counted.or(plain).map(|(ordinal, weekday)| Item::Weekday(ordinal, weekday)).parse(input)
}

fn relative(input: &str) -> Parsed<'_, Item> {
    let count = alt((
        keyword(ORDINALS),
        unsigned.map(|count| count.value),
        signed.map(|(sign, count)| sign * count.value),
        success(1),
    ));
    let fractional =
        (seconds, value(Unit::Nanosecond, verify(keyword(UNITS), |unit| *unit == Unit::Second)));
    let counted = ((count, keyword(UNITS)).or(fractional), opt(direction))
        .map(|((count, unit), direction)| Item::Relative(count * direction.unwrap_or(1), unit));
    let now = keyword(&[("now", Item::Relative(0, Unit::Second))]);
    alt((counted, now, keyword(DAY_SHIFTS).map(|days| Item::Relative(days, Unit::Day))))
        .parse(input)
}

pub(super) fn item(input: &str, now: Now) -> Parsed<'_, Item> {
    let date = other_date.map(|date| Item::Date(date, None));
    let number = terminated(unsigned, no_direction).map(Item::Number);
    // A zone comes after the other words, which are cheaper to look up and never the name of one.
    alt((iso_date, date, time.map(Item::Time), weekday, relative, |input| zone(input, now), number))
        .parse(input)
}
