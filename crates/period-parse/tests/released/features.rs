//! The Cargo features, and the locales that they bring.

use std::collections::BTreeSet;

use period_parse::{Language, Locale};

const DEFAULT: &str = "de de-at de-ch en en-au en-ca en-gb en-in en-us";
const LOCALES: &str = "\
    de de-at de-ch en en-au en-ca en-gb en-in en-us es es-mx fr fr-be fr-ca fr-ch it ja nl nl-be \
    pl pt pt-br ru tr zh zh-hant";
const OTHERS: &str = "all-locales chrono cldr default format jiff serde";

/// Adds a feature and all that it turns on.
fn enable<'a>(features: &'a toml::Value, name: &'a str, enabled: &mut BTreeSet<&'a str>) {
    if let Some(others) = features.get(name).filter(|_| enabled.insert(name)) {
        for other in others.as_array().unwrap() {
            enable(features, other.as_str().unwrap(), enabled);
        }
    }
}

#[test]
fn every_feature_is_still_there() {
    let manifest: toml::Table = include_str!("../../Cargo.toml").parse().unwrap();
    let features = &manifest["features"];
    for name in LOCALES.split(' ').chain(OTHERS.split(' ')) {
        assert!(features.get(name).is_some(), "the feature `{name}` is gone");
    }
    for (group, members) in [("default", DEFAULT), ("all-locales", LOCALES)] {
        let mut enabled = BTreeSet::new();
        enable(features, group, &mut enabled);
        for name in members.split(' ') {
            assert!(enabled.contains(name), "`{group}` has lost `{name}`");
        }
    }
}

#[test]
fn every_locale_is_still_there() {
    const ALL: &[Locale] = Locale::ALL;
    macro_rules! locales {
        ($($feature:literal $variant:ident $tag:literal,)+) => {
            [$(#[cfg(feature = $feature)] (Locale::$variant, const { Locale::$variant.tag() }, $tag),)+]
        };
    }
    let released = locales! {
        "de" De "de",
        "de-at" DeAt "de-AT",
        "de-ch" DeCh "de-CH",
        "en" En "en",
        "en-au" EnAu "en-AU",
        "en-ca" EnCa "en-CA",
        "en-gb" EnGb "en-GB",
        "en-in" EnIn "en-IN",
        "en-us" EnUs "en-US",
        "es" Es "es",
        "es-mx" EsMx "es-MX",
        "fr" Fr "fr",
        "fr-be" FrBe "fr-BE",
        "fr-ca" FrCa "fr-CA",
        "fr-ch" FrCh "fr-CH",
        "it" It "it",
        "ja" Ja "ja",
        "nl" Nl "nl",
        "nl-be" NlBe "nl-BE",
        "pl" Pl "pl",
        "pt" Pt "pt",
        "pt-br" PtBr "pt-BR",
        "ru" Ru "ru",
        "tr" Tr "tr",
        "zh" Zh "zh",
        "zh-hant" ZhHant "zh-Hant",
    };
    for (locale, tag, released) in released {
        assert!(ALL.contains(&locale));
        assert_eq!((tag, locale.to_string().as_str()), (released, released));
        assert_eq!((tag.parse(), Language::from(locale).tag()), (Ok(locale), tag));
    }
}

#[cfg(feature = "cldr")]
#[test]
fn every_basic_language_is_still_there() -> crate::Result {
    let catalog = period_parse::Catalog::new();
    let tags: BTreeSet<_> = catalog.tags().collect();
    for tag in include_str!("basic_tags.txt").split_whitespace() {
        assert!(tags.contains(tag), "the language `{tag}` is gone");
    }
    let swedish = period_parse::Parser::new(Language::negotiate("sv_SE.UTF-8")?);
    assert_eq!(swedish.parse("1 maj 2020")?, crate::day(time::macros::date!(2020 - 05 - 01)));
    Ok(())
}
