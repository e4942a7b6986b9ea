//! Calendar files, as calendar programs export them.
//!
//! Each `VEVENT` is read into the parts of a recurrence (`event`), in the zone that it names (`zones`). The events
//! that share a `UID` (`series`) become tracks (`track`), whose occurrences are merged here.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use time::{Date, OffsetDateTime};

use super::content::{Component, PROPERTIES, is_calendar_file};
use super::{RecurrenceBuilder, read};
use crate::internal::error;
use crate::{Error, ErrorKind, Period, Zone};

mod event;
mod own_zone;
mod series;
mod track;
mod tzif;
mod windows_zones;
mod zones;

use track::Track;
pub(super) use zones::Zones;

/// The events of an iCalendar file, with their moved and cancelled occurrences applied.
///
/// ```
/// use period_calendar::{CalendarFile, Zone};
/// use time::macros::datetime;
///
/// let text = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Stand-up\n\
///             DTSTART;TZID=W. Europe Standard Time:20250303T090000\nRRULE:FREQ=WEEKLY\nEND:VEVENT\nEND:VCALENDAR";
/// let file = CalendarFile::parse(text, Zone::UTC)?;
/// let next = file.iter_from(datetime!(2025-03-30 0:00 UTC)).next().unwrap();
/// assert_eq!(next.summary(), Some("Stand-up"));
/// assert_eq!(next.period().start(), Some(datetime!(2025-03-31 7:00 UTC)));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CalendarFile {
    tracks: Arc<[Track]>,
}

/// One occurrence of an event in a [`CalendarFile`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CalendarEvent {
    period: Period,
    label: Arc<Label>,
}

#[derive(Debug, PartialEq, Eq)]
struct Label {
    summary: Option<String>,
    uid: Option<String>,
    is_all_day: bool,
}

impl CalendarFile {
    /// Reads a file. All-day events, and times without a zone, are in `zone`.
    ///
    /// # Errors
    /// The text is no calendar file, or the times of one of its events cannot be read. The error's span is the line.
    pub fn parse(text: &str, zone: Zone) -> Result<Self, Error> {
        if !is_calendar_file(text) {
            return Err(error(ErrorKind::Syntax, "a calendar file starts with BEGIN:VCALENDAR"));
        }
        let mut tracks = Vec::new();
        for calendar in Component::read(text)?.calendars() {
            tracks.extend(series::tracks(calendar, zone)?);
        }
        Ok(Self { tracks: tracks.into() })
    }

    /// All occurrences of all events, lazily, in the order of their starts and then of their ends.
    pub fn iter(&self) -> impl Iterator<Item = CalendarEvent> + use<> {
        self.merged(None)
    }

    /// The occurrences that are under way at `from`, and those that start then or later.
    pub fn iter_from(&self, from: OffsetDateTime) -> impl Iterator<Item = CalendarEvent> + use<> {
        self.merged(Some(from))
    }

    fn merged(&self, from: Option<OffsetDateTime>) -> impl Iterator<Item = CalendarEvent> + use<> {
        let tracks = self.tracks.clone();
        let mut sources: Vec<_> = tracks.iter().map(|track| track.periods(from)).collect();
        let entry = |period: Period, index| Reverse((period.start(), period.end(), index, period));
        let mut heads: BinaryHeap<_> = (sources.iter_mut().enumerate())
            .filter_map(|(index, source)| Some(entry(source.next()?, index)))
            .collect();
        std::iter::from_fn(move || {
            let Reverse((_, _, index, period)) = heads.pop()?;
            heads.extend(sources[index].next().map(|next| entry(next, index)));
            Some(CalendarEvent { period, label: tracks[index].label.clone() })
        })
    }
}

impl CalendarEvent {
    /// When it is, in the event's own zone. An event without a length is an instant.
    pub fn period(&self) -> &Period {
        &self.period
    }

    /// `SUMMARY`: the title.
    pub fn summary(&self) -> Option<&str> {
        self.label.summary.as_deref()
    }

    /// `UID`, which all occurrences of an event share.
    pub fn uid(&self) -> Option<&str> {
        self.label.uid.as_deref()
    }

    /// Whether it takes whole days, which are the same dates in every zone.
    pub fn is_all_day(&self) -> bool {
        self.label.is_all_day
    }
}

/// The parts of a file's one event.
pub(super) fn only_event(
    text: &str,
    zone: Zone,
    default_start: Option<Date>,
) -> Result<RecurrenceBuilder, Error> {
    let file = Component::read(text)?;
    let events: Vec<_> = (file.calendars().into_iter())
        .flat_map(|calendar| calendar.events().map(move |event| (calendar, event)))
        .collect();
    let [(calendar, event)] = events[..] else {
        let count = events.len();
        let advice = if count == 0 { "" } else { "; `period next` and `CalendarFile` list them" };
        let message = format!("a recurrence is one event, and this calendar has {count}{advice}");
        return Err(error(ErrorKind::Unsupported, message));
    };
    let lines = event.lines.iter().filter(|line| PROPERTIES.contains(&line.name.as_str()));
    let zones = &Zones::of(calendar);
    match event.line("DTSTART") {
        Some(_) => event::parts(event, lines, zone, zones),
        None => read::from_lines(lines.cloned().collect(), zone, default_start, zones),
    }
}
