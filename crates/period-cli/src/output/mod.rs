//! Values as text, for people and for programs.

pub(crate) mod calendar;
pub(crate) mod format;
pub(crate) mod human;
pub(crate) mod json;
mod strftime;
pub(crate) mod terminal;
