//! Time zones in the text.
//!
//! ```text
//! zone   = "Z" | name | abbreviation [offset] | offset [ "(" abbreviation ")" ]
//! offset = sign ( hh [ ":" mm ] | hhmm )
//! ```

use period_calendar::internal::ABBREVIATIONS;
use period_calendar::{ErrorKind, Zone};
use time::UtcOffset;

use super::duration::sign;
use super::input::{Input, NO_MATCH, Res, ensure, literal, word};
use super::number::digits;
use crate::expr::{Clock, Dial, Precision, ZoneSaid};
use crate::lexicon::{Kind, Kinds, any};

/// What a zone begins with.
pub(crate) const ZONE: Kinds = any![Zulu, ZoneName, Zone, Abbreviation, Plus, Minus];

/// A zone. `clock` is the time said just before it, if one was.
pub(crate) fn zone(
    input: Input<'_>,
    clock: Option<Clock>,
    is_designated: bool,
) -> Res<'_, ZoneSaid> {
    if let Some(rest) = input.after(any![Zulu]).filter(|_| clock.is_some()) {
        return Ok((rest, ZoneSaid::Known(Zone::UTC)));
    }
    if let Ok((rest, token)) = literal(Kind::ZoneName)(input) {
        let zone = Zone::named(&input.scan.text[token.start..token.end()]).map_err(|_| NO_MATCH)?;
        return Ok((rest, ZoneSaid::Known(zone)));
    }
    if let Ok((rest, index)) = word(Kind::Zone)(input) {
        return Ok((rest, ZoneSaid::Known(input.scan.lexicon.vocabulary.zones[index as usize])));
    }
    if let Ok((rest, index)) = word(Kind::Abbreviation)(input) {
        // Many abbreviations are also words, so running text must capitalise them or end after them.
        ensure(
            !input.scan.searching
                || input.token().capital
                || clock.is_some() && !rest.token().is_word,
        )?;
        let is_universal = matches!(ABBREVIATIONS[index as usize], "UTC" | "GMT" | "UT");
        return Ok(match offset(rest).ok().filter(|_| is_universal) {
            Some((rest, (zone, _))) => (past_comment(rest), zone),
            None => (rest, ZoneSaid::Abbreviation(index as u16)),
        });
    }
    // After a time, a minus may as well begin the end of a range, and a plus an amount.
    let clock = clock.ok_or(NO_MATCH)?;
    let (rest, (zone, is_compact)) = offset(input)?;
    let is_timestamp =
        is_designated || clock.precision == Precision::Second && clock.dial != Dial::Meridiem;
    let is_clear = input.has(Kind::Plus) || is_timestamp || is_compact && !input.is_tight();
    ensure(is_clear && !rest.has_any(any![Unit, Meridiem, OClock, Colon, Slash, Month]))?;
    Ok((past_comment(rest), zone))
}

/// Past the name that mail and JavaScript put after an offset.
fn past_comment(input: Input<'_>) -> Input<'_> {
    let inside = input.after(any![Filler]).filter(|_| !input.token().is_word).unwrap_or(input);
    let named = inside.after(any![Abbreviation, Zone]).filter(|_| inside.token().capital);
    named.or_else(|| literal(Kind::ZoneName)(inside).ok().map(|(rest, _)| rest)).unwrap_or(input)
}

/// An offset, and whether it was written as four digits.
fn offset(input: Input<'_>) -> Res<'_, (ZoneSaid, bool)> {
    let (rest, sign) = sign(input)?;
    ensure(rest.has_tight_digits() && !input.token().is_word)?;
    let (rest, number) = digits(rest)?;
    let minutes = rest
        .after_tight(any![Colon])
        .and_then(|rest| digits(rest).ok())
        .filter(|(_, minutes)| minutes.digits == 2);
    let (rest, hours, minutes) = match (number.digits, minutes) {
        (1 | 2, Some((rest, minutes))) => (rest, number.value, minutes.value),
        (1 | 2, None) => (rest, number.value, 0),
        (3 | 4, _) => (rest, number.value / 100, number.value % 100),
        _ => return Err(NO_MATCH),
    };
    ensure(!rest.has(Kind::Unit))?;
    if hours > 14 || minutes > 59 {
        let cause = "no zone is that far from UTC";
        return Err(if sign == Kind::Plus {
            input.fault(rest, ErrorKind::UnknownZone, cause)
        } else {
            NO_MATCH
        });
    }
    let seconds = (hours * 3600 + minutes * 60) as i32 * if sign == Kind::Minus { -1 } else { 1 };
    let offset = UtcOffset::from_whole_seconds(seconds).map_err(|_| NO_MATCH)?;
    Ok((rest, (ZoneSaid::Known(Zone::fixed(offset)), number.digits == 4)))
}
