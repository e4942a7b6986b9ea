//! Recurrences: clauses in any order, one of which says that something repeats.
//!
//! ```text
//! schedule  = clause { [ and ] clause }
//! clause    = step | days | months | times | bounds | length | count | exception
//! exception = except pick { [ and ] pick } | pick { and pick } except
//! ```
//!
//! Days or times that come a second time begin another pattern: "Mondays at 9 and Fridays at 10".

mod days;
mod draft;
mod step;
mod times;

use nom::Parser;
use nom::branch::alt;
use period_calendar::Unit;

use self::draft::{Draft, Pick, Sort};
use super::amount::amount;
use super::input::{Input, NO_MATCH, Res, ensure, marked};
use super::moment::{GLUE, settled_moment};
use super::named::business_day;
use super::nth::{position, position_last};
use super::range::moment_or_range;
use crate::expr::{
    Amount, Anchor, Clock, Dial, EVIDENT, Expr, Level, Moment, Opening, Pattern, Portion, Range,
    Schedule,
};
use crate::lexicon::{Kind, Kinds, Sense, any};

const MAX_CLAUSES: usize = 200;
const BOUNDS: Kinds = any![From, Between, Starting, Since, After, Until, Before];
const JOINERS: Kinds = any![And, Comma, Slash];

enum Clause {
    Pick(Pick),
    Bounds(Box<Range>),
    Length(Amount),
    Count(u32),
    Exception(Exception),
}

#[derive(Default)]
struct Exception {
    draft: Draft,
    dates: Vec<Expr>,
}

