use period_calendar::internal::{push_alternative, set_expression, set_said};
use period_calendar::{Field, Grain, Period, Reason, Recurrence, Span, Unit, Zone};
use proptest::prelude::*;
use serde_json::{from_value, json, to_value};
use time::macros::{date, datetime};

use crate::{any_instant, any_span, any_zone, seeded, span, zone};

/// Stored values outlive releases: this form must stay readable.
#[test]
fn version_1_of_a_period() {
    let berlin = zone("Europe/Berlin");
    let mut period = Period::day(date!(2024 - 01 - 02), berlin).unwrap();
    set_expression(&mut period, "1/2");
    set_said(&mut period, [Field::Month, Field::Day].into_iter().collect());
    push_alternative(
        &mut period,
        Period::at(datetime!(-0044-03-15 0:00:00.5 UTC), Grain::Second, Zone::UTC).unwrap(),
        Reason::DateOrder,
    );
    let stored = json!({
        "version": 1, "kind": "period", "grain": "day", "zone": "Europe/Berlin",
        "start": "2024-01-01T23:00:00Z", "end": "2024-01-02T23:00:00Z", "recurrence": null,
        "expression": "1/2", "said": ["month", "day"],
        "alternatives": [{"reason": "date_order", "value": {
            "version": 1, "kind": "instant", "grain": "second", "zone": "UTC",
            "start": "-0044-03-15T00:00:00.5Z", "end": null, "recurrence": null,
            "expression": "", "said": [], "alternatives": [],
        }}],
    });
    assert_eq!(to_value(&period).unwrap(), stored);
    assert_eq!(to_value(from_value::<Period>(stored.clone()).unwrap()).unwrap(), stored);
    for (key, value, complaint) in [
        ("version", json!(2), "version 2"),
        ("kind", json!("instant"), "do not fit"),
        ("end", json!("2020-01-01T00:00:00Z"), "ends before"),
        ("zone", json!("Nowhere"), "unknown time zone"),
    ] {
        let mut faulty = stored.clone();
        faulty[key] = value;
        assert!(from_value::<Period>(faulty).unwrap_err().to_string().contains(complaint), "{key}");
    }
}

#[test]
fn a_recurrence_keeps_its_rules() {
    let text = "DTSTART;TZID=Europe/Berlin:20240101T090000\nDURATION:PT2H\nRRULE:FREQ=WEEKLY\nEXDATE;TZID=Europe/Berlin:20240108T090000";
    let period = Period::from(text.parse::<Recurrence>().unwrap());
    let restored: Period = from_value(to_value(&period).unwrap()).unwrap();
    assert_eq!(restored, period);
    assert_eq!(restored.occurrences().nth(1).unwrap().end(), Some(datetime!(2024-01-15 11:00 +1)));
}

#[test]
fn small_types_are_text() {
    assert_eq!(
        to_value((span("1h 30m"), Unit::HalfYear, zone("+0530"))).unwrap(),
        json!(["PT1H30M", "half_year", "+05:30"])
    );
    assert_eq!(from_value::<Span>(json!("90 minutes")).unwrap(), span("PT1H30M"));
    assert!(from_value::<Span>(json!(90)).unwrap_err().to_string().contains("1h 30m"));
    let negative = period_calendar::serde_duration::deserialize::<Option<std::time::Duration>, _>(
        json!("-1s"),
    );
    assert!(negative.unwrap_err().to_string().contains("negative"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn nothing_is_lost(span in any_span(), at in any_instant(), zone in any_zone()) {
        let value = (span, zone, Period::range(None, at, Grain::Second, zone).ok());
        prop_assert_eq!(from_value::<(Span, Zone, Option<Period>)>(to_value(&value).unwrap()).unwrap(), value);
    }
}
