//! Short English phrases and RFC 3339, from text to an instant.

use chrono::{DateTime, Local, NaiveDateTime};
use duckling::{DimensionKind, DimensionValue, TimePoint, TimeValue};
use period_parse::Grain;
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;

use crate::row::{Job, NOW, Outcome, Pair, Row, Target, agree, parser};

const PHRASES: [&str; 8] = [
    "tomorrow",
    "yesterday",
    "last monday",
    "next friday 8pm",
    "3 days ago",
    "2 hours ago",
    "2024-03-15",
    "15 March 2024 14:30",
];
const TIMESTAMPS: [&str; 3] =
    ["2024-03-15T14:30:00Z", "2024-03-15T14:30:00+05:30", "2024-03-15T14:30:00.123456Z"];

pub fn rows() -> Vec<Row> {
    vec![
        Row::new("phrases/whichtime", Target::Faster(4.0), whichtime),
        Row::new("phrases/parse_datetime", Target::Faster(4.0), parse_datetime),
        Row::new("phrases/interim", Target::Within(2.5), interim),
        Row::new("phrases/duckling", Target::Faster(300.0), duckling),
        Row::new("rfc3339/time", Target::Within(3.0), || {
            TIMESTAMPS.into_iter().map(timestamp).collect()
        }),
    ]
}

/// Period's side: the peers give a date and time, so the start is asked for too.
pub fn job(tag: &str, text: &'static str) -> Outcome<Job> {
    let parser = parser(tag)?;
    Ok(Job::new(text, move |text| parser.parse(text).ok().and_then(|period| period.start())))
}

/// `wall` turns a peer's result into its wall time in seconds, and is not timed.
fn pairs<T>(
    read: impl Fn(&str) -> T + Clone + 'static,
    wall: impl Fn(T) -> Option<i64>,
) -> Outcome<Vec<Pair>> {
    let pair = |text: &'static str| {
        let period = parser("en")?.parse(text)?;
        // Libraries differ in the clock time that they give a whole day.
        let step = if period.grain() >= Grain::Day { 86_400 } else { 1 };
        let cut = |seconds: i64| OffsetDateTime::from_unix_timestamp(seconds - seconds % step).ok();
        let ours = period.start().and_then(|start| cut(start.unix_timestamp()));
        agree(text, ours, wall(read(text)).and_then(cut))?;
        let read = read.clone();
        Ok(Pair::new(text, job("en", text)?, Job::new(text, move |text| read(text))))
    };
    PHRASES.into_iter().map(pair).collect()
}

fn chrono_now() -> Outcome<DateTime<chrono::Utc>> {
    Ok(DateTime::from_timestamp(NOW.unix_timestamp(), 0)
        .ok_or("the reference time is out of range")?)
}

/// whichtime works in the system's zone only, so it is given the same wall time there.
pub fn local_now() -> Outcome<DateTime<Local>> {
    Ok(chrono_now()?
        .naive_utc()
        .and_local_timezone(Local)
        .earliest()
        .ok_or("the reference time is skipped")?)
}

fn seconds(wall: NaiveDateTime) -> i64 {
    wall.and_utc().timestamp()
}

fn whichtime() -> Outcome<Vec<Pair>> {
    let (peer, now) = (std::rc::Rc::new(whichtime::Parser::new()), local_now()?);
    pairs(
        move |text| peer.parse_date(text, Some(now)),
        |found| Some(seconds(found.ok()??.naive_local())),
    )
}

fn parse_datetime() -> Outcome<Vec<Pair>> {
    let now = jiff::Timestamp::from_second(NOW.unix_timestamp())?
        .to_zoned_datetime(jiff::tz::TimeZone::UTC);
    pairs(
        move |text| parse_datetime::parse_datetime_at_date(now.clone(), text),
        |found| Some(found.ok()?.unix_epoch_second()),
    )
}

fn interim() -> Outcome<Vec<Pair>> {
    pairs(
        |text| interim::parse_date_string(text, NOW, interim::Dialect::Us),
        |found| Some(found.ok()?.unix_timestamp()),
    )
}

fn duckling() -> Outcome<Vec<Pair>> {
    let locale = duckling::Locale::new(duckling::Lang::EN, None);
    let context = duckling::Context::new(chrono_now()?.fixed_offset(), locale);
    let settings = std::rc::Rc::new((context, duckling::Options::default()));
    pairs(
        move |text| {
            duckling::parse(text, &locale, &[DimensionKind::Time], &settings.0, &settings.1)
        },
        |found| match &found.first()?.value {
            DimensionValue::Time(TimeValue::Single { value, .. }) => Some(match value {
                TimePoint::Instant { value, .. } => value.timestamp(),
                TimePoint::Naive { value, .. } => seconds(*value),
            }),
            _ => None,
        },
    )
}

fn timestamp(text: &'static str) -> Outcome<Pair> {
    agree(text, parser("en")?.parse(text)?.start(), Some(OffsetDateTime::parse(text, &Rfc3339)?))?;
    Ok(Pair::new(
        text,
        job("en", text)?,
        Job::new(text, |text| OffsetDateTime::parse(text, &Rfc3339)),
    ))
}
