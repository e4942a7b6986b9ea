//! The core of Period.
