//! A Bloom filter with one hash, with which a join drops the halves that have no match.

use super::bits::Bits;

/// The hash of a key, in `64 - shift` bits.
#[inline(always)]
pub(crate) fn hash(key: u64, shift: u32) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> shift) as usize
}

/// One bit for each hash of a key.
#[derive(Default)]
pub(crate) struct Filter {
    pub(crate) bits: Bits,
    pub(crate) shift: u32,
}

impl Filter {
    pub(crate) fn reset(&mut self, at_least: usize) {
        let size = at_least.next_power_of_two().max(64);
        self.bits.0.clear();
        self.bits.0.resize(size / 64, 0);
        self.shift = 64 - size.trailing_zeros();
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, key: u64) {
        self.bits.insert(hash(key, self.shift));
    }

    #[inline(always)]
    pub(crate) fn may_hold(&self, key: u64) -> bool {
        self.bits.contains(hash(key, self.shift))
    }
}
