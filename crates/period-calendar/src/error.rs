//! The one error type of all Period crates.

use std::fmt;
use std::ops::Range;

/// Why something was refused: a kind, a message that names the cause and, for text, the bytes at fault.
///
/// ```
/// use period_calendar::{ErrorKind, Zone};
///
/// let error = Zone::named("Europe/Atlantis").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::UnknownZone);
/// assert!(error.to_string().contains("Europe/Atlantis"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
    suggestion: Option<String>,
}

impl Error {
    /// The class of the fault, for programs to act on.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The UTF-8 bytes of the input that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// What was probably meant in place of a misspelt word.
    pub fn suggestion(&self) -> Option<&str> {
        self.0.suggestion.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, message, span, suggestion } = &*self.0;
        f.debug_struct("Error")
            .field("kind", kind)
            .field("message", message)
            .field("span", span)
            .field("suggestion", suggestion)
            .finish()
    }
}

impl std::error::Error for Error {}

named_enum! {
    /// The class of an [`Error`].
    pub enum ErrorKind {
        /// There is no text.
        Empty = "empty",
        /// A word is not in the language.
        UnknownWord = "unknown_word",
        /// The words are known, but do not fit together.
        Syntax = "syntax",
        /// The calendar has no such date.
        InvalidDate = "invalid_date",
        /// The clock has no such time.
        InvalidTime = "invalid_time",
        /// A range ends before it starts, or lacks a side that is needed.
        InvalidRange = "invalid_range",
        /// A recurrence, holiday or working-time rule is malformed or can never apply.
        InvalidRule = "invalid_rule",
        /// Two parts of the text disagree.
        Contradiction = "contradiction",
        /// There are several readings and strict mode is on.
        Ambiguous = "ambiguous",
        /// The value is of another kind than was asked for.
        WrongKind = "wrong_kind",
        /// A value is too large, or outside the years -9999 to 9999.
        OutOfRange = "out_of_range",
        /// The input is too long or too deeply nested.
        Limit = "limit",
        /// There is no such time zone.
        UnknownZone = "unknown_zone",
        /// There is no such locale.
        UnknownLocale = "unknown_locale",
        /// A locale file is faulty.
        InvalidLocale = "invalid_locale",
        /// The request is understood, but cannot be met.
        Unsupported = "unsupported",
        /// A file could not be read or written.
        Io = "io",
    }
}

/// Makes an error.
#[cold]
pub fn error(kind: ErrorKind, message: impl Into<String>) -> Error {
    Error(Box::new(Details { kind, message: message.into(), span: None, suggestion: None }))
}

/// The error for a date that cannot be represented.
#[cold]
pub fn out_of_range() -> Error {
    error(ErrorKind::OutOfRange, "the date is outside the years -9999 to 9999")
}

/// Sets the bytes at fault.
pub fn with_span(mut error: Error, span: Range<usize>) -> Error {
    error.0.span = Some(span);
    error
}

/// Sets the suggested spelling.
pub fn with_suggestion(mut error: Error, suggestion: String) -> Error {
    error.0.suggestion = Some(suggestion);
    error
}
