//! Turns what people write about time, in their own language, into exact values: instants, ranges, durations and
//! RFC 5545 recurrences. The whole text is understood, or there is an [`Error`] that names the cause.
//!
//! ```
//! use period_parse::{Locale, Parser, Zone, parse};
//! use time::macros::datetime;
//!
//! let day = parse("May 1st 2020")?;
//! assert_eq!(day.start(), Some(datetime!(2020-05-01 0:00 UTC)));
//! assert_eq!(day.end(), Some(datetime!(2020-05-02 0:00 UTC)));
//!
//! let parser = Parser::new(Locale::De).with_zone(Zone::named("Europe/Berlin")?).with_now(datetime!(2025-03-05 9:00 UTC));
//! let yearly = parser.parse("jeden zweiten Tag des Jahres")?;
//! assert_eq!(yearly.local_start(), Some(datetime!(2026-01-02 0:00 +1)));
//! assert_eq!(yearly.occurrences().take(5).count(), 5);
//! # Ok::<(), period_parse::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read a phrase in UTC, by the system clock | [`parse`], [`parse_in`], [`parse_duration`] |
//! | set the zone, the reference time or other options, or search running text | [`Parser`] |
//! | name a built-in language | [`Locale`] |
//! | pick a language at run time, or load one from a file | [`Language`], [`Catalog`] |
//! | work with results | [`Period`], [`Span`], [`Recurrence`] |
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `en`, `de-at`, … | one [`Locale`] each; English and German with their regions are the default |
//! | `all-locales` | every written locale |
//! | `cldr` | the basic tier of languages from Unicode CLDR, through [`Language::negotiate`] |
//! | `format` | durations and recurrences back into words, through [`Language`] |
//! | `serde` | serialization, and helpers for `#[serde(with = "…")]` |
//! | `chrono`, `jiff` | conversions to and from those crates' types |

mod catalog;
mod explain;
mod find;
#[cfg(feature = "format")]
mod format;
mod language;
mod locale;
mod locale_file;
mod negotiate;
mod options;
mod parser;
mod region;
mod rule_text;

#[cfg(feature = "serde")]
pub use period_calendar::serde_duration;
pub use period_calendar::{
    Alternative, BusinessTime, ByDay, CalendarEvent, CalendarFile, DayChoice, Division, Error,
    ErrorKind, Field, Fields, Frequency, Grain, HolidayRule, Kind, Occurrences, Period, Pieces,
    Reason, Recurrence, RecurrenceBuilder, Relation, Rounding, Rule, RuleBuilder, Span, Unit,
    Until, Zone,
};
pub use period_dialects::Dialect;
#[cfg(feature = "format")]
pub use period_grammar::describe::{SpanFormat, Style, Zeros};
pub use period_grammar::{DateOrder, Prefer};

/// The version of `time` whose types this interface takes and gives.
#[doc(no_inline)]
pub use time;

pub use crate::catalog::Catalog;
pub use crate::explain::Explanation;
pub use crate::find::{Match, Matches, Value};
pub use crate::language::Language;
pub use crate::locale::Locale;
pub use crate::parser::Parser;

/// Reads an English phrase in UTC, by the system clock.
///
/// ```
/// let quarter = period_parse::parse("Q3 2025")?;
/// assert_eq!(quarter.grain(), period_parse::Grain::Quarter);
/// assert!(period_parse::parse("30 February 2025").is_err());
/// # Ok::<(), period_parse::Error>(())
/// ```
#[cfg(feature = "en")]
pub fn parse(text: &str) -> Result<Period, Error> {
    parse_in(Locale::En, text)
}

/// Reads a phrase of the given language in UTC, by the system clock.
///
/// ```
/// use period_parse::{Kind, Locale, parse_in};
///
/// assert_eq!(parse_in(Locale::De, "jeden zweiten Tag des Jahres")?.kind(), Kind::Recurrence);
/// # Ok::<(), period_parse::Error>(())
/// ```
pub fn parse_in(language: impl Into<Language>, text: &str) -> Result<Period, Error> {
    Parser::new(language).parse(text)
}

/// Reads an English duration. It serves as a clap `value_parser` as it is.
///
/// ```
/// use period_parse::{Span, Unit, parse_duration};
///
/// assert_eq!(parse_duration("an hour and a half")?, Span::of(90, Unit::Minute)?);
/// # Ok::<(), period_parse::Error>(())
/// ```
#[cfg(feature = "en")]
pub fn parse_duration(text: &str) -> Result<Span, Error> {
    Parser::new(Locale::En).parse_duration(text)
}

/// What the `period` command needs besides the public interface. Nothing here is promised.
#[doc(hidden)]
pub mod internal {
    pub fn loaded(
        language: &crate::Language,
    ) -> Result<&period_grammar::LoadedLanguage, crate::Error> {
        language.loaded()
    }
}
