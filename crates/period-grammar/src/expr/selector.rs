//! The calendar fields of a moment. Each picks a smaller period out of a larger one.

use period_calendar::Unit;
use time::Weekday;

/// How large a period is. A moment has at most one selector of each level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Year,
    /// Halves, quarters and seasons.
    Division,
    Month,
    Week,
    Day,
    Time,
}

impl Level {
    pub(crate) const SELECTABLE: [Self; 5] =
        [Self::Year, Self::Division, Self::Month, Self::Week, Self::Day];

    pub(crate) fn of(unit: Unit) -> Self {
        match unit {
            _ if unit >= Unit::Year => Self::Year,
            Unit::HalfYear | Unit::Quarter => Self::Division,
            Unit::Month => Self::Month,
            Unit::Fortnight | Unit::Week => Self::Week,
            Unit::Day => Self::Day,
            _ => Self::Time,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    Year(i16),
    /// The last two digits of a year.
    ShortYear(u8),
    /// Its first year.
    Decade(i16),
    ShortDecade(u8),
    /// Its first year.
    Century(i16),
    Season(u16),
    /// Whichever season it is.
    AnySeason,
    Month(u8),
    WeekNumber(u8),
    Weekend,
    Workweek,
    Day(u8),
    Holiday(u16),
    Nth(Nth),
    /// A unit said alone: "the month".
    Whole(Unit),
}

impl Selector {
    #[inline(always)]
    pub(crate) fn level(self) -> Level {
        match self {
            Self::Year(_)
            | Self::ShortYear(_)
            | Self::Decade(_)
            | Self::ShortDecade(_)
            | Self::Century(_) => Level::Year,
            Self::Season(_) | Self::AnySeason => Level::Division,
            Self::Month(_) => Level::Month,
            Self::WeekNumber(_) | Self::Weekend | Self::Workweek => Level::Week,
            Self::Day(_) | Self::Holiday(_) => Level::Day,
            Self::Nth(nth) => nth.item.level(),
            Self::Whole(unit) => Level::of(unit),
        }
    }
}

/// At most one selector of each level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Selectors {
    slots: [Option<Selector>; 5],
    /// A bit for each level that has one.
    present: u8,
    /// A bit for each level that has one other than `Whole`.
    named: u8,
}

impl Selectors {
    pub(crate) const NONE: Self = Self { slots: [None; 5], present: 0, named: 0 };

    #[inline(always)]
    pub(crate) fn get(&self, level: Level) -> Option<Selector> {
        self.slots.get(level as usize).copied().flatten()
    }

    #[inline]
    pub(crate) fn put(&mut self, level: Level, selector: Option<Selector>) {
        if let Some(slot) = self.slots.get_mut(level as usize) {
            let (bit, is_named) =
                (1 << level as u8, !matches!(selector, None | Some(Selector::Whole(_))));
            *slot = selector;
            self.present = self.present & !bit | if selector.is_some() { bit } else { 0 };
            self.named = self.named & !bit | if is_named { bit } else { 0 };
        }
    }

    /// Coarsest first.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Selector> {
        let mut left = self.present;
        std::iter::from_fn(move || {
            let slot = *self.slots.get(left.trailing_zeros() as usize)?;
            left &= left - 1;
            slot
        })
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.present == 0
    }

    #[inline(always)]
    pub(crate) fn names(&self, level: Level) -> bool {
        self.named & 1 << level as u8 != 0
    }

    /// Whether they pick a day alone, or a day in a month with its year or without.
    #[inline(always)]
    pub(crate) fn are_month_and_day(&self) -> bool {
        const DAY: u8 = 1 << Level::Day as u8;
        const MONTH: u8 = 1 << Level::Month as u8;
        const YEAR: u8 = 1 << Level::Year as u8;
        self.present == DAY || self.present & !YEAR == MONTH | DAY
    }

    #[inline(always)]
    pub(crate) fn has_whole(&self) -> bool {
        self.present != self.named
    }

    #[inline(always)]
    pub(crate) fn coarsest(&self) -> Option<Level> {
        Level::SELECTABLE.get(self.present.trailing_zeros() as usize).copied()
    }

    #[inline(always)]
    pub(crate) fn coarsest_named(&self) -> Option<Level> {
        Level::SELECTABLE.get(self.named.trailing_zeros() as usize).copied()
    }

    /// The finest level that is coarser than `level`.
    #[inline(always)]
    pub(crate) fn finest_above(&self, level: Level) -> Option<Level> {
        Level::SELECTABLE
            .get((self.present & ((1 << level as u8) - 1)).checked_ilog2()? as usize)
            .copied()
    }
}

/// `count` items from the `index`th on, or up to the `index`th from the end when that is negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Nth {
    pub(crate) index: i16,
    pub(crate) count: u16,
    pub(crate) item: Item,
    /// Said with a word that means "previous" when there is nothing to count in.
    pub(crate) or_previous: bool,
}

impl Nth {
    pub(crate) fn new(index: i16, item: Item) -> Self {
        Self { index, count: 1, item, or_previous: false }
    }
}

/// Something that can be counted off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Unit(Unit),
    Weekday(Weekday),
    Weekend,
    BusinessDay,
}

impl Item {
    pub(crate) fn level(self) -> Level {
        match self {
            Self::Unit(unit) => Level::of(unit),
            Self::Weekend => Level::Week,
            Self::Weekday(_) | Self::BusinessDay => Level::Day,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Portion {
    Early,
    Mid,
    Late,
    Start,
    End,
    /// What is left of a period that is under way; otherwise its late part.
    Rest,
    /// What has passed of a period that is under way; otherwise its early part.
    Elapsed,
    FirstHalf,
    SecondHalf,
}

impl Portion {
    /// In the order of `meaning::PORTIONS`.
    pub(crate) const NAMED: [Self; 7] =
        [Self::Early, Self::Mid, Self::Late, Self::Start, Self::End, Self::Rest, Self::Elapsed];

    /// Where it starts and ends, and in how many parts of the whole.
    pub(crate) fn as_fraction(self) -> (i64, i64, i64) {
        match self {
            Self::Early | Self::Start | Self::Elapsed => (0, 1, 3),
            Self::Mid => (1, 2, 3),
            Self::Late | Self::End | Self::Rest => (2, 3, 3),
            Self::FirstHalf => (0, 1, 2),
            Self::SecondHalf => (1, 2, 2),
        }
    }
}
