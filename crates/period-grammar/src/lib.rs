//! The core of `period-parse`: the lexicon, the lexer, the grammar, the resolver and the describer.
//!
//! Use it through `period-parse`. Nothing here is promised to stay.

pub mod check;
#[cfg(feature = "format")]
pub mod describe;
mod explain;
mod expr;
mod grammar;
mod lex;
mod lexicon;
mod read;
mod resolve;
mod search;
mod settings;
mod suggest;
#[cfg(test)]
mod testing;

pub use explain::{Explanation, explain};
pub use lexicon::{Lexicon, PhraseFn, Problem, Source};
pub use read::{Value, parse, parse_duration, rfc3339};
pub use search::{Finder, find};
pub use settings::{Context, DateOrder, Prefer, Settings};
