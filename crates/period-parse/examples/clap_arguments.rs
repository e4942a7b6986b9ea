//! Durations and dates as command-line arguments.
//!
//! `cargo run --example clap_arguments -- --timeout 1m30s --keep 'half a year' --since 'last Monday'`

use clap::Parser;
use period_parse::{Period, Span};

#[derive(Parser)]
struct Arguments {
    /// `Span` implements `FromStr`: symbols, clock form and ISO 8601.
    #[arg(long, default_value = "30s")]
    timeout: Span,
    /// `parse_duration` also takes English words and arithmetic.
    #[arg(long, default_value = "a fortnight", value_parser = period_parse::parse_duration)]
    keep: Span,
    /// `parse` takes any date, time, range or recurrence.
    #[arg(long, default_value = "yesterday", value_parser = period_parse::parse)]
    since: Period,
}

fn main() -> Result<(), period_parse::Error> {
    let Arguments { timeout, keep, since } = Arguments::parse();
    let timeout = std::time::Duration::try_from(timeout)?;
    println!("timeout: {timeout:?}\nkeep: {keep}\nsince: {since}");
    Ok(())
}
