//! The words of one language, gathered so that no spelling has two meanings of one kind.

use std::collections::{BTreeMap, BTreeSet};

use period_grammar::is_optional_mark;
use unicode_normalization::UnicodeNormalization;

use super::offsets::SYMBOLS;
use super::quoted;

/// Stands for what a marker marks, until a word is written as `_`.
pub(super) const SLOT: char = '\u{1}';

/// The headings of `[words]`. The words under one heading exclude each other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Group {
    Months,
    Weekdays,
    Eras,
    Labels,
    Links,
    Clock,
    DayParts,
    Named,
    Steps,
    Numbers,
    Ordinals,
    Units,
    Singulars,
    Counts,
    Offsets,
    Sides,
}

impl Group {
    fn heading(self) -> Option<&'static str> {
        Some(match self {
            Self::Months => "months",
            Self::Weekdays => "weekdays",
            Self::Eras => "eras",
            Self::Labels => "labels",
            Self::Links => "links",
            Self::Clock => "clock",
            Self::DayParts => return None,
            Self::Named => "named_periods",
            Self::Steps => "steps",
            Self::Numbers => "numbers",
            Self::Ordinals => "ordinals",
            Self::Units => "units",
            Self::Singulars => "units_alone",
            Self::Counts => "counted_units",
            Self::Offsets => "offsets",
            Self::Sides => "past_and_future",
        })
    }
}

/// How full a form is. Where two meanings share a spelling, the fuller form keeps it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Width {
    Wide,
    Short,
    Narrow,
}

struct Word {
    group: Group,
    meaning: String,
    text: String,
    width: Width,
}

#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) has_number_after_unit: bool,
    words: Vec<Word>,
    /// Entries in the file's own notation, by group and meaning.
    patterns: Vec<(Group, String, String)>,
}

impl Vocabulary {
    pub(super) fn add(&mut self, group: Group, meaning: &str, text: &str, width: Width) {
        let text = text.trim();
        if text.chars().any(char::is_alphabetic) {
            self.words.push(Word {
                group,
                meaning: meaning.to_owned(),
                text: text.to_owned(),
                width,
            });
        }
    }

    pub(super) fn add_pattern(&mut self, group: Group, meaning: &str, pattern: String) {
        if !self.patterns.iter().any(|(_, other, known)| other == meaning && *known == pattern) {
            self.patterns.push((group, meaning.to_owned(), pattern));
        }
    }

    /// Settles each spelling that has several meanings in a group: by width, then by a clear majority, or else for none.
    pub(super) fn settle(&mut self) {
        let mut claims: BTreeMap<(Group, String), BTreeMap<String, (Width, usize)>> =
            BTreeMap::new();
        for word in &self.words {
            let claim = claims
                .entry((word.group, key(&word.text)))
                .or_default()
                .entry(word.meaning.clone());
            let (width, count) = claim.or_insert((word.width, 0));
            (*width, *count) = (word.width.min(*width), *count + 1);
        }
        self.words.retain(|word| {
            let claims = &claims[&(word.group, key(&word.text))];
            let (width, count) = claims[&word.meaning];
            let beats = |&(other_width, other_count): &(Width, usize)| match word.group {
                Group::Links | Group::Labels => true,
                Group::Sides => count > 2 * other_count,
                _ => width < other_width,
            };
            claims.iter().all(|(meaning, claim)| *meaning == word.meaning || beats(claim))
        });
    }

    /// Whether a spelling has any meaning.
    pub(super) fn knows(&self, text: &str) -> bool {
        let wanted = key(text);
        self.words.iter().any(|word| key(&word.text.replace(SLOT, "")) == wanted)
    }

