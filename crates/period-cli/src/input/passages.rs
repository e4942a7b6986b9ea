//! Input as passages that can be searched apart from each other.

use std::io;
use std::ops::Range;

/// An expression is at most 4 KiB, and its neighbours count too.
const MARGIN: usize = 4096 + 512;

/// A position in the whole text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) byte: u64,
    pub(crate) line: u64,
    /// In characters, from 1.
    pub(crate) column: u64,
    after_return: bool,
}

impl Place {
    const START: Self = Self { byte: 0, line: 1, column: 1, after_return: false };

    pub(crate) fn advance(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let mut line_start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let after_return =
                end.checked_sub(1).map_or(self.after_return, |before| bytes[before] == b'\r');
            self.line += u64::from(bytes[end] == b'\r' || !after_return);
            (self.column, line_start) = (1, end + 1);
        }
        self.column += text[line_start..].chars().count() as u64;
        self.byte += bytes.len() as u64;
        self.after_return = bytes.last().map_or(self.after_return, |last| *last == b'\r');
    }
}

pub(crate) struct Passage {
    pub(crate) text: String,
    /// The matches that start here are this passage's; the margins around belong to its neighbours.
    pub(crate) body: Range<usize>,
    /// Where the body starts.
    pub(crate) place: Place,
}

/// Cuts pieces of text at blank lines, which no expression crosses, and failing that with margins that overlap.
pub(crate) struct Passages<I> {
    pieces: I,
    pending: String,
    /// How much of `pending` is margin from the passage before.
    margin: usize,
    place: Place,
}

impl<I: Iterator<Item = io::Result<String>>> Passages<I> {
    pub(crate) fn new(pieces: I) -> Self {
        Self { pieces, pending: String::new(), margin: 0, place: Place::START }
    }

    /// The passage whose body ends at `end`.
    fn cut(&mut self, end: usize, with_margins: bool) -> Passage {
        let next_start = if with_margins {
            self.pending.floor_char_boundary(end.saturating_sub(MARGIN))
        } else {
            end
        };
        let rest = self.pending[next_start..].to_owned();
        let mut text = std::mem::replace(&mut self.pending, rest);
        if !with_margins {
            text.truncate(end);
        }
        let passage = Passage { text, body: self.margin..end, place: self.place };
        self.place.advance(&passage.text[self.margin..end]);
        self.margin = end - next_start;
        passage
    }
}

impl<I: Iterator<Item = io::Result<String>>> Iterator for Passages<I> {
    type Item = io::Result<Passage>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(piece) = self.pieces.next() {
            match piece {
                Ok(piece) => self.pending.push_str(&piece),
                Err(cause) => return Some(Err(cause)),
            }
            let fresh = &self.pending.as_bytes()[self.margin..];
            let mut line_ends = memchr::memrchr_iter(b'\n', fresh);
            if let Some(end) =
                line_ends.find(|end| matches!(fresh[..*end], [.., b'\n'] | [.., b'\n', b'\r']))
            {
                return Some(Ok(self.cut(self.margin + end + 1, false)));
            }
            if fresh.len() > 8 * MARGIN {
                return Some(Ok(
                    self.cut(self.pending.floor_char_boundary(self.pending.len() - MARGIN), true)
                ));
            }
        }
        (self.pending.len() > self.margin).then(|| Ok(self.cut(self.pending.len(), false)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bodies_make_up_the_text_and_know_their_places() {
        let pieces: Vec<String> =
            ["eins\r", "\n\r\nzwei ", &"ü".repeat(30_000), "\ndrei", &"x".repeat(50_000)]
                .map(Into::into)
                .into();
        let whole = pieces.concat();
        let passages: Vec<_> =
            Passages::new(pieces.into_iter().map(Ok)).map(Result::unwrap).collect();
        assert_eq!(
            passages.iter().map(|passage| &passage.text[passage.body.clone()]).collect::<String>(),
            whole
        );
        assert_eq!(
            passages.iter().map(|passage| passage.place.line).collect::<Vec<_>>(),
            [1, 3, 3, 4]
        );
        for passage in &passages {
            let before = &whole[..passage.place.byte as usize];
            assert_eq!(
                passage.place.column,
                1 + before.rsplit('\n').next().unwrap().chars().count() as u64
            );
        }
    }
}
