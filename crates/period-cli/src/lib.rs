//! The `period` command. This library exists for its binary and its fuzz target; use period-parse instead.

mod args;
mod commands;
mod failure;
mod input;
mod ordered;
mod output;
mod setup;

use std::process::ExitCode;

#[doc(hidden)]
pub use commands::batch::Server;

/// Runs the command with the arguments of the process.
#[doc(hidden)]
pub fn run() -> ExitCode {
    // `--tz` may name a zone of the folder, but a faulty folder should not keep anyone from `--help`.
    let zone_folder = setup::environment::load_zone_folder();
    match args::read().and_then(|cli| zone_folder.and_then(|()| commands::run(cli))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => ExitCode::from(failure.report()),
    }
}
