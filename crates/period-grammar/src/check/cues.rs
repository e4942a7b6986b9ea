//! Each cue's example has its value, and would have another without the cue.

use period_calendar::{Error, Zone};
use time::macros::datetime;

use super::notation::{Expected, Notation};
use crate::grammar::EXAMPLES;
use crate::testing::load;
use crate::{Context, LoadedLanguage, Settings, Value};

fn written(value: &Result<Value, Error>) -> String {
    let Ok(found) = value else { return "error".to_owned() };
    let shown =
        Notation { zone: Zone::UTC }.write(value, &Expected::One(String::new())).replace('"', "");
    let is_close =
        |other: &period_calendar::Alternative| other.reason() == period_calendar::Reason::Grouping;
    match found {
        Value::Period(period) if period.alternatives().iter().any(is_close) => {
            shown + " or another reading"
        }
        _ => shown.replace('[', "from ").replace(']', ""),
    }
}

fn result(language: &LoadedLanguage, text: &str, is_search: bool) -> String {
    let context =
        Context { language, settings: &Settings::default(), now: datetime!(2026-03-11 10:00 UTC) };
    if !is_search {
        return written(&crate::parse(context, text));
    }
    let matches = crate::find(context, text)
        .map(|(span, value)| format!("[{}] {}", &text[span], written(&Ok(value))));
    let matches: Vec<_> = matches.collect();
    if matches.is_empty() { "[]".to_owned() } else { matches.join("; ") }
}

#[test]
fn each_example_shows_its_cue() {
    let (mut languages, mut faults) = (std::collections::BTreeMap::new(), Vec::new());
    for (index, &[name, tag, text, expected]) in EXAMPLES.iter().enumerate() {
        let language = languages.entry(tag).or_insert_with(|| load(tag));
        let is_search = expected.starts_with('[');
        let actual = result(language, text, is_search);
        if actual != expected {
            faults.push(format!("{name}: {text:?} is {actual:?}"));
        }
        let weight = language.weights.0[index].take();
        if result(language, text, is_search) == actual {
            faults.push(format!("{name}: {text:?} does not depend on it"));
        }
        language.weights.0[index] = weight;
    }
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}
