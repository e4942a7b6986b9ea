//! Turns the words of a file and its ancestors into the tables that the lexer walks.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use period_calendar::{Unit, Zone};
use smallvec::SmallVec;

use super::almanac::Almanac;
use super::budget::{Budget, Cost};
use super::meaning::{self, Kind, Kinds, Sense, attachment};
use super::notation;
use super::numerals::Numerals;
use super::pattern::{self, Endings, Form};
use super::plain_words::PlainWords;
use super::reader::Reader;
use super::schema::{File, Words};
use super::source::MAX_PROBLEMS;
use super::trie::Trie;
use crate::suggest::nearest;
use crate::text::Folding;

/// Of one form, written or folded. It bounds how far the lexer looks ahead from each place.
const MAX_FORM_LETTERS: usize = 600;
const MAX_SEQUENCE: usize = 12;

/// All the readings of one spelling.
pub(crate) struct Entry {
    /// It is one ASCII character.
    pub(crate) is_symbol: bool,
    /// It may have a dot after it.
    pub(crate) is_shortened: bool,
    /// The kinds that its readings begin with.
    pub(crate) kinds: Kinds,
    /// The kinds anywhere in its readings.
    pub(crate) mentions: Kinds,
    pub(crate) senses: Range<u32>,
    pub(crate) attachments: u8,
}

/// Two readings of one spelling, from one file, that the grammar cannot tell apart.
pub(super) struct Clash {
    pub(super) file: usize,
    pub(super) offset: usize,
    pub(super) word: String,
    pub(super) meanings: [Sense; 2],
}

pub(crate) struct Vocabulary {
    pub(crate) folding: Folding,
    pub(crate) trie: Trie,
    pub(crate) plain_words: PlainWords,
    pub(crate) entries: Vec<Entry>,
    /// Index 0 is unused, so that 0 can mean "none".
    pub(crate) senses: Vec<Sense>,
    pub(crate) zones: Vec<Zone>,
    /// The entries of the signs from `+` to `:`, where no longer entry goes on with a digit or a space.
    signs: [Option<u32>; 16],
    pub(crate) numerals: Numerals,
    /// Each entry's spelling, one to a line.
    pub(super) spellings: String,
    /// The same, folded.
    pub(crate) keys: String,
    pub(super) clashes: Vec<Clash>,
}

type Reading = SmallVec<[Sense; 2]>;

struct Row {
    key: Range<usize>,
    /// The word as its file spells it.
    written: Range<usize>,
    reading: Reading,
    /// The index of its file; the fixed notations come after the last.
    file: usize,
    offset: usize,
}

struct Builder<'a> {
    reader: &'a Reader<'a>,
    folding: Folding,
    endings: Endings<'a>,
    spellings: BTreeMap<char, &'a str>,
    names: HashMap<String, Sense>,
    zones: Vec<Zone>,
    keys: String,
    rows: Vec<Row>,
    budget: Budget,
}

impl Vocabulary {
    #[inline(always)]
    pub(crate) fn lone_sign(&self, sign: char) -> Option<&Entry> {
        Some(
            &self.entries[(*self.signs.get((sign as usize).wrapping_sub('+' as usize))?)? as usize],
        )
    }

    /// How many times the usual work a text may take, as the lexer looks ahead as far as the longest form.
    pub(crate) fn lexing_effort(&self) -> usize {
        const USUAL_LETTERS: usize = 200;
        let long = self.keys.lines().filter(|key| key.len() > USUAL_LETTERS);
        long.map(|key| key.chars().count().div_ceil(USUAL_LETTERS)).max().unwrap_or(1)
    }

    /// `phrases` are the caller's own words, each with its file and offset.
    pub(super) fn read<'a>(
        reader: &'a Reader<'a>,
        almanac: &Almanac,
        phrases: &[(&str, usize, usize)],
        budget: &mut Budget,
    ) -> Self {
        let mut builder = Builder::new(reader, almanac, *budget);
        for (&(words, file, offset), index) in phrases.iter().zip(0..) {
            builder.add_literal(words, Sense::new(Kind::Phrase, index), file, offset);
        }
        for (index, file) in reader.files.iter().enumerate() {
            builder.add_file(index, file);
        }
        let last = reader.files.len();
        notation::senses().for_each(|(word, sense)| builder.add_literal(word, sense, last, 0));
        for (meaning, word) in notation::WORDS {
            if let Ok(reading) = builder.reading(meaning) {
                builder.add_pattern(word, &reading, last, 0);
            }
        }
        builder.forget();
        *budget = builder.budget;
        builder.finish(budget)
    }
}

