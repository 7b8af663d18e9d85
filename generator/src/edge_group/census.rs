//! The edge group by distance: positions, and classes by Burnside's lemma.

use super::SweepError;
use cubecert_bound::claims::Start;
use cubecert_bound::edges::{Edges, Symmetry};
use cubecert_bound::sweep::Sweep;
use cubecert_bound::sweep::block::Block;
use cubecert_bound::sweep::graph::{Class, Graph};
use rayon::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DistanceRow {
    pub(crate) distance: usize,
    pub(crate) positions: u64,
    pub(crate) classes_mod_m: u64,
    pub(crate) classes_mod_m_inv: u64,
}

/// The positions of one block that some map other than the identity fixes.
struct Fixed {
    class: usize,
    inverts: bool,
    flips: Block,
}

/// Calls `report` with each row, until it returns false or the group is exhausted.
pub(crate) fn count(graph: &Graph, mut report: impl FnMut(DistanceRow) -> bool) -> Result<(), SweepError> {
    let fixed: [Vec<Fixed>; 2] = graph.classes.each_ref().map(|classes| {
        classes.par_iter().enumerate().flat_map_iter(|(number, class)| fixed_in(graph, number, class)).collect()
    });
    let mut sweep = Sweep::new(graph, &[Start { edges: Edges::SOLVED, max_length: 0 }])?;
    // By parity: the marked positions fixed so far, summed over the maps that do not invert and those that do.
    let mut earlier = [[0; 2]; 2];
    while !sweep.is_complete() {
        let level = sweep.step()?;
        let parity = level.time % 2;
        let mut sums = [0; 2];
        for Fixed { class, inverts, flips } in &fixed[parity] {
            let marked = &sweep.blocks(parity)[*class];
            let both = Block(std::array::from_fn(|word| flips.0[word] & marked.0[word]));
            sums[usize::from(*inverts)] += both.count() * u64::from(graph.classes[parity][*class].size);
        }
        let [direct, inverting] = [0, 1].map(|kind| sums[kind] - earlier[parity][kind]);
        earlier[parity] = sums;
        let row = DistanceRow {
            distance: level.time,
            positions: level.positions,
            classes_mod_m: (level.positions + direct) / 48,
            classes_mod_m_inv: (level.positions + direct + inverting) / 96,
        };
        if !report(row) {
            break;
        }
    }
    Ok(())
}

fn fixed_in(graph: &Graph, number: usize, class: &Class) -> Vec<Fixed> {
    let mut fixed = Vec::new();
    let mut note = |k: &Symmetry, inverts: bool| {
        let mut flips = Block::EMPTY;
        for position in (0..2048).map(|flips| class.least.with_flips(flips)) {
            if k.conjugate(&if inverts { position.inverse() } else { position }) == position {
                flips.insert(position.flips());
            }
        }
        fixed.push(Fixed { class: number, inverts, flips });
    };
    let reaches_least = |k: &&Symmetry, from: &Edges| k.conjugate(from).arrangement() == class.least;
    if class.size < 48 {
        graph.symmetries[1..].iter().filter(|k| reaches_least(k, &class.least)).for_each(|k| note(k, false));
    }
    let inverse = class.least.inverse();
    graph.symmetries.iter().filter(|k| reaches_least(k, &inverse)).for_each(|k| note(k, true));
    fixed
}
