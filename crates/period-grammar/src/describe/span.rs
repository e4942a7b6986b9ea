//! A span in words, on a clock face or in ISO 8601.

use period_calendar::{Error, ErrorKind, Span, Unit, internal};

use super::fill::Value;
use super::parts::{Part, has_mixed_signs, parts};
use super::pattern::Case;
use super::{Output, SpanFormat, Style, Zeros};

impl Output {
    /// Writes a span. Each negative part has its own sign.
    ///
    /// # Errors
    /// The format leaves no unit, or the locale has no name for a unit that is needed.
    pub fn span(&self, span: Span, format: &SpanFormat) -> Result<String, Error> {
        match format.style {
            Style::Clock => clock(span, format),
            Style::Iso => iso(span, format),
            _ => self.words(
                &parts(span, &format.units(Unit::Nanosecond)?, format)?,
                tables(format.style),
                format,
            ),
        }
    }

    /// Writes a span as a distance from now, in the past if it is negative, by default down to the second.
    ///
    /// # Errors
    /// As for [`span`](Self::span); the clock and ISO styles have no relative form.
    pub fn relative(&self, span: Span, format: &SpanFormat) -> Result<String, Error> {
        if matches!(format.style, Style::Clock | Style::Iso) {
            return Err(internal::error(
                ErrorKind::Unsupported,
                "the clock and ISO styles have no relative form",
            ));
        }
        let format = if has_mixed_signs(span) { &format.clone().balanced() } else { format };
        let mut parts = parts(span, &format.units(Unit::Second)?, format)?;
        if let (true, Some(now)) =
            (parts.iter().all(|part| part.count == 0), self.text("relative.now"))
        {
            return Ok(now.to_owned());
        }
        let side = if parts.iter().any(|part| part.count < 0) { "past" } else { "future" };
        parts.iter_mut().for_each(|part| part.count = part.count.abs());
        // Units of one side may hold the direction themselves, so nothing can stand in for them.
        let tables = match format.style {
            _ if Unit::ALL.iter().any(|unit| self.pattern(&format!("{side}.{unit}")).is_some()) => {
                &[side]
            }
            Style::Long => &["relative", "long"][..],
            Style::Short => &["short", "relative", "long"],
            _ => &["narrow", "short", "relative", "long"],
        };
        self.fill(
            &format!("relative.{side}"),
            &[("span", Value::Text(&self.words(&parts, tables, format)?))],
        )
    }

    /// Each unit comes from the first of `tables` that has it.
    fn words(&self, parts: &[Part], tables: &[&str], format: &SpanFormat) -> Result<String, Error> {
        let mut words = Vec::with_capacity(parts.len());
        let mut is_after_minus = false;
        for part in parts {
            let keys = || tables.iter().map(|table| format!("{table}.{}", part.unit));
            let key = keys()
                .find(|key| self.pattern(key).is_some())
                .or_else(|| keys().next_back())
                .unwrap_or_default();
            let number = decimal(*part, ".");
            let plural = Case::Plural(self.cardinal.category(&number));
            let cases = match number.parse() {
                Ok(count) => &[Case::Exactly(count), plural, Case::OTHER][..],
                // A form without the number, such as a dual, cannot carry decimals.
                Err(_)
                    if self
                        .pattern(&key)
                        .and_then(|unit| unit.choose(&[plural]))
                        .is_some_and(|form| form.has("n")) =>
                {
                    &[plural]
                }
                Err(_) => &[Case::OTHER],
            };
            // A plus after a minus shows that the minus does not reach that far.
            let sign = match part.count {
                ..=-1 => "-",
                1.. if is_after_minus => "+",
                _ => "",
            };
            is_after_minus |= part.count < 0;
            let number = format!("{sign}{}", decimal(*part, self.text("decimal").unwrap_or(".")));
            let word = self.fill_case(&key, cases, &[("n", Value::Text(&number))])?;
            words.push(if word.contains(&number) { word } else { format!("{sign}{word}") });
        }
        let separator = self::tables(format.style)
            .iter()
            .find_map(|table| self.text(&format!("{table}.separator")));
        Ok(words.join(format.delimiter.as_deref().or(separator).unwrap_or(" ")))
    }
}

