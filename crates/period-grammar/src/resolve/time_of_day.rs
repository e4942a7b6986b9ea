//! Clock times and parts of the day, and which half of the day an hour is in.

use period_calendar::{Grain, Reason};

use super::Resolver;
use super::days::Days;
use super::fault::Resolved;
use super::stretch::{DAY, HOUR, Point, Stretch};
use crate::expr::{Clock, Dial, Level, Moment, Portion, Precision, Selector};
use crate::grammar::Cue;
use crate::settings::Prefer;

const HALF_DAY: i64 = 12 * HOUR;
/// Up to this hour, a time without am or pm is more likely in the afternoon.
const LAST_AFTERNOON_HOUR: u8 = 6;

impl Clock {
    #[inline]
    pub(super) fn grain(self) -> Grain {
        match self.precision {
            Precision::Hour => Grain::Hour,
            Precision::Minute => Grain::Minute,
            Precision::Second => Grain::Second,
        }
    }

    #[inline]
    fn literal(self) -> i64 {
        i64::from(self.hour) * HOUR + i64::from(self.seconds)
    }

    fn could_be_either_half(self) -> bool {
        matches!(self.dial, Dial::Spoken | Dial::Digital | Dial::Padded)
    }
}

impl Resolver<'_> {
    /// The moment's portion and time, on its days.
    #[inline]
    pub(super) fn with_time(&self, moment: &Moment, days: Days) -> Resolved<Stretch> {
        if moment.has_time() || moment.portion.is_some() {
            self.part_of(moment, days)
        } else {
            Ok(self.whole_days(days))
        }
    }

    fn part_of(&self, moment: &Moment, mut days: Days) -> Resolved<Stretch> {
        if let Some(found) = self.either_side_of_now(moment, days) {
            return Ok(found);
        }
        let mut portion = moment.portion;
        if days.len() > 1
            && let Some(portion) = portion.take()
        {
            days = days.portion(portion);
        }
        let midnight = days.first * DAY;
        if let Some(clock) = moment.clock {
            let seconds = self.seconds_of(moment, clock, Some(days.first));
            return Ok(
                self.instant(Point::at(midnight + seconds).with_nanos(clock.nanos), clock.grain())
            );
        }
        let (from, to) = match (moment.day_part, portion) {
            (Some(part), _) => self.day_part_seconds(part, portion),
            (None, None) => return Ok(self.whole_days(days)),
            (None, Some(Portion::Start)) => {
                return Ok(self.instant(Point::at(midnight), Grain::Second));
            }
            (None, Some(Portion::End)) => {
                return Ok(Stretch {
                    end: Point::at(midnight + DAY),
                    ..self.instant(Point::at(midnight + DAY - 1), Grain::Second)
                });
            }
            (None, Some(portion)) => portion_of(0, DAY, portion),
        };
        Ok(self.between(Point::at(midnight + from), Point::at(midnight + to), Grain::Hour))
    }

    /// "The rest of the week" and "earlier today", where the period is under way.
    fn either_side_of_now(&self, moment: &Moment, days: Days) -> Option<Stretch> {
        let portion = moment.portion.filter(|portion| {
            matches!(portion, Portion::Rest | Portion::Elapsed) && moment.clock.is_none()
        })?;
        let whole = self.with_time(&Moment { portion: None, ..moment.clone() }, days).ok()?;
        let is_first_day = portion == Portion::Elapsed && days.first == self.today;
        let (now, grain) = match days.len() == 1 || is_first_day {
            true => (self.now, Grain::Second),
            false => (Point::at(self.today * DAY), Grain::Day),
        };
        let (start, end) =
            if portion == Portion::Rest { (now, whole.end) } else { (whole.start, now) };
        let is_under_way = (whole.start.wall..whole.end.wall).contains(&now.wall);
        (is_under_way && start.wall < end.wall).then(|| self.between(start, end, grain))
    }

    pub(super) fn day_part_seconds(&self, index: u16, portion: Option<Portion>) -> (i64, i64) {
        let part = self.lexicon.almanac.day_parts[usize::from(index)];
        let (from, to) = (i64::from(part.from) * 60, i64::from(part.to) * 60);
        portion.map_or((from, to), |portion| portion_of(from, to, portion))
    }

    /// Whether nothing in the moment tells which half of the day its hour is in.
    pub(super) fn is_open_hour(&self, moment: &Moment) -> bool {
        let is_open = |clock: Clock| {
            clock.dial == Dial::Spoken
                || clock.dial == Dial::Digital
                    && self.weights.is_on(Cue::digital_hour_in_either_half)
        };
        moment.day_part.is_none() && moment.clock.is_some_and(is_open)
    }

    /// Seconds after the start of `day`. They are a day or more for a time in the night after it.
    #[inline]
    pub(super) fn seconds_of(&self, moment: &Moment, clock: Clock, day: Option<i64>) -> i64 {
        if clock.dial == Dial::Now {
            return self.now.wall.rem_euclid(DAY);
        }
        let is_dated = matches!(moment.selector(Level::Day), Some(Selector::Day(_)));
        if let Some(part) = moment.day_part.filter(|_| clock.dial != Dial::Midnight) {
            let part = self.lexicon.almanac.day_parts[usize::from(part)];
            let (hour, first) = (i64::from(clock.hour), i64::from(part.hours_from));
            let hour = match clock.could_be_either_half() {
                true => first + (hour - first).rem_euclid(12),
                false if hour + 24 < first + 12 => hour + 24,
                false => hour,
            };
            return (if part.same_day && clock.hour < 24 { hour % 24 } else { hour }) * HOUR
                + i64::from(clock.seconds);
        }
        if clock.dial == Dial::Midnight && is_dated && moment.day_part.is_none() {
            return clock.seconds.into();
        }
        if !self.is_open_hour(moment) {
            return clock.literal();
        }
        // Times close to twelve are by day: "half to one", "twelve fifteen".
        let morning = clock.literal().rem_euclid(HALF_DAY);
        let is_timestamp = clock.dial == Dial::Digital
            && (clock.precision == Precision::Second || is_dated && !moment.lacks(Level::Year));
        if is_timestamp && clock.precision == Precision::Second {
            return clock.literal();
        }
        let has_passed = day == Some(self.today)
            && self.settings.prefer == Prefer::Future
            && morning < self.now.wall.rem_euclid(DAY);
        let means_next = has_passed
            && (self.weights.is_on(Cue::passed_hour_is_later_today) || moment.has_date())
            && moment.weekday.is_none()
            && !is_dated;
        let is_afternoon =
            morning < HOUR || !is_timestamp && (clock.hour <= LAST_AFTERNOON_HOUR || means_next);
        morning + if is_afternoon == self.turns(Reason::Meridiem) { 0 } else { HALF_DAY }
    }

    /// The seconds of two clock times on one day, which share what only one of them says. The second is the later.
    pub(super) fn clock_pair(
        &self,
        (start, first): (&Moment, Clock),
        (end, last): (&Moment, Clock),
    ) -> (i64, i64) {
        let end_is_settled =
            end.day_part.is_some() || matches!(last.dial, Dial::Meridiem | Dial::Midnight);
        let from = if start.day_part.is_none()
            && matches!(first.dial, Dial::Spoken | Dial::Digital)
            && end_is_settled
        {
            let to = self.seconds_of(end, last, None);
            (to - 1 - (to - 1 - first.literal()).rem_euclid(HALF_DAY)).rem_euclid(DAY)
        } else if start.day_part.is_none()
            && (last.dial == Dial::Fixed || first.dial == Dial::Midnight)
        {
            first.literal() % DAY
        } else {
            self.seconds_of(start, first, None)
        };
        // "11:30-1:30" ends by day, even where people count 24 hours.
        let starts_by_noon = last.dial == Dial::Digital && from < HALF_DAY + HOUR;
        let follows_start = end.day_part.is_none()
            && (self.is_open_hour(end)
                || starts_by_noon
                || last.could_be_either_half() && start.day_part.is_some());
        let (to, cycle) = if follows_start {
            (last.literal(), HALF_DAY)
        } else {
            (self.seconds_of(end, last, None), DAY)
        };
        (from, from + 1 + (to - from - 1).rem_euclid(cycle))
    }
}

/// Parts fall on whole hours where there are enough of them.
fn portion_of(from: i64, to: i64, portion: Portion) -> (i64, i64) {
    let (first, last, parts) = portion.as_fraction();
    let unit = if to - from >= parts * HOUR { HOUR } else { 60 };
    let cut = |part| {
        if part == parts {
            to
        } else {
            from + ((to - from) * part / parts + unit / 2) / unit * unit
        }
    };
    (cut(first), cut(last))
}
