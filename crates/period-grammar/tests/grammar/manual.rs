use std::fs;

use period_grammar::{Source, check};

use crate::ENGLISH;

/// The `toml` blocks of these pages are examples in the notation of a locale file.
#[test]
fn the_manuals_phrases_have_the_values_shown() {
    for page in ["phrases.md", "meanings.md", "timestamps.md"] {
        let text = fs::read_to_string(format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
        let rows: String = text
            .split("```toml\n")
            .skip(1)
            .map(|block| block.split("```").next().unwrap())
            .collect();
        let text = format!("format = 1\n[examples.parse]\n{rows}").into();
        let report = check::run(
            &ENGLISH.with_overlay(Source { name: page.into(), tag: "en".into(), text }).unwrap(),
        );
        assert_eq!(report.failures, []);
        assert_eq!(report.examples, rows.lines().count());
    }
}
