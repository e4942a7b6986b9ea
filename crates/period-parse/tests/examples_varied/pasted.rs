//! How text was typed or saved does not change what it means.

use period_parse::{Match, Parser, Zone};
use time::macros::datetime;
use unicode_normalization::UnicodeNormalization;

fn full_width(text: &str) -> String {
    let widen = |c: char| match c {
        '!'..='~' => char::from_u32(u32::from(c) + 0xFEE0).unwrap(),
        ' ' => '\u{3000}',
        _ => c,
    };
    text.chars().map(widen).collect()
}

fn variants(text: &str) -> Vec<(&'static str, String)> {
    let mut variants = vec![
        ("decomposed", text.nfd().collect()),
        ("upper case", text.to_uppercase()),
        ("lower case", text.to_lowercase()),
        ("no-break spaces", text.replace(' ', "\u{a0}")),
        ("narrow spaces", text.replace(' ', "\u{202f}")),
        ("double spaces", text.replace(' ', "  ")),
        ("direction marks", format!("\u{202a}{}\u{202c}", text.replace(' ', " \u{200e}"))),
        ("curly quotes", text.replace('\'', "’")),
        ("en dashes", text.replace('-', "–")),
        ("no-break hyphens", text.replace('-', "\u{2011}")),
        ("a byte-order mark and CRLF", format!("\u{feff}{text}\r\n")),
    ];
    // A zone's IANA name is an identifier, which has one spelling.
    let names_zone = text.split(' ').any(|word| word.contains('/') && Zone::named(word).is_ok());
    variants.extend((!names_zone).then(|| ("full width", full_width(text))));
    // After digits, a full stop may mark an ordinal.
    variants
        .extend(text.ends_with(char::is_alphabetic).then(|| ("a full stop", format!("{text}."))));
    variants
}

#[test]
fn every_variant_of_an_example_has_its_value() {
    let (mut count, mut faults) = (0, Vec::new());
    for (language, phrases) in crate::phrases() {
        let parser = Parser::new(&language).with_now(datetime!(2025-03-05 10:00 UTC));
        let read = |text: &str| parser.parse_any(text).map(Match::into_value);
        for (phrase, meant) in
            phrases.iter().filter_map(|phrase| Some((phrase, read(phrase).ok()?)))
        {
            for (name, text) in variants(phrase).into_iter().filter(|(_, text)| text != phrase) {
                count += 1;
                match read(&text) {
                    Ok(value) if value == meant => {}
                    Ok(_) => faults.push(format!("{language}, {name}: {text} has another value")),
                    Err(cause) => faults.push(format!("{language}, {name}: {text}: {cause}")),
                }
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "\n{}", faults.join("\n"));
}
