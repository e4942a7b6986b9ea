//! What CLDR says of regions that have no locale file: the order of numeric dates, and the week.

mod generated;

use period_grammar::{LoadedLanguage, Source};
use time::Weekday;

use self::generated::{ORDERS, WEEKS};
use crate::DateOrder;
use crate::language::Loaded;

/// The order of a language in a region, where it is not the language's own.
pub(crate) fn date_order(language: &str, region: &str) -> Option<DateOrder> {
    let tag = format!("{language}-{region}");
    ORDERS.iter().find(|(own, _)| *own == tag).map(|(_, order)| *order)
}

#[derive(PartialEq)]
struct Week {
    start: Weekday,
    /// Its first day and its length in days.
    weekend: (Weekday, u8),
}

/// One of the few kinds of week that regions have.
#[derive(Clone, Copy)]
pub(crate) struct WeekKind(usize);

impl WeekKind {
    pub(crate) const COUNT: usize = WEEKS.len();

    pub(crate) fn of(region: &str) -> Self {
        let has_region = |(_, all): &(Week, &str)| all.split(' ').any(|own| own == region);
        Self(WEEKS.iter().position(has_region).unwrap_or(0))
    }

    pub(crate) fn index(self) -> usize {
        self.0
    }

    pub(crate) fn is_that_of(self, language: &LoadedLanguage) -> bool {
        WEEKS[self.0].0 == Week { start: language.week_start(), weekend: language.weekend() }
    }

    /// The language with this week. It is an overlay, so that the caller's own overlays win over it.
    pub(crate) fn lay_over(self, language: &LoadedLanguage) -> Loaded {
        let Week { start, weekend: (first, length) } = WEEKS[self.0].0;
        let weekend: Vec<_> = (0..length).map(|day| first.nth_next(day).to_string()).collect();
        let text = format!("format = 1\n[calendar]\nweek_start = '{start}'\nweekend = {weekend:?}");
        let tag = language.tag().to_owned().into();
        language.with_overlay(Source { name: "region".into(), tag, text: text.into() })
    }
}
