//! The readers of text and bytes, through the library.

mod certificate;
mod cubes;
mod decode;
mod facelets;
mod gap;
mod moves;
mod plan;
mod skipped;

use cubecert::model::{Cube, Word};

fn word(text: &str) -> Word {
    cubecert::text::moves::parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}")).word
}

fn cube(text: &str) -> Cube {
    Cube::from_moves(word(text).moves())
}
