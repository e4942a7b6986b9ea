//! The zone names of GNU date. Each has one meaning, unless the caller's zone goes by that name.

use period_calendar::internal::designation;

use crate::clock::{DAY, Now};
use crate::scan::look_up;

/// Minutes east of Greenwich.
const STANDARD: &[(&str, i32)] = &[
    ("SST", -720),
    ("HST HAST", -600),
    ("AKST", -540),
    ("PST", -480),
    ("MST", -420),
    ("CST", -360),
    ("EST", -300),
    ("AST CLT", -240),
    ("NST", -210),
    ("ART BRT", -180),
    ("WET Z", 0),
    ("WAT CET MET MEZ", 60),
    ("EET CAT SAST", 120),
    ("EAT MSK", 180),
    ("IST", 330),
    ("SGT", 480),
    ("KST JST", 540),
    ("GST", 600),
    ("NZST", 720),
];
const DAYLIGHT: &[(&str, i32)] = &[
    ("HADT", -540),
    ("AKDT", -480),
    ("PDT", -420),
    ("MDT", -360),
    ("CDT", -300),
    ("EDT", -240),
    ("ADT CLST", -180),
    ("NDT", -150),
    ("BRST", -120),
    ("WEST BST", 60),
    ("CEST MEST MESZ", 120),
    ("EEST", 180),
    ("MSD", 240),
    ("NZDT", 780),
];

#[derive(Clone, Copy)]
pub(super) enum Name {
    /// Minutes east of Greenwich. An offset or `DST` may follow.
    Standard(i32),
    Daylight(i32),
    /// The caller's own zone.
    Local {
        is_dst: bool,
    },
}

pub(super) fn named(word: &str, now: Now) -> Option<Name> {
    let word = word.replace('.', "").to_ascii_uppercase();
    if matches!(&*word, "UTC" | "UT" | "GMT") {
        return Some(Name::Standard(0));
    }
    local(&word, now)
        .or_else(|| look_up(STANDARD, &word).or_else(|| military(&word)).map(Name::Standard))
        .or_else(|| look_up(DAYLIGHT, &word).map(Name::Daylight))
}

/// What the caller's zone is called now, or in one of the next three quarters.
fn local(word: &str, now: Now) -> Option<Name> {
    (0..4)
        .filter_map(|quarter| {
            designation(now.zone, now.stamp().seconds + quarter * 90 * DAY as i64)
        })
        .find(|(name, _)| *name == word)
        .map(|(_, is_dst)| Name::Local { is_dst })
}

fn military(word: &str) -> Option<i32> {
    let hours = |letters: &str| letters.find(word).map(|index| index as i32 + 1);
    let east = hours("ABCDEFGHIKLM").or(hours("NOPQRSTUVWXY").map(|west| -west));
    east.filter(|_| word.len() == 1).map(|hours| hours * 60)
}
