//! From what a caller asks for (a tag, a POSIX locale name, an `Accept-Language` list) to the tags that are there.

use fluent_langneg::{NegotiationStrategy, negotiate_languages};
use period_calendar::internal::error;
use unic_langid::LanguageIdentifier;

use crate::{Error, ErrorKind};

/// More entries than any browser sends; it bounds the work for a hostile header.
const MAX_REQUESTED: usize = 64;
/// The script that a region or a POSIX modifier implies, where the language has a locale for that script.
const IMPLIED_SCRIPTS: [(&str, &str); 6] = [
    ("HK", "Hant"),
    ("MO", "Hant"),
    ("TW", "Hant"),
    ("cyrillic", "Cyrl"),
    ("devanagari", "Deva"),
    ("latin", "Latn"),
];
/// Codes that ISO 639 has replaced, or that systems use for one another.
const ALIASES: [(&str, &str); 7] = [
    ("in", "id"),
    ("iw", "he"),
    ("ji", "yi"),
    ("mo", "ro"),
    ("nb", "no"),
    ("no", "nb"),
    ("tl", "fil"),
];

#[derive(Debug, PartialEq)]
pub(crate) struct Choice {
    /// Which of the available tags.
    pub(crate) index: usize,
    /// The region asked for: two capitals or three digits.
    pub(crate) region: Option<String>,
}

/// The best available tag for each requested one, most wanted first. Never empty.
pub(crate) fn choices(requested: &str, available: &[&str]) -> Result<Vec<Choice>, Error> {
    let mut choices: Vec<Choice> = Vec::new();
    for choice in by_weight(requested).into_iter().filter_map(|tag| choose(tag, available)) {
        if choices.iter().all(|earlier| earlier.index != choice.index) {
            choices.push(choice);
        }
    }
    if choices.is_empty() {
        let shown: String = requested.chars().take(80).collect();
        return Err(error(ErrorKind::UnknownLocale, format!("there is no locale for {shown:?}")));
    }
    Ok(choices)
}

fn by_weight(list: &str) -> Vec<&str> {
    let weighted = list.split(',').take(MAX_REQUESTED).map(|entry| {
        let (tag, parameter) = entry.split_once(';').unwrap_or((entry, ""));
        let weight = parameter.split_once('=').and_then(|(_, weight)| weight.trim().parse().ok());
        (tag.trim(), weight.unwrap_or(1.0_f32))
    });
    let mut entries: Vec<_> = weighted.filter(|(_, weight)| *weight > 0.0).collect();
    entries.sort_by(|a, b| b.1.total_cmp(&a.1));
    entries.into_iter().map(|(tag, _)| tag).collect()
}

fn choose(name: &str, available: &[&str]) -> Option<Choice> {
    let (name, modifier) = name.split_once('@').unwrap_or((name, ""));
    let tag = name.split('.').next()?.replace('_', "-");
    if let Some(index) = available.iter().position(|own| own.eq_ignore_ascii_case(&tag)) {
        return Some(Choice { index, region: None });
    }

    // A subtag of one letter starts the extensions, which name no locale.
    let subtags: Vec<_> = tag.split('-').take_while(|subtag| subtag.len() != 1).collect();
    let mut wanted: LanguageIdentifier = subtags.join("-").parse().ok()?;
    let mut candidates = of_language(wanted.language.as_str(), available);
    if candidates.is_empty() {
        let (_, alias) = ALIASES.iter().find(|(code, _)| wanted.language == *code)?;
        wanted.language = alias.parse().ok()?;
        candidates = of_language(alias, available);
    }
    let region = wanted.region.as_ref().map_or("", |region| region.as_str()).to_owned();
    if wanted.script.is_none() {
        let implied = IMPLIED_SCRIPTS.iter().find(|(hint, _)| *hint == region || *hint == modifier);
        let script = implied.and_then(|(_, script)| script.parse().ok());
        wanted.script = script.filter(|_| candidates.iter().any(|(_, id)| id.script == script));
    }

    let ids: Vec<_> = candidates.iter().map(|(_, id)| id.clone()).collect();
    let best = *negotiate_languages(&[wanted], &ids, None, NegotiationStrategy::Lookup).first()?;
    let (index, _) = candidates.iter().find(|(_, id)| id == best)?;
    Some(Choice { index: *index, region: Some(region).filter(|region| !region.is_empty()) })
}

/// The available tags of one language, the most specific first, since negotiation takes the first that fits.
fn of_language(language: &str, available: &[&str]) -> Vec<(usize, LanguageIdentifier)> {
    let same =
        |tag: &str| tag.split('-').next().is_some_and(|own| own.eq_ignore_ascii_case(language));
    let tags = available.iter().enumerate().filter(|(_, tag)| same(tag));
    let mut found: Vec<_> =
        tags.filter_map(|(index, tag)| Some((index, tag.parse().ok()?))).collect();
    found.sort_by_key(|(index, _)| std::cmp::Reverse(available[*index].len()));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    const AVAILABLE: [&str; 10] =
        ["de", "de-AT", "en", "en-GB", "en-US", "he", "sr", "sr-Latn", "zh", "zh-Hant"];

    fn chosen(requested: &str) -> Vec<&'static str> {
        choices(requested, &AVAILABLE)
            .unwrap()
            .iter()
            .map(|choice| AVAILABLE[choice.index])
            .collect()
    }

    #[test]
    fn one_tag_goes_to_the_closest_locale() {
        for (requested, expected) in [
            ("DE-at", "de-AT"),
            ("de_AT.UTF-8@euro", "de-AT"),
            ("de-AT-u-co-phonebk", "de-AT"),
            ("de-Latn-AT", "de-AT"),
            ("de-LU", "de"),
            ("en-NZ", "en"),
            ("en-001", "en"),
            ("en-HK", "en"),
            ("iw_IL", "he"),
            ("sr-Cyrl", "sr"),
            ("sr-Latn-RS", "sr-Latn"),
            ("sr_RS@latin", "sr-Latn"),
            ("zh-CN", "zh"),
            ("zh-Hans-HK", "zh"),
            ("zh-TW", "zh-Hant"),
            ("zh_HK.Big5", "zh-Hant"),
        ] {
            assert_eq!(chosen(requested), [expected], "{requested}");
        }
    }

    #[test]
    fn a_list_goes_by_weight() {
        assert_eq!(chosen("en;q=0.5, tlh, de-LU;q=0.8, de;q=0.7, zh;q=0, *"), ["de", "en"]);
    }

    #[test]
    fn the_region_is_kept() {
        assert_eq!(
            choices("en-nz", &AVAILABLE).unwrap(),
            [Choice { index: 2, region: Some("NZ".to_owned()) }]
        );
    }

    #[test]
    fn nothing_falls_back_to_another_language() {
        for requested in ["", "C", "POSIX", "*", "und", "fr-GB", "日本語", "en;q=0"] {
            assert_eq!(
                choices(requested, &AVAILABLE).unwrap_err().kind(),
                ErrorKind::UnknownLocale,
                "{requested}"
            );
        }
    }
}
