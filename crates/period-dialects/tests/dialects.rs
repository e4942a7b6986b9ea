//! Each dialect's rules, seen on Thursday 2025-03-20 at 14:45:30 in Berlin, ten days before the clocks go forward.

use period_calendar::{Error, ErrorKind, Grain, Period, Zone};
use period_dialects::{Dialect, find, parse, parse_duration, parse_pair, parse_prefix};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use time::OffsetDateTime;
use time::macros::{datetime, format_description};

const NOW: OffsetDateTime = datetime!(2025-03-20 14:45:30 +1);

fn berlin() -> Zone {
    Zone::named("Europe/Berlin").unwrap()
}

fn wall(at: Option<OffsetDateTime>) -> String {
    at.unwrap()
        .format(format_description!("[year]-[month]-[day] [hour]:[minute]:[second]"))
        .unwrap()
}

fn assert_instants(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = parse(dialect, text, NOW, berlin()).map(|period| wall(period.local_start()));
        assert_eq!(found.as_deref(), Ok(*expected), "{text}");
    }
}

fn assert_durations(dialect: Dialect, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = parse_duration(dialect, text, NOW, berlin()).map(|(span, _)| span.to_string());
        assert_eq!(found.as_deref(), Ok(*expected), "{text}");
    }
}

/// Each case gives the kind of error and the text that it blames.
fn assert_errors(read: impl Fn(&str) -> Option<Error>, cases: &[(&str, ErrorKind, &str)]) {
    for (text, kind, blamed) in cases {
        let error = read(text).unwrap_or_else(|| panic!("{text} was accepted"));
        assert_eq!(
            (error.kind(), &text[error.span().unwrap()]),
            (*kind, *blamed),
            "{text}: {error}"
        );
    }
}

fn assert_refused(dialect: Dialect, cases: &[(&str, ErrorKind, &str)]) {
    assert_errors(|text| parse(dialect, text, NOW, berlin()).err(), cases);
}

#[test]
fn gnu_instants() {
    assert_instants(
        Dialect::Gnu,
        &[
            ("week ago", "2025-03-13 14:45:30"),
            ("2days3hours ago", "2025-03-22 11:45:30"),
            ("last fortnight + tomorrow", "2025-03-07 14:45:30"),
            ("next month", "2025-04-20 15:45:30"),
            ("12:00 next month", "2025-04-20 12:00:00"),
            ("Jan 31 2024 1 month", "2024-03-02 00:00:00"),
            ("2024-02-29 -1 year", "2023-03-01 00:00:00"),
            ("10:00 +2 days", "2025-03-21 09:00:00"),
            ("10:00 UTC +2 days", "2025-03-22 11:00:00"),
            ("thursday", "2025-03-20 00:00:00"),
            ("next Thu.", "2025-03-27 00:00:00"),
            ("next friday 5pm", "2025-03-21 17:00:00"),
            ("last thurs", "2025-03-13 00:00:00"),
            ("2001-09-09T01:46:40Z", "2001-09-09 03:46:40"),
            ("Sun Sep  9 01:46:40 EDT 2001", "2001-09-09 07:46:40"),
            ("Sun, 09 Sep 2001 01:46:40 +0530", "2001-09-08 22:16:40"),
            ("7/4/68 (a (nested) comment)", "2068-07-04 00:00:00"),
            ("4-jul-69 0930", "1969-07-04 09:30:00"),
            ("19991231", "1999-12-31 00:00:00"),
            ("@-1.5", "1970-01-01 00:59:58"),
        ],
    );
    assert_refused(
        Dialect::Gnu,
        &[
            ("two days ago", ErrorKind::Syntax, "two"),
            ("1.5 hours", ErrorKind::Syntax, "."),
            ("@1 +1 day", ErrorKind::Syntax, "+"),
            ("9:00 2025-02-30", ErrorKind::InvalidDate, "2025-02-30"),
            ("friday 13pm", ErrorKind::InvalidTime, "13pm"),
            ("2025-03-30 2:30", ErrorKind::InvalidTime, "2025-03-30 2:30"),
            ("9:00 10:00", ErrorKind::Contradiction, "10:00"),
            ("9:00 +25 hours", ErrorKind::UnknownZone, "9:00 +25"),
            ("8000 years", ErrorKind::OutOfRange, "8000 years"),
        ],
    );
}

