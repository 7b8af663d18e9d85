//! A radix partition: items are split by some bits of their keys, so that each part can be joined within the cache.

use crate::model::kernel::Kernel;

#[derive(Default)]
pub(crate) struct Partitions<T>(Vec<Vec<T>>);

impl<T> Partitions<T> {
    /// Empties them, and keeps their memory. Any beyond `count` stay empty.
    pub(crate) fn reset(&mut self, count: usize) {
        self.0.resize_with(self.0.len().max(count), Vec::new);
        self.0.iter_mut().for_each(Vec::clear);
    }

    #[inline(always)]
    pub(crate) fn push<K: Kernel>(&mut self, number: usize, item: T) {
        let partition = &mut self.0[number];
        K::prefetch(partition.as_ptr().wrapping_add(partition.len() + 16));
        partition.push(item);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.0.iter().map(Vec::as_slice)
    }
}
