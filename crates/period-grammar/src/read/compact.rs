//! A shortcut for the commonest durations: whole numbers with units, as in `1h 30m` and `2 days 4 hours`.
//!
//! The grammar reads these too, and a property test holds the two together.

use period_calendar::internal::{fixed_length, span};
use period_calendar::{Span, Unit};

use crate::lexicon::Lexicon;

/// So few that no sum overflows.
const MAX_DIGITS: usize = 9;
const MAX_BYTES: usize = 64;

#[inline]
pub(super) fn duration(lexicon: &Lexicon, text: &str) -> Option<(Span, Unit)> {
    if text.len() > MAX_BYTES {
        return None;
    }
    let (mut rest, mut finest) = (text.as_bytes(), None::<Unit>);
    let (mut days, mut nanos) = (0_u64, 0_u128);
    while !rest.is_empty() {
        let (mut count, mut digits) = (0_u64, 0);
        while let Some(digit) =
            rest.get(digits).filter(|byte| byte.is_ascii_digit() && digits < MAX_DIGITS)
        {
            (count, digits) = (count * 10 + u64::from(digit - b'0'), digits + 1);
        }
        if digits == 0 || lexicon.vocabulary.numerals.may_begin(rest) {
            return None;
        }
        rest = &rest[digits..];
        rest = rest.strip_prefix(b" ").unwrap_or(rest);
        let (word, length) = lexicon.vocabulary.plain_words.longest(rest)?;
        let unit = word.unit.filter(|&unit| finest.is_none_or(|finest| unit < finest))?;
        match unit {
            Unit::Week => days += 7 * count,
            Unit::Day => days += count,
            _ if unit < Unit::Day => {
                nanos += u128::from(count) * u128::from(fixed_length(unit) as u64)
            }
            _ => return None,
        }
        finest = Some(unit);
        rest = &rest[length..];
        rest = rest.strip_prefix(b" ").unwrap_or(rest);
    }
    Some((span(days as i64, nanos as i128)?, finest?))
}
