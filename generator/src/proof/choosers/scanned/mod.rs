//! Chooses the cosets for 31 and 30, each as the best of millions that are scanned.
//!
//! A sweep lists the classes that are still too far from every coset (`open`), or the symmetric ones while all are too
//! many: those have the fewest chances, and would be left last. `nearby` scans the 2,048 cosets of one arrangement at a
//! time for the classes that each would reach. Cosets are picked by the weight that they reach, until half the list is
//! gone, and then the list is made again. All arithmetic is in integers, and all draws are hashes, so every run agrees.

mod images;
mod nearby;
mod open;

use super::shared::{log, starts};
use crate::certificate::E_F_LENGTH;
use crate::edge_group::{EdgeGroup, SweepError};
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Image, Row};
use crate::proof::plan::Coset;
use crate::solve::EdgeSolver;
use nearby::{Nearby, Scan};
use open::Target;
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use std::cmp::Reverse;

/// The greatest bound whose cosets are chosen here.
pub const FIRST_BOUND: u32 = 31;

/// The work for one coset, in the units of `Nearby::work`, while the list of targets is partial and once it is whole.
const EFFORT: [usize; 2] = [250_000_000, 750_000_000];

/// The best candidates so far are scored again for each coset.
const POOL_SIZE: usize = 4096;
const KEPT_A_SCAN: usize = 3;

/// Cosets that, with `given`, bring the sweep to `bound`. None is an image of one in `barred`.
/// `report` hears the number chosen so far, and after a sweep the positions that are left.
pub fn cosets_for(
    group: &EdgeGroup,
    given: &[Coset],
    barred: &[Coset],
    bound: u32,
    mut report: impl FnMut(usize, Option<u64>),
) -> Result<Vec<Coset>, SweepError> {
    // Once one parity is finished, the next step finishes the other.
    let time = bound as usize - 1;
    let (inverses, solver) = (group.graph.inverses(time % 2)?, EdgeSolver::default());
    let bases = barred.iter().map(|coset| Cube::from_moves(coset.base.moves()));
    let barred: Vec<Row> = bases.flat_map(|base| Image::all().map(move |image| image.of(&base).edges)).collect();
    let mut cosets = given.to_vec();
    loop {
        let open = open::at(group, &inverses, &starts(group, &cosets), time)?;
        report(cosets.len() - given.len(), Some(open.positions));
        if open.positions == 0 {
            return Ok(cosets.split_off(given.len()));
        }
        let mut targets = open.targets;
        while !targets.is_empty() {
            let radius = time - usize::from(E_F_LENGTH);
            let round =
                Round { targets: &targets, is_whole: open.is_whole, radius, barred: &barred, seed: cosets.len() };
            let (chosen, left) = kernel::dispatch(false, round);
            let words = chosen.iter().filter_map(|base| solver.word_for(base));
            cosets.extend(words.map(|base| Coset { bound: bound + 1, max_length: E_F_LENGTH, base }));
            report(cosets.len() - given.len(), None);
            targets = left.unwrap_or_default();
        }
    }
}

/// Halves the targets that fit one table.
struct Round<'a> {
    targets: &'a [Target],
    is_whole: bool,
    radius: usize,
    barred: &'a [Row],
    seed: usize,
}

struct Candidate {
    base: Cube,
    reached: Vec<u32>,
    score: u32,
}