#[test]
fn gnu_zone_names() {
    assert_instants(
        Dialect::Gnu,
        &[
            ("12:00 E.S.T.", "2025-03-20 18:00:00"),
            ("12:00 EST DST", "2025-03-20 17:00:00"),
            ("12:00 k", "2025-03-20 03:00:00"),
            ("12:00 T", "2025-03-20 20:00:00"),
            ("12:00 GST", "2025-03-20 03:00:00"),
            ("2025-10-26 2:30 CEST 1 hour", "2025-10-26 02:30:00"),
            ("2025-10-26 2:30 CET 1 hour", "2025-10-26 03:30:00"),
            ("UTC 2 weeks", "2025-04-03 17:45:30"),
            ("12:00 EDT -2 days ago", "2025-03-22 17:00:00"),
        ],
    );
    assert_refused(
        Dialect::Gnu,
        &[
            ("12:00 EDT+1", ErrorKind::Syntax, "+"),
            ("12:00 J", ErrorKind::Syntax, "J"),
            ("2025-07-01 12:00 CET", ErrorKind::Contradiction, "2025-07-01 12:00 CET"),
        ],
    );
    let in_shanghai = parse(Dialect::Gnu, "12:00 CST", NOW, Zone::named("Asia/Shanghai").unwrap());
    assert_eq!(wall(in_shanghai.unwrap().start()), "2025-03-20 04:00:00");
}

#[test]
fn gnu_signed_numbers_belong_to_what_is_before_them() {
    assert_instants(
        Dialect::Gnu,
        &[("20240824 -4 days", "2024-08-20 00:00:00"), ("12 January +13", "0013-01-12 00:00:00")],
    );
    assert_refused(
        Dialect::Gnu,
        &[
            ("20240824 -4 days ago", ErrorKind::Syntax, "ago"),
            ("UTC -5 min hence", ErrorKind::Syntax, "hence"),
        ],
    );
}

#[test]
fn gnu_durations() {
    assert_durations(
        Dialect::Gnu,
        &[
            ("hour", "1h"),
            ("2 hours 5 mins ago", "1h 55m"),
            ("month", "31d"),
            ("month ago", "-4w"),
            ("tomorrow -0.25sec", "1d -250ms"),
            (" 90 ", "1m 30s"),
        ],
    );
    let read = |text: &str| parse_duration(Dialect::Gnu, text, NOW, berlin()).err();
    assert_errors(read, &[("1 day monday", ErrorKind::WrongKind, "monday")]);
}

