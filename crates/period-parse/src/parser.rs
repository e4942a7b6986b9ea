//! The parser, and reading a whole text with it.

use std::fmt;
use std::ops::Range;

use period_calendar::internal::{error, with_span};
use period_grammar::{Context, Settings};
use time::OffsetDateTime;

use crate::{Dialect, Error, ErrorKind, Language, Locale, Match, Period, Span, rule_text};

type Reading = period_grammar::Value;

/// Reads text in one language or several, against a zone, a reference time and options.
/// It is cheap to clone, and one parser serves many threads without locks.
///
/// ```
/// use period_parse::{Locale, Parser, Zone};
/// use time::macros::datetime;
///
/// let parser = Parser::new(Locale::En).with_zone(Zone::named("Europe/Berlin")?).with_now(datetime!(2025-03-05 9:00 UTC));
/// let meeting = parser.parse("tomorrow 5pm")?;
/// assert_eq!(meeting.start(), Some(datetime!(2025-03-06 16:00 UTC)));
/// assert_eq!(meeting.local_start().unwrap().hour(), 17);
/// # Ok::<(), period_parse::Error>(())
/// ```
#[derive(Clone)]
pub struct Parser {
    /// Apart from the others, so that a parser of one language allocates nothing.
    pub(crate) first: Reader,
    pub(crate) others: Vec<Reader>,
    pub(crate) now: Option<OffsetDateTime>,
    pub(crate) dialect: Dialect,
}

/// A language with the settings for it, which differ between languages by region.
#[derive(Clone)]
pub(crate) struct Reader {
    pub(crate) language: Language,
    pub(crate) settings: Settings,
}

impl Reader {
    #[inline]
    fn new(language: Language) -> Self {
        let settings = Settings {
            region: language.region,
            date_order: language.date_order,
            ..Settings::default()
        };
        Self { language, settings }
    }

    #[inline]
    pub(crate) fn context(&self, now: OffsetDateTime) -> Result<Context<'_>, Error> {
        Ok(Context { language: self.language.loaded()?, settings: &self.settings, now })
    }
}

impl Parser {
    /// A parser for a [`Locale`] or a [`Language`], in UTC and by the system clock.
    #[inline]
    pub fn new(language: impl Into<Language>) -> Self {
        Self {
            first: Reader::new(language.into()),
            others: Vec::new(),
            now: None,
            dialect: Dialect::Natural,
        }
    }

    /// A parser that tries languages in order, until one understands the text or finds it impossible.
    /// [`Match::language`] tells which. An empty list is an error.
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    ///
    /// let parser = Parser::in_order([Locale::En, Locale::De])?;
    /// assert_eq!(parser.parse_any("nächste Woche")?.language().tag(), "de");
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn in_order(languages: impl IntoIterator<Item: Into<Language>>) -> Result<Self, Error> {
        let mut languages = languages.into_iter();
        let first = languages
            .next()
            .ok_or_else(|| error(ErrorKind::UnknownLocale, "the list of languages is empty"))?;
        Ok(Self {
            others: languages.map(|language| Reader::new(language.into())).collect(),
            ..Self::new(first)
        })
    }

    /// A parser that detects the language among the written locales of this build. `first` wins where several
    /// understand the text, as all do a date in digits.
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    ///
    /// assert_eq!(Parser::detecting(Locale::En).parse_any("übermorgen")?.language().tag(), "de");
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn detecting(first: impl Into<Language>) -> Self {
        let parser = Self::new(first);
        let others =
            Locale::ALL.iter().filter(|locale| locale.tag() != parser.first.language.tag());
        Self { others: others.map(|locale| Reader::new(locale.into())).collect(), ..parser }
    }

    /// The languages, in the order in which they are tried.
    pub fn languages(&self) -> impl Iterator<Item = &Language> {
        self.readers().map(|reader| &reader.language)
    }

