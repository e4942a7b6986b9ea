//! The things that a locale names and dates itself: day parts, seasons, holidays and the working week.

use std::collections::{BTreeMap, HashSet};

use period_calendar::{BusinessTime, HolidayRule};
use time::macros::format_description;
use time::{Date, Month, Time};

use super::customs::Customs;
use super::meaning::{Kind, Sense, minute_of_day};
use super::reader::Reader;
use super::schema::{File, Text};

/// A part of the day, in minutes after midnight. `to` is over a day when the part crosses midnight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DayPart {
    pub(crate) from: u16,
    pub(crate) to: u16,
    /// The first of the twelve hours that an hour said with this part falls in.
    pub(crate) hours_from: u8,
    /// Hours after midnight belong to the day named, not to the one after it.
    pub(crate) same_day: bool,
}

/// A season's first day and the day after its last, as month and day.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Season {
    pub(crate) from: (u8, u8),
    pub(crate) to: (u8, u8),
}

pub(crate) struct Holiday {
    pub(crate) name: String,
    pub(crate) rule: Option<HolidayRule>,
    /// Dates that no rule gives; they win over the rule in their years.
    pub(crate) dates: Vec<Date>,
    pub(crate) days: u8,
}

impl Holiday {
    pub(crate) fn date_in(&self, year: i32) -> Option<Date> {
        self.dates
            .iter()
            .copied()
            .find(|date| date.year() == year)
            .or_else(|| self.rule.as_ref()?.date_in(year))
    }
}

#[derive(Default)]
pub(crate) struct Almanac {
    pub(crate) day_parts: Vec<DayPart>,
    pub(crate) seasons: Vec<Season>,
    pub(crate) holidays: Vec<Holiday>,
    pub(crate) business: BusinessTime,
    /// The name of each of the above, and the meaning that it stands for.
    pub(super) names: Vec<(String, Sense)>,
}

impl Almanac {
    pub(super) fn read(reader: &Reader<'_>, customs: &Customs) -> Self {
        let mut names = Vec::new();
        let day_parts =
            table(reader, &mut names, Kind::DayPart, |f| &f.day_parts, "`from` and `to`", day_part);
        let seasons =
            table(reader, &mut names, Kind::Season, |f| &f.seasons, "`from` and `to`", season);
        let holidays =
            table(reader, &mut names, Kind::Holiday, |f| &f.holidays, "`on` or `dates`", holiday);
        let business = business(reader, customs, &holidays);
        Self { day_parts, seasons, holidays, business, names }
    }
}

