//! Recurrences as a whole: daylight saving, exceptions, holidays, seeking, reading and writing.

use period_calendar::{ErrorKind, Recurrence, Span, Unit, Zone};
use time::macros::{date, datetime};
use time::{OffsetDateTime, PrimitiveDateTime};

const BERLIN: &str = "DTSTART;TZID=Europe/Berlin:";

fn read(text: &str) -> Recurrence {
    let recurrence: Recurrence = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(recurrence.to_string().parse::<Recurrence>().unwrap(), recurrence);
    recurrence
}

fn show(at: OffsetDateTime) -> String {
    format!("{} {:02}:{:02}{:+}", at.date(), at.hour(), at.minute(), at.offset().whole_hours())
}

fn first(recurrence: &Recurrence, count: usize) -> String {
    recurrence
        .iter()
        .take(count)
        .map(|at| show(at.local_start().unwrap()))
        .collect::<Vec<_>>()
        .join(", ")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    let ends = expected.ends_with('.');
    assert_eq!(
        first(&read(text), expected.split(',').count() + usize::from(ends)),
        expected.trim_end_matches('.')
    );
}

#[test]
fn wall_time_holds_across_daylight_saving() {
    check(
        &format!("{BERLIN}20250329T023000 RRULE:FREQ=DAILY"),
        "2025-03-29 02:30+1, 2025-03-30 03:30+2, 2025-03-31 02:30+2",
    );
    check(
        &format!("{BERLIN}20251025T023000 RRULE:FREQ=DAILY"),
        "2025-10-25 02:30+2, 2025-10-26 02:30+2, 2025-10-27 02:30+1",
    );
    check(
        &format!("{BERLIN}20250330T010000 RRULE:FREQ=HOURLY"),
        "2025-03-30 01:00+1, 2025-03-30 03:00+2, 2025-03-30 04:00+2",
    );
    check(
        &format!("{BERLIN}20250330T015000 RRULE:FREQ=MINUTELY;INTERVAL=40"),
        "2025-03-30 01:50+1, 2025-03-30 03:10+2, 2025-03-30 03:30+2, 2025-03-30 03:50+2",
    );
    check(
        &format!("{BERLIN}20251026T020000 RRULE:FREQ=MINUTELY;INTERVAL=30;UNTIL=20251026T011000Z"),
        "2025-10-26 02:00+2, 2025-10-26 02:30+2.",
    );
    check(
        "DTSTART;TZID=Pacific/Apia:20111229T090000 RRULE:FREQ=DAILY",
        "2011-12-29 09:00-10, 2011-12-31 09:00+14, 2012-01-01 09:00+14",
    );
}

#[test]
fn lengths_are_exact_or_on_the_clock() {
    let nights = read(&format!("{BERLIN}20250329T220000 RRULE:FREQ=DAILY")).to_builder();
    let eight_hours = Span::of(8, Unit::Hour).unwrap();
    let end = |recurrence: &Recurrence| {
        show(read(&recurrence.to_string()).nth(0).unwrap().local_end().unwrap())
    };
    assert_eq!(end(&nights.clone().lasting(eight_hours).build().unwrap()), "2025-03-30 07:00+2");
    let on_clock = nights.clone().lasting_on_clock(eight_hours).build().unwrap();
    assert_eq!(end(&on_clock), "2025-03-30 06:00+2");
    assert!(
        on_clock.contains(datetime!(2025-03-30 3:59 UTC))
            && !on_clock.contains(datetime!(2025-03-30 4:00 UTC))
    );
    assert_eq!(end(&nights.clone().whole_days().build().unwrap()), "2025-03-30 00:00+1");
    assert!(nights.lasting(Span::of(1, Unit::Month).unwrap()).build().is_err());
}

