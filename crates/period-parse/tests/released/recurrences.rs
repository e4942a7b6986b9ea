//! `Rule`, `Recurrence` and their builders.

use std::ops::Range;

use period_parse::{
    ByDay, Frequency, HolidayRule, Kind, Occurrences, Period, Recurrence, RecurrenceBuilder, Rule,
    RuleBuilder, Span, Until, Zone,
};
use time::Weekday::{Friday, Monday, Sunday};
use time::macros::{date, datetime};
use time::{Date, Month, OffsetDateTime, PrimitiveDateTime, Weekday};

use crate::{NOW, Result, berlin, day, signatures, span};

fn rule(text: &str) -> Rule {
    text.parse().unwrap()
}

/// The day of the month on which each starts.
fn days(periods: impl IntoIterator<Item = Period>) -> Vec<u8> {
    periods.into_iter().map(|period| period.local_start().unwrap().day()).collect()
}

#[test]
fn signatures_hold() {
    type Builder = RecurrenceBuilder;
    signatures! {
        ByDay::every: fn(Weekday) -> ByDay;
        ByDay::nth: fn(i8, Weekday) -> ByDay;
        ByDay::weekday: fn(ByDay) -> Weekday;
        ByDay::position: fn(ByDay) -> Option<i8>;
        Until::Date: fn(Date) -> Until;
        Until::Local: fn(PrimitiveDateTime) -> Until;
        Until::Instant: fn(OffsetDateTime) -> Until;
        Rule::builder: fn(Frequency) -> RuleBuilder;
        Rule::to_builder: fn(&Rule) -> RuleBuilder;
        Rule::frequency: fn(&Rule) -> Frequency;
        Rule::interval: fn(&Rule) -> u32;
        Rule::count: fn(&Rule) -> Option<u32>;
        Rule::until: fn(&Rule) -> Option<Until>;
        Rule::week_start: fn(&Rule) -> Weekday;
        Rule::by_second: fn(&Rule) -> &[u8];
        Rule::by_minute: fn(&Rule) -> &[u8];
        Rule::by_hour: fn(&Rule) -> &[u8];
        Rule::by_day: fn(&Rule) -> &[ByDay];
        Rule::by_month_day: fn(&Rule) -> &[i8];
        Rule::by_year_day: fn(&Rule) -> &[i16];
        Rule::by_week_no: fn(&Rule) -> &[i8];
        Rule::by_month: fn(&Rule) -> &[Month];
        Rule::by_set_pos: fn(&Rule) -> &[i16];
        RuleBuilder::interval: fn(RuleBuilder, u32) -> RuleBuilder;
        RuleBuilder::week_start: fn(RuleBuilder, Weekday) -> RuleBuilder;
        RuleBuilder::count: fn(RuleBuilder, Option<u32>) -> RuleBuilder;
        RuleBuilder::until: fn(RuleBuilder, Option<Until>) -> RuleBuilder;
        RuleBuilder::by_second: fn(RuleBuilder, Vec<u8>) -> RuleBuilder;
        RuleBuilder::by_minute: fn(RuleBuilder, Vec<u8>) -> RuleBuilder;
        RuleBuilder::by_hour: fn(RuleBuilder, Vec<u8>) -> RuleBuilder;
        RuleBuilder::by_day: fn(RuleBuilder, Vec<ByDay>) -> RuleBuilder;
        RuleBuilder::by_month_day: fn(RuleBuilder, Vec<i8>) -> RuleBuilder;
        RuleBuilder::by_year_day: fn(RuleBuilder, Vec<i16>) -> RuleBuilder;
        RuleBuilder::by_week_no: fn(RuleBuilder, Vec<i8>) -> RuleBuilder;
        RuleBuilder::by_month: fn(RuleBuilder, Vec<Month>) -> RuleBuilder;
        RuleBuilder::by_set_pos: fn(RuleBuilder, Vec<i16>) -> RuleBuilder;
        RuleBuilder::build: fn(RuleBuilder) -> Result<Rule>;
        RecurrenceBuilder::rule: fn(Builder, Rule) -> Builder;
        RecurrenceBuilder::date: fn(Builder, OffsetDateTime) -> Builder;
        RecurrenceBuilder::on_holiday: fn(Builder, HolidayRule) -> Builder;
        RecurrenceBuilder::except_rule: fn(Builder, Rule) -> Builder;
        RecurrenceBuilder::except_days_of: fn(Builder, Rule) -> Builder;
        RecurrenceBuilder::except_date: fn(Builder, OffsetDateTime) -> Builder;
        RecurrenceBuilder::except_day: fn(Builder, Date) -> Builder;
        RecurrenceBuilder::except_period: fn(Builder, Range<OffsetDateTime>) -> Builder;
        RecurrenceBuilder::except_holiday: fn(Builder, HolidayRule) -> Builder;
        RecurrenceBuilder::whole_days: fn(Builder) -> Builder;
        RecurrenceBuilder::lasting: fn(Builder, Span) -> Builder;
        RecurrenceBuilder::lasting_on_clock: fn(Builder, Span) -> Builder;
        RecurrenceBuilder::build: fn(Builder) -> Result<Recurrence>;
        Recurrence::builder: fn(PrimitiveDateTime, Zone) -> Builder;
        Recurrence::to_builder: fn(&Recurrence) -> Builder;
        Recurrence::parse: fn(&str, Zone, Date) -> Result<Recurrence>;
        Recurrence::zone: fn(&Recurrence) -> Zone;
        Recurrence::start: fn(&Recurrence) -> PrimitiveDateTime;
        Recurrence::length: fn(&Recurrence) -> Option<Span>;
        Recurrence::is_whole_days: fn(&Recurrence) -> bool;
        Recurrence::is_finite: fn(&Recurrence) -> bool;
        Recurrence::is_plain: fn(&Recurrence) -> bool;
        Recurrence::rule: fn(&Recurrence) -> Option<&Rule>;
        Recurrence::rules: fn(&Recurrence) -> &[Rule];
        Recurrence::dates: fn(&Recurrence) -> &[OffsetDateTime];
        Recurrence::holidays: fn(&Recurrence) -> &[HolidayRule];
        Recurrence::excluded_rules: fn(&Recurrence) -> &[Rule];
        Recurrence::excluded_day_rules: fn(&Recurrence) -> &[Rule];
        Recurrence::excluded_dates: fn(&Recurrence) -> &[OffsetDateTime];
        Recurrence::excluded_periods: fn(&Recurrence) -> &[Range<OffsetDateTime>];
        Recurrence::excluded_holidays: fn(&Recurrence) -> &[HolidayRule];
        Recurrence::iter: fn(&Recurrence) -> Occurrences;
        Recurrence::iter_from: fn(&Recurrence, OffsetDateTime) -> Occurrences;
        Recurrence::between: fn(&Recurrence, OffsetDateTime, OffsetDateTime) -> Occurrences;
        Recurrence::after: fn(&Recurrence, OffsetDateTime) -> Option<Period>;
        Recurrence::before: fn(&Recurrence, OffsetDateTime) -> Option<Period>;
        Recurrence::nth: fn(&Recurrence, usize) -> Option<Period>;
        Recurrence::contains: fn(&Recurrence, OffsetDateTime) -> bool;
        Recurrence::to_rfc5545: fn(&Recurrence) -> Result<String>;
        Recurrence::to_ics: fn(&Recurrence, &str, OffsetDateTime) -> Result<String>;
    }
}

