//! Runs the `console` blocks of the README and docs/: each `$ ` line, with the output that follows it.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

struct Example {
    line: usize,
    command: String,
    output: String,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut in_console = false;
    for (line, text) in (1..).zip(page.lines()) {
        match (text.strip_prefix("$ "), examples.last_mut()) {
            _ if text.starts_with("```") => in_console = text == "```console",
            _ if !in_console => {}
            (Some(command), _) => {
                examples.push(Example { line, command: command.to_owned(), output: String::new() })
            }
            (None, Some(example)) if example.command.ends_with(['\\', '|']) => {
                example.command += &format!("\n{text}")
            }
            (None, Some(example)) => example.output += &format!("{text}\n"),
            (None, None) => panic!("line {line}: a console block starts with `$ `"),
        }
    }
    examples
}

/// Standard output and standard error together, as a terminal shows them.
fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_period")).parent().unwrap().to_owned();
    let path = env::join_paths(
        [binaries].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())),
    )
    .unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]).current_dir(folder).stdin(Stdio::null());
    String::from_utf8(shell.env_clear().env("PATH", path).env("TZ", "UTC").output().unwrap().stdout)
        .unwrap()
}

#[test]
fn console_examples_give_the_output_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let (mut count, mut faults) = (0, Vec::new());
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        // A page's commands share a folder, so that one can write a file for the next.
        let name = page.file_name().unwrap().to_string_lossy();
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("manual").join(&*name);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();
        for Example { line, command, output } in examples(&fs::read_to_string(&page).unwrap()) {
            // The README's way to run the command from a checkout.
            let actual = match command.split_once(" -- ") {
                Some((cargo, arguments)) if cargo.starts_with("cargo run") => {
                    run(&format!("period {arguments}"), &folder)
                }
                _ if command.starts_with("cargo ") => continue,
                _ => run(&command, &folder),
            };
            count += 1;
            if actual.trim_end().lines().ne(output.trim_end().lines()) {
                faults.push(format!(
                    "{name}:{line}: $ {command}\n-- shown:\n{output}-- actual:\n{actual}"
                ));
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "\n{}", faults.join("\n"));
}