#[test]
fn differs_from_other_libraries_on_purpose() {
    check("DTSTART:20250101 RRULE:FREQ=MONTHLY;BYDAY=-5MO", "2025-03-03 00:00+0");
    check(
        "DTSTART:20020513T050000Z RRULE:FREQ=MINUTELY;INTERVAL=6;BYDAY=MO;BYHOUR=1",
        "2002-05-20 01:00+0",
    );
    check("DTSTART:20250101T000000Z RRULE:FREQ=MINUTELY;INTERVAL=7;BYHOUR=5", "2025-01-01 05:01+0");
    check(
        "DTSTART:20250301 RRULE:FREQ=MONTHLY;BYDAY=MO,1TU",
        "2025-03-03 00:00+0, 2025-03-04 00:00+0, 2025-03-10 00:00+0",
    );
    check("DTSTART:20250305 RRULE:FREQ=WEEKLY;BYDAY=MO,FR;BYSETPOS=1", "2025-03-10 00:00+0");
    check("DTSTART:20240601 RRULE:FREQ=YEARLY;BYWEEKNO=-52;BYDAY=MO", "2024-12-30 00:00+0");
}

#[test]
fn week_numbers_follow_iso_8601() {
    for week in [1, 52, 53] {
        let recurrence =
            read(&format!("DTSTART:20000101 RRULE:FREQ=YEARLY;BYWEEKNO={week};UNTIL=20401231"));
        let days = std::iter::successors(Some(date!(2000 - 01 - 01)), |day| day.next_day())
            .take_while(|day| day.year() <= 2040);
        assert!(
            recurrence
                .iter()
                .map(|day| day.start().unwrap().date())
                .eq(days.filter(|day| day.iso_week() == week))
        );
    }
}

#[test]
fn adds_and_excludes() {
    check(
        "DTSTART:20250101T090000Z\r\nRRULE:FREQ=DAILY;\r\n COUNT=5\nRDATE:20241231T100000Z,20250101T090000Z,20250104T120000Z\n\
         EXDATE:20250102T090000Z\nEXDATE;VALUE=DATE:20250104\nEXRULE:FREQ=WEEKLY;BYDAY=FR",
        "2024-12-31 10:00+0, 2025-01-01 09:00+0, 2025-01-05 09:00+0.",
    );
    check("DTSTART:20250101T090000Z RDATE:20250301", "2025-01-01 09:00+0, 2025-03-01 09:00+0.");
    check(
        "DTSTART:20250103T120000Z RRULE:FREQ=HOURLY;INTERVAL=12 X-PERIOD-EXDAYS:FREQ=WEEKLY;BYDAY=SA,SU",
        "2025-01-03 12:00+0, 2025-01-06 00:00+0",
    );
}

#[test]
fn follows_and_avoids_holidays() {
    check(
        "DTSTART:20250101 RRULE:FREQ=YEARLY;COUNT=2 X-PERIOD-HOLIDAY:easter + 1",
        "2025-04-21 00:00+0, 2026-04-06 00:00+0.",
    );
    check(
        "DTSTART:20251201 RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1 X-PERIOD-EXHOLIDAY:12-31",
        "2025-12-30 00:00+0, 2026-01-30 00:00+0",
    );
}

#[test]
fn refuses_what_never_fires() {
    for lines in [
        "RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30",
        "RRULE:FREQ=SECONDLY;BYMONTH=2;BYMONTHDAY=30",
        "RRULE:FREQ=SECONDLY;INTERVAL=2;BYSECOND=1",
        "RRULE:FREQ=SECONDLY;BYSECOND=60",
        "RRULE:FREQ=DAILY;INTERVAL=7;BYDAY=MO",
        "RRULE:FREQ=MONTHLY;BYDAY=MO;BYSETPOS=6",
        "RRULE:FREQ=DAILY;UNTIL=20240101",
        "RRULE:FREQ=DAILY EXRULE:FREQ=DAILY",
        "RRULE:FREQ=SECONDLY EXRULE:FREQ=SECONDLY;INTERVAL=2 EXRULE:FREQ=SECONDLY",
        "RRULE:FREQ=MINUTELY;BYMONTH=5 EXRULE:FREQ=MINUTELY;BYMONTH=4,5",
    ] {
        let error = format!("DTSTART:20250101T000000Z {lines}").parse::<Recurrence>().unwrap_err();
        assert!(error.to_string().contains("never"), "{lines}: {error}");
    }
}

