//! Rules that find a holiday's date in any year.

use std::fmt;
use std::str::FromStr;

use time::{Date, Month, Weekday};

use crate::internal::{error, offset_at};
use crate::{Error, ErrorKind, Zone};

mod calendars;
mod sun;

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const MAX_OFFSET: u16 = 366;

/// How to find a holiday in any year.
///
/// | notation | meaning |
/// |---|---|
/// | `12-25` | a month and a day |
/// | `2025-12-26` | one date only |
/// | `4 thursday of 11`, `-1 monday of 5` | the nth weekday of a month; negative counts from its end |
/// | `wednesday before 11-23`, `sunday after 09-30` | the nearest such weekday, never the date itself |
/// | `easter`, `orthodox_easter` | Easter Sunday |
/// | `hebrew 7-10` | a Hebrew month and day; Nisan is 1, and 12 is the Adar just before it |
/// | `islamic 10-1` | a month and day of the tabular Islamic calendar; sightings can differ by a day or two |
/// | `march_equinox`, `june_solstice`, `september_equinox`, `december_solstice` | its day in UTC, or with ` in Asia/Tokyo` in that zone; years 1000 to 3000 |
///
/// Each may be followed by ` + N` or ` - N` days.
///
/// ```
/// use period_calendar::HolidayRule;
/// use time::macros::date;
///
/// let whit_monday: HolidayRule = "easter + 50".parse()?;
/// assert_eq!(whit_monday.date_in(2025), Some(date!(2025-06-09)));
/// # Ok::<(), period_calendar::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HolidayRule {
    anchor: Anchor,
    offset: i16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Anchor {
    Once(Date),
    Fixed(Month, u8),
    Nth(i8, Weekday, Month),
    Before(Weekday, Month, u8),
    After(Weekday, Month, u8),
    Easter,
    OrthodoxEaster,
    Hebrew(u8, u8),
    Islamic(u8, u8),
    Sun(usize, Zone),
}

impl HolidayRule {
    /// The holiday's first date in `year`, if it has one.
    pub fn date_in(&self, year: i32) -> Option<Date> {
        self.dates_in(year).next()
    }

    /// Whether the holiday falls on `date`.
    pub fn falls_on(&self, date: Date) -> bool {
        self.dates_in(date.year()).any(|found| found == date)
    }

    /// The holiday's dates in `year`, in order. A lunar holiday can fall twice in one year.
    pub fn dates_in(&self, year: i32) -> impl Iterator<Item = Date> + use<> {
        let Self { anchor, offset } = *self;
        // An offset, or a calendar's drift, can carry a holiday across New Year.
        let year = year.clamp(-20_000, 20_000);
        let own_year = match anchor {
            Anchor::Hebrew(..) => year + 3760,
            Anchor::Islamic(..) => ((year - 622) * 10_307).div_euclid(10_000) + 1,
            _ => year,
        };
        let reach = match anchor {
            Anchor::Hebrew(..) | Anchor::Islamic(..) => 3,
            Anchor::Once(_) => 0,
            Anchor::Fixed(..) | Anchor::Nth(..) | Anchor::Easter if offset == 0 => 0,
            _ => 2,
        };
        (own_year - reach..=own_year + reach)
            .filter_map(move |own_year| anchor.julian_day(own_year))
            .filter_map(move |day| Date::from_julian_day(day + i32::from(offset)).ok())
            .filter(move |date| date.year() == year)
    }
}

impl Anchor {
    /// `year` counts in the anchor's own calendar.
    fn julian_day(self, year: i32) -> Option<i32> {
        let date = |month, day| Date::from_calendar_date(year, month, day).ok();
        let gap = |from: Weekday, to: Weekday| {
            (i32::from(to.number_days_from_monday()) - i32::from(from.number_days_from_monday()))
                .rem_euclid(7)
        };
        Some(match self {
            Self::Once(date) => date.to_julian_day(),
            Self::Fixed(month, day) => date(month, day)?.to_julian_day(),
            Self::Nth(nth, weekday, month) => {
                let (first, length) = (date(month, 1)?, i32::from(month.length(year)));
                let earliest = gap(first.weekday(), weekday);
                let index = if nth > 0 {
                    i32::from(nth) - 1
                } else {
                    (length - earliest + 6) / 7 + i32::from(nth)
                };
                let day = earliest + 7 * index;
                (0..length).contains(&day).then(|| first.to_julian_day() + day)?
            }
            Self::Before(weekday, month, day) => {
                let date = date(month, day)?;
                date.to_julian_day() - 7 + gap(date.weekday(), weekday)
            }
            Self::After(weekday, month, day) => {
                let date = date(month, day)?;
                date.to_julian_day() + 7 - gap(weekday, date.weekday())
            }
            Self::Easter => {
                date(Month::March, 22)?.to_julian_day() + calendars::easter_after_march_22(year)
            }
            Self::OrthodoxEaster => calendars::orthodox_easter(year),
            Self::Hebrew(month, day) => calendars::hebrew(year, month, day)?,
            Self::Islamic(month, day) => calendars::islamic(year, month, day)?,
            Self::Sun(event, zone) => {
                let unix = sun::instant(event, year)?;
                (unix + i64::from(offset_at(zone, unix))).div_euclid(86_400) as i32 + 2_440_588
            }
        })
    }

