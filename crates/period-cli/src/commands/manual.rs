//! `period completions` and `period man`, both from the definition of the command line.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::Cli;
use crate::failure::Failure;

pub(crate) fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "period", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// One page for the command and all its subcommands.
pub(crate) fn page() -> Result<(), Failure> {
    let mut command = Cli::command().disable_help_subcommand(true);
    // A subcommand is whole only once the options of every command have reached it.
    command.build();
    let man = Man::new(command.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    writeln!(page, ".SH COMMANDS")?;
    subcommands(&mut page, "period", &command)?;
    writeln!(
        page,
        ".SH NOTES\n.nf\n{}\n.fi",
        command.get_after_help().unwrap_or_default().to_string().replace('-', "\\-")
    )?;
    Ok(io::stdout().write_all(&page)?)
}

fn subcommands(page: &mut Vec<u8>, parent: &str, command: &clap::Command) -> io::Result<()> {
    for subcommand in command.get_subcommands() {
        let name = format!("{parent} {}", subcommand.get_name());
        writeln!(page, ".SS \"{name}\"\n{}.", subcommand.get_about().unwrap_or_default())?;
        let mut options = Vec::new();
        let own = subcommand.clone().mut_args(|option| {
            let is_shared = option.is_global_set() || option.get_id() == "help";
            option.hide(is_shared)
        });
        Man::new(own).render_options_section(&mut options)?;
        // The options go under the subcommand's heading, not under one of their own.
        for line in
            String::from_utf8_lossy(&options).lines().filter(|line| !line.starts_with(".SH"))
        {
            writeln!(page, "{line}")?;
        }
        subcommands(page, &name, subcommand)?;
    }
    Ok(())
}
