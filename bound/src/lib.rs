//! The trusted sweep: from cosets of E_f that are covered to a bound for every cube.
//!
//! A coset of E_f is an edge position. The sweep marks, at time n, the edge positions whose whole
//! coset is known to take at most n quarter turns. SPEC.md, "The diameter", has the argument.
//! Reading order: `edges`, `block`, `graph`, `sweep`, `receipts`, `diameter`, `verdict`.

pub mod block;
pub mod diameter;
pub mod edges;
pub mod graph;
pub mod receipts;
pub mod sweep;
pub mod verdict;
