//! Checks a locale file: runs the examples in it, and gathers its clashes and the meanings that it lacks.

mod examples;
mod notation;
#[cfg(feature = "format")]
mod round_trip;

use crate::{Lexicon, Problem};

/// What is wrong with a locale file that loads, and what it lacks.
#[derive(Debug)]
pub struct Report {
    /// How many examples the file itself has.
    pub examples: usize,
    /// The wordings that do not read back and the examples that fail, or what is wrong with their tables.
    pub failures: Vec<Problem>,
    /// Words whose meanings contradict each other.
    pub clashes: Vec<Problem>,
    /// Each area of the schema, with the meanings that have no word.
    pub coverage: Vec<(&'static str, Vec<String>)>,
}

/// Checks the lexicon's own file; those that it inherits have their own examples.
pub fn run(lexicon: &Lexicon) -> Report {
    let (examples, failures) = match examples::Examples::read(&lexicon.sources()[0]) {
        Ok(examples) => (examples.count(), examples.failures(lexicon)),
        Err(problem) => (0, vec![problem]),
    };
    #[cfg(feature = "format")]
    let failures = match lexicon.loaded_output() {
        Ok(output) => [round_trip::failures(lexicon, output), failures].concat(),
        Err(problems) => [problems.clone(), failures].concat(),
    };
    Report { examples, failures, clashes: lexicon.clashes(), coverage: lexicon.coverage() }
}
