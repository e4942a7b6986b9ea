//! The things that can be said about a moment, and how each joins those before it.

use period_calendar::Unit;
use time::Weekday;

use super::moment::{Anchor, Derivation, Moment};
use super::selector::{Level, Portion, Selector};
use super::timestamp::Timestamp;
use super::value::{Amount, Clock, Origin, Precision, Step, ZoneSaid};

/// One thing said about a moment.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::enum_variant_names, reason = "a part of the day is called so")]
pub(crate) enum Part {
    Anchor(Anchor),
    Selector(Selector, Option<Step>),
    /// A day that is only a number.
    BareDay(u8),
    Weekday {
        weekday: Weekday,
        step: Option<Step>,
        or_final: bool,
    },
    /// Fields that were written together, as in a numeric date.
    Fields {
        selectors: [Option<Selector>; 3],
        weekday: Option<Weekday>,
        order_unsure: bool,
    },
    Timestamp(Timestamp),
    Portion(Portion),
    /// With the day offset that "this" or "last" gives it.
    DayPart(u16, Option<i16>),
    Clock(Clock),
    /// Seconds past or to an hour that was said before its day part or meridiem.
    Minutes(i16),
    Zone(ZoneSaid),
    Loose(u8),
    /// Moves everything said so far.
    Derive(Derivation),
    /// "This", "next" or "last" before a date.
    Direction(Step),
    /// A length that moves what was said before it, or gives the year, month or week to look for that in.
    Offset(Amount, Origin),
    /// A length with a sign, which moves what was said before it, or else now.
    Signed(Amount),
}

impl Part {
    pub(crate) fn select(selector: Selector) -> Self {
        Self::Selector(selector, None)
    }

    pub(crate) fn date(year: Option<Selector>, month: u8, day: u8) -> Self {
        let selectors = [year, Some(Selector::Month(month)), Some(Selector::Day(day))];
        Self::Fields { selectors, weekday: None, order_unsure: false }
    }
}

impl Moment {
    #[inline]
    fn has_room_for(&self, selector: Selector) -> bool {
        matches!(selector, Selector::Whole(_))
            || self.lacks(selector.level())
            || self.as_decade(selector).is_some()
    }

    /// "The eighties of the 20th century".
    fn as_decade(&self, selector: Selector) -> Option<Selector> {
        match (self.selector(Level::Year)?, selector) {
            (Selector::Century(first), Selector::ShortDecade(years))
            | (Selector::ShortDecade(years), Selector::Century(first)) => {
                Some(Selector::Decade(first + i16::from(years)))
            }
            _ => None,
        }
    }

    /// Whether it is days or more from now, which a day after it may replace: "two weeks ago today".
    fn is_bare_offset(&self) -> bool {
        matches!(self.anchor, Anchor::Offset(amount) if amount.unit >= Unit::Week)
            && self.selectors.is_empty()
            && self.weekday.is_none()
    }

    /// Whether the part says nothing that has been said already.
    #[inline(always)]
    pub(crate) fn accepts(&self, part: &Part) -> bool {
        let step_fits = |step: &Option<Step>| step.is_none() || self.step.is_none();
        match part {
            Part::Anchor(Anchor::Relative(Unit::Day, _)) if self.is_bare_offset() => true,
            Part::Anchor(_) => self.anchor.is_none(),
            Part::Selector(selector, step) => self.has_room_for(*selector) && step_fits(step),
            Part::BareDay(_) => self.lacks(Level::Day),
            Part::Weekday { step, .. } => self.weekday.is_none() && step_fits(step),
            Part::Fields { selectors, weekday, .. } => {
                selectors.iter().flatten().all(|&s| self.has_room_for(s))
                    && (weekday.is_none() || self.weekday.is_none())
            }
            Part::Timestamp(said) => {
                said.selectors.iter().flatten().all(|&s| self.has_room_for(s))
                    && (said.weekday.is_none() || self.weekday.is_none())
                    && (said.clock.is_none() || self.clock.is_none())
                    && (said.zone.is_none() || self.zone.is_none())
            }
            Part::Portion(_) => self.portion.is_none(),
            Part::DayPart(_, offset) => {
                self.day_part.is_none() && (offset.is_none() || self.anchor.is_none())
            }
            Part::Clock(_) => self.clock.is_none(),
            Part::Minutes(_) => self.clock.is_some_and(|clock| clock.precision == Precision::Hour),
            Part::Zone(_) => self.zone.is_none(),
            Part::Loose(_) => {
                self.loose.is_none() && (self.clock.is_none() || self.lacks(Level::Day))
            }
            Part::Direction(_) => self.step.is_none() && self.anchor.is_none(),
            Part::Offset(amount, origin) if !self.is_moved_by(*amount, *origin) => true,
            Part::Signed(_) if !self.has_date() && !self.has_time() => self.loose.is_none(),
            Part::Derive(_) | Part::Offset(..) | Part::Signed(_) => {
                self.loose.is_none() && self.is_complete()
            }
        }
    }

