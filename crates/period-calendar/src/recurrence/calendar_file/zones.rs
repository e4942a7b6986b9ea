//! The zones that calendar programs name, and the days that they write as times.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;

use time::Date;

use super::own_zone;
use super::windows_zones::WINDOWS_ZONES;
use crate::internal::{error, offset_at};
use crate::recurrence::content::Component;
use crate::recurrence::days::date_of;
use crate::recurrence::{DAY, Until};
use crate::{Error, ErrorKind, Zone};

const HOUR: i64 = 3600;
const MAX_OWN_ZONES: usize = 64;

/// The zones of one calendar. Each is read when an event first needs it.
#[derive(Default)]
pub(in crate::recurrence) struct Zones<'a> {
    /// The calendar's `X-WR-TIMEZONE`.
    home: Option<String>,
    definitions: Vec<(String, &'a Component)>,
    known: RefCell<HashMap<String, Zone>>,
    own_count: Cell<usize>,
    mentioned: OnceCell<Vec<Zone>>,
}

impl<'a> Zones<'a> {
    pub(in crate::recurrence) fn of(calendar: &'a Component) -> Self {
        let definitions = (calendar.children.iter().filter(|child| child.is("VTIMEZONE")))
            .filter_map(|zone| Some((zone.line("TZID")?.text().trim_matches('"').into(), zone)));
        let home = calendar.line("X-WR-TIMEZONE").map(|line| line.text());
        Self { home, definitions: definitions.collect(), ..Self::default() }
    }

    /// A known name goes before the file's own rules, which programs cut down to the present ones.
    pub(in crate::recurrence) fn named(&self, id: &str) -> Result<Zone, Error> {
        if let Some(zone) = self.known.borrow().get(id) {
            return Ok(*zone);
        }
        let name = id.trim();
        let zone = Zone::named(name).or_else(|unknown| {
            match windows_zone(name).or_else(|| prefixed_zone(name)) {
                Some(zone) => Ok(zone),
                None => self.own(name).unwrap_or(Err(unknown)),
            }
        })?;
        self.known.borrow_mut().insert(id.to_owned(), zone);
        Ok(zone)
    }

    fn own(&self, id: &str) -> Option<Result<Zone, Error>> {
        let (_, definition) = (self.definitions.iter().find(|known| known.0 == id))
            .or_else(|| self.definitions.iter().find(|known| known.0.eq_ignore_ascii_case(id)))?;
        self.own_count.set(self.own_count.get() + 1);
        if self.own_count.get() > MAX_OWN_ZONES {
            let message = format!("a calendar has at most {MAX_OWN_ZONES} zones of its own");
            return Some(Err(error(ErrorKind::Limit, message)));
        }
        Some(own_zone::read(id, definition).map_err(|cause| {
            error(cause.kind(), format!("the VTIMEZONE `{id}` cannot be read: {cause}"))
        }))
    }

    /// The day that a value means in an all-day event, whatever the reader's zone.
    ///
    /// A time in UTC is the first or the last moment of that day where the file was written.
    pub(in crate::recurrence) fn day_meant(&self, time: Until) -> Date {
        let at = match time {
            Until::Date(date) => return date,
            Until::Local(wall) => return wall.date(),
            Until::Instant(at) => at,
        };
        let to_midnight = 60 - i64::from(at.second());
        let is_last = at.minute() % 15 == 14 && matches!(at.second(), 0 | 59);
        let midnight = at.unix_timestamp() + if is_last { to_midnight } else { 0 };
        if midnight % (HOUR / 4) != 0 {
            return at.date();
        }
        date_of(self.day_that_starts_at(midnight) - i64::from(is_last))
    }

    fn day_that_starts_at(&self, unix: i64) -> i64 {
        // From 10:00 to 12:00 UTC it is midnight on both sides of the date line.
        if (10 * HOUR..=12 * HOUR).contains(&unix.rem_euclid(DAY)) {
            let mut walls =
                self.mentioned().iter().map(|zone| unix + i64::from(offset_at(*zone, unix)));
            if let Some(wall) = walls.find(|wall| wall % DAY == 0) {
                return wall / DAY;
            }
        }
        // This is right from Hawaii to New Zealand.
        (unix + 13 * HOUR + 3 * HOUR / 4).div_euclid(DAY)
    }

    fn mentioned(&self) -> &[Zone] {
        self.mentioned.get_or_init(|| {
            let ids = self.home.iter().chain(self.definitions.iter().map(|known| &known.0));
            ids.take(MAX_OWN_ZONES).filter_map(|id| self.named(id).ok()).collect()
        })
    }
}

fn windows_zone(name: &str) -> Option<Zone> {
    let (_, iana) = WINDOWS_ZONES.iter().find(|known| known.0.eq_ignore_ascii_case(name))?;
    Zone::named(iana).ok()
}

/// The IANA name at the end of an identifier such as `/mozilla.org/20050126_1/Europe/Berlin`.
fn prefixed_zone(id: &str) -> Option<Zone> {
    let path = id.strip_prefix("tzone:").unwrap_or(id);
    let slashes = path.rmatch_indices('/').take(3).filter(|_| path.starts_with('/'));
    slashes.filter_map(|(at, _)| Zone::named(&path[at + 1..]).ok()).last()
}
