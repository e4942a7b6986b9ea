//! The notations that are read without tokens: RFC 3339, for speed, and ISO 8601 durations.

use period_calendar::internal::{
    Stamp, days_from_civil, days_in_month, read_from, wall_to_unix, with_span,
};
use period_calendar::{Error, Field, Fields, Grain, Period, Span, Zone};

use crate::grammar::MAX_BYTES;
use crate::grammar::refusal::trimmed;
use crate::language::Context;
use crate::notation::finest_unit;

const DAY: i64 = 86_400;
const DATE: Fields = Fields::NONE.with(Field::Year).with(Field::Month).with(Field::Day);
const TIMESTAMP: Fields = {
    use Field::{Day, Hour, Meridiem, Minute, Month, Second, Year, Zone};
    Fields::NONE
        .with(Year)
        .with(Month)
        .with(Day)
        .with(Hour)
        .with(Minute)
        .with(Second)
        .with(Meridiem)
        .with(Zone)
};

/// A date or a timestamp of RFC 3339. This is a shortcut: the grammar reads these too, and a property test holds the two together.
#[inline(always)]
pub fn rfc3339(zone: Zone, text: &str) -> Option<Period> {
    let [y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1, ref rest @ ..] = *text.as_bytes() else {
        return None;
    };
    let year = i32::from(two_digits(y0, y1, 99)?) * 100 + i32::from(two_digits(y2, y3, 99)?);
    let (month, day) = (two_digits(m0, m1, 12)?, two_digits(d0, d1, 31)?);
    if month == 0 || day == 0 || day > days_in_month(year, month) {
        return None;
    }
    let midnight = days_from_civil(year, month, day) * DAY;
    let (sides, grain, said) = if rest.is_empty() {
        let start = |wall| Stamp::at(wall_to_unix(zone, wall).first);
        ((start(midnight), Some(start(midnight + DAY))), Grain::Day, DATE)
    } else {
        let time = time_in_utc(rest)?;
        ((Stamp { seconds: midnight + time.seconds, ..time }, None), Grain::Second, TIMESTAMP)
    };
    read_from(text, said, sides, grain, zone)
}

#[inline(always)]
fn two_digits(tens: u8, ones: u8, most: u8) -> Option<u8> {
    let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
    (tens < 10 && ones < 10).then(|| tens * 10 + ones).filter(|&value| value <= most)
}

#[inline(always)]
fn minutes([h0, h1, m0, m1]: [u8; 4], last_hour: u8) -> Option<i64> {
    Some(i64::from(two_digits(h0, h1, last_hour)?) * 60 + i64::from(two_digits(m0, m1, 59)?))
}

/// `T`, a time and an offset, as the time since midnight in UTC.
#[inline(always)]
fn time_in_utc(text: &[u8]) -> Option<Stamp> {
    let [b'T', h0, h1, b':', m0, m1, b':', s0, s1, ref rest @ ..] = *text else { return None };
    let (fraction, offset) = match *rest {
        [ref fraction @ .., b'Z'] => (fraction, 0),
        [ref fraction @ .., b'+', h0, h1, b':', m0, m1] => {
            (fraction, minutes([h0, h1, m0, m1], 14)?)
        }
        [ref fraction @ .., b'-', h0, h1, b':', m0, m1] => {
            (fraction, -minutes([h0, h1, m0, m1], 14)?)
        }
        _ => return None,
    };
    let nanos = match fraction {
        [] => 0,
        [b'.', digits @ ..] if (1..=9).contains(&digits.len()) => {
            let value = digits.iter().try_fold(0, |value, digit| {
                digit.is_ascii_digit().then(|| value * 10 + u32::from(digit - b'0'))
            })?;
            value * 10_u32.pow(9 - digits.len() as u32)
        }
        _ => return None,
    };
    Some(Stamp {
        seconds: (minutes([h0, h1, m0, m1], 23)? - offset) * 60
            + i64::from(two_digits(s0, s1, 59)?),
        nanos,
    })
}

/// An ISO 8601 duration, or `None` when the text does not begin like one.
#[cold]
pub(super) fn iso_duration(
    context: Context<'_>,
    text: &str,
) -> Option<Result<(Span, Grain), Error>> {
    let written = Some(text.trim()).filter(|_| text.len() <= MAX_BYTES)?;
    let body = written.trim_start_matches(['+', '-']).strip_prefix(['P', 'p'])?;
    if !body.trim_start_matches(['T', 't', '+', '-']).starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let grain = finest_unit(body).grain();
    let span = Span::from_iso(written)
        .and_then(|span| if context.settings.mean_lengths { span.to_mean() } else { Ok(span) });
    Some(span.map(|span| (span, grain)).map_err(|error| with_span(error, trimmed(text))))
}
