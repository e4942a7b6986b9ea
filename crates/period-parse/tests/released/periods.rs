//! `Period`, `Zone`, holidays and business time.

use std::collections::HashSet;

use period_parse::{
    Alternative, BusinessTime, DayChoice, Division, Fields, Grain, HolidayRule, Kind, Period,
    Pieces, Recurrence, Relation, Span, Unit, Zone,
};
use time::macros::{date, datetime, offset, time};
use time::{Date, Duration, OffsetDateTime, PrimitiveDateTime, Time, UtcOffset, Weekday};

use crate::{NOW, Result, berlin, day, signatures, span};

#[test]
fn signatures_hold() {
    signatures! {
        Period::at: fn(OffsetDateTime, Grain, Zone) -> Result<Period>;
        Period::day: fn(Date, Zone) -> Result<Period>;
        Period::kind: fn(&Period) -> Kind;
        Period::grain: fn(&Period) -> Grain;
        Period::zone: fn(&Period) -> Zone;
        Period::start: fn(&Period) -> Option<OffsetDateTime>;
        Period::end: fn(&Period) -> Option<OffsetDateTime>;
        Period::local_start: fn(&Period) -> Option<OffsetDateTime>;
        Period::local_end: fn(&Period) -> Option<OffsetDateTime>;
        Period::recurrence: fn(&Period) -> Option<&Recurrence>;
        Period::expression: fn(&Period) -> &str;
        Period::alternatives: fn(&Period) -> &[Alternative];
        Period::said: fn(&Period) -> Fields;
        Period::length: fn(&Period) -> Option<Duration>;
        Period::contains_instant: fn(&Period, OffsetDateTime) -> bool;
        Period::contains: fn(&Period, &Period) -> bool;
        Period::overlaps: fn(&Period, &Period) -> bool;
        Period::intersection: fn(&Period, &Period) -> Option<Period>;
        Period::relation: fn(&Period, &Period) -> Relation;
        Period::shift: fn(&Period, Span) -> Result<Period>;
        Period::to_day: fn(&Period, DayChoice) -> Result<Period>;
        Period::containing: fn(OffsetDateTime, Division, Zone) -> Result<Period>;
        Period::next_end: fn(&Period, Division) -> Result<Period>;
        Period::trailing: fn(&Period, u32, Division) -> Result<Period>;
        Period::split: fn(&Period, Division) -> Result<Pieces>;
        Division::new: fn(Unit) -> Division;
        Division::with_week_start: fn(Division, Weekday) -> Division;
        Zone::named: fn(&str) -> Result<Zone>;
        Zone::fixed: fn(UtcOffset) -> Zone;
        Zone::name: fn(Zone) -> Option<&'static str>;
        Zone::offset_at: fn(Zone, OffsetDateTime) -> UtcOffset;
        Zone::to_local: fn(Zone, OffsetDateTime) -> Result<OffsetDateTime>;
        Zone::resolve: fn(Zone, PrimitiveDateTime) -> Result<OffsetDateTime>;
        HolidayRule::date_in: fn(&HolidayRule, i32) -> Option<Date>;
        HolidayRule::falls_on: fn(&HolidayRule, Date) -> bool;
        BusinessTime::with_hours: fn(BusinessTime, Time, Time) -> Result<BusinessTime>;
        BusinessTime::is_working_day: fn(&BusinessTime, Date) -> bool;
        BusinessTime::add_days: fn(&BusinessTime, PrimitiveDateTime, i64) -> Result<PrimitiveDateTime>;
        BusinessTime::add_time: fn(&BusinessTime, PrimitiveDateTime, Duration) -> Result<PrimitiveDateTime>;
    }
}

#[test]
fn periods_are_made_and_shown() -> Result {
    let instant = Period::at(NOW, Grain::Minute, berlin())?;
    assert_eq!(
        (instant.kind(), instant.grain(), instant.zone()),
        (Kind::Instant, Grain::Minute, berlin())
    );
    assert_eq!((instant.start(), instant.end()), (Some(NOW), None));
    assert_eq!(instant.to_string(), "2025-03-05T11:00:00+01:00");
    assert!(instant.expression().is_empty() && instant.recurrence().is_none());

    let short = Period::day(date!(2025 - 03 - 30), berlin())?;
    assert_eq!(short.length(), Some(Duration::hours(23)));
    assert_eq!(short.end().map(OffsetDateTime::offset), Some(UtcOffset::UTC));
    assert_eq!(short.local_start().map(OffsetDateTime::offset), Some(offset!(+1)));
    assert_eq!(short.local_end().map(OffsetDateTime::offset), Some(offset!(+2)));
    assert_eq!(short.to_string(), "2025-03-30T00:00:00+01:00/2025-03-31T00:00:00+02:00");

    assert_eq!(
        Period::range(NOW, None, Grain::Hour, Zone::UTC)?.to_string(),
        "2025-03-05T10:00:00Z/.."
    );
    assert_eq!(Period::range(None, NOW, Grain::Hour, Zone::UTC)?.length(), None);

    // The iterator outlives its period.
    let occurrences = { instant.clone() }.occurrences();
    assert_eq!(sendable(occurrences.clone()).collect::<Vec<Period>>(), [instant]);
    assert_eq!(occurrences.count(), 1);
    Ok(())
}

