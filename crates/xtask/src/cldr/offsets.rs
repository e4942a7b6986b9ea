//! The words of lengths and of times counted from now: units, "ago" and "in", "yesterday" and "next week".

use std::collections::{BTreeMap, BTreeSet};

use super::data::{Language, members, text, tidy};
use super::steps;
use super::vocabulary::{Group, SLOT, Vocabulary, Width, is_unspaced, key};

pub(super) const NUMBER: &str = "{0}";
/// The longest first.
pub(super) const UNITS: [&str; 14] = [
    "century",
    "decade",
    "year",
    "quarter",
    "month",
    "fortnight",
    "week",
    "day",
    "hour",
    "minute",
    "second",
    "millisecond",
    "microsecond",
    "nanosecond",
];
/// CLDR's name for each width in its units, the ending of its date fields, and ours.
pub(super) const WIDTHS: [(&str, &str, Width); 3] = [
    ("long", "", Width::Wide),
    ("short", "-short", Width::Short),
    ("narrow", "-narrow", Width::Narrow),
];
/// The symbols that every locale reads, and that a language's abbreviations must leave alone.
pub(super) const SYMBOLS: [(&str, &str); 8] = [
    ("ns", "nanosecond"),
    ("μs", "microsecond"),
    ("ms", "millisecond"),
    ("s", "second"),
    ("min", "minute"),
    ("m", "minute"),
    ("h", "hour"),
    ("d", "day"),
];

/// One of CLDR's patterns for a number of a unit.
pub(super) struct Counted {
    pub(super) unit: &'static str,
    pub(super) width: Width,
    pub(super) category: String,
    pub(super) pattern: String,
}

impl Counted {
    fn new(unit: &'static str, width: Width, key: &str, pattern: &str) -> Option<Self> {
        let category = key.split_once("-count-")?.1.to_owned();
        // Hebrew repeats in brackets a number that it has said in the word.
        Some(Self { unit, width, category, pattern: tidy(&pattern.replace("({0})", "")) })
    }

    /// The number that a pattern stands for without showing it, as a dual does.
    pub(super) fn implied(&self) -> Option<u32> {
        let count =
            ["zero", "one", "two"].iter().position(|category| *category == self.category)?;
        (!self.pattern.contains(NUMBER)).then_some(count as u32)
    }

    /// The name of the unit, if it stands on one side of the number.
    pub(super) fn name(&self) -> Option<&str> {
        let name =
            self.pattern.strip_prefix(NUMBER).or_else(|| self.pattern.strip_suffix(NUMBER))?;
        Some(name.trim())
    }
}

/// The language's own patterns for amounts, with or without those of the oblique cases.
pub(super) fn amounts(language: &Language<'_>, with_cases: bool) -> Vec<Counted> {
    let mut all = Vec::new();
    for (table, _, width) in WIDTHS {
        for unit in UNITS {
            let name = format!("duration-{unit}");
            let stand_in = &language.root.units[table][&name]["unitPattern-count-other"];
            let patterns = members(&language.data.units[table][&name]).filter(|(key, pattern)| {
                (with_cases || key.starts_with("unitPattern")) && *pattern != stand_in
            });
            all.extend(
                patterns.filter_map(|(key, pattern)| Counted::new(unit, width, key, text(pattern))),
            );
        }
    }
    all
}

/// The language's own patterns for `past` or `future`.
pub(super) fn distances(language: &Language<'_>, side: &str) -> Vec<Counted> {
    let mut all = Vec::new();
    for (_, ending, width) in WIDTHS {
        for unit in UNITS {
            let patterns = members(
                &language.data.fields[format!("{unit}{ending}")]
                    [format!("relativeTime-type-{side}")],
            );
            all.extend(
                patterns.filter_map(|(key, pattern)| Counted::new(unit, width, key, text(pattern))),
            );
        }
    }
    all.retain(|one| !one.pattern.starts_with(['+', '-', '−', '–']));
    all
}

