//! Splits a span into counts of the chosen units.

use period_calendar::{Error, Rounding, Span, Unit, internal};

use super::{SpanFormat, Zeros};

const DAY: i128 = 86_400_000_000_000;
/// The fixed lengths in nanoseconds of what a span keeps apart: years, months, days and exact time.
const KINDS: [i128; 4] = [365 * DAY, 30 * DAY, DAY, 1];
const YEARS: usize = 0;
const MONTHS: usize = 1;
const DAYS: usize = 2;
const EXACT: usize = 3;

/// `count / 10^digits` of a unit.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) unit: Unit,
    pub(super) count: i128,
    pub(super) digits: u32,
}

#[derive(Clone, Copy)]
struct Measure {
    unit: Unit,
    kind: usize,
    nanos: i128,
}

impl Measure {
    fn of(unit: Unit) -> Result<Self, Error> {
        let one = Span::of(1, unit)?;
        let kind = counts(one).iter().position(|count| *count != 0).unwrap_or(EXACT);
        Ok(Self { unit, kind, nanos: one.fixed_nanoseconds() })
    }

    /// The length of `self` when it is counted in `other`. Between years and months it is twelve to one.
    fn length_beside(self, other: Self) -> i128 {
        if (self.kind, other.kind) == (YEARS, MONTHS) { self.nanos / 365 * 360 } else { self.nanos }
    }
}

fn counts(span: Span) -> [i128; 4] {
    [span.years().into(), span.months().into(), span.days().into(), span.nanoseconds()]
}

pub(super) fn has_mixed_signs(span: Span) -> bool {
    counts(span).iter().any(|count| *count > 0) && counts(span).iter().any(|count| *count < 0)
}

/// The parts to write, at least one. `units` is not empty and has the longest first.
pub(super) fn parts(span: Span, units: &[Unit], format: &SpanFormat) -> Result<Vec<Part>, Error> {
    let measures = units.iter().map(|unit| Measure::of(*unit)).collect::<Result<Vec<_>, _>>()?;
    let digits = format.fraction_digits.unwrap_or(0).into();
    let mut all = split(span, &measures, format.is_balanced, digits, format.rounding);
    if let Some(last) = shown(&all, format.zeros).get(format.max_parts - 1) {
        let kept = units.iter().filter(|unit| **unit >= last.unit).count();
        all = split(span, &measures[..kept], format.is_balanced, digits, format.rounding);
    }
    let mut parts = shown(&all, format.zeros);
    parts.truncate(format.max_parts);
    if parts.is_empty() {
        let unit = units.iter().rev().find(|unit| **unit >= format.zero_unit).unwrap_or(&units[0]);
        parts.push(Part { unit: *unit, count: 0, digits: 0 });
    }
    Ok(parts)
}

fn shown(parts: &[Part], zeros: Zeros) -> Vec<Part> {
    let is_counted = |part: &Part| part.count != 0;
    match (zeros, parts.iter().position(is_counted), parts.iter().rposition(is_counted)) {
        (Zeros::Keep, ..) => parts.to_vec(),
        (Zeros::Inner, Some(first), Some(last)) => parts[first..=last].to_vec(),
        _ => parts.iter().copied().filter(is_counted).collect(),
    }
}

/// The fixed length of each kind, once what cannot stay where it is has been carried into a longer kind.
fn carried(span: Span, measures: &[Measure], is_balanced: bool) -> [i128; 4] {
    let (longest, shortest) = (measures[0].kind, measures[measures.len() - 1].kind);
    let is_written = |kind| measures.iter().any(|measure| measure.kind == kind);
    let mut count = if is_balanced && has_mixed_signs(span) {
        [0, 0, 0, span.fixed_nanoseconds()]
    } else {
        counts(span)
    };
    // Months become years before days become months: 360 days are not a year.
    let steps = [(EXACT, DAYS, DAY), (DAYS, YEARS, 365), (MONTHS, YEARS, 12), (DAYS, MONTHS, 30)];
    for (from, to, size) in steps {
        if (is_balanced || from > shortest) && to >= longest && (to == DAYS || is_written(to)) {
            count[to] += count[from] / size;
            count[from] %= size;
        }
    }
    [0, 1, 2, 3].map(|kind| count[kind] * KINDS[kind])
}

/// One part for each measure. The last has the decimals and takes the rounding.
fn split(
    span: Span,
    measures: &[Measure],
    is_balanced: bool,
    digits: u32,
    rounding: Rounding,
) -> Vec<Part> {
    let mut left = carried(span, measures, is_balanced);
    let mut parts = Vec::with_capacity(measures.len());
    for measure in measures {
        for kind in 0..measure.kind {
            let rest = std::mem::take(&mut left[kind]);
            left[measure.kind] +=
                if (kind, measure.kind) == (YEARS, MONTHS) { rest / 365 * 360 } else { rest };
        }
        parts.push(Part {
            unit: measure.unit,
            count: left[measure.kind] / measure.nanos,
            digits: 0,
        });
        left[measure.kind] %= measure.nanos;
    }
    let (index, scale) = (measures.len() - 1, 10_i128.pow(digits));
    let last = measures[index];
    if last.kind == YEARS {
        left[MONTHS] = left[MONTHS] / 360 * 365;
    }
    let whole = parts[index].count;
    // Rounding the sum with the last two whole counts keeps the sign and parity that some modes go by.
    let anchor = if whole == 0 { 0 } else { whole.signum() * (2 + whole.abs() % 2) };
    let rest = internal::divide(
        (anchor * last.nanos + left.iter().sum::<i128>()) * scale,
        last.nanos,
        rounding,
    );
    parts[index] = Part { unit: last.unit, count: (whole - anchor) * scale + rest, digits };
    carry_rounding(&mut parts, measures, whole * scale);
    parts
}

/// Makes `1 hour` of `60 minutes` where rounding has filled a unit. The last part counted `before` until then.
fn carry_rounding(parts: &mut [Part], measures: &[Measure], mut before: i128) {
    for index in (1..parts.len()).rev() {
        let (part, measure) = (parts[index], measures[index]);
        let length = measures[index - 1].length_beside(measure) * 10_i128.pow(part.digits);
        let full = (length + measure.nanos - 1) / measure.nanos;
        if before.abs() >= full || part.count.abs() < full {
            return;
        }
        before = parts[index - 1].count;
        parts[index - 1].count += part.count / full;
        parts[index].count %= full;
    }
}
