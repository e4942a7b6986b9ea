//! Reads the JSON release of Unicode CLDR.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::Result;

pub(super) const VERSION: &str = "48.2.0";
/// The region whose customs hold where no others are stated.
pub(super) const WORLD: &str = "001";
const PACKAGES: [&str; 7] = [
    "cldr-core",
    "cldr-dates-full",
    "cldr-localenames-full",
    "cldr-misc-full",
    "cldr-numbers-full",
    "cldr-rbnf",
    "cldr-units-full",
];

pub(super) const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
pub(super) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// The unpacked npm packages, and the tables that all languages share.
pub(super) struct Release {
    folder: PathBuf,
    pub(super) root: Data,
    likely: Value,
    parents: Value,
    week: Value,
    day_periods: Value,
    digits: Value,
}

/// One locale's tables.
#[derive(Default)]
pub(super) struct Data {
    pub(super) calendar: Value,
    pub(super) fields: Value,
    pub(super) units: Value,
}

pub(super) struct Language<'a> {
    pub(super) tag: String,
    pub(super) name: Option<String>,
    pub(super) data: Data,
    pub(super) root: &'a Data,
    pub(super) decimal: char,
    pub(super) digits: Vec<char>,
    /// The pattern that joins the last two items of a list, if the language has its own.
    pub(super) and: Option<String>,
    pub(super) day_periods: &'a Value,
    /// The rules for spelling numbers out, if the language has any.
    pub(super) spellout: Value,
    pub(super) week: Week,
}

/// A region's week, as indices into `WEEKDAYS`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Week {
    pub(super) start: usize,
    /// Its first and last day.
    pub(super) weekend: [usize; 2],
}

impl Week {
    pub(super) fn weekend_length(self) -> usize {
        (self.weekend[1] + 7 - self.weekend[0]) % 7 + 1
    }

    /// Its rows of `[calendar]`.
    pub(super) fn rows(self) -> String {
        let weekend: Vec<_> =
            (0..self.weekend_length()).map(|day| WEEKDAYS[(self.weekend[0] + day) % 7]).collect();
        format!("week_start = \"{}\"\nweekend = {weekend:?}\n", WEEKDAYS[self.start])
    }
}

impl Release {
    /// Opens `folder/node_modules`, which npm fills first if it lacks the pinned release.
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let modules = folder.join("node_modules");
        let is_there = |name: &&str| {
            json(&modules.join(name).join("package.json"))
                .is_ok_and(|about| about["version"] == VERSION)
        };
        if !PACKAGES.iter().all(is_there) {
            fs::create_dir_all(folder)?;
            let status = Command::new("npm")
                .args(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix"])
                .arg(folder)
                .args(PACKAGES.map(|name| format!("{name}@{VERSION}")))
                .status()
                .map_err(|error| format!("npm is needed to fetch CLDR: {error}"))?;
            if !status.success() {
                return Err(format!("npm could not fetch CLDR {VERSION}").into());
            }
        }
        let shared = |file: &str, key: &str| -> Result<Value> {
            Ok(json(&modules.join(format!("cldr-core/supplemental/{file}.json")))?["supplemental"]
                [key]
                .take())
        };
        let mut release = Self {
            root: Data::default(),
            likely: shared("likelySubtags", "likelySubtags")?,
            parents: shared("parentLocales", "parentLocales")?,
            week: shared("weekData", "weekData")?,
            day_periods: shared("dayPeriods", "dayPeriodRuleSet")?,
            digits: shared("numberingSystems", "numberingSystems")?,
            folder: modules,
        };
        release.root = release.data("und")?;
        Ok(release)
    }

    pub(super) fn licence(&self) -> Result<String> {
        Ok(fs::read_to_string(self.folder.join("cldr-core/LICENSE"))?)
    }

    pub(super) fn windows_zones(&self) -> Result<Value> {
        let path = self.folder.join("cldr-core/supplemental/windowsZones.json");
        Ok(json(&path)?["supplemental"]["windowsZones"]["mapTimezones"].take())
    }

    /// Every locale, in order.
    pub(super) fn tags(&self) -> Result<Vec<String>> {
        let mut tags = Vec::new();
        for entry in fs::read_dir(self.folder.join("cldr-dates-full/main"))? {
            tags.push(entry?.file_name().to_string_lossy().into_owned());
        }
        tags.sort();
        Ok(tags)
    }

    /// The script and region that a tag stands for when it names none.
    pub(super) fn likely(&self, tag: &str) -> (&str, &str) {
        let full = self.likely[tag].as_str().or_else(|| self.likely[base(tag)].as_str());
        let mut subtags = full.unwrap_or_default().split('-').skip(1);
        (subtags.next().unwrap_or_default(), subtags.next().unwrap_or_default())
    }

    pub(super) fn week(&self, region: &str) -> Week {
        let day = |table: &str| {
            let table = &self.week[table];
            let name = table[region].as_str().unwrap_or(text(&table[WORLD]));
            WEEKDAYS.iter().position(|day| day.starts_with(name)).unwrap_or_default()
        };
        Week { start: day("firstDay"), weekend: [day("weekendStart"), day("weekendEnd")] }
    }

