//! The end of a range whose start has been read.
//!
//! ```text
//! closing = ( to | "-" | "/" | and ) end | ( until | before ) moment | end [ marked as until ] | on moment | end
//! end     = moment | portion
//! ```

use time::Weekday;

use super::ends::{are_neighbours, is_day_before};
use super::factored::{later_portion, third};
use super::markers::{Opener, is_marked_after, limits, trailing_marker};
use super::sketch::Sketch;
use crate::expr::{Level, Moment};
use crate::grammar::chooser::moments;
use crate::grammar::compose::Found;
use crate::grammar::input::Input;
use crate::grammar::kinds::{JOINERS, LIMITS};
use crate::grammar::said::Said;
use crate::grammar::shape::Form;
use crate::lexicon::{Kind, Sense, any};

/// The last moment, and whether the range stops short of it.
type End<'a> = (Sketch<'a>, Moment, bool);

pub(super) fn closings<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    opener: Opener,
    start: &Moment,
    found: Found<'_, 'a, End<'a>>,
) {
    let sketch = sketch.with_if(Form::Comma, input.has(Kind::Comma));
    if let Some(joiner) = input.skip_to(JOINERS, any![Filler, Comma]) {
        joined(sketch, joiner, opener, start, found);
    }
    if let Some(marker) = input.skip_to(LIMITS, any![Filler, Comma, And]) {
        limits(marker, &mut |rest, (end, excludes_end)| {
            let sketch = Sketch { after_joiner: end.edges.first, ..sketch.with(Form::Until) };
            if opener.kinds.meets(any![From, Between, Starting, Since, After]) || !excludes_end {
                found(rest, (sketch, end.moment(), excludes_end));
            }
        });
    }
    if opener.trails {
        marked_after(sketch, input, start, found);
    }
    unjoined(sketch, input, start, found);
}

/// Each moment that can end a range from `start`.
fn ends<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    start: &Moment,
    found: Found<'_, 'a, (Sketch<'a>, Moment)>,
) {
    if let Ok((rest, end)) = later_portion(input, start) {
        found(rest, (Sketch { after_joiner: Said::Portion, ..sketch }, end));
    }
    for end in moments(input) {
        found(end.rest, (Sketch { after_joiner: end.edges.first, ..sketch }, end.moment()));
    }
}

fn closer(input: Input<'_>) -> Option<(Input<'_>, Sense)> {
    trailing_marker(input, any![Until, Between, To], Sense::AFTER | Sense::CLOSES)
}

fn joined<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    opener: Opener,
    start: &Moment,
    found: Found<'_, 'a, End<'a>>,
) {
    let joiner = input.take(JOINERS, Sense::BEFORE).or_else(|| input.take(any![And], Sense::AFTER));
    let Some((next, joiner)) = joiner else { return };
    let sketch = sketch
        .with_if(Form::Dash, joiner.kind == Kind::Dash)
        .with_if(Form::Slash, joiner.kind == Kind::Slash)
        .with_if(Form::And, joiner.kind == Kind::And)
        .with_if(Form::At, input.has(Kind::At))
        .with_if(Form::Gapped, !input.is_tight());
    ends(sketch, next.skip(any![Dash]), start, &mut |rest, (sketch, end)| {
        // A marker that also leads, such as "to", closes only if nothing follows it.
        let closer = closer(rest).filter(|(after, marker)| {
            !marker.is(Sense::BEFORE) || after.is_at_end() && marker.kind != Kind::To
        });
        let is_between = opener.kinds.has(Kind::Between)
            || closer.is_some_and(|(_, marker)| marker.kind == Kind::Between);
        let joins = match joiner.kind {
            Kind::And => is_between || input.has(Kind::To) || is_day_before(start, &end),
            Kind::Slash => is_interval(input, start, &end) || are_neighbours(start, &end),
            _ => true,
        };
        if joins {
            found(closer.map_or(rest, |(rest, _)| rest), (sketch, end, false));
        }
    });
}

/// An interval of ISO 8601, whose end may leave out what the start has said: `2027-01-04/08`.
fn is_interval(slash: Input<'_>, start: &Moment, end: &Moment) -> bool {
    let is_dated = |side: &Moment| !side.lacks(Level::Year) && side.has_day();
    let is_rest = match start.clock {
        Some(_) => {
            end.clock.is_some()
                && end.zone.is_none_or(|zone| start.zone.is_none_or(|own| own == zone))
        }
        None => {
            end.loose.is_some()
                && slash.previous_token(2).is_some_and(|sign| sign.kinds.has(Kind::Dash))
        }
    };
    is_dated(start) && (is_dated(end) || slash.is_tight() && !end.has_date() && is_rest)
}

/// Where markers follow their moment. The closing one may be left out between ends of one kind.
fn marked_after<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    start: &Moment,
    found: Found<'_, 'a, End<'a>>,
) {
    ends(sketch, input.skip(any![Comma]), start, &mut |rest, (sketch, end)| {
        let is_alike = start.has_time() && end.has_time()
            || end.finest().is_some() && start.finest() == end.finest();
        match trailing_marker(rest, LIMITS.union(any![To, Between]), Sense::AFTER) {
            Some((rest, marker)) => found(
                closer(rest).map_or(rest, |(rest, _)| rest),
                (sketch, end, marker.kind == Kind::Before),
            ),
            None if is_alike && (end.has_time() || !is_marked_after(rest)) => {
                found(rest, (sketch.with(Form::Unjoined), end, false))
            }
            None => {}
        }
    });
}

/// Ends that follow each other so closely that they need no joiner.
fn unjoined<'a>(
    sketch: Sketch<'a>,
    input: Input<'a>,
    start: &Moment,
    found: Found<'_, 'a, End<'a>>,
) {
    let mut each = |input, follows: &dyn Fn(&Moment) -> bool| {
        for end in moments(input).filter(|end| end.with(follows)) {
            found(
                end.rest,
                (Sketch { after_joiner: end.edges.first, ..sketch }, end.moment(), false),
            );
        }
    };
    // "Late March early April".
    if start.portion.and_then(third) == Some(2) {
        each(input, &|end| end.portion.and_then(third) == Some(0) && are_neighbours(start, end));
    }
    // "The night from the 5th on the 6th".
    if let (Some(_), None, Some(day)) = (start.day_part, start.clock, input.after(any![On])) {
        each(day, &|end| {
            is_day_before(start, end)
                || end.weekday.is_some() && start.weekday.map(Weekday::next) == end.weekday
        });
    }
    // "Seven eight o'clock", where number words stand in a row.
    if let (true, Some(hour)) = (input.customs().digit_wise && input.has(Kind::Number), start.loose)
    {
        each(input, &|end| {
            !end.has_date() && end.clock.is_some_and(|clock| clock.hour == hour + 1)
        });
    }
}
