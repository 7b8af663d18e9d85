//! The classes of edge positions that a sweep has not reached by a given time.

use super::images::{Images, Pair};
use crate::edge_group::{EdgeGroup, SweepError};
use crate::model::kernel::{Kernel, with_kernel};
use crate::model::{Cube, Cubies};
use cubecert_bound::claims::Start;
use cubecert_bound::edges::Edges;
use cubecert_bound::sweep::Sweep;
use cubecert_bound::sweep::block::Block;
use cubecert_bound::sweep::graph::Located;
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use std::cmp::Reverse;

/// With more bits clear than this, only the symmetric positions are listed, and those of every so many blocks.
const MAX_CLEAR_BITS: u64 = 2_000_000;

/// A sample steers well only if it is a good part of the whole. A sparser one than this just keeps the list from being empty.
const MAX_CLOSE_STRIDE: u64 = 8;
const SPARSE_STRIDE: usize = 4096;

/// A class, and how many of the 96 maps keep each member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub(crate) symmetry: usize,
    pub(crate) edges: Cubies,
}

pub(crate) struct Open {
    pub(crate) positions: u64,
    /// The most symmetric first.
    pub(crate) targets: Vec<Target>,
    /// Are those all?
    pub(crate) is_whole: bool,
}

/// What is left of the parity of `time`. `inverses` are those of the graph for that parity.
pub(crate) fn at(group: &EdgeGroup, inverses: &[Located], starts: &[Start], time: usize) -> Result<Open, SweepError> {
    let mut sweep = Sweep::new(&group.graph, starts)?;
    while sweep.step()?.time < time && !sweep.is_complete() {}
    Ok(with_kernel!(false, K => list::<K>(group, inverses, time % 2, sweep.blocks(time % 2), starts.len())))
}

/// A position that is this many moves from one of the targets. Where targets cluster, these fall most often.
pub(crate) fn walk(targets: &[Target], moves: usize, seeds: [usize; 3]) -> Cubies {
    let bytes = Sha256::digest(seeds.map(|seed| (seed as u64).to_le_bytes()).as_flattened());
    let number = bytes[24..].iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
    let start = Cube { edges: targets[(number % targets.len() as u64) as usize].edges, corners: Cubies::SOLVED };
    let turns = bytes[..moves].iter().map(|&byte| Cube::turns()[1 + usize::from(byte % 12)]);
    let on_the_left = usize::from(bytes[23]) % (moves + 1);
    turns.enumerate().fold(start, |cube, (i, turn)| if i < on_the_left { turn * cube } else { cube * turn }).edges
}

fn list<K: Kernel>(group: &EdgeGroup, inverses: &[Located], parity: usize, blocks: &[Block], seed: usize) -> Open {
    let (classes, images) = (&group.graph.classes[parity], &Images::new());
    let clear = blocks.par_iter().map(|block| 2048 - block.count());
    let positions = clear.clone().zip(classes).map(|(clear, class)| clear * u64::from(class.size)).sum();
    let stride = clear.sum::<u64>().div_ceil(MAX_CLEAR_BITS).max(1);
    let stride = if stride <= MAX_CLOSE_STRIDE { stride as usize } else { SPARSE_STRIDE };
    let pair = |edges: &Edges| Pair::of(group.cube_of(edges).edges);
    let flips: &Vec<Pair> = &(0..2048).map(|flips| pair(&Edges::SOLVED.with_flips(flips))).collect();
    // Each sweep takes other blocks, since the last sample has been picked over.
    let lists_all = move |i: usize| (i + seed).is_multiple_of(stride);
    // A symmetric position has a symmetric arrangement.
    let is_listed =
        |&i: &usize| (lists_all(i) || classes[i].size < 48 || inverses[i].class() == i) && !blocks[i].is_full();
    let open_in = |i: usize| {
        let least = pair(&classes[i].least);
        let clear = (0..2048).filter(move |&f| !blocks[i].contains(f));
        let open = clear.map(move |f| images.class::<K>(&flips[usize::from(f)].then::<K>(least)));
        open.filter(move |&(symmetry, _)| lists_all(i) || symmetry > 1)
    };
    let open = (0..classes.len()).into_par_iter().filter(is_listed).flat_map_iter(open_in);
    let mut targets: Vec<Target> = open.map(|(symmetry, edges)| Target { symmetry, edges }).collect();
    targets.par_sort_unstable_by_key(|target| (Reverse(target.symmetry), target.edges.to_u64s()));
    targets.dedup();
    Open { positions, targets, is_whole: stride == 1 }
}
