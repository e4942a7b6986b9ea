//! Where a command gets its text: from its arguments, or else from standard input.

use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use period_calendar::internal::{error, is_calendar_file};
use period_parse::{Error, ErrorKind, Language, Parser, Period};

use crate::args::Text;
use crate::failure::{Failure, REFUSED};
use crate::input::Lines;
use crate::ordered;
use crate::output::json::{self, Refusal, Reply};
use crate::output::terminal::{diagnose, say};
use crate::setup::{Setup, first_language};

pub(super) const STANDARD_INPUT: &str = "standard input";
const MAX_WHOLE_INPUT: usize = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// The text is an argument, and its answer may take several lines.
    Free,
    /// The text is one of many lines, and its answer is one line.
    Line,
}

/// Answers the argument, or else each line of standard input.
///
/// `answer` writes whole lines. For a text that it refuses without writing, an empty line or an error reply keeps the
/// output aligned with the input.
pub(super) fn answer_each(
    setup: &Setup,
    text: &Text,
    answer: impl Fn(&Parser, &str, Layout, &mut Vec<u8>) -> Result<(), Failure> + Sync,
) -> Result<(), Failure> {
    let parser = setup.parser()?;
    let is_json = setup.options.json;
    if let Some(text) = text.joined() {
        let mut out = Vec::new();
        let outcome = answer(&parser, &text, Layout::Free, &mut out);
        io::stdout().write_all(&out)?;
        // An answer in JSON has told of its error itself.
        return if is_json && !out.is_empty() { outcome.map_err(already_told) } else { outcome };
    }

    greet();
    let any_refused = AtomicBool::new(false);
    ordered::run(
        Lines::new(setup.decoder(io::stdin(), STANDARD_INPUT, &parser)),
        |block, sink| {
            let parser = parser.clone().with_now(setup.now(parser.zone()).unwrap_or(parser.now()));
            let mut out = Vec::new();
            for (number, line) in block.lines() {
                out.clear();
                let outcome = match line {
                    Ok(text) if text.trim().is_empty() => Ok(()),
                    Ok(text) => answer(&parser, text, Layout::Line, &mut out),
                    Err(message) => Err(Failure::text("", error(ErrorKind::Limit, message))),
                };
                let refusal = match outcome {
                    Ok(()) => None,
                    Err(Failure::Text { text, cause }) => {
                        any_refused.store(true, Ordering::Relaxed);
                        sink.report(diagnose(&text, &cause, Some(number)));
                        Some(cause)
                    }
                    Err(other) => std::process::exit(other.report().into()),
                };
                match refusal {
                    _ if !out.is_empty() => sink.write_all(&out)?,
                    Some(cause) if is_json => write_refusal(sink, &cause)?,
                    None if is_json => json::write_line(
                        sink,
                        &Reply { id: None, matches: [(); 0], explanation: None },
                    )?,
                    _ => sink.write_all(b"\n")?,
                }
            }
            Ok(())
        },
    )?;
    if any_refused.into_inner() { Err(Failure::Reported(REFUSED)) } else { Ok(()) }
}

/// The argument, or else all of standard input as one text, as an iCalendar block needs it.
pub(super) fn whole(setup: &Setup, text: &Text, parser: &Parser) -> Result<String, Failure> {
    if let Some(text) = text.joined() {
        return Ok(text);
    }
    greet();
    read_whole(setup, io::stdin(), STANDARD_INPUT, parser)
}

pub(super) fn read_whole(
    setup: &Setup,
    source: impl Read,
    name: &str,
    parser: &Parser,
) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let outcome = source.take(MAX_WHOLE_INPUT as u64 + 1).read_to_end(&mut bytes);
    outcome.map_err(|cause| unreadable(name, &cause))?;
    if bytes.len() > MAX_WHOLE_INPUT {
        let message =
            format!("the input is longer than the limit of {} MiB", MAX_WHOLE_INPUT >> 20);
        return Err(Failure::text("", error(ErrorKind::Limit, message)));
    }
    let bytes = with_whole_characters(bytes);
    let text: String = setup.decoder(&bytes[..], name, parser).collect::<io::Result<_>>()?;
    Ok(text.trim().to_owned())
}

pub(super) fn unreadable(name: &str, cause: &io::Error) -> Failure {
    io::Error::new(cause.kind(), format!("cannot read {name}: {cause}")).into()
}

/// Some programs fold the lines of a calendar file within a character, which must be joined before it is decoded.
fn with_whole_characters(bytes: Vec<u8>) -> Vec<u8> {
    if !is_calendar_file(&String::from_utf8_lossy(&bytes[..bytes.len().min(64)])) {
        return bytes;
    }
    let (mut joined, mut rest) = (Vec::with_capacity(bytes.len()), &bytes[..]);
    loop {
        rest = match rest {
            [b'\r', b'\n', b' ' | b'\t', 0x80..0xc0, ..] => &rest[3..],
            [b'\n', b' ' | b'\t', 0x80..0xc0, ..] => &rest[2..],
            [byte, after @ ..] => {
                joined.push(*byte);
                after
            }
            [] => return joined,
        };
    }
}

/// With `--json`, refused text is an error reply on standard output.
pub(super) fn refusal_as_reply(outcome: Result<(), Failure>) -> Result<(), Failure> {
    match outcome {
        Err(Failure::Text { cause, .. }) => {
            write_refusal(&mut io::stdout(), &cause)?;
            Err(Failure::Reported(REFUSED))
        }
        other => other,
    }
}

fn already_told(failure: Failure) -> Failure {
    if matches!(failure, Failure::Text { .. }) { Failure::Reported(REFUSED) } else { failure }
}

fn write_refusal(out: &mut impl Write, cause: &Error) -> io::Result<()> {
    json::write_line(out, &Refusal { id: None, error: cause.into(), explanation: None })
}

/// A person who gave no text would otherwise face a silent command.
pub(super) fn greet() {
    if io::stdin().is_terminal() {
        say("Reading from the terminal until Ctrl-D; `period --help` shows the usage.");
    }
}

/// A reply names its locale where the caller gave a choice of them.
pub(super) fn names_locale(setup: &Setup, parser: &Parser) -> bool {
    setup.options.locale.is_some() && parser.languages().nth(1).is_some()
}

/// An instant, period or recurrence, with the language that understood it.
pub(super) fn period<'a>(
    parser: &'a Parser,
    text: &'a str,
) -> Result<(Period, &'a Language), Failure> {
    let period = parser.parse(text).map_err(|cause| Failure::text(text, cause))?;
    Ok((period, parser.parse_any(text).map_or(first_language(parser), |found| found.language())))
}
