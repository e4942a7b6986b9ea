//! The entries that begin with digits, so that most numbers need no look at the lexicon.

use crate::text::digit;

/// For each first digit, a bit for each ASCII character that follows the digits in some entry.
pub(crate) struct Numerals([u128; 10]);

impl Numerals {
    pub(super) fn new(keys: &[&str]) -> Self {
        let mut followers = [0; 10];
        // A fraction's own sign folds to digits, but is never written with them.
        for key in keys.iter().filter(|key| !key.contains('⁄')) {
            if let Some(first) = key.chars().next().and_then(digit) {
                followers[usize::from(first)] |= bits_after_digits(key.as_bytes());
            }
        }
        Self(followers)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0 == [0; 10]
    }

    /// Whether an entry may begin this text, which begins with an ASCII digit.
    #[inline(always)]
    pub(crate) fn may_begin(&self, text: &[u8]) -> bool {
        let followers = self.0[usize::from(text[0] - b'0')];
        followers != 0 && followers & bits_after_digits(text) != 0
    }
}

#[inline]
fn bits_after_digits(text: &[u8]) -> u128 {
    match text.iter().find(|byte| !byte.is_ascii_digit()) {
        Some(b'-' | b'\t'..=b'\r') => 1 << b' ' | 1 << b'-',
        Some(byte @ 0..0x80) => 1 << byte.to_ascii_lowercase(),
        _ => u128::MAX,
    }
}
