//! The generator's cube: cubies in byte vectors, derived from the names of the faces.
//! It has nothing in common with the checker's facelet permutations.

mod cube;
pub mod facelets;
pub(crate) mod kernel;
mod moves;
pub(crate) mod numbering;
pub(crate) mod subgroup;
mod symmetry;

pub use cube::{Cube, Row};
pub use moves::{Move, Word};
pub use symmetry::Image;

pub(crate) use cube::{CORNERS, EDGES};
pub(crate) use moves::{Face, ShortWord};
pub(crate) use symmetry::Symmetry;

#[cfg(test)]
mod tests;
