//! "Yesterday" and "next week", and from such phrases the words for "last", "this" and "next" alone.

use super::data::{Language, WEEKDAYS};
use super::offsets::WIDTHS;
use super::vocabulary::{Group, SLOT, Vocabulary, Width, key};

const PERIODS: [&str; 8] = ["year", "quarter", "month", "week", "day", "hour", "minute", "second"];
const STEPS: [&str; 3] = ["last", "this", "next"];

/// CLDR's words for a unit or weekday so many steps from the current one.
struct Phrase {
    name: &'static str,
    step: i8,
    text: String,
    width: Width,
}

impl Phrase {
    fn meaning(&self) -> String {
        let Self { name, step, .. } = *self;
        match (name, step) {
            ("second", 0) => "now".to_owned(),
            ("day", -1..=1) => ["yesterday", "today", "tomorrow"][(step + 1) as usize].to_owned(),
            ("day", _) => format!("today{step:+}"),
            (_, -1..=1) => format!("{} {name}", STEPS[(step + 1) as usize]),
            _ => format!("{step:+} {name}"),
        }
    }
}

fn phrases(language: &Language<'_>) -> Vec<Phrase> {
    let fields =
        PERIODS.map(|unit| (unit, unit)).into_iter().chain(WEEKDAYS.map(|day| (&day[..3], day)));
    let mut all = Vec::new();
    for (field, name) in fields {
        for step in -2..=2 {
            all.extend(WIDTHS.iter().filter_map(|&(_, ending, width)| {
                let text = language.own(|data| {
                    &data.fields[format!("{field}{ending}")][format!("relative-type-{step}")]
                });
                Some(Phrase { name, step, text: text?, width })
            }));
        }
    }
    all
}

pub(super) fn add_phrases(language: &Language<'_>, words: &mut Vocabulary) {
    for phrase in phrases(language) {
        // Some languages give the bare weekday for "this Friday", but alone it must follow the caller's preference.
        if words.meaning(Group::Weekdays, &phrase.text) != Some(phrase.name) {
            words.add(Group::Named, &phrase.meaning(), &phrase.text, phrase.width);
        }
    }
}

/// Takes apart the phrases of two words, one of which is a form of the unit or weekday.
pub(super) fn add_markers(language: &Language<'_>, words: &mut Vocabulary) {
    let phrases = phrases(language);
    let mut found = Vec::new();
    for phrase in phrases
        .iter()
        .filter(|one| one.width == Width::Wide && one.step.abs() <= 1 && one.name != "day")
    {
        let [first, second] = phrase.text.split(' ').collect::<Vec<_>>()[..] else { continue };
        let group = if PERIODS.contains(&phrase.name) { Group::Units } else { Group::Weekdays };
        let is_name = |word: &str| {
            let mut own = words.spellings(group).filter(|(name, ..)| *name == phrase.name);
            own.any(|(_, known, width)| {
                key(known) == key(word) || width == Width::Wide && is_form_of(known, word)
            })
        };
        let (name, word, marker) = match (is_name(first), is_name(second)) {
            (true, false) => (first, second, format!("{SLOT} {second}")),
            (false, true) => (second, first, format!("{first} {SLOT}")),
            _ => continue,
        };
        let has_word = |other: &Phrase| other.text.split(' ').any(|own| key(own) == key(word));
        // A word that goes with several steps, or with every day, is a preposition.
        let is_shared = phrases.iter().any(|other| other.step != phrase.step && has_word(other));
        if !is_shared && !words.knows(word) {
            found.push((Group::Steps, STEPS[(phrase.step + 1) as usize], marker));
        }
        if !words.knows(name) {
            found.push((group, phrase.name, name.to_owned()));
        }
    }
    for (group, meaning, word) in found {
        words.add(
            group,
            meaning,
            &word,
            if group == Group::Steps { Width::Wide } else { Width::Short },
        );
    }
}

/// Whether two words differ only in a short ending.
fn is_form_of(known: &str, word: &str) -> bool {
    let (known, word) = (key(known), key(word));
    let shared = known.chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
    let [known, word] = [known, word].map(|text| text.chars().count());
    shared >= known.min(4) && known <= shared + 2 && word <= shared + 3 && shared >= 2
}
