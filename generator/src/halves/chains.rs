//! A chained hash table of the places in a list of keys.

use super::filter::slot;

/// Places are numbered from 1 here, and 0 ends a chain.
#[derive(Default)]
pub(crate) struct Chains {
    heads: Vec<u32>,
    links: Vec<u32>,
    shift: u32,
}

impl Chains {
    #[inline(always)]
    pub(crate) fn fill(&mut self, keys: impl ExactSizeIterator<Item = u64>) {
        let size = (2 * keys.len()).next_power_of_two().max(2);
        let (heads, shift) = (&mut self.heads, 64 - size.trailing_zeros());
        heads.clear();
        heads.resize(size, 0);
        self.links.clear();
        self.links.extend((1..).zip(keys).map(|(number, key)| std::mem::replace(&mut heads[slot(key, shift)], number)));
        self.shift = shift;
    }

    /// The places that may hold this key, the latest first.
    #[inline(always)]
    pub(crate) fn latest(&self, key: u64) -> Chain<'_> {
        Chain { links: &self.links, link: self.heads[slot(key, self.shift)] }
    }

    /// Those before this place that may hold its key.
    #[inline(always)]
    pub(crate) fn before(&self, place: usize) -> Chain<'_> {
        Chain { links: &self.links, link: self.links[place] }
    }
}

pub(crate) struct Chain<'a> {
    links: &'a [u32],
    link: u32,
}

impl Iterator for Chain<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let place = self.link.checked_sub(1)? as usize;
        self.link = self.links[place];
        Some(place)
    }
}
