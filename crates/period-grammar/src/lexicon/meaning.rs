//! What a word can mean, and the names that locale files give those meanings.

use period_calendar::Unit;
use time::{Month, Weekday};

macro_rules! kinds {
    (valued: $($valued:ident)*; named: $($named:ident $name:literal)*) => {
        /// The class of a meaning: the grammar's terminal symbols.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Kind { $($valued,)* $($named,)* }

        impl Kind {
            const ALL: &[Self] = &[$(Self::$valued,)* $(Self::$named,)*];

            /// The set of this kind alone.
            #[inline(always)]
            pub(crate) fn alone(self) -> &'static Kinds {
                const SETS: &[Kinds] = &[$(Kinds::only(Kind::$valued),)* $(Kinds::only(Kind::$named),)*];
                &SETS[self as usize]
            }
        }

        const PLAIN_NAMES: &[(&str, Kind)] = &[$(($name, Kind::$named),)*];
    };
}

kinds! {
    valued:
        End Unknown Digits Number Multiplier Ordinal Fraction Count Month Weekday Unit Season Holiday DayPart Era
        Phrase DayOffset Step Portion Clock Meridiem Abbreviation Zone ZoneName Timestamp Interval
        Colon Dot Slash Star Apostrophe TimeDesignator Zulu;
    named:
        Comma "comma" Dash "dash" Plus "plus" Minus "minus" NumberAnd "number_and" OrdinalMark "ordinal_mark"
        Now "now" Final "final" Weekend "weekend" Workweek "workweek" Business "business" AnySeason "season"
        YearLabel "year_label" MonthLabel "month_label" DayLabel "day_label" WeekLabel "week_label"
        QuarterLabel "quarter_label" HalfLabel "half_label" DecadeLabel "decade_label"
        CommonEra "common_era" BeforeCommonEra "before_common_era" OtherCalendar "other_calendar"
        OClock "oclock" MinutesPast "minutes_past" MinutesTo "minutes_to" TowardHour "toward_hour"
        Ago "ago" In "in" Earlier "earlier" Later "later" CountedFrom "counted_from" Closest "closest" MoreThan "more_than" LessThan "less_than"
        From "from" To "to" Between "between" And "and" Or "or" Starting "starting" Since "since" After "after"
        Until "until" Before "before" For "for" Within "within"
        Every "every" Per "per" Times "times" Except "except" Odd "odd" Even "even"
        At "at" On "on" Of "of" Article "article" Filler "filler" Accurate "accurate"
        Neutral "neutral" Block "block"
        Numbered "numbered" Counted "counted" Age "age" Name "name" GivenName "given_name" Contest "contest"
        Measure "measure" Moved "moved"
}

/// A set of kinds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds(u128);

impl Kinds {
    pub(crate) const NONE: Self = Self(0);

    pub(crate) const fn of(kinds: &[Kind]) -> Self {
        let (mut bits, mut index) = (0, 0);
        while index < kinds.len() {
            bits |= 1 << kinds[index] as u8;
            index += 1;
        }
        Self(bits)
    }

    #[inline(always)]
    pub(crate) const fn only(kind: Kind) -> Self {
        Self(1 << kind as u8)
    }

