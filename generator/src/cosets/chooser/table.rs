//! A table of keys, each with `TARGET_BITS` low bits clear for what is known of a target.

use crate::model::kernel::Kernel;
use rayon::prelude::*;

/// The keys around the targets, each with its target's number.
pub(crate) struct Targets<const TARGET_BITS: u32> {
    entries: Vec<u64>,
    /// Where the entries begin, by their top bits.
    index: Vec<u32>,
    shift: u32,
}

impl<const TARGET_BITS: u32> Targets<TARGET_BITS> {
    pub(crate) fn new(mut entries: Vec<u64>) -> Self {
        entries.par_sort_unstable();
        // About four entries to a cell.
        let index_bits = (entries.len() / 4).max(2).ilog2();
        let (mut index, shift) = (vec![0u32; (1 << index_bits) + 1], 64 - index_bits);
        entries.iter().for_each(|&entry| index[(entry >> shift) as usize + 1] += 1);
        (1..index.len()).for_each(|i| index[i] += index[i - 1]);
        Targets { entries, index, shift }
    }

    /// Calls `found` with the place of a key and the low bits of an entry, for each entry that has one of these keys.
    #[inline(always)]
    pub(crate) fn for_each_match<K: Kernel>(&self, keys: &[u64], mut found: impl FnMut(usize, usize)) {
        let Targets { entries, index, shift } = self;
        let cell = |key: u64| (key >> shift) as usize;
        let span = |key: u64| index[cell(key)] as usize..index[cell(key) + 1] as usize;
        for (place, &key) in keys.iter().enumerate() {
            if let Some(&[near, .., far]) = keys.get(place + 4..place + 16) {
                K::prefetch(&index[cell(far)]);
                span(near).step_by(8).take(16).for_each(|entry| K::prefetch(entries.as_ptr().wrapping_add(entry)));
            }
            let differences = entries[span(key)].iter().map(|entry| entry ^ key);
            differences.filter(|low| low >> TARGET_BITS == 0).for_each(|low| found(place, low as usize));
        }
    }
}
