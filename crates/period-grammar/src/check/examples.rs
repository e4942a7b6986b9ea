//! The `[examples]` table of a locale file, and its runner.

use std::collections::BTreeMap;

use period_calendar::internal::wall_to_unix;
use period_calendar::{Error, Zone};
use serde::Deserialize;
use time::OffsetDateTime;
use toml::Spanned;

use super::notation::{Expected, Notation, Wall};
use crate::{Context, Lexicon, Problem, Settings, Source, Value};

const DEFAULT_NOW: &str = "2025-03-05T10:00:00";

#[derive(Deserialize)]
struct File {
    #[serde(default)]
    examples: Table,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Table {
    now: Option<Spanned<String>>,
    zone: Option<Spanned<String>>,
    parse: BTreeMap<String, Spanned<Expected>>,
    duration: BTreeMap<String, Spanned<Expected>>,
    find: BTreeMap<String, Spanned<Vec<String>>>,
}

pub(super) struct Examples<'a> {
    source: &'a Source,
    table: Table,
    zone: Zone,
    now: OffsetDateTime,
}

impl<'a> Examples<'a> {
    pub(super) fn read(source: &'a Source) -> Result<Self, Problem> {
        let file: File = toml::from_str(&source.text).map_err(|cause| {
            source.problem(cause.span().map_or(0, |span| span.start), cause.message())
        })?;
        let table = file.examples;
        let zone = table.zone.as_ref().map_or(Ok(Zone::UTC), |name| {
            Zone::named(name.get_ref())
                .map_err(|cause| source.problem(name.span().start, cause.to_string()))
        })?;
        let (offset, text) =
            table.now.as_ref().map_or((0, DEFAULT_NOW), |now| (now.span().start, now.get_ref()));
        let now = Wall::read(text)
            .and_then(|wall| {
                OffsetDateTime::from_unix_timestamp(wall_to_unix(zone, wall.seconds).first).ok()
            })
            .ok_or_else(|| {
                source.problem(offset, format!("`now` must be a wall time such as {DEFAULT_NOW:?}"))
            })?;
        Ok(Self { source, table, zone, now })
    }

    pub(super) fn count(&self) -> usize {
        self.table.parse.len() + self.table.duration.len() + self.table.find.len()
    }

    pub(super) fn failures(&self, lexicon: &Lexicon) -> Vec<Problem> {
        let region =
            lexicon.tag().rsplit_once('-').and_then(|(_, last)| last.as_bytes().try_into().ok());
        let settings = Settings { zone: self.zone, region, ..Settings::default() };
        let context = Context { lexicon, settings: &settings, now: self.now };

        let mut failures = Vec::new();
        for (text, expected) in &self.table.parse {
            failures.extend(self.compare(text, expected, crate::parse(context, text)));
        }
        for (text, expected) in &self.table.duration {
            let actual = crate::parse_duration(context, text)
                .map(|(span, grain)| Value::Duration(span, grain));
            failures.extend(self.compare(text, expected, actual));
        }
        for (text, expected) in &self.table.find {
            let found: Vec<_> = crate::find(context, text).map(|(span, _)| &text[span]).collect();
            if found != *expected.get_ref() {
                let message =
                    format!("{text:?} holds {found:?}, expected {:?}", expected.get_ref());
                failures.push(self.source.problem(expected.span().start, message));
            }
        }
        failures.sort_by_key(|failure| failure.line);
        failures
    }

    fn compare(
        &self,
        text: &str,
        expected: &Spanned<Expected>,
        actual: Result<Value, Error>,
    ) -> Option<Problem> {
        let (offset, expected) = (expected.span().start, expected.get_ref());
        let notation = Notation { zone: self.zone };
        let message = match notation.agrees(expected, &actual) {
            Ok(true) => return None,
            Ok(false) => {
                format!("{text:?} is {}, expected {expected}", notation.write(&actual, expected))
            }
            Err(fault) => format!("{fault}; {text:?} is {}", notation.write(&actual, expected)),
        };
        Some(self.source.problem(offset, message))
    }
}
