//! The orders in which the proofs list twists, arrangements and symmetries. See `Cubies.v` and `Symmetry.v`.

use crate::edge_group::paper_cube;
use crate::model::{Cube, Move, Symmetry};
use anyhow::{Context, Result};

/// The generator's place for each of the paper's corners.
const CORNERS: [usize; 8] = [2, 3, 0, 1, 5, 4, 7, 6];

fn swap(a: usize, b: usize) -> Cube {
    let mut cube = Cube::SOLVED;
    cube.corners.0.swap(CORNERS[a], CORNERS[b]);
    cube
}

fn twist(corner: usize) -> Cube {
    let mut cube = Cube::SOLVED;
    cube.corners.set(CORNERS[corner], CORNERS[corner], 1);
    cube
}

/// The first level changes slowest, and is the last factor.
fn products(levels: impl DoubleEndedIterator<Item = Vec<Cube>>) -> Vec<Cube> {
    levels.rfold(vec![Cube::SOLVED], |lower, level| {
        level.iter().flat_map(|&u| lower.iter().map(move |&h| h * u)).collect()
    })
}

pub(crate) fn twists() -> Vec<Cube> {
    products((0..7).map(|corner| twist(corner) * twist(7) * twist(7)).map(|u| vec![Cube::SOLVED, u, u * u]))
}

pub(crate) fn arrangements() -> Vec<Cube> {
    let level =
        |corner| [Cube::SOLVED].into_iter().chain((corner + 1..8).map(move |other| swap(6, 7) * swap(corner, other)));
    products((0..6).map(|corner| level(corner).collect()))
}

/// The proofs have the checker's order.
pub(crate) fn symmetries() -> Result<Vec<Symmetry>> {
    let cube = paper_cube();
    let permutation = |turn: Move| cube.moves[usize::from(turn.letter() - 1)];
    let alike = |k| {
        let relabels_alike =
            |ours: &&Symmetry| Move::all().all(|turn| permutation(turn).conjugate(k) == permutation(ours.turn(turn)));
        Symmetry::all().iter().find(relabels_alike).copied().context("the two models have different symmetries")
    };
    cube.symmetries.iter().map(alike).collect()
}
