//! A folder of TZif files whose zones go before the embedded ones.
//!
//! The folder is read whole and at once, so a fault is reported there, and no name in a text ever becomes a path.

use std::path::Path;
use std::sync::{PoisonError, RwLock};

use super::database::{self, compare_names};
use super::{Zone, tzif};
use crate::error::error;
use crate::{Error, ErrorKind};

/// As in `America/Argentina/Salta`.
const MAX_DEPTH: usize = 3;
const MAX_ENTRIES: usize = 10_000;
/// What `zic` puts beside the zones: two copies of the whole tree, and two links.
const NO_ZONES: [&str; 4] = ["posix", "right", "localtime", "posixrules"];

/// In the order of `compare_names`.
static ZONES: RwLock<Vec<(String, Zone)>> = RwLock::new(Vec::new());

pub(super) fn find(name: &str) -> Option<Zone> {
    let zones = ZONES.read().unwrap_or_else(PoisonError::into_inner);
    let index = zones.binary_search_by(|(known, _)| compare_names(known, name)).ok()?;
    Some(zones[index].1)
}

pub(super) fn install(folder: &Path) -> Result<(), Error> {
    let mut walk = Walk::default();
    walk.visit(folder, "", 1)?;
    walk.zones.sort_by(|(left, _), (right, _)| compare_names(left, right));
    *ZONES.write().unwrap_or_else(PoisonError::into_inner) = walk.zones;
    Ok(())
}

#[derive(Default)]
struct Walk {
    zones: Vec<(String, Zone)>,
    entries: usize,
}

impl Walk {
    fn visit(&mut self, folder: &Path, prefix: &str, depth: usize) -> Result<(), Error> {
        let unreadable = |cause| tzif::unreadable(folder, &cause);
        for entry in folder.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            self.entries += 1;
            if self.entries > MAX_ENTRIES {
                let message = format!("a folder of zones may hold at most {MAX_ENTRIES} files");
                return Err(error(ErrorKind::Limit, message));
            }
            let (path, file_name) = (entry.path(), entry.file_name());
            let Some(part) = file_name.to_str().filter(|part| is_part_of_name(part)) else {
                continue;
            };
            let name = format!("{prefix}{part}");
            let Ok(kind) = path.metadata() else { continue };
            if kind.is_dir() && depth < MAX_DEPTH {
                self.visit(&path, &format!("{name}/"), depth + 1)?;
            } else if kind.is_file() {
                let data = tzif::load(&path)?;
                // Tables and notes lie among the zones, but under a zone's name they are a fault.
                if data.starts_with(tzif::MAGIC) || database::embedded(&name).is_some() {
                    let zone = tzif::zone(&name, &data)?;
                    self.zones.push((name, zone));
                }
            }
        }
        Ok(())
    }
}

fn is_part_of_name(part: &str) -> bool {
    !NO_ZONES.contains(&part)
        && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_+-.".contains(&byte))
        && !part.starts_with('.')
}