#[test]
fn rules_are_built_and_read() -> Result {
    const DAYS: [ByDay; 2] = [ByDay::every(Monday), ByDay::nth(-1, Friday)];
    const LAST: (Option<i8>, Weekday) = (DAYS[1].position(), DAYS[1].weekday());
    assert_eq!((LAST, ByDay::from(Monday)), ((Some(-1), Friday), DAYS[0]));
    assert_eq!(DAYS.map(|day| day.to_string()), ["MO", "-1FR"]);

    let built = Rule::builder(Frequency::Yearly)
        .interval(2)
        .count(3)
        .week_start(Sunday)
        .by_second([4])
        .by_minute([5])
        .by_hour([6])
        .by_day([DAYS[0]])
        .by_month_day([7])
        .by_year_day([8])
        .by_week_no([9])
        .by_month([Month::October])
        .by_set_pos([-1])
        .build()?;
    let text = "FREQ=YEARLY;INTERVAL=2;COUNT=3;WKST=SU;BYSECOND=4;BYMINUTE=5;BYHOUR=6;BYDAY=MO;\
                BYMONTHDAY=7;BYYEARDAY=8;BYWEEKNO=9;BYMONTH=10;BYSETPOS=-1";
    assert_eq!((&rule(text), &rule(&built.to_string())), (&built, &built));
    assert_eq!((built.interval(), built.count(), built.week_start()), (2, Some(3), Sunday));
    assert_eq!([built.by_second(), built.by_minute(), built.by_hour()], [[4], [5], [6]]);
    assert_eq!([built.by_month_day(), built.by_week_no()], [[7], [9]]);
    assert_eq!([built.by_year_day(), built.by_set_pos()], [[8], [-1]]);
    assert_eq!((built.by_day(), built.by_month()), (&DAYS[..1], &[Month::October][..]));

    for (until, text) in [
        (Until::Date(NOW.date()), "FREQ=DAILY;UNTIL=20250305"),
        (Until::Local(datetime!(2025-03-05 10:00)), "FREQ=DAILY;UNTIL=20250305T100000"),
        (Until::Instant(NOW), "FREQ=DAILY;UNTIL=20250305T100000Z"),
    ] {
        let ending = rule("FREQ=DAILY;COUNT=2").to_builder().count(None).until(until).build()?;
        assert_eq!((ending.until(), ending.to_string().as_str()), (Some(until), text));
    }
    Ok(())
}

