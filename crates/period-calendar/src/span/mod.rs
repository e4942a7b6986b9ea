//! Lengths of time.

mod convert;
mod dated;
mod measure;
mod read;
mod write;

pub(crate) use dated::moved_wall;
pub use measure::{Rounding, divide};
pub(crate) use write::write_fraction;

use crate::error::error;
use crate::unit::{NANOS_PER_DAY, NANOS_PER_SECOND, Part};
use crate::{Error, ErrorKind, Unit};

/// A signed length of time, to the nanosecond.
///
/// Years, months, days and exact time are kept apart, each with its own sign, because their lengths depend on the date
/// that they are counted from. So `==` compares part by part: one day is not 24 hours. As a *fixed length* a day is
/// 24 hours, a month 30 days and a year 365 days.
///
/// ```
/// use period_calendar::{Span, Unit};
///
/// let span = Span::of(1, Unit::Month)?.checked_add(Span::of(2, Unit::Week)?)?;
/// assert_eq!((span.months(), span.days()), (1, 14));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
// Without the padding that `i128` asks for, whatever holds a span is cheaper to move.
#[repr(Rust, packed(8))]
pub struct Span {
    years: i32,
    months: i32,
    days: i64,
    nanos: i128,
}

// The limits are symmetric, so that negation cannot fail. The exact part holds every `std::time::Duration`.
const MAX_YEARS: i128 = i32::MAX as i128;
const MAX_MONTHS: i128 = i32::MAX as i128;
const MAX_NANOS: i128 = (u64::MAX as i128 + 1) * NANOS_PER_SECOND as i128 - 1;
const MAX_DAYS: i128 = MAX_NANOS / NANOS_PER_DAY as i128;

const MEAN_MONTH_SECONDS: i128 = 2_629_746;

#[cold]
pub(crate) fn overflow() -> Error {
    error(ErrorKind::OutOfRange, "the duration is too long")
}

/// So many days and nanoseconds.
#[inline]
pub fn span(days: i64, nanos: i128) -> Option<Span> {
    Span::from_parts(0, 0, days.into(), nanos).ok()
}

impl Span {
    /// No time at all.
    pub const ZERO: Self = Self { years: 0, months: 0, days: 0, nanos: 0 };

    /// Every part at its limit: 2³¹ − 1 years and months, and 2⁶⁴ seconds each of days and of exact time.
    pub const MAX: Self = Self {
        years: MAX_YEARS as i32,
        months: MAX_MONTHS as i32,
        days: MAX_DAYS as i64,
        nanos: MAX_NANOS,
    };

    #[inline]
    fn from_parts(years: i128, months: i128, days: i128, nanos: i128) -> Result<Self, Error> {
        let within = |value: i128, limit: i128| (-limit..=limit).contains(&value);
        if within(years, MAX_YEARS)
            && within(months, MAX_MONTHS)
            && within(days, MAX_DAYS)
            && within(nanos, MAX_NANOS)
        {
            Ok(Self { years: years as i32, months: months as i32, days: days as i64, nanos })
        } else {
            Err(overflow())
        }
    }

    #[inline]
    fn parts(self) -> [i128; 4] {
        [self.years.into(), self.months.into(), self.days.into(), self.nanos]
    }

    #[inline]
    fn of_part(count: i128, part: Part) -> Result<Self, Error> {
        match part {
            Part::Years => Self::from_parts(count, 0, 0, 0),
            Part::Months => Self::from_parts(0, count, 0, 0),
            Part::Days => Self::from_parts(0, 0, count, 0),
            Part::Nanoseconds => Self::from_parts(0, 0, 0, count),
        }
    }

    /// A whole number of one unit.
    #[inline]
    pub fn of(count: i64, unit: Unit) -> Result<Self, Error> {
        let (part, size) = unit.measure();
        Self::of_part(i128::from(count) * i128::from(size), part)
    }

    /// A fraction of one unit, without floating-point error.
    ///
    /// What is left of a year becomes months if they are whole, and days (365 a year) if not; what is left of a month
    /// becomes days (30 a month), and of a day exact time. Less than a nanosecond is cut off.
    ///
    /// ```
    /// use period_calendar::{Span, Unit};
    ///
    /// assert_eq!(Span::of_ratio(3, 2, Unit::Year)?, Span::from_iso("P1Y6M")?);
    /// assert_eq!(Span::of_ratio(1, 10, Unit::Year)?, Span::from_iso("P36DT12H")?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    #[inline]
    pub fn of_ratio(numerator: i128, denominator: u64, unit: Unit) -> Result<Self, Error> {
        let (part, size) = unit.measure();
        if denominator == 1 {
            return Self::of_part(numerator.checked_mul(size.into()).ok_or_else(overflow)?, part);
        }
        Self::of_fraction(numerator, denominator.into(), part, size.into())
    }

    fn of_fraction(
        numerator: i128,
        denominator: i128,
        part: Part,
        size: i128,
    ) -> Result<Self, Error> {
        if denominator == 0 {
            return Err(error(ErrorKind::OutOfRange, "a duration cannot be divided by zero"));
        }
        // Dividing first keeps the products small: the rest is below 2^64 and a size below 2^47.
        let rest = numerator % denominator * size;
        let whole = (numerator / denominator)
            .checked_mul(size)
            .and_then(|whole| whole.checked_add(rest / denominator));
        let whole = Self::of_part(whole.ok_or_else(overflow)?, part)?;
        let rest = rest % denominator;
        let (smaller, size) = match part {
            _ if rest == 0 => return Ok(whole),
            Part::Nanoseconds => return Ok(whole),
            Part::Days => (Part::Nanoseconds, NANOS_PER_DAY.into()),
            Part::Months => (Part::Days, 30),
            Part::Years if rest * 12 % denominator == 0 => (Part::Months, 12),
            Part::Years => (Part::Days, 365),
        };
        whole.checked_add(Self::of_fraction(rest, denominator, smaller, size)?)
    }