    /// Whether an offset moves what has been said, rather than tell where to look for it.
    fn is_moved_by(&self, amount: Amount, origin: Origin) -> bool {
        let (names_day, is_from_it) = (!self.lacks(Level::Day), origin == Origin::LastMentioned);
        let is_bare_weekday = self.weekday.is_some() && !names_day;
        !self.anchor.is_none()
            || !self.lacks(Level::Year)
            || self.step.is_some()
            || names_day && (is_from_it || amount.unit < Unit::Month)
            || is_from_it
                && (self.clock.is_some() && amount.unit < Unit::Day
                    || is_bare_weekday && amount.unit < Unit::Week)
    }

    fn derive(&mut self, by: Derivation) {
        let mut base = std::mem::take(self);
        base.normalize();
        self.anchor = Anchor::moved(base, by);
    }

    /// Adds a part that `accepts` allows.
    pub(crate) fn add(&mut self, part: Part) {
        match part {
            Part::Anchor(anchor) => {
                self.anchor = match self.anchor {
                    Anchor::Offset(amount) => {
                        Anchor::derived(Self::anchored(anchor), Derivation::Shift(amount))
                    }
                    _ => anchor,
                }
            }
            Part::Selector(Selector::Whole(unit), _)
                if self.selector(Level::of(unit)).is_some() => {}
            Part::Selector(selector, step) => {
                self.set(self.as_decade(selector).unwrap_or(selector));
                self.step = self.step.or(step.map(|step| (selector.level(), step)));
            }
            Part::Weekday { weekday, step, or_final } => {
                (self.weekday, self.weekday_or_final) = (Some(weekday), or_final);
                self.step = self.step.or(step.map(|step| (Level::Day, step)));
            }
            Part::Fields { selectors, weekday, order_unsure } => {
                selectors.into_iter().flatten().for_each(|selector| self.set(selector));
                (self.weekday, self.order_unsure) = (self.weekday.or(weekday), order_unsure);
            }
            Part::Timestamp(said) => said.add_to(self),
            Part::Portion(portion) => self.portion = Some(portion),
            Part::DayPart(day_part, offset) => {
                self.day_part = Some(day_part);
                if let Some(days) = offset {
                    self.anchor = Anchor::Relative(Unit::Day, days);
                }
            }
            Part::Clock(clock) => self.clock = Some(clock),
            Part::Minutes(seconds) => {
                self.clock =
                    self.clock.map(|clock| Clock { seconds, precision: Precision::Minute, ..clock })
            }
            Part::Zone(zone) => self.zone = Some(zone),
            Part::Loose(number) => self.loose = Some(number),
            Part::Direction(step) => self.step = Some((Level::Day, step)),
            Part::BareDay(day) => {
                self.set(Selector::Day(day));
                self.has_bare_day = true;
            }
            Part::Offset(amount, origin) if !self.is_moved_by(amount, origin) => {
                (self.anchor, self.origin) = (Anchor::Offset(amount), origin)
            }
            Part::Signed(amount) if !self.has_date() && !self.has_time() => {
                self.anchor = Anchor::Offset(amount)
            }
            Part::Offset(amount, _) | Part::Signed(amount) => {
                self.derive(Derivation::Shift(amount))
            }
            Part::Derive(by) => self.derive(by),
        }
    }
}
