//! The fixed notations, which every locale reads.

use period_calendar::internal::{instant, set_expression, set_said, with_span};
use period_calendar::{Error, Field, Fields, Grain, Period, Span};
use time::OffsetDateTime;
use time::format_description::well_known::{Rfc2822, Rfc3339};

use super::{MAX_BYTES, Value, trimmed};
use crate::Context;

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

/// A shortcut: the grammar reads these too, and a property test holds the two together.
#[inline]
pub(super) fn rfc3339(context: Context<'_>, text: &str) -> Option<Period> {
    let bytes = text.as_bytes();
    if !(20..=35).contains(&bytes.len()) || bytes[10] != b'T' || bytes[4] != b'-' {
        return None;
    }
    timestamp(context, OffsetDateTime::parse(text, &Rfc3339).ok()?, text)
}

#[inline]
fn timestamp(context: Context<'_>, at: OffsetDateTime, text: &str) -> Option<Period> {
    let mut period = instant(at.into(), Grain::Second, context.settings.zone).ok()?;
    set_said(&mut period, TIMESTAMP);
    set_expression(&mut period, text);
    Some(period)
}

/// What the locale's words did not cover: an ISO 8601 duration, or a mail date in a language other than its own.
#[cold]
pub(super) fn fallback(context: Context<'_>, text: &str) -> Option<Result<Value, Error>> {
    let duration = iso_duration(context, text)
        .map(|read| read.map(|(span, grain)| Value::Duration(span, grain)));
    duration.or_else(|| {
        let text = Some(text.trim()).filter(|text| text.len() <= MAX_BYTES)?;
        let at = OffsetDateTime::parse(text, &Rfc2822).ok()?;
        // That parser passes over a wrong weekday.
        let weekday = at.weekday().to_string();
        let agrees = text.starts_with(|c: char| c.is_ascii_digit())
            || text.get(..3)?.eq_ignore_ascii_case(&weekday[..3]);
        timestamp(context, at, text).filter(|_| agrees).map(|period| Ok(Value::Period(period)))
    })
}

/// `None` when the text does not begin like one.
pub(super) fn iso_duration(
    context: Context<'_>,
    text: &str,
) -> Option<Result<(Span, Grain), Error>> {
    let written = Some(text.trim()).filter(|_| text.len() <= MAX_BYTES)?;
    let body = written.trim_start_matches(['+', '-']).strip_prefix(['P', 'p'])?;
    if !body.trim_start_matches(['T', 't', '+', '-']).starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let grain = match body.as_bytes().last()?.to_ascii_uppercase() {
        b'Y' => Grain::Year,
        b'M' if body.contains(['T', 't']) => Grain::Minute,
        b'M' => Grain::Month,
        b'W' => Grain::Week,
        b'D' => Grain::Day,
        b'H' => Grain::Hour,
        _ => Grain::Second,
    };
    let span = Span::from_iso(written)
        .and_then(|span| if context.settings.mean_lengths { span.to_mean() } else { Ok(span) });
    Some(span.map(|span| (span, grain)).map_err(|error| with_span(error, trimmed(text))))
}
