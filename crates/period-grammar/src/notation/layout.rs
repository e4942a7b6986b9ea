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

pub(super) struct Layout {
    codes: &'static str,
    separators: &'static str,
    pub(super) style: Style,
    /// The fewest and the most digits that it begins with.
    leading_digits: (usize, usize),
}

pub(super) const ISO_DATES: &[Layout] = &[
    Layout::new("Y-M-D", "", Extended),
    Layout::new("Y-O", "", Extended),
    Layout::new("Y-WV-E", "", Extended),
    Layout::new("YWVE", "", Extended),
    Layout::new("YMD", "", Compact),
    Layout::new("YO", "", Compact),
    Layout::new("X-M-D", "", Machine),
    Layout::new("Y-M", "", Reduced),
    Layout::new("Y-WV", "", Reduced),
    Layout::new("YWV", "", Reduced),
];

pub(super) const OTHER_DATES: &[Layout] = &[
    Layout::new("Y~m~d", "-/.", Common),
    Layout::new("Y~M~D", ":_", Machine),
    Layout::new("d~N~Y", "-/", Machine),
    Layout::new("d~N~y", "-/", Machine),
    Layout::new("Y~N~d", "-/", Machine),
    Layout::new("N~d~Y", "-/", Machine),
    Layout::new("dNY", "", Machine),
    Layout::new("--M-D", "", Machine),
    Layout::new("d N Y", "", Common),
    Layout::new("d N y", "", Common),
    Layout::new("d N", "", Common),
    Layout::new("N d, Y", "", Common),
    Layout::new("N d Y", "", Common),
    Layout::new("N d", "", Common),
    Layout::new("Y N d", "", Common),
    Layout::new("yMD", "", Compact),
    Layout::new("M-D", "", Log),
    Layout::new("MD", "", Log),
];

/// The end of an interval may leave out what it shares with the start.
pub(super) const SHORTENED_DATES: &[Layout] =
    &[Layout::new("M-D", "", Extended), Layout::new("D", "", Extended)];
pub(super) const YEAR: &[Layout] = &[Layout::new("Y", "", Reduced)];

/// What stands between a date and its time, besides `T`.
pub(super) const JOINERS: &[&str] =
    &[" at ", " - ", ", ", "  ", " ", "__", "_", "--", "-", ":", ".", "@", ""];

pub(super) const TIMES: &[Layout] = &[
    Layout::new("h~I~S", ":", Extended),
    Layout::new("h~I~S", ".", Machine),
    Layout::new("H~I~S", "-_", Machine),
    Layout::new("HIS", "", Compact),
    Layout::new("h~I", ":", Extended),
    Layout::new("H~I", ".-_", Machine),
    Layout::new("HI", "", Compact),
    Layout::new("H", "", Compact),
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

/// The layouts that can begin with as many digits as come next.
pub(super) fn fitting<'l>(
    layouts: &'l [Layout],
    reader: Reader<'_>,
) -> impl Iterator<Item = &'l Layout> + use<'l> {
    let digits = reader.digits().len();
    layouts
        .iter()
        .filter(move |layout| (layout.leading_digits.0..=layout.leading_digits.1).contains(&digits))
}

/// The fewest and the most digits of a field.
const fn width(code: u8) -> (usize, usize) {
    match code {
        b'Y' => (4, 4),
        b'O' => (3, 3),
        b'y' | b'M' | b'D' | b'V' | b'H' | b'I' | b'S' => (2, 2),
        b'm' | b'd' | b'h' => (1, 2),
        b'E' => (1, 1),
        _ => (0, 0),
    }
}

impl Layout {
    const fn new(codes: &'static str, separators: &'static str, style: Style) -> Self {
        let (mut fewest, mut most, mut at) = (0, 0, 0);
        while at < codes.len() && width(codes.as_bytes()[at]).0 > 0 {
            let (least, greatest) = width(codes.as_bytes()[at]);
            (fewest, most, at) = (fewest + least, most + greatest, at + 1);
        }
        // A time or a fraction may follow without a separator.
        if at == codes.len() && most >= 6 {
            most = usize::MAX;
        }
        Self { codes, separators, style, leading_digits: (fewest, most) }
    }

    pub(super) fn read<'a>(&self, mut reader: Reader<'a>) -> Option<(Reader<'a>, Fields)> {
        let mut fields = Fields::default();
        for code in self.codes.bytes() {
            reader = match code {
                b'~' => {
                    let sign = reader.byte(0);
                    let fits = self.separators.as_bytes().contains(&sign)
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
            _ => reader.number(width(code).0, width(code).1)?,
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
