//! Durations and recurrences in words.

use period_parse::{
    Language, Locale, Recurrence, Rounding, Rule, Span, SpanFormat, Style, Unit, Zeros,
};

use crate::{Result, english, signatures, span};

#[test]
fn signatures_hold() {
    signatures! {
        Language::format_span: fn(&Language, Span, &SpanFormat) -> Result<String>;
        Language::format_relative: fn(&Language, Span, &SpanFormat) -> Result<String>;
        Language::describe_rule: fn(&Language, &Rule) -> Result<String>;
        Language::describe: fn(&Language, &Recurrence) -> Result<String>;
        SpanFormat::new: fn(Style) -> SpanFormat;
        SpanFormat::without_unit: fn(SpanFormat, Unit) -> SpanFormat;
        SpanFormat::with_largest: fn(SpanFormat, Unit) -> SpanFormat;
        SpanFormat::with_smallest: fn(SpanFormat, Unit) -> SpanFormat;
        SpanFormat::balanced: fn(SpanFormat) -> SpanFormat;
        SpanFormat::with_max_parts: fn(SpanFormat, usize) -> SpanFormat;
        SpanFormat::approximate: fn(SpanFormat) -> SpanFormat;
        SpanFormat::with_zeros: fn(SpanFormat, Zeros) -> SpanFormat;
        SpanFormat::with_zero_unit: fn(SpanFormat, Unit) -> SpanFormat;
        SpanFormat::with_fraction_digits: fn(SpanFormat, u8) -> SpanFormat;
        SpanFormat::with_rounding: fn(SpanFormat, Rounding) -> SpanFormat;
    }
}

#[test]
fn styles_are_read_from_text() {
    use Style::{Clock, Iso, Long, Narrow, Short};
    assert_eq!(
        ["long", "short", "narrow", "clock", "iso"].map(str::parse),
        [Long, Short, Narrow, Clock, Iso].map(Ok)
    );
    assert_eq!(
        ["drop", "inner", "keep"].map(str::parse),
        [Zeros::Drop, Zeros::Inner, Zeros::Keep].map(Ok)
    );
    assert_eq!((Style::default(), Zeros::default()), (Long, Zeros::Drop));
    assert_eq!(SpanFormat::default(), SpanFormat::from(Long));
}

#[test]
fn spans_are_worded() -> Result {
    let (language, long) = (Language::from(Locale::En), SpanFormat::default);
    let narrow = || SpanFormat::new(Style::Narrow);
    for (text, format, expected) in [
        ("102s", long(), "1 minute 42 seconds"),
        ("102s", narrow(), "1m 42s"),
        ("102s", Style::Iso.into(), "PT1M42S"),
        ("3702s", Style::Clock.into(), "01:01:42"),
        ("14d", long().with_units([Unit::Week, Unit::Day]), "2 weeks"),
        ("2h", long().without_unit(Unit::Hour), "120 minutes"),
        ("2h", long().with_largest(Unit::Minute), "120 minutes"),
        ("102s", long().with_smallest(Unit::Minute).with_fraction_digits(1), "1.7 minutes"),
        ("36h", long().balanced(), "1 day 12 hours"),
        ("102s", long().with_max_parts(1), "1 minute"),
        ("102s", long().with_max_parts(1).with_rounding(Rounding::Nearest), "2 minutes"),
        ("20d", long().approximate(), "3 weeks"),
        ("1h 5s", narrow().with_zeros(Zeros::Inner), "1h 0m 5s"),
        ("0s", long().with_zero_unit(Unit::Day), "0 days"),
        ("102s", narrow().with_delimiter("+"), "1m+42s"),
        ("102s", narrow().with_delimiter(String::new()), "1m42s"),
    ] {
        assert_eq!(language.format_span(span(text), &format)?, expected);
    }
    assert_eq!(language.format_relative(span("-2d"), &long())?, "2 days ago");
    Ok(())
}

#[test]
fn recurrences_are_worded() -> Result {
    let german = Language::from(Locale::De);
    assert_eq!(
        german.describe_rule(&"FREQ=MONTHLY;BYDAY=-1FR".parse()?)?,
        "jeden letzten Freitag im Monat"
    );
    let mondays = english().parse("every Monday")?;
    assert!(german.describe(mondays.recurrence().unwrap())?.starts_with("jeden Montag"));
    Ok(())
}
