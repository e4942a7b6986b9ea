//! A language: everything that one locale file and its ancestors say, ready for the lexer and the resolver.

mod almanac;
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

use std::fmt;
use std::sync::Arc;

use period_calendar::Period;
use time::{OffsetDateTime, Weekday};

pub(crate) use self::almanac::Almanac;
pub(crate) use self::customs::Customs;
pub(crate) use self::meaning::{Kind, Kinds, Sense, any};
use self::reader::Reader;
use self::schema::File;
pub use self::source::{Problem, Source};
pub(crate) use self::vocabulary::{Entry, Vocabulary};
use crate::expr::Expr;

/// Gives a caller's phrase its value from the reference time.
pub type PhraseFn = Arc<dyn Fn(OffsetDateTime) -> Option<Period> + Send + Sync>;

/// What a caller's own phrase stands for.
pub(crate) enum Phrase {
    Function(PhraseFn),
    Defined(Box<Expr>),
}

/// How many phrases one phrase may stand on, directly or through others.
const MAX_PHRASES_USED: usize = 8;

/// A loaded language.
pub struct Lexicon {
    pub(crate) vocabulary: Vocabulary,
    pub(crate) customs: Customs,
    pub(crate) almanac: Almanac,
    pub(crate) phrases: Vec<Phrase>,
    functions: Vec<(String, PhraseFn)>,
    sources: Vec<Source>,
    tag: String,
    name: String,
    /// Made for the first search.
    prefilter: once_cell::sync::OnceCell<crate::search::Prefilter>,
    #[cfg(feature = "format")]
    output: once_cell::sync::OnceCell<Result<crate::describe::Output, Vec<Problem>>>,
}

impl Lexicon {
    /// Loads a file, asking `find_parent` for each locale that it inherits.
    pub fn load(
        source: Source,
        find_parent: &dyn Fn(&str) -> Option<Source>,
    ) -> Result<Self, Vec<Problem>> {
        let tag = source.tag.to_string();
        let (sources, files) =
            source::lineage(source, find_parent).map_err(|problem| vec![problem])?;
        Self::build(tag, sources, &files, Vec::new())
    }

    /// This language with another file on top.
    pub fn with_overlay(&self, overlay: Source) -> Result<Self, Vec<Problem>> {
        self.rebuild(
            [overlay].into_iter().chain(self.sources.iter().cloned()).collect(),
            self.functions.clone(),
        )
    }

    /// This language with one more phrase, whose value is a function of the reference time.
    pub fn with_phrase(&self, words: &str, value: PhraseFn) -> Result<Self, Vec<Problem>> {
        let newest_first =
            [(words.to_owned(), value)].into_iter().chain(self.functions.iter().cloned());
        self.rebuild(self.sources.clone(), newest_first.collect())
    }

    fn rebuild(
        &self,
        sources: Vec<Source>,
        functions: Vec<(String, PhraseFn)>,
    ) -> Result<Self, Vec<Problem>> {
        let files = sources
            .iter()
            .map(Source::read)
            .collect::<Result<Vec<_>, _>>()
            .map_err(|problem| vec![problem])?;
        Self::build(self.tag.clone(), sources, &files, functions)
    }

    fn uses_at_most(&self, phrase: usize, left: &mut usize) -> bool {
        let Some(Phrase::Defined(expr)) = self.phrases.get(phrase) else { return true };
        expr.phrases().into_iter().all(|used| {
            left.checked_sub(1).is_some_and(|fewer| {
                *left = fewer;
                self.uses_at_most(used.into(), left)
            })
        })
    }

