//! Messages and colour. The user's text never reaches a terminal with its control characters.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use clap::ColorChoice;
use period_parse::Error;

/// How many characters to show on each side of the words in question.
const CONTEXT: usize = 40;
const ERASE_LINE: &str = "\r\x1b[K";

static CHOICE: OnceLock<ColorChoice> = OnceLock::new();
static PROGRESS_SHOWN: AtomicBool = AtomicBool::new(false);

pub(crate) fn choose_color(choice: ColorChoice) {
    CHOICE.get_or_init(|| choice);
}

pub(crate) fn has_color(stream: &impl IsTerminal) -> bool {
    match CHOICE.get().copied().unwrap_or_default() {
        ColorChoice::Auto => {
            is_capable(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        }
        choice => choice == ColorChoice::Always,
    }
}

pub(crate) fn is_capable(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Whether a character could drive a terminal or reorder what it shows.
pub(crate) fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text on one line, with nothing in it that a terminal acts on.
pub(crate) fn safe(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let replace = |character: char| match character {
        _ if !is_unsafe(character) => character,
        _ if character.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.replace("\r\n", "\n").chars().map(replace).collect()
}

/// Like [`safe`], but with its lines kept.
pub(crate) fn safe_lines(text: &str) -> String {
    text.lines().map(safe).collect::<Vec<_>>().join("\n")
}

/// The end of what stands before some words on their line.
pub(crate) fn context_before(text: &str) -> String {
    let start = text.char_indices().nth_back(CONTEXT - 1).map_or(0, |(index, _)| index);
    match text[start..].rsplit_once(['\n', '\r']) {
        Some((_, line)) => safe(line).into_owned(),
        None if start == 0 || text[..start].ends_with(['\n', '\r']) => {
            safe(&text[start..]).into_owned()
        }
        None => format!("…{}", safe(&text[start..])),
    }
}

/// The start of what stands after some words on their line.
pub(crate) fn context_after(text: &str) -> String {
    let mut characters = text.chars().take_while(|character| !matches!(character, '\n' | '\r'));
    let shown: String = characters.by_ref().take(CONTEXT).collect();
    format!("{}{}", safe(&shown), if characters.next().is_some() { "…" } else { "" })
}

/// Puts a finished line on standard error.
pub(crate) fn say(line: &str) {
    clear_progress();
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) fn warn(message: &str) {
    say(&format!("warning: {}", safe_lines(message)));
}

pub(crate) fn error_line(message: &str) -> String {
    format!("error: {}", safe_lines(message))
}

pub(crate) fn show_progress(status: &str) {
    PROGRESS_SHOWN.store(true, Ordering::Relaxed);
    let _ = write!(io::stderr(), "{ERASE_LINE}{}", safe(status));
}

pub(crate) fn clear_progress() {
    if PROGRESS_SHOWN.swap(false, Ordering::Relaxed) {
        let _ = write!(io::stderr(), "{ERASE_LINE}");
    }
}

/// The error with the words at fault underlined.
pub(crate) fn diagnose(text: &str, cause: &Error, line_number: Option<u64>) -> String {
    let line = line_number.map(|number| format!("line {number}: ")).unwrap_or_default();
    let message = format!("{line}{cause}");
    let span =
        cause.span().filter(|span| text.get(span.clone()).is_some() && !text.trim().is_empty());
    let Some(span) = span else { return error_line(&message) };

    let fault = &text[span.clone()];
    let fault = if fault.len() > 4 * CONTEXT { context_after(fault).into() } else { safe(fault) };
    let before = context_before(&text[..span.start]);
    let shown = format!("{before}{fault}{}", context_after(&text[span.end..]));
    let own_line = 1 + text[..span.start].matches('\n').count();
    let snippet = Snippet::source(shown)
        .line_start(line_number.and_then(|number| number.try_into().ok()).unwrap_or(own_line))
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + fault.len()));
    let renderer = if has_color(&io::stderr()) { Renderer::styled() } else { Renderer::plain() };
    renderer
        .term_width(usize::from(u16::MAX))
        .render(&[Level::ERROR.primary_title(safe_lines(&message)).element(snippet)])
}
