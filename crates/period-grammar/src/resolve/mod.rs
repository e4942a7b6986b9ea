//! An `Expr` and a reference time to a value. Nothing here sees a word.
//!
//! Where the text leaves something open, the resolver takes the likelier side and notes the reason. Resolving again
//! with that one choice turned round gives the alternative.

mod days;
mod fault;
mod instance;
mod moment;
mod range;
mod repeats;
mod said;
mod schedule;
mod select;
mod shift;
mod stretch;
mod time_of_day;

use std::cell::Cell;
use std::sync::Arc;

use period_calendar::internal::{Stamp, abbreviation, offset_at, push_alternative, set_said};
use period_calendar::{BusinessTime, Error, Grain, Period, Reason, Span, Unit, Zone};
use time::{OffsetDateTime, UtcOffset, Weekday};

use self::fault::{Fault, Resolved};
use self::instance::Goal;
use self::stretch::{DAY, Point};
use crate::expr::{Amount, Expr, Range, ZoneSaid};
use crate::grammar::Weights;
use crate::lexicon::Lexicon;
use crate::settings::Settings;

/// What an expression means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// An instant, a period or a recurrence.
    Period(Period),
    /// A length, with the finest unit that was said.
    Duration(Span, Grain),
}

/// Gives a caller's phrase its value from the reference time.
pub type PhraseFn = Arc<dyn Fn(OffsetDateTime) -> Option<Period> + Send + Sync>;

/// What a caller's own phrase stands for.
pub(crate) enum Phrase {
    Function(PhraseFn),
    Defined(Box<Expr>),
}

/// What a value depends on besides its expression.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub(crate) lexicon: &'a Lexicon,
    pub(crate) weights: &'a Weights,
    pub(crate) phrases: &'a [Phrase],
    pub(crate) settings: &'a Settings,
    pub(crate) now: OffsetDateTime,
}

/// What a weekday that contradicts its date leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mismatch {
    Error,
    Alternative,
}

/// The value of a moment, a range or a recurrence, with its alternatives.
#[inline]
pub(crate) fn period(frame: Frame<'_>, expr: &Expr, mismatch: Mismatch) -> Result<Period, Error> {
    let open = Cell::new(0);
    let resolver = Resolver::new(frame, mismatch, &open);
    let mut value = resolver.value(expr);
    if let Ok(period) = &mut value {
        set_said(period, said::fields(expr));
        if open.get() != 0 {
            add_alternatives(period, resolver, expr);
        }
    }
    value
}

#[inline(never)]
fn add_alternatives(period: &mut Period, resolver: Resolver<'_>, expr: &Expr) {
    let reasons = resolver.open.get();
    for &reason in Reason::ALL.iter().filter(|&&reason| reasons & 1 << reason as u16 != 0) {
        if let Ok(mut other) = (Resolver { turned: Some(reason), ..resolver }).value(expr)
            && other != *period
            && period.alternatives().iter().all(|known| *known.value() != other)
        {
            set_said(&mut other, period.said());
            push_alternative(period, other, reason);
        }
    }
}

/// An amount as a span. Working days count as their working hours.
#[inline]
pub(crate) fn length(frame: Frame<'_>, amount: Amount) -> Result<(Span, Grain), Error> {
    let mut span = amount.span;
    if amount.business {
        let business = business(frame.lexicon, frame.settings);
        let worked = i128::from(shift::working_days(amount, business))
            * business.day_length().whole_nanoseconds();
        span = Span::of_ratio(worked + span.nanoseconds(), 1, Unit::Nanosecond)?;
    }
    Ok((if frame.settings.mean_lengths { span.to_mean()? } else { span }, amount.unit.grain()))
}

fn business<'a>(lexicon: &'a Lexicon, settings: &'a Settings) -> &'a BusinessTime {
    settings.business.as_deref().unwrap_or(&lexicon.almanac.business)
}

#[derive(Clone, Copy)]
struct Resolver<'a> {
    lexicon: &'a Lexicon,
    weights: &'a Weights,
    phrases: &'a [Phrase],
    settings: &'a Settings,
    /// The zone whose wall time is being counted in: the text's, or else the caller's.
    zone: Zone,
    now: Point,
    today: i64,
    lenient: bool,
    /// The choice to take the other side of.
    turned: Option<Reason>,
    /// A bit for each choice that was met.
    open: &'a Cell<u16>,
}

impl<'a> Resolver<'a> {
    #[inline]
    fn new(frame: Frame<'a>, mismatch: Mismatch, open: &'a Cell<u16>) -> Self {
        let Frame { lexicon, weights, phrases, settings, now } = frame;
        let now = Point::exact(now.into(), settings.zone);
        Self {
            lexicon,
            weights,
            phrases,
            settings,
            zone: settings.zone,
            now,
            today: now.day(),
            lenient: mismatch == Mismatch::Alternative,
            turned: None,
            open,
        }
    }

    #[inline(always)]
    fn value(&self, expr: &Expr) -> Result<Period, Error> {
        match expr {
            Expr::Moment(moment) => self.period_of(&self.moment(moment, self.preferred())?),
            Expr::Range(range @ Range { repeats: Some(repeats), .. }) => {
                self.repeating_interval(range, *repeats)
            }
            Expr::Range(range) => self.range_period(range),
            Expr::Recurrence(schedule) => self.recurrence(schedule),
            Expr::Duration(_) => Err(Fault::NOT_A_DATE.into()),
        }
    }

    #[inline]
    fn preferred(&self) -> Goal {
        Goal::Prefer(self.settings.prefer)
    }

    /// Notes that there is a choice, and tells whether to take its less likely side.
    #[inline]
    fn turns(&self, reason: Reason) -> bool {
        self.open.set(self.open.get() | 1 << reason as u16);
        self.turned == Some(reason)
    }

    #[inline]
    fn week_start(&self) -> Weekday {
        self.settings.week_start.unwrap_or(self.lexicon.customs.week_start)
    }

    fn business(&self) -> &'a BusinessTime {
        business(self.lexicon, self.settings)
    }

    fn now_stamp(&self) -> Stamp {
        self.stamp(self.now, self.zone)
    }

    fn in_zone(&self, zone: Zone) -> Self {
        let now = Point::exact(self.now_stamp(), zone);
        Self { zone, now, today: now.wall.div_euclid(DAY), ..*self }
    }

    /// The zone that the text names, around the wall time `near`.
    fn zone_said(&self, said: ZoneSaid, near: i64) -> Resolved<Zone> {
        let index = match said {
            ZoneSaid::Known(zone) => return Ok(zone),
            ZoneSaid::OffsetOrEnd(minutes) => return fixed_zone(-60 * i32::from(minutes)),
            ZoneSaid::Abbreviation(index) => usize::from(index),
        };
        let region = self.settings.region.as_ref().and_then(|region| str::from_utf8(region).ok());
        let offset_near = |unix| {
            let meaning = abbreviation(index, self.settings.zone, region, unix);
            meaning.other.filter(|_| self.turns(Reason::Zone)).unwrap_or(meaning.offset)
        };
        let offset = offset_near(
            near - i64::from(offset_near(near - i64::from(offset_at(self.zone, near)))),
        );
        fixed_zone(offset)
    }
}

fn fixed_zone(offset: i32) -> Resolved<Zone> {
    UtcOffset::from_whole_seconds(offset).map(Zone::fixed).map_err(|_| Fault::OutOfRange)
}
