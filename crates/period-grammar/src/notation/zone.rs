//! The zone of a timestamp, and what programs add after it.
//!
//! ```text
//! zone   = ( "Z" | offset | abbreviation [offset] | name ) { remark } { tag } | tag { tag }
//! offset = sign hh [ [":"] mm [ ":" ss ] ]
//! remark = offset | abbreviation | "(" name ")" | "m=" reading of Go's monotonic clock
//! tag    = "[" ["!"] ( name | offset | key "=" value ) "]"                              (RFC 9557)
//! ```

use period_calendar::internal::{
    ABBREVIATIONS, days_from_civil, offset_at, wall_to_unix, zone_named,
};
use period_calendar::{ErrorKind, Zone};
use time::UtcOffset;

use super::Doubt;
use super::reader::Reader;
use crate::expr::{Clock, Selector, Timestamp, ZoneSaid};
use crate::text::is_dash;

const HOUR: i32 = 3600;

/// What `-hh:mm` and `-hh` are after a time.
#[derive(Clone, Copy)]
pub(super) enum Dash {
    Offset,
    /// A later time that touches the first ends a range.
    OffsetIfEarlier(Clock),
    Range,
}

#[derive(Clone, Copy)]
struct Offset {
    seconds: i32,
    is_negative: bool,
    /// How many digits it has.
    digits: usize,
    has_colon: bool,
}

impl Offset {
    /// Local mean times, which have seconds, lie up to 16 hours from UTC.
    fn is_possible(self) -> bool {
        self.seconds.abs() < if self.seconds % 60 == 0 { 15 } else { 16 } * HOUR
    }

    fn zone(self) -> Zone {
        UtcOffset::from_whole_seconds(self.seconds).map_or(Zone::UTC, Zone::fixed)
    }

    /// Whether clocks are set to it somewhere.
    fn is_usual(self) -> bool {
        (HOUR..=12 * HOUR).contains(&self.seconds.abs()) && self.seconds % (HOUR / 2) == 0
    }
}

fn offset(reader: Reader<'_>) -> Option<(Reader<'_>, Offset)> {
    let minus = reader
        .rest()
        .strip_prefix(is_dash)
        .map(|rest| reader.advanced(reader.rest().len() - rest.len()));
    let start = minus.or_else(|| reader.past("+"))?;
    let digits = start.digits().len();
    let (mut rest, number) = start.number(1, 4).filter(|_| matches!(digits, 1 | 2 | 4))?;
    let mut fields = if digits == 4 { [number / 100, number % 100, 0] } else { [number, 0, 0] };
    let mut count = 1;
    while let Some((end, value)) =
        rest.past(":").and_then(|next| next.number(2, 2)).filter(|_| digits < 4 && count < 3)
    {
        (rest, fields[count], count) = (end, value, count + 1);
    }
    // PDF writes +01'00'.
    if let Some((end, minutes)) =
        rest.past("'").and_then(|next| next.number(2, 2)).filter(|_| count == 1)
    {
        (rest, fields[1], count) = (end.past("'").unwrap_or(end), minutes, 2);
    }
    let [hours, minutes, seconds] = fields.map(|field| field as i32);
    let seconds = if minutes < 60 && seconds < 60 {
        hours * HOUR + minutes * 60 + seconds
    } else {
        99 * HOUR
    };
    let (is_negative, digits) = (minus.is_some(), digits + 2 * (count - 1));
    let seconds = if is_negative { -seconds } else { seconds };
    // The year of another date, a measure or a decimal number is no offset.
    let goes_on = rest.is_in_word()
        || rest.goes_on(b".:")
        || digits == 4 && count == 1 && is_negative && rest.goes_on(b"-/");
    (!goes_on).then_some((rest, Offset { seconds, is_negative, digits, has_colon: count > 1 }))
}

