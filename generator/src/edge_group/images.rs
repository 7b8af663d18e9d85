//! The 96 images of an edge position, many millions of times over.

use crate::model::kernel::Kernel;
use crate::model::{Cube, Row, Symmetry};
use std::array;

const ONES: u64 = u64::MAX / 255;

/// A position of the edges and its inverse.
#[derive(Clone, Copy)]
pub struct Pair(pub [Row; 2]);

impl Pair {
    pub fn of(edges: Row) -> Pair {
        Pair([edges, Cube { edges, corners: Row::SOLVED }.inverse().edges])
    }

    #[inline(always)]
    pub fn then<K: Kernel>(self, next: Pair) -> Pair {
        Pair([K::edges(self.0[0], next.0[0]), K::edges(next.0[1], self.0[1])])
    }
}

/// The same places, with no edge flipped.
#[inline(always)]
pub fn arrangement(edges: Row) -> Row {
    let (low, high) = edges.halves();
    Row::from_halves(low & (15 * ONES), high & (15 * ONES))
}

/// A bit for each of the first eleven places. The twelfth makes their number even.
#[inline(always)]
pub fn flips(edges: Row) -> usize {
    // The multiplication gathers one bit of each byte in the top byte.
    let gather = |bytes: u64| ((bytes >> 4 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
    let (low, high) = edges.halves();
    gather(low) | (gather(high) & 7) << 8
}

/// Every edge at home, with these `flips`.
pub fn flipped(flips: usize) -> Row {
    let flips = flips | (flips.count_ones() as usize % 2) << 11;
    Row(array::from_fn(|place| (place | (flips >> place & 1) << 4) as u8))
}

/// Each symmetry k, as k⁻¹ and k. Image number i conjugates by symmetry i % 48, and inverts if i is 48 or more.
pub struct Images([[Row; 2]; 48]);

impl Images {
    pub fn new() -> Images {
        Images(array::from_fn(|k| Symmetry::all()[k].factors()).map(|(_, inverse, k)| [inverse.edges, k.edges]))
    }

    pub fn k_inverse(&self, number: usize) -> Row {
        self.0[number % 48][0]
    }

    #[inline(always)]
    pub fn of<K: Kernel>(&self, pair: &Pair, number: usize) -> Row {
        let [k_inverse, k] = self.0[number % 48];
        K::edges(K::edges(k_inverse, pair.0[number / 48]), k)
    }

    /// The numbers of the images that a hash of their arrangements puts first. These have one arrangement, which is
    /// the same for a whole class.
    #[inline(always)]
    pub fn leading<K: Kernel>(&self, pair: &Pair) -> impl Iterator<Item = usize> + use<K> {
        // Two minima tell at no cost whether one image alone leads, as it nearly always does.
        let (mut hashes, mut first, mut last) = ([0; 96], u64::MAX, u64::MAX);
        for (side, edges) in pair.0.into_iter().enumerate() {
            for (k, &[k_inverse, motion]) in self.0.iter().enumerate() {
                let (low, high) = K::edges(K::edges(k_inverse, edges), motion).halves();
                let hash = (low & (15 * ONES) | (high & (15 * ONES)) << 4).wrapping_mul(0x9e37_79b9_7f4a_7c15) & !127;
                let number = 48 * side + k;
                hashes[number] = hash;
                (first, last) = (first.min(hash | number as u64), last.min(hash | (127 - number) as u64));
            }
        }
        (first as usize % 128..=127 - last as usize % 128).filter(move |&number| hashes[number] == first & !127)
    }

    /// The number of maps that keep this position, and a member that stands for its class.
    #[inline(always)]
    pub fn class<K: Kernel>(&self, pair: &Pair) -> (usize, Row) {
        let leading = self.leading::<K>(pair).map(|number| self.of::<K>(pair, number));
        leading.fold((0, Row([u8::MAX; 16])), |(count, least), image| {
            if image < least { (1, image) } else { (count + usize::from(image == least), least) }
        })
    }
}
