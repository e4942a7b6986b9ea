//! Calendar files in the shapes that Google, Outlook, Exchange, Apple and Thunderbird export.

use period_calendar::{CalendarEvent, CalendarFile, Error, ErrorKind, Recurrence, Zone};
use time::OffsetDateTime;
use time::macros::{date, datetime};

const READERS: [&str; 6] = [
    "UTC",
    "Europe/Berlin",
    "America/New_York",
    "America/Santiago",
    "Pacific/Kiritimati",
    "Pacific/Pago_Pago",
];
const WEEKLY: &str = "UID:a|SUMMARY:Team|DTSTART;TZID=Europe/Berlin:20250317T090000|DURATION:PT1H|\
                      RRULE:FREQ=WEEKLY;COUNT=4";

/// A file from lines that are separated by `|`.
fn calendar(head: &str, events: &[&str]) -> String {
    let events: String =
        events.iter().map(|lines| format!("BEGIN:VEVENT|{lines}|END:VEVENT|")).collect();
    format!("BEGIN:VCALENDAR|VERSION:2.0|{head}|{events}END:VCALENDAR|").replace('|', "\r\n")
}

fn zone(name: &str) -> Zone {
    Zone::named(name).unwrap()
}

fn show(event: CalendarEvent) -> String {
    let clock = |at: OffsetDateTime| format!("{:02}:{:02}", at.hour(), at.minute());
    let (start, end) = (event.period().local_start().unwrap(), event.period().local_end());
    let time = match end {
        Some(end) if event.is_all_day() => format!("{}d", (end.date() - start.date()).whole_days()),
        _ => {
            let end = end.map(|end| format!("-{}", clock(end))).unwrap_or_default();
            format!("{}{end}{:+}", clock(start), start.offset().whole_hours())
        }
    };
    let (month, day) = (start.month() as u8, start.day());
    format!("{month:02}-{day:02} {time} {}", event.summary().unwrap_or_default()).trim().into()
}

/// The first occurrences, which seeking must find too.
#[track_caller]
fn listed_in(text: &str, reader: &str) -> Vec<String> {
    let file = CalendarFile::parse(text, zone(reader)).unwrap();
    let all: Vec<_> = file.iter().take(12).collect();
    for event in &all {
        let last_moment = event.period().end().map(|end| end - time::Duration::SECOND);
        for from in [event.period().start(), last_moment].into_iter().flatten() {
            assert!(file.iter_from(from).take(12).any(|found| found == *event), "{event:?}");
        }
    }
    all.into_iter().map(show).collect()
}

#[track_caller]
fn listed(events: &[&str]) -> Vec<String> {
    listed_in(&calendar("", events), "UTC")
}

fn refusal(text: &str) -> Error {
    CalendarFile::parse(text, Zone::UTC).unwrap_err()
}

#[test]
fn windows_names_and_prefixes_lead_to_iana_zones() {
    for (id, name) in [
        ("W. Europe Standard Time", "Europe/Berlin"),
        ("\"Pacific Standard Time\"", "America/Los_Angeles"),
        ("\"Central Standard Time (Mexico)\"", "America/Mexico_City"),
        ("gmt standard time", "Europe/London"),
        ("/mozilla.org/20050126_1/Europe/Berlin", "Europe/Berlin"),
        ("/citadel.org/20190914_1/America/Argentina/Cordoba", "America/Argentina/Cordoba"),
        ("/freeassociation.sourceforge.net/Tzfile/Asia/Tokyo", "Asia/Tokyo"),
        ("/Europe/Paris", "Europe/Paris"),
        ("\"tzone://Microsoft/Utc\"", "UTC"),
    ] {
        let start = format!("DTSTART;TZID={id}:20250305T090000");
        for text in [calendar("", &[&start]), start] {
            assert_eq!(text.parse::<Recurrence>().unwrap().zone(), zone(name), "{text}");
        }
    }
}

fn observance(kind: &str, start: &str, [from, to]: [&str; 2], more: &str) -> String {
    format!("BEGIN:{kind}|DTSTART:{start}|TZOFFSETFROM:{from}|TZOFFSETTO:{to}|{more}|END:{kind}|")
}

fn in_own_zone(id: &str, observances: &[String]) -> Result<Recurrence, Error> {
    let (escaped, observances) = (id.replace(',', "\\,"), observances.concat());
    let head = format!("BEGIN:VTIMEZONE|TZID:{escaped}|{observances}END:VTIMEZONE");
    calendar(&head, &[&format!("DTSTART;TZID=\"{id}\":20000101T023000|RRULE:FREQ=DAILY")]).parse()
}

