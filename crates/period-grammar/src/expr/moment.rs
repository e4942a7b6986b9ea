//! A point or period put together from parts, which may come in any order.

use std::fmt;

use period_calendar::Unit;
use time::Weekday;

use super::{
    Anchor, Clock, Derivation, Dial, Level, Nth, Portion, Precision, Selector, Selectors, ZoneSaid,
};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Moment {
    pub(crate) anchor: Anchor,
    pub(crate) selectors: Selectors,
    pub(crate) weekday: Option<Weekday>,
    /// "This", "next" or "last", and the level of what it was said with.
    pub(crate) step: Option<(Level, i16)>,
    pub(crate) portion: Option<Portion>,
    pub(crate) day_part: Option<u16>,
    pub(crate) clock: Option<Clock>,
    pub(crate) zone: Option<ZoneSaid>,
    /// A bare number that may yet be a day or an hour.
    pub(crate) loose: Option<u8>,
    /// Day and month would be valid the other way round.
    pub(crate) order_unsure: bool,
    /// The weekday's "last" may mean "final".
    pub(crate) weekday_or_final: bool,
    pub(crate) evidence: u8,
}

/// One thing said about a moment.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::enum_variant_names, reason = "a part of the day is called so")]
pub(crate) enum Part {
    Anchor(Anchor),
    Selector(Selector, Option<i16>),
    Weekday {
        weekday: Weekday,
        step: Option<i16>,
        or_final: bool,
    },
    /// Fields that were written together, as in a numeric date.
    Fields {
        selectors: [Option<Selector>; 3],
        weekday: Option<Weekday>,
        order_unsure: bool,
    },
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
    Direction(i16),
}

impl Part {
    pub(crate) fn select(selector: Selector) -> Self {
        Self::Selector(selector, None)
    }

    pub(crate) fn is_time_of_day(&self) -> bool {
        matches!(
            self,
            Self::Portion(_)
                | Self::DayPart(_, None)
                | Self::Clock(_)
                | Self::Minutes(_)
                | Self::Zone(_)
                | Self::Loose(_)
        )
    }
}

impl Moment {
    pub(crate) fn anchored(anchor: Anchor) -> Self {
        Self { anchor, ..Self::default() }
    }

    #[inline]
    pub(crate) fn selector(&self, level: Level) -> Option<Selector> {
        self.selectors.get(level)
    }

    /// Coarsest first.
    #[inline]
    pub(crate) fn selectors(&self) -> impl Iterator<Item = Selector> {
        self.selectors.iter()
    }

    #[inline]
    pub(crate) fn set(&mut self, selector: Selector) {
        self.selectors.put(selector.level(), Some(selector));
    }

    /// Whether no selector of that level was said, or only the unit's name.
    #[inline]
    pub(crate) fn lacks(&self, level: Level) -> bool {
        !self.selectors.names(level)
    }

    #[inline]
    pub(crate) fn has_time(&self) -> bool {
        self.clock.is_some() || self.day_part.is_some()
    }

    #[inline]
    pub(crate) fn has_date(&self) -> bool {
        !self.anchor.is_none() || self.weekday.is_some() || !self.selectors.is_empty()
    }

    #[inline]
    pub(crate) fn has_day(&self) -> bool {
        self.finest() == Some(Level::Day)
    }

    /// Whether a selector is a week that is named by a day in it: "the week of 5 May".
    #[inline]
    pub(crate) fn is_around_day(&self, selector: Selector) -> bool {
        matches!(
            selector,
            Selector::Whole(Unit::Week)
                | Selector::Weekend
                | Selector::Workweek
                | Selector::WeekNumber(_)
        ) && matches!(self.selector(Level::Day), Some(Selector::Day(_) | Selector::Holiday(_)))
    }

    /// The level of the smallest calendar period that was said.
    #[inline]
    pub(crate) fn finest(&self) -> Option<Level> {
        let selected =
            self.weekday.map(|_| Level::Day).or_else(|| self.selectors.finest_above(Level::Time));
        match self.anchor {
            Anchor::Relative(..) => selected.max(self.anchor.level()),
            _ => selected.or_else(|| self.anchor.level()),
        }
    }

    /// The level of the largest thing that was said, or `None` when the moment does not repeat.
    pub(crate) fn repeats_at(&self) -> Option<Level> {
        let level = self.selectors.coarsest().or(self.weekday.map(|_| Level::Day));
        let level = level.unwrap_or(Level::Time);
        (self.anchor.is_none() && level != Level::Year && self.leading_step().is_none())
            .then_some(level)
    }

