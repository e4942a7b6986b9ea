//! A moment: parts in any order, each of which must fit those before it.
//!
//! ```text
//! moment = { glue } part { { glue } part }
//! part   = numeric-date | offset | direction | window | clock | minutes | nth | labelled | named | portion | zone | bare
//! glue   = at | on | of | article | filler | "," | a dash or slash inside a date
//! ```

use nom::Parser;
use period_calendar::Unit;

use super::amount::{QUANTITY, amount};
use super::clock::{CLOCK, Cues, clock, late_minutes};
use super::evidence::evidence;
use super::field::{LABELS, bare, labelled};
use super::input::{Input, NO_MATCH, Res, ensure};
use super::named::{NAMED, direction, named, window};
use super::nth::{POSITION, nth, portion};
use super::number::{CARDINAL, ORDINAL, cardinal};
use super::numeric_date::numeric_date;
use super::offset::offset;
use super::zone::{ZONE, zone};
use crate::expr::{Amount, Derivation, Level, Moment, Part, Selector};
use crate::lexicon::{Kind, Kinds, Sense, any};

/// Words that join parts and mean nothing by themselves.
pub(crate) const GLUE: Kinds = any![At, On, Of, Article, Filler, Comma];
const OFFSET: Kinds = QUANTITY.union(POSITION).union(any![
    Before,
    After,
    CountedFrom,
    Ago,
    In,
    Earlier,
    Later,
    Plus,
    Minus,
    Weekday,
    Weekend,
    Business,
    Unit,
    Closest
]);
/// What any part begins with.
pub(crate) const PART: Kinds = OFFSET
    .union(CLOCK)
    .union(NAMED)
    .union(LABELS)
    .union(ZONE)
    .union(any![Portion, Era, Apostrophe]);
const MAX_GLUE: usize = 6;
const MAX_PARTS: usize = 40;

/// The glue between the last part and this one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lead {
    pub(crate) at: bool,
    pub(crate) on: bool,
    /// Its word for "on" also means "in", which nobody says of a day.
    pub(crate) inside: bool,
    pub(crate) of: bool,
    pub(crate) article: bool,
    /// One of its words can also open a range.
    pub(crate) from: bool,
    pub(crate) comma: bool,
    pub(crate) designator: bool,
}

/// The part just read, as far as the next one cares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Previous {
    Year,
    Division,
    Month,
    Week,
    Day,
    Weekday,
    Clock { designated: bool },
    Other,
}

/// A moment in which no number is left loose.
pub(crate) fn settled_moment(input: Input<'_>) -> Res<'_, Moment> {
    let (rest, mut moment) = moment(input)?;
    moment.settle().ok_or(NO_MATCH)?;
    Ok((rest, moment))
}

/// The longest run of parts that names one period. A bare number may be left loose, for a range to settle.
#[inline(always)]
pub(crate) fn moment(input: Input<'_>) -> Res<'_, Moment> {
    let mut moment = Moment::default();
    let (rest, ()) = read_into(input, &mut moment)?;
    Ok((rest, moment))
}

/// Fills an empty moment in place, as it is large to move.
fn read_into<'a>(input: Input<'a>, moment: &mut Moment) -> Res<'a, ()> {
    ensure(input.has_any(PART.union(GLUE)))?;
    input.nested(|input| {
        let (mut rest, read, complete) = read_parts(input, MAX_PARTS, moment);
        ensure(complete > 0)?;
        if complete < read {
            // Reading the shorter run again is cheaper than copying the moment after every part.
            *moment = Moment::default();
            (rest, ..) = read_parts(input, complete, moment);
        }
        if moment.needs_normalizing() {
            moment.normalize();
            ensure(moment.is_complete())?;
        }
        Ok((rest, ()))
    })
}

/// Reads at most `most` parts. Gives how many it read, and after how many the moment was last complete.
fn read_parts<'a>(input: Input<'a>, most: usize, moment: &mut Moment) -> (Input<'a>, usize, usize) {
    let mut reader = Reader { previous: Previous::Other, count: 0, opened: input.is_listing() };
    let (mut rest, mut complete) = (input, 0);
    while reader.count < most && !rest.is_at_end() {
        let Some(after) = reader.read_part(rest, moment) else { break };
        rest = after;
        // A unit alone is a date only after a word such as "the".
        let is_bare_unit = moment.evidence == 0 && moment.selectors.has_whole();
        if moment.is_complete() && !is_bare_unit {
            complete = reader.count;
        }
    }
    (rest, reader.count, complete)
}

