use period_calendar::{ErrorKind, Span, Unit};
use proptest::prelude::*;

use crate::{any_span, seeded, span};

#[test]
fn reads_and_writes() {
    for (text, symbols, iso) in [
        ("0", "0s", "PT0S"),
        (" 300ms ", "300ms", "PT0.3S"),
        ("1h30m", "1h 30m", "PT1H30M"),
        ("2 Days, 4 HOURS", "2d 4h", "P2DT4H"),
        ("1M 1m", "1mo 1m", "P1MT1M"),
        (".5d", "12h", "PT12H"),
        ("1.5 months", "1mo 15d", "P1M15D"),
        ("0.25y", "3mo", "P3M"),
        ("0.000000001000000000000000s", "1ns", "PT0.000000001S"),
        ("1us 1µs 1μs", "3µs", "PT0.000003S"),
        ("1 fortnight", "2w", "P14D"),
        ("36h", "36h", "PT36H"),
        ("-1h 30m", "-1h 30m", "-PT1H30M"),
        ("1h - 90m", "-30m", "-PT30M"),
        ("-1mo +2d 3h", "-1mo +2d +3h", "P-1M2DT3H"),
        ("1d -1h -30m", "1d -1h -30m", "P1DT-1H-30M"),
        ("1:30", "1h 30m", "PT1H30M"),
        ("-100:00:01.5", "-100h 1s 500ms", "-PT100H1.5S"),
        ("2d 01:02:03", "2d 1h 2m 3s", "P2DT1H2M3S"),
        ("p1y2m3w4dt5h6m7,5s", "1y 2mo 25d 5h 6m 7s 500ms", "P1Y2M25DT5H6M7.5S"),
        ("-P-1D", "1d", "P1D"),
    ] {
        assert_eq!(
            (span(text).to_string().as_str(), format!("{:#}", span(text)).as_str()),
            (symbols, iso),
            "{text}"
        );
    }
    for unit in Unit::ALL {
        assert_eq!(span(&format!("2 {unit}")), Span::of(2, *unit).unwrap());
    }
}

#[test]
fn precision_and_width() {
    assert_eq!(format!("{:.0}", span("1m 59.9s")), "1m 59s");
    assert_eq!(format!("{:.3}", span("-20µs")), "0s");
    assert_eq!(format!("{:#.2}", span("-1.239s")), "-PT1.23S");
    assert_eq!(
        format!("{:*>8}|{:^6}|{:4}|", span("5µs"), span("1h"), span("1d")),
        "*****5µs|  1h  |1d  |"
    );
    assert_eq!(format!("{:.12}", span("-1ms").clock()), "-0:00:00.001000000000");
}

#[test]
fn errors_point_at_the_cause() {
    for (text, kind, bytes) in [
        (" ", ErrorKind::Empty, 0..1),
        ("-", ErrorKind::Syntax, 1..1),
        ("5", ErrorKind::Syntax, 1..1),
        ("1h 30", ErrorKind::Syntax, 5..5),
        ("1h,", ErrorKind::Syntax, 3..3),
        ("1,000s", ErrorKind::Syntax, 1..2),
        ("1.s", ErrorKind::Syntax, 2..3),
        ("1h 2 lightyears", ErrorKind::UnknownWord, 5..15),
        ("1:60", ErrorKind::InvalidTime, 2..4),
        ("1:5", ErrorKind::InvalidTime, 2..3),
        ("1:30.5", ErrorKind::Syntax, 2..6),
        ("1.0:30", ErrorKind::Syntax, 3..4),
        ("1.5ns", ErrorKind::OutOfRange, 0..5),
        ("1s 3000000000y", ErrorKind::OutOfRange, 3..14),
        ("99999999999999999999s", ErrorKind::OutOfRange, 0..20),
        ("P", ErrorKind::Syntax, 1..1),
        ("P1DT", ErrorKind::Syntax, 4..4),
        ("P1H", ErrorKind::Syntax, 2..3),
        ("P1D1Y", ErrorKind::Syntax, 4..5),
        ("PT1.5H1M", ErrorKind::Syntax, 2..6),
    ] {
        let error = text.parse::<Span>().unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, Some(bytes)), "{text}: {error}");
    }
}