impl<'a> Builder<'a> {
    fn new(reader: &'a Reader<'a>, almanac: &Almanac, budget: Budget) -> Self {
        let oldest_first = || reader.files.iter().rev();
        let keep_accents =
            reader.files.iter().find_map(|file| file.text.keep_accents).unwrap_or(false);
        let mut names: HashMap<_, _> = meaning::named().into_iter().collect();
        for (name, sense) in &almanac.names {
            if names.insert(name.clone(), *sense).is_some() {
                let key = |file: &'a File| {
                    let mut keys = file
                        .day_parts
                        .keys()
                        .chain(file.seasons.keys())
                        .chain(file.holidays.keys());
                    keys.find(|key| key.get_ref() == name)
                };
                let (file, offset) =
                    reader.nearest(key).map_or((0, 0), |(file, key)| (file, key.span().start));
                reader.report(
                    file,
                    offset,
                    format!("the name `{name}` already stands for another meaning"),
                );
            }
        }
        Self {
            reader,
            folding: Folding::new(
                keep_accents,
                oldest_first().flat_map(|file| file.text.fold.clone()).collect(),
            ),
            endings: oldest_first()
                .flat_map(|f| &f.endings)
                .map(|(name, set)| (name.as_str(), &set[..]))
                .collect(),
            spellings: oldest_first()
                .flat_map(|f| &f.text.spellings)
                .map(|(&from, to)| (from, to.as_str()))
                .collect(),
            names,
            zones: Vec::new(),
            keys: String::new(),
            rows: Vec::with_capacity(2048),
            budget,
        }
    }

    fn add_file(&mut self, index: usize, file: &File) {
        let grouped = file.words.values().flatten();
        let day_parts = file.day_parts.iter().map(|(name, row)| (name, &row.words));
        let seasons = file.seasons.iter().map(|(name, row)| (name, &row.words));
        let holidays = file.holidays.iter().map(|(name, row)| (name, &row.words));
        for (meaning, words) in grouped.chain(day_parts).chain(seasons).chain(holidays) {
            if self.is_hopeless() {
                return;
            }
            match self.reading(meaning.get_ref()) {
                Ok(reading) => self.add_words(words, &reading, index),
                Err(message) => self.reader.report(index, meaning.span().start, message),
            }
        }
    }

    fn add_words(&mut self, words: &Words, reading: &Reading, file: usize) {
        words
            .iter()
            .for_each(|word| self.add_pattern(word.get_ref(), reading, file, word.span().start));
    }

    fn reading(&mut self, meanings: &str) -> Result<Reading, String> {
        let mut reading = meanings
            .split_whitespace()
            .map(|name| self.sense(name))
            .collect::<Result<Reading, _>>()?;
        if !(1..=MAX_SEQUENCE).contains(&reading.len()) {
            return Err(format!("a key names from 1 to {MAX_SEQUENCE} meanings"));
        }
        for index in 1..reading.len() {
            // "15 minute" in one word is a quantity; it must not join the number before it as digits do.
            if reading[index - 1].kind == Kind::Number
                && matches!(reading[index].kind, Kind::Unit | Kind::Business)
            {
                reading[index - 1].kind = Kind::Count;
            }
        }
        Ok(reading)
    }

    fn sense(&mut self, name: &str) -> Result<Sense, String> {
        if let Some(zone) = name.strip_prefix("zone:") {
            self.zones.push(Zone::named(zone).map_err(|error| error.to_string())?);
            return Ok(Sense::new(Kind::Zone, self.zones.len() as i32 - 1));
        }
        self.names.get(name).copied().or_else(|| meaning::numeric(name)).ok_or_else(|| {
            let hint = nearest(name, self.names.keys().map(String::as_str))
                .map(|n| format!("; did you mean `{n}`?"));
            format!("unknown meaning `{name}`{}", hint.unwrap_or_default())
        })
    }

    /// Whether more words would only cost time, as the file is refused with enough to show.
    fn is_hopeless(&self) -> bool {
        self.budget.is_overdrawn() || self.reader.is_full()
    }

    fn add_pattern(&mut self, word: &str, reading: &Reading, file: usize, offset: usize) {
        if self.is_hopeless() {
            return;
        }
        let (endings, mut budget) = (std::mem::take(&mut self.endings), self.budget);
        let expanded = pattern::expand(word, &endings, &mut budget, &mut |form, budget| {
            self.add_form(&form, reading, (file, offset), budget)
        });
        (self.endings, self.budget) = (endings, budget);
        if let Err(message) = expanded {
            self.reader.report(file, offset, message);
        }
    }

    fn add_literal(&mut self, text: &str, sense: Sense, file: usize, offset: usize) {
        if self.is_hopeless() {
            return;
        }
        let form = Form { text, flags: sense.flags, attachment: sense.attachment };
        let mut budget = self.budget;
        let added =
            self.add_form(&form, &Reading::from_slice(&[sense]), (file, offset), &mut budget);
        self.budget = budget;
        if let Err(message) = added {
            self.reader.report(file, offset, message);
        }
    }

    fn add_form(
        &mut self,
        form: &Form<'_>,
        reading: &Reading,
        (file, offset): (usize, usize),
        budget: &mut Budget,
    ) -> Result<(), String> {
        check_form_length(form.text)?;
        let mut reading = reading.clone();
        let last = reading.len() - 1;
        for (index, sense) in reading.iter_mut().enumerate() {
            let inner = if index > 0 { Sense::INNER } else { 0 };
            let continues = if index < last { Sense::CONTINUES } else { 0 };
            sense.flags = sense.flags & Sense::FROM_MENTION | form.flags | inner | continues;
            sense.attachment = form.attachment;
        }
        let respelled =
            (!form.text.is_ascii() && !self.spellings.is_empty()).then(|| self.respell(form.text));
        for text in [Some(form.text), respelled.transpose()?.as_deref()].into_iter().flatten() {
            let start = self.keys.len();
            self.folding.write_key(text, &mut self.keys);
            let key = start..self.keys.len();
            if key.is_empty() {
                return Err("a word has no visible character".to_owned());
            }
            let mut written = key.clone();
            if !text.is_ascii() {
                self.keys.extend(text.chars().filter(|&c| c != '\n'));
                written = key.end..self.keys.len();
            }
            budget.spend(Cost::FormBytes, text.len().max(self.keys.len() - start))?;
            budget.spend(Cost::Forms, 1)?;
            check_form_length(&self.keys[key.clone()])?;
            self.rows.push(Row { key, written, reading: reading.clone(), file, offset });
        }
        Ok(())
    }

    fn respell(&self, text: &str) -> Result<String, String> {
        use unicode_normalization::UnicodeNormalization;
        let mut respelled = String::new();
        for letter in text.to_lowercase().nfc() {
            match self.spellings.get(&letter) {
                Some(spelling) => respelled.push_str(spelling),
                None => respelled.push(letter),
            }
            if respelled.len() > MAX_FORM_LETTERS * char::MAX.len_utf8() {
                break;
            }
        }
        check_form_length(&respelled).map(|()| respelled)
    }

    /// Drops the inherited words that a file lists under `text.forget`.
    fn forget(&mut self) {
        for (index, file) in
            self.reader.files.iter().enumerate().filter(|(_, file)| !file.text.forget.is_empty())
        {
            let kept = self.rows.len();
            self.add_words(
                &file.text.forget,
                &Reading::from_slice(&[Sense::new(Kind::Block, 0)]),
                index,
            );
            let keys = &self.keys;
            let forgotten: HashSet<_> = self.rows.drain(kept..).map(|row| &keys[row.key]).collect();
            self.rows
                .retain(|row| row.file <= index || !forgotten.contains(&keys[row.key.clone()]));
        }
    }

    fn finish(mut self, budget: &mut Budget) -> Vocabulary {
        if self.is_hopeless() {
            self.rows.clear();
        }
        let key = |row: &Row| &self.keys[row.key.clone()];
        let mut rows: Vec<(&str, &Row)> = self.rows.iter().map(|row| (key(row), row)).collect();
        rows.sort_by(|(a, x), (b, y)| {
            a.cmp(b).then_with(|| (x.reading.len(), x.file).cmp(&(y.reading.len(), y.file)))
        });
        let (mut keys, mut entries, mut clashes) = (Vec::new(), Vec::new(), Vec::new());
        let mut spellings = String::with_capacity(self.keys.len());
        let mut senses = vec![Sense::new(Kind::End, 0)];
        for group in rows.chunk_by(|a, b| a.0 == b.0) {
            keys.push(group[0].0);
            spellings.push_str(&self.keys[group[0].1.written.clone()]);
            spellings.push('\n');
            entries.push(entry(group, &mut senses, &mut clashes));
        }
        for stem in keys.iter().filter_map(|key| key.strip_suffix('.')) {
            if let Ok(index) = keys.binary_search(&stem) {
                entries[index].is_shortened = true;
            }
        }
        let mut nodes = Trie::count_nodes(&keys);
        if !budget.is_overdrawn()
            && let Err(message) = budget.spend(Cost::Letters, nodes)
        {
            self.reader.report(0, 0, message);
            (keys, nodes) = (Vec::new(), 0);
        }
        let signs = std::array::from_fn(|index| {
            let sign = [b'+' + index as u8];
            let entry = keys.binary_search_by(|key| key.as_bytes().cmp(&sign)).ok()?;
            let mut longer = keys[entry + 1..]
                .iter()
                .map(|key| key.as_bytes())
                .take_while(|key| key.starts_with(&sign));
            let is_free = entries[entry].attachments & attachment::FREE != 0;
            (is_free
                && !sign[0].is_ascii_digit()
                && !longer.any(|key| key[1].is_ascii_digit() || key[1] == b' '))
            .then_some(entry as u32)
        });
        let plain_words =
            PlainWords::new(&keys, |index| unit_after_number(&entries[index], &senses));
        let (numerals, keys) = (Numerals::new(&keys), keys.join("\n"));
        // The trie is the largest table, so it takes the place of what is no longer needed.
        drop(rows);
        drop((self.rows, self.keys));
        spellings.shrink_to_fit();
        Vocabulary {
            folding: self.folding,
            trie: Trie::new(keys.split_terminator('\n'), nodes),
            plain_words,
            signs,
            entries,
            senses,
            zones: self.zones,
            numerals,
            keys,
            spellings,
            clashes,
        }
    }
}

