//! `period batch`: one reply for each request, in JSON Lines.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{self, Write};
use std::str::FromStr;
use std::sync::{PoisonError, RwLock};

use period_parse::{Error, ErrorKind, Language, Parser, Zone};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::texts::STANDARD_INPUT;
use crate::failure::Failure;
use crate::input::Lines;
use crate::ordered;
use crate::output::json::{
    self, DEFAULT_OCCURRENCES, Detail, Each, Explained, Fault, Found, Refusal, Reply,
};
use crate::setup::{DEFAULT_LOCALE, Setup, set, usage, values};

const MAX_OCCURRENCES: u64 = 100_000;
/// How many values of `locale` keep their parsers.
const MAX_PARSERS: usize = 1024;
const MAX_LOCALE_BYTES: usize = 1024;
const INVALID_REQUEST: &str = "invalid_request";

pub(crate) fn run(setup: Setup) -> Result<(), Failure> {
    let server = Server { setup, ..Server::default() };
    let setup = &server.setup;
    // A fault in the options is wrong usage, not a fault of each request.
    setup.now(setup.options.tz.unwrap_or_default())?;
    let parser = server.parser(None, false).map_err(usage)?;
    let lines = Lines::new(setup.decoder(io::stdin(), STANDARD_INPUT, &parser));
    Ok(ordered::run(lines, |block, sink| {
        // Requests mostly share their locale, and then need not share a lock.
        let mut recent = None;
        block.lines().try_for_each(|(_, line)| match line {
            Ok(line) if line.trim().is_empty() => Ok(()),
            Ok(line) => server.reply_with(line, &mut recent, sink),
            Err(message) => refuse(sink, None, Fault::new(ErrorKind::Limit.name(), message)),
        })
    })?)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a JSON object such as {\"text\":\"tomorrow\"}")]
struct Request<'a> {
    #[serde(borrow, default, deserialize_with = "any_json")]
    id: Option<&'a RawValue>,
    #[serde(borrow)]
    text: Cow<'a, str>,
    mode: Option<Mode>,
    locale: Option<String>,
    now: Option<String>,
    tz: Option<String>,
    occurrences: Option<u64>,
    prefer: Option<String>,
    strict: Option<bool>,
    dialect: Option<String>,
    bare_unit: Option<String>,
    date_order: Option<String>,
    week_start: Option<String>,
    year_pivot: Option<i32>,
    base_date: Option<String>,
    mean_lengths: Option<bool>,
    explain: Option<bool>,
}

/// What can be saved of a request that is refused as a whole.
#[derive(Deserialize)]
struct Identified<'a> {
    #[serde(borrow, default, deserialize_with = "any_json")]
    id: Option<&'a RawValue>,
}

/// Keeps a `null` too, which `Option` would drop.
fn any_json<'de, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(deserializer).map(Some)
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Mode {
    #[default]
    Parse,
    Find,
    Duration,
}

/// A request's `locale`, and whether it searches.
type ParserKey = (Option<String>, bool);

/// Answers requests. The command's options are their defaults.
#[derive(Default)]
pub struct Server {
    setup: Setup,
    parsers: RwLock<HashMap<ParserKey, Parser>>,
}

impl Server {
    /// Writes the reply to one request line.
    pub fn reply(&self, line: &str, out: &mut impl Write) -> io::Result<()> {
        self.reply_with(line, &mut None, out)
    }

