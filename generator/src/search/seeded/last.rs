//! Words for the last classes: x·y⁻¹ with halves of eleven moves, and the rotations of those.
//!
//! This is not a whole join. Each half y of a bucket meets only the latest x before it that has its edges,
//! which one table holds, and only if neither the ends nor the middle of the word cancel. The rotations of a word
//! are tried only if some wanted element has its cycle type.

use super::rotations::{self, CycleTypes};
use crate::certificate::E_F_LENGTH;
use crate::meet_in_middle::partitions::Partitions;
use crate::meet_in_middle::tables::{self, Side, Tables};
use crate::meet_in_middle::words::{Letters, Parts, Piece};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, SLOTS, Slot, Subgroup, numbers_outside, stabiliser};
use crate::model::{Corners, Cube};
use crate::search::shared::coverage::{Coverage, Finds, Pool};
use crate::search::shared::report::Reporter;
use crate::search::shared::wanted::Wanted;
use std::ops::Range;

/// For each thread, between merges.
const BUCKETS_PER_BATCH: usize = 12;

/// The halves are scattered into partitions by their slots, so that a partition's table fits the cache.
const SLOT_BITS: u32 = 16;
const PARTITIONS: usize = SLOTS.div_ceil(1 << SLOT_BITS);

/// A half has its eleven letters in the low bits, and its slot within its partition above.
const LETTER_BITS: u32 = 44;
const SUFFIX_BITS: u32 = 28;

#[derive(Default)]
struct Scratch {
    runs: Vec<Range<usize>>,
    /// The halves of a few prefixes, each after its `Kernel::edge_codes`.
    buffer: Vec<(u64, Letters)>,
    partitions: Partitions<u64>,
    /// For each slot of a partition: the serial number of the latest half.
    latest: Vec<u32>,
    /// Serial numbers go on from partition to partition, which spares clearing the table.
    next_serial: u32,
    /// The letters of y and x.
    pairs: Vec<[Letters; 2]>,
    /// Those that may have a wanted rotation, with their corners.
    hopeful: Vec<([Letters; 2], Corners)>,
}

pub(crate) fn offer<K: Kernel>(
    tables: &Tables<EdgesFixed, K>,
    coverage: &mut Coverage<EdgesFixed, K>,
    reporter: &mut Reporter,
) {
    let length = usize::from(E_F_LENGTH);
    let side = tables.side(&Cube::SOLVED, length / 2);
    let buckets = tables::buckets::<EdgesFixed, K>(&Cube::SOLVED, length, &stabiliser::<EdgesFixed>(&Cube::SOLVED));
    let (pool, mut wanted) = (Pool::default(), Wanted::default());
    for buckets in buckets.chunks(BUCKETS_PER_BATCH * rayon::current_num_threads()) {
        if coverage.is_complete() {
            return;
        }
        wanted.refresh(coverage);
        let types = CycleTypes::of::<K>(wanted.corners());
        let search = |bucket: &Cube, scratch: &mut Scratch, finds: &mut Finds<_, K>| {
            scratch.scatter::<K>(bucket, &side);
            scratch.pair();
            scratch.offer(&tables.parts, &types, finds);
        };
        coverage.run(&pool, buckets, BUCKETS_PER_BATCH, search, |remainder| reporter.step(false, remainder));
    }
}

impl Scratch {
    #[inline(never)]
    fn scatter<K: Kernel>(&mut self, bucket: &Cube, side: &Side) {
        const BUFFERED: usize = 256;
        let Scratch { runs, buffer, partitions, .. } = self;
        side.find_runs::<EdgesFixed, K>(bucket, runs);
        buffer.resize(buffer.len().max(BUFFERED + runs.iter().map(Range::len).max().unwrap_or(0)), Default::default());
        partitions.reset(PARTITIONS);
        let (keys, pieces) = (&side.suffixes.keys[..], &side.suffixes.runs.pieces[..]);
        let (numbers, mut held) = (numbers_outside(bucket.edges), 0);
        for (number, (prefix, run)) in side.prefixes.iter().zip(&*runs).enumerate() {
            if let Some(ahead) = runs.get(number + 3) {
                for start in (ahead.start..ahead.end.min(ahead.start + 320) + 8).step_by(16) {
                    [0, 8].into_iter().for_each(|line| K::prefetch(keys.as_ptr().wrapping_add(start + line)));
                    K::prefetch(pieces.as_ptr().wrapping_add(start));
                }
            }
            let (numbered, letters) =
                (K::edges(numbers, prefix.reached.edges), u64::from(prefix.piece.0) << SUFFIX_BITS);
            for (&key, &suffix) in keys[run.clone()].iter().zip(&pieces[run.clone()]) {
                // All are written and only the followers are kept, which is cheaper than a branch.
                buffer[held] = (K::edge_codes(numbered, key), Letters(letters | u64::from(suffix.0)));
                held += tables::may_follow(prefix.followers, key) as usize;
            }
            if held >= BUFFERED || number + 1 == runs.len() {
                for &(codes, letters) in &buffer[..std::mem::take(&mut held)] {
                    let slot = Slot::of_seven(codes);
                    partitions
                        .push::<K>(slot.partition(SLOT_BITS), (slot.0 % (1 << SLOT_BITS)) << LETTER_BITS | letters.0);
                }
            }
        }
    }

    #[inline(never)]
    fn pair(&mut self) {
        let Scratch { partitions, latest, next_serial, pairs, .. } = self;
        let mut size = 0;
        for partition in partitions.iter() {
            if latest.is_empty() || next_serial.checked_add(partition.len() as u32).is_none() {
                (*latest, *next_serial) = (vec![0; 1 << SLOT_BITS], 1);
            }
            pairs.resize(pairs.len().max(size + partition.len()), Default::default());
            for (place, &y) in (0..).zip(partition) {
                let before =
                    std::mem::replace(&mut latest[usize::from((y >> LETTER_BITS) as u16)], *next_serial + place);
                // With no half before it, y meets itself.
                let x = partition[before.wrapping_sub(*next_serial).min(place) as usize];
                pairs[size] = [y, x].map(|half| Letters(half % (1 << LETTER_BITS)));
                size += usize::from(((x ^ y) >> (LETTER_BITS - 4) & 15 != 0) & ((x ^ y) & 15 != 0));
            }
            *next_serial += partition.len() as u32;
        }
        pairs.truncate(size);
    }

    #[inline(never)]
    fn offer<K: Kernel>(&mut self, parts: &Parts<EdgesFixed>, types: &CycleTypes, finds: &mut Finds<EdgesFixed, K>) {
        let pieces =
            |Letters(half)| [half >> SUFFIX_BITS, half % (1 << SUFFIX_BITS)].map(|piece: u64| Piece(piece as u32));
        self.hopeful.clear();
        for &[y, x] in &self.pairs {
            let ([a, b], [c, d]) = (pieces(x), pieces(y));
            let undo_y = parts.inverse_of::<K>(d).times::<K>(&parts.inverse_of::<K>(c));
            let cube = parts.of::<K>(a).times::<K>(&parts.of::<K>(b)).times::<K>(&undo_y);
            if types.contains::<K>(cube.corners) {
                self.hopeful.push(([y, x], EdgesFixed::part(&cube)));
            }
        }
        // The first word for a class is kept, so they must come in an order that no partition decides.
        self.hopeful.sort_unstable_by_key(|&([y, _], _)| y);
        for &(halves, corners) in &self.hopeful {
            let [y, x] = halves.map(Letters::word);
            rotations::offer(corners.widen::<K>(), x.then(y.inverse()), finds);
        }
    }
}
