//! What several choosers use.

pub mod meeting;

use crate::certificate::E_F_LENGTH;
use crate::edge_group::EdgeGroup;
use crate::model::Cube;
use crate::proof::plan::Coset;
use cubecert_bound::sweep::Start;

/// These cosets, and E_f.
pub fn starts(group: &EdgeGroup, cosets: &[Coset]) -> Vec<Start> {
    let bases = cosets.iter().map(|coset| (Cube::from_moves(coset.base.moves()), coset.max_length));
    let bases = bases.chain([(Cube::SOLVED, E_F_LENGTH)]);
    bases.map(|(base, max_length)| Start { edges: group.edges_of(&base), max_length }).collect()
}

/// Sixteenths of a halving, in integers, so that every machine agrees.
pub fn log(number: u64) -> usize {
    (16 * number.ilog2() + (number << number.leading_zeros() >> 59) as u32 % 16) as usize
}
