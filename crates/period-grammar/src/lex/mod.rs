//! Text to tokens, in one pass. Only this module and `notation` see characters.

mod blocked;
mod notation;
mod token;

use period_calendar::internal::zone_named;

pub(crate) use self::token::{Token, Tokens};
use crate::lexicon::meaning::attachment::{FREE, INFIX, JOINS_LEFT, JOINS_RIGHT, PREFIX, SUFFIX};
use crate::lexicon::trie::Cursor;
use crate::lexicon::{Entry, Kind, Kinds, Lexicon, Sense, any};
use crate::text::{digit, is_dash, is_invisible, is_letter, is_unspaced};

/// How many entries that start at one place are tried, the longest first.
const CANDIDATES: usize = 8;
/// How many ways to split one word are tried.
const SPLITS: u8 = 48;

const FIRST_LETTER_AFTER_ASCII: char = '\u{C0}';

/// Why a run of known tokens ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// At the end of the text.
    End,
    /// At an unknown word or sign, which the run's last token covers.
    Unknown,
    /// At a blank line.
    Paragraph,
    /// At the limit of tokens.
    Full,
}

/// Tokens that the lexicon knows, in a row, closed by one that it does not.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) tokens: Tokens,
    /// Every kind in any reading of the tokens.
    pub(crate) mentions: Kinds,
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub(crate) lexicon: &'a Lexicon,
    pub(crate) text: &'a str,
    pub(crate) stops_at_paragraph: bool,
    /// Blocking phrases are passed over, so that the words in them are read.
    ignores_blocks: bool,
    /// In a duration, digits and colons are never a timestamp.
    pub(crate) reads_notations: bool,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(crate) fn new(lexicon: &'a Lexicon, text: &'a str, stops_at_paragraph: bool) -> Self {
        Self { lexicon, text, stops_at_paragraph, ignores_blocks: false, reads_notations: true }
    }

    /// Fills `run` from `at` with at most `limit` words and its closing token.
    pub(crate) fn run(self, mut at: usize, limit: usize, run: &mut Run) -> Stop {
        run.tokens.clear();
        run.mentions = Kinds::NONE;
        loop {
            let gap = self.gap(at);
            let tight = !gap.has_space && !run.tokens.is_empty();
            at = gap.end;
            let (first, stop) = match self.char_at(at) {
                None => ('\0', Some(Stop::End)),
                Some(first) if gap.is_paragraph && !run.tokens.is_empty() => {
                    (first, Some(Stop::Paragraph))
                }
                Some(first) => (first, (run.tokens.len() >= limit).then_some(Stop::Full)),
            };
            if let Some(stop) = stop {
                run.tokens.push(Token::new(Kind::End, at, at, tight));
                return stop;
            }
            match self.token(at, first, tight, run) {
                Some(end) => {
                    at = if run.mentions.has(Kind::Block) {
                        self.look_under_block(end, run)
                    } else {
                        end
                    }
                }
                None => {
                    let is_word = is_letter(first) || is_unspaced(first) && first.is_alphabetic();
                    let end =
                        if is_letter(first) { self.word_end(at) } else { at + first.len_utf8() };
                    run.tokens.push(Token { is_word, ..Token::new(Kind::Unknown, at, end, tight) });
                    return Stop::Unknown;
                }
            }
        }
    }

    #[inline(always)]
    pub(crate) fn char_at(self, at: usize) -> Option<char> {
        match *self.text.as_bytes().get(at)? {
            byte @ 0..0x80 => Some(byte.into()),
            _ => self.text.get(at..)?.chars().next(),
        }
    }

    /// Skips spaces and invisible characters.
    #[inline(always)]
    fn gap(self, at: usize) -> Gap {
        let (mut end, mut has_space, mut line_ends) = (at, false, 0_usize);
        while let Some(c) = self.char_at(end) {
            if c.is_ascii_graphic() {
                break;
            } else if c.is_whitespace() {
                has_space = true;
                line_ends += usize::from(c == '\n');
            } else if !is_invisible(c) {
                break;
            }
            end += c.len_utf8();
        }
        Gap { end, has_space, is_paragraph: line_ends > 1 && self.stops_at_paragraph }
    }

    #[inline]
    fn word_end(self, mut at: usize) -> usize {
        while let Some(c) = self.char_at(at).filter(|&c| is_letter(c)) {
            at += c.len_utf8();
        }
        at
    }

    /// Pushes the tokens of the word or number at `at`, and gives its end.
    #[inline(always)]
    fn token(self, at: usize, first: char, tight: bool, run: &mut Run) -> Option<usize> {
        let vocabulary = &self.lexicon.vocabulary;
        if !first.is_ascii_lowercase()
            && crate::notation::may_begin(&self.text.as_bytes()[at..])
            && self.reads_notations
            && let Some(end) = self.notation(at, tight, run)
        {
            return Some(end);
        }
        if first.is_ascii_alphabetic()
            && let Some((word, length)) =
                vocabulary.plain_words.longest(&self.text.as_bytes()[at..])
            && let (entry, end) = (&vocabulary.entries[word.entry as usize], at + length)
            && let allowed @ 1.. = self.allowed(entry, tight, end)
        {
            run.tokens.push(self.entry_token(entry, at, end, first, tight, allowed));
            run.mentions = run.mentions.union(entry.mentions);
            return Some(end);
        }
        if let Some(entry) = vocabulary.lone_sign(first).filter(|_| {
            self.text
                .as_bytes()
                .get(at + 1)
                .is_none_or(|&next| next.is_ascii_digit() || next == b' ')
        }) {
            let allowed = self.allowed(entry, tight, at + 1);
            run.tokens.push(self.entry_token(entry, at, at + 1, first, tight, allowed));
            run.mentions = run.mentions.union(entry.mentions);
            return Some(at + 1);
        }
        if first.is_ascii_digit() && !vocabulary.numerals.may_begin(&self.text.as_bytes()[at..]) {
            return Some(self.number(at, tight, run));
        }
        self.any_token(at, first, tight, run)
    }

    /// The attachments of an entry that the spaces around it allow.
    #[inline(always)]
    fn allowed(self, entry: &Entry, tight: bool, end: usize) -> u8 {
        if entry.attachments == FREE {
            return FREE;
        }
        let touches_next = self.char_at(end).is_some_and(|c| !c.is_whitespace());
        entry.attachments
            & if tight { u8::MAX } else { FREE | PREFIX }
            & if touches_next { u8::MAX } else { FREE | SUFFIX }
    }

    #[inline(never)]
    fn any_token(self, at: usize, first: char, tight: bool, run: &mut Run) -> Option<usize> {
        let is_digit = digit(first).is_some();
        if !is_digit || !self.lexicon.vocabulary.numerals.is_empty() {
            let end = self.word(at, first, tight, None, run, &mut { SPLITS });
            if end.is_some_and(|end| self.text.as_bytes().get(end) != Some(&b'/')) {
                return end;
            }
            if let Some(end) = self.zone_name(at, tight, run).or(end) {
                return Some(end);
            }
        }
        is_digit.then(|| self.number(at, tight, run))
    }

    #[inline(always)]
    fn number(self, start: usize, tight: bool, run: &mut Run) -> usize {
        let (mut end, mut value, mut digits) = (start, 0_u64, 0_u8);
        while let Some((c, digit)) = self.char_at(end).and_then(|c| Some((c, digit(c)?))) {
            if digits < Token::MAX_DIGITS {
                value = value * 10 + u64::from(digit);
            }
            digits = digits.saturating_add(1);
            end += c.len_utf8();
        }
        run.tokens.push(Token { value, digits, ..Token::new(Kind::Digits, start, end, tight) });
        run.mentions = run.mentions.union(Kinds::only(Kind::Digits));
        end
    }

    /// An IANA name such as `Europe/Berlin`, which replaces whatever was read from `at` on.
    fn zone_name(self, at: usize, tight: bool, run: &mut Run) -> Option<usize> {
        const LONGEST: usize = 40;
        let rest = &self.text.as_bytes()[at..];
        let area = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        if area < 2 || rest.get(area) != Some(&b'/') || !rest.get(area + 1)?.is_ascii_alphabetic() {
            return None;
        }
        let length = rest
            .iter()
            .take(LONGEST)
            .take_while(|b| b.is_ascii_alphanumeric() || b"/_+-".contains(b))
            .count();
        zone_named(&self.text[at..at + length])?;
        run.tokens.retain(|token| token.start < at);
        run.tokens
            .push(Token { is_word: true, ..Token::new(Kind::ZoneName, at, at + length, tight) });
        run.mentions = run.mentions.union(Kinds::only(Kind::ZoneName));
        Some(at + length)
    }

    /// Covers a whole word with entries. `left` is the entry before it in the same word, if any.
    fn word(
        self,
        at: usize,
        first: char,
        tight: bool,
        left: Option<&Entry>,
        run: &mut Run,
        splits: &mut u8,
    ) -> Option<usize> {
        let mut found = [Candidate::default(); CANDIDATES];
        let count = self.candidates(at, &mut found);
        for index in (count.saturating_sub(CANDIDATES)..count).rev() {
            let Candidate { end, entry, last } = found[index % CANDIDATES];
            let entry = &self.lexicon.vocabulary.entries[entry as usize];
            let next = self.char_at(end);
            if digit(last).is_some() && next.and_then(digit).is_some()
                || self.ignores_blocks && entry.kinds == any![Block]
            {
                continue;
            }
            if index > 0 && next.is_some_and(is_letter) && self.splits_known_word(at, end, &found) {
                continue;
            }
            let mut allowed = self.allowed(entry, tight, end);
            let mut left_must_join = false;
            if let Some(left) = left.filter(|left| !self.is_compound(left, entry)) {
                // A symbol or an abbreviation takes no ending.
                let is_short = left.is_shortened
                    || left.is_symbol
                        && left.kinds.meets(any![Unit, Zulu, TimeDesignator, WeekLabel])
                    || left.kinds == Kinds::only(Kind::Abbreviation);
                if is_short
                    && left.attachments & JOINS_RIGHT == 0
                    && run.tokens.last().is_some_and(|left| left.length <= 4)
                {
                    continue;
                }
                left_must_join = allowed & JOINS_LEFT == 0;
                if left_must_join && left.attachments & JOINS_RIGHT == 0 {
                    continue;
                }
                allowed &= if left_must_join { u8::MAX } else { SUFFIX | INFIX };
            }
            if allowed == 0 {
                continue;
            }
            let place = run.tokens.len();
            run.tokens.push(self.entry_token(entry, at, end, first, tight, allowed));
            let word_end = match next.filter(|&next| is_letter(next) && is_letter(last)) {
                None => Some(end),
                Some(next) if *splits > 0 => {
                    *splits -= 1;
                    self.word(end, next, true, Some(entry), run, splits)
                }
                Some(_) => None,
            };
            if word_end.is_some() {
                if left_must_join {
                    self.restrict(&mut run.tokens[place - 1], JOINS_RIGHT);
                }
                run.mentions = run.mentions.union(entry.mentions);
                return word_end;
            }
            run.tokens.truncate(place);
        }
        None
    }

    /// Whether an entry of several words ends inside a written word that is an entry itself.
    fn splits_known_word(self, start: usize, end: usize, shorter: &[Candidate]) -> bool {
        let last_word =
            self.text[start..end].trim_end_matches(|c: char| !c.is_whitespace()).len() + start;
        let last_word = self.gap(last_word).end;
        if last_word == start
            || !shorter
                .iter()
                .any(|entry| entry.end > start && self.gap(entry.end).end == last_word)
        {
            return false;
        }
        let mut found = [Candidate::default(); CANDIDATES];
        let count = self.candidates(last_word, &mut found);
        found[..count.min(CANDIDATES)].iter().any(|word| word.end >= self.word_end(end))
    }

    fn is_compound(self, left: &Entry, right: &Entry) -> bool {
        self.lexicon
            .customs
            .compounds
            .iter()
            .any(|&(a, b)| left.mentions.meets(a) && right.kinds.meets(b))
    }

    #[inline(always)]
    fn entry_token(
        self,
        entry: &Entry,
        start: usize,
        end: usize,
        first: char,
        tight: bool,
        allowed: u8,
    ) -> Token {
        let mut token = Token {
            kinds: entry.kinds,
            first_sense: entry.senses.start,
            sense_count: (entry.senses.end - entry.senses.start) as u8,
            attachments: entry.attachments,
            is_symbol: entry.is_symbol,
            is_word: is_letter(first) || is_unspaced(first) && first > '\u{3040}',
            capital: first.is_ascii_uppercase()
                || !first.is_ascii() && !is_unspaced(first) && first.is_uppercase(),
            ..Token::new(Kind::End, start, end, tight)
        };
        if allowed != entry.attachments {
            self.restrict(&mut token, allowed);
        }
        token
    }

    fn restrict(self, token: &mut Token, allowed: u8) {
        token.attachments &= allowed;
        let senses = self.lexicon.vocabulary.senses[token.senses()].iter();
        let usable = senses
            .filter(|sense| !sense.is(Sense::INNER) && sense.attachment & token.attachments != 0);
        token.kinds = usable.fold(Kinds::NONE, |all, sense| all.union(Kinds::only(sense.kind)));
    }

    /// Walks the trie from `at`, keeping the last entries passed in a ring. Gives how many there were.
    #[inline]
    fn candidates(self, start: usize, found: &mut [Candidate; CANDIDATES]) -> usize {
        let vocabulary = &self.lexicon.vocabulary;
        let (mut cursor, mut at, mut count) = (Cursor::ROOT, start, 0);
        while let Some(c) = self.char_at(at) {
            let mut end = at + c.len_utf8();
            let next = if c.is_ascii_alphanumeric() {
                vocabulary.trie.step(cursor, c.to_ascii_lowercase())
            } else if c >= FIRST_LETTER_AFTER_ASCII
                && let Some(folded) = vocabulary.folding.single(c)
            {
                vocabulary.trie.step(cursor, folded)
            } else if c.is_whitespace() {
                vocabulary.trie.step(cursor, ' ').filter(|_| {
                    let gap = self.gap(at);
                    end = gap.end;
                    !gap.is_paragraph
                })
            } else if is_dash(c) && at > start && self.char_at(end).is_some_and(is_letter) {
                vocabulary.trie.step(cursor, ' ')
            } else if c.is_ascii() {
                vocabulary.trie.step(cursor, c)
            } else {
                let (mut next, mut is_dropped) = (Some(cursor), true);
                vocabulary.folding.fold(c, |folded| {
                    is_dropped = false;
                    next = next.and_then(|cursor| vocabulary.trie.step(cursor, folded));
                });
                // An accent that is dropped still belongs to the entry before it.
                count -= usize::from(is_dropped && cursor.entry().is_some());
                next
            };
            let Some(next) = next else { break };
            if let Some(entry) = next.entry() {
                found[count % CANDIDATES] = Candidate { end, entry: entry as u32, last: c };
                count += 1;
            }
            (cursor, at) = (next, end);
        }
        count
    }
}

struct Gap {
    end: usize,
    has_space: bool,
    is_paragraph: bool,
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    end: usize,
    entry: u32,
    last: char,
}
