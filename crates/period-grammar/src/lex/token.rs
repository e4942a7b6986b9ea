//! A piece of text with all its meanings.

use smallvec::SmallVec;

use crate::lexicon::{Kind, Kinds};

/// Enough for any ordinary phrase to stay on the stack.
pub(crate) type Tokens = SmallVec<[Token; 24]>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    /// The kinds that its readings begin with.
    pub(crate) kinds: Kinds,
    /// The first `Token::MAX_DIGITS` digits of a number.
    pub(crate) value: u64,
    pub(crate) start: usize,
    pub(crate) length: u32,
    /// Its senses in the vocabulary.
    pub(crate) first_sense: u32,
    pub(crate) sense_count: u8,
    /// How many digits a number has, up to 255.
    pub(crate) digits: u8,
    /// The attachments that its neighbours allow.
    pub(crate) attachments: u8,
    /// No space comes before it.
    pub(crate) tight: bool,
    /// It begins with a letter.
    pub(crate) is_word: bool,
    /// It begins with a capital letter.
    pub(crate) capital: bool,
    /// It folds to one ASCII character.
    pub(crate) is_symbol: bool,
    /// It lies in a phrase that is listed under `block`.
    pub(crate) is_blocked: bool,
}

impl Token {
    pub(crate) const MAX_DIGITS: u8 = 19;

    #[inline]
    pub(crate) fn new(kind: Kind, start: usize, end: usize, tight: bool) -> Self {
        Self {
            kinds: Kinds::only(kind),
            value: 0,
            start,
            length: (end - start).try_into().unwrap_or(u32::MAX),
            first_sense: 0,
            sense_count: 0,
            digits: 0,
            attachments: 0,
            tight,
            is_word: false,
            capital: false,
            is_symbol: false,
            is_blocked: false,
        }
    }

    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.start + self.length as usize
    }

    #[inline]
    pub(crate) fn senses(&self) -> std::ops::Range<usize> {
        self.first_sense as usize..self.first_sense as usize + usize::from(self.sense_count)
    }
}
