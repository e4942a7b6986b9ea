//! Enums whose variants have stable identifiers.

/// Defines a `Copy` enum with `ALL`, `name` and `FromStr`, ordered as it is written.
macro_rules! named_enum {
    ($(#[$meta:meta])* pub enum $type:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$doc])* $variant,)+ }

        impl $type {
            /// Every variant, in ascending order.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The stable identifier in snake case, which `FromStr` reads.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|variant| variant.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| $crate::named::unknown(text, &[$($name),+]))
            }
        }
    };
}

#[cold]
pub(crate) fn unknown(text: &str, names: &[&str]) -> crate::Error {
    crate::error::error(
        crate::ErrorKind::UnknownWord,
        format!("`{text}` is not one of {}", names.join(", ")),
    )
}
