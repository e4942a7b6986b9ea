//! Each limit is refused by its name, and what is just within it is read.

use std::fs;
use std::path::PathBuf;

use period_parse::{Catalog, Dialect, Error, ErrorKind, Language, Locale, Parser};
use time::macros::datetime;

fn parser() -> Parser {
    Parser::new(Locale::En).with_now(datetime!(2025-03-05 10:00 UTC))
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, Error>, kind: ErrorKind, limit: &str) {
    let error = outcome.err().expect("this is beyond a limit");
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(limit), "{error}");
}

#[test]
fn an_expression_has_4_kib() {
    let padded = |text: &str, length: usize| format!("{text:length$}");
    assert!(parser().parse(&padded("today", 4096)).is_ok());
    assert_refused(parser().parse(&padded("today", 4097)), ErrorKind::Limit, "4 KiB");
    assert_refused(parser().parse_duration(&"1h".repeat(2049)), ErrorKind::Limit, "4 KiB");
    for dialect in [Dialect::Gnu, Dialect::Rrd, Dialect::Svn, Dialect::Zsh] {
        let outcome = parser().with_dialect(dialect).parse(&"1 day ".repeat(1000));
        assert_refused(outcome, ErrorKind::Limit, "4096 bytes");
    }
}

#[test]
fn an_expression_has_32_levels() {
    let nested = |levels| parser().parse(&format!("{}today", "a day after ".repeat(levels)));
    assert_eq!(nested(30).unwrap().start(), Some(datetime!(2025-04-04 0:00 UTC)));
    assert_refused(nested(33), ErrorKind::Limit, "32 levels");
    assert_refused(nested(340), ErrorKind::Limit, "32 levels");
}

#[test]
fn years_end_at_9999() {
    assert_eq!(parser().parse("in 7974 years").unwrap().start().unwrap().year(), 9999);
    assert_eq!(parser().parse("12024 years ago").unwrap().start().unwrap().year(), -9999);
    for text in ["in 7975 years", "12025 years ago", "in 99999999999 business hours"] {
        assert_refused(parser().parse(text), ErrorKind::OutOfRange, "-9999 to 9999");
    }
}

/// Work that grew faster than the text would not end here.
#[test]
fn a_search_passes_over_long_runs() {
    let runs = [
        "1",
        "1 ",
        "1/",
        "may ",
        "sat sun ",
        "a day after ",
        "from 1 to ",
        "every ",
        "the first monday of ",
        "1h",
        "\u{301}",
    ];
    let parser = parser();
    for run in runs {
        let text = format!("{} stop! See you on 7 March 2030.", run.repeat(20_000 / run.len()));
        let last = parser.find(&text).last().unwrap();
        assert!(last.text().ends_with("7 March 2030"), "after {run:?}: {last:?}");
    }
}

#[test]
fn a_locale_file_has_1_mib() {
    let file = |length: usize| {
        Language::from_toml("xx", &format!("format = 1\n{}", "#".repeat(length - 11)))
    };
    assert!(file(1 << 20).is_ok());
    assert_refused(file((1 << 20) + 1), ErrorKind::Limit, "1 MiB");
}

#[test]
fn a_small_locale_file_cannot_spell_a_huge_lexicon() {
    let file = format!("format = 1\n[words.units]\nday = ['{}']", "(a|b)".repeat(39));
    assert_refused(Language::from_toml("xx", &file), ErrorKind::InvalidLocale, "limit");
}

#[test]
fn inheritance_is_8_deep_and_has_no_cycles() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("inheritance");
    fs::create_dir_all(&folder).unwrap();
    let write = |tag: &str, parent: &str| {
        fs::write(folder.join(format!("{tag}.toml")), format!("format = 1\ninherits = '{parent}'"))
            .unwrap();
    };
    ["en", "qa", "qb", "qc", "qd", "qe", "qf", "qg", "qh", "qi"]
        .windows(2)
        .for_each(|pair| write(pair[1], pair[0]));
    write("qz", "qz");
    let catalog = Catalog::new().with_dir(&folder).unwrap();
    assert!(Parser::new(catalog.negotiate("qg").unwrap()).parse("today").is_ok());
    assert_refused(catalog.negotiate("qi"), ErrorKind::InvalidLocale, "8 levels");
    assert_refused(catalog.negotiate("qz"), ErrorKind::InvalidLocale, "cycle");
}
