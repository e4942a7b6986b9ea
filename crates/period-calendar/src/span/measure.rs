//! A span in chosen units, and spans compared.

use std::cmp::Ordering;

use super::Span;
use crate::error::error;
use crate::unit::{Part, fixed_length};
use crate::{Error, ErrorKind, Unit};

const DAY: i128 = fixed_length(Unit::Day);
const MONTH: i128 = fixed_length(Unit::Month);
const YEAR: i128 = fixed_length(Unit::Year);

named_enum! {
    /// Which way a fraction goes when a whole number is wanted.
    pub enum Rounding {
        /// The fraction is cut off.
        TowardZero = "toward_zero",
        /// Any fraction counts as a whole.
        AwayFromZero = "away_from_zero",
        /// Down, towards negative infinity.
        Floor = "floor",
        /// Up, towards positive infinity.
        Ceiling = "ceiling",
        /// To the nearest; a half goes away from zero.
        Nearest = "nearest",
        /// To the nearest; a half goes to the even number.
        NearestEven = "nearest_even",
    }
}

/// The rounded quotient. `denominator` must be positive.
pub fn divide(numerator: i128, denominator: i128, rounding: Rounding) -> i128 {
    let (whole, rest) = (numerator / denominator, numerator % denominator);
    let against_half = rest.abs().cmp(&(denominator - rest.abs()));
    let away = match rounding {
        Rounding::TowardZero => false,
        Rounding::AwayFromZero => true,
        Rounding::Floor => rest < 0,
        Rounding::Ceiling => rest > 0,
        Rounding::Nearest => against_half.is_ge(),
        Rounding::NearestEven => against_half.is_gt() || against_half.is_eq() && whole % 2 != 0,
    };
    if away { whole + rest.signum() } else { whole }
}

impl Span {
    /// Years and months together, in months.
    pub(super) fn all_months(self) -> i128 {
        i128::from(self.years) * 12 + i128::from(self.months)
    }

    /// Days and exact time together, in nanoseconds.
    fn below_months(self) -> i128 {
        i128::from(self.days) * DAY + self.nanos
    }

    /// The total in `unit` as a fraction.
    fn ratio(self, unit: Unit) -> (i128, i128) {
        let (part, size) = unit.measure();
        let (numerator, one) = match part {
            Part::Nanoseconds => (self.fixed_nanoseconds(), 1),
            Part::Days => (self.fixed_nanoseconds(), DAY),
            Part::Months => (self.all_months() * MONTH + self.below_months(), MONTH),
            Part::Years => (self.all_months() * YEAR + self.below_months() * 12, 12 * YEAR),
        };
        (numerator, one * i128::from(size))
    }

    /// The total in one unit, with its fraction.
    ///
    /// A year is 12 months; in every other conversion a month is 30 days and a year 365. For the total against a
    /// date, take [`length_from`](Self::length_from) first.
    ///
    /// ```
    /// use period_calendar::{Span, Unit};
    ///
    /// assert_eq!("1h 30m".parse::<Span>()?.total(Unit::Hour), 1.5);
    /// assert_eq!("1y 6mo".parse::<Span>()?.total(Unit::Year), 1.5);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn total(self, unit: Unit) -> f64 {
        let (numerator, denominator) = self.ratio(unit);
        // Lowest terms mostly fit a float exactly, so that the one division is the only rounding.
        let (mut divisor, mut rest) = (denominator, numerator.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        (numerator / divisor) as f64 / (denominator / divisor) as f64
    }

