//! Reading a locale file, however an editor saved it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use period_calendar::internal::error;
use period_grammar::{Problem, Source};

use crate::{Error, ErrorKind};

const MAX_BYTES: usize = 1 << 20;

pub(crate) fn read(path: &Path, tag: &str) -> Result<Source, Error> {
    let name = path.display().to_string();
    let mut bytes = Vec::new();
    let reading =
        File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    reading.map_err(|cause| error(ErrorKind::Io, format!("cannot read {name}: {cause}")))?;
    let text = decode(&name, &bytes)?;
    source(&name, tag, &text)
}

pub(crate) fn source(name: &str, tag: &str, text: &str) -> Result<Source, Error> {
    check_size(name, text.len())?;
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let text = with_plain_gaps(&text);
    Ok(Source { name: name.to_owned().into(), tag: tag.to_owned().into(), text: text.into() })
}

/// Makes plain spaces of the others, and of direction marks, where they stand between TOML's keys and values.
/// Pasted text has them there, and nobody can see them. Strings and comments stay as they are.
fn with_plain_gaps(text: &str) -> String {
    let (mut closer, mut is_escaped) = (None, false);
    let plain = |c: char| {
        let is_gap = !c.is_ascii() && c.is_whitespace()
            || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match closer {
            None if is_gap => return ' ',
            None if c == '#' => closer = Some('\n'),
            None => closer = Some(c).filter(|c| matches!(c, '"' | '\'')),
            Some(end) if c == end && !is_escaped => closer = None,
            Some(end) => is_escaped = end == '"' && c == '\\' && !is_escaped,
        }
        c
    };
    text.chars().map(plain).collect()
}

fn check_size(name: &str, bytes: usize) -> Result<(), Error> {
    if bytes > MAX_BYTES {
        return Err(error(
            ErrorKind::Limit,
            format!("{name} is larger than the limit of 1 MiB for a locale file"),
        ));
    }
    Ok(())
}

/// The text of a file in UTF-8 or UTF-16.
fn decode(name: &str, bytes: &[u8]) -> Result<String, Error> {
    check_size(name, bytes.len())?;
    // TOML starts with an ASCII character, so a zero beside it gives away UTF-16 that has no byte-order mark.
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => u16::from_be_bytes,
        _ => {
            return str::from_utf8(bytes).map(str::to_owned).map_err(|cause| {
                let line =
                    1 + bytes[..cause.valid_up_to()].iter().filter(|byte| **byte == b'\n').count();
                error(
                    ErrorKind::InvalidLocale,
                    format!("{name}:{line}: this is not UTF-8; save the file as UTF-8"),
                )
            });
        }
    };
    let (pairs, odd) = bytes.as_chunks();
    let text = String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>());
    let broken = || {
        error(ErrorKind::InvalidLocale, format!("{name} is broken UTF-16; save the file as UTF-8"))
    };
    text.ok().filter(|_| odd.is_empty()).ok_or_else(broken)
}

/// One error with a line for each problem.
#[cold]
pub(crate) fn invalid(problems: &[Problem]) -> Error {
    error(
        ErrorKind::InvalidLocale,
        problems.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"),
    )
}
