//! The events that share a `UID`: the main one, and those that move or cancel some of its occurrences.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::event::{self, blame};
use super::track::{Move, Track};
use super::{Label, Zones};
use crate::internal::error;
use crate::recurrence::content::{Component, Line};
use crate::recurrence::occurrences::Occurrences;
use crate::recurrence::{Recurrence, RecurrenceBuilder, invalid};
use crate::{Error, ErrorKind, Zone};

/// Each event that shares a UID with a main one is applied to it, so their number is bounded.
const MAX_SHARED_CHANGES: usize = 100_000;

#[derive(Default)]
struct Series<'a> {
    /// There are several only where a program gave different events one UID.
    mains: Vec<&'a Component>,
    /// Each with its `RECURRENCE-ID`.
    changes: Vec<(&'a Line, &'a Component)>,
}

struct Reader<'a> {
    zone: Zone,
    zones: Zones<'a>,
    tracks: Vec<Track>,
}

pub(super) fn tracks(calendar: &Component, zone: Zone) -> Result<Vec<Track>, Error> {
    let mut reader = Reader { zone, zones: Zones::of(calendar), tracks: Vec::new() };
    for Series { mains, changes } in grouped(calendar) {
        if mains.len() > 1 && mains.len() * changes.len() > MAX_SHARED_CHANGES {
            let message = "too many events share one UID to tell which of them are changed";
            return blame(mains[0], Err(error(ErrorKind::Limit, message)));
        }
        let newest = mains.iter().map(|main| sequence(main)).max();
        let is_current = |main: &&Component| Some(sequence(main)) == newest && !is_cancelled(main);
        let current: Vec<_> = mains.iter().copied().filter(is_current).collect();
        if current.is_empty() && !mains.is_empty() {
            continue;
        }
        reader.add_series(&current, &changes)?;
    }
    Ok(reader.tracks)
}

fn grouped(calendar: &Component) -> Vec<Series<'_>> {
    let (mut all, mut places) = (Vec::<Series>::new(), HashMap::new());
    for event in calendar.events() {
        let uid = event.line("UID").filter(|uid| !uid.value.is_empty());
        let place = uid.map_or(all.len(), |uid| *places.entry(&uid.value).or_insert(all.len()));
        if place == all.len() {
            all.push(Series::default());
        }
        match event.line("RECURRENCE-ID") {
            Some(id) => all[place].changes.push((id, event)),
            None => all[place].mains.push(event),
        }
    }
    all
}

fn sequence(event: &Component) -> i64 {
    event.line("SEQUENCE").and_then(|line| line.value.parse().ok()).unwrap_or(0)
}

fn is_cancelled(event: &Component) -> bool {
    event.has("STATUS", "CANCELLED")
}

fn label(event: &Component, main: Option<&Component>, times: &Recurrence) -> Arc<Label> {
    let text = |name| event.line(name).or_else(|| main?.line(name)).map(Line::text);
    Arc::new(Label {
        summary: text("SUMMARY"),
        uid: text("UID"),
        is_all_day: times.is_whole_days(),
    })
}

/// The newest change of each occurrence, by the Unix time at which that was to start.
type Changes<'a> = BTreeMap<i64, (&'a Line, &'a Component)>;