pub(crate) fn schedule(input: Input<'_>) -> Res<'_, Box<Schedule>> {
    clauses(input, usize::MAX)
}

/// A schedule as far as its first pattern goes.
pub(crate) fn first_pattern(input: Input<'_>) -> Res<'_, Box<Schedule>> {
    clauses(input, 1)
}

fn clauses(input: Input<'_>, most_patterns: usize) -> Res<'_, Box<Schedule>> {
    let (mut schedule, mut draft) = (Box::<Schedule>::default(), Draft::default());
    let (mut rest, mut read) = (input, None);
    for count in 0..MAX_CLAUSES {
        let next = past_glue(rest, count > 0, |input| clause(input.with_weak(false), &draft));
        let Some((after, joiners, clause)) = next else { break };
        let is_open = matches!(&clause, Clause::Pick(pick) if pick.is_bare_every());
        let is_added = match clause {
            Clause::Pick(pick) => draft.add(pick, joiners.has(Kind::And)),
            // "Every week and this week" are two things.
            Clause::Bounds(bounds) if joiners.has(Kind::And) && bounds.start == bounds.end => false,
            Clause::Bounds(bounds) => add_bounds(&mut schedule, *bounds),
            Clause::Length(length) => {
                (schedule.lengths.len() < 2).then(|| schedule.lengths.push(length)).is_some()
            }

            Clause::Count(count) => {
                schedule.count.is_none() && schedule.count.replace(count).is_none()
            }
            Clause::Exception(exception) => {
                schedule.excepted.extend(exception.draft.into_patterns());
                schedule.excepted_dates.extend(exception.dates);
                true
            }
        };
        if !is_added || draft.finished_patterns() >= most_patterns {
            break;
        }
        schedule.evidence =
            schedule.evidence.saturating_add(if after.is_weak() { 1 } else { EVIDENT });
        rest = after;
        if !is_open || !after.precedes_noun() {
            read = Some(after);
        }
    }
    let repeats = draft.repeats;
    schedule.patterns = draft.into_patterns();
    schedule.patterns.truncate(most_patterns);
    let has_hours = |pattern: &Pattern| {
        (pattern.weekdays != 0 || pattern.working_days)
            && pattern.times.iter().any(|(start, end)| {
                end.is_some()
                    || start.clock.is_some()
                        && (input.mentions(any![At]) || input.customs().whole_first)
            })
    };
    ensure(repeats || may_be_opening_hours(input) && schedule.patterns.iter().all(has_hours))?;
    ensure(!schedule.patterns.is_empty() && schedule.patterns.iter().all(draft::is_whole))?;
    adopt_times(&mut schedule);
    Ok((read.ok_or(NO_MATCH)?, schedule))
}

/// "Mon-Fri 9-17" repeats without a word that says so.
#[inline(always)]
pub(crate) fn may_be_opening_hours(input: Input<'_>) -> bool {
    input.mentions(any![Dash, To, Until])
        && input.mentions(any![Weekday])
        && days::begins_weekday_range(past_hours(input))
        || business_day(input).is_ok()
}

fn past_hours(input: Input<'_>) -> Input<'_> {
    let hours = input.has_any(any![Digits, From]).then(|| times::times(input).ok()).flatten();
    hours.map_or(input, |(rest, _)| rest.skip(any![Comma, On]))
}

/// What `parser` reads at the first place where it can, past glue. Tells the kinds that were passed.
fn past_glue<'a, T>(
    mut input: Input<'a>,
    may_join: bool,
    parser: impl Fn(Input<'a>) -> Res<'a, T>,
) -> Option<(Input<'a>, Kinds, T)> {
    let mut passed = Kinds::NONE;
    for _ in 0..6 {
        if !input.has(Kind::Comma)
            && let Ok((rest, value)) = parser(input)
        {
            return Some((rest, passed, value));
        }
        passed = passed.union(input.kinds());
        input = input.after(if may_join { GLUE.union(JOINERS) } else { GLUE })?;
    }
    None
}

/// The result that reads most; the earliest of those.
fn longest<'a, T>(results: impl IntoIterator<Item = Res<'a, T>>) -> Res<'a, T> {
    let best = results
        .into_iter()
        .flatten()
        .reduce(|best, next| if next.0.place() > best.0.place() { next } else { best });
    best.ok_or(NO_MATCH)
}

fn clause<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Clause> {
    ensure(!input.is_at_end())?;
    if let Ok((rest, exception)) = alt((
        |input| exception_after_marker(input, draft),
        |input| exception_before_marker(input, draft),
    ))
    .parse(input)
    {
        return Ok((rest, Clause::Exception(exception)));
    }
    longest([
        (|input| pick(input, draft)).map(Clause::Pick).parse(input),
        (|input| bounds(input, draft)).map(|bounds| Clause::Bounds(Box::new(bounds))).parse(input),
        step::count.map(Clause::Count).parse(input),
        length.map(Clause::Length).parse(input),
    ])
}

fn pick<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Pick> {
    longest([step::step(input), times::times(input), days::days(input, draft)])
}

/// "For three weeks", "for the next month".
fn length(input: Input<'_>) -> Res<'_, Amount> {
    let coming = |input: Input<'_>| {
        input.take_if(|sense| sense.kind == Kind::Step && sense.value > 0).is_some()
    };
    let inner = |input| {
        let rest = Input::skip_to(input, any![Step], any![Article, Of, Filler])
            .filter(|&rest| coming(rest));
        step::amount_or_unit(
            rest.map_or_else(|| input.skip(any![Until]), |rest| rest.skip(any![Step])),
        )
    };
    let (rest, (_, length)) =
        alt((marked(any![For, Within], inner), marked(any![For], amount))).parse(input)?;
    Ok((rest, length))
}

/// A range of dates, or a period that does not repeat: "from May to July", "until Friday", "next week".
fn bounds<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Range> {
    if !input.has_any(BOUNDS) {
        // Without a marker, days are the pattern's own where it is waiting for some.
        let picked = days::days(input, draft).ok().map(|(_, pick)| pick.pattern);
        let is_pattern = picked.is_some_and(|days| {
            draft.awaits_days()
                || days.dates.is_empty() && days.months == 0 && days.positions.is_empty()
        });
        ensure(!is_pattern && !input.has_any(GLUE))?;
    }
    // In "of the month from May on" the unit is no length.
    let past_unit =
        input.skip_to(any![Unit], any![Of, Article]).and_then(|unit| unit.after(any![Unit]));
    ensure(!past_unit.is_some_and(|rest| rest.has_any(BOUNDS) && !rest.has(Kind::Step)))?;
    match moment_or_range(input.with_undated(false))? {
        (rest, Expr::Range(range)) => {
            // In "from the end of March, the second Monday" a position is counted from that end.
            let counts_back = range.end.is_none()
                && range.start.as_ref().is_some_and(|start| start.portion == Some(Portion::End))
                && (position(rest).is_ok() || position_last(rest).is_ok());
            // In "from Monday to Friday from 9 to 18" the nine is no day.
            let takes_hour = rest.has_any(any![To, Dash]) && days::begins_weekday_range(input);
            // "Of January at 9:00 from the 7th" is no range from January.
            let takes_time =
                range.start.as_ref().is_some_and(|start| start.finest() == Some(Level::Month))
                    && range.end.as_ref().is_some_and(|end| end.clock.is_some());
            ensure(!counts_back && !takes_hour && !takes_time)?;
            let sides = || range.start.iter().chain(&range.end);
            let is_weekday =
                |side: &Moment| side.repeats_at() == Some(Level::Day) && side.lacks(Level::Day);
            ensure(sides().all(Moment::has_date) || sides().count() == 1)?;
            ensure(sides().count() == 1 || !sides().all(is_weekday))?;
            Ok((rest, range))
        }
        (rest, Expr::Moment(moment)) => {
            ensure(
                happens_once(input, &moment)
                    && moment.clock.is_none()
                    && moment.evidence >= EVIDENT,
            )?;

            // One day cannot hold a longer step, so "every year today" starts then.
            let end = Some(moment.clone())
                .filter(|day| !(day.has_day() && draft.steps_by_weeks_or_more()));
            Ok((rest, Range { start: Some(moment), end, ..Range::default() }))
        }
        _ => Err(NO_MATCH),
    }
}

fn add_bounds(schedule: &mut Schedule, new: Range) -> bool {
    let bounds = &mut schedule.bounds;
    if bounds.start.is_some() && new.start.is_some() || bounds.end.is_some() && new.end.is_some() {
        return false;
    }
    if new.start.is_some() {
        let opening = if new.opening == Opening::Either { Opening::From } else { new.opening };
        (bounds.start, bounds.opening) = (new.start, opening);
    }
    if new.end.is_some() {
        (bounds.end, bounds.excludes_end) = (new.end, new.excludes_end);
    }
    schedule.lengths.extend(new.length);
    true
}

/// In a recurrence, "the last Friday" and "the 5th of the month" come round again.
fn happens_once(input: Input<'_>, moment: &Moment) -> bool {
    let is_in_any =
        matches!(moment.anchor, Anchor::Relative(_, 0)) && !input.has_any(any![Step, DayOffset]);
    moment.repeats_at().is_none() && !is_in_any && !input.has(Kind::Final)
}

/// A moment or range that is there only once.
fn dated(input: Input<'_>) -> Res<'_, Expr> {
    ensure(!input.has_any(GLUE) || input.has_any(any![From, Between]))?;
    let is_single = |(_, moment): &(Input<'_>, Moment)| happens_once(input, moment);
    let single = settled_moment(input)
        .ok()
        .filter(is_single)
        .map(|(rest, moment)| (rest, Expr::Moment(moment)));
    let range = bounds(input, &Draft::default()).ok().filter(|(_, range)| {
        range.start.is_some() && range.end.is_some() && range.start != range.end
    });
    range.map(|(rest, range)| (rest, Expr::Range(range))).or(single).ok_or(NO_MATCH)
}

enum Excepted {
    Pick(Pick),
    Date(Box<Expr>),
}

impl Exception {
    fn item<'a>(&self, input: Input<'a>) -> Res<'a, Excepted> {
        let date = dated.map(|date| Excepted::Date(Box::new(date))).parse(input);
        longest([(|input| pick(input, &self.draft)).map(Excepted::Pick).parse(input), date])
    }

    fn add(&mut self, item: Excepted, is_joined: bool) -> bool {
        match item {
            Excepted::Date(date) => self.dates.push(*date),
            Excepted::Pick(pick) => {
                // "Except Sundays and July" leaves out both, but "except Sundays in July" only those.
                if is_joined && self.draft.last_sort() != pick.sort() {
                    self.draft.begin_pattern();
                }
                return self.draft.add(pick, is_joined);
            }
        }
        true
    }
}

fn exception_after_marker<'a>(input: Input<'a>, main: &Draft) -> Res<'a, Exception> {
    let (start, _) = input.take(any![Except], Sense::BEFORE | Sense::OPENS).ok_or(NO_MATCH)?;
    let (mut exception, mut rest) = (Exception::default(), start.skip(any![For]));
    for count in 0..MAX_CLAUSES {
        let next = rest.skip(any![Comma]);
        if count > 0 && next.has_any(BOUNDS) && bounds(next, main).is_ok() {
            break;
        }
        let Some((after, passed, item)) = past_glue(rest, count > 0, |input| exception.item(input))
        else {
            ensure(count > 0)?;
            break;
        };
        let says_step = matches!(&item, Excepted::Pick(pick) if pick.pattern.step.is_some() || pick.is_bare_every() && !after.is_inside_word());
        if count > 0 && says_step && !main.repeats || !exception.add(item, passed.meets(JOINERS)) {
            break;
        }
        rest = after;
    }
    Ok((rest.take(any![Except], Sense::CLOSES).map_or(rest, |(rest, _)| rest), exception))
}

