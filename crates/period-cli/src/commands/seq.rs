//! `period seq`: a period in pieces.

use std::io::{self, BufWriter, Write};

use period_parse::{Division, Period};

use super::{listing, texts};
use crate::args::Seq;
use crate::failure::Failure;
use crate::output::format::Timestamp;
use crate::output::human;
use crate::setup::Setup;

pub(crate) fn run(setup: &Setup, args: &Seq) -> Result<(), Failure> {
    let format = listing::line_format(&args.shown)?;
    let parser = setup.parser()?;
    let text = texts::whole(setup, &args.text, &parser)?;
    let (period, language) = texts::period(&parser, &text)?;
    let division = Division::new(args.by).with_week_start(setup.week_start(language));
    let pieces = period.split(division).map_err(|cause| Failure::text(&text, cause))?;
    if args.csv {
        Ok(write_csv(pieces)?)
    } else {
        listing::write(pieces, setup.options.json, format)
    }
}

fn write_csv(pieces: impl Iterator<Item = Period>) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "first_day,last_day,start,end")?;
    for piece in pieces {
        let days = [piece.local_start().map(|start| start.date()), human::last_day(&piece)];
        let days = days.map(|day| day.map(|day| day.to_string()));
        let bounds = [piece.local_start(), piece.local_end()]
            .map(|at| at.map(|at| Timestamp::local(at).to_string()));
        // A spreadsheet would take the sign of a year before 0 for the start of a formula.
        let cell = |text: String| if text.starts_with('-') { format!("'{text}") } else { text };
        let cells: Vec<_> =
            days.into_iter().chain(bounds).map(|text| cell(text.unwrap_or_default())).collect();
        writeln!(out, "{}", cells.join(","))?;
    }
    out.flush()
}