#[test]
fn rrd_instants() {
    assert_instants(
        Dialect::Rrd,
        &[
            ("N", "2025-03-20 14:45:30"),
            ("now-90", "2025-03-20 14:44:00"),
            ("-2d1m", "2025-02-18 14:45:30"),
            ("-2h1m", "2025-03-20 12:44:30"),
            ("-2h+1m", "2025-04-20 12:45:30"),
            ("+6m", "2025-03-20 14:51:30"),
            ("teatime sun", "2025-03-16 16:00:00"),
            ("noon_Saturday,+1w", "2025-03-29 12:00:00"),
            ("Oct 12", "2025-10-12 14:45:30"),
            ("10/12", "2025-10-12 00:00:00"),
            ("12.10.37 11pm", "2037-10-12 23:00:00"),
            ("6:05 Jan 31 99 +1mon", "1999-03-03 06:05:00"),
            ("20010909", "2001-09-09 00:00:00"),
            ("1000000000-6mon", "2001-03-09 02:46:40"),
            ("epoch+1d", "1970-01-02 01:00:00"),
        ],
    );
    let first_of_july =
        parse(Dialect::Rrd, "noon yesterday+1mon", datetime!(2025-07-01 9:00 UTC), Zone::UTC);
    assert_eq!(wall(first_of_july.unwrap().start()), "2025-07-31 12:00:00");
    assert_refused(
        Dialect::Rrd,
        &[
            ("yesterday", ErrorKind::Syntax, "yesterday"),
            ("now-5 parsecs", ErrorKind::Syntax, "parsecs"),
            ("now-8 14y", ErrorKind::Syntax, "14"),
            ("now-", ErrorKind::Syntax, ""),
            ("noon 30.2.25", ErrorKind::InvalidDate, "30.2.25"),
            ("1/1/50", ErrorKind::InvalidDate, "1/1/50"),
            ("24:00 today", ErrorKind::InvalidTime, "24:00"),
            ("noon 1000000000", ErrorKind::Contradiction, "1000000000"),
            ("end-1d", ErrorKind::InvalidRange, "end-1d"),
        ],
    );
    assert_durations(Dialect::Rrd, &[("1d12h", "1d 12h"), ("-1m", "-4w")]);
}

#[test]
fn rrd_pairs() {
    let sides = |period: Period| [wall(period.local_start()), wall(period.local_end())];
    let pair = |start, end| parse_pair(start, end, NOW, berlin());
    assert_eq!(
        sides(pair("e-36h", "noon").unwrap()),
        ["2025-03-19 00:00:00", "2025-03-20 12:00:00"]
    );
    assert_eq!(
        sides(pair("20250301", "start+1mon").unwrap()),
        ["2025-03-01 00:00:00", "2025-04-01 01:00:00"]
    );
    for (start, end, message) in [
        ("end-1d", "start+1d", "start and end cannot each be relative to the other"),
        ("now", "end+1d", "end: it cannot be relative to itself"),
        ("", "now", "start: the text is empty"),
        ("now", "-1h", "the range ends before it starts"),
    ] {
        assert_eq!(pair(start, end).unwrap_err().to_string(), message);
    }
}

#[test]
fn svn_instants() {
    assert_instants(
        Dialect::Svn,
        &[
            ("Yesterday", "2025-03-20 00:00:00"),
            ("one day ago", "2025-03-20 00:00:00"),
            ("2 months ago", "2025-01-20 00:00:00"),
            ("two years ago", "2023-03-22 00:00:00"),
            ("30 hours ago", "2025-03-19 08:45:30"),
            ("zero weeks ago", "2025-03-20 14:45:30"),
        ],
    );
    assert_refused(
        Dialect::Svn,
        &[
            ("thirteen days ago", ErrorKind::Syntax, "thirteen"),
            ("-1 days ago", ErrorKind::Syntax, "-"),
            ("2 days", ErrorKind::Syntax, ""),
            ("2 days hence", ErrorKind::Syntax, "hence"),
        ],
    );
}

#[test]
fn zsh_instants() {
    assert_instants(
        Dialect::Zsh,
        &[
            ("2011-sep-2:7:05.09", "2011-09-02 07:05:09"),
            ("2/9/2011", "2011-09-02 00:00:00"),
            ("9/2nd/2011", "2011-09-02 00:00:00"),
            ("9/22, 2011 12 a.m.", "2011-09-22 00:00:00"),
            ("2nd septic", "2025-09-02 00:00:00"),
            ("Fri Sep  2 19:05:09.5 CET+1CDT 2011", "2011-09-02 19:05:09"),
            ("7pm SEP 2, 2011", "2011-09-02 19:00:00"),
            ("7:05 +0900 tomorrow", "2025-03-21 07:05:00"),
            ("Friday 8:00", "2025-03-14 08:00:00"),
            ("8:00 Thu", "2025-03-20 08:00:00"),
        ],
    );
    assert_refused(
        Dialect::Zsh,
        &[
            ("2 Sep 2100", ErrorKind::Syntax, "2100"),
            ("2011/09/02 lunch", ErrorKind::Syntax, "lunch"),
            ("31/4/2011 9:00", ErrorKind::InvalidDate, "31/4/2011"),
            ("2011/09/02 25:00", ErrorKind::InvalidTime, "25:00"),
        ],
    );
}

