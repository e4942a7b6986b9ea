//! Making a parser and reading one phrase in a new process, with every locale built in.

use std::process::Command;
use std::time::{Duration, Instant};

use period_parse::{Locale, Parser};

use crate::phrases::local_now;
use crate::row::{Job, NOW, Outcome, Pair, Row, Target};

pub const FLAG: &str = "--first-call";
const PHRASE: &str = "next friday 8pm";

pub fn rows() -> Vec<Row> {
    let pairs = || Ok(vec![Pair::new(PHRASE, job("period")?, job("whichtime")?)]);
    vec![Row::new("first-call/whichtime", Target::Within(1.0), pairs)]
}

fn job(library: &'static str) -> Outcome<Job> {
    in_new_process(library)?;
    Ok(Job::self_timed(move |count| {
        (0..count).map(|_| in_new_process(library).expect("the same call has just worked")).sum()
    }))
}

fn in_new_process(library: &str) -> Outcome<Duration> {
    let output = Command::new(std::env::current_exe()?).args([FLAG, library]).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).trim().into());
    }
    Ok(Duration::from_nanos(String::from_utf8(output.stdout)?.trim().parse()?))
}

/// Prints the nanoseconds of the first call. Starting the process is not counted.
pub fn child(library: &str) -> Outcome<()> {
    let (local_now, start) = (local_now()?, Instant::now());
    let hour = match library {
        "period" => {
            Parser::new(Locale::En).with_now(NOW).parse(PHRASE)?.start().map(|at| at.hour().into())
        }
        _ => whichtime::Parser::new()
            .parse_date(PHRASE, Some(local_now))?
            .map(|at| chrono::Timelike::hour(&at)),
    };
    let elapsed = start.elapsed();
    if hour != Some(20) {
        return Err(format!("{library} does not understand `{PHRASE}`").into());
    }
    println!("{}", elapsed.as_nanos());
    Ok(())
}
