//! Relative dates for Subversion's revisions.
//!
//! ```text
//! date  = "now" | "yesterday" | count unit "ago"
//! count = digits | "zero" | … | "twelve"
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::multispace0;
use nom::sequence::preceded;
use period_calendar::internal::fixed_length;
use period_calendar::{Error, Grain, Period, Unit};

use crate::clock::Now;
use crate::scan::{keyword, number, whole, word};

const COUNTS: [&str; 13] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve",
];
const UNITS: &[(&str, Unit)] = &[
    ("second seconds sec secs", Unit::Second),
    ("minute minutes min mins", Unit::Minute),
    ("hour hours", Unit::Hour),
    ("day days", Unit::Day),
    ("week weeks", Unit::Week),
    ("fortnight fortnights", Unit::Fortnight),
    ("month months", Unit::Month),
    ("year years", Unit::Year),
];

pub(crate) fn instant(text: &str, now: Now) -> Result<Period, Error> {
    let named = keyword(&[("now", (0, Unit::Second)), ("yesterday", (1, Unit::Day))]);
    let count_word =
        word.map_opt(|word| COUNTS.iter().position(|count| count.eq_ignore_ascii_case(word)));
    let count = number.map(|count| count.value).or(count_word.map(|count| count as i128));
    let ago = (count, multispace0, keyword(UNITS), multispace0, keyword(&[("ago", ())]));
    let date = preceded(multispace0, alt((named, ago.map(|(count, _, unit, ..)| (count, unit)))));
    let (count, unit) = whole(text, "`now`, `yesterday` or `N units ago`", date)?;
    if count == 0 {
        now.instant(Grain::Second)
    } else if unit < Unit::Day {
        now.plus(-count * fixed_length(unit))?.instant(unit.grain())
    } else {
        // A revision is the last one before its date, so a day is meant up to its end.
        let day = now.day() - count * (fixed_length(unit) / fixed_length(Unit::Day));
        Now::at_wall(day + 1, 0, now.zone)?.instant(Grain::Day)
    }
}