    fn read(words: &[&str]) -> Option<Self> {
        let weekday = |word: &str| {
            let index = WEEKDAYS.iter().position(|name| name.eq_ignore_ascii_case(word))?;
            Some(Weekday::Monday.nth_next(index as u8))
        };
        let pair = |word: &str| {
            let (month, day) = word.split_once('-')?;
            Some((month.parse::<u8>().ok()?, day.parse::<u8>().ok()?))
        };
        let lunar = |word| {
            pair(word).filter(|(month, day)| (1..=12).contains(month) && (1..=30).contains(day))
        };
        let month_day = |word| {
            let (month, day) = pair(word)?;
            let month = Month::try_from(month).ok()?;
            (1..=month.length(2000)).contains(&day).then_some((month, day))
        };
        let sun = |word: &str| sun::NAMES.iter().position(|name| *name == word);
        match *words {
            [name] if sun(name).is_some() => Some(Self::Sun(sun(name)?, Zone::UTC)),
            [name, "in", zone] => Some(Self::Sun(sun(name)?, Zone::named(zone).ok()?)),
            ["easter"] => Some(Self::Easter),
            ["orthodox_easter"] => Some(Self::OrthodoxEaster),
            ["hebrew", date] => lunar(date).map(|(month, day)| Self::Hebrew(month, day)),
            ["islamic", date] => lunar(date).map(|(month, day)| Self::Islamic(month, day)),
            [date] if date.len() > 5 => {
                let (year, rest) = date.split_at_checked(date.len() - 6)?;
                let (month, day) = month_day(rest.strip_prefix('-')?)?;
                Date::from_calendar_date(year.parse().ok()?, month, day).ok().map(Self::Once)
            }
            [date] => month_day(date).map(|(month, day)| Self::Fixed(month, day)),
            [nth, name, "of", month] => {
                let nth =
                    nth.parse::<i8>().ok().filter(|nth| (1..=5).contains(&nth.unsigned_abs()))?;
                Some(Self::Nth(
                    nth,
                    weekday(name)?,
                    Month::try_from(month.parse::<u8>().ok()?).ok()?,
                ))
            }
            [name, side @ ("before" | "after"), date] => {
                let (month, day) = month_day(date)?;
                Some(if side == "before" { Self::Before } else { Self::After }(
                    weekday(name)?,
                    month,
                    day,
                ))
            }
            _ => None,
        }
    }
}

impl From<Date> for HolidayRule {
    /// A holiday that happens once.
    fn from(date: Date) -> Self {
        Self { anchor: Anchor::Once(date), offset: 0 }
    }
}

impl FromStr for HolidayRule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (anchor, offset) = match words.as_slice() {
            [anchor @ .., sign @ ("+" | "-"), days] => {
                let Some(days) = days.parse::<u16>().ok().filter(|days| *days <= MAX_OFFSET) else {
                    let message =
                        format!("a holiday's offset is 0 to {MAX_OFFSET} days, not `{days}`");
                    return Err(error(ErrorKind::InvalidRule, message));
                };
                (anchor, if *sign == "-" { -(days as i16) } else { days as i16 })
            }
            anchor => (anchor, 0),
        };
        Anchor::read(anchor).map(|anchor| Self { anchor, offset }).ok_or_else(|| {
            let forms = "`12-25`, `4 thursday of 11`, `-1 monday of 5`, `sunday after 09-30` or `easter + 1`";
            error(ErrorKind::InvalidRule, format!("`{text}` is not a holiday rule such as {forms}"))
        })
    }
}

impl fmt::Display for HolidayRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |weekday: Weekday| WEEKDAYS[usize::from(weekday.number_days_from_monday())];
        match self.anchor {
            Anchor::Once(date) => write!(f, "{date}"),
            Anchor::Fixed(month, day) => write!(f, "{:02}-{day:02}", month as u8),
            Anchor::Nth(nth, weekday, month) => {
                write!(f, "{nth} {} of {}", name(weekday), month as u8)
            }
            Anchor::Before(weekday, month, day) => {
                write!(f, "{} before {:02}-{day:02}", name(weekday), month as u8)
            }
            Anchor::After(weekday, month, day) => {
                write!(f, "{} after {:02}-{day:02}", name(weekday), month as u8)
            }
            Anchor::Easter => f.write_str("easter"),
            Anchor::OrthodoxEaster => f.write_str("orthodox_easter"),
            Anchor::Hebrew(month, day) => write!(f, "hebrew {month}-{day}"),
            Anchor::Islamic(month, day) => write!(f, "islamic {month}-{day}"),
            Anchor::Sun(event, Zone::UTC) => f.write_str(sun::NAMES[event]),
            Anchor::Sun(event, zone) => write!(f, "{} in {zone}", sun::NAMES[event]),
        }?;
        match self.offset {
            0 => Ok(()),
            days => write!(f, " {} {}", if days < 0 { '-' } else { '+' }, days.unsigned_abs()),
        }
    }
}