#[track_caller]
fn assert_agree(own: &Recurrence, name: &str) {
    let known = Recurrence::builder(own.start(), zone(name)).rule(own.rules()[0].clone());
    let (known, reread) = (known.build().unwrap(), own.to_string().parse::<Recurrence>().unwrap());
    for (from, days) in
        [(datetime!(2000-01-01 0:00 UTC), 4000), (datetime!(9000-01-01 0:00 UTC), 400)]
    {
        assert!(own.iter_from(from).take(days).eq(known.iter_from(from).take(days)), "{name}");
        assert!(own.iter_from(from).take(days).eq(reread.iter_from(from).take(days)), "{own}");
    }
}

#[test]
fn other_names_take_the_files_own_rules() {
    let yearly = |rest: &str| format!("RRULE:FREQ=YEARLY;{rest}");
    let outlook = [
        observance(
            "STANDARD",
            "16010101T030000",
            ["+0200", "+0100"],
            &yearly("BYDAY=-1SU;BYMONTH=10"),
        ),
        observance(
            "DAYLIGHT",
            "16010101T020000",
            ["+0100", "+0200"],
            &yearly("BYDAY=-1SU;BYMONTH=3"),
        ),
    ];
    let id = "(UTC+01:00) Amsterdam, Berlin; Bern";
    assert_agree(&in_own_zone(id, &outlook).unwrap(), "Europe/Berlin");

    let (spring, autumn) = (["-0500", "-0400"], ["-0400", "-0500"]);
    for second_sunday in ["BYDAY=2SU", "BYDAY=SU;BYMONTHDAY=8,9,10,11,12,13,14"] {
        let history = [
            observance(
                "DAYLIGHT",
                "19870405T020000",
                spring,
                &yearly("BYMONTH=4;BYDAY=1SU;UNTIL=20040404T070000Z"),
            ),
            observance("DAYLIGHT", "20050403T020000", spring, "RDATE:20060402T020000"),
            observance(
                "STANDARD",
                "19671029T020000",
                autumn,
                &yearly("BYMONTH=10;BYDAY=-1SU;UNTIL=20061029T060000Z"),
            ),
            observance(
                "DAYLIGHT",
                "20070311T020000",
                spring,
                &yearly(&format!("BYMONTH=3;{second_sunday}")),
            ),
            observance("STANDARD", "20071104T020000", autumn, &yearly("BYMONTH=11;BYDAY=1SU")),
        ];
        assert_agree(&in_own_zone("Eastern", &history).unwrap(), "America/New_York");
    }
    let steady = [observance("STANDARD", "16010101T000000", ["+0530", "+0530"], "")];
    assert_agree(&in_own_zone("Customized Time Zone", &steady).unwrap(), "Asia/Kolkata");
}

#[test]
fn a_faulty_zone_is_refused_by_name() {
    let restless = [
        observance("STANDARD", "20000101T000000", ["+0200", "+0100"], "RRULE:FREQ=SECONDLY"),
        observance("DAYLIGHT", "20000101T000000", ["+0100", "+0200"], ""),
    ];
    assert_eq!(in_own_zone("Mine", &restless).unwrap_err().kind(), ErrorKind::Limit);
    for faulty in [vec![], vec![observance("STANDARD", "20000101T000000", ["+0100", "noon"], "")]] {
        assert!(in_own_zone("Mine", &faulty).unwrap_err().to_string().contains("VTIMEZONE `Mine`"));
    }
}

#[test]
fn events_come_in_time_order() {
    let events = [
        WEEKLY,
        "UID:b|SUMMARY:Dentist|DTSTART:20250324T070000Z|DTEND:20250324T073000Z|RRULE:",
        "SUMMARY:Trip|DTSTART;VALUE=DATE:20250320|DTEND;VALUE=DATE:20250323",
        "SUMMARY:Pill|DTSTART:20250318T080000|RRULE:FREQ=WEEKLY;COUNT=2|EXDATE:20250325T080000,",
        "SUMMARY:Gone|DTSTART:20250318T080000|RRULE:FREQ=DAILY;COUNT=1|EXDATE:20250318T080000",
        "SUMMARY:Off|DTSTART:20250318T080000|STATUS:CANCELLED",
    ];
    assert_eq!(
        listed_in(&calendar("", &events), "Asia/Tokyo"),
        [
            "03-17 09:00-10:00+1 Team",
            "03-18 08:00+9 Pill",
            "03-20 3d Trip",
            "03-24 07:00-07:30+0 Dentist",
            "03-24 09:00-10:00+1 Team",
            "03-31 09:00-10:00+2 Team",
            "04-07 09:00-10:00+2 Team",
        ]
    );
}

