//! The options for writing a span.

use std::str::FromStr;

use period_calendar::{Error, ErrorKind, Rounding, Unit, internal};

/// How a span is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// `1 minute 42 seconds`
    #[default]
    Long,
    /// `1 min 42 sec`
    Short,
    /// `1m 42s`
    Narrow,
    /// `00:01:42`, with days and longer counted as hours at their fixed lengths.
    Clock,
    /// `PT1M42S`
    Iso,
}

/// Which parts that count zero are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Zeros {
    /// `1h 5s`
    #[default]
    Drop,
    /// Those between other parts: `1h 0m 5s`.
    Inner,
    /// Every chosen unit: `0d 1h 0m 5s`.
    Keep,
}

fn by_name<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    choices
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(text))
        .map(|(_, choice)| *choice)
        .ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
            internal::error(
                ErrorKind::UnknownWord,
                format!("`{text}` is not one of {}", names.join(", ")),
            )
        })
}

impl FromStr for Style {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        use Style::{Clock, Iso, Long, Narrow, Short};
        by_name(
            text,
            &[("long", Long), ("short", Short), ("narrow", Narrow), ("clock", Clock), ("iso", Iso)],
        )
    }
}

impl FromStr for Zeros {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        by_name(text, &[("drop", Self::Drop), ("inner", Self::Inner), ("keep", Self::Keep)])
    }
}

/// The options for writing a span.
///
/// The default loses nothing: it writes years, months, days and exact time as the span holds them, down to the
/// nanosecond. Where the options need one of those in terms of another, a year is 12 months or 365 days, a month is
/// 30 days and a day is 24 hours.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct SpanFormat {
    pub(super) style: Style,
    chosen: Option<Vec<Unit>>,
    suppressed: Vec<Unit>,
    largest: Option<Unit>,
    smallest: Option<Unit>,
    pub(super) is_balanced: bool,
    pub(super) max_parts: usize,
    pub(super) zeros: Zeros,
    pub(super) zero_unit: Unit,
    pub(super) delimiter: Option<String>,
    pub(super) fraction_digits: Option<u8>,
    pub(super) rounding: Rounding,
}

const USUAL_UNITS: [Unit; 9] = [
    Unit::Year,
    Unit::Month,
    Unit::Day,
    Unit::Hour,
    Unit::Minute,
    Unit::Second,
    Unit::Millisecond,
    Unit::Microsecond,
    Unit::Nanosecond,
];

impl Default for SpanFormat {
    fn default() -> Self {
        Self::new(Style::Long)
    }
}

impl From<Style> for SpanFormat {
    fn from(style: Style) -> Self {
        Self::new(style)
    }
}

impl SpanFormat {
    /// The default options in a style.
    pub fn new(style: Style) -> Self {
        Self {
            style,
            chosen: None,
            suppressed: Vec::new(),
            largest: None,
            smallest: None,
            is_balanced: false,
            max_parts: usize::MAX,
            zeros: Zeros::Drop,
            zero_unit: Unit::Second,
            delimiter: None,
            fraction_digits: None,
            rounding: Rounding::TowardZero,
        }
    }

    /// Writes in these units only. The default is years, months, days, hours and all that are shorter.
    pub fn with_units(mut self, units: impl IntoIterator<Item = Unit>) -> Self {
        self.chosen = Some(units.into_iter().collect());
        self
    }

    /// Never writes this unit; its share goes to the next shorter one.
    pub fn without_unit(mut self, unit: Unit) -> Self {
        self.suppressed.push(unit);
        self
    }

    /// Writes this unit and no longer one.
    pub fn with_largest(mut self, unit: Unit) -> Self {
        self.largest = Some(unit);
        self
    }

    /// Writes this unit and no shorter one; what is left is rounded.
    pub fn with_smallest(mut self, unit: Unit) -> Self {
        self.smallest = Some(unit);
        self
    }

    /// Carries into the longest units at their fixed lengths, so that 36 hours are `1 day 12 hours`.
    pub fn balanced(mut self) -> Self {
        self.is_balanced = true;
        self
    }

    /// Writes at most this many parts, and at least one; what is left is rounded.
    pub fn with_max_parts(mut self, parts: usize) -> Self {
        self.max_parts = parts.max(1);
        self
    }

    /// Rounds to the nearest count of the longest unit that fits, weeks included: 20 days are `3 weeks`.
    pub fn approximate(mut self) -> Self {
        self.chosen.get_or_insert_with(|| USUAL_UNITS.into_iter().chain([Unit::Week]).collect());
        self.balanced().with_max_parts(1).with_rounding(Rounding::Nearest)
    }

    /// Which parts that count zero are written. The default is none.
    pub fn with_zeros(mut self, zeros: Zeros) -> Self {
        self.zeros = zeros;
        self
    }

    /// The unit of a span that comes to nothing: seconds, unless set. If it is not written, the nearest that is.
    pub fn with_zero_unit(mut self, unit: Unit) -> Self {
        self.zero_unit = unit;
        self
    }

    /// What stands between the parts, in place of the locale's separator.
    pub fn with_delimiter(mut self, delimiter: impl Into<String>) -> Self {
        self.delimiter = Some(delimiter.into());
        self
    }

    /// Gives the last part up to this many decimals, nine at most. That part is seconds unless other options say otherwise.
    pub fn with_fraction_digits(mut self, digits: u8) -> Self {
        self.fraction_digits = Some(digits.min(9));
        self
    }

    /// How what is too small to write is rounded. The default cuts it off.
    pub fn with_rounding(mut self, rounding: Rounding) -> Self {
        self.rounding = rounding;
        self
    }

    /// The units to write in, longest first. `usual_smallest` applies if the options name no units.
    pub(super) fn units(&self, usual_smallest: Unit) -> Result<Vec<Unit>, Error> {
        let mut units = self.chosen.clone().unwrap_or_else(|| {
            let floor = if self.fraction_digits.is_some() { Unit::Second } else { usual_smallest };
            let floor = self.smallest.unwrap_or(floor.min(self.largest.unwrap_or(floor)));
            USUAL_UNITS.into_iter().filter(|unit| *unit >= floor).collect()
        });
        units.extend(self.largest.into_iter().chain(self.smallest));
        let range =
            self.smallest.unwrap_or(Unit::Nanosecond)..=self.largest.unwrap_or(Unit::Millennium);
        units.retain(|unit| range.contains(unit) && !self.suppressed.contains(unit));
        units.sort_unstable_by(|a, b| b.cmp(a));
        units.dedup();
        if units.is_empty() {
            return Err(internal::error(
                ErrorKind::Contradiction,
                "the format leaves no unit to write in",
            ));
        }
        Ok(units)
    }
}
