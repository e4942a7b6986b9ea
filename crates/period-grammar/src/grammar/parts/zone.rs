//! Time zones in the text.
//!
//! ```text
//! zone   = "Z" | name | abbreviation [offset] | offset [ "(" abbreviation ")" ]
//! offset = sign ( hh [ ":" mm ] | hhmm )
//! ```

use nom::Parser;
use nom::combinator::opt;
use period_calendar::internal::ABBREVIATIONS;
use period_calendar::{ErrorKind, Zone};
use time::UtcOffset;

use super::offers::Offers;
use crate::expr::{Part, ZoneSaid};
use crate::grammar::atoms::amount::sign;
use crate::grammar::chart::Offer;
use crate::grammar::combinators::{joined_by, literal, tight, word};
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::number::{digits, digits_of};
use crate::grammar::shape::{Form, Reading, Shape};
use crate::lex::Token;
use crate::lexicon::{Kind, any};

pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    let named = |zone| known(Reading::Zone.shape(), zone);
    let by_name = |name: &Token| Zone::named(&input.scan.text[name.start..name.end()]).ok();
    let zones = &input.scan.grammar.lexicon.vocabulary.zones;
    offers.add(input, word(Kind::Zulu).map(|_| known(Reading::Zulu.shape(), Zone::UTC)));
    offers.add(input, literal(Kind::ZoneName).map_opt(by_name).map(named));
    offers.add(input, word(Kind::Zone).map(|index| named(zones[index as usize])));
    offers.add(input, abbreviation);
    offers.add(input, offset.map(|(shape, zone)| known(shape, zone)));
}

fn known(shape: Shape, zone: Zone) -> Offer {
    shape.offer(Part::Zone(ZoneSaid::Known(zone)))
}

fn abbreviation(input: Input<'_>) -> Res<'_, Offer> {
    let (rest, index) = word(Kind::Abbreviation)(input)?;
    let (shape, name) = (Reading::Abbreviation.shape(), ABBREVIATIONS[index as usize]);
    Ok(match offset(rest).ok().filter(|_| matches!(name, "UTC" | "GMT" | "UT")) {
        Some((rest, (_, zone))) => (rest, known(shape, zone)),
        None => (rest, shape.offer(Part::Zone(ZoneSaid::Abbreviation(index as u16)))),
    })
}

/// Past the name that mail and JavaScript put after an offset.
fn past_comment(input: Input<'_>) -> Input<'_> {
    let inside = input.after(any![Filler]).filter(|_| !input.token().is_word).unwrap_or(input);
    let named = inside.after(any![Abbreviation, Zone]).filter(|_| inside.token().capital);
    named.or_else(|| literal(Kind::ZoneName)(inside).ok().map(|(rest, _)| rest)).unwrap_or(input)
}

fn offset(input: Input<'_>) -> Res<'_, (Shape, Zone)> {
    let (rest, (sign, number, minutes)) =
        (sign, tight(digits), opt(joined_by(any![Colon], digits_of(2)))).parse(input)?;
    let (hours, minutes) = match (number.digits, minutes) {
        _ if input.token().is_word || rest.has(Kind::Unit) => return Err(NO_MATCH),
        (1 | 2, _) => (number.value, minutes.map_or(0, |minutes| minutes.value)),
        (3 | 4, None) => (number.value / 100, number.value % 100),
        _ => return Err(NO_MATCH),
    };
    let shape = Reading::ZoneOffset.of(number).with_if(Form::Dash, sign == Kind::Minus);
    if hours > 14 || minutes > 59 {
        let refused =
            || input.impossible(rest, ErrorKind::UnknownZone, "no zone is that far from UTC");
        return (sign == Kind::Plus).then(|| (refused(), (shape, Zone::UTC))).ok_or(NO_MATCH);
    }
    let seconds = (hours * 3600 + minutes * 60) as i32 * if sign == Kind::Minus { -1 } else { 1 };
    let offset = UtcOffset::from_whole_seconds(seconds).map_err(|_| NO_MATCH)?;
    Ok((past_comment(rest), (shape, Zone::fixed(offset))))
}
