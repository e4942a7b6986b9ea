//! Numbers that are calendar fields, by a label or by their place.
//!
//! ```text
//! labelled = number marked as year, month, day, week, quarter, half or decade | era number | number era
//! bare     = ordinal | "'" digits | number
//! ```

use nom::Parser;
use nom::branch::alt;
use period_calendar::{ErrorKind, Unit};

use super::amount::unit;
use super::clock::labels_next;
use super::input::{Input, NO_MATCH, Res, ensure, marked, trailing, word};
use super::moment::{Lead, Previous};
use super::named::month_follows;
use super::nth::nth;
use super::number::{CARDINAL, Number, cardinal, digits, ordinal, year_number};
use crate::expr::{Item, Level, Moment, Nth, Part, Selector};
use crate::lexicon::{Kind, Kinds, Sense, any};

pub(crate) const LABELS: Kinds = any![
    YearLabel,
    MonthLabel,
    DayLabel,
    WeekLabel,
    QuarterLabel,
    HalfLabel,
    DecadeLabel,
    CommonEra,
    BeforeCommonEra
];

fn labelled_number(input: Input<'_>) -> Res<'_, Number> {
    let input = input.after(any![Apostrophe]).unwrap_or(input);
    // "Week 5." ends a sentence, but "5. KW" has an ordinal.
    let as_ordinal = ordinal(input).ok().filter(|(rest, n)| {
        n.digits == 0
            || rest.has_any(LABELS)
            || cardinal(input).is_ok_and(|(mark, _)| !mark.has(Kind::Dot))
    });
    as_ordinal.map_or_else(|| year_number(input), Ok)
}

/// A number with a word that says which field it is.
pub(crate) fn labelled<'a>(input: Input<'a>, moment: &Moment) -> Res<'a, Part> {
    if let Ok((rest, (first_year, number))) = (word(Kind::Era), labelled_number).parse(input) {
        ensure((1..1000).contains(&number.value))?;
        let year = Selector::Year((first_year + number.value as i32 - 1) as i16);
        let field =
            |input: Input<'a>| digits(input.after_tight(any![Dot, Slash, Dash]).ok_or(NO_MATCH)?);
        if let Ok((rest, (month, day))) = (field, field).parse(rest) {
            let (month, day) = month.within(1, 12).zip(day.within(1, 31)).ok_or(NO_MATCH)?;
            let selectors = [year, Selector::Month(month), Selector::Day(day)].map(Some);
            return Ok((
                rest.with_weak(false),
                Part::Fields { selectors, weekday: None, order_unsure: false },
            ));
        }
        let labelled = rest.after(any![YearLabel]).map(|rest| rest.with_weak(false));
        return Ok((labelled.unwrap_or(rest), Part::select(year)));
    }
    ensure(input.mentions(LABELS))?;
    let (rest, (label, number)) = marked(LABELS, labelled_number)(input)?;
    let is_prefixed = input.has_any(LABELS);
    // "A thousand years" and "more than 4 days" have the same words as a year and a day.
    let is_length = input.has(Kind::Multiplier) && number.value >= 1000
        || label == Kind::DayLabel && rest.take(any![MoreThan, LessThan], Sense::AFTER).is_some();
    ensure(!is_length)?;
    ensure(
        !is_prefixed
            || rest.has(Kind::YearLabel) && any![CommonEra, BeforeCommonEra].has(label)
            || !rest.has_any(any![Unit, Colon, Meridiem])
                && !rest
                    .after_tight(any![Slash, Dot])
                    .is_some_and(|next| next.has_tight_digits() && next.token().digits != 4),
    )?;
    // "The year 44 BC" has two labels.
    let era = rest
        .take(any![CommonEra, BeforeCommonEra], Sense::AFTER)
        .filter(|_| label == Kind::YearLabel);
    let (rest, label) = era.map_or((rest, label), |(rest, era)| (rest, era.kind));
    let rest =
        if any![CommonEra, BeforeCommonEra].has(label) { rest.skip(any![YearLabel]) } else { rest };
    let nth = |index: u8, unit| Selector::Nth(Nth::new(index.into(), Item::Unit(unit)));
    let year = i16::try_from(number.value).ok().filter(|year| (1..=9999).contains(year));
    let selector = match label {
        Kind::YearLabel if number.digits <= 2 && number.value < 100 => {
            let has_context = rest.has_any(CARDINAL)
                || is_prefixed && (input.is_inside_word() || input.skip(LABELS).is_tight())
                || !rest.scan.searching;
            number
                .within(0, 99)
                .filter(|_| {
                    number.digits != 1 && has_context && (number.digits == 2 || number.value > 31)
                })
                .map(Selector::ShortYear)
        }
        Kind::YearLabel | Kind::CommonEra => year.map(Selector::Year),
        Kind::BeforeCommonEra => year.map(|year| Selector::Year(1 - year)),
        Kind::MonthLabel => number.within(1, 12).map(Selector::Month),
        Kind::DayLabel
            if is_prefixed
                && rest.has(Kind::Of)
                && (32..=366).contains(&number.value)
                && moment.lacks(Level::Month) =>
        {
            Some(Selector::Nth(Nth::new(number.value as i16, Item::Unit(Unit::Day))))
        }
        Kind::DayLabel => {
            number.within(1, if moment.lacks(Level::Month) { 31 } else { 99 }).map(Selector::Day)
        }
        Kind::WeekLabel => number.within(1, 53).map(Selector::WeekNumber),
        Kind::QuarterLabel => number.within(1, 4).map(|index| nth(index, Unit::Quarter)),
        Kind::HalfLabel => number.within(1, 2).map(|index| nth(index, Unit::HalfYear)),
        // "Tens" and "1000s" are of anything.
        _ if number.value % 10 != 0
            || number.value == 1000
            || number.digits == 0 && number.value < 20 =>
        {
            None
        }
        _ if number.value >= 1000 && number.value % 100 == 0 && number.value < 2000 => {
            year.map(Selector::Century)
        }
        _ if number.value >= 1000 => year.filter(|&year| year < 3000).map(Selector::Decade),
        _ => number.within(0, 90).filter(|_| number.digits != 1).map(Selector::ShortDecade),
    };
    let selector = selector.ok_or(NO_MATCH)?;
    // "30s" and "20 years" in digits are more often lengths.
    let could_be_length = !is_prefixed
        && !input.has(Kind::Apostrophe)
        && year_number(input).is_ok_and(|(label, _)| label.has(Kind::Unit));
    let is_weak = match selector {
        Selector::ShortYear(_) | Selector::ShortDecade(_) => could_be_length || rest.is_weak(),
        Selector::Year(year) => year < 1000 && (label == Kind::YearLabel || rest.is_weak()),
        Selector::Decade(_) | Selector::Century(_) => false,
        _ => rest.is_weak(),
    };
    Ok((rest.with_weak(is_weak), Part::select(selector)))
}

