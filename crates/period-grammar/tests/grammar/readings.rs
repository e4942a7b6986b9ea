use period_calendar::{ErrorKind, Field, Reason};
use period_grammar::Settings;

use crate::{parse, shown};

#[test]
fn each_open_choice_gives_an_alternative_and_fails_in_strict_mode() {
    let strict = Settings { strict: true, ..Settings::default() };
    for (text, reason, other) in [
        ("3/4/2026", Reason::DateOrder, "2026-04-03 00:00"),
        ("tomorrow at 9", Reason::Meridiem, "2025-03-06 21:00"),
        ("next Friday", Reason::Weekday, "2025-03-07 00:00"),
        ("every third day of the year", Reason::Interval, "2025-03-05 00:00"),
        ("the last 2 months", Reason::Window, "2025-01-01 00:00"),
    ] {
        let period = parse(&Settings::default(), text).unwrap();
        let found: Vec<_> = period
            .alternatives()
            .iter()
            .map(|other| (other.reason(), shown(other.value())))
            .collect();
        assert_eq!(found, [(reason, other.to_owned())], "{text}");
        assert_eq!(parse(&strict, text).unwrap_err().kind(), ErrorKind::Ambiguous, "{text}");
    }
    assert!(parse(&strict, "13/4/2026 at 9pm").is_ok());
}

#[test]
fn the_fields_that_were_said_are_told_from_those_implied() {
    let said = parse(&Settings::default(), "May 5 at 3pm").unwrap().said();
    assert_eq!(
        said.iter().collect::<Vec<_>>(),
        [Field::Month, Field::Day, Field::Hour, Field::Meridiem]
    );
}

#[test]
fn an_error_has_a_kind_a_span_and_the_cause() {
    for (text, kind, words, cause) in [
        ("February 30", ErrorKind::InvalidDate, "February 30", "February has no day 30"),
        ("next wendsday", ErrorKind::UnknownWord, "wendsday", "wednesday"),
        ("tomorrow 25:00", ErrorKind::InvalidTime, "25:00", "no such hour"),
        ("tomorrow yesterday", ErrorKind::Syntax, "yesterday", "does not fit"),
        ("in 9000 years", ErrorKind::OutOfRange, "in 9000 years", "9999"),
    ] {
        let error = parse(&Settings::default(), text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span().unwrap()]), (kind, words), "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}
