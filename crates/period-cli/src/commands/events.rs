//! Calendar files for `period next`: finding them, and writing their events.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use period_calendar::internal::is_calendar_file;
use period_parse::{CalendarEvent, CalendarFile, Parser, Period, Recurrence, Zone};
use serde::Serialize;

use super::{listing, texts};
use crate::args::Text;
use crate::failure::Failure;
use crate::output::format::Format;
use crate::output::human;
use crate::output::json::{self, Bounds};
use crate::output::terminal::safe;
use crate::setup::Setup;

const EXTENSIONS: [&str; 3] = ["ics", "ical", "icalendar"];

pub(super) enum Input {
    Calendar(String),
    Phrase(String),
}

/// The argument, the file that it names, or standard input.
pub(super) fn input(setup: &Setup, text: &Text, parser: &Parser) -> Result<Input, Failure> {
    let text = match text.joined() {
        Some(name) if name == "-" => texts::whole(setup, &Text::default(), parser)?,
        Some(name) if is_path(&name, parser) => {
            let file = File::open(&name).map_err(|cause| texts::unreadable(&name, &cause))?;
            return texts::read_whole(setup, file, &name, parser).map(Input::Calendar);
        }
        _ => texts::whole(setup, text, parser)?,
    };
    // An event with a rule and no start is a bare rule, which starts today.
    let is_bare = || !text.to_ascii_uppercase().contains("DTSTART") && parser.parse(&text).is_ok();
    Ok(if is_calendar_file(&text) && !is_bare() {
        Input::Calendar(text)
    } else {
        Input::Phrase(text)
    })
}

/// A phrase keeps its meaning even if a file has that name.
fn is_path(name: &str, parser: &Parser) -> bool {
    let path = Path::new(name);
    let has_extension = (path.extension())
        .is_some_and(|given| EXTENSIONS.iter().any(|known| given.eq_ignore_ascii_case(known)));
    (has_extension || (path.exists() && !path.is_dir())) && parser.parse(name).is_err()
}

/// The file, and the zone to show it in: the reader's, unless it is one recurrence, which has its own.
pub(super) fn read(text: &str, parser: &Parser) -> Result<(CalendarFile, Zone), Failure> {
    let zone = parser.zone();
    let file = CalendarFile::parse(text, zone).map_err(|cause| Failure::text(text, cause))?;
    let only = Recurrence::parse(text, zone, parser.now().date());
    Ok((file, only.map_or(zone, |recurrence| recurrence.zone())))
}

/// The event's time as the clocks of `zone` show it.
pub(super) fn shown(event: &CalendarEvent, zone: Zone) -> Period {
    let own = event.period();
    let moved = match (own.start(), own.end()) {
        (Some(start), None) => Period::at(start, own.grain(), zone),
        (start, end) => Period::range(start, end, own.grain(), zone),
    };
    moved.unwrap_or_else(|_| own.clone())
}

#[derive(Serialize)]
struct Listed<'a> {
    #[serde(flatten)]
    bounds: Bounds,
    all_day: bool,
    summary: Option<&'a str>,
    uid: Option<&'a str>,
}

pub(super) fn write(
    events: impl Iterator<Item = CalendarEvent>,
    zone: Zone,
    is_json: bool,
    format: Option<&Format>,
) -> Result<(), Failure> {
    if format.is_some() && !is_json {
        return listing::write(events.map(|event| shown(&event, zone)), false, format);
    }
    let mut out = BufWriter::new(io::stdout().lock());
    for event in events {
        let (period, summary) = (shown(&event, zone), event.summary());
        if is_json {
            let bounds = Bounds { period, with_local: true };
            let listed = Listed { bounds, all_day: event.is_all_day(), summary, uid: event.uid() };
            json::write_line(&mut out, &listed)?;
        } else {
            let line = format!("{}  {}", human::extent(&period), safe(summary.unwrap_or_default()));
            writeln!(out, "{}", line.trim_end())?;
        }
    }
    Ok(out.flush()?)
}
