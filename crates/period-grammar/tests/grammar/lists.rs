//! What the items of a list in running text share.

use period_grammar::{Context, Settings, Value, find};

use crate::{ENGLISH, NOW, shown};

#[test]
fn a_time_shares_what_only_the_one_before_it_says() {
    let context = Context { language: &ENGLISH, settings: &Settings::default(), now: NOW };
    for (text, second) in [
        ("tomorrow at 9pm or 10", "2025-03-06 22:00"),
        ("tomorrow at 11am or 1", "2025-03-06 13:00"),
        ("tomorrow evening at 7 or 8", "2025-03-06 20:00"),
        ("Friday 5pm and 6pm", "2025-03-07 18:00"),
        ("today at 11pm or 1am", "2025-03-06 01:00"),
        ("tomorrow 2-4pm or 5-6pm", "2025-03-06 17:00"),
        ("at 5pm ET or 6pm", "2025-03-05 23:00"),
        ("tomorrow at 5pm or Monday at 6pm", "2025-03-10 18:00"),
        ("tomorrow at 5pm or 6 May", "2025-05-06 00:00"),
    ] {
        let found: Vec<_> = find(context, text).map(|(_, value)| value).collect();
        let [_, Value::Period(item)] = &found[..] else { panic!("{text}: {found:?}") };
        assert_eq!(shown(item), second, "{text}");
    }
}

#[test]
fn listed_dates_share_their_month_and_year() {
    let context = Context { language: &ENGLISH, settings: &Settings::default(), now: NOW };
    for (text, days) in [
        ("June 3rd, 10th, 17th", &["2025-06-03", "2025-06-10", "2025-06-17"][..]),
        ("June 3, 10 and 17", &["2025-06-03", "2025-06-10", "2025-06-17"]),
        ("3, 10 and 17 June 2027", &["2027-06-03", "2027-06-10", "2027-06-17"]),
        ("Dec 30 and Jan 2, 2027", &["2026-12-30", "2027-01-02"]),
        ("June 3-5 and 10-12, 2027", &["2027-06-03", "2027-06-10"]),
        ("3-5, 10-12 and 17-19 June", &["2025-06-03", "2025-06-10", "2025-06-17"]),
        ("June 1-2, 2027 and 10-12 July", &["2027-06-01", "2027-07-10"]),
        ("June 3-5, 2026 and July 10-12, 2027", &["2026-06-03", "2027-07-10"]),
        ("Dec 28 - Jan 3 and Feb 5-7, 2027", &["2026-12-28", "2027-02-05"]),
        ("March and June 2027", &["2027-03-01", "2027-06-01"]),
    ] {
        let starts = find(context, text).map(|(_, value)| match value {
            Value::Period(item) => shown(&item),
            other => panic!("{text}: {other:?}"),
        });
        let expected: Vec<_> = days.iter().map(|day| format!("{day} 00:00")).collect();
        assert_eq!(starts.collect::<Vec<_>>(), expected, "{text}");
    }
}
