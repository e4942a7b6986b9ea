//! Checks a locale file: runs the examples in it, and gathers its clashes and the meanings that it lacks.

mod examples;
mod notation;

use crate::{Lexicon, Problem};

/// What is wrong with a locale file that loads, and what it lacks.
#[derive(Debug)]
pub struct Report {
    /// How many examples the file itself has.
    pub examples: usize,
    /// The examples that fail, in the order of their lines, or what is wrong with their table.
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
    let failures =
        [lexicon.loaded_output().as_ref().err().cloned().unwrap_or_default(), failures].concat();
    Report { examples, failures, clashes: lexicon.clashes(), coverage: lexicon.coverage() }
}