/// A number with no label. Its place makes it a day or a year, or leaves it loose. It is always weak.
pub(crate) fn bare<'a>(
    input: Input<'a>,
    moment: &Moment,
    lead: Lead,
    previous: Previous,
) -> Res<'a, Part> {
    let short_year = |input: Input<'a>| {
        let (rest, number) =
            digits(input.after(any![Apostrophe]).filter(|rest| rest.is_tight()).ok_or(NO_MATCH)?)?;
        ensure(number.digits == 2 && !rest.has(Kind::Apostrophe))?;
        Ok((rest, Part::select(Selector::ShortYear(number.value as u8))))
    };
    let day = |input| {
        let (rest, number) = ordinal(input)?;
        if (1000..3000).contains(&number.value)
            && cardinal(input).is_ok_and(|(mark, _)| !mark.has(Kind::Dot))
        {
            return Ok((rest, Part::select(Selector::Year(number.value as i16))));
        }
        // Where dates are said as two ordinals, the second is the month.
        let is_day_first =
            input.scan.date_order == crate::DateOrder::DayMonthYear && !input.customs().twelve_hour;
        if previous == Previous::Day
            && moment.lacks(Level::Month)
            && is_day_first
            && !lead.of
            && !month_follows(rest)
        {
            return Ok((
                rest,
                Part::select(Selector::Month(number.within(1, 12).ok_or(NO_MATCH)?)),
            ));
        }
        // "The ninth month" is no day, even where the moment has no room for a month.
        ensure(!rest.has(Kind::Unit) || rest.has_any(LABELS) || nth(input, false).is_err())?;
        let is_dot = cardinal(input).is_ok_and(|(mark, _)| mark.has(Kind::Dot));
        // A dot after a second number ends the sentence.
        ensure(moment.lacks(Level::Day) && (!is_dot || moment.loose.is_none()))?;
        let with_month = previous == Previous::Month || month_follows(rest);
        Ok((
            rest,
            Part::select(Selector::Day(
                number.within(1, if with_month { 99 } else { 31 }).ok_or(NO_MATCH)?,
            )),
        ))
    };
    let (rest, part) =
        alt((short_year, day, |input| placed(input, moment, lead, previous))).parse(input)?;
    Ok((rest.with_weak(true), part))
}

