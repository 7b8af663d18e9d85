//! Words that have four given edges, a *bucket*, each with the *slot* of its other eight edges.

#[cfg(target_arch = "x86_64")]
mod avx2;

use crate::halves::runs::Runs;
use crate::halves::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup, numbers_outside, slot};
use crate::model::{Cube, Move, Row};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::ops::Range;

pub(crate) const SUFFIX_LENGTH: usize = 7;
pub(crate) const SUFFIX_BITS: u32 = 4 * SUFFIX_LENGTH as u32;

/// The edge places, the four of a bucket last: UR, UF, DF and BL. No symmetry keeps those four, so that
/// the 48 images of a word have 48 different chances to fall in a bucket.
const PLACES: Row = Row([2, 3, 4, 6, 7, 8, 9, 11, 0, 1, 5, 10, 12, 13, 14, 15]);

/// How many heads ahead a run is fetched.
const RUNS_AHEAD: usize = 3;

/// The landings that are handed on at a time, all within the first-level cache.
const A_HAND: usize = 250;
/// For a hand that is nearly full, and as many again, and the spare lanes of a vector.
pub(crate) const HAND_ROOM: usize = 512;

/// The canonical words of seven moves by bucket, and beside each what the searches read of it.
pub(crate) struct Suffixes {
    runs: Runs,
    /// The edges at the eight places outside the bucket.
    keys: Vec<u64>,
    corners: Vec<u64>,
    inverse_corners: Vec<u64>,
}

/// What stands before a suffix.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    edges: Row,
    inverse_edges: Row,
    followers: u32,
    /// What the suffix's corners are multiplied with.
    corners: u64,
    label: u32,
}

impl Head {
    /// Only suffixes that may follow `last` in a canonical word are taken.
    pub(crate) fn new(position: &Cube, last: Piece, corners: Row, label: u32) -> Head {
        let (edges, inverse_edges) = (position.edges, position.inverse().edges);
        Head { edges, inverse_edges, followers: words::followers(last), corners: corners.halves().0, label }
    }
}

/// A head with a suffix that takes it into the bucket: the corners, and the head's label followed by the suffix.
pub(crate) type Landing = [u64; 2];

/// The label and the suffix.
#[inline(always)]
pub(crate) fn split(letters: u64) -> (usize, Piece) {
    ((letters >> SUFFIX_BITS) as usize, letters as Piece % (1 << SUFFIX_BITS))
}

/// As `ShortWord::inverse`, for a suffix.
#[inline(always)]
pub(crate) fn inverse(suffix: Piece) -> Piece {
    const ONES: Piece = 0x111_1111;
    let bytes = suffix.swap_bytes();
    let reversed = (bytes >> 4 & 0x0f0f_0f0f | (bytes & 0x0f0f_0f0f) << 4) >> 4;
    let anticlockwise = (reversed + ONES) >> 3 & ONES;
    reversed - 6 * anticlockwise + 6 * (ONES - anticlockwise)
}

fn bucket_number(edges: Row) -> usize {
    EdgesFixed::bucket(&Cube { edges, corners: Row::SOLVED })
}

/// Puts the heads in the order of their runs, so that the suffixes are read from memory once and in order.
pub(crate) fn sort_by_run<K: Kernel>(bucket: Row, heads: &[Head], sorted: &mut Vec<Head>) {
    // Each pass takes stretches from all over the table, so that any part of the list has a fair share of long runs.
    const PASSES: usize = 16;
    const STRETCH: usize = 27;
    let places: Vec<u32> = (0..heads.len() as u32).collect();
    let run_of = |place: u32| {
        let run = bucket_number(K::edges(heads[place as usize].inverse_edges, bucket));
        run / STRETCH % PASSES * (EdgesFixed::BUCKETS / PASSES) + run / (STRETCH * PASSES) * STRETCH + run % STRETCH
    };
    let runs = Runs::new(&places, EdgesFixed::BUCKETS, run_of);
    runs.pieces.par_iter().map(|&place| heads[place as usize]).collect_into_vec(sorted);
}

impl Suffixes {
    pub(crate) fn new<K: Kernel>(positions: &Positions) -> Suffixes {
        let edges = |piece| K::edges(positions.of::<K>(piece).edges, PLACES);
        let runs =
            Runs::new(&words::canonical(SUFFIX_LENGTH), EdgesFixed::BUCKETS, |piece| bucket_number(edges(piece)));
        let pieces = || runs.pieces.par_iter().copied();
        Suffixes {
            keys: pieces().map(|piece| edges(piece).halves().0).collect(),
            corners: pieces().map(|piece| EdgesFixed::part(&positions.of::<K>(piece))).collect(),
            inverse_corners: pieces().map(|piece| EdgesFixed::part(&positions.inverse_of::<K>(piece))).collect(),
            runs,
        }
    }

