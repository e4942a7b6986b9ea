//! A period as text, and its sides as the instants of other crates.

use std::fmt;

use time::OffsetDateTime;

use super::Period;
use crate::Zone;
use crate::span::write_fraction;

/// ISO 8601 in local time: an instant, or `start/end` with `..` for an open side. A recurrence writes its rules.
impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(recurrence) = self.recurrence() {
            return recurrence.fmt(f);
        }
        let side = |at: Option<OffsetDateTime>| {
            fmt::from_fn(move |f| match at {
                Some(at) => iso(at).fmt(f),
                None => f.write_str(".."),
            })
        };
        side(self.local_start()).fmt(f)?;
        if self.is_point() { Ok(()) } else { write!(f, "/{}", side(self.local_end())) }
    }
}

/// RFC 3339, widened to negative years and to offsets with seconds.
pub(crate) fn iso(at: OffsetDateTime) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        write!(f, "{}T{:02}:{:02}:{:02}", at.date(), at.hour(), at.minute(), at.second())?;
        write_fraction(f, at.nanosecond().into(), 0)?;
        if at.offset().is_utc() {
            f.write_str("Z")
        } else {
            write!(f, "{}", Zone::fixed(at.offset()))
        }
    })
}

#[cfg(feature = "chrono")]
impl Period {
    /// [`start`](Self::start) for chrono.
    pub fn chrono_start(&self) -> Option<chrono::DateTime<chrono::Utc>> {
        self.chrono_side(0)
    }

    /// [`end`](Self::end) for chrono.
    pub fn chrono_end(&self) -> Option<chrono::DateTime<chrono::Utc>> {
        self.chrono_side(1)
    }

    fn chrono_side(&self, side: usize) -> Option<chrono::DateTime<chrono::Utc>> {
        self.side(side).and_then(|side| chrono::DateTime::from_timestamp(side.seconds, side.nanos))
    }
}

#[cfg(feature = "jiff")]
impl Period {
    /// [`start`](Self::start) for jiff, which lacks the first and last 26 hours of the years -9999 to 9999.
    pub fn jiff_start(&self) -> Result<Option<jiff::Timestamp>, crate::Error> {
        self.jiff_side(0)
    }

    /// [`end`](Self::end) for jiff, which lacks the first and last 26 hours of the years -9999 to 9999.
    pub fn jiff_end(&self) -> Result<Option<jiff::Timestamp>, crate::Error> {
        self.jiff_side(1)
    }

    fn jiff_side(&self, side: usize) -> Result<Option<jiff::Timestamp>, crate::Error> {
        let converted = self
            .side(side)
            .map(|side| jiff::Timestamp::new(side.seconds, side.nanos as i32))
            .transpose();
        converted.map_err(|_| {
            crate::error::error(
                crate::ErrorKind::OutOfRange,
                "the instant does not fit a jiff::Timestamp",
            )
        })
    }
}
