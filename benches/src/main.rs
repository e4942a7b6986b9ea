//! Times Period beside its peers on the same inputs, and prints the ratios against their targets.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml -- [FILTER…] [--repeat N]
//! ```
//!
//! A filter picks the rows whose name holds it. `--repeat N` measures nothing and runs only Period's side of each
//! input N times, for a profiler. The status is 1 if a row has an error; a missed target is only reported.

mod durations;
mod first_call;
mod languages;
mod measure;
mod occurrences;
mod phrases;
mod row;
mod search;
mod table;

use std::process::ExitCode;

use row::{Outcome, Row};

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Outcome<ExitCode> {
    let (mut arguments, mut filters, mut repeat) = (std::env::args().skip(1), Vec::new(), None);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            first_call::FLAG => return first_call::child(&value()?).map(|()| ExitCode::SUCCESS),
            "--repeat" => repeat = Some(value()?.parse()?),
            _ => filters.push(argument),
        }
    }
    let rows = chosen_rows(&filters)?;
    if let Some(count) = repeat {
        for row in rows {
            for pair in (row.pairs)()? {
                pair.ours.time(count);
            }
        }
        return Ok(ExitCode::SUCCESS);
    }
    let mut bench = measure::Bench::new()?;
    let results: Vec<_> = rows.iter().map(|row| (row, bench.row(row))).collect();
    table::print(&results);
    Ok(ExitCode::from(u8::from(results.iter().any(|(_, result)| result.is_err()))))
}

fn chosen_rows(filters: &[String]) -> Outcome<Vec<Row>> {
    let groups = [
        phrases::rows,
        languages::rows,
        durations::rows,
        search::rows,
        occurrences::rows,
        first_call::rows,
    ];
    let is_chosen =
        |row: &Row| filters.is_empty() || filters.iter().any(|filter| row.name.contains(filter));
    let (chosen, others): (Vec<_>, Vec<_>) =
        groups.iter().flat_map(|rows| rows()).partition(is_chosen);
    if chosen.is_empty() {
        let names: Vec<_> = others.iter().map(|row| row.name.as_str()).collect();
        return Err(format!("no row matches; the rows are {}", names.join(", ")).into());
    }
    Ok(chosen)
}
