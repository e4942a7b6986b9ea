//! `period TEXT`.

use std::io::Write;

use period_calendar::internal::error;
use period_parse::{
    DayChoice, Error, ErrorKind, Explanation, Language, Match, Period, Recurrence, Span, Unit,
    Value,
};
use time::{OffsetDateTime, PrimitiveDateTime};

use super::texts::{self, Layout};
use crate::args::Parse;
use crate::failure::Failure;
use crate::output::format::Format;
use crate::output::human;
use crate::output::json::{self, DEFAULT_OCCURRENCES, Detail, Explained, Found};
use crate::output::terminal::safe;
use crate::setup::{Setup, usage};

pub(crate) fn run(setup: &Setup, args: &Parse) -> Result<(), Failure> {
    if let Some(Format::Ics) = args.shown.format {
        let parser = setup.parser()?;
        let text = texts::whole(setup, &args.text, &parser)?;
        let title = args.summary.as_ref().unwrap_or(&text);
        let file = parser
            .parse(&text)
            .and_then(|period| calendar_file(&reduced(&period, args.day)?, title, parser.now()));
        return Ok(std::io::stdout()
            .write_all(file.map_err(|cause| Failure::text(&text, cause))?.as_bytes())?);
    }
    texts::answer_each(setup, &args.text, |parser, text, layout, out| {
        let explanation = args.explain.then(|| parser.explain(text)).transpose().map_err(usage)?;
        let outcome =
            parser.parse_any(text).and_then(|found| Ok((value_of(&found, args.day)?, found)));
        let refusal = outcome.as_ref().err().cloned();
        if setup.options.json {
            let detail = Detail {
                occurrences: shown_count(args),
                locale: texts::names_locale(setup, parser),
                said: args.explain,
            };
            let found = outcome.map(|(value, found)| Found::new(found, detail).with_value(value));
            json::write_reply(
                out,
                None,
                found,
                explanation.as_ref().map(|read| Explained::new(read, text)),
            )?;
        } else {
            let mut lines = match (&outcome, &args.shown.format) {
                (Ok((value, _)), Some(format)) => {
                    vec![format.value(value).map_err(|cause| Failure::text(text, cause))?]
                }
                (Ok((value, found)), None) => {
                    summary(value, found.language(), parser.now(), layout, shown_count(args))
                }
                (Err(_), _) => Vec::new(),
            };
            if let Some(explanation) = &explanation {
                lines.extend(explained(
                    explanation,
                    text,
                    outcome.as_ref().ok().map(|(value, _)| value),
                    layout,
                ));
            }
            if !lines.is_empty() {
                writeln!(out, "{}", lines.join(if layout == Layout::Line { "; " } else { "\n" }))?;
            }
        }
        refusal.map_or(Ok(()), |cause| Err(Failure::text(text, cause)))
    })
}

fn shown_count(args: &Parse) -> usize {
    args.occurrences.map_or(DEFAULT_OCCURRENCES, |count| count as usize)
}

fn value_of(found: &Match<'_>, day: Option<DayChoice>) -> Result<Value, Error> {
    match found.value() {
        Value::Period(period) => reduced(period, day).map(Value::Period),
        _ if day.is_some() => {
            Err(error(ErrorKind::WrongKind, "this is a duration, which has no days to choose from"))
        }
        other => Ok(other.clone()),
    }
}

fn reduced(period: &Period, day: Option<DayChoice>) -> Result<Period, Error> {
    day.map_or(Ok(period.clone()), |day| period.to_day(day))
}

fn summary(
    value: &Value,
    language: &Language,
    now: OffsetDateTime,
    layout: Layout,
    count: usize,
) -> Vec<String> {
    let mut lines = match value {
        Value::Period(period) if layout == Layout::Free && period.recurrence().is_some() => {
            let words = period
                .recurrence()
                .and_then(|recurrence| human::words(recurrence, language, now).ok());
            let mut lines: Vec<_> =
                words.map(|words| safe(&words).into_owned()).into_iter().collect();
            lines.extend(human::rules(period));
            let mut occurrences = period.occurrences();
            lines.extend(
                occurrences
                    .by_ref()
                    .take(count)
                    .map(|occurrence| format!("  {}", human::extent(&occurrence))),
            );
            lines.extend(occurrences.next().map(|_| "  …".to_owned()));
            lines
        }
        _ => vec![human::value(value)],
    };
    lines.extend(human::alternatives(value));
    lines
}

fn explained(
    explanation: &Explanation,
    text: &str,
    value: Option<&Value>,
    layout: Layout,
) -> Vec<String> {
    let mut lines = vec![format!("locale: {}", explanation.language())];
    let indent = if layout == Layout::Free { "  " } else { "" };
    lines.extend(explanation.words().map(|(span, meanings)| match meanings {
        [] => format!("{indent}{}: (unknown)", &text[span]),
        _ => format!("{indent}{}: {}", &text[span], meanings.join(" | ")),
    }));
    lines.extend(explanation.structure().map(|structure| format!("structure: {structure}")));
    let unindented = |line: &String| {
        if layout == Layout::Free { line.clone() } else { line.trim_start().to_owned() }
    };
    lines.extend(explanation.readings().iter().map(unindented));
    if let Some(Value::Period(period)) = value {
        let said: Vec<_> = period.said().iter().map(|field| field.name()).collect();
        lines.push(format!(
            "said: {}",
            if said.is_empty() { "no field".to_owned() } else { said.join(", ") }
        ));
    }
    lines.iter().map(|line| safe(line).into_owned()).collect()
}

fn calendar_file(period: &Period, summary: &str, now: OffsetDateTime) -> Result<String, Error> {
    match period.recurrence() {
        Some(recurrence) => recurrence.to_ics(summary, now),
        None => single_event(period)?.to_ics(summary, now),
    }
}

fn single_event(period: &Period) -> Result<Recurrence, Error> {
    let is_open = period.kind() == period_parse::Kind::Period && period.end().is_none();
    let start = period.local_start().filter(|_| !is_open).map(OffsetDateTime::truncate_to_second);
    let start = start.ok_or_else(|| {
        error(ErrorKind::Unsupported, "a calendar file cannot hold a range with an open side")
    })?;
    let event =
        Recurrence::builder(PrimitiveDateTime::new(start.date(), start.time()), period.zone())
            .date(start);
    match (human::whole_days(period), period.end()) {
        (Some((Some(first), Some(last))), _) => {
            event.whole_days().lasting(Span::of((last - first).whole_days() + 1, Unit::Day)?)
        }
        (_, Some(end)) => event.lasting(Span::of((end - start).whole_seconds(), Unit::Second)?),
        (_, None) => event,
    }
    .build()
}
