//! The `[examples]` table: what CLDR's own patterns produce, with the values that they were given.

use super::calendar::LENGTHS;
use super::data::{Language, text, tidy};
use super::offsets::{NUMBER, amounts, distances};
use super::pattern::{Sample, format};
use super::vocabulary::{Group, Vocabulary, Width};
use super::{quoted, table};

const NOW: &str = "2025-03-05T10:00:00";
/// One for each of `LENGTHS`. The days and months of the numeric ones could be swapped, to show the order.
const DATES: [Sample; 4] =
    [date(2024, 8, 23, 4), date(2023, 4, 17, 0), date(2022, 11, 6, 6), date(2026, 2, 3, 1)];

const fn date(year: u32, month: u32, day: u32, weekday: usize) -> Sample {
    Sample { year, month, day, weekday, hour: 16, minute: 45, second: 30 }
}

pub(super) fn tables(language: &Language<'_>, words: &Vocabulary) -> String {
    let calendar = &language.data.calendar;
    let iso = |at: Sample| format!("{}-{:02}-{:02}", at.year, at.month, at.day);
    let written = |pattern, at| format(language, text(pattern), at);
    let mut parse = Vec::new();
    for (length, at) in LENGTHS.iter().zip(DATES) {
        parse.push((written(&calendar["dateFormats"][length], at), iso(at)));
    }
    let at = DATES[1];
    let twelve_hours = &calendar["dateTimeFormats"]["availableFormats"]["hm"];
    for (length, clock, value) in [
        ("long", &calendar["timeFormats"]["short"], "16:45"),
        ("long", twelve_hours, "16:45"),
        ("medium", &calendar["timeFormats"]["medium"], "16:45:30"),
    ] {
        let joint = written(&calendar["dateTimeFormats-atTime"]["standard"][length], at);
        let parts =
            joint.zip(written(&calendar["dateFormats"][length], at)).zip(written(clock, at));
        let both = parts
            .map(|((joint, date), time)| tidy(&joint.replace("{1}", &date).replace("{0}", &time)));
        parse.push((both, format!("{}T{value}", iso(at))));
    }
    for (meaning, value) in
        [("yesterday", "2025-03-04"), ("tomorrow", "2025-03-06"), ("next month", "2025-04")]
    {
        let word = words.spellings(Group::Named).find(|(own, ..)| *own == meaning);
        parse.push((word.map(|(_, word, _)| word.to_owned()), value.to_owned()));
    }
    let hundred = language.number(100, 1);
    let counted = |patterns: Vec<super::offsets::Counted>, unit: &str| {
        let one = patterns
            .into_iter()
            .find(|one| one.unit == unit && one.width == Width::Wide && one.category == "other");
        one.map(|one| one.pattern.replace(NUMBER, &hundred))
    };
    parse.push((counted(distances(language, "past"), "year"), "1925-03-05T10:00".to_owned()));
    parse.push((counted(distances(language, "future"), "minute"), "2025-03-05T11:40".to_owned()));
    let duration = vec![(counted(amounts(language, false), "hour"), "PT100H".to_owned())];
    table("examples", &format!("now = \"{NOW}\"\n"))
        + &table("examples.parse", &rows(parse))
        + &table("examples.duration", &rows(duration))
}

fn rows(examples: Vec<(Option<String>, String)>) -> String {
    let mut rows: Vec<(String, String)> = Vec::new();
    for (text, value) in examples {
        rows.extend(
            text.filter(|text| rows.iter().all(|(known, _)| known != text))
                .map(|text| (text, value)),
        );
    }
    rows.iter().map(|(text, value)| format!("{} = \"{value}\"\n", quoted(text))).collect()
}
