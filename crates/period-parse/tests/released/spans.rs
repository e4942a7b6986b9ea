//! `Span`.

use std::cmp::Ordering;

use period_parse::{Rounding, Span, Unit, Zone};
use time::macros::datetime;
use time::{Duration, OffsetDateTime};

use crate::{NOW, Result, berlin, signatures, span};

#[test]
fn signatures_hold() {
    signatures! {
        Span::of: fn(i64, Unit) -> Result<Span>;
        Span::of_ratio: fn(i128, u64, Unit) -> Result<Span>;
        Span::from_iso: fn(&str) -> Result<Span>;
        Span::between: fn(OffsetDateTime, OffsetDateTime, Unit, Zone) -> Span;
        Span::years: fn(Span) -> i64;
        Span::months: fn(Span) -> i64;
        Span::days: fn(Span) -> i64;
        Span::nanoseconds: fn(Span) -> i128;
        Span::fixed_nanoseconds: fn(Span) -> i128;
        Span::is_zero: fn(Span) -> bool;
        Span::is_negative: fn(Span) -> bool;
        Span::abs: fn(Span) -> Span;
        Span::checked_add: fn(Span, Span) -> Result<Span>;
        Span::checked_sub: fn(Span, Span) -> Result<Span>;
        Span::checked_mul: fn(Span, i64) -> Result<Span>;
        Span::checked_div: fn(Span, i64) -> Result<Span>;
        Span::checked_neg: fn(Span) -> Result<Span>;
        Span::saturating_add: fn(Span, Span) -> Span;
        Span::saturating_sub: fn(Span, Span) -> Span;
        Span::saturating_mul: fn(Span, i64) -> Span;
        Span::saturating_div: fn(Span, i64) -> Span;
        Span::to_mean: fn(Span) -> Result<Span>;
        Span::total: fn(Span, Unit) -> f64;
        Span::whole: fn(Span, Unit, Rounding) -> i128;
        Span::round: fn(Span, Unit, Rounding) -> Result<Span>;
        Span::balance: fn(Span, &[Unit], Rounding) -> Result<Vec<(Unit, i128)>>;
        Span::compare: fn(Span, Span) -> Option<Ordering>;
        Span::compare_fixed: fn(Span, Span) -> Ordering;
        Span::add_to: fn(Span, OffsetDateTime, Zone) -> Result<OffsetDateTime>;
        Span::length_from: fn(Span, OffsetDateTime, Zone) -> Result<Duration>;
        Span::to_std_saturating: fn(Span) -> std::time::Duration;
        Span::to_time_saturating: fn(Span) -> Duration;
    }
}

#[test]
fn spans_keep_their_parts() -> Result {
    const fn parts(span: Span) -> (i64, i64, i64, i128, i128, bool) {
        (
            span.years(),
            span.months(),
            span.days(),
            span.nanoseconds(),
            span.fixed_nanoseconds(),
            span.is_negative(),
        )
    }
    const SECOND: i128 = 1_000_000_000;
    let fixed = ((365 + 60 + 3) * 86_400 + 4) * SECOND;
    assert_eq!(parts(Span::from_iso("P1Y2M3DT4S")?), (1, 2, 3, 4 * SECOND, fixed, false));
    assert_eq!(Span::of(90, Unit::Minute)?, Span::of_ratio(3, 2, Unit::Hour)?);
    assert!(Span::ZERO.is_zero() && Span::default() == Span::ZERO && span("-1s").is_negative());
    assert_ne!(span("1d"), span("24h"));
    Ok(())
}

#[test]
fn spans_are_calculated() -> Result {
    let (one, two) = (span("1h"), span("2h"));
    assert_eq!(
        [
            one.checked_add(one)?,
            one.checked_mul(2)?,
            one.saturating_add(one),
            one.saturating_mul(2)
        ],
        [two; 4]
    );
    assert_eq!(
        [
            two.checked_sub(one)?,
            two.checked_div(2)?,
            two.saturating_sub(one),
            two.saturating_div(2)
        ],
        [one; 4]
    );
    assert_eq!((one.checked_neg()?, -one, (-one).abs()), (span("-1h"), span("-1h"), one));
    assert!(Span::MAX.checked_add(one).is_err() && one.checked_div(0).is_err());
    assert_eq!(Span::MAX.saturating_add(one), Span::MAX);
    Ok(())
}

#[test]
fn spans_are_measured() -> Result {
    use Rounding::{AwayFromZero, Ceiling, Floor, Nearest, NearestEven, TowardZero};
    let roundings = [TowardZero, AwayFromZero, Floor, Ceiling, Nearest, NearestEven];
    assert_eq!(roundings.map(|how| span("-150m").whole(Unit::Hour, how)), [-2, -3, -3, -2, -3, -2]);
    assert_eq!(span("90m").total(Unit::Hour), 1.5);
    assert_eq!(span("100m").round(Unit::Hour, Nearest)?, span("2h"));
    assert_eq!(
        span("50h").balance(&[Unit::Day, Unit::Hour], Nearest)?,
        [(Unit::Day, 2), (Unit::Hour, 2)]
    );
    assert_eq!(span("1y").to_mean()?.total(Unit::Second), 31_556_952.0);
    assert_eq!(span("1mo").compare(span("30d")), None);
    assert_eq!(span("1mo").compare_fixed(span("30d")), Ordering::Equal);

    let later = datetime!(2025-04-05 10:00 UTC);
    assert_eq!(span("1mo").add_to(NOW, Zone::UTC)?, later);
    assert_eq!(Span::between(NOW, later, Unit::Day, Zone::UTC), span("31d"));
    assert_eq!(span("1mo").length_from(NOW, berlin())?, Duration::hours(31 * 24 - 1));
    Ok(())
}

#[test]
fn spans_are_written_and_read() {
    let long = span("90m 1.2345s");
    assert_eq!(format!("{long}"), "1h 30m 1s 234ms 500µs");
    assert_eq!(format!("{long:.3}"), "1h 30m 1.234s");
    assert_eq!(format!("{long:#}"), "PT1H30M1.2345S");
    assert_eq!(long.clock().to_string(), "1:30:01.2345");
    for text in ["1h30m", "1.5h", "1 hour, 30 minutes", "1:30", "PT1H30M"] {
        assert_eq!(span(text), span("90m"), "{text}");
    }
}
