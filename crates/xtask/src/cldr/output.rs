//! The `[output]` table: durations and relative wording. It has only what the file can read back.

use super::data::{Language, WEEKDAYS};
use super::offsets::{Counted, NUMBER, SYMBOLS, UNITS, WIDTHS, amounts, distances};
use super::trial::Trial;
use super::vocabulary::{Group, Vocabulary, Width, is_unspaced};
use super::{quoted, table};

const CATEGORIES: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

pub(super) fn tables(language: &Language<'_>, words: &Vocabulary, trial: &Trial) -> String {
    let mut text = table("output", if language.decimal == ',' { "decimal = \",\"\n" } else { "" });
    let amounts = amounts(language, false);
    // The row that each unit would otherwise take from a wider form.
    let mut inherited = UNITS.map(|_| None);
    for (name, _, width) in WIDTHS {
        let mut rows = String::new();
        for (unit, inherited) in UNITS.iter().zip(&mut inherited) {
            let forms: Vec<_> =
                amounts.iter().filter(|one| one.unit == *unit && one.width == width).collect();
            let own = forms
                .iter()
                .all(|form| trial.reads_amount(form))
                .then(|| row(unit, &forms, |text| text))
                .flatten();
            let symbol = SYMBOLS
                .iter()
                .find(|(_, own)| own == unit)
                .filter(|_| inherited.is_none() || forms.is_empty());
            let row = own.or(symbol.map(|(symbol, _)| format!("{unit} = \"{{n}} {symbol}\"\n")));
            if row.is_some() && row != *inherited {
                rows.extend(row.clone());
                *inherited = row;
            }
        }
        text += &table(&format!("output.{name}"), &rows);
    }
    text + &relative(language, words, trial) + &names(language)
}

/// A unit's line, with the categories that differ from `other`.
fn row(unit: &str, forms: &[&Counted], trim: impl Fn(&str) -> &str) -> Option<String> {
    let form = |category: &str| {
        forms.iter().find(|form| form.category == category).map(|form| trim(&form.pattern))
    };
    let written = |pattern: &str| quoted(&pattern.replace(NUMBER, "{n}"));
    let other = form("other").filter(|other| other.contains(NUMBER))?;
    let variants: Vec<_> = (CATEGORIES.iter())
        .filter_map(|category| {
            Some((category, form(category).filter(|own| *own != other || *category == "other")?))
        })
        .map(|(category, pattern)| format!("{category} = {}", written(pattern)))
        .collect();
    Some(match variants.len() {
        1 => format!("{unit} = {}\n", written(other)),
        _ => format!("{unit} = {{ {} }}\n", variants.join(", ")),
    })
}

fn relative(language: &Language<'_>, words: &Vocabulary, trial: &Trial) -> String {
    let (mut frames, mut sides) = (String::new(), String::new());
    for side in ["past", "future"] {
        let mut patterns = distances(language, side);
        patterns.retain(|one| one.width == Width::Wide);
        let unread = patterns.iter().filter(|one| !trial.reads_distance(one, side == "past"));
        let unread: Vec<_> = unread.map(|one| one.unit).collect();
        patterns.retain(|one| !unread.contains(&one.unit));
        let (before, after) = frame(&patterns);
        let rows = UNITS.iter().filter_map(|unit| {
            let forms: Vec<_> = patterns.iter().filter(|one| one.unit == *unit).collect();
            row(unit, &forms, |pattern| &pattern[before.len()..pattern.len() - after.len()])
        });
        let rows: String = rows.collect();
        if !rows.is_empty() {
            frames += &format!("{side} = {}\n", quoted(&format!("{before}{{span}}{after}")));
            sides += &table(&format!("output.{side}"), &rows);
        }
    }
    let now = words.spellings(Group::Named).find(|(meaning, ..)| *meaning == "now");
    frames.extend(now.map(|(_, word, _)| format!("now = {}\n", quoted(word))));
    table("output.relative", &frames) + &sides
}

/// The whole words that all the patterns begin and end with, which are said once round several amounts.
fn frame(patterns: &[Counted]) -> (&str, &str) {
    let Some(first) =
        patterns.iter().map(|one| one.pattern.as_str()).find(|pattern| pattern.contains(NUMBER))
    else {
        return ("", "");
    };
    let (head, tail) = first.split_once(NUMBER).unwrap_or_default();
    let cuts = |text: &'_ str| {
        (0..=text.len()).filter(|at| text.is_char_boundary(*at)).collect::<Vec<_>>()
    };
    let before = cuts(head).into_iter().rev().map(|at| &head[..at]).find(|start| {
        patterns.iter().all(|one| {
            one.pattern.strip_prefix(start).is_some_and(|rest| {
                start.ends_with(|c| c == ' ' || is_unspaced(c)) || rest.starts_with(NUMBER)
            })
        })
    });
    let before = before.unwrap_or_default();
    let after = cuts(tail).into_iter().map(|at| &tail[at..]).find(|end| {
        patterns.iter().all(|one| {
            one.pattern[before.len()..].strip_suffix(end).is_some_and(|rest| {
                end.starts_with(|c| c == ' ' || is_unspaced(c)) || rest.ends_with(NUMBER)
            })
        })
    });
    (before, after.unwrap_or_default())
}

/// The names for calendar grids.
fn names(language: &Language<'_>) -> String {
    let list = |form: &str, names: Option<Vec<String>>| {
        let names =
            names.map(|names| names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", "));
        names.map(|names| format!("{form} = [{names}]\n")).unwrap_or_default()
    };
    let days = |width: &str| {
        WEEKDAYS
            .iter()
            .map(|day| language.own(|data| &data.calendar["days"]["stand-alone"][width][&day[..3]]))
            .collect()
    };
    let months = (1..=12).map(|month: u8| {
        language.own(|data| &data.calendar["months"]["stand-alone"]["wide"][month.to_string()])
    });
    table("output.weekdays", &(list("plain", days("wide")) + &list("short", days("short"))))
        + &table("output.months", &list("plain", months.collect()))
}
