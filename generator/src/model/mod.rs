//! The generator's cube: cubies in byte vectors, derived from the names of the faces.
//! It has nothing in common with the checker's facelet permutations.

mod cube;
pub mod facelets;
#[doc(hidden)]
pub mod kernel;
mod moves;
pub mod numbering;
#[doc(hidden)]
pub mod subgroup;
mod symmetry;

pub use cube::{CORNERS, Cube, EDGES, Row};
pub use moves::{Face, Move, ShortWord, Word};
pub use symmetry::{Image, Symmetry};
