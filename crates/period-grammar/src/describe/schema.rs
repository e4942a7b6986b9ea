//! The keys of a locale file's `[output]` table and the placeholders that each takes.

use period_calendar::Unit;

/// What selects among a pattern's variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Selector {
    /// Nothing: the pattern is one string.
    Nothing,
    /// An amount of a unit. Some languages say "two days" in one word, so only `other` must show it.
    Amount,
    /// An interval or a count, which every variant but an exact one must show.
    Count,
    Ordinal,
    Hour,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Text,
    Names(usize),
    Pattern(Selector, &'static [&'static str]),
}

pub(super) const TABLES: [&str; 13] = [
    "long", "short", "narrow", "relative", "past", "future", "weekdays", "months", "ordinals",
    "times", "dates", "every", "rule",
];

const TEXTS: [&str; 4] = ["plurals", "decimal", "comma", "and"];

/// The keys of `[output.rule]`, with the placeholders that they must hold.
const RULE: [(&str, Selector, &[&str]); 27] = [
    ("weekly", Selector::Nothing, &["weekdays"]),
    ("workdays", Selector::Nothing, &[]),
    ("on_weekdays", Selector::Nothing, &["rule", "weekdays"]),
    ("on_workdays", Selector::Nothing, &["rule"]),
    ("month_days", Selector::Count, &["nth"]),
    ("weekday_on_day", Selector::Nothing, &["weekdays", "nth"]),
    ("nth_weekday", Selector::Nothing, &["nth", "weekday"]),
    ("nth_day", Selector::Nothing, &["nth"]),
    ("nth_workday", Selector::Nothing, &["nth"]),
    ("day_of_month", Selector::Nothing, &["day", "month"]),
    ("of_month", Selector::Count, &["days"]),
    ("of_year", Selector::Count, &["days"]),
    ("of_months", Selector::Count, &["days", "months"]),
    ("on_dates", Selector::Count, &["days"]),
    ("in_weeks", Selector::Count, &["weekdays", "nth"]),
    ("in_months", Selector::Nothing, &["rule", "months"]),
    ("except_months", Selector::Nothing, &["rule", "months"]),
    ("at", Selector::Nothing, &["rule", "times"]),
    ("hours", Selector::Nothing, &["start", "end"]),
    ("during", Selector::Nothing, &["rule", "hours"]),
    ("starting", Selector::Nothing, &["rule", "from"]),
    ("until", Selector::Nothing, &["rule", "to"]),
    ("between", Selector::Nothing, &["rule", "from", "to"]),
    ("count", Selector::Count, &["rule"]),
    ("except_dates", Selector::Nothing, &["rule", "dates"]),
    ("except", Selector::Nothing, &["rule", "other"]),
    ("also", Selector::Nothing, &["rule", "other"]),
];

/// The key for the words of a date with a time of day.
pub(super) const DATE_TIME: &str = "dates.with_time";

/// The shape of `table.key`; `table` is empty for the keys of `[output]` itself.
pub(super) fn shape(table: &str, key: &str) -> Option<Shape> {
    let unit = Unit::ALL.iter().find(|unit| unit.name() == key);
    Some(match (table, key) {
        ("", _) if TEXTS.contains(&key) => Shape::Text,
        ("long" | "short" | "narrow", "separator") | ("relative", "now") => Shape::Text,
        ("relative", "past" | "future") => Shape::Pattern(Selector::Nothing, &["span"]),
        ("long" | "short" | "narrow" | "relative" | "past" | "future", _) if unit.is_some() => {
            Shape::Pattern(Selector::Amount, &[])
        }
        ("every", "second" | "minute" | "hour" | "day" | "week" | "month" | "year") => {
            Shape::Pattern(Selector::Count, &[])
        }
        ("weekdays", _) => Shape::Names(7),
        ("months", _) => Shape::Names(12),
        ("ordinals", _) => Shape::Pattern(Selector::Ordinal, &[]),
        ("times", _) => Shape::Pattern(Selector::Hour, &[]),
        ("dates", "with_time") => Shape::Pattern(Selector::Nothing, &["date", "time"]),
        ("dates", _) => Shape::Pattern(Selector::Nothing, &["day", "month", "year"]),
        ("rule", _) => {
            let (_, selector, slots) = RULE.iter().find(|(name, ..)| *name == key)?;
            Shape::Pattern(*selector, slots)
        }
        _ => return None,
    })
}

/// The known key of `table` that is spelt most like `key`.
pub(super) fn nearest_key(table: &str, key: &str) -> Option<&'static str> {
    let tables = TABLES.into_iter().filter(|_| table.is_empty());
    let words = TEXTS.into_iter().chain(["separator", "now", "past", "future"]);
    let keys = words
        .chain(Unit::ALL.iter().map(|unit| unit.name()))
        .chain(RULE.iter().map(|(name, ..)| *name));
    keys.filter(|known| shape(table, known).is_some())
        .chain(tables)
        .filter(|known| key.len() <= 4 * (known.len() + 2))
        .map(|known| (strsim::damerau_levenshtein(known, key), known))
        .filter(|(distance, _)| *distance <= 2)
        .min()
        .map(|(_, known)| known)
}

/// The placeholders that show what `selector` selects by.
pub(super) fn selector_slots(
    table: &str,
    key: &str,
    selector: Selector,
) -> &'static [&'static str] {
    match selector {
        Selector::Nothing => &[],
        Selector::Hour => &["clock", "clock12"],
        Selector::Count if table == "rule" && key != "count" => &["every", "n"],
        Selector::Amount | Selector::Count | Selector::Ordinal => &["n"],
    }
}

/// The table that holds the forms of a placeholder.
pub(super) fn forms_of(slot: &str) -> Option<&'static str> {
    match slot {
        "weekday" | "weekdays" => Some("weekdays"),
        "month" | "months" => Some("months"),
        "nth" | "day" => Some("ordinals"),
        "time" | "times" | "start" | "end" => Some("times"),
        "dates" | "from" | "to" => Some("dates"),
        _ => None,
    }
}