    /// Adds a region's names and phrases, where their spellings are still free.
    pub(super) fn add_new(&mut self, region: Self) {
        let bare = |word: &Word| key(&word.text.replace(SLOT, ""));
        let known: BTreeSet<_> = self.words.iter().map(bare).collect();
        // Labels and links come from patterns, whose order may not be the language's.
        let is_name =
            |word: &Word| !matches!(word.group, Group::Labels | Group::Links | Group::DayParts);
        self.words.extend(
            region.words.into_iter().filter(|word| is_name(word) && !known.contains(&bare(word))),
        );
    }

    /// The rows of `[text]`: letters whose marks people leave out, where reading does not ignore them anyway.
    pub(super) fn respellings(&self) -> String {
        let letters =
            self.words.iter().flat_map(|word| word.text.nfc()).flat_map(char::to_lowercase);
        let letters: BTreeMap<_, Vec<_>> =
            letters.map(|letter| (letter, letter.nfd().collect())).collect();
        // Where a Latin letter carries two marks, they are tones, and other tones make other words.
        let has_tones = letters.values().any(|parts| parts.len() > 2 && parts[0].is_ascii());
        let rows = letters.iter().filter_map(|(letter, parts)| match parts[..] {
            [base @ '\u{627}', '\u{653}'..='\u{655}'] => Some((letter, base)),
            [base, _, ..] if has_tones => Some((letter, base)),
            _ => None,
        });
        let rows: Vec<_> =
            rows.map(|(letter, base)| format!("\"{letter}\" = \"{base}\"")).collect();
        let accents = if has_tones { "keep_accents = true\n" } else { "" };
        if rows.is_empty() {
            String::new()
        } else {
            format!("{accents}spellings = {{ {} }}\n", rows.join(", "))
        }
    }

    /// The meaning of a spelling in a group.
    pub(super) fn meaning(&self, group: Group, text: &str) -> Option<&str> {
        let wanted = key(text);
        self.words
            .iter()
            .find(|word| word.group == group && key(&word.text) == wanted)
            .map(|word| word.meaning.as_str())
    }

    pub(super) fn spellings(&self, group: Group) -> impl Iterator<Item = (&str, &str, Width)> {
        let words = self.words.iter().filter(move |word| word.group == group);
        words.map(|word| (word.meaning.as_str(), word.text.as_str(), word.width))
    }

    pub(super) fn remove(&mut self, group: Group, unwanted: impl Fn(&str) -> bool) {
        self.words.retain(|word| word.group != group || !unwanted(&word.text));
    }

    /// People shorten a name at any letter, so each beginning that fits one name alone is a weak word for it.
    pub(super) fn add_beginnings(&mut self, group: Group) {
        const SHORTEST: usize = 3;
        let keys: Vec<_> =
            self.words.iter().map(|word| (key(&word.text.replace(SLOT, "")), word)).collect();
        let mut found: Vec<(&str, Vec<String>)> = Vec::new();
        for (_, word) in
            keys.iter().filter(|(_, word)| word.group == group && word.width == Width::Wide)
        {
            // The name of a year's quarter often begins with the word for a quarter of an hour.
            if word.meaning == "quarter"
                || !word.text.chars().all(|c| c.is_lowercase() || c.is_uppercase())
            {
                continue;
            }
            let name = word.text.to_lowercase();
            let beginnings =
                name.char_indices().skip(SHORTEST).map(|(end, _)| &name[..end]).filter(
                    |beginning| {
                        let short = key(beginning);
                        let is_rival = |other: &Word| {
                            let is_name = matches!(other.group, Group::Months | Group::Weekdays);
                            (is_name || other.group == group) && other.meaning != word.meaning
                        };
                        !SYMBOLS.iter().any(|(symbol, _)| *symbol == short)
                            && !keys.iter().any(|(known, other)| {
                                *known == short || is_rival(other) && known.starts_with(&short)
                            })
                            && !found
                                .iter()
                                .any(|(_, known)| known.iter().any(|known| known == beginning))
                    },
                );
            let beginnings = beginnings.map(str::to_owned).collect();
            found.push((&word.meaning, beginnings));
        }
        for (meaning, beginnings) in found {
            let Some(stem) = beginnings.first() else { continue };
            let rests: Vec<_> =
                beginnings.iter().map(|beginning| &beginning[stem.len()..]).collect();
            let rests =
                if rests.len() == 1 { String::new() } else { format!("({})", rests.join("|")) };
            self.patterns.push((group, meaning.to_owned(), format!("{stem}{rests}.?")));
        }
    }

