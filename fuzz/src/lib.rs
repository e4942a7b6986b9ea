//! What the fuzz targets share: how an input picks its parser, and what must hold for every result.

use std::ops::Range;
use std::sync::LazyLock;

use period_parse::{
    Catalog, DateOrder, Error, Kind, Language, Match, Parser, Period, Prefer, Unit, Value, Zone,
};
use time::macros::datetime;
use time::{OffsetDateTime, PrimitiveDateTime, Weekday};

static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let catalog = Catalog::new();
    catalog.tags().map(|tag| catalog.negotiate(tag).unwrap()).collect()
});

/// With a half-hour change, a skipped midnight, a skipped day, and the extreme offsets.
const ZONES: [&str; 8] = [
    "UTC",
    "Europe/Berlin",
    "America/New_York",
    "Australia/Lord_Howe",
    "America/Sao_Paulo",
    "Pacific/Apia",
    "+14:00",
    "-12:00",
];
const NOWS: [OffsetDateTime; 8] = [
    datetime!(2025-03-05 10:00 UTC),
    datetime!(2024-02-29 23:59:59.999999999 UTC),
    datetime!(2025-03-30 0:30 UTC),
    datetime!(2025-10-26 0:30 UTC),
    datetime!(2011-12-29 12:00 UTC),
    datetime!(0000-01-01 0:00 UTC),
    PrimitiveDateTime::MAX.assume_utc(),
    PrimitiveDateTime::MIN.assume_utc(),
];
const OCCURRENCES: usize = 12;

/// Splits an input into a parser and its text. The first line is a locale's tag, and any bytes after a space in it
/// pick the zone, the reference time and the options.
pub fn split(input: &[u8]) -> Option<(Parser, &str)> {
    let (header, text) = input.split_at(input.iter().position(|byte| *byte == b'\n')?);
    let mut parts = header.splitn(2, |byte| *byte == b' ');
    let (tag, options) = (parts.next()?, parts.next().unwrap_or_default());
    let by_chance =
        || &LANGUAGES[tag.iter().map(|byte| usize::from(*byte)).sum::<usize>() % LANGUAGES.len()];
    let language = LANGUAGES
        .iter()
        .find(|language| language.tag().as_bytes() == tag)
        .unwrap_or_else(by_chance);
    Some((configure(Parser::new(language), options), str::from_utf8(&text[1..]).ok()?))
}

fn configure(mut parser: Parser, options: &[u8]) -> Parser {
    let option = |index: usize| options.get(index).map(|byte| usize::from(*byte));
    let [place, flags] = [0, 1].map(|index| option(index).unwrap_or(0));
    parser = parser
        .with_zone(Zone::named(ZONES[place % 8]).unwrap())
        .with_now(NOWS[place / 8 % 8])
        .with_prefer([Prefer::Future, Prefer::Past, Prefer::Current, Prefer::Nearest][flags % 4])
        .with_strict(flags & 4 != 0)
        .with_mean_lengths(flags & 8 != 0);
    if let Some(choice) = option(2) {
        let orders = [DateOrder::DayMonthYear, DateOrder::MonthDayYear, DateOrder::YearMonthDay];
        parser = parser
            .with_date_order(orders[choice % 3])
            .with_week_start(Weekday::Monday.nth_next(choice as u8))
            .with_bare_unit(Unit::ALL[choice % Unit::ALL.len()]);
    }
    if let Some(choice) = option(3) {
        parser = parser
            .with_base_date(NOWS[choice % 8].date())
            .with_year_pivot([1950, i32::MIN, i32::MAX][choice % 3]);
    }
    parser
}

fn check_span(text: &str, span: Range<usize>) {
    assert!(
        text.get(span.clone()).is_some(),
        "{span:?} does not lie on the character boundaries of {text:?}"
    );
}

/// An error has a message, and its span lies in the text.
pub fn check_error(text: &str, error: &Error) {
    assert!(!error.to_string().is_empty());
    error.span().into_iter().for_each(|span| check_span(text, span));
}

/// Checks a match or an error.
pub fn check_outcome(text: &str, outcome: &Result<Match<'_>, Error>) {
    match outcome {
        Ok(found) => check_match(text, found),
        Err(error) => check_error(text, error),
    }
}

fn check_match(text: &str, found: &Match<'_>) {
    check_span(text, found.span());
    if let Value::Period(period) = found.value() {
        check_period(period);
        period.alternatives().iter().for_each(|other| check_period(other.value()));
    }
}

/// Matches are not empty, come in order and do not overlap.
pub fn check_search(parser: &Parser, text: &str) {
    let mut end = 0;
    for found in parser.find(text) {
        check_match(text, &found);
        assert!(
            found.span().start >= end && !found.text().is_empty(),
            "{found:?} after byte {end}"
        );
        end = found.span().end;
    }
}

/// The start is not after the end, the local forms are the same instants, and occurrences ascend from the start.
pub fn check_period(period: &Period) {
    check_bounds(period);
    let occurrences: Vec<_> = period.occurrences().take(OCCURRENCES).collect();
    occurrences.iter().for_each(check_bounds);
    assert_eq!(occurrences[0].start(), period.start());
    assert!(occurrences.is_sorted_by(|a, b| a.start() < b.start()), "{occurrences:?}");
    assert!(period.kind() == Kind::Recurrence || occurrences.len() == 1);
}

fn check_bounds(period: &Period) {
    assert!(period.start().or(period.end()).is_some(), "{period:?} has no bound");
    assert!(
        period.start().zip(period.end()).is_none_or(|(start, end)| start <= end),
        "{period:?} ends before it starts"
    );
    assert_eq!((period.local_start(), period.local_end()), (period.start(), period.end()));
}
