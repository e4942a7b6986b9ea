//! The `period` command.

fn main() -> std::process::ExitCode {
    period_cli::run()
}
