//! What a certificate or a receipt says of a coset of E_f.

use crate::edges::Edges;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;

/// A coset whose elements all take at most `max_length` quarter turns.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// The edges of the coset.
    pub edges: Edges,
    /// The length certified.
    pub max_length: u8,
}

impl Start {
    /// The claim that this word's coset takes at most `max_length` quarter turns.
    pub fn of(cube: &Cube, base: &Word, max_length: u8) -> Start {
        Start { edges: Edges::of(cube, &cube.position(base)), max_length }
    }

    /// The length that it really shows. All words of a coset have its parity, so a bound of the other parity is one too
    /// high. None if that leaves no length.
    pub fn time(&self) -> Option<usize> {
        let max_length = usize::from(self.max_length);
        max_length.checked_sub((max_length + self.edges.parity()) % 2)
    }
}
