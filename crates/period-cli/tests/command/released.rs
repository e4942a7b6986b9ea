//! What release 0.1.0 promised to scripts: its commands, options and JSON fields.
//!
//! These tests are only ever added to. Replies may gain fields, and the wording of help, messages and explanations
//! is free to change.

use serde_json::{Value, json};

use crate::{Outcome, command, file, finish, period, piped};

/// Stands for any string.
const ANY: &str = "*";

/// Runs options, which are split at spaces, and one text.
fn run(options: &str, text: &str) -> Outcome {
    period(&options.split_whitespace().chain([text]).collect::<Vec<_>>())
}

/// Whether `actual` has all that `expected` has. Objects may have more fields.
fn has(actual: &Value, expected: &Value) -> bool {
    match (actual, expected) {
        (Value::Object(actual), Value::Object(expected)) => expected
            .iter()
            .all(|(key, value)| actual.get(key).is_some_and(|field| has(field, value))),
        (Value::Array(actual), Value::Array(expected)) => {
            actual.len() == expected.len() && actual.iter().zip(expected).all(|(a, b)| has(a, b))
        }
        _ => actual == expected || (actual.is_string() && expected == ANY),
    }
}

#[track_caller]
fn assert_has(actual: &Value, expected: &Value) {
    assert!(has(actual, expected), "\n{actual}\nlacks some of\n{expected}");
}

/// Sends the requests to one `period batch`, and compares each reply.
#[track_caller]
fn assert_replies(cases: &[(Value, Value)]) {
    let input: String = cases.iter().map(|(request, _)| format!("{request}\n")).collect();
    let replies = piped(&["batch"], input).replies();
    assert_eq!(replies.len(), cases.len());
    for (reply, (_, expected)) in replies.iter().zip(cases) {
        assert_has(reply, expected);
    }
}