#[test]
fn occurrences_are_moved_and_cancelled() {
    let events = [
        "UID:a|RECURRENCE-ID:20250407T070000Z|SEQUENCE:2|DTSTART:20250301T120000Z|RRULE:FREQ=DAILY",
        "UID:a|RECURRENCE-ID;TZID=Europe/Berlin:20250407T090000|SEQUENCE:1|DTSTART:20250302T120000Z",
        WEEKLY,
        "UID:a|RECURRENCE-ID;TZID=W. Europe Standard Time:20250324T090000|STATUS:CANCELLED",
        "UID:a|RECURRENCE-ID:20250331T090000|SUMMARY:Long|DTSTART:20250331T070000Z|\
         DTEND:20250331T100000Z|DURATION:PT0S",
        "UID:guest|RECURRENCE-ID:20250401T070000Z|SUMMARY:Invited|DTSTART:20250402T070000Z",
    ];
    assert_eq!(
        listed(&events),
        [
            "03-01 12:00+0 Team",
            "03-17 09:00-10:00+1 Team",
            "03-31 07:00-10:00+0 Long",
            "04-02 07:00+0 Invited"
        ]
    );
    let newer = "UID:a|SEQUENCE:1|SUMMARY:Once|DTSTART:20250301T120000Z";
    assert_eq!(listed(&[newer, WEEKLY]), ["03-01 12:00+0 Once"]);
    assert!(listed(&[&format!("{WEEKLY}|STATUS:CANCELLED"), events[0]]).is_empty());
}

#[test]
fn a_change_may_hold_for_all_later_occurrences() {
    let from =
        |day| format!("UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE;TZID=Europe/Berlin:{day}T090000");
    let moved = format!(
        "{}|SUMMARY:Later|DTSTART;TZID=Europe/Berlin:20250330T140000|DURATION:PT30M",
        from("20250324")
    );
    let expected = [
        "03-17 09:00-10:00+1 Team",
        "03-30 14:00-14:30+2 Later",
        "04-06 14:00-14:30+2 Later",
        "04-13 14:00-14:30+2 Later",
    ];
    assert_eq!(listed(&[WEEKLY, &moved]), expected);
    let ended = format!("{}|STATUS:CANCELLED", from("20250407"));
    assert_eq!(listed(&[&ended, WEEKLY, &moved]), expected[..3]);
    let all_day = format!("{}|DTSTART;VALUE=DATE:20250324", from("20250324"));
    assert_eq!(refusal(&calendar("", &[WEEKLY, &all_day])).kind(), ErrorKind::Unsupported);
}

#[test]
fn added_periods_have_their_own_lengths() {
    let event = "DTSTART:20250301T090000Z|DURATION:PT1H|EXDATE:20250304T090000Z|RDATE;VALUE=PERIOD:\
                 20250301T090000Z/PT2H,20250303T090000Z/20250303T091500Z,20250304T090000Z/PT1H";
    assert_eq!(listed(&[event]), ["03-01 09:00-11:00+0", "03-03 09:00-09:15+0"]);
}

#[test]
fn all_day_events_are_the_same_in_every_zone() {
    let daily = "DTSTART;VALUE=DATE:20080321|RRULE:FREQ=DAILY";
    let ends = [
        "20080323",
        "20080323T235959Z",
        "20080323T000000Z",
        "20080323T235900Z",
        "20080323T235959",
        // Midnight in Berlin, New York, Kolkata, Auckland and Honolulu, then the day's end in the first two.
        "20080322T230000Z",
        "20080323T040000Z",
        "20080322T183000Z",
        "20080322T110000Z",
        "20080323T100000Z",
        "20080323T225959Z",
        "20080324T035959Z",
    ];
    let mut cases: Vec<_> =
        ends.map(|end| (format!("{daily};UNTIL={end}"), vec![21, 22, 23])).into();
    for day in [":20080322T000000Z", ":20080321T230000Z", ";TZID=Asia/Tokyo:20080322T000000"] {
        cases.push((format!("{daily};COUNT=3|EXDATE{day}"), vec![21, 23]));
        cases.push((format!("{daily};COUNT=1|RDATE{day}"), vec![21, 22]));
    }
    cases.push((format!("{daily};COUNT=2;BYHOUR=9,10;BYMINUTE=30"), vec![21, 22]));
    cases.push(("DTSTART;VALUE=DATE:20080321|DURATION:PT24H|RRULE:".into(), vec![21]));
    for (lines, days) in cases {
        for reader in READERS {
            let expected: Vec<_> = days.iter().map(|day| format!("03-{day} 1d")).collect();
            assert_eq!(
                listed_in(&calendar("", &[&lines]), reader),
                expected,
                "{lines} in {reader}"
            );
            let bare =
                Recurrence::parse(&lines.replace('|', " "), zone(reader), date!(2025 - 01 - 01));
            let found: Vec<_> =
                bare.unwrap().iter().map(|day| day.local_start().unwrap().day()).collect();
            assert_eq!(found, days, "{lines} in {reader}");
        }
    }
}

