//! Seeds and a dictionary for the fuzz targets, from the locale files.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use toml::Value;

use crate::Result;
use crate::locale_file::LocaleFile;

/// The notations that no locale file spells out.
const RULES: [&str; 3] = [
    "FREQ=MONTHLY;INTERVAL=2;BYDAY=MO,-1FR;BYSETPOS=1,-2;COUNT=9;WKST=SU",
    "RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29;BYYEARDAY=60;BYWEEKNO=9;BYHOUR=2;BYMINUTE=30;BYSECOND=0;UNTIL=99991231",
    "DTSTART;TZID=Europe/Berlin:20250330T023000\nDURATION:PT3H\nRRULE:FREQ=HOURLY\nEXRULE:FREQ=DAILY\n\
     RDATE:20250101T000000Z\nEXDATE;VALUE=DATE:20250401",
];
const DIALECT_PHRASES: [&str; 6] = [
    "2 fortnights ago +3min",
    "@1700000000",
    "end-1m2d",
    "teatime 31.12.99",
    "twelve years ago",
    "3rd Apr 2007:10:00",
];

/// Writes fuzz/corpus/TARGET/ and fuzz/corpus/dictionary.
pub(crate) fn write(root: &Path) -> Result<()> {
    let locales = LocaleFile::read_all(&root.join("locales"))?;
    let corpus = root.join("fuzz/corpus");
    // The text targets take a first line that picks the locale, and with it the options and the reference time.
    let phrases = |mode: &str| -> Vec<String> {
        let of = |file: &LocaleFile| -> Vec<_> {
            file.examples(mode).map(|(text, _)| format!("{}\n{text}", file.tag)).collect()
        };
        locales.iter().flat_map(of).collect()
    };
    let requests = ["parse", "duration", "find"].into_iter().flat_map(|mode| {
        phrases(mode).into_iter().step_by(10).map(move |seed| {
            let (tag, text) = seed.split_once('\n').unwrap_or_default();
            format!(r#"{{"id":1,"text":{text:?},"mode":"{mode}","locale":"{tag}","tz":"Asia/Tokyo","occurrences":3}}"#)
        })
    });
    let sections = locales.iter().filter_map(|file| {
        fs::read_to_string(root.join(format!("locales/{}.toml", file.tag))).ok()
    });

    write_seeds(&corpus.join("parse"), phrases("parse"))?;
    write_seeds(&corpus.join("find"), phrases("find"))?;
    write_seeds(&corpus.join("duration"), phrases("duration"))?;
    write_seeds(&corpus.join("dialect"), DIALECT_PHRASES.map(|text| format!("\n{text}")))?;
    write_seeds(&corpus.join("rrule"), RULES.map(|text| format!("\n{text}")))?;
    write_seeds(&corpus.join("batch"), requests)?;
    write_seeds(&corpus.join("locale_file"), sections.map(|text| opening(&text)))?;

    let mut words = BTreeSet::new();
    for (key, value) in locales.iter().flat_map(|file| &file.table) {
        if key != "examples" && key != "output" {
            collect_words(value, &mut words);
        }
    }
    words.extend(RULES.iter().flat_map(|rule| rule.split([';', ':', '=', '\n'])));
    fs::write(
        corpus.join("dictionary"),
        words.into_iter().filter_map(dictionary_line).collect::<String>(),
    )?;
    Ok(())
}

/// The first tables of a locale file: a whole file is too long to mutate well.
fn opening(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.starts_with('#') && !line.is_empty());
    let mut length = 0;
    let fits = |line: &&str| {
        length += line.len();
        length < 3000 || !line.starts_with('[')
    };
    lines.take_while(fits).flat_map(|line| [line, "\n"]).collect()
}

fn write_seeds(folder: &Path, seeds: impl IntoIterator<Item = String>) -> Result<()> {
    fs::create_dir_all(folder)?;
    for (number, seed) in seeds.into_iter().enumerate() {
        fs::write(folder.join(format!("seed-{number}")), seed)?;
    }
    Ok(())
}

fn collect_words<'a>(value: &'a Value, words: &mut BTreeSet<&'a str>) {
    match value {
        Value::String(text) => {
            words.extend(text.split([',', '|', '{', '}', '(', ')', '_', '?']).map(str::trim))
        }
        Value::Array(items) => items.iter().for_each(|item| collect_words(item, words)),
        Value::Table(table) => table.iter().for_each(|(key, item)| {
            words.insert(key);
            collect_words(item, words);
        }),
        _ => {}
    }
}

/// libFuzzer takes entries of up to 64 bytes, in quotes, with escapes for all but plain ASCII.
fn dictionary_line(word: &str) -> Option<String> {
    let escape = |byte: u8| match byte {
        b' ' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    };
    (1..=64)
        .contains(&word.len())
        .then(|| format!("\"{}\"\n", word.bytes().map(escape).collect::<String>()))
}
