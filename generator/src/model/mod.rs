//! The generator's cube: cubies in byte vectors, derived from the names of the faces.
//! It shares no code with the checker's facelet permutations; `numbering` converts between the two.

mod cube;
pub mod facelets;
pub(crate) mod kernel;
mod moves;
pub(crate) mod numbering;
pub(crate) mod subgroup;
mod symmetry;

pub use cube::{Cube, Cubies};
pub use moves::{Move, Word};
pub use symmetry::Image;

pub(crate) use cube::{CORNERS, Corners, EDGES};
pub(crate) use moves::{Face, ShortWord};
pub(crate) use symmetry::Symmetry;

#[cfg(test)]
mod tests;
