//! Reads values out of a file and its ancestors, gathering every problem on the way.

use std::cell::RefCell;

use toml::Spanned;

use super::schema::File;
use super::source::{MAX_PROBLEMS, Problem, Source};

pub(super) struct Reader<'a> {
    sources: &'a [Source],
    /// Nearest first.
    pub(super) files: &'a [File],
    problems: RefCell<Vec<Problem>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(sources: &'a [Source], files: &'a [File]) -> Self {
        Self { sources, files, problems: RefCell::default() }
    }

    pub(super) fn report(&self, file: usize, offset: usize, message: String) {
        if !self.is_full() {
            let problem = self.sources[file.min(self.sources.len() - 1)].problem(offset, message);
            self.problems.borrow_mut().push(problem);
        }
    }

    /// Whether there are enough problems to show.
    pub(super) fn is_full(&self) -> bool {
        self.problems.borrow().len() >= MAX_PROBLEMS
    }

    pub(super) fn convert<T, U>(
        &self,
        file: usize,
        value: &Spanned<T>,
        expected: &str,
        convert: impl FnOnce(&T) -> Option<U>,
    ) -> Option<U> {
        let converted = convert(value.get_ref());
        if converted.is_none() {
            let written = self.sources[file].text.get(value.span()).unwrap_or_default();
            self.report(file, value.span().start, format!("expected {expected}, found {written}"));
        }
        converted
    }

    /// The value from the nearest file that has one, with that file's index.
    pub(super) fn nearest<T>(&self, get: impl Fn(&'a File) -> Option<T>) -> Option<(usize, T)> {
        self.files.iter().enumerate().find_map(|(index, file)| Some((index, get(file)?)))
    }

    pub(super) fn setting<T: 'a, U>(
        &self,
        get: impl Fn(&'a File) -> Option<&'a Spanned<T>>,
        expected: &str,
        convert: impl FnOnce(&T) -> Option<U>,
    ) -> Option<U> {
        let (file, value) = self.nearest(get)?;
        self.convert(file, value, expected, convert)
    }

    pub(super) fn finish(self) -> Result<(), Vec<Problem>> {
        let mut problems = self.problems.into_inner();
        problems.sort();
        problems.dedup();
        if problems.is_empty() { Ok(()) } else { Err(problems) }
    }
}