#[test]
fn options_keep_their_effect() {
    for (options, text, expected) in [
        ("--format %F", "tomorrow", "2025-03-06"),
        ("-f unix", "2020-05-01T00:00:00Z", "1588291200"),
        ("-f iso", "tomorrow 5pm", "2025-03-06T17:00:00+01:00"),
        ("-f %F --day first", "April 2025", "2025-04-01"),
        ("-f %F --day middle", "10 to 12 April 2025", "2025-04-11"),
        ("-f %F --day last", "April 2025", "2025-04-30"),
        ("-f %F --locale de", "morgen", "2025-03-06"),
        ("-f %F -l en,de", "morgen", "2025-03-06"),
        ("-f %F -l auto", "übermorgen", "2025-03-07"),
        ("-f %R --tz +05:30", "2020-05-01T00:00:00Z", "05:30"),
        ("-f %R -z -08:00", "2020-05-01T00:00:00Z", "16:00"),
        ("-f %F --now 2020-05-01T12:00:00Z", "tomorrow", "2020-05-02"),
        ("-f %F --prefer future", "Monday", "2025-03-10"),
        ("-f %F --prefer past", "Friday", "2025-02-28"),
        ("-f %F --prefer current", "Monday", "2025-03-03"),
        ("-f %F --prefer nearest", "Tuesday", "2025-03-04"),
        ("-f %F --dialect natural", "tomorrow", "2025-03-06"),
        ("-f %F --dialect gnu", "2023-01-31 +1 month", "2023-03-03"),
        ("-f %R --dialect rrd", "teatime", "16:00"),
        ("-f %F --dialect svn", "2 days ago", "2025-03-04"),
        ("-f %F --dialect zsh", "3/4/2007", "2007-04-03"),
        ("-f %F --date-order dmy", "10/11/12", "2012-11-10"),
        ("-f %F --date-order mdy", "10/11/12", "2012-10-11"),
        ("-f %F --date-order ymd", "10/11/12", "2010-11-12"),
        ("-f %F --week-start sunday", "next week", "2025-03-09"),
        ("-f %F --year-pivot 1900", "5/13/25", "1925-05-13"),
        ("-f %F --base-date 2020-05-01", "5pm", "2020-05-01"),
        ("-f %F --work-days sun,mon", "in 1 business day", "2025-03-09"),
        ("-f %R --work-hours 12:30-17:00", "in 1 business hour", "13:30"),
        ("-f %F --holiday 2025-03-06 --holiday 03-07", "in 1 business day", "2025-03-10"),
        ("-f %F --color auto", "tomorrow", "2025-03-06"),
        ("-f %F --color always", "tomorrow", "2025-03-06"),
        ("-f %F --color never", "tomorrow", "2025-03-06"),
        ("next -f %F -n 2", "every Monday", "2025-03-10\n2025-03-17"),
        ("next --format %F --occurrences 1", "FREQ=WEEKLY;BYDAY=MO", "2025-03-10"),
        (
            "next -f %F --from 2025-04-01 --until 2025-04-14",
            "every Monday",
            "2025-04-07\n2025-04-14",
        ),
        ("describe -l de", "FREQ=WEEKLY;BYDAY=MO", "jeden Montag"),
        ("describe --to-locale de", "every Monday", "jeden Montag"),
        ("duration --in minutes", "1h 30m", "90"),
        ("duration --in h --bare-unit minute", "90", "1.5"),
        ("duration --in second --mean-lengths", "1 year", "31556952"),
        ("duration --style long", "102", "1 minute 42 seconds"),
        ("duration --style narrow", "102", "1m 42s"),
        ("duration --style clock", "3702", "01:01:42"),
        ("duration --style iso", "102", "PT1M42S"),
        ("duration --relative --to-locale de", "-2d", "vor 2 Tagen"),
        ("duration --largest minute", "2h", "120 minutes"),
        ("duration --smallest minute", "102", "1 minute"),
        ("duration --max-parts 1 --round", "102", "2 minutes"),
        ("seq --by month -f %F", "Q1 2025", "2025-01-01\n2025-02-01\n2025-03-01"),
        ("seq --by quarter --format %F", "Q1 2025", "2025-01-01"),
        ("pair -f %R end-1h", "noon", "11:00\t12:00"),
        ("pair --format %R", "end-2h", "08:00\t10:00"),
    ] {
        assert_eq!(run(options, text).ok(), format!("{expected}\n"), "{options} {text}");
    }
}

#[test]
fn other_forms_of_output_are_still_there() {
    for (options, text, part) in [
        ("", "tomorrow", "2025-03-06"),
        ("--explain", "tomorrow", "tomorrow"),
        ("-n 7", "every Monday", "2025-04-21"),
        ("--occurrences 7", "every Monday", "2025-04-21"),
        ("--format ics", "every Monday", "BEGIN:VCALENDAR"),
        ("next --calendar -n 1", "every Monday", "[10]"),
        ("duration --style short", "102", "42"),
        ("seq --by month --csv", "May 2020", "first_day,last_day,start,end"),
        (
            "seq --by month --csv",
            "May 2020",
            "2020-05-01,2020-05-31,2020-05-01T00:00:00+02:00,2020-06-01T00:00:00+02:00",
        ),
        ("locale", "list", "de-AT"),
        ("", "man", ".TH"),
    ] {
        assert!(run(options, text).ok().contains(part), "{options} {text}");
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(run("completions", shell).ok().contains("period"), "{shell}");
    }
    for flag in ["-h", "--help", "help", "-V", "--version"] {
        assert!(run("", flag).ok().contains("period"), "{flag}");
    }
    assert_eq!(piped(&["-f", "%F"], "today\ntomorrow\n").ok(), "2025-03-05\n2025-03-06\n");
    assert_eq!(period(&["in", "3", "days", "-f", "%F"]).ok(), "2025-03-08\n");
}

