use period_calendar::Reason;
use time::Duration;
use time::macros::datetime;

use crate::{in_zone, parse, parse_at, shown, start};

#[test]
fn a_skipped_time_moves_forward_by_the_gap() {
    assert_eq!(start(&in_zone("Europe/Berlin"), "March 30 at 2:30am"), "2025-03-30 01:30");
    assert_eq!(start(&in_zone("America/Sao_Paulo"), "4 November 2018"), "2018-11-04 03:00");
}

#[test]
fn a_repeated_time_is_the_earlier_with_the_later_beside_it() {
    let period = parse(&in_zone("Europe/Berlin"), "October 26 at 2:30am").unwrap();
    let [later] = period.alternatives() else { panic!("{:?}", period.alternatives()) };
    assert_eq!(shown(&period), "2025-10-26 00:30");
    assert_eq!(
        (shown(later.value()).as_str(), later.reason()),
        ("2025-10-26 01:30", Reason::RepeatedHour)
    );
}

#[test]
fn days_move_the_wall_clock_and_hours_are_exact() {
    let (berlin, now) = (in_zone("Europe/Berlin"), datetime!(2025-03-29 12:00 +1));
    let read = |text| parse_at(&berlin, now, text).unwrap();
    assert_eq!(shown(&read("in 1 day")), "2025-03-30 10:00");
    assert_eq!(shown(&read("in 24 hours")), "2025-03-30 11:00");
    let day = read("tomorrow");
    assert_eq!(day.end().unwrap() - day.start().unwrap(), Duration::hours(23));
    let daily: Vec<_> =
        read("every day at 1pm").occurrences().take(2).map(|at| shown(&at)).collect();
    assert_eq!(daily, ["2025-03-29 12:00", "2025-03-30 11:00"]);
}

#[test]
fn an_offset_from_the_second_of_a_repeated_hour_stays_there() {
    let period =
        parse_at(&in_zone("Europe/Berlin"), datetime!(2025-10-26 2:30 +1), "in 10 minutes");
    assert_eq!(shown(&period.unwrap()), "2025-10-26 01:40");
}

#[test]
fn a_zone_in_the_text_wins() {
    let tokyo = in_zone("Asia/Tokyo");
    assert_eq!(start(&tokyo, "July 1 noon UTC-4"), "2025-07-01 16:00");
    assert_eq!(start(&tokyo, "July 1 noon Europe/London"), "2025-07-01 11:00");
    assert_eq!(start(&tokyo, "July 1 12:00 +05:30"), "2025-07-01 06:30");
}

#[test]
fn an_abbreviation_goes_by_the_callers_zone() {
    assert_eq!(start(&in_zone("Asia/Kolkata"), "July 1 noon IST"), "2025-07-01 06:30");
    assert_eq!(start(&in_zone("Europe/Dublin"), "July 1 noon IST"), "2025-07-01 11:00");
}
