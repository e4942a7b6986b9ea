//! Prints the results as Markdown tables.

use crate::measure::Timing;
use crate::row::{Outcome, Row, Target};

pub fn print(results: &[(&Row, Outcome<Vec<Timing>>)]) {
    println!("\n| row | input | Period | other | ratio |\n|---|---|---|---|---|");
    for (row, timings) in results {
        for Timing { input, ours, theirs } in timings.iter().flatten() {
            println!("| {} | {input} | {} |", row.name, cells(row.target, *ours, *theirs));
        }
    }
    println!("\nGeometric means. Search is timed per byte, and rules per occurrence.");
    println!("\n| row | Period | other | ratio | target | result |\n|---|---|---|---|---|---|");
    for (Row { name, target, .. }, timings) in results {
        let wanted = match target {
            Target::Faster(ratio) => format!("{ratio}× as fast"),
            Target::Within(ratio) => format!("at most {ratio}× the time"),
        };
        match timings {
            Ok(timings) => {
                let (ours, theirs) =
                    (mean(timings, |timing| timing.ours), mean(timings, |timing| timing.theirs));
                let is_met = match *target {
                    Target::Faster(ratio) => ours * ratio <= theirs,
                    Target::Within(ratio) => ours <= theirs * ratio,
                };
                let result = if is_met { "met" } else { "missed" };
                println!("| {name} | {} | {wanted} | {result} |", cells(*target, ours, theirs));
            }
            Err(error) => println!("| {name} | | | | {wanted} | error: {error} |"),
        }
    }
}

fn mean(timings: &[Timing], side: impl Fn(&Timing) -> f64) -> f64 {
    (timings.iter().map(|timing| side(timing).ln()).sum::<f64>() / timings.len() as f64).exp()
}

fn cells(target: Target, ours: f64, theirs: f64) -> String {
    let ratio = match target {
        Target::Faster(_) => format!("{}× as fast", rounded(theirs / ours)),
        Target::Within(_) => format!("{}× the time", rounded(ours / theirs)),
    };
    format!("{} | {} | {ratio}", time(ours), time(theirs))
}

fn time(nanos: f64) -> String {
    match nanos {
        ..1e3 => format!("{} ns", rounded(nanos)),
        ..1e6 => format!("{} µs", rounded(nanos / 1e3)),
        _ => format!("{} ms", rounded(nanos / 1e6)),
    }
}

fn rounded(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}
