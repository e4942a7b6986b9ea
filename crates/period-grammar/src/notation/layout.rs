//! The fields of dates and times, and the orders and separators in which programs write them.
//!
//! | in a layout | stands for |
//! |---|---|
//! | `Y`, `y`, `X` | a year of four digits, of two, or with a sign |
//! | `M`, `D`, `H` | a month, a day or an hour of two digits; in lower case, of one or two |
//! | `N` | the English name of a month |
//! | `O`, `V`, `E` | the number of a day in its year, of a week, and of a day in its week |
//! | `I`, `S` | minutes and seconds |
//! | `~` | one of the layout's separators, the same each time |

use period_calendar::{ErrorKind, Unit};
use time::Weekday;

use self::Style::{Common, Compact, Extended, Log, Machine, Reduced};
use super::reader::Reader;
use crate::expr::{Item, Nth, Selector, Timestamp};

/// Who writes a layout, which tells what else it needs to be a timestamp.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// ISO 8601 with separators.
    Extended,
    /// Digits without separators.
    Compact,
    /// People write it too.
    Common,
    /// Only programs write it.
    Machine,
    /// A log writes it, without a year and before a time with a fraction.
    Log,
    /// It stops short of a day.
    Reduced,
}

pub(super) struct Layout(&'static str, &'static str, pub(super) Style);

pub(super) const ISO_DATES: &[Layout] = &[
    Layout("Y-M-D", "", Extended),
    Layout("Y-O", "", Extended),
    Layout("Y-WV-E", "", Extended),
    Layout("YWVE", "", Extended),
    Layout("YMD", "", Compact),
    Layout("YO", "", Compact),
    Layout("X-M-D", "", Machine),
    Layout("Y-M", "", Reduced),
    Layout("Y-WV", "", Reduced),
    Layout("YWV", "", Reduced),
];

pub(super) const OTHER_DATES: &[Layout] = &[
    Layout("Y~m~d", "-/.", Common),
    Layout("Y~M~D", ":_", Machine),
    Layout("d~N~Y", "-/", Machine),
    Layout("d~N~y", "-/", Machine),
    Layout("Y~N~d", "-/", Machine),
    Layout("N~d~Y", "-/", Machine),
    Layout("dNY", "", Machine),
    Layout("--M-D", "", Machine),
    Layout("d N Y", "", Common),
    Layout("d N y", "", Common),
    Layout("d N", "", Common),
    Layout("N d, Y", "", Common),
    Layout("N d Y", "", Common),
    Layout("N d", "", Common),
    Layout("Y N d", "", Common),
    Layout("yMD", "", Compact),
    Layout("M-D", "", Log),
    Layout("MD", "", Log),
];

/// The end of an interval may leave out what it shares with the start.
pub(super) const SHORTENED_DATES: &[Layout] =
    &[Layout("M-D", "", Extended), Layout("D", "", Extended)];
pub(super) const YEAR: &[Layout] = &[Layout("Y", "", Reduced)];

/// What stands between a date and its time, besides `T`.
pub(super) const JOINERS: &[&str] =
    &[" at ", " - ", ", ", "  ", " ", "__", "_", "--", "-", ":", ".", "@", ""];

pub(super) const TIMES: &[Layout] = &[
    Layout("h~I~S", ":", Extended),
    Layout("h~I~S", ".", Machine),
    Layout("H~I~S", "-_", Machine),
    Layout("HIS", "", Compact),
    Layout("h~I", ":", Extended),
    Layout("H~I", ".-_", Machine),
    Layout("HI", "", Compact),
    Layout("H", "", Compact),
];

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// What a layout has read.
#[derive(Clone, Copy, Default)]
pub(super) struct Fields {
    pub(super) date: Timestamp,
    pub(super) hour: u32,
    pub(super) is_hour_padded: bool,
    pub(super) minute: Option<u32>,
    pub(super) second: Option<u32>,
    pub(super) separator: Option<u8>,
}

impl Layout {
    pub(super) fn read<'a>(&self, mut reader: Reader<'a>) -> Option<(Reader<'a>, Fields)> {
        let mut fields = Fields::default();
        for code in self.0.bytes() {
            reader = match code {
                b'~' => {
                    let sign = reader.byte(0);
                    let fits = self.1.as_bytes().contains(&sign)
                        && *fields.separator.get_or_insert(sign) == sign;
                    fits.then(|| reader.advanced(1))?
                }
                b' ' => reader.past_space()?,
                _ if code.is_ascii_alphabetic() && code != b'W' => fields.read(code, reader)?,
                _ => (reader.byte(0) == code).then(|| reader.advanced(1))?,
            };
        }
        Some((reader, fields))
    }
}

