//! Values that release 0.1.0 serialized. In the `.jsonl` files, `stored` is what it wrote and `seen` is what its
//! methods gave for the value before it was written.

use std::fmt::Debug;
use std::time::Duration as StdDuration;

use period_parse::{
    ByDay, Field, Frequency, Grain, HolidayRule, Kind, Period, Reason, Recurrence, Rule, Span,
    Unit, Until, Zone, serde_duration,
};
use serde::de::value::SeqAccessDeserializer;
use serde::de::{DeserializeOwned, DeserializeSeed, Error as _, SeqAccess};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use time::Weekday::{Friday, Monday, Sunday, Tuesday};
use time::macros::{date, datetime, offset};
use time::{Duration, Month};

use crate::{NOW, Result, berlin, seen};

const PERIODS: &str = include_str!("stored/periods.jsonl");
const RECURRENCES: &str = include_str!("stored/recurrences.jsonl");
const VALUES: &str = include_str!("stored/values.json");

fn rows(file: &str) -> impl Iterator<Item = Value> {
    file.lines().map(|line| serde_json::from_str(line).unwrap())
}

/// Reads a value, and checks that it can be stored anew.
#[track_caller]
fn open<T: Serialize + DeserializeOwned + PartialEq + Debug>(stored: &Value) -> T {
    let value = T::deserialize(stored).unwrap_or_else(|cause| panic!("{stored}: {cause}"));
    assert_eq!(T::deserialize(json!(value)).unwrap(), value);
    value
}

#[track_caller]
fn values<T: Serialize + DeserializeOwned + PartialEq + Debug>(key: &str) -> Vec<T> {
    open(&serde_json::from_str::<Value>(VALUES).unwrap()[key])
}

#[test]
fn periods_open_whole() {
    for row in rows(PERIODS) {
        let period: Period = open(&row["stored"]);
        assert_eq!(seen::period(&period), row["seen"]);
        assert_eq!(seen::period(&open(&json!(period))), row["seen"]);
    }
}

#[test]
fn recurrences_open_whole() {
    for row in rows(RECURRENCES) {
        let recurrence: Recurrence = open(&row["stored"]);
        assert_eq!(seen::recurrence(&recurrence), row["seen"]);
        assert_eq!(row["stored"].as_str().unwrap().parse(), Ok(recurrence));
    }
}

/// Fields by position, as bincode and postcard hold them: nothing marks the end, so one more field is an error.
struct Unnamed(std::vec::IntoIter<Value>);

impl<'de> SeqAccess<'de> for Unnamed {
    type Error = serde_json::Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> serde_json::Result<Option<T::Value>> {
        let next =
            self.0.next().ok_or_else(|| Self::Error::custom("read past the stored fields"))?;
        seed.deserialize(next).map(Some)
    }
}

fn by_position(period: &Value) -> Vec<Value> {
    let names =
        ["version", "kind", "grain", "zone", "start", "end", "recurrence", "expression", "said"];
    let others = period["alternatives"].as_array().unwrap().iter();
    let others = others.map(|other| json!([other["reason"], by_position(&other["value"])]));
    names.iter().map(|name| period[name].clone()).chain([others.collect()]).collect()
}

#[test]
fn periods_open_from_formats_without_field_names() {
    for row in rows(PERIODS) {
        let fields = Unnamed(by_position(&row["stored"]).into_iter());
        let period = Period::deserialize(SeqAccessDeserializer::new(fields)).unwrap();
        assert_eq!(seen::period(&period), row["seen"]);
    }
}

/// TOML, for one, leaves out what is `None`.
#[test]
fn periods_open_without_their_optional_fields() -> Result {
    let stored = json!({"version": 1, "kind": "instant", "grain": "hour", "zone": "Europe/Berlin", "start": "2025-03-05T10:00:00Z"});
    assert_eq!(open::<Period>(&stored), Period::at(NOW, Grain::Hour, berlin())?);
    Ok(())
}

#[test]
fn enums_open() {
    let file: Value = serde_json::from_str(VALUES).unwrap();
    macro_rules! check {
        ($($key:literal $type:ty),+) => {$(
            let names: Value = values::<$type>($key).into_iter().map(<$type>::name).collect();
            assert_eq!(names, file[$key]);
        )+};
    }
    check!("grains" Grain, "units" Unit, "kinds" Kind, "reasons" Reason, "fields" Field);
}

