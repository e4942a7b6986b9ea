//! Holiday rules against well-known dates.

use period_calendar::{ErrorKind, HolidayRule};
use time::Weekday;

fn rule(text: &str) -> HolidayRule {
    text.parse().unwrap()
}

#[test]
fn finds_known_dates_and_writes_the_rule_back() {
    for (text, date) in [
        ("12-25", "2025-12-25"),
        ("2025-12-26", "2025-12-26"),
        ("4 thursday of 11", "2024-11-28"),
        ("4 thursday of 11 + 1", "2024-11-29"),
        ("-1 monday of 5", "2021-05-31"),
        ("wednesday before 11-23", "2022-11-16"),
        ("sunday after 09-30", "2018-10-07"),
        ("sunday before 12-25 - 21", "2023-12-03"),
        ("01-01 - 1", "2020-12-31"),
        ("easter", "2038-04-25"),
        ("easter", "1981-04-19"),
        ("easter", "2285-03-22"),
        ("easter - 46", "2024-02-14"),
        ("orthodox_easter", "2024-05-05"),
        ("orthodox_easter", "2025-04-20"),
        ("march_equinox", "2023-03-20"),
        ("march_equinox in Asia/Tokyo", "2023-03-21"),
        ("september_equinox in Asia/Tokyo", "2012-09-22"),
        ("june_solstice", "2024-06-20"),
        ("december_solstice + 1", "2023-12-23"),
        ("hebrew 7-1", "2024-10-03"),
        ("hebrew 1-15", "2025-04-13"),
        ("hebrew 12-14", "2024-03-24"),
        ("hebrew 9-25", "2023-12-08"),
        ("islamic 10-1", "2024-04-10"),
        ("islamic 9-1", "2025-03-01"),
    ] {
        let found = rule(text).date_in(date[..4].parse().unwrap()).unwrap();
        assert_eq!(found.to_string(), date, "{text}");
        assert!(rule(text).falls_on(found));
        assert_eq!(rule(text).to_string(), text);
    }
}

#[test]
fn a_year_may_have_none_or_two() {
    assert_eq!(rule("02-29").date_in(2023), None);
    assert_eq!(rule("5 monday of 2").date_in(2023), None);
    assert_eq!(rule("2025-12-26").date_in(2026), None);
    assert_eq!(rule("islamic 10-1").dates_in(2000).count(), 2);
    assert_eq!(rule("easter + 1").date_in(i32::MAX), None);
}

#[test]
fn easter_is_a_sunday_in_every_year() {
    for rule in [rule("easter"), rule("orthodox_easter")] {
        for year in -9999..=9999 {
            assert_eq!(
                rule.date_in(year).map(|date| date.weekday()),
                Some(Weekday::Sunday),
                "{rule} {year}"
            );
        }
    }
}

#[test]
fn refuses_bad_notation() {
    for text in [
        "",
        "02-30",
        "13-01",
        "0 monday of 5",
        "6 monday of 5",
        "easter + 400",
        "easter +",
        "éééé",
        "hebrew 13-1",
    ] {
        assert_eq!(
            text.parse::<HolidayRule>().unwrap_err().kind(),
            ErrorKind::InvalidRule,
            "{text}"
        );
    }
}
