//! Phrases as arguments, for each command that takes one.

use crate::{command, file, finish, period};

#[test]
fn each_kind_has_a_short_answer() {
    for (text, answer) in [
        ("tomorrow 5pm", "Thu 2025-03-06 17:00 +01:00\n"),
        ("tomorrow", "Thu 2025-03-06\n"),
        ("May 2020", "Fri 2020-05-01 to Sun 2020-05-31\n"),
        ("6 to 8 pm", "Wed 2025-03-05 18:00 to 20:00 +01:00\n"),
        ("since Monday", "from Mon 2025-03-03\n"),
        ("90 minutes", "1h 30m (PT1H30M)\n"),
    ] {
        assert_eq!(period(&[text]).ok(), answer);
    }
    let answer = period(&["--locale", "de", "-n", "2", "jeden zweiten Tag des Jahres"]).ok();
    assert!(
        answer.contains(
            "\nFREQ=YEARLY;BYYEARDAY=2\n  Fri 2026-01-02\n  Sat 2027-01-02\n  …\nor FREQ="
        ),
        "{answer}"
    );
}

#[test]
fn words_need_no_quotes_and_may_start_with_a_sign() {
    assert_eq!(period(&["3", "days", "ago", "--format", "%F"]).ok(), "2025-03-02\n");
    assert_eq!(period(&["--dialect", "gnu", "-3 days", "--format", "%F"]).ok(), "2025-03-02\n");
    let outcome = finish(&mut command(&["--tz", "-05:00", "2025-03-05 10:00", "-f", "iso"]), b"");
    assert_eq!(outcome.ok(), "2025-03-05T10:00:00-05:00\n");
}

#[test]
fn a_phrase_may_start_with_the_name_of_the_command_next() {
    assert_eq!(period(&["next", "friday", "-f", "%F"]).ok(), "2025-03-14\n");
    assert_eq!(period(&["next", "week"]).ok(), "Mon 2025-03-10 to Sun 2025-03-16\n");
    assert!(period(&["next", "fridays"]).ok().starts_with("Fri 2025-03-07\nFri 2025-03-14\n"));
}

#[test]
fn a_repeated_option_overrides_the_earlier_one() {
    assert_eq!(period(&["--tz", "Asia/Tokyo", "now"]).ok(), "Wed 2025-03-05 10:00 +09:00\n");
}

#[test]
fn formats() {
    assert_eq!(
        period(&["--format", "%a %F %T.%N %Z %z %%Z", "1 July 5pm"]).ok(),
        "Tue 2025-07-01 17:00:00.000000000 CEST +0200 %Z\n"
    );
    assert_eq!(period(&["--format", "unix", "1970-01-02T00:00Z"]).ok(), "86400\n");
    assert_eq!(period(&["--format", "%F", "--day", "last", "February 2024"]).ok(), "2024-02-29\n");
    assert_eq!(period(&["--format", "%F", "2 hours"]).status, 1);
}

#[test]
fn calendar_files() {
    let weekly = period(&["--format", "ics", "every Monday, 9am"]).ok();
    for line in [
        "BEGIN:VTIMEZONE",
        "SUMMARY:every Monday\\, 9am",
        "DTSTART;TZID=Europe/Berlin:20250310T090000",
        "RRULE:FREQ=WEEKLY",
    ] {
        assert!(weekly.contains(&format!("\r\n{line}")), "{weekly}");
    }
    let once = period(&["--format", "ics", "next week"]).ok();
    assert!(
        once.contains("DTSTART;VALUE=DATE:20250310\r\n")
            && once.contains("DURATION:P7D")
            && !once.contains("RRULE"),
        "{once}"
    );
    assert_eq!(period(&["--format", "ics", "since Monday"]).status, 1);
}

#[test]
fn the_environment_gives_the_zone_and_the_first_language() {
    let run = |text| {
        let arguments = ["--now", "2025-03-05T10:00:00", "--format", "iso", text];
        finish(command(&arguments).env("LANG", "de_DE.UTF-8").env("TZ", "Asia/Tokyo"), b"").ok()
    };
    assert_eq!(run("morgen"), "2025-03-06T00:00:00+09:00\n");
    assert_eq!(run("tomorrow"), "2025-03-06T00:00:00+09:00\n");
    assert_eq!(period(&["übermorgen"]).status, 1);
    assert_eq!(
        period(&["--locale", "auto", "--json", "übermorgen"]).replies()[0]["matches"][0]["locale"],
        "de"
    );
}

#[test]
fn an_error_underlines_the_words_at_fault() {
    let outcome = period(&["next fridya"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""));
    assert!(outcome.stderr.ends_with("1 | next fridya\n  |      ^^^^^^\n"), "{}", outcome.stderr);
    assert_eq!(outcome.stderr.matches("friday").count(), 1, "{}", outcome.stderr);
}

#[test]
fn wrong_usage_is_status_2() {
    for arguments in [
        &["--tz", "Mars/Olympus", "now"][..],
        &["--locale", "tlh", "now"],
        &["--now", "2025-02-30", "now"],
        &["--format", "plain", "now"],
        &["--locale-dir", "no such folder", "now"],
        &["--overlay", "no such file", "now"],
        &["--frobnicate"],
        &["--explain", "batch"],
        &["seq", "2025"],
    ] {
        let outcome = finish(&mut command(arguments), b"");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{arguments:?}");
        assert!(outcome.stderr.starts_with("error: "), "{}", outcome.stderr);
    }
}