#[test]
fn zsh_durations() {
    assert_durations(
        Dialect::Zsh,
        &[("1y", "365d 6h"), ("2 mths, 1wk 0:30", "67d 30m"), ("daily", "1d")],
    );
    assert_errors(
        |text| parse_duration(Dialect::Zsh, text, NOW, berlin()).err(),
        &[
            ("1d 5m", ErrorKind::Ambiguous, "5m"),
            ("1h 2d", ErrorKind::Syntax, "2d"),
            ("1h 2:00", ErrorKind::Syntax, "2:00"),
        ],
    );
}

#[test]
fn zsh_searches_texts_of_any_length() {
    let filler = "café money v12011/09/02 30 Feb 2011 ".repeat(200);
    let text = format!("{filler}(2011/09/02 8:00) {filler}");
    let (bytes, period) = find(Dialect::Zsh, &text, NOW, berlin()).unwrap().unwrap();
    assert_eq!((&text[bytes.clone()], period.grain()), ("2011/09/02 8:00", Grain::Minute));
    assert_eq!(
        parse_prefix(Dialect::Zsh, &text[bytes.start..], NOW, berlin()),
        Ok((period, bytes.len()))
    );
    assert_eq!(find(Dialect::Zsh, &filler, NOW, berlin()), Ok(None));
}

#[test]
fn limits_and_what_a_dialect_lacks() {
    let long = "day ".repeat(1_025);
    assert_refused(Dialect::Gnu, &[(&long, ErrorKind::Limit, &long), (" ", ErrorKind::Empty, " ")]);
    let huge = "99999999999999999999fortnight".repeat(141);
    assert_refused(Dialect::Gnu, &[(&huge, ErrorKind::OutOfRange, &huge)]);
    for error in [
        parse(Dialect::Natural, "now", NOW, berlin()).err(),
        parse_duration(Dialect::Svn, "1 day", NOW, berlin()).err(),
        find(Dialect::Gnu, "now", NOW, berlin()).err(),
        parse_prefix(Dialect::Rrd, "now", NOW, berlin()).err(),
    ] {
        assert_eq!(error.unwrap().kind(), ErrorKind::Unsupported);
    }
}

const PIECES: &str = "0|1|12|31|2024|9999|2147483647|999999999999999999999999| | | |-|+|:|/|.|,|@|(|)|é|T|pm|UTC|jan|mon|m|y|\
                      year|days|hour|sec|ago|now|noon|end|epoch|th|yesterday";

proptest! {
    #![proptest_config(Config { cases: 5_000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_is_read_or_pointed_at(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 0..7),
        now in prop::sample::select(&[NOW, datetime!(-9999-01-01 0:00 +14), datetime!(9999-12-31 23:59:59 -12)][..]),
    ) {
        let text = pieces.concat();
        for dialect in [Dialect::Gnu, Dialect::Rrd, Dialect::Svn, Dialect::Zsh] {
            let errors = [parse(dialect, &text, now, berlin()).err(), parse_duration(dialect, &text, now, berlin()).err()];
            for error in errors.into_iter().flatten().filter(|error| error.kind() != ErrorKind::Unsupported) {
                prop_assert!(text.get(error.span().unwrap()).is_some(), "{dialect}: {error:?}");
            }
        }
        if let Some((bytes, period)) = find(Dialect::Zsh, &text, now, berlin()).unwrap() {
            prop_assert_eq!(parse(Dialect::Zsh, &text[bytes], now, berlin()), Ok(period));
        }
    }
}
