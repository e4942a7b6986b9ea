//! The values of options that the library does not read itself.

use encoding_rs::Encoding;
use period_parse::{Error, Span, Unit, Zone};
use time::format_description::well_known::{Iso8601, Rfc3339};
use time::macros::format_description;
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, Weekday};

/// RFC 3339, or wall time in the zone.
pub(crate) fn moment(text: &str, zone: Zone) -> Result<OffsetDateTime, String> {
    let iso = text.trim().to_ascii_uppercase().replacen(' ', "T", 1);
    if let Ok(instant) = OffsetDateTime::parse(&iso, &Rfc3339)
        .or_else(|_| OffsetDateTime::parse(&iso, &Iso8601::DEFAULT))
    {
        return Ok(instant);
    }
    let (day, clock) = iso.split_once('T').unwrap_or((&iso, "00:00"));
    let clock = Time::parse(
        clock,
        format_description!("[hour]:[minute][optional [:[second][optional [.[subsecond]]]]]"),
    );
    let wall =
        date(day).ok().zip(clock.ok()).map(|(day, clock)| PrimitiveDateTime::new(day, clock));
    let wall =
        wall.ok_or("expected a valid time such as 2025-03-05T10:00:00, with or without an offset")?;
    zone.resolve(wall).map_err(|cause| cause.to_string())
}

pub(crate) fn date(text: &str) -> Result<Date, &'static str> {
    Date::parse(text, format_description!("[year]-[month]-[day]"))
        .or(Err("expected a valid date such as 2025-03-05"))
}

pub(crate) fn weekday(text: &str) -> Result<Weekday, &'static str> {
    let start = text.trim().to_ascii_lowercase();
    let fits = |day: &Weekday| {
        start.len() >= 2 && day.to_string().to_ascii_lowercase().starts_with(&start)
    };
    (0..7)
        .map(|count| Weekday::Monday.nth_next(count))
        .find(fits)
        .ok_or("expected a weekday such as mon or sunday")
}

pub(crate) fn hours(text: &str) -> Result<(Time, Time), &'static str> {
    let clock = |text: &str| {
        let (hour, minute) = text.split_once(':').unwrap_or((text, "0"));
        match (hour.parse().ok()?, minute.parse().ok()?) {
            (24, 0) => Some(Time::MIDNIGHT),
            (hour, minute) => Time::from_hms(hour, minute, 0).ok(),
        }
    };
    text.split_once('-')
        .and_then(|(from, to)| clock(from).zip(clock(to)))
        .ok_or("expected hours such as 08:30-17:00")
}

pub(crate) fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let labels = [label.to_owned(), label.replace(['-', '_'], ""), label.replace('_', "-")];
    let known =
        labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    known.ok_or("expected an encoding such as utf-8, utf-16le, windows-1252, shift_jis or gbk")
}

/// A unit by its name in the singular or plural, or by its symbol.
pub(crate) fn unit(text: &str) -> Result<Unit, Error> {
    text.parse().or_else(|cause| {
        let one = format!("1 {}", text.replace('-', "_")).parse::<Span>().ok();
        Unit::ALL
            .iter()
            .copied()
            .find(|unit| one.is_some() && Span::of(1, *unit).ok() == one)
            .ok_or(cause)
    })
}
