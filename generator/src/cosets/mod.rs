//! Lists of cosets for the bounds below 40. docs/bounds.md tells how they are chosen and used.

pub(crate) mod chooser;
mod list;

pub(crate) use list::{CHOSEN_HEADER, Coset, CosetList, Job};
