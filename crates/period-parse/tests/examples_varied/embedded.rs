//! In a sentence with other numbers, a search finds a phrase once, with the value that it has by itself.

use std::sync::LazyLock;

use period_parse::{Parser, Value};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use time::macros::datetime;

struct Example {
    parser: Parser,
    phrase: String,
    value: Value,
}

/// Each example that has a value and is sure enough for a search to report anything in it.
static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| {
    let mut all = Vec::new();
    for (language, phrases) in crate::phrases() {
        let parser = Parser::new(&language).with_now(datetime!(2025-03-05 10:00 UTC));
        let is_comparable = |phrase: &String| {
            parser.find(phrase).next().is_some() && !READ_OTHERWISE.contains(&&**phrase)
        };
        for phrase in phrases.into_iter().filter(is_comparable) {
            let value = parser.parse_any(&phrase).map(|whole| whole.into_value());
            all.extend(value.map(|value| Example { parser: parser.clone(), phrase, value }));
        }
    }
    all
});

impl Example {
    fn is_found_once_in(&self, text: &str) -> bool {
        self.parser.find(text).map(|found| found.into_value()).eq([self.value.clone()])
    }
}

/// A search gives each day of a list by itself, and takes hours for a length where only a weak word says otherwise.
const READ_OTHERWISE: [&str; 18] = [
    "3, 4 and 5 April",
    "June 3, 4 and 5, 2027",
    "Saturday and Sunday",
    "Samstag und Sonntag",
    "3, 4 y 5 de abril",
    "viernes, sábado y domingo",
    "les 3, 4 et 5 avril",
    "sabato e domenica",
    "3, 4 en 5 april",
    "sobota i niedziela",
    "sábado e domingo",
    "в июле и августе",
    "bugün ve yarın",
    "七八月",
    "voor twee uur",
    "между двумя и четырьмя часами",
    "三年来",
    "amanhã o dia todo",
];

#[test]
fn a_phrase_alone_is_found_with_its_value() {
    let differ = EXAMPLES.iter().filter(|example| !example.is_found_once_in(&example.phrase));
    let differ: Vec<_> = differ.map(|example| &example.phrase).collect();
    assert!(EXAMPLES.len() > 1000 && differ.is_empty(), "{differ:#?}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// No language knows these nouns, so only general evidence keeps the numbers out of the date.
    #[test]
    fn numbers_around_a_phrase_are_left_out(
        index in any::<Index>(),
        before in "zork [1-9][0-9]{0,2} frobz:|#[1-9][0-9]{0,2} zork,|[1-9][.][1-9] kwz,|[1-9][0-9]?% zork:",
        after in ", [1-9][0-9]? frobz|, zork [1-9][0-9]?|! [1-9][0-9]{0,2} frobz|; [1-9]-[1-9] frobz",
    ) {
        let example = index.get(&EXAMPLES);
        let text = format!("{before} {}{after}", example.phrase);
        prop_assert!(example.is_found_once_in(&text), "{}", text);
    }
}
