//! W(n), the positions of the words of exactly n moves, listed one bucket at a time.
//!
//! W(n) is the set of products u·v, with u in W(p) and v in W(n − p). W(p) is held sorted by bucket. For a given v,
//! the u that put u·v in bucket c are those of one bucket, c·v⁻¹: a *run* of the sorted list.

use crate::buckets::{Bucket, Buckets};
use crate::cubies::{self, Cubies};
use crate::word::Move;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use cubecert_check::{Rejection, require};
use rayon::prelude::*;
use std::array;
use std::ops::Range;

/// The greatest n for which W(n) is held whole. W(7) has 8.3 million positions.
const MOST_HELD: usize = 7;

/// The sizes of W(0) to W(7), which are sums of the counts by distance that cube20.org publishes. The guard of a search
/// takes its total from these sets, and so could not see that one lacks a position.
const PUBLISHED_SIZES: [usize; MOST_HELD + 1] = [1, 12, 115, 1080, 10_126, 94_920, 889_006, 8_316_552];

/// A position of W(n), and one word for it in the first n places of `turns`.
#[derive(Clone, Copy)]
struct Element {
    bucket: Bucket,
    cubies: Cubies,
    turns: [Move; MOST_HELD],
}

/// W(length), sorted by bucket.
fn elements(cube: &Cube, buckets: &Buckets, length: usize) -> Result<Vec<Element>, Rejection> {
    if length == 0 {
        return Ok(vec![Element { bucket: 0, cubies: cubies::solved(), turns: [0; MOST_HELD] }]);
    }
    let shorter = elements(cube, buckets, length - 1)?;
    let mut longer = Vec::with_capacity(12 * shorter.len());
    for Element { bucket, cubies, mut turns } in shorter {
        for (turn, position) in (0..).zip(&cube.moves) {
            turns[length - 1] = turn;
            let cubies = cubies::then(&cubies, position);
            longer.push(Element { bucket: buckets.after_move(bucket, turn), cubies, turns });
        }
    }
    longer.par_sort_unstable_by_key(|element| element.bucket);
    let runs = longer.par_chunk_by_mut(|a, b| a.bucket == b.bucket);
    runs.for_each(|run| run.sort_unstable_by_key(|element| element.cubies));
    longer.dedup_by_key(|element| element.cubies);
    require!(longer.len() == PUBLISHED_SIZES[length], "premise: W({length}) does not have its published size");
    Ok(longer)
}

/// The first factors u: W(p), sorted by bucket. Of each, the first N cubies are at hand, and a word for the rest.
pub(crate) struct Firsts<const N: usize> {
    length: usize,
    pub(crate) cubies: Vec<[u8; N]>,
    turns: Vec<[Move; MOST_HELD]>,
    /// Bucket c fills the places from `starts[c]` up to `starts[c + 1]`.
    starts: Vec<usize>,
}

impl<const N: usize> Firsts<N> {
    pub(crate) fn new(cube: &Cube, buckets: &Buckets, length: usize) -> Result<Firsts<N>, Rejection> {
        let elements = elements(cube, buckets, length)?;
        let start = |bucket: usize| elements.partition_point(|element| (element.bucket as usize) < bucket);
        Ok(Firsts {
            length,
            cubies: elements.iter().map(|element| array::from_fn(|i| element.cubies[i])).collect(),
            turns: elements.iter().map(|element| element.turns).collect(),
            starts: (0..=buckets.count()).map(start).collect(),
        })
    }

    pub(crate) fn word(&self, place: usize) -> Word {
        Word(self.turns[place][..self.length].to_vec())
    }
}

/// The first factors of each length that has been needed.
#[derive(Default)]
pub(crate) struct Held<const N: usize>([Option<Firsts<N>>; MOST_HELD + 1]);

impl<const N: usize> Held<N> {
    /// Those for W(n).
    pub(crate) fn firsts_for(&mut self, cube: &Cube, buckets: &Buckets, n: usize) -> Result<&Firsts<N>, Rejection> {
        let length = n.min(MOST_HELD);
        match &mut self.0[length] {
            Some(firsts) => Ok(firsts),
            empty => Ok(empty.insert(Firsts::new(cube, buckets, length)?)),
        }
    }
}

/// A second factor v.
pub(crate) struct Second {
    pub(crate) position: Perm,
    pub(crate) word: Word,
}

/// The products u·v, for one v and for the u at these places of `Firsts`.
pub(crate) struct Run<'a> {
    pub(crate) firsts: Range<usize>,
    pub(crate) second: &'a Second,
}

/// W(n) as products. Most positions are one product, and some are several.
pub(crate) struct Products<'a, const N: usize> {
    buckets: &'a Buckets,
    firsts: &'a Firsts<N>,
    seconds: Vec<Second>,
}

impl<'a, const N: usize> Products<'a, N> {
    pub(crate) fn new(
        cube: &Cube,
        buckets: &'a Buckets,
        firsts: &'a Firsts<N>,
        length: usize,
    ) -> Result<Self, Rejection> {
        let rest = length - firsts.length;
        let word = |element: &Element| Word(element.turns[..rest].to_vec());
        let mut words: Vec<Word> = elements(cube, buckets, rest)?.iter().map(word).collect();
        // `runs` undoes each word from its end, which is quicker if neighbours end alike.
        words.sort_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
        let seconds = words.into_iter().map(|word| Second { position: cube.position(&word), word }).collect();
        Ok(Products { buckets, firsts, seconds })
    }

    /// The number of products in all the buckets together.
    pub(crate) fn count(&self) -> u64 {
        self.firsts.cubies.len() as u64 * self.seconds.len() as u64
    }

    /// All the products in one bucket.
    pub(crate) fn runs(&self, bucket: Bucket) -> impl Iterator<Item = Run<'_>> {
        self.seconds.iter().map(move |second| {
            let before = second.word.0.iter().rev().fold(bucket, |after, &turn| self.buckets.before_move(after, turn));
            Run { firsts: self.firsts.starts[before as usize]..self.firsts.starts[before as usize + 1], second }
        })
    }
}

#[cfg(test)]
mod tests;
