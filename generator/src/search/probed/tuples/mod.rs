//! The tuples of the join: words that have four given edges, a *bucket*, each with the *slot* of its other eight.

#[cfg(target_arch = "x86_64")]
mod avx2;

use crate::meet_in_middle::runs::Runs;
use crate::meet_in_middle::words::{self, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Slot, Subgroup, numbers_outside};
use crate::model::{Corners, Cube, Cubies, Move};
use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::ops::Range;

pub(crate) const SUFFIX_LENGTH: usize = 7;
pub(crate) const SUFFIX_BITS: u32 = 4 * SUFFIX_LENGTH as u32;

/// The edge places, the four of a bucket last: UR, UF, DF and BL. No symmetry keeps those four, so that
/// the 48 images of a word have 48 different chances to fall in a bucket.
const PLACES: Cubies = Cubies([2, 3, 4, 6, 7, 8, 9, 11, 0, 1, 5, 10, 12, 13, 14, 15]);

/// How many prefixes ahead a run is fetched.
const RUNS_AHEAD: usize = 3;

/// The tuples that are handed on at a time, all within the first-level cache.
const BUFFERED: usize = 250;
/// For a buffer that is nearly full, and as many again, and the spare lanes of a vector.
pub(crate) const BUFFER_SIZE: usize = 512;

/// The canonical words of seven moves by bucket, and beside each what the searches read of it.
pub(crate) struct Suffixes {
    runs: Runs,
    /// The edges at the eight places outside the bucket.
    keys: Vec<u64>,
    corners: Vec<Corners>,
    inverse_corners: Vec<Corners>,
}

/// What stands before a suffix.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    edges: Cubies,
    inverse_edges: Cubies,
    followers: u32,
    /// What the suffix's corners are multiplied with.
    corners: Corners,
    label: u32,
}

impl Prefix {
    /// Only suffixes that may follow `last` in a canonical word are taken.
    pub(crate) fn new(position: &Cube, last: Piece, corners: Cubies, label: u32) -> Prefix {
        let (edges, inverse_edges) = (position.edges, position.inverse().edges);
        Prefix { edges, inverse_edges, followers: last.followers(), corners: Corners::of(corners), label }
    }
}

/// A prefix with a suffix that takes it into the bucket.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Tuple {
    pub(crate) corners: Corners,
    /// The prefix's label followed by the suffix.
    pub(crate) tag: u64,
}

/// The label and the suffix.
#[inline(always)]
pub(crate) fn split(tag: u64) -> (usize, Piece) {
    ((tag >> SUFFIX_BITS) as usize, Piece(tag as u32 % (1 << SUFFIX_BITS)))
}

fn bucket_number(edges: Cubies) -> usize {
    EdgesFixed::bucket(&Cube { edges, corners: Cubies::SOLVED })
}

/// Puts the prefixes in the order of their runs, so that the suffixes are read from memory once and in order.
pub(crate) fn sort_by_run<K: Kernel>(bucket: Cubies, prefixes: &[Prefix], sorted: &mut Vec<Prefix>) {
    // Each pass takes stretches from all over the table, so that any part of the list has a fair share of long runs.
    const PASSES: usize = 16;
    const STRETCH: usize = 27;
    let places: Vec<u32> = (0..prefixes.len() as u32).collect();
    let run_of = |place: u32| {
        let run = bucket_number(K::edges(prefixes[place as usize].inverse_edges, bucket));
        run / STRETCH % PASSES * (EdgesFixed::BUCKETS / PASSES) + run / (STRETCH * PASSES) * STRETCH + run % STRETCH
    };
    let runs = Runs::new(&places, EdgesFixed::BUCKETS, run_of);
    runs.pieces.par_iter().map(|&place| prefixes[place as usize]).collect_into_vec(sorted);
}

impl Suffixes {
    pub(crate) fn new<K: Kernel>(positions: &Positions) -> Suffixes {
        let edges = |piece| K::edges(positions.of::<K>(piece).edges, PLACES);
        let runs =
            Runs::new(&words::canonical(SUFFIX_LENGTH), EdgesFixed::BUCKETS, |piece| bucket_number(edges(piece)));
        let pieces = || runs.pieces.par_iter().copied();
        Suffixes {
            keys: pieces().map(|piece| edges(piece).to_u64s().0).collect(),
            corners: pieces().map(|piece| EdgesFixed::part(&positions.of::<K>(piece))).collect(),
            inverse_corners: pieces().map(|piece| EdgesFixed::part(&positions.inverse_of::<K>(piece))).collect(),
            runs,
        }
    }

