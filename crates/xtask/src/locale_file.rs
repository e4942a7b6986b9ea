//! The written locale files, as far as the generators need to know them.

use std::fs;
use std::path::Path;

use toml::{Table, Value};

use crate::Result;

/// How `inherits` names a language of the basic tier.
pub(crate) const BASIC_PREFIX: &str = "cldr/";

pub(crate) struct LocaleFile {
    pub(crate) tag: String,
    pub(crate) table: Table,
}

impl LocaleFile {
    /// Every `*.toml` in `folder` that is named by a tag, in the order of the tags.
    pub(crate) fn read_all(folder: &Path) -> Result<Vec<Self>> {
        let mut files = Vec::new();
        for entry in
            fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?
        {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if let Some(tag) =
                name.strip_suffix(".toml").filter(|tag| *tag != "Cargo" && !tag.starts_with('.'))
            {
                files.push(
                    Self::read(tag, &path)
                        .map_err(|error| format!("{}: {error}", path.display()))?,
                );
            }
        }
        files.sort_by(|a, b| a.tag.cmp(&b.tag));
        Ok(files)
    }

    fn read(tag: &str, path: &Path) -> Result<Self> {
        let is_subtag = |part: &str| {
            (2..=8).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphanumeric())
        };
        if !tag.split('-').all(is_subtag) || !tag.starts_with(|c: char| c.is_ascii_lowercase()) {
            return Err(
                "the file's name must be a language tag, such as de.toml or de-AT.toml".into()
            );
        }
        let table = fs::read_to_string(path)?.trim_start_matches('\u{feff}').parse()?;
        Ok(Self { tag: tag.to_owned(), table })
    }

    pub(crate) fn name(&self) -> &str {
        self.table.get("name").and_then(Value::as_str).unwrap_or(&self.tag)
    }

    pub(crate) fn inherits(&self) -> Option<&str> {
        self.table.get("inherits").and_then(Value::as_str)
    }

    /// The entries of `[examples.MODE]`.
    pub(crate) fn examples(&self, mode: &str) -> impl Iterator<Item = (&String, &Value)> {
        self.table
            .get("examples")
            .and_then(|examples| examples.get(mode)?.as_table())
            .into_iter()
            .flatten()
    }

    pub(crate) fn language(&self) -> &str {
        self.tag.split('-').next().unwrap_or_default()
    }

    /// `de-at`
    pub(crate) fn feature(&self) -> String {
        self.tag.to_ascii_lowercase()
    }

    /// `DeAt`
    pub(crate) fn variant(&self) -> String {
        self.feature().split('-').map(|part| part[..1].to_ascii_uppercase() + &part[1..]).collect()
    }
}
