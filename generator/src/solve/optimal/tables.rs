//! The halves of words in one bucket, each times a target.
//!
//! A half is a prefix u of up to seven moves and a suffix v. For each v and target T, the u that put u·v·T in a given
//! bucket are one run of a table.

use super::buckets::{self, Buckets};
use crate::meet_in_middle::runs::Runs;
use crate::meet_in_middle::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::{Cube, Cubies, Word};
use rayon::prelude::*;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::OnceLock;

pub(crate) const MAX_PREFIX: usize = 7;

/// How many runs before its turn a run is asked for from memory.
const RUNS_AHEAD: usize = 3;

const ONES: u64 = u64::MAX / 255;
const LOW_HALVES: u64 = 15 * ONES;

/// The canonical words of one length, by bucket.
struct Prefixes {
    runs: Runs,
    /// Beside each word: the edge at each place in the low half of a byte. In the high half is the corner's twist, and
    /// below that its number within its tetrad. The bucket has the rest: the flips and the tetrads.
    cubies: Vec<Cubies>,
}

pub(crate) struct Tables<K> {
    pub(crate) buckets: Buckets,
    positions: Positions,
    prefixes: [OnceLock<Prefixes>; MAX_PREFIX + 1],
    kernel: PhantomData<K>,
}

/// The canonical words of one length, each followed by each of some targets.
pub(crate) struct Side<'a> {
    prefixes: &'a Prefixes,
    suffixes: Vec<Piece>,
    /// Each with its inverse.
    targets: Vec<(Cube, Cube)>,
}

/// The products u·v·T for one v and T, and the u at these places.
pub(crate) struct Run {
    pub(crate) places: Range<usize>,
    suffix: Piece,
    target: u32,
    /// The two halves of the edges of v·T, and its corners.
    picks: [u64; 3],
}

impl<K: Kernel> Tables<K> {
    pub(crate) fn new() -> Self {
        let positions = Positions::new::<K>();
        Tables { buckets: Buckets::new(), positions, prefixes: Default::default(), kernel: PhantomData }
    }

    pub(crate) fn side(&self, length: usize, targets: &[Cube]) -> Side<'_> {
        let prefix_length = length.min(MAX_PREFIX);
        Side {
            prefixes: self.prefixes[prefix_length].get_or_init(|| self.make_prefixes(prefix_length)),
            suffixes: words::canonical(length - prefix_length),
            targets: targets.iter().map(|target| (*target, target.inverse())).collect(),
        }
    }

    fn make_prefixes(&self, length: usize) -> Prefixes {
        let bucket = |piece| self.buckets.number::<K>(&self.positions.of::<K>(piece));
        let runs = Runs::new(&words::canonical(length), buckets::NUMBERS, bucket);
        let cubies = |&piece: &Piece| {
            let cube = self.positions.of::<K>(piece);
            let (edges, corners) = (cube.edges.to_u64s(), cube.corners.to_u64s().0);
            let corners = K::pick(self.buckets.within_tetrads, corners) | (corners & (0x30 * ONES)) >> 2;
            Cubies::from_u64s(edges.0 & LOW_HALVES | corners << 4, edges.1 & LOW_HALVES)
        };
        Prefixes { cubies: runs.pieces.par_iter().map(cubies).collect(), runs }
    }

    /// Lists all of a side that is in the bucket of `member`.
    pub(crate) fn list_runs(&self, side: &Side, member: &Cube, runs: &mut Vec<Run>) {
        runs.clear();
        for (target, (position, inverse)) in (0..).zip(&side.targets) {
            let before_target = member.times::<K>(inverse);
            runs.extend(side.suffixes.iter().map(|&suffix| {
                let before_suffix = before_target.times::<K>(&self.positions.inverse_of::<K>(suffix));
                let places = side.prefixes.runs.range(self.buckets.number::<K>(&before_suffix));
                let onward = self.positions.of::<K>(suffix).times::<K>(position);
                let (low, high) = onward.edges.to_u64s();
                Run { places, suffix, target, picks: [low, high, onward.corners.to_u64s().0] }
            }));
        }
    }

    /// Appends the keys of run `number`. They depend on the whole position: if T changed only what a key leaves out,
    /// every x would share its key with x·T, and no filter would drop it.
    #[inline(always)]
    pub(crate) fn append_keys(&self, side: &Side, runs: &[Run], number: usize, keys: &mut Vec<u64>) {
        if let Some(ahead) = runs.get(number + RUNS_AHEAD) {
            side.prefixes.cubies[ahead.places.clone()].iter().step_by(4).for_each(|line| K::prefetch(line));
        }
        let [low, high, corners] = runs[number].picks;
        let twists = (corners & (0x30 * ONES)) >> 2;
        let key = |&cubies: &Cubies| {
            let twisted = (K::pick(cubies, corners) >> 4 & LOW_HALVES) + twists;
            let reduced = twisted - ((twisted + 116 * ONES) >> 7 & ONES) * 12;
            let last_edges = (K::pick(cubies, high) & LOW_HALVES).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (K::pick(cubies, low) & LOW_HALVES | reduced << 4) ^ last_edges
        };
        keys.extend(side.prefixes.cubies[runs[number].places.clone()].iter().map(key));
    }

    /// The whole position u·v·T of the product at this place of a run.
    pub(crate) fn position(&self, side: &Side, run: &Run, place: usize) -> Cube {
        let half = self.positions.of::<K>(side.prefixes.runs.pieces[place]);
        half.times::<K>(&self.positions.of::<K>(run.suffix)).times::<K>(&side.targets[run.target as usize].0)
    }
}

impl Side<'_> {
    /// The number of products in all the buckets together.
    pub(crate) fn size(&self) -> usize {
        self.prefixes.cubies.len() * self.suffixes.len() * self.targets.len()
    }

    /// The word u·v of the product at this place of a run.
    pub(crate) fn word(&self, run: &Run, place: usize) -> Word {
        self.prefixes.runs.pieces[place].then(run.suffix).word().moves().collect()
    }
}
