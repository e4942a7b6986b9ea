//! The end of a range whose start has been read.
//!
//! ```text
//! closing = ( to | "-" | "/" | and ) moment | ( until | before ) moment | moment marked as until | on moment
//! ```

use time::Weekday;

use super::ends::{are_neighbours, is_day_before};
use super::factored::{later_portion, third};
use super::{JOINERS, LIMITS, Opener, is_marked_after, limit, trailing_marker};
use crate::expr::{EVIDENT, Level, Moment};
use crate::grammar::amount::undated_amount;
use crate::grammar::clock::{Cues, clock};
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::moment::moment;
use crate::lexicon::{Kind, Kinds, Sense, any};

/// The last moment, and whether the range stops short of it.
type End = (Moment, bool);

pub(super) fn closing<'a>(input: Input<'a>, opener: Opener, start: &Moment) -> Res<'a, End> {
    joined(input, opener, start)
        .or_else(|_| limited(input, opener))
        .or_else(|_| marked_after(input, opener, start))
        .or_else(|_| next_day(input, start))
        .or_else(|_| next_portion(input, start))
}

fn closer(input: Input<'_>) -> Option<(Input<'_>, Sense)> {
    trailing_marker(input, any![Until, Between, To], Sense::AFTER | Sense::CLOSES)
}

fn joined<'a>(input: Input<'a>, opener: Opener, start: &Moment) -> Res<'a, End> {
    let is_opened = opener.kinds != Kinds::NONE;
    let follows_comma = input.has(Kind::Comma);
    let input = input.skip_to(JOINERS, any![Filler, Comma]).ok_or(NO_MATCH)?;
    // In "at 8, at 13" the word that also means "to" goes on with a list.
    ensure(!follows_comma || is_opened || !input.has(Kind::At))?;
    let (rest, joiner) = input
        .take(JOINERS, Sense::BEFORE)
        .or_else(|| input.take(any![And], Sense::AFTER))
        .ok_or(NO_MATCH)?;
    // A start that is a clock time vouches for an end that could be one.
    let is_timed = start.clock.is_some() && (is_opened || rest.customs().decimal_comma);
    let next = rest.skip(any![Dash]).with_listing(is_timed || rest.is_listing());
    let (rest, end) = closing_hour(next, start)
        .or_else(|_| unbroken_time(next, input, start))
        .or_else(|_| later_portion(next, start))
        .or_else(|_| moment(next))?;
    let rest = rest.with_listing(input.is_listing());
    // A marker that also leads, such as "to", closes only if nothing follows it.
    let closer = closer(rest).filter(|(after, marker)| {
        !marker.is(Sense::BEFORE) || after.is_at_end() && marker.kind != Kind::To
    });
    let is_dated = |side: &Moment| !side.lacks(Level::Year) && side.has_day();
    ensure(match joiner.kind {
        Kind::Dash => {
            let is_mismatched = !start.has_date()
                && start.has_time()
                && end.finest().is_some_and(|level| level < Level::Day);
            // "1.2.3 - 2025-08-26" is a version and its date.
            let is_version = input.scan.searching
                && !is_opened
                && start.evidence < EVIDENT
                && is_dated(start)
                && end.evidence >= EVIDENT;
            !is_version && (!is_mismatched || end.loose.is_some())
        }
        Kind::And => {
            opener.kinds.has(Kind::Between)
                || closer.is_some_and(|(_, marker)| marker.kind == Kind::Between)
                || input.has(Kind::To)
                || is_day_before(start, &end)
        }
        Kind::Slash => {
            // ISO 8601 leaves out of the end what the start has said: `2027-01-04/08`.
            let is_shortened = input.is_tight()
                && !end.has_date()
                && match start.clock {
                    Some(_) => {
                        end.clock.is_some()
                            && end.zone.is_none_or(|zone| start.zone.is_none_or(|own| own == zone))
                    }
                    None => {
                        end.loose.is_some()
                            && input
                                .previous_token(2)
                                .is_some_and(|sign| sign.kinds.has(Kind::Dash))
                    }
                };
            is_dated(start) && (is_dated(&end) || is_shortened) || are_neighbours(start, &end)
        }
        _ => true,
    })?;
    Ok((closer.map_or(rest, |(rest, _)| rest), (end, false)))
}

