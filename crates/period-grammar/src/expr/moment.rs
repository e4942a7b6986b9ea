//! A point or period put together from parts, which may come in any order.

use std::sync::Arc;

use period_calendar::Unit;
use period_calendar::internal::Stamp;
use time::Weekday;

use super::selector::{Item, Level, Nth, Portion, Selector, Selectors};
use super::value::{Amount, Clock, Dial, Origin, Step, ZoneSaid};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Moment {
    pub(crate) anchor: Anchor,
    pub(crate) selectors: Selectors,
    pub(crate) weekday: Option<Weekday>,
    /// "This", "next" or "last", and the level of what it was said with.
    pub(crate) step: Option<(Level, Step)>,
    pub(crate) origin: Origin,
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
    /// Its day is a bare number, which its weekday may not pull months away.
    pub(crate) has_bare_day: bool,
}

impl Moment {
    pub(crate) const EMPTY: Self = Self {
        anchor: Anchor::None,
        selectors: Selectors::NONE,
        weekday: None,
        step: None,
        origin: Origin::Now,
        portion: None,
        day_part: None,
        clock: None,
        zone: None,
        loose: None,
        order_unsure: false,
        weekday_or_final: false,
        has_bare_day: false,
    };

    pub(crate) fn today() -> Self {
        Self::anchored(Anchor::Relative(Unit::Day, 0))
    }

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
    pub(crate) fn leading_step(&self) -> Option<Step> {
        let (level, step) = self.step?;
        let leads = match self.selectors().next() {
            Some(Selector::Day(_) | Selector::Nth(_)) => false,
            // "Last March 1" looks for the date, not for the month.
            Some(Selector::Month(_))
                if matches!(self.selector(Level::Day), Some(Selector::Day(_)))
                    && step.count().abs() < 2 =>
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
            has_bare_day: self.has_bare_day || other.has_bare_day,
            origin: if other.origin == Origin::Now { self.origin } else { other.origin },
        };
        Some(())
    }

    /// Its date alone, without the time of day.
    pub(crate) fn date_only(&self) -> Self {
        let portion = self.portion.filter(|_| self.day_part.is_none());
        Self { clock: None, day_part: None, zone: None, portion, ..self.clone() }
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

/// Without an anchor a moment repeats, and the preference picks an instance.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Anchor {
    #[default]
    None,
    Now,
    Timestamp(Stamp),
    /// The unit that many after the current one.
    Relative(Unit, i16),
    /// That long from now.
    Offset(Amount),
    /// The time between now and that long from now.
    Window(Amount),
    Phrase(u16),
    Derived(Arc<Derived>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Derived {
    pub(crate) base: Moment,
    pub(crate) by: Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Derivation {
    Shift(Amount),
    /// The days of that length that follow the base, or lead up to it when negative.
    Beside(Amount),
    /// The nth item after the base, or before it when negative.
    Seek(Item, i16),
    /// The nth closest such weekday.
    Closest(Weekday, i16),
}

impl Anchor {
    pub(crate) fn derived(base: Moment, by: Derivation) -> Self {
        Self::Derived(Arc::new(Derived { base, by }))
    }

    /// Like `derived`, but a length from now is an offset, and so are hours from today.
    pub(crate) fn moved(base: Moment, by: Derivation) -> Self {
        match (&base.anchor, by) {
            (Self::Now, Derivation::Shift(amount)) => Self::Offset(amount),
            (Self::Relative(Unit::Day, 0), Derivation::Shift(amount))
                if amount.unit < Unit::Day && !base.has_time() && base.portion.is_none() =>
            {
                Self::Offset(amount)
            }
            _ => Self::derived(base, by),
        }
    }

    #[inline]
    pub(crate) fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub(super) fn phrase(&self) -> Option<u16> {
        match self {
            Self::Phrase(index) => Some(*index),
            Self::Derived(derived) => derived.base.anchor.phrase(),
            _ => None,
        }
    }

    /// The unit that it counts in.
    #[inline]
    pub(crate) fn unit(&self) -> Option<Unit> {
        match self {
            Self::Relative(unit, _) => Some(*unit),
            Self::Offset(amount) | Self::Window(amount) => Some(amount.unit),
            _ => None,
        }
    }

    /// The level of the period that it gives by itself.
    #[inline(always)]
    pub(super) fn level(&self) -> Option<Level> {
        Some(match self {
            Self::None => return None,
            Self::Relative(unit, _) => Level::of(*unit),
            Self::Offset(amount) if amount.unit >= Unit::Day => Level::Day,
            Self::Phrase(_) => Level::Day,
            Self::Derived(derived) => match derived.by {
                Derivation::Shift(amount) if amount.unit < Unit::Day => Level::Time,
                _ => Level::Day,
            },
            _ => Level::Time,
        })
    }
}