    /// The years, with decades and longer.
    #[inline]
    pub const fn years(self) -> i64 {
        self.years as i64
    }

    /// The months, with quarters and half-years, but without the years.
    #[inline]
    pub const fn months(self) -> i64 {
        self.months as i64
    }

    /// The days, with weeks and fortnights, but without months and years.
    #[inline]
    pub const fn days(self) -> i64 {
        self.days
    }

    /// The exact part: hours and everything shorter.
    #[inline]
    pub const fn nanoseconds(self) -> i128 {
        self.nanos
    }

    /// The whole span as a fixed length: 24 hours a day, 30 days a month, 365 days a year.
    #[inline]
    pub const fn fixed_nanoseconds(self) -> i128 {
        (self.years() * 365 + self.months() * 30 + self.days) as i128 * NANOS_PER_DAY as i128
            + self.nanos
    }

    /// Whether every part is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// Whether the fixed length is less than zero.
    #[inline]
    pub const fn is_negative(self) -> bool {
        self.fixed_nanoseconds() < 0
    }

    /// The span or its negation, whichever is not [negative](Self::is_negative). This cannot overflow.
    #[must_use]
    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    /// Adds part by part.
    #[inline]
    pub fn checked_add(self, other: Self) -> Result<Self, Error> {
        let ([years, months, days, nanos], other) = (self.parts(), other.parts());
        Self::from_parts(years + other[0], months + other[1], days + other[2], nanos + other[3])
    }

    /// Subtracts part by part.
    #[inline]
    pub fn checked_sub(self, other: Self) -> Result<Self, Error> {
        self.checked_add(-other)
    }

    /// Multiplies every part.
    #[inline]
    pub fn checked_mul(self, factor: i64) -> Result<Self, Error> {
        let ([years, months, days, nanos], factor) = (self.parts(), i128::from(factor));
        Self::from_parts(
            years * factor,
            months * factor,
            days * factor,
            nanos.saturating_mul(factor),
        )
    }

    /// Divides every part, handing remainders down as [`of_ratio`](Self::of_ratio) does. Zero is refused.
    ///
    /// ```
    /// use period_calendar::Span;
    ///
    /// assert_eq!("1y 1d".parse::<Span>()?.checked_div(2)?.to_string(), "6mo 12h");
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn checked_div(self, divisor: i64) -> Result<Self, Error> {
        let units = [Unit::Year, Unit::Month, Unit::Day, Unit::Nanosecond];
        self.parts().into_iter().zip(units).try_fold(Self::ZERO, |sum, (part, unit)| {
            sum.checked_add(Self::of_ratio(
                part * i128::from(divisor.signum()),
                divisor.unsigned_abs(),
                unit,
            )?)
        })
    }

    /// Adds part by part, stopping each at its limit.
    #[must_use]
    pub fn saturating_add(self, other: Self) -> Self {
        Self::clamped(std::array::from_fn(|index| self.parts()[index] + other.parts()[index]))
    }

    /// Subtracts part by part, stopping each at its limit.
    #[must_use]
    pub fn saturating_sub(self, other: Self) -> Self {
        self.saturating_add(-other)
    }

    /// Multiplies every part, stopping each at its limit.
    #[must_use]
    pub fn saturating_mul(self, factor: i64) -> Self {
        Self::clamped(self.parts().map(|part| part.saturating_mul(factor.into())))
    }

    /// Divides like [`checked_div`](Self::checked_div). Division by zero takes every part but those that are zero to
    /// its limit.
    #[must_use]
    pub fn saturating_div(self, divisor: i64) -> Self {
        self.checked_div(divisor)
            .unwrap_or_else(|_| Self::clamped(self.parts().map(|part| part.signum() * i128::MAX)))
    }

    fn clamped([years, months, days, nanos]: [i128; 4]) -> Self {
        Self {
            years: years.clamp(-MAX_YEARS, MAX_YEARS) as i32,
            months: months.clamp(-MAX_MONTHS, MAX_MONTHS) as i32,
            days: days.clamp(-MAX_DAYS, MAX_DAYS) as i64,
            nanos: nanos.clamp(-MAX_NANOS, MAX_NANOS),
        }
    }

    /// Negates every part. The limits are symmetric, so this succeeds for every span, as does the `-` operator.
    #[inline]
    pub fn checked_neg(self) -> Result<Self, Error> {
        Ok(-self)
    }

    /// Turns years and months into exact time, at their mean Gregorian lengths of 365.2425 and 30.436875 days.
    pub fn to_mean(self) -> Result<Self, Error> {
        let [years, months, days, nanos] = self.parts();
        Self::from_parts(
            0,
            0,
            days,
            nanos + (years * 12 + months) * MEAN_MONTH_SECONDS * i128::from(NANOS_PER_SECOND),
        )
    }
}

impl std::ops::Neg for Span {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { years: -self.years, months: -self.months, days: -self.days, nanos: -self.nanos }
    }
}
