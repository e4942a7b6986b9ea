//! For `#[serde(with = …)]` on a `std::time::Duration` or a `time::Duration`, or an `Option` of either.
//!
//! It writes unit symbols, and reads whatever [`Span`]'s `FromStr` does as a fixed length.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Config {
//!     #[serde(with = "period_calendar::serde_duration")]
//!     timeout: std::time::Duration,
//!     #[serde(with = "period_calendar::serde_duration", default)]
//!     skew: Option<time::Duration>,
//! }
//!
//! let config: Config = serde_json::from_str(r#"{"timeout": "1.5m"}"#)?;
//! assert_eq!(config.timeout.as_secs(), 90);
//! assert_eq!(serde_json::to_string(&config)?, r#"{"timeout":"1m 30s","skew":null}"#);
//! # Ok::<(), serde_json::Error>(())
//! ```

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Error, Span};
use sealed::Convert;

/// The types that this module handles. It cannot be implemented elsewhere.
pub trait Duration: Convert {}

impl<T: Convert> Duration for T {}

/// Writes a duration as text.
pub fn serialize<T: Duration, S: Serializer>(
    duration: &T,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    duration.to_text().serialize(serializer)
}

/// Reads a duration from text.
pub fn deserialize<'de, T: Duration, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::from_span(T::Read::deserialize(deserializer)?).map_err(de::Error::custom)
}

mod sealed {
    pub trait Convert: Sized {
        type Written: serde::Serialize;
        type Read: serde::de::DeserializeOwned;

        fn to_text(&self) -> Self::Written;
        fn from_span(span: Self::Read) -> Result<Self, crate::Error>;
    }
}

macro_rules! convert_through_span {
    ($($type:ty),+) => {$(
        impl Convert for $type {
            type Written = String;
            type Read = Span;

            fn to_text(&self) -> String {
                Span::from(*self).to_string()
            }

            fn from_span(span: Span) -> Result<Self, Error> {
                span.try_into()
            }
        }
    )+};
}

convert_through_span!(std::time::Duration, time::Duration);

impl<T: Convert> Convert for Option<T> {
    type Written = Option<T::Written>;
    type Read = Option<T::Read>;

    fn to_text(&self) -> Self::Written {
        self.as_ref().map(T::to_text)
    }

    fn from_span(span: Self::Read) -> Result<Self, Error> {
        span.map(T::from_span).transpose()
    }
}
