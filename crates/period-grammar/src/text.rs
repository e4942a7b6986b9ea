//! Characters: which are the same for matching, and which make up words and numbers.

use std::collections::BTreeMap;
use std::ops::Range;

use once_cell::sync::Lazy;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Latin, Greek and Cyrillic, and the kana: their folding is worth a table.
const ALPHABETS: Range<u32> = 0..0x500;
const KANA: Range<u32> = 0x3040..0x3100;

/// Each tabled character's folding where that is one character, else NUL.
static FOLDED: Lazy<Vec<char>> = Lazy::new(|| {
    let single = |c: char| {
        let (mut count, mut last) = (0, '\0');
        fold_slowly(c, false, &mut |folded| (count, last) = (count + 1, folded));
        if count == 1 { last } else { '\0' }
    };
    ALPHABETS.chain(KANA).filter_map(char::from_u32).map(single).collect()
});

/// Removes the differences of case, width, accent, vowel marks and composition, and those that a locale names.
pub(crate) struct Folding {
    keep_accents: bool,
    same: Vec<(char, char)>,
    /// A bit for each character of `same`, by its low bits. It spares most searches.
    may_be_same: [u64; 64],
}

impl Folding {
    pub(crate) fn new(keep_accents: bool, same: BTreeMap<char, char>) -> Self {
        let mut may_be_same = [0; 64];
        same.keys().for_each(|&c| may_be_same[c as usize / 64 % 64] |= 1 << (c as u32 % 64));
        Self { keep_accents, same: same.into_iter().collect(), may_be_same }
    }

    #[inline(always)]
    fn same_as(&self, c: char) -> char {
        if self.may_be_same[c as usize / 64 % 64] & 1 << (c as u32 % 64) == 0 {
            return c;
        }
        self.same.binary_search_by_key(&c, |pair| pair.0).map_or(c, |index| self.same[index].1)
    }

    /// What a common character folds to, where that is one character.
    #[inline(always)]
    pub(crate) fn single(&self, c: char) -> Option<char> {
        let index = match c as u32 {
            _ if is_ideograph(c) => return Some(self.same_as(c)),
            code if ALPHABETS.contains(&code) && !self.keep_accents => code,
            code if KANA.contains(&code) => code - KANA.start + ALPHABETS.end,
            _ => return None,
        };
        Some(FOLDED[index as usize])
            .filter(|&folded| folded != '\0')
            .map(|folded| self.same_as(folded))
    }

    /// Emits what a character outside ASCII folds to: nothing, one character or several.
    #[inline]
    pub(crate) fn fold(&self, c: char, mut emit: impl FnMut(char)) {
        match self.single(c) {
            Some(folded) => emit(folded),
            None => fold_slowly(c, self.keep_accents, &mut |folded| emit(self.same_as(folded))),
        }
    }

    /// Appends a word as the lexer will see it: folded, with one space for each gap or inner hyphen.
    pub(crate) fn write_key(&self, word: &str, key: &mut String) {
        let start = key.len();
        let mut chars = word.trim().chars().peekable();
        while let Some(c) = chars.next() {
            let joins = is_dash(c)
                && key.len() > start
                && chars.peek().is_some_and(|&next| is_letter(next));
            if c.is_whitespace() || joins {
                if !key[start..].ends_with(' ') {
                    key.push(' ');
                }
            } else if c.is_ascii() {
                key.push(c.to_ascii_lowercase());
            } else {
                self.fold(c, |folded| key.push(if folded.is_whitespace() { ' ' } else { folded }));
            }
        }
    }
}

