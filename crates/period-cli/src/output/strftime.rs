//! The fields, flags and widths of strftime, as GNU date has them in the C locale.

use std::str::FromStr;

use period_calendar::internal::designation;
use period_parse::Zone;
use time::OffsetDateTime;

const FIELDS: &str = "%aAbBcCdDeFgGhHIjklmMnNpPqrRsStTuUVwWxXyYzZ";
/// The fields that take `E` and `O`, which ask for a locale's other calendar and digits. The C locale has none.
const ERA_FIELDS: &str = "cCnpPqrRstTuxXyYzZ";
const OTHER_DIGIT_FIELDS: &str = "bBCdegGhHIjklmMnNpPrRsStTuUVwWyzZ";
const MAX_WIDTH: usize = 1_024;

#[derive(Clone, Debug)]
pub(crate) struct Strftime(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Text(String),
    Field(Field),
}

/// `%`, flags, a width, colons and a letter.
#[derive(Clone, Copy, Debug, Default)]
struct Field {
    letter: char,
    padding: Option<Padding>,
    width: Option<usize>,
    is_upper_case: bool,
    is_other_case: bool,
    colons: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Padding {
    Without,
    Spaces,
    Zeros,
    /// Zeros, and a plus before a year that is wider than usual.
    Signed,
}

impl FromStr for Strftime {
    type Err = String;

    fn from_str(mut format: &str) -> Result<Self, String> {
        let mut pieces = Vec::new();
        while let Some((text, rest)) = format.split_once('%') {
            pieces.push(Piece::Text(text.to_owned()));
            let (field, rest) = Field::read(rest)?;
            pieces.push(Piece::Field(field));
            format = rest;
        }
        pieces.push(Piece::Text(format.to_owned()));
        Ok(Self(pieces))
    }
}

impl Strftime {
    pub(crate) fn write(&self, at: OffsetDateTime, zone: Zone) -> String {
        let mut written = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Text(text) => written += text,
                Piece::Field(field) => written += &field.write(at, zone),
            }
        }
        written
    }
}

fn split_run(text: &str, is_in_run: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !is_in_run(character)).unwrap_or(text.len()))
}

impl Field {
    /// Reads what follows a `%`.
    fn read(text: &str) -> Result<(Self, &str), String> {
        let (flags, rest) = split_run(text, |flag| "-_0+^#".contains(flag));
        let (width, rest) = split_run(rest, |digit| digit.is_ascii_digit());
        let (modifier, rest) = split_run(rest, |modifier| "EO".contains(modifier));
        let (colons, rest) = split_run(rest, |colon| colon == ':');
        let mut characters = rest.chars();
        let letter = characters.next();
        let said = &text[..text.len() - characters.as_str().len()];
        let known = match modifier {
            "" => FIELDS,
            "E" => ERA_FIELDS,
            "O" => OTHER_DIGIT_FIELDS,
            _ => "",
        };
        let letter = letter
            .filter(|letter| known.contains(*letter))
            .filter(|letter| colons.len() <= if *letter == 'z' { 3 } else { 0 })
            .ok_or_else(|| format!("`%{said}` is not a strftime field; a percent sign is `%%`"))?;
        let width = match width.parse() {
            Ok(width @ ..=MAX_WIDTH) => Some(width),
            _ if width.is_empty() => None,
            _ => return Err(format!("`%{said}` is wider than {MAX_WIDTH} characters")),
        };
        let padding = flags.chars().rev().find_map(|flag| match flag {
            '-' => Some(Padding::Without),
            '_' => Some(Padding::Spaces),
            '0' => Some(Padding::Zeros),
            '+' => Some(Padding::Signed),
            _ => None,
        });
        let (is_upper_case, is_other_case) = (flags.contains('^'), flags.contains('#'));
        let field =
            Self { letter, padding, width, is_upper_case, is_other_case, colons: colons.len() };
        Ok((field, characters.as_str()))
    }