fn table<'a, Row: 'a, Value>(
    reader: &Reader<'a>,
    names: &mut Vec<(String, Sense)>,
    kind: Kind,
    rows: impl Fn(&'a File) -> &'a BTreeMap<Text, Row>,
    needs: &str,
    read: impl Fn(&Reader<'a>, &str) -> Option<Value>,
) -> Vec<Value> {
    const MAX_ROWS: usize = 1000;
    let mut stated = BTreeMap::new();
    for (file, table) in reader.files.iter().map(rows).enumerate() {
        table.keys().for_each(|name| {
            _ = stated.entry(name.get_ref().as_str()).or_insert((file, name.span().start))
        });
    }
    let mut values = Vec::new();
    for (name, (file, offset)) in stated {
        if values.len() == MAX_ROWS {
            reader.report(file, offset, format!("the table is over the limit of {MAX_ROWS} rows"));
            break;
        }
        match read(reader, name) {
            Some(value) => {
                names.push((name.to_owned(), Sense::new(kind, values.len() as i32)));
                values.push(value);
            }
            None => reader.report(file, offset, format!("`{name}` needs a valid {needs}")),
        }
    }
    values
}

const CLOCK: &str = "a time such as `18:00`";

fn day_part(reader: &Reader<'_>, name: &str) -> Option<DayPart> {
    let from = reader.setting(
        |f| f.day_parts.get(name)?.from.as_ref(),
        CLOCK,
        |text| minute_of_day(text),
    )? % (24 * 60);
    let to = reader.setting(
        |f| f.day_parts.get(name)?.to.as_ref(),
        CLOCK,
        |text| minute_of_day(text),
    )?;
    let to = if to > from { to } else { to + 24 * 60 };
    let centred = ((from + to) / 120).saturating_sub(6).min(23) as u8;
    let hour = |&hour: &u8| (hour < 24).then_some(hour);
    let hours_from = reader.setting(
        |f| f.day_parts.get(name)?.hours_from.as_ref(),
        "an hour from 0 to 23",
        hour,
    );
    let same_day =
        reader.nearest(|f| f.day_parts.get(name)?.same_day).is_some_and(|(_, same)| same);
    Some(DayPart { from, to, hours_from: hours_from.unwrap_or(centred), same_day })
}

fn season(reader: &Reader<'_>, name: &str) -> Option<Season> {
    let expected = "a month and day such as `03-01`";
    let month_and_day = |text: &String| {
        let (month, day) = text.split_once('-')?;
        let (month, day) = (month.parse().ok()?, day.parse().ok()?);
        Date::from_calendar_date(2001, Month::try_from(month).ok()?, day).ok().map(|_| (month, day))
    };
    Some(Season {
        from: reader.setting(|f| f.seasons.get(name)?.from.as_ref(), expected, month_and_day)?,
        to: reader.setting(|f| f.seasons.get(name)?.to.as_ref(), expected, month_and_day)?,
    })
}

fn holiday(reader: &Reader<'_>, name: &str) -> Option<Holiday> {
    let (file, row) = reader
        .nearest(|f| f.holidays.get(name).filter(|row| row.on.is_some() || row.dates.is_some()))?;
    let rule = row.on.as_ref().map(|text| {
        text.get_ref()
            .parse::<HolidayRule>()
            .map_err(|error| reader.report(file, text.span().start, error.to_string()))
    });
    let date = |text: &String| Date::parse(text, format_description!("[year]-[month]-[day]")).ok();
    let dates = row
        .dates
        .iter()
        .flatten()
        .filter_map(|text| reader.convert(file, text, "a date such as `2025-01-29`", date));
    let days = reader.nearest(|f| f.holidays.get(name)?.days).map_or(1, |(_, days)| days.get());
    Some(Holiday {
        name: name.to_owned(),
        rule: rule.transpose().ok()?,
        dates: dates.collect(),
        days,
    })
}

fn business(reader: &Reader<'_>, customs: &Customs, holidays: &[Holiday]) -> BusinessTime {
    let (first, length) = customs.weekend;
    let week = BusinessTime::default()
        .with_weekdays((length..7).map(|n| first.nth_next(n)))
        .unwrap_or_default();
    let time = |text: &Text| {
        minute_of_day(text.get_ref()).map(|m| Time::MIDNIGHT + time::Duration::minutes(m.into()))
    };
    let with_hours =
        |[opens, closes]: &[Text; 2]| week.clone().with_hours(time(opens)?, time(closes)?).ok();
    let hours = reader.setting(
        |f| f.calendar.business_hours.as_ref(),
        "an opening and a later closing time",
        with_hours,
    );
    let business = hours.unwrap_or(week);
    let Some((file, names)) = reader.nearest(|f| f.calendar.business_holidays.as_ref()) else {
        return business;
    };
    let named = |name: &String| holidays.iter().find(|holiday| holiday.name == *name);
    let mut seen = HashSet::new();
    let days_off: Vec<_> = names
        .iter()
        .filter(|name| seen.insert(name.get_ref()) && !reader.is_full())
        .filter_map(|n| reader.convert(file, n, "a name from [holidays]", named))
        .collect();
    business
        .with_holiday_rules(days_off.iter().filter_map(|holiday| holiday.rule.clone()))
        .with_holidays(days_off.iter().flat_map(|holiday| holiday.dates.iter().copied()))
}
