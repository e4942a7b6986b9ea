//! The time notations of GNU date, rrdtool, Subversion and zsh, by each tool's own rules.
//!
//! ```
//! use period_calendar::Zone;
//! use period_dialects::{Dialect, parse};
//! use time::macros::datetime;
//!
//! let now = datetime!(2024-03-13 10:30 UTC);
//! let overflowed = parse(Dialect::Gnu, "2023-01-31 +1 month", now, Zone::UTC)?;
//! assert_eq!(overflowed.start(), Some(datetime!(2023-03-03 0:00 UTC)));
//! # Ok::<(), period_calendar::Error>(())
//! ```

mod clock;
mod gnu;
mod rrd;
mod scan;
mod svn;
mod zsh;

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use period_calendar::internal::{error, set_expression, with_span};
use period_calendar::{Error, ErrorKind, Grain, Period, Span, Zone};
use time::OffsetDateTime;

use clock::Now;

const MAX_BYTES: usize = 4 * 1024;

/// Whose rules a text is read by.
///
/// ```
/// use period_dialects::Dialect;
///
/// assert_eq!("rrd".parse(), Ok(Dialect::Rrd));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The language of the locale.
    #[default]
    Natural,
    /// GNU `date -d`.
    Gnu,
    /// rrdtool's AT-style times.
    Rrd,
    /// Relative dates for Subversion's revisions.
    Svn,
    /// zsh's `calendar_scandate`.
    Zsh,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &'static [Self] = &[Self::Natural, Self::Gnu, Self::Rrd, Self::Svn, Self::Zsh];

    /// The stable identifier, which `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Natural => "natural",
            Self::Gnu => "gnu",
            Self::Rrd => "rrd",
            Self::Svn => "svn",
            Self::Zsh => "zsh",
        }
    }

    fn cannot(self, what: &str) -> Error {
        let message = match self {
            Self::Natural => {
                "natural language needs a locale: use the period-parse crate".to_owned()
            }
            _ => format!("the {self} dialect cannot {what}"),
        };
        error(ErrorKind::Unsupported, message)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::ALL
            .iter()
            .copied()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(text))
            .ok_or_else(|| {
                let names: Vec<_> = Self::ALL.iter().map(|dialect| dialect.name()).collect();
                error(
                    ErrorKind::UnknownWord,
                    format!("`{text}` is not one of {}", names.join(", ")),
                )
            })
    }
}

/// Reads a whole text as an instant.
pub fn parse(
    dialect: Dialect,
    text: &str,
    now: OffsetDateTime,
    zone: Zone,
) -> Result<Period, Error> {
    let read = match dialect {
        Dialect::Gnu => gnu::instant,
        Dialect::Rrd => rrd::instant,
        Dialect::Svn => svn::instant,
        Dialect::Zsh => zsh::instant,
        Dialect::Natural => return Err(dialect.cannot("read dates")),
    };
    guarded(text, || read(text, Now::new(now, zone))).map(|period| labelled(period, text.trim()))
}

/// Reads a whole text as a duration, and gives the finest unit said. `svn` has none.
///
/// `gnu` and `rrd` measure months and years against `now`, and give them as days.
///
/// ```
/// use period_calendar::Zone;
/// use period_dialects::{Dialect, parse_duration};
/// use time::macros::datetime;
///
/// let (span, _) = parse_duration(Dialect::Gnu, "month 2 hours ago", datetime!(2024-02-01 0:00 UTC), Zone::UTC)?;
/// assert_eq!(span.to_string(), "29d -2h");
/// # Ok::<(), period_calendar::Error>(())
/// ```
pub fn parse_duration(
    dialect: Dialect,
    text: &str,
    now: OffsetDateTime,
    zone: Zone,
) -> Result<(Span, Grain), Error> {
    let now = Now::new(now, zone);
    match dialect {
        Dialect::Gnu => guarded(text, || gnu::duration(text, now)),
        Dialect::Rrd => guarded(text, || rrd::duration(text, now)),
        Dialect::Zsh => guarded(text, || zsh::duration(text)),
        Dialect::Svn | Dialect::Natural => Err(dialect.cannot("read durations")),
    }
}

