//! Describes a zone as a `VTIMEZONE` component, by finding the yearly rules behind its changes of offset.

use time::{Date, PrimitiveDateTime};

use super::ics::escape;
use super::rule_text::write_time;
use super::write::zone_id;
use super::{ByDay, DAY, Frequency, Rule, Until, utc, wall_seconds, wall_time};
use crate::internal::{Transition, designation, offset_at, transitions};
use crate::{Error, Zone};

const YEAR: i64 = 366 * DAY;
/// The start of 2090. From then on every zone follows one yearly rule, or has one offset.
const SETTLED: i64 = 3_786_912_000;
/// Long enough for a yearly change to fall on each of its seven possible dates.
const SAMPLE: i64 = 41 * YEAR;

/// Changes between the same offsets, in years that follow each other, on one weekday within the same seven days.
struct Observance {
    from: i32,
    to: i32,
    /// As the clocks show them just before.
    onsets: Vec<PrimitiveDateTime>,
}

fn day_from_year_end(date: Date) -> i16 {
    date.ordinal() as i16 - time::util::days_in_year(date.year()) as i16 - 1
}

impl Observance {
    fn continues_with(&self, from: i32, to: i32, onset: PrimitiveDateTime) -> bool {
        let last = self.onsets[self.onsets.len() - 1];
        let is_near = |other: &PrimitiveDateTime| {
            (day_from_year_end(other.date()) - day_from_year_end(onset.date())).abs() < 7
        };
        (self.from, self.to, last.year() + 1, last.weekday(), last.time())
            == (from, to, onset.year(), onset.weekday(), onset.time())
            && self.onsets.iter().all(is_near)
    }

    fn rule(&self, until: Option<Until>) -> Result<Rule, Error> {
        let first = self.onsets[0];
        let from_start = |at: &PrimitiveDateTime| (at.day() as i8 + 6) / 7;
        let from_end =
            |at: &PrimitiveDateTime| -1 - (at.month().length(at.year()) - at.day()) as i8 / 7;
        let nth =
            [&from_end as &dyn Fn(&PrimitiveDateTime) -> i8, &from_start].into_iter().find(|nth| {
                self.onsets.iter().all(|at| at.month() == first.month() && nth(at) == nth(&first))
            });
        let rule = Rule::builder(Frequency::Yearly).until(until);
        match nth {
            Some(nth) => {
                rule.by_month([first.month()]).by_day([ByDay::nth(nth(&first), first.weekday())])
            }
            None => {
                let earliest =
                    self.onsets.iter().map(|at| day_from_year_end(at.date())).min().unwrap_or(-7);
                rule.by_year_day(earliest..(earliest + 7).min(0)).by_day([first.weekday().into()])
            }
        }
        .build()
    }
}

pub(super) fn offset_text(seconds: i32) -> String {
    let (sign, size) = (if seconds < 0 { '-' } else { '+' }, seconds.abs());
    let tail = if size % 60 == 0 { String::new() } else { format!("{:02}", size % 60) };
    format!("{sign}{:02}{:02}{tail}", size / 3600, size / 60 % 60)
}

/// The component's lines, right from `first` to `last`, or for ever.
pub(super) fn component(zone: Zone, first: i64, last: Option<i64>) -> Result<Vec<String>, Error> {
    let begin = (first - YEAR).max(wall_seconds(time::macros::datetime!(0001-01-01 0:00)));
    let settled = (first.max(SETTLED) + SAMPLE).min(wall_seconds(PrimitiveDateTime::MAX) - 2 * DAY);
    let end = last.map_or(settled, |last| settled.min(last + DAY));
    let mut observances: Vec<Observance> = Vec::new();
    for Transition { at, before: from, after: to } in transitions(zone, begin, end) {
        let onset = wall_time(at + i64::from(from));
        match observances.iter_mut().find(|known| known.continues_with(from, to, onset)) {
            Some(known) => known.onsets.push(onset),
            None => observances.push(Observance { from, to, onsets: vec![onset] }),
        }
    }
    let offset = offset_at(zone, begin);
    if observances
        .first()
        .is_none_or(|known| wall_seconds(known.onsets[0]) - i64::from(offset) > first)
    {
        observances
            .insert(0, Observance { from: offset, to: offset, onsets: vec![wall_time(begin)] });
    }
    let mut lines = vec!["BEGIN:VTIMEZONE".into(), format!("TZID:{}", escape(&zone_id(zone)))];
    for observance in &observances {
        let Observance { from, to, onsets } = observance;
        let named = designation(zone, wall_seconds(onsets[0]) - i64::from(*from));
        let kind =
            if named.is_some_and(|(_, is_daylight)| is_daylight) { "DAYLIGHT" } else { "STANDARD" };
        lines.extend([
            format!("BEGIN:{kind}"),
            format!("DTSTART:{}", write_time(Until::Local(onsets[0]))),
        ]);
        if let [_, .., latest] = onsets[..] {
            let latest = wall_seconds(latest) - i64::from(*from);
            let goes_on = end == settled && latest > end - YEAR - 7 * DAY;
            // A day to spare, as some readers take this for a wall time.
            let until = if goes_on { None } else { Some(Until::Instant(utc(latest + DAY)?)) };
            lines.push(format!("RRULE:{}", observance.rule(until)?));
        }
        lines.extend([
            format!("TZOFFSETFROM:{}", offset_text(*from)),
            format!("TZOFFSETTO:{}", offset_text(*to)),
        ]);
        lines.extend(named.map(|(name, _)| format!("TZNAME:{name}")));
        lines.push(format!("END:{kind}"));
    }
    lines.push("END:VTIMEZONE".into());
    Ok(lines)
}
