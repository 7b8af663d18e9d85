//! Halves of words, a bucket at a time, and which halves of two lists have the same key.
//!
//! A half is a prefix a and a suffix b. For each a, the suffixes that land in a bucket are one run of a table,
//! so the halves of a bucket can be listed at will.

use super::bits::set_bits;
use super::filter::{Filter, hash};
use super::runs::Runs;
use super::words::{self, Parts, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::Subgroup;
use crate::model::{Cube, Image};
use rayon::prelude::*;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::OnceLock;

const MAX_SUFFIX: usize = 7;

/// Bits for each key. The first filter takes a whole side, and must fit the cache; the second takes
/// only what passed the first, and can afford to be more exact.
const FIRST_FILTER_BITS: usize = 6;
const SECOND_FILTER_BITS: usize = 24;

/// Words by bucket.
pub(crate) struct Suffixes {
    pub(crate) runs: Runs,
    /// Beside each piece: its key, with its first letter in the top byte.
    pub(crate) keys: Vec<u64>,
}

/// Tables that serve every coset of `G`, each built when first needed.
pub(crate) struct Tables<G: Subgroup, K> {
    pub(crate) positions: Positions,
    pub(crate) parts: Parts<G>,
    suffixes: [OnceLock<Suffixes>; MAX_SUFFIX + 1],
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> Tables<G, K> {
    pub(crate) fn new() -> Self {
        let (positions, parts) = (Positions::new::<K>(), Parts::new::<K>());
        Tables { positions, parts, suffixes: Default::default(), types: PhantomData }
    }

    /// The canonical words of this length. Building them uses rayon, so no two of its workers may ask at once.
    pub(crate) fn suffixes(&self, length: usize) -> &Suffixes {
        self.suffixes[length].get_or_init(|| {
            let position = |piece| self.positions.of::<K>(piece);
            let runs = Runs::new(&words::canonical(length), G::BUCKETS, |piece| G::bucket(&position(piece)));
            let key = |&piece: &Piece| G::key(&position(piece)) | u64::from(piece.first_letter()) << 56;
            Suffixes { keys: runs.pieces.par_iter().map(key).collect(), runs }
        })
    }

    /// The canonical words of this length, as paths from `start`.
    pub(crate) fn side(&self, start: &Cube, length: usize) -> Side<'_> {
        let suffix_length = length.min(MAX_SUFFIX);
        let prefix = |piece| Prefix::new(piece, start.times::<K>(&self.positions.of::<K>(piece)));
        let prefixes = words::canonical(length - suffix_length).into_iter().map(prefix).collect();
        Side { prefixes, suffixes: self.suffixes(suffix_length) }
    }
}

/// Buckets that between them hold the middle of an image of every word of this length in the coset of `base`,
/// under the maps that fix the coset. They come scattered, since neighbours would cover much the same elements.
pub(crate) fn buckets<G: Subgroup, K: Kernel>(base: &Cube, length: usize, stabiliser: &[Image]) -> Vec<Cube> {
    let usable = |image: &&Image| G::keeps_buckets(&image.symmetry) && (!image.inverts || length.is_multiple_of(2));
    let images: Vec<&Image> = stabiliser.iter().filter(usable).collect();
    let base_inverse = base.inverse();
    let is_least = |(number, bucket): &(usize, Cube)| {
        // The inverse word y·x⁻¹ has its middle at y, which is t⁻¹·x.
        let seen_backwards = base_inverse.times::<K>(bucket);
        images.iter().all(|image| G::bucket(&image.of_pair::<K>(bucket, &seen_backwards)) >= *number)
    };
    let mut buckets: Vec<(usize, Cube)> =
        (0..G::BUCKETS).filter_map(|number| Some((number, G::bucket_cube(number)?))).filter(is_least).collect();
    buckets.sort_unstable_by_key(|&(number, _)| (number as u32 + 1).wrapping_mul(0x9e37_79b9));
    buckets.into_iter().map(|(_, bucket)| bucket).collect()
}

pub(crate) struct Prefix {
    pub(crate) piece: Piece,
    pub(crate) followers: u32,
    /// The side's start times the prefix.
    pub(crate) reached: Cube,
    pub(crate) reached_inverse: Cube,
}

impl Prefix {
    pub(crate) fn new(piece: Piece, reached: Cube) -> Prefix {
        Prefix { piece, followers: piece.followers(), reached, reached_inverse: reached.inverse() }
    }
}

/// A list of halves.
pub(crate) struct Side<'a> {
    pub(crate) prefixes: Vec<Prefix>,
    pub(crate) suffixes: &'a Suffixes,
}

/// A half that may have a match: its key, and the places of its prefix and suffix.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub(crate) key: u64,
    pub(crate) prefix: u32,
    pub(crate) suffix: u32,
}

