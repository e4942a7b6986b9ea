//! The readings that are offered at one place.

use crate::grammar::chart::{List, Offer};
use crate::grammar::input::{Input, Rule};
use crate::grammar::shape::Form;

pub(super) struct Offers {
    pub(super) list: List,
}

impl Offers {
    /// Offers what `parser` reads at `input`, if it reads anything.
    #[inline(always)]
    pub(super) fn add<'a>(&mut self, input: Input<'a>, mut parser: impl Rule<'a, Offer>) {
        if let Ok((rest, offer)) = parser.parse(input) {
            self.push(rest, offer);
        }
    }

    /// Offers a reading that ends at `rest`.
    #[inline]
    pub(super) fn push(&mut self, rest: Input<'_>, mut offer: Offer) {
        offer.shape = offer
            .shape
            .with_if(Form::Weak, rest.is_weak())
            .with_if(Form::Impossible, rest.is_impossible());
        let end = rest.with_evidence(0).cursor;
        let mut offers = rest.scan.offers.borrow_mut();
        let link = offers.keep(offer, end);
        offers.append(&mut self.list, link);
    }
}
