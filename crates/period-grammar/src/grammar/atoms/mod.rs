//! Lengths, names and positions: what the parts of a moment and the clauses of a recurrence are made of.

pub(super) mod amount;
pub(super) mod names;
pub(super) mod notation;
pub(super) mod position;