/// In "Sat 10am-2pm, Sun closed" the next day is no part of the range.
fn closing_hour<'a>(input: Input<'a>, start: &Moment) -> Res<'a, Moment> {
    let is_timed = start.clock.is_some() || start.loose.is_some();
    ensure(input.scan.searching && start.weekday.is_some() && is_timed)?;
    let (rest, hour) = moment(input.with_undated(true))?;
    ensure(rest.after(any![Comma]).is_some_and(|day| day.has(Kind::Weekday)))?;
    Ok((rest.with_undated(input.is_undated()), hour))
}

/// In "0900 to 1700" the second number is no year.
fn unbroken_time<'a>(input: Input<'a>, joiner: Input<'a>, start: &Moment) -> Res<'a, Moment> {
    ensure(start.clock.is_some() && start.lacks(Level::Year))?;
    ensure(
        input.token().digits == 4
            && joiner.previous_token(1).is_some_and(|start| start.digits == 4),
    )?;
    let (rest, time) = clock(input, Cues { marked: true, dated: true, designated: false })?;
    Ok((rest, Moment { clock: Some(time), evidence: 1, ..Moment::default() }))
}

fn limited(input: Input<'_>, opener: Opener) -> Res<'_, End> {
    let is_opened = opener.kinds != Kinds::NONE;
    ensure(is_opened || !input.has(Kind::Comma) || !input.scan.searching)?;
    let input = input.skip_to(LIMITS, any![Filler, Comma, And]).ok_or(NO_MATCH)?;
    let (rest, (end, excludes_end)) = limit(input)?;
    ensure(is_opened || !excludes_end)?;
    Ok((rest, (end, excludes_end)))
}

fn marked_after<'a>(input: Input<'a>, opener: Opener, start: &Moment) -> Res<'a, End> {
    ensure(opener.trails)?;
    let (rest, end) = later_portion(input, start).or_else(|_| moment(input.skip(any![Comma])))?;
    if let Some((rest, marker)) =
        trailing_marker(rest, LIMITS.union(any![To, Between]), Sense::AFTER)
    {
        let rest = closer(rest).map_or(rest, |(rest, _)| rest);
        return Ok((rest, (end, marker.kind == Kind::Before)));
    }
    // The closing marker may be left out between ends of one kind.
    let is_alike = start.has_time() && end.has_time()
        || end.finest().is_some() && start.finest() == end.finest();
    let could_be_length = undated_amount(input).is_ok_and(|(after, _)| after.at() >= rest.at());
    ensure(
        is_alike
            && !could_be_length
            && (end.has_time() || !is_marked_after(rest))
            && rest.customs().whole_first,
    )?;
    Ok((rest, (end, false)))
}

/// "Late March early April" needs no joiner.
fn next_portion<'a>(input: Input<'a>, start: &Moment) -> Res<'a, End> {
    ensure(start.portion.and_then(third) == Some(2))?;
    let (rest, end) = moment(input)?;
    ensure(end.portion.and_then(third) == Some(0) && are_neighbours(start, &end))?;
    Ok((rest, (end, false)))
}

/// "The night from the 5th on the 6th".
fn next_day<'a>(input: Input<'a>, start: &Moment) -> Res<'a, End> {
    ensure(start.day_part.is_some() && start.clock.is_none())?;
    let (rest, end) = moment(input.after(any![On]).ok_or(NO_MATCH)?)?;
    let is_next_weekday = end.weekday.is_some() && start.weekday.map(Weekday::next) == end.weekday;
    ensure(is_day_before(start, &end) || is_next_weekday).map(|()| (rest, (end, false)))
}
