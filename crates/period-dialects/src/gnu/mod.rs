//! GNU `date -d`: items in any order (see `items`), or `@` and seconds since 1970.

mod items;
mod zones;

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::consumed;
use nom::multi::many1;
use nom::sequence::{delimited, preceded, terminated};
use period_calendar::internal::error;
use period_calendar::{Error, ErrorKind, Grain, Period, Span, Unit, Zone};
use time::UtcOffset;

use crate::clock::{Clock, Now, Shift, day_number, weekday};
use crate::scan::{Number, blame, whole};
use items::{Date, Item, Offset, Time, blanks, item, seconds};

fn items(text: &str, now: Now) -> Result<Vec<(&str, Item)>, Error> {
    let list = terminated(many1(preceded(blanks, consumed(|input| item(input, now)))), blanks);
    whole(text, "a date, time, zone, weekday or relative item of GNU date", list)
}

pub(crate) fn instant(text: &str, now: Now) -> Result<Period, Error> {
    if (blanks, char('@')).parse(text).is_ok() {
        let nanos = whole(
            text,
            "just seconds since 1970 after `@`",
            delimited((blanks, char('@')), seconds, blanks),
        )?;
        return Now { nanos: 0, ..now }.plus(nanos)?.instant(Grain::Second);
    }
    let mut said = Said::default();
    for (source, item) in items(text, now)? {
        said.take(item, source).map_err(|error| blame(error, text, source))?;
    }
    said.resolve(text, now)
}

/// Relative items, or a number of seconds alone.
pub(crate) fn duration(text: &str, now: Now) -> Result<(Span, Grain), Error> {
    let mut shift = Shift::default();
    if let Ok(("", nanos)) = terminated(seconds, blanks).parse(text) {
        shift.add(nanos, Unit::Nanosecond);
        return shift.measured_from(now);
    }
    for (source, item) in items(text, now)? {
        let Item::Relative(count, unit) = item else {
            let message =
                format!("`{source}` is not a relative item, so it cannot be part of a duration");
            return Err(blame(error(ErrorKind::WrongKind, message), text, source));
        };
        shift.add(count, unit);
    }
    shift.measured_from(now)
}

/// The items so far. A date and a time keep their text, for the error if they turn out not to exist.
#[derive(Default)]
struct Said<'a> {
    date: Option<(Date, &'a str)>,
    time: Option<(Time, &'a str)>,
    zone: Option<SaidZone>,
    weekday: Option<(i128, i128)>,
    shift: Shift,
}

#[derive(Clone, Copy)]
enum SaidZone {
    Fixed(Zone),
    Local { is_dst: bool },
}

fn set_once<T>(slot: &mut Option<T>, value: T, what: &str) -> Result<(), Error> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => Err(error(ErrorKind::Contradiction, format!("this is a second {what}"))),
    }
}

impl<'a> Said<'a> {
    fn take(&mut self, item: Item, source: &'a str) -> Result<(), Error> {
        match item {
            Item::Date(date, time) => {
                set_once(&mut self.date, (date, source), "date")?;
                time.map_or(Ok(()), |time| self.take(Item::Time(time), source))
            }
            Item::Time(time) => {
                set_once(&mut self.time, (time, source), "time of day")?;
                time.offset.map_or(Ok(()), |offset| self.take_zone(0, Some(offset)))
            }
            Item::Zone(minutes, offset) => self.take_zone(minutes * 60, offset),
            Item::LocalZone { is_dst } => {
                set_once(&mut self.zone, SaidZone::Local { is_dst }, "time zone")
            }
            Item::Weekday(ordinal, weekday) => {
                set_once(&mut self.weekday, (ordinal, weekday), "weekday")
            }
            Item::Relative(count, unit) => {
                self.shift.add(count, unit);
                Ok(())
            }
            Item::Number(number) => self.take_number(number, source),
        }
    }

    fn take_zone(&mut self, base: i32, correction: Option<Offset>) -> Result<(), Error> {
        let minutes =
            correction.map_or(0, |Offset { sign, number: Number { value, digits }, minutes }| {
                match minutes {
                    None if digits > 2 => sign * (value / 100 * 60 + value % 100),
                    _ => sign * (value * 60 + minutes.unwrap_or(0)),
                }
            });
        let offset = (minutes.abs() <= 24 * 60)
            .then(|| UtcOffset::from_whole_seconds(base + minutes as i32 * 60).ok());
        let offset = offset.flatten().ok_or_else(|| {
            error(ErrorKind::UnknownZone, "an offset from UTC is at most 24 hours")
        })?;
        set_once(&mut self.zone, SaidZone::Fixed(Zone::fixed(offset)), "time zone")
    }