    /// All buckets, by falling number of walks that end there, of `prefix_length` moves and a suffix.
    pub(crate) fn buckets_by_density<K: Kernel>(&self, prefix_length: usize) -> Vec<Row> {
        let buckets: Vec<Option<Cube>> = (0..EdgesFixed::BUCKETS).map(EdgesFixed::bucket_cube).collect();
        let mut walks: Vec<usize> = (0..buckets.len()).map(|number| self.runs.range(number).len()).collect();
        for _ in 0..prefix_length {
            let from_neighbours = |bucket: &Cube| {
                let turns = Move::all().map(|turn| Cube::turns()[usize::from(turn.letter())].edges);
                turns.map(|turn| walks[bucket_number(K::edges(turn, bucket.edges))]).sum()
            };
            walks = buckets.par_iter().map(|bucket| bucket.as_ref().map_or(0, from_neighbours)).collect();
        }
        let mut buckets: Vec<Row> = buckets.into_iter().flatten().map(|bucket| bucket.edges).collect();
        buckets.sort_by_cached_key(|&bucket| Reverse(walks[bucket_number(bucket)]));
        buckets
    }

    /// Hands the slots and the landings of these heads to `take`, in order and a few at a time.
    /// Each landing gets the corners of head·suffix, or with `INVERTED` of suffix⁻¹·head.
    #[inline(never)]
    pub(crate) fn land<K: Kernel, const INVERTED: bool>(
        &self,
        bucket: Row,
        heads: &[Head],
        mut take: impl FnMut(&[u64], &[Landing]),
    ) {
        let run = |head: &Head| self.runs.range(bucket_number(K::edges(head.inverse_edges, bucket)));
        let (runs, numbers): (Vec<Range<usize>>, _) = (heads.iter().map(run).collect(), numbers_outside(bucket));
        let corners = if INVERTED { &self.inverse_corners } else { &self.corners };
        let mut hand = Hand { slots: [0; HAND_ROOM], landings: [[0; 2]; HAND_ROOM], held: 0 };
        for (number, (head, run)) in heads.iter().zip(&runs).enumerate() {
            if let Some(ahead) = runs.get(number + RUNS_AHEAD).filter(|ahead| **ahead != runs[number + RUNS_AHEAD - 1])
            {
                for start in (ahead.start..ahead.end.min(ahead.start + 128) + 8).step_by(16) {
                    for table in [&self.keys, corners] {
                        K::prefetch(table.as_ptr().wrapping_add(start));
                        K::prefetch(table.as_ptr().wrapping_add(start + 8));
                    }
                    K::prefetch(self.runs.pieces.as_ptr().wrapping_add(start));
                }
            }
            // A run near the identity is long, and is taken in parts.
            for start in run.clone().step_by(A_HAND) {
                let suffixes = (&self.keys[start..], &corners[start..], &self.runs.pieces[start..]);
                hand.add::<K, INVERTED>(head, numbers, suffixes, A_HAND.min(run.end - start));
                if hand.held >= A_HAND {
                    let held = std::mem::take(&mut hand.held);
                    take(&hand.slots[..held], &hand.landings[..held]);
                }
            }
        }
        take(&hand.slots[..hand.held], &hand.landings[..hand.held]);
    }
}

/// Keys, corners and pieces.
type Columns<'a> = (&'a [u64], &'a [u64], &'a [Piece]);

struct Hand {
    slots: [u64; HAND_ROOM],
    landings: [Landing; HAND_ROOM],
    held: usize,
}

impl Hand {
    /// Adds those of the first `count` suffixes that may follow `head`.
    #[inline(always)]
    fn add<K: Kernel, const INVERTED: bool>(&mut self, head: &Head, numbers: Row, suffixes: Columns, count: usize) {
        let (numbered, factor) = (K::edges(numbers, head.edges), K::widen(head.corners));
        #[cfg(target_arch = "x86_64")]
        if K::has_avx2() && suffixes.0.len() >= count + 3 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::add::<INVERTED>(self, head, numbered, suffixes, count) };
        }
        let (label, followers, mut held) = (u64::from(head.label) << SUFFIX_BITS, head.followers, self.held);
        for ((&key, &corners), &piece) in suffixes.0[..count].iter().zip(suffixes.1).zip(suffixes.2) {
            let corners = K::widen(corners);
            let product = if INVERTED { K::corners(corners, factor) } else { K::corners(factor, corners) };
            // All are written and only the followers are kept, which is cheaper than a branch.
            self.slots[held % HAND_ROOM] = K::edge_codes(numbered, key);
            self.landings[held % HAND_ROOM] = [product.halves().0, label | u64::from(piece)];
            held += (followers.wrapping_shr(piece >> (SUFFIX_BITS - 4)) & 1) as usize;
        }
        self.slots[self.held..held].iter_mut().for_each(|codes| *codes = slot(*codes) as u64);
        self.held = held;
    }
}
