//! `period duration`: a length of time, converted or in words.

use std::io::Write;

use period_parse::{Error, Language, Rounding, Span, SpanFormat, Unit, Value};

use super::texts;
use crate::args::{Duration, Wording};
use crate::failure::Failure;
use crate::output::format::decimal;
use crate::output::json::{self, Detail, Found};
use crate::output::terminal::safe;
use crate::setup::{Setup, set};

pub(crate) fn run(setup: &Setup, args: &Duration) -> Result<(), Failure> {
    let target = args
        .wording
        .to_locale
        .as_deref()
        .map(|tag| setup.language("--to-locale", tag))
        .transpose()?;
    texts::answer_each(setup, &args.text, |parser, text, _, out| {
        let found = parser.match_duration(text).map_err(|cause| Failure::text(text, cause))?;
        if setup.options.json {
            let detail =
                Detail { occurrences: 0, locale: texts::names_locale(setup, parser), said: false };
            return Ok(json::write_reply(out, None, Ok(Found::new(found, detail)), None)?);
        }
        let Value::Duration(span) = *found.value() else {
            unreachable!("a duration was asked for")
        };
        let answer = match args.total_in {
            Some(unit) => total(span, unit),
            None => words(span, target.as_ref().unwrap_or(found.language()), &args.wording),
        };
        Ok(writeln!(out, "{}", safe(&answer.map_err(|cause| Failure::text(text, cause))?))?)
    })
}

fn total(span: Span, unit: Unit) -> Result<String, Error> {
    let one = Span::of(1, unit)?;
    // Twelve months of 30 days would fall short of a year.
    let months = |span: Span| {
        Some(span.years() * 12 + span.months())
            .filter(|_| (span.days(), span.nanoseconds()) == (0, 0))
    };
    Ok(match months(span).zip(months(one)) {
        Some((count, per_unit)) => decimal(count.into(), per_unit.unsigned_abs().into()),
        None => decimal(span.fixed_nanoseconds(), one.fixed_nanoseconds().unsigned_abs()),
    })
}

fn words(span: Span, language: &Language, wording: &Wording) -> Result<String, Error> {
    let mut format = wording.style.map_or_else(SpanFormat::default, SpanFormat::new);
    format = set(format, wording.largest, SpanFormat::with_largest);
    format = set(format, wording.smallest, SpanFormat::with_smallest);
    format = set(format, wording.max_parts.map(Into::into), SpanFormat::with_max_parts);
    format = set(format, wording.round.then_some(Rounding::Nearest), SpanFormat::with_rounding);
    if wording.relative {
        language.format_relative(span, &format)
    } else {
        language.format_span(span, &format)
    }
}
