//! Zone abbreviations that people write, and how one with several meanings is settled.

use super::{Zone, offset_at};
use Meaning::{Fixed, Follows, Several};

enum Meaning {
    /// Minutes east of Greenwich.
    Fixed(i32),
    /// Standard or daylight time, whichever this zone has.
    Follows(&'static str),
    /// Likeliest first.
    Several(&'static [Candidate]),
}

struct Candidate {
    minutes: i32,
    /// Where it has this meaning: ISO 3166 regions, and IANA names or their beginnings.
    places: &'static [&'static str],
}

const fn used_in(minutes: i32, places: &'static [&'static str]) -> Candidate {
    Candidate { minutes, places }
}

const NORTH_AMERICA: &[&str] = &["US", "CA", "MX", "America/", "US/", "Canada/", "Mexico/"];
const CUBA: &[&str] = &["CU", "America/Havana", "Cuba"];
const CHINA: &[&str] = &[
    "CN",
    "TW",
    "MO",
    "HK",
    "Asia/Shanghai",
    "Asia/Taipei",
    "Asia/Macau",
    "Asia/Hong_Kong",
    "Asia/Urumqi",
    "PRC",
    "ROC",
];
const ARABIA: &[&str] = &[
    "SA",
    "IQ",
    "KW",
    "QA",
    "BH",
    "YE",
    "Asia/Riyadh",
    "Asia/Baghdad",
    "Asia/Kuwait",
    "Asia/Qatar",
    "Asia/Bahrain",
    "Asia/Aden",
];

macro_rules! abbreviations {
    ($($name:literal => $meaning:expr,)+) => {
        /// The known abbreviations, in upper case.
        pub const ABBREVIATIONS: &[&str] = &[$($name),+];
        static MEANINGS: &[Meaning] = &[$($meaning),+];
    };
}

abbreviations! {
    "UTC" => Fixed(0),
    "GMT" => Fixed(0),
    "UT" => Fixed(0),
    "WET" => Fixed(0),
    "WEST" => Fixed(60),
    "CET" => Fixed(60),
    "CEST" => Fixed(120),
    "MET" => Fixed(60),
    "MEST" => Fixed(120),
    "MEZ" => Fixed(60),
    "MESZ" => Fixed(120),
    "EET" => Fixed(120),
    "EEST" => Fixed(180),
    "MSK" => Fixed(180),
    "TRT" => Fixed(180),
    "WAT" => Fixed(60),
    "CAT" => Fixed(120),
    "SAST" => Fixed(120),
    "EAT" => Fixed(180),
    "IDT" => Fixed(180),
    "IRST" => Fixed(210),
    "AFT" => Fixed(270),
    "PKT" => Fixed(300),
    "UZT" => Fixed(300),
    "NPT" => Fixed(345),
    "MMT" => Fixed(390),
    "ICT" => Fixed(420),
    "WIB" => Fixed(420),
    "WITA" => Fixed(480),
    "WIT" => Fixed(540),
    "HKT" => Fixed(480),
    "SGT" => Fixed(480),
    "MYT" => Fixed(480),
    "PHT" => Fixed(480),
    "JST" => Fixed(540),
    "KST" => Fixed(540),
    "AWST" => Fixed(480),
    "ACST" => Fixed(570),
    "ACDT" => Fixed(630),
    "AEST" => Fixed(600),
    "AEDT" => Fixed(660),
    "NZST" => Fixed(720),
    "NZDT" => Fixed(780),
    "CHST" => Fixed(600),
    "FJT" => Fixed(720),
    "PGT" => Fixed(600),
    "HST" => Fixed(-600),
    "HDT" => Fixed(-540),
    "AKST" => Fixed(-540),
    "AKDT" => Fixed(-480),
    "PDT" => Fixed(-420),
    "MST" => Fixed(-420),
    "MDT" => Fixed(-360),
    "EST" => Fixed(-300),
    "EDT" => Fixed(-240),
    "ADT" => Fixed(-180),
    "NST" => Fixed(-210),
    "NDT" => Fixed(-150),
    "BRT" => Fixed(-180),
    "BRST" => Fixed(-120),
    "ART" => Fixed(-180),
    "UYT" => Fixed(-180),
    "CLT" => Fixed(-240),
    "CLST" => Fixed(-180),
    "BOT" => Fixed(-240),
    "VET" => Fixed(-240),
    "COT" => Fixed(-300),
    "PET" => Fixed(-300),
    "AZOT" => Fixed(-60),
    "AZOST" => Fixed(0),
    "CVT" => Fixed(-60),
    "SST" => Fixed(-660),
    "ET" => Follows("America/New_York"),
    "CT" => Follows("America/Chicago"),
    "MT" => Follows("America/Denver"),
    "PT" => Follows("America/Los_Angeles"),
    "AMT" => Several(&[used_in(-240, &["BR", "America/"]), used_in(240, &["AM", "Asia/Yerevan"])]),
    "AST" => Several(&[used_in(-240, NORTH_AMERICA), used_in(180, ARABIA)]),
    "BST" => Several(&[used_in(60, &["GB", "IE", "Europe/"]), used_in(360, &["BD", "Asia/Dhaka"])]),
    "CDT" => Several(&[used_in(-300, NORTH_AMERICA), used_in(-240, CUBA)]),
    "CST" => Several(&[used_in(-360, NORTH_AMERICA), used_in(480, CHINA), used_in(-300, CUBA)]),
    "GST" => Several(&[used_in(240, &["AE", "OM", "Asia/"]), used_in(-120, &["GS", "Atlantic/South_Georgia"])]),
    "IST" => Several(&[
        used_in(330, &["IN", "LK", "Asia/Kolkata", "Asia/Calcutta", "Asia/Colombo"]),
        used_in(120, &["IL", "Asia/Jerusalem", "Asia/Tel_Aviv", "Israel"]),
        used_in(60, &["IE", "Europe/Dublin", "Eire"]),
    ]),
    "PST" => Several(&[used_in(-480, NORTH_AMERICA), used_in(480, &["PH", "Asia/Manila"])]),
}

/// What an abbreviation means, in seconds east of Greenwich.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abbreviation {
    /// The likeliest meaning.
    pub offset: i32,
    /// The next likeliest, unless the caller's zone or region settles it.
    pub other: Option<i32>,
}

/// The meaning of `ABBREVIATIONS[index]` for a caller in `zone` and `region`, around the Unix time `unix`.
pub fn abbreviation(index: usize, zone: Zone, region: Option<&str>, unix: i64) -> Abbreviation {
    let settled = |offset| Abbreviation { offset, other: None };
    let candidates = match MEANINGS[index] {
        Fixed(minutes) => return settled(minutes * 60),
        Follows(name) => {
            return settled(offset_at(
                Zone::named(name).expect("the table names real zones"),
                unix,
            ));
        }
        Several(candidates) => candidates,
    };
    let name = zone.name().unwrap_or_default();
    let used = |is_here: &dyn Fn(&str) -> bool| {
        candidates.iter().find(|candidate| candidate.places.iter().any(|place| is_here(place)))
    };
    let local = used(&|place| place == name)
        .or_else(|| used(&|place| place.ends_with('/') && name.starts_with(place)))
        .or_else(|| used(&|place| region.is_some_and(|region| region.eq_ignore_ascii_case(place))));
    match local {
        Some(candidate) => settled(candidate.minutes * 60),
        None => Abbreviation {
            offset: candidates[0].minutes * 60,
            other: Some(candidates[1].minutes * 60),
        },
    }
}