fn check_form_length(form: &str) -> Result<(), String> {
    if form.len() > MAX_FORM_LETTERS && form.chars().count() > MAX_FORM_LETTERS {
        return Err(format!("a word form is over the limit of {MAX_FORM_LETTERS} letters"));
    }
    Ok(())
}

/// Joins the rows of one spelling. A nearer file's reading replaces an ancestor's of the same kind.
fn entry(rows: &[(&str, &Row)], senses: &mut Vec<Sense>, clashes: &mut Vec<Clash>) -> Entry {
    const MAX_READINGS: usize = 20;
    let first = senses.len() as u32;
    let mut kept = SmallVec::<[&Row; 8]>::new();
    let (mut kinds, mut mentions, mut attachments) = (Kinds::NONE, Kinds::NONE, 0);
    for &(word, row) in rows {
        let rival = |other: &&&Row| {
            let (a, b) = (other.reading[0], row.reading[0]);
            let sides = a.flags & b.flags & (Sense::EITHER_SIDE | Sense::OPENS | Sense::CLOSES);
            let covers = a.attachment == b.attachment || a.attachment == attachment::FREE;
            sides != 0
                && covers
                && other.reading.iter().map(|s| s.kind).eq(row.reading.iter().map(|s| s.kind))
        };
        if let Some(other) = kept.iter().find(rival) {
            let difference =
                other.reading.iter().zip(&row.reading).find(|(a, b)| a.value != b.value);
            let adds_side =
                row.reading[0].flags & !other.reading[0].flags & Sense::EITHER_SIDE != 0;
            if let Some((&a, &b)) = difference.filter(|_| other.file == row.file)
                && clashes.len() < MAX_PROBLEMS
            {
                clashes.push(Clash {
                    file: row.file,
                    offset: row.offset,
                    word: word.to_owned(),
                    meanings: [a, b],
                });
            }
            let adds_attachment =
                difference.is_none() && other.reading[0].attachment != row.reading[0].attachment;
            if !adds_side && !adds_attachment {
                continue;
            }
        }
        if kept.len() < MAX_READINGS {
            kept.push(row);
            kinds = kinds.union(Kinds::only(row.reading[0].kind));
            mentions =
                row.reading.iter().fold(mentions, |all, sense| all.union(Kinds::only(sense.kind)));
            attachments |= row.reading[0].attachment;
            senses.extend(&row.reading);
        }
    }
    Entry {
        is_symbol: rows[0].0.len() == 1,
        is_shortened: false,
        kinds,
        mentions,
        senses: first..senses.len() as u32,
        attachments,
    }
}

/// The unit that a word is after a number, unless it could be part of that number.
fn unit_after_number(entry: &Entry, senses: &[Sense]) -> Option<Unit> {
    let senses = &senses[entry.senses.start as usize..entry.senses.end as usize];
    let unit = senses.iter().find(|sense| sense.kind == Kind::Unit && !sense.is(Sense::INNER))?;
    let is_plain = !unit.is(Sense::CONTINUES)
        && unit.attachment == attachment::FREE
        && unit.is(Sense::EITHER_SIDE);
    (is_plain && !entry.kinds.meets(meaning::any![Fraction, Business, And]))
        .then(|| Unit::ALL[unit.value as usize])
}