fn tables(style: Style) -> &'static [&'static str] {
    match style {
        Style::Narrow => &["narrow", "short", "long"],
        Style::Short => &["short", "long"],
        _ => &["long"],
    }
}

/// The size of a part, without zeros at the end of its decimals.
fn decimal(part: Part, point: &str) -> String {
    let (size, scale) = (part.count.unsigned_abs(), 10_u128.pow(part.digits));
    let fraction = format!("{:01$}", size % scale, part.digits as usize);
    match fraction.trim_end_matches('0') {
        "" => (size / scale).to_string(),
        fraction => format!("{}{point}{fraction}", size / scale),
    }
}

/// `format` for a notation that has only `known` units, and decimals only in seconds.
fn restricted(format: &SpanFormat, known: &[Unit]) -> Result<(Vec<Unit>, SpanFormat), Error> {
    let units = format.units(Unit::Nanosecond)?;
    let finest = match units[units.len() - 1] {
        Unit::Nanosecond => 9,
        Unit::Microsecond => 6,
        Unit::Millisecond => 3,
        _ => 0,
    };
    let mut units: Vec<_> = units
        .into_iter()
        .map(|unit| unit.max(Unit::Second))
        .filter(|unit| known.contains(unit))
        .collect();
    units.dedup();
    if units.is_empty() {
        return Err(internal::error(
            ErrorKind::Contradiction,
            "the style has none of the format's units",
        ));
    }
    let mut format = format.clone();
    format.fraction_digits =
        format.fraction_digits.or(Some(finest).filter(|_| format.max_parts >= units.len()));
    Ok((units, format))
}

/// Always begins with hours: `01:42` alone could be read as minutes and seconds too.
fn clock(span: Span, format: &SpanFormat) -> Result<String, Error> {
    let (units, mut face) = restricted(format, &[Unit::Hour, Unit::Minute, Unit::Second])?;
    let has_seconds = units.contains(&Unit::Second);
    let units = &[Unit::Hour, Unit::Minute, Unit::Second][..if has_seconds { 3 } else { 2 }];
    face.fraction_digits = face.fraction_digits.filter(|_| has_seconds);
    let parts =
        parts(span, units, &face.balanced().with_zeros(Zeros::Keep).with_max_parts(usize::MAX))?;
    let fields = parts.iter().map(|part| {
        let (size, scale) = (part.count.unsigned_abs(), 10_u128.pow(part.digits));
        match format.fraction_digits {
            Some(_) if part.digits > 0 => {
                format!("{:02}.{:02$}", size / scale, size % scale, part.digits as usize)
            }
            _ => format!("{}{}", if size / scale < 10 { "0" } else { "" }, decimal(*part, ".")),
        }
    });
    let sign = if parts.iter().any(|part| part.count < 0) { "-" } else { "" };
    Ok(format!("{sign}{}", fields.collect::<Vec<_>>().join(":")))
}

fn iso(span: Span, format: &SpanFormat) -> Result<String, Error> {
    const UNITS: [Unit; 7] =
        [Unit::Year, Unit::Month, Unit::Week, Unit::Day, Unit::Hour, Unit::Minute, Unit::Second];
    let (units, format) = restricted(format, &UNITS)?;
    let parts = parts(span, &units, &format)?;
    let is_negative =
        parts.iter().any(|part| part.count < 0) && parts.iter().all(|part| part.count <= 0);
    let mut text = String::from(if is_negative { "-P" } else { "P" });
    for (unit, letter) in UNITS.into_iter().zip("YMWDHMS".chars()) {
        for part in parts.iter().filter(|part| part.unit == unit) {
            if unit < Unit::Day && !text.contains('T') {
                text.push('T');
            }
            let sign = if part.count < 0 && !is_negative { "-" } else { "" };
            text += &format!("{sign}{}{letter}", decimal(*part, "."));
        }
    }
    Ok(text)
}
