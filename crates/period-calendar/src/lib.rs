//! Time without language.