    /// Reads an instant, a period or a recurrence; the whole text must be understood. An RRULE, or a block of
    /// iCalendar lines such as DTSTART and RRULE, is a recurrence in every language.
    ///
    /// ```
    /// use period_parse::{ErrorKind, Locale, Parser};
    ///
    /// let parser = Parser::new(Locale::En);
    /// assert_eq!(parser.parse("DTSTART:20250101T090000Z\nRRULE:FREQ=DAILY;COUNT=3")?.occurrences().count(), 3);
    ///
    /// let error = parser.parse("next fridya").unwrap_err();
    /// assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownWord, Some(5..11)));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    #[inline]
    pub fn parse(&self, text: &str) -> Result<Period, Error> {
        // A timestamp needs neither the clock nor the language.
        if self.dialect == Dialect::Natural
            && let Some(period) = period_grammar::rfc3339(self.zone(), text)
        {
            return Ok(period);
        }
        self.parse_words(text)
    }

    #[inline(never)]
    fn parse_words(&self, text: &str) -> Result<Period, Error> {
        let now = self.now();
        let reading = match self.is_plain() {
            true => period_grammar::parse(self.first.context(now)?, text)
                .or_else(|refusal| self.as_rule(text, now, refusal)),
            false => self.read(text).1,
        };
        match reading? {
            Reading::Period(period) => Ok(period),
            Reading::Duration(..) => Err(not_a_period(text)),
        }
    }

    /// Reads a duration; the whole text must be understood.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, Span, Unit};
    ///
    /// assert_eq!(Parser::new(Locale::De).parse_duration("anderthalb Stunden")?, Span::of(90, Unit::Minute)?);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    #[inline]
    pub fn parse_duration(&self, text: &str) -> Result<Span, Error> {
        if self.is_plain() {
            // A duration does not depend on the time, so the clock is not read.
            return Ok(period_grammar::parse_duration(
                self.first.context(OffsetDateTime::UNIX_EPOCH)?,
                text,
            )?
            .0);
        }
        Ok(self.read_duration(text).1?.0)
    }

