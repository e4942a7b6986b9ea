//! The replies of `period batch` and `--json`. They are written as they are computed, so size costs no memory.

use std::io::{self, Write};
use std::ops::Range;

use period_parse::{Error, Explanation, Kind, Match, Period, Span, Value};
use serde::ser::{Error as _, SerializeMap};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::format::{Timestamp, decimal};
use super::terminal::is_unsafe;

pub(crate) const DEFAULT_OCCURRENCES: usize = 5;

/// Writes a value and ends the line.
pub(crate) fn write_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    write(out, value)?;
    out.write_all(b"\n")
}

pub(crate) fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Escaping))?)
}

/// Also escapes the characters that JSON allows but a terminal acts on.
struct Escaping;

impl serde_json::ser::Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|character| match character {
            // In raw JSON a tab is white space.
            _ if is_unsafe(character) && character != '\t' => {
                write!(out, "\\u{:04x}", u32::from(character))
            }
            _ => write!(out, "{character}"),
        })
    }

    fn write_raw_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        self.write_string_fragment(out, fragment)
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// An array of what an iterator yields.
pub(crate) struct Each<F>(pub(crate) F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Each<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
pub(crate) struct Reply<'a, M> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) id: Option<&'a RawValue>,
    pub(crate) matches: M,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) explanation: Option<Explained<'a>>,
}

#[derive(Serialize)]
pub(crate) struct Refusal<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) id: Option<&'a RawValue>,
    pub(crate) error: Fault,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) explanation: Option<Explained<'a>>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Fault {
    kind: &'static str,
    span: Option<[usize; 2]>,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    suggestion: Option<String>,
}

impl Fault {
    /// A fault that lies outside the text.
    pub(crate) fn new(kind: &'static str, message: impl Into<String>) -> Self {
        Self { kind, span: None, message: message.into(), suggestion: None }
    }
}

impl From<&Error> for Fault {
    fn from(cause: &Error) -> Self {
        let (span, suggestion) = (cause.span().map(pair), cause.suggestion().map(str::to_owned));
        Self { span, suggestion, ..Self::new(cause.kind().name(), cause.to_string()) }
    }
}

fn pair(span: Range<usize>) -> [usize; 2] {
    [span.start, span.end]
}

/// How much of a match to write.
#[derive(Clone, Copy)]
pub(crate) struct Detail {
    pub(crate) occurrences: usize,
    /// Name the locale that matched.
    pub(crate) locale: bool,
    /// List the fields that the text stated.
    pub(crate) said: bool,
}

/// A match. Its value may have been changed since, and its span may count from the start of a file.
pub(crate) struct Found<'a> {
    text: &'a str,
    pub(crate) span: [u64; 2],
    value: Value,
    grain: &'static str,
    locale: &'a str,
    detail: Detail,
}

impl<'a> Found<'a> {
    pub(crate) fn new(found: Match<'a>, detail: Detail) -> Self {
        let (text, grain, locale) = (found.text(), found.grain().name(), found.language().tag());
        Self {
            text,
            span: pair(found.span()).map(|byte| byte as u64),
            grain,
            locale,
            detail,
            value: found.into_value(),
        }
    }

    pub(crate) fn with_value(self, value: Value) -> Self {
        Self { value, ..self }
    }
}

impl Serialize for Found<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("text", self.text)?;
        map.serialize_entry("span", &self.span)?;
        if self.detail.locale {
            map.serialize_entry("locale", self.locale)?;
        }
        match &self.value {
            Value::Period(period) => reading_fields(&mut map, period, self.detail)?,
            Value::Duration(span) => duration_fields(&mut map, *span, self.grain)?,
            _ => return Err(S::Error::custom("a value of an unknown kind")),
        }
        map.end()
    }
}

fn duration_fields<M: SerializeMap>(map: &mut M, span: Span, grain: &str) -> Result<(), M::Error> {
    let seconds = RawValue::from_string(decimal(span.fixed_nanoseconds(), 1_000_000_000))
        .map_err(M::Error::custom)?;
    map.serialize_entry("kind", "duration")?;
    map.serialize_entry("grain", grain)?;
    map.serialize_entry("seconds", &seconds)?;
    map.serialize_entry("iso", &format!("{span:#}"))?;
    map.serialize_entry("alternatives", &[(); 0][..])
}

