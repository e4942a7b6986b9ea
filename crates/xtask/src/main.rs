//! Writes the workspace's generated files. Run it as `cargo xtask COMMAND`.

mod cldr;
mod fuzz_seeds;
mod language_table;
mod locale_crates;
mod locale_file;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: cargo xtask COMMAND

  locales      write the crate, feature and Locale variant of each locales/*.toml, and docs/languages.md
  cldr [DIR]   write locales/cldr from Unicode CLDR, which npm fetches into DIR (target/cldr)
  fuzz-seeds   write the fuzzers' seeds and dictionary from the locale files";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["locales"] => locale_crates::write(&root()),
        ["cldr"] => cldr::write(&root(), &root().join("target/cldr")),
        ["cldr", download] => cldr::write(&root(), Path::new(download)),
        ["fuzz-seeds"] => fuzz_seeds::write(&root()),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The top of the checkout.
fn root() -> PathBuf {
    // Cargo's value at run time is right even when the binary was built in another checkout.
    let manifest =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).expect("xtask lies in crates/xtask").to_owned()
}
