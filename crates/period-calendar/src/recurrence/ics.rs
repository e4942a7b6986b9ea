//! Writes a recurrence as an iCalendar file.

use time::OffsetDateTime;

use super::occurrences::Occurrences;
use super::plan::{Cursor, NEVER};
use super::write::{MAX_LISTED, utc_line};
use super::{DAY, Recurrence, time_zone, utc, wall_seconds};
use crate::internal::wall_to_unix;
use crate::{Error, Zone};

const MAX_LINE_BYTES: usize = 75;
/// How far ahead times that two rules share are looked for.
const CENTURY: i64 = 36_525 * DAY;

impl Recurrence {
    /// Writes a calendar file, with its time zone and an event for each rule. `now` is the events' `DTSTAMP`.
    ///
    /// Calendar programs ignore `EXRULE`, so excluding rules become lists of dates, as holidays do.
    ///
    /// ```
    /// use period_calendar::Recurrence;
    /// use time::macros::datetime;
    ///
    /// let daily: Recurrence = "DTSTART;TZID=Europe/Paris:20250305T090000\nRRULE:FREQ=DAILY".parse()?;
    /// let file = daily.to_ics("Coffee, black", datetime!(2025-03-01 0:00 UTC))?;
    /// assert!(file.contains("SUMMARY:Coffee\\, black\r\n") && file.contains("BEGIN:VTIMEZONE"));
    /// # Ok::<(), period_calendar::Error>(())
    /// ```
    ///
    /// # Errors
    /// Such a list would be endless or too long, or the start is before year 1.
    pub fn to_ics(&self, summary: &str, now: OffsetDateTime) -> Result<String, Error> {
        let standard = self.standard(false)?;
        let mut lines: Vec<String> =
            ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Period//Period//EN"]
                .map(String::from)
                .into();
        let events = standard.events();
        if !self.is_whole_days() && self.zone() != Zone::UTC {
            let first = wall_to_unix(self.zone(), wall_seconds(self.start())).first;
            let first =
                standard.dates().first().map_or(first, |date| first.min(date.unix_timestamp()));
            let last = self
                .is_finite()
                .then(|| self.before(time::PrimitiveDateTime::MAX.assume_utc()))
                .flatten();
            let last = last
                .and_then(|last| last.end().or(last.start()))
                .map(OffsetDateTime::unix_timestamp);
            lines.extend(time_zone::component(self.zone(), first, last)?);
        }
        let id = fingerprint(&format!("{summary}\n{self}"));
        for (index, times) in events.into_iter().enumerate() {
            lines.extend(["BEGIN:VEVENT".into(), format!("UID:period-{id:016x}-{index}")]);
            lines.extend([
                utc_line("DTSTAMP", utc(now.unix_timestamp())?),
                format!("SUMMARY:{}", escape(summary)),
            ]);
            lines.extend(times);
            lines.extend(self.0.parts.length.map(|length| format!("DURATION:{}", length.to_iso())));
            lines.push("END:VEVENT".into());
        }
        lines.push("END:VCALENDAR".into());
        Ok(lines.iter().map(|line| fold(line)).collect())
    }

    /// The time properties of each event. An event should have one rule at most, and start when that first fires.
    fn events(&self) -> Vec<Vec<String>> {
        let parts = &self.0.parts;
        let mut events = Vec::new();
        for (index, (rule, repeats)) in self.rules().iter().zip(self.repeats()).enumerate() {
            let Some(first) = self.first_wall_of(index) else { continue };
            let mut event = vec![parts.wall_line("DTSTART", first), format!("RRULE:{rule}")];
            event.extend(parts.excluded_dates.iter().map(|at| parts.instant_line("EXDATE", *at)));
            event.extend(repeats.into_iter().map(|wall| parts.wall_line("EXDATE", wall)));
            events.push(event);
        }
        let is_needed = |at: &&OffsetDateTime| {
            let start = parts.start_at(at.unix_timestamp());
            let is_ruled = wall_to_unix(parts.zone, start.wall).first == start.unix
                && self
                    .0
                    .plans
                    .all
                    .iter()
                    .any(|plan| Cursor::default().seek(plan, start.wall) == start.wall);
            !is_ruled && Occurrences::new(self, start.unix, start.unix + 1).next().is_some()
        };
        let mut added = parts.dates.iter().filter(is_needed);
        if let Some(first) = added.next() {
            let rest = added.map(|at| parts.instant_line("RDATE", *at));
            events
                .push(std::iter::once(parts.instant_line("DTSTART", *first)).chain(rest).collect());
        }
        events
    }

    /// For each rule, the wall times at which an earlier one fires too, and a calendar would show both events.
    fn repeats(&self) -> Vec<Vec<i64>> {
        let plans = &self.0.plans.all[..self.0.plans.firing];
        let mut repeats = vec![Vec::new(); plans.len()];
        if plans.len() < 2 {
            return repeats;
        }
        let mut next: Vec<_> = plans.iter().map(|plan| (Cursor::default(), plan)).collect();
        let (mut from, horizon) = (i64::MIN, wall_seconds(self.start()) + CENTURY);
        let mut seen = 0;
        while seen < MAX_LISTED {
            let walls: Vec<_> =
                next.iter_mut().map(|(cursor, plan)| cursor.seek(plan, from)).collect();
            let first = walls.iter().copied().min().unwrap_or(NEVER);
            if first > horizon {
                break;
            }
            for (_, repeats) in
                walls.iter().zip(&mut repeats).filter(|(wall, _)| **wall == first).skip(1)
            {
                repeats.push(first);
                seen += 1;
            }
            (from, seen) = (first + 1, seen + 1);
        }
        repeats
    }
}

/// FNV-1a, which is the same in every release, so that importing a file again updates its events.
fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.replace("\r\n", "\n").chars() {
        match character {
            '\\' | ';' | ',' => escaped.extend(['\\', character]),
            '\n' | '\r' => escaped.push_str("\\n"),
            _ if character.is_ascii_control() && character != '\t' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn fold(line: &str) -> String {
    let (mut folded, mut width) = (String::new(), 0);
    for character in line.chars() {
        if width + character.len_utf8() > MAX_LINE_BYTES {
            folded.push_str("\r\n ");
            width = 1;
        }
        folded.push(character);
        width += character.len_utf8();
    }
    folded + "\r\n"
}
