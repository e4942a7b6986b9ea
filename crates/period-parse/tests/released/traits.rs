//! The traits of each type. These are checked by the compiler.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use period_parse::*;

macro_rules! implement {
    ([$($bounds:tt)+] for $($type:ty),+) => {{
        fn check<T: $($bounds)+>() {}
        $(check::<$type>();)+
    }};
}

#[test]
fn enums_keep_their_traits() {
    implement!([Copy + Debug + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe] for
        DateOrder, DayChoice, Dialect, ErrorKind, Field, Frequency, Grain, Kind, Locale, Prefer,
        Reason, Relation, Rounding, Unit, Until);
    implement!([FromStr<Err = Error>] for
        DateOrder, DayChoice, Dialect, ErrorKind, Field, Grain, Kind, Locale, Prefer, Reason,
        Relation, Rounding, Unit);
    implement!([Ord] for
        DayChoice, ErrorKind, Field, Frequency, Grain, Kind, Reason, Relation, Rounding, Unit);
    implement!([Display] for Dialect, Grain, Locale, Reason, Unit);
    implement!([Default] for Dialect, Prefer);
}

#[test]
fn values_keep_their_traits() {
    implement!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static] for
        Alternative, BusinessTime, ByDay, Division, Error, Fields, HolidayRule, Occurrences, Period,
        Pieces, Recurrence, RecurrenceBuilder, Rule, RuleBuilder, Span, Value, Zone);
    implement!([Copy] for ByDay, Division, Fields, Span, Zone);
    implement!([Eq] for Alternative, Division, Error, Value);
    implement!([Eq + Hash] for ByDay, Fields, HolidayRule, Period, Recurrence, Rule, Span, Zone);
    implement!([Ord] for Period, Recurrence);
    implement!([Default] for BusinessTime, Fields, Span, Zone);
    implement!([Display] for ByDay, Period);
    implement!([Display + FromStr<Err = Error>] for HolidayRule, Recurrence, Rule, Span, Zone);
    implement!([FusedIterator<Item = Period>] for Occurrences, Pieces);
    implement!([std::error::Error] for Error);
}

#[test]
fn parsers_keep_their_traits() {
    implement!([Clone + Debug + Send + Sync + Unpin + 'static] for
        Catalog, Explanation, Language, Match<'static>, Parser);
    implement!([Debug + Send + Sync + Unpin + FusedIterator<Item = Match<'static>>] for
        Matches<'static>);
    implement!([Display + FromStr<Err = Error>] for Language);
    implement!([Default] for Catalog);
}

#[cfg(feature = "format")]
#[test]
fn formats_keep_their_traits() {
    implement!([Clone + Debug + Default + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe] for
        SpanFormat, Style, Zeros);
    implement!([Copy + Hash + FromStr<Err = Error>] for Style, Zeros);
}

#[cfg(feature = "serde")]
#[test]
fn stored_types_keep_their_traits() {
    implement!([serde::Serialize + serde::de::DeserializeOwned] for
        Field, Grain, HolidayRule, Kind, Period, Reason, Recurrence, Rule, Span, Unit, Zone);
    implement!([serde_duration::Duration] for
        std::time::Duration, Option<std::time::Duration>, time::Duration, Option<time::Duration>);
}
