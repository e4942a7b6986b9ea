//! Moving by a length, or by a count of weekdays.
//!
//! ```text
//! offset = distance marked as ago, in, earlier or later
//!        | distance ( before | after | counted-from ) moment
//!        | sign amount
//!        | [ordinal] item ( before | after ) moment
//!        | [ordinal] closest weekday to moment
//! distance = amount | cardinal weekday
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use period_calendar::Unit;

use super::amount::{amount, inverted, is_labelled, sum, undated_amount, unit};
use super::clock::{Cues, clock};
use super::duration::sign;
use super::field::LABELS;
use super::input::{Input, NO_MATCH, Res, ensure, marked, word};
use super::moment::settled_moment;
use super::named::weekday;
use super::nth::{item, position};
use super::number::{CARDINAL, cardinal};
use crate::expr::{
    Amount, Anchor, Derivation, EVIDENT, Item, Level, Moment, Part, Precision, Selector,
};
use crate::lexicon::{Kind, Kinds, Sense, any};

pub(super) const FROM_NOW: Kinds = any![Ago, In, Earlier, Later];
const FROM_MOMENT: Kinds = any![Before, After, CountedFrom];

#[derive(Clone, Copy)]
enum Distance {
    Length(Amount),
    Count(Item, i16),
}

impl Distance {
    fn derivation(self, is_back: bool) -> Derivation {
        match self {
            Self::Length(amount) => {
                Derivation::Shift(if is_back { amount.negated() } else { amount })
            }
            Self::Count(item, count) => {
                Derivation::Seek(item, if is_back { -count } else { count })
            }
        }
    }
}

fn distance(input: Input<'_>) -> Res<'_, Distance> {
    // A plural weekday also means "every such day".
    let plural = |input| {
        item(
            Input::after(input, any![Every])
                .filter(|rest| rest.is_inside_word())
                .ok_or(NO_MATCH)?,
        )
    };
    let counted = (cardinal, alt((item, plural))).map_opt(|(count, item)| match item {
        Item::Weekday(_) | Item::Weekend => {
            Some(Distance::Count(item, i16::try_from(count.value).ok().filter(|&n| n > 0)?))
        }
        _ => None,
    });
    alt((undated_amount.map(Distance::Length), counted)).parse(input)
}

#[inline(always)]
pub(crate) fn offset<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    if input.mentions(FROM_NOW.union(FROM_MOMENT).union(any![Plus, Minus, Closest])) {
        return marked_offset(input, moment);
    }
    ensure(input.mentions(any![Unit])).and_then(|()| weeks_from_day(input))
}

#[inline(never)]
fn marked_offset<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    // "The 10th" after its month is no ten days.
    ensure(moment.finest() != Some(Level::Month) || !is_labelled(input))?;
    alt((
        |input| after_base(input, moment),
        from_moment,
        |input| from_now(input, moment),
        |input| signed(input, moment),
        seek,
        closest,
        weeks_from_day,
    ))
    .parse(input)
}

fn from_now<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    if let Ok((rest, amount)) = inverted(input, any![In]) {
        return Ok((rest, applied(amount, false, moment)));
    }
    let (rest, (marker, distance)) = marked(FROM_NOW, distance)(input)?;
    // The word for "in" may also mark the minutes to an hour, or a century by its number.
    let is_clock = input.has_any(any![MinutesTo, MinutesPast])
        && clock(input, Cues::default()).is_ok_and(|(after, _)| after.at() > rest.at());
    let is_ordinal = input.has(Kind::On)
        && position(input.skip(any![On])).is_ok_and(|(after, _)| after.is_inside_word());
    // "A year after the sale" counts from something that is no date.
    let has_object = input.scan.searching
        && rest.follows(any![Before, After])
        && rest.follows(any![Earlier, Later])
        && !input.customs().whole_first
        && (rest.has(Kind::Article) || rest.precedes_noun());
    let is_year = input.has(Kind::On)
        && cardinal(input.skip(any![On])).is_ok_and(|(label, year)| {
            year.digits == 2 && label.take(any![YearLabel], Sense::AFTER).is_some()
        });
    // "30 minutes later this week" are a length and a part of the week.
    let begins_portion = rest.follows(any![Portion])
        && rest.take_if(|sense| sense.kind == Kind::Step && sense.value == 0).is_some();
    ensure(!begins_portion && !is_clock && !is_ordinal && !is_year && !has_object)?;
    let is_back = any![Ago, Earlier].has(marker);
    // Some languages say it twice: "in two days' time", "hace dos días atrás".
    let echo = if is_back { any![Ago, Earlier] } else { any![In, Later] };
    let rest = rest
        .take(echo, Sense::AFTER)
        .filter(|(after, _)| input.has_any(FROM_NOW) && amount(*after).is_err())
        .map_or(rest, |(rest, _)| rest);
    let Derivation::Shift(amount) = distance.derivation(is_back) else {
        let today = Moment::anchored(Anchor::Relative(Unit::Day, 0));
        return Ok((rest, Part::Anchor(Anchor::derived(today, distance.derivation(is_back)))));
    };
    // "In year 2008" and "in week 5" have a label, not one year or week.
    let is_bare_unit = rest.at() <= input.at() + 2 && amount.weak;
    ensure(!is_bare_unit || !rest.has_any(any![Digits, Number]) || !input.has_any(FROM_NOW))?;
    let is_everyday_word = input.has_any(any![On, At, Filler, Before, After]);
    let has_digits = input.skip(FROM_NOW).has(Kind::Digits);
    let rest = rest
        .with_weak(rest.is_weak() && amount.weak || amount.weak && is_everyday_word && !has_digits);
    Ok((rest, applied(amount, any![Earlier, Later].has(marker), moment)))
}

