//! Durations against humantime, through a parser and through `FromStr`.

use period_parse::{Error, Span};

use crate::row::{Job, Outcome, Pair, Row, Target, agree, parser};

const DURATIONS: [&str; 3] = ["1h 30m", "2 days 4 hours", "300ms"];

pub fn rows() -> Vec<Row> {
    vec![
        Row::new("durations/parser", Target::Within(1.5), || {
            let parser = parser("en")?;
            pairs(move |text| parser.parse_duration(text))
        }),
        Row::new("durations/from_str", Target::Within(1.5), || pairs(str::parse)),
    ]
}

fn pairs(read: impl Fn(&str) -> Result<Span, Error> + Clone + 'static) -> Outcome<Vec<Pair>> {
    let pair = |text: &'static str| {
        agree(text, read(text)?.try_into()?, humantime::parse_duration(text)?)?;
        let read = read.clone();
        Ok(Pair::new(
            text,
            Job::new(text, move |text| read(text)),
            Job::new(text, |text| humantime::parse_duration(text)),
        ))
    };
    DURATIONS.into_iter().map(pair).collect()
}