struct Reader {
    previous: Previous,
    count: usize,
    /// A word that opens a range has been passed.
    opened: bool,
}

impl Reader {
    /// Adds the next part to the moment, passing over glue until there is one that fits.
    fn read_part<'a>(&mut self, mut input: Input<'a>, moment: &mut Moment) -> Option<Input<'a>> {
        let mut lead = Lead::default();
        for _ in 0..MAX_GLUE {
            if input.has_any(PART)
                && let Ok((rest, part)) = self.part(input.with_weak(false), moment, lead)
                && (!input.is_undated()
                    || part.is_time_of_day()
                        && !(moment.clock.is_some() && matches!(part, Part::Loose(_))))
            {
                let part = self.in_place(part, input, lead);
                let evidence = evidence(&part, input, rest, lead, moment);
                self.previous = previous(&part, lead);
                self.count += 1;
                self.opened |= lead.from && (self.count == 1 || part.is_time_of_day());
                moment.add(part);
                moment.evidence = moment.evidence.saturating_add(evidence);
                return Some(rest);
            }
            input = self.glue(input, moment, &mut lead)?;
        }
        None
    }

    /// "Tuesday week" is a week after Tuesday.
    #[inline(always)]
    fn in_place(&self, part: Part, input: Input<'_>, lead: Lead) -> Part {
        let follows_weekday = self.previous == Previous::Weekday
            && self.count == 1
            && !(lead.of || lead.on || lead.article || lead.comma);
        match part {
            Part::Selector(Selector::Whole(Unit::Week), None)
                if follows_weekday && !input.scan.searching =>
            {
                Amount::of(1, Unit::Week).map_or(part, |week| Part::Derive(Derivation::Shift(week)))
            }
            _ => part,
        }
    }

    /// The first construction that reads a part for which the moment has room.
    #[inline(always)]
    fn part<'a>(&self, input: Input<'a>, moment: &Moment, lead: Lead) -> Res<'a, Part> {
        let (previous, kinds) = (self.previous, input.kinds());
        let last_clock = || moment.clock.filter(|_| matches!(previous, Previous::Clock { .. }));
        let zone = |clock, is_designated| {
            (move |input| zone(input, clock, is_designated)).map(Part::Zone).parse(input)
        };
        // This is `alt`, except that it builds only the parsers which can begin with this word.
        macro_rules! first_fitting {
            ($($begins:expr => $read:expr,)*) => {$(
                if kinds.meets($begins) && let Ok((rest, part)) = $read && moment.accepts(&part) {
                    return Ok((rest, part));
                }
            )*};
        }
        first_fitting! {
                    any![Digits] => {
                        let is_time = lead.at && !lead.on || input.is_undated() && !input.mentions(any![Dot]);
                        numeric_date(input, moment, is_time)
                    },
                    any![Plus, Minus] => zone(last_clock(), previous == Previous::Clock { designated: true }),
                    OFFSET => ensure(!is_marked_hour(input, lead)).and_then(|()| offset(input, moment)),
                    any![Step] => direction(input),
                    QUANTITY.union(any![Step]) => window(input, moment),
                    CLOCK => time(input, moment, lead),
        any![MinutesPast, MinutesTo] => late_minutes(input).map(|(rest, seconds)| (rest, Part::Minutes(seconds))),
                    POSITION.union(any![Unit, Weekday, CommonEra, BeforeCommonEra]) => {
                        nth(input, previous == Previous::Month && moment.lacks(Level::Day) && !lead.of)
                    },
                    ORDINAL.union(LABELS).union(any![Era, Apostrophe]) => labelled(input, moment),
                    NAMED => named(input, moment, lead.article || lead.on || moment.has_day()),
                    POSITION.union(any![Portion]) => portion(input),
                    ZONE => zone(last_clock(), false),
                    ORDINAL.union(any![Apostrophe]) => bare(input, moment, lead, previous),
                }
        // A zone with a name of its own may come first.
        let (rest, zone) =
            ensure(self.count == 0 && kinds.has(Kind::Zone)).and_then(|()| zone(None, false))?;
        ensure(!rest.is_weak()).map(|()| (rest, zone))
    }

    fn glue<'a>(&self, input: Input<'a>, moment: &Moment, lead: &mut Lead) -> Option<Input<'a>> {
        if let Some(rest) = self.inner_sign(input, moment) {
            lead.designator = input.has(Kind::TimeDesignator);
            return Some(rest);
        }
        // In "de 5 à 7" the second word joins a range, though it also marks a time.
        let awaits_end = moment.loose.is_some() && (self.opened || moment.weekday.is_none())
            || self.opened && moment.clock.is_some();
        let is_stray_number = input.scan.searching
            && self.count == 1
            && moment.loose.is_some()
            && !input.skip(any![Comma]).has(Kind::DayOffset);
        let ends_at_comma = self.count == 0 || input.is_undated() || is_stray_number;
        if awaits_end && input.has_any(any![To, And]) || ends_at_comma && input.has(Kind::Comma) {
            return None;
        }
        let rest = input.after(GLUE)?;
        // In "June 3rd-5th, July 10th" the month has a day of its own.
        let ends_day = input.scan.searching && input.has(Kind::Comma) && !moment.lacks(Level::Day);
        if ends_day && begins_month_and_day(rest) {
            return None;
        }
        let is_next_number =
            |loose| cardinal(rest).is_ok_and(|(_, next)| next.value == u64::from(loose) + 1);
        if input.has(Kind::On) && self.opened && moment.loose.is_some_and(is_next_number) {
            return None;
        }
        // "From Monday for a week".
        if input.has(Kind::For) && moment.has_day() && rest.has(Kind::Unit) && rest.has(Kind::Count)
        {
            return None;
        }
        if input.has_any(any![To, From]) && self.count > 0 && self.joins_range(input, rest, moment)
        {
            return None;
        }
        let leads = |kind| input.take(Kinds::only(kind), Sense::BEFORE).is_some();
        let has_context = || {
            !input.scan.searching
                || moment.has_date()
                || moment.has_time()
                || !cardinal(rest).is_ok_and(|(label, _)| {
                    let measures_noun = label
                        .after(any![Unit])
                        .and_then(|of| of.after(any![Of]))
                        .is_some_and(Input::precedes_noun);
                    measures_noun || !label.has_any(CLOCK.union(any![DayPart, DayOffset, Weekday]))
                })
        };
        *lead = Lead {
            at: lead.at
                || input
                    .take(any![At], Sense::BEFORE)
                    .is_some_and(|(_, at)| !at.is(Sense::WEAK) || has_context()),
            on: lead.on || leads(Kind::On),
            inside: lead.inside || leads(Kind::On) && input.has(Kind::In),
            of: lead.of || input.has(Kind::Of),
            article: lead.article || input.has(Kind::Article),
            from: lead.from || leads(Kind::From),
            comma: lead.comma || input.has(Kind::Comma),
            designator: false,
        };
        Some(rest)
    }

    /// Whether a word that could be glue is the marker of a range here.
    fn joins_range(&self, word: Input<'_>, rest: Input<'_>, moment: &Moment) -> bool {
        if word.take(any![From], Sense::AFTER).is_some_and(|(_, marker)| !marker.is(Sense::BEFORE))
        {
            return !amount(rest)
                .is_ok_and(|(marker, _)| marker.has_any(any![Earlier, Later, Ago, In]));
        }
        let rest = rest.skip(any![Article, Filler, At, On]);
        let cues = Cues {
            marked: word.has(Kind::At) || !word.has(Kind::Article) && !self.opened,
            dated: true,
            designated: false,
        };
        if word.take(any![To], Sense::BEFORE).is_none() {
            return false;
        }
        // It is glue only before a time that the moment still lacks.
        match clock(rest, cues) {
            Ok(_) => moment.clock.is_some() && !rest.has(Kind::DayPart),
            Err(_) => {
                (moment.has_day() || self.opened && moment.has_date())
                    && !rest.has_any(any![DayPart, Portion])
            }
        }
    }

    /// Past a dash, slash, dot, colon or `T` that lies inside one moment rather than between two.
    fn inner_sign<'a>(&self, input: Input<'a>, moment: &Moment) -> Option<Input<'a>> {
        let rest = input
            .after(any![Dash, Slash, Dot, Colon, TimeDesignator])
            .filter(|_| self.count > 0)?;
        let is_tight = input.is_tight() && rest.is_tight();
        let awaits_time = moment.has_day() && !moment.has_time() && moment.loose.is_none();
        if input.has(Kind::TimeDesignator) {
            return (awaits_time && rest.has(Kind::Digits)).then_some(rest);
        }
        let joins_fields = match self.previous {
            Previous::Week => is_tight && input.has(Kind::Slash) && rest.has(Kind::Digits),
            Previous::Month | Previous::Division => {
                rest.has(Kind::Digits)
                    && !cardinal(rest).is_ok_and(|(label, _)| label.has(Kind::MonthLabel))
                    && (is_tight || input.has(Kind::Dot) && !input.scan.searching)
            }
            Previous::Day => {
                is_tight
                    && (rest.has(Kind::Month)
                        || !moment.lacks(Level::Month)
                            && moment.lacks(Level::Year)
                            && is_year(rest, input))
            }
            Previous::Year if input.has(Kind::Dot) && !is_tight => {
                rest.has(Kind::Month) && !(input.scan.searching && rest.token().capital)
            }
            Previous::Year => {
                is_tight
                    && (rest.has_any(any![Month, QuarterLabel, HalfLabel])
                        || input.has(Kind::Slash) && moment.lacks(Level::Month))
            }
            Previous::Weekday => {
                rest.has(Kind::Month) && !rest.has(Kind::Weekday)
                    || input.has(Kind::Dot)
                        && input.is_tight()
                        && rest.has_any(CARDINAL)
                        && !input.scan.searching
            }
            _ => {
                is_tight
                    && moment.portion.is_some()
                    && moment.finest().is_none()
                    && !moment.has_time()
            }
        };
        // Where a dot marks ordinals, it may close the year too.
        let closes_year = input.has(Kind::OrdinalMark)
            && !moment.lacks(Level::Year)
            && awaits_time
            && rest.has(Kind::At)
            && !rest.token().capital;
        let is_week_then_day = moment.finest() == Some(Level::Week)
            && input.has(Kind::Dash)
            && rest.has(Kind::Weekday);
        // "23 August 2024 - Friday".
        let is_date_then_weekday = input.has(Kind::Dash)
            && moment.has_day()
            && !moment.lacks(Level::Year)
            && moment.weekday.is_none()
            && !moment.has_time()
            && rest.after(any![Weekday]).is_some_and(|after| {
                !after.skip(GLUE).has_any(any![Digits, Number, Ordinal, Month])
            });
        let leads_to_time = || {
            let is_sentence_end = input.has(Kind::Dot) && input.scan.searching;
            awaits_time
                && !is_sentence_end
                && clock(rest.skip(any![DayPart]), Cues::default())
                    .is_ok_and(|(after, _)| !after.is_weak() && !has_own_date(after))
        };
        (joins_fields || closes_year || is_week_then_day || is_date_then_weekday || leads_to_time())
            .then_some(rest)
    }
}