    /// The [`total`](Self::total) as a whole number, without floating-point error.
    ///
    /// ```
    /// use period_calendar::{Rounding, Span, Unit};
    ///
    /// assert_eq!("61m".parse::<Span>()?.whole(Unit::Hour, Rounding::Ceiling), 2);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn whole(self, unit: Unit, rounding: Rounding) -> i128 {
        let (numerator, denominator) = self.ratio(unit);
        divide(numerator, denominator, rounding)
    }

    /// Rounds to a multiple of `unit`, leaving the longer parts as they are.
    ///
    /// ```
    /// use period_calendar::{Rounding, Span, Unit};
    ///
    /// let span: Span = "1mo 2d 3h 40m".parse()?;
    /// assert_eq!(span.round(Unit::Hour, Rounding::Nearest)?.to_string(), "1mo 2d 4h");
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn round(self, unit: Unit, rounding: Rounding) -> Result<Self, Error> {
        let longer = match unit.measure().0 {
            Part::Years => Self::ZERO,
            Part::Months => Self { years: self.years, ..Self::ZERO },
            Part::Days => Self { days: 0, nanos: 0, ..self },
            Part::Nanoseconds => Self { nanos: 0, ..self },
        };
        // Zero lies where the whole span says, even if the shorter parts have the other sign.
        let rounding = match (rounding, self.is_negative()) {
            (Rounding::TowardZero, false) | (Rounding::AwayFromZero, true) => Rounding::Floor,
            (Rounding::TowardZero, true) | (Rounding::AwayFromZero, false) => Rounding::Ceiling,
            _ => rounding,
        };
        longer.checked_add(Self::of_ratio(
            self.checked_sub(longer)?.whole(unit, rounding),
            1,
            unit,
        )?)
    }

    /// Shares the span out among `units`, longest first, and rounds in the shortest. No two counts differ in sign.
    ///
    /// Units convert as in [`total`](Self::total).
    ///
    /// ```
    /// use period_calendar::{Rounding, Span, Unit};
    ///
    /// let counts = "50h 59m 45s".parse::<Span>()?.balance(&[Unit::Day, Unit::Minute], Rounding::Nearest)?;
    /// assert_eq!(counts, [(Unit::Day, 2), (Unit::Minute, 180)]);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn balance(self, units: &[Unit], rounding: Rounding) -> Result<Vec<(Unit, i128)>, Error> {
        let mut counts: Vec<_> = Unit::ALL
            .iter()
            .rev()
            .filter(|unit| units.contains(unit))
            .map(|unit| (*unit, 0))
            .collect();
        let Some(&(shortest, _)) = counts.last() else {
            return Err(error(
                ErrorKind::Unsupported,
                "a duration cannot be balanced into no units",
            ));
        };
        let sign = if self.is_negative() { -1 } else { 1 };
        let rest = Amount::new(self.parts().map(|part| part * sign)).share_out(&mut counts);
        let (kept, size) = (counts[counts.len() - 1].1, fixed_length(shortest));
        // The count takes part so that a half can go to the even side.
        if divide((kept * size + rest) * sign, size, rounding).abs() > kept {
            let mut parts = Amount::of(shortest, 1).0;
            for (unit, count) in &counts {
                parts
                    .iter_mut()
                    .zip(Amount::of(*unit, *count).0)
                    .for_each(|(sum, part)| *sum += part);
            }
            let mut carried = counts.clone();
            // Carry only where it is exact: 5 weeks are not a month.
            if Amount(parts).share_out(&mut carried) == 0 {
                counts = carried;
            } else if let Some((_, count)) = counts.last_mut() {
                *count += 1;
            }
        }
        counts.iter_mut().for_each(|(_, count)| *count *= sign);
        Ok(counts)
    }

    /// Compares two spans without a date: `None` when the answer depends on the date that they are counted from.
    ///
    /// A month may be 28 to 31 days, and daylight saving may add or take an hour. To compare fixed lengths use
    /// [`compare_fixed`](Self::compare_fixed), and against a date [`length_from`](Self::length_from).
    ///
    /// ```
    /// use std::cmp::Ordering;
    ///
    /// use period_calendar::Span;
    ///
    /// let month: Span = "1mo".parse()?;
    /// assert_eq!(month.compare("27d".parse()?), Some(Ordering::Greater));
    /// assert_eq!(month.compare("30d".parse()?), None);
    /// assert_eq!(month.compare_fixed("30d".parse()?), Ordering::Equal);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let months = self.all_months() - other.all_months();
        if months == 0 && self.days == other.days {
            return Some(self.nanoseconds().cmp(&other.nanoseconds()));
        }
        let (years, odd_months) = (months.abs() / 12, months.abs() % 12);
        let extremes = [years * 365 + odd_months * 28, years * 366 + odd_months * 31];
        let [one, another] = extremes
            .map(|days| days * DAY * months.signum() + self.below_months() - other.below_months());
        let daylight_saving = DAY / 24;
        if one.min(another) > daylight_saving {
            Some(Ordering::Greater)
        } else {
            (one.max(another) < -daylight_saving).then_some(Ordering::Less)
        }
    }

    /// Compares fixed lengths: 24 hours a day, 30 days a month, 365 days a year.
    pub fn compare_fixed(self, other: Self) -> Ordering {
        self.fixed_nanoseconds().cmp(&other.fixed_nanoseconds())
    }
}

/// The parts of a span, none of them negative, without its limits.
struct Amount([i128; 4]);

impl Amount {
    /// Parts that pull in different directions are netted: years with months if that is enough, or else all of them.
    fn new(parts @ [years, months, days, nanos]: [i128; 4]) -> Self {
        let (all_months, rest) = (years * 12 + months, days * DAY + nanos);
        if all_months < 0 || rest < 0 {
            Self([0, 0, 0, Self(parts).fixed()])
        } else if years < 0 || months < 0 {
            Self([all_months / 12, all_months % 12, 0, rest])
        } else {
            Self([years, months, 0, rest])
        }
    }

    fn of(unit: Unit, count: i128) -> Self {
        let (part, size) = unit.measure();
        Self(
            [Part::Years, Part::Months, Part::Days, Part::Nanoseconds]
                .map(|slot| i128::from(slot == part) * count * i128::from(size)),
        )
    }

    fn fixed(&self) -> i128 {
        let [years, months, days, nanos] = self.0;
        years * YEAR + months * MONTH + days * DAY + nanos
    }

    /// Fills in the counts and returns the nanoseconds that are left.
    fn share_out(mut self, counts: &mut [(Unit, i128)]) -> i128 {
        for (unit, count) in counts {
            let ([years, months, ..], (part, size)) = (&mut self.0, unit.measure());
            let slot = match part {
                Part::Years => {
                    (*years, *months) = (*years + *months / 12, *months % 12);
                    Some(0)
                }
                Part::Months => {
                    (*years, *months) = (0, *years * 12 + *months);
                    Some(1)
                }
                Part::Days | Part::Nanoseconds => None,
            };
            let one = fixed_length(*unit);
            *count = self.fixed() / one;
            match slot {
                Some(slot) if self.0[slot] >= *count * i128::from(size) => {
                    self.0[slot] -= *count * i128::from(size)
                }
                _ => self = Self([0, 0, 0, self.fixed() % one]),
            }
        }
        self.fixed()
    }
}
