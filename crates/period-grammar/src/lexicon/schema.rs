//! The shape of a locale file. `docs/locale-schema.md` is its reference.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

pub(super) const FORMAT: i64 = 1;

pub(super) type Text = Spanned<String>;
pub(super) type Words = Vec<Text>;

#[derive(Deserialize)]
pub(super) struct Versioned {
    pub(super) format: Spanned<i64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct File {
    pub(super) format: Spanned<i64>,
    pub(crate) name: Option<String>,
    pub(super) inherits: Option<Text>,
    #[serde(default)]
    pub(super) text: Writing,
    #[serde(default)]
    pub(super) numbers: Numbers,
    #[serde(default)]
    pub(super) calendar: Calendar,
    #[serde(default)]
    pub(super) clock: Clock,
    #[serde(default)]
    pub(super) endings: BTreeMap<String, Vec<String>>,
    /// Heading, then meaning, then words. The headings are the translator's own.
    #[serde(default)]
    pub(super) words: BTreeMap<String, BTreeMap<Text, Words>>,
    #[serde(default)]
    pub(super) day_parts: BTreeMap<Text, DayPart>,
    #[serde(default)]
    pub(super) seasons: BTreeMap<Text, Season>,
    #[serde(default)]
    pub(super) holidays: BTreeMap<Text, Holiday>,
    #[serde(default)]
    pub(crate) phrases: BTreeMap<Text, Text>,
    #[serde(default)]
    pub(crate) cues: BTreeMap<Text, Adjustment>,
    #[serde(rename = "output")]
    _output: Option<IgnoredAny>,
    #[serde(rename = "examples")]
    _examples: Option<IgnoredAny>,
}

/// What a file says of a cue.
#[derive(Clone, Copy, Deserialize)]
#[serde(untagged, expecting = "`true`, `false`, or a weight from -128 to 127")]
pub(crate) enum Adjustment {
    Switch(bool),
    Weight(i8),
}

impl File {
    /// The keys that stand for several cues at once, with their values where the file has them.
    pub(crate) fn cue_sets(&self) -> [(&'static str, Option<bool>); 2] {
        [("twelve_hour", self.clock.twelve_hour), ("whole_first", self.calendar.whole_first)]
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Writing {
    pub(super) encoding: Option<String>,
    pub(super) keep_accents: Option<bool>,
    #[serde(default)]
    pub(super) fold: BTreeMap<char, char>,
    #[serde(default)]
    pub(super) spellings: BTreeMap<char, String>,
    #[serde(default)]
    pub(super) compounds: Vec<Text>,
    #[serde(default)]
    pub(super) forget: Words,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Numbers {
    pub(super) decimal: Option<Spanned<char>>,
    pub(super) units_first: Option<bool>,
    pub(super) ten_adds: Option<bool>,
    pub(super) twenties: Option<bool>,
    pub(super) digit_wise: Option<bool>,
    pub(super) after_unit: Option<bool>,
    pub(super) inversion: Option<bool>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Calendar {
    pub(super) date_order: Option<Text>,
    pub(super) short_date_separators: Option<Text>,
    pub(super) whole_first: Option<bool>,
    pub(super) numbered_weekdays: Option<bool>,
    pub(super) week_start: Option<Text>,
    pub(super) weekend: Option<Spanned<Words>>,
    pub(super) business_hours: Option<Spanned<[Text; 2]>>,
    pub(super) business_holidays: Option<Words>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Clock {
    pub(super) twelve_hour: Option<bool>,
    pub(super) dash_minutes: Option<bool>,
    pub(super) fives: Option<bool>,
    pub(super) needs_label: Option<bool>,
    pub(super) last_hour: Option<Spanned<u8>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DayPart {
    pub(super) from: Option<Text>,
    pub(super) to: Option<Text>,
    pub(super) hours_from: Option<Spanned<u8>>,
    pub(super) same_day: Option<bool>,
    #[serde(default)]
    pub(super) words: Words,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Season {
    pub(super) from: Option<Text>,
    pub(super) to: Option<Text>,
    #[serde(default)]
    pub(super) words: Words,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Holiday {
    pub(super) on: Option<Text>,
    pub(super) dates: Option<Words>,
    pub(super) days: Option<std::num::NonZeroU8>,
    #[serde(default)]
    pub(super) words: Words,
}
