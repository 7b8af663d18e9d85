//! Landings dealt into bins by their slots. A random write to memory costs as much as all the arithmetic
//! on a word, but a bin can be sorted or matched within the cache.

use super::landing::{Head, Landing, Suffixes};
use crate::model::Row;
use crate::model::kernel::{Kernel, Line};
use crate::model::subgroup::SLOTS;
use rayon::prelude::*;

/// Each share of the heads is dealt by one thread, into parts of the bins that are its own.
/// A full part drops the rest, so the shares do not depend on the number of threads.
pub(crate) struct Bins {
    /// Bin by bin, and in each share by share. One allocation, so that it gets huge pages.
    storage: Vec<u64>,
    pub(crate) shape: Shape,
}

pub(crate) struct Shape {
    /// A landing's slot within its bin takes this many bits, at the top of its letters.
    pub(crate) slot_bits: u32,
    shares: usize,
    /// The most landings in a part.
    capacity: usize,
    /// The room of a part: an odd number of pairs of lines, which spreads the parts over the cache.
    part_size: usize,
    /// For each share and bin.
    sizes: Vec<u32>,
}

impl Shape {
    pub(crate) fn bins(&self) -> usize {
        SLOTS >> self.slot_bits
    }

    /// The room of one bin.
    pub(crate) fn bin_size(&self) -> usize {
        self.shares * self.part_size
    }

    /// What was dealt into bin `number`, whose room is `bin`.
    pub(crate) fn parts<'a>(&'a self, number: usize, bin: &'a [Landing]) -> impl Iterator<Item = &'a [Landing]> {
        let sizes = self.sizes[number..].iter().step_by(self.bins());
        bin.chunks(self.part_size).zip(sizes).map(|(part, &size)| &part[..size as usize])
    }

    /// A landing's slot within its bin, and the landing as it was before it was dealt.
    #[inline(always)]
    pub(crate) fn split(&self, &[corners, letters]: &Landing) -> (usize, Landing) {
        ((letters >> (64 - self.slot_bits)) as usize, [corners, letters & (u64::MAX >> self.slot_bits)])
    }
}

/// The landings, for all the threads that deal.
struct Shared(*mut Landing);

// SAFETY: each thread writes only the parts of its own share.
unsafe impl Sync for Shared {}

/// Each bin's latest landings wait in the cache until they fill two lines, which need then never be read.
type Pending = [Line; 2];
const A_PENDING: usize = size_of::<Pending>() / size_of::<Landing>();

impl Bins {
    /// With no room yet.
    pub(crate) fn new(slot_bits: u32, shares: usize) -> Bins {
        let sizes = vec![0; shares * (SLOTS >> slot_bits)];
        Bins { storage: vec![0; 8], shape: Shape { slot_bits, shares, capacity: 0, part_size: 0, sizes } }
    }

    /// For just this many landings, if they were spread evenly.
    pub(crate) fn make_room(&mut self, room: usize) {
        self.shape.capacity = (room / self.shape.sizes.len()) | 1;
        self.shape.part_size = (self.shape.capacity.div_ceil(A_PENDING) | 1) * A_PENDING;
        let size = 2 * self.shape.bins() * self.shape.bin_size() + 8;
        if self.storage.len() < size {
            self.storage = vec![0; size];
        }
    }

    /// The landings start with a cache line.
    fn margin(&self) -> usize {
        self.storage.as_ptr().addr().wrapping_neg() % size_of::<Line>() / size_of::<u64>()
    }

    pub(crate) fn landings(&self) -> &[Landing] {
        self.storage[self.margin()..].as_chunks().0
    }

    pub(crate) fn landings_mut(&mut self) -> (&mut [Landing], &Shape) {
        let margin = self.margin();
        (self.storage[margin..].as_chunks_mut().0, &self.shape)
    }

    pub(crate) fn bin(&self, number: usize) -> impl Iterator<Item = &[Landing]> {
        self.shape.parts(number, &self.landings()[number * self.shape.bin_size()..][..self.shape.bin_size()])
    }

    /// `INVERTED` is as for `Suffixes::land`.
    pub(crate) fn deal<K: Kernel, const INVERTED: bool>(&mut self, bucket: Row, heads: &[Head], suffixes: &Suffixes) {
        let (bins, bin_size) = (self.shape.bins(), self.shape.bin_size());
        let landings = &Shared(self.landings_mut().0.as_mut_ptr());
        let Shape { slot_bits, shares, capacity, part_size, ref mut sizes } = self.shape;
        sizes.fill(0);
        let shares = heads.par_chunks(heads.len().div_ceil(shares)).zip(sizes.par_chunks_mut(bins)).enumerate();
        shares.with_max_len(1).for_each(|(share, (heads, sizes))| {
            let Shared(start) = *landings;
            let mut pending = vec![Pending::default(); bins];
            let flush = |pending: &Pending, bin: usize, first: usize| {
                if first < capacity {
                    // SAFETY: the bin has an entry in `sizes`, and a part has room for whole pairs of lines.
                    unsafe {
                        let target = start.add(bin * bin_size + share * part_size + first).cast::<Line>();
                        K::stream(&pending[0], target);
                        K::stream(&pending[1], target.add(1));
                    }
                }
            };
            suffixes.land::<K, INVERTED>(bucket, heads, |slots, landings| {
                deal_hand(slot_bits, (slots, landings), sizes, &mut pending, flush);
            });
            for (bin, size) in sizes.iter_mut().enumerate() {
                flush(&pending[bin], bin, *size as usize / A_PENDING * A_PENDING);
                *size = (*size).min(capacity as u32);
            }
            K::end_streaming();
        });
    }
}

#[inline(never)]
fn deal_hand(
    slot_bits: u32,
    (slots, landings): (&[u64], &[Landing]),
    sizes: &mut [u32],
    pending: &mut [Pending],
    flush: impl Fn(&Pending, usize, usize),
) {
    let pending = &mut pending[..sizes.len()];
    for (&slot, &[corners, letters]) in slots.iter().zip(landings) {
        let bin = (slot >> slot_bits) as usize;
        let size = sizes[bin] as usize;
        sizes[bin] += 1;
        pending[bin][size / 4 % 2].0[size % 4] = [corners, letters | slot << (64 - slot_bits)];
        if size % A_PENDING == A_PENDING - 1 {
            flush(&pending[bin], bin, size + 1 - A_PENDING);
        }
    }
}
