//! A parallel radix partition of tuples by their slots, into one allocation of fixed size. A random write to memory
//! costs as much as all the arithmetic on a word, but a partition can be sorted or joined within the cache.

use super::tuples::{BUFFER_SIZE, Prefix, Suffixes, Tuple};
use crate::model::Cubies;
use crate::model::kernel::{Kernel, LINE_BYTES};
use crate::model::subgroup::{SLOTS, Slot};
use rayon::prelude::*;

/// Each share of the prefixes is scattered by one thread, into segments of the partitions that are its own.
/// A full segment drops the rest, so the shares do not depend on the number of threads.
pub(crate) struct TuplePartitions {
    /// Partition by partition, and in each share by share. One allocation, so that it gets huge pages.
    tuples: Vec<Tuple>,
    pub(crate) shape: Shape,
}

pub(crate) struct Shape {
    /// A tuple's slot within its partition takes this many bits, at the top of its tag.
    pub(crate) slot_bits: u32,
    shares: usize,
    /// The most tuples in a segment. It has one more place, for those that it drops.
    capacity: usize,
    /// For each share and partition.
    sizes: Vec<u32>,
}

impl Shape {
    pub(crate) fn partitions(&self) -> usize {
        SLOTS >> self.slot_bits
    }

    fn segment_size(&self) -> usize {
        self.capacity + 1
    }

    /// The room of one partition: an odd number of lines, which spreads the partitions over the cache.
    pub(crate) fn partition_size(&self) -> usize {
        const TUPLES_PER_LINE: usize = LINE_BYTES / size_of::<Tuple>();
        ((self.shares * self.segment_size()).div_ceil(TUPLES_PER_LINE) | 1) * TUPLES_PER_LINE
    }

    /// What was scattered into partition `number`, whose room is `partition`.
    pub(crate) fn segments<'a>(&'a self, number: usize, partition: &'a [Tuple]) -> impl Iterator<Item = &'a [Tuple]> {
        let sizes = self.sizes[number..].iter().step_by(self.partitions());
        partition.chunks(self.segment_size()).zip(sizes).map(|(segment, &size)| &segment[..size as usize])
    }

    /// For each tuple: its slot within its partition, and the tuple as it was before it was scattered.
    #[inline(always)]
    pub(crate) fn splitter(&self) -> impl Fn(&Tuple) -> (usize, Tuple) + Copy {
        let (shift, mask) = (64 - self.slot_bits, u64::MAX >> self.slot_bits);
        move |&Tuple { corners, tag }| ((tag >> shift) as usize, Tuple { corners, tag: tag & mask })
    }
}

impl TuplePartitions {
    /// With no room yet.
    pub(crate) fn new(slot_bits: u32, shares: usize) -> TuplePartitions {
        let sizes = vec![0; shares * (SLOTS >> slot_bits)];
        TuplePartitions { tuples: Vec::new(), shape: Shape { slot_bits, shares, capacity: 0, sizes } }
    }

    /// For just this many tuples, if they were spread evenly.
    pub(crate) fn make_room(&mut self, room: usize) {
        self.shape.capacity = (room / self.shape.sizes.len()) | 1;
        let size = self.shape.partitions() * self.shape.partition_size();
        if self.tuples.len() < size {
            self.tuples = bytemuck::zeroed_vec(size);
        }
    }

    pub(crate) fn tuples(&self) -> &[Tuple] {
        &self.tuples
    }

    pub(crate) fn tuples_mut(&mut self) -> (&mut [Tuple], &Shape) {
        (&mut self.tuples, &self.shape)
    }

    pub(crate) fn partition(&self, number: usize) -> impl Iterator<Item = &[Tuple]> {
        self.shape
            .segments(number, &self.tuples()[number * self.shape.partition_size()..][..self.shape.partition_size()])
    }

    /// `INVERTED` is as for `Suffixes::list`.
    pub(crate) fn scatter<K: Kernel, const INVERTED: bool>(
        &mut self,
        bucket: Cubies,
        prefixes: &[Prefix],
        suffixes: &Suffixes,
    ) {
        let (partitions, partition_size, segment_size) =
            (self.shape.partitions(), self.shape.partition_size(), self.shape.segment_size());
        let start = self.tuples[..partitions * partition_size].as_mut_ptr();
        let Shape { slot_bits, shares, capacity, ref mut sizes } = self.shape;
        let first = &Segments { start, partition_size, capacity, slot_bits };
        sizes.fill(0);
        let shares =
            prefixes.par_chunks(prefixes.len().div_ceil(shares)).zip(sizes.par_chunks_mut(partitions)).enumerate();
        shares.with_max_len(1).for_each(|(share, (prefixes, sizes))| {
            let segments = Segments { start: first.start.wrapping_add(share * segment_size), ..*first };
            let mut places = [0; BUFFER_SIZE];
            suffixes.list::<K, INVERTED>(bucket, prefixes, |slots, tuples| {
                // SAFETY: `sizes` has an entry for each partition, and only this thread has this share.
                unsafe { segments.scatter::<K>(slots, tuples, sizes, &mut places) }
            });
        });
    }
}

/// One share's segments of all the partitions.
#[derive(Clone, Copy)]
struct Segments {
    start: *mut Tuple,
    partition_size: usize,
    capacity: usize,
    slot_bits: u32,
}

// SAFETY: each thread writes only the segments of its own share.
unsafe impl Sync for Segments {}

impl Segments {
    /// All the places are fetched before any is written, since writes wait for one another. `places` is scratch, which
    /// the caller keeps so that it is not cleared for each buffer.
    ///
    /// # Safety
    /// Each entry of `sizes` must be at most the capacity, and for a segment that this thread may write.
    #[inline(never)]
    unsafe fn scatter<K: Kernel>(self, slots: &[Slot], tuples: &[Tuple], sizes: &mut [u32], places: &mut [usize]) {
        let Segments { start, partition_size, capacity, slot_bits } = self;
        for (place, &slot) in places.iter_mut().zip(slots) {
            let partition = slot.partition(slot_bits);
            let size = sizes[partition] as usize;
            sizes[partition] += u32::from(size < capacity);
            *place = partition * partition_size + size;
            K::prefetch(start.wrapping_add(*place));
        }
        for ((&place, &slot), &Tuple { corners, tag }) in places.iter().zip(slots).zip(tuples) {
            // SAFETY: the place is within a segment.
            unsafe { start.add(place).write(Tuple { corners, tag: tag | slot.0 << (64 - slot_bits) }) };
        }
    }
}
