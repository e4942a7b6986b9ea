//! Zones from compiled rules, in the TZif format of RFC 8536.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use tz::TimeZone;
use tz::timezone::TransitionRule;

use super::{Rules, Zone, database};
use crate::error::error;
use crate::stamp::OFFSET_BOUND;
use crate::{Error, ErrorKind};

pub(super) const MAGIC: &[u8] = b"TZif";
/// IANA's largest file has 4 KiB. This holds fewer transitions than the 16 bits of a table's buckets can count.
const MAX_BYTES: usize = 256 << 10;
pub(super) const MAX_NAME_BYTES: usize = 1_024;

/// The rules in `data`, or what is wrong with it.
pub(super) fn read(data: &[u8]) -> Result<TimeZone, String> {
    if !data.starts_with(MAGIC) {
        return Err("it is not TZif data".into());
    }
    if data.len() > MAX_BYTES {
        return Err(format!("it has more than {} KiB", MAX_BYTES >> 10));
    }
    let rules = TimeZone::from_tz_data(data).map_err(|cause| cause.to_string())?;
    let view = rules.as_ref();
    if !view.leap_seconds().is_empty() {
        return Err("it counts leap seconds, which Unix time does not".into());
    }
    let lasting = match view.extra_rule() {
        Some(TransitionRule::Alternate(rule)) => vec![rule.std(), rule.dst()],
        Some(TransitionRule::Fixed(fixed)) => vec![fixed],
        None => Vec::new(),
    };
    let mut kinds = view.local_time_types().iter().chain(lasting);
    if kinds.any(|kind| i64::from(kind.ut_offset()).abs() >= OFFSET_BOUND) {
        return Err("it has an offset of 26 hours or more".into());
    }
    Ok(rules)
}

pub(super) fn zone(name: &str, data: &[u8]) -> Result<Zone, Error> {
    // iCalendar has no way to write these in a parameter.
    let is_unwritable = |character: char| character.is_control() || character == '"';
    if name.is_empty() || name.len() > MAX_NAME_BYTES || name.contains(is_unwritable) {
        let message =
            format!("a zone's name has 1 to {MAX_NAME_BYTES} bytes, without quotes or controls");
        return Err(error(ErrorKind::UnknownZone, message));
    }
    let rules = read(data).map_err(|cause| {
        error(ErrorKind::UnknownZone, format!("cannot use the file of the zone `{name}`: {cause}"))
    })?;
    database::supply(Some(name), data, rules).map(|index| Zone(Rules::Named(index)))
}

/// The content of a file, cut off just past the most that `read` takes.
pub(super) fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let load = || {
        // Opening a pipe could wait for ever.
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is not a file"));
        }
        let mut data = Vec::with_capacity(4 << 10);
        File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut data)?;
        Ok(data)
    };
    load().map_err(|cause| unreadable(path, &cause))
}

pub(super) fn unreadable(path: &Path, cause: &io::Error) -> Error {
    error(ErrorKind::Io, format!("cannot read {}: {cause}", path.display()))
}

/// The zone in a TZif file.
pub fn zone_from_file(name: &str, path: &Path) -> Result<Zone, Error> {
    zone(name, &load(path)?)
}
