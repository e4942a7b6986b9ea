//! The times of one `VEVENT`.

use time::Time;

use super::Zones;
use crate::internal::with_span;
use crate::recurrence::content::{Component, Line};
use crate::recurrence::{Recurrence, RecurrenceBuilder, Until, invalid, wall_seconds};
use crate::{Error, Zone};

/// Reads an event's start and length, and the rules and dates among `lines`.
pub(super) fn parts<'a>(
    event: &Component,
    lines: impl Iterator<Item = &'a Line>,
    zone: Zone,
    zones: &Zones,
) -> Result<RecurrenceBuilder, Error> {
    let mut parts = with_length(event, start(event, zone, zones)?, zones)?;
    for line in lines.filter(|line| line.names_occurrences()) {
        parts = line.blame(line.add_to(parts, zones))?;
    }
    blame(event, with_start_as_first(parts))
}

/// Points an error at the event's start, which tells it from the file's other events.
pub(super) fn blame<T>(event: &Component, result: Result<T, Error>) -> Result<T, Error> {
    let span = event.line("DTSTART").map_or(&event.span, |line| &line.span);
    result.map_err(|error| with_span(error, span.clone()))
}

fn start(event: &Component, zone: Zone, zones: &Zones) -> Result<RecurrenceBuilder, Error> {
    let Some(line) = event.line("DTSTART").or(event.line("RECURRENCE-ID")) else {
        return blame(event, Err(invalid("this event has no DTSTART")));
    };
    let time = line.blame(line.time(&line.value))?;
    // Outlook and Exchange may write an all-day event with the times of its owner's midnights.
    let is_marked = event.has("X-MICROSOFT-CDO-ALLDAYEVENT", "TRUE");
    let is_all_day = match time {
        Until::Date(_) => true,
        Until::Local(wall) => is_marked && wall.time() == Time::MIDNIGHT,
        Until::Instant(_) => is_marked,
    };
    if is_all_day {
        Ok(Recurrence::builder(zones.day_meant(time).midnight(), zone).whole_days())
    } else {
        line.blame(line.start(zone, zones))
    }
}

/// RFC 5545 allows `DTEND` or `DURATION`. Programs write both, which is clear if they agree or one says nothing.
fn with_length(
    event: &Component,
    bare: RecurrenceBuilder,
    zones: &Zones,
) -> Result<RecurrenceBuilder, Error> {
    let conflict = |line: &Line| line.blame(Err(invalid("an event has one start and one length")));
    if let Some(line) = event.lines.iter().filter(|line| line.name == "DTSTART").nth(1) {
        return conflict(line);
    }
    let seconds = |parts: &RecurrenceBuilder| parts.length.map(|length| length.wall + length.exact);
    let mut parts = bare.clone();
    for line in event.lines.iter().filter(|line| matches!(&*line.name, "DTEND" | "DURATION")) {
        let stated = line.blame(line.add_to(bare.clone(), zones))?;
        match (seconds(&parts), seconds(&stated)) {
            (Some(earlier), Some(later)) if earlier != later => return conflict(line),
            (None, _) => parts = stated,
            _ => {}
        }
    }
    Ok(parts)
}

/// `DTSTART` is the first occurrence even if no rule fires then, and it counts towards `COUNT` (RFC 5545, 3.3.10).
fn with_start_as_first(mut parts: RecurrenceBuilder) -> Result<RecurrenceBuilder, Error> {
    if !parts.rules.is_empty() {
        let (ruled, start) = (parts.clone().compile()?, wall_seconds(parts.start));
        if (0..parts.rules.len()).any(|rule| ruled.first_wall_of(rule) == Some(start)) {
            return Ok(parts);
        }
    }
    parts.rules.retain_mut(|rule| {
        rule.count = rule.count.map(|count| count - 1);
        rule.count != Some(0)
    });
    parts.start_instant().map(|start| parts.date(start))
}
