//! What a reading depends on besides its words: the locale, the options and the text around them.

use crate::lexicon::Lexicon;
use crate::settings::{DateOrder, Settings};

/// What reading depends on besides the text.
#[derive(Clone, Copy)]
pub(crate) struct Grammar<'a> {
    pub(crate) lexicon: &'a Lexicon,
    /// The weight of each cue that is on.
    pub(crate) weights: &'a [Option<i8>],
    pub(crate) date_order: DateOrder,
    /// A date in the other order is an error.
    pub(crate) enforces_order: bool,
    /// Only a duration is asked for.
    pub(crate) wants_duration: bool,
}

impl<'a> Grammar<'a> {
    #[inline]
    pub(crate) fn new(
        lexicon: &'a Lexicon,
        weights: &'a [Option<i8>],
        settings: &Settings,
    ) -> Self {
        let date_order = settings.date_order.unwrap_or(lexicon.customs.date_order);
        Self {
            lexicon,
            weights,
            date_order,
            enforces_order: settings.strict && settings.date_order.is_some(),
            wants_duration: false,
        }
    }
}

/// What lies around the words that are read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting {
    /// Other words stand around them.
    pub(crate) is_prose: bool,
    /// Their sentence tells of a game or a vote.
    pub(crate) tells_of_contest: bool,
    /// Their sentence tells that something is moved to another time.
    pub(crate) tells_of_move: bool,
    /// The unknown word after them is a name that is marked as one.
    pub(crate) precedes_name: bool,
}