fn fold_slowly(c: char, keep_accents: bool, emit: &mut dyn FnMut(char)) {
    match c {
        _ if is_invisible(c) => {}
        _ if is_dash(c) => emit('-'),
        '‘' | '’' | '‛' | 'ʼ' | 'ʻ' | '´' | '′' | '׳' => emit('\''),
        '“' | '”' | '„' | '″' | '״' => emit('"'),
        '〜' => emit('~'),
        '、' | '،' | '၊' => emit(','),
        '。' | '।' => emit('.'),
        '∶' => emit(':'),
        'ß' | 'ẞ' => "ss".chars().for_each(emit),
        'ı' => emit('i'),
        'ς' => emit('σ'),
        _ => decompose_compatible(c, |part| {
            let is_accent = ('\u{300}'..='\u{36F}').contains(&part);
            if (keep_accents || !is_accent) && !is_optional_mark(part) {
                part.to_lowercase().for_each(&mut *emit);
            }
        }),
    }
}

/// The vowel and reading marks that scripts of consonants mostly leave out, and the stroke that stretches a word.
/// Hamza and madda are not among them, as they make other letters.
pub fn is_optional_mark(c: char) -> bool {
    match c {
        '\u{591}'..='\u{5C7}' | '\u{610}'..='\u{61A}' | '\u{6D6}'..='\u{6ED}' => {
            is_combining_mark(c)
        }
        '\u{640}' | '\u{64B}'..='\u{652}' | '\u{656}'..='\u{65F}' | '\u{670}' => true,
        '\u{711}' | '\u{730}'..='\u{74A}' | '\u{8E3}'..='\u{8FF}' | '\u{FB1E}' => true,
        _ => false,
    }
}

#[inline]
pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{FE58}' | '\u{FE63}' | '\u{FF0D}')
}

/// Soft hyphens, joiners, direction marks, variation selectors and the byte-order mark.
#[inline]
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

#[inline]
pub(crate) fn is_ideograph(c: char) -> bool {
    ('\u{4E00}'..='\u{9FFF}').contains(&c)
}

/// Whether a character's script puts no spaces between words.
#[inline]
pub(crate) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{E00}'..='\u{109F}' | '\u{1780}'..='\u{17FF}' | '\u{3000}'..='\u{9FFF}' | '\u{A000}'..='\u{A4CF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF66}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

/// Whether a character belongs to a word that ends at a space.
#[inline(always)]
pub(crate) fn is_letter(c: char) -> bool {
    match c {
        '\0'..='\x7F' => c.is_ascii_alphabetic(),
        '\u{400}'..='\u{481}' => true,
        _ => is_other_letter(c),
    }
}

fn is_other_letter(c: char) -> bool {
    match c {
        'ʼ' | 'ʻ' => false,
        _ => {
            !is_unspaced(c)
                && (c.is_alphabetic()
                    || c == '\u{AD}'
                    || (is_combining_mark(c) && !is_invisible(c)))
        }
    }
}

/// The zero of each script's decimal digits.
const ZEROS: [u32; 24] = [
    0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xE50,
    0xED0, 0xF20, 0x1040, 0x17E0, 0x1810, 0x1C50, 0xABF0, 0xFF10, 0x11136, 0x1E140, 0x1E950,
];

#[inline(always)]
pub(crate) fn digit(c: char) -> Option<u8> {
    match c {
        '0'..='9' => Some(c as u8 - b'0'),
        '\0'..='\u{65F}' => None,
        _ => other_digit(c),
    }
}

fn other_digit(c: char) -> Option<u8> {
    match c {
        '\u{2000}'..='\u{9FFF}' => None,
        _ => ZEROS
            .iter()
            .map(|zero| (c as u32).wrapping_sub(*zero))
            .find(|&n| n < 10)
            .map(|n| n as u8),
    }
}

pub(crate) fn is_currency(c: char) -> bool {
    matches!(c, '$' | '¢'..='¥' | '\u{20A0}'..='\u{20CF}')
}

/// A sign that says what the number beside it measures or counts.
pub(crate) fn is_measure(c: char) -> bool {
    is_currency(c) || matches!(c, '%' | '％' | '°' | '℃' | '#' | '§' | '№')
}
