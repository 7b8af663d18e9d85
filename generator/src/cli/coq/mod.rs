//! Data for the proofs in Coq. None of it is trusted; docs/coq.md has the layouts.

pub mod blocks;
mod flips;
pub mod hints;
mod inverses;
pub mod one_stream;
mod order;
pub mod shortest;
mod starts;
mod tables;
mod words;

pub use words::False;
