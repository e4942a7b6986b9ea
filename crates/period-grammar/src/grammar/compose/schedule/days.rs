//! The days and months in a recurrence.
//!
//! ```text
//! days    = weekday [ to weekday ] | weekend | business day | holiday | positions [every] item | numbers
//!         | month numbers | numbers months | numeric-date | month [ to month ] | season | week numbers
//!         | ( odd | even ) unit | start | end | unit
//! numbers = number { ( "," | and | to ) number }
//! ```

use nom::Parser;
use nom::branch::alt;
use period_calendar::Unit;

use super::draft::{Draft, Pick};
use crate::expr::{Item, Level, Pattern, Portion, Selector};
use crate::grammar::atoms::amount::unit;
use crate::grammar::atoms::names::business_day;
use crate::grammar::atoms::position::{item, portion, position, position_last};
use crate::grammar::chooser::moments;
use crate::grammar::combinators::{at_next, best, marked, word};
use crate::grammar::cues::{weigh, weighed};
use crate::grammar::input::{Input, NO_MATCH, Res, Rule, ensure};
use crate::grammar::kinds::ORDINAL;
use crate::grammar::number::{cardinal, ordinal};
use crate::grammar::said::Said;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, Sense, any};

const MAX_LIST: usize = 64;
const ALL_WEEKDAYS: u8 = 0x7F;

/// The bits from `first` round to `last` in a cycle.
fn bits(first: i32, last: i32, cycle: i32) -> u16 {
    (0..=(last - first).rem_euclid(cycle))
        .fold(0, |bits, step| bits | 1 << ((first + step) % cycle))
}

pub(super) fn weekend(input: Input<'_>) -> u8 {
    let (first, length) = input.customs().weekend;
    let first = i32::from(first.number_days_from_monday());
    bits(first, first + i32::from(length) - 1, 7) as u8
}

pub(super) fn days<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    let positions = |input| positions(input, draft);
    let found = [
        weekdays(input),
        named(input),
        dates(input),
        months(input),
        weeks(input),
        alternate(input),
        positions(input),
        month_days(input, draft),
        whole(input),
    ];
    best(found)
}

fn picked(change: impl FnOnce(&mut Pattern)) -> Pick {
    let mut pick = Pick::default();
    change(&mut pick.pattern);
    pick
}

/// One value, or a first and a last with the markers of a range.
fn one_or_range<'a>(
    input: Input<'a>,
    one: impl Fn(Input<'a>) -> Res<'a, i32>,
) -> Res<'a, (i32, i32)> {
    let opened = input
        .take(any![From, Between], Sense::BEFORE | Sense::OPENS)
        .map(|(rest, _)| rest.skip(any![Article]));
    let (rest, first) =
        opened.map_or_else(|| one(input), |opened| one(opened).or_else(|_| one(input)))?;
    let trails = rest.take(any![From], Sense::AFTER).map(|(rest, _)| rest);
    let joiners =
        if input.has(Kind::Between) { any![To, Dash, Until, And] } else { any![To, Dash, Until] };
    let joined = trails
        .unwrap_or(rest)
        .take(joiners, Sense::BEFORE)
        .map(|(rest, _)| rest.skip(any![Article]))
        // In "the 5th at 9" the word for "at" also means "to".
        .filter(|&last| {
            !rest.has(Kind::At)
                || cardinal(last).ok().is_none_or(|(after, _)| {
                    after.has(Kind::Of) && !after.skip(any![Of, Article]).has(Kind::DayPart)
                })
        })
        .or(trails);
    match joined.and_then(|next| one(next).ok()) {
        Some((rest, last)) => {
            let closes = |&(after, marker): &(Input<'_>, Sense)| {
                !marker.is(Sense::BEFORE) || after.is_at_end()
            };
            let close = |rest: Input<'a>| {
                rest.take(any![To, Until, Between], Sense::AFTER | Sense::CLOSES)
                    .filter(closes)
                    .map_or(rest, |(rest, _)| rest)
            };
            Ok((close(close(rest)), (first, last)))
        }
        None => one(input).map(|(rest, _)| (rest, (first, first))),
    }
}

