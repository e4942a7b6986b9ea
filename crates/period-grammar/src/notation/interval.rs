//! The intervals of ISO 8601.
//!
//! ```text
//! interval = [ "R" [count] "/" ] side ( "/" | "--" ) side
//! side     = date [ "T" time ] [zone] | duration | ".."
//! ```

use period_calendar::{ErrorKind, Span, Unit};

use super::layout::{ISO_DATES, Layout, SHORTENED_DATES, Style, YEAR, fitting};
use super::reader::Reader;
use super::{timestamp, zone};
use crate::expr::{Amount, Moment, Range, Repeats, Timestamp};

#[derive(Clone, Copy)]
enum Side {
    At(Timestamp, Style),
    Length(Amount),
    Open,
}

pub(super) fn read(start: Reader<'_>) -> Option<(Reader<'_>, Box<Range>)> {
    let word = start.run(|byte| byte.is_ascii_graphic()).as_bytes();
    if !word.contains(&b'/') && !word.windows(2).any(|pair| pair == b"--") {
        return None;
    }
    let (reader, repeats) =
        repeats(start).map_or((start, None), |(rest, count)| (rest, Some(count)));
    let (rest, first) = side(reader)?;
    let rest = rest.past("/").or_else(|| rest.past("--"))?;
    let (mut end, last) = side(rest).or_else(|| shortened(rest, first))?;
    // In a path, a slash parts folders.
    let is_in_path = start.before.ends_with(['/', '.'])
        || end.byte(0) == b'/'
        || start.is_prose && matches!(first, Side::Open);
    if is_in_path
        || end.is_in_word()
        || end.goes_on(b".:-")
        || end.byte(0) == b'.' && end.advanced(1).is_in_word()
    {
        return None;
    }
    let mut range = Range { repeats, ..Range::default() };
    match (first, last) {
        // Whole numbers with a slash between them are for the grammar to weigh.
        (Side::At(..), Side::At(..))
            if start.rest()[..end.at].bytes().all(|byte| byte.is_ascii_digit() || byte == b'/') =>
        {
            return None;
        }
        (Side::At(_, Style::Reduced), Side::At(_, style)) if style != Style::Reduced => {
            return None;
        }
        (Side::At(first, _), Side::At(last, _))
            if first.selectors[1..] == [None; 2]
                || last.has_date() && last.selectors[1..] == [None; 2] =>
        {
            return None;
        }
        (Side::At(..), _) | (_, Side::At(..)) => {}
        _ => return None,
    }
    for (side, moment) in [(first, &mut range.start), (last, &mut range.end)] {
        match side {
            Side::At(said, _) => *moment = Some(Moment::from(said)),
            Side::Length(length) => range.length = Some(length),
            Side::Open if repeats.is_some() => {
                end = end
                    .faulty(ErrorKind::InvalidRange, "an interval with an open side cannot repeat")
            }
            Side::Open => {}
        }
    }
    Some((end.without_doubt(), Box::new(range)))
}

fn repeats(reader: Reader<'_>) -> Option<(Reader<'_>, Repeats)> {
    let reader = reader.past("R")?;
    let counted = reader.number(1, 9).map(|(rest, count)| (rest, Repeats::Times(count)));
    let (rest, repeats) =
        counted.unwrap_or((reader.past("-1").unwrap_or(reader), Repeats::Forever));
    Some((rest.past("/")?, repeats))
}

fn side(reader: Reader<'_>) -> Option<(Reader<'_>, Side)> {
    match reader.byte(0) {
        b'.' => Some((reader.past("..")?, Side::Open)),
        b'P' => length(reader),
        _ => dated(reader, ISO_DATES).or_else(|| dated(reader, YEAR)),
    }
}

fn dated<'a>(reader: Reader<'a>, layouts: &[Layout]) -> Option<(Reader<'a>, Side)> {
    fitting(layouts, reader).find_map(|layout| {
        let (rest, fields) = layout.read(reader).filter(|(rest, _)| !rest.goes_on(&[]))?;
        let (date, has_day) = (fields.date, layout.style != Style::Reduced);
        let zoned = || {
            zone::after_date(rest, has_day)
                .map(|(end, zone)| (end, Timestamp { zone: Some(zone), ..date }))
        };
        let timed = timestamp::designated(rest, date).filter(|_| has_day);
        let (end, said) = timed.or_else(zoned).unwrap_or((rest, date));
        (!end.goes_on(b":-")).then_some((end, Side::At(said, layout.style)))
    })
}

/// An end without the fields that it shares with the start.
fn shortened(reader: Reader<'_>, first: Side) -> Option<(Reader<'_>, Side)> {
    let Side::At(start, Style::Extended) = first else { return None };
    let is_alike = |(_, side): &(_, Side)| matches!(side, Side::At(end, _) if end.clock.is_some() == start.clock.is_some());
    dated(reader, SHORTENED_DATES).filter(is_alike).or_else(|| {
        let time = reader.past("T").unwrap_or(reader);
        let (rest, end) = timestamp::iso_time(time, Timestamp::default())?;
        Some((rest, Side::At(end, Style::Extended))).filter(is_alike)
    })
}

fn length(reader: Reader<'_>) -> Option<(Reader<'_>, Side)> {
    let written = reader.run(|byte| byte.is_ascii_digit() || b"PYMWDTHS.,".contains(&byte));
    let written = written.trim_end_matches(['.', ',']);
    let length = Amount {
        span: Span::from_iso(written).ok()?,
        unit: finest_unit(written),
        business: false,
        weak: false,
    };
    Some((reader.advanced(written.len()), Side::Length(length)))
}

/// The unit of the last field of an ISO 8601 duration.
pub(crate) fn finest_unit(duration: &str) -> Unit {
    match duration.bytes().last().map(|letter| letter.to_ascii_uppercase()) {
        Some(b'Y') => Unit::Year,
        Some(b'M') if duration.contains(['T', 't']) => Unit::Minute,
        Some(b'M') => Unit::Month,
        Some(b'W') => Unit::Week,
        Some(b'D') => Unit::Day,
        Some(b'H') => Unit::Hour,
        _ => Unit::Second,
    }
}
