//! A locale's settings, each taken from the nearest file that states it.

use std::collections::HashSet;
use std::str::FromStr;

use time::Weekday;

use super::meaning::{self, Kinds};
use super::reader::Reader;
use super::schema::Text;
use crate::settings::DateOrder;

/// How a language writes numbers, dates and clock times.
pub(crate) struct Customs {
    pub(crate) encoding: Option<String>,
    /// Kinds that may be written as one word, in that order.
    pub(crate) compounds: Vec<(Kinds, Kinds)>,
    pub(crate) decimal_comma: bool,
    pub(crate) units_first: bool,
    pub(crate) ten_adds: bool,
    pub(crate) twenties: bool,
    pub(crate) digit_wise: bool,
    pub(crate) number_after_unit: bool,
    pub(crate) inversion: bool,
    pub(crate) date_order: DateOrder,
    pub(crate) short_date_separators: Kinds,
    pub(crate) numbered_weekdays: bool,
    pub(crate) week_start: Weekday,
    /// The weekend's first day and its length in days.
    pub(crate) weekend: (Weekday, u8),
    pub(crate) dash_minutes: bool,
    pub(crate) fives: bool,
    pub(crate) needs_label: bool,
    pub(crate) last_hour: u8,
}

impl Customs {
    pub(super) fn read(reader: &Reader<'_>) -> Self {
        let flag = |get: fn(&super::schema::File) -> Option<bool>| {
            reader.files.iter().find_map(get).unwrap_or(false)
        };
        let weekdays = "the name of a weekday, such as `monday`";
        let is_comma = |sign: &char| matches!(sign, '.' | ',').then_some(*sign == ',');
        Self {
            encoding: reader.files.iter().find_map(|file| file.text.encoding.clone()),
            compounds: compounds(reader),
            decimal_comma: reader
                .setting(|f| f.numbers.decimal.as_ref(), "`.` or `,`", is_comma)
                .unwrap_or(false),
            units_first: flag(|file| file.numbers.units_first),
            ten_adds: flag(|file| file.numbers.ten_adds),
            twenties: flag(|file| file.numbers.twenties),
            digit_wise: flag(|file| file.numbers.digit_wise),
            number_after_unit: flag(|file| file.numbers.after_unit),
            inversion: flag(|file| file.numbers.inversion),
            date_order: reader
                .setting(
                    |f| f.calendar.date_order.as_ref(),
                    "`dmy`, `mdy` or `ymd`",
                    |text| text.parse().ok(),
                )
                .unwrap_or(DateOrder::DayMonthYear),
            short_date_separators: reader
                .setting(
                    |f| f.calendar.short_date_separators.as_ref(),
                    "some of `/.-`",
                    |text| separators(text),
                )
                .unwrap_or(meaning::any![Slash, Dot, Dash]),
            numbered_weekdays: flag(|file| file.calendar.numbered_weekdays),
            week_start: reader
                .setting(|f| f.calendar.week_start.as_ref(), weekdays, |name| weekday(name))
                .unwrap_or(Weekday::Monday),
            weekend: reader
                .setting(
                    |f| f.calendar.weekend.as_ref(),
                    "one to three weekdays in a row",
                    |days| weekend(days),
                )
                .unwrap_or((Weekday::Saturday, 2)),
            dash_minutes: flag(|file| file.clock.dash_minutes),
            fives: flag(|file| file.clock.fives),
            needs_label: flag(|file| file.clock.needs_label),
            last_hour: reader
                .setting(
                    |f| f.clock.last_hour.as_ref(),
                    "an hour from 23 to 47",
                    |&h| (23..48).contains(&h).then_some(h),
                )
                .unwrap_or(23),
        }
    }
}

fn compounds(reader: &Reader<'_>) -> Vec<(Kinds, Kinds)> {
    let pair = |text: &String| {
        let (left, right) = text.split_once(' ')?;
        meaning::class(left).zip(meaning::class(right))
    };
    let stated = reader
        .files
        .iter()
        .enumerate()
        .flat_map(|(at, file)| file.text.compounds.iter().map(move |c| (at, c)));
    let mut seen = HashSet::new();
    stated
        .filter(|(_, text)| seen.insert(text.get_ref()))
        .filter_map(|(at, text)| {
            reader.convert(at, text, "two classes, such as `weekdays day_parts`", pair)
        })
        .collect()
}

fn separators(text: &str) -> Option<Kinds> {
    text.chars().try_fold(Kinds::NONE, |all, sign| match sign {
        '/' => Some(all.union(meaning::any![Slash])),
        '.' => Some(all.union(meaning::any![Dot])),
        '-' => Some(all.union(meaning::any![Dash])),
        _ => None,
    })
}

fn weekday(name: &str) -> Option<Weekday> {
    let (first, rest) = name.split_at_checked(1)?;
    Weekday::from_str(&(first.to_uppercase() + rest)).ok()
}

fn weekend(names: &[Text]) -> Option<(Weekday, u8)> {
    let days = names.iter().map(|name| weekday(name.get_ref())).collect::<Option<Vec<_>>>()?;
    let in_a_row = days.len() <= 3 && days.windows(2).all(|pair| pair[0].next() == pair[1]);
    days.first().filter(|_| in_a_row).map(|&first| (first, days.len() as u8))
}