pub(super) fn add_words(language: &Language<'_>, words: &mut Vocabulary) {
    for amount in amounts(language, true) {
        words.has_number_after_unit |= amount.pattern.ends_with(NUMBER);
        match (amount.implied(), amount.name()) {
            (Some(count), _) => words.add(
                Group::Counts,
                &format!("{count} {}", amount.unit),
                &amount.pattern,
                amount.width,
            ),
            (_, Some(name)) => add_unit(words, amount.unit, name, amount.width),
            _ => {}
        }
    }
    for (_, ending, width) in &WIDTHS[..2] {
        for unit in UNITS {
            let name = language.own(|data| &data.fields[format!("{unit}{ending}")]["displayName"]);
            add_unit(words, unit, &name.unwrap_or_default(), (*width).max(Width::Short));
        }
    }
    steps::add_phrases(language, words);
    // A case that CLDR uses alone for "in three days" means that, rather than three days.
    let plain: Vec<_> =
        amounts(language, false).iter().filter_map(Counted::name).map(key).collect();
    for one in distances(language, "future") {
        if let Some(name) = one.name().map(key).filter(|name| !plain.contains(name)) {
            words.remove(Group::Units, |known| key(known) == name);
        }
    }
    let names: Vec<_> = words
        .spellings(Group::Units)
        .map(|(unit, name, _)| (unit.to_owned(), name.to_owned()))
        .collect();
    for (side, meaning) in [("past", "ago"), ("future", "in")] {
        add_distances(&distances(language, side), meaning, &names, words);
    }
    add_singulars(language, words);
}

/// In "a week ago" most languages say no number, so the form that goes with 1 also stands for it.
fn add_singulars(language: &Language<'_>, words: &mut Vocabulary) {
    let all =
        [amounts(language, false), distances(language, "past"), distances(language, "future")];
    let mut found = Vec::new();
    for (unit, name, _) in words.spellings(Group::Units).filter(|(.., width)| *width == Width::Wide)
    {
        let is_singular = |one: &Counted| {
            one.unit == unit
                && one.category == "one"
                && one.pattern.split(' ').any(|word| word == name)
        };
        if all.iter().flatten().any(is_singular) {
            found.push((format!("1 {unit}"), name.to_owned()));
        }
    }
    for (meaning, name) in found {
        if words.meaning(Group::Counts, &name).is_none() {
            words.add(Group::Singulars, &meaning, &name, Width::Wide);
        }
    }
}

fn add_unit(words: &mut Vocabulary, unit: &str, name: &str, width: Width) {
    match SYMBOLS.iter().find(|(symbol, _)| *symbol == key(name)) {
        Some((_, own)) if *own == unit && !name.ends_with('.') => {}
        // Only its dot tells this abbreviation from the symbol.
        Some((_, own)) if *own != unit => {
            if let (Some(letters), false) = (name.strip_suffix('.'), width == Width::Narrow) {
                words.add_pattern(Group::Units, unit, format!("{letters}\\.?"));
            }
        }
        _ => words.add(Group::Units, unit, name, width),
    }
}

/// `names` holds each unit's names.
fn add_distances(
    patterns: &[Counted],
    meaning: &str,
    names: &[(String, String)],
    words: &mut Vocabulary,
) {
    let split: Vec<_> = patterns.iter().map(|one| (one, Words::of(one, names))).collect();
    let mut units_by_word: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (one, parts) in split.iter().filter(|(one, _)| one.implied().is_none()) {
        parts.all().for_each(|word| _ = units_by_word.entry(word).or_default().insert(one.unit));
    }
    let in_names =
        |word: &str| names.iter().any(|(_, name)| name.split(' ').any(|own| key(own) == key(word)));
    let is_marker = |word: &str| {
        units_by_word.get(word).is_some_and(|units| units.len() >= 3) && !in_names(word)
    };
    for (one, parts) in &split {
        let Some((before, after)) =
            one.pattern.split_once(NUMBER).map(|(before, after)| (before.trim(), after.trim()))
        else {
            let name = parts.all().filter(|word| !is_marker(word)).collect::<Vec<_>>().join(" ");
            if let Some(count) = one.implied() {
                let whole = format!("{count} {} {meaning}", one.unit);
                words.add(Group::Offsets, &whole, &one.pattern, one.width);
                if name != one.pattern {
                    words.add(Group::Counts, &format!("{count} {}", one.unit), &name, one.width);
                }
            }
            continue;
        };
        // A word that holds the direction itself, or that would be taken for "last year", has the whole meaning.
        let marker = parts.marker(&is_marker);
        let whole = match (before, after) {
            ("", phrase) => Some((format!("{} {meaning}", one.unit), phrase)),
            (phrase, "") => Some((format!("{meaning} {}", one.unit), phrase)),
            _ => None,
        };
        if let Some((meanings, phrase)) = whole {
            let is_unit = names.iter().any(|(_, name)| key(name) == key(phrase));
            if !is_unit && (marker.is_none() || words.meaning(Group::Named, phrase).is_some()) {
                words.add(Group::Offsets, &meanings, phrase, one.width);
            }
        }
        if let Some((marker, name)) = marker {
            words.has_number_after_unit |= before.ends_with(name);
            words.add(Group::Sides, meaning, &marker, Width::Wide);
            add_unit(words, one.unit, name, one.width);
        }
    }
}