#[test]
fn gets_past_long_exclusions() {
    check(
        "DTSTART:20250101T000000Z RRULE:FREQ=MINUTELY EXRULE:FREQ=MINUTELY;UNTIL=90000101T120000Z",
        "9000-01-01 12:01+0",
    );
    check(
        "DTSTART:20250101T000000Z RRULE:FREQ=MINUTELY EXRULE:FREQ=MINUTELY;BYMONTH=1,2,3,4,5,6,7,8,9,10,11",
        "2025-12-01 00:00+0",
    );
    check(
        "DTSTART:20250101T000000Z RRULE:FREQ=SECONDLY X-PERIOD-EXPERIOD:20250101T000000Z/80000101T000000Z",
        "8000-01-01 00:00+0",
    );
}

#[test]
fn seeks_far_and_stops_at_the_edges() {
    let seconds = read("DTSTART:20250101T000000Z RRULE:FREQ=SECONDLY;INTERVAL=10");
    assert_eq!(
        seconds.after(datetime!(2525-01-01 0:00 UTC)).unwrap().start(),
        Some(datetime!(2525-01-01 0:00:10 UTC))
    );
    assert_eq!(
        seconds.before(datetime!(2525-01-01 0:00 UTC)).unwrap().start(),
        Some(datetime!(2524-12-31 23:59:50 UTC))
    );
    assert_eq!(
        seconds.between(datetime!(2525-01-01 0:00 UTC), datetime!(2525-01-01 0:01 UTC)).count(),
        6
    );
    assert_eq!(seconds.before(datetime!(2025-01-01 0:00 UTC)), None);
    for zone in
        ["UTC", "Pacific/Kiritimati", "Pacific/Pago_Pago"].map(|name| Zone::named(name).unwrap())
    {
        for frequency in ["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"] {
            for rest in [
                "",
                ";INTERVAL=4294967295",
                ";BYDAY=MO,FR;BYSETPOS=-1",
                ";INTERVAL=2;UNTIL=99991231",
            ] {
                for start in
                    [PrimitiveDateTime::MIN, datetime!(9998-12-20 0:00), PrimitiveDateTime::MAX]
                {
                    let rule = format!("FREQ={frequency}{rest}").parse().unwrap();
                    let Ok(recurrence) = Recurrence::builder(start, zone).rule(rule).build() else {
                        continue;
                    };
                    let last = recurrence.iter_from(datetime!(9999-12-01 0:00 UTC)).last();
                    let end = PrimitiveDateTime::MAX.assume_utc();
                    assert!(last.is_none() || last == recurrence.before(end), "{recurrence}");
                    assert_eq!(recurrence.after(end), None);
                }
            }
        }
    }
}