/// Only things of one sort, as nothing marks where the list begins.
fn exception_before_marker<'a>(input: Input<'a>, main: &Draft) -> Res<'a, Exception> {
    ensure(input.mentions(any![Except]))?;
    let (mut exception, mut rest, mut first_sort) = (Exception::default(), input, None);
    for count in 0..MAX_CLAUSES {
        let (after, passed, item) =
            past_glue(rest, count > 0, |input| exception.item(input)).ok_or(NO_MATCH)?;
        let sort = match &item {
            Excepted::Pick(pick) if pick.is_bare_every() && after.is_inside_word() => None,
            // A second step can only be the exception's own.
            Excepted::Pick(pick)
                if count == 0 && main.has_step() && pick.sort() == Some(Sort::Step) =>
            {
                None
            }
            Excepted::Pick(pick) => Some((
                pick.sort().filter(|&sort| sort != Sort::Step).ok_or(NO_MATCH)?,
                pick.pattern.weekdays != 0,
            )),
            Excepted::Date(_) => Some((Sort::Days, false)),
        };
        ensure(sort.is_none() || *first_sort.get_or_insert(sort) == sort)?;
        ensure(exception.add(item, passed.meets(JOINERS)))?;
        rest = after;
        let marker = rest
            .skip_to(any![Except], GLUE.union(any![Unit]))
            .and_then(|rest| rest.take(any![Except], Sense::AFTER));
        // A word that may stand on either side goes with what follows it, if anything does.
        if let Some((rest, _)) =
            marker.filter(|(after, marker)| !marker.is(Sense::BEFORE) || after.is_at_end())
        {
            return Ok((rest, exception));
        }
    }
    Err(NO_MATCH)
}