    fn build(
        tag: String,
        sources: Vec<Source>,
        files: &[File],
        functions: Vec<(String, PhraseFn)>,
    ) -> Result<Self, Vec<Problem>> {
        let reader = Reader::new(&sources, files);
        let customs = Customs::read(&reader);
        let almanac = Almanac::read(&reader, &customs);
        let defined = || {
            files
                .iter()
                .enumerate()
                .flat_map(|(at, file)| file.phrases.iter().map(move |row| (at, row)))
        };
        let phrase_words: Vec<_> = (functions.iter().map(|(words, _)| (words.as_str(), 0, 0)))
            .chain(
                defined()
                    .map(|(file, (words, _))| (words.get_ref().as_str(), file, words.span().start)),
            )
            .collect();
        let vocabulary = Vocabulary::read(&reader, &almanac, &phrase_words);
        reader.finish()?;
        let name = files.iter().find_map(|file| file.name.clone()).unwrap_or_else(|| tag.clone());
        let phrases =
            functions.iter().map(|(_, function)| Phrase::Function(function.clone())).collect();
        let mut lexicon = Self {
            vocabulary,
            customs,
            almanac,
            phrases,
            functions,
            sources,
            tag,
            name,
            prefilter: once_cell::sync::OnceCell::new(),
            #[cfg(feature = "format")]
            output: once_cell::sync::OnceCell::new(),
        };
        for (file, (_, text)) in defined() {
            let expr = crate::read::definition(&lexicon, text.get_ref());
            let expr = expr.map_err(|error| {
                vec![lexicon.sources[file].problem(text.span().start, error.to_string())]
            })?;
            lexicon.phrases.push(Phrase::Defined(Box::new(expr)));
        }
        for (index, (file, (_, text))) in (lexicon.functions.len()..).zip(defined()) {
            if !lexicon.uses_at_most(index, &mut { MAX_PHRASES_USED }) {
                let message = format!(
                    "the phrase uses itself, or is over the limit of {MAX_PHRASES_USED} other phrases"
                );
                return Err(vec![lexicon.sources[file].problem(text.span().start, message)]);
            }
        }
        Ok(lexicon)
    }

    /// The language's own file, then its ancestors.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The language tag.
    pub fn tag(&self) -> &str {
        &self.tag
    }

    /// The language's name for itself.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The legacy code page that the language is usually saved in.
    pub fn encoding(&self) -> Option<&str> {
        self.customs.encoding.as_deref()
    }

    /// The first day of the week.
    pub fn week_start(&self) -> Weekday {
        self.customs.week_start
    }

    /// The wording for values, which is read on first use.
    #[cfg(feature = "format")]
    pub fn output(&self) -> Result<&crate::describe::Output, period_calendar::Error> {
        self.loaded_output().as_ref().map_err(|problems| {
            let lines: Vec<_> = problems.iter().map(Problem::to_string).collect();
            period_calendar::internal::error(
                period_calendar::ErrorKind::InvalidLocale,
                lines.join("\n"),
            )
        })
    }

    #[cfg(feature = "format")]
    pub(crate) fn loaded_output(&self) -> &Result<crate::describe::Output, Vec<Problem>> {
        self.output.get_or_init(|| {
            let mut output = crate::describe::Output::load(&self.sources)?;
            output.week_start = self.week_start();
            Ok(output)
        })
    }

    /// Every spelling that the language knows.
    pub fn words(&self) -> Vec<String> {
        self.spellings().map(str::to_owned).collect()
    }

    pub(crate) fn prefilter(&self) -> &crate::search::Prefilter {
        self.prefilter.get_or_init(|| crate::search::Prefilter::new(self))
    }

    /// In the order of the vocabulary's entries.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        self.vocabulary.spellings.lines()
    }

    /// The words that one file gives two meanings which the grammar cannot tell apart.
    pub fn clashes(&self) -> Vec<Problem> {
        let problems = self.vocabulary.clashes.iter().filter_map(|clash| {
            let [kept, lost] = clash.meanings.map(|sense| self.name_of(sense));
            let message =
                format!("`{}` means both `{kept}` and `{lost}`; only `{kept}` is read", clash.word);
            Some(self.sources.get(clash.file)?.problem(clash.offset, message))
        });
        let mut problems: Vec<_> = problems.take(100).collect();
        problems.sort();
        problems.dedup();
        problems
    }

    fn meanings(&self) -> impl Iterator<Item = (String, Sense)> {
        meaning::named().into_iter().chain(self.almanac.names.iter().cloned())
    }

    /// How a locale file names a meaning.
    pub(crate) fn name_of(&self, sense: Sense) -> String {
        let named = self
            .meanings()
            .find(|(_, known)| known.kind == sense.kind && known.value == sense.value);
        named.map_or_else(|| meaning::numeric_name(sense), |(name, _)| name)
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexicon").field("tag", &self.tag).finish_non_exhaustive()
    }
}
