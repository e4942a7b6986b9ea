//! `period next`: the coming occurrences.

use std::io::{self, BufWriter, Write};

use period_parse::{Kind, Parser, Period, Recurrence};
use time::{Duration, OffsetDateTime};

use super::{listing, parse, texts};
use crate::args::{Next, Parse};
use crate::failure::Failure;
use crate::output::calendar;
use crate::output::terminal::say;
use crate::setup::Setup;

const COMMAND: &str = "next";
const DEFAULT_COUNT: usize = 10;

pub(crate) fn run(setup: &Setup, args: &Next) -> Result<(), Failure> {
    let parser = setup.parser()?;
    if let Some(phrase) = as_phrase(args, &parser) {
        return parse::run(setup, &phrase);
    }
    let format = listing::line_format(&args.shown)?;
    let text = texts::whole(setup, &args.text, &parser)?;
    let (period, language) = texts::period(&parser, &text)?;
    let from = args
        .from
        .as_deref()
        .map(|text| bound(&parser, "--from", text, Period::start))
        .transpose()?;
    let until = args
        .until
        .as_deref()
        .map(|text| bound(&parser, "--until", text, exclusive_end))
        .transpose()?;

    let occurrences: Box<dyn Iterator<Item = Period>> = match period.recurrence() {
        Some(recurrence)
            if from.is_none() && from_instant(recurrence, parser.now()).next().is_none() =>
        {
            say("note: every occurrence is in the past; they are listed from the first");
            Box::new(recurrence.iter())
        }
        Some(recurrence) => Box::new(from_instant(recurrence, from.unwrap_or(parser.now()))),
        None => Box::new(
            period
                .occurrences()
                .filter(move |only| exclusive_end(only).is_none_or(|end| Some(end) > from)),
        ),
    };
    let count =
        args.occurrences.unwrap_or(if until.is_some() { usize::MAX } else { DEFAULT_COUNT });
    let occurrences =
        occurrences.take_while(|next| until.is_none() || next.start() < until).take(count);
    if !args.calendar {
        return listing::write(occurrences, setup.options.json, format);
    }
    let mut out = BufWriter::new(io::stdout().lock());
    calendar::draw(&mut out, occurrences, language, setup.week_start(language))?;
    Ok(out.flush()?)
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
    recurrence
        .before(from)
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
