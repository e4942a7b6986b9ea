use period_calendar::internal::set_expression;
use period_calendar::{
    DayChoice, Error, ErrorKind, Grain, Period, Recurrence, Relation, Unit, Zone,
};
use proptest::prelude::*;
use time::macros::{date, datetime};
use time::{Date, Duration};

use crate::{any_instant, any_span, any_unit, any_zone, recent_instant, seeded, span, zone};

fn day(date: Date) -> Period {
    Period::day(date, Zone::UTC).unwrap()
}

fn holding(date: Date, unit: Unit) -> Period {
    Period::containing(date.midnight().assume_utc(), unit, Zone::UTC).unwrap()
}

#[test]
fn values_are_small() {
    assert!(size_of::<Period>() <= 128);
    assert_eq!((size_of::<Error>(), size_of::<Zone>()), (size_of::<usize>(), 8));
}

#[test]
fn equality_ignores_text_and_zone() {
    let at = |zone| Period::at(datetime!(2024-03-13 12:00 UTC), Grain::Hour, zone).unwrap();
    let mut said = at(zone("Asia/Tokyo"));
    for text in ["é".repeat(19), "é".repeat(20), "noon".to_owned()] {
        set_expression(&mut said, &text);
        assert_eq!((said.expression(), &said), (text.as_str(), &at(Zone::UTC)));
    }
}

#[test]
fn open_and_faulty_ranges() {
    let noon = datetime!(2024-03-13 12:00 UTC);
    let range = |start, end| Period::range(start, end, Grain::Hour, Zone::UTC);
    let (since, until) = (range(Some(noon), None).unwrap(), range(None, Some(noon)).unwrap());
    assert_eq!(format!("{until} {since}"), "../2024-03-13T12:00:00Z 2024-03-13T12:00:00Z/..");
    assert!(
        until < since
            && !until.overlaps(&since)
            && since.contains_instant(noon)
            && !until.contains_instant(noon)
    );
    assert_eq!(
        since.intersection(&day(noon.date())),
        range(Some(noon), Some(noon + Duration::hours(12))).ok()
    );
    assert_eq!(since.split(Unit::Millennium).unwrap().count(), 7);
    let reversed = range(Some(noon), Some(noon - Duration::SECOND));
    for error in [
        range(None, None).err(),
        reversed.err(),
        until.split(Unit::Day).err(),
        since.to_day(DayChoice::Last).err(),
    ] {
        assert_eq!(error.unwrap().kind(), ErrorKind::InvalidRange);
    }
}

#[test]
fn relations_respect_grain() {
    let wednesday = day(date!(2024 - 03 - 13));
    let at = |at, grain| Period::at(at, grain, Zone::UTC).unwrap();
    assert_eq!(
        at(datetime!(2024-03-13 10:30 UTC), Grain::Day).relation(&wednesday),
        Relation::Same
    );
    assert_eq!(
        at(datetime!(2024-03-13 0:00 UTC), Grain::Hour).relation(&wednesday),
        Relation::Within
    );
    assert_eq!(
        at(datetime!(2024-03-14 0:00 UTC), Grain::Hour).relation(&wednesday),
        Relation::After
    );
    assert_eq!(day(date!(2024 - 03 - 12)).relation(&wednesday), Relation::Before);
    let [week, month] = [Unit::Week, Unit::Month].map(|unit| holding(date!(2024 - 03 - 01), unit));
    assert_eq!(week.relation(&month), Relation::Overlaps);
}

#[test]
fn shifting_keeps_whole_days_and_months() {
    assert_eq!(day(date!(2024 - 02 - 29)).shift(span("1mo")), Ok(day(date!(2024 - 03 - 29))));
    assert_eq!(
        holding(date!(2024 - 02 - 01), Unit::Month).shift(span("1mo")),
        Ok(holding(date!(2024 - 03 - 01), Unit::Month))
    );
    assert_eq!(
        holding(date!(2024 - 02 - 01), Unit::Year).shift(span("1mo")).unwrap().grain(),
        Grain::Month
    );
    assert_eq!(day(date!(2024 - 02 - 29)).shift(span("90m")).unwrap().grain(), Grain::Minute);
    let without_midnight = |date| Period::day(date, zone("America/Sao_Paulo"));
    assert_eq!(
        without_midnight(date!(2018 - 11 - 04)).unwrap().shift(span("1w")),
        without_midnight(date!(2018 - 11 - 11))
    );
}

