//! Builds the cascade of filters that `Separators.v` reads, which tells the two sides of a bucket apart.

use super::keys::{Keys, Table};
use std::collections::HashSet;
use std::sync::LazyLock;

/// Bits of a filter for each key. The first filter is read for every product, and is seldom in the cache. A smaller
/// one would be, but its mistakes cost more than that saves.
const FIRST_FILTER_BITS: usize = 6;
const LATER_FILTER_BITS: usize = 12;

const BITS_PER_MASK: usize = 3;

/// The bits of a cell, which is one of OCaml's integers.
const CELL_BITS: usize = 63;

/// After so many filters little is left but positions that are on both sides, if there are any.
const FILTERS_BEFORE_COMPARING: usize = 6;

/// A fixed stream of odd numbers that look random.
fn scrambled(number: u64) -> u64 {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(number + 1))) >> 1 | 1
}

pub(crate) static MASKS: LazyLock<[u64; 2048]> = LazyLock::new(|| {
    let bit = |number: usize| 1 << ((scrambled(number as u64) >> 32) % CELL_BITS as u64);
    std::array::from_fn(|mask| (0..BITS_PER_MASK).fold(0, |bits, which| bits | bit(BITS_PER_MASK * mask + which)))
});

pub(crate) struct Filter {
    pub(crate) multiplier: u64,
    pub(crate) cells: Vec<u64>,
    masks: &'static [u64; 2048],
}

impl Filter {
    fn new(number: usize, bits: usize, keys: impl Iterator<Item = u64>) -> Filter {
        let cells = vec![0; bits / CELL_BITS + 1];
        let mut filter = Filter { multiplier: Filter::multiplier(number), cells, masks: &MASKS };
        for key in keys {
            let (cell, mask) = filter.place(key);
            filter.cells[cell] |= mask;
        }
        filter
    }

    fn multiplier(number: usize) -> u64 {
        scrambled(1_000_000 + number as u64)
    }

    /// The checker's hash has 63 bits, and these are the same.
    #[inline(always)]
    fn place(&self, key: u64) -> (usize, u64) {
        let hash = key.wrapping_mul(self.multiplier);
        let cell = (((hash >> 22) % (1 << 30)) * self.cells.len() as u64) >> 30;
        (cell as usize, self.masks[(hash >> 52) as usize % 2048])
    }

    #[inline(always)]
    fn holds(&self, key: u64) -> bool {
        let (cell, mask) = self.place(key);
        self.cells[cell] & mask == mask
    }
}

/// The products u·v for one v, and the u of one run.
pub(crate) struct Run<'a> {
    pub(crate) prefixes: &'a [Keys],
    pub(crate) suffix: &'a Table,
}

impl Run<'_> {
    fn first_keys(&self) -> impl Iterator<Item = u64> {
        self.prefixes.iter().map(|&[first, _]| self.suffix.image(first))
    }

    /// Appends both keys of the products whose first keys, which are given, the filter holds.
    fn append_held(&self, first_keys: &[u64], filter: &Filter, held: &mut Vec<Keys>) {
        for (firsts, prefixes) in first_keys.chunks(64).zip(self.prefixes.chunks(64)) {
            // A branch on each key would often be mispredicted.
            let mut passed = firsts.iter().rev().fold(0, |passed, &key| passed << 1 | u64::from(filter.holds(key)));
            while passed != 0 {
                let place = passed.trailing_zeros() as usize;
                held.push([firsts[place], self.suffix.image(prefixes[place][1])]);
                passed &= passed - 1;
            }
        }
    }
}

pub(crate) fn products(side: &[Run]) -> usize {
    side.iter().map(|run| run.prefixes.len()).sum()
}

/// Filters for which the checker's `side` is true on `held` and false on `streamed`. None if the two meet.
/// `first_keys` is a buffer.
pub(crate) fn separate(held: &[Run], streamed: &[Run], first_keys: &mut Vec<u64>) -> Option<Vec<Filter>> {
    first_keys.clear();
    held.iter().for_each(|run| first_keys.extend(run.first_keys()));
    let first = Filter::new(0, FIRST_FILTER_BITS * first_keys.len(), first_keys.iter().copied());

    let (mut streamed_left, mut keys_of_run) = (Vec::new(), Vec::new());
    for run in streamed {
        keys_of_run.clear();
        keys_of_run.extend(run.first_keys());
        run.append_held(&keys_of_run, &first, &mut streamed_left);
    }
    let second = Filter::new(1, LATER_FILTER_BITS * streamed_left.len(), streamed_left.iter().map(|keys| keys[0]));

    let (mut held_left, mut later_keys) = (Vec::new(), &first_keys[..]);
    for run in held {
        let keys_of_run;
        (keys_of_run, later_keys) = later_keys.split_at(run.prefixes.len());
        run.append_held(keys_of_run, &second, &mut held_left);
    }
    finish(vec![first, second], held_left, streamed_left)
}

/// Each further filter holds what is left of one side, by both keys, and leaves less of the other.
fn finish(mut filters: Vec<Filter>, mut to_hold: Vec<Keys>, mut others: Vec<Keys>) -> Option<Vec<Filter>> {
    while !to_hold.is_empty() {
        let number = filters.len();
        if number == FILTERS_BEFORE_COMPARING {
            let one_side: HashSet<&Keys> = to_hold.iter().collect();
            if others.iter().any(|keys| one_side.contains(keys)) {
                return None;
            }
        }
        let both = |&[first, second]: &Keys| first.wrapping_mul(Filter::multiplier(number)).wrapping_add(second);
        let filter = Filter::new(number, LATER_FILTER_BITS * to_hold.len(), to_hold.iter().map(both));
        others.retain(|keys| filter.holds(both(keys)));
        filters.push(filter);
        std::mem::swap(&mut to_hold, &mut others);
    }
    Some(filters)
}
