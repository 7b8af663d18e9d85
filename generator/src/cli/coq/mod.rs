//! Data for the proofs in Coq. None of it is trusted; docs/coq.md has the layouts.

pub mod blocks;
mod flips;
pub mod hints;
mod inverses;
mod order;
mod starts;
mod words;

pub use words::False;
