//! `period next`: the coming occurrences.

use std::io::{self, BufWriter, Write};

use period_parse::{CalendarEvent, Kind, Language, Parser, Period, Recurrence};
use time::{Duration, OffsetDateTime};

use super::events::{self, Input};
use super::{listing, parse, texts};
use crate::args::{Next, Parse};
use crate::failure::Failure;
use crate::output::calendar;
use crate::output::terminal::say;
use crate::setup::{Setup, first_language};

const COMMAND: &str = "next";
const DEFAULT_COUNT: usize = 10;
/// About how many steps to the next occurrence cost as much as one jump.
const SEEKING_A_RULE: usize = 4;
const SEEKING_A_FILE: usize = 64;

type Periods<'a> = Box<dyn Iterator<Item = Period> + 'a>;
type Events = Box<dyn Iterator<Item = CalendarEvent>>;

pub(crate) fn run(setup: &Setup, args: &Next) -> Result<(), Failure> {
    let parser = setup.parser()?;
    if let Some(phrase) = as_phrase(args, &parser) {
        return parse::run(setup, &phrase);
    }
    let format = listing::line_format(&args.shown)?;
    let text = match events::input(setup, &args.text, &parser)? {
        Input::Calendar(text) => return list_events(setup, args, &parser, &text),
        Input::Phrase(text) => text,
    };
    let (period, language) = texts::period(&parser, &text)?;
    let window = Window::new(args, &parser)?;
    let from = window.from;
    let occurrences: Periods = match period.recurrence() {
        Some(recurrence) => {
            let coming = |from| Box::new(from_instant(recurrence, from)) as Periods;
            let all = window.start(parser.now(), coming, || Box::new(recurrence.iter()));
            window.thinned(all, SEEKING_A_RULE, coming)
        }
        None => Box::new(
            period
                .occurrences()
                .filter(move |only| exclusive_end(only).is_none_or(|end| Some(end) > from)),
        ),
    };
    let occurrences = window.cut(occurrences, Period::start);
    if args.calendar {
        draw(setup, occurrences, language)
    } else {
        listing::write(occurrences, setup.options.json, format)
    }
}

fn list_events(setup: &Setup, args: &Next, parser: &Parser, text: &str) -> Result<(), Failure> {
    let (file, zone) = events::read(text, parser)?;
    let window = Window::new(args, parser)?;
    if file.iter().next().is_none() {
        say("note: the calendar has no events");
        return Ok(());
    }
    let coming = |from| Box::new(file.iter_from(from)) as Events;
    let all = window.start(parser.now(), coming, || Box::new(file.iter()));
    if !args.calendar {
        let listed = window.cut(all, |event| event.period().start());
        return events::write(listed, zone, setup.options.json, args.shown.format.as_ref());
    }
    let shown =
        |all: Events| Box::new(all.map(move |event| events::shown(&event, zone))) as Periods;
    let periods = window.thinned(shown(all), SEEKING_A_FILE, |from| shown(coming(from)));
    draw(setup, window.cut(periods, Period::start), first_language(parser))
}

fn draw(
    setup: &Setup,
    periods: impl Iterator<Item = Period>,
    language: &Language,
) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    calendar::draw(&mut out, periods, language, setup.week_start(language))?;
    Ok(out.flush()?)
}

/// Which occurrences are asked for.
struct Window {
    from: Option<OffsetDateTime>,
    until: Option<OffsetDateTime>,
    /// `None` is all that start before `until`.
    count: Option<usize>,
    is_drawn: bool,
}

impl Window {
    fn new(args: &Next, parser: &Parser) -> Result<Self, Failure> {
        let side = |option, text: &Option<String>, side| {
            text.as_deref().map(|text| bound(parser, option, text, side)).transpose()
        };
        let from = side("--from", &args.from, Period::start as fn(&Period) -> _)?;
        let until = side("--until", &args.until, exclusive_end)?;
        let count = args.occurrences.or(until.is_none().then_some(DEFAULT_COUNT));
        Ok(Self { from, until, count, is_drawn: args.calendar })
    }

    /// What is to come, or everything if all of it is over.
    fn start<I: Iterator>(
        &self,
        now: OffsetDateTime,
        coming: impl Fn(OffsetDateTime) -> I,
        all: impl FnOnce() -> I,
    ) -> I {
        if self.from.is_none() && coming(now).next().is_none() {
            say("note: every occurrence is in the past; they are listed from the first");
            return all();
        }
        coming(self.from.unwrap_or(now))
    }

    /// A grid shows only days, so the rest of a crowded day is passed over, unless occurrences are counted.
    fn thinned<'a>(
        &self,
        periods: Periods<'a>,
        patience: usize,
        coming: impl Fn(OffsetDateTime) -> Periods<'a> + 'a,
    ) -> Periods<'a> {
        match self.until.filter(|_| self.is_drawn && self.count.is_none()) {
            Some(until) => Box::new(calendar::thinned(periods, until, patience, coming)),
            None => periods,
        }
    }

    fn cut<T>(
        &self,
        all: impl Iterator<Item = T>,
        start: fn(&T) -> Option<OffsetDateTime>,
    ) -> impl Iterator<Item = T> {
        let until = self.until;
        all.take_while(move |next| until.is_none() || start(next) < until)
            .take(self.count.unwrap_or(usize::MAX))
    }
}

/// Without quotes, `period next friday` lands here, though its first word belongs to the phrase.
fn as_phrase(args: &Next, parser: &Parser) -> Option<Parse> {
    let words = args.text.joined()?;
    let phrase = format!("{COMMAND} {words}");
    let recurs = |text: &str| parser.parse(text).map(|period| period.recurrence().is_some());
    let lists =
        args.occurrences.is_some() || args.from.is_some() || args.until.is_some() || args.calendar;
    let is_phrase = !lists && recurs(&words) != Ok(true) && recurs(&phrase) == Ok(false);
    is_phrase.then(|| Parse { text: phrase.into(), shown: args.shown.clone(), ..Parse::default() })
}

/// The occurrence that is under way, and those to come.
fn from_instant(
    recurrence: &Recurrence,
    from: OffsetDateTime,
) -> impl Iterator<Item = Period> + use<> {
    (recurrence.length().and_then(|_| recurrence.before(from)))
        .filter(|last| last.end() > Some(from))
        .into_iter()
        .chain(recurrence.iter_from(from))
}

fn exclusive_end(period: &Period) -> Option<OffsetDateTime> {
    if period.kind() == Kind::Instant {
        period.start()?.checked_add(Duration::NANOSECOND)
    } else {
        period.end()
    }
}

fn bound(
    parser: &Parser,
    option: &str,
    text: &str,
    side: fn(&Period) -> Option<OffsetDateTime>,
) -> Result<OffsetDateTime, Failure> {
    let (period, _) = texts::period(parser, text)?;
    let bound = side(&period).filter(|_| period.kind() != Kind::Recurrence);
    bound.ok_or_else(|| {
        Failure::option(option, "this needs an instant or a period that is not open on that side")
    })
}
