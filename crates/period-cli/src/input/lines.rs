//! Input as numbered lines.

use std::io;

/// The limit of a line, in bytes.
const MAX_LINE: usize = 16 << 20;

/// The lines that were ready at one time.
pub(crate) struct Block {
    first_number: u64,
    /// The first line was beyond the limit, and is empty in `text`.
    first_too_long: bool,
    /// Each line ends in `\n`.
    text: String,
}

impl Block {
    /// Each line with its number, or else why it was not kept.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (u64, Result<&str, &'static str>)> {
        (self.first_number..).zip(self.text.split_terminator('\n')).map(|(number, line)| {
            if self.first_too_long && number == self.first_number {
                (number, Err("the line is longer than the limit of 16 MiB"))
            } else {
                // Files that were joined keep their byte-order marks.
                (number, Ok(line.trim_start_matches('\u{feff}')))
            }
        })
    }
}

/// Groups pieces of text into blocks of whole lines, which may end in LF, CRLF or CR.
pub(crate) struct Lines<I> {
    pieces: I,
    next_number: u64,
    unfinished: String,
    too_long: bool,
    after_return: bool,
}

impl<I: Iterator<Item = io::Result<String>>> Lines<I> {
    pub(crate) fn new(pieces: I) -> Self {
        Self {
            pieces,
            next_number: 1,
            unfinished: String::new(),
            too_long: false,
            after_return: false,
        }
    }

    fn with_line_feeds(&mut self, mut piece: String) -> String {
        if self.after_return && piece.starts_with('\n') {
            piece.remove(0);
        }
        self.after_return = piece.ends_with('\r');
        if piece.contains('\r') { piece.replace("\r\n", "\n").replace('\r', "\n") } else { piece }
    }

    fn continue_line(&mut self, part: &str) {
        self.too_long |= self.unfinished.len() + part.len() > MAX_LINE;
        if self.too_long {
            self.unfinished = String::new();
        } else {
            self.unfinished.push_str(part);
        }
    }

    /// `ending` ends the unfinished line, and may hold further ones.
    fn finish(&mut self, ending: &str) -> Block {
        let (first_number, first_too_long) = (self.next_number, std::mem::take(&mut self.too_long));
        self.next_number += memchr::memchr_iter(b'\n', ending.as_bytes()).count() as u64;
        Block { first_number, first_too_long, text: std::mem::take(&mut self.unfinished) + ending }
    }
}

impl<I: Iterator<Item = io::Result<String>>> Iterator for Lines<I> {
    type Item = io::Result<Block>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(piece) = self.pieces.next() {
            let piece = match piece {
                Ok(piece) => self.with_line_feeds(piece),
                Err(cause) => return Some(Err(cause)),
            };
            let Some((first_end, last_end)) = piece.find('\n').zip(piece.rfind('\n')) else {
                self.continue_line(&piece);
                continue;
            };
            self.continue_line(&piece[..first_end]);
            let block = self.finish(&piece[first_end..=last_end]);
            self.continue_line(&piece[last_end + 1..]);
            return Some(Ok(block));
        }
        (self.too_long || !self.unfinished.is_empty()).then(|| Ok(self.finish("\n")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(pieces: &[&str]) -> Vec<(u64, Option<String>)> {
        let blocks: Vec<_> = Lines::new(pieces.iter().map(|piece| Ok(piece.to_string())))
            .map(Result::unwrap)
            .collect();
        blocks
            .iter()
            .flat_map(Block::lines)
            .map(|(number, line)| (number, line.ok().map(str::to_owned)))
            .collect()
    }

    #[test]
    fn every_line_end_counts_once() {
        let expected: Vec<_> =
            (1..).zip(["a", "bc", "", "d", "e"].map(|line| Some(line.to_owned()))).collect();
        assert_eq!(lines(&["a\r", "\nb", "c\r\n\nd\re"]), expected);
    }

    #[test]
    fn only_the_line_beyond_the_limit_is_lost() {
        let longest = "x".repeat(MAX_LINE);
        let found = lines(&[&longest, "\n", &longest, "x\nok"]);
        assert!(found == [(1, Some(longest)), (2, None), (3, Some("ok".to_owned()))]);
    }
}
