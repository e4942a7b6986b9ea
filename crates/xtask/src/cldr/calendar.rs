//! The words of dates and clock times: names, day periods, and what CLDR's patterns put between their fields.

use super::data::{Language, MONTHS, WEEKDAYS, members, text, tidy};
use super::pattern::{Piece, pieces};
use super::vocabulary::{Group, SLOT, Vocabulary, Width, key};

const CONTEXTS: [&str; 2] = ["format", "stand-alone"];
pub(super) const LENGTHS: [&str; 4] = ["full", "long", "medium", "short"];
const SKELETONS: [&str; 12] =
    ["MMMd", "MMMMd", "MMMEd", "yMMM", "yMMMM", "yMMMd", "yMMMEd", "yMd", "hm", "hms", "Hm", "Hms"];

pub(super) fn add_words(language: &Language<'_>, words: &mut Vocabulary) {
    for (name, width) in
        [("wide", Width::Wide), ("abbreviated", Width::Short), ("short", Width::Narrow)]
    {
        for context in CONTEXTS {
            add_months(language, words, context, name, width);
            for day in WEEKDAYS {
                let own = language.own(|data| &data.calendar["days"][context][name][&day[..3]]);
                words.add(Group::Weekdays, day, &own.unwrap_or_default(), width);
            }
        }
    }
    for (table, width) in [("eraNames", Width::Wide), ("eraAbbr", Width::Short)] {
        for (era, name) in members(&language.data.calendar["eras"][table]) {
            let meaning = if era.starts_with('0') { "before_common_era" } else { "common_era" };
            words.add(Group::Eras, meaning, &tidy(text(name)), width);
        }
    }
    add_day_periods(language, words);
    add_literals(language, words);
    add_joint(words, "and", language.and.as_deref().unwrap_or_default());
    add_joint(
        words,
        "to",
        text(&language.data.calendar["dateTimeFormats"]["intervalFormatFallback"]),
    );
    let quarter = |number: u8| {
        language.own(|data| &data.calendar["quarters"]["format"]["abbreviated"][number.to_string()])
    };
    if let Some(label) =
        shared_frame(&[1, 2, 3, 4].map(|number| quarter(number).unwrap_or_default()))
    {
        // A label of several words is an ordinal with the unit, which the grammar reads as such.
        if !label.contains(' ') {
            words.add(Group::Labels, "quarter_label", &label, Width::Wide);
        }
    }
}

/// The word between the two halves of a pattern such as `{0} and {1}`.
fn add_joint(words: &mut Vocabulary, meaning: &str, pattern: &str) {
    if let Some(joint) = pattern.strip_prefix("{0}").and_then(|rest| rest.strip_suffix("{1}")) {
        let joint = tidy(&format!("{SLOT}{joint}{SLOT}").replace(',', " "));
        let joint = joint.trim_start_matches([SLOT, ' ']).trim_end_matches(&format!(" {SLOT}"));
        words.add(Group::Links, meaning, joint, Width::Wide);
    }
}

/// What stands round the number in each of these names, if it is the same in all.
fn shared_frame(names: &[String]) -> Option<String> {
    let frame = |name: &String| {
        let (start, end) =
            (name.find(char::is_numeric)?, name.trim_end_matches(|c: char| !c.is_numeric()).len());
        Some(format!("{}{SLOT}{}", &name[..start], &name[end..]))
    };
    frame(&names[0]).filter(|first| {
        names.iter().all(|name| frame(name).is_some_and(|own| key(&own) == key(first)))
    })
}

/// Months that are only numbered, such as `3월`, are one label.
fn add_months(
    language: &Language<'_>,
    words: &mut Vocabulary,
    context: &str,
    name: &str,
    width: Width,
) {
    let own = |month: usize| {
        language.own(|data| &data.calendar["months"][context][name][month.to_string()])
    };
    let names: Vec<_> = (1..=12).map(|month| own(month).unwrap_or_default()).collect();
    let label = shared_frame(&names);
    words.add(Group::Labels, "month_label", label.as_deref().unwrap_or_default(), Width::Wide);
    // A label before its number would be counted by the day before it, as in "23 month 8".
    if label.is_none_or(|label| !label.starts_with(SLOT)) {
        for (month, name) in MONTHS.iter().zip(&names) {
            words.add(Group::Months, month, name, width);
        }
    }
}

