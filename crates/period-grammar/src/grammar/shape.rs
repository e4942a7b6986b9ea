//! What the cues are told about some words: what they are read as, and how they are written.

use period_calendar::Unit;

macro_rules! readings {
    ($($name:ident $words:literal)*) => {
        /// What some words are read as.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Reading { $($name,)* }

        impl Reading {
            pub(crate) fn in_words(self) -> &'static str {
                match self { $(Self::$name => $words,)* }
            }
        }
    };
}

readings! {
    // The parts of a moment.
    BareDay "a day of the month"
    DayOfWeekday "the day of the month on which the weekday falls"
    OrdinalDay "a day of the month"
    BareMonth "the number of a month"
    BareYear "a year"
    ShortYear "the last digits of a year"
    OpenNumber "a number of the same field as the other end"
    Labelled "a number with a label"
    FullDate "a date in digits"
    YearAndMonth "a year and a month"
    DayAndMonth "a day and a month"
    Timestamp "a Unix timestamp"
    Notation "a timestamp as programs write it"
    Clock "a clock time"
    DesignatedClock "a clock time after `T`"
    BareHour "an hour"
    HourOrLength "an hour with its label"
    DottedClock "a clock time with a dot"
    SignedClock "a clock time with a dash or a comma"
    CompactClock "a clock time without a colon"
    SpacedClock "an hour and its minutes"
    MinutesToHour "minutes before an hour"
    SameTime "the present clock time"
    LateMinutes "the minutes of the hour before them"
    Month "a month"
    Weekday "a weekday"
    DayPart "a part of the day"
    Season "a season"
    NamedDays "a holiday or a part of the week"
    FromToday "a day or a time counted from now"
    SteppedUnit "a unit counted from the present one"
    BareUnit "the name of a unit"
    Direction "the direction in which to look for a date"
    Window "a length up to now or from now"
    FirstUnits "the first or last units of a period"
    Nth "a place in a sequence"
    Portion "a part of a period"
    Offset "an offset"
    OffsetFromDate "an offset from a date"
    OffsetAfterDate "an offset from the date before it"
    SignedOffset "an offset with a sign"
    WeeksFromDay "weeks from a day"
    WeekAfter "a week after the weekday"
    Zone "a zone"
    Zulu "the zone UTC"
    Abbreviation "the abbreviation of a zone"
    ZoneOffset "an offset from UTC"
    // What is put together from moments and lengths.
    Length "a length"
    LengthMinutes "the minutes of a length"
    FurtherCount "the larger count of a rough length"
    Arithmetic "a sign between lengths"
    Duration "a duration"
    Range "a range"
    Interval "an interval of ISO 8601"
    OpenRange "a range with an open side"
    RangeWithLength "a range with a length"
    LateContext "the day of the range before it"
    Horizon "a range that is measured from now"
    TimeOnEachDay "a time on each of several days"
    ListedDate "a date in a list"
    FurtherItem "a further item of a list"
    Recurrence "a recurrence"
    OpeningHours "opening hours"
    RecurringStep "the step of a recurrence"
    RecurringRate "a number of times in each step"
    RecurringDays "days of the month in a recurrence"
    RecurringDates "dates in a recurrence"
    RecurringNumber "a number in a list of a recurrence"
    RecurringBounds "the bounds of a recurrence"
    // What is no date.
    Expression "one more expression"
    OtherWord "a word that is no date"
    OtherNumber "a number that is no date"
}

