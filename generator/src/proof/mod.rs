//! Bounds below 40: which cosets to cover. docs/bounds.md tells how they are chosen and used.

#[doc(hidden)]
pub mod choose;
#[doc(hidden)]
pub mod extend;
#[doc(hidden)]
pub mod greedy;
mod plan;
mod set_cover;

#[doc(hidden)]
pub use plan::List;
pub use plan::{Coset, Job, Plan, PlanError};
