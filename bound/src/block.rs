//! One bit for each of the 2,048 ways to flip the edges of one arrangement, and how a move
//! followed by a symmetry rearranges those bits.
//!
//! Flips belong to edges, not to places. So a move adds to their number a constant, which depends
//! on the arrangement, and a symmetry applies a linear map A, which does not. Addition is XOR.

use crate::edges::{Edges, Symmetry};
use cubecert_check::{Rejection, require};
use std::array;

/// Flips f are bit f % 64 of word f / 64.
pub type Block = [u64; 32];

pub const EMPTY: Block = [0; 32];
pub const FULL: Block = [u64::MAX; 32];

pub fn contains(block: &Block, flips: u16) -> bool {
    block[usize::from(flips / 64)] >> (flips % 64) & 1 == 1
}

pub fn insert(block: &mut Block, flips: u16) {
    block[usize::from(flips / 64)] |= 1 << (flips % 64);
}

pub fn count(block: &Block) -> u64 {
    block.iter().map(|word| u64::from(word.count_ones())).sum()
}

/// The map A of one symmetry, in tables.
pub struct Transform {
    /// A(64·w) for each word w.
    word_starts: [u16; 32],
    /// For byte i of a word, with value v: the bits b for which bit A(b) is set in that byte.
    preimages: [[u64; 256]; 8],
}

impl Transform {
    pub fn new(symmetry: &Symmetry) -> Result<Transform, Rejection> {
        let map: Vec<u16> = (0..2048).map(|flips| symmetry.conjugate(&Edges::SOLVED.with_flips(flips)).flips()).collect();
        require!(map[..64].iter().all(|&image| image < 64), "premise: a symmetry does not keep opposite edges opposite");
        let preimage = |byte: usize, value: usize| {
            let is_set = |image: usize| image / 8 == byte && value >> (image % 8) & 1 == 1;
            (0..64).filter(|&bit| is_set(usize::from(map[bit]))).map(|bit| 1 << bit).sum()
        };
        Ok(Transform {
            word_starts: array::from_fn(|word| map[64 * word]),
            preimages: array::from_fn(|byte| array::from_fn(|value| preimage(byte, value))),
        })
    }

    /// Sets each bit f of `target` for which bit A(f) + `offset` of `source` is set.
    #[inline]
    pub fn pull(&self, target: &mut Block, source: &Block, offset: u16) {
        for (word, start) in target.iter_mut().zip(self.word_starts) {
            // A(64·w + b) + offset = start + A(b), and A(b) < 64: one source word serves all of w.
            let start = usize::from(start ^ offset);
            let bits = source[start / 64 % 32];
            if bits != 0 {
                let within_byte = &XOR_WITHIN_BYTE[start % 8];
                for (i, byte) in bits.to_le_bytes().into_iter().enumerate() {
                    *word |= self.preimages[i ^ (start / 8 % 8)][usize::from(within_byte[usize::from(byte)])];
                }
            }
        }
    }
}

/// For c and a byte v: the byte whose bit i is bit i + c of v.
static XOR_WITHIN_BYTE: [[u8; 256]; 8] = {
    let mut table = [[0; 256]; 8];
    let mut n = 0;
    while n < 8 * 256 * 8 {
        let (c, v, i) = (n / 2048, n / 8 % 256, n % 8);
        if v >> (i ^ c) & 1 == 1 { table[c][v] |= 1 << i; }
        n += 1;
    }
    table
};