/// Whether the digits after the sign in "Sep-23-2020" or "Sep/23/20" are the year, not the end of a range.
fn is_year(digits: Input<'_>, sign: Input<'_>) -> bool {
    let repeats_sign =
        sign.previous_token(2).is_some_and(|before| before.kinds == sign.token().kinds);
    digits.has(Kind::Digits) && (digits.token().digits == 4 || repeats_sign)
}

fn begins_month_and_day(input: Input<'_>) -> bool {
    let numbered = || cardinal(input).ok()?.0.after(any![MonthLabel]);
    let day = input.after(any![Month]).or_else(numbered).and_then(|day| cardinal(day).ok());
    day.is_some_and(|(rest, day)| {
        day.within(1, 31).is_some() && !rest.has_any(any![Colon, Meridiem, OClock])
    })
}

/// In "Monday - 5pm Friday" the time belongs to the end of a range.
fn has_own_date(input: Input<'_>) -> bool {
    input.skip_to(any![Weekday, DayOffset, Month], GLUE).is_some()
}

#[inline(always)]
fn time<'a>(input: Input<'a>, moment: &Moment, lead: Lead) -> Res<'a, Part> {
    ensure(moment.clock.is_none())?;
    let dated = moment.has_day() || moment.day_part.is_some();
    let cues = Cues { marked: lead.at, dated, designated: lead.designator };
    clock(input, cues).map(|(rest, clock)| (rest, Part::Clock(clock)))
}

/// "At 7 hours back" is a time.
#[inline(always)]
fn is_marked_hour(input: Input<'_>, lead: Lead) -> bool {
    lead.at
        && !lead.on
        && !input.follows(any![Filler])
        && cardinal(input).is_ok_and(|(label, _)| label.has(Kind::OClock))
}

fn previous(part: &Part, lead: Lead) -> Previous {
    match part {
        Part::Selector(Selector::Month(_), _) => Previous::Month,
        Part::Selector(Selector::WeekNumber(_), _) => Previous::Week,
        Part::Selector(Selector::Day(_), _) => Previous::Day,
        Part::Selector(Selector::Year(_) | Selector::ShortYear(_), _) => Previous::Year,
        Part::Selector(selector, _) if selector.level() == Level::Division => Previous::Division,
        Part::Weekday { .. } => Previous::Weekday,
        Part::Clock(_) => Previous::Clock { designated: lead.designator },
        _ => Previous::Other,
    }
}
