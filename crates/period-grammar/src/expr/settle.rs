//! Deciding what only the whole moment can tell: whether "last" is "previous" or "final", and what a bare number is.

use period_calendar::{Span, Unit};

use super::moment::{Anchor, Derivation, Moment};
use super::selector::{Item, Level, Nth, Selector};
use super::value::{Amount, Clock, Dial, Step};

impl Moment {
    #[inline]
    pub(crate) fn needs_normalizing(&self) -> bool {
        let may_be_previous = |s| matches!(s, Selector::Nth(Nth { or_previous: true, .. }));
        self.weekday_or_final || self.selectors.has_whole() || self.selectors().any(may_be_previous)
    }

    /// Settles the words whose meaning depends on whether a larger period was said.
    pub(crate) fn normalize(&mut self) {
        for level in Level::SELECTABLE {
            let is_outermost =
                |moment: &Self| moment.anchor.is_none() && moment.container(level).is_none();
            match self.selector(level) {
                Some(Selector::Nth(nth)) if nth.or_previous && is_outermost(self) => {
                    self.read_as_previous(nth)
                }
                Some(Selector::Whole(Unit::Week))
                    if self.has_day() && (self.weekday.is_none() || !self.lacks(Level::Day)) => {}
                // "The second Sunday of the month" comes round again, so the preference picks the month.
                Some(Selector::Whole(Unit::Month))
                    if is_outermost(self) && self.counts_weekdays() => {}
                Some(Selector::Whole(unit)) => {
                    self.selectors.put(level, None);
                    if is_outermost(self) && (unit != Unit::Day || !self.has_date()) {
                        self.anchor = Anchor::Relative(unit, 0);
                    } else if unit != Unit::Day {
                        self.set(Selector::Whole(unit));
                    }
                }
                _ => {}
            }
        }
        let has_whole = self.container(Level::Day).is_some_and(|level| level < Level::Week);
        if let Some(weekday) =
            self.weekday.filter(|_| self.weekday_or_final && has_whole && self.lacks(Level::Day))
        {
            (self.weekday, self.step) = (None, self.step.filter(|&(level, _)| level != Level::Day));
            self.set(Selector::Nth(Nth::new(-1, Item::Weekday(weekday))));
        }
        self.weekday_or_final = false;
    }

    fn counts_weekdays(&self) -> bool {
        matches!(self.selector(Level::Day), Some(Selector::Nth(Nth { item: Item::Weekday(_), .. })))
            || self.weekday_or_final
    }

    fn read_as_previous(&mut self, nth: Nth) {
        self.selectors.put(nth.item.level(), None);
        match nth.item {
            Item::Unit(unit) if nth.count == 1 => self.anchor = Anchor::Relative(unit, -1),
            Item::Unit(unit) => {
                let span = Span::of(-i64::from(nth.count), unit).unwrap_or_default();
                self.anchor = Anchor::Window(Amount { span, unit, business: false, weak: false });
            }
            Item::Weekend => {
                self.set(Selector::Weekend);
                self.step = self.step.or(Some((Level::Week, Step::By(-1))));
            }
            item => self.anchor = Anchor::derived(Self::today(), Derivation::Seek(item, -1)),
        }
    }

    /// Reads the loose number as an hour, if it can be one.
    pub(crate) fn loose_as_hour(&mut self) -> Option<()> {
        let hour = self.loose.filter(|&hour| hour <= 24 && self.clock.is_none())?;
        let dial = if (1..=12).contains(&hour) { Dial::Spoken } else { Dial::Fixed };
        let fits = self.finest().is_none_or(|level| level == Level::Day);
        fits.then(|| {
            (self.loose, self.clock) = (None, Some(Clock { hour, dial, ..Clock::default() }))
        })
    }

    /// Reads the loose number as a calendar field, if there is room for it.
    pub(crate) fn loose_as(&mut self, select: fn(u8) -> Selector, last: u8) -> Option<()> {
        let selector = select(self.loose.filter(|number| (1..=last).contains(number))?);
        let fits =
            self.lacks(selector.level()) && !matches!(self.anchor, Anchor::Relative(Unit::Day, _));
        fits.then(|| (self.loose, _) = (None, self.set(selector)))
    }

    /// Gives a loose number the role that the moment's own parts suggest, and checks the whole.
    #[inline]
    pub(crate) fn settle(&mut self) -> Option<()> {
        if self.loose.is_some() {
            if self.finest() == Some(Level::Month) {
                self.loose_as(Selector::Day, 31)?;
            } else if self.has_day() || self.day_part.is_some() || self.zone.is_some() {
                self.loose_as_hour().or_else(|| self.loose_as(Selector::Day, 31))?;
            } else {
                return None;
            }
            return self.is_complete().then_some(());
        }
        Some(())
    }
}
