//! What the unit tests share.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{LoadedLanguage, Source};

thread_local! {
    /// How many readings have been weighed, which measures the grammar's work without a clock.
    pub(crate) static WEIGHED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../locales")
}

pub(crate) fn load(tag: &str) -> LoadedLanguage {
    let source = |tag: &str| {
        let text = fs::read_to_string(folder().join(format!("{tag}.toml"))).ok()?;
        Some(Source { name: tag.to_owned().into(), tag: tag.to_owned().into(), text: text.into() })
    };
    LoadedLanguage::load(source(tag).unwrap(), &source).unwrap()
}

static LANGUAGES: LazyLock<Vec<LoadedLanguage>> = LazyLock::new(|| {
    let names = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let mut tags: Vec<_> =
        names.filter_map(|name| Some(name.to_str()?.strip_suffix(".toml")?.to_owned())).collect();
    tags.retain(|tag| !tag.contains('-'));
    tags.sort();
    tags.iter().map(|tag| load(tag)).collect()
});

/// Any written language.
pub(crate) fn language() -> impl Strategy<Value = &'static LoadedLanguage> {
    (0..LANGUAGES.len()).prop_map(|index| &LANGUAGES[index])
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
