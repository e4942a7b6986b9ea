//! Text from files and standard input, in pieces of bounded size.

mod decode;
mod lines;
mod passages;

pub(crate) use decode::Decoder;
pub(crate) use lines::Lines;
pub(crate) use passages::{Passage, Passages, Place};
