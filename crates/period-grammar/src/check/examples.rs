//! The `[examples]` table of a locale file, and its runner.

use std::collections::BTreeMap;

use period_calendar::internal::wall_to_unix;
use period_calendar::{Error, Zone};
use serde::Deserialize;
use time::OffsetDateTime;
use toml::Spanned;

use super::notation::{Expected, Notation, Wall};
use crate::{Context, LoadedLanguage, Problem, Settings, Source, Value};

/// Finding the line of each takes a pass over the file.
const MAX_FAILURES: usize = 1000;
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
    find: BTreeMap<String, Spanned<Vec<Match>>>,
}

/// The words that a search finds, alone or with their value.
#[derive(Deserialize)]
#[serde(untagged, expecting = "the words of a match, or a pair of those and their value")]
enum Match {
    Words(String),
    WithValue(String, Expected),
}

impl Match {
    fn words(&self) -> &str {
        let (Self::Words(words) | Self::WithValue(words, _)) = self;
        words
    }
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

    pub(super) fn failures(&self, language: &LoadedLanguage) -> Vec<Problem> {
        let region =
            language.tag().rsplit_once('-').and_then(|(_, last)| last.as_bytes().try_into().ok());
        let settings = Settings { zone: self.zone, region, ..Settings::default() };
        let context = Context { language, settings: &settings, now: self.now };

        let parsed = self.table.parse.iter().flat_map(|(text, expected)| {
            let actual = crate::parse(context, text);
            self.compare(text, expected.span().start, expected.get_ref(), actual)
        });
        let durations = self.table.duration.iter().flat_map(|(text, expected)| {
            let actual = crate::parse_duration(context, text)
                .map(|(span, grain)| Value::Duration(span, grain));
            self.compare(text, expected.span().start, expected.get_ref(), actual)
        });
        let found = (self.table.find.iter())
            .flat_map(|(text, expected)| self.compare_matches(context, text, expected));
        let mut failures: Vec<_> =
            parsed.chain(durations).chain(found).take(MAX_FAILURES).collect();
        failures.sort_by_key(|failure| failure.line);
        failures
    }

    fn compare_matches(
        &self,
        context: Context<'_>,
        text: &str,
        expected: &Spanned<Vec<Match>>,
    ) -> Option<Problem> {
        let (offset, expected) = (expected.span().start, expected.get_ref());
        let (found, values): (Vec<_>, Vec<_>) =
            crate::find(context, text).map(|(span, value)| (&text[span], value)).unzip();
        let words: Vec<_> = expected.iter().map(Match::words).collect();
        if found != words {
            return Some(
                self.source
                    .problem(offset, format!("{text:?} holds {found:?}, expected {words:?}")),
            );
        }
        expected.iter().zip(values).find_map(|(expected, actual)| match expected {
            Match::WithValue(words, value) => self.compare(words, offset, value, Ok(actual)),
            Match::Words(_) => None,
        })
    }

    fn compare(
        &self,
        text: &str,
        offset: usize,
        expected: &Expected,
        actual: Result<Value, Error>,
    ) -> Option<Problem> {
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
