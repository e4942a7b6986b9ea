//! How the words of a text were read.

use std::ops::Range;

use period_calendar::internal::error;

use crate::{Dialect, Error, ErrorKind, Language, Parser};

/// How the words of a text were read: see [`Parser::explain`]. The names of meanings and the structure are for
/// people to read, and change between versions.
#[derive(Clone, Debug)]
pub struct Explanation {
    language: Language,
    words: Vec<(Range<usize>, Vec<String>)>,
    structure: Option<String>,
    readings: Vec<String>,
}

impl Explanation {
    /// The language that understood the text, or that came closest.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The bytes of each word, with everything that it can mean.
    pub fn words(&self) -> impl Iterator<Item = (Range<usize>, &[String])> {
        self.words.iter().map(|(span, meanings)| (span.clone(), meanings.as_slice()))
    }

    /// How the words fit together, if they do.
    pub fn structure(&self) -> Option<&str> {
        self.structure.as_deref()
    }

    /// Lines that tell which readings competed, and which cues held for each. Where no reading covers the text, they
    /// tell how a search reads it.
    pub fn readings(&self) -> &[String] {
        &self.readings
    }
}

impl Parser {
    /// Shows how the words of a text are read, also when the text is refused. Dialects have no explanation.
    ///
    /// ```
    /// use period_parse::{Locale, Parser};
    ///
    /// let explanation = Parser::new(Locale::De).explain("morgen um 9")?;
    /// let (span, meanings) = explanation.words().next().unwrap();
    /// assert_eq!(span, 0..6);
    /// assert!(meanings.len() > 1); // tomorrow, or morning
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn explain(&self, text: &str) -> Result<Explanation, Error> {
        if self.dialect != Dialect::Natural {
            return Err(error(
                ErrorKind::Unsupported,
                "only the natural grammar can explain how it reads words",
            ));
        }
        let (reader, _) = self.read(text);
        let read = period_grammar::explain(reader.context(self.now())?, text);
        Ok(Explanation {
            language: reader.language.clone(),
            words: read.words,
            structure: read.structure,
            readings: read.readings,
        })
    }
}
