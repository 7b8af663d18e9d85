//! Which targets the sweep of `left_moves` would reach from each of many starts within a radius, by its own rule.
//!
//! It reaches g from t if g is x·t·y or x·t⁻¹·y up to symmetry, with at most six moves in x. That is found
//! in the middle. A target takes 0 or 3 of its moves on the left and a start 0 to 3, which makes each
//! of 0 to 6 once.

use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Row};
use crate::proof::choosers::shared::meeting::{self, Side, Targets};
use cubecert_bound::sweep::LEFT_MOVES;
use rayon::prelude::*;
use std::iter::repeat_n;

const HALF_LEFT: usize = LEFT_MOVES / 2;

const TARGET_BITS: u32 = 14;
pub const MAX_TARGETS: usize = 1 << TARGET_BITS;

/// For each start, the numbers of the targets within `target_moves + start_moves` of it.
/// Each of those must be at least three.
pub fn reached(starts: &[Cube], start_moves: usize, targets: &[Cube], target_moves: usize) -> Vec<Vec<usize>> {
    assert!(targets.len() <= MAX_TARGETS && start_moves.min(target_moves) >= HALF_LEFT);
    kernel::dispatch(false, Reach { starts, start_moves, targets, target_moves })
}

struct Reach<'a> {
    starts: &'a [Cube],
    start_moves: usize,
    targets: &'a [Cube],
    target_moves: usize,
}

impl KernelTask for Reach<'_> {
    type Output = Vec<Vec<usize>>;

    fn run<K: Kernel>(self) -> Self::Output {
        let entries = |(number, target): (usize, &Cube)| {
            let keys = [0, HALF_LEFT].map(|left| keys_around::<K>(&[target.edges], left, self.target_moves - left));
            keys.into_iter().flatten().map(move |key| key | number as u64)
        };
        let table = Targets::<TARGET_BITS>::new(self.targets.par_iter().enumerate().flat_map_iter(entries).collect());
        let reached_from = |start: &Cube| {
            let keys = |left| keys_around::<K>(&[start.edges, start.inverse().edges], left, self.start_moves - left);
            table.met_by::<K>(&(0..=HALF_LEFT).flat_map(keys).collect::<Vec<_>>())
        };
        self.starts.par_iter().map(reached_from).collect()
    }
}

/// The keys of the classes of x·c·y, for the centres c and all words x and y of these lengths.
fn keys_around<K: Kernel>(centres: &[Row], left: usize, right: usize) -> Vec<u64> {
    meeting::keys_around::<K, TARGET_BITS>(centres, repeat_n(Side::Left, left).chain(repeat_n(Side::Right, right)))
}
