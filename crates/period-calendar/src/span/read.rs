//! The fixed notations of a span. Nothing is allocated unless there is an error.
//!
//! ```text
//! span    = iso | items
//! iso     = [sign] "P" {[sign] number ("Y" | "M" | "W" | "D")} ["T" {[sign] number ("H" | "M" | "S")}]
//! items   = "0" | item {[","] item}
//! item    = [sign] (number unit | clock)       a sign holds until the next one
//! clock   = digits ":" two-digits [":" two-digits [fraction]]
//! ```

use std::ops::Range;
use std::str::FromStr;

use super::{MAX_DAYS, MAX_MONTHS, MAX_NANOS, MAX_YEARS, Span, overflow};
use crate::error::{error, with_span};
use crate::unit::{Part, fixed_length};
use crate::{Error, ErrorKind, Unit};

/// The most fractional digits whose power of ten fits a `u64`.
const MAX_FRACTION_DIGITS: usize = 19;

impl Span {
    /// Reads an ISO 8601 or `xs:duration` duration.
    ///
    /// The whole and each item may have a sign, the last item may have a fraction, and weeks may stand beside other
    /// units.
    ///
    /// ```
    /// use period_calendar::{Span, Unit};
    ///
    /// assert_eq!(Span::from_iso("-PT1.5H")?, Span::of(-90, Unit::Minute)?);
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    pub fn from_iso(text: &str) -> Result<Self, Error> {
        Reader { text, at: 0 }.iso()
    }
}

/// Reads unit symbols or identifiers (`1h 30m`, `1.5h`, `2 days 4 hours`), clock form (`1:30:00`, or `1:30` for hours
/// and minutes) and ISO 8601. A sign holds for the items after it until the next sign: `-1h 30m` is 90 minutes back.
///
/// The symbols are `y`, `mo` (or `M`), `w`, `d`, `h`, `m`, `s`, `ms`, `µs` (or `us`) and `ns`.
///
/// ```
/// use period_calendar::Span;
///
/// assert_eq!("1.5h".parse::<Span>()?, "1 hour, 30 minutes".parse()?);
/// assert_eq!("1:30:00".parse::<Span>()?, "PT90M".parse()?);
/// # Ok::<(), period_calendar::Error>(())
/// ```
impl FromStr for Span {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        plain(text.as_bytes()).map_or_else(|| any_notation(text), Ok)
    }
}

/// The usual case, in 64 bits: small whole numbers with units of at most weeks. All else is left to the full reader.
#[inline]
fn plain(mut text: &[u8]) -> Option<Span> {
    let (mut days, mut nanos) = (0_u32, 0_u64);
    loop {
        let (mut count, length) = (0_u32, text.len());
        while let [digit @ b'0'..=b'9', rest @ ..] = text {
            (count, text) = (count.wrapping_mul(10).wrapping_add(u32::from(digit - b'0')), rest);
        }
        if !(1..=9).contains(&(length - text.len())) {
            return None;
        }
        text = text.strip_prefix(b" ").unwrap_or(text);
        let letters = text.iter().position(|byte| !byte.is_ascii_lowercase()).unwrap_or(text.len());
        match unit_named(&text[..letters])?.measure() {
            (Part::Nanoseconds, size) => {
                nanos = nanos.checked_add(u64::from(count).checked_mul(size as u64)?)?
            }
            (Part::Days, size) => days = days.checked_add(count.checked_mul(size as u32)?)?,
            _ => return None,
        }
        text = match &text[letters..] {
            [] => return Some(Span { days: days.into(), nanos: nanos.into(), ..Span::ZERO }),
            [b' ', rest @ ..] | rest => rest,
        };
    }
}

