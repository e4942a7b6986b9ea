//! Locale files of format 1: copies of those of release 0.1.0, and some as a user would write them. They are never
//! brought up to date, and `readings.toml` states what they read.

use std::collections::BTreeMap;

use period_parse::{Catalog, Kind, Language, Match, Parser, Period, Value};
use serde::Deserialize;
use time::OffsetDateTime;

use crate::{NOW, Result, fixture};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Readings {
    parse: BTreeMap<String, String>,
    #[serde(default)]
    find: BTreeMap<String, Vec<(String, String)>>,
}

fn bounds(period: &Period) -> String {
    let side = |at: Option<OffsetDateTime>| match at.map(|at| (at.date(), at.to_hms())) {
        None => "..".to_owned(),
        Some((date, (0, 0, 0))) => date.to_string(),
        Some((date, (hour, minute, _))) => format!("{date}T{hour:02}:{minute:02}"),
    };
    match period.kind() {
        Kind::Instant => side(period.start()),
        _ => format!("{}/{}", side(period.start()), side(period.end())),
    }
}

fn shown(found: &Match<'_>) -> String {
    match found.value() {
        Value::Period(period) if period.kind() == Kind::Recurrence => {
            let first: Vec<_> = period.occurrences().take(2).map(|one| bounds(&one)).collect();
            format!("{}, …", first.join(", "))
        }
        Value::Period(period) => bounds(period),
        Value::Duration(span) => format!("{span:#}"),
        other => format!("{other:?}"),
    }
}

#[track_caller]
fn assert_reads(language: &Language) {
    let all: BTreeMap<String, Readings> = toml::from_str(include_str!("readings.toml")).unwrap();
    let (readings, parser) = (&all[language.tag()], Parser::new(language).with_now(NOW));
    let mut faults = Vec::new();
    for (text, expected) in &readings.parse {
        let value = parser.parse_any(text).map(|found| shown(&found));
        if value.as_ref() != Ok(expected) {
            faults.push(format!("{text}: {value:?}, not {expected}"));
        }
    }
    for (text, expected) in &readings.find {
        let found: Vec<_> =
            parser.find(text).map(|one| (one.text().to_owned(), shown(&one))).collect();
        let fits = |(one, stated): (&(String, String), &(String, String))| {
            one.0.contains(&stated.0) && one.1 == stated.1
        };
        if found.len() != expected.len() || !found.iter().zip(expected).all(fits) {
            faults.push(format!("{text}: {found:?}, not {expected:?}"));
        }
    }
    assert!(faults.is_empty(), "{language}:\n{}", faults.join("\n"));
}

fn load(tag: &str) -> Result<Language> {
    Language::from_file(fixture(&format!("locales/{tag}.toml")))
}

#[test]
fn released_files_read_as_they_did() -> Result {
    for tag in ["de", "en", "es", "es-MX", "ja", "ru", "tr"] {
        assert_reads(&load(tag)?);
    }
    Ok(())
}

#[test]
fn a_user_file_inherits_from_a_file_beside_it() -> Result {
    assert_reads(&Catalog::new().with_dir(fixture("locales"))?.negotiate("en-NZ")?);

    let language = load("en-ZA")?;
    assert_reads(&language);
    let parser = Parser::new(language);
    assert!(parser.parse("in a fortnight").is_err(), "text.forget");
    assert!(parser.parse("tómorrow").is_err(), "text.keep_accents");
    Ok(())
}

/// Here the parent is today's, so this holds it to what old files count on.
#[test]
fn a_user_file_inherits_from_a_built_in_locale() -> Result {
    assert_reads(&Language::from_toml("en-NZ", include_str!("locales/en-NZ.toml"))?);
    assert_reads(&Language::from_toml("en-ZA", include_str!("locales/en-ZA.toml"))?);
    #[cfg(feature = "es")]
    assert_reads(&Language::from_toml("es-MX", include_str!("locales/es-MX.toml"))?);
    Ok(())
}

#[cfg(feature = "cldr")]
#[test]
fn a_user_file_inherits_from_the_basic_tier() -> Result {
    let parser = Parser::new(load("sv-AX")?);
    assert_eq!(bounds(&parser.parse("1 maj 2020")?), "2020-05-01/2020-05-02");
    assert_eq!(bounds(&parser.parse("lanseringen")?), "2025-09-01/2025-09-02");
    Ok(())
}

#[cfg(feature = "format")]
#[test]
fn released_files_write_as_they_did() -> Result {
    let (span, format) = (crate::span("2d 5h"), period_parse::SpanFormat::default());
    let rule = "FREQ=WEEKLY;BYDAY=MO".parse()?;
    for (tag, expected) in [
        ("de", ["2 Tage 5 Stunden", "in 2 Tagen 5 Stunden", "jeden Montag"]),
        ("en", ["2 days 5 hours", "in 2 days 5 hours", "every Monday"]),
        ("es", ["2 días 5 horas", "dentro de 2 días 5 horas", "todos los lunes"]),
        ("es-MX", ["2 días 5 horas", "en 2 días 5 horas", "todos los lunes"]),
        ("ja", ["2日5時間", "2日5時間後", "毎週月曜日"]),
        ("ru", ["2 дня 5 часов", "через 2 дня 5 часов", "по понедельникам"]),
        ("tr", ["2 gün 5 saat", "2 gün 5 saat sonra", "her Pazartesi"]),
    ] {
        let language = load(tag)?;
        let words = [
            language.format_span(span, &format)?,
            language.format_relative(span, &format)?,
            language.describe_rule(&rule)?,
        ];
        assert_eq!(words, expected);
    }
    Ok(())
}

#[test]
fn every_cue_keeps_its_name() -> Result {
    let parser = crate::english().with_overlay_file(fixture("cues.toml"))?;
    let unknown = parser.with_overlay("format = 1\n[cues]\nno_such_cue = false").unwrap_err();
    assert!(unknown.to_string().contains("no_such_cue"), "{unknown}");
    Ok(())
}
