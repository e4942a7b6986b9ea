//! Tells a year's quarter from a fourth of anything. CLDR gives some languages the second for the first, though
//! people who say it of time mostly mean a quarter of an hour. The lists are a model's, not CLDR's.

use super::data::Language;
use super::vocabulary::{Group, Vocabulary, Width, key};

/// Words that are never read as three months, since the language has a clearer one for that.
const NO_UNITS: [(&str, &[&str]); 17] = [
    ("ar", &["ربع", "أرباع", "ربعا", "ربعان"]),
    ("bs", &["četvrtina", "četvrtine", "čet"]),
    ("el", &["τέταρτο", "τέταρτα", "τέταρτου", "τέταρτων", "τέτ", "τέτ/α"]),
    ("eu", &["laurden", "laur"]),
    ("fi", &["neljännes", "neljänneksen", "neljänneksestä", "neljännekseen", "neljännestä"]),
    ("fo", &["korter", "kort"]),
    ("ga", &["ceathrú", "ceathrúna", "cna", "ctú"]),
    ("hr", &["četvrtina", "četvrtine", "četvrtinu", "četvrtinom", "čet"]),
    ("ig", &["nkeji iri anọ", "nkejị keanọ"]),
    ("jv", &["seprapat"]),
    ("ms", &["suku"]),
    ("nl", &["kwart"]),
    ("rm", &["quart"]),
    ("sc", &["cuartu", "cuartos", "crt"]),
    ("si", &["කාල"]),
    ("sq", &["çerek", "çerekë"]),
    ("zh-Hant", &["刻"]),
];

/// Words that are the fraction before a unit, and never three months without a number.
const FRACTIONS: [(&str, &[&str]); 19] = [
    ("am", &["ሩብ"]),
    ("ar", &["ربع"]),
    ("az", &["rüb"]),
    ("cv", &["чӗрӗк"]),
    ("cy", &["chwarter"]),
    ("gd", &["cairteal", "chairteal"]),
    ("ku", &["çaryek"]),
    ("ky", &["чейрек"]),
    ("ms", &["suku"]),
    ("mzn", &["ربع"]),
    ("ps", &["ربع"]),
    ("so", &["rubuc", "rubac"]),
    ("sq", &["çerek"]),
    ("sw", &["robo"]),
    ("tg", &["чоряк"]),
    ("ti", &["ርብዒ"]),
    ("tk", &["çärýek"]),
    ("tr", &["çeyrek"]),
    ("uz", &["chorak"]),
];

pub(super) fn tell_from_quarters(language: &Language<'_>, words: &mut Vocabulary) {
    let listed = |table: &[(&str, &'static [&'static str])]| {
        table.iter().find(|(tag, _)| *tag == language.tag).map_or(&[][..], |(_, own)| *own)
    };
    for word in listed(&NO_UNITS) {
        for group in [Group::Units, Group::Singulars, Group::Counts] {
            words.remove(group, |known| key(known) == key(word));
        }
    }
    for word in listed(&FRACTIONS) {
        words.remove(Group::Singulars, |known| key(known) == key(word));
        words.add(Group::Numbers, "1/4", word, Width::Wide);
    }
}
