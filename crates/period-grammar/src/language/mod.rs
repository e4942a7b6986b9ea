//! A language: a lexicon with its cues, its phrases, its prefilter and its wording.

mod prefilter;

use std::fmt;

use once_cell::sync::OnceCell;
use period_calendar::internal::error;
use period_calendar::{Error, ErrorKind};
use time::{OffsetDateTime, Weekday};

use self::prefilter::Prefilter;
use crate::expr::Expr;
use crate::grammar::{Grammar, Weights, best_reading};
use crate::lexicon::{Budget, Cost, File, Lexicon, Problem, Source, lineage};
use crate::resolve::{Frame, Phrase, PhraseFn};
use crate::settings::Settings;

/// How many phrases one phrase may stand on, directly or through others.
const MAX_PHRASES_USED: usize = 8;

/// Everything that a reading depends on besides the text.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// The language.
    pub language: &'a LoadedLanguage,
    /// The options.
    pub settings: &'a Settings,
    /// The reference time.
    pub now: OffsetDateTime,
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn grammar(self) -> Grammar<'a> {
        self.language.grammar(self.settings)
    }

    #[inline]
    pub(crate) fn frame(self) -> Frame<'a> {
        let LoadedLanguage { lexicon, weights, phrases, .. } = self.language;
        Frame { lexicon, weights, phrases, settings: self.settings, now: self.now }
    }
}

/// All that one locale file and its ancestors say, ready for use.
pub struct LoadedLanguage {
    pub(crate) lexicon: Lexicon,
    pub(crate) weights: Weights,
    phrases: Vec<Phrase>,
    functions: Vec<(String, PhraseFn)>,
    sources: Vec<Source>,
    tag: String,
    name: String,
    budget: Budget,
    /// Made for the first search.
    prefilter: OnceCell<Prefilter>,
    #[cfg(feature = "format")]
    output: OnceCell<Result<crate::describe::Output, Vec<Problem>>>,
}

impl LoadedLanguage {
    /// Loads a file, asking `find_parent` for each locale that it inherits.
    pub fn load(
        source: Source,
        find_parent: &dyn Fn(&str) -> Option<Source>,
    ) -> Result<Self, Vec<Problem>> {
        let tag = source.tag.to_string();
        let (sources, files) = lineage(source, find_parent).map_err(|problem| vec![problem])?;
        Self::build(tag, sources, &files, Vec::new())
    }

    /// This language with a file on top that is laid over `languages` in all. They share the limits, so that the file
    /// costs no more than it may for one.
    pub fn with_shared_overlay(
        &self,
        overlay: Source,
        languages: usize,
    ) -> Result<Self, Vec<Problem>> {
        let (extended, mut total) = (self.with_overlay(overlay)?, Budget::default());
        match (0..languages).try_for_each(|_| total.spend_growth(&self.budget, &extended.budget)) {
            Ok(()) => Ok(extended),
            Err(limit) => {
                let message =
                    format!("{limit}, as it counts once for each of {languages} languages");
                Err(vec![extended.sources[0].problem(0, message)])
            }
        }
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

    fn build(
        tag: String,
        sources: Vec<Source>,
        files: &[File],
        functions: Vec<(String, PhraseFn)>,
    ) -> Result<Self, Vec<Problem>> {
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
        let mut budget = Budget::default();
        let refuse = |message| vec![sources[0].problem(0, message)];
        let file_bytes = sources.iter().map(|source| source.text.len()).sum();
        budget.spend(Cost::FileBytes, file_bytes).map_err(refuse)?;
        budget.spend(Cost::Phrases, phrase_words.len()).map_err(refuse)?;
        let lexicon = Lexicon::read(&sources, files, &phrase_words, &mut budget)?;
        if let bytes @ 1.. = defined().map(|(_, (_, text))| text.get_ref().len()).sum::<usize>() {
            budget
                .spend(Cost::PhraseBytes, bytes * lexicon.vocabulary.lexing_effort())
                .map_err(refuse)?;
        }
        let mut language = Self {
            lexicon,
            budget,
            weights: Weights::read(&sources, files)?,
            phrases: functions.iter().map(|(_, value)| Phrase::Function(value.clone())).collect(),
            functions,
            sources,
            name: files.iter().find_map(|file| file.name.clone()).unwrap_or_else(|| tag.clone()),
            tag,
            prefilter: OnceCell::new(),
            #[cfg(feature = "format")]
            output: OnceCell::new(),
        };
        for (file, (_, text)) in defined() {
            let expr = language.definition(text.get_ref()).map_err(|error| {
                vec![language.sources[file].problem(text.span().start, error.to_string())]
            })?;
            language.phrases.push(Phrase::Defined(Box::new(expr)));
        }
        for (index, (file, (_, text))) in (language.functions.len()..).zip(defined()) {
            if !language.uses_at_most(index, &mut { MAX_PHRASES_USED }) {
                let message = format!(
                    "the phrase uses itself, or is over the limit of {MAX_PHRASES_USED} other phrases"
                );
                return Err(vec![language.sources[file].problem(text.span().start, message)]);
            }
        }
        Ok(language)
    }

    #[inline]
    fn grammar(&self, settings: &Settings) -> Grammar<'_> {
        Grammar::new(&self.lexicon, &self.weights.0, settings)
    }

    /// Reads the text that a phrase stands for.
    fn definition(&self, text: &str) -> Result<Expr, Error> {
        match best_reading(self.grammar(&Settings::default()), text)? {
            expr @ (Expr::Moment(_) | Expr::Range(_)) => Ok(expr),
            _ => Err(error(ErrorKind::WrongKind, "a phrase stands for a date, a time or a range")),
        }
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
        self.lexicon.customs.encoding.as_deref()
    }

    /// The first day of the week.
    pub fn week_start(&self) -> Weekday {
        self.lexicon.customs.week_start
    }

    /// The weekend's first day and its length in days.
    pub fn weekend(&self) -> (Weekday, u8) {
        self.lexicon.customs.weekend
    }

    /// The wording for values, which is read on first use.
    #[cfg(feature = "format")]
    pub fn output(&self) -> Result<&crate::describe::Output, Error> {
        self.loaded_output().as_ref().map_err(|problems| {
            let lines: Vec<_> = problems.iter().map(Problem::to_string).collect();
            error(ErrorKind::InvalidLocale, lines.join("\n"))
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
        self.lexicon.spellings().map(str::to_owned).collect()
    }

    /// Each area of the grammar, with the meanings in it that have no word.
    pub fn coverage(&self) -> Vec<(&'static str, Vec<String>)> {
        self.lexicon.coverage()
    }

    /// The words that one file gives two meanings which the grammar cannot tell apart.
    pub fn clashes(&self) -> Vec<Problem> {
        self.lexicon.clashes(&self.sources)
    }

    pub(crate) fn prefilter(&self) -> &Prefilter {
        self.prefilter.get_or_init(|| Prefilter::new(&self.lexicon))
    }
}

impl fmt::Debug for LoadedLanguage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LoadedLanguage").field("tag", &self.tag).finish_non_exhaustive()
    }
}
