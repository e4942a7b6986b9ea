//! The small parsers that all dialects share, and syntax errors.

use nom::bytes::complete::take_while1;
use nom::character::complete::digit1;
use nom::{IResult, Offset, Parser};
use period_calendar::internal::{error, with_span};
use period_calendar::{Error, ErrorKind};

pub(crate) type Parsed<'a, T> = IResult<&'a str, T>;

/// A parser over characters.
pub(crate) trait Scan<'a, T>:
    Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>
{
}

impl<'a, T, P: Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>> Scan<'a, T> for P {}

pub(crate) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
pub(crate) const WEEKDAYS: [&str; 7] =
    ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
pub(crate) const DAY_SHIFTS: &[(&str, i128)] = &[("yesterday", -1), ("today", 0), ("tomorrow", 1)];

/// Beyond every valid value, yet small enough that no sum of a text's items overflows, even in nanoseconds.
const TOO_LARGE: i128 = 10_i128.pow(20);

/// A run of digits. How many there are often decides what they mean.
#[derive(Clone, Copy)]
pub(crate) struct Number {
    pub(crate) value: i128,
    pub(crate) digits: usize,
}

pub(crate) fn number(input: &str) -> Parsed<'_, Number> {
    let value = |digits: &str| {
        digits.bytes().fold(0, |value, digit| TOO_LARGE.min(value * 10 + i128::from(digit - b'0')))
    };
    digit1.map(|digits: &str| Number { value: value(digits), digits: digits.len() }).parse(input)
}

pub(crate) fn word(input: &str) -> Parsed<'_, &str> {
    take_while1(char::is_alphabetic).parse(input)
}

/// Looks a word up in any case. An entry lists its spellings with spaces between them.
pub(crate) fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    let found = table
        .iter()
        .find(|(spellings, _)| spellings.split(' ').any(|known| known.eq_ignore_ascii_case(word)));
    found.map(|(_, meaning)| *meaning)
}

/// A whole word from a table.
pub(crate) fn keyword<'a, T: Copy>(table: &'static [(&'static str, T)]) -> impl Scan<'a, T> {
    word.map_opt(move |word| look_up(table, word))
}

/// The position of a name that is written in full or as its first three letters.
pub(crate) fn name_index(names: &[&str], word: &str) -> Option<i128> {
    let index = names
        .iter()
        .position(|name| name.eq_ignore_ascii_case(word) || name[..3].eq_ignore_ascii_case(word));
    index.map(|index| index as i128)
}

/// Runs a parser that must take all of `text` but trailing spaces. `expected` completes "expected …".
pub(crate) fn whole<'a, T>(
    text: &'a str,
    expected: &str,
    parser: impl Scan<'a, T>,
) -> Result<T, Error> {
    match start_of(text, expected, parser)? {
        (rest, value) if rest.trim().is_empty() => Ok(value),
        (rest, _) => Err(unexpected(text, rest, expected)),
    }
}

/// Runs a parser on the start of `text`.
pub(crate) fn start_of<'a, T>(
    text: &'a str,
    expected: &str,
    mut parser: impl Scan<'a, T>,
) -> Result<(&'a str, T), Error> {
    parser.parse(text).map_err(|failure| match failure {
        nom::Err::Error(failure) | nom::Err::Failure(failure) => {
            unexpected(text, failure.input, expected)
        }
        nom::Err::Incomplete(_) => unexpected(text, &text[text.len()..], expected),
    })
}

/// Blames the word, number or character that `rest` begins with.
fn unexpected(text: &str, rest: &str, expected: &str) -> Error {
    let rest = rest.trim_start();
    let single = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
    let culprit = word.or(digit1).parse(rest).map_or(single, |(_, token)| token);
    let message = match culprit {
        "" => format!("the text ends too early; expected {expected}"),
        _ => format!("unexpected `{culprit}`; expected {expected}"),
    };
    blame(error(ErrorKind::Syntax, message), text, culprit)
}

/// Points an error at `part`, which is a slice of `text`.
pub(crate) fn blame(error: Error, text: &str, part: &str) -> Error {
    let part = part.trim();
    let start = text.offset(part);
    with_span(error, start..start + part.len())
}