impl Fields {
    fn read<'a>(&mut self, code: u8, reader: Reader<'a>) -> Option<Reader<'a>> {
        let (rest, value) = match code {
            b'X' => return self.read_signed_year(reader),
            b'N' => name(reader, &MONTHS)?,
            b'Y' => reader.number(4, 4)?,
            b'O' => reader.number(3, 3)?,
            b'E' => reader.number(1, 1)?,
            b'm' | b'd' | b'h' => reader.number(1, 2)?,
            _ => reader.number(2, 2)?,
        };
        let [year, middle, day] = &mut self.date.selectors;
        match (code, value) {
            (b'Y', _) => *year = Some(Selector::Year(value as i16)),
            (b'y', _) => *year = Some(Selector::ShortYear(value as u8)),
            (b'M' | b'm' | b'N', 1..=12) => *middle = Some(Selector::Month(value as u8)),
            (b'V', 1..=53) => *middle = Some(Selector::WeekNumber(value as u8)),
            (b'D' | b'd', 1..=31) => *day = Some(Selector::Day(value as u8)),
            (b'O', 1..=366) => {
                *day = Some(Selector::Nth(Nth::new(value as i16, Item::Unit(Unit::Day))))
            }
            (b'E', 1..=7) => self.date.weekday = Some(Weekday::Sunday.nth_next(value as u8)),
            (b'H' | b'h', 0..=24) => {
                (self.hour, self.is_hour_padded) = (value, rest.at == reader.at + 2)
            }
            (b'I', 0..=59) => self.minute = Some(value),
            (b'S', 0..=60) => self.second = Some(value),
            _ => return None,
        }
        Some(rest)
    }

    fn read_signed_year<'a>(&mut self, reader: Reader<'a>) -> Option<Reader<'a>> {
        let sign = Some(reader.byte(0)).filter(|sign| b"+-".contains(sign))?;
        let (mut rest, year) = reader.advanced(1).number(4, 6)?;
        let is_expanded = rest.at > reader.at + 5;
        // Elsewhere a dash before a year is a hyphen, a bullet or the dash of a range.
        let is_sign = if is_expanded || sign == b'-' && year < 1000 {
            !reader.before.ends_with(char::is_alphanumeric)
        } else {
            let follows_weekday = reader.byte_before() == Some(b' ');
            let is_whole_text =
                reader.before.is_empty() && !reader.is_prose && rest.byte(6) == b'T';
            sign == b'-' && (follows_weekday || is_whole_text)
        };
        if year > 9999 {
            rest = rest.faulty(ErrorKind::OutOfRange, "years run from -9999 to 9999");
        }
        let year = year.min(9999) as i16;
        self.date.selectors[0] = Some(Selector::Year(if sign == b'-' { -year } else { year }));
        is_sign.then_some(rest)
    }
}

/// The place from 1 of a name, whole or in three letters. In lower case it may be a word of another language.
fn name<'a>(reader: Reader<'a>, names: &[&str]) -> Option<(Reader<'a>, u32)> {
    let word = Some(reader).filter(|reader| reader.byte(0).is_ascii_uppercase())?.letters();
    let is_it =
        |name: &&str| word.eq_ignore_ascii_case(name) || word.eq_ignore_ascii_case(&name[..3]);
    Some((reader.advanced(word.len()), names.iter().position(is_it)? as u32 + 1))
}

pub(super) fn weekday(reader: Reader<'_>) -> Option<(Reader<'_>, Weekday)> {
    name(reader, &WEEKDAYS).map(|(rest, place)| (rest, Weekday::Sunday.nth_next(place as u8)))
}

/// Whether the text begins as the name of a month or a weekday does.
#[inline(always)]
pub(super) fn begins_name(text: &[u8]) -> bool {
    let [first @ b'A'..=b'W', second, third, ..] = *text else { return false };
    let start = [first, second | 0x20, third | 0x20];
    MONTHS.iter().chain(&WEEKDAYS).any(|name| name.as_bytes()[..3] == start)
}
