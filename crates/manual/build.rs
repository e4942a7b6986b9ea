//! Writes a module for each page of the manual, whose documentation is the page's `rust` blocks.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let root = Path::new("../..");
    let mut pages = vec![root.join("README.md")];
    println!("cargo::rerun-if-changed=../../README.md\ncargo::rerun-if-changed=../../docs");
    for entry in fs::read_dir(root.join("docs"))? {
        pages.push(entry?.path());
    }
    let mut modules = String::new();
    for page in
        pages.iter().filter(|page| page.extension().is_some_and(|extension| extension == "md"))
    {
        let stem = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let name = stem.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
        for (line, block) in rust_blocks(&fs::read_to_string(page)?) {
            modules += &format!("#[doc = {block:?}]\nmod {name}_line_{line} {{}}\n");
        }
    }
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("pages.rs"), modules)
}

/// Each block with the number of its first line. A block may use `?` without a `main` of its own, since a reader of
/// Markdown would see the hidden lines that rustdoc needs for that.
fn rust_blocks(page: &str) -> Vec<(usize, String)> {
    let mut blocks = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((number, fence)) = lines.find(|(_, line)| line.starts_with("```")) {
        let code: Vec<_> = lines
            .by_ref()
            .map(|(_, line)| line)
            .take_while(|line| !line.starts_with("```"))
            .collect();
        let code = code.join("\n");
        let is_complete = code.contains("fn main") || code.trim_end().ends_with(">(())");
        let ending = if is_complete { "" } else { "Ok::<(), Box<dyn std::error::Error>>(())\n" };
        if fence.starts_with("```rust") {
            blocks.push((number, format!("{fence}\n{code}\n{ending}```")));
        }
    }
    blocks
}