    #[inline(always)]
    pub(crate) const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Those of its kinds that `other` has too.
    #[inline(always)]
    pub(crate) fn within(self, other: Self) -> impl Iterator<Item = Kind> {
        let mut left = self.0 & other.0;
        std::iter::from_fn(move || {
            let kind = *Kind::ALL.get(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(kind)
        })
    }

    #[inline(always)]
    pub(crate) const fn has(self, kind: Kind) -> bool {
        self.meets(Self::only(kind))
    }

    #[inline(always)]
    pub(crate) const fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    #[inline(always)]
    pub(crate) const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A constant set of kinds: `any![From, Between]`.
macro_rules! any {
    ($($kind:ident),+ $(,)?) => {
        const { $crate::lexicon::Kinds::of(&[$($crate::lexicon::Kind::$kind),+]) }
    };
}
pub(crate) use any;

/// Words that are no part of a date, but tell what a number or a name beside them is.
pub(crate) const CLAIMS: Kinds =
    any![Numbered, Counted, Age, Name, GivenName, Contest, Measure, Moved];

/// One meaning of a word. A word's reading is one sense, or several in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sense {
    pub(crate) kind: Kind,
    pub(crate) flags: u8,
    /// One of the `attachment` bits.
    pub(crate) attachment: u8,
    pub(crate) value: i32,
}

impl Sense {
    /// May stand before what it marks.
    pub(crate) const BEFORE: u8 = 1;
    /// May stand after what it marks.
    pub(crate) const AFTER: u8 = 2;
    /// The first half of a marker that stands around what it marks.
    pub(crate) const OPENS: u8 = 4;
    /// The second half of such a marker.
    pub(crate) const CLOSES: u8 = 8;
    /// Needs context to count in running text.
    pub(crate) const WEAK: u8 = 16;
    /// The next sense in the table belongs to the same reading.
    pub(crate) const CONTINUES: u8 = 32;
    /// Not the first sense of its reading.
    pub(crate) const INNER: u8 = 64;
    /// It counts from what was last mentioned, as *later* and *that* do.
    pub(crate) const FROM_MENTION: u8 = 128;
    pub(crate) const EITHER_SIDE: u8 = Self::BEFORE | Self::AFTER;

    pub(crate) const fn new(kind: Kind, value: i32) -> Self {
        let from = if matches!(kind, Kind::Earlier | Kind::Later) { Self::FROM_MENTION } else { 0 };
        Self { kind, flags: Self::EITHER_SIDE | from, attachment: attachment::FREE, value }
    }

