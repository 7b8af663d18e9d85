//! Bit vectors.

use crate::model::kernel::Kernel;

#[derive(Default)]
pub(crate) struct Bits(pub(super) Vec<u64>);

impl Bits {
    pub(crate) fn new(count: usize) -> Bits {
        Bits(vec![0; count.div_ceil(64)])
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn contains(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn prefetch<K: Kernel>(&self, index: usize) {
        K::prefetch(self.0.as_ptr().wrapping_add(index / 64));
    }

    /// Are the 16 bits from `index / 16 * 16` on all set?
    #[inline(always)]
    pub(crate) fn has_all_16_around(&self, index: usize) -> bool {
        (self.0[index / 64] >> (index & 48)) as u16 == u16::MAX
    }

    /// True if the bit was clear.
    #[inline(always)]
    pub(crate) fn insert(&mut self, index: usize) -> bool {
        let new = !self.contains(index);
        self.0[index / 64] |= 1 << (index % 64);
        new
    }

    #[inline(always)]
    pub(crate) fn insert_if(&mut self, index: usize, condition: bool) {
        self.0[index / 64] |= u64::from(condition) << (index % 64);
    }

    /// In rising order, with those that pad the last word.
    pub(crate) fn clear_bits(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(place, word)| set_bits(!word).map(move |bit| 64 * place + bit))
    }

    pub(crate) fn remove(&mut self, index: usize) {
        self.0[index / 64] &= !(1 << (index % 64));
    }
}

/// The places of the one bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        place
    })
}
