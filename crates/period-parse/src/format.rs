//! Values back into words.

use crate::{Error, Language, Recurrence, Rule, Span, SpanFormat};

/// # Words for values
///
/// Where the locale file has no wording for a value, the error is
/// [`Unsupported`](crate::ErrorKind::Unsupported): no other schedule or length is ever written in its place.
impl Language {
    /// A duration in words.
    ///
    /// ```
    /// use period_parse::{Language, Locale, SpanFormat};
    ///
    /// let words = Language::from(Locale::En).format_span("102s".parse()?, &SpanFormat::default())?;
    /// assert_eq!(words, "1 minute 42 seconds");
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn format_span(&self, span: Span, format: &SpanFormat) -> Result<String, Error> {
        self.loaded()?.output()?.span(span, format)
    }

    /// A duration as a time from now, or ago if it is negative.
    ///
    /// ```
    /// use period_parse::{Language, Locale, SpanFormat};
    ///
    /// assert_eq!(Language::from(Locale::De).format_relative("-2d".parse()?, &SpanFormat::default())?, "vor 2 Tagen");
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn format_relative(&self, span: Span, format: &SpanFormat) -> Result<String, Error> {
        self.loaded()?.output()?.relative(span, format)
    }

    /// A rule in words.
    ///
    /// ```
    /// use period_parse::{Language, Locale};
    ///
    /// let words = Language::from(Locale::De).describe_rule(&"FREQ=MONTHLY;BYDAY=-1FR".parse()?)?;
    /// assert_eq!(words, "jeden letzten Freitag im Monat");
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn describe_rule(&self, rule: &Rule) -> Result<String, Error> {
        self.loaded()?.output()?.rule(rule)
    }

    /// A whole recurrence in words, with its clock times and exceptions.
    pub fn describe(&self, recurrence: &Recurrence) -> Result<String, Error> {
        self.loaded()?.output()?.recurrence(recurrence)
    }
}