/// A trait of the way in which something is written.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// One of its words is also an everyday word, or its shape is also that of other things.
    Weak,
    Colon,
    Dot,
    Dash,
    Slash,
    /// Only spaces or words stand between its fields.
    Spaces,
    /// A space follows a sign inside it.
    Gapped,
    /// A dot closes it.
    Closed,
    /// It is the start or the end of a period.
    Edge,
    /// It has a comma between its digits.
    Comma,
    /// Its second number has one digit.
    ShortSecond,
    /// It is valid only against the order of the locale.
    Reversed,
    /// It has a year of four digits.
    LongYear,
    /// It has a word such as "o'clock" or "pm".
    Labelled,
    Meridiem,
    /// It has minutes without a unit.
    BareMinutes,
    /// It has minutes with a unit, or as a fraction.
    CountedMinutes,
    /// Its minutes touch the label of its hour.
    TightMinutes,
    /// A marker joins its minutes to the hour.
    MarkedMinutes,
    /// One digit counts the marks of the dial.
    Fives,
    Seconds,
    /// "This", "next" or "last" stands before it, inside it or after it.
    StepBefore,
    StepInside,
    StepAfter,
    /// Its step is "this".
    This,
    /// Its marker or label stands before it.
    Opened,
    /// Its marker or label stands after it.
    Trailed,
    /// No word joins its ends or closes it.
    Unjoined,
    /// Its ends are joined by "and", by "until", or by a word that also marks a time.
    And,
    Until,
    At,
    /// A moment beside it says what its ends share.
    Shared,
    /// It counts hours, days, weeks, months or years.
    Hours,
    Days,
    Weeks,
    Months,
    Years,
    /// It counts weekdays.
    Weekdays,
    /// It is a list of several.
    Listed,
    /// No clock or calendar has it.
    Impossible,
}

/// A reading with the numbers in it and its traits.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) reading: Reading,
    /// How many digits `number` was written with; 0 for words.
    pub(crate) digits: u8,
    /// The second number: the minutes of a clock time, or the end of a range.
    pub(crate) second: u8,
    pub(crate) number: u16,
    forms: u64,
}

impl Reading {
    #[inline(always)]
    pub(crate) fn shape(self) -> Shape {
        Shape { reading: self, digits: 0, second: 0, number: 0, forms: 0 }
    }

    #[inline(always)]
    pub(crate) fn of(self, number: Number) -> Shape {
        let value = number.value.try_into().unwrap_or(u16::MAX);
        Shape { digits: number.digits, number: value, ..self.shape() }
    }
}

impl Shape {
    #[inline(always)]
    pub(crate) fn with(self, form: Form) -> Self {
        self.with_if(form, true)
    }

    #[inline(always)]
    pub(crate) fn with_if(self, form: Form, holds: bool) -> Self {
        Self { forms: self.forms | u64::from(holds) << form as u8, ..self }
    }

    #[inline(always)]
    pub(crate) fn with_second(self, second: impl TryInto<u8>) -> Self {
        Self { second: second.try_into().unwrap_or(u8::MAX), ..self }
    }

    #[inline(always)]
    pub(crate) fn with_numbers(self, first: u8, second: u8) -> Self {
        Self { number: first.into(), second, ..self }
    }

    #[inline(always)]
    pub(crate) fn read_as(self, reading: Reading) -> Self {
        Self { reading, ..self }
    }

    /// With the form that tells which unit it counts.
    #[inline(always)]
    pub(crate) fn counting(self, unit: Unit) -> Self {
        match unit {
            Unit::Hour => self.with(Form::Hours),
            Unit::Day => self.with(Form::Days),
            Unit::Week => self.with(Form::Weeks),
            Unit::Month => self.with(Form::Months),
            Unit::Year => self.with(Form::Years),
            _ => self,
        }
    }

    #[inline(always)]
    pub(crate) fn has(self, form: Form) -> bool {
        self.forms & 1 << form as u8 != 0
    }
}

/// A whole number as it was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Number {
    pub(crate) value: u64,
    /// How many digits it was written with; 0 for words.
    pub(crate) digits: u8,
}

impl Number {
    /// Its value, if that lies between these bounds.
    #[inline]
    pub(crate) fn within(self, low: u8, high: u8) -> Option<u8> {
        u8::try_from(self.value)
            .ok()
            .filter(|value| (low..=high).contains(value) && self.digits <= 2)
    }

    #[inline]
    pub(crate) fn is_padded(self) -> bool {
        self.digits == 2 && self.value < 10 || self.digits == 4 && self.value < 1000
    }
}