    /// A number alone is the year of a date that lacks one, or else `YYYYMMDD`, `HHMM` or `HH`.
    fn take_number(
        &mut self,
        number @ Number { value, digits }: Number,
        source: &'a str,
    ) -> Result<(), Error> {
        if let Some((Date { year: year @ None, .. }, _)) = &mut self.date
            && self.shift.grain.is_none()
            && (self.time.is_some() || digits > 2)
        {
            *year = Some(number);
            return Ok(());
        }
        let time = |hour, minute| {
            Item::Time(Time {
                clock: Clock { hour, minute, ..Clock::default() },
                ..Time::default()
            })
        };
        let item = match digits {
            ..=2 => time(value, None),
            3 | 4 => time(value / 100, Some(value % 100)),
            _ => {
                let year = Some(Number { value: value / 10_000, digits: digits - 4 });
                Item::Date(Date { year, month: value / 100 % 100, day: value % 100 }, None)
            }
        };
        self.take(item, source)
    }

    fn day(&self, text: &str, now: Now) -> Result<i128, Error> {
        match (self.date, self.weekday) {
            (Some((Date { year, month, day }, source)), _) => {
                let year = year.map_or(now.year(), |year| match (year.value, year.digits) {
                    (year @ 0..69, 2) => year + 2000,
                    (year @ 69.., 2) => year + 1900,
                    (year, _) => year.abs(),
                });
                day_number(year, month, day).map_err(|error| blame(error, text, source))
            }
            (None, Some((ordinal, wanted))) => {
                let ahead = (wanted - weekday(now.day())).rem_euclid(7);
                Ok(now.day() + ahead + 7 * (ordinal - i128::from(ordinal > 0 && ahead != 0)))
            }
            (None, None) => Ok(now.day()),
        }
    }

    fn resolve(&self, text: &str, now: Now) -> Result<Period, Error> {
        let day = self.day(text, now)?;
        let is_from_now = self.date.is_none()
            && self.weekday.is_none()
            && self.time.is_none()
            && self.shift.grain.is_some();
        let (second, nanos, grain) = match self.time {
            Some((Time { clock, nanos, .. }, source)) => (
                clock.second_of_day().map_err(|error| blame(error, text, source))?,
                nanos,
                clock.grain(),
            ),
            None if is_from_now => (now.wall().1, now.stamp().nanos.into(), Grain::Century),
            None => (0, 0, Grain::Day),
        };
        let last_day = self.shift.day_after(day)?;
        let moved = match self.zone {
            None if is_from_now => now.on_day_keeping_dst(last_day)?,
            // GNU date moves the local clock first, and then takes what it shows for a time in the zone.
            Some(SaidZone::Fixed(zone)) if is_from_now => {
                let (day, second) = now.on_day_keeping_dst(last_day)?.wall();
                Now::at_wall(day, second, zone)?.plus(nanos)?
            }
            Some(SaidZone::Fixed(zone)) => Now::at_wall(last_day, second, zone)?.plus(nanos)?,
            Some(SaidZone::Local { is_dst }) => {
                let checked_day = if self.date.is_some() { day } else { now.day() };
                local_time(checked_day, second, now.zone, is_dst)?
                    .on_day_keeping_dst(last_day)?
                    .plus(nanos)?
            }
            None => {
                if self.weekday.is_none()
                    && Now::at_wall(day, second, now.zone)?.wall() != (day, second)
                {
                    let message = format!("the clocks of {} skip this time", now.zone);
                    return Err(error(ErrorKind::InvalidTime, message));
                }
                Now::at_wall(last_day, second, now.zone)?.plus(nanos)?
            }
        };
        Now { zone: now.zone, ..moved.plus(self.shift.nanos)? }.instant(self.shift.finest(grain))
    }
}

/// A wall time that was said to be standard or daylight saving time, which it must then be.
fn local_time(day: i128, second: i128, zone: Zone, is_dst: bool) -> Result<Now, Error> {
    let first = Now::at_wall(day, second, zone)?;
    [Some(first), first.repeated()]
        .into_iter()
        .flatten()
        .find(|at| at.wall() == (day, second) && at.is_dst() == is_dst)
        .ok_or_else(|| {
            let kind = if is_dst { "daylight saving" } else { "standard" };
            error(ErrorKind::Contradiction, format!("{zone} is not on {kind} time then"))
        })
}
