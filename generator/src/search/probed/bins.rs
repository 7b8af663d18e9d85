//! Landings dealt into bins by their slots. A random write to memory costs as much as all the arithmetic
//! on a word, but a bin can be sorted or matched within the cache.

use super::landing::{HAND_ROOM, Head, Landing, Suffixes};
use crate::model::Row;
use crate::model::kernel::{Kernel, LINE_BYTES};
use crate::model::subgroup::SLOTS;
use rayon::prelude::*;

/// Each share of the heads is dealt by one thread, into parts of the bins that are its own.
/// A full part drops the rest, so the shares do not depend on the number of threads.
pub(crate) struct Bins {
    /// Bin by bin, and in each share by share. One allocation, so that it gets huge pages.
    landings: Vec<Landing>,
    pub(crate) shape: Shape,
}

pub(crate) struct Shape {
    /// A landing's slot within its bin takes this many bits, at the top of its letters.
    pub(crate) slot_bits: u32,
    shares: usize,
    /// The most landings in a part. It has one more place, for those that it drops.
    capacity: usize,
    /// For each share and bin.
    sizes: Vec<u32>,
}

impl Shape {
    pub(crate) fn bins(&self) -> usize {
        SLOTS >> self.slot_bits
    }

    fn part_size(&self) -> usize {
        self.capacity + 1
    }

    /// The room of one bin: an odd number of lines, which spreads the bins over the cache.
    pub(crate) fn bin_size(&self) -> usize {
        const A_LINE: usize = LINE_BYTES / size_of::<Landing>();
        ((self.shares * self.part_size()).div_ceil(A_LINE) | 1) * A_LINE
    }

    /// What was dealt into bin `number`, whose room is `bin`.
    pub(crate) fn parts<'a>(&'a self, number: usize, bin: &'a [Landing]) -> impl Iterator<Item = &'a [Landing]> {
        let sizes = self.sizes[number..].iter().step_by(self.bins());
        bin.chunks(self.part_size()).zip(sizes).map(|(part, &size)| &part[..size as usize])
    }

    /// For each landing: its slot within its bin, and the landing as it was before it was dealt.
    #[inline(always)]
    pub(crate) fn splitter(&self) -> impl Fn(&Landing) -> (usize, Landing) + Copy {
        let (shift, mask) = (64 - self.slot_bits, u64::MAX >> self.slot_bits);
        move |&[corners, letters]| ((letters >> shift) as usize, [corners, letters & mask])
    }
}

impl Bins {
    /// With no room yet.
    pub(crate) fn new(slot_bits: u32, shares: usize) -> Bins {
        let sizes = vec![0; shares * (SLOTS >> slot_bits)];
        Bins { landings: Vec::new(), shape: Shape { slot_bits, shares, capacity: 0, sizes } }
    }

    /// For just this many landings, if they were spread evenly.
    pub(crate) fn make_room(&mut self, room: usize) {
        self.shape.capacity = (room / self.shape.sizes.len()) | 1;
        let size = self.shape.bins() * self.shape.bin_size();
        if self.landings.len() < size {
            self.landings = vec![[0; 2]; size];
        }
    }

    pub(crate) fn landings(&self) -> &[Landing] {
        &self.landings
    }

    pub(crate) fn landings_mut(&mut self) -> (&mut [Landing], &Shape) {
        (&mut self.landings, &self.shape)
    }

    pub(crate) fn bin(&self, number: usize) -> impl Iterator<Item = &[Landing]> {
        self.shape.parts(number, &self.landings()[number * self.shape.bin_size()..][..self.shape.bin_size()])
    }

    /// `INVERTED` is as for `Suffixes::land`.
    pub(crate) fn deal<K: Kernel, const INVERTED: bool>(&mut self, bucket: Row, heads: &[Head], suffixes: &Suffixes) {
        let (bins, bin_size, part_size) = (self.shape.bins(), self.shape.bin_size(), self.shape.part_size());
        let start = self.landings[..bins * bin_size].as_mut_ptr();
        let Shape { slot_bits, shares, capacity, ref mut sizes } = self.shape;
        let first = &Parts { start, bin_size, capacity, slot_bits };
        sizes.fill(0);
        let shares = heads.par_chunks(heads.len().div_ceil(shares)).zip(sizes.par_chunks_mut(bins)).enumerate();
        shares.with_max_len(1).for_each(|(share, (heads, sizes))| {
            let parts = Parts { start: first.start.wrapping_add(share * part_size), ..*first };
            let mut places = [0; HAND_ROOM];
            suffixes.land::<K, INVERTED>(bucket, heads, |slots, landings| {
                // SAFETY: `sizes` has an entry for each bin, and only this thread has this share.
                unsafe { parts.deal::<K>(slots, landings, sizes, &mut places) }
            });
        });
    }
}

/// One share's parts of all the bins.
#[derive(Clone, Copy)]
struct Parts {
    start: *mut Landing,
    bin_size: usize,
    capacity: usize,
    slot_bits: u32,
}

// SAFETY: each thread writes only the parts of its own share.
unsafe impl Sync for Parts {}

impl Parts {
    /// All the places are fetched before any is written, since writes wait for one another. `places` is scratch, which
    /// the caller keeps so that it is not cleared for each hand.
    ///
    /// # Safety
    /// Each entry of `sizes` must be at most the capacity, and for a part that this thread may write.
    #[inline(never)]
    unsafe fn deal<K: Kernel>(self, slots: &[u64], landings: &[Landing], sizes: &mut [u32], places: &mut [usize]) {
        let Parts { start, bin_size, capacity, slot_bits } = self;
        for (place, &slot) in places.iter_mut().zip(slots) {
            let bin = (slot >> slot_bits) as usize;
            let size = sizes[bin] as usize;
            sizes[bin] += u32::from(size < capacity);
            *place = bin * bin_size + size;
            K::prefetch(start.wrapping_add(*place));
        }
        for ((&place, &slot), &[corners, letters]) in places.iter().zip(slots).zip(landings) {
            // SAFETY: the place is within a part.
            unsafe { start.add(place).write([corners, letters | slot << (64 - slot_bits)]) };
        }
    }
}
