use period_calendar::ErrorKind;
use period_grammar::{Context, Settings, Source};
use time::macros::datetime;

use crate::{ENGLISH, NOW, in_zone, parse, parse_at, start};

#[test]
fn a_limit_is_named_when_it_is_passed() {
    let nested = |depth| "a day before ".repeat(depth) + "2025-06-01";
    assert_eq!(start(&Settings::default(), &nested(31)), "2025-05-01 00:00");
    for (text, limit) in [(nested(40), "32 levels"), ("1".repeat(4097), "4 KiB")] {
        let error = parse(&Settings::default(), &text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains(limit), "{error}");
    }
}

/// Work that grew faster than the text would not end.
#[test]
fn long_runs_of_date_words_are_searched_to_their_end() {
    let context = Context { language: &ENGLISH, settings: &Settings::default(), now: NOW };
    for word in [
        "1",
        "1 ",
        "may ",
        "a day before ",
        "from ",
        "to 5 ",
        "every ",
        "the first ",
        "1-",
        "except monday ",
    ] {
        let text = word.repeat(1000) + "\n\nsee you tomorrow";
        let (span, _) = period_grammar::find(context, &text).last().unwrap();
        assert_eq!(&text[span], "tomorrow", "after {word}");
        assert!(
            period_grammar::parse(context, &(word.repeat(4000 / word.len()) + " to")).is_err(),
            "{word}"
        );
    }
}

#[test]
fn results_past_the_last_year_are_errors() {
    let (first, last) = (datetime!(-9999-01-01 0:00 UTC), datetime!(9999-12-31 23:59 UTC));
    for zone in ["UTC", "Pacific/Kiritimati", "Pacific/Pago_Pago"] {
        for (now, text) in [
            (last, "next year"),
            (last, "in 2 days"),
            (last, "next Easter"),
            (first, "3 days ago"),
            (first, "last month"),
        ] {
            assert!(parse_at(&in_zone(zone), now, text).is_err(), "{text} in {zone}");
        }
    }
}

#[test]
fn phrases_stand_on_few_others_and_never_on_themselves() {
    let overlay = |rows: String| {
        let text = format!("format = 1\n[phrases]\n{rows}").into();
        ENGLISH.with_overlay(Source { name: "own.toml".into(), tag: "en".into(), text }).map(|_| ())
    };
    let chain = |length| {
        (0..length).map(|n| format!("p{} = \"a day after p{n}\"\n", n + 1)).collect::<String>()
            + "p0 = \"today\""
    };
    assert_eq!(overlay(chain(8)), Ok(()));
    for rows in [chain(9), "loop = \"a day after loop\"".to_owned()] {
        assert!(overlay(rows).unwrap_err()[0].message.contains("limit of 8"));
    }
}
