//! The 12! arrangements of the edges in classes under M, and where each move leads from each class.

use crate::edges::{Edges, Symmetry};
use crate::sweep::block::Transform;
use cubecert_check::cube::Cube;
use cubecert_check::{Rejection, require};
use cubecert_support::progress::Progress;
use rayon::prelude::*;
use std::{array, cmp};

/// 12!/2: the arrangements of one parity.
pub(crate) const HALF: usize = 239_500_800;

/// For a bar of progress: each of about ten million classes is found, and then linked.
const STEPS: u64 = 20_000_000;

/// The classes, and the moves between them.
pub struct Graph {
    /// The twelve quarter turns.
    pub moves: Vec<Edges>,
    /// The group M.
    pub symmetries: Vec<Symmetry>,
    /// One for each symmetry.
    pub transforms: Vec<Transform>,
    /// The even and the odd classes. A move leads from one list to the other.
    pub classes: [Vec<Class>; 2],
}

/// The images of one arrangement under M.
pub struct Class {
    /// The least arrangement of the class. Classes are sorted by it.
    pub least: Edges,
    /// The number of arrangements in the class.
    pub size: u8,
    /// For each move m: the class of least · m, and a symmetry k for which k⁻¹ · least · m · k has
    /// that class's least arrangement.
    pub neighbours: [Located; 12],
    /// For each move m: the flips of k⁻¹ · least · m · k.
    pub offsets: [u16; 12],
}

/// 64 times the number of a class, plus the number of a symmetry.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Located(u32);

impl Located {
    const UNKNOWN: Located = Located(u32::MAX);

    /// The place in the list of its parity.
    #[inline]
    pub fn class(self) -> usize {
        self.0 as usize / 64
    }

    /// The place in `Graph::symmetries`.
    #[inline]
    pub fn symmetry(self) -> usize {
        self.0 as usize % 64
    }
}

impl Graph {
    /// Sorts all arrangements into classes.
    pub fn new(cube: &Cube) -> Result<Graph, Rejection> {
        let progress = &Progress::new("sorting the edges into classes", STEPS);
        let moves: Vec<Edges> = cube.moves.iter().map(|turn| Edges::of(cube, turn)).collect();
        let symmetries: Vec<Symmetry> = cube.symmetries.iter().map(|k| Symmetry::new(Edges::of(cube, k))).collect();
        let transforms = symmetries.iter().map(Transform::new).collect::<Result<_, _>>()?;
        let ((mut even, even_table), (mut odd, odd_table)) =
            rayon::join(|| classify(0, &symmetries, progress), || classify(1, &symmetries, progress));
        link_all(&mut even, &moves, &symmetries, &odd, odd_table, progress)?;
        link_all(&mut odd, &moves, &symmetries, &even, even_table, progress)?;
        Ok(Graph { moves, symmetries, transforms, classes: [even, odd] })
    }

    /// For each class of one parity: the class of the inverse of its least arrangement, and a symmetry that
    /// takes that inverse to the least arrangement there.
    pub fn inverses(&self, parity: usize) -> Result<Vec<Located>, Rejection> {
        let mut found = Vec::with_capacity(self.classes[parity].len());
        // In parts, since the marks already fill the memory.
        for classes in self.classes[parity].chunks(1 << 19) {
            let inverses: Vec<Edges> = classes.par_iter().map(|class| class.least.inverse()).collect();
            found.extend(self.look_up(parity, &inverses)?);
        }
        Ok(found)
    }

    /// The class of each of these positions of one parity, with a symmetry that takes it to the least arrangement.
    pub(crate) fn look_up(&self, parity: usize, positions: &[Edges]) -> Result<Vec<Located>, Rejection> {
        let least = |(place, position)| (self.least_image(position), place);
        let mut images: Vec<((Edges, u8), usize)> = positions.par_iter().enumerate().map(least).collect();
        // In order, each search for a class finds most of its way in the cache.
        images
            .par_sort_unstable_by_key(|((image, _), _)| image.0.first_chunk().map(|first| u64::from_be_bytes(*first)));
        let numbers: Vec<usize> = images.par_iter().map(|((image, _), _)| self.class_of(image)).collect();
        let mut found = vec![Located::UNKNOWN; positions.len()];
        for (((image, k), place), number) in images.into_iter().zip(numbers) {
            let class = self.classes[parity].get(number).filter(|class| class.least == image.arrangement());
            let located = class.and(u32::try_from(64 * number + usize::from(k)).ok()).map(Located);
            found[place] = located.ok_or_else(|| Rejection("premise: a look-up found the wrong class".to_string()))?;
        }
        Ok(found)
    }

