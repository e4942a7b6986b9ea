//! Number words, ordinals, and the endings of ordinals in digits.

use std::collections::BTreeSet;

use super::data::{Language, tidy};
use super::spellout::Rules;
use super::vocabulary::{Group, SLOT, Vocabulary, Width, key};

/// Rule sets for years, cheques and the like.
const SPECIAL: [&str; 3] = ["year", "financial", "verbose"];
const PLURAL_CATEGORIES: usize = 6;

pub(super) fn add_words(language: &Language<'_>, words: &mut Vocabulary) {
    let rules = Rules { sets: &language.spellout["SpelloutRules"], form: 0 };
    let keys = |groups: &[Group]| -> BTreeSet<String> {
        groups
            .iter()
            .flat_map(|group| words.spellings(*group))
            .map(|(_, word, _)| key(word))
            .collect()
    };
    let units = keys(&[Group::Units]);
    let names = keys(&[Group::Months, Group::Weekdays, Group::Units]);
    let is_name = |word: &str| {
        names.iter().any(|name| *name == key(word) || name.ends_with(&format!(" {}", key(word))))
    };
    for set in rules.names().filter(|set| !SPECIAL.iter().any(|name| set.contains(name))) {
        let spell = |number| {
            rules.spell(set, number).filter(|word| !word.contains(|c: char| c.is_ascii_digit()))
        };
        // Some languages have dozens of cases, which are kept to the numbers of hours and months.
        let is_inflected = set.matches('-').count() > 2
            || rules.names().count() > 30 && set.matches('-').count() > 1;
        if set.contains("ordinal") {
            for number in 1..=if is_inflected { 4 } else { 31 } {
                // "Third" may be the name of Tuesday, too.
                let word = spell(number).filter(|word| !is_name(word));
                words.add(
                    Group::Ordinals,
                    &format!("#{number}"),
                    &tidy(&word.unwrap_or_default()),
                    Width::Wide,
                );
            }
            continue;
        }
        for number in
            (1..=if is_inflected { 12 } else { 100 }).chain((!is_inflected).then_some(1000))
        {
            let Some(word) = spell(number).map(|word| tidy(&word)) else { continue };
            let tens = spell(number - number % 10).filter(|_| number > 20 && number % 10 > 0);
            let ones = tens.as_ref().and_then(|tens| word.strip_prefix(tens.as_str()));
            // Words in a row add up by themselves, and "twenty-one" may be spelled as "twenty days" is.
            let adds_up = ones.and_then(|ones| ones.strip_prefix(' '))
                == Some(&spell(number % 10).unwrap_or_default());
            let ends_in_unit = number > 10
                && units.iter().any(|unit| {
                    key(&word).strip_suffix(unit.as_str()).is_some_and(|start| {
                        spell(number - number % 10).is_some_and(|tens| key(&tens) == start)
                    })
                });
            if !adds_up && !ends_in_unit {
                let is_multiplier = number >= 100 && !word.contains(' ');
                let meaning = format!("{}{number}", if is_multiplier { "x" } else { "" });
                words.add(Group::Numbers, &meaning, &word, Width::Wide);
            }
        }
    }
    add_ordinal_marks(language, words);
}

fn add_ordinal_marks(language: &Language<'_>, words: &mut Vocabulary) {
    for form in 0..PLURAL_CATEGORIES {
        let rules = Rules { sets: &language.spellout["OrdinalRules"], form };
        for (set, number) in rules.names().flat_map(|set| (1..=31).map(move |number| (set, number)))
        {
            let written = rules.spell(set, number).unwrap_or_default();
            if let Some((before, after)) = written.split_once(&number.to_string()) {
                let mark = tidy(&format!("{before}{SLOT}{after}"));
                words.add(Group::Labels, "ordinal_mark", &mark, Width::Wide);
            }
        }
    }
}
