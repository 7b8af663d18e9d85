//! One bit for each of the 2,048 ways to flip the edges of one arrangement, and how a move
//! followed by a symmetry rearranges those bits.
//!
//! Flips belong to edges, not to places. So a move adds to their number a constant, which depends
//! on the arrangement, and a symmetry applies a linear map A, which does not. Addition is XOR.

use crate::edge_bound::block::DIGIT_CLEAR;
use crate::edges::{Edges, Symmetry};
use cubecert_check::{Rejection, require};
use std::array;

impl Edges {
    /// The number, below 2048, of an even set of flips. Bits 0 to 5 are the flips of edges 0 to 5;
    /// bits 6 to 10 say which of edges 6 to 10 differ from their opposites.
    #[inline]
    pub fn flips(&self) -> u16 {
        let bits = self.0.iter().rev().fold(0, |bits, facelet| bits << 1 | u16::from(facelet % 2));
        bits & 63 | ((bits ^ bits >> 6) & 31) << 6
    }

    /// The same places, with the flips that have this number.
    pub fn with_flips(&self, flips: u16) -> Edges {
        let differences = flips >> 6 | u16::from((flips >> 6).count_ones() % 2 == 1) << 5;
        let bits = flips & 63 | (flips & 63 ^ differences) << 6;
        Edges(array::from_fn(|i| self.0[i] & !1 | u8::from(bits >> i & 1 == 1)))
    }
}

/// Flips f are bit f % 64 of word f / 64. Aligned, a block fills four cache lines and not five.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Block(pub [u64; 32]);

impl Block {
    /// No bit set.
    pub const EMPTY: Block = Block([0; 32]);

    /// Is every bit set?
    #[inline]
    pub fn is_full(&self) -> bool {
        self.0.iter().all(|&word| word == u64::MAX)
    }

    /// Is this bit set?
    #[inline]
    pub fn contains(&self, flips: u16) -> bool {
        self.0[usize::from(flips / 64)] >> (flips % 64) & 1 == 1
    }

    /// Sets this bit.
    pub fn insert(&mut self, flips: u16) {
        self.0[usize::from(flips / 64)] |= 1 << (flips % 64);
    }

    /// The number of bits set.
    #[inline]
    pub fn count(&self) -> u64 {
        self.0.iter().fold(0, |count, word| count.wrapping_add(u64::from(word.count_ones())))
    }

    /// The block with bit `image(f)` for each bit f of this one. `image` must be affine and one to one.
    pub(crate) fn mapped(&self, image: impl Fn(u16) -> u16) -> Block {
        // The image of 64·w + b is high[w] + low[b].
        let (mut high, mut low) = ([image(0); 32], [0; 64]);
        let origin = high[0];
        for (table, unit) in [(&mut high[..], 64), (&mut low[..], 1)] {
            for digit in 0..table.len().ilog2() {
                let step = image(unit << digit) ^ origin;
                let (done, next) = table.split_at_mut(1 << digit);
                next.iter_mut().zip(done).for_each(|(next, done)| *next = *done ^ step);
            }
        }
        // If the clear bits are the fewer, they are the ones moved.
        let negation = if self.count() > 1024 { u64::MAX } else { 0 };
        let mut mapped = Block::EMPTY;
        for (word, high) in self.0.iter().zip(high) {
            let mut rest = word ^ negation;
            while rest != 0 {
                mapped.insert((high ^ low[rest.trailing_zeros() as usize]) % 2048);
                rest &= rest - 1;
            }
        }
        Block(mapped.0.map(|word| word ^ negation))
    }
}

/// Exchanges each bit in `mask` with the bit `distance` above it.
#[inline]
fn exchange(word: u64, mask: u64, distance: u32) -> u64 {
    let differences = (word ^ word >> distance) & mask;
    word ^ differences ^ differences << distance
}

/// The map A of one symmetry. On numbers below 64 it only permutes the six binary digits.
/// A reader must see that `pull` only moves bits about, by masks that do not depend on the source.
/// Where each bit goes is checked on every run, by `follows`.
pub struct Transform {
    /// A(64·w) for each word w.
    starts: [u16; 32],
    /// For digit j and word w: `DIGIT_CLEAR[j]` if that digit of A(64·w) is set, else 0.
    start_masks: [[u64; 32]; 6],
    /// Masks and distances for `exchange` that together take bit A(b) of a word to bit b.
    digit_swaps: Vec<(u64, u32)>,
}

