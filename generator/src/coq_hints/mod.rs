//! Data for the proofs in Coq. None of it is trusted; coq/HINTS.md has the layouts.

pub(crate) mod blocks;
pub(crate) mod diameter;
pub(crate) mod edge_bound;
mod flips;
mod inverses;
mod order;
pub(crate) mod shortest;
mod starts;
mod tables;
mod words;

pub(crate) use words::False;
