//! All canonical words of one length in a coset t·N, found by meeting in the middle.
//!
//! A word x·y⁻¹ lies in t·N when x and t·y lie in one coset of N: the same bucket and key. For
//! 22 moves each half has 6·10¹⁰ words, too many to store, but those of one bucket can be listed
//! at will: a half is a prefix a and a suffix b, and for each a the suffixes that land in the
//! bucket are one run of a table. So a bucket is a hash join small enough for the cache. In the
//! paper's terms it takes S(11,g)·S(11,g⁻¹) for all the seeds g that agree on four edges.

use super::bits::set_bits;
use super::filter::{Filter, slot};
use super::runs::Runs;
use super::words::{self, Parts, Piece, Positions};
use crate::model::kernel::Kernel;
use crate::model::subgroup::Subgroup;
use crate::model::{Cube, Image, ShortWord};
use rayon::prelude::*;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::OnceLock;

const MAX_SUFFIX: usize = 7;

/// The longest word that a join can find, which is also the diameter of the cube.
pub const LONGEST_JOIN: usize = 26;

/// Bits for each key. The first filter takes a whole side, and must fit the cache; the second takes
/// only what passed the first, and can afford to be more exact.
const FIRST_FILTER_BITS: usize = 6;
const SECOND_FILTER_BITS: usize = 24;

/// Pairs that fill the first-level cache.
const PAIR_BUFFER: usize = 4096;

/// The canonical words of one length by bucket.
struct Suffixes {
    runs: Runs,
    /// Beside each piece: its key, with its first letter in the top byte.
    keys: Vec<u64>,
}

/// Tables that serve every coset of `G`, each built when first needed.
pub struct JoinTables<G: Subgroup, K> {
    pub positions: Positions,
    parts: Parts<G>,
    suffixes: [OnceLock<Suffixes>; MAX_SUFFIX + 1],
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> JoinTables<G, K> {
    pub fn new() -> Self {
        JoinTables {
            positions: Positions::new::<K>(),
            parts: Parts::new::<K>(),
            suffixes: Default::default(),
            types: PhantomData,
        }
    }

    /// Not to be called from within rayon's workers: building a table uses them.
    pub fn join(&self, base: &Cube, length: usize) -> Join<'_, G, K> {
        let left = self.side(&Cube::SOLVED, length.div_ceil(2));
        let is_self_join = length > 0 && length.is_multiple_of(2) && G::same_coset(base, &Cube::SOLVED);
        let right = (!is_self_join).then(|| self.side(base, length / 2));
        Join { parts: &self.parts, base: *base, length, left, right, types: PhantomData }
    }

    fn side(&self, start: &Cube, length: usize) -> Side<'_> {
        let suffix_length = length.min(MAX_SUFFIX);
        let suffixes = self.suffixes[suffix_length].get_or_init(|| {
            let position = |piece| self.positions.of::<K>(piece);
            let runs = Runs::new(&words::canonical(suffix_length), G::BUCKETS, |piece| G::bucket(&position(piece)));
            let key = |&piece: &Piece| G::key(&position(piece)) | u64::from(words::first_letter(piece)) << 56;
            Suffixes { keys: runs.pieces.par_iter().map(key).collect(), runs }
        });
        let prefix = |piece| {
            let reached = start.times::<K>(&self.positions.of::<K>(piece));
            Prefix { piece, followers: words::followers(piece), reached, reached_inverse: reached.inverse() }
        };
        Side { prefixes: words::canonical(length - suffix_length).into_iter().map(prefix).collect(), suffixes }
    }
}

struct Prefix {
    piece: Piece,
    followers: u32,
    /// The side's start times the prefix.
    reached: Cube,
    reached_inverse: Cube,
}

/// The words x, or the words y as paths from t.
struct Side<'a> {
    prefixes: Vec<Prefix>,
    suffixes: &'a Suffixes,
}

/// A half that may have a partner: its key, and the places of its prefix and suffix.
#[derive(Clone, Copy)]
struct Candidate {
    key: u64,
    prefix: u32,
    suffix: u32,
}

