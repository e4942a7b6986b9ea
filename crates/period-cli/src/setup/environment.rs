//! The zone and the language that the environment asks for, as POSIX defines its variables.

use std::env;
use std::path::Path;

use period_calendar::internal::{zone_from_file, zone_from_posix, zone_named};
use period_parse::{Error, Zone};

use super::DEFAULT_LOCALE;
use crate::failure::Failure;

const SYSTEM_ZONE_FILE: &str = "/etc/localtime";

/// The locales to try in order, as a list.
pub(super) fn locales() -> String {
    let stated = |name| env::var(name).ok().filter(|value| !value.is_empty());
    let is_plain = |locale: &String| matches!(locale.split('.').next(), Some("C" | "POSIX"));
    // Someone who takes the formats of another country still writes the words of LANG.
    let wanted = match stated("LC_ALL") {
        Some(all) => [Some(all), None],
        None => [stated("LC_TIME"), stated("LANG")],
    };
    let wanted = wanted.into_iter().flatten().take_while(|locale| !is_plain(locale));
    wanted.chain([DEFAULT_LOCALE.to_owned()]).collect::<Vec<_>>().join(",")
}

/// Lets the zones in `TZDIR` go before the embedded ones.
pub(crate) fn load_zone_folder() -> Result<(), Failure> {
    match env::var_os("TZDIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => Zone::load_dir(folder).map_err(|cause| Failure::option("TZDIR", cause)),
        None => Ok(()),
    }
}

/// The zone of `TZ`, or else the system's.
pub(super) fn zone() -> Result<Zone, Failure> {
    let (origin, zone) = match env::var_os("TZ") {
        Some(stated) => ("TZ", stated_zone(stated.to_string_lossy().trim_start_matches(':'))),
        None => ("the system's zone", system_zone()),
    };
    zone.map_err(|cause| Failure::Usage(format!("{origin}: {cause}; give a zone with --tz")))
}

fn system_zone() -> Result<Zone, Error> {
    let file = Path::new(SYSTEM_ZONE_FILE);
    match iana_time_zone::get_timezone() {
        Ok(name) => match by_name(&name) {
            Some(zone) => Ok(zone),
            None if file.exists() => zone_from_file(&name, file),
            None => Zone::named(&name),
        },
        Err(_) if file.exists() => zone_from_file(SYSTEM_ZONE_FILE, file),
        // Like the C library, take a system that has no zone to be in UTC.
        Err(_) => Ok(Zone::UTC),
    }
}

fn stated_zone(stated: &str) -> Result<Zone, Error> {
    let path = Path::new(stated);
    if matches!(stated, "" | "UTC0" | "GMT0") {
        Ok(Zone::UTC)
    } else if path.is_absolute() && path.exists() {
        zone_from_file(&name_of_file(path), path)
    } else if stated == SYSTEM_ZONE_FILE {
        system_zone()
    } else if let Some(zone) = by_name(name_in_tree(stated).unwrap_or(stated)) {
        Ok(zone)
    } else if path.is_absolute() {
        zone_from_file(stated, path)
    } else if stated.split('/').next().is_some_and(|start| start.contains(char::is_numeric)) {
        zone_from_posix(stated)
    } else {
        Zone::named(stated)
    }
}

/// Only names: TZ counts offsets the other way round, so that its `UTC-4` is east of Greenwich.
fn by_name(name: &str) -> Option<Zone> {
    zone_named(name.strip_prefix("posix/").unwrap_or(name)).filter(|zone| zone.name().is_some())
}

fn name_in_tree(path: &str) -> Option<&str> {
    let (_, name) = path.rsplit_once("zoneinfo/")?;
    Some(name.strip_prefix("posix/").unwrap_or(name))
}

/// The IANA name that a path or its link's target shows, or else the path.
fn name_of_file(path: &Path) -> String {
    let shown = |path: &Path| name_in_tree(path.to_str()?).map(str::to_owned);
    shown(path)
        .or_else(|| shown(&path.canonicalize().ok()?))
        .unwrap_or_else(|| path.display().to_string())
}