#[inline(never)]
fn any_notation(text: &str) -> Result<Span, Error> {
    let mut reader = Reader { text, at: 0 };
    reader.skip_spaces();
    let mut ahead = reader;
    ahead.sign();
    match ahead.peek() {
        Some(b'P' | b'p') => reader.iso(),
        None if ahead.at == reader.at => {
            Err(fault(ErrorKind::Empty, 0..text.len(), "the duration is empty"))
        }
        _ => reader.items(),
    }
}

#[cold]
fn fault(kind: ErrorKind, span: Range<usize>, message: impl Into<String>) -> Error {
    with_span(error(kind, message), span)
}

/// A decimal number: `whole + fraction / scale`.
#[derive(Clone, Copy)]
struct Number {
    whole: u64,
    fraction: u64,
    scale: u64,
}

impl Number {
    /// Adds so many units to `total`. In place and part by part, this is twice as fast as adding spans.
    #[inline(always)]
    fn add_to(self, total: &mut Span, unit: Unit, negative: bool) -> Result<(), Error> {
        let (part, size) = unit.measure();
        let size = size as u64;
        let mut count = (u128::from(self.whole) * u128::from(size)) as i128;
        if self.fraction != 0 {
            if size.is_multiple_of(self.scale) {
                count += i128::from(size / self.scale * self.fraction);
            } else {
                let rest = self.fraction_of(unit)?;
                *total = total.checked_add(if negative { -rest } else { rest })?;
            }
        }
        let sum = |old: i128, limit: i128| {
            let sum = if negative { old - count } else { old + count };
            if sum.abs() <= limit { Ok(sum) } else { Err(overflow()) }
        };
        match part {
            Part::Nanoseconds => total.nanos = sum(total.nanos, MAX_NANOS)?,
            Part::Days => total.days = sum(total.days.into(), MAX_DAYS)? as i64,
            Part::Months => total.months = sum(total.months.into(), MAX_MONTHS)? as i32,
            Part::Years => total.years = sum(total.years.into(), MAX_YEARS)? as i32,
        }
        Ok(())
    }

    #[inline(never)]
    fn fraction_of(self, unit: Unit) -> Result<Span, Error> {
        let nanos = fixed_length(unit) % i128::from(self.scale);
        if !(nanos as u128 * u128::from(self.fraction)).is_multiple_of(self.scale.into()) {
            return Err(too_fine());
        }
        Span::of_ratio(self.fraction.into(), self.scale, unit)
    }
}

