//! rrdtool's AT-style times, alone or as a start and an end.

mod syntax;

use period_calendar::internal::{error, period, with_span};
use period_calendar::{Error, ErrorKind, Grain, Period, Span, Unit};

use crate::clock::{Now, SECOND, Shift, day_number, weekday};
use crate::guarded;
use crate::scan::{blame, whole};
use syntax::{Day, Origin, Side};

/// One time, as far as it can be worked out alone.
#[derive(Clone, Copy)]
enum Time {
    Fixed(Now, Grain),
    From(Side, Shift),
}

pub(crate) fn instant(text: &str, now: Now) -> Result<Period, Error> {
    match read(text, now)? {
        Time::Fixed(at, grain) => at.instant(grain),
        Time::From(..) => Err(error(
            ErrorKind::InvalidRange,
            "`start` and `end` have a meaning only in a pair of times",
        )),
    }
}

pub(crate) fn duration(text: &str, now: Now) -> Result<(Span, Grain), Error> {
    whole(text, "offsets such as `1d12h`", syntax::offsets)?.measured_from(now)
}

pub(crate) fn pair(start: &str, end: &str, now: Now) -> Result<Period, Error> {
    let side = |name: &str, text: &str, own: Side| {
        let time = guarded(text, || match read(text, now)? {
            Time::From(side, _) if side == own => {
                Err(error(ErrorKind::InvalidRange, "it cannot be relative to itself"))
            }
            time => Ok(time),
        });
        time.map_err(|fault| {
            with_span(
                error(fault.kind(), format!("{name}: {fault}")),
                fault.span().unwrap_or_default(),
            )
        })
    };
    let (start, end, grain) =
        match (side("start", start, Side::Start)?, side("end", end, Side::End)?) {
            (Time::Fixed(start, one), Time::Fixed(end, other)) => (start, end, one.min(other)),
            (Time::Fixed(start, grain), Time::From(_, shift)) => {
                (start, shifted(start, shift)?, shift.finest(grain))
            }
            (Time::From(_, shift), Time::Fixed(end, grain)) => {
                (shifted(end, shift)?, end, shift.finest(grain))
            }
            (Time::From(..), Time::From(..)) => {
                return Err(error(
                    ErrorKind::InvalidRange,
                    "start and end cannot each be relative to the other",
                ));
            }
        };
    period(Some(start.stamp()), Some(end.stamp()), grain, now.zone)
}

/// Offsets from an instant, as opposed to a wall time, keep its daylight saving.
fn shifted(at: Now, shift: Shift) -> Result<Now, Error> {
    at.on_day_keeping_dst(shift.day_after(at.day())?)?.plus(shift.nanos)
}

fn read(text: &str, now: Now) -> Result<Time, Error> {
    let (origin, mut shift) =
        whole(text, "an rrdtool time such as `noon yesterday-3h`", syntax::spec)?;
    let (base, clock, day) = match origin {
        Origin::Side(side) => return Ok(Time::From(side, shift)),
        Origin::Now => (now, None, None),
        Origin::Epoch => (Now { nanos: 0, ..now }, None, None),
        Origin::Moment(clock, Some((source, Day::Timestamp(seconds)))) => {
            if clock.is_some() {
                let message = "seconds since 1970 already have a time of day";
                return Err(blame(error(ErrorKind::Contradiction, message), text, source));
            }
            let at = shifted(Now { nanos: 0, ..now }.plus(seconds * SECOND)?, shift)?;
            return Ok(Time::Fixed(at, Grain::Second));
        }
        Origin::Moment(clock, day) => (now, clock, day),
    };
    let (today, second_now) = base.wall();
    // Like the offsets, a named day only adds to the day of the month, so months count from today's date.
    match day {
        Some((_, Day::FromToday(days))) => shift.add(days, Unit::Day),
        Some((_, Day::Weekday(wanted))) => shift.add(wanted - weekday(today), Unit::Day),
        _ => {}
    }
    let wall_day = match day {
        Some((source, Day::Date { year, month, day })) => {
            let year = year.map_or(Ok(now.year()), full_year);
            year.and_then(|year| day_number(year, month, day))
                .map_err(|error| blame(error, text, source))?
        }
        _ => today,
    };
    let (second, grain) = match clock {
        Some(("", _)) => (0, Grain::Day),
        Some((source, clock)) => {
            (clock.second_of_day().map_err(|error| blame(error, text, source))?, clock.grain())
        }
        None => (second_now, if day.is_some() { Grain::Day } else { Grain::Second }),
    };
    let wall = (shift.day_after(wall_day)?, second);
    // An instant in a repeated hour stays the one that it is.
    let at = if wall == base.wall() {
        base.plus(-base.nanos.rem_euclid(SECOND))?
    } else {
        Now::at_wall(wall.0, wall.1, now.zone)?
    };
    Ok(Time::Fixed(at.plus(shift.nanos)?, shift.finest(grain)))
}

/// Years below 139 count from 1900, or from 2000 if they are below 38.
fn full_year(year: i128) -> Result<i128, Error> {
    match year {
        0..38 => Ok(year + 2000),
        70..139 => Ok(year + 1900),
        1971.. => Ok(year),
        _ => Err(error(
            ErrorKind::InvalidDate,
            format!("rrdtool has no year {year}: write 00 to 37, 70 to 99, or 1971 and later"),
        )),
    }
}
