//! The parts of a moment. Each parser sees only the tokens from its place on, and offers every reading of them.
//!
//! ```text
//! part = timestamp | numeric-date | offset | window | clock | nth | labelled | named | portion | zone | bare
//! ```

mod bare;
mod clock;
mod labelled;
mod named;
mod nth;
mod numeric_date;
mod offers;
mod offset;
mod timestamp;
mod window;
mod zone;

use self::offers::Offers;
use super::chart::{Link, List};
use super::input::Input;
use super::kinds::{CLOCK, LABELS, NAMED, OFFSET, ORDINAL, POSITION, QUANTITY, ZONE};
use crate::lexicon::any;

/// The first of the offers at a place. They are made once.
#[inline]
pub(super) fn offers_at(input: Input<'_>) -> Link {
    let made = input.scan.offers.borrow().made_at(input.cursor);
    made.unwrap_or_else(|| make_offers(input.afresh()))
}

#[inline(never)]
fn make_offers(input: Input<'_>) -> Link {
    let offers = &mut Offers { list: List::EMPTY };
    // Only the parsers that can begin with this word are tried.
    macro_rules! offer {
        ($($begins:expr => $offer:path,)*) => {$(
            if input.has_any(const { $begins }) {
                $offer(input, offers);
            }
        )*};
    }
    offer! {
        any![Timestamp] => timestamp::offer,
        any![Digits] => numeric_date::offer,
        OFFSET => offset::offer,
        QUANTITY.union(any![Step]) => window::offer,
        CLOCK => clock::offer,
        POSITION.union(any![Unit, Weekday, CommonEra, BeforeCommonEra, Portion]) => nth::offer,
        ORDINAL.union(LABELS).union(any![Era, Apostrophe]) => labelled::offer,
        NAMED => named::offer,
        ZONE => zone::offer,
        ORDINAL => bare::offer,
    }
    input.scan.offers.borrow_mut().remember(input.cursor, offers.list);
    offers.list.first
}