/// Finds the first date in a text of any length, with its bytes. Only `zsh` searches.
///
/// ```
/// use period_calendar::Zone;
/// use period_dialects::{Dialect, find};
/// use time::macros::datetime;
///
/// let found = find(Dialect::Zsh, "Dentist on 3rd May 2025, 9:30 sharp", datetime!(2024-03-13 0:00 UTC), Zone::UTC)?;
/// assert_eq!(found.unwrap().1.expression(), "3rd May 2025, 9:30");
/// # Ok::<(), period_calendar::Error>(())
/// ```
pub fn find(
    dialect: Dialect,
    text: &str,
    now: OffsetDateTime,
    zone: Zone,
) -> Result<Option<(Range<usize>, Period)>, Error> {
    if dialect != Dialect::Zsh {
        return Err(dialect.cannot("search a text"));
    }
    Ok(zsh::find(text, Now::new(now, zone))
        .map(|(bytes, period)| (bytes.clone(), labelled(period, &text[bytes]))))
}

/// Reads the date at the start of a text of any length, and tells how many bytes it took. Only `zsh` does this.
///
/// ```
/// use period_calendar::Zone;
/// use period_dialects::{Dialect, parse_prefix};
/// use time::macros::datetime;
///
/// let line = "2025/05/03 9:30 Dentist";
/// let (_, used) = parse_prefix(Dialect::Zsh, line, datetime!(2024-03-13 0:00 UTC), Zone::UTC)?;
/// assert_eq!(&line[used..], " Dentist");
/// # Ok::<(), period_calendar::Error>(())
/// ```
pub fn parse_prefix(
    dialect: Dialect,
    text: &str,
    now: OffsetDateTime,
    zone: Zone,
) -> Result<(Period, usize), Error> {
    if dialect != Dialect::Zsh {
        return Err(dialect.cannot("read just the start of a text"));
    }
    let head = &text[..text.floor_char_boundary(MAX_BYTES)];
    let (period, used) = guarded(head, || zsh::prefix(head, Now::new(now, zone)))?;
    Ok((labelled(period, text[..used].trim()), used))
}

/// Reads rrdtool's `--start` and `--end` as one range. Either may be relative to the other.
///
/// An error's message begins with the side at fault, and its span counts in that side's text.
///
/// ```
/// use period_calendar::Zone;
/// use period_dialects::parse_pair;
/// use time::macros::datetime;
///
/// let week = parse_pair("end-1w", "midnight", datetime!(2024-03-13 10:30 UTC), Zone::UTC)?;
/// assert_eq!(week.to_string(), "2024-03-06T00:00:00Z/2024-03-13T00:00:00Z");
/// # Ok::<(), period_calendar::Error>(())
/// ```
pub fn parse_pair(
    start: &str,
    end: &str,
    now: OffsetDateTime,
    zone: Zone,
) -> Result<Period, Error> {
    let period = rrd::pair(start, end, Now::new(now, zone))?;
    Ok(labelled(period, &format!("{} .. {}", start.trim(), end.trim())))
}

/// Applies the limits, and gives the whole text as the span of an error that has none.
fn guarded<T>(text: &str, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let result = if text.len() > MAX_BYTES {
        Err(error(ErrorKind::Limit, format!("the text is longer than {MAX_BYTES} bytes")))
    } else if text.trim().is_empty() {
        Err(error(ErrorKind::Empty, "the text is empty"))
    } else {
        read()
    };
    result.map_err(
        |error| if error.span().is_some() { error } else { with_span(error, 0..text.len()) },
    )
}

fn labelled(mut period: Period, text: &str) -> Period {
    set_expression(&mut period, text);
    period
}
