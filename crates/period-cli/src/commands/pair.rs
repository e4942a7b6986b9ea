//! `period pair`: rrdtool's start and end.

use std::io::{self, Write};

use super::listing::line_format;
use crate::args::Pair;
use crate::failure::Failure;
use crate::output::human;
use crate::output::json::{self, Valued};
use crate::setup::Setup;

pub(crate) fn run(setup: &Setup, args: &Pair) -> Result<(), Failure> {
    // A span could lie in either text, so none is underlined.
    let refused = |cause| Failure::text("", cause);
    let period = setup.parser()?.parse_pair(&args.start, &args.end).map_err(refused)?;
    let line = match line_format(&args.shown)? {
        _ if setup.options.json => {
            return Ok(json::write_line(
                &mut io::stdout(),
                &Valued { period: &period, occurrences: 0, reason: None },
            )?);
        }
        Some(format) => {
            let bounds = [period.local_start(), period.local_end()].into_iter().flatten();
            bounds
                .map(|at| format.moment(at, period.zone()))
                .collect::<Result<Vec<_>, _>>()
                .map_err(refused)?
                .join("\t")
        }
        None => human::extent(&period),
    };
    Ok(writeln!(io::stdout(), "{line}")?)
}
