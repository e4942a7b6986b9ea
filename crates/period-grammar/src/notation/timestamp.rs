//! A date, a time and a zone, and when they make a timestamp.
//!
//! ```text
//! timestamp = [weekday] date ( ( "T" | joiner ) time [zone] [ year [zone] ] | zone ) | [ "T" ] time [zone]
//! time      = one of TIMES, then [fraction] [ "AM" | "PM" ]
//! ```

use super::Doubt;
use super::layout::{self, Fields, ISO_DATES, JOINERS, OTHER_DATES, Style, TIMES, fitting};
use super::reader::Reader;
use super::zone::{self, Dash};
use crate::expr::{Clock, Dial, Precision, Selector, Timestamp, ZoneSaid};
use crate::text::is_dash;

type Read<'a> = Option<(Reader<'a>, Timestamp)>;

pub(super) fn read(start: Reader<'_>) -> Read<'_> {
    let weekday = layout::weekday(start)
        .and_then(|(rest, day)| Some((rest.past(",").unwrap_or(rest).past_space()?, day)));
    let reader = weekday.map_or(start, |(rest, _)| rest);
    let dated = fitting(ISO_DATES, reader).chain(fitting(OTHER_DATES, reader)).find_map(|layout| {
        let (rest, Fields { mut date, separator, .. }) = layout.read(reader)?;
        date.weekday = date.weekday.or(weekday.map(|(_, day)| day));
        with_time(rest, date, layout.style)
            .or_else(|| date_alone(rest, date, layout.style, separator))
    });
    let (end, said) = dated.or_else(|| time_alone(start))?;
    let is_number = end.at == start.digits().len();
    Some((if is_number { end.doubtful_from(start, Doubt::Count) } else { end }, said))
}

/// A year that a run of digits may begin with. With others it is more likely a number.
fn has_likely_year(date: Timestamp) -> bool {
    matches!(date.selectors[0], Some(Selector::Year(1900..2100)))
}

fn date_alone(rest: Reader<'_>, date: Timestamp, style: Style, separator: Option<u8>) -> Read<'_> {
    if rest.goes_on(&[]) {
        return None;
    }
    if !matches!(style, Style::Common | Style::Log)
        && !matches!(date.selectors[0], Some(Selector::ShortYear(_)))
        && (style != Style::Compact
            || !rest.is_prose && has_likely_year(date) && rest.byte(0) == b'Z')
        && let Some((end, zone)) = zone::after_date(rest, style != Style::Reduced)
    {
        return Some((end, Timestamp { zone: Some(zone), ..date }));
    }
    let is_ordinal = matches!(date.selectors[2], Some(Selector::Nth(_)));
    let is_own = match style {
        Style::Machine => separator != Some(b'_') || has_likely_year(date),
        Style::Compact if is_ordinal => !rest.is_prose && has_likely_year(date),
        Style::Compact => has_likely_year(date) && is_in_file_name(rest),
        _ => false,
    };
    let goes_on = rest.is_in_word()
        || rest.goes_on(b".:")
        || separator == Some(rest.byte(0))
            && separator != Some(b'_')
            && rest.advanced(1).is_in_word();
    (is_own && !goes_on).then_some((rest, date))
}

fn is_in_file_name(rest: Reader<'_>) -> bool {
    let name = rest.run(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
    let extension = name.trim_end_matches('.').rsplit_once('.').map(|(_, extension)| extension);
    rest.before.ends_with(['_', '-'])
        && extension.is_some_and(|extension| {
            extension.len() <= 4 && extension.starts_with(char::is_alphabetic)
        })
}

fn with_time(reader: Reader<'_>, date: Timestamp, style: Style) -> Read<'_> {
    match style {
        Style::Reduced => return None,
        Style::Log => return logged(reader, date),
        _ => {}
    }
    if let Some(read) = designated(reader, date) {
        return Some(read);
    }
    let has_short_year = matches!(date.selectors[0], Some(Selector::ShortYear(_)));
    let is_ordinal = matches!(date.selectors[2], Some(Selector::Nth(_)));
    let (start, joiner) =
        JOINERS.iter().find_map(|&joiner| Some((reader.past(joiner)?, joiner)))?;
    let is_spaced = joiner.contains(' ');
    let fits = match style {
        Style::Compact if has_short_year => {
            joiner == " " && !reader.is_prose || start.digits().len() == 6 && start.byte(6) == b'Z'
        }
        Style::Compact => has_likely_year(date) && !is_ordinal,
        _ => !joiner.is_empty(),
    };
    if !fits || date.selectors[0].is_none() && !is_spaced {
        return None;
    }
    times(start, false).find_map(|(rest, time)| {
        let has_seconds = time.clock.precision == Precision::Second;
        let dash = match () {
            () if has_seconds => Dash::Offset,
            () if matches!(style, Style::Extended | Style::Machine)
                && time.is_padded
                && (style == Style::Extended || rest.byte(0) == b' ') =>
            {
                Dash::OffsetIfEarlier(time.clock)
            }
            () => Dash::Range,
        };
        let (end, said) = with_zone(rest, Timestamp { clock: Some(time.clock), ..date }, dash)?;
        let is_doubtful = match time.style {
            // "2025-03-14 123456" may be a date and an amount, and "20250314-0001" a code.
            Style::Compact if has_seconds => is_spaced && style != Style::Compact,
            Style::Compact => joiner != "_" || style == Style::Compact,
            _ => false,
        };
        let is_timestamp = match (time.clock.precision, time.style) {
            (Precision::Hour, _) => false,
            (Precision::Second, _) => date.selectors[0].is_some() || time.style == Style::Extended,
            (_, Style::Extended) => {
                !end.goes_on(b"-")
                    && match said.zone {
                        // With an abbreviation people write it too, and may mean the afternoon.
                        Some(ZoneSaid::Abbreviation(_)) => {
                            time.is_padded && said.selectors[0].is_some()
                        }
                        zone => zone.is_some(),
                    }
            }
            _ => {
                !is_spaced
                    && !has_short_year
                    && (time.style != Style::Compact || joiner != "-" || style == Style::Compact)
            }
        };
        (is_timestamp && !(is_doubtful && reader.is_prose)).then_some((end, said))
    })
}

fn logged(reader: Reader<'_>, date: Timestamp) -> Read<'_> {
    let start = reader.past(" ")?;
    let (rest, time) = times(start, false).next()?;
    let has_fraction = time.is_padded && start.byte(8) == b'.' && rest.at - start.at >= 12;
    let said = Timestamp { clock: Some(time.clock), ..date };
    let zoned = zone::after_time(rest, said, Dash::Offset);
    let (end, zone) = zoned.map_or((rest, None), |(end, zone)| (end, Some(zone)));
    let follows_field = reader.before.ends_with(['-', '/', '.']);
    (has_fraction && !follows_field).then_some((end, Timestamp { zone, ..said }))
}

/// The time of ISO 8601, with its zone, after `T`.
pub(super) fn designated(reader: Reader<'_>, date: Timestamp) -> Read<'_> {
    iso_time(reader.past("T").or_else(|| reader.past("t"))?, date)
}

pub(super) fn iso_time(reader: Reader<'_>, date: Timestamp) -> Read<'_> {
    times(reader, true).find_map(|(rest, time)| {
        with_zone(rest, Timestamp { clock: Some(time.clock), ..date }, Dash::Offset)
    })
}

/// Its date, if any, is in the order of the locale or in its words.
fn time_alone(start: Reader<'_>) -> Read<'_> {
    if let Some(time) = start.past("T") {
        let is_own = !start.before.ends_with(char::is_alphabetic)
            && (time.byte(2) == b':' || !start.is_prose && start.before.is_empty());
        return designated(start, Timestamp::default()).filter(|_| is_own);
    }
    let follows_field = start
        .before
        .strip_suffix([':', '.', '-'])
        .is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()));
    let (rest, time) = times(start, false).next().filter(|_| !follows_field)?;
    // The end of "03:00 to 04:00 -05:00" starts no second range.
    let ends_range = time.is_padded
        && rest.byte(0) == b' '
        && start.before[start.before.ceil_char_boundary(start.before.len().saturating_sub(24))..]
            .rsplit(' ')
            .nth(2)
            .is_some_and(|word| word.as_bytes().get(2) == Some(&b':'));
    let dash = if time.clock.precision == Precision::Second || ends_range {
        Dash::Offset
    } else {
        Dash::Range
    };
    let said = Timestamp { clock: Some(time.clock), ..Timestamp::default() };
    let (end, zone) = zone::after_time(rest, said, dash)?;
    // Without a date or an offset, an hour is as open as in any other phrase.
    let has_offset = matches!(zone, ZoneSaid::Known(_))
        && start.rest()[rest.at..end.at].contains(|c| matches!(c, '+' | 'Z') || is_dash(c));
    (has_offset && time.style == Style::Extended)
        .then_some((end, Timestamp { zone: Some(zone), ..said }))
}

/// With the zone after the time, and the year that C's `asctime` puts after that.
fn with_zone(mut rest: Reader<'_>, mut said: Timestamp, dash: Dash) -> Read<'_> {
    let add_zone = |rest: &mut Reader<'_>, said: &mut Timestamp| {
        if let Some((end, zone)) =
            zone::after_time(*rest, *said, dash).filter(|_| said.zone.is_none())
        {
            (rest.at, rest.fault, rest.doubt, said.zone) =
                (end.at, end.fault, end.doubt, Some(zone));
        }
    };
    add_zone(&mut rest, &mut said);
    if said.selectors[0].is_none()
        && said.selectors[2].is_some()
        && said.selectors[1].is_some()
        && let Some((end, year)) = late_year(rest, said)
    {
        (rest, said.selectors[0]) = (end, Some(Selector::Year(year)));
        add_zone(&mut rest, &mut said);
    }
    let has_seconds = said.clock.is_some_and(|clock| clock.precision == Precision::Second);
    let goes_on = match said.zone {
        Some(_) => rest.goes_on(&[]),
        None if has_seconds => rest.goes_on(b":"),
        None => rest.goes_on(b":.-") || rest.is_in_word(),
    };
    (!goes_on).then_some((rest, said))
}

fn late_year(reader: Reader<'_>, said: Timestamp) -> Option<(Reader<'_>, i16)> {
    let is_whole = said.weekday.is_some();
    let reader =
        zone::unknown(reader).filter(|_| is_whole && said.zone.is_none()).unwrap_or(reader);
    let (end, year) = reader.past_space()?.number(4, 4)?;
    let is_year =
        (is_whole || (1900..2100).contains(&year)) && !end.is_in_word() && !end.goes_on(b"-/.:");
    is_year.then_some((end, year as i16))
}

#[derive(Clone, Copy)]
struct Time {
    clock: Clock,
    style: Style,
    is_padded: bool,
}

/// Each way to read a time here, the longest first.
fn times(start: Reader<'_>, is_designated: bool) -> impl Iterator<Item = (Reader<'_>, Time)> {
    fitting(TIMES, start).filter_map(move |layout| {
        let (rest, fields) = layout.read(start)?;
        // In ISO 8601, "T09.30" has a fraction of an hour and "T09-05" an offset.
        let is_other = matches!(
            (fields.separator, fields.minute),
            (Some(b'.'), _) | (Some(b'-'), Some(1..=12))
        );
        if is_designated && fields.second.is_none() && is_other {
            return None;
        }
        let (rest, clock) = with_fraction(rest, fields, is_designated)?;
        let (rest, clock) = with_meridiem(rest, clock).unwrap_or((rest, clock));
        Some((rest, Time { clock, style: layout.style, is_padded: fields.is_hour_padded }))
    })
}

fn with_fraction(
    reader: Reader<'_>,
    fields: Fields,
    is_designated: bool,
) -> Option<(Reader<'_>, Clock)> {
    let (mut precision, last_field) = match (fields.minute, fields.second) {
        (None, _) => (Precision::Hour, 3600),
        (_, None) => (Precision::Minute, 60),
        _ => (Precision::Second, 1),
    };
    let (rest, billionths) = fraction(reader, fields, is_designated).unwrap_or((reader, 0));
    let minute = fields.minute.unwrap_or(0);
    let (seconds, nanos) = match fields.second.unwrap_or(0) {
        // A leap second is read as the last nanosecond before it, as Unix time has none.
        60 if minute % 15 == 14 => (59, 999_999_999),
        60 => return None,
        second => {
            let nanos = u64::from(billionths) * last_field;
            (second + (nanos / 1_000_000_000) as u32, (nanos % 1_000_000_000) as u32)
        }
    };
    let seconds = (minute * 60 + seconds) as i16;
    if rest.at > reader.at {
        precision = if seconds % 60 == 0 && nanos == 0 {
            precision.max(Precision::Minute)
        } else {
            Precision::Second
        };
    }
    let dial = if (1..=12).contains(&fields.hour) { Dial::Padded } else { Dial::Fixed };
    let clock = Clock { hour: fields.hour as u8, seconds, nanos, precision, dial };
    (fields.hour < 24 || (seconds, nanos) == (0, 0)).then_some((rest, clock))
}

fn fraction(reader: Reader<'_>, fields: Fields, is_designated: bool) -> Option<(Reader<'_>, u32)> {
    let (sign, has_seconds) = (reader.byte(0), fields.second.is_some());
    if sign.is_ascii_digit() {
        let is_milliseconds =
            has_seconds && fields.separator.is_none() && reader.digits().len() == 3;
        return reader.billionths().filter(|_| is_milliseconds);
    }
    let digits = Some(reader).filter(|_| b".,:-_".contains(&sign))?.advanced(1);
    let (rest, billionths) = digits.billionths()?;
    let is_usual = has_seconds && matches!(rest.at - digits.at, 3 | 6 | 9);
    let is_fraction = match sign {
        b'.' => has_seconds || is_designated,
        // A comma also parts columns and the items of a list.
        b',' => {
            (is_usual || is_designated || has_seconds && !reader.is_prose)
                && !b",:".contains(&rest.byte(0))
        }
        _ => is_usual && fields.separator == Some(sign),
    };
    (is_fraction && !rest.goes_on(b".")).then_some((rest, billionths))
}

fn with_meridiem(reader: Reader<'_>, clock: Clock) -> Option<(Reader<'_>, Clock)> {
    let start = reader.past_any_space();
    let hours = match start.letters() {
        "AM" => 0,
        "PM" => 12,
        _ => return None,
    };
    let clock = (1..=12).contains(&clock.hour).then_some(Clock {
        hour: clock.hour % 12 + hours,
        dial: Dial::Meridiem,
        ..clock
    })?;
    Some((start.advanced(2), clock))
}
