//! What the property tests of the shortcuts share.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Lexicon, Source};

static LEXICONS: LazyLock<Vec<Lexicon>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../locales");
    let source = |tag: &str| {
        let text = fs::read_to_string(folder.join(format!("{tag}.toml"))).ok()?;
        Some(Source { name: tag.to_owned().into(), tag: tag.to_owned().into(), text: text.into() })
    };
    let names = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name());
    let mut tags: Vec<_> =
        names.filter_map(|name| Some(name.to_str()?.strip_suffix(".toml")?.to_owned())).collect();
    tags.retain(|tag| !tag.contains('-'));
    tags.sort();
    tags.iter().map(|tag| Lexicon::load(source(tag).unwrap(), &source).unwrap()).collect()
});

/// Any written language.
pub(crate) fn lexicon() -> impl Strategy<Value = &'static Lexicon> {
    (0..LEXICONS.len()).prop_map(|index| &LEXICONS[index])
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