    fn write(self, at: OffsetDateTime, zone: Zone) -> String {
        let with = |letter, padding, width| {
            Self { letter, padding, width, ..Self::default() }.write(at, zone)
        };
        // A letter is a plain field, and anything else stands for itself.
        let joined = |pattern: &str| -> String {
            let plain = |part: char| match part {
                'A'..='Z' | 'a'..='z' => with(part, None, None),
                _ => part.into(),
            };
            pattern.chars().map(plain).collect()
        };
        let hour_of_half = (at.hour() + 11) % 12 + 1;
        let half = if at.hour() < 12 { "AM" } else { "PM" };
        let zone_name = || designation(zone, at.unix_timestamp()).map(|(name, _)| name);
        match self.letter {
            '%' => self.text("%"),
            'a' => self.name(&at.weekday().to_string()[..3]),
            'A' => self.name(&at.weekday().to_string()),
            'b' | 'h' => self.name(&at.month().to_string()[..3]),
            'B' => self.name(&at.month().to_string()),
            'c' => self.text(&(joined("a b e H:M:S ") + &at.year().to_string())),
            'C' => self.year(at.year() < 0, at.year() / 100, 2),
            'd' => self.number(at.day(), 2),
            'D' => self.text(&(joined("m/d/") + &with('y', self.padding, None))),
            'e' => self.or_spaces().number(at.day(), 2),
            'F' => {
                let is_plain = self.padding.is_none() && self.width.is_none();
                let width = (!is_plain).then(|| self.width.unwrap_or(0).saturating_sub(6));
                self.text(&(with('Y', self.padding, width) + &joined("-m-d")))
            }
            'g' => self.year(false, at.to_iso_week_date().0 % 100, 2),
            'G' => self.full_year(at.to_iso_week_date().0),
            'H' => self.number(at.hour(), 2),
            'I' => self.number(hour_of_half, 2),
            'j' => self.number(at.ordinal(), 3),
            'k' => self.or_spaces().number(at.hour(), 2),
            'l' => self.or_spaces().number(hour_of_half, 2),
            'm' => self.number(u8::from(at.month()), 2),
            'M' => self.number(at.minute(), 2),
            'n' => self.text("\n"),
            'N' => self.fraction(at.nanosecond()),
            'p' => self.capitals(half),
            'P' => self.pad(&half.to_ascii_lowercase()),
            'q' => self.number(u8::from(at.month()).div_ceil(3), 1),
            'r' => self.text(&joined("I:M:S p")),
            'R' => self.text(&joined("H:M")),
            's' => self.number(at.unix_timestamp(), 1),
            'S' => self.number(at.second(), 2),
            't' => self.text("\t"),
            'T' | 'X' => self.text(&joined("H:M:S")),
            'u' => self.number(at.weekday().number_from_monday(), 1),
            'U' => self.number(at.sunday_based_week(), 2),
            'V' => self.number(at.iso_week(), 2),
            'w' => self.number(at.weekday().number_days_from_sunday(), 1),
            'W' => self.number(at.monday_based_week(), 2),
            'x' => self.text(&joined("m/d/y")),
            'y' => self.year(false, at.year() % 100, 2),
            'Y' => self.full_year(at.year()),
            // The database's `-00` says that a place had no local time.
            'z' => self.offset(at.offset().whole_seconds(), zone_name() == Some("-00")),
            'Z' => self.capitals(&zone_name().map_or_else(|| zone.to_string(), str::to_owned)),
            letter => unreachable!("`read` takes no field {letter}"),
        }
    }

    fn or_spaces(self) -> Self {
        Self { padding: self.padding.or(Some(Padding::Spaces)), ..self }
    }

    fn pad(self, text: &str) -> String {
        let width = self.width.unwrap_or(0);
        match self.padding {
            Some(Padding::Without) => text.to_owned(),
            Some(Padding::Zeros | Padding::Signed) => format!("{text:0>width$}"),
            Some(Padding::Spaces) | None => format!("{text:>width$}"),
        }
    }

    fn text(self, text: &str) -> String {
        if self.is_upper_case { self.pad(&text.to_ascii_uppercase()) } else { self.pad(text) }
    }

    /// Text whose other case is the upper one.
    fn name(self, name: &str) -> String {
        Self { is_upper_case: self.is_upper_case || self.is_other_case, ..self }.text(name)
    }

    /// Text whose other case is the lower one.
    fn capitals(self, text: &str) -> String {
        if self.is_other_case { self.pad(&text.to_ascii_lowercase()) } else { self.text(text) }
    }

    /// The sign counts towards the width, and stands after spaces but before zeros.
    fn signed(self, sign: &str, digits: &str, usual_width: usize) -> String {
        let width = self.width.unwrap_or(usual_width);
        match self.padding {
            Some(Padding::Without) => format!("{sign}{digits}"),
            Some(Padding::Spaces) => format!("{:>width$}", format!("{sign}{digits}")),
            _ => format!("{sign}{digits:0>0$}", width.saturating_sub(sign.len())),
        }
    }

    fn number(self, value: impl Into<i64>, usual_width: usize) -> String {
        let value = value.into();
        let sign = if value < 0 { "-" } else { "" };
        self.signed(sign, &value.unsigned_abs().to_string(), usual_width)
    }

    fn year(self, is_negative: bool, value: i32, usual_width: usize) -> String {
        let has_plus = self.padding == Some(Padding::Signed) && self.width > Some(usual_width);
        let sign = if has_plus { "+" } else { "" };
        self.signed(if is_negative { "-" } else { sign }, &value.abs().to_string(), usual_width)
    }

    /// Unlike GNU date, keeps four digits after a minus, so that `%F` is ISO 8601 and reads back.
    fn full_year(self, year: i32) -> String {
        self.year(year < 0, year, 4 + usize::from(year < 0))
    }

    /// The width is the number of digits, and the padding takes the place of the zeros at the end.
    fn fraction(self, nanoseconds: u32) -> String {
        let all = format!("{nanoseconds:09}");
        let width = self.width.unwrap_or(all.len());
        let kept = &all[..width.min(all.len())];
        let digits = &kept[..kept.trim_end_matches('0').len().max(1)];
        match self.padding {
            Some(Padding::Without) if self.width.is_some() => digits.to_owned(),
            Some(Padding::Spaces) => format!("{digits:<width$}"),
            _ => format!("{digits:0<width$}"),
        }
    }

    fn offset(self, offset: i32, is_unknown: bool) -> String {
        let sign = if offset < 0 || is_unknown { "-" } else { "+" };
        let size = offset.abs();
        let (hours, minutes, seconds) = (size / 3_600, size / 60 % 60, size % 60);
        let (digits, usual_width) = match (self.colons, minutes, seconds) {
            (0, ..) => ((hours * 100 + minutes).to_string(), 5),
            (3, 0, 0) => (hours.to_string(), 3),
            (1, ..) | (3, _, 0) => (format!("{hours}:{minutes:02}"), 6),
            _ => (format!("{hours}:{minutes:02}:{seconds:02}"), 9),
        };
        self.signed(sign, &digits, usual_width)
    }
}
