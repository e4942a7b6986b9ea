use std::cmp::Ordering;

use period_calendar::{ErrorKind, Rounding, Span, Unit, Zone};
use proptest::prelude::*;
use time::macros::datetime;

use crate::{
    any_instant, any_span, any_unit, any_zone, recent_instant, seeded, span, span_of, zone,
};

#[test]
fn fractions_are_handed_down() {
    for (numerator, denominator, unit, expected) in [
        (-3, 2, Unit::Year, "-1y 6mo"),
        (1, 2, Unit::Quarter, "1mo 15d"),
        (15, 100, Unit::Decade, "1y 6mo"),
        (3, 2, Unit::Week, "10d 12h"),
        (1, 3, Unit::Second, "333333333ns"),
        (i128::from(u64::MAX) * 2, u64::MAX, Unit::Hour, "2h"),
    ] {
        assert_eq!(Span::of_ratio(numerator, denominator, unit).unwrap(), span(expected));
    }
    for (numerator, denominator) in [(1, 0), (i128::MAX, 1), (i128::MIN, 3)] {
        assert_eq!(
            Span::of_ratio(numerator, denominator, Unit::Hour).unwrap_err().kind(),
            ErrorKind::OutOfRange
        );
    }
    assert_eq!(span("1y 1mo 1d").to_mean().unwrap(), span("1d 31556952s 2629746s"));
}

