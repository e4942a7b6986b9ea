//! Listed dates that say their month or year only once: "3, 10 and 17 June", "March 3 or April 5, 2027".
//!
//! ```text
//! dates = entry { "," entry } ( and | or | "," ) entry
//! entry = date | [from] date to date
//! date  = [month] day | moment
//! ```

use period_calendar::Unit;

use super::range::shared_year;
use crate::expr::{Anchor, Expr, Level, Moment, Range, Selector};
use crate::grammar::chooser::{moment_such_that, moments};
use crate::grammar::combinators::best;
use crate::grammar::cues::Site;
use crate::grammar::input::{Input, NO_MATCH, Res};
use crate::grammar::kinds::LIST_JOINERS;
use crate::grammar::number::{cardinal, ordinal};
use crate::grammar::shape::Reading;
use crate::lexicon::{Kind, Kinds, Sense, any};

pub(super) struct ListedDate<'a> {
    start: Input<'a>,
    pub(super) rest: Input<'a>,
    pub(super) date: Moment,
    /// It took a month or a year from another.
    borrows: bool,
    /// It is the last day of a range that the date before it opens.
    closes: bool,
}

/// A date of a list, or a range of two.
pub(crate) struct Entry<'a> {
    pub(crate) start: Input<'a>,
    pub(crate) rest: Input<'a>,
    pub(crate) expr: Expr,
    pub(crate) borrows: bool,
}

const THROUGH: Kinds = any![To, Dash, Until];

