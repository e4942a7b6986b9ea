//! What programs write means the same in every locale, whole and in running text.

use period_parse::{ErrorKind, Locale, Match, Parser, Period, Reason, Value, Zone};
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;
use time::macros::datetime;

const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);

fn parsers() -> impl Iterator<Item = Parser> {
    Locale::ALL.iter().map(|&locale| Parser::new(locale).with_now(NOW).with_zone(Zone::UTC))
}

fn english() -> Parser {
    Parser::new(Locale::En).with_now(NOW).with_zone(Zone::UTC)
}

fn shown(period: &Period) -> String {
    let sides = [period.start(), period.end()].into_iter().flatten();
    sides.map(|side| side.format(&Rfc3339).unwrap()).collect::<Vec<_>>().join("/")
}

fn found(parser: &Parser, text: &str) -> Vec<String> {
    let value = |found: Match<'_>| match found.value() {
        Value::Period(period) => shown(period),
        other => format!("{other:?}"),
    };
    parser.find(text).map(value).collect()
}

/// Each line of the file has a zone, an instant, and what the named program printed for it there.
#[test]
fn the_output_of_real_programs_gives_the_instant_back() {
    for parser in parsers() {
        for line in include_str!("programs.tsv").lines() {
            let [zone, seconds, _, text] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let parser = parser.clone().with_zone(Zone::named(zone).unwrap());
            let wanted = OffsetDateTime::from_unix_timestamp(seconds.parse().unwrap()).unwrap();
            let wanted = wanted.format(&Rfc3339).unwrap();
            let period = parser.parse(text).unwrap_or_else(|error| panic!("{line}: {error}"));
            assert_eq!(
                (shown(&period), period.alternatives()),
                (wanted.clone(), &[][..]),
                "{line}"
            );
            if !text.starts_with(seconds) {
                assert_eq!(found(&parser, &format!("qq 7 zz, {text} qq 12")), [wanted], "{line}");
            }
        }
    }
}

#[test]
fn timestamps_are_found_in_logs_and_file_names() {
    for text in [
        "IMG_20250314_092653.jpg",
        "VID20250314092653.mp4",
        "backup-2025-03-14-09-26-53.tar.gz",
        "dump_2025-03-14T09-26-53Z.sql",
        "Screenshot 2025-03-14 at 09.26.53.png",
        "Mar 14 09:26:53 host sshd[123]: qq",
        "[Fri Mar 14 09:26:53.000000 2025] [core:qq] [pid 35708]",
        "10.2.3.4 - - [14/Mar/2025:02:26:53 -0700] \"GET /qq HTTP/1.1\" 200 2326",
        "03-14 09:26:53.000 1999 35708 qq",
        "I0314 09:26:53.000000 1999 qq",
        "7,2025-03-14 09:26:53,200,OK",
        "2025-03-14-09.26.53.000000",
        "14-MAR-25 09.26.53.000000 AM",
        "qq=1741944413.000 qq",
        "D:20250314102653+01'00'",
        "250314092653Z",
        " -- Qq Zz <qq@example.org>  Fri, 14 Mar 2025 10:26:53 +0100",
    ] {
        for parser in parsers() {
            assert_eq!(found(&parser, text), ["2025-03-14T09:26:53Z"], "{text}");
        }
    }
}

#[test]
fn codes_and_paths_are_no_timestamps() {
    for text in
        ["invoice 20250314-0001", "ticket T123456", "part 2025073", "/logs/2025-03-14/15/a.log"]
    {
        assert_eq!(found(&english(), text), [""; 0], "{text}");
    }
}

#[test]
fn a_word_after_a_number_can_make_it_something_else() {
    for (text, value) in [
        ("2025-03-14 09:26:53 +10 minutes", "2025-03-14T09:36:53Z"),
        ("2025-03-14 9:26:53 pm", "2025-03-14T21:26:53Z"),
        ("2025-03-14 09:00-05:00 pm", "2025-03-14T09:00:00Z/2025-03-14T17:00:00Z"),
        ("2025-03-14 09:00:00-10:00:00", "2025-03-14T09:00:00Z/2025-03-14T10:00:00Z"),
        ("2025-03-14 09:00:00-2025-03-15 10:00:00", "2025-03-14T09:00:00Z/2025-03-15T10:00:00Z"),
        ("Fri 2025-03-14 03:00 to 04:00 -05:00", "2025-03-14T08:00:00Z/2025-03-14T09:00:00Z"),
    ] {
        assert_eq!(shown(&english().parse(text).unwrap()), value, "{text}");
    }
    assert_eq!(
        english().parse_duration("2025073 seconds").unwrap().fixed_nanoseconds(),
        2_025_073_000_000_000
    );
}

