//! A shortcut past the trie for whole words of ASCII letters.

use period_calendar::Unit;

/// Five bits a letter fit a `u64`.
const MAX_LETTERS: usize = 12;
/// In `longer`: an entry goes on with a space and something other than an ASCII letter.
const SPACE_THEN_OTHER: u32 = 1;
/// In `longer`: an entry goes on with a sign or a digit.
const SIGN: u32 = 1 << 31;

#[derive(Clone, Copy, Default)]
pub(crate) struct PlainWord {
    letters: u64,
    /// How longer entries go on. Bit 1 to 26 is a space and that letter.
    longer: u32,
    pub(crate) entry: u32,
    /// The unit that the word means after a number.
    pub(crate) unit: Option<Unit>,
}

pub(crate) struct PlainWords {
    /// An open hash table, where no letters mark a free place.
    slots: Vec<PlainWord>,
    shift: u32,
}

/// From 1 to 26, in either case.
#[inline(always)]
fn letter(byte: u8) -> Option<u8> {
    byte.is_ascii_alphabetic().then_some(byte & 31)
}

/// The letters at the start of the text, and their number.
#[inline(always)]
fn letters(text: &[u8]) -> (u64, usize) {
    let (mut packed, mut length) = (0, 0);
    while let Some(letter) = text.get(length).copied().and_then(letter) {
        (packed, length) = (packed << 5 | u64::from(letter), length + 1);
    }
    (packed, length)
}

impl PlainWords {
    /// `keys` are sorted, so each word comes before the entries that begin with it.
    pub(super) fn new(keys: &[&str], unit_of: impl Fn(usize) -> Option<Unit>) -> Self {
        let is_word = |key: &str| {
            key.len() <= MAX_LETTERS && key.bytes().all(|byte| byte.is_ascii_lowercase())
        };
        let size = (2 * keys.iter().filter(|key| is_word(key)).count() + 2).next_power_of_two();
        let mut words = Self {
            slots: vec![PlainWord::default(); size],
            shift: u64::BITS - size.trailing_zeros(),
        };
        for (entry, key) in keys.iter().enumerate() {
            let (letters, length) = letters(key.as_bytes());
            if !(1..=MAX_LETTERS).contains(&length) {
                continue;
            }
            let place = words.place(letters);
            let slot = &mut words.slots[place];
            match key.as_bytes()[length..] {
                [] => {
                    *slot =
                        PlainWord { letters, longer: 0, entry: entry as u32, unit: unit_of(entry) }
                }
                _ if slot.letters == 0 => {}
                [b' ', next, ..] => {
                    slot.longer |= letter(next).map_or(SPACE_THEN_OTHER, |letter| 1 << letter)
                }
                _ => slot.longer |= SIGN,
            }
        }
        words
    }

    #[inline(always)]
    fn place(&self, letters: u64) -> usize {
        let mut place = (letters.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> self.shift) as usize;
        while self.slots[place].letters != letters && self.slots[place].letters != 0 {
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    /// The word at the start of the text and its length, if it is surely the longest entry there.
    #[inline(always)]
    pub(crate) fn longest(&self, text: &[u8]) -> Option<(&PlainWord, usize)> {
        let (letters, length) = letters(text);
        let word = &self.slots[self.place(letters)];
        let goes_on = match text[length..] {
            [] => 0,
            [b' ', next @ b'!'..=b'~', ..] => {
                letter(next).map_or(SPACE_THEN_OTHER, |letter| 1 << letter)
            }
            [b'/' | 0x80.., ..] => return None,
            [b'-' | ..=b' ', ..] => u32::MAX,
            _ => SIGN,
        };
        (word.letters != 0 && length <= MAX_LETTERS && word.longer & goes_on == 0)
            .then_some((word, length))
    }
}
