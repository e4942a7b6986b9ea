//! How much a part speaks for its words being a date, rather than ordinary words or numbers.

use period_calendar::Unit;

use super::input::Input;
use super::moment::Lead;
use crate::expr::{Anchor, Clock, Dial, EVIDENT, Level, Moment, Part, Selector};
use crate::lexicon::{Kind, Sense, any};

/// The evidence of a part that was read from `start` to `rest`, and is about to join `moment`.
pub(super) fn evidence(
    part: &Part,
    start: Input<'_>,
    rest: Input<'_>,
    lead: Lead,
    moment: &Moment,
) -> u8 {
    let is_marked_after = || {
        rest.take(any![On], Sense::AFTER)
            .is_some_and(|(_, marker)| !marker.is(Sense::BEFORE | Sense::WEAK))
    };
    let lead = Lead { on: lead.on || rest.is_weak() && is_marked_after(), ..lead };
    let stands_free = !rest.precedes_noun();
    let is_marked = match part {
        Part::Direction(_) => return 1,
        Part::Portion(_) => return u8::from(!rest.is_weak()),
        Part::Loose(_) => return 0,
        &Part::Selector(Selector::Whole(unit), _) => return of_bare_unit(unit, rest, lead, moment),
        _ if !rest.is_weak() => return EVIDENT,
        Part::Clock(Clock { dial: Dial::Now, .. }) => false,
        Part::Clock(_) => {
            (lead.at || rest.has(Kind::At))
                && stands_free
                && (!start.has(Kind::Number) || rest.follows(any![OClock]))
                || lead.at && !rest.token().is_word
        }
        Part::Selector(Selector::Year(year), _) => {
            let is_listed = start.follows(any![And])
                && start.previous_token(2).is_some_and(|before| before.digits == 4);
            (1900..2100).contains(year) && (stands_free || lead.on || is_listed)
                || lead.on && stands_free && *year != 1000
        }
        Part::Selector(Selector::Day(_), _) => return of_bare_day(start, rest, lead, moment),
        Part::DayPart(..) | Part::Selector(Selector::Season(_), _) => {
            (lead.on || lead.at) && stands_free
        }
        Part::Selector(Selector::Nth(_), _) | Part::Anchor(Anchor::Offset(_)) => false,
        // A weekday of one ideograph is also the moon, fire or water, and takes the same markers.
        Part::Weekday { .. } if start.is_one_character() => false,
        _ => lead.on && !lead.article && (stands_free || start.token().capital),
    };
    1 + u8::from(is_marked)
}

fn of_bare_unit(unit: Unit, rest: Input<'_>, lead: Lead, moment: &Moment) -> u8 {
    // "The day of the week".
    if moment.selector(Level::Day) == Some(Selector::Whole(Unit::Day)) && moment.portion.is_none() {
        return 0;
    }
    let is_named = lead.article
        || lead.on
        || lead.of
        || moment.portion.is_some()
        || rest.customs().whole_first;
    let is_marked = lead.on && lead.article && !rest.precedes_noun() && unit > Unit::Day;
    u8::from(is_named) + u8::from(is_marked)
}

fn of_bare_day(start: Input<'_>, rest: Input<'_>, lead: Lead, moment: &Moment) -> u8 {
    // "One may ask", "the end of the first page".
    let is_subject = start.has(Kind::Number)
        && !lead.on
        && !lead.article
        && rest.take(any![Month], Sense::WEAK).is_some();
    let counts_noun = start.has(Kind::Ordinal)
        && rest.precedes_noun()
        && moment.lacks(Level::Month)
        && moment.weekday.is_none();
    if is_subject || counts_noun {
        return 0;
    }
    let has_ending = start.has(Kind::Digits) && rest.at() > start.at() + 1;
    let ends_text = !rest.token().is_word;
    let ends_clause = ends_text || rest.has_any(any![Neutral, Or]);
    // Where the article also means "on", "the first" is still anything that came first.
    let is_rank =
        start.has(Kind::Ordinal) && start.follows(any![On]) && start.follows(any![Article]);
    let is_marked = lead.on && (has_ending || ends_text || lead.article && ends_clause)
        || has_ending && (lead.article || ends_clause && rest.follows(any![DayLabel]));
    let is_free = !rest.precedes_noun() && !rest.has(Kind::Of);
    1 + u8::from(is_marked && is_free && !is_rank && !lead.inside)
}