fn abbreviation(reader: Reader<'_>) -> Option<(Reader<'_>, usize)> {
    let word = Some(reader).filter(|reader| reader.byte(0).is_ascii_uppercase())?.letters();
    let rest = reader.advanced(word.len());
    let index = ABBREVIATIONS.iter().position(|&name| name == word)?;
    (!rest.is_in_word() && !rest.rest().starts_with(char::is_alphabetic)).then_some((rest, index))
}

fn zone_name(reader: Reader<'_>) -> &str {
    reader.run(|byte| byte.is_ascii_alphanumeric() || b"/_+-".contains(&byte))
}

/// Past a space and what looks like an abbreviation, with a fault.
pub(super) fn unknown(reader: Reader<'_>) -> Option<Reader<'_>> {
    let rest = past_capitals(reader.past_space()?)?;
    Some(rest.faulty(ErrorKind::UnknownZone, "the abbreviation of the zone is not known"))
}

fn past_capitals(reader: Reader<'_>) -> Option<Reader<'_>> {
    let word = reader.letters();
    let is_capitals =
        (3..=5).contains(&word.len()) && word.bytes().skip(2).all(|byte| byte.is_ascii_uppercase());
    is_capitals.then(|| reader.advanced(word.len()))
}

/// The zone that XML Schema puts right after a date.
pub(super) fn after_date(
    reader: Reader<'_>,
    may_be_negative: bool,
) -> Option<(Reader<'_>, ZoneSaid)> {
    let by_offset = || {
        let (rest, offset) = offset(reader)?;
        let is_offset = offset.digits == 4
            && offset.is_possible()
            && (!offset.is_negative
                || may_be_negative && offset.has_colon && offset.is_usual() && !rest.goes_on(b"-"));
        let doubt = if offset.has_colon { Doubt::Clock } else { Doubt::Count };
        is_offset.then(|| (rest.doubtful_from(reader, doubt), offset.zone()))
    };
    let (rest, zone) =
        zulu(reader).map(|rest| (rest, Zone::UTC)).or_else(by_offset).or_else(|| {
            let (rest, zone) = tags(reader);
            zone.map(|zone| (rest, zone))
        })?;
    Some((rest, ZoneSaid::Known(zone)))
}

fn zulu(reader: Reader<'_>) -> Option<Reader<'_>> {
    reader
        .past("Z")
        .filter(|rest| !rest.is_in_word() && !rest.rest().starts_with(char::is_alphabetic))
}

pub(super) fn after_time(
    reader: Reader<'_>,
    said: Timestamp,
    dash: Dash,
) -> Option<(Reader<'_>, ZoneSaid)> {
    let start = reader.past_any_space();
    if let Some(rest) = zulu(start).or_else(|| reader.past("z").filter(|rest| !rest.is_in_word())) {
        return Some((tags(rest).0, ZoneSaid::Known(Zone::UTC)));
    }
    if let Some((rest, index)) = abbreviation(start) {
        let is_universal = matches!(ABBREVIATIONS[index], "UTC" | "GMT" | "UT");
        let next = if is_universal { rest.past(" ").unwrap_or(rest) } else { rest };
        return Some(
            match offset(next).filter(|(_, offset)| {
                offset.digits <= 4
                    && (next.at == rest.at || !offset.has_colon || !offset.is_negative)
            }) {
                Some((end, offset)) if offset.digits < 4 => {
                    with_offset(end.doubtful_from(rest, Doubt::Count), offset, said, true)
                }
                Some((end, offset)) => with_offset(end, offset, said, true),
                None => (rest, ZoneSaid::Abbreviation(index as u16)),
            },
        );
    }
    if let Some((rest, offset)) = offset(start).filter(|(_, offset)| offset.digits % 2 == 0) {
        return bare_offset(reader, rest, offset, said, dash);
    }
    if let (rest, Some(zone)) = tags(reader) {
        return Some((rest, ZoneSaid::Known(zone)));
    }
    let name = Some(zone_name(start)).filter(|name| name.contains('/') && start.at > reader.at)?;
    zone_named(name).map(|zone| (start.advanced(name.len()), ZoneSaid::Known(zone)))
}

/// An offset from `start` to `rest` that no abbreviation leads, unless it is the end of a range.
fn bare_offset<'a>(
    start: Reader<'a>,
    rest: Reader<'a>,
    offset: Offset,
    said: Timestamp,
    dash: Dash,
) -> Option<(Reader<'a>, ZoneSaid)> {
    let is_spaced = start.past_space().is_some();
    let may_be_time = offset.is_negative && (offset.has_colon || offset.digits == 2);
    match dash {
        _ if offset.is_negative && !offset.is_possible() && (may_be_time || is_spaced) => None,
        // Only local mean times have seconds, and the last of them ended in 1972.
        _ if may_be_time
            && offset.digits == 6
            && !matches!(said.selectors[0], Some(Selector::Year(..1973))) =>
        {
            None
        }
        Dash::Range if may_be_time => None,
        Dash::OffsetIfEarlier(_) if may_be_time && start.past_any_space().past("–").is_some() => {
            None
        }
        Dash::OffsetIfEarlier(_) if is_spaced && offset.has_colon => {
            Some(with_offset(rest.doubtful_from(start, Doubt::Clock), offset, said, false))
        }
        Dash::OffsetIfEarlier(clock) if may_be_time => {
            let end = -offset.seconds;
            let since = i32::from(clock.hour) * HOUR + i32::from(clock.seconds) - end;
            let (rest, zone) =
                with_offset(rest.doubtful_from(start, Doubt::Clock), offset, said, false);
            let may_end_night = since >= 12 * HOUR && rest.doubt.is_some();
            let zone = if may_end_night { ZoneSaid::OffsetOrEnd((end / 60) as u16) } else { zone };
            (since > 0 && offset.is_usual()).then_some((rest, zone))
        }
        _ if offset.digits == 2 && (is_spaced || !offset.is_negative) => {
            Some(with_offset(rest.doubtful_from(start, Doubt::Count), offset, said, false))
        }
        _ => Some(with_offset(rest, offset, said, false)),
    }
}

/// The offset decides the instant. What follows it may repeat it, and name the zone.
fn with_offset(
    mut rest: Reader<'_>,
    offset: Offset,
    said: Timestamp,
    is_led: bool,
) -> (Reader<'_>, ZoneSaid) {
    if !offset.is_possible() {
        rest = rest.faulty(ErrorKind::UnknownZone, "no zone is that far from UTC");
    }
    for _ in 0..2 {
        rest = rest.past(" ").and_then(|next| past_remark(next, offset, is_led)).unwrap_or(rest);
    }
    let (end, named) = tags(rest);
    let fixed = ZoneSaid::Known(offset.zone());
    // "-00:00" says that the local offset is not known.
    let says_local_time = offset.seconds != 0 || !offset.is_negative;
    let Some((zone, wall)) = named.zip(wall(said)).filter(|_| says_local_time) else {
        return (end, fixed);
    };
    let actual = offset_at(zone, wall - i64::from(offset.seconds));
    // The offset of a local mean time may be rounded to minutes.
    if (actual - offset.seconds).abs() > 30 {
        return (
            end.faulty(ErrorKind::Contradiction, "the zone has another offset at that time"),
            fixed,
        );
    }
    let is_plain = actual == offset.seconds && wall_to_unix(zone, wall).repeated.is_none();
    (end, if is_plain { ZoneSaid::Known(zone) } else { fixed })
}

/// Its local time in seconds, counted as if it were UTC.
fn wall(said: Timestamp) -> Option<i64> {
    let (Some(Selector::Year(year)), Some(clock)) = (said.selectors[0], said.clock) else {
        return None;
    };
    let first_of = |month| days_from_civil(year.into(), month, 1);
    let day = match (said.selectors[1], said.selectors[2], said.weekday) {
        (Some(Selector::Month(month)), Some(Selector::Day(day)), _) => {
            first_of(month) + i64::from(day) - 1
        }
        (None, Some(Selector::Nth(nth)), _) => first_of(1) + i64::from(nth.index) - 1,
        (Some(Selector::WeekNumber(week)), None, Some(weekday)) => {
            let date = time::Date::from_iso_week_date(year.into(), week, weekday).ok()?;
            days_from_civil(date.year(), date.month().into(), date.day())
        }
        _ => return None,
    };
    Some((day * 24 + i64::from(clock.hour)) * i64::from(HOUR) + i64::from(clock.seconds))
}

fn past_remark(reader: Reader<'_>, said: Offset, is_led: bool) -> Option<Reader<'_>> {
    if let Some(inside) = reader.past("(") {
        const LONGEST: usize = 120;
        let length =
            inside.rest().bytes().take(LONGEST).position(|byte| matches!(byte, b')' | b'\n'))?;
        let name = &inside.rest()[..length];
        // JavaScript names the zone in the user's language.
        let is_name = is_led && said.digits == 4 && !said.has_colon
            || name.ends_with(" Time")
            || name.bytes().all(|byte| {
                byte.is_ascii_uppercase() || byte.is_ascii_digit() || b"+-:".contains(&byte)
            }) && !name.starts_with(|c: char| c.is_ascii_digit())
            || name.contains('/') && zone_named(name).is_some();
        return inside.advanced(length).past(")").filter(|_| is_name);
    }
    if let Some(reading) = reader.past("m=+").or_else(|| reader.past("m=-")) {
        let (rest, _) = reading.advanced(reading.digits().len()).past(".")?.billionths()?;
        return Some(rest);
    }
    let repeated = offset(reader).filter(|(_, again)| again.seconds == said.seconds);
    // Go names every zone, also those whose abbreviations are not known here.
    let ends_there =
        |rest: &Reader<'_>| rest.rest().is_empty() && !rest.is_prose || rest.past(" m=").is_some();
    let name =
        Some(zone_name(reader)).filter(|name| name.contains('/') && zone_named(name).is_some());
    repeated
        .map(|(rest, _)| rest)
        .or_else(|| abbreviation(reader).map(|(rest, _)| rest))
        .or_else(|| name.map(|name| reader.advanced(name.len())))
        .or_else(|| past_capitals(reader).filter(ends_there))
}

/// Past the tags of RFC 9557, with the zone that the first may name.
fn tags(mut reader: Reader<'_>) -> (Reader<'_>, Option<Zone>) {
    const MOST: usize = 8;
    let mut zone = None;
    for index in 0..MOST {
        let Some(open) = reader.past("[") else { break };
        let critical = open.past("!");
        let start = critical.unwrap_or(open);
        let tag = start.run(|byte| byte.is_ascii_alphanumeric() || b"/_+-:=.".contains(&byte));
        let Some(end) = start.advanced(tag.len()).past("]") else { break };
        let named = || offset(start).map(|(_, offset)| offset.zone()).or_else(|| zone_named(tag));
        reader = match tag.split_once('=') {
            Some(("u-ca", "iso8601" | "gregory")) => end,
            Some(_) if critical.is_none() => end,
            Some(_) => end.faulty(
                ErrorKind::Unsupported,
                "a tag marked with `!` must be followed, and this one is not supported",
            ),
            None if index == 0
                && let Some(named) = named() =>
            {
                zone = Some(named);
                end
            }
            None if critical.is_some()
                || tag.contains('/') && tag.starts_with(char::is_uppercase) =>
            {
                zone = Some(Zone::UTC);
                end.faulty(ErrorKind::UnknownZone, "the zone in brackets is not known")
            }
            None => break,
        };
    }
    (reader, zone)
}