impl KernelTask for Round<'_> {
    /// The cosets chosen, and the targets left if those are all that a sweep would find.
    type Output = (Vec<Cube>, Option<Vec<Target>>);

    fn run<K: Kernel>(self) -> Self::Output {
        let nearby = Nearby::<K>::new(self.targets, self.radius);
        let is_whole = self.is_whole && nearby.entries.len() == self.targets.len();
        let (mut weights, scans) = (weights(&nearby), EFFORT[usize::from(is_whole)].div_ceil(nearby.work()));
        let (mut chosen, mut pool) = (Vec::new(), Vec::<Candidate>::new());
        let mut step = 0;
        loop {
            let open: Vec<Target> =
                self.targets.iter().zip(&weights).filter(|(_, w)| **w > 0).map(|(t, _)| *t).collect();
            if 2 * open.len() <= weights.len() {
                return (chosen, is_whole.then_some(open));
            }
            let least = pool.get(POOL_SIZE - 1).map_or(0, |candidate| candidate.score);
            let found = (0..scans).into_par_iter().map_init(Scan::default, |scan, number| {
                let edges = self.walk(&open, [self.seed, step, number]);
                best_of(&nearby, edges, &weights, least, scan)
            });
            pool.extend(found.collect::<Vec<_>>().into_iter().flatten());
            pool.retain(|candidate| !self.barred.contains(&candidate.base.edges));
            pool.sort_by_key(|candidate| Reverse(candidate.score));
            pool.truncate(POOL_SIZE);
            if let Some(best) = pool.first().filter(|best| best.score > 0) {
                best.reached.iter().for_each(|&target| weights[target as usize] = 0);
                chosen.push(best.base);
            }
            pool.par_iter_mut().for_each(|Candidate { reached, score, .. }| {
                reached.retain(|&target| weights[target as usize] > 0);
                *score = reached.iter().map(|&target| u32::from(weights[target as usize])).sum();
            });
            pool.sort_by_key(|candidate| Reverse(candidate.score));
            step += 1;
        }
    }
}

impl Round<'_> {
    /// A position that some target is just within reach of. Where targets cluster, these fall most often.
    fn walk(&self, targets: &[Target], seeds: [usize; 3]) -> Row {
        let bytes = Sha256::digest(seeds.map(|seed| (seed as u64).to_le_bytes()).as_flattened());
        let number = bytes[24..].iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
        let start = Cube { edges: targets[(number % targets.len() as u64) as usize].edges, corners: Row::SOLVED };
        let turns = bytes[..self.radius].iter().map(|&byte| Cube::turns()[1 + usize::from(byte % 12)]);
        let on_the_left = usize::from(bytes[23]) % (self.radius + 1);
        turns.enumerate().fold(start, |cube, (i, turn)| if i < on_the_left { turn * cube } else { cube * turn }).edges
    }
}

/// Choosing the best of many cosets multiplies a target's chance by e to the power of its weight over the spread of
/// the scores. These weights about make up for the chances that a symmetric target lacks.
fn weights<K: Kernel>(nearby: &Nearby<K>) -> Vec<u16> {
    let most = log(nearby.entries.iter().copied().max().unwrap_or(1) as u64);
    let slope = (256 * nearby.mean_reached() / 180).isqrt().max(2);
    nearby.entries.iter().map(|&entries| (16 + slope * (most - log(entries as u64)) / 16) as u16).collect()
}

/// The few best cosets with the arrangement of `edges`, if they score more than `least` and have no symmetry.
fn best_of<K: Kernel>(nearby: &Nearby<K>, edges: Row, weights: &[u16], least: u32, scan: &mut Scan) -> Vec<Candidate> {
    if nearby.is_symmetric(edges) {
        return Vec::new();
    }
    nearby.scan(edges, scan);
    // Beside each weight, the last coset that was given it.
    let mut stamped: Vec<(u16, u16)> = weights.iter().map(|&weight| (weight, u16::MAX)).collect();
    let score = |(flips, reached): (u16, &Vec<u32>)| {
        let once = |&target: &u32| {
            let (weight, stamp) = &mut stamped[target as usize];
            u32::from(*weight) * u32::from(std::mem::replace(stamp, flips) != flips)
        };
        (Reverse(reached.iter().map(once).sum::<u32>()), usize::from(flips))
    };
    let mut scores: Vec<_> = (0..).zip(&scan.reached).map(score).filter(|score| score.0.0 > least).collect();
    scores.sort_unstable();
    let candidate = |&(Reverse(score), flips): &(Reverse<u32>, usize)| {
        let mut reached = scan.reached[flips].clone();
        reached.sort_unstable();
        reached.dedup();
        Candidate { base: nearby.coset(edges, flips), reached, score }
    };
    scores.iter().take(KEPT_A_SCAN).map(candidate).collect()
}