fn weekdays<'a>(input: Input<'a>) -> Res<'a, Pick> {
    let one =
        |input: Input<'_>| input.after(any![Every]).filter(|rest| rest.is_inside_word()).is_some();
    let weekday = |input| {
        word(Kind::Weekday)(if one(input) && !Input::has(input, Kind::Weekday) {
            input.skip(any![Every])
        } else {
            input
        })
    };
    let named_or_numbered = |next: Input<'a>| {
        weekday(next)
            .or_else(|_| ensure(next.at() > input.at()).and_then(|()| numbered_weekday(next)))
    };
    let (mut rest, (first, last)) = one_or_range(input, named_or_numbered)?;
    let mut days = bits(first, last, 7);
    while let Ok((after, day)) = numbered_weekday(rest.skip(any![Comma, And])) {
        (rest, days) = (after, days | 1 << day);
    }
    let repeats = one(input) && !input.has(Kind::Weekday);
    Ok((rest, Pick { repeats, ..picked(|pattern| pattern.weekdays = days as u8) }))
}

/// A number word that stands for its weekday after another.
fn numbered_weekday(input: Input<'_>) -> Res<'_, i32> {
    ensure(input.customs().numbered_weekdays)?;
    let (rest, number) = word(Kind::Number)(input)?;
    ensure(
        (1..=6).contains(&number)
            && !rest.has_any(any![Multiplier, Unit, OClock, Times, MonthLabel, DayLabel]),
    )?;
    Ok((rest, number - 1))
}

pub(super) fn begins_weekday_range(input: Input<'_>) -> bool {
    weekdays(input).is_ok_and(|(_, pick)| pick.pattern.weekdays.count_ones() > 1)
}

/// "Tue/Thu". Two days in a row are one period instead.
pub(super) fn begins_weekday_list(input: Input<'_>) -> bool {
    let weekday = word(Kind::Weekday);
    (weekday, word(Kind::Slash), weekday)
        .parse(input)
        .is_ok_and(|(_, (first, _, second))| second != (first + 1) % 7)
}

fn named(input: Input<'_>) -> Res<'_, Pick> {
    let season = |index: i32| {
        let season = input.scan.grammar.lexicon.almanac.seasons[index as usize];
        let is_whole_months = season.from.1 == 1 && season.to.1 == 1;
        is_whole_months.then(|| {
            picked(|pattern| {
                pattern.months = bits(i32::from(season.from.0) - 1, i32::from(season.to.0) + 10, 12)
            })
        })
    };
    alt((
        business_day.map(|()| picked(|pattern| pattern.working_days = true)),
        word(Kind::Weekend).map(|_| picked(|pattern| pattern.weekdays = weekend(input))),
        word(Kind::Workweek)
            .map(|_| picked(|pattern| pattern.weekdays = ALL_WEEKDAYS & !weekend(input))),
        word(Kind::Holiday).map(|index| picked(|pattern| pattern.holidays.push(index as u16))),
        word(Kind::Season).map_opt(season),
    ))
    .parse(input)
}

fn labelled<'a>(label: Kind, last: u8) -> impl Rule<'a, i32> {
    let number =
        alt((ordinal, cardinal)).map_opt(move |number| number.within(1, last).map(i32::from));
    marked(crate::lexicon::Kinds::only(label), number).map(|(_, number)| number)
}

fn month(input: Input<'_>) -> Res<'_, i32> {
    alt((word(Kind::Month), labelled(Kind::MonthLabel, 12))).parse(input)
}

fn months(input: Input<'_>) -> Res<'_, Pick> {
    // "From May to July" bounds a recurrence; it does not come round again.
    let (rest, (first, last)) = if input.has_any(any![From, Between]) {
        month(input).map(|(rest, month)| (rest, (month, month)))?
    } else {
        one_or_range(input, month)?
    };
    Ok((rest, picked(|pattern| pattern.months = bits(first - 1, last - 1, 12))))
}

/// Items with commas or "and" between them.
fn list<'a, T>(input: Input<'a>, one: impl Fn(Input<'a>) -> Res<'a, T>) -> Res<'a, Vec<T>> {
    let (mut rest, first) = one(input)?;
    let mut all = vec![first];
    while all.len() < MAX_LIST
        && let Some(next) = rest
            .skip_to(any![Comma, And], any![Filler])
            .and_then(|rest| rest.after(any![Comma, And]))
        && let next = next.skip(any![And])
        && let Ok((after, next)) = one(next).or_else(|_| one(next.skip(any![On, Article, Of])))
    {
        all.push(next);
        rest = after;
    }
    Ok((rest, all))
}

fn free_number(input: Input<'_>, last: u8) -> Res<'_, i32> {
    weighed(Reading::RecurringNumber, cardinal)
        .map_opt(|number| number.within(1, last).map(i32::from))
        .parse(input)
}

fn day_numbers(input: Input<'_>) -> Res<'_, Vec<i32>> {
    let one = |input| {
        let as_ordinal = |input| {
            let (rest, number) = ordinal(input)?;
            ensure(item(rest.skip(any![Filler, Final])).is_err() || rest.has(Kind::Month))?;
            Ok((rest, number.within(1, 31).ok_or(NO_MATCH)?.into()))
        };
        let with_label = |input| {
            let (rest, day) = labelled(Kind::DayLabel, 31).parse(input)?;
            let ending = rest
                .take(any![OrdinalMark], Sense::AFTER)
                .filter(|_| rest.is_tight() && !rest.has(Kind::Dot));
            Ok((ending.map_or(rest, |(rest, _)| rest), day))
        };
        alt((with_label, as_ordinal, |input| free_number(input, 31))).parse(input)
    };
    let (rest, ranges) = list(input, |input| {
        if input.has_any(any![From, Between]) {
            one(input).map(|(rest, day)| (rest, (day, day)))
        } else {
            one_or_range(input, one)
        }
    })?;
    ensure(ranges.iter().all(|(first, last)| first <= last))?;
    Ok((rest, ranges.into_iter().flat_map(|(first, last)| first..=last).collect()))
}

fn month_days<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    let (rest, days) = day_numbers(input)?;
    let has_whole = draft.has_step()
        || input.follows(any![Unit, Weekday])
        || rest.skip_to(any![Unit, Month], any![Of, On, Article, Every]).is_some();
    let is_bare = list(input, cardinal).is_ok_and(|(after, _)| after.place() == rest.place());
    let shape = Reading::RecurringDays.shape().with_numbers(days[0] as u8, 0);
    let shape = shape.with_if(Form::Shared, has_whole).with_if(Form::Weak, is_bare);
    let rest = weigh(input, rest, shape).ok_or(NO_MATCH)?;
    Ok((
        rest,
        picked(|pattern| {
            pattern
                .positions
                .extend(days.into_iter().map(|day| (day as i16, Item::Unit(Unit::Day))))
        }),
    ))
}

/// The months and the days of some dates.
type Dates = (Vec<i32>, Vec<i32>);

fn month_first(input: Input<'_>) -> Res<'_, Dates> {
    let days = at_next(ORDINAL.union(any![DayLabel]), any![Article, Of], day_numbers);
    let (rest, (months, days)) = (|input| list(input, month), days).parse(input)?;
    ensure(month(rest.skip(any![Of])).is_err())?;
    let shape =
        Reading::RecurringDates.shape().with(Form::Opened).with_if(Form::Listed, months.len() > 1);
    Ok((weigh(input, rest, shape).ok_or(NO_MATCH)?, (months, days)))
}

fn days_first(input: Input<'_>) -> Res<'_, Dates> {
    let (rest, days) = day_numbers(input)?;
    let alone = |input| {
        month(input)
            .and_then(|(rest, month)| ensure(day_numbers(rest).is_err()).map(|()| (rest, month)))
    };
    let rest = rest.skip(any![Of]);
    let (rest, months) =
        list(rest, alone).or_else(|_| month.map(|month| vec![month]).parse(rest))?;
    let shape = Reading::RecurringDates.shape().with(Form::Trailed);
    Ok((weigh(input, rest, shape).ok_or(NO_MATCH)?, (months, days)))
}

fn in_digits(input: Input<'_>) -> Res<'_, Dates> {
    ensure(input.has(Kind::Digits))?;
    let firm =
        moments(input).filter(|found| found.edges.last == Said::Date && !found.rest.is_weak());
    best(firm.filter_map(|found| {
        found.with(|date| {
            match [Level::Year, Level::Month, Level::Day].map(|level| date.selector(level)) {
                [None, Some(Selector::Month(month)), Some(Selector::Day(day))]
                    if !date.has_time() =>
                {
                    Some(Ok((found.rest, (vec![month.into()], vec![day.into()]))))
                }
                _ => None,
            }
        })
    }))
}

fn dates(input: Input<'_>) -> Res<'_, Pick> {
    let (rest, (months, days)) = alt((in_digits, month_first, days_first)).parse(input)?;
    let pairs =
        months.iter().flat_map(|&month| days.iter().map(move |&day| (month as u8, day as u8)));
    Ok((rest, picked(|pattern| pattern.dates.extend(pairs))))
}

fn weeks(input: Input<'_>) -> Res<'_, Pick> {
    let numbers = |input| {
        list(input, |input| {
            alt((
                |input| free_number(input, 53),
                ordinal.map_opt(|n| n.within(1, 53).map(i32::from)),
            ))
            .parse(input)
        })
    };
    let (rest, (_, weeks)) = marked(any![WeekLabel], numbers).parse(input)?;
    Ok((rest, picked(|pattern| pattern.weeks.extend(weeks.into_iter().map(|week| week as i8)))))
}

/// "Odd weeks", "even days": those with such a number.
fn alternate(input: Input<'_>) -> Res<'_, Pick> {
    let counted = alt((
        unit,
        word(Kind::DayLabel).map(|_| Unit::Day),
        word(Kind::WeekLabel).map(|_| Unit::Week),
    ));
    let (rest, (parity, unit)) = marked(any![Odd, Even], counted)(input)?;
    let numbers = |last: i8| (1 + i8::from(parity == Kind::Even)..=last).step_by(2);
    let mut pattern = Pattern::default();
    match unit {
        Unit::Day => {
            pattern.positions.extend(numbers(31).map(|day| (day.into(), Item::Unit(unit))))
        }
        Unit::Week => pattern.weeks.extend(numbers(53)),
        Unit::Month => pattern.months = numbers(12).fold(0, |bits, month| bits | 1 << (month - 1)),
        _ => return Err(NO_MATCH),
    }
    Ok((rest, Pick { pattern, repeats: true }))
}

fn positions<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    let position_first = |input| {
        let (rest, indices) = list(input, position)?;
        let rest = rest.skip(any![Filler]);
        let plural =
            rest.after(any![Every]).filter(|after| after.is_inside_word() && item(rest).is_err());
        let (rest, item) = item(plural.unwrap_or(rest))?;
        Ok((rest, (indices, item, plural.is_some())))
    };
    let position_last = position_last.map(|nth| (vec![nth.index], nth.item, false));
    let edge = portion.map_opt(|portion| {
        let day = match portion {
            Portion::Start | Portion::Early => 1,
            Portion::Mid => 15,
            Portion::End | Portion::Late => -1,
            _ => return None,
        };
        Some((vec![day], Item::Unit(Unit::Day), false))
    });
    // "The last of the month", "monthly on the 1st and last".
    let bare = list(input, position).ok().filter(|(rest, indices)| {
        let is_in_whole = rest.has(Kind::Of) || draft.has_step() && indices.len() > 1;
        indices.iter().any(|&index| !(1..=31).contains(&index)) && is_in_whole
    });
    let bare =
        bare.map(|(rest, indices)| (rest, (indices, Item::Unit(Unit::Day), false))).ok_or(NO_MATCH);
    let (rest, (indices, item, repeats)) =
        alt((position_first, position_last, edge)).parse(input).or(bare)?;
    ensure(
        item.level() >= Level::Week && item.level() <= Level::Day
            || item == Item::Unit(Unit::Month),
    )?;
    let whole = rest.skip_to(any![Unit, Month], any![Of, On, Article, Every, Number, Count]);
    let has_whole =
        whole.is_some_and(|whole| unit(whole).map_or(true, |(_, unit)| unit >= Unit::Week));
    ensure(
        !input.has(Kind::Portion)
            || has_whole
            || draft.awaits_days() && !draft.follows_every() && !rest.has(Kind::DayPart),
    )?;
    let pick = picked(|pattern| {
        pattern.or_interval = draft.follows_every()
            && matches!(indices[..], [index] if index > 1)
            && !input.has(Kind::Portion);
        pattern.positions.extend(indices.into_iter().map(|index| (index, item)));
    });
    Ok((rest, Pick { repeats, ..pick }))
}

/// "Of the month". The word "day" beside a weekday adds nothing.
fn whole(input: Input<'_>) -> Res<'_, Pick> {
    let (rest, unit) = unit(input)?;
    let is_beside_day = input.follows(any![Weekday, Holiday]);
    ensure(unit > Unit::Day || unit == Unit::Day && is_beside_day)?;
    Ok((rest, picked(|pattern| pattern.within = Some(unit).filter(|&unit| unit > Unit::Day))))
}
