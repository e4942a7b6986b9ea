//! Conversions to and from the duration types of other crates.
//!
//! Types that hold only exact time get a span's fixed length.

use super::Span;
use crate::error::error;
use crate::unit::NANOS_PER_SECOND;
use crate::{Error, ErrorKind};

const SECOND: i128 = NANOS_PER_SECOND as i128;

#[cold]
fn does_not_fit(span: Span, target: &str) -> Error {
    error(ErrorKind::OutOfRange, format!("the duration {span} does not fit a {target}"))
}

impl Span {
    /// Exact time that is known to be within the limits.
    const fn exact(nanos: i128) -> Self {
        Self { nanos, ..Self::ZERO }
    }

    /// The fixed length as whole seconds and nanoseconds of the same sign, if the seconds fit `T`.
    fn fixed_seconds<T: TryFrom<i128>>(self) -> Option<(T, i32)> {
        let nanos = self.fixed_nanoseconds();
        Some((T::try_from(nanos / SECOND).ok()?, (nanos % SECOND) as i32))
    }

    fn saturating<T: TryFrom<Self>>(self, min: T, max: T) -> T {
        T::try_from(self).unwrap_or(if self.is_negative() { min } else { max })
    }

    /// The fixed length, or zero if that is negative, or the longest that fits. `TryFrom` refuses those instead.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// use period_calendar::Span;
    ///
    /// let span: Span = "1m 30s".parse()?;
    /// assert_eq!(Duration::try_from(span)?, Duration::from_secs(90));
    /// assert_eq!((-span).to_std_saturating(), Duration::ZERO);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn to_std_saturating(self) -> std::time::Duration {
        self.saturating(std::time::Duration::ZERO, std::time::Duration::MAX)
    }

    /// The fixed length, or the nearest that fits. `TryFrom` refuses instead.
    pub fn to_time_saturating(self) -> time::Duration {
        self.saturating(time::Duration::MIN, time::Duration::MAX)
    }

    /// The fixed length, or the nearest that fits. `TryFrom` refuses instead.
    #[cfg(feature = "chrono")]
    pub fn to_chrono_saturating(self) -> chrono::TimeDelta {
        self.saturating(chrono::TimeDelta::MIN, chrono::TimeDelta::MAX)
    }

    /// The fixed length, or the nearest that fits. `TryFrom` refuses instead.
    #[cfg(feature = "jiff")]
    pub fn to_jiff_saturating(self) -> jiff::SignedDuration {
        self.saturating(jiff::SignedDuration::MIN, jiff::SignedDuration::MAX)
    }
}

impl From<std::time::Duration> for Span {
    fn from(duration: std::time::Duration) -> Self {
        Self::exact(duration.as_nanos() as i128)
    }
}

/// The fixed length, which must not be negative.
impl TryFrom<Span> for std::time::Duration {
    type Error = Error;

    fn try_from(span: Span) -> Result<Self, Error> {
        if span.is_negative() {
            return Err(error(
                ErrorKind::OutOfRange,
                format!("the duration {span} must not be negative"),
            ));
        }
        let (seconds, nanos) =
            span.fixed_seconds().ok_or_else(|| does_not_fit(span, "std::time::Duration"))?;
        Ok(Self::new(seconds, nanos as u32))
    }
}

impl From<time::Duration> for Span {
    fn from(duration: time::Duration) -> Self {
        Self::exact(duration.whole_nanoseconds())
    }
}

/// The fixed length.
impl TryFrom<Span> for time::Duration {
    type Error = Error;

    fn try_from(span: Span) -> Result<Self, Error> {
        let (seconds, nanos) =
            span.fixed_seconds().ok_or_else(|| does_not_fit(span, "time::Duration"))?;
        Ok(Self::new(seconds, nanos))
    }
}

#[cfg(feature = "chrono")]
impl From<chrono::TimeDelta> for Span {
    fn from(delta: chrono::TimeDelta) -> Self {
        Self::exact(i128::from(delta.num_seconds()) * SECOND + i128::from(delta.subsec_nanos()))
    }
}

/// The fixed length.
#[cfg(feature = "chrono")]
impl TryFrom<Span> for chrono::TimeDelta {
    type Error = Error;

    fn try_from(span: Span) -> Result<Self, Error> {
        span.fixed_seconds()
            .and_then(|(seconds, nanos)| {
                Self::try_seconds(seconds)?.checked_add(&Self::nanoseconds(nanos.into()))
            })
            .ok_or_else(|| does_not_fit(span, "chrono::TimeDelta"))
    }
}

#[cfg(feature = "jiff")]
impl From<jiff::SignedDuration> for Span {
    fn from(duration: jiff::SignedDuration) -> Self {
        Self::exact(duration.as_nanos())
    }
}

/// The fixed length.
#[cfg(feature = "jiff")]
impl TryFrom<Span> for jiff::SignedDuration {
    type Error = Error;

    fn try_from(span: Span) -> Result<Self, Error> {
        let (seconds, nanos) =
            span.fixed_seconds().ok_or_else(|| does_not_fit(span, "jiff::SignedDuration"))?;
        Ok(Self::new(seconds, nanos))
    }
}

/// Keeps years, months and days apart from exact time.
#[cfg(feature = "jiff")]
impl From<jiff::Span> for Span {
    fn from(span: jiff::Span) -> Self {
        let minutes = i128::from(span.get_hours()) * 60 + i128::from(span.get_minutes());
        let seconds = minutes * 60 + i128::from(span.get_seconds());
        let smaller = [span.get_milliseconds(), span.get_microseconds(), span.get_nanoseconds()];
        Self {
            years: span.get_years().into(),
            months: span.get_months(),
            days: i64::from(span.get_weeks()) * 7 + i64::from(span.get_days()),
            nanos: smaller.into_iter().fold(seconds, |sum, count| sum * 1_000 + i128::from(count)),
        }
    }
}

/// Keeps years, months and days apart from exact time. The parts must have one sign.
#[cfg(feature = "jiff")]
impl TryFrom<Span> for jiff::Span {
    type Error = Error;

    fn try_from(span: Span) -> Result<Self, Error> {
        let size = span.abs();
        if size.parts().iter().any(|part| *part < 0) {
            return Err(error(
                ErrorKind::OutOfRange,
                format!("a jiff::Span has one sign, but {span} has two"),
            ));
        }
        let (seconds, nanos) =
            ((size.nanos / SECOND).try_into().unwrap_or(i64::MAX), (size.nanos % SECOND) as i64);
        let convert = || {
            let calendar =
                Self::new().try_years(size.years)?.try_months(size.months)?.try_days(size.days)?;
            let clock = calendar
                .try_hours(seconds / 3_600)?
                .try_minutes(seconds / 60 % 60)?
                .try_seconds(seconds % 60)?;
            clock
                .try_milliseconds(nanos / 1_000_000)?
                .try_microseconds(nanos / 1_000 % 1_000)?
                .try_nanoseconds(nanos % 1_000)
        };
        let converted = convert().map_err(|_| does_not_fit(span, "jiff::Span"))?;
        Ok(if span.is_negative() { -converted } else { converted })
    }
}