impl Transform {
    /// The map of this symmetry.
    pub fn new(symmetry: &Symmetry) -> Result<Transform, Rejection> {
        let map: Vec<u16> = (0..2048).map(|f| symmetry.conjugate(&Edges::SOLVED.with_flips(f)).flips()).collect();
        let starts: [u16; 32] = array::from_fn(|w| map[64 * w]);
        let start_masks = array::from_fn(|j| starts.map(|start| u64::from(start >> j & 1) * DIGIT_CLEAR[j]));
        // `held[i]` says which digit of the source's bit numbers now stands at digit i.
        let mut held = [1, 2, 4, 8, 16, 32];
        let mut digit_swaps = Vec::new();
        for i in 0..6 {
            if let Some(j) = (i + 1..6).find(|&j| held[j] == map[1 << i]) {
                held.swap(i, j);
                digit_swaps.push((!DIGIT_CLEAR[i] & DIGIT_CLEAR[j], (1 << j) - (1 << i)));
            }
        }
        let transform = Transform { starts, start_masks, digit_swaps };
        let pull = |target: &mut Block, source: &Block, offset| transform.pull(target, source, offset);
        require!(follows(pull, &map), "premise: the shuffle of a block differs from its definition");
        Ok(transform)
    }

    /// Sets each bit f of `target` for which bit A(f) + `offset` of `source` is set.
    ///
    /// For f = 64·w + b that is bit s + A(b), where s = A(64·w) + `offset`. As A(b) < 64, it lies in
    /// word s / 64 for every b. Each stage treats all 32 words, which the compiler can vectorise.
    pub fn pull(&self, target: &mut Block, source: &Block, offset: u16) {
        let mut words: [u64; 32] = array::from_fn(|w| source.0[usize::from((self.starts[w] ^ offset) / 64 % 32)]);
        // Add s % 64 to the number of each bit, digit by digit.
        for (j, start_masks) in self.start_masks.iter().enumerate() {
            let offset_mask = u64::from(offset >> j & 1) * DIGIT_CLEAR[j];
            for (word, start_mask) in words.iter_mut().zip(start_masks) {
                *word = exchange(*word, start_mask ^ offset_mask, 1 << j);
            }
        }
        for &(mask, distance) in &self.digit_swaps {
            words.iter_mut().for_each(|word| *word = exchange(*word, mask, distance % 64));
        }
        for (target, word) in target.0.iter_mut().zip(words) {
            *target |= word;
        }
    }
}

/// Is `pull` what its comment says, for every offset, given that it only moves or copies bits? A probe has the
/// bits f in which one digit of f has one value, and any two bits differ in some probe. Digit 11 gives the empty
/// and the full block.
fn follows(pull: impl Fn(&mut Block, &Block, u16), map: &[u16]) -> bool {
    (0..12).flat_map(|digit| [(digit, 0), (digit, 1)]).all(|(digit, value)| {
        let source = block_where(|f| f >> digit & 1 == value);
        let expected = [0, 1].map(|added| block_where(|f| (map[usize::from(f)] >> digit & 1) ^ added == value));
        (0..2048).all(|offset| {
            let mut target = Block::EMPTY;
            pull(&mut target, &source, offset);
            target == expected[usize::from(offset >> digit & 1)]
        })
    })
}

/// Does `mapped` take each bit f to bit `image(f)`? The probes are those of `follows`, each also with every third bit
/// added, so that some are sparse and some are dense.
pub(crate) fn moves_bits_by(mapped: impl Fn(&Block) -> Block, image: impl Fn(u16) -> u16) -> bool {
    let images: Vec<u16> = (0..2048).map(image).collect();
    let passes = |source: Block| {
        let mut expected = Block::EMPTY;
        (0..2048).filter(|&f| source.contains(f)).for_each(|f| expected.insert(images[usize::from(f)]));
        mapped(&source) == expected
    };
    (0..12).flat_map(|digit| [(digit, 0), (digit, 1)]).all(|(digit, value)| {
        passes(block_where(|f| f >> digit & 1 == value))
            && passes(block_where(|f| f >> digit & 1 == value || f % 3 == 0))
    })
}

fn block_where(has: impl Fn(u16) -> bool) -> Block {
    let mut block = Block::EMPTY;
    (0..2048).filter(|&f| has(f)).for_each(|f| block.insert(f));
    block
}

#[cfg(test)]
mod tests;
