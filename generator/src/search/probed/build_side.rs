//! The build side of the join: the words x of one bucket, sorted by slot.

use super::partitions::{Shape, TuplePartitions};
use super::stage::Stage;
use super::tuples::{self, Prefix, Suffixes, Tuple};
use crate::meet_in_middle::words::{self, Letters, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::SLOTS;
use crate::model::{Corners, Cubies};
use rayon::prelude::*;
use std::hint::select_unpredictable;
use std::ops::Range;

/// As many threads can scatter at once. With more, the segments would be too short to read ahead.
const SHARES: usize = 16;

pub(crate) struct BuildSide {
    prefixes: Vec<Prefix>,
    /// The same in the order of their runs, if the stage takes them so.
    sorted_prefixes: Option<Vec<Prefix>>,
    max_matches: usize,
    /// Once sorted, the first half of a partition's room holds corners, and the second half their letters.
    partitions: TuplePartitions,
    /// For each slot: 256 times the place of its first match within the partition, plus their number.
    spans: Vec<u32>,
}

/// Working memory for sorting a partition.
#[derive(Default)]
struct Sorted {
    /// For each tuple: how many come before it in its slot, and later in the whole partition.
    places: Vec<u32>,
    tuples: Vec<Tuple>,
}

impl BuildSide {
    pub(crate) fn new<K: Kernel>(stage: &Stage, positions: &Positions) -> BuildSide {
        let prefix = |piece| {
            let position = positions.of::<K>(piece);
            Prefix::new(&position, piece, position.corners, piece.0)
        };
        let prefixes = words::canonical(stage.prefix_length).into_par_iter().map(prefix).collect();
        let mut partitions = TuplePartitions::new(stage.slot_bits, SHARES);
        partitions.make_room(stage.room);
        BuildSide {
            prefixes,
            sorted_prefixes: stage.sorts_prefixes.then(Vec::new),
            max_matches: stage.max_matches,
            partitions,
            spans: vec![0; SLOTS],
        }
    }

    pub(crate) fn fill<K: Kernel>(&mut self, bucket: Cubies, suffixes: &Suffixes) {
        self.sorted_prefixes.iter_mut().for_each(|sorted| tuples::sort_by_run::<K>(bucket, &self.prefixes, sorted));
        self.partitions.scatter::<K, false>(bucket, self.sorted_prefixes.as_ref().unwrap_or(&self.prefixes), suffixes);
        let (tuples, shape) = self.partitions.tuples_mut();
        let partitions =
            tuples.par_chunks_mut(shape.partition_size()).zip(self.spans.par_chunks_mut(1 << shape.slot_bits));
        partitions.enumerate().with_min_len(16).for_each_init(
            Sorted::default,
            |sorted, (number, (partition, spans))| {
                sorted.sort::<K>(shape, number, self.max_matches as u32, partition, spans);
            },
        );
    }

    /// For each slot of a partition: the place of its first match, and their number.
    #[inline(always)]
    pub(crate) fn spans_in(&self, partition: usize) -> impl Fn(usize) -> (usize, usize) + Copy {
        let shape = &self.partitions.shape;
        let (start, spans) = (
            partition * 2 * shape.partition_size(),
            &self.spans[partition << shape.slot_bits..][..1 << shape.slot_bits],
        );
        move |slot| (start + spans[slot] as usize / 256, spans[slot] as usize % 256)
    }

    pub(crate) fn prefetch_spans<K: Kernel>(&self, partition: usize) {
        let bits = self.partitions.shape.slot_bits;
        (partition << bits..(partition + 1) << bits)
            .step_by(16)
            .for_each(|slot| K::prefetch(self.spans.as_ptr().wrapping_add(slot)));
    }

    /// The places of all the matches of a partition; after the last comes the first.
    pub(crate) fn places_in(&self, partition: usize) -> Range<usize> {
        let span = self.spans_in(partition % self.partitions.shape.partitions());
        let (last, count) = span((1 << self.partitions.shape.slot_bits) - 1);
        span(0).0..last + count
    }

    /// By place.
    pub(crate) fn corners(&self) -> &[Corners] {
        bytemuck::cast_slice(self.partitions.tuples())
    }

    /// By place.
    pub(crate) fn letters(&self) -> &[Letters] {
        bytemuck::cast_slice(&self.corners()[self.partitions.shape.partition_size()..])
    }
}

impl Sorted {
    /// A counting sort, which keeps the first `most` of each slot.
    #[inline(never)]
    fn sort<K: Kernel>(&mut self, shape: &Shape, number: usize, most: u32, partition: &mut [Tuple], spans: &mut [u32]) {
        let split = shape.splitter();
        spans.fill(0);
        self.places.clear();
        for segment in shape.segments(number, partition) {
            self.places.extend(segment.iter().map(|tuple| {
                K::prefetch(std::ptr::from_ref(tuple).wrapping_add(128));
                let count = &mut spans[split(tuple).0];
                std::mem::replace(count, *count + 1)
            }));
        }
        let mut size = 0;
        for span in spans.iter_mut() {
            let count = most.min(*span);
            (*span, size) = (256 * size + count, size + count);
        }
        self.tuples.resize(self.tuples.len().max(size as usize + 1), Tuple::default());
        let (mut later, sorted) = (&mut self.places[..], &mut self.tuples[..=size as usize]);
        for segment in shape.segments(number, partition) {
            let places;
            (places, later) = later.split_at_mut(segment.len());
            for (place, tuple) in places.iter_mut().zip(segment) {
                // The last place takes those beyond the most.
                *place = select_unpredictable(*place < most, spans[split(tuple).0] / 256 + *place, size);
            }
            // In a loop of their own the writes know their addresses early, and overlap.
            places.iter().zip(segment).for_each(|(&place, tuple)| sorted[place as usize] = *tuple);
        }
        let (corners, letters) = bytemuck::cast_slice_mut::<_, u64>(partition).split_at_mut(shape.partition_size());
        for ((corners, letters), tuple) in corners.iter_mut().zip(letters).zip(&sorted[..size as usize]) {
            [*corners, *letters] = bytemuck::cast(split(tuple).1);
        }
    }
}
