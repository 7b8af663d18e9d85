//! Words that have four given edges, a *bucket*, each with the *slot* of its other eight edges.

use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup, numbers_outside, slot};
use crate::model::{Cube, Move, Row};
use crate::search::shared::runs::Runs;
use crate::search::shared::words::{self, Piece, Positions};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::ops::Range;

pub const SUFFIX_LENGTH: usize = 7;
const SUFFIX_BITS: u32 = 4 * SUFFIX_LENGTH as u32;

/// The edge places, the four of a bucket last: UR, UF, DF and BL. No symmetry keeps those four, so that
/// the 48 images of a word have 48 different chances to fall in a bucket.
const PLACES: Row = Row([2, 3, 4, 6, 7, 8, 9, 11, 0, 1, 5, 10, 12, 13, 14, 15]);

/// How many heads ahead a run is fetched.
const RUNS_AHEAD: usize = 3;

/// The landings that are handed on at a time, all within the first-level cache.
const A_HAND: usize = 256;

/// The canonical words of seven moves by bucket, and beside each what the searches read of it.
pub struct Suffixes {
    runs: Runs,
    /// The edges at the eight places outside the bucket.
    keys: Vec<u64>,
    corners: Vec<u64>,
    inverse_corners: Vec<u64>,
}

/// What stands before a suffix.
#[derive(Clone, Copy)]
pub struct Head {
    edges: Row,
    inverse_edges: Row,
    followers: u32,
    /// What the suffix's corners are multiplied with.
    corners: u64,
    label: u32,
}

impl Head {
    /// Only suffixes that may follow `last` in a canonical word are taken.
    pub fn new(position: &Cube, last: Piece, corners: Row, label: u32) -> Head {
        let (edges, inverse_edges) = (position.edges, position.inverse().edges);
        Head { edges, inverse_edges, followers: words::followers(last), corners: corners.halves().0, label }
    }
}

/// A head with a suffix that takes it into the bucket: the corners, and the head's label followed by the suffix.
pub type Landing = [u64; 2];

/// The label and the suffix.
#[inline(always)]
pub fn split(letters: u64) -> (usize, Piece) {
    ((letters >> SUFFIX_BITS) as usize, letters as Piece % (1 << SUFFIX_BITS))
}

/// Working memory of `land`.
#[derive(Default)]
pub struct Hand {
    runs: Vec<Range<usize>>,
    /// They hold `Kernel::edge_codes` at first.
    slots: Vec<u64>,
    landings: Vec<Landing>,
}

fn bucket_number(edges: Row) -> usize {
    EdgesFixed::bucket(&Cube { edges, corners: Row::SOLVED })
}

impl Suffixes {
    pub fn new<K: Kernel>(positions: &Positions) -> Suffixes {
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
    pub fn buckets_by_density<K: Kernel>(&self, prefix_length: usize) -> Vec<Row> {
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
    #[inline(always)]
    pub fn land<K: Kernel, const INVERTED: bool>(
        &self,
        bucket: Row,
        heads: &[Head],
        Hand { runs, slots, landings }: &mut Hand,
        mut take: impl FnMut(&mut [u64], &mut [Landing]),
    ) {
        let numbers = numbers_outside(bucket);
        runs.clear();
        runs.extend(heads.iter().map(|head| self.runs.range(bucket_number(K::edges(head.inverse_edges, bucket)))));
        let corners = if INVERTED { &self.inverse_corners } else { &self.corners };
        let mut held = 0;
        for (number, (head, run)) in heads.iter().zip(&*runs).enumerate() {
            if let Some(ahead) = runs.get(number + RUNS_AHEAD) {
                for start in (ahead.start..ahead.end.min(ahead.start + 128) + 15).step_by(16) {
                    for table in [&self.keys, corners] {
                        K::prefetch(table.as_ptr().wrapping_add(start));
                        K::prefetch(table.as_ptr().wrapping_add(start + 8));
                    }
                    K::prefetch(self.runs.pieces.as_ptr().wrapping_add(start));
                }
            }
            // A run near the identity is long, and is taken in parts.
            for start in run.clone().step_by(A_HAND) {
                let part = start..run.end.min(start + A_HAND);
                slots.resize(2 * A_HAND, 0);
                landings.resize(2 * A_HAND, [0; 2]);
                let suffixes = (&self.keys[part.clone()], &corners[part.clone()], &self.runs.pieces[part]);
                held += follow::<K, INVERTED>(head, numbers, suffixes, &mut slots[held..], &mut landings[held..]);
                if held >= A_HAND {
                    hand_on(&mut slots[..held], &mut landings[..std::mem::take(&mut held)], &mut take);
                }
            }
        }
        hand_on(&mut slots[..held], &mut landings[..held], &mut take);
    }
}

#[inline(always)]
fn hand_on(slots: &mut [u64], landings: &mut [Landing], take: &mut impl FnMut(&mut [u64], &mut [Landing])) {
    slots.iter_mut().for_each(|codes| *codes = slot(*codes) as u64);
    take(slots, landings);
}

/// Writes the codes and the landings of the suffixes that may follow `head`, and counts them.
#[inline(always)]
fn follow<K: Kernel, const INVERTED: bool>(
    head: &Head,
    numbers: Row,
    (keys, corners, pieces): (&[u64], &[u64], &[Piece]),
    codes: &mut [u64],
    landings: &mut [Landing],
) -> usize {
    let (numbered, factor) = (K::edges(numbers, head.edges), K::widen(head.corners));
    let (label, followers) = (u64::from(head.label) << SUFFIX_BITS, head.followers);
    let (codes, landings, mut taken) = (&mut codes[..A_HAND], &mut landings[..A_HAND], 0);
    for ((&key, &corners), &piece) in keys.iter().zip(corners).zip(pieces) {
        let corners = K::widen(corners);
        let product = if INVERTED { K::corners(corners, factor) } else { K::corners(factor, corners) };
        // All are written and only the followers are kept, which is cheaper than a branch.
        codes[taken % A_HAND] = K::edge_codes(numbered, key);
        landings[taken % A_HAND] = [product.halves().0, label | u64::from(piece)];
        taken += (followers.wrapping_shr(piece >> (SUFFIX_BITS - 4)) & 1) as usize;
    }
    taken
}
