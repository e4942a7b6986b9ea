//! A place in a notation. It is copied to try something, and each step gives the place after it.

use period_calendar::ErrorKind;

use super::Doubt;

#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    text: &'a str,
    /// The text before the notation.
    pub(super) before: &'a str,
    pub(super) at: usize,
    pub(super) is_prose: bool,
    pub(super) fault: Option<(ErrorKind, &'static str)>,
    pub(super) doubt: Option<(usize, Doubt)>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(before: &'a str, text: &'a str, is_prose: bool) -> Self {
        Self { text, before, at: 0, is_prose, fault: None, doubt: None }
    }

    pub(super) fn rest(self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn byte(self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    /// The last byte that was read.
    pub(super) fn byte_before(self) -> Option<u8> {
        self.text.as_bytes()[..self.at].last().copied()
    }

    pub(super) fn advanced(self, bytes: usize) -> Self {
        Self { at: self.at + bytes, doubt: None, ..self }
    }

    pub(super) fn past(self, literal: &str) -> Option<Self> {
        self.rest().starts_with(literal).then(|| self.advanced(literal.len()))
    }

    /// Past one or two spaces, as programs pad with one. Java puts a narrow space before `PM`.
    pub(super) fn past_space(self) -> Option<Self> {
        ["  ", " ", "\u{202F}", "\u{A0}"].into_iter().find_map(|space| self.past(space))
    }

    pub(super) fn past_any_space(self) -> Self {
        self.past_space().unwrap_or(self)
    }

    /// The ASCII characters of a kind that come next, up to a length that no notation needs.
    pub(super) fn run(self, is_wanted: impl Fn(u8) -> bool) -> &'a str {
        const LONGEST: usize = 64;
        let bytes = self.rest().bytes().take(LONGEST);
        &self.rest()[..bytes.take_while(|&byte| byte.is_ascii() && is_wanted(byte)).count()]
    }

    pub(super) fn digits(self) -> &'a str {
        self.run(|byte| byte.is_ascii_digit())
    }

    pub(super) fn letters(self) -> &'a str {
        self.run(|byte| byte.is_ascii_alphabetic())
    }

    /// A number with as many digits as there are, within these bounds.
    pub(super) fn number(self, fewest: usize, most: usize) -> Option<(Self, u32)> {
        let count = (0..most).take_while(|&ahead| self.byte(ahead).is_ascii_digit()).count();
        let value = (0..count).fold(0, |value, at| value * 10 + u32::from(self.byte(at) - b'0'));
        (count >= fewest).then(|| (self.advanced(count), value))
    }

    /// The digits that come next, as the billionths of a fraction.
    pub(super) fn billionths(self) -> Option<(Self, u32)> {
        let (end, value) = self.number(1, 9)?;
        Some((
            self.advanced(self.digits().len()),
            value * 10_u32.pow(9 - (end.at - self.at) as u32),
        ))
    }

    /// Whether a digit comes next, at once or after one of these signs.
    pub(super) fn goes_on(self, signs: &[u8]) -> bool {
        self.byte(usize::from(signs.contains(&self.byte(0)))).is_ascii_digit()
    }

    pub(super) fn is_in_word(self) -> bool {
        self.byte(0).is_ascii_alphanumeric()
    }

    pub(super) fn faulty(self, kind: ErrorKind, cause: &'static str) -> Self {
        Self { fault: self.fault.or(Some((kind, cause))), ..self }
    }

    pub(super) fn without_doubt(self) -> Self {
        Self { doubt: None, ..self }
    }

    pub(super) fn doubtful_from(self, start: Self, doubt: Doubt) -> Self {
        Self { doubt: Some((start.at, doubt)), ..self }
    }
}