    /// Reads a value of any kind, and tells which language understood it.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, Value};
    ///
    /// let parser = Parser::new(Locale::En);
    /// assert!(matches!(parser.parse_any("3 days")?.value(), Value::Duration(_)));
    /// assert!(matches!(parser.parse_any("3 days ago")?.value(), Value::Period(_)));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn parse_any<'a>(&'a self, text: &'a str) -> Result<Match<'a>, Error> {
        let (reader, reading) = self.read(text);
        Ok(Match::new(text, trimmed(text), reading?, &reader.language))
    }

    /// For the `period` command, and not promised: a duration with its grain and language.
    #[doc(hidden)]
    pub fn match_duration<'a>(&'a self, text: &'a str) -> Result<Match<'a>, Error> {
        let (reader, reading) = self.read_duration(text);
        let (span, grain) = reading?;
        Ok(Match::new(text, trimmed(text), Reading::Duration(span, grain), &reader.language))
    }

    /// Reads the expression with which the text starts, and gives the rest beside it.
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    ///
    /// let parser = Parser::new(Locale::En);
    /// let (when, rest) = parser.parse_prefix("tomorrow at 5pm dentist")?;
    /// assert_eq!((when.text(), rest), ("tomorrow at 5pm", " dentist"));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn parse_prefix<'a>(&'a self, text: &'a str) -> Result<(Match<'a>, &'a str), Error> {
        let start = trimmed(text).start;
        let found = if self.dialect == Dialect::Natural {
            let missing = || {
                with_span(
                    error(ErrorKind::Syntax, "the text does not start with a time"),
                    trimmed(text),
                )
            };
            self.try_find(text)?
                .next()
                .filter(|found| found.span().start <= start)
                .ok_or_else(missing)?
        } else {
            let (period, used) =
                period_dialects::parse_prefix(self.dialect, text, self.now(), self.zone())?;
            Match::new(text, trimmed(&text[..used]), Reading::Period(period), &self.first.language)
        };
        let rest = &text[found.span().end..];
        Ok((found, rest))
    }

    /// Reads rrdtool's start and end, either of which may be relative to the other. This always follows
    /// [`Dialect::Rrd`].
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    /// use time::macros::datetime;
    ///
    /// let graph = Parser::new(Locale::En).with_now(datetime!(2025-03-05 9:00 UTC)).parse_pair("end-2h", "now")?;
    /// assert_eq!(graph.start(), Some(datetime!(2025-03-05 7:00 UTC)));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn parse_pair(&self, start: &str, end: &str) -> Result<Period, Error> {
        period_dialects::parse_pair(start, end, self.now(), self.zone())
    }

    pub(crate) fn readers(&self) -> impl Iterator<Item = &Reader> {
        std::iter::once(&self.first).chain(&self.others)
    }

    #[inline]
    pub(crate) fn read(&self, text: &str) -> (&Reader, Result<Reading, Error>) {
        let now = self.now();
        if self.dialect != Dialect::Natural {
            return (
                &self.first,
                period_dialects::parse(self.dialect, text, now, self.zone()).map(Reading::Period),
            );
        }
        let (reader, reading) =
            self.in_any_language(now, |context| period_grammar::parse(context, text));
        (reader, reading.or_else(|refusal| self.as_rule(text, now, refusal)))
    }

    /// One language and no dialect: the usual case, which is spared the search among several.
    #[inline]
    fn is_plain(&self) -> bool {
        self.others.is_empty() && self.dialect == Dialect::Natural
    }

    /// Asked only after a failure, so that ordinary phrases do not pay for it.
    #[cold]
    fn as_rule(&self, text: &str, now: OffsetDateTime, refusal: Error) -> Result<Reading, Error> {
        if rule_text::is_rule(text) {
            rule_text::parse(text, now, self.zone()).map(Reading::Period)
        } else {
            Err(refusal)
        }
    }

    #[inline]
    pub(crate) fn read_duration(
        &self,
        text: &str,
    ) -> (&Reader, Result<(Span, crate::Grain), Error>) {
        if self.dialect != Dialect::Natural {
            return (
                &self.first,
                period_dialects::parse_duration(self.dialect, text, self.now(), self.zone()),
            );
        }
        self.in_any_language(self.now(), |context| period_grammar::parse_duration(context, text))
    }

    /// The first success, or the failure of the language that came closest.
    #[inline]
    fn in_any_language<T>(
        &self,
        now: OffsetDateTime,
        read: impl Fn(Context<'_>) -> Result<T, Error>,
    ) -> (&Reader, Result<T, Error>) {
        let mut best = match self.first.context(now).and_then(&read) {
            Ok(value) => return (&self.first, Ok(value)),
            Err(failure) => (&self.first, failure),
        };
        for reader in &self.others {
            if closeness(&best.1) == Closeness::Understood {
                break;
            }
            match reader.context(now).and_then(&read) {
                Ok(value) => return (reader, Ok(value)),
                Err(failure) if closeness(&failure) > closeness(&best.1) => {
                    best = (reader, failure)
                }
                Err(_) => {}
            }
        }
        (best.0, Err(best.1))
    }
}

/// How far a language got with a text that it refused.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    UnknownWord {
        at: usize,
        has_suggestion: bool,
    },
    KnownWords,
    /// The text is impossible or ambiguous, which another language must not paper over.
    Understood,
}

fn closeness(failure: &Error) -> Closeness {
    match failure.kind() {
        ErrorKind::UnknownWord => Closeness::UnknownWord {
            at: failure.span().map_or(0, |span| span.start),
            has_suggestion: failure.suggestion().is_some(),
        },
        ErrorKind::Syntax | ErrorKind::WrongKind | ErrorKind::Unsupported => Closeness::KnownWords,
        _ => Closeness::Understood,
    }
}

/// The bytes of the text without the white space around it.
pub(crate) fn trimmed(text: &str) -> Range<usize> {
    let end = text.trim_end().len();
    end - text.trim().len()..end
}

#[cold]
fn not_a_period(text: &str) -> Error {
    let message =
        "this is a duration, not a date or time: say from when it counts, or read it as a duration";
    with_span(error(ErrorKind::WrongKind, message), trimmed(text))
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("languages", &self.languages().collect::<Vec<_>>())
            .field("zone", &self.zone())
            .field("now", &self.now)
            .field("dialect", &self.dialect)
            .finish_non_exhaustive()
    }
}
