//! The sweep, from any cosets of E_f to a bound for every cube (SPEC.md, "The sweep"). It keeps this true: an edge
//! position marked at time n has a coset whose elements all take at most n quarter turns.
//!
//! Reading order: `block`, `graph`, this file, `table`.

pub mod block;
pub mod graph;
pub mod table;

use crate::claims::Start;
use crate::edges::Edges;
use block::Block;
use cubecert_check::{Rejection, require};
use graph::{Class, Graph, Located};
use rayon::prelude::*;
use std::array;
use std::hint::black_box;

/// What a sweep needs: the blocks, the classes and some slack.
pub const SWEEP_BYTES: u64 = 3_600_000_000;

/// Classes worked on together.
const BATCH: usize = 16;

/// Classes whose inverses are held at once.
const INVERTED: usize = 1 << 14;

/// One class in this many has its map of inverses tested bit by bit.
const TESTED_STRIDE: usize = 8191;

const WRONG_INVERSES: &str = "premise: the inverses of a block differ from their definition";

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
    /// Each start, after its time.
    starts: Vec<(usize, Edges)>,
    /// `Graph::inverses` for each parity, once they are needed.
    inverses: [Vec<Located>; 2],
    time: usize,
    marked: u64,
}

impl<'a> Sweep<'a> {
    /// Nothing is marked yet.
    pub fn new(graph: &'a Graph, starts: &[Start]) -> Result<Sweep<'a>, Rejection> {
        let mut timed = Vec::new();
        for start in starts {
            let time = start.time().ok_or_else(|| Rejection("an odd coset has no word of length 0".to_string()))?;
            timed.push((time, start.edges));
        }
        let time = timed.iter().map(|&(start_time, _)| start_time).min();
        let time = time.ok_or_else(|| Rejection("no coset to start from".to_string()))?;
        let marks = graph.classes.each_ref().map(|classes| Marks {
            blocks: rayon::iter::repeat_n(Block::EMPTY, classes.len()).collect(),
            grew: vec![false; classes.len()],
        });
        Ok(Sweep { graph, marks, starts: timed, inverses: Default::default(), time, marked: 0 })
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
        // From E_f alone the marks hold their inverses anyway.
        if self.inverses[0].is_empty() && self.starts.iter().any(|start| start.1 != Edges::SOLVED) {
            self.inverses = [self.graph.inverses(0)?, self.graph.inverses(1)?];
            self.test_the_maps_of_inverses()?;
        }
        let starts: Vec<Edges> = self.starts.iter().filter(|start| start.0 == self.time).map(|start| start.1).collect();
        let positions = self.mark_neighbours() + self.mark_images(&starts)? + self.mark_inverses()?;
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

    /// Marks these positions, with their images under M.
    fn mark_images(&mut self, positions: &[Edges]) -> Result<u64, Rejection> {
        let (graph, parity) = (self.graph, self.time % 2);
        let (marks, mut added) = (&mut self.marks[parity], 0);
        for (position, found) in positions.iter().zip(graph.look_up(parity, positions)?) {
            let (size, block) = (graph.classes[parity][found.class()].size, &mut marks.blocks[found.class()]);
            let least = graph.symmetries[found.symmetry()].conjugate(position);
            // As many symmetries keep the arrangement; nearly always only the first, the identity.
            for image in graph.images_in_block(&least).take(usize::from(48 / size)) {
                added += u64::from(!block.contains(image.flips())) * u64::from(size);
                block.insert(image.flips());
            }
            marks.grew[found.class()] = true;
        }
        Ok(added)
    }

    /// Marks g⁻¹ if g is marked. The inverses of one block are one block, under an affine map of the flips.
    fn mark_inverses(&mut self) -> Result<u64, Rejection> {
        let (graph, parity) = (self.graph, self.time % 2);
        let (classes, marks, mut added) = (&graph.classes[parity], &mut self.marks[parity], 0);
        for (first, inverses) in (0..).step_by(INVERTED).zip(self.inverses[parity].chunks(INVERTED)) {
            let invert = |(i, &inverse): (usize, &Located)| {
                let (source, target) = (first + i, inverse.class());
                if !marks.grew[source] || marks.blocks[target].is_full() {
                    return Ok(None);
                }
                let mapped = marks.blocks[source].mapped(map_of_inverses(graph, &classes[source], inverse));
                require!(mapped.count() == marks.blocks[source].count(), "{WRONG_INVERSES}");
                let old = marks.blocks[target];
                let new = Block(array::from_fn(|word| old.0[word] | mapped.0[word]));
                let count = (new.count() - old.count()) * u64::from(classes[source].size);
                Ok((count > 0).then_some((target, new, count)))
            };
            let grown: Vec<Result<_, Rejection>> = inverses.par_iter().enumerate().map(invert).collect();
            for outcome in grown {
                if let Some((target, block, count)) = outcome? {
                    (marks.blocks[target], marks.grew[target]) = (block, true);
                    added += count;
                }
            }
        }
        Ok(added)
    }

    /// Holds `Block::mapped` against its definition, for the maps of classes spread over the whole list.
    fn test_the_maps_of_inverses(&self) -> Result<(), Rejection> {
        for (classes, inverses) in self.graph.classes.iter().zip(&self.inverses) {
            let tested = classes.par_iter().zip(inverses).step_by(TESTED_STRIDE);
            let is_right = |(class, &inverse): (&Class, &Located)| {
                let image = map_of_inverses(self.graph, class, inverse);
                block::moves_bits_by(|source| source.mapped(&image), &image)
            };
            require!(tested.all(is_right), "{WRONG_INVERSES}");
        }
        Ok(())
    }
}

/// Takes the flips of a position in the block of `class` to those of its inverse, in the block that holds it.
fn map_of_inverses(graph: &Graph, class: &Class, inverse: Located) -> impl Fn(u16) -> u16 {
    let k = &graph.symmetries[inverse.symmetry()];
    move |flips| k.conjugate(&class.least.with_flips(flips).inverse()).flips()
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
