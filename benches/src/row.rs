//! What a row of the table is made of.

use std::error::Error;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use period_parse::{Language, Parser};
use time::OffsetDateTime;
use time::macros::datetime;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// A Saturday, on which every library means the same day by `next friday`.
pub const NOW: OffsetDateTime = datetime!(2025-03-08 10:00 UTC);

pub fn parser(tag: &str) -> Outcome<Parser> {
    Ok(Parser::new(Language::negotiate(tag)?).with_now(NOW))
}

#[derive(Clone, Copy)]
pub enum Target {
    /// At least so many times as fast as the peer.
    Faster(f64),
    /// At most so many times the peer's time.
    Within(f64),
}

pub struct Row {
    pub name: String,
    pub target: Target,
    /// Fails unless both sides understand every input.
    pub pairs: Box<dyn Fn() -> Outcome<Vec<Pair>>>,
}

impl Row {
    pub fn new(
        name: impl Into<String>,
        target: Target,
        pairs: impl Fn() -> Outcome<Vec<Pair>> + 'static,
    ) -> Self {
        Self { name: name.into(), target, pairs: Box::new(pairs) }
    }
}

/// One input, as work for Period and for what it is compared with.
pub struct Pair {
    pub input: String,
    pub ours: Job,
    pub theirs: Job,
    /// How many bytes or occurrences a call handles; times are given for one of them.
    pub items: usize,
}

impl Pair {
    pub fn new(input: &str, ours: Job, theirs: Job) -> Self {
        Self { input: input.to_owned(), ours, theirs, items: 1 }
    }
}

pub struct Job(Box<dyn Fn(u64) -> Duration>);

impl Job {
    /// Times `work` on an input that the optimizer cannot see. Dropping the result is part of the work.
    pub fn new<I: 'static, T>(input: I, work: impl Fn(&I) -> T + 'static) -> Self {
        Self::self_timed(move |count| {
            let start = Instant::now();
            for _ in 0..count {
                black_box(work(black_box(&input)));
            }
            start.elapsed()
        })
    }

    pub fn self_timed(time: impl Fn(u64) -> Duration + 'static) -> Self {
        Self(Box::new(time))
    }

    pub fn time(&self, count: u64) -> Duration {
        self.0(count)
    }
}

pub fn agree<T: PartialEq + Debug>(input: &str, ours: T, theirs: T) -> Outcome<()> {
    if ours == theirs {
        Ok(())
    } else {
        Err(format!("`{input}` is {ours:?} to Period, but {theirs:?} to the other side").into())
    }
}
