//! The relative form.
//!
//! ```text
//! relative = {[N] unit} [N ":" N [":" N]]      the longest unit first; spaces or commas between items
//! ```

use nom::Parser;
use nom::character::complete::{char, multispace0};
use nom::combinator::{consumed, opt};
use nom::multi::many1;
use nom::sequence::{preceded, terminated};
use period_calendar::internal::error;
use period_calendar::{Error, ErrorKind, Grain, Span, Unit};

use super::gap;
use crate::scan::{Parsed, blame, keyword, number, whole};

/// `None` is refused, because it could be months or minutes.
const UNITS: &[(&str, Option<Unit>)] = &[
    ("y ys yr yrs year years yearly", Some(Unit::Year)),
    ("mon mons mth mths mnth mnths month months monthly", Some(Unit::Month)),
    ("w ws wk wks week weeks weekly", Some(Unit::Week)),
    ("d ds dy dys day days daily", Some(Unit::Day)),
    ("h hs hr hrs hour hours hourly", Some(Unit::Hour)),
    ("min mins minute minutes", Some(Unit::Minute)),
    ("s ss sec secs second seconds", Some(Unit::Second)),
    ("m ms mn mns", None),
];

/// A count, its unit, and the longest unit that the item speaks of.
fn item(input: &str) -> Parsed<'_, Option<(i128, Unit, Unit)>> {
    let field = || preceded(char(':'), number);
    let clock = (number, field(), opt(field())).map(|(hours, minutes, seconds)| {
        let minutes = hours.value * 60 + minutes.value;
        Some(seconds.map_or((minutes, Unit::Minute, Unit::Hour), |seconds| {
            (minutes * 60 + seconds.value, Unit::Second, Unit::Hour)
        }))
    });
    let counted = (opt(terminated(number, multispace0)), keyword(UNITS))
        .map(|(count, unit)| unit.map(|unit| (count.map_or(1, |count| count.value), unit, unit)));
    clock.or(counted).parse(input)
}

pub(crate) fn duration(text: &str) -> Result<(Span, Grain), Error> {
    let items =
        whole(text, "items such as `4 days 3:30`", many1(preceded(opt(gap), consumed(item))))?;
    let (mut total, mut finest) = (Span::ZERO, Unit::Century);
    for (source, item) in items {
        let refuse = |kind, message| blame(error(kind, message), text, source);
        let (count, unit, longest) = item.ok_or_else(|| {
            refuse(ErrorKind::Ambiguous, "`m` could be months or minutes: write `mon` or `min`")
        })?;
        if longest >= finest {
            return Err(refuse(
                ErrorKind::Syntax,
                "units must come once each, from the longest to the shortest",
            ));
        }
        let length = match unit {
            Unit::Year => Span::of_ratio(count * 1_461, 4, Unit::Day),
            Unit::Month => Span::of_ratio(count * 30, 1, Unit::Day),
            _ => Span::of_ratio(count, 1, unit),
        };
        (total, finest) = (total.checked_add(length?)?, unit);
    }
    Ok((total, finest.grain()))
}