    /// The words of one meaning as a TOML list.
    pub(super) fn list(&self, group: Group, meaning: &str) -> Option<String> {
        let mut words: Vec<_> = self
            .words
            .iter()
            .filter(|word| word.group == group && word.meaning == meaning)
            .collect();
        // A form with a dot also stands for the one without.
        words.sort_by_key(|word| (word.width, !word.text.ends_with('.')));
        let mut kept: Vec<&Word> = Vec::new();
        for word in words {
            let covers = |other: &&Word| {
                key(&other.text) == key(&word.text)
                    && other.text.matches('.').count() >= word.text.matches('.').count()
            };
            if !kept.iter().any(covers) {
                kept.push(word);
            }
        }
        let patterns =
            self.patterns.iter().filter(|(own, name, _)| *own == group && name == meaning);
        let all: Vec<_> =
            kept.into_iter().map(notation).chain(patterns.map(|(.., text)| text.clone())).collect();
        (!all.is_empty()).then(|| {
            format!("[{}]", all.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(", "))
        })
    }

    /// The `[words]` tables.
    pub(super) fn tables(&self) -> String {
        let mut meanings: BTreeMap<Group, Vec<&str>> = BTreeMap::new();
        let words = self.words.iter().map(|word| (word.group, &word.meaning));
        for (group, meaning) in
            words.chain(self.patterns.iter().map(|(group, meaning, _)| (*group, meaning)))
        {
            let known = meanings.entry(group).or_default();
            if !known.contains(&meaning.as_str()) {
                known.push(meaning);
            }
        }
        let mut text = String::new();
        for (group, meanings) in meanings {
            let Some(heading) = group.heading() else { continue };
            text += &format!("\n[words.{heading}]\n");
            for meaning in meanings {
                let is_bare = meaning.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
                let name = if is_bare { meaning.to_owned() } else { quoted(meaning) };
                text.extend(self.list(group, meaning).map(|list| format!("{name} = {list}\n")));
            }
        }
        text
    }
}

/// A word as a locale file writes it. Short names are weak, as they are often other words too.
fn notation(word: &Word) -> String {
    let mut text = String::new();
    for c in word.text.chars() {
        match c {
            SLOT => text.push('_'),
            '\\' | '(' | ')' | '|' | '{' | '_' | '?' => text.extend(['\\', c]),
            _ => text.push(c),
        }
    }
    let is_name = matches!(
        word.group,
        Group::Months | Group::Weekdays | Group::Units | Group::Eras | Group::DayParts
    );
    if word.group == Group::Singulars
        || is_name && (word.width != Width::Wide || word.text.chars().count() <= 2)
    {
        text.push('?');
    }
    text
}

/// A spelling without the differences that reading ignores.
pub(super) fn key(text: &str) -> String {
    let letters =
        text.nfkd().filter(|c| !matches!(c, '\u{300}'..='\u{36F}' | '.' | '\u{200C}' | '\u{200D}'));
    let folded =
        letters.filter(|&c| !is_optional_mark(c)).flat_map(char::to_lowercase).map(|c| match c {
            '-' => ' ',
            'ı' => 'i',
            '‘' | '’' | 'ʼ' | 'ʻ' => '\'',
            _ => c,
        });
    folded.collect::<String>().trim().to_owned()
}

/// Whether a character's script puts no spaces between words.
pub(super) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{E00}'..='\u{109F}' | '\u{1780}'..='\u{17FF}' | '\u{3000}'..='\u{9FFF}' | '\u{A000}'..='\u{A4CF}')
}
