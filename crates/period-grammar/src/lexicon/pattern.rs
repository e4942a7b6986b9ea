//! The notation for words in a locale file: `stem{endings}`, `(this|that)`, `_` for what a marker marks,
//! optional abbreviation dots, and a closing `?` for a weak word.

use std::collections::BTreeMap;

use super::meaning::{Sense, attachment};
use crate::text::is_unspaced;

const MAX_FORMS: usize = 2000;
const MAX_CHARS: usize = 200;
/// Stands for an unescaped `_` while a pattern is expanded.
const SLOT: char = '\0';

pub(super) type Endings<'a> = BTreeMap<&'a str, &'a [String]>;

/// One spelling, and where it may stand.
#[derive(Debug, PartialEq)]
pub(super) struct Form<'a> {
    pub(super) text: &'a str,
    pub(super) flags: u8,
    pub(super) attachment: u8,
}

/// Calls `found` with each form that `pattern` stands for.
pub(super) fn expand(
    pattern: &str,
    endings: &Endings<'_>,
    found: &mut dyn FnMut(Form<'_>),
) -> Result<(), String> {
    if pattern.chars().count() > MAX_CHARS {
        return Err(format!("a word is over the limit of {MAX_CHARS} characters"));
    }
    let (body, weak) = match pattern.strip_suffix('?') {
        Some(body) if !body.ends_with('\\') => (body, Sense::WEAK),
        _ => (pattern, 0),
    };
    let mut emit = |spelling: &str| {
        place(spelling, weak, found).map_err(|cause| format!("`{pattern}` {cause}"))
    };
    if !body.contains(['\\', '(', ')', '|', '{', '_', '.']) {
        return emit(body);
    }
    let mut chars = body.chars();
    match sequence(&mut chars, endings)? {
        (spellings, None) => spellings.iter().try_for_each(|spelling| emit(spelling)),
        (_, Some(stray)) => Err(format!("`{pattern}` has a `{stray}` outside brackets")),
    }
}

/// The spellings up to the end, or up to a `|` or `)`, which is returned.
fn sequence(
    chars: &mut std::str::Chars<'_>,
    endings: &Endings<'_>,
) -> Result<(Vec<String>, Option<char>), String> {
    let mut spellings = vec![String::new()];
    while let Some(next) = chars.next() {
        let literal = match next {
            '|' | ')' => return Ok((spellings, Some(next))),
            '(' => {
                spellings = product(&spellings, &choices(chars, endings)?)?;
                continue;
            }
            '{' => {
                let (name, rest) = chars.as_str().split_once('}').ok_or("a `{` is not closed")?;
                let set =
                    endings.get(name).ok_or_else(|| format!("no set `{name}` under [endings]"))?;
                spellings = product(&spellings, set)?;
                *chars = rest.chars();
                continue;
            }
            '.' if spellings
                .iter()
                .all(|spelling| spelling.ends_with(|c: char| c != SLOT && c != ' ')) =>
            {
                spellings = product(&spellings, &[String::new(), ".".to_owned()])?;
                continue;
            }
            '\\' => chars.next().ok_or("a `\\` ends the word")?,
            '_' => SLOT,
            other => other,
        };
        spellings.iter_mut().for_each(|spelling| spelling.push(literal));
    }
    Ok((spellings, None))
}

fn choices(chars: &mut std::str::Chars<'_>, endings: &Endings<'_>) -> Result<Vec<String>, String> {
    let mut all = Vec::new();
    loop {
        let (spellings, closer) = sequence(chars, endings)?;
        all.extend(spellings);
        if closer.ok_or("a `(` is not closed")? == ')' {
            return Ok(all);
        }
    }
}

fn product(stems: &[String], endings: &[String]) -> Result<Vec<String>, String> {
    if stems.len() * endings.len() > MAX_FORMS {
        return Err(format!("a word is over the limit of {MAX_FORMS} forms"));
    }
    if endings.iter().any(|ending| ending.len() > 4 * MAX_CHARS) {
        return Err(format!("an ending is over the limit of {MAX_CHARS} characters"));
    }
    Ok(stems
        .iter()
        .flat_map(|stem| endings.iter().map(move |ending| [stem.as_str(), ending].concat()))
        .collect())
}

/// Works out from the slots on which side a spelling stands and what it must touch.
fn place(spelling: &str, weak: u8, found: &mut dyn FnMut(Form<'_>)) -> Result<(), &'static str> {
    let touches = |edge: Option<char>| edge.is_some_and(|c| c != ' ' && !is_unspaced(c));
    let mut emit = |text: &str, flags: u8, slot_left: bool, slot_right: bool| {
        let attachment = match (
            slot_left && touches(text.chars().next()),
            slot_right && touches(text.chars().last()),
        ) {
            (false, false) => attachment::FREE,
            (true, false) => attachment::SUFFIX,
            (false, true) => attachment::PREFIX,
            (true, true) => attachment::INFIX,
        };
        if text.trim().is_empty() {
            return Err("has an empty form");
        }
        found(Form { text: text.trim(), flags: flags | weak, attachment });
        Ok(())
    };
    let mut pieces = spelling.split(SLOT);
    match (pieces.next().unwrap_or_default(), pieces.next(), pieces.next(), pieces.next()) {
        (word, None, ..) => emit(word, Sense::EITHER_SIDE, false, false),
        (word, Some(""), None, _) => emit(word, Sense::BEFORE, false, true),
        ("", Some(word), None, _) => emit(word, Sense::AFTER, true, false),
        ("", Some(word), Some(""), None) => emit(word, Sense::EITHER_SIDE, true, true),
        (left, Some(right), None, _) => {
            emit(left, Sense::OPENS, false, true)?;
            emit(right, Sense::CLOSES, true, false)
        }
        _ => Err("has too many `_`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forms(pattern: &str) -> Result<Vec<(String, u8, u8)>, String> {
        let set = ["x".to_owned(), "y".to_owned()];
        let mut all = Vec::new();
        let mut keep =
            |form: Form<'_>| all.push((form.text.to_owned(), form.flags, form.attachment));
        expand(pattern, &Endings::from([("set", &set[..])]), &mut keep)?;
        Ok(all)
    }

    #[test]
    fn choices_endings_and_dots_multiply() {
        let texts: Vec<_> = forms("(a|b){set}.").unwrap().into_iter().map(|form| form.0).collect();
        assert_eq!(texts, ["ax", "ax.", "ay", "ay.", "bx", "bx.", "by", "by."]);
    }

    #[test]
    fn slots_give_side_and_attachment() {
        assert_eq!(forms("_.").unwrap(), [(".".into(), Sense::AFTER, attachment::SUFFIX)]);
        assert_eq!(
            forms("a _?").unwrap(),
            [("a".into(), Sense::BEFORE | Sense::WEAK, attachment::FREE)]
        );
        assert_eq!(
            forms("a_ b").unwrap(),
            [
                ("a".into(), Sense::OPENS, attachment::PREFIX),
                ("b".into(), Sense::CLOSES, attachment::FREE)
            ]
        );
    }

    #[test]
    fn broken_patterns_are_refused() {
        for pattern in ["(a", "a)", "a{none}", "a{set", "", "_", "a_b_c", &"(a|b)".repeat(12)] {
            assert!(forms(pattern).is_err(), "{pattern}");
        }
    }
}
