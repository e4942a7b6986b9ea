use period_grammar::{DateOrder, Prefer, Settings};
use time::Weekday;
use time::macros::date;

use crate::start;

#[test]
fn prefer_settles_what_is_left_open() {
    let choices = [Prefer::Future, Prefer::Past, Prefer::Current, Prefer::Nearest];
    for (text, starts) in [
        ("Sunday", ["2025-03-09", "2025-03-02", "2025-03-09", "2025-03-02"]),
        ("Monday", ["2025-03-10", "2025-03-03", "2025-03-03", "2025-03-03"]),
        ("Wednesday", ["2025-03-12", "2025-02-26", "2025-03-05", "2025-03-05"]),
        ("13 January", ["2026-01-13", "2025-01-13", "2025-01-13", "2025-01-13"]),
        ("December", ["2025-12-01", "2024-12-01", "2025-12-01", "2024-12-01"]),
        ("March", ["2025-03-01"; 4]),
        ("9am", ["2025-03-06", "2025-03-05", "2025-03-05", "2025-03-05"]),
        ("11pm", ["2025-03-05", "2025-03-04", "2025-03-05", "2025-03-04"]),
    ] {
        for (prefer, expected) in choices.into_iter().zip(starts) {
            let settings = Settings { prefer, ..Settings::default() };
            assert_eq!(&start(&settings, text)[..10], expected, "{text} with {prefer:?}");
        }
    }
}

#[test]
fn the_callers_choices_win_over_the_locale() {
    let settings = Settings {
        date_order: Some(DateOrder::DayMonthYear),
        week_start: Some(Weekday::Sunday),
        year_pivot: Some(1900),
        base_date: Some(date!(2020 - 02 - 29)),
        ..Settings::default()
    };
    assert_eq!(start(&settings, "3/4/25"), "1925-04-03 00:00");
    assert_eq!(start(&settings, "next week"), "2025-03-09 00:00");
    assert_eq!(start(&settings, "9-11pm"), "2020-02-29 21:00");
}