#[test]
fn reads_a_bare_rule_and_refuses_bad_blocks() {
    let bare =
        Recurrence::parse("freq=monthly;byday=-1fr", Zone::UTC, date!(2025 - 03 - 05)).unwrap();
    assert!(bare.is_whole_days());
    assert_eq!(first(&bare, 1), "2025-03-28 00:00+0");
    for (text, kind) in [
        (" \n", ErrorKind::Empty),
        ("RRULE:FREQ=DAILY", ErrorKind::InvalidRule),
        ("DTSTART:20250101\nCOLOUR:red", ErrorKind::InvalidRule),
        ("DTSTART:20250101\nDTSTART:20250102", ErrorKind::InvalidRule),
        ("DTSTART:20250101\nRRULE:FREQ=HOURLY", ErrorKind::InvalidRule),
        ("DTSTART;TZID=Mars/Olympus:20250101T000000", ErrorKind::UnknownZone),
        ("DTSTART:20250101\nRDATE;VALUE=PERIOD:20250101T000000Z/PT1H", ErrorKind::Unsupported),
        ("BEGIN:VCALENDAR\nEND:VCALENDAR", ErrorKind::Unsupported),
    ] {
        assert_eq!(text.parse::<Recurrence>().unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn writes_the_same_schedule_or_refuses() {
    let now = datetime!(2025-01-01 0:00 UTC);
    for lines in [
        "RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=FR DURATION:PT1H30M",
        "RRULE:FREQ=YEARLY;COUNT=3 X-PERIOD-HOLIDAY:easter",
        "RRULE:FREQ=HOURLY;INTERVAL=8 EXDATE;VALUE=DATE:20250102",
        "RRULE:FREQ=DAILY EXRULE:FREQ=WEEKLY;COUNT=2",
        "RRULE:FREQ=DAILY;UNTIL=20250301 X-PERIOD-EXHOLIDAY:01-06 X-PERIOD-EXDAYS:FREQ=MONTHLY;BYDAY=1FR",
    ] {
        let recurrence = read(&format!("{BERLIN}20250101T090000 {lines}"));
        for text in [recurrence.to_rfc5545().unwrap(), recurrence.to_ics("", now).unwrap()] {
            assert!(!text.contains("X-PERIOD"));
            assert_eq!(first(&read(&text), 70), first(&recurrence, 70), "{text}");
        }
    }
    for lines in
        ["RRULE:FREQ=YEARLY X-PERIOD-HOLIDAY:easter", "RRULE:FREQ=DAILY EXRULE:FREQ=WEEKLY"]
    {
        assert_eq!(
            read(&format!("DTSTART:20250101 {lines}")).to_ics("", now).unwrap_err().kind(),
            ErrorKind::Unsupported
        );
    }
}

#[test]
fn a_time_that_two_rules_share_is_in_one_event() {
    let rules = "RRULE:FREQ=MONTHLY;BYMONTHDAY=13;COUNT=12 RRULE:FREQ=WEEKLY;BYDAY=FR";
    let file = read(&format!("{BERLIN}20250101T090000 {rules}"))
        .to_ics("", OffsetDateTime::UNIX_EPOCH)
        .unwrap();
    let times: Vec<_> = file
        .lines()
        .filter(|line| line.starts_with("EXDATE") || line.contains("FREQ=WEEKLY"))
        .collect();
    assert_eq!(times, ["RRULE:FREQ=WEEKLY;BYDAY=FR", "EXDATE;TZID=Europe/Berlin:20250613T090000"]);
}

#[test]
fn calendar_files_fold_escape_and_describe_the_zone() {
    let recurrence = read(&format!(
        "{BERLIN}20250101T090000 RRULE:FREQ=WEEKLY;BYDAY=MO RRULE:FREQ=WEEKLY;BYDAY=FR;BYHOUR=17"
    ));
    let summary = format!("a;b,c\\d\r\nEND:VEVENT{}", "毎週".repeat(30));
    let file = recurrence.to_ics(&summary, datetime!(2025-01-01 0:00 UTC)).unwrap();
    assert!(file.split("\r\n").all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])));
    assert!(
        file.replace("\r\n ", "")
            .contains(&format!("SUMMARY:a\\;b\\,c\\\\d\\nEND:VEVENT{}\r\n", "毎週".repeat(30)))
    );
    assert_eq!(file.matches("BEGIN:VEVENT").count(), 2);
    assert!(file.contains("DTSTART;TZID=Europe/Berlin:20250103T170000\r\n"));
    assert!(file.contains("DTSTART:20240331T020000\r\nRRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU\r\nTZOFFSETFROM:+0100\r\nTZOFFSETTO:+0200"));
    assert_eq!(
        read("DTSTART;TZID=UTC+0530:20250101T090000").zone(),
        Zone::named("+05:30").unwrap()
    );
}
