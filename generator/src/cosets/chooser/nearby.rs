//! Which targets lie within a radius of each of the 2,048 cosets that share an arrangement.
//!
//! t is near g if g = x·t·y up to symmetry and inversion. Three or four moves from g, all on one side, meet the
//! others from t, on both. They meet by arrangement alone, and each meeting then says which flips t must have.
//! So a coset costs a few nanoseconds for each target that it reaches, and next to nothing for the rest.

use super::images::{Images, Pair, arrangement, flipped, flips};
use super::open::Target;
use super::table::Targets;
use crate::model::kernel::Kernel;
use crate::model::{Cube, Cubies};
use rayon::prelude::*;
use std::collections::HashSet;
use std::marker::PhantomData;

/// An entry holds, from its lowest bits: a target's number, flips, and an arrangement's key.
const NUMBER_BITS: u32 = 24;
const LOW_BITS: u32 = NUMBER_BITS + 11;

/// About the most entries in the table, at 8 bytes each.
const TABLE_SIZE: usize = 240_000_000;

/// The most moves from a target, and from a coset.
const MAX_MOVES: usize = 4;
pub(crate) const MAX_RADIUS: usize = 2 * MAX_MOVES;

/// The classes of one parity, of arrangements and of positions, roughly.
const ARRANGEMENT_CLASSES: usize = 2_500_000;
const POSITION_CLASSES: usize = 2048 * ARRANGEMENT_CLASSES;

/// A look-up takes about as long as this many meetings.
const LOOK_UP_WORK: usize = 30;

pub(crate) struct Nearby<K> {
    images: Images,
    table: Targets<LOW_BITS>,
    /// The moves x and y on either side of a coset.
    flanks: Vec<(Pair, Pair)>,
    flipped: Vec<Cubies>,
    /// For each target taken, its entries. Its chance of lying near a coset is about in proportion.
    pub(crate) entries: Vec<usize>,
    kernel: PhantomData<K>,
}

/// One thread's room.
pub(crate) struct Scan {
    keys: Vec<u64>,
    /// For each key: the flips that the image has if the coset has none, and what takes other flips back to the coset.
    ways_back: Vec<(usize, Cubies)>,
    /// For each number of flips, the targets reached, some of them repeatedly.
    pub(crate) reached: Vec<Vec<u32>>,
}

impl Default for Scan {
    fn default() -> Scan {
        Scan { keys: Vec::new(), ways_back: Vec::new(), reached: vec![Vec::new(); 2048] }
    }
}

impl<K: Kernel> Nearby<K> {
    /// Takes as many leading targets as fit. The radius is at most `MAX_RADIUS`.
    pub(crate) fn new(targets: &[Target], radius: usize) -> Nearby<K> {
        let (images, spheres) = (Images::new(), spheres::<K>());
        let fitting = |moves: usize| {
            let mut size = 0;
            let fits = |target: &&Target| {
                size += 2 * spheres[moves].len() / target.symmetry;
                size <= TABLE_SIZE
            };
            targets.iter().take(1 << NUMBER_BITS).take_while(fits).count()
        };
        // With more moves than this on one side, some split of the radius would be missed.
        let most = radius.div_ceil(2);
        let moves = if fitting(most) == targets.len() { most } else { radius.saturating_sub(MAX_MOVES) };
        let around = |(number, target): (usize, &Target)| entries::<K>(&images, target, number, &spheres[moves]);
        let (mut table, mut entries) = (Vec::new(), Vec::new());
        for (first, some) in (0..).step_by(256).zip(targets[..fitting(moves)].chunks(256)) {
            for around in (first..first + some.len()).into_par_iter().zip(some).map(around).collect::<Vec<_>>() {
                entries.push(around.len());
                table.extend(around);
            }
        }
        let splits = (0..=radius - moves).map(|left| (&spheres[left], &spheres[radius - moves - left]));
        let flanks =
            splits.flat_map(|(xs, ys)| ys.iter().flat_map(move |&y| xs.iter().map(move |&x| (x, y)))).collect();
        let flipped = (0..2048).map(flipped).collect();
        Nearby { images, table: Targets::new(table), flanks, flipped, entries, kernel: PhantomData }
    }

    /// Roughly how many of the targets a random coset reaches.
    pub(crate) fn mean_reached(&self) -> usize {
        self.entries.iter().sum::<usize>() * self.flanks.len() / POSITION_CLASSES
    }