#[cold]
fn too_fine() -> Error {
    error(ErrorKind::OutOfRange, "the fraction is finer than a nanosecond")
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl Reader<'_> {
    #[inline]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek().is_some_and(|next| next.to_ascii_uppercase() == byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> Range<usize> {
        let start = self.at;
        while self.peek().is_some_and(&wanted) {
            self.at += 1;
        }
        start..self.at
    }

    #[inline]
    fn skip_spaces(&mut self) {
        self.take_while(|byte| byte.is_ascii_whitespace());
    }

    /// `Some(true)` for a minus.
    #[inline]
    fn sign(&mut self) -> Option<bool> {
        let sign = self.peek().filter(|byte| matches!(byte, b'+' | b'-'))?;
        self.at += 1;
        Some(sign == b'-')
    }

    #[cold]
    fn expected(self, what: &str) -> Error {
        match self.text[self.at..].chars().next() {
            Some(found) => fault(
                ErrorKind::Syntax,
                self.at..self.at + found.len_utf8(),
                format!("expected {what}, found `{found}`"),
            ),
            None => fault(
                ErrorKind::Syntax,
                self.at..self.at,
                format!("expected {what} at the end of the duration"),
            ),
        }
    }

    /// A comma is a decimal mark only in ISO 8601: elsewhere `1,000s` would be read as one second.
    #[inline(always)]
    fn number(&mut self, decimal_comma: bool) -> Result<Number, Error> {
        let start = self.at;
        let mut number = Number { whole: 0, fraction: 0, scale: 1 };
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            match number
                .whole
                .checked_mul(10)
                .and_then(|tens| tens.checked_add(u64::from(digit - b'0')))
            {
                Some(whole) => number.whole = whole,
                None => {
                    return Err(with_span(
                        overflow(),
                        start..self.take_while(|byte| byte.is_ascii_digit()).end,
                    ));
                }
            }
            self.at += 1;
        }
        if self.eat(b'.') || decimal_comma && self.eat(b',') {
            (number.fraction, number.scale) = self.fraction()?;
        } else if self.at == start {
            return Err(self.expected("a number"));
        }
        Ok(number)
    }

    #[inline(always)]
    fn fraction(&mut self) -> Result<(u64, u64), Error> {
        let span = self.take_while(|byte| byte.is_ascii_digit());
        if span.is_empty() {
            return Err(self.expected("a digit after the decimal mark"));
        }
        let mut digits = &self.text.as_bytes()[span.clone()];
        while let [before @ .., b'0'] = digits {
            digits = before;
        }
        if digits.len() > MAX_FRACTION_DIGITS {
            return Err(with_span(too_fine(), span));
        }
        Ok(digits.iter().fold((0, 1), |(value, scale), digit| {
            (value * 10 + u64::from(digit - b'0'), scale * 10)
        }))
    }

    /// Points an error at the item that began at `start` and ends here.
    #[inline]
    fn blame(self, start: usize) -> impl FnOnce(Error) -> Error {
        move |error| with_span(error, start..self.at)
    }

    #[inline]
    fn items(mut self) -> Result<Span, Error> {
        let (mut total, mut negative, first) = (Span::ZERO, false, self.at);
        loop {
            let start = self.at;
            if let Some(sign) = self.sign() {
                negative = sign;
                self.skip_spaces();
            }
            let number = self.number(false)?;
            let unit = if self.peek() == Some(b':') && !self.text[start..self.at].contains('.') {
                let (minutes, end) = self.clock()?;
                self.at = end;
                total = total
                    .checked_add(if negative { -minutes } else { minutes })
                    .map_err(self.blame(start))?;
                Unit::Hour
            } else {
                self.skip_spaces();
                if self.peek().is_none()
                    && start == first
                    && number.whole == 0
                    && number.fraction == 0
                {
                    return Ok(Span::ZERO);
                }
                self.unit()?
            };
            number.add_to(&mut total, unit, negative).map_err(self.blame(start))?;
            self.skip_spaces();
            if self.eat(b',') {
                self.skip_spaces();
            } else if self.peek().is_none() {
                return Ok(total);
            }
        }
    }

    #[inline]
    fn unit(&mut self) -> Result<Unit, Error> {
        let span =
            self.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii());
        match unit_named(&self.text.as_bytes()[span.clone()]) {
            Some(unit) => Ok(unit),
            None => self.unit_in_any_case(span),
        }
    }

    #[cold]
    fn unit_in_any_case(self, span: Range<usize>) -> Result<Unit, Error> {
        const KNOWN: &str = "y, mo, w, d, h, m, s, ms, µs or ns";
        let word = &self.text[span.clone()];
        if word.is_empty() {
            return Err(self.expected(&format!("a unit ({KNOWN})")));
        }
        let mut buffer = [0; 16];
        let unit = buffer.get_mut(..word.len()).and_then(|lower| {
            lower.copy_from_slice(word.as_bytes());
            lower.make_ascii_lowercase();
            unit_named(lower)
        });
        unit.ok_or_else(|| {
            fault(ErrorKind::UnknownWord, span, format!("unknown unit `{word}`; expected {KNOWN}"))
        })
    }

    /// The `:MM` or `:MM:SS` after the hours, and where it ends.
    #[inline(never)]
    fn clock(mut self) -> Result<(Span, usize), Error> {
        let mut total = Span::ZERO;
        for unit in [Unit::Minute, Unit::Second] {
            if !self.eat(b':') {
                break;
            }
            let digits = { self }.take_while(|byte| byte.is_ascii_digit());
            let number = self.number(false)?;
            if digits.len() != 2 || number.whole > 59 {
                return Err(fault(
                    ErrorKind::InvalidTime,
                    digits,
                    format!("the {unit}s of a clock form are 00 to 59"),
                ));
            }
            if unit == Unit::Minute && self.at != digits.end {
                return Err(fault(
                    ErrorKind::Syntax,
                    digits.start..self.at,
                    "a clock form with a fraction is H:MM:SS.fff",
                ));
            }
            number.add_to(&mut total, unit, false).map_err(self.blame(digits.start))?;
        }
        Ok((total, self.at))
    }

    #[inline(never)]
    fn iso(mut self) -> Result<Span, Error> {
        const DATE: &[(u8, Unit)] =
            &[(b'Y', Unit::Year), (b'M', Unit::Month), (b'W', Unit::Week), (b'D', Unit::Day)];
        const TIME: &[(u8, Unit)] =
            &[(b'H', Unit::Hour), (b'M', Unit::Minute), (b'S', Unit::Second)];
        self.text = &self.text[..self.text.trim_ascii_end().len().max(self.at)];
        let negative = self.sign() == Some(true);
        if !self.eat(b'P') {
            return Err(self.expected("`P`"));
        }
        let (mut total, mut designators, mut in_time) = (Span::ZERO, DATE, false);
        loop {
            if !in_time && self.eat(b'T') {
                (designators, in_time) = (TIME, true);
            }
            let start = self.at;
            let item_negative = self.sign() == Some(true);
            let number = self.number(true)?;
            let Some(index) = designators.iter().position(|(letter, _)| self.eat(*letter)) else {
                return Err(self.expected(if in_time {
                    "H, M or S, in that order"
                } else {
                    "Y, M, W or D, in that order"
                }));
            };
            number
                .add_to(&mut total, designators[index].1, negative != item_negative)
                .map_err(self.blame(start))?;
            designators = &designators[index + 1..];
            if self.peek().is_none() {
                return Ok(total);
            }
            if number.fraction != 0 {
                return Err(fault(
                    ErrorKind::Syntax,
                    start..self.at,
                    "only the last item may have a fraction",
                ));
            }
        }
    }
}

