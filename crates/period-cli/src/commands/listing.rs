//! Periods, one to a line.

use std::io::{self, BufWriter, Write};

use period_parse::Period;

use crate::args::FormatOption;
use crate::failure::Failure;
use crate::output::format::Format;
use crate::output::human;
use crate::output::json::{self, Bounds};

/// The format for a command that writes a line for each value.
pub(super) fn line_format(shown: &FormatOption) -> Result<Option<&Format>, Failure> {
    match &shown.format {
        Some(Format::Ics) => {
            Err(Failure::option("--format", "ics needs one phrase: `period --format ics TEXT`"))
        }
        format => Ok(format.as_ref()),
    }
}

pub(super) fn write(
    periods: impl Iterator<Item = Period>,
    is_json: bool,
    format: Option<&Format>,
) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    for period in periods {
        match format {
            _ if is_json => json::write_line(&mut out, &Bounds { period, with_local: true })?,
            Some(format) => writeln!(
                out,
                "{}",
                format.start(&period).map_err(|cause| Failure::text("", cause))?
            )?,
            None => writeln!(out, "{}", human::extent(&period))?,
        }
    }
    Ok(out.flush()?)
}
