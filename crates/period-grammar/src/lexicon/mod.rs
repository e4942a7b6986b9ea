//! The words and customs that one locale file and its ancestors state, and nothing that uses them.

mod almanac;
mod budget;
mod coverage;
mod customs;
pub(crate) mod meaning;
mod notation;
mod numerals;
mod pattern;
mod plain_words;
mod reader;
mod schema;
mod source;
pub(crate) mod trie;
mod vocabulary;

pub(crate) use self::almanac::Almanac;
pub(crate) use self::budget::{Budget, Cost};
pub(crate) use self::customs::Customs;
pub(crate) use self::meaning::{Kind, Kinds, Sense, any};
use self::reader::Reader;
pub(crate) use self::schema::{Adjustment, File};
pub(crate) use self::source::{MAX_PROBLEMS, lineage};
pub use self::source::{Problem, Source};
pub(crate) use self::vocabulary::{Entry, Vocabulary};

pub(crate) struct Lexicon {
    pub(crate) vocabulary: Vocabulary,
    pub(crate) customs: Customs,
    pub(crate) almanac: Almanac,
}

impl Lexicon {
    /// `phrases` are the caller's own words, each with the index of its file and its offset there.
    pub(crate) fn read(
        sources: &[Source],
        files: &[File],
        phrases: &[(&str, usize, usize)],
        budget: &mut Budget,
    ) -> Result<Self, Vec<Problem>> {
        let reader = Reader::new(sources, files);
        let customs = Customs::read(&reader);
        let almanac = Almanac::read(&reader, &customs);
        let vocabulary = Vocabulary::read(&reader, &almanac, phrases, budget);
        reader.finish().map(|()| Self { vocabulary, customs, almanac })
    }

    /// In the order of the vocabulary's entries.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.vocabulary.spellings.lines()
    }

    /// The words that one file gives two meanings which the grammar cannot tell apart.
    pub(crate) fn clashes(&self, sources: &[Source]) -> Vec<Problem> {
        let problems = self.vocabulary.clashes.iter().filter_map(|clash| {
            let [kept, lost] = clash.meanings.map(|sense| self.name_of(sense));
            let message =
                format!("`{}` means both `{kept}` and `{lost}`; only `{kept}` is read", clash.word);
            Some(sources.get(clash.file)?.problem(clash.offset, message))
        });
        let mut problems: Vec<_> = problems.collect();
        problems.sort();
        problems.dedup();
        problems
    }

    fn meanings(&self) -> impl Iterator<Item = (String, Sense)> {
        meaning::named().into_iter().chain(self.almanac.names.iter().cloned())
    }

    /// How a locale file names a meaning.
    pub(crate) fn name_of(&self, sense: Sense) -> String {
        let told = |sense: Sense| (sense.kind, sense.value, sense.is(Sense::FROM_MENTION));
        let named = self.meanings().find(|&(_, known)| told(known) == told(sense));
        named.map_or_else(|| meaning::numeric_name(sense), |(name, _)| name)
    }
}