#[test]
fn spans_open() {
    const SECOND: i128 = 1_000_000_000;
    let parts = |span: Span| (span.years(), span.months(), span.days(), span.nanoseconds());
    let (most, days, nanos) = (i64::from(i32::MAX), 213_503_982_334_601, (SECOND << 64) - 1);
    assert_eq!(
        values("spans").into_iter().map(parts).collect::<Vec<_>>(),
        [
            (0, 0, 0, 0),
            (0, 0, 0, 5_400 * SECOND),
            (1, 2, 3, 4 * SECOND),
            (0, 0, 14, 0),
            (0, 0, -1, -43_200 * SECOND),
            (0, 1, -2, 1),
            (most, most, days, nanos),
            (-most, -most, -days, -nanos),
        ]
    );
}

#[test]
fn zones_open() {
    let zones = values::<Zone>("zones").into_iter().map(|zone| (zone.name(), zone.offset_at(NOW)));
    assert_eq!(
        zones.collect::<Vec<_>>(),
        [
            (Some("UTC"), offset!(UTC)),
            (Some("Europe/Berlin"), offset!(+1)),
            (Some("America/Argentina/Buenos_Aires"), offset!(-3)),
            (None, offset!(+5:30)),
            (None, offset!(-8)),
            (None, offset!(+0:53:28)),
        ]
    );
}

#[test]
fn rules_open() {
    let expected = [
        Rule::builder(Frequency::Yearly)
            .interval(2)
            .count(3)
            .week_start(Sunday)
            .by_second([4])
            .by_minute([5])
            .by_hour([6])
            .by_day([Monday.into()])
            .by_month_day([7])
            .by_year_day([8])
            .by_week_no([9])
            .by_month([Month::October])
            .by_set_pos([-1]),
        Rule::builder(Frequency::Monthly).by_day([ByDay::nth(2, Tuesday), ByDay::nth(-1, Friday)]),
        Rule::builder(Frequency::Weekly).until(Until::Date(NOW.date())),
        Rule::builder(Frequency::Daily).until(Until::Local(datetime!(2025-03-05 10:00))),
        Rule::builder(Frequency::Hourly).until(Until::Instant(NOW)),
        Rule::builder(Frequency::Minutely),
        Rule::builder(Frequency::Secondly),
    ];
    assert_eq!(values::<Rule>("rules"), expected.map(|rule| rule.build().unwrap()));
}

#[test]
fn holiday_rules_open() {
    let dates =
        values::<HolidayRule>("holidays").into_iter().map(|rule| rule.date_in(2025).unwrap());
    assert_eq!(
        dates.collect::<Vec<_>>(),
        [
            date!(2025 - 03 - 06),
            date!(2025 - 12 - 25),
            date!(2025 - 11 - 27),
            date!(2025 - 05 - 26),
            date!(2025 - 11 - 19),
            date!(2025 - 10 - 05),
            date!(2025 - 06 - 09),
            date!(2025 - 04 - 18),
            date!(2025 - 04 - 20),
            date!(2025 - 10 - 02),
            date!(2025 - 03 - 31),
            date!(2025 - 03 - 20),
            date!(2025 - 06 - 21),
            date!(2025 - 09 - 23),
            date!(2025 - 12 - 21),
        ]
    );
}

#[test]
fn durations_open_through_the_helpers() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Config {
        #[serde(with = "serde_duration")]
        std: StdDuration,
        #[serde(with = "serde_duration")]
        time: Duration,
        #[serde(with = "serde_duration")]
        some_std: Option<StdDuration>,
        #[serde(serialize_with = "serde_duration::serialize")]
        #[serde(deserialize_with = "serde_duration::deserialize")]
        some_time: Option<Duration>,
    }
    let expected = [
        Config {
            std: StdDuration::from_secs(90),
            time: Duration::seconds(-90),
            some_std: None,
            some_time: None,
        },
        Config {
            std: StdDuration::ZERO,
            time: Duration::days(3),
            some_std: Some(StdDuration::new(1, 2_003_004)),
            some_time: Some(Duration::nanoseconds(-1)),
        },
    ];
    assert_eq!(values::<Config>("durations"), expected);
}