#[test]
fn every_command_takes_the_shared_options() {
    let overlay = file("released/shared/en-NZ.toml", "format = 1");
    let folder = overlay.strip_suffix("en-NZ.toml").unwrap();
    let shared = "-l en --locale en -z UTC --prefer past --strict --dialect natural --date-order dmy \
                  --week-start mon --year-pivot 1950 --base-date 2025-01-01 --bare-unit second \
                  --mean-lengths --work-days mon --work-hours 09:00-17:00 --holiday 12-25 \
                  --encoding utf-8 --color never";
    let shared: Vec<_> =
        shared.split(' ').chain(["--overlay", &overlay, "--locale-dir", folder]).collect();
    for arguments in [
        &["batch"][..],
        &["find"],
        &["next", "FREQ=DAILY"],
        &["describe", "FREQ=DAILY"],
        &["duration", "1h"],
        &["seq", "May 2020", "--by", "week"],
        &["pair", "end-1h"],
        &["locale", "new", "de-LU"],
        &["locale", "check", "de"],
        &["completions", "bash"],
        &["man"],
    ] {
        let input = if arguments == ["find"] { "1 May 2020" } else { "" };
        let outcome = piped(&[arguments, &shared].concat(), input);
        assert_eq!(outcome.status, 0, "{arguments:?}: {}", outcome.stderr);
    }
}

#[test]
fn exit_statuses_keep_their_meaning() {
    assert_eq!(run("", "30 February").status, 1);
    assert_eq!(run("--strict", "3/4/2025").status, 1);
    assert_eq!(piped(&["find"], "nothing here").status, 1);
    assert_eq!(run("--no-such-option", "today").status, 2);
    assert_eq!(run("find", "no such file.txt").status, 2);
}

#[test]
fn files_and_the_environment_are_read() {
    let phrase = "[phrases]\n'sprint end' = '2025-03-14'";
    let overlay = file("released/overlay.toml", format!("format = 1\n{phrase}"));
    assert_eq!(period(&["-f", "%F", "--overlay", &overlay, "sprint end"]).ok(), "2025-03-14\n");

    let locale =
        file("released/locales/en-NZ.toml", format!("format = 1\ninherits = 'en'\n{phrase}"));
    let folder = locale.strip_suffix("en-NZ.toml").unwrap();
    assert_eq!(
        period(&["-f", "%F", "--locale-dir", folder, "-l", "en-NZ", "sprint end"]).ok(),
        "2025-03-14\n"
    );
    assert_eq!(period(&["locale", "check", &locale, "de"]).status, 0);
    assert!(period(&["locale", "new", "de-LU"]).ok().contains("inherits"));

    for variable in ["LANG", "LC_ALL"] {
        let mut command = command(&["-f", "iso", "sprint end"]);
        command.envs([
            (variable, "en_NZ.UTF-8"),
            ("TZ", "Asia/Tokyo"),
            ("PERIOD_LOCALE_PATH", folder),
        ]);
        assert_eq!(finish(&mut command, b"").ok(), "2025-03-14T00:00:00+09:00\n");
    }
    let legacy = piped(&["-f", "%F", "-l", "de", "--encoding", "windows-1252"], b"1. M\xe4rz 2020");
    assert_eq!(legacy.ok(), "2020-03-01\n");
}