    fn reply_with(
        &self,
        line: &str,
        recent: &mut Option<(ParserKey, Parser)>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        // Serde would also take the fields from an array.
        if !line.trim_start().starts_with('{') {
            return refuse(
                out,
                None,
                Fault::new(
                    INVALID_REQUEST,
                    "a request is a JSON object such as {\"text\":\"tomorrow\"}",
                ),
            );
        }
        let request: Request<'_> = match serde_json::from_str(line) {
            Ok(request) => request,
            Err(cause) => {
                let id = serde_json::from_str::<Identified<'_>>(line)
                    .ok()
                    .and_then(|request| request.id);
                let message: String = cause
                    .to_string()
                    .replace(" at line 1 column ", " at byte ")
                    .chars()
                    .take(500)
                    .collect();
                return refuse(out, id, Fault::new(INVALID_REQUEST, message));
            }
        };
        match self.prepare(&request, recent) {
            Ok(parser) => answer(&parser, &request, out),
            Err(fault) => refuse(out, request.id, fault),
        }
    }

    fn prepare(
        &self,
        request: &Request<'_>,
        recent: &mut Option<(ParserKey, Parser)>,
    ) -> Result<Parser, Fault> {
        let limit = |message| Err(Fault::new(ErrorKind::Limit.name(), message));
        if request.occurrences > Some(MAX_OCCURRENCES) {
            return limit("occurrences: the limit is 100,000");
        }
        if request.locale.as_ref().is_some_and(|locale| locale.len() > MAX_LOCALE_BYTES) {
            return limit("locale: the limit is 1 KiB");
        }
        let key = (request.locale.clone(), request.mode == Some(Mode::Find));
        let mut parser = match recent {
            Some((own, parser)) if *own == key => parser.clone(),
            _ => {
                let parser = self
                    .parser(key.0.as_deref(), key.1)
                    .map_err(|cause| field_fault("locale", &cause))?;
                recent.insert((key, parser)).1.clone()
            }
        };

        let zone: Zone = named("tz", &request.tz)?.or(self.setup.options.tz).unwrap_or_default();
        let now = read("now", &request.now, |text| values::moment(text, zone))?;
        let now = now.or_else(|| self.setup.now(zone).ok());
        parser = set(parser.with_zone(zone), now, Parser::with_now);
        parser = set(parser, named("prefer", &request.prefer)?, Parser::with_prefer);
        parser = set(parser, request.strict, Parser::with_strict);
        parser = set(parser, named("dialect", &request.dialect)?, Parser::with_dialect);
        parser = set(parser, named("bare_unit", &request.bare_unit)?, Parser::with_bare_unit);
        parser = set(parser, named("date_order", &request.date_order)?, Parser::with_date_order);
        parser = set(
            parser,
            read("week_start", &request.week_start, values::weekday)?,
            Parser::with_week_start,
        );
        parser = set(parser, request.year_pivot, Parser::with_year_pivot);
        parser = set(
            parser,
            read("base_date", &request.base_date, values::date)?,
            Parser::with_base_date,
        );
        Ok(set(parser, request.mean_lengths, Parser::with_mean_lengths))
    }

    fn parser(&self, locale: Option<&str>, searches: bool) -> Result<Parser, Error> {
        let key = (locale.map(str::to_owned), searches);
        if let Some(parser) = self.parsers.read().unwrap_or_else(PoisonError::into_inner).get(&key)
        {
            return Ok(parser.clone());
        }
        let requested = locale.or(self.setup.options.locale.as_deref()).unwrap_or(DEFAULT_LOCALE);
        let languages: Vec<Language> = self.setup.languages(requested, DEFAULT_LOCALE, searches)?;
        let parser = self.setup.configure(languages)?;
        let mut parsers = self.parsers.write().unwrap_or_else(PoisonError::into_inner);
        if parsers.len() == MAX_PARSERS {
            parsers.clear();
        }
        parsers.insert(key, parser.clone());
        Ok(parser)
    }
}

fn answer(parser: &Parser, request: &Request<'_>, out: &mut impl Write) -> io::Result<()> {
    let (id, text, explains) = (request.id, &*request.text, request.explain == Some(true));
    let detail = Detail {
        occurrences: request.occurrences.map_or(DEFAULT_OCCURRENCES, |count| count as usize),
        locale: parser.languages().nth(1).is_some(),
        said: explains,
    };
    let outcome = match request.mode.unwrap_or_default() {
        Mode::Parse => parser.parse_any(text),
        Mode::Duration => parser.match_duration(text),
        Mode::Find => {
            if let Err(cause) = parser.try_find("") {
                return refuse(out, id, Fault::from(&cause));
            }
            let matches = Each(|| parser.find(text).map(|found| Found::new(found, detail)));
            return json::write_line(out, &Reply { id, matches, explanation: None });
        }
    };
    let explanation = explains.then(|| parser.explain(text).ok()).flatten();
    let explained = explanation.as_ref().map(|explanation| Explained::new(explanation, text));
    json::write_reply(out, id, outcome.map(|found| Found::new(found, detail)), explained)
}

fn refuse(out: &mut impl Write, id: Option<&RawValue>, error: Fault) -> io::Result<()> {
    json::write_line(out, &Refusal { id, error, explanation: None })
}

/// A span counts bytes of `text`, so the fault of another field has none.
fn field_fault(field: &str, cause: &Error) -> Fault {
    let is_specific = matches!(field, "locale" | "tz");
    Fault::new(
        if is_specific { cause.kind().name() } else { INVALID_REQUEST },
        format!("{field}: {cause}"),
    )
}

fn named<T: FromStr<Err = Error>>(field: &str, name: &Option<String>) -> Result<Option<T>, Fault> {
    name.as_deref().map(str::parse).transpose().map_err(|cause| field_fault(field, &cause))
}

fn read<T, E: std::fmt::Display>(
    field: &str,
    text: &Option<String>,
    read: impl Fn(&str) -> Result<T, E>,
) -> Result<Option<T>, Fault> {
    text.as_deref()
        .map(read)
        .transpose()
        .map_err(|cause| Fault::new(INVALID_REQUEST, format!("{field}: {cause}")))
}