    /// The step, if it was said with the largest field.
    pub(crate) fn leading_step(&self) -> Option<i16> {
        let (level, step) = self.step?;
        let leads = match self.selectors().next() {
            Some(Selector::Day(_) | Selector::Nth(_)) => false,
            // "Last March 1" looks for the date, not for the month.
            Some(Selector::Month(_))
                if matches!(self.selector(Level::Day), Some(Selector::Day(_)))
                    && !(2..100).contains(&step.abs()) =>
            {
                false
            }
            Some(first) => first.level() == level,
            None => true,
        };
        leads.then_some(step)
    }

    /// The level of the smallest period that was said above `level`.
    #[inline(always)]
    pub(super) fn container(&self, level: Level) -> Option<Level> {
        let selected = self.selectors.finest_above(level);
        selected.or(match self.anchor {
            Anchor::Relative(unit, _) => Some(Level::of(unit)),
            _ => None,
        })
    }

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
        let step_fits = |step: &Option<i16>| step.is_none() || self.step.is_none();
        match part {
            Part::Anchor(Anchor::Relative(Unit::Day, _)) if self.is_bare_offset() => true,
            Part::Anchor(_) => self.anchor.is_none(),
            Part::Selector(selector, step) => self.has_room_for(*selector) && step_fits(step),
            Part::Weekday { step, .. } => self.weekday.is_none() && step_fits(step),
            Part::Fields { selectors, weekday, .. } => {
                selectors.iter().flatten().all(|&s| self.has_room_for(s))
                    && (weekday.is_none() || self.weekday.is_none())
            }
            Part::Portion(_) => self.portion.is_none(),
            Part::DayPart(_, offset) => {
                self.day_part.is_none() && (offset.is_none() || self.anchor.is_none())
            }
            Part::Clock(_) => self.clock.is_none(),
            Part::Minutes(_) => self.clock.is_some_and(|clock| clock.precision == Precision::Hour),
            Part::Zone(_) => {
                self.zone.is_none() && (self.has_time() || self.loose.is_some() || self.has_day())
            }
            Part::Loose(_) => {
                self.loose.is_none() && (self.clock.is_none() || self.lacks(Level::Day))
            }
            Part::Direction(_) => self.step.is_none() && self.anchor.is_none(),
            Part::Derive(_) => self.loose.is_none() && self.is_complete(),
        }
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
            Part::Derive(by) => {
                let mut base = std::mem::take(self);
                base.normalize();
                self.evidence = base.evidence;
                self.anchor = Anchor::moved(base, by);
            }
        }
    }

    /// Takes over everything that `other` says, or fails if both say something of one kind.
    pub(crate) fn absorb(&mut self, other: &Self) -> Option<()> {
        fn either<T>(a: Option<T>, b: Option<T>) -> Option<Option<T>> {
            if a.is_some() && b.is_some() { None } else { Some(a.or(b)) }
        }
        let mut selectors = self.selectors;
        for level in Level::SELECTABLE {
            selectors.put(level, either(self.selector(level), other.selector(level))?);
        }
        let anchors =
            [self, other].map(|moment| Some(&moment.anchor).filter(|anchor| !anchor.is_none()));
        *self = Self {
            anchor: either(anchors[0], anchors[1])?.cloned().unwrap_or_default(),
            selectors,
            weekday: either(self.weekday, other.weekday)?,
            step: either(self.step, other.step)?,
            portion: either(self.portion, other.portion)?,
            day_part: either(self.day_part, other.day_part)?,
            clock: either(self.clock, other.clock)?,
            zone: either(self.zone, other.zone)?,
            loose: either(self.loose, other.loose)?,
            order_unsure: self.order_unsure || other.order_unsure,
            weekday_or_final: false,
            evidence: self.evidence.saturating_add(other.evidence),
        };
        Some(())
    }

    /// Its date alone, without the time of day.
    pub(crate) fn date_only(&self) -> Self {
        let portion = self.portion.filter(|_| self.day_part.is_none());
        Self { clock: None, day_part: None, zone: None, portion, ..self.clone() }
    }

    /// Whether the parts name one period, with no level missing between them.
    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        // Most moments have no field that could clash with another.
        match self.anchor {
            _ if self.loose.is_some() => self.parts_fit(),
            Anchor::None | Anchor::Relative(Unit::Day, _) if self.selectors.is_empty() => {
                // A clock time has no start or end of its own.
                self.has_date()
                    || self.day_part.is_some()
                    || self.clock.is_some() && self.portion.is_none()
            }
            Anchor::None if self.selectors.are_month_and_day() => true,
            Anchor::Offset(_)
                if self.selectors.is_empty()
                    && self.weekday.is_none()
                    && !self.has_time()
                    && self.portion.is_none() =>
            {
                true
            }
            _ => self.parts_fit(),
        }
    }

    fn parts_fit(&self) -> bool {
        let (first, day) = (self.selectors.coarsest_named(), self.selector(Level::Day));
        let is_dated_day = matches!(
            (self.selector(Level::Month), day),
            (Some(Selector::Month(_)), Some(Selector::Day(_)))
        );
        let is_plain =
            first.is_none() && self.weekday.is_none() && !self.has_time() && self.loose.is_none();
        let anchor_fits = match self.anchor {
            Anchor::None => self.has_date() || self.has_time() || self.loose.is_some(),
            _ if self.anchor.level() == Some(Level::Time) => {
                is_plain
                    && self.selectors.is_empty()
                    && (self.portion.is_none() || matches!(self.anchor, Anchor::Relative(..)))
            }
            Anchor::Relative(Unit::Day, _) => {
                first.is_none()
                    || is_dated_day
                    || self.weekday.is_some() && first == Some(Level::Day)
            }
            Anchor::Relative(Unit::Century, _)
                if matches!(self.selector(Level::Year), Some(Selector::ShortDecade(_))) =>
            {
                true
            }
            Anchor::Relative(Unit::Week, _) if first == Some(Level::Week) => {
                matches!(self.selector(Level::Week), Some(Selector::Weekend | Selector::Workweek))
            }
            Anchor::Relative(unit, _) => first.is_none_or(|first| Level::of(unit) < first),
            _ => first.is_none_or(|first| first > Level::Year),
        };
        let day_fits = match (day, self.container(Level::Day)) {
            (Some(Selector::Day(_)), Some(container)) => container >= Level::Month,
            (None, Some(container)) if self.weekday.is_some() => {
                container >= Level::Week || self.weekday_or_final
            }
            _ => true,
        };
        let week_fits = match (self.selector(Level::Week), self.container(Level::Week)) {
            (Some(Selector::Weekend | Selector::Workweek), Some(container)) => {
                container >= Level::Week || day.is_some()
            }
            (Some(Selector::WeekNumber(_)), Some(container)) => {
                container == Level::Year || day.is_some()
            }
            _ => true,
        };
        let finest = self.finest();
        let time_fits = !self.has_time()
            || finest.is_none_or(|level| level == Level::Day)
            || self.names_day_by_portion()
            || self.is_whole_units_away();
        let loose_fits = self.loose.is_none() || finest.is_none_or(|level| level >= Level::Month);
        anchor_fits && day_fits && week_fits && (time_fits || self.loose.is_some()) && loose_fits
    }

    /// "This time next week" is a week from now.
    pub(crate) fn is_whole_units_away(&self) -> bool {
        let is_unit =
            self.selectors().all(|s| matches!(s, Selector::Nth(Nth { or_previous: true, .. })));
        self.clock.is_some_and(|clock| clock.dial == Dial::Now) && self.weekday.is_none() && is_unit
    }

    /// "The end of March" is a day, so it may have a time.
    pub(crate) fn names_day_by_portion(&self) -> bool {
        matches!(self.portion, Some(Portion::Start | Portion::End))
            && self.finest().is_some_and(|level| level <= Level::Month)
    }
}

/// Only what was said, so that `--explain` stays short.
impl fmt::Debug for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn shown<T: fmt::Debug>(value: &Option<T>) -> Option<&dyn fmt::Debug> {
            value.as_ref().map(|value| value as _)
        }
        let mut said = f.debug_struct("Moment");
        if !self.anchor.is_none() {
            said.field("anchor", &self.anchor);
        }
        self.selectors().for_each(|selector| _ = said.field("select", &selector));
        let step = self.step.map(|(_, step)| step);
        let rest = [
            ("weekday", shown(&self.weekday)),
            ("step", shown(&step)),
            ("portion", shown(&self.portion)),
            ("day_part", shown(&self.day_part)),
            ("clock", shown(&self.clock)),
            ("zone", shown(&self.zone)),
        ];
        rest.into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
            .for_each(|(n, v)| _ = said.field(n, v));
        said.finish()
    }
}