/// A pattern cut into words, the number among them.
struct Words<'a> {
    pattern: &'a str,
    spans: Vec<(usize, usize)>,
    /// Where a known name of the unit stands.
    name: Option<(usize, usize)>,
}

impl<'a> Words<'a> {
    fn of(counted: &'a Counted, names: &[(String, String)]) -> Self {
        let pattern = counted.pattern.as_str();
        let number = pattern.find(NUMBER).map(|start| (start, start + NUMBER.len()));
        let is_edge =
            |c: Option<char>| c.is_none_or(|c| matches!(c, ' ' | '{' | '}') || is_unspaced(c));
        let by_the_number = |&(start, end): &(usize, usize)| {
            let gap =
                number.and_then(|(from, to)| pattern.get(to..start).or(pattern.get(end..from)));
            gap.is_some_and(|gap| gap.trim().is_empty())
                && is_edge(pattern[..start].chars().last())
                && is_edge(pattern[end..].chars().next())
        };
        let own = names.iter().filter(|(unit, _)| unit == counted.unit);
        let places = own.flat_map(|(_, name)| {
            pattern.match_indices(name.as_str()).map(|(at, name)| (at, at + name.len()))
        });
        let name = places.filter(by_the_number).max_by_key(|(start, end)| end - start);
        let mut cuts: BTreeSet<_> =
            pattern.match_indices(' ').flat_map(|(at, _)| [at, at + 1]).collect();
        cuts.extend(
            number
                .into_iter()
                .chain(name)
                .flat_map(|(start, end)| [start, end])
                .chain([0, pattern.len()]),
        );
        let spans = cuts.iter().zip(cuts.iter().skip(1)).map(|(start, end)| (*start, *end));
        Self {
            pattern,
            spans: spans.filter(|(start, end)| &pattern[*start..*end] != " ").collect(),
            name,
        }
    }

    fn all(&self) -> impl Iterator<Item = &'a str> {
        self.spans.iter().map(|(start, end)| &self.pattern[*start..*end])
    }

    /// The marker that stands round the amount, and the name of the unit.
    fn marker(&self, is_marker: &dyn Fn(&str) -> bool) -> Option<(String, &'a str)> {
        let is_inside =
            |&&(start, end): &&(usize, usize)| match (&self.pattern[start..end], self.name) {
                (NUMBER, _) => true,
                (_, Some((from, to))) => from <= start && end <= to,
                (word, None) => !is_marker(word),
            };
        let (start, end) =
            (self.spans.iter().find(is_inside)?.0, self.spans.iter().rfind(is_inside)?.1);
        let amount = &self.pattern[start..end];
        let name = amount.strip_prefix(NUMBER).or_else(|| amount.strip_suffix(NUMBER))?.trim();
        let marker = format!("{}{SLOT}{}", &self.pattern[..start], &self.pattern[end..]);
        (!name.is_empty() && marker.contains(char::is_alphabetic)).then_some((marker, name))
    }
}
