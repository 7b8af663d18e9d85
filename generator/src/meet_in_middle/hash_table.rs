//! A chained hash table of the places in a list of keys.

use super::filter::hash;

/// Places are numbered from 1 here, and 0 ends a chain.
#[derive(Default)]
pub(crate) struct HashTable {
    heads: Vec<u32>,
    links: Vec<u32>,
    shift: u32,
}

impl HashTable {
    #[inline(always)]
    pub(crate) fn fill(&mut self, keys: impl ExactSizeIterator<Item = u64>) {
        let size = (2 * keys.len()).next_power_of_two().max(2);
        let (heads, shift) = (&mut self.heads, 64 - size.trailing_zeros());
        heads.clear();
        heads.resize(size, 0);
        self.links.clear();
        self.links.extend((1..).zip(keys).map(|(number, key)| std::mem::replace(&mut heads[hash(key, shift)], number)));
        self.shift = shift;
    }

    /// The places that may hold this key, the latest first. With `before`, only those before that place, which holds it.
    #[inline(always)]
    pub(crate) fn places(&self, key: u64, before: Option<usize>) -> impl Iterator<Item = usize> {
        let mut link = before.map_or_else(|| self.heads[hash(key, self.shift)], |place| self.links[place]);
        std::iter::from_fn(move || {
            let place = link.checked_sub(1)? as usize;
            link = self.links[place];
            Some(place)
        })
    }
}