#[test]
fn a_recurrence_is_neither_shifted_nor_split() {
    let daily =
        Period::from(Recurrence::parse("FREQ=DAILY", Zone::UTC, date!(2024 - 01 - 01)).unwrap());
    assert_eq!(daily.shift(span("1d")).unwrap_err().kind(), ErrorKind::WrongKind);
    assert_eq!(daily.split(Unit::Hour).unwrap_err().kind(), ErrorKind::WrongKind);
}

#[test]
fn calendar_units() {
    assert_eq!(day(date!(2024 - 06 - 30)).next_end(Unit::HalfYear), Ok(day(date!(2024 - 12 - 31))));
    assert_eq!(day(date!(2024 - 01 - 31)).next_end(Unit::Month), Ok(day(date!(2024 - 02 - 29))));
    assert_eq!(
        holding(date!(2024 - 04 - 09), Unit::Month).to_day(DayChoice::Middle),
        Ok(day(date!(2024 - 04 - 15)))
    );
    assert_eq!(
        holding(date!(-0044 - 03 - 15), Unit::Century).to_string(),
        "-0100-01-01T00:00:00Z/0000-01-01T00:00:00Z"
    );
    let quarter = holding(date!(2024 - 01 - 01), Unit::Quarter);
    assert_eq!(
        quarter.trailing(4, Unit::Quarter).unwrap().start(),
        Some(datetime!(2023-04-01 0:00 UTC))
    );
    let fortnights =
        quarter.split(Unit::Fortnight).unwrap().map(|piece| piece.length().unwrap().whole_days());
    assert_eq!(fortnights.collect::<Vec<_>>(), [14, 14, 14, 14, 14, 14, 7]);
    let hours =
        |date, name| Period::day(date, zone(name)).unwrap().split(Unit::Hour).unwrap().count();
    assert_eq!(
        (
            hours(date!(2024 - 03 - 31), "Europe/Berlin"),
            hours(date!(2024 - 10 - 27), "Europe/Berlin")
        ),
        (23, 25)
    );
    assert_eq!(hours(date!(2024 - 03 - 31), "Asia/Kathmandu"), 24);
}

#[cfg(all(feature = "chrono", feature = "jiff"))]
#[test]
fn sides_convert() {
    let epoch = day(date!(1970 - 01 - 01));
    assert_eq!(
        (epoch.chrono_start().unwrap().timestamp(), epoch.chrono_end().unwrap().timestamp()),
        (0, 86_400)
    );
    assert_eq!(epoch.jiff_start(), Ok(Some(jiff::Timestamp::UNIX_EPOCH)));
    assert_eq!(day(date!(9999 - 12 - 30)).jiff_end().unwrap_err().kind(), ErrorKind::OutOfRange);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn pieces_tile_the_period(start in recent_instant(), unit in any_unit(), zone in any_zone()) {
        let length = period_calendar::Span::of(4, unit).unwrap();
        let whole = Period::range(start, length.add_to(start, zone).unwrap(), Grain::Second, zone).unwrap();
        let mut next = whole.start();
        for piece in whole.split(unit).unwrap() {
            prop_assert!(piece.start() == next && piece.end() > next && whole.contains(&piece));
            next = piece.end();
        }
        prop_assert_eq!(next, whole.end());
        prop_assert!(Period::containing(start, unit, zone).unwrap().contains_instant(start));
    }

    #[test]
    fn extremes_are_refused_as_out_of_range(at in any_instant(), by in any_span(), unit in any_unit(), count in 1..=u32::MAX, zone in any_zone()) {
        for period in [Period::at(at, Grain::Day, zone), Period::containing(at, unit, zone)].into_iter().flatten() {
            let results = [period.shift(by), period.trailing(count, unit), period.next_end(unit.max(Unit::Day)), period.to_day(DayChoice::Middle)];
            for result in results {
                match result {
                    Ok(found) => prop_assert!(found.start().is_some() && found.start() == found.local_start()),
                    Err(error) => prop_assert_eq!(error.kind(), ErrorKind::OutOfRange),
                }
            }
        }
    }
}
