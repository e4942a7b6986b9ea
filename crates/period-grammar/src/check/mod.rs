//! Checks a locale file: runs the examples in it, and gathers its clashes and the meanings that it lacks.

#[cfg(test)]
mod cues;
mod examples;
mod notation;
#[cfg(feature = "format")]
mod round_trip;

use crate::{LoadedLanguage, Problem};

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

/// Checks the language's own file; those that it inherits have their own examples.
pub fn run(language: &LoadedLanguage) -> Report {
    let (examples, failures) = match examples::Examples::read(&language.sources()[0]) {
        Ok(examples) => (examples.count(), examples.failures(language)),
        Err(problem) => (0, vec![problem]),
    };
    #[cfg(feature = "format")]
    let failures = match language.loaded_output() {
        Ok(output) => [round_trip::failures(language, output), failures].concat(),
        Err(problems) => [problems.clone(), failures].concat(),
    };
    Report { examples, failures, clashes: language.clashes(), coverage: language.coverage() }
}
