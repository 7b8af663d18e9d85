//! The trusted sweep: from cosets of E_f that are covered to a bound for every cube.
//!
//! A coset of E_f is an edge position. The sweep marks, at time n, the edge positions whose whole
//! coset is known to take at most n quarter turns. SPEC.md, "The diameter", has the argument.
//! Reading order: `edges`, `block`, `graph`, `sweep`, `receipts`, `diameter`, `verdict`.
//! No verdict depends on `for_the_generator`, `memory` or `progress`.

pub mod block;
#[doc(hidden)]
pub mod diameter;
pub mod edges;
mod for_the_generator;
pub mod graph;
pub mod memory;
#[doc(hidden)]
pub mod progress;
#[doc(hidden)]
pub mod receipts;
pub mod sweep;
#[doc(hidden)]
pub mod verdict;
