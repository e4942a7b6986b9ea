//! What release 0.1.0 promised: a program written against it keeps working, and what it stored still opens.
//!
//! These tests and their fixtures are only ever added to. A failure here is a broken promise, not a stale test.
//!
//! A signature is pinned by naming the function as a pointer of its type, or by use where it is generic.

mod conversions;
mod enums;
mod features;
#[cfg(feature = "format")]
mod format;
mod languages;
mod locale_files;
mod outside;
mod parser;
mod periods;
mod recurrences;
#[cfg(feature = "serde")]
mod seen;
mod spans;
#[cfg(feature = "serde")]
mod stored;
mod traits;

use std::path::{Path, PathBuf};

use period_parse::time::macros::datetime;
use period_parse::time::{Date, OffsetDateTime};
use period_parse::{Error, Locale, Parser, Period, Span, Zone};

type Result<T = ()> = std::result::Result<T, Error>;

/// A Wednesday.
const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);

/// Compiles only while each function has its type.
macro_rules! signatures {
    ($($function:path: $type:ty;)+) => {$(
        #[allow(clippy::type_complexity)]
        let _: $type = $function;
    )+};
}
use signatures;

fn english() -> Parser {
    Parser::new(Locale::En).with_now(NOW)
}

fn berlin() -> Zone {
    Zone::named("Europe/Berlin").unwrap()
}

fn day(date: Date) -> Period {
    Period::day(date, Zone::UTC).unwrap()
}

#[track_caller]
fn span(text: &str) -> Span {
    text.parse().unwrap()
}

fn fixture(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(path)
}
