//! `period locale`: starting, checking and listing locale files.

use std::io::{self, Write};
use std::path::Path;

use period_grammar::check::{self, Report};
use period_grammar::{LoadedLanguage, Problem};
use period_parse::internal::loaded;
use period_parse::{Error, ErrorKind, Language};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::args::Locale;
use crate::failure::{Failure, REFUSED};
use crate::output::json;
use crate::output::terminal::{safe, safe_lines};
use crate::setup::{Setup, usage};

const TEMPLATE: &str = include_str!("locale_template.toml");
const REGION_TEMPLATE: &str = include_str!("region_template.toml");

pub(crate) fn run(setup: &Setup, command: &Locale) -> Result<(), Failure> {
    match command {
        Locale::New { .. } | Locale::Check { .. } if setup.options.json => {
            Err(Failure::option("--json", "of the locale commands, only `list` writes JSON"))
        }
        Locale::New { tag } => new(setup, tag),
        Locale::Check { locales } => check_all(setup, locales),
        Locale::List => list(setup),
    }
}

fn new(setup: &Setup, tag: &str) -> Result<(), Failure> {
    let is_subtag = |part: &str| {
        (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    if !tag.split('-').all(is_subtag) {
        return Err(Failure::Usage(format!("{tag:?} is not a language tag such as sv or de-LU")));
    }
    // The file may exist already, still empty, because the shell is redirecting into it.
    let closest = period_parse::Language::negotiate(tag).ok();
    let closest = closest.or_else(|| setup.catalog.negotiate(tag.rsplit_once('-')?.0).ok());
    let (template, inherits) = match closest {
        Some(basic) if basic.is_basic() => (TEMPLATE, format!("inherits = \"cldr/{basic}\"")),
        Some(written) if !written.tag().eq_ignore_ascii_case(tag) => {
            (REGION_TEMPLATE, format!("inherits = \"{written}\""))
        }
        _ => (TEMPLATE, "# inherits = \"cldr/xx\"".to_owned()),
    };
    Ok(io::stdout()
        .write_all(template.replace("@TAG@", tag).replace("# @INHERITS@", &inherits).as_bytes())?)
}

fn check_all(setup: &Setup, names: &[String]) -> Result<(), Failure> {
    let catalog = &setup.catalog;
    let is_file = |name: &str| Path::new(name).is_file() || name.ends_with(".toml");
    // It is a file that is checked, so a region that has none is left out.
    let by_tag = |name: &str| catalog.negotiate(catalog.negotiate(name)?.tag());
    let named =
        names.iter().map(|name| if is_file(name) { catalog.load_file(name) } else { by_tag(name) });
    let written = catalog.tags().filter(|_| names.is_empty()).map(|tag| catalog.negotiate(tag));
    let written = written.take_while(|language| !language.as_ref().is_ok_and(Language::is_basic));

    let mut is_sound = true;
    for language in named.chain(written) {
        let checked = language.and_then(|language| Ok(check_one(loaded(&language)?)));
        let (lines, passed) = match checked {
            Ok(checked) => checked,
            Err(cause) if matches!(cause.kind(), ErrorKind::InvalidLocale | ErrorKind::Limit) => {
                (cause.to_string(), false)
            }
            Err(cause) => return Err(usage(cause)),
        };
        is_sound &= passed;
        writeln!(io::stdout(), "{}", safe_lines(&lines))?;
    }
    if is_sound { Ok(()) } else { Err(Failure::Reported(REFUSED)) }
}

/// The lines to print, and whether the file is sound. A missing meaning is no fault: few languages need them all.
fn check_one(loaded: &LoadedLanguage) -> (String, bool) {
    let Report { examples, failures, clashes, coverage } = check::run(loaded);
    let sources = loaded.sources();
    let file = &sources[0].name;
    let mut lines: Vec<_> =
        [&clashes, &failures].into_iter().flatten().map(Problem::to_string).collect();
    let is_sound = lines.is_empty();
    let lacking = coverage.iter().filter(|(_, missing)| !missing.is_empty());
    lines.extend(
        lacking.map(|(area, missing)| format!("{file}: note: {area} lacks {}", missing.join(", "))),
    );
    let (failed, clashes) = (failures.len(), clashes.len());
    let verdict = if is_sound { "ok" } else { "FAILED" };
    lines.push(format!(
        "{file}: {verdict}; examples: {examples}, failing: {failed}, clashes: {clashes}"
    ));
    (lines.join("\n"), is_sound)
}

#[derive(Serialize)]
struct Listed {
    tag: String,
    name: String,
    tier: &'static str,
    file: String,
    /// The areas in which no meaning lacks a word.
    covers: Vec<&'static str>,
    /// The others.
    incomplete: Vec<&'static str>,
}

fn listed(language: &Language) -> Result<Listed, Error> {
    let loaded = loaded(language)?;
    let coverage = loaded.coverage();
    let areas = |whole: bool| {
        coverage
            .iter()
            .filter(move |(_, missing)| missing.is_empty() == whole)
            .map(|(area, _)| *area)
    };
    Ok(Listed {
        tag: language.tag().to_owned(),
        name: loaded.name().to_owned(),
        tier: if language.is_basic() { "basic" } else { "written" },
        file: loaded.sources()[0].name.to_string(),
        covers: areas(true).collect(),
        incomplete: areas(false).collect(),
    })
}

fn list(setup: &Setup) -> Result<(), Failure> {
    const NAME_WIDTH: usize = 28;
    let mut out = io::stdout().lock();
    let mut is_sound = true;
    if !setup.options.json {
        writeln!(out, "{:10} {:NAME_WIDTH$} {:7} COVERS", "TAG", "NAME", "TIER")?;
    }
    for tag in setup.catalog.tags() {
        match setup.catalog.negotiate(tag).and_then(|language| listed(&language)) {
            Ok(row) if setup.options.json => json::write_line(&mut out, &row)?,
            Ok(Listed { tag, name, tier, covers, incomplete, .. }) => {
                let padding = " ".repeat(NAME_WIDTH.saturating_sub(name.width()));
                let covers = match incomplete.len() {
                    0 => "everything".to_owned(),
                    count if count < covers.len() => {
                        format!("everything but some of: {}", incomplete.join(", "))
                    }
                    _ => covers.join(", "),
                };
                writeln!(
                    out,
                    "{}",
                    safe(&format!("{tag:10} {name}{padding} {tier:7} {covers}")).trim_end()
                )?;
            }
            Err(cause) => {
                is_sound = false;
                usage(cause).report();
            }
        }
    }
    if is_sound { Ok(()) } else { Err(Failure::Reported(REFUSED)) }
}
