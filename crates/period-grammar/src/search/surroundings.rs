//! What the characters around a match tell: it may be part of a word, a price, a version or a phone number.

use crate::grammar::Input;
use crate::lex::Token;
use crate::lexicon::{Kinds, Sense, any};
use crate::text::{digit, is_currency, is_dash, is_ideograph, is_letter};

fn is_digit(c: char) -> bool {
    digit(c).is_some()
}

/// Whether no word goes on across this place.
pub(super) fn ends_word(text: &str, at: usize) -> bool {
    !text[at..].starts_with(is_letter) || !text[..at].ends_with(|c| is_letter(c) || is_digit(c))
}

/// A weekday or unit of one ideograph that touches an unknown one is part of another word.
#[inline]
pub(super) fn drop_word_parts(text: &str, tokens: &mut [Token]) {
    let is_single =
        |token: &Token| token.length == 3 && text[token.start..].starts_with(is_ideograph);
    if let [first, _, ..] = tokens
        && is_single(first)
        && text[..first.start].ends_with(is_ideograph)
    {
        first.kinds = first.kinds.without(any![Unit, Weekday, DayLabel, MonthLabel, YearLabel]);
    }
    if let [.., last, unknown] = tokens
        && is_single(last)
        && unknown.tight
        && text[unknown.start..].starts_with(is_ideograph)
    {
        last.kinds = last.kinds.without(any![Weekday]);
    }
}

/// Whether a match of that many tokens is an acronym such as `SEP`, or an identifier such as `set1`.
pub(super) fn is_name(text: &str, first: Input<'_>, tokens: usize) -> bool {
    const SHORTENED: Kinds = any![Month, Weekday, Weekend];
    let token = first.token();
    let word = &text[token.start..token.end()];
    let is_capitals = word.chars().count() <= 3 && word.chars().all(char::is_uppercase);
    let weak = first.take(SHORTENED.union(any![Ordinal]), Sense::WEAK);
    tokens == 1 && is_capitals && first.has_any(SHORTENED) && word.len() < text.trim().len()
        || tokens == 2 && word.is_ascii() && weak.is_some_and(|(rest, _)| rest.has_tight_digits())
}

pub(super) fn stands_alone(before: &str, words: &str, after: &str) -> bool {
    let is_bare_number = words.chars().all(is_digit);
    let is_joined = |edge: Option<char>, mut outside: &mut dyn Iterator<Item = char>| {
        let (Some(edge), Some(next)) = (edge, (&mut outside).next()) else { return false };
        let beyond = outside.next().unwrap_or(' ');
        match next {
            '_' | '\\' | '=' => is_bare_number || is_letter(edge),
            _ if is_letter(next) || is_digit(next) => {
                is_letter(edge) || is_digit(edge) && is_letter(next)
            }
            _ if is_currency(next) || matches!(next, '%' | '#' | '°') => {
                is_digit(edge) || is_letter(edge) && next == '$'
            }
            '.' | ':' | '/' if is_digit(edge) => {
                is_digit(beyond)
                    || is_letter(beyond) && (is_bare_number || next == '/' && words.contains('/'))
            }
            ',' => {
                is_digit(edge)
                    && is_digit(beyond)
                    && !words.contains(':')
                    && words.bytes().take_while(u8::is_ascii_digit).count() != 2
            }
            // A file, a host or an address.
            '@' if is_bare_number => is_letter(beyond),
            '>' => is_digit(edge) && words.len() <= 3,
            '.' | '@' => is_letter(edge) && beyond.is_ascii_lowercase() && !words.contains(' '),
            _ if is_dash(next) => {
                is_digit(edge)
                    && (is_digit(beyond)
                        && (words.len() < 10
                            || words.starts_with(is_letter) && !words.contains(' '))
                        || is_bare_number && is_letter(beyond))
            }
            ' ' => is_bare_number && (is_currency(beyond) || matches!(beyond, '%' | '#' | '§')),
            _ => false,
        }
    };
    // "133-03-03-2020" is a code, and "+49 30 2020" a phone number.
    let follows_number = (words.starts_with(is_digit) || words.chars().all(is_letter))
        && (before.strip_suffix(is_dash).is_some_and(|rest| rest.ends_with(is_digit))
            || before.ends_with('+') && is_bare_number);
    // "CVE-2020-0159" is a code too, "main.rs:10:16" a place in a file, and "third-party" one word.
    let is_code = words.len() < 10
        && words.chars().all(|c| is_digit(c) || is_dash(c))
        && before.strip_suffix(is_dash).is_some_and(|rest| rest.ends_with(is_letter));
    let follows_file = before.strip_suffix(':').is_some_and(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_lowercase());
        stem.len() < name.len()
            && stem.strip_suffix('.').is_some_and(|stem| stem.ends_with(is_letter))
    });
    let begins_compound = words.chars().all(is_letter)
        && after.strip_prefix('-').is_some_and(|rest| rest.starts_with(|c: char| c.is_lowercase()));
    let closes_address = words.starts_with(['<', '>'])
        && !before.is_empty()
        && !before.ends_with(char::is_whitespace)
        && before.ends_with(|c: char| c.is_ascii());
    let is_other_thing =
        closes_address || follows_number || is_code || follows_file || begins_compound;
    !is_other_thing
        && !is_joined(words.chars().next(), &mut before.chars().rev())
        && !is_joined(words.chars().next_back(), &mut after.chars())
}
