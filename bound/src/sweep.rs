//! The sweep itself. It keeps this true: an edge position marked at time n has a coset whose
//! elements all take at most n quarter turns.

use crate::block::Block;
use crate::edges::Edges;
use crate::graph::{Class, Graph, HALF};
use cubecert_check::{Rejection, require};
use rayon::prelude::*;
use std::collections::HashSet;
use std::hint::black_box;

/// 12! · 2¹¹.
pub const EDGE_POSITIONS: u64 = 2 * HALF as u64 * 2048;

/// How many moves are put before a start; moves after it are unlimited.
pub const LEFT_MOVES: usize = 6;

/// Classes worked on together.
const BATCH: usize = 16;

/// A coset whose elements all take at most `max_length` quarter turns.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// The edges of the coset.
    pub edges: Edges,
    /// The length certified.
    pub max_length: u8,
}

/// What one step has marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// The quarter turns that these cosets take at most.
    pub time: usize,
    /// How many edge positions were new.
    pub positions: u64,
}

/// The marks of one parity: a block for the least arrangement of each class.
struct Marks {
    blocks: Vec<Block>,
    /// Which blocks grew in this parity's latest step. The others have nothing new to give.
    grew: Vec<bool>,
}

/// The marks so far, and the time of the next step.
pub struct Sweep<'a> {
    graph: &'a Graph,
    marks: [Marks; 2],
    /// Each start t and t⁻¹, after its time.
    starts: Vec<(usize, Edges)>,
    /// The edge positions x that take 0, 1 and up to `LEFT_MOVES` moves.
    spheres: Vec<Vec<Edges>>,
    time: usize,
    marked: u64,
}

impl<'a> Sweep<'a> {
    /// Nothing is marked yet.
    pub fn new(graph: &'a Graph, starts: &[Start]) -> Result<Sweep<'a>, Rejection> {
        let mut timed = Vec::new();
        for &Start { edges, max_length } in starts {
            // All words of a coset have its parity, so a bound of the other parity is one too high.
            let (max_length, parity) = (usize::from(max_length), edges.parity());
            require!(max_length >= parity, "an odd coset has no word of length 0");
            let start_time = max_length - (max_length - parity) % 2;
            timed.extend([(start_time, edges), (start_time, edges.inverse())]);
        }
        let time = timed.iter().map(|&(start_time, _)| start_time).min();
        let time = time.ok_or_else(|| Rejection("no coset to start from".to_string()))?;
        let marks = graph.classes.each_ref().map(|classes| Marks {
            blocks: rayon::iter::repeat_n(Block::EMPTY, classes.len()).collect(),
            grew: vec![false; classes.len()],
        });
        Ok(Sweep { graph, marks, starts: timed, spheres: spheres(&graph.moves), time, marked: 0 })
    }

    /// Is every bit of every block set?
    pub fn is_complete(&self) -> bool {
        self.marks.iter().all(|marks| marks.blocks.iter().all(Block::is_full))
    }

    /// The number of edge positions marked so far.
    pub fn marked(&self) -> u64 {
        self.marked
    }

    /// The blocks of the classes of one parity.
    pub fn blocks(&self, parity: usize) -> &[Block] {
        &self.marks[parity].blocks
    }

    /// Marks what the next unit of time adds.
    pub fn step(&mut self) -> Result<Level, Rejection> {
        let positions = self.mark_neighbours() + self.mark_starts()?;
        require!(positions > 0, "the sweep stalled with {} edge positions marked", self.marked);
        self.marked += positions;
        self.time += 1;
        Ok(Level { time: self.time - 1, positions })
    }

    /// Marks g if some g·m is marked. It reads one parity and writes the other,
    /// so no mark is passed on twice in a step.
    fn mark_neighbours(&mut self) -> u64 {
        let graph = self.graph;
        let [even, odd] = &mut self.marks;
        let (target, source) = if self.time.is_multiple_of(2) { (even, odd) } else { (odd, even) };
        let classes = graph.classes[self.time % 2].par_chunks(BATCH);
        let batches = (classes, target.blocks.par_chunks_mut(BATCH), target.grew.par_chunks_mut(BATCH)).into_par_iter();
        batches.map(|(classes, blocks, grew)| pull_neighbours(graph, classes, blocks, grew, source)).sum()
    }

    /// Marks x·t, with its images, for each start t whose time plus the length of x is now.
    /// One start is done at a time, so their number does not add to the memory.
    fn mark_starts(&mut self) -> Result<u64, Rejection> {
        let (graph, parity) = (self.graph, self.time % 2);
        let (marks, mut added) = (&mut self.marks[parity], 0);
        for (start_time, start) in &self.starts {
            let Some(sphere) = self.time.checked_sub(*start_time).and_then(|length| self.spheres.get(length)) else {
                continue;
            };
            let mut positions: Vec<Edges> = sphere.par_iter().map(|x| graph.least_image(&x.then(start))).collect();
            // In order, each search for a class finds most of its way in the cache.
            positions
                .par_sort_unstable_by_key(|position| position.0.first_chunk().map(|first| u64::from_be_bytes(*first)));
            let numbers: Vec<usize> = positions.par_iter().map(|position| graph.class_of(position)).collect();
            for (position, number) in positions.iter().zip(numbers) {
                let class = graph.classes[parity].get(number).filter(|class| class.least == position.arrangement());
                let size = class.ok_or_else(|| Rejection("premise: a look-up found the wrong class".to_string()))?.size;
                let block = &mut marks.blocks[number];
                // As many symmetries keep the arrangement; nearly always only the first, the identity.
                for image in graph.images_in_block(position).take(usize::from(48 / size)) {
                    added += u64::from(!block.contains(image.flips())) * u64::from(size);
                    block.insert(image.flips());
                }
                marks.grew[number] = true;
            }
        }
        Ok(added)
    }
}

fn spheres(moves: &[Edges]) -> Vec<Vec<Edges>> {
    let (mut spheres, mut seen) = (vec![vec![Edges::SOLVED]], HashSet::from([Edges::SOLVED]));
    for length in 0..LEFT_MOVES {
        let moved = spheres[length].iter().flat_map(|x| moves.iter().map(|turn| x.then(turn)));
        spheres.push(moved.filter(|&x| seen.insert(x)).collect());
    }
    spheres
}

/// Adds to each block what its class's neighbours have newly marked, and counts those positions.
fn pull_neighbours(graph: &Graph, classes: &[Class], blocks: &mut [Block], grew: &mut [bool], source: &Marks) -> u64 {
    let mut counts_before = [None; BATCH];
    let mut pending = Vec::with_capacity(BATCH);
    for m in 0..12 {
        let neighbour = |i: usize| classes[i].neighbours[m];
        pending.clear();
        pending.extend((0..classes.len()).filter(|&i| source.grew[neighbour(i).class()] && !blocks[i].is_full()));
        // Touching each cache line first lets the reads from memory overlap.
        for &i in &pending {
            let words = &source.blocks[neighbour(i).class()].0;
            black_box(words[0] | words[8] | words[16] | words[24]);
        }
        for &i in &pending {
            counts_before[i].get_or_insert_with(|| blocks[i].count());
            let transform = &graph.transforms[neighbour(i).symmetry()];
            transform.pull(&mut blocks[i], &source.blocks[neighbour(i).class()], classes[i].offsets[m]);
        }
    }
    let mut positions = 0;
    for (i, class) in classes.iter().enumerate() {
        let added = counts_before[i].map_or(0, |before| blocks[i].count() - before);
        grew[i] = added > 0;
        positions += added * u64::from(class.size);
    }
    positions
}

#[cfg(test)]
mod tests;
