//! Turns a file's own `VTIMEZONE` into a zone.

use time::UtcOffset;

use super::Zones;
use super::tzif::{self, Clock};
use crate::internal::{error, offset_at};
use crate::recurrence::content::Component;
use crate::recurrence::occurrences::Occurrences;
use crate::recurrence::{ByDay, DAY, Frequency, Recurrence, Rule, Until, invalid};
use crate::{Error, ErrorKind, Zone};

/// Enough for two changes in each of the years 1 to 9999.
const MAX_CHANGES: usize = 20_000;

/// A `STANDARD` or `DAYLIGHT` component.
struct Observance {
    /// In the offset that holds just before each.
    onsets: Recurrence,
    clock: Clock,
}

pub(super) fn read(id: &str, definition: &Component) -> Result<Zone, Error> {
    let parts =
        definition.children.iter().filter(|part| part.is("STANDARD") || part.is("DAYLIGHT"));
    let observances = parts.map(Observance::read).collect::<Result<Vec<_>, _>>()?;
    let earliest = observances.iter().min_by_key(|observance| observance.onsets.start());
    let earliest = earliest.ok_or_else(|| invalid("it has neither STANDARD nor DAYLIGHT"))?;
    if observances.iter().all(|observance| observance.clock.offset == earliest.clock.offset) {
        return fixed(earliest.clock.offset);
    }

    let yearly = yearly_rule(&observances);
    let end = if yearly.is_some() { settled(&observances)? + 2 * 366 * DAY } else { i64::MAX };
    let mut changes = Vec::new();
    for observance in &observances {
        let onsets = Occurrences::new(&observance.onsets, i64::MIN, end).starts();
        changes.extend(onsets.take(MAX_CHANGES + 1).map(|onset| (onset.unix, observance)));
        if changes.len() > MAX_CHANGES {
            return Err(too_many_changes());
        }
    }
    changes.sort_by_key(|change| change.0);
    changes.dedup_by_key(|change| change.0);
    let first = changes.first().map_or(earliest, |change| change.1);
    let initial = Clock { offset: first.offset_before(), is_daylight: false };
    let changes: Vec<_> = changes.iter().map(|(at, observance)| (*at, observance.clock)).collect();
    Zone::from_tzif(id, &tzif::write(initial, &changes, &yearly.unwrap_or_default())?)
}

fn too_many_changes() -> Error {
    error(ErrorKind::Limit, format!("a zone changes its offset at most {MAX_CHANGES} times"))
}

fn fixed(seconds: i32) -> Result<Zone, Error> {
    let offset = UtcOffset::from_whole_seconds(seconds);
    offset.map(Zone::fixed).map_err(|_| invalid("an offset is under 26 hours"))
}

impl Observance {
    fn read(part: &Component) -> Result<Self, Error> {
        let line = |name| part.line(name).ok_or_else(|| invalid(format!("a part has no {name}")));
        let offset = |name| {
            let value = &line(name)?.value;
            let zone = Zone::named(value).ok().filter(|_| value.starts_with(['+', '-']));
            zone.map(|zone| offset_at(zone, 0))
                .ok_or_else(|| invalid(format!("`{value}` is not an offset such as +0100")))
        };
        let (before, start) = (offset("TZOFFSETFROM")?, line("DTSTART")?);
        let wall = match start.time(&start.value)? {
            Until::Date(date) => date.midnight(),
            Until::Local(wall) => wall,
            Until::Instant(at) => {
                fixed(before)?.to_local(at).map(|at| at.date().with_time(at.time()))?
            }
        };
        let mut onsets = Recurrence::builder(wall, fixed(before)?);
        for line in part.lines.iter().filter(|line| matches!(&*line.name, "RRULE" | "RDATE")) {
            onsets = line.add_to(onsets, &Zones::default())?;
        }
        // Beside a rule, Outlook's DTSTART is 1 January 1601, which is no change.
        if onsets.rules.is_empty() {
            onsets.dates.push(onsets.start_instant()?);
        }
        let clock = Clock { offset: offset("TZOFFSETTO")?, is_daylight: part.is("DAYLIGHT") };
        Ok(Self { onsets: onsets.compile()?, clock })
    }

    fn offset_before(&self) -> i32 {
        offset_at(self.onsets.zone(), 0)
    }

    /// POSIX's `M3.5.0/2:00:00`, if the rule is no more than a numbered weekday of a month.
    fn posix_onset(&self) -> Option<String> {
        let rule = self.onsets.rule()?;
        let (&[month], &[day]) = (rule.by_month(), rule.by_day()) else { return None };
        let position = day.position().filter(|position| matches!(position, -1 | 1..=4))?;
        let plain = Rule::builder(Frequency::Yearly).week_start(rule.week_start());
        let plain = plain.by_month([month]).by_day([ByDay::nth(position, day.weekday())]);
        let (hour, minute, second) = self.onsets.start().as_hms();
        let week = if position < 0 { 5 } else { position };
        let weekday = day.weekday().number_days_from_sunday();
        (plain.build().ok()? == *rule)
            .then(|| format!("M{}.{week}.{weekday}/{hour}:{minute:02}:{second:02}", month as u8))
    }
}

/// The POSIX rule for the changes that never end, which spares listing them up to the year 9999.
fn yearly_rule(observances: &[Observance]) -> Option<String> {
    let mut endless: Vec<_> = observances.iter().filter(|it| !it.onsets.is_finite()).collect();
    endless.sort_by_key(|observance| observance.clock.is_daylight);
    let [standard, daylight] = endless[..] else { return None };
    let month = |observance: &Observance| observance.onsets.rule().map(|it| it.by_month().to_vec());
    let alternates = daylight.clock.is_daylight
        && !standard.clock.is_daylight
        && standard.offset_before() == daylight.clock.offset
        && daylight.offset_before() == standard.clock.offset
        && month(standard) != month(daylight);
    let (start, end) = (daylight.posix_onset()?, standard.posix_onset()?);
    alternates
        .then(|| format!("{}{},{start},{end}", standard.clock.posix(), daylight.clock.posix()))
}

/// The Unix time from which only the endless rules apply, and all of them.
fn settled(observances: &[Observance]) -> Result<i64, Error> {
    let (mut latest, mut left) = (i64::MIN, MAX_CHANGES);
    for Observance { onsets, .. } in observances {
        let count = if onsets.is_finite() { usize::MAX } else { 1 };
        for onset in onsets.iter().starts().take(count) {
            left = left.checked_sub(1).ok_or_else(too_many_changes)?;
            latest = latest.max(onset.unix);
        }
    }
    Ok(latest)
}