fn add_day_periods(language: &Language<'_>, words: &mut Vocabulary) {
    words.add(Group::Clock, "am", "a.m.", Width::Narrow);
    words.add(Group::Clock, "pm", "p.m.", Width::Narrow);
    for (name, width) in [("wide", Width::Wide), ("abbreviated", Width::Short)] {
        for context in CONTEXTS {
            for (period, word) in members(&language.data.calendar["dayPeriods"][context][name]) {
                match period.split('-').next().unwrap_or_default() {
                    period @ ("am" | "pm" | "noon" | "midnight") => {
                        // Some languages have one word for noon and the hours after it.
                        let width = if period.len() == 2 { Width::Wide } else { Width::Short };
                        words.add(Group::Clock, period, &tidy(text(word)), width);
                    }
                    period if language.day_periods[period]["_from"].is_string() => {
                        words.add(Group::DayParts, period, &tidy(text(word)), width);
                    }
                    _ => {}
                }
            }
        }
    }
    let on_the_clock: Vec<_> =
        words.spellings(Group::Clock).map(|(_, word, _)| key(word)).collect();
    words.remove(Group::DayParts, |word| on_the_clock.contains(&key(word)));
}

/// The `[day_parts]` table.
pub(super) fn day_parts(language: &Language<'_>, words: &Vocabulary) -> String {
    let rows = members(language.day_periods).filter_map(|(name, bounds)| {
        let list = words.list(Group::DayParts, name)?;
        Some(format!(
            "{name} = {{ from = {}, to = {}, words = {list} }}\n",
            bounds["_from"], bounds["_before"]
        ))
    });
    super::table("day_parts", &rows.collect::<String>())
}

fn add_literals(language: &Language<'_>, words: &mut Vocabulary) {
    let calendar = &language.data.calendar;
    let standard = LENGTHS
        .iter()
        .flat_map(|length| [&calendar["dateFormats"][length], &calendar["timeFormats"][length]]);
    let more =
        SKELETONS.iter().map(|skeleton| &calendar["dateTimeFormats"]["availableFormats"][skeleton]);
    for pattern in standard.chain(more) {
        add_pattern(words, &pieces(&tidy(text(pattern))));
    }
    for length in LENGTHS {
        for joint in [
            &calendar["dateTimeFormats"][length],
            &calendar["dateTimeFormats-atTime"]["standard"][length],
        ] {
            // `T` and `D` stand for a whole time and a whole date.
            add_pattern(words, &pieces(&tidy(text(joint)).replace("{0}", "T").replace("{1}", "D")));
        }
    }
}

fn add_pattern(words: &mut Vocabulary, pieces: &[Piece]) {
    let field = |index: Option<usize>| match pieces.get(index?)? {
        Piece::Field('M' | 'L', 3..) => Some('N'),
        Piece::Field(letter, _) => Some(*letter),
        Piece::Literal(_) => None,
    };
    for (index, piece) in pieces.iter().enumerate() {
        let Piece::Literal(literal) = piece else { continue };
        let (before, after) = (field(index.checked_sub(1)), field(Some(index + 1)));
        let is_named = pieces.iter().any(|piece| matches!(piece, Piece::Field('M' | 'L', 3..)));
        if let Some(sign @ ("." | "-")) = literal.split([' ', ',']).next()
            && before == Some('d')
            && is_named
            && (literal.len() > 1 || after.is_none())
        {
            words.add_pattern(Group::Labels, "ordinal_mark", format!("_{sign}"));
        }
        // A word before a day that has a mark of its own is no second label.
        let is_marked = matches!(pieces.get(index + 2), Some(Piece::Literal(mark)) if mark.starts_with(['.', '-']));
        let after = if after == Some('d') && is_marked { Some('O') } else { after };
        // A comma parts what belongs to the field before it from what belongs to the one after it.
        match literal.split_once([',', '،']) {
            Some((left, right)) => {
                add_literal(words, left, before, None);
                add_literal(words, right, None, after);
            }
            None => add_literal(words, literal, before, after),
        }
    }
}

