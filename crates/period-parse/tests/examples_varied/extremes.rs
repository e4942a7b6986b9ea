//! No reference time makes a phrase panic, or gives a value that is out of order.

use period_parse::{Error, ErrorKind, Parser, Period, Prefer, Value, Zone};
use time::macros::{datetime, offset};
use time::{OffsetDateTime, PrimitiveDateTime};

/// The last and first instants, also with offsets that take them out of range in UTC.
const NOWS: [OffsetDateTime; 7] = [
    PrimitiveDateTime::MAX.assume_utc(),
    PrimitiveDateTime::MAX.assume_offset(offset!(-23:59)),
    datetime!(9999-06-15 12:00 UTC),
    PrimitiveDateTime::MIN.assume_utc(),
    PrimitiveDateTime::MIN.assume_offset(offset!(+23:59)),
    datetime!(-9999-06-15 12:00 UTC),
    datetime!(0000-02-29 0:00 UTC),
];

fn is_in_order(period: &Period) -> bool {
    let first: Vec<_> = period.occurrences().take(3).collect();
    first.is_sorted_by(|a, b| a.start() < b.start())
        && first
            .iter()
            .all(|one| one.start().zip(one.end()).is_none_or(|(start, end)| start <= end))
        && first.iter().all(|one| (one.local_start(), one.local_end()) == (one.start(), one.end()))
}

#[test]
fn every_example_is_answered_or_refused_at_the_ends_of_time() -> Result<(), Error> {
    let zones = [Zone::UTC, Zone::named("Pacific/Kiritimati")?, Zone::named("America/Adak")?];
    let (mut answered, mut out_of_range) = (0, 0);
    for (language, phrases) in crate::phrases() {
        // Each phrase meets every reference time, and the settings take turns.
        let mut settings = zones
            .iter()
            .cycle()
            .zip([Prefer::Future, Prefer::Past, Prefer::Nearest, Prefer::Current].iter().cycle());
        for (phrase, now) in phrases.iter().flat_map(|phrase| NOWS.map(|now| (phrase, now))) {
            let (zone, prefer) = settings.next().unwrap();
            let parser = Parser::new(&language).with_now(now).with_zone(*zone).with_prefer(*prefer);
            match parser.parse_any(phrase).map(|found| found.into_value()) {
                Ok(Value::Period(period)) => {
                    answered += 1;
                    assert!(is_in_order(&period), "{phrase} at {now} in {zone} is {period:?}");
                }
                Ok(_) => {}
                Err(cause) => out_of_range += usize::from(cause.kind() == ErrorKind::OutOfRange),
            }
            assert!(parser.find(phrase).all(|found| phrase.get(found.span()).is_some()));
        }
    }
    assert!(answered > 0 && out_of_range > 0);
    Ok(())
}