impl Reader<'_> {
    fn add_series(
        &mut self,
        mains: &[&Component],
        changes: &[(&Line, &Component)],
    ) -> Result<(), Error> {
        let mut newest = Changes::new();
        for main in mains {
            let lines = main.lines.iter().filter(|line| !line.has_parameter("VALUE", "PERIOD"));
            let parts = event::parts(main, lines, self.zone, &self.zones)?;
            newest = self.newest(changes, Some(&parts))?;
            self.add_main(main, parts, &newest)?;
        }
        if mains.is_empty() {
            // Someone who is invited to single occurrences gets only those.
            newest = self.newest(changes, None)?;
        }
        for (_, change) in newest.values().filter(|(_, change)| !is_cancelled(change)) {
            let times = self.once(change)?;
            self.tracks.push(Track::new(label(change, mains.first().copied(), &times), times));
        }
        Ok(())
    }

    fn newest<'a>(
        &self,
        changes: &[(&'a Line, &'a Component)],
        main: Option<&RecurrenceBuilder>,
    ) -> Result<Changes<'a>, Error> {
        let mut newest = Changes::new();
        for &(id, change) in changes {
            let start = id.blame(match main {
                Some(parts) => id.occurrence(&id.value, parts, &self.zones),
                None => id.start(self.zone, &self.zones).and_then(|own| own.start_instant()),
            })?;
            let known = newest.entry(start.unix_timestamp()).or_insert((id, change));
            if sequence(change) >= sequence(known.1) {
                *known = (id, change);
            }
        }
        Ok(newest)
    }

    /// A change is one occurrence, even if it repeats the rule of its series.
    fn once(&self, change: &Component) -> Result<Recurrence, Error> {
        blame(change, event::parts(change, [].iter(), self.zone, &self.zones)?.compile())
    }

    fn add_main(
        &mut self,
        main: &Component,
        mut parts: RecurrenceBuilder,
        changes: &Changes,
    ) -> Result<(), Error> {
        let periods = self.periods(main, &parts)?;
        for (id, _) in changes.values() {
            parts = id.blame(id.exclude_from(parts, &self.zones))?;
        }
        if !periods.is_empty() {
            parts = blame(main, self.add_periods(main, parts, periods))?;
        }
        let times = blame(main, parts.compile())?;
        let mut open = Some(Track::new(label(main, None, &times), times.clone()));
        for (&from, &(id, change)) in changes {
            let Some(range) = id.parameter("RANGE") else { continue };
            if !range.eq_ignore_ascii_case("THISANDFUTURE") {
                let message = format!("RFC 5545's only RANGE is THISANDFUTURE, not `{range}`");
                return id.blame(Err(error(ErrorKind::Unsupported, message)));
            }
            self.tracks.extend(open.take().map(|track| track.before(from)));
            if !is_cancelled(change) {
                let model = self.once(change)?;
                let label = label(change, Some(main), &model);
                let moved = id.blame(Move::new(&times, from, model))?;
                open = Some(Track::new(label, times.clone()).moved_from(from, moved));
            }
        }
        self.tracks.extend(open);
        Ok(())
    }

    /// The occurrences of `RDATE;VALUE=PERIOD`, each of which has a length of its own.
    fn periods(
        &self,
        main: &Component,
        parts: &RecurrenceBuilder,
    ) -> Result<Vec<RecurrenceBuilder>, Error> {
        let mut periods = Vec::new();
        for line in main.lines.iter().filter(|line| line.has_parameter("VALUE", "PERIOD")) {
            let mut parameters = line.parameters.clone();
            parameters.retain(|(name, _)| name == "TZID");
            let side = |name: &str, value: &str| Line {
                name: name.into(),
                value: value.into(),
                parameters: parameters.clone(),
                span: line.span.clone(),
            };
            let read = |text: &str| {
                let (start, end) = (text.split_once('/').filter(|_| line.name == "RDATE"))
                    .ok_or_else(|| {
                        invalid("VALUE=PERIOD is for an RDATE with a start and an end")
                    })?;
                let period = side("DTSTART", start).start(parts.zone, &self.zones)?;
                let name = if end.contains(['P', 'p']) { "DURATION" } else { "DTEND" };
                side(name, end).add_to(period, &self.zones)
            };
            periods.extend(line.blame(line.values().map(read).collect::<Result<Vec<_>, _>>())?);
        }
        Ok(periods)
    }

    /// Gives a track to each period that is not excluded, and takes its start out of `parts`.
    fn add_periods(
        &mut self,
        main: &Component,
        parts: RecurrenceBuilder,
        periods: Vec<RecurrenceBuilder>,
    ) -> Result<RecurrenceBuilder, Error> {
        let starts = periods.iter().map(RecurrenceBuilder::start_instant);
        let starts = starts.collect::<Result<Vec<_>, _>>()?;
        let all = starts.iter().copied().fold(parts.clone(), RecurrenceBuilder::date).compile()?;
        for (period, &start) in periods.into_iter().zip(&starts) {
            let unix = start.unix_timestamp();
            if Occurrences::new(&all, unix, unix + 1).next().is_some() {
                let times = period.date(start).compile()?;
                self.tracks.push(Track::new(label(main, None, &times), times));
            }
        }
        Ok(starts.into_iter().fold(parts, RecurrenceBuilder::except_date))
    }
}
