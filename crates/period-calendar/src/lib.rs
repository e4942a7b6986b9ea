//! Time without language: periods, spans, zones, RFC 5545 recurrences and holiday rules.
//!
//! ```
//! use period_calendar::{Span, Unit};
//!
//! let span = Span::of(90, Unit::Minute)?;
//! assert_eq!(span, Span::from_iso("PT1H30M")?);
//! # Ok::<(), period_calendar::Error>(())
//! ```

#[macro_use]
mod named;

mod business;
mod civil;
mod error;
mod holiday;
mod period;
mod recurrence;
#[cfg(feature = "serde")]
pub mod serde_duration;
mod span;
mod stamp;
#[cfg(feature = "serde")]
mod stored;
mod unit;
mod zone;

pub use business::BusinessTime;
pub use error::{Error, ErrorKind};
pub use holiday::HolidayRule;
pub use period::{
    Alternative, DayChoice, Division, Field, Fields, Kind, Period, Pieces, Reason, Relation,
};
pub use recurrence::{
    ByDay, CalendarEvent, CalendarFile, Frequency, Occurrences, Recurrence, RecurrenceBuilder,
    Rule, RuleBuilder, Until,
};
pub use span::{Rounding, Span};
pub use unit::{Grain, Unit};
pub use zone::Zone;

/// What the sibling crates need. Nothing here is promised to stay.
#[doc(hidden)]
pub mod internal {
    pub use crate::civil::{civil_from_days, days_from_civil, days_in_month, weekday_of};
    pub use crate::error::{error, out_of_range, with_span, with_suggestion};
    pub use crate::period::{
        instant, period, push_alternative, read_from, recurring, set_expression, set_said, stamps,
    };
    pub use crate::recurrence::is_calendar_file;
    pub use crate::span::{divide, span};
    pub use crate::stamp::Stamp;
    pub use crate::unit::fixed_length;
    pub use crate::zone::{
        ABBREVIATIONS, Abbreviation, Instants, Transition, abbreviation, designation, offset_at,
        transitions, wall_to_unix, zone_from_file, zone_from_posix, zone_named,
    };
}