fn reading_fields<M: SerializeMap>(
    map: &mut M,
    period: &Period,
    detail: Detail,
) -> Result<(), M::Error> {
    period_fields(map, period, detail.occurrences)?;
    if detail.said {
        map.serialize_entry("said", &Each(|| period.said().iter().map(|field| field.name())))?;
    }
    let others = || {
        period.alternatives().iter().map(|other| Valued {
            period: other.value(),
            occurrences: detail.occurrences,
            reason: Some(other.reason().name()),
        })
    };
    map.serialize_entry("alternatives", &Each(others))
}

fn period_fields<M: SerializeMap>(
    map: &mut M,
    period: &Period,
    occurrences: usize,
) -> Result<(), M::Error> {
    map.serialize_entry("kind", period.kind().name())?;
    map.serialize_entry("grain", period.grain().name())?;
    bound_fields(map, period, true)?;
    let Some(recurrence) = period.recurrence() else { return Ok(()) };
    map.serialize_entry("rrule", &recurrence.rule().map(ToString::to_string))?;
    if recurrence.rule().is_none() || !recurrence.is_plain() {
        map.serialize_entry("ical", &recurrence.to_string())?;
    }
    let listed = || {
        period.occurrences().take(occurrences).map(|period| Bounds { period, with_local: false })
    };
    map.serialize_entry("occurrences", &Each(listed))
}

fn bound_fields<M: SerializeMap>(
    map: &mut M,
    period: &Period,
    with_local: bool,
) -> Result<(), M::Error> {
    // An instant has no end, whereas that of an open period is null.
    let has_end = period.kind() == Kind::Period || period.end().is_some();
    map.serialize_entry("start", &period.start().map(Timestamp::utc))?;
    if has_end {
        map.serialize_entry("end", &period.end().map(Timestamp::utc))?;
    }
    if with_local {
        map.serialize_entry("local_start", &period.local_start().map(Timestamp::local))?;
    }
    if with_local && has_end {
        map.serialize_entry("local_end", &period.local_end().map(Timestamp::local))?;
    }
    Ok(())
}

/// The value fields of a period, without text.
pub(crate) struct Valued<'a> {
    pub(crate) period: &'a Period,
    pub(crate) occurrences: usize,
    pub(crate) reason: Option<&'static str>,
}

impl Serialize for Valued<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        period_fields(&mut map, self.period, self.occurrences)?;
        if let Some(reason) = self.reason {
            map.serialize_entry("reason", reason)?;
        }
        map.end()
    }
}

/// The start and end alone.
pub(crate) struct Bounds {
    pub(crate) period: Period,
    pub(crate) with_local: bool,
}

impl Serialize for Bounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        bound_fields(&mut map, &self.period, self.with_local)?;
        map.end()
    }
}

#[derive(Serialize)]
pub(crate) struct Explained<'a> {
    locale: &'a str,
    words: Vec<Word<'a>>,
    structure: Option<&'a str>,
    readings: &'a [String],
}

#[derive(Serialize)]
struct Word<'a> {
    text: &'a str,
    span: [usize; 2],
    meanings: &'a [String],
}

impl<'a> Explained<'a> {
    pub(crate) fn new(explanation: &'a Explanation, text: &'a str) -> Self {
        let word = |(span, meanings): (Range<usize>, _)| Word {
            text: &text[span.clone()],
            span: pair(span),
            meanings,
        };
        let words = explanation.words().map(word).collect();
        Self {
            locale: explanation.language().tag(),
            words,
            structure: explanation.structure(),
            readings: explanation.readings(),
        }
    }
}

/// The reply for one whole text.
pub(crate) fn write_reply(
    out: &mut impl Write,
    id: Option<&RawValue>,
    outcome: Result<Found<'_>, Error>,
    explanation: Option<Explained<'_>>,
) -> io::Result<()> {
    match outcome {
        Ok(found) => write_line(out, &Reply { id, matches: [found], explanation }),
        Err(cause) => write_line(out, &Refusal { id, error: Fault::from(&cause), explanation }),
    }
}
