//! An interval of ISO 8601 that repeats: each occurrence begins where the one before it ends.

use period_calendar::internal::{Stamp, civil_from_days, error, out_of_range, recurring};
use period_calendar::{
    Error, ErrorKind, Frequency, Grain, Period, Recurrence, Rule, RuleBuilder, Span, Unit, Zone,
};
use time::PrimitiveDateTime;

use super::Resolver;
use super::fault::Fault;
use super::range::Sides;
use super::stretch::DAY;
use crate::expr::{Amount, Range, Repeats};

const SECOND: i128 = 1_000_000_000;

impl Resolver<'_> {
    pub(super) fn repeating_interval(
        &self,
        range: &Range,
        repeats: Repeats,
    ) -> Result<Period, Error> {
        let side = range.start.as_ref().or(range.end.as_ref()).ok_or(Fault::NOT_A_DATE)?;
        let there = self.in_zone(self.moment(side, self.preferred())?.zone);
        let count = match repeats {
            Repeats::Times(0) => return Err(unsupported("the interval occurs no time")),
            Repeats::Times(count) => Some(count),
            Repeats::Forever => None,
        };
        let mut whole = range.clone();
        if let (None, Some(length)) = (&range.start, range.length) {
            let count =
                count.ok_or_else(|| unsupported("a recurrence needs a start or a count"))?;
            whole.length = Some(Amount { span: length.span.checked_mul(count.into())?, ..length });
        }
        let Sides { start: Some(start), end: Some(end), grain } = there.range(&whole, true)? else {
            return Err(Fault::NOT_A_DATE.into());
        };
        if [start, end].iter().any(|&point| there.stamp(point, there.zone).nanos != 0) {
            return Err(unsupported("a recurrence has no fractions of a second"));
        }
        let elapsed = |point| there.stamp(point, there.zone).seconds;
        let step = match range.length {
            Some(length) => length.span,
            None if (end.wall - start.wall) % DAY == 0 => {
                Span::of((end.wall - start.wall) / DAY, Unit::Day)?
            }
            None => Span::of(elapsed(end) - elapsed(start), Unit::Second)?,
        };
        let rule = stepping(step, civil_from_days(start.day()))?.count(count).build()?;
        let first = Stamp::at(start.wall).in_zone(Zone::UTC).ok_or_else(out_of_range)?;
        let builder =
            Recurrence::builder(PrimitiveDateTime::new(first.date(), first.time()), there.zone);
        let is_days = side.clock.is_none() && step.nanoseconds() == 0;
        let builder = if is_days { builder.whole_days() } else { builder };
        // An occurrence cannot last for months.
        let builder =
            if (step.years(), step.months()) == (0, 0) { builder.lasting(step) } else { builder };
        recurring(builder.rule(rule).build()?, if is_days { grain } else { grain.min(Grain::Hour) })
    }
}

fn unsupported(cause: &'static str) -> Error {
    error(ErrorKind::Unsupported, cause)
}

/// The rule that goes on from a date in such steps.
fn stepping(step: Span, (_, month, day): (i32, u8, u8)) -> Result<RuleBuilder, Error> {
    let months = step.years() * 12 + step.months();
    let seconds =
        (step.nanoseconds() % SECOND == 0).then_some((step.nanoseconds() / SECOND) as i64);
    let (count, units): (_, &[_]) = match (months, step.days(), seconds) {
        (1.., 0, Some(0)) => (months, &[(12, Frequency::Yearly), (1, Frequency::Monthly)]),
        (0, days @ 1.., Some(0)) => (days, &[(7, Frequency::Weekly), (1, Frequency::Daily)]),
        (0, days @ 0.., Some(seconds @ 1..)) => (
            days.saturating_mul(DAY).saturating_add(seconds),
            &[(3600, Frequency::Hourly), (60, Frequency::Minutely), (1, Frequency::Secondly)],
        ),
        _ => {
            return Err(unsupported(
                "a recurrence steps by whole months, days or seconds, and not by months with days",
            ));
        }
    };
    let &(length, frequency) =
        units.iter().find(|(length, _)| count % length == 0).ok_or_else(out_of_range)?;
    let rule =
        Rule::builder(frequency).interval((count / length).try_into().map_err(|_| out_of_range())?);
    // A month that is too short has the occurrence on its last day.
    let clamped = |rule: RuleBuilder| rule.by_month_day(28..=day as i8).by_set_pos([-1]);
    Ok(match frequency {
        Frequency::Monthly if day > 28 => clamped(rule),
        Frequency::Yearly if (month, day) == (2, 29) => {
            clamped(rule.by_month([time::Month::February]))
        }
        _ => rule,
    })
}
