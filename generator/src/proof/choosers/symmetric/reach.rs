//! Which starts would reach which edge positions, without a sweep for each.
//!
//! A start t reaches g in r moves if g = x·t·y with |x| + |y| = r. That is found in the middle:
//! six moves after t meet the other moves before and after g. The sweep allows a little more.

use crate::model::Cube;
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::proof::choosers::shared::meeting::{self, Side, Targets};
use rayon::prelude::*;

/// The moves taken after a start.
const START_MOVES: usize = 6;
/// No further target is taken once the table has this many entries.
const TABLE_SIZE: usize = 30_000_000;
const TARGET_BITS: u32 = 10;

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
                    keys_around::<K>(target, moves, Side::Either).into_iter().map(move |key| key | number)
                }));
            }
        }
        let table = Targets::<TARGET_BITS>::new(table);
        let reached_from = |start: &Cube| table.met_by::<K>(&keys_around::<K>(start, START_MOVES, Side::Right));
        self.starts.par_iter().map(reached_from).collect()
    }
}

/// The keys of the classes that are `moves` moves from `centre` or its inverse.
fn keys_around<K: Kernel>(centre: &Cube, moves: usize, side: Side) -> Vec<u64> {
    meeting::keys_around::<K, TARGET_BITS>(&[centre.edges, centre.inverse().edges], std::iter::repeat_n(side, moves))
}
