//! `period next` with calendar files and crowded grids, and the title of `--format ics`.

use serde_json::json;

use crate::{file, period, piped};

const CALENDAR: &str = "\u{feff}BEGIN:VCALENDAR\r
BEGIN:VEVENT\r
UID:team\r
SUMMARY:Café\\,\\nteam\r
DTSTART;TZID=Eastern Standard Time:20250303T090000\r
DURATION:PT1H\r
RRULE:FREQ=WEEKLY;COUNT=3\r
END:VEVENT\r
BEGIN:VEVENT\r
DTSTART;VALUE=DATE:20250304\r
DTEND;VALUE=DATE:20250307\r
END:VEVENT\r
END:VCALENDAR\r
";
const LISTED: &str = "Tue 2025-03-04 to Thu 2025-03-06
Mon 2025-03-10 14:00 to 15:00 +01:00  Café, team
Mon 2025-03-17 14:00 to 15:00 +01:00  Café, team
";

#[test]
fn events_are_listed_from_a_file_or_standard_input() {
    for name in ["work.ics", "export"] {
        assert_eq!(period(&["next", &file(name, CALENDAR)]).ok(), LISTED);
    }
    assert_eq!(piped(&["next"], CALENDAR).ok(), LISTED);
    assert_eq!(piped(&["next", "-"], CALENDAR).ok(), LISTED);
    let (before, after) = CALENDAR.as_bytes().split_at(CALENDAR.find('é').unwrap() + 1);
    assert_eq!(piped(&["next"], [before, b"\r\n ", after].concat()).ok(), LISTED);
    let arguments = ["next", "--from", "2025-03-01", "--until", "2025-03-10", "-f", "%d"];
    assert_eq!(piped(&arguments, CALENDAR).ok(), "03\n04\n10\n");
}

#[test]
fn events_are_listed_in_json() {
    let replies = piped(&["next", "--json", "-n", "2"], CALENDAR).replies();
    assert_eq!((&replies[0]["all_day"], &replies[0]["summary"]), (&json!(true), &json!(null)));
    let team = json!({
        "start": "2025-03-10T13:00:00Z", "end": "2025-03-10T14:00:00Z",
        "local_start": "2025-03-10T14:00:00+01:00", "local_end": "2025-03-10T15:00:00+01:00",
        "all_day": false, "summary": "Café,\nteam", "uid": "team",
    });
    assert_eq!(replies[1..], [team]);
}

#[test]
fn a_file_of_one_event_keeps_its_zone() {
    let text = "BEGIN:VEVENT\nDTSTART;TZID=Asia/Tokyo:20250306T090000\nEND:VEVENT";
    assert_eq!(piped(&["next"], text).ok(), "Thu 2025-03-06 09:00 +09:00\n");
    let without_start = "BEGIN:VEVENT\nRRULE:FREQ=DAILY;COUNT=1\nEND:VEVENT";
    assert_eq!(piped(&["next"], without_start).ok(), "Wed 2025-03-05\n");
}

#[test]
fn trouble_with_a_file_is_named() {
    for (outcome, status, message) in [
        (period(&["next", "missing.ics"]), 2, "cannot read missing.ics"),
        (period(&["next", &file("page.ics", "<html>")]), 1, "starts with BEGIN:VCALENDAR"),
        (piped(&["next"], CALENDAR.replace("Eastern", "Martian")), 1, "5 | DTSTART;TZID=Martian"),
        (piped(&["next"], "BEGIN:VCALENDAR\nEND:VCALENDAR"), 0, "has no events"),
    ] {
        assert_eq!((outcome.status, outcome.stdout.as_str()), (status, ""));
        assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
    }
}

#[test]
fn a_written_event_takes_a_title() {
    let written = period(&["--format", "ics", "--summary", "Tea; cake", "tomorrow 4pm"]).ok();
    assert_eq!(piped(&["next"], written).ok(), "Thu 2025-03-06 16:00 +01:00  Tea; cake\n");
    assert_eq!(period(&["--summary", "Tea", "tomorrow"]).status, 2);
}

#[test]
fn a_grid_needs_few_occurrences_of_each_day() {
    let grid = |text: &str| period(&["next", text, "--until", "2030", "--calendar"]).ok();
    let daily = grid("DTSTART:20250305T100000 RRULE:FREQ=DAILY");
    assert_eq!(grid("every second"), daily);
    assert_eq!(
        grid("BEGIN:VEVENT\nDTSTART:20250305T100000\nRRULE:FREQ=SECONDLY\nEND:VEVENT"),
        daily
    );
}

#[test]
fn passing_over_occurrences_changes_no_grid() {
    for length in ["PT0S", "PT30M", "PT9H", "P2D"] {
        let lines =
            format!("DTSTART:20250306T000000\nRRULE:FREQ=MINUTELY;BYDAY=TH,SU\nDURATION:{length}");
        for text in [format!("BEGIN:VEVENT\n{lines}\nEND:VEVENT"), lines] {
            for until in ["2025-03-13T14:00", "2025-03-13T16:00", "2025-03-16"] {
                let arguments = ["next", &text, "--calendar", "--until", until];
                let counted = [&arguments[..], &["-n", "1000000"]].concat();
                assert_eq!(period(&arguments).ok(), period(&counted).ok(), "{text} until {until}");
            }
        }
    }
}
