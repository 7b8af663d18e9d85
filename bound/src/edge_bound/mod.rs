//! The edges of every position take at most 18 quarter turns (SPEC.md, "The edge bound").
//!
//! Edge positions fall into 34,650 *buckets*, and symmetry leaves 782 of them to look at. For a few buckets, the
//! *hubs*, a bitmap holds the positions within 12 moves. A word of 5 moves carries a hub onto another bucket, where it
//! marks positions within 17. Enough such words mark every odd position, and an even one is a move from an odd one.
//!
//! Reading order: `crate::edges`, `slices`, `buckets`, `block`, `marking`, and then this file.

pub(crate) mod block;
mod buckets;
mod marking;
mod slices;

use crate::edges::{EDGE_POSITIONS, Edges};
use buckets::Bucket;
use cubecert_check::cube::Cube;
use cubecert_check::format::{NAMES, Word};
use cubecert_check::{Rejection, require};
use cubecert_support::progress::Progress;
use marking::Marker;
use rayon::prelude::*;

/// A hub holds the products of two words of this length.
const HALF_LENGTH: usize = 6;

/// The length of the words that carry a hub to other buckets.
const CARRYING_LENGTH: usize = 5;

/// What `verify` shows.
pub const EDGE_BOUND: usize = 2 * HALF_LENGTH + CARRYING_LENGTH + 1;

/// What the method needs: the hubs, the words and some slack.
pub(crate) const BYTES: u64 = 200_000_000;

/// The hubs are the buckets of these words. Any would be sound; a search found that these ten are enough.
pub const HUB_WORDS: [&str; 10] = [
    "U B D L B'",
    "U L' B D' B'",
    "U B B R B' L'",
    "L U U D' B' U'",
    "U L' D' R B'",
    "F D' B' L B'",
    "U B L L R",
    "L U' D'",
    "U L U' D' B' U'",
    "U L' U R",
];

/// Returns the bound that it has verified, which is 18.
pub(crate) fn verify(cube: &Cube) -> Result<usize, Rejection> {
    verify_with(cube, HALF_LENGTH, CARRYING_LENGTH)
}

fn verify_with(cube: &Cube, half_length: usize, carrying_length: usize) -> Result<usize, Rejection> {
    let marker = Marker::new(cube, half_length, carrying_length);
    let hubs = Vec::from_par_iter(hubs(cube).into_par_iter().map(|bucket| marker.hub(bucket)));
    let passes = marker.passes(&hubs);

    let orbits = buckets::orbits(cube)?;
    let progress = Progress::new("marking the edge positions", orbits.len() as u64);
    let marked_in_orbit = |orbit: &Vec<Bucket>| {
        let easiest = orbit.iter().copied().max_by_key(|bucket| passes[bucket.number()].len()).unwrap_or(orbit[0]);
        let marked = marker.count_marked(easiest, &passes[easiest.number()]);
        progress.advance(1);
        marked * orbit.len() as u64
    };
    let marked: u64 = orbits.par_iter().map(marked_in_orbit).sum();

    let length = 2 * half_length + carrying_length;
    require!(marked == EDGE_POSITIONS / 2, "only {marked} odd edge positions were marked within {length}");
    Ok(length + 1)
}

/// The buckets of `HUB_WORDS`.
fn hubs(cube: &Cube) -> Vec<Bucket> {
    let turn = |name| (0..12).find(|&turn| NAMES[usize::from(turn)] == name);
    let word = |text: &'static str| Word(text.split(' ').filter_map(turn).collect());
    HUB_WORDS.map(|text| Bucket::of(&Edges::of(cube, &cube.position(&word(text))))).to_vec()
}

#[cfg(test)]
mod tests;
