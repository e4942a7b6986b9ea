//! What the locale files' own examples cannot show: options, zones, alternatives, errors, limits and allocation.

mod allocation;
mod limits;
mod lists;
mod manual;
mod options;
mod readings;
mod zones;

use std::sync::LazyLock;

use period_calendar::{Error, Period, Zone};
use period_grammar::{Context, LoadedLanguage, Settings, Source, Value};
use time::OffsetDateTime;
use time::macros::{datetime, format_description};

/// A Wednesday.
const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);

static ENGLISH: LazyLock<LoadedLanguage> = LazyLock::new(|| {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../locales/en.toml");
    let text = std::fs::read_to_string(path).unwrap().into();
    LoadedLanguage::load(Source { name: "en.toml".into(), tag: "en".into(), text }, &|_| None)
        .unwrap()
});

fn in_zone(name: &str) -> Settings {
    Settings { zone: Zone::named(name).unwrap(), ..Settings::default() }
}

fn parse_at(settings: &Settings, now: OffsetDateTime, text: &str) -> Result<Period, Error> {
    match period_grammar::parse(Context { language: &ENGLISH, settings, now }, text)? {
        Value::Period(period) => Ok(period),
        Value::Duration(..) => panic!("`{text}` was read as a duration"),
    }
}

fn parse(settings: &Settings, text: &str) -> Result<Period, Error> {
    parse_at(settings, NOW, text)
}

/// The start in UTC, to the minute.
fn shown(period: &Period) -> String {
    let format = format_description!("[year]-[month]-[day] [hour]:[minute]");
    period.start().unwrap().format(format).unwrap()
}

fn start(settings: &Settings, text: &str) -> String {
    shown(&parse(settings, text).unwrap_or_else(|error| panic!("{text}: {error}")))
}
