//! The notation for words in a locale file: `stem{endings}`, `(this|that)`, `_` for what a marker marks,
//! optional abbreviation dots, and a closing `?` for a weak word.

use std::collections::BTreeMap;

use super::budget::{Budget, Cost};
use super::meaning::{Sense, attachment};
use crate::text::is_unspaced;

const MAX_FORMS: usize = 2000;
const MAX_CHARS: usize = 200;
/// What a spelling costs besides its bytes.
const OVERHEAD: usize = 16;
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

/// Takes a form, and may refuse it.
pub(super) type Found<'a> = dyn FnMut(Form<'_>, &mut Budget) -> Result<(), String> + 'a;

/// Calls `found` with each form that `pattern` stands for.
pub(super) fn expand(
    pattern: &str,
    endings: &Endings<'_>,
    budget: &mut Budget,
    found: &mut Found<'_>,
) -> Result<(), String> {
    if pattern.chars().count() > MAX_CHARS {
        return Err(format!("a word is over the limit of {MAX_CHARS} characters"));
    }
    let (body, weak) = match pattern.strip_suffix('?') {
        Some(body) if !body.ends_with('\\') => (body, Sense::WEAK),
        _ => (pattern, 0),
    };
    let mut emit = |spelling: &str, budget: &mut Budget| {
        let forms = place(spelling, weak).map_err(|cause| format!("`{pattern}` {cause}"))?;
        forms.into_iter().flatten().try_for_each(|form| found(form, budget))
    };
    if !body.contains(['\\', '(', ')', '|', '{', '_', '.']) {
        return emit(body, budget);
    }
    let mut chars = body.chars();
    match sequence(&mut chars, endings, budget)? {
        (spellings, None) => spellings.iter().try_for_each(|spelling| emit(spelling, budget)),
        (_, Some(stray)) => Err(format!("`{pattern}` has a `{stray}` outside brackets")),
    }
}

/// The spellings up to the end, or up to a `|` or `)`, which is returned.
fn sequence(
    chars: &mut std::str::Chars<'_>,
    endings: &Endings<'_>,
    budget: &mut Budget,
) -> Result<(Vec<String>, Option<char>), String> {
    let mut spellings = vec![String::new()];
    while let Some(next) = chars.next() {
        let literal = match next {
            '|' | ')' => return Ok((spellings, Some(next))),
            '(' => {
                spellings = product(&spellings, &choices(chars, endings, budget)?, budget)?;
                continue;
            }
            '{' => {
                let (name, rest) = chars.as_str().split_once('}').ok_or("a `{` is not closed")?;
                let set =
                    endings.get(name).ok_or_else(|| format!("no set `{name}` under [endings]"))?;
                spellings = product(&spellings, set, budget)?;
                *chars = rest.chars();
                continue;
            }
            '.' if spellings
                .iter()
                .all(|spelling| spelling.ends_with(|c: char| c != SLOT && c != ' ')) =>
            {
                spellings = product(&spellings, &[String::new(), ".".to_owned()], budget)?;
                continue;
            }
            '\\' => chars.next().ok_or("a `\\` ends the word")?,
            '_' => SLOT,
            other => other,
        };
        budget.spend(Cost::Spelling, spellings.len() * literal.len_utf8())?;
        spellings.iter_mut().for_each(|spelling| spelling.push(literal));
    }
    Ok((spellings, None))
}

fn choices(
    chars: &mut std::str::Chars<'_>,
    endings: &Endings<'_>,
    budget: &mut Budget,
) -> Result<Vec<String>, String> {
    let mut all = Vec::new();
    loop {
        let (spellings, closer) = sequence(chars, endings, budget)?;
        all.extend(spellings);
        if closer.ok_or("a `(` is not closed")? == ')' {
            return Ok(all);
        }
    }
}

fn product(
    stems: &[String],
    endings: &[String],
    budget: &mut Budget,
) -> Result<Vec<String>, String> {
    if stems.len() * endings.len() > MAX_FORMS {
        return Err(format!("a word is over the limit of {MAX_FORMS} forms"));
    }
    if endings.iter().any(|ending| ending.len() > 4 * MAX_CHARS) {
        return Err(format!("an ending is over the limit of {MAX_CHARS} characters"));
    }
    let bytes = |all: &[String]| all.iter().map(String::len).sum::<usize>();
    let written = endings.len().saturating_mul(bytes(stems) + OVERHEAD * stems.len());
    budget.spend(
        Cost::Spelling,
        written.saturating_add(stems.len() * bytes(endings) + endings.len()),
    )?;
    Ok(stems
        .iter()
        .flat_map(|stem| endings.iter().map(move |ending| [stem.as_str(), ending].concat()))
        .collect())
}

/// Works out from the slots on which side a spelling stands and what it must touch.
fn place<'a>(spelling: &'a str, weak: u8) -> Result<[Option<Form<'a>>; 2], &'static str> {
    let touches = |edge: Option<char>| edge.is_some_and(|c| c != ' ' && !is_unspaced(c));
    let form = |text: &'a str, flags: u8, slot_left: bool, slot_right: bool| {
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
        Ok(Some(Form { text: text.trim(), flags: flags | weak, attachment }))
    };
    let mut pieces = spelling.split(SLOT);
    match (pieces.next().unwrap_or_default(), pieces.next(), pieces.next(), pieces.next()) {
        (word, None, ..) => Ok([form(word, Sense::EITHER_SIDE, false, false)?, None]),
        (word, Some(""), None, _) => Ok([form(word, Sense::BEFORE, false, true)?, None]),
        ("", Some(word), None, _) => Ok([form(word, Sense::AFTER, true, false)?, None]),
        ("", Some(word), Some(""), None) => Ok([form(word, Sense::EITHER_SIDE, true, true)?, None]),
        (left, Some(right), None, _) => {
            Ok([form(left, Sense::OPENS, false, true)?, form(right, Sense::CLOSES, true, false)?])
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
        let mut keep = |form: Form<'_>, _: &mut Budget| {
            all.push((form.text.to_owned(), form.flags, form.attachment));
            Ok(())
        };
        expand(pattern, &Endings::from([("set", &set[..])]), &mut Budget::default(), &mut keep)?;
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
