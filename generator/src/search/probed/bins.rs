//! Landings dealt into bins by their slots. A random write to memory costs as much as all the arithmetic
//! on a word, but a bin can be sorted or matched within the cache.

use super::landing::{Hand, Head, Landing, Suffixes};
use crate::model::Row;
use crate::model::kernel::Kernel;
use crate::model::subgroup::SLOTS;
use rayon::prelude::*;

/// As many threads can deal at once. With more, the parts of a bin would be too short to stream.
const SHARES: usize = 16;

/// Each share of the heads is dealt by one thread, into parts of the bins that are its own.
/// A full part drops the rest, so the shares do not depend on the number of threads.
pub struct Bins {
    /// Bin by bin, and in each share by share. One allocation, so that it gets huge pages.
    pub landings: Vec<Landing>,
    pub shape: Shape,
}

pub struct Shape {
    /// A landing's slot within its bin takes this many bits, at the top of its letters.
    pub slot_bits: u32,
    part_size: usize,
    /// For each share and bin.
    sizes: Vec<u32>,
}

impl Shape {
    pub fn bins(&self) -> usize {
        SLOTS >> self.slot_bits
    }

    /// The room of one bin.
    pub fn bin_size(&self) -> usize {
        SHARES * self.part_size
    }

    /// What was dealt into bin `number`, whose room is `bin`.
    pub fn parts<'a>(&'a self, number: usize, bin: &'a [Landing]) -> impl Iterator<Item = &'a [Landing]> {
        let sizes = self.sizes[number..].iter().step_by(self.bins());
        bin.chunks(self.part_size).zip(sizes).map(|(part, &size)| &part[..size as usize])
    }

    /// A landing's slot within its bin, and the landing as it was before it was dealt.
    #[inline(always)]
    pub fn split(&self, &[corners, letters]: &Landing) -> (usize, Landing) {
        ((letters >> (64 - self.slot_bits)) as usize, [corners, letters & (u64::MAX >> self.slot_bits)])
    }
}

/// The landings, for all the threads that deal.
struct Shared(*mut Landing);

// SAFETY: each thread writes only the parts of its own share.
unsafe impl Sync for Shared {}

impl Bins {
    /// With room for this many landings, if they were spread evenly.
    pub fn new(room: usize, slot_bits: u32) -> Bins {
        let bins = SLOTS >> slot_bits;
        // One more for the overflow.
        let shape = Shape { slot_bits, part_size: ((room / SHARES / bins) | 1) + 1, sizes: vec![0; SHARES * bins] };
        Bins { landings: vec![[0; 2]; bins * shape.bin_size()], shape }
    }

    pub fn bin(&self, number: usize) -> impl Iterator<Item = &[Landing]> {
        self.shape.parts(number, &self.landings[number * self.shape.bin_size()..][..self.shape.bin_size()])
    }

    /// `INVERTED` is as for `Suffixes::land`.
    pub fn deal<K: Kernel, const INVERTED: bool>(&mut self, bucket: Row, heads: &[Head], suffixes: &Suffixes) {
        let (bins, bin_size, landings) =
            (self.shape.bins(), self.shape.bin_size(), &Shared(self.landings.as_mut_ptr()));
        let Shape { slot_bits, part_size, ref mut sizes } = self.shape;
        sizes.fill(0);
        let shares = heads.par_chunks(heads.len().div_ceil(SHARES)).zip(sizes.par_chunks_mut(bins)).enumerate();
        shares.with_max_len(1).for_each_init(Hand::default, |hand, (share, (heads, sizes))| {
            let Shared(start) = *landings;
            let parts = start.wrapping_add(share * part_size);
            // Each step waits on the cache, so each has a short loop of its own, which keeps many reads in flight.
            suffixes.land::<K, INVERTED>(bucket, heads, hand, |slots, landings| {
                for (slot, landing) in slots.iter_mut().zip(&mut *landings) {
                    landing[1] |= *slot << (64 - slot_bits);
                    let bin = (*slot >> slot_bits) as usize;
                    let size = sizes[bin];
                    // The last place of a part takes what overflows.
                    sizes[bin] = (size + 1).min(part_size as u32 - 1);
                    let place = bin * bin_size + size as usize;
                    // There are too many bins for the processor to foresee their next cache lines.
                    K::prefetch(parts.wrapping_add(place + 4));
                    *slot = place as u64;
                }
                for (&place, &landing) in slots.iter().zip(&*landings) {
                    // SAFETY: the bin has an entry in `sizes`, and its size is below that of this share's part.
                    unsafe { parts.add(place as usize).write(landing) };
                }
            });
        });
    }
}
