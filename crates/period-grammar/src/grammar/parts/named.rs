//! Things with names, and "this", "next" and "last".
//!
//! ```text
//! named = [step] noun [step] | today | now | phrase
//! noun  = month | weekday | season | holiday | weekend | workweek | day-part | unit | business day
//! ```

use nom::Parser;
use period_calendar::Unit;
use time::Weekday;

use super::offers::Offers;
use crate::expr::{Anchor, Derivation, Item, Moment, Nth, Origin, Part, Selector, Step};
use crate::grammar::atoms::amount::unit;
use crate::grammar::atoms::names::{SaidStep, business_day, step_after, step_before};
use crate::grammar::atoms::position::is_countable;
use crate::grammar::chart::Offer;
use crate::grammar::combinators::word;
use crate::grammar::input::Input;
use crate::grammar::kinds::NOUN;
use crate::grammar::shape::{Form, Reading, Shape};
use crate::lexicon::{Kind, any};

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    if input.has_any(any![DayOffset, Now, Phrase]) {
        let anchored = |anchor| Reading::FromToday.shape().offer(Part::Anchor(anchor));
        let day = |days| anchored(Anchor::Relative(Unit::Day, days as i16));
        offers.add(input, word(Kind::DayOffset).map(day));
        offers.add(input, word(Kind::Phrase).map(|index| anchored(Anchor::Phrase(index as u16))));
        offers.add(input, word(Kind::Now).map(|_| anchored(Anchor::Now)));
    }
    if input.has_any(NOUN) {
        offer_nouns(input, None, offers);
    }
    if input.has(Kind::Step)
        && let Ok((rest, step)) = step_before(input)
        && let Some(noun) = rest.skip_to(NOUN, any![Filler, Of, Article])
    {
        offer_nouns(past_own_unit(noun), Some(step), offers);
    }
}

/// In "the past month of January" the step is January's.
fn past_own_unit(input: Input<'_>) -> Input<'_> {
    let name = (unit, word(Kind::Of)).parse(input).ok();
    name.filter(|(name, (unit, _))| *unit == Unit::Month && name.has(Kind::Month))
        .map_or(input, |(name, _)| name)
}

/// Each noun that the word can be, with a step after it and without.
fn offer_nouns(input: Input<'_>, before: Option<SaidStep>, offers: &mut Offers) {
    let mut offer = |rest: Input<'_>, noun: Noun| {
        let mut push = |rest: Input<'_>, step, form| {
            if let Some(offer) = noun.offer(step, form) {
                let is_bare_unit = offer.shape.reading == Reading::BareUnit;
                offers.push(rest.with_weak(rest.is_weak() || is_bare_unit), offer);
            }
        };
        push(rest, before, Form::StepBefore);
        // "This" gives way to a step after the noun.
        if before.is_none_or(|before| before.step == Step::By(0))
            && let Ok((rest, after)) = step_after(rest)
        {
            push(rest, Some(after), Form::StepAfter);
        }
    };
    for kind in input.kinds().within(NOUN.without(any![Business])) {
        if let Ok((rest, value)) = word(kind)(input) {
            offer(rest, Noun { kind, value });
        }
    }
    if let Ok((rest, ())) = business_day(input) {
        offer(rest, Noun { kind: Kind::Business, value: 0 });
    }
}

#[derive(Clone, Copy)]
struct Noun {
    kind: Kind,
    value: i32,
}

impl Noun {
    #[inline]
    fn offer(self, said: Option<SaidStep>, side: Form) -> Option<Offer> {
        let step = said.map(|said| said.step);
        let (shape, part) = self.read(step, said.is_some_and(|said| said.or_final))?;
        let shape =
            shape.with_if(side, step.is_some()).with_if(Form::This, step == Some(Step::By(0)));
        Some(Offer { shape, part, origin: said.map_or(Origin::Now, |said| said.origin) })
    }

    #[inline]
    fn read(self, step: Option<Step>, or_final: bool) -> Option<(Shape, Part)> {
        let Self { kind, value } = self;
        let select = |selector| Part::Selector(selector, step);
        let (reading, part) = match kind {
            Kind::Month => (Reading::Month, select(Selector::Month(value as u8))),
            Kind::Season => (Reading::Season, select(Selector::Season(value as u16))),
            Kind::AnySeason => (Reading::Season, Part::Selector(Selector::AnySeason, Some(step?))),
            Kind::Holiday => (Reading::NamedDays, select(Selector::Holiday(value as u16))),
            Kind::Weekend if or_final => (Reading::NamedDays, previous_or_final(Item::Weekend)),
            Kind::Weekend => (Reading::NamedDays, select(Selector::Weekend)),
            Kind::Workweek => (Reading::NamedDays, select(Selector::Workweek)),
            Kind::Weekday => {
                let weekday = Weekday::Monday.nth_next(value as u8);
                (Reading::Weekday, Part::Weekday { weekday, step, or_final })
            }
            Kind::DayPart => {
                let days = step.map(|step| if step == Step::Coming { 0 } else { step.count() });
                (Reading::DayPart, Part::DayPart(value as u16, days))
            }
            Kind::Business if or_final => {
                (Reading::SteppedUnit, previous_or_final(Item::BusinessDay))
            }
            Kind::Business => {
                let count = step.map(Step::count).filter(|&count| count != 0)?;
                let by = Derivation::Seek(Item::BusinessDay, count);
                (Reading::SteppedUnit, Part::Anchor(Anchor::derived(Moment::today(), by)))
            }
            _ => return of_unit(Unit::ALL[value as usize], step, or_final),
        };
        Some((reading.shape(), part))
    }
}

fn previous_or_final(item: Item) -> Part {
    Part::select(Selector::Nth(Nth { or_previous: true, ..Nth::new(-1, item) }))
}

fn of_unit(unit: Unit, step: Option<Step>, or_final: bool) -> Option<(Shape, Part)> {
    let (reading, part) = match step {
        _ if unit < Unit::Second => return None,
        Some(_) if or_final && is_countable(unit) => {
            (Reading::SteppedUnit, previous_or_final(Item::Unit(unit)))
        }
        Some(step) => (Reading::SteppedUnit, Part::Anchor(Anchor::Relative(unit, step.count()))),
        None if unit < Unit::Day || unit == Unit::Fortnight => return None,
        None => (Reading::BareUnit, Part::select(Selector::Whole(unit))),
    };
    Some((reading.shape().counting(unit), part))
}
