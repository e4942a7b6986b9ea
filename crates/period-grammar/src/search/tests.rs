//! The prefilter skips nothing that the grammar would find, and the work grows no faster than the text.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use time::macros::datetime;

use super::*;
use crate::Settings;
use crate::testing::{WEIGHED, language, seeded};

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn the_prefilter_changes_no_result(
        language in language(),
        pieces in proptest::collection::vec(
            (any::<Index>(), select(vec!["", " ", " ", " ", ", ", "-", " xyzzy ", " 12 ", ". ", "\n"])),
            1..10,
        ),
    ) {
        let words: Vec<_> = language.lexicon.spellings().collect();
        let text: String = pieces.iter().flat_map(|(word, gap)| [*word.get(&words), gap]).collect();
        let now = datetime!(2025-03-05 10:00 UTC);
        let context = Context { language, settings: &Settings::default(), now };
        let unfiltered = Finder { goal: Some(usize::MAX), ..find(context, &text) };
        prop_assert_eq!(
            find(context, &text).collect::<Vec<_>>(),
            unfiltered.collect::<Vec<_>>(),
            "{}: {}", language.tag(), text
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn work_is_linear(
        language in language(),
        pieces in proptest::collection::vec((any::<Index>(), select(vec![" ", " ", ", ", "-", " 5 ", " 12 "])), 1..4),
    ) {
        let entries = language.lexicon.spellings().zip(&language.lexicon.vocabulary.entries);
        let words: Vec<_> = entries.filter(|(_, entry)| entry.kinds.meets(crate::grammar::BEGINS)).collect();
        let round: String = pieces.iter().flat_map(|(word, gap)| [word.get(&words).0, gap]).collect();
        let context = Context { language, settings: &Settings::default(), now: datetime!(2025-03-05 10:00 UTC) };
        let work = |read: &dyn Fn(&str), rounds| {
            WEIGHED.set(0);
            read(&round.repeat(rounds));
            WEIGHED.get()
        };
        let search = |text: &str| find(context, text).for_each(drop);
        prop_assert!(work(&search, 300) <= 4 * work(&search, 100) + 1000, "{}: {}", language.tag(), round);
        let (whole, most) = (|text: &str| drop(crate::parse(context, text)), (4096 / round.len()).min(120));
        prop_assert!(work(&whole, most) <= 3 * work(&whole, most / 2) + 1000, "{}: {}", language.tag(), round);
    }
}
