//! The core of `period-parse`. `docs/architecture.md` describes its layers, each of which uses only those before it.
//!
//! Use it through `period-parse`. Nothing here is promised to stay.

pub mod check;
#[cfg(feature = "format")]
pub mod describe;
mod explain;
mod expr;
mod grammar;
mod language;
mod lex;
mod lexicon;
mod notation;
mod read;
mod resolve;
mod search;
mod settings;
mod suggest;
#[cfg(test)]
mod testing;
mod text;

pub use explain::{Explanation, explain};
pub use language::{Context, LoadedLanguage};
pub use lexicon::{Problem, Source};
pub use read::{parse, parse_duration, rfc3339};
pub use resolve::{PhraseFn, Value};
pub use search::{Finder, find};
pub use settings::{DateOrder, Prefer, Settings};
pub use text::is_optional_mark;
