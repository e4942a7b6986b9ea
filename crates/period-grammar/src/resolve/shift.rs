//! Moving by an amount. Days and longer move the wall clock; hours and shorter are exact.

use period_calendar::internal::Stamp;
use period_calendar::{BusinessTime, Grain, Unit};
use time::{Duration, PrimitiveDateTime};

use super::Resolver;
use super::days::{Days, add_months, date_of};
use super::fault::{Fault, Resolved};
use super::stretch::{DAY, Point, Stretch};
use crate::expr::Amount;

const NANOS_PER_SECOND: i64 = 1_000_000_000;
/// Far outside the years that results can have, and far from any overflow.
const MAX_DAYS: i64 = 20_000_000;

/// A working week has the working days of one week.
pub(super) fn working_days(amount: Amount, business: &BusinessTime) -> i64 {
    let days = amount.span.days();
    if amount.unit == Unit::Week {
        days / 7 * business.weekdays().count() as i64 + days % 7
    } else {
        days
    }
}

impl Resolver<'_> {
    #[inline]
    pub(super) fn shifted(&self, from: Point, amount: Amount) -> Resolved<Point> {
        if amount.business {
            return self.shifted_at_work(from, amount).ok_or(Fault::OutOfRange);
        }
        let (span, mut day) = (amount.span, from.day());
        let months = span.years() * 12 + span.months();
        if months.abs() > MAX_DAYS / 30 || span.days().abs() > MAX_DAYS || day.abs() > MAX_DAYS {
            return Err(Fault::OutOfRange);
        }
        if months != 0 {
            day = add_months(day, months);
        }
        let moved = from.on(day + span.days());
        if span.nanoseconds() == 0 {
            return Ok(moved);
        }
        let stamp = self.stamp(moved, self.zone);
        let nanos = span.nanoseconds() + i128::from(stamp.nanos);
        let (seconds, nanos) = match i64::try_from(nanos) {
            Ok(nanos) => (nanos.div_euclid(NANOS_PER_SECOND), nanos.rem_euclid(NANOS_PER_SECOND)),
            Err(_) if nanos.abs() > i128::from(MAX_DAYS * DAY) * i128::from(NANOS_PER_SECOND) => {
                return Err(Fault::OutOfRange);
            }
            Err(_) => (
                nanos.div_euclid(NANOS_PER_SECOND.into()) as i64,
                nanos.rem_euclid(NANOS_PER_SECOND.into()) as i64,
            ),
        };
        Ok(Point::exact(Stamp { seconds: stamp.seconds + seconds, nanos: nanos as u32 }, self.zone))
    }

    #[inline(never)]
    fn shifted_at_work(&self, from: Point, amount: Amount) -> Option<Point> {
        let business = self.business();
        let wall: PrimitiveDateTime = date_of(from.day()).ok()?.midnight()
            + Duration::new(from.wall.rem_euclid(DAY), from.nanos as i32);
        let wall = business.add_days(wall, working_days(amount, business)).ok()?;
        let wall = business
            .add_time(wall, Duration::nanoseconds(amount.span.nanoseconds().try_into().ok()?))
            .ok()?;
        Some(Point::at(wall.assume_utc().unix_timestamp()).with_nanos(wall.nanosecond()))
    }

    /// What lies that long before or after `base`.
    pub(super) fn moved(&self, base: &Stretch, amount: Amount) -> Resolved<Stretch> {
        let grain = amount.unit.grain();
        let is_forward = !amount.span.is_negative();
        if base.is_instant || amount.span.nanoseconds() != 0 || grain < Grain::Day {
            let from = if is_forward && !base.is_instant && base.grain != Grain::Day {
                base.end
            } else {
                base.start
            };
            return Ok(self.instant(self.shifted(from, amount)?, grain.min(base.grain)));
        }
        let days = base.days();
        if base.grain < Grain::Day
            || grain >= base.grain && days.len() > 1 && base.grain > Grain::Day
        {
            return Ok(self.between(
                self.shifted(base.start, amount)?,
                self.shifted(base.end, amount)?,
                base.grain,
            ));
        }
        let from = if is_forward { days.end - 1 } else { days.first };
        Ok(self.whole_days(Days::one(self.shifted(Point::at(from * DAY), amount)?.day())))
    }
}
