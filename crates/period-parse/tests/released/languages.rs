//! `Locale`, `Language` and `Catalog`.

use period_parse::{Catalog, ErrorKind, Language, Locale, Parser};

use crate::{Result, fixture, signatures};

fn tags(parser: &Parser) -> Vec<&str> {
    parser.languages().map(Language::tag).collect()
}

#[test]
fn signatures_hold() {
    signatures! {
        Locale::tag: fn(Locale) -> &'static str;
        Locale::negotiate: fn(&str) -> Result<Locale>;
        Language::negotiate: fn(&str) -> Result<Language>;
        Language::from_toml: fn(&str, &str) -> Result<Language>;
        Language::tag: fn(&Language) -> &str;
        Language::is_basic: fn(&Language) -> bool;
        Catalog::new: fn() -> Catalog;
        Catalog::negotiate: fn(&Catalog, &str) -> Result<Language>;
        Catalog::negotiate_all: fn(&Catalog, &str) -> Result<Vec<Language>>;
    }
}

#[test]
fn languages_are_negotiated() -> Result {
    assert_eq!(Locale::negotiate("de-AT,de;q=0.9,en;q=0.5")?, Locale::DeAt);
    assert_eq!(Language::negotiate("en_GB.UTF-8")?.tag(), "en-GB");
    assert_eq!(Language::negotiate("qaa").unwrap_err().kind(), ErrorKind::UnknownLocale);

    let german: Language = "de".parse()?;
    assert!(!german.is_basic());
    for same in [Language::from(&german), Language::from(Locale::De), Language::from(&Locale::De)] {
        assert_eq!(same.to_string(), "de");
    }
    Ok(())
}

#[test]
fn a_parser_takes_several_languages() -> Result {
    let german = Language::from(Locale::De);
    assert_eq!(tags(&Parser::new(&german)), ["de"]);

    let both = Parser::in_order([Locale::En, Locale::De])?;
    assert_eq!(tags(&both), ["en", "de"]);
    assert_eq!(both.parse_any("nächste Woche")?.language().tag(), "de");
    assert!(Parser::in_order(Vec::<Language>::new()).is_err());

    let any = Parser::detecting(Locale::En);
    assert!(tags(&any)[0] == "en" && tags(&any).contains(&"de"));
    assert_eq!(tags(&Parser::detecting(german))[0], "de");
    Ok(())
}

#[test]
fn a_catalog_adds_folders() -> Result {
    assert!(Catalog::default().tags().any(|tag: &str| tag == "de"));
    let catalog: Catalog = Catalog::new().with_dir(fixture("locales"))?;
    assert!(catalog.tags().any(|tag| tag == "en-NZ"));
    assert_eq!(catalog.negotiate("en_NZ.UTF-8")?.tag(), "en-NZ");
    assert_eq!(
        tags(&Parser::in_order(catalog.negotiate_all("en-NZ, de;q=0.5")?)?),
        ["en-NZ", "de"]
    );
    assert_eq!(Catalog::new().load_file(fixture("locales/en-NZ.toml"))?.tag(), "en-NZ");

    assert_eq!(Catalog::new().with_dir("no such folder").unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(catalog.load_file("no such file.toml").unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(Language::from_file("no such file.toml").unwrap_err().kind(), ErrorKind::Io);
    Ok(())
}