    /// All buckets, by falling number of walks that end there, of `prefix_length` moves and a suffix.
    pub(crate) fn buckets_by_density<K: Kernel>(&self, prefix_length: usize) -> Vec<Cubies> {
        let buckets: Vec<Option<Cube>> = (0..EdgesFixed::BUCKETS).map(EdgesFixed::bucket_cube).collect();
        let mut walks: Vec<usize> = (0..buckets.len()).map(|number| self.runs.range(number).len()).collect();
        for _ in 0..prefix_length {
            let from_neighbours = |bucket: &Cube| {
                let turns = Move::all().map(|turn| Cube::turns()[usize::from(turn.letter())].edges);
                turns.map(|turn| walks[bucket_number(K::edges(turn, bucket.edges))]).sum()
            };
            walks = buckets.par_iter().map(|bucket| bucket.as_ref().map_or(0, from_neighbours)).collect();
        }
        let mut buckets: Vec<Cubies> = buckets.into_iter().flatten().map(|bucket| bucket.edges).collect();
        buckets.sort_by_cached_key(|&bucket| Reverse(walks[bucket_number(bucket)]));
        buckets
    }

    /// Hands the slots and the tuples of these prefixes to `take`, in order and a few at a time.
    /// Each tuple gets the corners of prefix·suffix, or with `INVERTED` of suffix⁻¹·prefix.
    #[inline(never)]
    pub(crate) fn list<K: Kernel, const INVERTED: bool>(
        &self,
        bucket: Cubies,
        prefixes: &[Prefix],
        mut take: impl FnMut(&[Slot], &[Tuple]),
    ) {
        let run = |prefix: &Prefix| self.runs.range(bucket_number(K::edges(prefix.inverse_edges, bucket)));
        let (runs, numbers): (Vec<Range<usize>>, _) = (prefixes.iter().map(run).collect(), numbers_outside(bucket));
        let corners = if INVERTED { &self.inverse_corners } else { &self.corners };
        let mut buffer = Buffer { slots: [Slot(0); BUFFER_SIZE], tuples: [Tuple::default(); BUFFER_SIZE], held: 0 };
        for (number, (prefix, run)) in prefixes.iter().zip(&runs).enumerate() {
            if let Some(ahead) = runs.get(number + RUNS_AHEAD).filter(|ahead| **ahead != runs[number + RUNS_AHEAD - 1])
            {
                for start in (ahead.start..ahead.end.min(ahead.start + 128) + 8).step_by(16) {
                    for table in [&self.keys[..], bytemuck::cast_slice(corners)] {
                        K::prefetch(table.as_ptr().wrapping_add(start));
                        K::prefetch(table.as_ptr().wrapping_add(start + 8));
                    }
                    K::prefetch(self.runs.pieces.as_ptr().wrapping_add(start));
                }
            }
            // A run near the identity is long, and is taken in parts.
            for start in run.clone().step_by(BUFFERED) {
                let suffixes = (&self.keys[start..], &corners[start..], &self.runs.pieces[start..]);
                buffer.add::<K, INVERTED>(prefix, numbers, suffixes, BUFFERED.min(run.end - start));
                if buffer.held >= BUFFERED {
                    let held = std::mem::take(&mut buffer.held);
                    take(&buffer.slots[..held], &buffer.tuples[..held]);
                }
            }
        }
        take(&buffer.slots[..buffer.held], &buffer.tuples[..buffer.held]);
    }
}

/// Keys, corners and pieces.
type Columns<'a> = (&'a [u64], &'a [Corners], &'a [Piece]);

struct Buffer {
    slots: [Slot; BUFFER_SIZE],
    tuples: [Tuple; BUFFER_SIZE],
    held: usize,
}

impl Buffer {
    /// Adds those of the first `count` suffixes that may follow `prefix`.
    #[inline(always)]
    fn add<K: Kernel, const INVERTED: bool>(
        &mut self,
        prefix: &Prefix,
        numbers: Cubies,
        suffixes: Columns,
        count: usize,
    ) {
        let (numbered, factor) = (K::edges(numbers, prefix.edges), prefix.corners.widen::<K>());
        #[cfg(target_arch = "x86_64")]
        if K::has_avx2() && suffixes.0.len() >= count + 3 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::add::<INVERTED>(self, prefix, numbered, suffixes, count) };
        }
        let (label, followers, mut held) = (u64::from(prefix.label) << SUFFIX_BITS, prefix.followers, self.held);
        for ((&key, &corners), &piece) in suffixes.0[..count].iter().zip(suffixes.1).zip(suffixes.2) {
            let corners = corners.widen::<K>();
            let product = if INVERTED { K::corners(corners, factor) } else { K::corners(factor, corners) };
            // All are written and only the followers are kept, which is cheaper than a branch.
            self.slots[held % BUFFER_SIZE] = Slot(K::edge_codes(numbered, key));
            self.tuples[held % BUFFER_SIZE] = Tuple { corners: Corners::of(product), tag: label | u64::from(piece.0) };
            held += (followers.wrapping_shr(piece.0 >> (SUFFIX_BITS - 4)) & 1) as usize;
        }
        self.slots[self.held..held].iter_mut().for_each(|codes| *codes = Slot::of(codes.0));
        self.held = held;
    }
}