fn sendable<T: Send + Sync + 'static>(value: T) -> T {
    value
}

#[test]
fn periods_are_compared() -> Result {
    let (today, tomorrow) = (day(date!(2025 - 03 - 05)), day(date!(2025 - 03 - 06)));
    let march = Period::containing(NOW, Unit::Month, Zone::UTC)?;
    assert!(march.contains(&today) && march.overlaps(&today) && !today.overlaps(&tomorrow));
    assert!(today.contains_instant(NOW) && !tomorrow.contains_instant(NOW));
    assert_eq!(march.intersection(&today).as_ref(), Some(&today));
    assert_eq!(today.relation(&march), Relation::Within);
    assert_eq!(march.relation(&today), Relation::Contains);
    assert_eq!(today.relation(&tomorrow), Relation::Before);
    assert!(today < tomorrow);
    assert_eq!(HashSet::from([today.clone(), today, tomorrow]).len(), 2);
    Ok(())
}

#[test]
fn periods_are_moved_and_cut() -> Result {
    const WEEKS: Division = Division::new(Unit::Week).with_week_start(Weekday::Sunday);
    let (today, quarter) =
        (day(date!(2025 - 03 - 05)), Period::containing(NOW, Unit::Quarter, Zone::UTC)?);
    assert_eq!(today.shift(span("1mo"))?, day(date!(2025 - 04 - 05)));
    assert_eq!(quarter.to_day(DayChoice::First)?, day(date!(2025 - 01 - 01)));
    assert_eq!(today.next_end(Unit::Month)?, day(date!(2025 - 03 - 31)));
    assert_eq!(today.next_end(WEEKS)?, day(date!(2025 - 03 - 08)));
    assert_eq!(today.trailing(3, Unit::Day)?.start(), Some(datetime!(2025-03-03 0:00 UTC)));
    assert_eq!(quarter.split(Unit::Month)?.count(), 3);
    assert_eq!(Division::from(Unit::Day), Division::new(Unit::Day));
    Ok(())
}

#[test]
fn zones_give_offsets() -> Result {
    const INDIA: Zone = Zone::fixed(offset!(+5:30));
    assert_eq!((Zone::named("+05:30")?, Zone::from(offset!(+5:30))), (INDIA, INDIA));
    assert_eq!((INDIA.name(), berlin().name()), (None, Some("Europe/Berlin")));
    assert_eq!(format!("{INDIA} {} {}", berlin(), Zone::default()), "+05:30 Europe/Berlin UTC");
    assert_eq!("europe/berlin".parse::<Zone>()?.offset_at(NOW), offset!(+1));
    assert_eq!(berlin().to_local(NOW)?.hour(), 11);
    assert_eq!(berlin().resolve(datetime!(2025-03-30 2:30))?, datetime!(2025-03-30 3:30 +2));
    Ok(())
}

#[test]
fn holidays_have_dates() -> Result {
    let rule: HolidayRule = "easter + 1".parse()?;
    assert_eq!(rule.to_string(), "easter + 1");
    assert_eq!(rule.date_in(2025), Some(date!(2025 - 04 - 21)));
    assert!(rule.falls_on(date!(2024 - 04 - 01)));
    assert_eq!(sendable(rule.dates_in(2025)).collect::<Vec<Date>>(), [date!(2025 - 04 - 21)]);
    assert_eq!(HolidayRule::from(date!(2025 - 03 - 06)).date_in(2026), None);
    Ok(())
}

#[test]
fn business_time_is_counted() -> Result {
    let office = BusinessTime::default()
        .with_weekdays([Weekday::Monday, Weekday::Tuesday, Weekday::Friday])?
        .with_hours(time!(8:00), time!(16:00))?
        .with_holidays([date!(2025 - 04 - 25)])
        .with_holiday_rules(vec!["easter + 1".parse::<HolidayRule>()?]);
    assert!(
        office.is_working_day(date!(2025 - 04 - 22))
            && !office.is_working_day(date!(2025 - 04 - 25))
    );
    let friday = datetime!(2025-04-18 15:00);
    assert_eq!(office.add_days(friday, 2)?, datetime!(2025-04-28 15:00));
    assert_eq!(office.add_time(friday, Duration::hours(3))?, datetime!(2025-04-22 10:00));
    Ok(())
}
