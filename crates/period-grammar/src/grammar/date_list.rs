//! Listed dates that say their month or year only once: "3, 10 and 17 June", "March 3 or April 5, 2027".
//!
//! ```text
//! dates = date { "," date } ( and | or | "," ) date
//! date  = [month] day | moment
//! ```

use period_calendar::Unit;

use super::input::{Input, NO_MATCH, Res, ensure};
use super::list::JOINERS;
use super::moment::moment;
use super::number::{cardinal, ordinal};
use super::range::shared_year;
use crate::expr::{Anchor, EVIDENT, Level, Moment, Selector};
use crate::lexicon::{Kind, Sense, any};

pub(crate) struct ListedDate<'a> {
    pub(crate) start: Input<'a>,
    pub(crate) rest: Input<'a>,
    pub(crate) date: Moment,
    /// It took a month or a year from another.
    pub(crate) borrows: bool,
}

/// Whether a list may begin at `input`, where an expression by itself would end at `rest`.
#[inline]
pub(crate) fn may_list_dates(input: Input<'_>, rest: Option<Input<'_>>) -> bool {
    input.mentions(any![Month, MonthLabel])
        && rest.map_or(input.mentions(any![And, Or]), |rest| {
            rest.skip(any![Dot]).after(JOINERS).is_some_and(|next| !next.is_at_end())
        })
}

/// Dates in rising order, each with its month, of which at least one borrows.
pub(crate) fn listed_dates(input: Input<'_>) -> Option<Vec<ListedDate<'_>>> {
    let mut dates = read(input)?;
    share_month(&mut dates)?;
    share_year(&mut dates);
    dates.iter().any(|listed| listed.borrows).then_some(dates)
}

fn read(mut start: Input<'_>) -> Option<Vec<ListedDate<'_>>> {
    let (mut dates, mut whole) = (Vec::new(), 0);
    let (mut is_closed, mut are_marked) = (false, true);
    while let Ok((mut rest, mut date)) = item(start) {
        are_marked &= date.loose.is_none();
        if date.loose.is_some() && date.loose_as(Selector::Day, 31).is_none() {
            break;
        }
        let month =
            dates.iter().rev().find_map(|ListedDate { date, .. }| date.selector(Level::Month));
        if let (Some(month), true) = (month, date.lacks(Level::Month)) {
            let mut dated = date.clone();
            dated.set(month);
            if let Some(after) = shared_year(rest, &mut dated, &date) {
                dated.selectors.put(Level::Month, None);
                (rest, date) = (after, dated);
            }
        }
        let is_timed = date.has_time();
        dates.push(ListedDate { start, rest, date, borrows: false });
        // Commas alone also stand between a date and any other number.
        if is_closed || are_marked {
            whole = dates.len();
        }
        let Some(next) = rest.after(JOINERS).filter(|_| !is_timed) else { break };
        is_closed = rest.has_any(any![And, Or]) || next.has_any(any![And, Or]);
        start = next.skip(any![And, Or]);
    }
    dates.truncate(whole);
    (whole > 1).then_some(dates)
}

fn item(input: Input<'_>) -> Res<'_, Moment> {
    let (rest, date) = day_before_number(input).or_else(|_| moment(input))?;
    let is_day = matches!(date.selector(Level::Day), Some(Selector::Day(_)));
    let is_month = date.finest() == Some(Level::Month) && !date.lacks(Level::Month);
    let is_named =
        date.selector(Level::Month).is_none_or(|month| matches!(month, Selector::Month(_)));
    ensure((is_day || is_month || date.loose.is_some()) && is_named && date.step.is_none())?;
    // In "June 3 and 10 people" and "June 3 and 10 to 12" the number belongs to what follows.
    let is_claimed = rest.has_any(any![Dash, To, Until]);
    let is_count = !date.has_time()
        && !rest.follows(any![DayLabel])
        && (rest.precedes_noun() || rest.has(Kind::Unit));
    let is_hour = date.loose.is_some() && date.day_part.is_some() && date.clock.is_none();
    let is_free = !is_claimed && !is_count && !is_hour;
    ensure(!date.lacks(Level::Month) || is_free && date.anchor.is_none())?;
    Ok((rest, date))
}

/// A moment would take the second number of "June 3, 10 and 17" for an hour.
fn day_before_number(input: Input<'_>) -> Res<'_, Moment> {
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
    let next = rest.after(any![Comma]).ok_or(NO_MATCH)?;
    ensure(day.digits > 0 && !next.is_tight() && (1..=2).contains(&next.token().digits))?;
    let day = day.within(1, 31).ok_or(NO_MATCH)?;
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

fn share_month(dates: &mut [ListedDate<'_>]) -> Option<()> {
    let first_says = month(&dates.first()?.date).is_some();
    for (from, to) in lenders(dates.len(), first_says) {
        if month(&dates[to].date).is_none() {
            let (earlier, later) = (&dates[from.min(to)].date, &dates[from.max(to)].date);
            (day(earlier)? < day(later)?).then_some(())?;
            let month = month(&dates[from].date)?;
            dates[to].date.set(Selector::Month(month));
            dates[to].borrows = true;
        }
    }
    let last = dates.last()?;
    month(&last.date)?;
    dates.iter_mut().for_each(|listed| listed.date.evidence = EVIDENT);
    Some(())
}

fn share_year(dates: &mut [ListedDate<'_>]) {
    let has_year = |date: &Moment| !date.lacks(Level::Year) || !date.anchor.is_none();
    let first_says = dates.first().is_some_and(|first| has_year(&first.date));
    for (from, to) in lenders(dates.len(), first_says) {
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
        } else if first_says {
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
