//! Bounds below 40: which cosets to cover. docs/bounds.md tells how they are chosen and used.

#[doc(hidden)]
pub mod choosers;
mod list;
mod plan;
mod released;

#[doc(hidden)]
pub use list::{CosetList, Line};
pub use plan::{Coset, Job, Plan, PlanError};
#[doc(hidden)]
pub use released::{List, choose, extend, greedy};
