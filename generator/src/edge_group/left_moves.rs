//! A weaker sweep, which puts a few moves before each start where the true one takes inverses.
//! The cosets down to 32 are chosen by it, and their list must stay reproducible.

use super::SweepError;
use super::symmetric::{Class, unmarked_classes};
use cubecert_bound::block::Block;
use cubecert_bound::edges::Edges;
use cubecert_bound::graph::Graph;
use cubecert_bound::sweep::{LEFT_MOVES, Level, Start, Sweep};
use rayon::prelude::*;
use std::collections::{BTreeSet, HashSet};

/// The edge positions by length up to `radius`, each beside its letters, the first in the lowest four bits.
pub fn spheres(graph: &Graph, radius: usize) -> Vec<Vec<(Edges, u32)>> {
    let (mut spheres, mut seen) = (vec![vec![(Edges::SOLVED, 0)]], HashSet::from([Edges::SOLVED]));
    for length in 0..radius {
        let onward = |&(x, letters): &(Edges, u32)| {
            let turns = (1..).zip(&graph.moves);
            turns.map(move |(letter, turn): (u32, _)| (x.then(turn), letters | letter << (4 * length)))
        };
        spheres.push(spheres[length].iter().flat_map(onward).filter(|&(x, _)| seen.insert(x)).collect());
    }
    spheres
}

/// The last level of the sweep from these starts, and its `unmarked_classes`.
pub(crate) fn reached_last(graph: &Graph, starts: &[Start]) -> Result<(Level, BTreeSet<Class>), SweepError> {
    let (mut sweep, spheres) = (Sweep::new(graph, starts)?, &spheres(graph, LEFT_MOVES));
    let moved_starts = |time: usize| {
        let both_ways = starts.iter().flat_map(|start| [start.edges, start.edges.inverse()].map(|t| (start, t)));
        both_ways.filter_map(move |(start, t)| {
            // All words of a coset have its parity.
            let (length, parity) = (usize::from(start.max_length), t.parity());
            let sphere = spheres.get(time.checked_sub(length - (length + parity) % 2)?)?;
            Some(sphere.par_iter().map(|(x, _)| x.then(&t)).collect())
        })
    };
    loop {
        let level = sweep.step_without_inverses(moved_starts)?;
        // Once one parity is finished, the next step finishes the other.
        let parity = level.time % 2;
        if sweep.blocks(parity).iter().all(Block::is_full) {
            let classes = unmarked_classes(graph, 1 - parity, sweep.blocks(1 - parity));
            return Ok((sweep.step_without_inverses(moved_starts)?, classes));
        }
    }
}
