//! What goes by the region, the language or the script: date order, the week, plurals and spelling.
#![cfg(all(feature = "cldr", feature = "en-us", feature = "tr"))]

use period_parse::{Language, Parser};
use time::macros::{date, datetime};
use time::{OffsetDateTime, Weekday};

const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);

fn parser(tag: &str) -> Parser {
    Parser::new(Language::negotiate(tag).unwrap()).with_now(NOW)
}

#[track_caller]
fn start(parser: &Parser, text: &str) -> OffsetDateTime {
    parser.parse(text).unwrap().start().unwrap()
}

#[test]
fn a_region_in_digits_has_its_date_order() {
    for tag in ["en-150", "en-001", "en_150.UTF-8", "en-Latn-001"] {
        assert_eq!(start(&parser(tag), "03/04/2026").date(), date!(2026 - 04 - 03), "{tag}");
    }
}

#[test]
fn the_week_of_a_basic_language_is_that_of_the_region() {
    let next_week = "الأسبوع القادم";
    for (tag, text, first) in [
        ("ar", next_week, Weekday::Saturday),
        ("ar-EG", next_week, Weekday::Saturday),
        ("ar-SA", next_week, Weekday::Sunday),
        ("ar_MA.UTF-8", next_week, Weekday::Monday),
        ("sw-KE", "wiki ijayo", Weekday::Sunday),
        ("en-US", "next week", Weekday::Monday),
        ("en-PH", "next week", Weekday::Monday),
    ] {
        assert_eq!(start(&parser(tag), text).weekday(), first, "{tag}");
    }
    let own = "format = 1\n[calendar]\nweek_start = 'tuesday'";
    let overlaid = parser("ar-SA").with_overlay(own).unwrap();
    assert_eq!(start(&overlaid, next_week).weekday(), Weekday::Tuesday);
}

#[test]
fn so_is_its_weekend() {
    for (tag, first) in [("ar-SA", Weekday::Friday), ("ar-MA", Weekday::Saturday)] {
        let parser = parser(tag).with_overlay("format = 1\n[words.own]\nweekend = ['weekend']");
        assert_eq!(start(&parser.unwrap(), "weekend").weekday(), first, "{tag}");
    }
}

#[cfg(feature = "format")]
#[test]
fn plural_rules_go_by_the_language() {
    for (tag, span, words) in [
        ("sr-Latn", "1h", "1 sat"),
        ("sr-Latn", "22h", "22 sata"),
        ("sr-Latn", "5h", "5 sati"),
        ("fur", "1h", "1 ore"),
        ("se", "1h", "1 diibmu"),
        ("os", "1h", "1 сахат"),
    ] {
        let language = Language::negotiate(tag).unwrap();
        assert_eq!(
            language.format_span(span.parse().unwrap(), &Default::default()).unwrap(),
            words
        );
    }
}

#[test]
fn vowel_marks_and_tatweel_never_matter() {
    for (tag, plain, others) in [
        ("ar", "غدا", &["غدًا", "غداً", "غَدًا", "غـــداً"][..]),
        ("ar", "7 مارس", &["7 مـارس", "7 مَارِسْ"]),
        ("ar", "قبل 3 أيام", &["قَبْلَ 3 أَيَّامٍ"]),
        ("fa", "فردا", &["فَردا", "فـردا"]),
        ("he", "מחר", &["מָחָר"]),
        ("he", "יום שישי", &["יוֹם שִׁישִּׁי", "י\u{FB4B}ם \u{FB2A}ישי"]),
    ] {
        let parser = parser(tag);
        for text in others {
            assert_eq!(start(&parser, text), start(&parser, plain), "{text}");
            let sentence = format!("xyz {text} xyz");
            assert_eq!(parser.find(&sentence).map(|one| one.text()).collect::<Vec<_>>(), [*text]);
        }
    }
}

#[test]
fn a_quarter_of_an_hour_is_never_three_months() {
    for (tag, text) in [
        ("sv", "om en kvart"),
        ("nb", "om en kvart"),
        ("da", "om en kvart"),
        ("fo", "um 1 korter"),
        ("el", "σε ένα τέταρτο"),
        ("el", "σε 1 τέταρτο"),
        ("ar", "خلال ربع"),
        ("hr", "za 1 četvrtinu"),
        ("sq", "pas një çerek"),
        ("tr", "bir çeyrek sonra"),
        ("uz", "chorak soatdan keyin"),
    ] {
        if let Ok(period) = parser(tag).parse(text) {
            assert_eq!(period.start(), Some(datetime!(2025-03-05 10:15 UTC)), "{text}");
        }
    }
    assert_eq!(start(&parser("ar"), "خلال ربع ساعة"), datetime!(2025-03-05 10:15 UTC));
    for (tag, text) in [("sv", "om ett kvartal"), ("el", "σε ένα τρίμηνο"), ("ar", "خلال ربع سنوي")]
    {
        assert_eq!(start(&parser(tag), text), datetime!(2025-06-05 10:00 UTC), "{text}");
    }
}
