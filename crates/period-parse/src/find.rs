//! Searching running text.

use std::cmp::Reverse;
use std::fmt;
use std::iter::{FusedIterator, Peekable};
use std::ops::Range;

use period_grammar::Finder;
use time::OffsetDateTime;

use crate::{Dialect, Error, Grain, Language, Parser, Period, Span};

/// What an expression means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// An instant, a period or a recurrence.
    Period(Period),
    /// A length of time.
    Duration(Span),
}

/// An expression in a text, with its value.
///
/// ```
/// use period_parse::{Locale, Parser, Value};
///
/// let parser = Parser::new(Locale::En);
/// let found = parser.find("It takes 45 minutes.").next().unwrap();
/// assert_eq!((found.text(), found.span()), ("45 minutes", 9..19));
/// assert_eq!(found.into_value(), Value::Duration("45m".parse()?));
/// # Ok::<(), period_parse::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Match<'a> {
    text: &'a str,
    start: usize,
    value: Value,
    grain: Grain,
    language: &'a Language,
}

impl<'a> Match<'a> {
    pub(crate) fn new(
        text: &'a str,
        span: Range<usize>,
        value: period_grammar::Value,
        language: &'a Language,
    ) -> Self {
        let (grain, value) = match value {
            period_grammar::Value::Period(period) => (period.grain(), Value::Period(period)),
            period_grammar::Value::Duration(span, grain) => (grain, Value::Duration(span)),
        };
        Self { start: span.start, text: &text[span], value, grain, language }
    }

    /// The words as they were written.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Where the words stand in the text, in bytes.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// What the words mean.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// What the words mean, free of the text's lifetime.
    pub fn into_value(self) -> Value {
        self.value
    }

    /// The finest unit that was said.
    pub fn grain(&self) -> Grain {
        self.grain
    }

    /// The language that understood the words.
    pub fn language(&self) -> &'a Language {
        self.language
    }
}

/// The expressions of a text, in order: see [`Parser::find`].
#[must_use = "iterators are lazy"]
pub struct Matches<'a> {
    parser: &'a Parser,
    text: &'a str,
    now: OffsetDateTime,
    /// One for each language; none in a dialect.
    finders: Vec<(&'a Language, Peekable<Finder<'a>>)>,
    /// Where the last match ended.
    position: usize,
}

impl Parser {
    /// Every expression in a text, of all four kinds, in order, each as long as it can be and never overlapping.
    /// Time is linear in the text. Several languages search side by side.
    ///
    /// This never fails: a language whose locale file does not load is passed over, and a dialect whose tool does not
    /// search finds nothing. [`try_find`](Self::try_find) reports both as errors.
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    ///
    /// let parser = Parser::new(Locale::En);
    /// let found: Vec<_> = parser.find("May I have it tomorrow noon, or next week?").map(|found| found.text()).collect();
    /// assert_eq!(found, ["tomorrow noon", "next week"]);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn find<'a>(&'a self, text: &'a str) -> Matches<'a> {
        let now = self.now();
        let readers = self.readers().filter(|_| self.dialect == Dialect::Natural);
        let finders = readers.filter_map(|reader| {
            Some((
                &reader.language,
                period_grammar::find(reader.context(now).ok()?, text).peekable(),
            ))
        });
        Matches { parser: self, text, now, finders: finders.collect(), position: 0 }
    }

    /// Like [`find`](Self::find), but an error where one of the languages does not load or the dialect does not
    /// search, so that no match means that the text has none.
    pub fn try_find<'a>(&'a self, text: &'a str) -> Result<Matches<'a>, Error> {
        if self.dialect == Dialect::Natural {
            self.languages().try_for_each(|language| language.loaded().map(drop))?;
        } else {
            period_dialects::find(self.dialect, "", self.now(), self.zone())?;
        }
        Ok(self.find(text))
    }
}

impl<'a> Matches<'a> {
    /// The match that starts first, the longest of those, and of equals the earlier language's.
    fn next_in_languages(&mut self) -> Option<Match<'a>> {
        let position = self.position;
        let heads = self.finders.iter_mut().enumerate().filter_map(|(index, (_, finder))| {
            while finder.next_if(|(span, _)| span.start < position).is_some() {}
            finder.peek().map(|(span, _)| (span.start, Reverse(span.end), index))
        });
        let (_, _, index) = heads.min()?;
        let (language, finder) = &mut self.finders[index];
        let (span, value) = finder.next()?;
        Some(Match::new(self.text, span, value, language))
    }

    fn next_in_dialect(&self) -> Option<Match<'a>> {
        let (parser, rest) = (self.parser, &self.text[self.position..]);
        let (span, period) =
            period_dialects::find(parser.dialect, rest, self.now, parser.zone()).ok()??;
        let span = self.position + span.start..self.position + span.end;
        Some(Match::new(
            self.text,
            span,
            period_grammar::Value::Period(period),
            &parser.first.language,
        ))
    }
}

impl<'a> Iterator for Matches<'a> {
    type Item = Match<'a>;

    fn next(&mut self) -> Option<Match<'a>> {
        let found = match self.parser.dialect {
            Dialect::Natural => self.next_in_languages(),
            _ => self.next_in_dialect(),
        };
        self.position = found.as_ref().map_or(self.text.len(), |found| found.span().end);
        found
    }
}

impl FusedIterator for Matches<'_> {}

impl fmt::Debug for Matches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("position", &self.position).finish_non_exhaustive()
    }
}
