//! The loader of locale files, and the use of whatever it accepts.
#![no_main]

use period_fuzz::{check_outcome, check_search};
use period_parse::{Language, Parser, SpanFormat};
use time::macros::datetime;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let language = match Language::from_toml("xx", text) {
        Ok(language) => language,
        Err(error) => return assert!(error.to_string().contains(".toml"), "{error} names no file"),
    };
    let loaded = period_parse::internal::loaded(&language).unwrap();
    let lines = text.split(['\n', '\r']).count();
    assert!(
        period_grammar::check::run(loaded)
            .failures
            .iter()
            .all(|failure| (1..=lines).contains(&failure.line))
    );
    let _ = language.format_span("1d 2h".parse().unwrap(), &SpanFormat::default());
    let _ = language.describe_rule(&"FREQ=MONTHLY;BYDAY=-1FR".parse().unwrap());

    // The file's own strings are the phrases likeliest to mean something.
    let parser = Parser::new(language).with_now(datetime!(2025-03-05 10:00 UTC));
    text.split('"').take(64).for_each(|phrase| check_outcome(phrase, &parser.parse_any(phrase)));
    check_search(&parser, text);
});
