//! Zones from the rule strings of POSIX's `TZ` variable, such as `CET-1CEST,M3.5.0,M10.5.0/3`.

use tz::timezone::TransitionRule;

use super::{Rules, Zone, database, tzif};
use crate::error::error;
use crate::{Error, ErrorKind};

/// The zone that a POSIX string describes. Its offsets count west of Greenwich, so `UTC-4` is `+04:00`.
///
/// One with daylight saving time has the string for its name. One without has none and is written as its offset,
/// since `Zone::named` would take the string's sign the other way.
pub fn zone_from_posix(text: &str) -> Result<Zone, Error> {
    let refuse = |cause: &str| {
        error(ErrorKind::UnknownZone, format!("`{text}` is not a POSIX time zone: {cause}"))
    };
    if text.len() > tzif::MAX_NAME_BYTES || !text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Err(refuse("expected a rule such as JST-9 or CET-1CEST,M3.5.0,M10.5.0/3"));
    }
    let data = with_footer(text);
    let rules = tzif::read(&data).map_err(|cause| refuse(&cause))?;
    let (name, standard) = match rules.as_ref().extra_rule() {
        Some(TransitionRule::Alternate(rule)) => (Some(text), rule.std()),
        Some(TransitionRule::Fixed(fixed)) => (None, fixed),
        None => return Err(refuse("it is empty")),
    };
    if standard.time_zone_designation().len() < 3 {
        return Err(refuse("an abbreviation has at least three characters"));
    }
    database::supply(name, &data, rules).map(|index| Zone(Rules::Named(index)))
}

/// TZif data without transitions, whose footer is then the rule for all time.
fn with_footer(rule: &str) -> Vec<u8> {
    let mut block = b"TZif3".to_vec();
    block.extend([0; 15]);
    // The counts: no indicators, leap seconds or transitions; one type of local time, and one byte of abbreviations.
    block.extend([0_u32, 0, 0, 0, 1, 1].into_iter().flat_map(u32::to_be_bytes));
    block.extend([0; 7]);
    [&block, &block, format!("\n{rule}\n").as_bytes()].concat()
}
