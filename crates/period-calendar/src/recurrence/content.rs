//! The syntax of iCalendar: content lines, and the components that they form.

use std::ops::Range;

use super::invalid;
use crate::internal::{error, with_span};
use crate::{Error, ErrorKind};

/// The properties that make up a recurrence.
pub(super) const PROPERTIES: [&str; 7] =
    ["DTSTART", "DTEND", "DURATION", "RRULE", "RDATE", "EXRULE", "EXDATE"];
const BYTE_ORDER_MARK: char = '\u{feff}';
const MAX_DEPTH: usize = 16;

/// One unfolded content line.
#[derive(Clone)]
pub(super) struct Line {
    pub(super) name: String,
    pub(super) parameters: Vec<(String, String)>,
    pub(super) value: String,
    pub(super) span: Range<usize>,
}

/// A pattern that matches `separator` outside double quotes.
fn unquoted(separator: char) -> impl FnMut(char) -> bool {
    let mut is_quoted = false;
    move |character| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    }
}

impl Line {
    /// A line without a name is taken for a rule.
    fn new(text: &str, span: Range<usize>) -> Self {
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        let (head, value) = text.trim().split_once(unquoted(':')).unwrap_or(("RRULE", text));
        let mut head = head.split(unquoted(';'));
        let name = head.next().unwrap_or_default().to_ascii_uppercase();
        let parameters = head
            .map(|parameter| parameter.split_once('=').unwrap_or((parameter, "")))
            .map(|(name, value)| (name.to_ascii_uppercase(), value.trim_matches('"').to_owned()));
        Self { name, parameters: parameters.collect(), value: value.trim().to_owned(), span }
    }

    pub(super) fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters
            .iter()
            .find(|parameter| parameter.0 == name)
            .map(|parameter| parameter.1.as_str())
    }

    pub(super) fn has_parameter(&self, name: &str, value: &str) -> bool {
        self.parameter(name).is_some_and(|given| given.eq_ignore_ascii_case(value))
    }

    /// The values of a list.
    pub(super) fn values(&self) -> impl Iterator<Item = &str> {
        self.value.split(',').map(str::trim).filter(|value| !value.is_empty())
    }

    /// The value without its escapes.
    pub(super) fn text(&self) -> String {
        let (mut text, mut characters) = (String::new(), self.value.chars().peekable());
        while let Some(character) = characters.next() {
            let escaped =
                characters.next_if(|next| character == '\\' && "\\;,:\"nN".contains(*next));
            text.push(match escaped {
                Some('n' | 'N') => '\n',
                other => other.unwrap_or(character),
            });
        }
        text
    }

    /// Whether it adds occurrences or takes some out.
    pub(super) fn names_occurrences(&self) -> bool {
        matches!(&*self.name, "RRULE" | "RDATE" | "EXRULE" | "EXDATE")
    }

    /// Programs write `RRULE:` for an event that does not repeat.
    pub(super) fn is_empty_list(&self) -> bool {
        self.value.is_empty() && self.names_occurrences()
    }

    pub(super) fn blame<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| with_span(error, self.span.clone()))
    }
}

/// What stands between a `BEGIN` and its `END`.
#[derive(Default)]
pub(super) struct Component {
    name: String,
    pub(super) lines: Vec<Line>,
    pub(super) children: Vec<Self>,
    /// The bytes of the `BEGIN` line.
    pub(super) span: Range<usize>,
}

impl Component {
    /// Reads a file into a nameless component that holds all the others.
    pub(super) fn read(text: &str) -> Result<Self, Error> {
        let (mut current, mut outer) = (Self::default(), Vec::new());
        for (content, span) in unfolded(text, true) {
            // Some programs fail to fold the lines of a description.
            let is_prose = !content.contains(unquoted(':'))
                && !starts_with(&content, "FREQ=")
                && !starts_with_property(&content);
            if is_prose {
                continue;
            }
            let line = Line::new(&content, span);
            match line.name.as_str() {
                "BEGIN" if outer.len() == MAX_DEPTH => {
                    let message = format!("components nest at most {MAX_DEPTH} deep");
                    return line.blame(Err(error(ErrorKind::Limit, message)));
                }
                "BEGIN" => {
                    let name = line.value.to_ascii_uppercase();
                    if current.is("VEVENT") && name == "VEVENT" {
                        return Err(current.cut_short());
                    }
                    let inner = Self { name, span: line.span, ..Self::default() };
                    outer.push(std::mem::replace(&mut current, inner));
                }
                "END" => {
                    let Some(parent) = outer.pop() else {
                        return line.blame(Err(invalid("this END has no BEGIN")));
                    };
                    if !current.is(&line.value) {
                        return Err(current.cut_short());
                    }
                    let closed = std::mem::replace(&mut current, parent);
                    current.children.push(closed);
                }
                _ if line.is_empty_list() => {}
                _ => current.lines.push(line),
            }
        }
        if outer.is_empty() { Ok(current) } else { Err(current.cut_short()) }
    }

    fn cut_short(&self) -> Error {
        let message = format!("the calendar is cut short: BEGIN:{} has no END", self.name);
        with_span(invalid(message), self.span.clone())
    }

    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub(super) fn line(&self, name: &str) -> Option<&Line> {
        self.lines.iter().find(|line| line.name == name)
    }

    pub(super) fn has(&self, name: &str, value: &str) -> bool {
        self.line(name).is_some_and(|line| line.value.eq_ignore_ascii_case(value))
    }

    pub(super) fn events(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| child.is("VEVENT"))
    }

    /// Every component that holds events: each `VCALENDAR`, or the file itself if they lack one.
    pub(super) fn calendars(&self) -> Vec<&Self> {
        let own = self.events().next().map(|_| self);
        own.into_iter().chain(self.children.iter().flat_map(Self::calendars)).collect()
    }
}

fn starts_with(text: &str, name: &str) -> bool {
    text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
}

fn starts_with_property(text: &str) -> bool {
    starts_with(text, "X-PERIOD-")
        || PROPERTIES
            .iter()
            .any(|name| starts_with(text, name) && text[name.len()..].starts_with([':', ';']))
}

/// Whether the text starts as a calendar file does.
pub fn is_calendar_file(text: &str) -> bool {
    starts_with(text.trim_start_matches(BYTE_ORDER_MARK).trim_start(), "BEGIN:")
}

/// Properties outside a calendar file, which may also be indented or share a line.
pub(super) fn bare_lines(text: &str) -> Vec<Line> {
    unfolded(text, false).map(|(content, span)| Line::new(&content, span)).collect()
}

fn unfolded(text: &str, is_file: bool) -> impl Iterator<Item = (String, Range<usize>)> {
    let mut lines: Vec<(String, Range<usize>)> = Vec::new();
    let mut previous = '\n';
    for (at, character) in text.char_indices() {
        let is_fold = previous == '\n' && matches!(character, ' ' | '\t');
        let follows_space =
            !is_file && previous.is_whitespace() && starts_with_property(&text[at..]);
        previous = match character {
            '\r' | '\n' => '\n',
            _ if is_fold => ' ',
            _ => {
                match lines.last_mut().filter(|_| previous != '\n' && !follows_space) {
                    Some((line, span)) => {
                        line.push(character);
                        span.end = at + character.len_utf8();
                    }
                    None => lines.push((character.into(), at..at + character.len_utf8())),
                }
                character
            }
        };
    }
    lines.into_iter().filter(|line| !line.0.trim().is_empty())
}
