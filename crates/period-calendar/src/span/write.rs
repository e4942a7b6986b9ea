//! The fixed notations of a span, written.

use std::fmt::{self, Write};

use super::Span;
use crate::unit::NANOS_PER_SECOND;

/// Unit symbols (`1y 2mo 3d 4h 5m 6s 7ms`), or ISO 8601 with `{:#}`. Both parse back to the same span.
///
/// A precision writes seconds as a decimal and cuts them off after that many digits.
///
/// ```
/// use period_calendar::Span;
///
/// let span: Span = "90m 1.2345s".parse()?;
/// assert_eq!(format!("{span}"), "1h 30m 1s 234ms 500µs");
/// assert_eq!(format!("{span:.3}"), "1h 30m 1.234s");
/// assert_eq!(format!("{span:#}"), "PT1H30M1.2345S");
/// # Ok::<(), period_calendar::Error>(())
/// ```
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = Self { nanos: cut(self.nanos, f.precision()), ..*self };
        let (iso, decimal) = (f.alternate(), f.precision().is_some());
        padded(f, |out| if iso { span.write_iso(out) } else { span.write_symbols(out, decimal) })
    }
}

impl Span {
    /// The fixed length in clock form, `H:MM:SS` with any fraction. A precision gives exactly that many digits.
    ///
    /// ```
    /// use period_calendar::Span;
    ///
    /// let span: Span = "1d 2h 3.5s".parse()?;
    /// assert_eq!(span.clock().to_string(), "26:00:03.5");
    /// assert_eq!(format!("{:.3}", span.clock()), "26:00:03.500");
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn clock(self) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let precision = f.precision();
            let nanos = cut(self.fixed_nanoseconds(), precision);
            let (sign, [hours, minutes, seconds, fraction]) =
                (if nanos < 0 { "-" } else { "" }, clock_fields(nanos));
            padded(f, |out| {
                write!(out, "{sign}{hours}:{minutes:02}:{seconds:02}")?;
                write_fraction(out, fraction, precision.unwrap_or(0))
            })
        })
    }

    fn has_positive_part(self) -> bool {
        self.parts().iter().any(|part| *part > 0)
    }

    /// Items as (is negative, count, billionths), for years, months, days, hours, minutes and seconds.
    fn items(self) -> [(bool, u64, u64); 6] {
        let calendar = |count: i64| (count < 0, count.unsigned_abs(), 0);
        let (negative, [hours, minutes, seconds, fraction]) =
            (self.nanos < 0, clock_fields(self.nanos));
        let [years, months, days] = [self.years(), self.months(), self.days].map(calendar);
        [
            years,
            months,
            days,
            (negative, hours, 0),
            (negative, minutes, 0),
            (negative, seconds, fraction),
        ]
    }

    fn write_symbols(self, out: &mut dyn Write, decimal: bool) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("0s");
        }
        let [years, months, days, hours, minutes, (negative, seconds, fraction)] = self.items();
        let days = if days.1 % 7 == 0 { ((days.0, days.1 / 7, 0), "w") } else { (days, "d") };
        let (fraction, small) = if decimal { (fraction, 0) } else { (0, fraction) };
        let items = [
            (years, "y"),
            (months, "mo"),
            days,
            (hours, "h"),
            (minutes, "m"),
            ((negative, seconds, fraction), "s"),
            ((negative, small / 1_000_000, 0), "ms"),
            ((negative, small / 1_000 % 1_000, 0), "µs"),
            ((negative, small % 1_000, 0), "ns"),
        ];
        // One minus covers a span that is negative throughout. Otherwise no item after a minus is left unsigned.
        let (mixed, mut first, mut after_minus) = (self.has_positive_part(), true, false);
        for ((negative, count, fraction), symbol) in items {
            if count == 0 && fraction == 0 {
                continue;
            }
            let sign = match negative {
                true if first || mixed => "-",
                false if after_minus => "+",
                _ => "",
            };
            write!(out, "{}{sign}{count}", if first { "" } else { " " })?;
            write_fraction(out, fraction, 0)?;
            out.write_str(symbol)?;
            (first, after_minus) = (false, after_minus || negative);
        }
        Ok(())
    }

    fn write_iso(self, out: &mut dyn Write) -> fmt::Result {
        if self.is_zero() {
            return out.write_str("PT0S");
        }
        let signs_on_items = self.has_positive_part();
        out.write_str(if signs_on_items { "P" } else { "-P" })?;
        for (index, ((negative, count, fraction), designator)) in
            self.items().into_iter().zip("YMDHMS".chars()).enumerate()
        {
            if index == 3 && self.nanos != 0 {
                out.write_char('T')?;
            }
            if count != 0 || fraction != 0 {
                write!(out, "{}{count}", if negative && signs_on_items { "-" } else { "" })?;
                write_fraction(out, fraction, 0)?;
                out.write_char(designator)?;
            }
        }
        Ok(())
    }
}

/// Cuts nanoseconds off after so many fractional digits of a second.
fn cut(nanos: i128, digits: Option<usize>) -> i128 {
    digits.map_or(nanos, |digits| nanos - nanos % 10_i128.pow(9 - digits.min(9) as u32))
}

/// The hours, minutes, seconds and nanoseconds of the absolute value.
fn clock_fields(nanos: i128) -> [u64; 4] {
    let (nanos, hour, second) =
        (nanos.unsigned_abs(), 3_600 * NANOS_PER_SECOND as u128, NANOS_PER_SECOND as u64);
    let in_hour = (nanos % hour) as u64;
    [(nanos / hour) as u64, in_hour / (60 * second), in_hour / second % 60, in_hour % second]
}

/// Writes billionths as a decimal fraction with no more digits than it needs, but at least `min_digits`.
pub(crate) fn write_fraction(
    out: &mut dyn Write,
    mut billionths: u64,
    min_digits: usize,
) -> fmt::Result {
    let mut written = 0;
    while billionths != 0 || written < min_digits {
        write!(out, "{}{}", if written == 0 { "." } else { "" }, billionths / 100_000_000)?;
        (billionths, written) = (billionths % 100_000_000 * 10, written + 1);
    }
    Ok(())
}

/// Honours width and alignment. `Formatter::pad` would take the precision for a length to cut the text at.
fn padded(
    f: &mut fmt::Formatter<'_>,
    write: impl Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    let Some(width) = f.width() else { return write(f) };
    let mut text = String::new();
    write(&mut text)?;
    let gap = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(fmt::Alignment::Right) => gap,
        Some(fmt::Alignment::Center) => gap / 2,
        _ => 0,
    };
    let fill = f.fill().to_string();
    write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(gap - before))
}
