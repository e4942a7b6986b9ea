//! The variables of POSIX: `TZ`, `TZDIR` and the locale's.

use crate::{Outcome, command, file, finish, period};

fn run(variables: &[(&str, &str)], arguments: &[&str]) -> Outcome {
    let mut command = command(&[&["--now", "2025-03-05T10:00:00Z"], arguments].concat());
    finish(command.env("TZ", "UTC").envs(variables.iter().copied()), b"")
}

fn in_july(variables: &[(&str, &str)]) -> Outcome {
    run(variables, &["-f", "%R %z %Z", "2025-07-01T12:00:00Z"])
}

/// A TZif file for a place that has always been at +05:45.
fn zone_file(name: &str) -> String {
    let numbers = [0_i32, 0, 0, 0, 1, 4, 20_700].map(i32::to_be_bytes).concat();
    file(name, [&b"TZif"[..], &[0; 16], &numbers, b"\0\0OWN\0"].concat())
}

#[test]
fn tz_is_a_name_a_rule_or_a_file() {
    let path = zone_file("own-zone");
    for (stated, shown) in [
        ("", "12:00 +0000 UTC"),
        (":Asia/Tokyo", "21:00 +0900 JST"),
        ("posix/Europe/Berlin", "14:00 +0200 CEST"),
        ("/absent/zoneinfo/Europe/Berlin", "14:00 +0200 CEST"),
        ("EST5EDT", "08:00 -0400 EDT"),
        ("JST-9", "21:00 +0900 JST"),
        ("UTC-4", "16:00 +0400 UTC"),
        ("<+03>-3", "15:00 +0300 +03"),
        ("CET-1CEST,M3.5.0,M10.5.0/3", "14:00 +0200 CEST"),
        (&path, "17:45 +0545 OWN"),
        (&format!(":{path}"), "17:45 +0545 OWN"),
        (&zone_file("zoneinfo/Europe/Berlin"), "17:45 +0545 OWN"),
    ] {
        assert_eq!(in_july(&[("TZ", stated)]).ok().trim_end(), shown, "{stated}");
    }
}

#[test]
fn a_faulty_zone_variable_is_named() {
    for (name, value, cause) in [
        ("TZ", "Berlin", "did you mean `Europe/Berlin`"),
        ("TZ", "+05:00", "not a POSIX time zone"),
        ("TZ", "CET-1CEST", "not a POSIX time zone"),
        ("TZ", ":/absent", "cannot read /absent"),
        ("TZ", &file("no-zone", "words"), "not TZif data"),
        ("TZDIR", "/absent", "cannot read /absent"),
    ] {
        let Outcome { status, stderr, .. } = in_july(&[(name, value)]);
        assert!(status == 2 && stderr.contains(name) && stderr.contains(cause), "{stderr}");
    }
}

#[test]
fn tzdir_serves_every_name() {
    zone_file("tzdir/Mars/Olympus");
    let berlin = zone_file("tzdir/Europe/Berlin");
    let folder = ("TZDIR", berlin.strip_suffix("Europe/Berlin").unwrap());
    for name in ["Europe/Berlin", "Mars/Olympus"] {
        assert_eq!(in_july(&[folder, ("TZ", name)]).ok(), "17:45 +0545 OWN\n");
        assert_eq!(run(&[folder], &["--tz", name, "-f", "%z", "now"]).ok(), "+0545\n");
        let text = format!("1 July 2025 12:00 {name}");
        assert_eq!(run(&[folder], &["-f", "unix", &text]).ok(), "1751350500\n");
    }
    assert_eq!(in_july(&[folder, ("TZ", "Asia/Tokyo")]).ok(), "21:00 +0900 JST\n");
}

#[test]
fn the_version_names_the_zone_database() {
    assert!(period(&["--version"]).ok().contains(period_parse::Zone::database_version()));
}

#[test]
fn the_locale_is_that_of_lc_all_then_lc_time_then_lang() {
    let with = |[all, time, lang]: [&str; 3], text| {
        run(&[("LC_ALL", all), ("LC_TIME", time), ("LANG", lang)], &["-f", "%F", text])
    };
    for (locales, day) in [
        (["", "en_GB.UTF-8", "en_US.UTF-8"], "2026-04-03\n"),
        (["", "", "en_GB.UTF-8"], "2026-04-03\n"),
        (["en_US.UTF-8", "en_GB.UTF-8", "en_GB.UTF-8"], "2026-03-04\n"),
        (["C", "en_GB.UTF-8", "en_GB.UTF-8"], "2026-03-04\n"),
        (["C.UTF-8", "", "de_DE.UTF-8"], "2026-03-04\n"),
        (["", "POSIX", "en_GB.UTF-8"], "2026-03-04\n"),
    ] {
        assert_eq!(with(locales, "03/04/2026").ok(), day, "{locales:?}");
    }
    assert_eq!(with(["", "en_GB", "de_DE"], "morgen").ok(), "2025-03-06\n");
    assert_eq!(with(["C", "", "de_DE"], "morgen").status, 1);
}
