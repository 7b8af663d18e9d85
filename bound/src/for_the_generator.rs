//! What only the generator, the tests and the choice of jobs call. No verdict uses this file, and an auditor may skip it.

use crate::edges::Edges;
use crate::graph::Graph;
use crate::sweep::{Level, Start, Sweep};
use cubecert_check::Rejection;

/// How many moves are put before a start by those who use `step_without_inverses`. No verdict uses it.
pub const LEFT_MOVES: usize = 6;

impl Start {
    /// Does this claim follow if the same coset takes at most `length`? All its words have its parity, so a length of
    /// the other parity says no more than one less.
    #[doc(hidden)]
    pub fn follows_from(&self, length: u8) -> bool {
        let own = usize::from(self.max_length);
        usize::from(length) <= own + (own + self.edges.parity() + 1) % 2
    }
}

impl Sweep<'_> {
    /// A step that marks the neighbours, and what `more` lists for its time.
    #[doc(hidden)]
    pub fn step_without_inverses<I>(&mut self, more: impl FnOnce(usize) -> I) -> Result<Level, Rejection>
    where
        I: Iterator<Item = Vec<Edges>>,
    {
        let neighbours = self.mark_neighbours();
        let positions = more(self.time).map(|more| self.mark_images(&more)).sum::<Result<u64, _>>()?;
        self.end_step(neighbours + positions)
    }
}

impl Graph {
    /// The images of `edges` under M that have the least arrangement, in order, and their class.
    pub fn locate(&self, edges: &Edges) -> (Vec<Edges>, usize) {
        let image = self.least_image(edges).0;
        let mut images = self.images_in_block(&image).collect::<Vec<_>>();
        images.sort_unstable();
        (images, self.class_of(&image))
    }
}
