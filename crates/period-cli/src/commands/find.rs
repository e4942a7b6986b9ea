//! `period find`: every expression in files of any size.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use period_parse::{Match, Parser};
use serde::Serialize;

use super::texts::{STANDARD_INPUT, greet, names_locale};
use crate::args::Find;
use crate::failure::{Failure, REFUSED, TROUBLE};
use crate::input::{Passage, Passages, Place};
use crate::ordered::{self, Sink};
use crate::output::format::Format;
use crate::output::json::{self, DEFAULT_OCCURRENCES, Detail, Found};
use crate::output::{human, terminal};
use crate::setup::{Setup, usage};

/// Searches that end sooner show no progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);

pub(crate) fn run(setup: &Setup, args: &Find) -> Result<(), Failure> {
    let parser = setup.searcher()?;
    parser.try_find("").map(drop).map_err(usage)?;
    let search = Search {
        setup,
        parser: &parser,
        format: super::listing::line_format(&args.shown)?,
        has_color: terminal::has_color(&io::stdout()),
        found_any: AtomicBool::new(false),
    };
    let standard_input = ["-".into()];
    let mut had_trouble = false;
    for path in if args.files.is_empty() { &standard_input[..] } else { &args.files } {
        match search.file(path) {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => return Err(cause.into()),
            Err(cause) => had_trouble = Failure::Io(cause).report() == TROUBLE,
            Ok(()) => {}
        }
        terminal::clear_progress();
    }
    match (had_trouble, search.found_any.into_inner()) {
        (true, _) => Err(Failure::Reported(TROUBLE)),
        (false, false) => Err(Failure::Reported(REFUSED)),
        (false, true) => Ok(()),
    }
}

struct Search<'a> {
    setup: &'a Setup,
    parser: &'a Parser,
    format: Option<&'a Format>,
    has_color: bool,
    found_any: AtomicBool,
}

#[derive(Serialize)]
struct Located<'a> {
    file: &'a str,
    line: u64,
    column: u64,
    #[serde(flatten)]
    found: Found<'a>,
}

impl Search<'_> {
    fn file(&self, path: &Path) -> io::Result<()> {
        let name = path.display().to_string();
        if name == "-" {
            greet();
            return self.stream(io::stdin(), &name, STANDARD_INPUT);
        }
        let file = File::open(path)
            .map_err(|cause| io::Error::other(format!("cannot read {name}: {cause}")))?;
        if !terminal::is_capable(&io::stderr()) {
            return self.stream(file, &name, &name);
        }
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.stream(
            Progress { file, name: &name, size, read: 0, shown: Instant::now() },
            &name,
            &name,
        )
    }

    fn stream(&self, source: impl Read + Send, name: &str, described: &str) -> io::Result<()> {
        let covered = AtomicU64::new(0);
        let passages = Passages::new(self.setup.decoder(source, described, self.parser));
        ordered::run(passages, |passage, sink| self.passage(&passage, name, &covered, sink))
    }

    /// `covered` is the byte at which the last match of the passages before ended.
    fn passage(
        &self,
        passage: &Passage,
        name: &str,
        covered: &AtomicU64,
        sink: &mut Sink<'_>,
    ) -> io::Result<()> {
        let Passage { text, body, place } = passage;
        let matches = self.parser.find(text).take_while(|found| found.span().start < body.end);
        let matches: Vec<_> = matches.filter(|found| found.span().start >= body.start).collect();
        let Some(last) = matches.last() else { return Ok(()) };
        let byte = |index: usize| place.byte + (index - body.start) as u64;

        // In an endless run of date words, two passages may group the words of their margins differently.
        let mut first_free = 0;
        if body.start > 0 {
            sink.wait_for_turn();
            first_free = covered.load(Relaxed);
        }
        let end = byte(last.span().end);
        let (mut here, mut index) = (*place, body.start);
        for found in matches.into_iter().filter(|found| byte(found.span().start) >= first_free) {
            here.advance(&text[index..found.span().start]);
            index = found.span().start;
            self.write(sink, name, here, text, found)?;
        }
        sink.wait_for_turn();
        covered.fetch_max(end, Relaxed);
        self.found_any.store(true, Relaxed);
        terminal::clear_progress();
        Ok(())
    }

    fn write(
        &self,
        out: &mut impl Write,
        file: &str,
        place: Place,
        text: &str,
        found: Match<'_>,
    ) -> io::Result<()> {
        let (Place { line, column, .. }, span) = (place, found.span());
        if self.setup.options.json {
            let locale = names_locale(self.setup, self.parser);
            let mut found =
                Found::new(found, Detail { occurrences: DEFAULT_OCCURRENCES, locale, said: false });
            found.span = [place.byte, place.byte + span.len() as u64];
            return json::write_line(out, &Located { file, line, column, found });
        }
        // A duration or an open start has nothing to format, and is shown as usual.
        let formatted = self.format.and_then(|format| format.value(found.value()).ok());
        let value = formatted.unwrap_or_else(|| human::value(found.value()));
        let (before, after) = (
            terminal::context_before(&text[..span.start]),
            terminal::context_after(&text[span.end..]),
        );
        let (open, close) = if self.has_color { ("\x1b[1;31m", "\x1b[0m") } else { ("[", "]") };
        let (file, words) = (terminal::safe(file), terminal::safe(found.text()));
        writeln!(
            out,
            "{file}:{line}:{column}: {}{open}{words}{close}{} => {value}",
            before.trim_start(),
            after.trim_end()
        )
    }
}

/// Shows on the terminal how much of a file has been read.
struct Progress<'a> {
    file: File,
    name: &'a str,
    size: u64,
    read: u64,
    shown: Instant,
}

impl Read for Progress<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.read += count as u64;
        if self.shown.elapsed() >= PROGRESS_INTERVAL && self.size > 0 {
            self.shown = Instant::now();
            let percent = (self.read * 100 / self.size).min(100);
            terminal::show_progress(&format!(
                "{}: {percent}% of {} MiB",
                self.name,
                self.size >> 20
            ));
        }
        Ok(count)
    }
}