impl Side<'_> {
    /// Fills `runs` with each prefix's suffixes for this bucket, and returns how many there are.
    pub(crate) fn find_runs<G: Subgroup, K: Kernel>(&self, bucket: &Cube, runs: &mut Vec<Range<usize>>) -> usize {
        let run = |prefix: &Prefix| self.suffixes.runs.range(G::bucket(&prefix.reached_inverse.times::<K>(bucket)));
        runs.clear();
        runs.extend(self.prefixes.iter().map(run));
        runs.iter().map(Range::len).sum()
    }

    /// Visits the halves in `runs` in groups of at most 64 with one prefix: the prefix's number,
    /// the place of the group's first suffix, and the suffixes' entries in `keys`.
    #[inline(always)]
    fn scan<K: Kernel>(&self, runs: &[Range<usize>], mut visit: impl FnMut(usize, usize, &[u64])) {
        let keys = &self.suffixes.keys[..];
        for (number, run) in runs.iter().enumerate() {
            if let Some(ahead) = runs.get(number + 6) {
                (0..6).for_each(|line| K::prefetch(keys.as_ptr().wrapping_add(ahead.start + 8 * line)));
            }
            for start in run.clone().step_by(64) {
                if start + 128 < run.end {
                    (0..8).for_each(|line| K::prefetch(keys.as_ptr().wrapping_add(start + 128 + 8 * line)));
                }
                visit(number, start, &keys[start..run.end.min(start + 64)]);
            }
        }
    }

    /// Calls `mark` with the word and the bit that each canonical half has in a filter of this
    /// `shift`. For other halves the bit is zero, which is cheaper than a branch.
    #[inline(always)]
    fn mark<G: Subgroup, K: Kernel>(&self, runs: &[Range<usize>], shift: u32, mut mark: impl FnMut(usize, u64)) {
        let mut marks = [(0, 0); 64];
        self.scan::<K>(runs, |number, _, entries| {
            let Prefix { reached, followers, .. } = self.prefixes[number];
            for (mark, &entry) in marks.iter_mut().zip(entries) {
                let bit = hash(G::key_after::<K>(&reached, entry), shift);
                *mark = (bit / 64, may_follow(followers, entry) << (bit % 64));
            }
            marks[..entries.len()].iter().for_each(|&(word, bit)| mark(word, bit));
        });
    }

    /// The canonical halves whose keys pass `filter`.
    #[inline(never)]
    fn select<G: Subgroup, K: Kernel>(&self, runs: &[Range<usize>], filter: &Filter, selected: &mut Vec<Candidate>) {
        let (bits, shift) = (&filter.bits.0[..], filter.shift);
        selected.clear();
        self.scan::<K>(runs, |number, start, entries| {
            let Prefix { reached, followers, .. } = self.prefixes[number];
            let key = |entry| G::key_after::<K>(&reached, entry);
            // Results gather in a bit mask: a branch or a store on each would wait for the filter.
            let mask = entries.iter().rev().fold(0, |mask, &entry| {
                let bit = hash(key(entry), shift);
                2 * mask + (bits[bit / 64] >> (bit % 64) & may_follow(followers, entry))
            });
            for i in set_bits(mask) {
                selected.push(Candidate { key: key(entries[i]), prefix: number as u32, suffix: (start + i) as u32 });
            }
        });
    }
}

/// 1 if the first letter of the suffix with this entry is among `followers`, else 0.
#[inline(always)]
pub(crate) fn may_follow(followers: u32, entry: u64) -> u64 {
    u64::from(followers.wrapping_shr((entry >> 56) as u32) & 1)
}

/// The halves of one bucket that may have matches; index 0 serves the left side and 1 the right.
#[derive(Default)]
pub(crate) struct Selection {
    /// For each prefix, the suffixes to take.
    pub(crate) runs: [Vec<Range<usize>>; 2],
    filters: [Filter; 2],
    pub(crate) candidates: [Vec<Candidate>; 2],
}

impl Selection {
    /// Most halves have no match. Each side is tested against a filter of the other's keys.
    #[inline(never)]
    pub(crate) fn select_across<G: Subgroup, K: Kernel>(&mut self, left: &Side, right: &Side) {
        let Selection { runs: [x_runs, y_runs], filters: [filter, _], candidates: [xs, ys] } = self;
        xs.clear();
        filter.reset(FIRST_FILTER_BITS * x_runs.iter().map(Range::len).sum::<usize>());
        let (bits, shift) = (&mut filter.bits.0[..], filter.shift);
        left.mark::<G, K>(x_runs, shift, |word, bit| bits[word] |= bit);
        right.select::<G, K>(y_runs, filter, ys);
        if !ys.is_empty() {
            filter.reset(SECOND_FILTER_BITS * ys.len());
            ys.iter().for_each(|y| filter.insert(y.key));
            left.select::<G, K>(x_runs, filter, xs);
        }
    }

    /// Selects the halves of the left side whose key's hash occurs twice.
    #[inline(never)]
    pub(crate) fn select_within<G: Subgroup, K: Kernel>(&mut self, side: &Side) {
        let Selection { runs: [runs, _], filters: [once, twice], candidates: [xs, _] } = self;
        let count: usize = runs.iter().map(Range::len).sum();
        once.reset(FIRST_FILTER_BITS * count);
        twice.reset(FIRST_FILTER_BITS * count);
        let (once_bits, twice_bits, shift) = (&mut once.bits.0[..], &mut twice.bits.0[..], once.shift);
        side.mark::<G, K>(runs, shift, |word, bit| {
            twice_bits[word] |= once_bits[word] & bit;
            once_bits[word] |= bit;
        });
        side.select::<G, K>(runs, twice, xs);
    }
}
