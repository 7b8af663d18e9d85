//! Takes each coset as the best of millions that are scanned.
//!
//! `nearby` scans the 2,048 cosets of one arrangement at a time for the open classes that each would reach. Cosets are
//! picked by the weight that they reach, until half the list is gone.

use super::nearby::{Nearby, Scan};
use super::open::{Target, walk};
use crate::model::kernel::Kernel;
use crate::model::{Cube, Cubies};
use rayon::prelude::*;
use std::cmp::Reverse;

/// The work for one coset, in the units of `Nearby::work`, while the list of targets is partial and once it is whole.
/// A radius below seven takes thousands of cosets, so each gets less.
fn effort(radius: usize, is_whole: bool) -> usize {
    let [partial, whole] = if radius < 7 { [15_000_000, 100_000_000] } else { [250_000_000, 750_000_000] };
    if is_whole { whole } else { partial }
}

/// The best candidates so far are scored again for each coset.
const POOL_SIZE: usize = 4096;
const KEPT_PER_SCAN: usize = 3;

/// Halves the targets that fit one table.
pub(crate) struct Round<'a> {
    pub(crate) targets: &'a [Target],
    pub(crate) is_whole: bool,
    pub(crate) radius: usize,
    pub(crate) barred: &'a [Cubies],
    pub(crate) seed: usize,
}

struct Candidate {
    base: Cube,
    reached: Vec<u32>,
    score: u32,
}

impl Round<'_> {
    /// The cosets chosen, and the targets left if those are all that a sweep would find.
    pub(crate) fn run<K: Kernel>(self) -> (Vec<Cube>, Option<Vec<Target>>) {
        let nearby = Nearby::<K>::new(self.targets, self.radius);
        let is_whole = self.is_whole && nearby.entries.len() == self.targets.len();
        let (mut weights, scans) = (weights(&nearby), effort(self.radius, is_whole).div_ceil(nearby.work()));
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
                let edges = walk(&open, self.radius, [self.seed, step, number]);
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

/// Sixteenths of a halving, in integers, so that every machine agrees.
fn log(number: u64) -> usize {
    (16 * number.ilog2() + (number << number.leading_zeros() >> 59) as u32 % 16) as usize
}

/// Choosing the best of many cosets multiplies a target's chance by e to the power of its weight over the spread of
/// the scores. These weights about make up for the chances that a symmetric target lacks.
fn weights<K: Kernel>(nearby: &Nearby<K>) -> Vec<u16> {
    let most = log(nearby.entries.iter().copied().max().unwrap_or(1) as u64);
    let slope = (256 * nearby.mean_reached() / 180).isqrt().max(2);
    nearby.entries.iter().map(|&entries| (16 + slope * (most - log(entries as u64)) / 16) as u16).collect()
}

/// The few best cosets with the arrangement of `edges`, if they score more than `least` and have no symmetry.
fn best_of<K: Kernel>(
    nearby: &Nearby<K>,
    edges: Cubies,
    weights: &[u16],
    least: u32,
    scan: &mut Scan,
) -> Vec<Candidate> {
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
    scores.iter().take(KEPT_PER_SCAN).map(candidate).collect()
}
