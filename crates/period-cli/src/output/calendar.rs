//! Month grids with marked days.

use std::collections::BTreeMap;
use std::io::{self, Write};

use period_parse::{Language, Period, Style};
use time::{Date, OffsetDateTime, Weekday};
use unicode_width::UnicodeWidthStr;

use super::human::last_day;
use super::terminal::{has_color, safe};

/// The width of a day with its brackets.
const CELL: usize = 4;

/// Draws the months in which the periods lie. They come in order.
pub(crate) fn draw(
    out: &mut impl Write,
    periods: impl Iterator<Item = Period>,
    language: &Language,
    week_start: Weekday,
) -> io::Result<()> {
    let names = period_parse::internal::loaded(language).and_then(|loaded| loaded.output()).ok();
    let weekday_names = (0..7).map(|count| week_start.nth_next(count)).map(|weekday| {
        let own = names.and_then(|names| names.weekday_name(weekday, Style::Short));
        own.map_or(format!("{:.3}", weekday.to_string()), |name| {
            safe(name.trim_end_matches('.')).into_owned()
        })
    });
    let weekday_names: Vec<_> = weekday_names.collect();
    let cell = weekday_names.iter().map(|name| name.width() + 1).fold(CELL, usize::max);
    let header: String = weekday_names
        .iter()
        .map(|name| format!("{}{name} ", " ".repeat(cell - 1 - name.width())))
        .collect();
    let (mark, unmark) = if has_color(&io::stdout()) { ("\x1b[1;7m", "\x1b[0m") } else { ("", "") };

    for (index, (first, marked)) in marked_days(periods).into_iter().enumerate() {
        let month = names
            .and_then(|names| names.month_name(first.month()))
            .map_or(first.month().to_string(), Into::into);
        writeln!(out, "{}{} {}", if index == 0 { "" } else { "\n" }, safe(&month), first.year())?;
        writeln!(out, "{}", header.trim_end())?;
        let blanks = (7 + first.weekday().number_days_from_monday()
            - week_start.number_days_from_monday())
            % 7;
        let days = (1..=first.month().length(first.year())).map(|day| match marked >> day & 1 {
            1 => format!("{}{mark}[{day:2}]{unmark}", " ".repeat(cell - CELL)),
            _ => format!("{day:width$} ", width = cell - 1),
        });
        let cells: Vec<_> =
            std::iter::repeat_n(" ".repeat(cell), blanks.into()).chain(days).collect();
        for week in cells.chunks(7) {
            writeln!(out, "{}", week.concat().trim_end())?;
        }
    }
    Ok(())
}

/// Enough of the periods that start before `until` to mark all their days.
///
/// After `patience` periods in a row that reach no new day, `coming` gives those that have not ended by the next one.
pub(crate) fn thinned<I: Iterator<Item = Period>>(
    mut periods: I,
    until: OffsetDateTime,
    patience: usize,
    coming: impl Fn(OffsetDateTime) -> I,
) -> impl Iterator<Item = Period> {
    let (mut reached, mut idle, mut sought) = (None, 0, None);
    std::iter::from_fn(move || {
        let period = periods.next()?;
        let day = last_day(&period).max(period.local_start().map(OffsetDateTime::date));
        idle = if day > reached { 0 } else { idle + 1 };
        reached = reached.max(day);
        if idle >= patience {
            let next_day = reached.and_then(Date::next_day);
            let midnight = next_day.and_then(|day| period.zone().resolve(day.midnight()).ok());
            let target = midnight.map_or(until, |midnight| midnight.min(until));
            if Some(target) > sought.max(period.start()) {
                (periods, sought) = (coming(target), Some(target));
            }
        }
        Some(period)
    })
}

/// For the first day of each month, a bit for each day that a period touches.
fn marked_days(periods: impl Iterator<Item = Period>) -> BTreeMap<Date, u32> {
    let mut months = BTreeMap::new();
    let mut latest = Date::MIN;
    for period in periods {
        let Some(first) = period.local_start().map(|start| start.date()).or(last_day(&period))
        else {
            continue;
        };
        let last = last_day(&period).map_or(first, |last| last.max(first));
        for day in std::iter::successors(Some(first.max(latest)), |day| day.next_day())
            .take_while(|day| *day <= last)
        {
            *months.entry(day.replace_day(1).unwrap_or(day)).or_default() |= 1 << day.day();
            latest = day;
        }
    }
    months
}
