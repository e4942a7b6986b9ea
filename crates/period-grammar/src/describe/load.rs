//! Reads and checks the `[output]` tables of a locale file and its ancestors.

use std::collections::BTreeMap;

use time::Weekday;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::pattern::{Case, PLAIN, Pattern, Template};
use super::plural::PluralRules;
use super::schema::{self, Selector, Shape};
use super::{Entry, GENDER, Output};
use crate::lexicon::{MAX_PROBLEMS, Problem, Source};

struct Located<'a> {
    entry: Entry,
    source: &'a Source,
    offset: usize,
}

#[derive(Default)]
struct Loader<'a> {
    entries: BTreeMap<String, Located<'a>>,
    problems: Vec<Problem>,
}

/// `sources` holds the locale's own file first, then its ancestors.
pub(super) fn load(sources: &[Source]) -> Result<Output, Vec<Problem>> {
    let mut loader = Loader::default();
    for source in sources.iter().rev() {
        loader.read_file(source);
    }
    loader.check_forms();
    let language = loader.plural_language();
    if !loader.problems.is_empty() {
        return Err(loader.problems);
    }
    Ok(Output {
        tag: sources.first().map_or_else(String::new, |source| source.tag.to_string()),
        entries: loader.entries.into_iter().map(|(key, located)| (key, located.entry)).collect(),
        cardinal: PluralRules::cardinal(&language),
        ordinal: PluralRules::ordinal(&language),
        week_start: Weekday::Monday,
    })
}

impl<'a> Loader<'a> {
    fn read_file(&mut self, source: &'a Source) {
        match DeTable::parse(&source.text) {
            Ok(file) => {
                if let Some(output) = file.get_ref().get("output") {
                    self.read_table(source, "", output);
                }
            }
            Err(error) => {
                self.problems.push(
                    source.problem(error.span().map_or(0, |span| span.start), error.message()),
                );
            }
        }
    }

    fn read_table(&mut self, source: &'a Source, table: &str, value: &Spanned<DeValue<'_>>) {
        let prefix = if table.is_empty() { String::new() } else { format!("{table}.") };
        let Some(members) = value.get_ref().as_table() else {
            let name = format!("output.{table}");
            let message = format!("{} must be a table", name.trim_end_matches('.'));
            return self.problems.push(source.problem(value.span().start, message));
        };
        for (key, value) in members {
            if self.problems.len() >= MAX_PROBLEMS {
                return;
            }
            let (offset, key) = (key.span().start, key.get_ref().as_ref());
            if table.is_empty() && schema::TABLES.contains(&key) {
                self.read_table(source, key, value);
                continue;
            }
            match read_entry(table, key, value.get_ref()) {
                Ok(entry) => drop(
                    self.entries
                        .insert(format!("{prefix}{key}"), Located { entry, source, offset }),
                ),
                Err(fault) => self
                    .problems
                    .push(source.problem(offset, format!("output.{prefix}{key}: {fault}"))),
            }
        }
    }

    /// Forms may come from an ancestor, so they are looked for once every file is read.
    fn check_forms(&mut self) {
        // A faulty form is not stored; its users would only repeat the problem.
        if !self.problems.is_empty() {
            return;
        }
        let by_gender = self.entries.contains_key(GENDER);
        for (key, located) in &self.entries {
            let mut needed: Vec<String> = match &located.entry {
                Entry::Names(forms) if key == GENDER => {
                    forms.iter().map(|form| format!("ordinals.{form}")).collect()
                }
                Entry::Pattern(pattern) => {
                    (pattern.0.iter().flat_map(|(_, template)| template.slots()))
                        .filter(|slot| {
                            !(by_gender
                                && key == "rule.nth_weekday"
                                && slot.name == "nth"
                                && slot.form.is_none())
                        })
                        .filter_map(|slot| {
                            Some(format!(
                                "{}.{}",
                                schema::forms_of(&slot.name)?,
                                slot.form.as_deref().unwrap_or(PLAIN)
                            ))
                        })
                        .collect()
                }
                _ => continue,
            };
            needed.sort();
            needed.dedup();
            for form in needed
                .iter()
                .filter(|form| !self.entries.contains_key(*form) || *form == schema::DATE_TIME)
                .take(MAX_PROBLEMS.saturating_sub(self.problems.len()))
            {
                let message = format!("output.{key}: there is no form output.{form}");
                self.problems.push(located.source.problem(located.offset, message));
            }
        }
    }

