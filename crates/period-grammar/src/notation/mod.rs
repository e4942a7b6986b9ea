//! What programs write: timestamps, ISO 8601 intervals and epochs. They mean the same in every locale.
//!
//! The lexer makes one token of each, so that no word of a language and no dash inside it can be read in another way.
//! What people write as well, such as `2025-03-14 9:30`, is left to the grammar.

mod epoch;
mod interval;
mod layout;
mod reader;
mod timestamp;
mod zone;

use period_calendar::ErrorKind;
use period_calendar::internal::Stamp;

pub(crate) use self::epoch::by_length as epoch;
pub(crate) use self::interval::finest_unit;
use self::reader::Reader;
use crate::expr::{Range, Timestamp};

pub(crate) enum Notation {
    Timestamp(Timestamp),
    Epoch(Stamp),
    Interval(Box<Range>),
}

/// What the end of a notation is instead, if a certain word follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// The count of a unit: `+10 minutes`.
    Count,
    /// The end of a range: `-05:00 pm`.
    Clock,
}

pub(crate) struct Scanned {
    pub(crate) notation: Notation,
    pub(crate) length: usize,
    /// Why it has no value.
    pub(crate) fault: Option<(ErrorKind, &'static str)>,
    /// From this byte on, it may be something else.
    pub(crate) doubt: Option<(usize, Doubt)>,
}

/// The notation at the start of `text`. In running text, shapes that codes and numbers have too are passed over.
#[inline(never)]
pub(crate) fn scan(before: &str, text: &str, is_prose: bool) -> Option<Scanned> {
    let start = Reader::new(before, text, is_prose);
    let (end, notation) = epoch::read(start)
        .map(|(end, stamp)| (end, Notation::Epoch(stamp)))
        .or_else(|| interval::read(start).map(|(end, range)| (end, Notation::Interval(range))))
        .or_else(|| timestamp::read(start).map(|(end, said)| (end, Notation::Timestamp(said))))?;
    Some(Scanned { notation, length: end.at, fault: end.fault, doubt: end.doubt })
}

/// A quick look that spares most words and numbers the scan.
#[inline(always)]
pub(crate) fn may_begin(text: &[u8]) -> bool {
    match *text {
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', next, _, _, ..] => {
            !matches!(next, b' ' | b',') || has_machine_time(text)
        }
        [b'0'..=b'9', b'0'..=b'9', ref rest @ ..] | [b'0'..=b'9', ref rest @ ..] => match *rest {
            [b':', _, _, b':' | b'Z', ..]
            | [b':', _, _, b' ', b'-', b'0'..=b'1', ..]
            | [b'-', _, _, b' ', _, _, b':', ..] => true,
            [b' ', ref name @ ..] => layout::begins_name(name) && has_machine_time(text),
            [b'-' | b'/', ref name @ ..] | ref name => layout::begins_name(name),
        },
        [b'@' | b'+' | b'-' | b'T' | b'R' | b'P', b'0'..=b'9', ..]
        | [b'@' | b'-', b'-', b'0'..=b'9', ..]
        | [b'P', b'T', ..]
        | [b'R', b'/', ..]
        | [b'.', b'.', b'/', ..] => true,
        _ => layout::begins_name(text) && has_machine_time(text),
    }
}

/// Whether, within the length of a date in words, there are fields that are joined as programs join them.
#[inline(never)]
fn has_machine_time(text: &[u8]) -> bool {
    const REACH: usize = 44;
    let (mut at, end) = (1, text.len().min(REACH));
    while at < end {
        let is_joined = match text[at] {
            b' ' | b'a'..=b'z' => false,
            b'-' | b'/' => text[at - 1] != b' ' || text.get(at + 5) == Some(&b'-'),
            _ => matches!(
                text[at..],
                [b':' | b'.' | b'_', b'0'..=b'9', b'0'..=b'9', b':' | b'.' | b'_' | b'-' | b'+' | b'Z', ..]
                    | [b':', _, _, b' ', b'+' | b'-' | b'A'..=b'Z' | 0x80.., ..]
                    | [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..]
                    | [b'T', b'0'..=b'9', ..]
            ),
        };
        if is_joined {
            return true;
        }
        at += 1;
    }
    false
}

/// The start of the words at the end of `text` with which a notation may begin, though a locale does not know them.
#[inline]
pub(crate) fn before_leading_words(text: &str) -> usize {
    let mut start = text.len();
    // A weekday and a month at most.
    for _ in 0..2 {
        let words = text[..start].trim_end_matches([' ', ',']);
        let first = words.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
        let word = &words.as_bytes()[first..];
        if !matches!(word, b"T" | b"R" | b"P" | b"PT") && !layout::begins_name(word) {
            break;
        }
        start = first;
    }
    start
}
