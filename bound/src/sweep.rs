//! The sweep itself. It keeps this true: an edge position marked at time n has a coset whose
//! elements all take at most n quarter turns.

use crate::block::Block;
use crate::edges::Edges;
use crate::graph::{Class, Graph, HALF};
use cubecert_check::{Rejection, require};
use rayon::prelude::*;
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

/// The positions x·t and x·t⁻¹ of one start t, up to symmetry, for the words x of one length.
struct Front {
    start_time: usize,
    positions: Vec<Edges>,
}

/// The marks so far, and the time of the next step.
pub struct Sweep<'a> {
    graph: &'a Graph,
    marks: [Marks; 2],
    fronts: Vec<Front>,
    time: usize,
    marked: u64,
}

impl<'a> Sweep<'a> {
    /// Nothing is marked yet.
    pub fn new(graph: &'a Graph, starts: &[Start]) -> Result<Sweep<'a>, Rejection> {
        let mut fronts = Vec::new();
        for &Start { edges, max_length } in starts {
            // All words of a coset have its parity, so a bound of the other parity is one too high.
            let (max_length, parity) = (usize::from(max_length), edges.parity());
            require!(max_length >= parity, "an odd coset has no word of length 0");
            let start_time = max_length - (max_length - parity) % 2;
            fronts.push(Front { start_time, positions: vec![edges, edges.inverse()] });
        }
        let time = fronts.iter().map(|front| front.start_time).min();
        let time = time.ok_or_else(|| Rejection("no coset to start from".to_string()))?;
        let marks = graph.classes.each_ref().map(|classes| Marks {
            blocks: rayon::iter::repeat_n(Block::EMPTY, classes.len()).collect(),
            grew: vec![false; classes.len()],
        });
        Ok(Sweep { graph, marks, fronts, time, marked: 0 })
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
        let positions = self.mark_neighbours() + self.mark_fronts();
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

    /// Marks x·t and x·t⁻¹ for each start t whose time plus the length of x is now.
    fn mark_fronts(&mut self) -> u64 {
        let (graph, time) = (self.graph, self.time);
        let marks = &mut self.marks[time % 2];
        let mut added = 0;
        for front in
            self.fronts.iter_mut().filter(|front| (front.start_time..=front.start_time + LEFT_MOVES).contains(&time))
        {
            if time > front.start_time {
                let moved = front.positions.iter().flat_map(|edges| graph.moves.iter().map(|turn| turn.then(edges)));
                front.positions = moved.collect();
            }
            let mut located: Vec<_> = front.positions.par_iter().map(|edges| graph.locate(edges)).collect();
            located.par_sort_unstable();
            located.dedup();
            for (images, class) in &located {
                let block = &mut marks.blocks[*class];
                let before = block.count();
                images.iter().for_each(|image| block.insert(image.flips()));
                added += (block.count() - before) * u64::from(graph.classes[time % 2][*class].size);
                marks.grew[*class] = true;
            }
            let is_last = time == front.start_time + LEFT_MOVES;
            front.positions = if is_last { Vec::new() } else { located.iter().map(|(images, _)| images[0]).collect() };
        }
        added
    }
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