/// An offset either moves what was said before it, or gives the year, month or week to look for that in.
fn applied(amount: Amount, is_from_moment: bool, moment: &Moment) -> Part {
    let names_day =
        moment.selector(Level::Day).is_some_and(|day| !matches!(day, Selector::Whole(_)));
    let is_bare_weekday = moment.weekday.is_some() && !names_day && moment.step.is_none();
    let moves = !moment.anchor.is_none()
        || !moment.lacks(Level::Year)
        || moment.step.is_some()
        || names_day && (is_from_moment || amount.unit < Unit::Month)
        || is_from_moment
            && (moment.clock.is_some() && amount.unit < Unit::Day
                || is_bare_weekday && amount.unit < Unit::Week);
    if moves {
        Part::Derive(Derivation::Shift(amount))
    } else {
        Part::Anchor(Anchor::Offset(amount))
    }
}

/// `now - 1h`, `tomorrow +2 days`, `-3 days`.
fn signed<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    let (rest, sign) = sign(input)?;
    let is_first = !moment.has_date() && !moment.has_time() && moment.loose.is_none();
    // In "9h - 11h" the dash joins a range.
    let could_be_field =
        cardinal(rest).is_ok_and(|(label, _)| label.has_any(LABELS.union(any![OClock])));
    let could_be_field =
        could_be_field || moment.clock.is_some() && clock(rest, Cues::default()).is_ok();
    let is_from_now = matches!(moment.anchor, Anchor::Now | Anchor::Offset(_));
    // So it does in "3-5 days".
    let is_bare_hour = moment.clock.is_some_and(|clock| clock.precision == Precision::Hour);
    let follows_number =
        moment.loose.is_some() || (is_first || is_bare_hour) && input.follows(CARDINAL);
    ensure(!follows_number || moment.has_date() || !input.has(Kind::Dash))?;
    ensure(is_first || is_from_now || !could_be_field || !input.has(Kind::Dash))?;
    ensure(!input.scan.searching || !is_first && (sign == Kind::Plus || is_from_now))?;
    let (rest, amount) = amount(rest)?;
    // "Yesterday - 3 days ago" is a range too.
    ensure(!input.has(Kind::Dash) || !rest.has_any(FROM_NOW.union(FROM_MOMENT)))?;
    let amount = if sign == Kind::Minus { amount.negated() } else { amount };
    let part = match moment.anchor {
        _ if is_first => Part::Anchor(Anchor::Offset(amount)),
        Anchor::Offset(first) if sum(first, amount).is_none() => return Err(NO_MATCH),
        _ => Part::Derive(Derivation::Shift(amount)),
    };
    Ok((rest, part))
}

