//! What a file's `[output]` writes must read back to the same value.

use period_calendar::internal::stamps;
use period_calendar::{Error, ErrorKind, Recurrence, Span, Unit, Zone};
use time::macros::datetime;

use crate::describe::{Output, SpanFormat, Style};
use crate::{Context, LoadedLanguage, Problem, Settings, Value};

/// Numbers of every plural category.
const COUNTS: [i64; 7] = [1, 2, 3, 5, 11, 21, 100];
const COMPARED_OCCURRENCES: usize = 20;

/// At least one rule for each key of `[output.rule]`. `@` stands for the time of the start.
const RULES: &str = "
    DAILY  DAILY;INTERVAL=2  DAILY;INTERVAL=5@  DAILY;INTERVAL=21  WEEKLY  WEEKLY;INTERVAL=3  MONTHLY  MONTHLY;INTERVAL=2
    YEARLY  YEARLY;INTERVAL=5;BYMONTH=4;BYMONTHDAY=1  HOURLY@  HOURLY;INTERVAL=2@  MINUTELY;INTERVAL=15@  SECONDLY;INTERVAL=30@
    WEEKLY;BYDAY=MO  WEEKLY;BYDAY=SU@  WEEKLY;BYDAY=TU,TH  WEEKLY;BYDAY=WE,FR,SA@  WEEKLY;BYDAY=MO,TU,WE,TH,FR@
    WEEKLY;INTERVAL=2;BYDAY=FR  WEEKLY;INTERVAL=3;BYDAY=WE,SU@  WEEKLY;BYDAY=TU;BYMONTH=7,8
    MONTHLY;BYMONTHDAY=1  MONTHLY;BYMONTHDAY=1,15@  MONTHLY;INTERVAL=3;BYMONTHDAY=22  MONTHLY;BYMONTHDAY=-1  MONTHLY;BYMONTHDAY=-2
    MONTHLY;BYDAY=-1FR  MONTHLY;BYDAY=2TU@  MONTHLY;BYDAY=1MO,3MO  MONTHLY;BYDAY=-2SU  MONTHLY;INTERVAL=2;BYDAY=4WE
    MONTHLY;BYDAY=FR;BYMONTHDAY=13  MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1  MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1@
    MONTHLY;BYDAY=1SA;BYMONTH=1,2,3,4,5,6,7,9,10,11,12  YEARLY;BYYEARDAY=2  YEARLY;BYYEARDAY=100@  YEARLY;BYYEARDAY=-1  YEARLY;BYDAY=20MO
    YEARLY;BYMONTH=11;BYDAY=4TH  YEARLY;BYMONTH=3,10;BYDAY=-1SU  YEARLY;BYMONTH=7;BYMONTHDAY=4@  YEARLY;BYMONTH=1,7;BYMONTHDAY=2
    YEARLY;BYWEEKNO=20;BYDAY=MO  DAILY;BYHOUR=0;BYMINUTE=0@  DAILY;BYHOUR=1,12;BYMINUTE=0@  DAILY;BYHOUR=8,13,21;BYMINUTE=30@
    DAILY;BYHOUR=9,10,11;BYMINUTE=0,20,40@  HOURLY;BYDAY=MO,TU,WE,TH,FR@  DAILY;COUNT=1  DAILY;COUNT=2  WEEKLY;BYDAY=TH;COUNT=5@
    MONTHLY;BYMONTHDAY=9;COUNT=21  WEEKLY;BYDAY=MO;UNTIL=20300630  DAILY;UNTIL=20300508T235959Z@
    WEEKLY;BYDAY=TU@+DURATION:PT2H  DAILY+EXDATE;VALUE=DATE:20300506,20300509  DAILY+EXRULE:FREQ=MONTHLY;BYMONTHDAY=10
    WEEKLY;BYDAY=MO@+RRULE:FREQ=WEEKLY;BYDAY=SU;BYHOUR=10;BYMINUTE=0";

/// The wordings that read back to something else. What the file has no wording for is not tried.
pub(super) fn failures(language: &LoadedLanguage, output: &Output) -> Vec<Problem> {
    let settings = Settings::default();
    let context = Context { language, settings: &settings, now: datetime!(2030-04-01 0:00 UTC) };
    let spans = Unit::ALL
        .iter()
        .flat_map(|&unit| COUNTS.map(|count| Span::of(count, unit).map(|span| (span, unit))));
    let mut messages: Vec<_> = spans
        .flatten()
        .flat_map(|(span, unit)| span_failures(context, output, span, unit))
        .collect();
    messages
        .extend(RULES.split_whitespace().filter_map(|rule| rule_failure(context, output, rule)));
    let source = &language.sources()[0];
    let offset = source.text.find("\n[output").map_or(0, |at| at + 1);
    messages.into_iter().map(|message| source.problem(offset, message)).collect()
}

fn complaint(text: &str, meant: &str, read: Result<String, Error>) -> String {
    format!(
        "[output] writes {text:?} for {meant}, which {}",
        read.map_or_else(
            |error| format!("is refused: {error}"),
            |value| format!("reads as {value}")
        )
    )
}

fn span_failures(context: Context<'_>, output: &Output, span: Span, unit: Unit) -> Vec<String> {
    let format = |style| SpanFormat::new(style).with_units([unit]);
    let mut failures = Vec::new();
    for text in [Style::Long, Style::Short, Style::Narrow]
        .into_iter()
        .filter_map(|style| output.span(span, &format(style)).ok())
    {
        match crate::parse_duration(context, &text) {
            Ok((read, _)) if read == span => {}
            read => failures.push(complaint(
                &text,
                &span.to_string(),
                read.map(|(read, _)| read.to_string()),
            )),
        }
    }
    for span in [span, -span] {
        let (Ok(text), Ok(meant)) =
            (output.relative(span, &format(Style::Long)), span.add_to(context.now, Zone::UTC))
        else {
            continue;
        };
        match crate::parse(context, &text) {
            Ok(Value::Period(read)) if read.start() == Some(meant) && read.end().is_none() => {}
            read => failures.push(complaint(&text, &format!("{span} from now"), read.map(shown))),
        }
    }
    failures.dedup();
    failures
}

fn shown(value: Value) -> String {
    match value {
        Value::Duration(span, _) => span.to_string(),
        Value::Period(period) => match period.recurrence() {
            Some(recurrence) => {
                recurrence.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
            }
            None => format!("{:?} to {:?}", period.start(), period.end()),
        },
    }
}

fn rule_failure(context: Context<'_>, output: &Output, rule: &str) -> Option<String> {
    let start =
        if rule.contains('@') { "DTSTART:20300501T171500Z" } else { "DTSTART;VALUE=DATE:20300501" };
    let lines = format!("{start}\nRRULE:FREQ={}", rule.replace('@', "").replace('+', "\n"));
    let recurrence: Recurrence = lines.parse().expect("the sample rules are valid");
    let meant = lines.replace('\n', " ");
    let text = match output.recurrence(&recurrence) {
        Ok(text) => text,
        Err(error) if error.kind() == ErrorKind::Unsupported => return None,
        Err(error) => return Some(format!("[output] cannot write {meant}: {error}")),
    };
    let first = |recurrence: &Recurrence| {
        recurrence.iter().take(COMPARED_OCCURRENCES).map(|one| stamps(&one)).collect::<Vec<_>>()
    };
    match crate::parse(context, &text) {
        Ok(Value::Period(read)) if read.recurrence().map(first) == Some(first(&recurrence)) => None,
        read => Some(complaint(&text, &meant, read.map(shown))),
    }
}
