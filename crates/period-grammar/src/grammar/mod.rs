//! Tokens to readings, with nom. Nothing here sees a clock.
//!
//! Each module uses only those before it, except that an offset in `parts` asks the `chooser` for its moment:
//!
//! 1. `conditions`, `input`, `chart`, `shape`, `kinds` and `combinators`: places, what is known about them, and single words.
//! 2. `cues`: the table of preferences.
//! 3. `atoms` and `parts`: every reading of the words at a place.
//! 4. `chooser`: moments from parts.
//! 5. `compose`: ranges, lists, recurrences and durations.
//! 6. `rivals` and `left_out`: the best readings of a whole text, and the weight of words that are no date.

mod atoms;
mod chart;
mod chooser;
mod combinators;
mod compose;
mod conditions;
mod cues;
mod input;
mod kinds;
mod left_out;
mod notes;
mod number;
mod parts;
pub(crate) mod refusal;
mod rivals;
mod said;
mod shape;

pub(crate) use self::compose::date_list::{Entry, listed_entries};
pub(crate) use self::compose::duration::duration;
pub(crate) use self::compose::list::Listing;
pub(crate) use self::compose::{as_expression, expressions};
pub(crate) use self::conditions::{Grammar, Setting};
#[cfg(test)]
pub(crate) use self::cues::EXAMPLES;
pub(crate) use self::cues::{Cue, Weights};
pub(crate) use self::input::{EVIDENT, Input, Scan};
pub(crate) use self::kinds::{BEGINS, GLUE, NAMES, SUBSTANCE, may_hold_expression};
pub(crate) use self::left_out::{leave_out, weigh_leaving_out};
pub(crate) use self::notes::{Remark, steps};
pub(crate) use self::rivals::{
    MAX_BYTES, Rival, Rivals, best_reading, covering, past_closing_words, scan_whole,
};