#[test]
fn no_escape_sequence_is_passed_on() {
    let text = "tomorrow \u{1b}[2J\u{9b}1m\u{202e}x";
    for arguments in [
        &[text][..],
        &["--json", text],
        &["--explain", text],
        &["--prefer", text],
        &["--locale", text, "now"],
        &["find", text],
    ] {
        let outcome = period(arguments);
        assert_ne!(outcome.status, 0);
        assert!(
            !(outcome.stdout + &outcome.stderr).contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{arguments:?}"
        );
    }
}

#[test]
fn other_readings_are_listed_or_refused() {
    assert!(period(&["3/4/2025"]).ok().starts_with("Tue 2025-03-04\nor Thu 2025-04-03 ("));
    assert_eq!(
        period(&["--strict", "--json", "3/4/2025"]).replies()[0]["error"]["kind"],
        "ambiguous"
    );
    let explained = period(&["--explain", "March 14"]).ok();
    assert!(
        explained.contains("\n  March: ") && explained.ends_with("said: month, day\n"),
        "{explained}"
    );
}

#[test]
fn options_and_overlays() {
    let overlay = file("overlay.toml", "format = 1\n[phrases]\n'sprint end' = '2025-03-14'");
    assert_eq!(
        period(&["--overlay", &overlay, "two days before sprint end"]).ok(),
        "Wed 2025-03-12\n"
    );
    assert_eq!(period(&["--prefer", "past", "Friday", "-f", "%F"]).ok(), "2025-02-28\n");
    assert_eq!(period(&["--week-start", "sun", "next week", "-f", "%F"]).ok(), "2025-03-09\n");
    let arguments = [
        "--work-days",
        "sun,mon,tue,wed,thu",
        "--holiday",
        "2025-03-06",
        "-f",
        "%F",
        "in 1 business day",
    ];
    assert_eq!(period(&arguments).ok(), "2025-03-09\n");
}

#[test]
fn next_lists_phrases_and_rules() {
    assert_eq!(
        period(&["next", "every Monday", "-n", "2"]).ok(),
        "Mon 2025-03-10\nMon 2025-03-17\n"
    );
    let until = period(&["next", "FREQ=DAILY;BYHOUR=9", "--until", "7 March", "--format", "%d %H"]);
    assert_eq!(until.ok(), "06 09\n07 09\n");
    let block = "DTSTART:20000101T000000Z\nRRULE:FREQ=YEARLY\n";
    assert_eq!(crate::piped(&["next", "-n", "1", "-f", "%F"], block).ok(), "2026-01-01\n");
    assert_eq!(
        crate::piped(&["next", "-n", "1", "-f", "%F", "--from", "June 2500"], block).ok(),
        "2501-01-01\n"
    );
}

#[test]
fn the_calendar_marks_days_without_colour() {
    let grid = period(&["next", "every Friday", "-n", "2", "--calendar"]).ok();
    let expected = "March 2025
Mon Tue Wed Thu Fri Sat Sun
                      1   2
  3   4   5   6 [ 7]  8   9
 10  11  12  13 [14] 15  16
 17  18  19  20  21  22  23
 24  25  26  27  28  29  30
 31
";
    assert_eq!(grid, expected);
}

#[test]
fn describe() {
    assert_eq!(
        period(&["describe", "FREQ=MONTHLY;BYDAY=-1FR", "--locale", "de"]).ok(),
        "jeden letzten Freitag im Monat\n"
    );
    assert_eq!(period(&["describe", "every Monday", "--to-locale", "de"]).ok(), "jeden Montag\n");
    let later = period(&["describe", "every Monday from 1 May"]).ok();
    assert_eq!(later, "every Monday starting May 5, 2025\n");
    assert_eq!(period(&["describe", "tomorrow"]).status, 1);
}

#[test]
fn duration() {
    for (arguments, answer) in [
        (&["102"][..], "1 minute 42 seconds\n"),
        (&["102", "--style", "narrow"], "1m 42s\n"),
        (&["1h 30m", "--in", "hours"], "1.5\n"),
        (&["1h", "--in", "ms"], "3600000\n"),
        (&["18 months", "--in", "year"], "1.5\n"),
        (&["-2d", "--relative", "--to-locale", "de"], "vor 2 Tagen\n"),
        (&["1h 45m", "--max-parts", "1", "--round"], "2 hours\n"),
    ] {
        assert_eq!(period(&[&["duration"], arguments].concat()).ok(), answer);
    }
    assert_eq!(period(&["duration", "tomorrow"]).status, 1);
}

#[test]
fn seq() {
    assert_eq!(
        period(&["seq", "Q1 2025", "--by", "month", "-f", "%F"]).ok(),
        "2025-01-01\n2025-02-01\n2025-03-01\n"
    );
    let csv = "first_day,last_day,start,end\n2025-03-01,2025-03-31,2025-03-01T00:00:00+01:00,2025-04-01T00:00:00+02:00\n";
    assert_eq!(period(&["seq", "March 2025", "--by", "quarter", "--csv"]).ok(), csv);
    assert_eq!(
        period(&["seq", "next week", "--by", "day", "--json"]).replies()[6]["end"],
        "2025-03-16T23:00:00Z"
    );
}

#[test]
fn pair() {
    assert_eq!(period(&["pair", "end-2h", "noon", "--format", "%R"]).ok(), "10:00\t12:00\n");
    assert_eq!(period(&["pair", "end-2h", "start+2h"]).status, 1);
}

#[test]
fn completions_and_the_manual_page_know_the_subcommands() {
    assert!(period(&["completions", "bash"]).ok().contains("--to-locale"));
    let page = period(&["man"]).ok();
    assert!(
        page.contains(".SS \"period locale check\"") && page.contains("\\-\\-calendar"),
        "{page}"
    );
}
