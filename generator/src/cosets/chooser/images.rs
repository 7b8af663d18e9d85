//! The 96 images of an edge position, many millions of times over.

use crate::model::kernel::Kernel;
use crate::model::{Cube, Cubies, Symmetry};
use std::array;
use std::hint::select_unpredictable;

const ONES: u64 = u64::MAX / 255;

/// A position of the edges and its inverse.
#[derive(Clone, Copy)]
pub(crate) struct Pair(pub(crate) [Cubies; 2]);

impl Pair {
    pub(crate) fn of(edges: Cubies) -> Pair {
        Pair([edges, Cube { edges, corners: Cubies::SOLVED }.inverse().edges])
    }

    #[inline(always)]
    pub(crate) fn then<K: Kernel>(self, next: Pair) -> Pair {
        Pair([K::edges(self.0[0], next.0[0]), K::edges(next.0[1], self.0[1])])
    }
}

/// The same places, with no edge flipped.
#[inline(always)]
pub(crate) fn arrangement(edges: Cubies) -> Cubies {
    let (low, high) = edges.to_u64s();
    Cubies::from_u64s(low & (15 * ONES), high & (15 * ONES))
}

/// A bit for each of the first eleven places. The twelfth makes their number even.
#[inline(always)]
pub(crate) fn flips(edges: Cubies) -> usize {
    // The multiplication gathers one bit of each byte in the top byte.
    let gather = |bytes: u64| ((bytes >> 4 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
    let (low, high) = edges.to_u64s();
    gather(low) | (gather(high) & 7) << 8
}

/// Every edge at home, with these `flips`.
pub(crate) fn flipped(flips: usize) -> Cubies {
    let flips = flips | (flips.count_ones() as usize % 2) << 11;
    Cubies(array::from_fn(|place| (place | (flips >> place & 1) << 4) as u8))
}

/// Image number i conjugates by symmetry i % 48, and inverts if i is 48 or more.
pub(crate) struct Images {
    /// Each symmetry k, as k⁻¹ and k.
    symmetries: [[Cubies; 2]; 48],
    /// For each place and edge: a bit for each symmetry that, if the edge is there, brings edge 1 to place 0.
    likely: [[u64; 16]; 12],
}

const ALL_SYMMETRIES: u64 = (1 << 48) - 1;

impl Images {
    pub(crate) fn new() -> Images {
        let symmetries =
            array::from_fn(|k| Symmetry::all()[k].factors()).map(|(_, inverse, k)| [inverse.edges, k.edges]);
        let mut likely = [[0; 16]; 12];
        for (number, [_, k]) in symmetries.iter().enumerate() {
            likely[k.at(0).0][k.at(1).0] |= 1 << number;
        }
        Images { symmetries, likely }
    }

    pub(crate) fn k_inverse(&self, number: usize) -> Cubies {
        self.symmetries[number % 48][0]
    }

    #[inline(always)]
    pub(crate) fn of<K: Kernel>(&self, pair: &Pair, number: usize) -> Cubies {
        let [k_inverse, k] = self.symmetries[number % 48];
        K::edges(K::edges(k_inverse, pair.0[number / 48]), k)
    }

    /// The numbers of the images with one arrangement, which is the same for a whole class.
    #[inline(always)]
    pub(crate) fn leading<K: Kernel>(&self, pair: &Pair) -> impl Iterator<Item = usize> + use<K> {
        // About eight images have edge 1 at place 0, and nearly every class has some.
        let likely = |edges: Cubies| (0..12).fold(0, |bits, place| bits | self.likely[place][edges.at(place).0]);
        let likely = pair.0.map(likely);
        self.first_among::<K>(pair, if likely == [0; 2] { [ALL_SYMMETRIES; 2] } else { likely })
    }

    /// Those of these images that a hash of their arrangements puts first.
    #[inline(always)]
    fn first_among<K: Kernel>(&self, pair: &Pair, among: [u64; 2]) -> impl Iterator<Item = usize> + use<K> {
        let (mut least, mut first) = (u64::MAX, 0u128);
        for number in ones(u128::from(among[0]) | u128::from(among[1]) << 48) {
            let (low, high) = self.of::<K>(pair, number).to_u64s();
            let hash = (low & (15 * ONES) | (high & (15 * ONES)) << 4).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            first = select_unpredictable(hash < least, 0, first) | u128::from(hash <= least) << number;
            least = least.min(hash);
        }
        ones(first)
    }

    /// The number of maps that keep this position, and a member that stands for its class.
    #[inline(always)]
    pub(crate) fn class<K: Kernel>(&self, pair: &Pair) -> (usize, Cubies) {
        let leading = self.first_among::<K>(pair, [ALL_SYMMETRIES; 2]).map(|number| self.of::<K>(pair, number));
        leading.fold((0, Cubies([u8::MAX; 16])), |(count, least), image| {
            if image < least { (1, image) } else { (count + usize::from(image == least), least) }
        })
    }
}

#[inline(always)]
fn ones(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