#[test]
fn an_offset_that_could_end_a_night_has_that_alternative() {
    let period = english().parse("2025-03-14 22:00-06:00").unwrap();
    let [night] = period.alternatives() else { panic!("{period:?}") };
    assert_eq!(shown(&period), "2025-03-15T04:00:00Z");
    assert_eq!(shown(night.value()), "2025-03-14T22:00:00Z/2025-03-15T06:00:00Z");
    assert_eq!(night.reason(), Reason::Grouping);
}

#[test]
fn years_before_zero_and_local_mean_times_read_back() {
    let start = |text| english().parse(text).unwrap().start().unwrap();
    assert_eq!(start("-0043-01-01T00:00:00+00:00"), datetime!(-0043-01-01 0:00 UTC));
    assert_eq!(start("-1499-01-01T12:00:00-04:56:02"), datetime!(-1499-01-01 16:56:02 UTC));
    assert_eq!(start("Tue 1850-01-01 12:00 -04:56:02"), datetime!(1850-01-01 16:56:02 UTC));
}

#[test]
fn a_length_runs_on_the_calendar_of_its_own_zone() {
    let berlin = english().with_zone(Zone::named("Europe/Berlin").unwrap());
    let end = |text| berlin.parse(text).unwrap().end().unwrap();
    assert_eq!(end("2025-03-29T12:00Z/P1D"), datetime!(2025-03-30 12:00 UTC));
    assert_eq!(end("2025-03-29T13:00+01:00[Europe/Berlin]/P1D"), datetime!(2025-03-30 11:00 UTC));
}

#[test]
fn a_repeating_interval_is_a_recurrence() {
    for (text, occurrences) in [
        (
            "R2/2025-03-14T09:00:00Z/P1D",
            &[
                "2025-03-14T09:00:00Z/2025-03-15T09:00:00Z",
                "2025-03-15T09:00:00Z/2025-03-16T09:00:00Z",
            ][..],
        ),
        (
            "R2/PT1H/2025-03-14T12:00Z",
            &[
                "2025-03-14T10:00:00Z/2025-03-14T11:00:00Z",
                "2025-03-14T11:00:00Z/2025-03-14T12:00:00Z",
            ],
        ),
        (
            "R/2026-01-31T09:00+01:00/P1M",
            &["2026-01-31T08:00:00Z", "2026-02-28T08:00:00Z", "2026-03-31T08:00:00Z"],
        ),
    ] {
        let period = english().parse(text).unwrap();
        let listed: Vec<_> = period.occurrences().take(3).map(|each| shown(&each)).collect();
        assert_eq!(listed, occurrences, "{text}");
    }
}

#[test]
fn a_faulty_timestamp_is_refused_and_not_found() {
    for (text, kind) in [
        ("2025-03-14T09:26:53+05:00[Europe/Berlin]", ErrorKind::Contradiction),
        ("2025-03-14T09:26:53+01:00[Mars/Olympus]", ErrorKind::UnknownZone),
        ("2025-03-14T09:26:53Z[!qq=zz]", ErrorKind::Unsupported),
        ("2025-03-14T09:26:53+25:00", ErrorKind::UnknownZone),
        ("Fri Mar 14 09:26:53 XYZ 2025", ErrorKind::UnknownZone),
        ("2025-02-30_09-26-53", ErrorKind::InvalidDate),
        ("+012025-01-01T00:00:00Z", ErrorKind::OutOfRange),
        ("R2/2025-03-14T09:00:00.5Z/PT1S", ErrorKind::Unsupported),
        ("R2/2025-03-14/P1M1D", ErrorKind::Unsupported),
    ] {
        assert_eq!(english().parse(text).unwrap_err().kind(), kind, "{text}");
        assert_eq!(found(&english(), text), [""; 0], "{text}");
    }
}
