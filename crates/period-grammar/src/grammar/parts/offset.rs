//! Moving by a length, or by a count of weekdays.
//!
//! ```text
//! offset   = distance marked as ago, in, earlier or later
//!          | distance ( before | after | counted-from ) moment
//!          | ( before | after | counted-from ) distance                 where markers follow their moment
//!          | sign amount
//!          | [position] item ( before | after ) moment
//!          | [position] closest weekday to moment
//!          | weeks [on] day | week                                      "a week on Friday", "Tuesday week"
//! distance = amount | cardinal weekday
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use nom::sequence::preceded;
use period_calendar::Unit;

use super::offers::Offers;
use crate::expr::{Amount, Anchor, Derivation, Item, Moment, Origin, Part};
use crate::grammar::atoms::amount::{amount, inverted, length, sign, unit};
use crate::grammar::atoms::names::weekday;
use crate::grammar::atoms::position::{item, position};
use crate::grammar::chart::Offer;
use crate::grammar::chooser;
use crate::grammar::combinators::{marked, past, word};
use crate::grammar::input::{EVIDENT, Input, NO_MATCH, Res};
use crate::grammar::kinds::{FROM_MOMENT, FROM_NOW};
use crate::grammar::number::cardinal;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Kinds, Sense, any};

#[inline]
pub(super) fn offer(input: Input<'_>, offers: &mut Offers) {
    if input.mentions(FROM_MOMENT) {
        offers.add(input, alt((around_moment, after_moment)));
        offers.add(input, alt((from_moment, seek)));
    }
    if input.mentions(FROM_NOW) {
        offers.add(input, from_now);
    }
    if input.has_any(any![Plus, Minus]) {
        offers.add(input, signed);
    }
    if input.mentions(any![Closest]) {
        offers.add(input, closest);
    }
    if input.mentions(any![Unit]) && input.mentions(any![DayOffset, Weekday]) {
        offers.add(input, weeks_from_day);
        offers.add(input, week_after);
    }
}

#[derive(Clone, Copy)]
enum Distance {
    Length(Amount),
    Count(Item, i16),
}

impl Distance {
    /// In the direction that this marker gives it.
    fn towards(self, marker: Kind) -> Derivation {
        let is_back = any![Ago, Earlier, Before].has(marker);
        match self {
            Self::Length(length) => {
                Derivation::Shift(if is_back { length.negated() } else { length })
            }
            Self::Count(item, count) => {
                Derivation::Seek(item, if is_back { -count } else { count })
            }
        }
    }
}