/// Dates in rising order, each with its month, of which at least one borrows.
pub(super) fn listed_dates(input: Input<'_>) -> Option<Vec<ListedDate<'_>>> {
    let may_list = input.mentions(any![Month, MonthLabel]) && input.mentions(LIST_JOINERS);
    let mut dates = may_list.then(|| read(input))??;
    share_month(&mut dates)?;
    share_year(&mut dates);
    dates.iter().any(|listed| listed.borrows).then_some(dates)
}

/// The same list, with the ends of each range put together.
pub(crate) fn listed_entries(input: Input<'_>) -> Option<Vec<Entry<'_>>> {
    let mut entries = Vec::new();
    for ListedDate { start, rest, date, borrows, closes } in listed_dates(input)? {
        let entry = match entries.pop_if(|_| closes) {
            Some(Entry { start, expr: Expr::Moment(first), borrows: first_borrows, .. }) => {
                let range = Range { start: Some(first), end: Some(date), ..Range::default() };
                Entry { start, rest, expr: Expr::Range(range), borrows: borrows && first_borrows }
            }
            _ => Entry { start, rest, expr: Expr::Moment(date), borrows },
        };
        entries.push(entry);
    }
    Some(entries)
}

fn read(mut start: Input<'_>) -> Option<Vec<ListedDate<'_>>> {
    let (mut dates, mut whole, mut entries) = (Vec::<ListedDate<'_>>::new(), 0, 0);
    let (mut is_closed, mut are_marked, mut may_be_hours) = (false, true, false);
    loop {
        let range = first_of_range(start).and_then(|(last, first)| {
            let found = item(last).ok().filter(|(_, date)| !date.has_time())?;
            Some((Some(first), last, found))
        });
        let single = || Some((None, start, item(start).ok()?));
        let Some((first, last, (mut rest, mut date))) = range.or_else(single) else { break };
        let (is_bare, closes) = (date.loose.is_some(), first.is_some());
        are_marked &= !is_bare;
        if is_bare && date.loose_as(Selector::Day, 31).is_none() {
            break;
        }
        if let Some(first) = first {
            // "June 3, 10-12 and 14-16" tells hours.
            let follows_month = dates.iter().any(|listed| month(&listed.date).is_some());
            if is_bare && !is_closed && follows_month || day(&date).is_none() {
                break;
            }
            may_be_hours |= is_bare && month(&first).is_none();
            let (borrows, closes) = (false, false);
            dates.push(ListedDate { start, rest: last, date: first, borrows, closes });
        }
        rest = with_year(rest, &mut date, &dates).unwrap_or(rest);
        if let Some((after, _)) = rest.take(any![Until], Sense::AFTER).filter(|_| closes) {
            rest = after;
        }
        let is_timed = date.has_time();
        dates.push(ListedDate { start: last, rest, date, borrows: false, closes });
        entries += 1;
        // Two bare numbers are days only among other ranges of days.
        if may_be_hours && dates.len() < 2 * entries {
            break;
        }
        // Commas alone also stand between a date and any other number.
        if entries > 1 && (is_closed || are_marked) {
            whole = dates.len();
        }
        let Some(next) = rest.after(LIST_JOINERS).filter(|_| !is_timed) else { break };
        is_closed = rest.has_any(any![And, Or]) || next.has_any(any![And, Or]);
        start = next.skip(any![And, Or]);
    }
    dates.truncate(whole);
    (whole > 0).then_some(dates)
}

/// Past the year that follows a day whose month an earlier date has said.
fn with_year<'a>(
    input: Input<'a>,
    date: &mut Moment,
    earlier: &[ListedDate<'_>],
) -> Option<Input<'a>> {
    let month = earlier.iter().rev().find_map(|listed| listed.date.selector(Level::Month));
    let mut dated = date.clone();
    dated.set(month.filter(|_| date.lacks(Level::Month))?);
    let rest = shared_year(input, &mut dated, date)?;
    dated.selectors.put(Level::Month, None);
    *date = dated;
    Some(rest)
}

/// The first day of a range, and where its last begins.
fn first_of_range(input: Input<'_>) -> Option<(Input<'_>, Moment)> {
    let opener = input.take(any![From], Sense::BEFORE | Sense::OPENS);
    let input = opener.map_or(input, |(rest, _)| rest);
    let joined = |(rest, date): (_, Moment)| {
        let trailing = || Some(Input::take(rest, any![From], Sense::AFTER)?.0);
        Some((rest.after(THROUGH).or_else(trailing)?, date))
    };
    let (last, mut date) = plain_day(input)
        .ok()
        .and_then(joined)
        .or_else(|| joined(moment_such_that(input, |_, _| true).ok()?))?;
    if date.loose.is_some() {
        date.loose_as(Selector::Day, 31)?;
    }
    (day(&date).is_some() && !date.has_time() && date.step.is_none()).then_some((last, date))
}

fn item(input: Input<'_>) -> Res<'_, Moment> {
    let weighed = |(rest, date): (_, Moment)| {
        let site = Site::new(input, rest, Reading::ListedDate.shape()).between(Some(&date), None);
        site.weighed(0).map(|rest| (rest, date)).ok_or(NO_MATCH)
    };
    let dates = moments(input)
        .filter(|date| date.with(can_be_listed))
        .map(|date| (date.rest, date.moment()));
    day_before_number(input).map_or_else(|| best(dates.map(weighed)), weighed)
}

fn can_be_listed(date: &Moment) -> bool {
    let has_month = month(date).is_some();
    let is_month = has_month && date.finest() == Some(Level::Month);
    (day(date).is_some() || is_month || date.loose.is_some())
        && date.step.is_none()
        && (date.loose.is_none() || day(date).is_none())
        && (has_month || date.lacks(Level::Month) && date.anchor.is_none())
}

/// The day before the comma in "June 3, 10 and 17", where a moment would go on.
fn day_before_number(input: Input<'_>) -> Option<(Input<'_>, Moment)> {
    let is_short_number =
        |next: Input<'_>| !next.is_tight() && (1..=2).contains(&next.token().digits);
    plain_day(input).ok().filter(|(rest, _)| rest.after(any![Comma]).is_some_and(is_short_number))
}

/// A day in digits, with the month if that comes first.
fn plain_day(input: Input<'_>) -> Res<'_, Moment> {
    let input = input.skip(any![On, Article]);
    let label = input.take(any![DayLabel], Sense::BEFORE);
    let input = label.map_or(input, |(rest, _)| rest);
    let mut date = Moment::default();
    let number = match input.take(any![Month], Sense::EITHER_SIDE) {
        Some((rest, month)) => {
            date.set(Selector::Month(month.value as u8));
            rest
        }
        None => input,
    };
    let marked = ordinal(number);
    let is_marked = marked.is_ok();
    let (rest, day) = marked.or_else(|_| cardinal(number))?;
    let day = day.within(1, 31).filter(|_| day.digits > 0).ok_or(NO_MATCH)?;
    match is_marked || label.is_some() || input.has(Kind::Month) {
        true => date.set(Selector::Day(day)),
        false => date.loose = Some(day),
    }
    Ok((rest, date))
}

fn day(date: &Moment) -> Option<u8> {
    match date.selector(Level::Day)? {
        Selector::Day(day) => Some(day),
        _ => None,
    }
}

fn month(date: &Moment) -> Option<u8> {
    match date.selector(Level::Month)? {
        Selector::Month(month) => Some(month),
        _ => None,
    }
}

/// The places of each date and of its neighbour, from the end that says what the others lack.
fn lenders(count: usize, first_says: bool) -> impl Iterator<Item = (usize, usize)> {
    (1..count).map(move |at| if first_says { (at - 1, at) } else { (count - at, count - at - 1) })
}

/// The other end of a range is nearer than any neighbour.
fn other_end(dates: &[ListedDate<'_>], at: usize, says: fn(&Moment) -> bool) -> Option<usize> {
    let opens = dates.get(at + 1).is_some_and(|next| next.closes);
    let other = if dates[at].closes { at - 1 } else { opens.then_some(at + 1)? };
    says(&dates[other].date).then_some(other)
}

fn share_month(dates: &mut [ListedDate<'_>]) -> Option<()> {
    let first_says = month(&dates.first()?.date).is_some();
    for (from, to) in lenders(dates.len(), first_says) {
        if month(&dates[to].date).is_none() {
            let from = other_end(dates, to, |date| month(date).is_some()).unwrap_or(from);
            let (earlier, later) = (&dates[from.min(to)].date, &dates[from.max(to)].date);
            (day(earlier)? < day(later)?).then_some(())?;
            let month = month(&dates[from].date)?;
            dates[to].date.set(Selector::Month(month));
            dates[to].borrows = true;
        }
    }
    month(&dates.last()?.date).map(drop)
}

fn share_year(dates: &mut [ListedDate<'_>]) {
    let has_year = |date: &Moment| !date.lacks(Level::Year) || !date.anchor.is_none();
    let first_says = dates.first().is_some_and(|first| has_year(&first.date))
        || dates.get(1).is_some_and(|end| end.closes && has_year(&end.date));
    for (from, to) in lenders(dates.len(), first_says) {
        let from = other_end(dates, to, has_year).unwrap_or(from);
        let [earlier, later] =
            [from.min(to), from.max(to)].map(|at| (month(&dates[at].date), day(&dates[at].date)));
        let lender = &dates[from].date;
        let is_alike = earlier.1.is_some() == later.1.is_some();
        if has_year(&dates[to].date) || !has_year(lender) || !is_alike {
            continue;
        }
        // "30 December and 2 January 2027".
        let turn = if earlier < later {
            0
        } else if from < to {
            1
        } else {
            -1
        };
        let (anchor, year) = match (&lender.anchor, lender.selector(Level::Year)) {
            (Anchor::None, Some(Selector::Year(year))) => {
                (Anchor::None, Some(Selector::Year(year + turn)))
            }
            (Anchor::None, year @ Some(Selector::ShortYear(_))) if turn == 0 => {
                (Anchor::None, year)
            }
            (&Anchor::Relative(Unit::Year, step), None) => {
                (Anchor::Relative(Unit::Year, step + turn), None)
            }
            _ => continue,
        };
        let listed = &mut dates[to];
        listed.date.selectors.put(Level::Year, year);
        (listed.date.anchor, listed.borrows) = (anchor, true);
    }
}
