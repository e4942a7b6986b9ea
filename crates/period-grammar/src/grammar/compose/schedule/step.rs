//! How often something repeats.
//!
//! ```text
//! step  = every ( amount | [ordinal] unit | cardinal before a weekday ) | amount every | every
//!       | count [per] amount | amount [on] count | [ "1" ] item per cardinal
//! count = [for] [cardinal] times
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use period_calendar::Unit;

use super::draft::Pick;
use crate::expr::{Amount, Item, Pattern};
use crate::grammar::atoms::amount::{amount, unit};
use crate::grammar::atoms::names::business_day;
use crate::grammar::atoms::position::item;
use crate::grammar::combinators::{best, leading, marked, word};
use crate::grammar::cues::weigh;
use crate::grammar::input::{Input, NO_MATCH, Res, ensure};
use crate::grammar::kinds::NAMES;
use crate::grammar::number::{cardinal, ordinal};
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Sense, any};

fn units(count: u64, unit: Unit) -> Result<Amount, nom::Err<crate::grammar::input::NoMatch>> {
    i64::try_from(count).ok().and_then(|count| Amount::of(count, unit)).ok_or(NO_MATCH)
}

pub(super) fn amount_or_unit(input: Input<'_>) -> Res<'_, Amount> {
    let one = |input| unit(input).and_then(|(rest, unit)| Ok((rest, units(1, unit)?)));
    alt((amount, one)).parse(input)
}

fn stepping(step: Amount) -> Pick {
    let pattern = match step.business && step.unit == Unit::Day && step.whole_count() == Some(1) {
        true => Pattern { working_days: true, ..Pattern::default() },
        false => Pattern { step: Some(step), ..Pattern::default() },
    };
    Pick { pattern, repeats: true }
}

pub(super) fn step(input: Input<'_>) -> Res<'_, Pick> {
    let bare = word(Kind::Every).map(|_| Pick { repeats: true, ..Pick::default() }).parse(input);
    best([
        after_every(input),
        before_every(input),
        rate(input),
        one_in(input),
        from_one_to_next(input),
        bare,
    ])
}

fn after_every(input: Input<'_>) -> Res<'_, Pick> {
    let (rest, _) = input.take(any![Every], Sense::BEFORE | Sense::OPENS).ok_or(NO_MATCH)?;
    let (is_weak, inside) =
        (rest.is_weak(), rest.skip_to(NAMES, any![Article, Filler]).ok_or(NO_MATCH)?);
    let of_weekday = |input| {
        let (rest, count) = cardinal(input)?;
        let days = rest.skip_to(any![Weekday, Weekend], any![Every, Filler, Of]);
        ensure(days.is_some() && count.value > 0)?;
        Ok((rest, units(count.value, Unit::Week)?))
    };
    // "Every third day" is read as a position, which keeps both of its meanings.
    let by_ordinal = |input| {
        let (rest, (count, unit)) = (ordinal, unit).parse(input)?;
        let is_counted_in = rest
            .skip_to(any![Unit, Month], any![Of, On, Article])
            .is_some_and(|rest| self::unit(rest).map_or(true, |(_, whole)| whole > unit));
        ensure(unit != Unit::Day && !is_counted_in && count.value > 1)?;
        Ok((rest, units(count.value, unit)?))
    };
    ensure(business_day(inside).is_err() && !inside.has(Kind::Weekday))?;
    // The longer reading wins in "every second week", as a count does in "every day 5".
    let (rest, step) = best([by_ordinal(inside), amount_or_unit(inside), of_weekday(inside)])?;
    let is_position = ordinal(inside).is_ok_and(|(after, _)| {
        after.place() == rest.place() && (item(after).is_ok() || after.has_any(any![And, To, Of]))
    });
    let day = cardinal(rest)
        .ok()
        .map(|(after, _)| after)
        .filter(|_| step.unit == Unit::Day && inside.has(Kind::DayLabel));
    ensure(!is_position && !day.is_some_and(|after| after.skip(any![OrdinalMark]).has(Kind::Of)))?;
    let is_time = |after: Input<'_>| {
        after.has_any(any![Colon, Dot, Dash, OClock, Meridiem, Unit, Times, DayPart])
            || after.has(Kind::To) && !after.has(Kind::At)
    };
    let may_label =
        day.is_some_and(|after| !is_time(after)) && leading(Kind::DayLabel)(inside).is_ok();
    let rest =
        weigh(input, rest, Reading::RecurringStep.shape().with_if(Form::Labelled, may_label))
            .ok_or(NO_MATCH)?;
    let rest = rest.take(any![Every], Sense::CLOSES).map_or(rest, |(rest, _)| rest);
    Ok((rest.with_weak(is_weak), stepping(step)))
}

fn before_every(input: Input<'_>) -> Res<'_, Pick> {
    let (rest, step) = amount_or_unit(input)?;
    let rest = rest.skip_to(any![Every], any![On, At, Of]).ok_or(NO_MATCH)?;
    ensure(leading(Kind::Every)(rest).is_err())?;
    let (rest, _) = rest.take(any![Every], Sense::AFTER).ok_or(NO_MATCH)?;
    Ok((rest, stepping(step)))
}

/// "From 15 in 15 days".
fn from_one_to_next(input: Input<'_>) -> Res<'_, Pick> {
    let (rest, (_, count, _, step)) =
        (leading(Kind::From), cardinal, leading(Kind::In), amount).parse(input)?;
    ensure(step.whole_count().is_some_and(|again| count.value == again.into()))?;
    Ok((rest.with_weak(false), stepping(step)))
}

/// "Five times".
pub(super) fn count(input: Input<'_>) -> Res<'_, u32> {
    ensure(input.mentions(any![Times]))?;
    let input = input.skip(any![For]).skip(any![Until]);
    let number = alt((
        cardinal.map(|number| number.value),
        word(Kind::Count).map(|count| count.unsigned_abs().into()),
    ));
    let (rest, (_, count)) = marked(any![Times], number).parse(input)?;
    Ok((rest, u32::try_from(count).ok().filter(|&count| count > 0).ok_or(NO_MATCH)?))
}

/// "Twice a day", "in three days once".
fn rate<'a>(input: Input<'a>) -> Res<'a, Pick> {
    let count_first = |input| {
        let (rest, count) = alt((count, word(Kind::Times).map(|_| 1))).parse(input)?;
        let marked = rest.after(any![Per, Every, Slash]).map(|rest| rest.skip(any![Article]));
        let (rest, step) = match marked {
            Some(rest) => amount_or_unit(rest)?,
            None => ensure(rest.has(Kind::Count) && !rest.has(Kind::Unit))
                .and_then(|()| amount(rest))?,
        };
        Ok((rest, (count, step)))
    };
    let count_last = |input: Input<'a>| {
        let (rest, step) = amount_or_unit(input.after(any![Every]).unwrap_or(input))?;
        let marked = rest.take(any![Per], Sense::AFTER).map(|(rest, _)| rest);
        let (rest, count) = count(marked.unwrap_or(rest))?;
        let shape = Reading::RecurringRate
            .shape()
            .with_if(Form::Unjoined, marked.is_none() || input.has(Kind::Every));
        Ok((weigh(input, rest, shape).ok_or(NO_MATCH)?, (count, step)))
    };
    ensure(input.mentions(any![Times]))?;
    let (rest, (count, step)) = alt((count_first, count_last)).parse(input)?;
    let mut pick = stepping(step);
    pick.pattern.times_per_step = Some(count);
    Ok((rest.with_weak(false), pick))
}

/// "One day in two", "one Monday in three".
fn one_in(input: Input<'_>) -> Res<'_, Pick> {
    ensure(input.mentions(any![Per]))?;
    let (one, _) = verify(
        alt((cardinal.map(|number| number.value == 1), word(Kind::Count).map(|count| count == 1))),
        |&is_one| is_one,
    )
    .parse(input)?;
    let (rest, (item, _, count, counted)) =
        (item, leading(Kind::Per), cardinal, opt(unit)).parse(one)?;
    ensure(
        count.value > 1
            && counted.is_none()
            && one.at() > input.at()
            && !rest.has_any(any![Colon, OClock, Meridiem]),
    )?;
    let mut pick =
        stepping(units(count.value, if let Item::Unit(unit) = item { unit } else { Unit::Week })?);
    match item {
        Item::Weekday(weekday) => pick.pattern.weekdays = 1 << weekday.number_days_from_monday(),
        Item::Weekend => pick.pattern.weekdays = super::days::weekend(input),
        Item::BusinessDay => return Err(NO_MATCH),
        Item::Unit(_) => {}
    }
    Ok((rest, pick))
}