fn placed<'a>(input: Input<'a>, moment: &Moment, lead: Lead, previous: Previous) -> Res<'a, Part> {
    let (rest, number) = year_number(input)?;
    let has_day_and_month = !moment.lacks(Level::Month) && !moment.lacks(Level::Day);
    // A year may have the dot that groups thousands.
    if let (1..=2, Previous::Month, Some(Ok((rest, last @ Number { digits: 3, .. })))) = (
        number.value,
        previous,
        rest.after_tight(any![Dot]).filter(|rest| rest.is_tight()).map(digits),
    ) {
        return Ok((rest, Part::select(Selector::Year((number.value * 1000 + last.value) as i16))));
    }
    let continues = rest.after_tight(any![Slash]).is_some_and(Input::has_tight_digits)
        && has_day_and_month
        && number.digits != 4
        || rest.after_tight(any![Colon]).is_some_and(Input::has_tight_digits) && number.digits != 4
        || rest
            .after_tight(any![Dot, Comma])
            .is_some_and(|next| next.has_tight_digits() && next.token().digits != 4)
            && matches!(previous, Previous::Other | Previous::Weekday);
    // "On the five days of the month of March", as deeds are dated.
    if let (true, Ok((of, Unit::Day)), Some(day)) = (lead.article, unit(rest), number.within(1, 31))
        && let Some(whole) = of.after(any![Of])
        && unit(whole).is_ok_and(|(rest, unit)| unit == Unit::Month && month_follows(rest))
    {
        return Ok((of, Part::select(Selector::Day(day))));
    }
    // Some languages follow a year with the unit's own name.
    if let (4, Ok((after, Unit::Year))) = (number.digits, unit(rest))
        && (previous != Previous::Other
            || after.has(Kind::Month)
            || cardinal(after).is_ok_and(|(next, _)| month_follows(next)))
    {
        return Ok((after, Part::select(Selector::Year(number.value as i16))));
    }
    let precedes_half =
        rest.after(any![HalfLabel]).is_some_and(Input::has_tight_digits) && !rest.is_tight();
    let precedes_time = previous == Previous::Month && rest.has(Kind::At);
    let is_counted = rest.has_any(any![Unit, Business])
        && !month_follows(rest)
        && !rest.has(Kind::Month)
        && !precedes_time
        && !precedes_half
        && !labels_next(rest)
        && (number.digits != 4 || previous == Previous::Other);
    ensure(!(input.has(Kind::Count) && rest.precedes_noun()))?;
    ensure(!continues && !is_counted && rest.take(any![Times], Sense::AFTER).is_none())?;
    let has_month = !moment.lacks(Level::Month);
    if input.customs().needs_label && number.digits != 4 {
        const JOINERS: Kinds = any![To, Dash, Slash, From, Until, And];
        let is_written_after = number.digits > 0
            && !rest.precedes_noun()
            && !rest.has_any(any![Multiplier, Filler])
            && (previous == Previous::Month || moment.day_part.is_some());
        let is_end = input.follows(JOINERS) && !rest.has_any(any![Multiplier, Filler]);
        ensure(
            number.value < 100
                && (is_written_after || is_end || rest.has_any(JOINERS.union(any![Comma]))),
        )?;
    }
    if number.digits == 4 || number.digits == 0 && number.value >= 1000 {
        let in_date = has_month && number.value <= 9999;
        ensure((1000..3000).contains(&number.value) || in_date)?;
        // "Winter 2024/25" names both of its years.
        let is_season = matches!(moment.selector(Level::Division), Some(Selector::Season(_)));
        let next_year = rest
            .after_tight(any![Slash, Dash])
            .and_then(|next| digits(next).ok())
            .filter(|(_, next)| {
                is_season && [number.value + 1, (number.value + 1) % 100].contains(&next.value)
            });
        let rest = next_year.map_or(rest, |(rest, _)| rest);
        return Ok((rest, Part::select(Selector::Year(number.value as i16))));
    }
    let value = number.within(0, 99).ok_or(NO_MATCH)?;
    // In "1 to 2" with one label for months, both are months.
    let last_month = rest
        .after(any![To, Dash])
        .and_then(|last| cardinal(last).ok())
        .filter(|(label, _)| trailing(Kind::MonthLabel)(*label).is_ok());
    if last_month.is_some() && (1..=12).contains(&value) {
        return Ok((rest, Part::select(Selector::Month(value))));
    }
    let is_before_month = month_follows(rest)
        || rest.after_tight(any![Dot]).is_some_and(|next| next.is_tight() && next.has(Kind::Month));
    if is_before_month
        || previous == Previous::Month
            && moment.lacks(Level::Day)
            && (value <= 31 || !lead.of && value < 60)
    {
        // In "17-Mar-05" both could be the day; a number that no month has is the year.
        let is_year = is_before_month && value > 31 && number.digits == 2 && rest.is_tight();
        ensure(!is_before_month || !has_month)?;
        if value == 0 {
            return Err(input.fault(rest, ErrorKind::InvalidDate, "no month has a day 0"));
        }
        return Ok((
            rest,
            Part::select(if is_year { Selector::ShortYear(value) } else { Selector::Day(value) }),
        ));
    }
    // In "May 5, 2nd floor" and "June 3rd, 10th" it is neither an hour nor a year.
    ensure(!rest.is_tight() || rest.kinds() != any![OrdinalMark])?;
    let time_follows =
        rest.skip_to(any![DayPart], any![On, Of, Article, Step]).is_some() && value <= 12;
    let range_follows =
        rest.after(any![To, Dash, And, Or, Until]).is_some_and(|next| next.has_any(CARDINAL))
            && value <= 24;
    let is_holiday = matches!(moment.selector(Level::Day), Some(Selector::Holiday(_)));
    let ends_date = matches!(previous, Previous::Month | Previous::Day) && has_month && !is_holiday
        || previous == Previous::Division;
    let precedes_quarter = rest.is_tight() && rest.has_any(any![QuarterLabel, HalfLabel]);
    let is_free = input.is_tight()
        || !time_follows && !range_follows && !rest.precedes_noun() && !input.is_listing();
    if number.digits == 2
        && moment.lacks(Level::Year)
        && (ends_date && is_free && !lead.at && (!lead.from || value > 31) || precedes_quarter)
    {
        return Ok((rest, Part::select(Selector::ShortYear(value))));
    }
    // Where an hour always has a marker, a number after a weekday is its day, and one after a day its month.
    let marks_hours = !input.customs().twelve_hour && !input.customs().whole_first;
    let is_unmarked = marks_hours
        && number.digits > 0
        && !lead.at
        && !lead.from
        && !time_follows
        && !range_follows
        && !rest.precedes_noun();
    match (previous, value) {
        (Previous::Weekday, 1..=31) if is_unmarked && moment.lacks(Level::Day) => {
            return Ok((rest, Part::select(Selector::Day(value))));
        }
        (Previous::Day, 1..=12) if is_unmarked && !has_month && moment.anchor.is_none() => {
            return Ok((rest, Part::select(Selector::Month(value))));
        }
        _ => {}
    }
    // "One Tuesday", "three night markets".
    let counts_days = number.digits == 0
        && input.scan.searching
        && rest.has_any(any![Weekday, DayPart])
        && !moment.has_date();
    // Where an hour always has a marker, "room 4 this evening" has none.
    let is_stray = input.scan.searching && input.at() == 0 && rest.has(Kind::Step) && marks_hours;
    ensure((!rest.precedes_noun() && !counts_days && !is_stray) || lead.article)?;
    let is_day =
        lead.article && !time_follows && moment.lacks(Level::Day) && (1..=31).contains(&value);
    Ok((rest, if is_day { Part::select(Selector::Day(value)) } else { Part::Loose(value) }))
}
