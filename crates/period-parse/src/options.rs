//! The options of a [`Parser`], and the caller's own phrases.

use std::path::Path;
use std::sync::Arc;

use period_grammar::{LoadedLanguage, Settings, Source};
use time::{Date, OffsetDateTime, Weekday};

use crate::language::Loaded;
use crate::{
    BusinessTime, DateOrder, Dialect, Error, Parser, Period, Prefer, Unit, Zone, locale_file,
};

/// # Options
impl Parser {
    /// Text without a zone of its own is wall time in this one. The default is UTC.
    #[must_use]
    pub fn with_zone(self, zone: Zone) -> Self {
        self.set(|settings| settings.zone = zone)
    }

    /// The reference time. The default is the system clock at each call.
    #[must_use]
    pub fn with_now(self, now: OffsetDateTime) -> Self {
        Self { now: Some(now), ..self }
    }

    /// Settles what the text leaves open, as in `Friday` or `at 9`. The default is the future.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, Prefer};
    /// use time::macros::datetime;
    ///
    /// let parser = Parser::new(Locale::En).with_now(datetime!(2025-03-05 9:00 UTC)).with_prefer(Prefer::Past);
    /// assert_eq!(parser.parse("Friday")?.start(), Some(datetime!(2025-02-28 0:00 UTC)));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    #[must_use]
    pub fn with_prefer(self, prefer: Prefer) -> Self {
        self.set(|settings| settings.prefer = prefer)
    }

    /// Refuses text that has several readings, with an error that names them. Otherwise the others are the result's
    /// [`alternatives`](Period::alternatives).
    ///
    /// ```
    /// use period_parse::{ErrorKind, Locale, Parser};
    ///
    /// let parser = Parser::new(Locale::En);
    /// assert_eq!(parser.parse("3/4/2025")?.alternatives().len(), 1);
    /// assert_eq!(parser.with_strict(true).parse("3/4/2025").unwrap_err().kind(), ErrorKind::Ambiguous);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    #[must_use]
    pub fn with_strict(self, strict: bool) -> Self {
        self.set(|settings| settings.strict = strict)
    }

    /// The order of the fields of a date in digits, in place of the locale's.
    #[must_use]
    pub fn with_date_order(self, order: DateOrder) -> Self {
        self.set(|settings| settings.date_order = Some(order))
    }

    /// The first day of the week, in place of the locale's.
    #[must_use]
    pub fn with_week_start(self, weekday: Weekday) -> Self {
        self.set(|settings| settings.week_start = Some(weekday))
    }

    /// The first of the hundred years that two digits can mean: with 1950, `49` is 2049 and `50` is 1950.
    #[must_use]
    pub fn with_year_pivot(self, first_year: i32) -> Self {
        // Beyond these bounds every such year is out of range anyway.
        self.set(|settings| settings.year_pivot = Some(first_year.clamp(-10_099, 10_000)))
    }

    /// The day on which a bare time or range of times falls.
    #[must_use]
    pub fn with_base_date(self, date: Date) -> Self {
        self.set(|settings| settings.base_date = Some(date))
    }

    /// What a bare number counts where a duration is asked for. The default is seconds.
    #[must_use]
    pub fn with_bare_unit(self, unit: Unit) -> Self {
        self.set(|settings| settings.bare_unit = unit)
    }

    /// Reads the months and years of a duration as exact time of their mean Gregorian length.
    #[must_use]
    pub fn with_mean_lengths(self, mean: bool) -> Self {
        self.set(|settings| settings.mean_lengths = mean)
    }

    /// The working week, hours and holidays, in place of the locale's.
    #[must_use]
    pub fn with_business_time(self, business: BusinessTime) -> Self {
        let business = Arc::new(business);
        self.set(|settings| settings.business = Some(Arc::clone(&business)))
    }

    /// Follows another tool's exact rules. Of the other options only the zone and the reference time then count.
    ///
    /// ```
    /// use period_parse::{Dialect, Locale, Parser};
    /// use time::macros::datetime;
    ///
    /// let gnu = Parser::new(Locale::En).with_dialect(Dialect::Gnu).with_now(datetime!(2025-01-31 9:00 UTC));
    /// assert_eq!(gnu.parse("+1 month")?.start(), Some(datetime!(2025-03-03 9:00 UTC)));
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    #[must_use]
    pub fn with_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// The zone of text that names none.
    #[inline]
    pub fn zone(&self) -> Zone {
        self.first.settings.zone
    }

    /// The reference time: the one that was set, or the system clock.
    #[inline]
    pub fn now(&self) -> OffsetDateTime {
        self.now.unwrap_or_else(OffsetDateTime::now_utc)
    }

    fn set(mut self, change: impl Fn(&mut Settings)) -> Self {
        change(&mut self.first.settings);
        self.others.iter_mut().for_each(|reader| change(&mut reader.settings));
        self
    }
}

/// # The caller's phrases
///
/// They compose like built-in ones. Adding some rebuilds the tables of the parser's languages, so keep the parser.
impl Parser {
    /// Gives a name to a fixed period.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, parse};
    ///
    /// let parser = Parser::new(Locale::En).with_phrase("sprint end", parse("14 March 2025")?)?;
    /// assert_eq!(parser.parse("two days before sprint end")?, parse("12 March 2025")?);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn with_phrase(self, words: &str, period: Period) -> Result<Self, Error> {
        self.with_phrase_fn(words, move |_| Some(period.clone()))
    }

    /// Gives a name to a function of the reference time. Where that returns `None`, the phrase is an error.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, parse};
    /// use time::macros::datetime;
    ///
    /// let payday = |now| Parser::new(Locale::En).with_now(now).parse("last Friday of this month").ok();
    /// let parser = Parser::new(Locale::En).with_phrase_fn("payday", payday)?.with_now(datetime!(2025-03-05 9:00 UTC));
    /// assert_eq!(parser.parse("the day after payday")?, parse("29 March 2025")?);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn with_phrase_fn(
        self,
        words: &str,
        value: impl Fn(OffsetDateTime) -> Option<Period> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let value = Arc::new(value);
        self.extend(|loaded| loaded.with_phrase(words, value.clone()))
    }

    /// Lays TOML in the schema of a locale file over each of the parser's languages.
    ///
    /// ```
    /// use period_parse::{Locale, Parser, parse};
    ///
    /// let parser = Parser::new(Locale::En).with_overlay("format = 1\n[phrases]\n'launch day' = '2025-09-01'")?;
    /// assert_eq!(parser.parse("a week after launch day")?, parse("8 September 2025")?);
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn with_overlay(self, toml: &str) -> Result<Self, Error> {
        self.overlay(&locale_file::source("overlay", "overlay", toml)?)
    }

    /// Like [`with_overlay`](Self::with_overlay), from a file.
    pub fn with_overlay_file(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        self.overlay(&locale_file::read(path.as_ref(), "overlay")?)
    }

    fn overlay(self, source: &Source) -> Result<Self, Error> {
        let languages = self.languages().count();
        self.extend(|loaded| {
            let overlay = Source { tag: loaded.tag().to_owned().into(), ..source.clone() };
            loaded.with_shared_overlay(overlay, languages)
        })
    }

    fn extend(mut self, extend: impl Fn(&LoadedLanguage) -> Loaded) -> Result<Self, Error> {
        for reader in std::iter::once(&mut self.first).chain(&mut self.others) {
            reader.language.extend(&extend)?;
        }
        Ok(self)
    }
}