impl Side<'_> {
    /// Fills `runs` with each prefix's suffixes for this bucket, and returns how many there are.
    fn find_runs<G: Subgroup, K: Kernel>(&self, bucket: &Cube, runs: &mut Vec<Range<usize>>) -> usize {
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
                let slot = slot(G::key_after::<K>(&reached, entry), shift);
                *mark = (slot / 64, may_follow(followers, entry) << (slot % 64));
            }
            marks[..entries.len()].iter().for_each(|&(word, bit)| mark(word, bit));
        });
    }

    /// The canonical halves whose keys pass `filter`.
    #[inline(never)]
    fn select<'a, G: Subgroup, K: Kernel>(
        &self,
        runs: &[Range<usize>],
        filter: &Filter,
        selected: &'a mut Vec<Candidate>,
    ) -> &'a [Candidate] {
        let (bits, shift) = (&filter.bits[..], filter.shift);
        selected.clear();
        self.scan::<K>(runs, |number, start, entries| {
            let Prefix { reached, followers, .. } = self.prefixes[number];
            let key = |entry| G::key_after::<K>(&reached, entry);
            // Results gather in a bit mask: a branch or a store on each would wait for the filter.
            let mask = entries.iter().rev().fold(0, |mask, &entry| {
                let slot = slot(key(entry), shift);
                2 * mask + (bits[slot / 64] >> (slot % 64) & may_follow(followers, entry))
            });
            for i in set_bits(mask) {
                selected.push(Candidate { key: key(entries[i]), prefix: number as u32, suffix: (start + i) as u32 });
            }
        });
        selected
    }

    #[inline(never)]
    fn halves<G: Subgroup>(
        &self,
        candidates: &[Candidate],
        halves: &mut Vec<Half<G>>,
        position: impl Fn(Piece, Piece) -> Cube,
    ) {
        // The suffixes come from main memory; a loop of their own lets the reads overlap.
        let blank = |candidate: &Candidate| Half {
            part: G::part(&Cube::SOLVED),
            prefix: self.prefixes[candidate.prefix as usize].piece,
            suffix: self.suffixes.runs.pieces[candidate.suffix as usize],
        };
        halves.clear();
        halves.extend(candidates.iter().map(blank));
        for half in halves {
            half.part = G::part(&position(half.prefix, half.suffix));
        }
    }
}

/// 1 if the first letter of the suffix with this entry is among `followers`, else 0.
#[inline(always)]
fn may_follow(followers: u32, entry: u64) -> u64 {
    u64::from(followers.wrapping_shr((entry >> 56) as u32) & 1)
}

struct Half<G: Subgroup> {
    /// Of x on the left, of y⁻¹ on the right.
    part: G::Part,
    prefix: Piece,
    suffix: Piece,
}

/// Words x·y⁻¹ of the coset, each a pair of numbers of halves.
pub struct Matches<'a, G: Subgroup> {
    pub pairs: &'a [(u32, u32)],
    xs: &'a [Half<G>],
    ys: &'a [Half<G>],
}

impl<G: Subgroup> Matches<'_, G> {
    /// Right in the part that `G` reads.
    #[inline(always)]
    pub fn cube<K: Kernel>(&self, &(x, y): &(u32, u32)) -> Cube {
        G::whole(self.xs[x as usize].part).times::<K>(&G::whole(self.ys[y as usize].part))
    }

    /// False if the word's ends, or its two halves, cancel.
    #[inline]
    pub fn is_cyclically_reduced(&self, &(x, y): &(u32, u32)) -> bool {
        let (x, y) = (&self.xs[x as usize], &self.ys[y as usize]);
        words::first_letter(x.prefix) != words::first_letter(y.prefix) && x.suffix % 16 != y.suffix % 16
    }

    #[inline]
    pub fn word(&self, &(x, y): &(u32, u32)) -> ShortWord {
        let word = |half: &Half<G>| ShortWord::from_digits(words::join(half.prefix, half.suffix));
        word(&self.xs[x as usize]).then(word(&self.ys[y as usize]).inverse())
    }
}

/// How many of the halves x that fit a half y are paired with it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Partners {
    All,
    One,
}

/// Working memory of a join; index 0 serves the left side and 1 the right.
pub struct Scratch<G: Subgroup> {
    runs: [Vec<Range<usize>>; 2],
    filters: [Filter; 2],
    candidates: [Vec<Candidate>; 2],
    halves: [Vec<Half<G>>; 2],
    /// A chained hash table of the left candidates, numbered from 1.
    heads: Vec<u32>,
    links: Vec<u32>,
    pairs: Vec<(u32, u32)>,
}

impl<G: Subgroup> Default for Scratch<G> {
    fn default() -> Self {
        let (runs, filters, candidates, halves, heads, links, pairs) = Default::default();
        Scratch { runs, filters, candidates, halves, heads, links, pairs }
    }
}

