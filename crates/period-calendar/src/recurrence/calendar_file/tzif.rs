//! Writes changes of offset in the format of RFC 8536, from which a zone is made.

use crate::internal::error;
use crate::recurrence::time_zone::offset_text;
use crate::{Error, ErrorKind};

/// Each clock has a name of up to eight bytes, which one byte must index.
const MAX_CLOCKS: usize = 32;

/// What a zone's clocks show between two changes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Clock {
    pub(super) offset: i32,
    pub(super) is_daylight: bool,
}

impl Clock {
    /// The name and offset as in POSIX's `TZ`, which counts westwards.
    pub(super) fn posix(self) -> String {
        let (sign, size) = (if self.offset > 0 { "-" } else { "" }, self.offset.abs());
        let name = offset_text(self.offset);
        format!("<{name}>{sign}{}:{:02}:{:02}", size / 3600, size / 60 % 60, size % 60)
    }
}

/// `changes` are in order. `rule` is POSIX's for the time after them; without one the last clock stays.
pub(super) fn write(
    initial: Clock,
    changes: &[(i64, Clock)],
    rule: &str,
) -> Result<Vec<u8>, Error> {
    let (mut clocks, mut indices) = (vec![initial], Vec::new());
    for (_, clock) in changes {
        let index = clocks.iter().position(|known| known == clock).unwrap_or(clocks.len());
        if index == MAX_CLOCKS {
            return Err(error(
                ErrorKind::Limit,
                format!("a zone has at most {MAX_CLOCKS} offsets"),
            ));
        }
        if index == clocks.len() {
            clocks.push(*clock);
        }
        indices.push(index as u8);
    }
    let (mut records, mut names) = (Vec::new(), Vec::new());
    for clock in &clocks {
        records.extend(clock.offset.to_be_bytes());
        records.extend([u8::from(clock.is_daylight), names.len() as u8]);
        names.extend(offset_text(clock.offset).bytes().chain([0]));
    }
    // Version 2 starts with a block for older readers, which may be as good as empty.
    let mut bytes = header(0, 1, 4);
    bytes.extend(b"\0\0\0\0\0\0UTC\0");
    bytes.extend(header(changes.len(), clocks.len(), names.len()));
    bytes.extend(changes.iter().flat_map(|(at, _)| at.to_be_bytes()));
    bytes.extend([indices, records, names, format!("\n{rule}\n").into_bytes()].concat());
    Ok(bytes)
}

fn header(changes: usize, clocks: usize, name_bytes: usize) -> Vec<u8> {
    let counts = [0, 0, 0, changes, clocks, name_bytes].map(|count| (count as u32).to_be_bytes());
    [&b"TZif2"[..], &[0; 15], counts.as_flattened()].concat()
}