/// Unit symbols, the identifiers of [`Unit`] with their plurals, and the spellings usual in configuration files.
#[inline(always)]
fn unit_named(word: &[u8]) -> Option<Unit> {
    Some(match word {
        b"ns" | b"nsec" | b"nanos" | b"nanosecond" | b"nanoseconds" => Unit::Nanosecond,
        // The micro sign and the Greek mu look alike.
        b"\xc2\xb5s" | b"\xce\xbcs" | b"us" | b"usec" | b"micros" | b"microsecond"
        | b"microseconds" => Unit::Microsecond,
        b"ms" | b"msec" | b"millis" | b"millisecond" | b"milliseconds" => Unit::Millisecond,
        b"s" | b"sec" | b"secs" | b"second" | b"seconds" => Unit::Second,
        b"m" | b"min" | b"mins" | b"minute" | b"minutes" => Unit::Minute,
        b"h" | b"hr" | b"hrs" | b"hour" | b"hours" => Unit::Hour,
        b"d" | b"day" | b"days" => Unit::Day,
        b"w" | b"wk" | b"wks" | b"week" | b"weeks" => Unit::Week,
        b"fortnight" | b"fortnights" => Unit::Fortnight,
        b"M" | b"mo" | b"mos" | b"month" | b"months" => Unit::Month,
        b"quarter" | b"quarters" => Unit::Quarter,
        b"half_year" | b"half_years" => Unit::HalfYear,
        b"y" | b"yr" | b"yrs" | b"year" | b"years" => Unit::Year,
        b"decade" | b"decades" => Unit::Decade,
        b"century" | b"centuries" => Unit::Century,
        b"millennium" | b"millennia" => Unit::Millennium,
        _ => return None,
    })
}
