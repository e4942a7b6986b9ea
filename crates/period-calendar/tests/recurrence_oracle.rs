//! Seeded random rules, expanded here and by the `rrule` crate.
//!
//! The generator stays clear of these deliberate differences. `recurrence.rs` tests each of them.
//!
//! - `BYDAY=MO,1TU` is the union of its entries, not their intersection.
//! - `BYSETPOS` in a weekly rule counts from the start of the first week, not from `DTSTART`.
//! - A negative `BYWEEKNO` also finds the days of a first week that lie in December.
//! - A time that daylight saving skips moves forward by the gap and is not given twice.
//! - A minutely or secondly interval keeps its step over the hours and days that are filtered out.
//! - A minutely rule with `BYDAY` misses none of its days.
//! - `BYDAY=-5MO` is allowed in a monthly rule.
//! - The first days of January are in week 52 or 53 as ISO 8601 says.
//! - Combinations that RFC 5545 forbids, and rules that never fire, are errors.

use period_calendar::Recurrence;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use time::{Duration, OffsetDateTime};

const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];

fn part<T: ToString + std::fmt::Debug>(
    name: &'static str,
    chance: f64,
    item: impl Strategy<Value = T> + 'static,
) -> BoxedStrategy<String> {
    if chance == 0.0 {
        return Just(String::new()).boxed();
    }
    let join = move |items: Vec<T>| {
        format!(";{name}={}", items.iter().map(T::to_string).collect::<Vec<_>>().join(","))
    };
    prop::option::weighted(chance, prop::collection::vec(item, 1..4).prop_map(join))
        .prop_map(Option::unwrap_or_default)
        .boxed()
}

fn signed(max: i32) -> impl Strategy<Value = i32> {
    prop_oneof![1..=max, -max..=-1]
}

fn rule() -> impl Strategy<Value = String> {
    let frequencies =
        ["SECONDLY", "MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY", "YEARLY"];
    (prop::sample::select(frequencies.to_vec()), any::<bool>()).prop_flat_map(
        |(frequency, numbered)| {
            let among =
                move |names: &[&str], chance| if names.contains(&frequency) { chance } else { 0.0 };
            let numbered = numbered && among(&["MONTHLY", "YEARLY"], 1.0) > 0.0;
            let weekday = move |(nth, day): (i32, usize)| {
                if numbered { format!("{nth}{}", WEEKDAYS[day]) } else { WEEKDAYS[day].into() }
            };
            let parts = vec![
                prop_oneof![Just(1), 1..5, 5..30]
                    .prop_filter("loses its step in the oracle", move |interval| {
                        among(&["SECONDLY", "MINUTELY"], 1.0) == 0.0 || 60 % interval == 0
                    })
                    .prop_map(move |interval| format!("FREQ={frequency};INTERVAL={interval}"))
                    .boxed(),
                prop::sample::select(WEEKDAYS.to_vec())
                    .prop_map(|day| format!(";WKST={day}"))
                    .boxed(),
                prop_oneof![
                    Just(String::new()),
                    (1..30).prop_map(|count| format!(";COUNT={count}")),
                    Just(";UNTIL=20310704T120000Z".into())
                ]
                .boxed(),
                part(
                    "BYMONTH",
                    among(&["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"], 0.3),
                    1..=12,
                ),
                part(
                    "BYWEEKNO",
                    if numbered { 0.0 } else { among(&["YEARLY"], 0.4) },
                    prop_oneof![1..=51, 1..2, -50..0],
                ),
                part("BYYEARDAY", among(&["YEARLY"], 0.2), signed(366)),
                part(
                    "BYMONTHDAY",
                    among(&["HOURLY", "DAILY", "MONTHLY", "YEARLY"], 0.25),
                    signed(31),
                ),
                part(
                    "BYDAY",
                    among(&["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"], 0.5),
                    (prop_oneof![1..=5, -4..0], 0..7usize).prop_map(weekday),
                ),
                part("BYHOUR", 0.3, 0..24),
                part("BYMINUTE", 0.3, 0..60),
                part("BYSECOND", 0.2, 0..60),
                part(
                    "BYSETPOS",
                    among(&["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"], 0.25),
                    signed(3),
                ),
            ];
            parts.prop_map(|parts| parts.concat())
        },
    )
}

fn text(start: i64, rule: &str, zone: &str) -> String {
    let mut at = OffsetDateTime::from_unix_timestamp(start).unwrap();
    while rule.contains("WEEKLY")
        && rule.contains("BYSETPOS")
        && !rule.contains(&format!(
            "WKST={}",
            WEEKDAYS[usize::from(at.weekday().number_days_from_monday())]
        ))
    {
        at += Duration::DAY;
    }
    let (date, (hour, minute, second)) = (at.date().to_string().replace('-', ""), at.to_hms());
    format!("DTSTART;TZID={zone}:{date}T{hour:02}{minute:02}{second:02}\nRRULE:{rule}")
}

fn starts(occurrences: impl Iterator<Item = period_calendar::Period>) -> Vec<OffsetDateTime> {
    occurrences.take(20).map(|occurrence| occurrence.start().unwrap()).collect()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(5545), failure_persistence: None, max_global_rejects: 100_000, ..Config::default() })]

    #[test]
    fn agrees_with_the_rrule_crate(start in 1_000_000_000..1_900_000_000i64, rule in rule()) {
        let text = text(start, &rule, "Asia/Kolkata");
        let Ok(recurrence) = text.parse::<Recurrence>() else { return Err(TestCaseError::reject("never fires")) };
        // The oracle walks period by period, so it is asked only about what is near.
        let ours: Vec<i64> = starts(recurrence.iter()).iter().map(|at| at.unix_timestamp()).take_while(|at| *at < start + 2_000_000_000).collect();
        let ends = ours.len() < 20 && recurrence.rules()[0].count() == Some(ours.len() as u32);
        let theirs: rrule::RRuleSet = text.parse().unwrap();
        let theirs: Vec<i64> = theirs.into_iter().take(ours.len() + usize::from(ends)).map(|at| at.timestamp()).collect();
        prop_assert_eq!(ours, theirs, "{}", text);
    }

    #[test]
    fn seeking_agrees_with_iterating(start in 1_711_700_000..1_711_850_000i64, rule in rule(), except in rule()) {
        let text = format!("{}\nEXRULE:{except}", text(start, &rule, "Europe/Berlin"));
        let Ok(recurrence) = text.parse::<Recurrence>() else { return Err(TestCaseError::reject("never fires")) };
        let all = starts(recurrence.iter());
        for pair in all.windows(2).step_by(5) {
            prop_assert!(pair[0] < pair[1]);
            prop_assert_eq!(recurrence.after(pair[0]).unwrap().start(), Some(pair[1]));
            prop_assert_eq!(recurrence.before(pair[1]).unwrap().start(), Some(pair[0]));
            prop_assert!(recurrence.contains(pair[1]));
        }
        prop_assert_eq!(&recurrence.to_string().parse::<Recurrence>().unwrap(), &recurrence);
        prop_assert_eq!(starts(recurrence.to_rfc5545().unwrap().parse::<Recurrence>().unwrap().iter()), all);
    }
}