/// The marker and the moment that something is counted from.
fn base(input: Input<'_>, markers: Kinds) -> Res<'_, (bool, Moment)> {
    let (rest, marker) = input.take(markers, Sense::BEFORE).ok_or(NO_MATCH)?;
    let (rest, base) = settled_moment(rest)?;
    Ok((rest.with_weak(base.evidence < EVIDENT), (marker.kind == Kind::Before, base)))
}

fn from_moment(input: Input<'_>) -> Res<'_, Part> {
    ensure(input.mentions(FROM_MOMENT))?;
    // "In two days from now" says it twice.
    let has_article = input.follows(any![Article]);
    let one = |input| {
        let (rest, unit) = unit(input)?;
        let length = Amount::of(1, unit).filter(|_| has_article && unit >= Unit::Day);
        Ok((rest, Distance::Length(length.ok_or(NO_MATCH)?)))
    };
    let (rest, distance) = alt((distance, one)).parse(input.after(any![In]).unwrap_or(input))?;
    let is_definite = has_article
        && (input.has(Kind::Unit) || !input.follows(any![At, On, Filler]))
        && rest.has_any(any![Before, After])
        && !matches!(distance, Distance::Length(length) if length.unit == Unit::Day && length.whole_count() == Some(1));
    let (rest, (is_back, base)) = base(rest, FROM_MOMENT)?;
    let anchor = match (distance.derivation(is_back), &base.anchor) {
        (Derivation::Shift(amount), Anchor::Now) => Anchor::Offset(amount),
        // "The week before Easter" is a week long.
        (Derivation::Shift(amount), _)
            if is_definite && amount.unit >= Unit::Day && !amount.business && !base.has_time() =>
        {
            Anchor::derived(base, Derivation::Beside(amount))
        }
        (by, _) => Anchor::derived(base, by),
    };
    Ok((rest, Part::Anchor(anchor)))
}

/// Where markers follow, the moment that is counted from comes first.
fn after_base<'a>(input: Input<'a>, base: &Moment) -> Res<'a, Part> {
    if let Some((inside, _)) = input.take(any![CountedFrom], Sense::OPENS) {
        let (rest, base) = settled_moment(inside)?;
        let (rest, by) = later(rest.take(any![CountedFrom], Sense::CLOSES).ok_or(NO_MATCH)?.0)?;
        return Ok((rest, Part::Anchor(Anchor::moved(base, by))));
    }
    ensure(base.has_date() || base.clock.is_some())?;
    let (rest, marker) = input
        .take(FROM_MOMENT, Sense::AFTER)
        .filter(|(_, marker)| !marker.is(Sense::BEFORE))
        .ok_or(NO_MATCH)?;
    if marker.kind == Kind::CountedFrom {
        return later(rest.skip(any![Filler, Comma])).map(|(rest, by)| (rest, Part::Derive(by)));
    }
    let is_back = marker.kind == Kind::Before;
    let counted = (opt(position), |input| item(Input::skip(input, any![Filler])))
        .map(|(index, item)| Distance::Count(item, index.unwrap_or(1).abs()));
    let (rest, distance) =
        alt((undated_amount.map(Distance::Length), counted)).parse(rest.skip(any![Of, Filler]))?;
    ensure(rest.take(any![MoreThan, LessThan], Sense::AFTER).is_none())?;
    // "The first three days" of a longer period have the same word.
    ensure(
        base.finest().is_none_or(|level| level >= Level::Week)
            || !input.has(Kind::Step)
            || base.portion.is_some(),
    )?;
    Ok((rest.with_weak(false), Part::Derive(distance.derivation(is_back))))
}

/// A distance with its own marker after it.
fn later(input: Input<'_>) -> Res<'_, Derivation> {
    let (rest, (marker, distance)) = marked(FROM_NOW, distance)(input)?;
    Ok((rest, distance.derivation(any![Ago, Earlier].has(marker))))
}

/// "A week tomorrow", "a fortnight on Friday". In running text they are more often a length and a day.
fn weeks_from_day(input: Input<'_>) -> Res<'_, Part> {
    ensure(
        input.mentions(any![DayOffset, Weekday])
            && input.mentions(any![Unit])
            && !input.scan.searching
            && input.at() == 0,
    )?;
    let (rest, length) = amount(input)?;
    let names_day =
        rest.has(Kind::DayOffset) || rest.after(any![On]).is_some_and(|day| day.has(Kind::Weekday));
    ensure(matches!(length.unit, Unit::Week | Unit::Fortnight) && !length.weak && names_day)?;
    let (rest, base) = settled_moment(rest)?;
    Ok((rest, Part::Anchor(Anchor::derived(base, Derivation::Shift(length)))))
}

/// "The Friday before Easter", "the second Monday after tomorrow".
fn seek(input: Input<'_>) -> Res<'_, Part> {
    ensure(input.mentions(any![Before, After]))?;
    let (rest, (index, item)) = (opt(position), item).parse(input)?;
    ensure(index.is_some() || !matches!(item, Item::Unit(_)))?;
    let (rest, (is_back, base)) = base(rest, any![Before, After])?;
    let count = index.unwrap_or(1).abs();
    ensure(base.has_date() && !matches!(item, Item::Unit(unit) if unit < Unit::Day))?;
    Ok((
        rest,
        Part::Anchor(Anchor::derived(
            base,
            Derivation::Seek(item, if is_back { -count } else { count }),
        )),
    ))
}

/// "The closest Monday to 5 October", "the Monday closest to it".
fn closest(input: Input<'_>) -> Res<'_, Part> {
    ensure(input.mentions(any![Closest]))?;
    let marker = word(Kind::Closest);
    let either_order =
        alt(((marker, weekday).map(|(_, day)| day), (weekday, marker).map(|(day, _)| day)));
    let (rest, (index, weekday)) = (opt(position), either_order).parse(input)?;
    let (rest, base) = settled_moment(rest.skip(any![To]))?;
    let by = Derivation::Closest(weekday, index.unwrap_or(1).abs());
    Ok((rest, Part::Anchor(Anchor::derived(base, by))))
}
