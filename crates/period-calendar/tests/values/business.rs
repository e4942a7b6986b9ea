use period_calendar::{BusinessTime, ErrorKind};
use proptest::prelude::*;
use time::macros::{date, datetime, time};
use time::{Duration, Weekday};

use crate::seeded;

#[test]
fn hours_run_only_while_open() {
    let office = BusinessTime::default();
    for (from, hours, expected) in [
        (datetime!(2024-03-11 9:00), 8, datetime!(2024-03-11 17:00)),
        (datetime!(2024-03-11 9:00), 9, datetime!(2024-03-12 10:00)),
        (datetime!(2024-03-11 6:00), 1, datetime!(2024-03-11 10:00)),
        (datetime!(2024-03-15 20:00), 1, datetime!(2024-03-18 10:00)),
        (datetime!(2024-03-16 12:00), 8, datetime!(2024-03-18 17:00)),
        (datetime!(2024-03-16 12:00), -1, datetime!(2024-03-15 16:00)),
        (datetime!(2024-03-11 10:00), -1, datetime!(2024-03-11 9:00)),
        (datetime!(2024-03-11 10:00), -2, datetime!(2024-03-08 16:00)),
    ] {
        assert_eq!(office.add_time(from, Duration::hours(hours)), Ok(expected), "{from} {hours}");
    }
    let all_day = office.with_hours(time!(0:00), time!(0:00)).unwrap();
    assert_eq!(
        all_day.add_time(datetime!(2024-03-15 12:00), Duration::hours(13)),
        Ok(datetime!(2024-03-18 1:00))
    );
}

#[test]
fn nonsense_and_extremes_are_refused() {
    let (office, now) = (BusinessTime::default, datetime!(2024-03-11 9:00));
    assert_eq!(office().with_weekdays([]).unwrap_err().kind(), ErrorKind::InvalidRule);
    assert_eq!(
        office().with_hours(time!(17:00), time!(9:00)).unwrap_err().kind(),
        ErrorKind::InvalidRange
    );
    for count in [i64::MIN, i64::MAX, 3_000_000] {
        assert_eq!(office().add_days(now, count).unwrap_err().kind(), ErrorKind::OutOfRange);
    }
    assert_eq!(office().add_time(now, Duration::MIN).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(office().add_days(now, 2_000_000), Ok(now + Duration::weeks(400_000)));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn jumping_agrees_with_counting(week in 1..128_u8, start in 0..400_i64, count in -40..40_i64) {
        let office = BusinessTime::default()
            .with_weekdays((0..7).filter(|day| week >> day & 1 == 1).map(|day| Weekday::Monday.nth_next(day)))
            .unwrap()
            .with_holidays([date!(2024-12-24), date!(2024-12-25), date!(2024-07-04)])
            .with_holiday_rules(["12-25", "12-26", "01-01", "easter + 1"].map(|rule| rule.parse().unwrap()));
        let from = datetime!(2024-01-01 12:00) + Duration::days(start);
        let days = (1..).map(|days| from + Duration::days(days * count.signum()));
        let counted = days.take(9_999).filter(|day| office.is_working_day(day.date())).take(count.unsigned_abs() as usize).last();
        prop_assert_eq!(office.add_days(from, count), Ok(counted.unwrap_or(from)));
        prop_assert!(!office.is_working_day(date!(2030-12-26)));
    }
}