#[test]
fn overflow_is_an_error_or_saturates() {
    assert_eq!(Span::MAX.checked_add(span("1ns")).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(Span::MAX.saturating_add(Span::MAX), Span::MAX);
    assert_eq!(Span::MAX.saturating_mul(i64::MIN), -Span::MAX);
    assert_eq!(span("1y 1mo 1d 1s").saturating_div(0), Span::MAX);
    assert!(Span::ZERO.checked_div(0).is_err());
    assert_eq!(span("1h").checked_div(-4).unwrap(), span("-15m"));
}

#[test]
fn rounding_modes() {
    for (rounding, expected) in [
        (Rounding::TowardZero, [2, -2, 3, 0]),
        (Rounding::AwayFromZero, [3, -3, 4, 1]),
        (Rounding::Floor, [2, -3, 3, 0]),
        (Rounding::Ceiling, [3, -2, 4, 1]),
        (Rounding::Nearest, [3, -3, 4, 0]),
        (Rounding::NearestEven, [2, -2, 4, 0]),
    ] {
        assert_eq!(
            ["2.5h", "-2.5h", "3.5h", "1ns"].map(|text| span(text).whole(Unit::Hour, rounding)),
            expected
        );
    }
    assert_eq!(span("1d -30m").round(Unit::Hour, Rounding::TowardZero).unwrap(), span("1d -1h"));
    assert_eq!(span("1y").whole(Unit::Month, Rounding::Ceiling), 12);
    assert_eq!(span("0.1y").total(Unit::Year), 0.1);
}

#[test]
fn balancing() {
    use Unit::{Day, Hour, Minute, Month, Week, Year};
    for (text, units, expected) in [
        ("14mo", &[Year, Month][..], &[1, 2][..]),
        ("2y", &[Month, Day], &[24, 0]),
        ("400d", &[Year, Month, Day], &[1, 1, 5]),
        ("11mo 29d", &[Year, Month], &[1, 0]),
        ("-1h 59m 40s", &[Minute, Hour], &[-2, 0]),
        ("1d -1h", &[Day, Hour], &[0, 23]),
        ("1y -1mo", &[Year, Month, Day], &[0, 11, 0]),
        ("1mo -1d", &[Month, Day], &[0, 29]),
        ("29d 23h", &[Month, Week], &[0, 4]),
    ] {
        let counts = span(text).balance(units, Rounding::Nearest).unwrap();
        assert_eq!(counts.iter().map(|(_, count)| *count).collect::<Vec<_>>(), expected, "{text}");
    }
    assert!(Span::ZERO.balance(&[], Rounding::Nearest).is_err());
}

#[test]
fn comparison_does_not_pretend() {
    assert_eq!(span("1y").compare(span("12mo")), Some(Ordering::Equal));
    assert_eq!(span("1d").compare(span("24h")), None);
    assert_eq!(span("1d").compare(span("26h")), Some(Ordering::Less));
    assert_eq!(span("1y").compare(span("366d")), None);
    assert_eq!(span("-1mo").compare(span("-32d")), Some(Ordering::Greater));
}

#[test]
fn days_move_the_wall_clock_and_hours_do_not() {
    let add = |text, from| span(text).add_to(from, zone("Europe/Berlin")).unwrap();
    assert_eq!(add("1d", datetime!(2024-03-30 12:00 +1)), datetime!(2024-03-31 12:00 +2));
    assert_eq!(add("24h", datetime!(2024-03-30 12:00 +1)), datetime!(2024-03-31 13:00 +2));
    assert_eq!(add("1m", datetime!(2024-10-27 2:30 +1)), datetime!(2024-10-27 2:31 +1));
    assert_eq!(add("1y", datetime!(2024-02-29 0:00 +1)), datetime!(2025-02-28 0:00 +1));
}

#[test]
fn conversions() {
    assert_eq!(Span::from(std::time::Duration::MAX).try_into(), Ok(std::time::Duration::MAX));
    assert_eq!(Span::from(time::Duration::MIN).try_into(), Ok(time::Duration::MIN));
    assert_eq!(
        span("-1mo 1.5s").try_into(),
        Ok(-time::Duration::days(30) - time::Duration::milliseconds(1_500))
    );
    assert!(std::time::Duration::try_from(span("-1ns")).is_err());
    assert_eq!(Span::MAX.to_std_saturating(), std::time::Duration::MAX);
    assert_eq!((-Span::MAX).to_time_saturating(), time::Duration::MIN);
    #[cfg(feature = "chrono")]
    {
        assert_eq!(Span::from(chrono::TimeDelta::MIN).try_into(), Ok(chrono::TimeDelta::MIN));
        assert_eq!(span("-1.5s").try_into(), Ok(chrono::TimeDelta::milliseconds(-1_500)));
        assert_eq!(Span::MAX.to_chrono_saturating(), chrono::TimeDelta::MAX);
    }
    #[cfg(feature = "jiff")]
    {
        assert_eq!(Span::from(jiff::SignedDuration::MIN).try_into(), Ok(jiff::SignedDuration::MIN));
        assert_eq!(Span::MAX.to_jiff_saturating(), jiff::SignedDuration::MAX);
        assert!(jiff::Span::try_from(span("1mo -1d")).is_err());
        assert!(jiff::Span::try_from(Span::MAX).is_err());
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn between_leads_there(from in recent_instant(), to in recent_instant(), near: bool, unit in any_unit(), zone in any_zone()) {
        let to = if near { from + (to - from) / 1_000 } else { to };
        let between = Span::between(from, to, unit, zone);
        prop_assert_eq!(between.add_to(from, zone), Ok(to));
        let size = if to < from { -between } else { between };
        prop_assert!(size.years() >= 0 && size.months() >= 0 && size.days() >= 0 && size.nanoseconds() >= 0);
        prop_assert!(unit < Unit::Month || size.days() <= 31);
        prop_assert!(unit < Unit::Day || size.nanoseconds() < span("25h").nanoseconds());
    }

    #[test]
    fn adding_agrees_with_jiff(from in recent_instant(), by in span_of(0..2_i64), back: bool) {
        let by = if back { -by } else { by };
        let theirs = jiff::Timestamp::from_nanosecond(from.unix_timestamp_nanos()).unwrap().to_zoned_datetime(jiff::tz::TimeZone::UTC);
        let theirs = &theirs + format!("{by:#}").parse::<jiff::Span>().unwrap();
        prop_assert_eq!(by.add_to(from, Zone::UTC).unwrap().unix_timestamp_nanos(), theirs.timestamp().as_nanosecond());
    }

    #[test]
    fn a_comparison_holds_from_every_date(months in 0..30_i64, days in -3..3_i64, from in recent_instant()) {
        let (one, other) = (Span::of(months, Unit::Month).unwrap(), Span::of(months * 30 + days * 9, Unit::Day).unwrap());
        let length = |span: Span| span.length_from(from, zone("Europe/Berlin")).unwrap();
        prop_assert!(one.compare(other).is_none_or(|order| order == length(one).cmp(&length(other))));
    }

    #[test]
    fn balancing_keeps_the_length(value in any_span(), units in prop::collection::vec(any_unit(), 0..4)) {
        let units: Vec<_> = units.into_iter().filter(|unit| *unit < Unit::Month).chain([Unit::Nanosecond]).collect();
        prop_assume!(value.years().signum() * value.months().signum() >= 0);
        let counts = value.balance(&units, Rounding::Floor).unwrap();
        let total: i128 = counts.iter().map(|(unit, count)| count * Span::of(1, *unit).unwrap().fixed_nanoseconds()).sum();
        prop_assert_eq!(total, value.fixed_nanoseconds());
    }

    #[test]
    fn extremes_are_refused_as_out_of_range(
        value in any_span(), factor: i64, unit in any_unit(), rounding in prop::sample::select(Rounding::ALL),
        from in any_instant(), to in any_instant(), zone in any_zone(),
    ) {
        let errors = [
            value.checked_mul(factor).err(),
            value.checked_div(factor).err(),
            value.to_mean().err(),
            value.round(unit, rounding).err(),
            value.balance(&[unit, Unit::Month], rounding).err(),
            value.length_from(from, zone).err(),
            Span::between(from, to, unit, zone).add_to(from, zone).err(),
        ];
        prop_assert!(errors.iter().flatten().all(|error| error.kind() == ErrorKind::OutOfRange));
        prop_assert!(value.total(unit).is_finite());
    }
}
