//! What a part says and what a moment holds, in the terms that the cues use.

use period_calendar::Unit;

use crate::expr::{Anchor, Dial, Level, Moment, Part, Precision, Selector};

/// What the first and the last part of a moment say.
#[derive(Clone, Copy)]
pub(crate) struct Edges {
    pub(crate) first: Said,
    pub(crate) last: Said,
}

impl Edges {
    pub(crate) const NONE: Self = Self { first: Said::Nothing, last: Said::Nothing };
}

/// What a part says, for `is(…)` and `after(…)`, or what a moment holds, for `has(…)` and `end_has(…)`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Said {
    Nothing,
    Year,
    /// A half, a quarter or a season.
    Division,
    Month,
    Week,
    /// A day of the month.
    Day,
    Holiday,
    Weekday,
    /// "Today", "tomorrow".
    NamedDay,
    /// A part that is a date in digits, or a moment that has any date.
    Date,
    Clock,
    /// A clock time with seconds, as programs write it.
    Seconds,
    DayPart,
    Portion,
    /// A number whose field is still open.
    Number,
    /// "This", "next" or "last".
    Step,
    /// An offset, or anything else that ties a moment to now.
    Anchor,
    /// The name of a unit.
    Unit,
    /// A moment that is one day, in whatever way that was said.
    AnyDay,
    /// A moment that is longer than a day.
    LongPeriod,
    Other,
}

impl Said {
    #[inline]
    pub(crate) fn by(part: &Part) -> Self {
        match part {
            Part::Selector(Selector::Day(_), _) | Part::BareDay(_) => Self::Day,
            Part::Selector(Selector::Holiday(_), _) => Self::Holiday,
            Part::Selector(Selector::Whole(_), _) => Self::Unit,
            Part::Selector(Selector::Month(_), _) => Self::Month,
            Part::Selector(Selector::WeekNumber(_), _) => Self::Week,
            Part::Selector(selector, _) if selector.level() == Level::Year => Self::Year,
            Part::Selector(selector, _) if selector.level() == Level::Division => Self::Division,
            Part::Weekday { .. } => Self::Weekday,
            Part::Anchor(Anchor::Relative(Unit::Day, _)) => Self::NamedDay,
            Part::Anchor(_) | Part::Offset(..) | Part::Signed(_) | Part::Derive(_) => Self::Anchor,
            Part::Fields { .. } => Self::Date,
            Part::Timestamp(said) if said.has_date() => Self::Date,
            Part::Clock(_) | Part::Timestamp(_) => Self::Clock,
            Part::DayPart(..) => Self::DayPart,
            Part::Portion(_) => Self::Portion,
            Part::Loose(_) => Self::Number,
            Part::Direction(_) => Self::Step,
            _ => Self::Other,
        }
    }

    #[inline]
    pub(crate) fn is_in(self, moment: &Moment) -> bool {
        match self {
            Self::Year => !moment.lacks(Level::Year),
            Self::Division => !moment.lacks(Level::Division),
            Self::Month => !moment.lacks(Level::Month),
            Self::Week => !moment.lacks(Level::Week),
            Self::Day => !moment.lacks(Level::Day),
            Self::Holiday => matches!(moment.selector(Level::Day), Some(Selector::Holiday(_))),
            Self::Weekday => moment.weekday.is_some(),
            Self::NamedDay => matches!(moment.anchor, Anchor::Relative(Unit::Day, _)),
            Self::Date => moment.has_date(),
            Self::Clock => moment.clock.is_some(),
            Self::Seconds => moment.clock.is_some_and(|clock| {
                clock.precision == Precision::Second && clock.dial != Dial::Meridiem
            }),
            Self::DayPart => moment.day_part.is_some(),
            Self::Portion => moment.portion.is_some(),
            Self::Number => moment.loose.is_some(),
            Self::Step => moment.step.is_some(),
            Self::Anchor => !moment.anchor.is_none(),
            Self::Unit => moment.selectors.has_whole(),
            Self::AnyDay => moment.has_day(),
            Self::LongPeriod => moment.finest().is_some_and(|level| level < Level::Day),
            Self::Nothing | Self::Other => false,
        }
    }
}