#[test]
fn exchange_writes_days_as_midnights() {
    let events = [
        "UID:a|X-MICROSOFT-CDO-ALLDAYEVENT:TRUE|DTSTART;TZID=Tokyo Standard Time:20250305T000000|\
         DTEND;TZID=Tokyo Standard Time:20250306T000000|RRULE:FREQ=DAILY;UNTIL=20250306T150000Z",
        "UID:a|RECURRENCE-ID;TZID=Tokyo Standard Time:20250306T000000|DTSTART;VALUE=DATE:20250310",
    ];
    let far_west = "DTSTART;VALUE=DATE:20250305|RRULE:FREQ=DAILY;UNTIL=20250305T110000Z";
    let far_west = calendar("X-WR-TIMEZONE:Pacific/Pago_Pago", &[far_west]);
    for reader in READERS {
        assert_eq!(listed_in(&calendar("", &events), reader), ["03-05 1d", "03-07 1d", "03-10 1d"]);
        assert_eq!(listed_in(&far_west, reader), ["03-05 1d"]);
    }
}

#[test]
fn the_start_of_an_event_is_its_first_occurrence() {
    let lines = "DTSTART:20250305T090000Z|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=2";
    assert_eq!(listed(&[lines]), ["03-05 09:00+0", "03-10 09:00+0"]);
    assert_eq!(listed(&[&lines.replace("COUNT=2", "COUNT=1")]), ["03-05 09:00+0"]);
    assert_eq!(listed(&[&format!("{lines}|EXDATE:20250305T090000Z")]), ["03-10 09:00+0"]);
    let days = |text: String| -> Vec<_> {
        text.parse::<Recurrence>().unwrap().iter().map(|at| at.start().unwrap().day()).collect()
    };
    assert_eq!(days(calendar("", &[lines])), [5, 10]);
    assert_eq!(days(lines.replace('|', "\n")), [10, 17]);
}

#[test]
fn only_the_events_own_properties_count() {
    let event = "summary;ALTREP=\"cid:a;b\":Caf| é\\, tea\\; \\\\n\\nC:\\temp|DESCRIPTION:one|two unfolded|\
                 DTSTART;X-NOTE=\"x;TZID=Asia/Tokyo:\";TZID=Europe/Be|\trlin:20250305T090000|\
                 BEGIN:VALARM|SUMMARY:Ring|DURATION:PT5M|END:VALARM";
    let task = "BEGIN:VTODO|SUMMARY:Task|DTSTART:20250101T090000Z|END:VTODO";
    let text = format!("\u{feff}{}", calendar(task, &[event]));
    let expected = "03-05 09:00+1 Café, tea; \\n\nC:\\temp";
    assert_eq!(listed_in(&text, "UTC"), [expected]);
    assert_eq!(listed_in(&text.repeat(2).replace('\r', ""), "UTC"), [expected; 2]);
    assert_eq!(text.parse::<Recurrence>().unwrap().length(), None);
}

#[test]
fn a_fault_is_shown_by_its_line() {
    for (lines, kind, line) in [
        ("SUMMARY:When?", ErrorKind::InvalidRule, "BEGIN:VEVENT"),
        (
            "DTSTART;TZID=Mars:20250305T090000",
            ErrorKind::UnknownZone,
            "DTSTART;TZID=Mars:20250305T090000",
        ),
        ("DTSTART:20250305|DTEND:20250304", ErrorKind::InvalidRule, "DTEND:20250304"),
        ("DTSTART:20250305|DTEND:20250307|DURATION:P1D", ErrorKind::InvalidRule, "DURATION:P1D"),
        ("DTSTART:20250305|RRULE:FREQ=OFTEN", ErrorKind::InvalidRule, "RRULE:FREQ=OFTEN"),
        ("UID:a|RECURRENCE-ID:soon", ErrorKind::InvalidRule, "RECURRENCE-ID:soon"),
        ("DTSTART:20250305|BEGIN:VALARM", ErrorKind::InvalidRule, "BEGIN:VALARM"),
        (&"BEGIN:X|".repeat(10_000), ErrorKind::Limit, "BEGIN:X"),
    ] {
        let text = calendar("", &[WEEKLY, lines]);
        let error = refusal(&text);
        assert_eq!((error.kind(), &text[error.span().unwrap()]), (kind, line), "{error}");
    }
    let whole = calendar("", &[WEEKLY]);
    for length in 0..whole.trim_end().len() {
        refusal(&whole[..length]);
    }
}
