//! Finds in the middle which starts lie near which targets, up to symmetry.
//!
//! A class of edge positions is known by its *key*, a hash with `TARGET_BITS` low bits clear for a target's number.
//! A collision only makes a choice of cosets less good.

use crate::model::kernel::Kernel;
use crate::model::{Cube, Row, Symmetry};
use rayon::prelude::*;

/// Where a move is made.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
    Either,
}

/// The keys of the classes that one move on each of these sides leads to, from any of the centres.
pub fn keys_around<K: Kernel, const TARGET_BITS: u32>(centres: &[Row], sides: impl Iterator<Item = Side>) -> Vec<u64> {
    let turns = &Cube::turns()[1..=12];
    let mut level: Vec<(u64, Row)> = centres.iter().map(|&edges| (0, edges)).collect();
    for side in sides {
        let mut next = Vec::with_capacity(turns.len() * level.len());
        for &(_, edges) in &level {
            let after = turns.iter().filter(|_| side != Side::Left).map(|turn| K::edges(edges, turn.edges));
            let before = turns.iter().filter(|_| side != Side::Right).map(|turn| K::edges(turn.edges, edges));
            next.extend(after.chain(before).map(|edges| (hash::<K>(edges) >> TARGET_BITS << TARGET_BITS, edges)));
        }
        next.sort_unstable_by_key(|&(key, _)| key);
        next.dedup_by_key(|&mut (key, _)| key);
        level = next;
    }
    level.into_iter().map(|(key, _)| key).collect()
}

/// The same for a whole class under M.
#[inline(always)]
fn hash<K: Kernel>(edges: Row) -> u64 {
    let hash = |k: &Symmetry| {
        let (low, high) = k.conjugate::<K>(&Cube { edges, corners: Row::SOLVED }).edges.halves();
        low ^ high.wrapping_mul(0xd6e8_feb8_6659_fd93)
    };
    let least = Symmetry::all().iter().map(hash).fold(u64::MAX, u64::min);
    let mixed = least.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The keys around the targets, each with its target's number.
pub struct Targets<const TARGET_BITS: u32> {
    entries: Vec<u64>,
    /// Where the entries begin, by their top bits.
    index: Vec<u32>,
    shift: u32,
}

impl<const TARGET_BITS: u32> Targets<TARGET_BITS> {
    pub fn new(mut entries: Vec<u64>) -> Self {
        entries.par_sort_unstable();
        // About four entries to a slot.
        let index_bits = (entries.len() / 4).max(2).ilog2();
        let (mut index, shift) = (vec![0u32; (1 << index_bits) + 1], 64 - index_bits);
        entries.iter().for_each(|&entry| index[(entry >> shift) as usize + 1] += 1);
        (1..index.len()).for_each(|i| index[i] += index[i - 1]);
        Targets { entries, index, shift }
    }

    /// The numbers of the targets that have any of these keys, in order.
    pub fn met_by<K: Kernel>(&self, keys: &[u64]) -> Vec<usize> {
        let mut numbers = Vec::new();
        self.for_each_match::<K>(keys, |_, number| numbers.push(number));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// Calls `found` with the place of a key and the low bits of an entry, for each entry that has one of these keys.
    #[inline(always)]
    pub fn for_each_match<K: Kernel>(&self, keys: &[u64], mut found: impl FnMut(usize, usize)) {
        let Targets { entries, index, shift } = self;
        let slot = |key: u64| (key >> shift) as usize;
        let span = |key: u64| index[slot(key)] as usize..index[slot(key) + 1] as usize;
        for (place, &key) in keys.iter().enumerate() {
            if let Some(&[near, .., far]) = keys.get(place + 4..place + 16) {
                K::prefetch(&index[slot(far)]);
                span(near).step_by(8).take(16).for_each(|entry| K::prefetch(entries.as_ptr().wrapping_add(entry)));
            }
            let differences = entries[span(key)].iter().map(|entry| entry ^ key);
            differences.filter(|low| low >> TARGET_BITS == 0).for_each(|low| found(place, low as usize));
        }
    }
}
