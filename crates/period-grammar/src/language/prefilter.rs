//! Skips the text in which no expression can be.
//!
//! Every expression has a word of substance: a number, a unit or a name. A table by the hash of a word tells, with
//! few false alarms, which words may be such a one and which are surely unknown.

use crate::grammar::SUBSTANCE;
use crate::lexicon::meaning::attachment::{JOINS_LEFT, JOINS_RIGHT};
use crate::lexicon::{Kind, Kinds, Lexicon};
use crate::text::{Folding, digit, is_invisible, is_letter, is_unspaced};

const TABLE_BITS: u32 = 16;
const KNOWN: u8 = 1;
const SUBSTANTIAL: u8 = 2;
/// The marks above, shifted by this, hold for every longer word that begins with this one.
const AS_STEM: u32 = 2;
/// It may be joined to the word before it.
const FOLLOWS: u8 = 16;
/// Any word may be joined to it.
const LEADS: u8 = 32;

pub(crate) struct Prefilter {
    marks: Box<[u8; 1 << TABLE_BITS]>,
    /// Some word of substance is made of signs, so all text must be lexed.
    passes_all: bool,
}

/// The letters of a word so far.
#[derive(Clone, Copy, Default)]
struct Word {
    hash: u32,
    own: u8,
    of_stems: u8,
}

impl Word {
    #[inline(always)]
    fn place(self) -> usize {
        (self.hash >> (u32::BITS - TABLE_BITS)) as usize
    }

    #[inline(always)]
    fn marks(self) -> u8 {
        (self.own | self.of_stems >> AS_STEM) & (KNOWN | SUBSTANTIAL)
    }
}

impl Prefilter {
    pub(crate) fn new(lexicon: &Lexicon) -> Self {
        let mut filter = Self { marks: Box::new([0; 1 << TABLE_BITS]), passes_all: false };
        let (lefts, rights) = lexicon
            .customs
            .compounds
            .iter()
            .fold((Kinds::NONE, Kinds::NONE), |(lefts, rights), &(left, right)| {
                (lefts.union(left), rights.union(right))
            });
        for (key, entry) in lexicon.vocabulary.keys.lines().zip(&lexicon.vocabulary.entries) {
            let is_substantial = entry.mentions.meets(SUBSTANCE);
            let is_prefix = entry.attachments & JOINS_RIGHT != 0;
            let leads_compound = entry.mentions.meets(lefts);
            // A unit's one letter needs a number before it.
            let is_symbol = key.len() == 1 && entry.kinds.has(Kind::Unit);
            let follows = entry.attachments & JOINS_LEFT != 0 || entry.kinds.meets(rights);
            let words = || key.split(|c| !is_letter(c)).filter(|word| !word.is_empty());
            // Of several words, the longest is the rarest.
            let telling = words().max_by_key(|word| word.len());
            filter.passes_all |=
                is_substantial && telling.is_none() && !key.contains(is_telling_sign);
            for word in words() {
                let marks = KNOWN
                    | if is_substantial && Some(word) == telling && !is_symbol {
                        SUBSTANTIAL
                    } else {
                        0
                    };
                let is_stem = key.ends_with(word)
                    && (word.chars().nth(1).is_some() || is_prefix && !word.is_ascii());
                let as_stem = if is_prefix || leads_compound { KNOWN | SUBSTANTIAL } else { marks };
                let place =
                    word.chars().fold(Word::default(), |word, c| filter.grown(word, c)).place();
                filter.marks[place] |= marks | if is_stem { as_stem << AS_STEM } else { 0 };
                filter.marks[place] |= if follows { FOLLOWS } else { 0 }
                    | if is_prefix && is_stem { LEADS } else { 0 };
            }
        }
        filter
    }

    #[inline(always)]
    fn grown(&self, word: Word, letter: char) -> Word {
        let hash = (word.hash ^ u32::from(letter)).wrapping_mul(0x9E37_79B1);
        let grown = Word { hash, own: 0, of_stems: word.of_stems | word.own };
        Word { own: self.marks[grown.place()], ..grown }
    }

    /// Where to lex from so as to reach the next word of substance, and where that word is.
    #[inline]
    pub(crate) fn next(
        &self,
        folding: &Folding,
        text: &str,
        mut at: usize,
    ) -> Option<(usize, usize)> {
        let (bytes, mut start) = (text.as_bytes(), at);
        if self.passes_all {
            return (at < text.len()).then_some((at, at));
        }
        while let Some(&byte) = bytes.get(at) {
            if byte.is_ascii_digit() {
                return Some((start, at));
            }
            if byte.is_ascii() && !byte.is_ascii_alphabetic() {
                at += 1;
                continue;
            }
            let (mut word, mut end) = (Word::default(), at);
            while let Some(letter) = bytes.get(end).filter(|byte| byte.is_ascii_alphabetic()) {
                (word, end) = (self.grown(word, char::from(letter | 0x20)), end + 1);
            }
            let (marks, end) = match bytes.get(end) {
                Some(0x80..) => self.beyond_ascii(folding, word, text, at, end),
                _ if word.own & SUBSTANTIAL == 0
                    && word.marks() & SUBSTANTIAL != 0
                    && !self.is_joined(&bytes[at..end], SUBSTANTIAL << AS_STEM) =>
                {
                    (word.own & KNOWN, end)
                }
                _ => (word.marks(), end),
            };
            if marks & SUBSTANTIAL != 0 {
                return Some((start, at));
            }
            (at, start) = (end, if marks == 0 { end } else { start });
        }
        None
    }

    /// Whether ASCII letters may be a piece with the mark `first`, and others joined to it.
    #[inline(never)]
    fn is_joined(&self, letters: &[u8], first: u8) -> bool {
        const LONGEST_CHECKED: usize = 16;
        let mut word = Word::default();
        letters.len() > LONGEST_CHECKED
            || (1..=letters.len()).any(|length| {
                word = self.grown(word, char::from(letters[length - 1] | 0x20));
                word.own & first != 0
                    && (length == letters.len()
                        || word.own & LEADS != 0
                        || self.is_joined(&letters[length..], FOLLOWS))
            })
    }

    /// The marks and the end of the word or sign at `start`, of which `word` has the letters up to `at`.
    #[inline(never)]
    fn beyond_ascii(
        &self,
        folding: &Folding,
        mut word: Word,
        text: &str,
        start: usize,
        mut at: usize,
    ) -> (u8, usize) {
        for c in text[at..].chars() {
            if !is_letter(c) && !is_invisible(c) {
                return match at == start {
                    true => {
                        (if is_telling_sign(c) { SUBSTANTIAL } else { KNOWN }, at + c.len_utf8())
                    }
                    false => (word.marks(), at),
                };
            }
            match c.is_ascii() {
                true => word = self.grown(word, c.to_ascii_lowercase()),
                false => folding.fold(c, |folded| word = self.grown(word, folded)),
            }
            at += c.len_utf8();
        }
        (word.marks(), at)
    }
}

/// What is no letter of a spaced word, and yet may be of substance.
fn is_telling_sign(c: char) -> bool {
    is_unspaced(c) || digit(c).is_some() || c.is_numeric()
}