    /// An image of `edges` under M that has the least arrangement, and the number of its symmetry.
    fn least_image(&self, edges: &Edges) -> (Edges, u8) {
        let mut least = (self.symmetries[0].conjugate(edges), 0);
        for (number, k) in (0..).zip(&self.symmetries) {
            // The first edge rules out most symmetries.
            if k.conjugate_first(edges) / 2 <= least.0.0[0] / 2 {
                least = cmp::min_by_key(least, (k.conjugate(edges), number), |(image, _)| image.arrangement());
            }
        }
        least
    }

    /// The images of `edges` under M that have its own arrangement.
    pub(crate) fn images_in_block(&self, edges: &Edges) -> impl Iterator<Item = Edges> {
        self.symmetries.iter().map(|k| k.conjugate(edges)).filter(|image| image.arrangement() == edges.arrangement())
    }

    /// The class whose least arrangement `edges` has.
    fn class_of(&self, edges: &Edges) -> usize {
        let least = edges.arrangement();
        self.classes[edges.parity()].partition_point(|class| class.least < least)
    }
}

/// The classes of one parity, still without neighbours, and for each rank its class with a
/// symmetry that takes it to the least arrangement.
fn classify(parity: usize, symmetries: &[Symmetry], progress: &Progress) -> (Vec<Class>, Vec<Located>) {
    let mut table = vec![Located::UNKNOWN; HALF];
    let inverses: Vec<Symmetry> = symmetries.iter().map(Symmetry::inverse).collect();
    let mut classes = Vec::new();
    let mut ranks = Vec::new();
    let mut number = 0;
    for first in 0..HALF {
        if table[first] == Located::UNKNOWN {
            let least = unrank(first, parity);
            // Ranks first and writes after: a short loop lets the writes to memory overlap.
            ranks.clear();
            ranks.extend(inverses.iter().map(|inverse| rank(&inverse.conjugate(&least))));
            for (k, &rank) in (0..).zip(&ranks) {
                table[rank] = Located(64 * number + k);
            }
            let size = 48 / ranks.iter().map(|&rank| u8::from(rank == first)).sum::<u8>();
            classes.push(Class { least, size, neighbours: Default::default(), offsets: [0; 12] });
            number += 1;
            count_step(classes.len(), progress);
        }
    }
    // Spare room would count against a limit on addresses.
    classes.shrink_to_fit();
    (classes, table)
}

/// Fills in the neighbours of `classes` from the table of the `others`, of the other parity. Each is
/// then checked, so nothing rests on `rank` or on the table.
fn link_all(
    classes: &mut [Class],
    moves: &[Edges],
    symmetries: &[Symmetry],
    others: &[Class],
    table: Vec<Located>,
    progress: &Progress,
) -> Result<(), Rejection> {
    classes.par_iter_mut().enumerate().try_for_each(|(number, class)| {
        count_step(number, progress);
        // Each stage treats all twelve moves, which lets its reads from memory overlap.
        let moved: [Edges; 12] = array::from_fn(|m| class.least.then(&moves[m]));
        class.neighbours = moved.each_ref().map(rank).map(|rank| table[rank]);
        let found = class.neighbours.map(|neighbour| others[neighbour.class()].least);
        for m in 0..12 {
            let image = symmetries[class.neighbours[m].symmetry()].conjugate(&moved[m]);
            require!(image.arrangement() == found[m], "premise: a look-up found the wrong class");
            class.offsets[m] = image.flips();
        }
        Ok(())
    })
}

/// Tells of the steps a few thousand at a time.
fn count_step(number: usize, progress: &Progress) {
    if number.is_multiple_of(4096) {
        progress.advance(4096);
    }
}

/// The place of an arrangement among those of its parity, in lexicographic order.
#[inline]
fn rank(edges: &Edges) -> usize {
    // Hex digit p counts the places below p that are still free.
    let mut free_below: u64 = 0xba98_7654_3210;
    let mut rank = 0;
    for i in 0..10 {
        let shift = 4 * (edges.0[i] / 2 % 16);
        rank = rank * (12 - i) + (free_below >> shift & 15) as usize;
        free_below = free_below.wrapping_sub(0x1111_1111_1110 << shift);
    }
    rank
}

fn unrank(rank: usize, parity: usize) -> Edges {
    let mut edges = Edges::SOLVED;
    let mut weight = HALF;
    for i in 0..10 {
        weight /= 12 - i;
        edges.0[i..=i + rank / weight % (12 - i)].rotate_right(1);
    }
    if edges.parity() != parity {
        edges.0.swap(10, 11);
    }
    edges
}

#[cfg(test)]
pub(crate) mod tests;
