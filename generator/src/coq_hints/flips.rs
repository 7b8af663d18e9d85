//! The tables that `Flips.v` tests.

use cubecert_bound::edges::{Edges, Symmetry};

/// Between the sweep's numbers for flips and the proof's, either way. In the proof's, every symmetry
/// keeps the numbers below 32 among themselves, so a word of 32 bits goes to one word.
pub(crate) fn renumber(flips: u16) -> u16 {
    flips ^ ((flips % 32).count_ones() as u16 % 2) << 5
}

fn flipped(number: u16) -> Edges {
    Edges::SOLVED.with_flips(renumber(number))
}

pub(crate) fn masks() -> Vec<u64> {
    let mask = |number| flipped(number).0.iter().rev().fold(0, |mask, facelet| 2 * mask + u64::from(facelet % 2));
    (0..2048).map(mask).collect()
}

pub(crate) fn images(k: &Symmetry) -> Vec<u64> {
    (0..2048).map(|number| renumber(k.conjugate(&flipped(number)).flips()).into()).collect()
}

/// Entry 256·t + y has bit b if byte y has bit t + `images[b]`, where addition is XOR.
pub(crate) fn shuffles(images: &[u64]) -> Vec<u64> {
    let entry = |t: u64, y: u64| (0..32).map(|b| (y >> (t ^ images[b]) & 1) << b).sum();
    (0..32 * 256).map(|place| entry(place / 256, place % 256)).collect()
}
