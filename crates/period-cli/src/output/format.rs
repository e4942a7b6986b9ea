//! `--format`, and timestamps for programs.

use std::fmt;
use std::str::FromStr;

use period_calendar::internal::error;
use period_parse::{Error, ErrorKind, Period, Value, Zone};
use time::{OffsetDateTime, UtcOffset};

use super::strftime::Strftime;

#[derive(Clone, Debug)]
pub(crate) enum Format {
    Unix,
    Iso,
    Ics,
    Fields(Strftime),
}

impl FromStr for Format {
    type Err = String;

    fn from_str(format: &str) -> Result<Self, String> {
        match format {
            "unix" => Ok(Self::Unix),
            "iso" => Ok(Self::Iso),
            "ics" => Ok(Self::Ics),
            _ if format.contains('%') => format.parse().map(Self::Fields),
            _ => Err("expected unix, iso, ics, or strftime fields such as '%F %T'".to_owned()),
        }
    }
}

impl Format {
    pub(crate) fn value(&self, value: &Value) -> Result<String, Error> {
        match (self, value) {
            (_, Value::Period(period)) => self.start(period),
            (Self::Iso, Value::Duration(span)) => Ok(format!("{span:#}")),
            _ => Err(error(
                ErrorKind::WrongKind,
                "this is a duration, which has no date to format; see `period duration`",
            )),
        }
    }

    pub(crate) fn start(&self, period: &Period) -> Result<String, Error> {
        let start = period
            .local_start()
            .ok_or_else(|| error(ErrorKind::WrongKind, "this has no start to format"))?;
        self.moment(start, period.zone())
    }

    pub(crate) fn moment(&self, at: OffsetDateTime, zone: Zone) -> Result<String, Error> {
        match self {
            Self::Unix => Ok(at.unix_timestamp().to_string()),
            Self::Iso => Ok(Timestamp::local(at).to_string()),
            Self::Fields(fields) => Ok(fields.write(at, zone)),
            Self::Ics => Err(error(
                ErrorKind::Unsupported,
                "a calendar file is written only by `period --format ics`",
            )),
        }
    }
}

/// RFC 3339, extended to years before 0 and to the seconds of old local mean times.
pub(crate) struct Timestamp {
    at: OffsetDateTime,
    is_utc: bool,
}

impl Timestamp {
    pub(crate) fn utc(at: OffsetDateTime) -> Self {
        Self { at, is_utc: true }
    }

    pub(crate) fn local(at: OffsetDateTime) -> Self {
        Self { at, is_utc: false }
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (hour, minute, second, nanos) = self.at.to_hms_nano();
        write!(f, "{}T{hour:02}:{minute:02}:{second:02}{}", self.at.date(), Fraction(nanos))?;
        if self.is_utc { f.write_str("Z") } else { Offset(self.at.offset()).fmt(f) }
    }
}

pub(crate) struct Offset(pub(crate) UtcOffset);

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.0.whole_seconds().unsigned_abs();
        write!(
            f,
            "{}{:02}:{:02}",
            if self.0.is_negative() { '-' } else { '+' },
            seconds / 3600,
            seconds / 60 % 60
        )?;
        if seconds.is_multiple_of(60) { Ok(()) } else { write!(f, ":{:02}", seconds % 60) }
    }
}

/// Billionths as a decimal fraction, or nothing for zero.
pub(crate) struct Fraction(pub(crate) u32);

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 {
            Ok(())
        } else {
            f.write_str(format!(".{:09}", self.0).trim_end_matches('0'))
        }
    }
}

/// A quotient in decimal, rounded to nine places.
pub(crate) fn decimal(numerator: i128, denominator: u128) -> String {
    const BILLION: u128 = 1_000_000_000;
    let (whole, rest) =
        (numerator.unsigned_abs() / denominator, numerator.unsigned_abs() % denominator);
    let billionths = (rest * BILLION + denominator / 2) / denominator;
    let sign = if numerator < 0 && (whole, billionths) != (0, 0) { "-" } else { "" };
    format!("{sign}{}{}", whole + billionths / BILLION, Fraction((billionths % BILLION) as u32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact_and_rounded() {
        assert_eq!(decimal(90, 60), "1.5");
        assert_eq!(decimal(-2, 3), "-0.666666667");
        assert_eq!(decimal(-1, 10_000_000_000), "0");
        assert_eq!(decimal(19_999_999_999, 10_000_000_000), "2");
    }
}