/// `before` and `after` are the letters of the fields round the literal; `N` is the name of a month, and `O` a day as an ordinal.
fn add_literal(words: &mut Vocabulary, literal: &str, before: Option<char>, after: Option<char>) {
    let literal = literal.strip_suffix('(').unwrap_or(literal);
    // Basque writes `(e)ko` for an ending that has two forms.
    if let Some((start, (optional, end))) =
        literal.split_once('(').and_then(|(start, rest)| Some((start, rest.split_once(')')?)))
    {
        for form in [format!("{start}{end}"), format!("{start}{optional}{end}")] {
            add_literal(words, &form, before, after);
        }
    }
    let is_sign = |c: char| matches!(c, '.' | ':' | '/' | '-');
    let literal = match literal.strip_prefix(is_sign) {
        Some(rest) if rest.starts_with(' ') || !rest.contains(char::is_alphabetic) => rest,
        _ => literal,
    };
    if !literal.contains(char::is_alphabetic) {
        // Scripts have commas of their own.
        for sign in literal.chars().filter(|c| !c.is_ascii() && !c.is_whitespace()) {
            words.add_pattern(Group::Links, "comma", sign.to_string());
        }
        return;
    }
    let (trailing, leading) =
        (format!("{SLOT}{}", literal.trim_end()), format!("{}{SLOT}", literal.trim_start()));
    let joins_left = !literal.starts_with(' ') && before.is_some();
    let joins_right = !literal.ends_with(' ') && after.is_some();
    if before == Some('N') && joins_left {
        // With its ending, the last word of a longer name may be a word of its own.
        let names = words.spellings(Group::Months).filter(|(_, name, _)| name.contains(' '));
        let names: Vec<_> = names
            .map(|(month, name, width)| (month.to_owned(), format!("{name}{literal}"), width))
            .collect();
        names.iter().for_each(|(month, name, width)| words.add(Group::Months, month, name, *width));
    }
    let (group, meaning, word) = match (before, after) {
        (Some('y'), _) => (Group::Labels, "year_label", trailing),
        (Some('M' | 'L'), _) => (Group::Labels, "month_label", trailing),
        (Some('d'), Some('N')) if !joins_left => (Group::Links, "of", leading),
        (Some('d'), _) => (Group::Labels, "day_label", trailing),
        (Some('N'), _) if joins_left => (Group::Links, "of", trailing),
        (Some('N'), Some('y')) => (Group::Links, "of", leading),
        (_, Some('y')) if !joins_left => (Group::Labels, "year_label", leading),
        (_, Some('d')) if !joins_left => (Group::Labels, "day_label", leading),
        (_, Some('O')) if !joins_left => (Group::Links, "article", leading),
        (Some('H' | 'h' | 'K'), _) | (Some('m' | 's'), Some('a')) => {
            (Group::Links, "oclock", trailing)
        }
        (Some('m'), Some('s')) => (Group::Units, "minute", literal.to_owned()),
        (Some('m' | 's'), _) if joins_left => (
            Group::Units,
            if before == Some('m') { "minute" } else { "second" },
            literal.to_owned(),
        ),
        (Some('m' | 's' | 'T'), _) => (Group::Links, "at", trailing),
        (_, Some('H' | 'h' | 'K' | 'T')) if !joins_left => (Group::Links, "at", leading),
        _ if joins_left => (Group::Links, "filler", trailing),
        _ if joins_right => (Group::Links, "filler", leading),
        _ => (Group::Links, "filler", literal.to_owned()),
    };
    words.add(
        group,
        meaning,
        &word,
        if group == Group::Units { Width::Narrow } else { Width::Wide },
    );
}
