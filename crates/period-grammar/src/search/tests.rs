//! The prefilter skips nothing that the grammar would find.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use time::macros::datetime;

use super::*;
use crate::Settings;
use crate::testing::{lexicon, seeded};

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn the_prefilter_changes_no_result(
        lexicon in lexicon(),
        pieces in proptest::collection::vec(
            (any::<Index>(), select(vec!["", " ", " ", " ", ", ", "-", " xyzzy ", " 12 ", ". ", "\n"])),
            1..10,
        ),
    ) {
        let words: Vec<_> = lexicon.spellings().collect();
        let text: String = pieces.iter().flat_map(|(word, gap)| [*word.get(&words), gap]).collect();
        let now = datetime!(2025-03-05 10:00 UTC);
        let context = Context { lexicon, settings: &Settings::default(), now };
        let unfiltered = Finder { goal: Some(usize::MAX), ..find(context, &text) };
        prop_assert_eq!(
            find(context, &text).collect::<Vec<_>>(),
            unfiltered.collect::<Vec<_>>(),
            "{}: {}", lexicon.tag(), text
        );
    }
}
