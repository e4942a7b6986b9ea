//! Narrowing a period by the calendar fields of a moment, from the coarsest to the finest.

use period_calendar::internal::{civil_from_days, days_from_civil, days_in_month, weekday_of};
use period_calendar::{ErrorKind, Grain, Reason, Unit};
use time::Weekday;

use super::Resolver;
use super::days::{Days, date_of, day_number, month_index, months_in, weekday_from};
use super::fault::{Fault, Resolved};
use crate::expr::{Item, Level, Moment, Nth, Selector};
use crate::settings::Prefer;

impl Resolver<'_> {
    /// The days that a moment's fields pick in `frame`. A weekday beside a date is not checked here.
    #[inline]
    pub(super) fn select(&self, moment: &Moment, frame: Days) -> Resolved<Days> {
        let days =
            if moment.selectors.is_empty() { frame } else { self.by_selectors(moment, frame)? };
        match moment.weekday {
            Some(weekday) if days.len() > 1 => Some(weekday_from(days.first, weekday))
                .filter(|&day| day < days.end)
                .map(Days::one)
                .ok_or(Fault::OUTSIDE),
            _ => Ok(days),
        }
    }

    fn by_selectors(&self, moment: &Moment, frame: Days) -> Resolved<Days> {
        let day = moment.selector(Level::Day);
        if let (Some(Selector::Month(month)), Some(Selector::Day(day))) =
            (moment.selector(Level::Month), day)
            && moment.order_unsure
            && self.turns(Reason::DateOrder)
        {
            let mut swapped = Moment { order_unsure: false, ..moment.clone() };
            swapped.set(Selector::Month(day));
            swapped.set(Selector::Day(month));
            return self.by_selectors(&swapped, frame);
        }
        if let (Some(Selector::Year(year)), Some(Selector::Month(month)), Some(Selector::Day(day))) =
            (moment.selector(Level::Year), moment.selector(Level::Month), day)
            && moment.selectors.are_month_and_day()
        {
            let year = year.into();
            let exists = day <= days_in_month(year, month);
            return exists
                .then(|| Days::one(days_from_civil(year, month, day)))
                .ok_or(Fault::NoSuchDay { year, month, day });
        }
        // "The week of 5 May" is found from its day.
        let around_day = moment.selector(Level::Week).filter(|&week| moment.is_around_day(week));
        let mut days = frame;
        for selector in moment.selectors().filter(|&selector| Some(selector) != around_day) {
            days = self.narrow(days, selector)?;
        }
        around_day.map_or(Ok(days), |week| self.week_around(days.first, week))
    }

    fn week_around(&self, day: i64, week: Selector) -> Resolved<Days> {
        let around = Days::around(day, Unit::Week, 0, self.week_start());
        match week {
            Selector::Weekend => {
                let weekend = self.weekend_from(day - 4);
                // A holiday beside the weekend makes it longer.
                let touches = (weekend.first - 1..=weekend.end).contains(&day);
                Ok(if touches {
                    Days { first: weekend.first.min(day), end: weekend.end.max(day + 1), ..weekend }
                } else {
                    weekend
                })
            }
            Selector::Workweek => self.narrow(around, week),
            Selector::WeekNumber(number) => {
                (date_of(day)?.iso_week() == number).then(|| Days::one(day)).ok_or(Fault::OUTSIDE)
            }
            _ => Ok(around),
        }
    }

    /// The first weekend that starts on or after a day.
    pub(super) fn weekend_from(&self, day: i64) -> Days {
        let (weekday, length) = self.lexicon.customs.weekend;
        let first = weekday_from(day, weekday);
        Days { first, end: first + i64::from(length), grain: Grain::Day }
    }

    fn full_year(&self, last_two: u8) -> i32 {
        const YEARS_AHEAD: i32 = 30;
        let this_year = civil_from_days(self.today).0;
        let last = this_year + if self.settings.prefer == Prefer::Past { 0 } else { YEARS_AHEAD };
        let first = self.settings.year_pivot.unwrap_or(last - 99);
        first + (i32::from(last_two) - first).rem_euclid(100)
    }

    #[inline(always)]
    pub(super) fn narrow(&self, frame: Days, selector: Selector) -> Resolved<Days> {
        let inside = |days: Days| {
            if days.first < frame.end && days.end > frame.first {
                Ok(days)
            } else {
                Err(Fault::OUTSIDE)
            }
        };
        match selector {
            Selector::Year(year) => Ok(Days::years(year.into(), 1, Grain::Year)),
            Selector::ShortYear(year) => Ok(Days::years(self.full_year(year), 1, Grain::Year)),
            Selector::Decade(year) => Ok(Days::years(year.into(), 10, Grain::Decade)),
            Selector::ShortDecade(year) if frame.grain == Grain::Century => {
                Ok(Days::years(frame.year() + i32::from(year), 10, Grain::Decade))
            }
            Selector::ShortDecade(year) => {
                let this_year = civil_from_days(self.today).0;
                Ok(Days::years(
                    this_year - (this_year - i32::from(year)).rem_euclid(100),
                    10,
                    Grain::Decade,
                ))
            }
            Selector::Century(year) => Ok(Days::years(year.into(), 100, Grain::Century)),
            Selector::Season(index) => Ok(self.season(index.into(), frame.year())),
            Selector::AnySeason => Err(Fault::NOT_A_DATE),
            Selector::Month(month) => {
                let first = month_index(frame.first);
                inside(Days::months(
                    first + (i64::from(month) - 1 - first).rem_euclid(12),
                    1,
                    Grain::Month,
                ))
            }
            Selector::WeekNumber(number) => Days::iso_week(frame.year(), number.into()),
            Selector::Weekend => Ok(self.weekend_from(frame.first)),
            Selector::Workweek => {
                let weekend = self.weekend_from(frame.first + 1);
                Ok(Days { first: weekend.end - 7, end: weekend.first, grain: Grain::Day })
            }
            Selector::Day(day) if frame.grain == Grain::Month => {
                if i64::from(day) > frame.len() {
                    let (year, month, _) = civil_from_days(frame.first);
                    return Err(Fault::NoSuchDay { year, month, day });
                }
                Ok(Days::one(frame.first + i64::from(day) - 1))
            }
            Selector::Day(day) => (frame.first..frame.end)
                .take(62)
                .find(|&at| civil_from_days(at).2 == day)
                .map(Days::one)
                .ok_or(Fault::OUTSIDE),
            Selector::Holiday(index) => {
                let (holiday, year) =
                    (&self.lexicon.almanac.holidays[usize::from(index)], frame.year());
                let first =
                    day_number(holiday.date_in(year).ok_or(Fault::UndatedHoliday { year })?);
                inside(Days { first, end: first + i64::from(holiday.days), grain: Grain::Day })
            }
            Selector::Nth(nth) => self.nth(frame, nth),
            Selector::Whole(unit) => {
                let whole = Days::around(frame.first, unit, 0, self.week_start());
                let fault = Fault::Other(
                    ErrorKind::Syntax,
                    &"it is not said which one of that period is meant",
                );
                if whole.end >= frame.end { Ok(whole) } else { Err(fault) }
            }
        }
    }

    /// The season that starts in a year.
    pub(super) fn season(&self, index: usize, year: i32) -> Days {
        let season = self.lexicon.almanac.seasons[index];
        let day = |year, (month, day): (u8, u8)| {
            days_from_civil(year, month, day.min(days_in_month(year, month)))
        };
        Days {
            first: day(year, season.from),
            end: day(year + i32::from(season.to <= season.from), season.to),
            grain: Grain::Season,
        }
    }

    fn nth(&self, frame: Days, nth: Nth) -> Resolved<Days> {
        let (index, count) = (i64::from(nth.index), i64::from(nth.count));
        let (from, to) =
            if index > 0 { (index, index + count - 1) } else { (index - count + 1, index) };
        let first = self.item_in(frame, nth.item, from)?;
        Ok(if count == 1 {
            first
        } else {
            Days { end: self.item_in(frame, nth.item, to)?.end, ..first }
        })
    }

    fn item_in(&self, frame: Days, item: Item, index: i64) -> Resolved<Days> {
        if item == Item::Unit(Unit::Week) && frame.grain == Grain::Year {
            return Days::iso_week(frame.year(), index);
        }
        // The last week is the last that lies mostly inside, as with the weeks of a year.
        if item == Item::Unit(Unit::Week) && index < 0 {
            let found = Days::around(frame.end - 4, Unit::Week, index + 1, self.week_start());
            return if frame.holds(found.first + 3) { Ok(found) } else { Err(Fault::TOO_FEW) };
        }
        let found = self.count_off(
            if index > 0 { Days::one(frame.first - 1) } else { Days::one(frame.end) },
            item,
            index,
        )?;
        if frame.holds(found.first) { Ok(found) } else { Err(Fault::TOO_FEW) }
    }

    /// The `count`th item that lies wholly after `from`, or before it when that is negative.
    pub(super) fn count_off(&self, from: Days, item: Item, count: i64) -> Resolved<Days> {
        let weekly = |weekday: Weekday, length: i64| match count {
            1.. => weekday_from(from.end, weekday) + (count - 1) * 7,
            _ => weekday_from(from.first - length + 1, weekday) + count * 7,
        };
        let edge = if count > 0 { from.end - 1 } else { from.first };
        Ok(match item {
            Item::Weekday(weekday) => Days::one(weekly(weekday, 1)),
            Item::Weekend => {
                let (weekday, length) = self.lexicon.customs.weekend;
                self.weekend_from(weekly(weekday, length.into()))
            }
            Item::BusinessDay => {
                let found = self
                    .business()
                    .add_days(date_of(edge)?.midnight(), count)
                    .map_err(|_| Fault::OutOfRange)?;
                Days::one(day_number(found.date()))
            }
            Item::Unit(unit) if count.abs() * months_in(unit).unwrap_or(0) > 500_000 => {
                return Err(Fault::OutOfRange);
            }
            Item::Unit(unit) => Days::around(edge, unit, count, self.week_start()),
        })
    }

    /// Checks a weekday that was said beside a day.
    #[inline]
    pub(super) fn agreeing(&self, days: Days, weekday: Option<Weekday>) -> Resolved<Days> {
        match weekday.filter(|&said| weekday_of(days.first) != said) {
            None => Ok(days),
            Some(said) if !self.lenient => Err(Fault::WrongWeekday { day: days.first, said }),
            Some(said) if self.turns(Reason::WeekdayMismatch) => {
                Ok(Days::one(weekday_from(days.first - 3, said)))
            }
            Some(_) => Ok(days),
        }
    }
}