fn items(units: &'static [&'static str]) -> impl Strategy<Value = String> {
    let item = (0..5_000_u32, prop::sample::select(units), prop::sample::select(&["", " "][..]));
    prop::collection::vec(item.prop_map(|(count, unit, gap)| format!("{count}{gap}{unit}")), 1..5)
        .prop_map(|items| items.join(" "))
}

fn jiff_span() -> impl Strategy<Value = jiff::Span> {
    (prop::array::uniform10(prop_oneof![Just(0), 0..2_000_i64]), any::<bool>()).prop_map(
        |(n, negative)| {
            let calendar = jiff::Span::new().years(n[0]).months(n[1]).weeks(n[2]).days(n[3]);
            let span = calendar
                .hours(n[4])
                .minutes(n[5])
                .seconds(n[6])
                .milliseconds(n[7])
                .microseconds(n[8])
                .nanoseconds(n[9]);
            if negative { -span } else { span }
        },
    )
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn what_is_written_parses_back(value in any_span()) {
        for text in [format!("{value}"), format!("{value:#}"), format!("{value:.9}")] {
            prop_assert_eq!(span(&text), value, "{}", text);
        }
        let exact = Span::of_ratio(value.nanoseconds(), 1, Unit::Nanosecond).unwrap();
        prop_assert_eq!(span(&exact.clock().to_string()), exact);
    }

    #[test]
    fn any_text_is_read_or_pointed_at(letters in prop::collection::vec(prop::sample::select("-+01159.,: PTMDSmsµé".chars().collect::<Vec<_>>()), 0..8)) {
        let text = String::from_iter(letters);
        match text.parse::<Span>() {
            Ok(value) => prop_assert_eq!(span(&value.to_string()), value),
            Err(error) => prop_assert!(text.get(error.span().unwrap()).is_some()),
        }
    }

    /// A space in front keeps a text off the fast path.
    #[test]
    fn the_fast_path_agrees_with_the_full_reader(
        items in prop::collection::vec((
            prop::sample::select(&["0", "7", "90", "5124096", "999999999", "4294967297", "1.5", "-1", ""][..]),
            prop::sample::select(&["", "", " ", " ", "  "][..]),
            prop::sample::select(&["ns", "ms", "s", "m", "h", "hours", "d", "weeks", "fortnight", "mo", "mS", "µs", ""][..]),
            prop::sample::select(&["", "", " ", " ", ","][..]),
        ), 1..4),
    ) {
        let text: String = items.into_iter().flat_map(<[&str; 4]>::from).collect();
        prop_assert_eq!(text.parse::<Span>().ok(), format!(" {text}").parse().ok(), "{}", text);
    }

    /// Months and years are left out: humantime makes them 30.44 and 365.25 days.
    #[test]
    fn agrees_with_humantime(
        text in items(&[
            "nanos", "nsec", "ns", "usec", "us", "µs", "millis", "msec", "ms", "seconds", "second", "secs", "sec", "s",
            "minutes", "minute", "mins", "min", "m", "hours", "hour", "hrs", "hr", "h", "days", "day", "d", "weeks",
            "week", "wks", "wk", "w",
        ]),
        nanos in 0..30 * 86_400_000_000_000_u64,
    ) {
        prop_assert_eq!(span(&text).to_std_saturating(), humantime::parse_duration(&text).unwrap());
        let duration = std::time::Duration::from_nanos(nanos);
        prop_assert_eq!(span(&humantime::format_duration(duration).to_string()).to_std_saturating(), duration);
        prop_assert_eq!(humantime::parse_duration(&Span::from(duration).to_string()), Ok(duration));
    }

    #[test]
    fn agrees_with_jiff(theirs in jiff_span()) {
        let ours = span(&theirs.to_string());
        let friendly = format!("{:#}", theirs.abs());
        prop_assert_eq!(span(&friendly), ours.abs(), "{}", friendly);
        let from = jiff::civil::date(2024, 1, 31).at(0, 0, 0, 0);
        for text in [format!("{ours}"), format!("{ours:#}")] {
            prop_assert_eq!(from + text.parse::<jiff::Span>().unwrap(), from + theirs, "{}", text);
        }
        #[cfg(feature = "jiff")]
        {
            prop_assert_eq!(Span::from(theirs), ours);
            prop_assert_eq!(Span::from(jiff::Span::try_from(ours).unwrap()), ours);
        }
    }
}
