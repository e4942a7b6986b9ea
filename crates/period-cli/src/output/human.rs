//! Short, readable forms of values.

use std::fmt::Write;

use period_parse::{Error, Kind, Language, Parser, Period, Recurrence, Span, Value};
use time::{Date, Duration, OffsetDateTime};

use super::format::Offset;

/// A value on one line.
pub(crate) fn value(value: &Value) -> String {
    match value {
        Value::Period(value) => period(value),
        Value::Duration(span) => duration(*span),
        _ => format!("{value:?}"),
    }
}

pub(crate) fn duration(span: Span) -> String {
    format!("{span} ({span:#})")
}

pub(crate) fn period(period: &Period) -> String {
    match period.recurrence() {
        Some(_) => format!("{} from {}", rules(period).join(" "), extent(period)),
        None => extent(period),
    }
}

/// The RRULE of a recurrence, or the iCalendar lines where one rule is not all of it.
pub(crate) fn rules(period: &Period) -> Vec<String> {
    let Some(recurrence) = period.recurrence() else { return Vec::new() };
    match recurrence.rule().filter(|_| recurrence.is_plain()) {
        Some(rule) => vec![rule.to_string()],
        None => recurrence.to_string().lines().map(str::to_owned).collect(),
    }
}

/// The other readings of a value, each with its reason.
pub(crate) fn alternatives(value: &Value) -> Vec<String> {
    let Value::Period(value) = value else { return Vec::new() };
    value
        .alternatives()
        .iter()
        .map(|other| format!("or {} ({})", period(other.value()), other.reason()))
        .collect()
}

/// The start and end; of a recurrence, those of its first occurrence. Whole days include the last one shown.
pub(crate) fn extent(period: &Period) -> String {
    let (start, end) = (period.local_start(), period.local_end());
    if let Some((first, last)) = whole_days(period) {
        return match (first, last) {
            (Some(first), Some(last)) if first == last => day(first),
            (Some(first), Some(last)) => format!("{} to {}", day(first), day(last)),
            (Some(first), None) => format!("from {}", day(first)),
            (None, last) => format!("through {}", last.map(day).unwrap_or_default()),
        };
    }
    match (start, end) {
        (Some(start), Some(end))
            if (start.date(), start.offset()) == (end.date(), end.offset()) =>
        {
            format!("{} {} to {} {}", day(start.date()), clock(start), clock(end), offset(end))
        }
        (Some(start), Some(end)) => format!("{} to {}", moment(start), moment(end)),
        (Some(start), None) if period.kind() == Kind::Period => format!("from {}", moment(start)),
        (Some(start), None) => moment(start),
        (None, end) => format!("before {}", end.map(moment).unwrap_or_default()),
    }
}

/// The first and last day, if the bounds are those of days.
pub(crate) fn whole_days(period: &Period) -> Option<(Option<Date>, Option<Date>)> {
    // Where daylight saving skips midnight, a day starts later.
    let starts_day = |at: OffsetDateTime| day_before(period, at) != Some(at.date());
    let is_range = period.kind() == Kind::Period || period.end().is_some();
    let bounds = [period.local_start(), period.local_end()];
    (is_range && bounds[0] != bounds[1] && bounds.into_iter().flatten().all(starts_day))
        .then(|| (bounds[0].map(OffsetDateTime::date), last_day(period)))
}

/// The last day that the period touches.
pub(crate) fn last_day(period: &Period) -> Option<Date> {
    day_before(period, period.end()?)
}

/// The day of the last moment before an instant.
fn day_before(period: &Period, at: OffsetDateTime) -> Option<Date> {
    Some(period.zone().to_local(at.checked_sub(Duration::NANOSECOND)?).ok()?.date())
}

fn day(date: Date) -> String {
    format!("{:.3} {date}", date.weekday().to_string())
}

fn moment(at: OffsetDateTime) -> String {
    format!("{} {} {}", day(at.date()), clock(at), offset(at))
}

fn clock(at: OffsetDateTime) -> String {
    let mut text = format!("{:02}:{:02}", at.hour(), at.minute());
    if (at.second(), at.nanosecond()) != (0, 0) {
        let _ = write!(text, ":{:02}{}", at.second(), super::format::Fraction(at.nanosecond()));
    }
    text
}

fn offset(at: OffsetDateTime) -> String {
    if at.offset().is_utc() { "UTC".to_owned() } else { Offset(at.offset()).to_string() }
}

/// A recurrence in words, without its start where the words alone would give that start.
pub(crate) fn words(
    recurrence: &Recurrence,
    language: &Language,
    now: OffsetDateTime,
) -> Result<String, Error> {
    const COMPARED: usize = 8;
    let reader = Parser::new(language).with_zone(recurrence.zone()).with_now(now);
    let bounds = |one: Period| (one.start(), one.end());
    let is_same = |words: &String| {
        let meant = recurrence.iter().take(COMPARED).map(bounds);
        reader
            .parse(words)
            .is_ok_and(|read| read.occurrences().take(COMPARED).map(bounds).eq(meant))
    };
    let rule = recurrence.rule().filter(|_| recurrence.is_plain());
    let short = rule.and_then(|rule| language.describe_rule(rule).ok()).filter(is_same);
    short.map_or_else(|| language.describe(recurrence), Ok)
}