pub struct Join<'a, G: Subgroup, K> {
    parts: &'a Parts<G>,
    base: Cube,
    length: usize,
    left: Side<'a>,
    /// None when both sides are the same list. Of x·y⁻¹ and its inverse y·x⁻¹, one is then found.
    right: Option<Side<'a>>,
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> Join<'_, G, K> {
    /// Buckets that between them hold an image of every word, under the maps that fix the coset.
    /// They come scattered, since neighbouring buckets would cover much the same elements.
    pub fn buckets(&self, stabiliser: &[Image]) -> Vec<Cube> {
        let usable =
            |image: &&Image| G::keeps_buckets(&image.symmetry) && (!image.inverts || self.length.is_multiple_of(2));
        let images: Vec<&Image> = stabiliser.iter().filter(usable).collect();
        let base_inverse = self.base.inverse();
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

    /// Visits every word whose middle lies in `bucket`, in an order that depends on nothing else.
    #[inline(always)]
    pub fn for_each_match(
        &self,
        bucket: &Cube,
        partners: Partners,
        scratch: &mut Scratch<G>,
        mut visit: impl FnMut(Matches<G>),
    ) {
        let Scratch { runs, filters, candidates, halves, heads, links, pairs } = scratch;
        let (xs, ys) = match &self.right {
            Some(right) => self.candidates_across(right, bucket, runs, filters, candidates),
            None => self.candidates_within(bucket, &mut runs[0], filters, &mut candidates[0]),
        };
        if xs.is_empty() {
            return;
        }
        let parts = self.parts;
        let [x_halves, y_halves] = halves;
        self.left.halves(xs, x_halves, |a, b| parts.of::<K>(a).times::<K>(&parts.of::<K>(b)));
        let right = self.right.as_ref().unwrap_or(&self.left);
        right.halves(ys, y_halves, |a, b| parts.inverse_of::<K>(b).times::<K>(&parts.inverse_of::<K>(a)));

        let size = (2 * xs.len()).next_power_of_two();
        let shift = 64 - size.trailing_zeros();
        heads.clear();
        heads.resize(size, 0);
        links.clear();
        links.extend((1..).zip(xs).map(|(number, x)| std::mem::replace(&mut heads[slot(x.key, shift)], number)));

        // Pairs wait in a buffer, so that `visit` runs in a loop free of the table's branches.
        let mut flush = |pairs: &mut Vec<(u32, u32)>| {
            visit(Matches { pairs, xs: x_halves, ys: y_halves });
            pairs.clear();
        };
        for (y_number, y) in ys.iter().enumerate() {
            let mut link = if self.right.is_some() { heads[slot(y.key, shift)] } else { links[y_number] };
            while let Some(x_number) = link.checked_sub(1) {
                if xs[x_number as usize].key == y.key {
                    pairs.push((x_number, y_number as u32));
                    if partners == Partners::One {
                        break;
                    }
                }
                link = links[x_number as usize];
            }
            if pairs.len() >= PAIR_BUFFER {
                flush(pairs);
            }
        }
        flush(pairs);
    }

    /// Most halves have no partner. Each side is sifted through a filter of the other's keys.
    #[inline(never)]
    fn candidates_across<'a>(
        &self,
        right: &Side,
        bucket: &Cube,
        [x_runs, y_runs]: &mut [Vec<Range<usize>>; 2],
        [filter, _]: &mut [Filter; 2],
        [x_buffer, y_buffer]: &'a mut [Vec<Candidate>; 2],
    ) -> (&'a [Candidate], &'a [Candidate]) {
        let count = self.left.find_runs::<G, K>(bucket, x_runs);
        if count == 0 || right.find_runs::<G, K>(bucket, y_runs) == 0 {
            return (&[], &[]);
        }
        filter.reset(FIRST_FILTER_BITS * count);
        let (bits, shift) = (&mut filter.bits[..], filter.shift);
        self.left.mark::<G, K>(x_runs, shift, |word, bit| bits[word] |= bit);
        let ys = right.select::<G, K>(y_runs, filter, y_buffer);
        if ys.is_empty() {
            return (&[], &[]);
        }
        filter.reset(SECOND_FILTER_BITS * ys.len());
        ys.iter().for_each(|y| filter.insert(y.key));
        (self.left.select::<G, K>(x_runs, filter, x_buffer), ys)
    }

    /// The halves whose key's hash occurs twice.
    #[inline(never)]
    fn candidates_within<'a>(
        &self,
        bucket: &Cube,
        runs: &mut Vec<Range<usize>>,
        [once, twice]: &mut [Filter; 2],
        buffer: &'a mut Vec<Candidate>,
    ) -> (&'a [Candidate], &'a [Candidate]) {
        let count = self.left.find_runs::<G, K>(bucket, runs);
        once.reset(FIRST_FILTER_BITS * count);
        twice.reset(FIRST_FILTER_BITS * count);
        let (once_bits, twice_bits, shift) = (&mut once.bits[..], &mut twice.bits[..], once.shift);
        self.left.mark::<G, K>(runs, shift, |word, bit| {
            twice_bits[word] |= once_bits[word] & bit;
            once_bits[word] |= bit;
        });
        let xs = self.left.select::<G, K>(runs, twice, buffer);
        (xs, xs)
    }
}