#[test]
fn occurrences_are_found() -> Result {
    let mondays = Recurrence::parse("FREQ=WEEKLY;BYDAY=MO", Zone::UTC, NOW.date())?;
    assert!(mondays.is_plain() && mondays.is_whole_days() && !mondays.is_finite());
    assert_eq!(mondays.rule(), Some(&rule("FREQ=WEEKLY;BYDAY=MO")));

    let (middle, end) = (datetime!(2025-03-20 0:00 UTC), datetime!(2025-04-01 0:00 UTC));
    assert_eq!(days(mondays.iter().take(3)), [10, 17, 24]);
    assert_eq!(days(mondays.iter_from(middle).take(1)), [24]);
    assert_eq!(days(mondays.between(middle, end)), [24, 31]);
    assert_eq!((days(mondays.before(middle)), days(mondays.after(middle))), (vec![17], vec![24]));
    assert_eq!(mondays.nth(1), Some(day(date!(2025 - 03 - 17))));
    assert!(mondays.contains(datetime!(2025-03-10 12:00 UTC)) && !mondays.contains(NOW));

    let period = Period::from(mondays.clone());
    assert_eq!((period.kind(), period.recurrence()), (Kind::Recurrence, Some(&mondays)));
    assert_eq!(days(period.occurrences().take(2)), [10, 17]);
    Ok(())
}

#[test]
fn recurrences_are_built_with_exceptions() -> Result {
    let (added, skipped) = (datetime!(2025-03-20 9:00 +1), datetime!(2025-03-04 9:00 +1));
    let away = datetime!(2025-03-06 0:00 +1)..datetime!(2025-03-08 0:00 +1);
    let built = Recurrence::builder(datetime!(2025-03-01 9:00), berlin())
        .rule(rule("FREQ=DAILY;UNTIL=20250311T120000Z"))
        .date(added)
        .except_rule(rule("FREQ=MONTHLY;BYMONTHDAY=2"))
        .except_days_of(rule("FREQ=MONTHLY;BYMONTHDAY=3"))
        .except_date(skipped)
        .except_period(away.clone())
        .except_holiday("03-09".parse()?)
        .lasting(span("1h"))
        .build()?;
    assert_eq!(days(&built), [1, 5, 8, 10, 11, 20]);
    assert_eq!(
        (built.start(), built.zone(), built.length()),
        (datetime!(2025-03-01 9:00), berlin(), Some(span("1h")))
    );
    assert!(built.is_finite() && !built.is_plain() && built.rules().len() == 1);
    assert_eq!([built.dates(), built.excluded_dates()], [[added], [skipped]]);
    assert_eq!(built.excluded_rules(), [rule("FREQ=MONTHLY;BYMONTHDAY=2")]);
    assert_eq!(built.excluded_day_rules(), [rule("FREQ=MONTHLY;BYMONTHDAY=3")]);
    assert_eq!(built.excluded_periods(), [away]);
    assert_eq!(built.excluded_holidays(), ["03-09".parse()?]);
    assert_eq!(built.to_string().parse::<Recurrence>()?, built);
    assert_eq!(
        days(&built.to_builder().except_day(date!(2025 - 03 - 10)).build()?),
        [1, 5, 8, 11, 20]
    );

    let easter = Recurrence::builder(datetime!(2025-01-01 0:00), Zone::UTC)
        .rule(rule("FREQ=YEARLY;COUNT=2"))
        .on_holiday("easter".parse()?)
        .whole_days()
        .build()?;
    assert_eq!((days(&easter), easter.holidays()), (vec![20, 5], &["easter".parse()?][..]));

    let night = Recurrence::builder(datetime!(2025-03-29 22:00), berlin())
        .rule(rule("FREQ=DAILY"))
        .lasting_on_clock(span("8h"))
        .build()?;
    assert_eq!(night.nth(0).unwrap().end(), Some(datetime!(2025-03-30 6:00 +2)));
    Ok(())
}

#[test]
fn recurrences_are_written_for_others() -> Result {
    let text = "DTSTART;TZID=Europe/Berlin:20250303T090000\nRRULE:FREQ=WEEKLY;BYDAY=MO";
    let weekly: Recurrence = text.parse()?;
    assert_eq!(weekly.to_rfc5545()?, text);
    let file = weekly.to_ics("Stand-up", NOW)?;
    assert!(file.starts_with("BEGIN:VCALENDAR\r\n") && file.contains("\r\nSUMMARY:Stand-up\r\n"));
    assert_eq!(Recurrence::parse(&file, Zone::UTC, NOW.date())?, weekly);
    Ok(())
}