#[test]
fn commands_keep_their_json() {
    let bounds = json!({
        "start": "2025-03-09T23:00:00Z", "end": "2025-03-10T23:00:00Z",
        "local_start": "2025-03-10T00:00:00+01:00", "local_end": "2025-03-11T00:00:00+01:00",
    });
    for (options, text, expected) in [
        ("--json", "10 March 2025", json!({"matches": [bounds]})),
        ("-j --explain", "tomorrow", json!({"explanation": {"locale": "en"}})),
        ("-j", "30 February", json!({"error": {"kind": "invalid_date"}})),
        ("next -j -n 1", "every Monday", bounds.clone()),
        ("seq -j --by day", "10 March 2025", bounds.clone()),
        (
            "pair -j 20250310",
            "start+1d",
            json!({"kind": "period", "grain": ANY, "start": ANY, "end": ANY, "local_start": ANY, "local_end": ANY}),
        ),
        (
            "describe -j -l de",
            "FREQ=WEEKLY;BYDAY=MO",
            json!({"locale": "de", "text": "jeden Montag"}),
        ),
        ("duration -j", "90m", json!({"matches": [{"seconds": 5400, "iso": "PT1H30M"}]})),
    ] {
        assert_has(&json!(run(options, text).replies()), &json!([expected]));
    }

    let note = file("released/note.txt", "Hello.\nCafé: 10 March 2025\n");
    let found = period(&["find", "--json", &note]).replies();
    assert_has(
        &json!(found),
        &json!([{"file": note, "line": 2, "column": 7, "text": "10 March 2025", "span": [14, 27], "kind": "period", "grain": "day", "alternatives": []}]),
    );
    assert_has(&found[0], &bounds);
    for flag in ["-f", "--format"] {
        assert!(piped(&["find", flag, "%d.%m.", "-"], "Due 10 March 2025").ok().contains("10.03."));
    }

    let listed = period(&["locale", "list", "--json"]).replies();
    let row = |tag: &str| listed.iter().find(|row| row["tag"] == tag).unwrap();
    assert_has(row("en"), &json!({"name": "English", "tier": "written", "file": ANY}));
    assert!(row("en")["covers"].as_array().unwrap().contains(&json!("dates")));
    assert!(row("en")["incomplete"].is_array() && listed.iter().any(|row| row["tier"] == "basic"));
}

#[test]
fn request_fields_keep_their_effect() {
    let on = |day: &str| json!({"matches": [{"local_start": format!("{day}T00:00:00+01:00")}]});
    let one = |fields: Value| json!({"matches": [fields]});
    assert_replies(&[
        (json!({"text": "today", "id": {"any": [1, null]}}), json!({"id": {"any": [1, null]}})),
        (json!({"text": "tomorrow", "mode": "parse"}), on("2025-03-06")),
        (json!({"text": "90", "mode": "duration"}), one(json!({"seconds": 90}))),
        (
            json!({"text": "Come tomorrow. Otherwise next week.", "mode": "find"}),
            json!({"matches": [{"text": "tomorrow", "span": [5, 13]}, {"text": "next week"}]}),
        ),
        (json!({"text": "morgen", "locale": "de"}), on("2025-03-06")),
        (json!({"text": "morgen", "locale": "en,de"}), one(json!({"locale": "de"}))),
        (json!({"text": "übermorgen", "locale": "auto"}), one(json!({"locale": "de"}))),
        (json!({"text": "tomorrow", "now": "2020-01-01T12:00:00Z"}), on("2020-01-02")),
        (json!({"text": "tomorrow", "tz": "UTC"}), one(json!({"start": "2025-03-06T00:00:00Z"}))),
        (json!({"text": "daily"}), one(json!({"occurrences": [{}, {}, {}, {}, {}]}))),
        (json!({"text": "daily", "occurrences": 2}), one(json!({"occurrences": [{}, {}]}))),
        (json!({"text": "Friday", "prefer": "past"}), on("2025-02-28")),
        (json!({"text": "3/4/2025", "strict": true}), json!({"error": {"kind": "ambiguous"}})),
        (json!({"text": "2023-01-31 +1 month", "dialect": "gnu"}), on("2023-03-03")),
        (
            json!({"text": "2", "mode": "duration", "bare_unit": "minute"}),
            one(json!({"seconds": 120})),
        ),
        (json!({"text": "1/2/2025", "date_order": "dmy"}), on("2025-02-01")),
        (json!({"text": "next week", "week_start": "sunday"}), on("2025-03-09")),
        (json!({"text": "1/13/25", "year_pivot": 1900}), on("1925-01-13")),
        (
            json!({"text": "5pm", "base_date": "2020-01-01"}),
            one(json!({"start": "2020-01-01T16:00:00Z"})),
        ),
        (
            json!({"text": "1 year", "mode": "duration", "mean_lengths": true}),
            one(json!({"seconds": 31_556_952})),
        ),
        (json!({"text": "May 2020", "explain": true}), one(json!({"said": ["year", "month"]}))),
    ]);
}

