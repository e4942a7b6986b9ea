//! Recurrences: clauses in any order, one of which says that something repeats.
//!
//! ```text
//! schedule  = clause { [ and ] clause }
//! clause    = step | days | months | times | bounds | length | count | exception
//! ```
//!
//! Days or times that come a second time begin another pattern: "Mondays at 9 and Fridays at 10".

mod bounds;
mod days;
mod draft;
mod exception;
mod step;
pub(super) mod times;

use nom::Parser;
use period_calendar::Unit;

use self::bounds::{add_bounds, bounds, length};
use self::clause::{longest, past_glue, pick};
use self::draft::{Draft, Pick};
use self::exception::{Exception, exception};
use super::Found;
use crate::expr::{Amount, Clock, Dates, Dial, Moment, Opening, Pattern, Range, Schedule};
use crate::grammar::atoms::names::business_day;
use crate::grammar::cues::weigh;
use crate::grammar::input::{EVIDENT, Input, NO_MATCH, Res, ensure};
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::{Kind, any};

mod clause;

const MAX_CLAUSES: usize = 200;

enum Clause {
    Pick(Pick),
    Bounds(Box<Range>),
    Length(Amount),
    Count(u32),
    Exception(Exception),
}

/// Whether the run has the words for a recurrence.
#[inline(always)]
pub(super) fn may_begin(input: Input<'_>) -> bool {
    input.mentions(any![Every, Times, Odd, Even])
        || input.mentions(any![Per])
            && input.mentions(any![Number, Count, Digits])
            && input.mentions(any![Unit, Weekday, Weekend])
        || input.mentions(any![From]) && input.mentions(any![In]) && input.mentions(any![Unit])
        || may_be_opening_hours(input)
}

/// The whole schedule, and in running text also its first pattern: "Mon-Fri 9-17, Sun closed".
#[inline(never)]
pub(super) fn schedules<'a>(input: Input<'a>, found: Found<'_, 'a, Box<Schedule>>) {
    let whole = clauses(input, usize::MAX).ok();
    let has_one_pattern = whole.as_ref().is_some_and(|(_, whole)| whole.patterns.len() == 1);
    let first = (input.scan.setting.is_prose && !has_one_pattern).then(|| clauses(input, 1).ok());
    whole.into_iter().chain(first.flatten()).for_each(|(rest, schedule)| found(rest, schedule));
}

fn clauses(input: Input<'_>, most_patterns: usize) -> Res<'_, Box<Schedule>> {
    let (mut schedule, mut draft) = (Box::<Schedule>::default(), Draft::default());
    let (mut rest, mut read) = (input, None);
    for count in 0..MAX_CLAUSES {
        let next = past_glue(rest, count > 0, |input| clause(input.with_weak(false), &draft));
        let Some((after, joiners, clause)) = next else { break };
        if matches!(&clause, Clause::Pick(pick) if input.scan.setting.is_prose && draft.has_other_hours_than(pick))
        {
            break;
        }
        let is_open = matches!(&clause, Clause::Pick(pick) if pick.is_bare_every());
        if !add(clause, joiners.has(Kind::And), &mut schedule, &mut draft)
            || draft.finished_patterns() >= most_patterns
        {
            break;
        }
        rest = after
            .with_evidence(rest.evidence() + if after.is_weak() { EVIDENT / 2 } else { EVIDENT });
        if !is_open || !rest.precedes_noun() {
            read = Some(rest);
        }
    }
    let reading = if draft.repeats { Reading::Recurrence } else { Reading::OpeningHours };
    schedule.patterns = draft.into_patterns();
    schedule.patterns.truncate(most_patterns);
    let patterns = || schedule.patterns.iter();
    ensure(
        reading == Reading::Recurrence || may_be_opening_hours(input) && patterns().all(has_hours),
    )?;
    ensure(patterns().next().is_some() && patterns().all(draft::is_whole))?;
    let lacks_end = patterns().any(|pattern| pattern.times.iter().all(|(_, end)| end.is_none()));
    let rest = read
        .and_then(|rest| weigh(input, rest, reading.shape().with_if(Form::Unjoined, lacks_end)));
    adopt_times(&mut schedule);
    Ok((rest.ok_or(NO_MATCH)?, schedule))
}

/// False if the clause does not fit those before it.
fn add(clause: Clause, is_joined: bool, schedule: &mut Schedule, draft: &mut Draft) -> bool {
    match clause {
        Clause::Pick(pick) => draft.add(pick, is_joined),
        // "Every week and this week" are two things.
        Clause::Bounds(bounds) if is_joined && bounds.start == bounds.end => false,
        Clause::Bounds(bounds) => add_bounds(schedule, *bounds),
        Clause::Length(length) => {
            (schedule.lengths.len() < 2).then(|| schedule.lengths.push(length)).is_some()
        }
        Clause::Count(count) => schedule.count.is_none() && schedule.count.replace(count).is_none(),
        Clause::Exception(exception) => {
            schedule.excepted.extend(exception.draft.into_patterns());
            schedule.excepted_dates.extend(exception.dates);
            true
        }
    }
}

fn has_hours(pattern: &Pattern) -> bool {
    (pattern.weekdays != 0 || pattern.working_days)
        && pattern.times.iter().any(|(start, end)| end.is_some() || start.clock.is_some())
}

/// "Mon-Fri 9-17" repeats without a word that says so.
#[inline(always)]
fn may_be_opening_hours(input: Input<'_>) -> bool {
    input.mentions(any![Dash, To, Until])
        && input.mentions(any![Weekday])
        && input.mentions(any![Digits, Number, Clock, DayPart])
        && days::begins_weekday_range(past_hours(input))
        || input.mentions(any![Slash])
            && input.mentions(any![Dash, To])
            && days::begins_weekday_list(input)
        || input.has(Kind::Workweek)
        || business_day(input).is_ok()
}

fn past_hours(input: Input<'_>) -> Input<'_> {
    let hours = input.has_any(any![Digits, From]).then(|| times::times(input).ok()).flatten();
    hours.map_or(input, |(rest, _)| rest.skip(any![Comma, On]))
}

fn clause<'a>(input: Input<'a>, draft: &Draft) -> Res<'a, Clause> {
    ensure(!input.is_at_end())?;
    if let Ok((rest, exception)) = exception(input, draft) {
        return Ok((rest, Clause::Exception(exception)));
    }
    longest(
        input,
        [
            (|input| pick(input, draft)).map(Clause::Pick).parse(input),
            (|input| bounds(input, draft))
                .map(|bounds| Clause::Bounds(Box::new(bounds)))
                .parse(input),
            step::count.map(Clause::Count).parse(input),
            length.map(Clause::Length).parse(input),
        ],
    )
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
        .filter_map(|date| if let Dates::One(moment) = date { Some(moment) } else { None });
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
