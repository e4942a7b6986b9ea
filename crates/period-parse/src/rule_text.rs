//! RFC 5545 as text: an RRULE, or iCalendar lines.

use period_calendar::internal::{recurring, set_expression};
use time::{OffsetDateTime, PrimitiveDateTime};

use crate::{Error, Period, Recurrence, Zone};

const KEYWORDS: [&str; 4] = ["FREQ=", "RRULE:", "DTSTART", "BEGIN:VCALENDAR"];

pub(crate) fn is_rule(text: &str) -> bool {
    text.contains([':', '=']) && KEYWORDS.iter().any(|keyword| has(text, keyword))
}

fn has(text: &str, keyword: &str) -> bool {
    text.as_bytes()
        .windows(keyword.len())
        .any(|window| window.eq_ignore_ascii_case(keyword.as_bytes()))
}

/// Without a DTSTART, the recurrence starts with its first occurrence that has not ended.
#[cold]
pub(crate) fn parse(text: &str, now: OffsetDateTime, zone: Zone) -> Result<Period, Error> {
    let mut recurrence = Recurrence::parse(text, zone, zone.to_local(now)?.date())?;
    if !has(text, "DTSTART") && !recurrence.is_whole_days() {
        recurrence = without_the_past(recurrence, now)?;
    }
    let grain = recurrence.iter().next().map_or(crate::Grain::Day, |first| first.grain());
    let mut period = recurring(recurrence, grain)?;
    set_expression(&mut period, text.trim());
    Ok(period)
}

/// Moves the start past the earlier hours of today, which must not use up a COUNT.
fn without_the_past(recurrence: Recurrence, now: OffsetDateTime) -> Result<Recurrence, Error> {
    let is_bare = recurrence.is_plain() && recurrence.length().is_none();
    let Some(rule) = recurrence.rule().filter(|_| is_bare) else { return Ok(recurrence) };
    let from = |start, rule| Recurrence::builder(start, recurrence.zone()).rule(rule).build();
    let uncounted = from(recurrence.start(), rule.to_builder().count(None).build()?)?;
    match uncounted.iter_from(now).next().and_then(|first| first.local_start()) {
        // A later day is reached from today as it is.
        Some(first) if recurrence.iter().next().and_then(|own| own.start()) < Some(now) => {
            from(PrimitiveDateTime::new(first.date(), first.time()), rule.clone())
        }
        _ => Ok(recurrence),
    }
}
