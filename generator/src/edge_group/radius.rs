//! Which targets the sweep would reach from each of many starts within a radius, by its own rule.
//!
//! It reaches g from t if g is x·t·y or x·t⁻¹·y up to symmetry, with at most six moves in x. That is found
//! in the middle. A target takes 0 or 3 of its moves on the left and a start 0 to 3, which makes each
//! of 0 to 6 once.

use super::reach::key;
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Row};
use cubecert_bound::sweep::LEFT_MOVES;
use rayon::prelude::*;

const HALF_LEFT: usize = LEFT_MOVES / 2;

/// An entry of the table is a class's key, with the number of a target in these low bits.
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
        let mut table: Vec<u64> = self.targets.par_iter().enumerate().flat_map_iter(entries).collect();
        table.par_sort_unstable();
        // About four entries to a slot.
        let index_bits = (table.len() / 4).max(2).ilog2();
        let slot = |key: u64| (key >> (64 - index_bits)) as usize;
        let mut index = vec![0u32; (1 << index_bits) + 1];
        table.iter().for_each(|&entry| index[slot(entry) + 1] += 1);
        (1..index.len()).for_each(|i| index[i] += index[i - 1]);

        let reached_from = |start: &Cube| {
            let mut numbers = Vec::new();
            for left in 0..=HALF_LEFT {
                let keys = keys_around::<K>(&[start.edges, start.inverse().edges], left, self.start_moves - left);
                for (place, &key) in keys.iter().enumerate() {
                    if let Some(&[near, .., far]) = keys.get(place + 8..place + 16) {
                        K::prefetch(&index[slot(far)]);
                        K::prefetch(table.as_ptr().wrapping_add(index[slot(near)] as usize));
                    }
                    let entries = &table[index[slot(key)] as usize..index[slot(key) + 1] as usize];
                    numbers.extend(
                        entries.iter().map(|entry| (entry ^ key) as usize).filter(|&number| number < MAX_TARGETS),
                    );
                }
            }
            numbers.sort_unstable();
            numbers.dedup();
            numbers
        };
        self.starts.par_iter().map(reached_from).collect()
    }
}

/// The keys of the classes of x·c·y, for the centres c and all words x and y of these lengths.
fn keys_around<K: Kernel>(centres: &[Row], left: usize, right: usize) -> Vec<u64> {
    let mut level: Vec<(u64, Row)> = centres.iter().map(|&edges| (0, edges)).collect();
    for step in 0..left + right {
        let moved =
            |edges, turn: &Cube| if step < left { K::edges(turn.edges, edges) } else { K::edges(edges, turn.edges) };
        let next =
            level.iter().flat_map(|&(_, edges)| Cube::turns()[1..=12].iter().map(move |turn| moved(edges, turn)));
        level = next.map(|edges| (key::<K>(edges) >> TARGET_BITS << TARGET_BITS, edges)).collect();
        level.sort_unstable_by_key(|&(key, _)| key);
        level.dedup_by_key(|&mut (key, _)| key);
    }
    level.into_iter().map(|(key, _)| key).collect()
}
