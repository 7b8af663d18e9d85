//! Which starts would reach which edge positions, without a sweep for each.
//!
//! A start t reaches g in r moves if g = x·t·y with |x| + |y| = r. That is found in the middle:
//! six moves after t meet the other moves before and after g. The sweep allows a little more.

use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Row, Symmetry};
use rayon::prelude::*;

/// The moves taken after a start.
const START_MOVES: usize = 6;
/// No further target is taken once the table has this many entries.
const TABLE_SIZE: usize = 30_000_000;
/// An entry of the table is a class's key, with the number of a target in these low bits.
const TARGET_BITS: u32 = 10;
const INDEX_BITS: u32 = 24;

/// For each start, the numbers of the targets that it reaches in 11 moves, or 12 if they are even.
/// Only as many leading targets are looked at as fit the table.
pub fn reached(starts: &[Cube], targets: &[Cube]) -> Vec<Vec<usize>> {
    kernel::dispatch(false, Reach { starts, targets })
}

struct Reach<'a> {
    starts: &'a [Cube],
    targets: &'a [Cube],
}

impl KernelTask for Reach<'_> {
    type Output = Vec<Vec<usize>>;

    fn run<K: Kernel>(self) -> Self::Output {
        let mut table = Vec::new();
        let targets: Vec<(u64, &Cube)> = (0..1 << TARGET_BITS).zip(self.targets).collect();
        for batch in targets.chunks(4) {
            if table.len() < TABLE_SIZE {
                table.par_extend(batch.par_iter().flat_map_iter(|&(number, target)| {
                    let moves = 12 - START_MOVES - usize::from(target.edges.is_odd());
                    keys_around::<K>(target, moves, true).into_iter().map(move |key| key | number)
                }));
            }
        }
        table.par_sort_unstable();
        let slot = |key: u64| (key >> (64 - INDEX_BITS)) as usize;
        let mut index = vec![0u32; (1 << INDEX_BITS) + 1];
        table.iter().for_each(|&entry| index[slot(entry) + 1] += 1);
        (1..index.len()).for_each(|i| index[i] += index[i - 1]);

        let reached_from = |start: &Cube| {
            let mut is_reached = [false; 1 << TARGET_BITS];
            for key in keys_around::<K>(start, START_MOVES, false) {
                let entries = &table[index[slot(key)] as usize..index[slot(key) + 1] as usize];
                for number in entries.iter().map(|entry| entry ^ key).filter(|number| number >> TARGET_BITS == 0) {
                    is_reached[number as usize] = true;
                }
            }
            (0..is_reached.len()).filter(|&number| is_reached[number]).collect()
        };
        self.starts.par_iter().map(reached_from).collect()
    }
}

/// The keys of the classes that are `moves` moves from `centre` or its inverse.
fn keys_around<K: Kernel>(centre: &Cube, moves: usize, on_both_sides: bool) -> Vec<u64> {
    let turns = &Cube::turns()[1..=12];
    let mut level = vec![(0, centre.edges), (0, centre.inverse().edges)];
    for _ in 0..moves {
        let mut next = Vec::with_capacity(24 * level.len());
        for &(_, edges) in &level {
            let after = turns.iter().map(|turn| K::edges(edges, turn.edges));
            let before = turns.iter().filter(|_| on_both_sides).map(|turn| K::edges(turn.edges, edges));
            next.extend(after.chain(before).map(|edges| (key::<K>(edges), edges)));
        }
        next.sort_unstable_by_key(|&(key, _)| key);
        next.dedup_by_key(|&mut (key, _)| key);
        level = next;
    }
    level.into_iter().map(|(key, _)| key).collect()
}

/// A hash of the class under M. A collision only makes a choice of cosets less good.
#[inline(always)]
pub(super) fn key<K: Kernel>(edges: Row) -> u64 {
    let hash = |k: &Symmetry| {
        let (low, high) = k.conjugate::<K>(&Cube { edges, corners: Row::SOLVED }).edges.halves();
        low ^ high.wrapping_mul(0xd6e8_feb8_6659_fd93)
    };
    let least = Symmetry::all().iter().map(hash).fold(u64::MAX, u64::min);
    let mixed = least.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> TARGET_BITS << TARGET_BITS
}
