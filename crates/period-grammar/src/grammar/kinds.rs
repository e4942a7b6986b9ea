//! Sets of kinds that several constructions share.

use crate::lexicon::{Kinds, any};

/// What a cardinal begins with.
pub(crate) const CARDINAL: Kinds = any![Digits, Number, Multiplier];
/// What an ordinal begins with.
pub(crate) const ORDINAL: Kinds = CARDINAL.union(any![Ordinal, OrdinalMark]);
/// What a position begins with.
pub(crate) const POSITION: Kinds = ORDINAL.union(any![Final]);
/// What an amount begins with, fillers aside.
pub(crate) const QUANTITY: Kinds = CARDINAL.union(any![Count, Fraction, Dot]);
/// Words that join parts and mean nothing by themselves.
pub(crate) const GLUE: Kinds = any![At, On, Of, Article, Filler, Comma];
/// Words that say which field a number is.
pub(crate) const LABELS: Kinds = any![
    YearLabel,
    MonthLabel,
    DayLabel,
    WeekLabel,
    QuarterLabel,
    HalfLabel,
    DecadeLabel,
    CommonEra,
    BeforeCommonEra
];
pub(crate) const FROM_NOW: Kinds = any![Ago, In, Earlier, Later];
pub(crate) const FROM_MOMENT: Kinds = any![Before, After, CountedFrom];
pub(crate) const SHIFTS: Kinds = any![MinutesPast, MinutesTo, TowardHour];
/// What a clock time begins with.
pub(crate) const CLOCK: Kinds = CARDINAL.union(SHIFTS).union(any![
    Clock,
    Meridiem,
    OClock,
    Count,
    Fraction,
    Ordinal,
    TimeDesignator
]);
/// What "this", "next" and "last" go with.
pub(crate) const NOUN: Kinds =
    any![Month, Weekday, Season, AnySeason, Holiday, Weekend, Workweek, DayPart, Unit, Business];
pub(crate) const NAMED: Kinds = NOUN.union(any![Step, DayOffset, Now, Phrase]);
/// What a zone begins with.
pub(crate) const ZONE: Kinds = any![Zulu, ZoneName, Zone, Abbreviation, Plus, Minus];
/// What an offset begins with.
pub(crate) const OFFSET: Kinds = QUANTITY
    .union(POSITION)
    .union(FROM_NOW)
    .union(FROM_MOMENT)
    .union(any![Plus, Minus, Weekday, Weekend, Business, Unit, Closest]);
/// What any part of a moment begins with.
pub(crate) const PART: Kinds = OFFSET
    .union(CLOCK)
    .union(NAMED)
    .union(LABELS)
    .union(ZONE)
    .union(any![Portion, Era, Apostrophe, Timestamp]);
/// Words that name a time or count it.
pub(crate) const NAMES: Kinds = any![
    Digits, Number, Multiplier, Ordinal, Count, Fraction, Month, Weekday, Unit, Season, Holiday,
    DayPart, Phrase, DayOffset, Step, Final, Portion, Clock, Now, Weekend, Workweek, Era,
    Timestamp, Interval
];
/// No expression is without one of these.
pub(crate) const SUBSTANCE: Kinds = any![
    Digits,
    Number,
    Multiplier,
    Ordinal,
    Month,
    Weekday,
    Unit,
    Season,
    AnySeason,
    Holiday,
    DayPart,
    Phrase,
    DayOffset,
    Clock,
    Now,
    Weekend,
    Workweek,
    Timestamp,
    Interval,
    OtherCalendar
];
pub(crate) const OPENERS: Kinds = any![From, Between, Starting, Since, After];
pub(crate) const LIMITS: Kinds = any![Until, Before];
pub(crate) const BOUNDS: Kinds = OPENERS.union(LIMITS);
/// What joins the ends of a range.
pub(crate) const JOINERS: Kinds = any![To, Dash, And, Slash];
/// A range has one of these.
pub(crate) const RANGE_MARKERS: Kinds =
    OPENERS.union(LIMITS).union(JOINERS).union(any![For, Within, MoreThan, LessThan]);
/// What joins the items of a list.
pub(crate) const LIST_JOINERS: Kinds = any![Comma, And, Or];
/// What an expression in running text begins with.
pub(crate) const BEGINS: Kinds = PART.union(OPENERS).union(LIMITS).union(any![
    At,
    On,
    Of,
    Article,
    Filler,
    For,
    Within,
    MoreThan,
    LessThan,
    Every,
    Times,
    Except,
    Odd,
    Even,
    Interval,
    OtherCalendar
]);

/// Whether words of these kinds could make an expression. Number words and units need each other, or a marker.
#[inline]
pub(crate) fn may_hold_expression(mentions: Kinds) -> bool {
    const NUMBERS: Kinds = any![Number, Multiplier, Ordinal];
    const WITH_UNIT: Kinds =
        NUMBERS.union(any![Count, Fraction, Step, Final, Portion, Every, Times, On, Odd, Even]);
    const WITH_NUMBER: Kinds =
        LABELS.union(SHIFTS).union(any![At, On, OClock, Meridiem, From, Between, Every, Era]);
    mentions.meets(SUBSTANCE.without(NUMBERS.union(any![Unit])))
        || mentions.meets(any![Unit]) && mentions.meets(WITH_UNIT)
        || mentions.meets(NUMBERS) && mentions.meets(WITH_NUMBER)
}
