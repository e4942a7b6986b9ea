//! What `parse` and `find` give for a few thousand inputs, so that no change of a result goes unseen.
//!
//! Each file beside this one is named after its locale. A line at the margin is an input, and the indented lines
//! under it are its results. `UPDATE_SNAPSHOTS=1` writes them anew; read the difference before you commit it.
#![cfg(feature = "all-locales")]

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use period_parse::time::OffsetDateTime;
use period_parse::time::macros::datetime;
use period_parse::{Kind, Language, Match, Parser, Period, Value};

/// A Wednesday.
const NOW: OffsetDateTime = datetime!(2026-03-11 10:00 UTC);
const OCCURRENCES: usize = 3;

fn side(at: Option<OffsetDateTime>) -> String {
    let Some(at) = at else { return "..".to_owned() };
    let minute = format!("{}T{:02}:{:02}", at.date(), at.hour(), at.minute());
    match (at.hour(), at.minute(), at.second(), at.nanosecond()) {
        (0, 0, 0, 0) => at.date().to_string(),
        (_, _, 0, 0) => minute,
        (_, _, second, 0) => format!("{minute}:{second:02}"),
        (_, _, second, nanos) => format!("{minute}:{second:02}.{nanos:09}"),
    }
}

fn extent(period: &Period) -> String {
    match period.kind() {
        Kind::Instant => side(period.start()),
        Kind::Recurrence => {
            let first: Vec<_> =
                period.occurrences().take(OCCURRENCES).map(|o| extent(&o)).collect();
            let rule = period.recurrence().and_then(|recurrence| recurrence.rule());
            format!(
                "{} [{}]",
                rule.map_or("rules".to_owned(), ToString::to_string),
                first.join(" ")
            )
        }
        _ => format!("{}/{}", side(period.start()), side(period.end())),
    }
}

fn value(found: &Match<'_>) -> String {
    match found.value() {
        Value::Period(period) => {
            let others = period.alternatives().iter();
            let others = others.map(|o| format!(" | {} {}", o.reason().name(), extent(o.value())));
            format!("{} {}{}", extent(period), period.grain().name(), others.collect::<String>())
        }
        Value::Duration(span) => format!("{span:#}"),
        other => format!("{other:?}"),
    }
}

fn results(parser: &Parser, text: &str) -> String {
    let whole = parser.parse_any(text);
    let whole = whole.map_or_else(|error| format!("error {}", error.kind().name()), |m| value(&m));
    let mut lines = format!("  parse {whole}\n");
    for found in parser.find(text) {
        let found_value = value(&found);
        let shown = if found_value == whole { "the same" } else { &found_value };
        let words =
            if found.text() == text { String::new() } else { format!("`{}` ", found.text()) };
        writeln!(lines, "  find {words}{shown}").unwrap();
    }
    lines
}

#[test]
fn results_are_as_recorded() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let (mut inputs, mut changes) = (0, String::new());
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        let Some(tag) = name.strip_suffix(".txt") else { continue };
        let parser = Parser::new(Language::negotiate(tag).unwrap()).with_now(NOW);
        let (recorded, mut written) = (fs::read_to_string(&path).unwrap(), String::new());
        let lines: Vec<_> = recorded.lines().collect();
        for entry in lines.chunk_by(|_, next| next.starts_with("  ")) {
            let text = entry[0];
            writeln!(written, "{text}").unwrap();
            if text.is_empty() || text.starts_with("# ") {
                continue;
            }
            let actual = results(&parser, text);
            if !actual.lines().eq(entry[1..].iter().copied()) {
                let before = entry[1..].join("\n");
                write!(changes, "{name}: {text}\nrecorded\n{before}\nnow\n{actual}\n").unwrap();
            }
            inputs += 1;
            written += &actual;
        }
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, written).unwrap();
            changes.clear();
        }
    }
    assert!(inputs > 3000, "only {inputs} inputs were read");
    assert!(changes.is_empty(), "{changes}");
}
