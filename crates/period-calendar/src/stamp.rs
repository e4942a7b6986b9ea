//! Unix time, and the range of it that can be handed out.

use time::{Date, OffsetDateTime, Time, UtcOffset};

use crate::civil::{SECONDS_PER_DAY, days_from_civil};
use crate::error::out_of_range;
use crate::unit::NANOS_PER_SECOND;
use crate::zone::{offset_at, offsets_at};
use crate::{Error, Zone};

/// The first second of the year -9999.
pub(crate) const MIN_SECONDS: i64 = days_from_civil(-9999, 1, 1) * SECONDS_PER_DAY;
/// The last second of the year 9999.
pub(crate) const MAX_SECONDS: i64 = days_from_civil(10_000, 1, 1) * SECONDS_PER_DAY - 1;
const FIRST_JULIAN_DAY: i32 = time::macros::date!(-9999 - 01 - 01).to_julian_day();
/// More than any offset from UTC.
pub(crate) const OFFSET_BOUND: i64 = 26 * 3_600;

/// An instant in Unix time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stamp {
    /// Whole seconds since 1970, rounded down.
    pub seconds: i64,
    /// Nanoseconds after that second.
    pub nanos: u32,
}

impl Stamp {
    /// The start of a second.
    #[inline]
    pub const fn at(seconds: i64) -> Self {
        Self { seconds, nanos: 0 }
    }

    /// Nanoseconds since 1970.
    pub(crate) fn nanoseconds(self) -> i128 {
        i128::from(self.seconds) * i128::from(NANOS_PER_SECOND) + i128::from(self.nanos)
    }

    /// So much later. The result may be out of range, but not by enough to overflow calendar arithmetic.
    pub(crate) fn plus(self, nanos: i128) -> Result<Self, Error> {
        let (total, second) = (self.nanoseconds() + nanos, i128::from(NANOS_PER_SECOND));
        let seconds = total.div_euclid(second);
        if seconds.abs() > i128::from(MAX_SECONDS - MIN_SECONDS) {
            return Err(out_of_range());
        }
        Ok(Self { seconds: seconds as i64, nanos: total.rem_euclid(second) as u32 })
    }

    /// Refuses an instant whose year is out of range, in UTC or in `zone`.
    #[inline(always)]
    pub(crate) fn checked(self, zone: Zone) -> Result<Self, Error> {
        let far_from_the_edges =
            (MIN_SECONDS + OFFSET_BOUND..MAX_SECONDS - OFFSET_BOUND).contains(&self.seconds);
        if far_from_the_edges || self.is_in_range(zone) { Ok(self) } else { Err(out_of_range()) }
    }

    #[cold]
    fn is_in_range(self, zone: Zone) -> bool {
        let valid = |seconds| (MIN_SECONDS..=MAX_SECONDS).contains(&seconds);
        valid(self.seconds) && valid(self.wall(zone))
    }

    /// The local time in seconds, counted as if it were UTC.
    #[inline]
    pub(crate) fn wall(self, zone: Zone) -> i64 {
        self.seconds + i64::from(offset_at(zone, self.seconds))
    }

    #[inline]
    pub(crate) fn in_utc(self) -> Option<OffsetDateTime> {
        self.with_offset(0, UtcOffset::UTC)
    }

    /// The instant with the offset that `zone` has then; `None` when its year is out of range.
    #[inline(always)]
    pub fn in_zone(self, zone: Zone) -> Option<OffsetDateTime> {
        let (seconds, offset) = offsets_at(zone, self.seconds);
        self.with_offset(seconds, offset)
    }

    #[inline(always)]
    fn with_offset(self, seconds: i32, offset: UtcOffset) -> Option<OffsetDateTime> {
        // Unsigned division is cheaper than the Euclidean one of `from_unix_timestamp`.
        let elapsed =
            u64::try_from(self.seconds.checked_add(i64::from(seconds) - MIN_SECONDS)?).ok()?;
        if elapsed > (MAX_SECONDS - MIN_SECONDS) as u64 {
            return None;
        }
        let (days, second) =
            (elapsed / SECONDS_PER_DAY as u64, (elapsed % SECONDS_PER_DAY as u64) as u32);
        let date = Date::from_julian_day(FIRST_JULIAN_DAY + days as i32).ok()?;
        let (hour, minute) = (second / 3_600, second % 3_600 / 60);
        let time =
            Time::from_hms_nano(hour as u8, minute as u8, (second % 60) as u8, self.nanos).ok()?;
        Some(OffsetDateTime::new_in_offset(date, time, offset))
    }
}

impl From<OffsetDateTime> for Stamp {
    #[inline]
    fn from(at: OffsetDateTime) -> Self {
        Self { seconds: at.unix_timestamp(), nanos: at.nanosecond() }
    }
}
