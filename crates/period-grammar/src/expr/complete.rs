//! Whether the parts of a moment name one period.

use period_calendar::Unit;

use super::moment::{Anchor, Moment};
use super::selector::{Level, Selector};

impl Moment {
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
}