    #[inline(always)]
    pub(crate) const fn is(self, flag: u8) -> bool {
        self.flags & flag != 0
    }
}

/// Which neighbours a word must touch.
pub(crate) mod attachment {
    pub(crate) const FREE: u8 = 1;
    pub(crate) const SUFFIX: u8 = 2;
    pub(crate) const PREFIX: u8 = 4;
    pub(crate) const INFIX: u8 = 8;
    pub(crate) const JOINS_LEFT: u8 = SUFFIX | INFIX;
    pub(crate) const JOINS_RIGHT: u8 = PREFIX | INFIX;
}

/// The value of the step that means "the first one to come".
pub(crate) const COMING: i32 = 1000;
/// The value of the named clock time that both ends and starts a day.
pub(crate) const MIDNIGHT: i32 = 24 * 60;
/// The value of the named clock time that is the reference time's own.
pub(crate) const SAME_TIME: i32 = -1;
pub(crate) const PORTIONS: [&str; 7] = ["early", "mid", "late", "start", "end", "rest", "elapsed"];

const VALUED_NAMES: &[(&str, Kind, i32)] = &[
    ("today", Kind::DayOffset, 0),
    ("tomorrow", Kind::DayOffset, 1),
    ("yesterday", Kind::DayOffset, -1),
    ("this", Kind::Step, 0),
    ("next", Kind::Step, 1),
    ("last", Kind::Step, -1),
    ("coming", Kind::Step, COMING),
    ("am", Kind::Meridiem, 0),
    ("pm", Kind::Meridiem, 12),
    ("noon", Kind::Clock, 12 * 60),
    ("midnight", Kind::Clock, MIDNIGHT),
    ("same_time", Kind::Clock, SAME_TIME),
];

/// Every meaning that has a fixed name.
pub(crate) fn named() -> Vec<(String, Sense)> {
    let plain = PLAIN_NAMES.iter().map(|&(name, kind)| (name.to_owned(), Sense::new(kind, 0)));
    let valued =
        VALUED_NAMES.iter().map(|&(name, kind, value)| (name.to_owned(), Sense::new(kind, value)));
    let months = (0..12).map(|n| {
        (Month::January.nth_next(n).to_string(), Sense::new(Kind::Month, i32::from(n) + 1))
    });
    let weekdays = (0..7)
        .map(|n| (Weekday::Monday.nth_next(n).to_string(), Sense::new(Kind::Weekday, n.into())));
    let units = Unit::ALL
        .iter()
        .zip(0..)
        .map(|(unit, n)| (unit.name().to_owned(), Sense::new(Kind::Unit, n)));
    let portions =
        PORTIONS.iter().zip(0..).map(|(&name, n)| (name.to_owned(), Sense::new(Kind::Portion, n)));
    let calendar = months.chain(weekdays).map(|(name, sense)| (name.to_lowercase(), sense));
    let steps_from_mention = [("that", 0), ("following", 1), ("preceding", -1)].map(|(name, n)| {
        let step = Sense::new(Kind::Step, n);
        (name.to_owned(), Sense { flags: step.flags | Sense::FROM_MENTION, ..step })
    });
    plain
        .chain(valued)
        .chain(steps_from_mention)
        .chain(calendar)
        .chain(units)
        .chain(portions)
        .collect()
}

/// A meaning that is written with a number: `3`, `#3`, `x100`, `~3`, `1/2`, `+2`, `today-2`, `16:00`, `era:2019`.
pub(crate) fn numeric(name: &str) -> Option<Sense> {
    let within = |digits: &str, low: i32, high: i32| {
        digits.parse().ok().filter(|n| (low..=high).contains(n))
    };
    let prefixed = [
        ("#", Kind::Ordinal, 1, 1_000_000),
        ("x", Kind::Multiplier, 10, 1_000_000_000),
        ("~", Kind::Count, 1, 1_000_000),
        ("today", Kind::DayOffset, -366, 366),
        ("era:", Kind::Era, -9999, 9999),
    ];
    for (prefix, kind, low, high) in prefixed {
        if let Some(digits) = name.strip_prefix(prefix) {
            return Some(Sense::new(kind, within(digits, low, high)?));
        }
    }
    Some(if name.starts_with(['+', '-']) {
        Sense::new(Kind::Step, within(name, -99, 99)?)
    } else if let Some((above, below)) = name.split_once('/') {
        Sense::new(Kind::Fraction, within(above, 1, 999)? * 1000 + within(below, 1, 999)?)
    } else if name.contains(':') {
        Sense::new(Kind::Clock, minute_of_day(name)?.into())
    } else {
        Sense::new(Kind::Number, within(name, 0, 1_000_000_000)?)
    })
}

/// The numerator and denominator in a fraction's value.
pub(crate) fn fraction_of(value: i32) -> (u64, u64) {
    (u64::from(value.unsigned_abs() / 1000), u64::from(value.unsigned_abs() % 1000))
}

/// Reads `HH:MM`, from `00:00` to `24:00`.
pub(crate) fn minute_of_day(text: &str) -> Option<u16> {
    let (hour, minute) = text.split_once(':')?;
    let (hour, minute) = (hour.parse::<u8>().ok()?, minute.parse::<u8>().ok()?);
    Some(u16::from(hour) * 60 + u16::from(minute)).filter(|&total| minute < 60 && total <= 24 * 60)
}

/// How a locale file writes a meaning that has no fixed name.
pub(crate) fn numeric_name(Sense { kind, value, .. }: Sense) -> String {
    match kind {
        Kind::Number => value.to_string(),
        Kind::Ordinal => format!("#{value}"),
        Kind::Multiplier => format!("x{value}"),
        Kind::Count => format!("~{value}"),
        Kind::DayOffset => format!("today{value:+}"),
        Kind::Era => format!("era:{value}"),
        Kind::Step => format!("{value:+}"),
        Kind::Fraction => format!("{}/{}", value / 1000, value % 1000),
        Kind::Clock => format!("{:02}:{:02}", value / 60, value % 60),
        Kind::Abbreviation | Kind::ZoneName => "zone".to_owned(),
        Kind::Timestamp => "timestamp".to_owned(),
        Kind::Interval => "interval".to_owned(),
        _ => format!("{kind:?}").to_lowercase(),
    }
}

/// The kinds that a name in `text.compounds` stands for.
pub(crate) fn class(name: &str) -> Option<Kinds> {
    Some(match name {
        "number" => any![Number, Multiplier, Fraction, Count],
        "ordinal" => any![Ordinal],
        "unit" => any![Unit],
        "months" => any![Month],
        "weekdays" => any![Weekday],
        "seasons" => any![Season],
        "holidays" => any![Holiday],
        "day_parts" => any![DayPart, Clock],
        "days" => any![DayOffset],
        "steps" => any![Step],
        "portions" => any![Portion],
        _ => Kinds::only(PLAIN_NAMES.iter().find(|(plain, _)| *plain == name)?.1),
    })
}