    /// `plurals`, or else the language of the file that names the units.
    fn plural_language(&mut self) -> String {
        if let Some(Located { entry: Entry::Text(tag), source, offset }) =
            self.entries.get("plurals")
        {
            if !is_language_tag(tag) {
                let message = format!("output.plurals: \"{tag}\" is not a language tag");
                self.problems.push(source.problem(*offset, message));
            }
            return tag.clone();
        }
        let units = self
            .entries
            .iter()
            .find(|(key, _)| ["long.day", "long.hour", "past.day"].contains(&key.as_str()));
        let tag = units.and_then(|(_, located)| located.source.tag.rsplit('/').next());
        tag.unwrap_or_default().to_owned()
    }
}

fn is_language_tag(tag: &str) -> bool {
    let is_subtag = |part: &str| {
        (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let language = tag.split('-').next().unwrap_or_default();
    (2..=3).contains(&language.len())
        && language.bytes().all(|byte| byte.is_ascii_alphabetic())
        && tag.split('-').all(is_subtag)
}

fn read_entry(table: &str, key: &str, value: &DeValue<'_>) -> Result<Entry, String> {
    let shape = schema::shape(table, key).ok_or_else(|| match schema::nearest_key(table, key) {
        Some(known) => format!("unknown key; did you mean `{known}`?"),
        None => "unknown key".to_owned(),
    })?;
    match shape {
        Shape::Text => Ok(Entry::Text(value.as_str().ok_or("expected a string")?.to_owned())),
        Shape::Names(count) => value
            .as_array()
            .filter(|names| names.len() == count)
            .and_then(|names| {
                names.iter().map(|name| name.get_ref().as_str().map(str::to_owned)).collect()
            })
            .map(Entry::Names)
            .ok_or_else(|| format!("expected a list of {count} strings")),
        Shape::Pattern(selector, required) => {
            let slots = Slots {
                selector,
                required,
                counting: schema::selector_slots(table, key, selector),
            };
            slots.read_pattern(value).map(Entry::Pattern)
        }
    }
}

/// What the variants of one pattern may and must hold.
struct Slots {
    selector: Selector,
    required: &'static [&'static str],
    counting: &'static [&'static str],
}

impl Slots {
    fn read_pattern(&self, value: &DeValue<'_>) -> Result<Pattern, String> {
        match value {
            DeValue::String(text) if text.is_empty() => Ok(Pattern::default()),
            DeValue::String(text) => Ok(Pattern(vec![self.read_variant(Case::OTHER, text)?])),
            DeValue::Table(variants) if self.selector != Selector::Nothing => {
                let variants = variants.iter().map(|(name, text)| {
                    let name = name.get_ref();
                    let case =
                        Case::named(name).filter(|case| self.allows(*case)).ok_or_else(|| {
                            format!("`{name}` is not a variant that this pattern can have")
                        })?;
                    self.read_variant(
                        case,
                        text.get_ref()
                            .as_str()
                            .ok_or_else(|| format!("`{name}` must be a string"))?,
                    )
                });
                variants.collect::<Result<_, _>>().map(Pattern)
            }
            _ if self.selector == Selector::Nothing => Err("expected a string".to_owned()),
            _ => Err("expected a string or a table of variants".to_owned()),
        }
    }

    fn allows(&self, case: Case) -> bool {
        match case {
            Case::Exactly(_) | Case::OTHER => true,
            Case::Plural(_) => self.selector != Selector::Hour,
            Case::FromEnd => self.selector == Selector::Ordinal,
            Case::Am | Case::Pm => self.selector == Selector::Hour,
        }
    }

    fn read_variant(&self, case: Case, text: &str) -> Result<(Case, Template), String> {
        let template = Template::parse(text)?;
        let known = || self.required.iter().chain(self.counting);
        for slot in template.slots() {
            if !known().any(|name| *name == slot.name) {
                let known: Vec<_> = known().map(|name| format!("{{{name}}}")).collect();
                let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
                return Err(format!(
                    "unknown placeholder {{{}}}; this pattern takes {known}",
                    slot.name
                ));
            }
            if slot.form.is_some() && schema::forms_of(&slot.name).is_none() {
                return Err(format!("the placeholder {{{}}} has no forms", slot.name));
            }
        }
        // A pattern that leaves something out would describe another value.
        let shows_number = match (self.selector, case) {
            (Selector::Hour, _) => true,
            (Selector::Nothing, _) | (_, Case::Exactly(_)) => false,
            (Selector::Amount, _) => case == Case::OTHER,
            _ => true,
        };
        let lacks_number = shows_number && !self.counting.iter().any(|name| template.has(name));
        let missing = self.required.iter().find(|name| !template.has(name));
        match missing.or(self.counting.first().filter(|_| lacks_number)) {
            Some(name) => Err(format!("\"{text}\" lacks the placeholder {{{name}}}")),
            None => Ok((case, template)),
        }
    }
}
