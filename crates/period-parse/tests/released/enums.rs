//! Every variant and its identifier. More may come, but these stay, in this order.

use period_parse::{
    DateOrder, DayChoice, Dialect, ErrorKind, Field, Frequency, Grain, Kind, Prefer, Reason,
    Relation, Rounding, Unit,
};

use crate::Result;

macro_rules! named {
    ($type:ident: $($variant:ident $name:literal),+) => {{
        const ALL: &[$type] = $type::ALL;
        const RELEASED: &[($type, &str, &str)] = &[$(($type::$variant, $type::$variant.name(), $name)),+];
        for &(variant, name, released) in RELEASED {
            assert_eq!((name, released.parse()), (released, Ok(variant)));
        }
        let kept = ALL.iter().filter(|variant| RELEASED.iter().any(|row| row.0 == **variant));
        assert!(kept.eq(RELEASED.iter().map(|row| &row.0)), "{ALL:?}");
    }};
}

#[test]
fn variants_keep_their_names() {
    named!(ErrorKind: Empty "empty", UnknownWord "unknown_word", Syntax "syntax",
        InvalidDate "invalid_date", InvalidTime "invalid_time", InvalidRange "invalid_range",
        InvalidRule "invalid_rule", Contradiction "contradiction", Ambiguous "ambiguous",
        WrongKind "wrong_kind", OutOfRange "out_of_range", Limit "limit",
        UnknownZone "unknown_zone", UnknownLocale "unknown_locale", InvalidLocale "invalid_locale",
        Unsupported "unsupported", Io "io");
    named!(Relation: Before "before", Overlaps "overlaps", Within "within", Same "same",
        Contains "contains", After "after");
    named!(DayChoice: First "first", Middle "middle", Last "last");
    named!(Kind: Instant "instant", Period "period", Recurrence "recurrence");
    named!(Reason: DateOrder "date_order", Meridiem "meridiem", Weekday "weekday",
        RepeatedHour "repeated_hour", Zone "zone", Interval "interval",
        WeekdayMismatch "weekday_mismatch", Window "window", Grouping "grouping");
    named!(Field: Year "year", Month "month", Week "week", Day "day", Weekday "weekday",
        Hour "hour", Minute "minute", Second "second", Meridiem "meridiem", Zone "zone");
    named!(Rounding: TowardZero "toward_zero", AwayFromZero "away_from_zero", Floor "floor",
        Ceiling "ceiling", Nearest "nearest", NearestEven "nearest_even");
    named!(Grain: Second "second", Minute "minute", Hour "hour", Day "day", Week "week",
        Month "month", Quarter "quarter", Season "season", Year "year", Decade "decade",
        Century "century");
    named!(Unit: Nanosecond "nanosecond", Microsecond "microsecond", Millisecond "millisecond",
        Second "second", Minute "minute", Hour "hour", Day "day", Week "week",
        Fortnight "fortnight", Month "month", Quarter "quarter", HalfYear "half_year", Year "year",
        Decade "decade", Century "century", Millennium "millennium");
    named!(Dialect: Natural "natural", Gnu "gnu", Rrd "rrd", Svn "svn", Zsh "zsh");
}

#[test]
fn variants_keep_their_order() {
    assert!(ErrorKind::ALL.is_sorted());
    assert!(Relation::ALL.is_sorted());
    assert!(DayChoice::ALL.is_sorted());
    assert!(Kind::ALL.is_sorted());
    assert!(Reason::ALL.is_sorted());
    assert!(Field::ALL.is_sorted());
    assert!(Rounding::ALL.is_sorted());
    assert!(Grain::ALL.is_sorted());
    assert!(Unit::ALL.is_sorted());
}

/// `Frequency` alone is exhaustive, so a new variant would break a `match`.
#[test]
fn frequency_gains_no_variant() {
    use Frequency::{Daily, Hourly, Minutely, Monthly, Secondly, Weekly, Yearly};
    let all = [Secondly, Minutely, Hourly, Daily, Weekly, Monthly, Yearly];
    let names = all.map(|frequency| match frequency {
        Secondly => "SECONDLY",
        Minutely => "MINUTELY",
        Hourly => "HOURLY",
        Daily => "DAILY",
        Weekly => "WEEKLY",
        Monthly => "MONTHLY",
        Yearly => "YEARLY",
    });
    assert!(all.is_sorted());
    for (frequency, name) in all.into_iter().zip(names) {
        let rule: period_parse::Rule = format!("FREQ={name}").parse().unwrap();
        assert_eq!(rule.frequency(), frequency);
    }
}

#[test]
fn options_are_read_from_text() -> Result {
    use DateOrder::{DayMonthYear, MonthDayYear, YearMonthDay};
    use Prefer::{Current, Future, Nearest, Past};
    assert_eq!(
        ["future".parse::<Prefer>()?, "past".parse()?, "current".parse()?, "nearest".parse()?],
        [Future, Past, Current, Nearest]
    );
    assert_eq!(
        ["dmy".parse::<DateOrder>()?, "mdy".parse()?, "ymd".parse()?],
        [DayMonthYear, MonthDayYear, YearMonthDay]
    );
    assert_eq!((Prefer::default(), Dialect::default()), (Future, Dialect::Natural));
    Ok(())
}

#[test]
fn units_have_a_grain_and_a_text() {
    const GRAIN: Grain = Unit::Fortnight.grain();
    assert_eq!((GRAIN, Unit::Hour.grain()), (Grain::Week, Grain::Hour));
    assert_eq!(format!("{} {} {}", Unit::Hour, Grain::Day, Dialect::Gnu), "hour day gnu");
    assert!(!Reason::DateOrder.to_string().is_empty());
}
