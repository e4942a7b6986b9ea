//! Runs the Rust examples of the README and docs/ as doctests. The console examples are run by period-cli's tests.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
