//! Trusted: from cosets of E_f that are covered to a bound for every cube. SPEC.md, "The diameter", has the argument.
//!
//! For the bound from E_f alone, read `edges`, `edge_bound`, `claims`, `files` and `diameter`. Any other needs `sweep`
//! too, and a bound from receipts needs `receipts`.

pub mod claims;
pub mod diameter;
mod edge_bound;
pub mod edges;
pub mod files;
pub mod receipts;
pub mod sweep;

pub use edge_bound::{EDGE_BOUND, HUB_WORDS};
