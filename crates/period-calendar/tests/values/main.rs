//! Spans, zones, periods and business time, through the public interface.

mod business;
mod edges;
mod notation;
mod periods;
mod spans;
#[cfg(feature = "serde")]
mod stored;
mod zones;

use period_calendar::{Span, Unit, Zone};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use time::macros::datetime;
use time::{Duration, OffsetDateTime};

fn seeded() -> Config {
    Config {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..Config::default()
    }
}

fn span(text: &str) -> Span {
    text.parse().unwrap()
}

fn zone(name: &str) -> Zone {
    Zone::named(name).unwrap()
}

fn any_unit() -> impl Strategy<Value = Unit> {
    prop::sample::select(Unit::ALL)
}

/// With skipped midnights, half-hour changes and a skipped day.
fn any_zone() -> impl Strategy<Value = Zone> {
    const NAMES: &[&str] = &[
        "UTC",
        "-03:30",
        "Europe/Berlin",
        "America/Sao_Paulo",
        "America/Havana",
        "Australia/Lord_Howe",
        "Pacific/Apia",
    ];
    prop::sample::select(NAMES).prop_map(zone)
}

/// Often at a month's end, where daylight saving changes too.
fn recent_instant() -> impl Strategy<Value = OffsetDateTime> {
    (1990..2050, 1..=12_u8, prop_oneof![-3..1_i64, 0..28_i64], 0..48_i64, 0..3_i64).prop_map(
        |(year, month, days, halves, nanos)| {
            let first = time::Date::from_calendar_date(year, month.try_into().unwrap(), 1)
                .unwrap()
                .midnight();
            first.assume_utc()
                + Duration::days(days)
                + Duration::minutes(30 * halves)
                + Duration::nanoseconds(nanos)
        },
    )
}

fn any_instant() -> impl Strategy<Value = OffsetDateTime> {
    let (first, last) =
        (datetime!(-9999-01-01 0:00 UTC), datetime!(9999-12-31 23:59:59.999_999_999 UTC));
    prop_oneof![
        recent_instant(),
        (0..72_i64).prop_map(move |hours| first + Duration::hours(hours)),
        (0..72_i64).prop_map(move |hours| last - Duration::hours(hours)),
    ]
}

fn span_of(counts: impl Strategy<Value = i64>) -> impl Strategy<Value = Span> {
    prop::collection::vec((counts, any_unit()), 0..5).prop_map(|items| {
        items.into_iter().fold(Span::ZERO, |sum, (count, unit)| {
            sum.saturating_add(Span::of(1, unit).unwrap().saturating_mul(count))
        })
    })
}

/// Up to the limits, and with mixed signs.
fn any_span() -> impl Strategy<Value = Span> {
    span_of(prop_oneof![4 => -500..500_i64, 1 => any::<i64>()])
}
