//! One module for each command.

pub(crate) mod batch;
mod describe;
mod duration;
mod events;
mod find;
mod listing;
mod locale;
mod manual;
mod next;
mod pair;
mod parse;
mod seq;
mod texts;

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::output::terminal::choose_color;
use crate::setup::Setup;

pub(crate) fn run(cli: Cli) -> Result<(), Failure> {
    choose_color(cli.options.color);
    let is_json = cli.options.json;
    let outcome = dispatch(cli);
    if is_json { texts::refusal_as_reply(outcome) } else { outcome }
}

fn dispatch(cli: Cli) -> Result<(), Failure> {
    let setup = Setup::new(cli.options)?;
    match cli.command {
        None => parse::run(&setup, &cli.parse),
        Some(Command::Batch) => batch::run(setup),
        Some(Command::Find(args)) => find::run(&setup, &args),
        Some(Command::Next(args)) => next::run(&setup, &args),
        Some(Command::Describe(args)) => describe::run(&setup, &args),
        Some(Command::Duration(args)) => duration::run(&setup, &args),
        Some(Command::Seq(args)) => seq::run(&setup, &args),
        Some(Command::Pair(args)) => pair::run(&setup, &args),
        Some(Command::Locale(args)) => locale::run(&setup, &args),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::page(),
    }
}
