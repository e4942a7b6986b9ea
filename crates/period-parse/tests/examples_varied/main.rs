//! The examples of the written locales, as people would paste them, in running text and at the ends of time.

mod embedded;
mod extremes;
mod pasted;

use period_parse::internal::loaded;
use period_parse::{Language, Locale};

/// Every written locale, with the phrases of its own file's `[examples.parse]` and `[examples.duration]`.
fn phrases() -> impl Iterator<Item = (Language, Vec<String>)> {
    Locale::ALL.iter().map(Language::from).map(|language| {
        let file: toml::Table = loaded(&language).unwrap().sources()[0].text.parse().unwrap();
        let table = |mode| file.get("examples")?.get(mode)?.as_table();
        let phrases =
            ["parse", "duration"].into_iter().filter_map(table).flat_map(toml::Table::keys);
        let phrases = phrases.cloned().collect();
        (language, phrases)
    })
}
