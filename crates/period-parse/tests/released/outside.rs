//! Zone rules and calendar files that come from outside.

use period_parse::time::macros::datetime;
use period_parse::{CalendarEvent, CalendarFile, Period, Zone};

use crate::{NOW, Result, signatures};

#[test]
fn calendar_files_and_zone_data_keep_their_interface() -> Result {
    signatures! {
        Zone::from_tzif: fn(&str, &[u8]) -> Result<Zone>;
        Zone::database_version: fn() -> &'static str;
        CalendarFile::parse: fn(&str, Zone) -> Result<CalendarFile>;
        CalendarEvent::period: fn(&CalendarEvent) -> &Period;
        CalendarEvent::summary: fn(&CalendarEvent) -> Option<&str>;
        CalendarEvent::uid: fn(&CalendarEvent) -> Option<&str>;
        CalendarEvent::is_all_day: fn(&CalendarEvent) -> bool;
    }
    assert!(Zone::load_dir("no such folder").is_err());
    let text =
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nDTSTART:20250306T090000Z\nEND:VEVENT\nEND:VCALENDAR\n";
    let file = CalendarFile::parse(text, Zone::UTC)?;
    let starts: Vec<_> =
        file.iter().chain(file.iter_from(NOW)).map(|event| event.period().start()).collect();
    assert_eq!(starts, [Some(datetime!(2025-03-06 9:00 UTC)); 2]);
    Ok(())
}
