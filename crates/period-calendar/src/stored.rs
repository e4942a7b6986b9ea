//! The serde forms. They are promised for good: add optional fields, or raise `VERSION` and keep reading the old one.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use time::macros::format_description;
use time::{OffsetDateTime, PrimitiveDateTime};

use crate::error::error;
use crate::internal::{push_alternative, recurring, set_expression, set_said};
use crate::{
    Error, ErrorKind, Field, Grain, HolidayRule, Kind, Period, Reason, Recurrence, Rule, Span,
    Unit, Zone,
};

const VERSION: u32 = 1;

struct FromText<T>(&'static str, PhantomData<T>);

impl<T: FromStr<Err: fmt::Display>> de::Visitor<'_> for FromText<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

/// Stores each type as the text that its `FromStr` reads.
macro_rules! stored_as_text {
    ($($type:ty, $expected:literal, |$value:ident| $text:expr;)+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                serializer.collect_str(&$text)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(FromText($expected, PhantomData))
            }
        }
    )+};
}

stored_as_text! {
    Span, "a duration such as \"1h 30m\" or \"PT1H30M\"", |span| format_args!("{span:#}");
    Zone, "a time zone such as \"Europe/Berlin\" or \"+05:30\"", |zone| storable::<S>(*zone)?;
    Rule, "an RRULE such as \"FREQ=WEEKLY;BYDAY=MO\"", |rule| rule;
    Recurrence, "a DTSTART and RRULE block", |recurrence| storable::<S>(recurrence.zone()).map(|_| recurrence)?;
    HolidayRule, "a holiday rule such as \"easter + 1\"", |rule| rule;
    Grain, "a grain such as \"day\"", |grain| grain.name();
    Unit, "a unit such as \"hour\"", |unit| unit.name();
    Kind, "a kind such as \"instant\"", |kind| kind.name();
    Reason, "a reason such as \"date_order\"", |reason| reason.name();
    Field, "a field such as \"month\"", |field| field.name();
    Utc, "an instant such as \"2024-03-13T10:30:00Z\"", |at| crate::period::iso(at.0);
}

/// Only a zone's name is stored, so one that leads to no rules would make a value that never opens.
fn storable<S: Serializer>(zone: Zone) -> Result<Zone, S::Error> {
    match zone.name().map(Zone::named) {
        Some(Err(_)) => Err(ser::Error::custom(format_args!(
            "the zone `{zone}` cannot be stored, as its rules cannot be found again by that name"
        ))),
        _ => Ok(zone),
    }
}

struct Utc(OffsetDateTime);

impl FromStr for Utc {
    type Err = time::error::Parse;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let format = format_description!(
            "[year]-[month]-[day]T[hour]:[minute]:[second][optional [.[subsecond]]]Z"
        );
        PrimitiveDateTime::parse(text, format).map(|at| Self(at.assume_utc()))
    }
}

/// Every field is always written, so that formats without field names work too.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Period")]
struct StoredPeriod {
    version: u32,
    kind: Kind,
    grain: Grain,
    zone: Zone,
    start: Option<Utc>,
    end: Option<Utc>,
    recurrence: Option<Recurrence>,
    #[serde(default)]
    expression: String,
    #[serde(default)]
    said: Vec<Field>,
    #[serde(default)]
    alternatives: Vec<StoredAlternative>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Alternative")]
struct StoredAlternative {
    reason: Reason,
    value: Period,
}

impl Serialize for Period {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let alternatives = self.alternatives().iter();
        let stored = StoredPeriod {
            version: VERSION,
            kind: self.kind(),
            grain: self.grain(),
            zone: self.zone(),
            start: self.start().map(Utc),
            end: self.end().map(Utc),
            recurrence: self.recurrence().cloned(),
            expression: self.expression().to_owned(),
            said: self.said().iter().collect(),
            alternatives: alternatives
                .map(|other| StoredAlternative {
                    reason: other.reason(),
                    value: other.value().clone(),
                })
                .collect(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Period {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredPeriod::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}

impl StoredPeriod {
    fn restore(self) -> Result<Period, Error> {
        if self.version != VERSION {
            let message = format!(
                "the period is stored in version {}, and only {VERSION} can be read",
                self.version
            );
            return Err(error(ErrorKind::Unsupported, message));
        }
        let (start, end) = (self.start.map(|at| at.0), self.end.map(|at| at.0));
        let mut period = match (self.kind, start, end, self.recurrence) {
            (Kind::Instant, Some(at), None, None) => Period::at(at, self.grain, self.zone)?,
            (Kind::Period, _, _, None) => Period::range(start, end, self.grain, self.zone)?,
            // The rules keep wall time, so they win over stored instants when a zone's laws have changed since.
            (Kind::Recurrence, _, _, Some(recurrence)) => recurring(recurrence, self.grain)?,
            (kind, ..) => {
                let message =
                    format!("start, end and recurrence do not fit the kind `{}`", kind.name());
                return Err(error(ErrorKind::Contradiction, message));
            }
        };
        set_expression(&mut period, &self.expression);
        set_said(&mut period, self.said.into_iter().collect());
        for StoredAlternative { reason, value } in self.alternatives {
            push_alternative(&mut period, value, reason);
        }
        Ok(period)
    }
}
