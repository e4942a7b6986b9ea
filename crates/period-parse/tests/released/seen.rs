//! All that a program can see of a value, by its methods and not by serde.

use period_parse::{Period, Recurrence};
use serde_json::{Value, json};
use time::OffsetDateTime;

fn instant(at: OffsetDateTime) -> String {
    let ((hour, minute, second, nanos), offset) = (at.to_hms_nano(), at.offset().whole_minutes());
    let fraction = if nanos == 0 { String::new() } else { format!(".{nanos:09}") };
    format!("{} {hour:02}:{minute:02}:{second:02}{fraction} {offset:+}m", at.date())
}

fn bounds(period: &Period) -> Value {
    json!([period.local_start().map(instant), period.local_end().map(instant)])
}

fn texts(values: &[impl ToString]) -> Vec<String> {
    values.iter().map(ToString::to_string).collect()
}

/// Leaves out what is empty, to keep the fixtures short.
fn trimmed(mut object: Value) -> Value {
    object.as_object_mut().unwrap().retain(|_, value| !value.is_null() && *value != json!([]));
    object
}

pub(crate) fn period(value: &Period) -> Value {
    let others = value.alternatives().iter();
    let others = others.map(|other| json!([other.reason().name(), period(other.value())]));
    trimmed(json!({
        "kind": value.kind().name(),
        "grain": value.grain().name(),
        "zone": value.zone().to_string(),
        "bounds": bounds(value),
        "expression": value.expression(),
        "said": value.said().iter().map(|field| field.name()).collect::<Value>(),
        "alternatives": others.collect::<Value>(),
        "recurrence": value.recurrence().map(recurrence),
    }))
}

pub(crate) fn recurrence(value: &Recurrence) -> Value {
    let instants = |all: &[OffsetDateTime]| {
        all.iter().map(|at| instant(at.to_utc().into())).collect::<Value>()
    };
    let away = value.excluded_periods().iter().map(|away| instants(&[away.start, away.end]));
    trimmed(json!({
        "start": instant(value.zone().resolve(value.start()).and_then(|at| value.zone().to_local(at)).unwrap()),
        "zone": value.zone().to_string(),
        "whole_days": value.is_whole_days(),
        "length": value.length().map(|length| format!("{length:#}")),
        "rules": texts(value.rules()),
        "dates": instants(value.dates()),
        "holidays": texts(value.holidays()),
        "excluded_rules": texts(value.excluded_rules()),
        "excluded_day_rules": texts(value.excluded_day_rules()),
        "excluded_dates": instants(value.excluded_dates()),
        "excluded_periods": away.collect::<Value>(),
        "excluded_holidays": texts(value.excluded_holidays()),
        "first": value.iter().take(6).map(|one| bounds(&one)).collect::<Value>(),
    }))
}
