//! A timestamp that a program wrote, which is one token.
//!
//! ```text
//! timestamp = token [meridiem] [oclock]
//! ```

use nom::Parser;
use nom::combinator::opt;

use super::offers::Offers;
use crate::expr::{Anchor, Clock, Dial, Part, Timestamp};
use crate::grammar::atoms::notation::notation;
use crate::grammar::combinators::trailing;
use crate::grammar::input::Input;
use crate::grammar::shape::Reading;
use crate::lexicon::Kind;
use crate::notation::Notation;

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    let mut offer = |rest, part| offers.push(rest, Reading::Notation.shape().offer(part));
    match notation(input) {
        Ok((rest, Notation::Epoch(stamp))) => offer(rest, Part::Anchor(Anchor::Timestamp(stamp))),
        Ok((rest, Notation::Timestamp(said))) => {
            offer(rest, Part::Timestamp(said));
            if let Some(clock) = said.clock.filter(|_| said.zone.is_none())
                && let Ok((end, (half, _))) =
                    (opt(trailing(Kind::Meridiem)), opt(trailing(Kind::OClock))).parse(rest)
                && end.at() > rest.at()
                && let Some(clock) = half.map_or(Some(clock), |half| in_half(clock, half))
            {
                offer(
                    end.with_weak(false),
                    Part::Timestamp(Timestamp { clock: Some(clock), ..said }),
                );
            }
        }
        _ => {}
    }
}

fn in_half(clock: Clock, half: i32) -> Option<Clock> {
    let hour = clock.hour % 12 + half as u8;
    (clock.dial == Dial::Padded || hour == clock.hour).then_some(Clock {
        hour,
        dial: Dial::Meridiem,
        ..clock
    })
}
