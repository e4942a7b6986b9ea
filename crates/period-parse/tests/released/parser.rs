//! `Parser`, its options and its results.

use std::ops::Range;

use period_parse::{
    Alternative, BusinessTime, DateOrder, Dialect, Error, ErrorKind, Explanation, Field, Fields,
    Grain, Kind, Language, Locale, Match, Matches, Parser, Period, Prefer, Reason, Span, Unit,
    Value, Zone, parse, parse_duration, parse_in,
};
use time::macros::{date, datetime};
use time::{Date, OffsetDateTime, Weekday};

use crate::{NOW, Result, berlin, day, english, fixture, signatures, span};

#[test]
fn signatures_hold() {
    signatures! {
        parse: fn(&str) -> Result<Period>;
        parse_duration: fn(&str) -> Result<Span>;
        Parser::parse: fn(&Parser, &str) -> Result<Period>;
        Parser::parse_duration: fn(&Parser, &str) -> Result<Span>;
        Parser::parse_any: for<'a> fn(&'a Parser, &'a str) -> Result<Match<'a>>;
        Parser::parse_prefix: for<'a> fn(&'a Parser, &'a str) -> Result<(Match<'a>, &'a str)>;
        Parser::parse_pair: fn(&Parser, &str, &str) -> Result<Period>;
        Parser::find: for<'a> fn(&'a Parser, &'a str) -> Matches<'a>;
        Parser::try_find: for<'a> fn(&'a Parser, &'a str) -> Result<Matches<'a>>;
        Parser::explain: fn(&Parser, &str) -> Result<Explanation>;
        Parser::with_zone: fn(Parser, Zone) -> Parser;
        Parser::with_now: fn(Parser, OffsetDateTime) -> Parser;
        Parser::with_prefer: fn(Parser, Prefer) -> Parser;
        Parser::with_strict: fn(Parser, bool) -> Parser;
        Parser::with_date_order: fn(Parser, DateOrder) -> Parser;
        Parser::with_week_start: fn(Parser, Weekday) -> Parser;
        Parser::with_year_pivot: fn(Parser, i32) -> Parser;
        Parser::with_base_date: fn(Parser, Date) -> Parser;
        Parser::with_bare_unit: fn(Parser, Unit) -> Parser;
        Parser::with_mean_lengths: fn(Parser, bool) -> Parser;
        Parser::with_business_time: fn(Parser, BusinessTime) -> Parser;
        Parser::with_dialect: fn(Parser, Dialect) -> Parser;
        Parser::with_phrase: fn(Parser, &str, Period) -> Result<Parser>;
        Parser::with_overlay: fn(Parser, &str) -> Result<Parser>;
        Parser::zone: fn(&Parser) -> Zone;
        Parser::now: fn(&Parser) -> OffsetDateTime;
        Match::text: fn(&Match<'static>) -> &'static str;
        Match::span: fn(&Match<'static>) -> Range<usize>;
        Match::value: for<'a> fn(&'a Match<'static>) -> &'a Value;
        Match::into_value: fn(Match<'static>) -> Value;
        Match::grain: fn(&Match<'static>) -> Grain;
        Match::language: fn(&Match<'static>) -> &'static Language;
        Value::Period: fn(Period) -> Value;
        Value::Duration: fn(Span) -> Value;
        Explanation::language: fn(&Explanation) -> &Language;
        Explanation::structure: fn(&Explanation) -> Option<&str>;
        Explanation::readings: fn(&Explanation) -> &[String];
        Alternative::value: fn(&Alternative) -> &Period;
        Alternative::reason: fn(&Alternative) -> Reason;
        Fields::contains: fn(Fields, Field) -> bool;
        Error::kind: fn(&Error) -> ErrorKind;
        Error::span: fn(&Error) -> Option<Range<usize>>;
        Error::suggestion: fn(&Error) -> Option<&str>;
    }
}

#[test]
fn free_functions_read_in_utc() -> Result {
    let first = day(date!(2020 - 05 - 01));
    assert_eq!(parse("May 1st 2020")?, first);
    assert_eq!(parse_in(Locale::De, "1. Mai 2020")?, first);
    assert_eq!(parse_in(Language::from(Locale::De), "1. Mai 2020")?, first);
    assert_eq!(parse_duration("an hour and a half")?, span("90m"));
    Ok(())
}

#[test]
fn a_parser_reads_each_kind() -> Result {
    let parser = english().with_zone(berlin());
    assert_eq!((parser.zone(), parser.now()), (berlin(), NOW));
    assert_eq!(Parser::new(Locale::En).zone(), Zone::UTC);

    let instant = parser.parse("tomorrow 5pm")?;
    assert_eq!((instant.kind(), instant.grain()), (Kind::Instant, Grain::Hour));
    assert_eq!((instant.start(), instant.end()), (Some(datetime!(2025-03-06 16:00 UTC)), None));
    assert_eq!(instant.expression(), "tomorrow 5pm");
    assert_eq!(parser.parse("May 2020")?.kind(), Kind::Period);
    assert_eq!(parser.parse("every Monday")?.kind(), Kind::Recurrence);
    assert_eq!(parser.parse("FREQ=WEEKLY;BYDAY=MO")?.kind(), Kind::Recurrence);
    assert_eq!(parser.parse_duration("2 days")?, span("2d"));
    assert_eq!(parser.parse_any("2 hours")?.into_value(), Value::Duration(span("2h")));

    let (first, rest) = parser.parse_prefix("tomorrow 5pm dentist")?;
    assert_eq!((first.value(), rest.trim()), (&Value::Period(instant), "dentist"));
    assert_eq!(
        english().parse_pair("end-2h", "noon")?.to_string(),
        "2025-03-05T10:00:00Z/2025-03-05T12:00:00Z"
    );
    Ok(())
}

#[test]
fn options_take_effect() -> Result {
    let start = |parser: Parser, text| parser.parse(text).unwrap().start().unwrap();
    for (parser, text, expected) in [
        (english(), "Monday", date!(2025 - 03 - 10)),
        (english().with_prefer(Prefer::Past), "Friday", date!(2025 - 02 - 28)),
        (english().with_prefer(Prefer::Current), "Monday", date!(2025 - 03 - 03)),
        (english().with_prefer(Prefer::Nearest), "Tuesday", date!(2025 - 03 - 04)),
        (english().with_date_order(DateOrder::DayMonthYear), "3/4/2025", date!(2025 - 04 - 03)),
        (english().with_week_start(Weekday::Sunday), "next week", date!(2025 - 03 - 09)),
        (english().with_year_pivot(1900), "5/13/25", date!(1925 - 05 - 13)),
        (english().with_base_date(date!(2020 - 05 - 01)), "5pm", date!(2020 - 05 - 01)),
        (english().with_dialect(Dialect::Gnu), "2023-01-31 +1 month", date!(2023 - 03 - 03)),
        (english().with_dialect(Dialect::Rrd), "now-1w", date!(2025 - 02 - 26)),
        (english().with_dialect(Dialect::Svn), "2 days ago", date!(2025 - 03 - 04)),
        (english().with_dialect(Dialect::Zsh), "3/4/2007", date!(2007 - 04 - 03)),
    ] {
        assert_eq!(start(parser, text).date(), expected, "{text}");
    }
    let office = BusinessTime::default().with_holidays([date!(2025 - 03 - 06)]);
    assert_eq!(start(english().with_business_time(office), "in 1 business day").day(), 7);
    assert_eq!(english().parse_duration("90")?, span("90s"));
    assert_eq!(english().with_bare_unit(Unit::Minute).parse_duration("90")?, span("90m"));
    assert_eq!(
        english().with_mean_lengths(true).parse_duration("1 year")?.total(Unit::Second),
        31_556_952.0
    );
    Ok(())
}

#[test]
fn other_readings_are_listed_or_refused() -> Result {
    let period = english().parse("3/4/2025")?;
    let other = &period.alternatives()[0];
    assert_eq!(period, day(date!(2025 - 03 - 04)));
    assert_eq!((other.reason(), other.value()), (Reason::DateOrder, &day(date!(2025 - 04 - 03))));
    assert_eq!(
        english().with_strict(true).parse("3/4/2025").unwrap_err().kind(),
        ErrorKind::Ambiguous
    );
    Ok(())
}

#[test]
fn said_fields_are_a_set() -> Result {
    const fn has_year(fields: Fields) -> bool {
        fields.contains(Field::Year)
    }
    let said = english().parse("May 1st")?.said();
    assert_eq!(said.iter().collect::<Vec<Field>>(), [Field::Month, Field::Day]);
    assert!(!has_year(said) && has_year(said | Fields::from_iter([Field::Year])));
    assert_eq!(Fields::default().iter().count(), 0);
    Ok(())
}

#[test]
fn errors_have_a_kind_and_a_place() {
    let error = parse("next fridya").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.suggestion()),
        (ErrorKind::UnknownWord, Some(5..11), Some("friday"))
    );
    assert!(!error.to_string().is_empty());
    assert_eq!(parse("").unwrap_err().kind(), ErrorKind::Empty);
    assert_eq!(parse("30 February 2025").unwrap_err().kind(), ErrorKind::InvalidDate);
    assert_eq!(parse_duration("1 May 2020").unwrap_err().kind(), ErrorKind::WrongKind);
    assert_eq!(Zone::named("Mars/Olympus").unwrap_err().kind(), ErrorKind::UnknownZone);
}

#[test]
fn text_is_searched() -> Result {
    let (parser, text) = (english(), "May I have 20 minutes tomorrow? Otherwise next week.");
    let found: Vec<_> = parser.find(text).collect();
    assert_eq!(
        found.iter().map(Match::text).collect::<Vec<_>>(),
        ["20 minutes", "tomorrow", "next week"]
    );
    assert_eq!(
        (found[0].span(), found[0].grain(), found[0].language().tag()),
        (11..21, Grain::Minute, "en")
    );
    assert_eq!(found[0].value(), &Value::Duration(span("20m")));
    assert_eq!(found[1].value(), &Value::Period(day(date!(2025 - 03 - 06))));
    assert_eq!(parser.try_find(text)?.count(), 3);
    Ok(())
}

#[test]
fn text_is_explained() -> Result {
    let explanation = english().explain("next friday")?;
    let words: Vec<(Range<usize>, &[String])> = explanation.words().collect();
    assert_eq!((&words[0].0, &words[1].0), (&(0..4), &(5..11)));
    assert!(!words[1].1.is_empty() && explanation.structure().is_some());
    assert_eq!(explanation.language().tag(), "en");
    Ok(())
}

#[test]
fn phrases_are_added() -> Result {
    let parser = english()
        .with_phrase("sprint end", day(date!(2025 - 03 - 14)))?
        .with_phrase_fn("payday", |now: OffsetDateTime| {
            Some(day(now.date().replace_day(28).ok()?))
        })?
        .with_overlay("format = 1\n[phrases]\n'launch day' = '2025-09-01'")?
        .with_overlay_file(fixture("overlay.toml"))?;
    assert_eq!(parser.parse("two days before sprint end")?, day(date!(2025 - 03 - 12)));
    assert_eq!(parser.parse("payday")?, day(date!(2025 - 03 - 28)));
    assert_eq!(parser.parse("launch day")?, day(date!(2025 - 09 - 01)));
    assert_eq!(parser.parse("the day after stocktaking")?, day(date!(2025 - 07 - 01)));
    assert_eq!(parser.with_overlay_file("no such file.toml").unwrap_err().kind(), ErrorKind::Io);
    Ok(())
}
