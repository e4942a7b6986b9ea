//! The signs and letters of the fixed notations, which every locale has.

use period_calendar::internal::ABBREVIATIONS;

use super::meaning::{Kind, Sense, attachment};

const SIGNS: &[(&str, Kind)] = &[
    (":", Kind::Colon),
    (".", Kind::Dot),
    (",", Kind::Comma),
    ("|", Kind::Comma),
    ("•", Kind::Comma),
    ("/", Kind::Slash),
    ("-", Kind::Dash),
    ("-", Kind::Minus),
    ("+", Kind::Plus),
    ("*", Kind::Star),
    ("×", Kind::Star),
    ("'", Kind::Apostrophe),
    ("~", Kind::To),
    ("..", Kind::To),
    ("@", Kind::At),
    ("(", Kind::Filler),
    (")", Kind::Filler),
    ("[", Kind::Filler),
    ("]", Kind::Filler),
    ("accurate:", Kind::Accurate),
];

/// Meanings as a locale file would write them.
pub(super) const WORDS: &[(&str, &str)] = &[
    ("1/2", "½"),
    ("and 1/2", "½"),
    ("1/4", "¼"),
    ("and 1/4", "¼"),
    ("3/4", "¾"),
    ("and 3/4", "¾"),
    ("nanosecond", "ns?"),
    ("microsecond", "µs"),
    ("millisecond", "ms?"),
    ("second", "s?"),
    ("minute", "min"),
    ("minute", "m?"),
    ("hour", "h"),
    ("day", "d?"),
    ("week_label", "W_?"),
];

/// Meanings that no locale file can name.
pub(super) fn senses() -> impl Iterator<Item = (&'static str, Sense)> {
    let signs = SIGNS.iter().map(|&(sign, kind)| (sign, Sense::new(kind, 0)));
    let letters = [
        ("t", Sense { attachment: attachment::INFIX, ..Sense::new(Kind::TimeDesignator, 0) }),
        ("z", Sense::new(Kind::Zulu, 0)),
    ];
    let zones = ABBREVIATIONS
        .iter()
        .zip(0..)
        .map(|(&name, index)| (name, Sense::new(Kind::Abbreviation, index)));
    signs.chain(letters).chain(zones)
}
