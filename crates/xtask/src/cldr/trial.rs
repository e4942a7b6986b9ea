//! Reads with a locale file that is being generated, so that it promises only what the grammar can keep.

use period_calendar::{Span, Unit, Zone};
use period_grammar::{Context, LoadedLanguage, Settings, Source, Value, check};
use time::macros::datetime;

use super::offsets::{Counted, NUMBER};
use crate::Result;

/// Numbers that could as well be an hour, a day or neither.
const COUNTS: [u32; 7] = [1, 2, 3, 5, 11, 21, 100];

pub(super) struct Trial {
    loaded: LoadedLanguage,
    settings: Settings,
}

impl Trial {
    pub(super) fn of(tag: &str, file: &str) -> Result<Self> {
        let name = format!("{tag}.toml").into();
        let source = Source { name, tag: tag.to_owned().into(), text: file.to_owned().into() };
        let loaded = LoadedLanguage::load(source, &|_| None).map_err(|problems| {
            problems.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
        })?;
        Ok(Self { loaded, settings: Settings::default() })
    }

    /// Whether what a pattern writes is read as that length.
    pub(super) fn reads_amount(&self, form: &Counted) -> bool {
        samples(form).all(|(text, span)| {
            let read = period_grammar::parse_duration(self.context(), &text);
            read.ok().map(|(read, _)| read) == span
        })
    }

    /// Whether what a pattern writes is read as that long ago, or from now.
    pub(super) fn reads_distance(&self, form: &Counted, is_past: bool) -> bool {
        let context = self.context();
        samples(form).all(|(text, span)| {
            let span = span.map(|span| if is_past { -span } else { span });
            let meant = span.and_then(|span| span.add_to(context.now, Zone::UTC).ok());
            let read = period_grammar::parse(context, &text);
            matches!(read, Ok(Value::Period(read)) if read.start() == meant && read.end().is_none())
        })
    }

    /// The numbers of the lines whose examples fail.
    pub(super) fn failing_lines(&self) -> Vec<usize> {
        check::run(&self.loaded).failures.iter().map(|failure| failure.line).collect()
    }

    fn context(&self) -> Context<'_> {
        Context {
            language: &self.loaded,
            settings: &self.settings,
            now: datetime!(2030-04-01 0:00 UTC),
        }
    }
}

fn samples(form: &Counted) -> impl Iterator<Item = (String, Option<Span>)> {
    let counts = form.implied().map_or(COUNTS.to_vec(), |count| vec![count]);
    counts.into_iter().map(|count| {
        let span = form.unit.parse::<Unit>().and_then(|unit| Span::of(count.into(), unit));
        (form.pattern.replace(NUMBER, &count.to_string()), span.ok())
    })
}
