//! The grammar of rrdtool's AT-style times.
//!
//! ```text
//! spec    = [origin] [offsets]
//! origin  = "now" | "start" | "end" | "epoch" | clock [day] | date [clock]
//! clock   = "midnight" | "noon" | "teatime" | N [":" N] ["am" | "pm"]
//! day     = "yesterday" | "today" | "tomorrow" | weekday | date
//! date    = month N [N] | N/N[/N] | N.N[.N] | YYYYMMDD | seconds-since-1970
//! offsets = sign N [unit] {[sign] N [unit]}      after a number without a unit comes a sign
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::{alphanumeric1, char, one_of};
use nom::combinator::{consumed, cut, not, opt, peek, value, verify};
use nom::multi::many1;
use nom::sequence::{preceded, terminated};
use period_calendar::Unit;

use crate::clock::{Clock, Shift};
use crate::scan::{self, DAY_SHIFTS, MONTHS, Parsed, Scan, WEEKDAYS, keyword, name_index, word};

/// `None` is the `m` that is months or minutes.
const UNITS: &[(&str, Option<Unit>)] = &[
    ("s sec second seconds", Some(Unit::Second)),
    ("min minute minutes", Some(Unit::Minute)),
    ("h hr hour hours", Some(Unit::Hour)),
    ("d day days", Some(Unit::Day)),
    ("w wk week weeks", Some(Unit::Week)),
    ("mon month months", Some(Unit::Month)),
    ("y yr year years", Some(Unit::Year)),
    ("m", None),
];
/// Smaller numbers are not taken for seconds since 1970.
const TEN_YEARS: i128 = 10 * 365 * 86_400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Start,
    End,
}

#[derive(Clone, Copy)]
pub(super) enum Day {
    FromToday(i128),
    /// Days since Sunday.
    Weekday(i128),
    Date {
        year: Option<i128>,
        month: i128,
        day: i128,
    },
    Timestamp(i128),
}

#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Now,
    Epoch,
    Side(Side),
    /// Each with its text.
    Moment(Option<(&'a str, Clock)>, Option<(&'a str, Day)>),
}

fn blanks(input: &str) -> Parsed<'_, &str> {
    take_while(|c: char| c.is_whitespace() || c == '_' || c == ',').parse(input)
}

fn token<'a, T>(parser: impl Scan<'a, T>) -> impl Scan<'a, T> {
    preceded(blanks, parser)
}

fn number(input: &str) -> Parsed<'_, i128> {
    token(scan::number).map(|number| number.value).parse(input)
}

fn after<'a>(separator: char) -> impl Scan<'a, i128> {
    preceded(token(char(separator)), cut(number))
}

fn clock_in_digits(input: &str) -> Parsed<'_, Clock> {
    let hour =
        terminated(verify(token(scan::number), |hour| hour.digits <= 2), not(token(one_of("/."))));
    (hour, opt(after(':')), opt(token(keyword(&[("am", false), ("pm", true)]))))
        .map(|(hour, minute, is_pm)| {
            // rrdtool takes `0am` and `0pm` too.
            let hour = if hour.value == 0 && is_pm.is_some() { 12 } else { hour.value };
            Clock { hour, minute, second: None, is_pm }
        })
        .parse(input)
}

fn named_clock(input: &str) -> Parsed<'_, Clock> {
    token(keyword(&[("midnight", 0), ("noon", 12), ("teatime", 16)]))
        .map(|hour| Clock { hour, ..Clock::default() })
        .parse(input)
}

fn date(input: &str) -> Parsed<'_, Day> {
    let month = token(word).map_opt(|word| name_index(&MONTHS, word));
    let worded = (month, cut(number), opt(number)).map(|(index, day, year)| Day::Date {
        year,
        month: index + 1,
        day,
    });
    let slashed = (number, after('/'), opt(after('/'))).map(|(month, day, year)| Day::Date {
        year,
        month,
        day,
    });
    let dotted = (number, after('.'), opt(after('.'))).map(|(day, month, year)| Day::Date {
        year,
        month,
        day,
    });
    let long = number.map_opt(|n| match n {
        19_700_102..24_000_101 => {
            Some(Day::Date { year: Some(n / 10_000), month: n / 100 % 100, day: n % 100 })
        }
        _ => (n > TEN_YEARS).then_some(Day::Timestamp(n)),
    });
    alt((worded, slashed, dotted, long)).parse(input)
}

fn day(input: &str) -> Parsed<'_, Day> {
    let weekday = token(word).map_opt(|word| name_index(&WEEKDAYS, word)).map(Day::Weekday);
    alt((token(keyword(DAY_SHIFTS)).map(Day::FromToday), weekday, date)).parse(input)
}

fn origin(input: &str) -> Parsed<'_, Origin<'_>> {
    let side =
        keyword(&[("start s", Some(Side::Start)), ("end e", Some(Side::End)), ("epoch", None)]);
    let anchor = side.map(|side| side.map_or(Origin::Epoch, Origin::Side));
    let clock_first = (consumed(named_clock.or(clock_in_digits)), opt(consumed(day)));
    // Without a clock, a date in digits is at midnight, and one that begins with its month keeps the time of day.
    let date_first = (opt(peek(number)), consumed(date), opt(consumed(clock_in_digits))).map(
        |(digits, day, clock)| {
            let is_midnight = digits.is_some() && !matches!(day.1, Day::Timestamp(_));
            Origin::Moment(
                clock.or(is_midnight.then_some((&day.0[..0], Clock::default()))),
                Some(day),
            )
        },
    );
    alt((
        value(Origin::Now, token(keyword(&[("now n", ())]).or(value((), peek(one_of("+-")))))),
        terminated(token(anchor), cut(peek(token(one_of("+-"))))),
        clock_first.map(|(clock, day)| Origin::Moment(Some(clock), day)),
        date_first,
    ))
    .parse(input)
}

/// Offsets, where the first may lack its sign.
pub(super) fn offsets(input: &str) -> Parsed<'_, Shift> {
    let unit = token(keyword(UNITS)).or(value(Some(Unit::Second), not(token(alphanumeric1))));
    let item = (
        token(one_of("+-")).map(Some).and(cut(number)).or(number.map(|count| (None, count))),
        cut(unit),
    );
    let (input, items) = terminated(many1(item), blanks).parse(input)?;
    let (mut shift, mut direction, mut previous) = (Shift::default(), 1, None);
    for ((sign, count), unit) in items {
        if let Some(sign) = sign {
            (direction, previous) = (if sign == '-' { -1 } else { 1 }, None);
        }
        let means_months = previous.map_or(count < 6, |previous| previous >= Unit::Day);
        let unit = unit.unwrap_or(if means_months { Unit::Month } else { Unit::Minute });
        shift.add(direction * count, unit);
        previous = Some(unit);
    }
    Ok((input, shift))
}

pub(super) fn spec(input: &str) -> Parsed<'_, (Origin<'_>, Shift)> {
    let offsets = opt(preceded(peek(token(one_of("+-"))), offsets)).map(Option::unwrap_or_default);
    terminated((origin, offsets), blanks).parse(input)
}