/// In "daily except Sunday at 7" and "daily until Friday at 7" the time is the schedule's own.
fn adopt_times(schedule: &mut Schedule) {
    let [pattern] = &mut schedule.patterns[..] else { return };
    if pattern.times.iter().any(|(time, _)| time.clock.is_some()) || pattern.is_finer_than_days() {
        return;
    }
    // "Every day after 6pm" and "every day until noon" are hours of each day.
    let bounds = &mut schedule.bounds;
    let midnight = |hour| Moment {
        clock: Some(Clock { hour, dial: Dial::Fixed, ..Clock::default() }),
        ..Moment::default()
    };
    let is_time = |side: &mut Moment| side.clock.is_some() && !side.has_date();
    match (bounds.start.take_if(is_time), bounds.end.take_if(is_time)) {
        (None, None) => {}
        (Some(start), None) => {
            pattern.times.push((start, (bounds.opening == Opening::After).then(|| midnight(24))))
        }
        (start, end) => pattern.times.push((start.unwrap_or_else(|| midnight(0)), end)),
    }
    if let Some(last) = schedule.excepted.last_mut() {
        pattern.times.append(&mut last.times);
        schedule.excepted.retain(|excepted| {
            excepted.names_days()
                || excepted.months != 0
                || excepted.step.is_some_and(|step| step.unit >= Unit::Day)
        });
    }
    let excepted = schedule
        .excepted_dates
        .iter_mut()
        .filter_map(|date| if let Expr::Moment(moment) = date { Some(moment) } else { None });
    let timed = schedule
        .bounds
        .start
        .iter_mut()
        .chain(&mut schedule.bounds.end)
        .chain(excepted)
        .find(|side| side.clock.is_some() && side.has_date());
    if let Some(side) = timed.filter(|_| pattern.times.iter().all(|(time, _)| time.clock.is_none()))
    {
        pattern.times.push((
            Moment {
                clock: side.clock,
                day_part: side.day_part,
                zone: side.zone,
                ..Moment::default()
            },
            None,
        ));
        *side = side.date_only();
    }
}
