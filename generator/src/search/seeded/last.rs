//! Words for the last classes: x·y⁻¹ with halves of eleven moves, and the rotations of those.
//!
//! This is not a whole join. Each half y of a bucket meets only the latest x before it that has its edges,
//! which one table holds, and only if neither the ends nor the middle of the word cancel.

use super::rotations::{self, CycleTypes};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, SLOTS, Subgroup, numbers_outside, slot_of_seven};
use crate::model::{Cube, ShortWord};
use crate::search::shared::coverage::{Coverage, Finds, Memory, stabiliser};
use crate::search::shared::halves::{self, Side, Tables};
use crate::search::shared::report::Reporter;
use crate::search::shared::wanted::Wanted;
use crate::search::shared::words::{self, Piece};
use std::ops::Range;

/// For each thread, between merges.
const BUCKETS_A_BATCH: usize = 12;

/// The halves that are looked up at a time, so that their reads from the table overlap.
const A_HAND: usize = 256;

#[derive(Default)]
struct Scratch {
    runs: Vec<Range<usize>>,
    /// For each slot: sixteen times the serial number of the latest half, plus its last letter.
    latest: Vec<u32>,
    /// Serial numbers go on from bucket to bucket, which spares clearing the table.
    next_serial: u32,
    /// The prefix and suffix of each half of this bucket, and room for more.
    halves: Vec<[Piece; 2]>,
    slots: Vec<u32>,
    pairs: Vec<[u32; 2]>,
}

pub fn offer<K: Kernel>(
    length: usize,
    tables: &Tables<EdgesFixed, K>,
    coverage: &mut Coverage<EdgesFixed, K>,
    reporter: &mut Reporter,
) {
    let side = tables.side(&Cube::SOLVED, length / 2);
    let buckets = halves::buckets::<EdgesFixed, K>(&Cube::SOLVED, length, &stabiliser::<EdgesFixed>(&Cube::SOLVED));
    let (memory, mut wanted) = (Memory::default(), Wanted::default());
    for buckets in buckets.chunks(BUCKETS_A_BATCH * rayon::current_num_threads()) {
        if coverage.is_complete() {
            return;
        }
        wanted.refresh(coverage);
        let types = CycleTypes::of::<K>(wanted.corners());
        let search = |bucket: &Cube, scratch: &mut Scratch, finds: &mut Finds<_, K>| {
            scratch.pair::<K>(bucket, &side);
            scratch.offer(tables, &types, finds);
        };
        coverage.run_with(&memory, buckets, BUCKETS_A_BATCH, search, |remainder, _| reporter.step(false, remainder));
    }
}

impl Scratch {
    #[inline(never)]
    fn pair<K: Kernel>(&mut self, bucket: &Cube, side: &Side) {
        let count = side.find_runs::<EdgesFixed, K>(bucket, &mut self.runs);
        if self.latest.is_empty() || self.next_serial as usize + count >= 1 << 28 {
            (self.latest, self.next_serial) = (vec![0; SLOTS], 1);
        }
        let Scratch { runs, latest, next_serial, halves, slots, pairs } = self;
        halves.resize(halves.len().max(count + 1), [0; 2]);
        slots.resize(slots.len().max(A_HAND + runs.iter().map(Range::len).max().unwrap_or(0) + 1), 0);
        pairs.clear();
        let (numbers, first_serial) = (numbers_outside(bucket.edges), *next_serial);
        let (keys, pieces) = (&side.suffixes.keys[..], &side.suffixes.runs.pieces[..]);
        // The halves listed, those of them that have been looked up, and those with an earlier first letter.
        let (mut listed, mut done, mut earlier) = (0, 0, 0);
        for (number, (prefix, run)) in side.prefixes.iter().zip(&*runs).enumerate() {
            if let Some(ahead) = runs.get(number + 4) {
                (0..6).for_each(|line| K::prefetch(keys.as_ptr().wrapping_add(ahead.start + 8 * line)));
                (0..3).for_each(|line| K::prefetch(pieces.as_ptr().wrapping_add(ahead.start + 16 * line)));
            }
            let numbered = K::edges(numbers, prefix.reached.edges);
            for (&key, &suffix) in keys[run.clone()].iter().zip(&pieces[run.clone()]) {
                // All are written and only the followers are kept, which is cheaper than a branch.
                let slot = slot_of_seven(K::edge_codes(numbered, key));
                K::prefetch(latest.as_ptr().wrapping_add(slot));
                (slots[listed - done], halves[listed]) = (slot as u32, [prefix.piece, suffix]);
                listed += halves::may_follow(prefix.followers, key) as usize;
            }
            let next_letter = side.prefixes.get(number + 1).map(|next| words::first_letter(next.piece));
            let letter_ends = next_letter != Some(words::first_letter(prefix.piece));
            if listed - done >= A_HAND || letter_ends {
                let mut size = pairs.len();
                pairs.resize(size + listed - done, [0; 2]);
                for ((y, &slot), half) in (done as u32..).zip(&*slots).zip(&halves[done..listed]) {
                    let entry = ((first_serial + y) << 4) | (half[1] % 16);
                    let before = std::mem::replace(&mut latest[slot as usize], entry);
                    let x = (before >> 4).wrapping_sub(first_serial);
                    pairs[size] = [x, y];
                    size += usize::from((x < earlier) & (before % 16 != entry % 16));
                }
                pairs.truncate(size);
                done = listed;
            }
            if letter_ends {
                earlier = listed as u32;
            }
        }
        *next_serial += listed as u32;
    }

    #[inline(never)]
    fn offer<K: Kernel>(&self, tables: &Tables<EdgesFixed, K>, types: &CycleTypes, finds: &mut Finds<EdgesFixed, K>) {
        let parts = &tables.parts;
        for pairs in self.pairs.chunks(64) {
            // Each step waits on the cache, so each has a short loop of its own.
            let (mut halves, mut corners) = ([[[0; 2]; 2]; 64], [0; 64]);
            for (halves, pair) in halves.iter_mut().zip(pairs) {
                *halves = pair.map(|half| self.halves[half as usize]);
            }
            for (corners, &[[a, b], [c, d]]) in corners.iter_mut().zip(&halves[..pairs.len()]) {
                let x = parts.of::<K>(a).times::<K>(&parts.of::<K>(b));
                *corners =
                    EdgesFixed::part(&x.times::<K>(&parts.inverse_of::<K>(d).times::<K>(&parts.inverse_of::<K>(c))));
            }
            for (&corners, halves) in corners.iter().zip(&halves[..pairs.len()]) {
                if types.contains::<K>(K::widen(corners)) {
                    let [x, y] = halves.map(|[prefix, suffix]| ShortWord::from_digits(words::join(prefix, suffix)));
                    rotations::offer(K::widen(corners), x.then(y.inverse()), finds);
                }
            }
        }
    }
}
