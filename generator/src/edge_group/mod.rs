//! Untrusted uses of the edge sweep that `cubecert-bound` runs.

pub(crate) mod census;

use crate::model::{Cube, Cubies, numbering};
use cubecert_bound::edges::{Edges, ORDER};
use cubecert_bound::sweep::graph::Graph;
use cubecert_check::Rejection;
use cubecert_check::cube::Cube as Facelets;
use cubecert_check::cube::PAPER;
use cubecert_check::perm::Perm;

#[derive(Debug, thiserror::Error)]
#[error("the edge sweep failed: {0}")]
pub(crate) struct SweepError(String);

impl From<Rejection> for SweepError {
    fn from(rejection: Rejection) -> SweepError {
        SweepError(rejection.0)
    }
}

/// The edges of `cube`, as the sweep holds them.
pub(crate) fn edges_of(facelets: &Facelets, cube: &Cube) -> Edges {
    Edges::of(facelets, &Perm(numbering::to_points(cube).map(|point| point - 1)))
}

/// The sweep's tables, and the translation between its edge positions and the generator's.
pub(crate) struct EdgeGroup {
    facelets: Facelets,
    pub(crate) graph: Graph,
}

impl EdgeGroup {
    pub(crate) fn new() -> Result<EdgeGroup, SweepError> {
        let facelets = paper_cube();
        Ok(EdgeGroup { graph: Graph::new(&facelets)?, facelets })
    }

    pub(crate) fn edges_of(&self, cube: &Cube) -> Edges {
        edges_of(&self.facelets, cube)
    }

    /// These edges, with solved corners.
    pub(crate) fn cube_of(&self, edges: &Edges) -> Cube {
        let points = ORDER.map(|edge| PAPER.edges[edge]);
        let points = points.as_flattened();
        let facelet = |point| points.iter().take_while(|&&other| other != point).count() as u8;
        let edges = numbering::edges_from_points(|point| points[usize::from(edges.at(facelet(point)))]);
        Cube { edges, corners: Cubies::SOLVED }
    }
}

/// The checker's model, for work in its terms.
pub(crate) fn paper_cube() -> Facelets {
    Facelets::new(&cubecert_check::cube::PAPER).expect("the checker's tests show that its premises hold")
}
