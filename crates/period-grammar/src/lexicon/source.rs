//! Locale files as text: where they come from, what they inherit, and what is wrong with them.

use std::borrow::Cow;
use std::fmt;

use toml_parser::lexer::TokenKind;

use super::schema::{FORMAT, File, Versioned};

const MAX_BYTES: usize = 1 << 20;
const MAX_ANCESTORS: usize = 8;
/// The TOML parser takes about a kilobyte for a table and a third of that for a list, and two bytes can open one.
const MAX_TABLES: usize = 100_000;
/// Enough to show. Finding the line of each takes a pass over the file.
pub(crate) const MAX_PROBLEMS: usize = 100;

/// The text of one locale file.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call the file.
    pub name: Cow<'static, str>,
    /// The language tag that the file defines.
    pub tag: Cow<'static, str>,
    /// Its TOML.
    pub text: Cow<'static, str>,
}

/// A fault in a locale file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.file, self.line, self.message)
    }
}

impl Source {
    /// A problem on the line that holds `byte_offset`.
    pub fn problem(&self, byte_offset: usize, message: impl Into<String>) -> Problem {
        let line = 1 + self.text.bytes().take(byte_offset).filter(|&byte| byte == b'\n').count();
        Problem { file: self.name.to_string(), line, message: message.into() }
    }

    /// Where the first table or list too many opens: by a bracket, a brace, or a dot in a key.
    fn table_over_limit(&self) -> Option<usize> {
        if self.text.len() < 2 * MAX_TABLES {
            return None;
        }
        let tokens = toml_parser::Source::new(&self.text).lex();
        let mut openings = tokens.filter(|token| {
            matches!(
                token.kind(),
                TokenKind::Dot | TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket
            )
        });
        openings.nth(MAX_TABLES).map(|token| token.span().start())
    }

    pub(crate) fn read(&self) -> Result<File, Problem> {
        if self.text.len() > MAX_BYTES {
            return Err(self.problem(0, "the file is over the limit of 1 MiB"));
        }
        if let Some(offset) = self.table_over_limit() {
            return Err(
                self.problem(offset, "the file is over the limit of 100,000 tables and lists")
            );
        }
        let unreadable = |format: &toml::Spanned<i64>| {
            let message = format!(
                "format {format} is not one that this version reads: it knows format {FORMAT}"
            );
            self.problem(format.span().start, message)
        };
        match toml::from_str::<File>(&self.text) {
            Ok(file) if *file.format.get_ref() == FORMAT => Ok(file),
            Ok(file) => Err(unreadable(&file.format)),
            // A later format may have keys that this one lacks; its version is then the real cause.
            Err(error) => Err(match toml::from_str::<Versioned>(&self.text) {
                Ok(Versioned { format }) if *format.get_ref() != FORMAT => unreadable(&format),
                _ => self.problem(error.span().map_or(0, |span| span.start), error.message()),
            }),
        }
    }
}

/// A file and its ancestors, nearest first.
pub(crate) fn lineage(
    mut source: Source,
    find_parent: &dyn Fn(&str) -> Option<Source>,
) -> Result<(Vec<Source>, Vec<File>), Problem> {
    let (mut sources, mut files) = (Vec::<Source>::new(), Vec::new());
    loop {
        let file = source.read()?;
        let parent = file.inherits.as_ref().map(|tag| {
            let refuse = |message: String| source.problem(tag.span().start, message);
            let parent = find_parent(tag.get_ref())
                .ok_or_else(|| refuse(format!("no locale `{tag}` to inherit")))?;
            if sources.iter().chain([&source]).any(|seen| seen.text == parent.text) {
                Err(refuse(format!("inheriting `{tag}` makes a cycle")))
            } else if sources.len() == MAX_ANCESTORS {
                Err(refuse(format!("inheritance is over the limit of {MAX_ANCESTORS} levels")))
            } else {
                Ok(parent)
            }
        });
        let parent = parent.transpose()?;
        sources.push(source);
        files.push(file);
        match parent {
            Some(parent) => source = parent,
            None => return Ok((sources, files)),
        }
    }
}
