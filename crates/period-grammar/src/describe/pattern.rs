//! Patterns: text with `{placeholder}` and `{placeholder:form}` slots, in variants chosen by a number.

use period_calendar::{Error, ErrorKind, internal};

use super::plural::Category;

/// The form that a slot takes when it names none.
pub(super) const PLAIN: &str = "plain";
/// Patterns fill each other's slots, so without these two limits their lengths would multiply.
const MAX_SLOTS: usize = 32;
const MAX_WORDING_BYTES: usize = 1 << 20;

/// Refuses a wording that has grown to so many bytes.
pub(super) fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_WORDING_BYTES {
        return Err(internal::error(ErrorKind::Limit, "the wording is over the limit of 1 MiB"));
    }
    Ok(())
}

#[derive(Debug)]
pub(super) struct Slot {
    pub(super) name: String,
    pub(super) form: Option<String>,
}

#[derive(Debug)]
enum Piece {
    Text(String),
    Slot(Slot),
}

/// One wording with slots.
#[derive(Debug)]
pub(super) struct Template(Vec<Piece>);

impl Template {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let mut pieces = Vec::new();
        let mut rest = text;
        while let Some(open) = rest.find(['{', '}']) {
            if pieces.len() == 2 * MAX_SLOTS {
                return Err(format!("the pattern is over the limit of {MAX_SLOTS} placeholders"));
            }
            let (inside, after) = rest[open..]
                .strip_prefix('{')
                .and_then(|tail| tail.split_once('}'))
                .filter(|(inside, _)| !inside.contains('{'))
                .ok_or_else(|| format!("the braces of \"{text}\" do not pair up"))?;
            let (name, form) =
                inside.split_once(':').map_or((inside, None), |(name, form)| (name, Some(form)));
            pieces.push(Piece::Text(rest[..open].to_owned()));
            pieces.push(Piece::Slot(Slot { name: name.to_owned(), form: form.map(str::to_owned) }));
            rest = after;
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(Self(pieces))
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Slot(slot) => Some(slot),
            Piece::Text(_) => None,
        })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.slots().any(|slot| slot.name == name)
    }

    pub(super) fn fill(
        &self,
        mut value: impl FnMut(&Slot) -> Result<String, Error>,
    ) -> Result<String, Error> {
        let mut text = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Text(words) => text.push_str(words),
                Piece::Slot(slot) => text.push_str(&value(slot)?),
            }
            check_length(text.len())?;
        }
        Ok(text)
    }
}

/// When a variant of a pattern applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Exactly(i64),
    Plural(Category),
    /// An ordinal counted from the end.
    FromEnd,
    Am,
    Pm,
}

impl Case {
    pub(super) const OTHER: Self = Self::Plural(Category::Other);

    pub(super) fn named(key: &str) -> Option<Self> {
        match key {
            "from_end" => Some(Self::FromEnd),
            "am" => Some(Self::Am),
            "pm" => Some(Self::Pm),
            _ => key
                .parse()
                .ok()
                .map(Self::Exactly)
                .or_else(|| Category::named(key).map(Self::Plural)),
        }
    }
}

/// The variants of one key. It has none where a file withdraws an inherited wording.
#[derive(Debug, Default)]
pub(super) struct Pattern(pub(super) Vec<(Case, Template)>);

impl Pattern {
    /// The variant for the first of `cases` that has one.
    pub(super) fn choose(&self, cases: &[Case]) -> Option<&Template> {
        cases
            .iter()
            .find_map(|wanted| self.0.iter().find(|(case, _)| case == wanted))
            .map(|(_, template)| template)
    }
}