fn distance(input: Input<'_>) -> Res<'_, Distance> {
    // A plural weekday also means "every such day".
    let plural =
        |input: Input<'_>| input.after(any![Every]).filter(|rest| rest.is_inside_word()).is_some();
    let counted = |input| {
        let (rest, count) = cardinal(input)?;
        let (rest, item) = item(rest)
            .or_else(|_| verify(past(any![Every], item), |_| plural(rest)).parse(rest))?;
        let count = i16::try_from(count.value).ok().filter(|&count| count > 0);
        let count = count.filter(|_| matches!(item, Item::Weekday(_) | Item::Weekend));
        Ok((rest, Distance::Count(item, count.ok_or(NO_MATCH)?)))
    };
    alt((length.map(Distance::Length), counted)).parse(input)
}

fn from_now(input: Input<'_>) -> Res<'_, Offer> {
    let rough = |input| {
        inverted(input, any![In]).map(|(rest, length)| (rest, (Kind::In, Distance::Length(length))))
    };
    let (rest, (marker, distance)) = alt((rough, marked(FROM_NOW, distance))).parse(input)?;
    let is_opened = input.has_any(FROM_NOW);
    // Some languages say it twice: "in two days' time", "hace dos días atrás".
    let echo = if any![Ago, Earlier].has(marker) { any![Ago, Earlier] } else { any![In, Later] };
    let echo =
        rest.take(echo, Sense::AFTER).filter(|(after, _)| is_opened && amount(*after).is_err());
    let rest = echo.map_or(rest, |(rest, _)| rest);
    let number = cardinal(input.skip(FROM_NOW)).map(|(_, number)| number).unwrap_or_default();
    let shape =
        Reading::Offset.of(number).with(if is_opened { Form::Opened } else { Form::Trailed });
    let by = distance.towards(marker);
    let Derivation::Shift(length) = by else {
        return Ok((rest, shape.offer(Part::Anchor(Anchor::derived(Moment::today(), by)))));
    };
    let is_everyday_word = input.has_any(any![On, At, Filler, Before, After]);
    let is_weak = length.weak && (rest.is_weak() || is_everyday_word && number.digits == 0);
    let origin = if any![Earlier, Later].has(marker) { Origin::LastMentioned } else { Origin::Now };
    Ok((rest.with_weak(is_weak), shape.counting(length.unit).offer(Part::Offset(length, origin))))
}

/// `now - 1h`, `tomorrow +2 days`, `-3 days`.
fn signed(input: Input<'_>) -> Res<'_, Offer> {
    let (rest, (sign, length)) = (sign, amount).parse(input)?;
    let number = input.advanced();
    let shape = Reading::SignedOffset.shape().with_if(Form::Gapped, !number.is_tight()).with_if(
        Form::Labelled,
        cardinal(number)
            .is_ok_and(|(label, _)| label.has_any(any![OClock, DayLabel, MonthLabel, YearLabel])),
    );
    let length = if sign == Kind::Minus { length.negated() } else { length };
    Ok((rest, shape.offer(Part::Signed(length))))
}

/// The moment that something is counted from. The whole is as sure as that moment.
fn moment(input: Input<'_>) -> Res<'_, Moment> {
    let (rest, base) = chooser::moment(input.with_evidence(0))?;
    Ok((rest.with_weak(rest.evidence() < EVIDENT), base))
}

fn base(input: Input<'_>, markers: Kinds) -> Res<'_, (Kind, Moment)> {
    let (rest, marker) = input.take(markers, Sense::BEFORE).ok_or(NO_MATCH)?;
    moment.map(|base| (marker.kind, base)).parse(rest)
}

fn from_date(anchor: Anchor) -> Offer {
    Reading::OffsetFromDate.shape().offer(Part::Anchor(anchor))
}

fn from_moment(input: Input<'_>) -> Res<'_, Offer> {
    let has_article = input.follows(any![Article]);
    let one = unit.map_opt(|unit| Amount::of(1, unit).filter(|_| has_article && unit >= Unit::Day));
    // "In two days from now" says it twice.
    let (marker, distance) =
        preceded(opt(word(Kind::In)), alt((distance, one.map(Distance::Length)))).parse(input)?;
    let (rest, (direction, base)) = base(marker, FROM_MOMENT)?;
    let is_definite = has_article
        && (input.has(Kind::Unit) || !input.follows(any![At, On, Filler]))
        && direction != Kind::CountedFrom;
    let anchor = match distance.towards(direction) {
        // "The week before Easter" is a week long.
        Derivation::Shift(length)
            if is_definite
                && is_several_days(length)
                && !base.has_time()
                && base.anchor != Anchor::Now =>
        {
            Anchor::derived(base, Derivation::Beside(length))
        }
        by => Anchor::moved(base, by),
    };
    Ok((rest, from_date(anchor)))
}

fn is_several_days(length: Amount) -> bool {
    let is_one = Amount { span: length.span.abs(), ..length }.whole_count() == Some(1);
    !length.business && (length.unit > Unit::Day || length.unit == Unit::Day && !is_one)
}

/// A distance with its own marker after it.
fn later(input: Input<'_>) -> Res<'_, Derivation> {
    marked(FROM_NOW, distance).map(|(marker, distance)| distance.towards(marker)).parse(input)
}

/// A marker of two halves around the moment that is counted from, and then a distance.
fn around_moment(input: Input<'_>) -> Res<'_, Offer> {
    let half = |side| move |input| Input::take(input, any![CountedFrom], side).ok_or(NO_MATCH);
    (half(Sense::OPENS), moment, half(Sense::CLOSES), later)
        .map(|(_, base, _, by)| from_date(Anchor::moved(base, by)))
        .parse(input)
}

/// A marker that follows the moment that is counted from, and then a distance.
fn after_moment(input: Input<'_>) -> Res<'_, Offer> {
    let marker =
        input.take(FROM_MOMENT, Sense::AFTER).filter(|(_, marker)| !marker.is(Sense::BEFORE));
    let (rest, marker) = marker.ok_or(NO_MATCH)?;
    let counted = (opt(position), past(any![Filler], item))
        .map(|(index, item)| Distance::Count(item, index.unwrap_or(1).abs()));
    let (rest, by) = match marker.kind {
        Kind::CountedFrom => past(any![Filler, Comma], later)(rest)?,
        _ => past(any![Of, Filler], alt((length.map(Distance::Length), counted)))
            .map(|distance| distance.towards(marker.kind))
            .parse(rest)?,
    };
    Ok((rest.with_weak(false), Reading::OffsetAfterDate.shape().offer(Part::Derive(by))))
}

/// "A week tomorrow", "a fortnight on Friday".
fn weeks_from_day(input: Input<'_>) -> Res<'_, Offer> {
    let (day, weeks) = verify(amount, |length| {
        matches!(length.unit, Unit::Week | Unit::Fortnight) && !length.weak
    })
    .parse(input)?;
    let names_day =
        day.has(Kind::DayOffset) || day.after(any![On]).is_some_and(|day| day.has(Kind::Weekday));
    let (rest, base) = verify(moment, |_| names_day).parse(day)?;
    let anchor = Anchor::derived(base, Derivation::Shift(weeks));
    Ok((rest, Reading::WeeksFromDay.shape().offer(Part::Anchor(anchor))))
}

/// The second word of "Tuesday week".
fn week_after(input: Input<'_>) -> Res<'_, Offer> {
    let week = unit.map_opt(|unit| Amount::of(1, unit).filter(|_| unit == Unit::Week));
    week.map(|week| Reading::WeekAfter.shape().offer(Part::Derive(Derivation::Shift(week))))
        .parse(input)
}

/// "The Friday before Easter", "the second Monday after tomorrow".
fn seek(input: Input<'_>) -> Res<'_, Offer> {
    let counted = verify((opt(position), item), |(index, item)| match item {
        Item::Unit(unit) => index.is_some() && *unit >= Unit::Day,
        _ => true,
    });
    let dated = verify(|input| base(input, any![Before, After]), |(_, base)| base.has_date());
    (counted, dated)
        .map(|((index, item), (marker, base))| {
            let by = Distance::Count(item, index.unwrap_or(1).abs()).towards(marker);
            from_date(Anchor::derived(base, by))
        })
        .parse(input)
}

/// "The closest Monday to 5 October", "the Monday closest to it".
fn closest(input: Input<'_>) -> Res<'_, Offer> {
    let marker = word(Kind::Closest);
    let either_order = alt((preceded(marker, weekday), (weekday, marker).map(|(day, _)| day)));
    (opt(position), either_order, past(any![To], moment))
        .map(|(index, day, base)| {
            from_date(Anchor::derived(base, Derivation::Closest(day, index.unwrap_or(1).abs())))
        })
        .parse(input)
}
