//! CLDR's date and time patterns, such as `d 'de' MMMM y`.

use serde_json::Value;

use super::data::{Language, WEEKDAYS, text, tidy};

#[derive(Debug, PartialEq)]
pub(super) enum Piece {
    /// A pattern letter, and how often it is repeated.
    Field(char, usize),
    Literal(String),
}

pub(super) fn pieces(pattern: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut is_quoted = false;
    let mut chars = pattern.chars().peekable();
    while let Some(c) = chars.next() {
        if c == '\'' && chars.next_if_eq(&'\'').is_none() {
            is_quoted = !is_quoted;
            continue;
        }
        match (pieces.last_mut(), c.is_ascii_alphabetic() && !is_quoted) {
            (Some(Piece::Field(letter, count)), true) if *letter == c => *count += 1,
            (_, true) => pieces.push(Piece::Field(c, 1)),
            (Some(Piece::Literal(text)), false) => text.push(c),
            (_, false) => pieces.push(Piece::Literal(c.into())),
        }
    }
    pieces
}

/// `dmy`, `mdy` or `ymd`: the order of a calendar's short dates.
pub(super) fn date_order(calendar: &Value) -> &'static str {
    let pieces = pieces(text(&calendar["dateFormats"]["short"]));
    let place = |wanted| {
        pieces
            .iter()
            .position(|piece| matches!(piece, Piece::Field(letter, _) if *letter == wanted))
    };
    match (place('y') < place('M'), place('M') < place('d')) {
        (true, true) => "ymd",
        (false, true) => "mdy",
        (_, false) => "dmy",
    }
}

/// A date and time to write.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) year: u32,
    pub(super) month: u32,
    pub(super) day: u32,
    /// From Monday, which is 0.
    pub(super) weekday: usize,
    pub(super) hour: u32,
    pub(super) minute: u32,
    pub(super) second: u32,
}

/// What a pattern produces, or `None` if it needs something that the language has no word for.
pub(super) fn format(language: &Language<'_>, pattern: &str, at: Sample) -> Option<String> {
    let calendar = &language.data.calendar;
    let mut written = String::new();
    for piece in pieces(pattern) {
        written += &match piece {
            Piece::Literal(text) => text,
            Piece::Field(letter, count) => {
                let context = if matches!(letter, 'L' | 'c') { "stand-alone" } else { "format" };
                let width = if count >= 4 { "wide" } else { "abbreviated" };
                match letter {
                    'y' => language.number(if count == 2 { at.year % 100 } else { at.year }, count),
                    'M' | 'L' if count <= 2 => language.number(at.month, count),
                    'M' | 'L' => language.own(|data| {
                        &data.calendar["months"][context][width][at.month.to_string()]
                    })?,
                    'E' | 'c' => language.own(|data| {
                        &data.calendar["days"][context][width][&WEEKDAYS[at.weekday][..3]]
                    })?,
                    'd' => language.number(at.day, count),
                    'H' => language.number(at.hour, count),
                    'h' => language.number((at.hour + 11) % 12 + 1, count),
                    'K' => language.number(at.hour % 12, count),
                    'm' => language.number(at.minute, count),
                    's' => language.number(at.second, count),
                    'a' => text(
                        &calendar["dayPeriods"][context][width]
                            [if at.hour < 12 { "am" } else { "pm" }],
                    )
                    .to_owned(),
                    'G' => text(&calendar["eras"]["eraAbbr"]["1"]).to_owned(),
                    _ => return None,
                }
            }
        };
    }
    Some(tidy(&written))
}

#[cfg(test)]
mod tests {
    use super::Piece::{Field, Literal};
    use super::*;

    #[test]
    fn quotes_make_letters_literal() {
        let expected = [Field('d', 1), Literal(" d'a ".into()), Field('M', 4), Field('y', 1)];
        assert_eq!(pieces("d 'd''a' MMMMy"), expected);
    }
}
