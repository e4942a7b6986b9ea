//! What the facade adds to the grammar: languages, options and the other notations.

use std::fs;
use std::path::PathBuf;

use period_parse::{
    Catalog, DateOrder, Dialect, ErrorKind, Language, Locale, Parser, Period, Zone,
};
use time::macros::{date, datetime};
use time::{OffsetDateTime, Weekday};

/// A Wednesday.
const NOW: OffsetDateTime = datetime!(2025-03-05 10:00 UTC);

fn parser(language: impl Into<Language>) -> Parser {
    Parser::new(language).with_now(NOW)
}

fn start(parser: &Parser, text: &str) -> OffsetDateTime {
    parser.parse(text).unwrap().start().unwrap()
}

fn starts(period: &Period) -> Vec<OffsetDateTime> {
    period.occurrences().take(4).filter_map(|occurrence| occurrence.start()).collect()
}

fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    // What an earlier run left there would be a locale too.
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    folder
}

#[test]
fn one_parser_serves_many_threads() {
    let parser = parser(Locale::De);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(start(&parser, "morgen"), datetime!(2025-03-06 0:00 UTC)));
        }
    });
}

#[test]
fn options_reach_the_grammar() {
    let english = parser(Locale::En);
    assert_eq!(
        start(&english.clone().with_date_order(DateOrder::DayMonthYear), "3/4/2025").date(),
        date!(2025 - 04 - 03)
    );
    assert_eq!(
        start(&english.clone().with_week_start(Weekday::Sunday), "next week").date(),
        date!(2025 - 03 - 09)
    );
    assert_eq!(start(&english.clone().with_year_pivot(1900), "3/14/25").year(), 1925);
    assert_eq!(
        start(&english.with_base_date(date!(2020 - 01 - 02)), "5pm"),
        datetime!(2020-01-02 17:00 UTC)
    );
}

#[test]
fn options_reach_every_language() {
    let both = Parser::in_order([Locale::En, Locale::De])
        .unwrap()
        .with_now(NOW)
        .with_zone(Zone::named("+09:00").unwrap());
    assert_eq!(start(&both, "übermorgen"), datetime!(2025-03-07 0:00 +9));
}

#[test]
fn a_duration_is_not_a_period() {
    let error = parser(Locale::En).parse(" 3 days ").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::WrongKind, Some(1..7)));
}

#[test]
fn the_error_is_that_of_the_closest_language() {
    let both = Parser::in_order([Locale::En, Locale::De]).unwrap();
    assert_eq!(both.parse("nächsten Freitga").unwrap_err().span(), Some(10..17));
    assert_eq!(
        both.parse("am dreißigsten Februar 2025").unwrap_err().kind(),
        ErrorKind::InvalidDate
    );
    assert_eq!(Parser::in_order([Locale::En; 0]).unwrap_err().kind(), ErrorKind::UnknownLocale);
}

#[test]
fn several_languages_search_side_by_side() {
    let both = Parser::in_order([Locale::En, Locale::De]).unwrap().with_now(NOW);
    let found = both.find("Bis bald! Es ist übermorgen um 15:30 Uhr. See you next week.");
    let found: Vec<_> = found.map(|found| (found.text(), found.language().tag())).collect();
    assert_eq!(found, [("übermorgen um 15:30 Uhr", "de"), ("next week", "en")]);
}

#[test]
fn a_dialect_searches_only_if_its_tool_does() {
    let zsh = parser(Locale::En).with_dialect(Dialect::Zsh);
    let found: Vec<_> =
        zsh.find("from 2007/04/03 or else 2008/01/02").map(|found| found.span()).collect();
    assert_eq!(found, [5..15, 24..34]);
    assert_eq!(
        zsh.with_dialect(Dialect::Svn).try_find("now").unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn a_bare_rule_starts_with_its_next_occurrence() {
    let rule = parser(Locale::De).parse("rrule:FREQ=DAILY;BYHOUR=9,18;COUNT=2").unwrap();
    assert_eq!(starts(&rule), [datetime!(2025-03-05 18:00 UTC), datetime!(2025-03-06 9:00 UTC)]);
    let block =
        parser(Locale::De).parse("DTSTART:20200101T090000Z\r\nRRULE:FREQ=DAILY;COUNT=1").unwrap();
    assert_eq!(starts(&block), [datetime!(2020-01-01 9:00 UTC)]);
    assert_eq!(
        parser(Locale::En).parse("FREQ=SOMETIMES").unwrap_err().kind(),
        ErrorKind::InvalidRule
    );
}

#[test]
fn a_region_without_a_locale_settles_a_zone_abbreviation() {
    let noon = |tag| start(&parser(Language::negotiate(tag).unwrap()), "2025-07-01 12:00 IST");
    assert_eq!(noon("en-IE"), datetime!(2025-07-01 12:00 +1));
    assert_eq!(noon("en-IL"), datetime!(2025-07-01 12:00 +2));
}

#[test]
fn a_file_overrides_what_a_built_in_locale_inherits() {
    let english = b"format = 1\ninherits = 'de'\n[phrases]\n'Stichtag' = '2030-01-01'";
    let catalog = Catalog::new().with_dir(folder("override", &[("en.toml", english)])).unwrap();
    assert_eq!(start(&parser(catalog.negotiate("en-US").unwrap()), "Stichtag").year(), 2030);
}

#[test]
fn a_locale_file_loads_however_it_was_saved() {
    let text =
        "\u{feff}format = 1\r\ninherits = 'de'\r\n[phrases]\r\n'Frühlingsfest' = '2030-04-01'\r\n";
    let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<_> = text.encode_utf16().skip(1).flat_map(u16::to_be_bytes).collect();
    let files = [("aa.toml", text.as_bytes()), ("ab.toml", &little), ("ac.toml", &big)];
    let folder = folder("encodings", &files);
    for (name, _) in files {
        assert_eq!(
            start(&parser(Language::from_file(folder.join(name)).unwrap()), "Frühlingsfest").year(),
            2030
        );
    }
}

#[test]
fn invisible_characters_between_keys_and_values_are_spaces() {
    let text = "format\u{a0}= 1 # it's \"odd\n\u{200f}inherits\u{202f}=\u{a0}'en'\n[phrases]\n\"a\\\"b\"\u{a0}= 'today'";
    assert_eq!(start(&parser(Language::from_toml("xx", text).unwrap()), "a\"b").day(), 5);
}

#[test]
fn a_locale_file_that_cannot_be_used_says_why() {
    let files: [(_, &[u8]); 5] = [
        ("aa.toml", b"format = 1\nname = 'M\xe4rz'"),
        ("ab.toml", &vec![b'#'; (1 << 20) + 1]),
        ("ac.toml", b"format = 1\ninherits = 'aa'"),
        ("ad.toml", b"format = 1\ninherits = 'ae'"),
        ("ae.toml", b"format = 1\ninherits = 'ad'"),
    ];
    let catalog = Catalog::new().with_dir(folder("broken", &files)).unwrap();
    let error = |tag| catalog.negotiate(tag).unwrap_err();
    assert!(
        error("aa").to_string().ends_with("aa.toml:2: this is not UTF-8; save the file as UTF-8")
    );
    assert_eq!(error("ab").kind(), ErrorKind::Limit);
    assert_eq!(error("ac").to_string(), error("aa").to_string());
    assert_eq!(error("ad").kind(), ErrorKind::InvalidLocale);
    assert_eq!(catalog.negotiate("en").unwrap().tag(), "en");
}
