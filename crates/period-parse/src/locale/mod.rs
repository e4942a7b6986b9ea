//! The written locales that are built in.

use std::fmt;
use std::str::FromStr;

use once_cell::sync::Lazy;
use period_grammar::Source;

use crate::language::Loaded;
use crate::{Error, negotiate};

macro_rules! locales {
    ($($(#[$doc:meta])* $variant:ident: $tag:literal, $feature:literal, $package:ident;)*) => {
        /// A written locale that is built in. Each has a cargo feature, its tag in lower case, and costs nothing at
        /// run time until it is used.
        ///
        /// ```
        /// use period_parse::{Locale, parse_in};
        ///
        /// assert_eq!(parse_in(Locale::EnGb, "3/4/2025")?, parse_in(Locale::EnUs, "4/3/2025")?);
        /// # Ok::<(), period_parse::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Locale {
            $($(#[$doc])* #[cfg(feature = $feature)] $variant,)*
        }

        impl Locale {
            /// The locales of this build, in the order of their tags.
            pub const ALL: &[Self] = &[$(#[cfg(feature = $feature)] Self::$variant,)*];

            /// The BCP 47 tag, such as `de-AT`.
            #[inline]
            pub const fn tag(self) -> &'static str {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant => $tag,)*
                }
            }

            #[inline]
            pub(crate) fn loaded(self) -> &'static Lazy<Loaded> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant => &$package::LANGUAGE,)*
                }
            }

            /// The lookup of this locale's file and those that it inherits.
            pub(crate) fn sources(self) -> fn(&str) -> Option<Source> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant => $package::source,)*
                }
            }
        }
    };
}

include!("generated.rs");

impl Locale {
    /// The best built-in locale for a tag, a POSIX locale name or an `Accept-Language` list. A language that is not
    /// there is an error, never English.
    ///
    /// [`Language::negotiate`](crate::Language::negotiate) also knows the basic tier, and keeps a region that has no
    /// locale of its own.
    ///
    /// ```
    /// use period_parse::Locale;
    ///
    /// assert_eq!(Locale::negotiate("de-AT,de;q=0.9,en;q=0.5")?, Locale::DeAt);
    /// assert_eq!(Locale::negotiate("de_LU.UTF-8")?, Locale::De);
    /// assert!(Locale::negotiate("tlh").is_err());
    /// # Ok::<(), period_parse::Error>(())
    /// ```
    pub fn negotiate(requested: &str) -> Result<Self, Error> {
        let tags: Vec<_> = Self::ALL.iter().map(|locale| locale.tag()).collect();
        Ok(Self::ALL[negotiate::choices(requested, &tags)?[0].index])
    }
}

impl fmt::Display for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.tag())
    }
}

impl FromStr for Locale {
    type Err = Error;

    fn from_str(requested: &str) -> Result<Self, Error> {
        Self::negotiate(requested)
    }
}
