//! Values back into words, from the patterns in a locale file's `[output]` table.

mod fill;
mod format;
mod load;
mod parts;
mod pattern;
mod plural;
mod recurrence;
mod rule;
mod schedule;
mod schema;
mod span;

use std::collections::HashMap;

use period_calendar::{Error, ErrorKind, internal};
use time::{Month, Weekday};

pub use format::{SpanFormat, Style, Zeros};
use pattern::{PLAIN, Pattern};
use plural::PluralRules;

use crate::lexicon::{Problem, Source};

/// For each weekday, the form of ordinal that agrees with it.
const GENDER: &str = "weekdays.gender";

#[derive(Debug)]
enum Entry {
    Text(String),
    Names(Vec<String>),
    Pattern(Pattern),
}

/// The wording of one locale.
#[derive(Debug)]
pub struct Output {
    tag: String,
    /// By key below `[output]`, such as `long.day`.
    entries: HashMap<String, Entry>,
    cardinal: PluralRules,
    ordinal: PluralRules,
    /// Where the reader of a description takes weeks to start.
    pub(crate) week_start: Weekday,
}

impl Output {
    /// Reads the `[output]` tables of a locale's own file, which comes first, and its ancestors.
    pub fn load(sources: &[Source]) -> Result<Self, Vec<Problem>> {
        load::load(sources)
    }

    /// The name of a month as it stands alone.
    pub fn month_name(&self, month: Month) -> Option<&str> {
        self.name(&format!("months.{PLAIN}"), month as usize - 1).ok()
    }

    /// The name of a weekday: in full for [`Style::Long`], or else abbreviated.
    pub fn weekday_name(&self, weekday: Weekday, width: Style) -> Option<&str> {
        let form = if width == Style::Long { PLAIN } else { "short" };
        self.name(&format!("weekdays.{form}"), weekday.number_days_from_monday().into()).ok()
    }

    fn text(&self, key: &str) -> Option<&str> {
        match self.entries.get(key)? {
            Entry::Text(text) => Some(text),
            _ => None,
        }
    }

    fn name(&self, key: &str, index: usize) -> Result<&str, Error> {
        match self.entries.get(key) {
            Some(Entry::Names(names)) => Ok(&names[index]),
            _ => Err(self.lacks(key)),
        }
    }

    fn pattern(&self, key: &str) -> Option<&Pattern> {
        match self.entries.get(key)? {
            Entry::Pattern(pattern) if !pattern.0.is_empty() => Some(pattern),
            _ => None,
        }
    }

    fn lacks(&self, key: &str) -> Error {
        let message =
            format!("the locale {} has no wording for this: it lacks output.{key}", self.tag);
        internal::error(ErrorKind::Unsupported, message)
    }
}

/// The error for a value that no locale's patterns can say.
fn no_wording(what: &str) -> Error {
    internal::error(ErrorKind::Unsupported, format!("there is no wording for {what}"))
}