#[test]
fn replies_keep_their_fields() {
    let case = |text: &str, fields: Value| {
        (json!({"text": text, "occurrences": 1}), json!({"matches": [fields]}))
    };
    assert_replies(&[
        case(
            "tomorrow 5pm",
            json!({
                "text": "tomorrow 5pm", "span": [0, 12], "kind": "instant", "grain": "hour",
                "start": "2025-03-06T16:00:00Z", "local_start": "2025-03-06T17:00:00+01:00",
                "alternatives": [],
            }),
        ),
        case(
            "3/4/2025",
            json!({
                "kind": "period", "grain": "day",
                "start": "2025-03-03T23:00:00Z", "end": "2025-03-04T23:00:00Z",
                "local_start": "2025-03-04T00:00:00+01:00", "local_end": "2025-03-05T00:00:00+01:00",
                "alternatives": [{
                    "reason": "date_order", "kind": "period", "grain": "day",
                    "start": "2025-04-02T22:00:00Z", "end": "2025-04-03T22:00:00Z",
                    "local_start": "2025-04-03T00:00:00+02:00", "local_end": "2025-04-04T00:00:00+02:00",
                }],
            }),
        ),
        case("since Monday", json!({"start": ANY, "end": null, "local_end": null})),
        case("until Friday", json!({"start": null, "local_start": null, "end": ANY})),
        case(
            "every Monday 9am to 5pm",
            json!({
                "kind": "recurrence", "rrule": "FREQ=WEEKLY;BYDAY=MO",
                "start": "2025-03-10T08:00:00Z", "end": "2025-03-10T16:00:00Z",
                "local_start": "2025-03-10T09:00:00+01:00", "local_end": "2025-03-10T17:00:00+01:00",
                "occurrences": [{"start": "2025-03-10T08:00:00Z", "end": "2025-03-10T16:00:00Z"}],
            }),
        ),
        case(
            "DTSTART:20250310T090000Z\nRRULE:FREQ=WEEKLY\nRRULE:FREQ=MONTHLY",
            json!({
                "rrule": null,
                "ical": "DTSTART:20250310T090000Z\nRRULE:FREQ=WEEKLY\nRRULE:FREQ=MONTHLY",
            }),
        ),
        case(
            "1h 30m",
            json!({
                "text": "1h 30m", "span": [0, 6], "kind": "duration", "grain": "minute",
                "seconds": 5400, "iso": "PT1H30M", "alternatives": [],
            }),
        ),
        (
            json!({"text": "tomorrow", "explain": true}),
            json!({"explanation": {
                "locale": "en", "structure": ANY,
                "words": [{"text": "tomorrow", "span": [0, 8], "meanings": [ANY]}],
            }}),
        ),
        (
            json!({"text": "next fridya", "id": 7, "explain": true}),
            json!({
                "id": 7, "explanation": {"structure": null},
                "error": {"kind": "unknown_word", "span": [5, 11], "message": ANY, "suggestion": "friday"},
            }),
        ),
    ]);
}

#[test]
fn errors_keep_their_kinds() {
    let cases = [
        (json!({"text": ""}), "empty"),
        (json!({"text": "30 February"}), "invalid_date"),
        (json!({"text": "FREQ=DAILY;INTERVAL=0"}), "invalid_rule"),
        (json!({"text": "1 May 2020", "mode": "duration"}), "wrong_kind"),
        (json!({"text": "in 20000 years"}), "out_of_range"),
        (json!({"text": "today", "tz": "Mars/Olympus"}), "unknown_zone"),
        (json!({"text": "today", "locale": "qaa"}), "unknown_locale"),
        (json!({"text": "today", "no_such_field": 1}), "invalid_request"),
    ];
    assert_replies(
        &cases.map(|(request, kind)| (request, json!({"error": {"kind": kind, "message": ANY}}))),
    );
    assert_replies(&[(json!({"id": 1}), json!({"id": 1, "error": {"span": null}}))]);
}