    /// The time of a scan, in meetings.
    pub(crate) fn work(&self) -> usize {
        self.flanks.len() * (LOOK_UP_WORK + self.entries.iter().sum::<usize>() / ARRANGEMENT_CLASSES)
    }

    /// The coset whose targets a scan from `edges` has at this place.
    pub(crate) fn coset(&self, edges: Cubies, flips: usize) -> Cube {
        Cube { edges: K::edges(edges, self.flipped[flips]), corners: Cubies::SOLVED }
    }

    /// Does some map other than the identity keep the arrangement?
    pub(crate) fn is_symmetric(&self, edges: Cubies) -> bool {
        self.images.leading::<K>(&Pair::of(edges)).count() > 1
    }

    pub(crate) fn scan(&self, edges: Cubies, Scan { keys, ways_back, reached }: &mut Scan) {
        let centre = Pair::of(edges);
        keys.clear();
        ways_back.clear();
        reached.iter_mut().for_each(Vec::clear);
        for &(x, y) in &self.flanks {
            let before = x.then::<K>(centre);
            let moved = before.then::<K>(y);
            let number = self.images.leading::<K>(&moved).next().unwrap_or_default();
            let image = self.images.of::<K>(&moved, number);
            // Flips after the centre pass through y and the symmetry; or, inverted, back through x·t and the symmetry.
            let through = if number < 48 { y.0[1] } else { before.0[0] };
            keys.push(key(image));
            ways_back.push((flips(image), arrangement(K::edges(self.images.k_inverse(number), through))));
        }
        self.table.for_each_match::<K>(keys, |place, entry| {
            let (own_flips, way_back) = ways_back[place];
            let needed = K::edges(self.flipped[(entry >> NUMBER_BITS ^ own_flips) % 2048], way_back);
            reached[flips(needed)].push((entry % (1 << NUMBER_BITS)) as u32);
        });
    }
}

/// The rank of the arrangement among those of its parity, in 29 bits, mixed one to one.
#[inline(always)]
fn key(edges: Cubies) -> u64 {
    let (mut rank, mut taken) = (0, 0u32);
    for (choices, edge) in (3..=12).rev().zip(edges.0.map(|edge| edge & 15)) {
        rank = choices * rank + u64::from(u32::from(edge) - (taken % (1 << edge)).count_ones());
        taken |= 1 << edge;
    }
    rank.wrapping_mul(0x13c6_ef37) << LOW_BITS
}

/// For g·y and y⁻¹·g, where g is the target and y is in the sphere.
fn entries<K: Kernel>(images: &Images, target: &Target, number: usize, sphere: &[Pair]) -> Vec<u64> {
    let (g, mut entries) = (Pair::of(target.edges), Vec::new());
    let keeping: Vec<usize> = (1..96).filter(|&map| images.of::<K>(&g, map) == target.edges).collect();
    let sides = if keeping.last().is_some_and(|&map| map >= 48) { 1 } else { 2 };
    // The target's own symmetries would only repeat entries.
    let is_least = |y: &&Pair| {
        keeping.iter().filter(|&&map| map < 48).all(|&map| images.of::<K>(y, map).to_u64s() >= y.0[0].to_u64s())
    };
    for y in sphere.iter().filter(is_least) {
        for centre in &[g, Pair([g.0[1], g.0[0]])][..sides] {
            let moved = centre.then::<K>(*y);
            let leading = images.leading::<K>(&moved).map(|map| images.of::<K>(&moved, map));
            entries.extend(leading.map(|image| key(image) | (flips(image) << NUMBER_BITS | number) as u64));
        }
    }
    entries
}

/// The edge positions by length.
fn spheres<K: Kernel>() -> Vec<Vec<Pair>> {
    let turns: Vec<Pair> = Cube::turns()[1..=12].iter().map(|turn| Pair::of(turn.edges)).collect();
    let (mut spheres, mut seen) = (vec![vec![Pair::of(Cubies::SOLVED)]], HashSet::from([Cubies::SOLVED]));
    for length in 0..MAX_MOVES {
        let moved = spheres[length].iter().flat_map(|x| turns.iter().map(|&turn| x.then::<K>(turn)));
        spheres.push(moved.filter(|x| seen.insert(x.0[0])).collect());
    }
    spheres
}

#[cfg(test)]
mod tests;
