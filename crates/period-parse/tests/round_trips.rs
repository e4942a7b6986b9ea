//! In every written locale, what is put into words reads back to the same value.

use std::fmt::Display;

use period_parse::{
    Error, ErrorKind, Language, Locale, Parser, Period, Recurrence, Span, SpanFormat, Style, Unit,
    Zone,
};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use time::macros::{date, datetime};
use time::{Duration, OffsetDateTime};

const NOW: OffsetDateTime = datetime!(2030-01-01 0:00 UTC);
const WEEKDAYS: &[&str] = &["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
const COMPARED_OCCURRENCES: usize = 15;

/// Reports the smallest failing case of each locale, so that one run shows them all.
fn in_every_locale<S: Strategy>(
    values: S,
    check: impl Fn(&Language, S::Value) -> Result<(), TestCaseError>,
) {
    let config = Config {
        cases: 200,
        // Values without a wording are passed over, but most must have one.
        max_global_rejects: 100,
        rng_seed: RngSeed::Fixed(5545),
        failure_persistence: None,
        ..Config::default()
    };
    let failure = |language: Language| {
        let outcome = TestRunner::new(config.clone()).run(&values, |value| check(&language, value));
        outcome.err().map(|cause| format!("{language}: {cause}"))
    };
    let failures: Vec<_> = Locale::ALL.iter().map(Language::from).filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

fn compare<T: PartialEq + Display>(
    words: &str,
    read: Result<T, Error>,
    meant: T,
) -> Result<(), TestCaseError> {
    match read {
        Ok(read) if read == meant => Ok(()),
        Ok(read) => Err(TestCaseError::fail(format!("{words}: gives {read}, not {meant}"))),
        Err(cause) => Err(TestCaseError::fail(format!("{words}: {cause}"))),
    }
}

fn span(shortest: Unit) -> impl Strategy<Value = Span> {
    use Unit::*;
    let mut units = vec![Year, Month, Day, Hour, Minute, Second, Millisecond, Nanosecond];
    units.retain(|unit| *unit >= shortest);
    let units = subsequence(units, 1..5);
    // From 1000 on, a count of years is spelled like the name of a year in some languages.
    let counts = prop::array::uniform4(prop_oneof![3 => 1..25_i64, 1 => 1..1000_i64]);
    (units, counts).prop_map(|(units, counts)| {
        let parts =
            units.into_iter().zip(counts).map(|(unit, count)| Span::of(count, unit).unwrap());
        parts.fold(Span::ZERO, Span::saturating_add)
    })
}

#[test]
fn a_duration_written_without_loss_reads_back() {
    let styles = select(&[Style::Long, Style::Short, Style::Narrow, Style::Iso]);
    in_every_locale(
        (span(Unit::Nanosecond), any::<bool>(), styles),
        |language, (span, is_negative, style)| {
            let span = if is_negative { -span } else { span };
            let words = language.format_span(span, &style.into())?;
            compare(&words, Parser::new(language).parse_duration(&words), span)
        },
    );
}

#[test]
fn relative_wording_reads_back() {
    in_every_locale((span(Unit::Second), any::<bool>()), |language, (span, is_past)| {
        let span = if is_past { -span } else { span };
        let words = language.format_relative(span, &SpanFormat::default())?;
        let read = Parser::new(language).with_now(NOW).parse(&words);
        compare(&words, read.map(|read| read.start().unwrap_or(NOW)), span.add_to(NOW, Zone::UTC)?)
    });
}

fn list<T: ToString + Clone + std::fmt::Debug + 'static>(
    items: impl IntoIterator<Item = T>,
    most: usize,
) -> impl Strategy<Value = String> {
    let joined = |items: Vec<T>| items.iter().map(T::to_string).collect::<Vec<_>>().join(",");
    subsequence(items.into_iter().collect::<Vec<_>>(), 1..=most).prop_map(joined)
}

/// The frequency of a rule, and the days that it picks.
fn days() -> impl Strategy<Value = String> {
    let weekdays = |most| list(WEEKDAYS.iter().copied(), most);
    let nth_weekday = || {
        (select(&[1, 2, 3, 4, -1, -2]), select(WEEKDAYS))
            .prop_map(|(nth, day)| format!("{nth}{day}"))
    };
    prop_oneof![
        select(&["DAILY", "WEEKLY", "MONTHLY", "YEARLY"]).prop_map(str::to_owned),
        weekdays(5).prop_map(|days| format!("WEEKLY;BYDAY={days}")),
        list((1..=31).chain([-1]), 2).prop_map(|days| format!("MONTHLY;BYMONTHDAY={days}")),
        nth_weekday().prop_map(|day| format!("MONTHLY;BYDAY={day}")),
        select(&[1, 2, -1]).prop_map(|nth| format!("MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS={nth}")),
        (1..=12, 1..=28)
            .prop_map(|(month, day)| format!("YEARLY;BYMONTH={month};BYMONTHDAY={day}")),
        (1..=12, nth_weekday())
            .prop_map(|(month, day)| format!("YEARLY;BYMONTH={month};BYDAY={day}")),
        (1..=365).prop_map(|day| format!("YEARLY;BYYEARDAY={day}")),
    ]
}

/// The lines of a recurrence that starts after `NOW`.
fn recurrence() -> impl Strategy<Value = String> {
    let interval = prop_oneof![3 => Just(1), 1 => 2..25];
    let clock = prop::option::of((0..24, select(&[0, 0, 5, 15, 30, 45])));
    let ending = prop_oneof![
        2 => Just(String::new()),
        1 => (1..25).prop_map(|count| format!(";COUNT={count}")),
        1 => (1..=12, 1..=28).prop_map(|(month, day)| format!(";UNTIL=2060{month:02}{day:02}")),
    ];
    (days(), interval, 1..365_i64, clock, ending).prop_map(
        |(days, interval, start, clock, ending)| {
            let day = (date!(2030 - 01 - 01) + Duration::days(start)).to_string().replace('-', "");
            let start = match clock {
                Some((hour, minute)) => format!("DTSTART:{day}T{hour:02}{minute:02}00"),
                None => format!("DTSTART;VALUE=DATE:{day}"),
            };
            format!("{start}\nRRULE:FREQ={days};INTERVAL={interval}{ending}")
        },
    )
}

fn first(occurrences: impl Iterator<Item = Period>) -> Vec<String> {
    let side = |at: Option<OffsetDateTime>| at.map(|at| at.to_string()).unwrap_or_default();
    let bounds = |one: Period| format!("{}/{}", side(one.local_start()), side(one.local_end()));
    let ended = std::iter::repeat("the end".to_owned());
    occurrences.map(bounds).chain(ended).take(COMPARED_OCCURRENCES).collect()
}

#[test]
fn a_described_recurrence_reads_back_to_the_same_occurrences() {
    let zones = select(&["UTC", "Europe/Berlin", "America/Sao_Paulo"]);
    in_every_locale((recurrence(), zones), |language, (lines, zone)| {
        let zone = Zone::named(zone)?;
        let described = Recurrence::parse(&lines, zone, NOW.date())
            .and_then(|recurrence| Ok((language.describe(&recurrence)?, recurrence)));
        let (words, recurrence) = match described {
            Err(cause)
                if matches!(cause.kind(), ErrorKind::Unsupported | ErrorKind::InvalidRule) =>
            {
                return Err(TestCaseError::reject(cause.to_string()));
            }
            described => described?,
        };
        let read = Parser::new(language).with_zone(zone).with_now(NOW).parse(&words);
        let read = read.map(|read| first(read.occurrences()));
        first(recurrence.iter()).into_iter().enumerate().try_for_each(|(index, meant)| {
            compare(&words, read.as_ref().map(|read| &read[index]).map_err(Error::clone), &meant)
        })
    });
}