    /// The regions of whose week CLDR says anything.
    pub(super) fn regions_with_weeks(&self) -> BTreeSet<&str> {
        let tables = ["firstDay", "weekendStart", "weekendEnd"].into_iter();
        let regions = tables.flat_map(|table| members(&self.week[table]));
        regions.map(|(region, _)| region.as_str()).filter(|region| region.len() == 2).collect()
    }

    /// Each language's rule for each category. `kind` is `cardinal` or `ordinal`.
    pub(super) fn plural_rules(&self, kind: &str) -> Result<Value> {
        let file = if kind == "ordinal" { "ordinals" } else { "plurals" };
        let mut all = json(&self.folder.join(format!("cldr-core/supplemental/{file}.json")))?;
        Ok(all["supplemental"][format!("plurals-type-{kind}")].take())
    }

    pub(super) fn calendar(&self, tag: &str) -> Result<Value> {
        Ok(self.main("dates", tag, "ca-gregorian")?["dates"]["calendars"]["gregorian"].take())
    }

    pub(super) fn language(&self, tag: &str) -> Result<Language<'_>> {
        let numbers = self.main("numbers", tag, "numbers")?["numbers"].take();
        let system = text(&numbers["defaultNumberingSystem"]);
        let names = self.main("localenames", tag, "languages").unwrap_or_default();
        let names = &names["localeDisplayNames"]["languages"];
        let lists = self.main("misc", tag, "listPatterns")?;
        Ok(Language {
            tag: tag.to_owned(),
            name: names[base(tag)].as_str().map(|name| match tag.split_once('-') {
                Some((_, script)) => format!("{name} ({script})"),
                None => name.to_owned(),
            }),
            data: self.data(tag)?,
            root: &self.root,
            decimal: if numbers["symbols-numberSystem-latn"]["decimal"] == "," { ',' } else { '.' },
            digits: self.digits[system]["_digits"]
                .as_str()
                .unwrap_or("0123456789")
                .chars()
                .collect(),
            and: lists["listPatterns"]["listPattern-type-standard"]["2"]
                .as_str()
                .map(str::to_owned),
            day_periods: self.day_periods.get(tag).unwrap_or(&self.day_periods[base(tag)]),
            spellout: self.spellout(tag),
            week: self.week(self.likely(tag).1),
        })
    }

    /// The language as written in other regions in the same script, and the language that it falls back on.
    pub(super) fn regions(&self, tag: &str) -> Result<Vec<Language<'_>>> {
        let is_region = |other: &&String| {
            other.rsplit_once('-').is_some_and(|(parent, region)| {
                parent == tag && region.len() < 4 && self.likely(other).0 == self.likely(tag).0
            })
        };
        let tags = self.tags()?;
        let regions = tags.iter().filter(is_region).map(String::as_str);
        regions.chain(self.parent(tag)).map(|other| self.language(other)).collect()
    }

    pub(super) fn parent(&self, tag: &str) -> Option<&str> {
        self.parents["parentLocale"][tag].as_str().filter(|parent| *parent != "und")
    }

    fn spellout(&self, tag: &str) -> Value {
        let mut files = [tag]
            .into_iter()
            .chain(self.parent(tag))
            .map(|tag| format!("cldr-rbnf/rbnf/{tag}.json"));
        let found = files.find_map(|file| json(&self.folder.join(file)).ok());
        found.map(|mut rules| rules["rbnf"]["rbnf"].take()).unwrap_or_default()
    }

    fn data(&self, tag: &str) -> Result<Data> {
        Ok(Data {
            calendar: self.calendar(tag)?,
            fields: self.main("dates", tag, "dateFields")?["dates"]["fields"].take(),
            units: self.main("units", tag, "units")?["units"].take(),
        })
    }

    fn main(&self, package: &str, tag: &str, file: &str) -> Result<Value> {
        Ok(json(&self.folder.join(format!("cldr-{package}-full/main/{tag}/{file}.json")))?["main"]
            [tag]
            .take())
    }
}

impl Language<'_> {
    /// The text that `path` picks, unless it is the stand-in that CLDR gives a language without data.
    pub(super) fn own(&self, path: impl Fn(&Data) -> &Value) -> Option<String> {
        let value = path(&self.data);
        value.as_str().filter(|_| value != path(self.root)).map(tidy)
    }

    /// A number in the language's digits.
    pub(super) fn number(&self, value: u32, width: usize) -> String {
        format!("{value:0width$}")
            .bytes()
            .map(|digit| self.digits[usize::from(digit - b'0')])
            .collect()
    }
}

/// The language of a tag.
pub(super) fn base(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

/// A string, or the string inside a pattern that has attributes.
pub(super) fn text(value: &Value) -> &str {
    value.as_str().or_else(|| value["_value"].as_str()).unwrap_or_default()
}

pub(super) fn members(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// Plain spaces, and no invisible marks but the joiners that spelling needs.
pub(super) fn tidy(text: &str) -> String {
    let visible = text.chars().filter(|c| {
        !matches!(
            c,
            '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{FEFF}'
        )
    });
    visible.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn json(path: &Path) -> Result<Value> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(serde_json::from_slice(&bytes)?)
}
