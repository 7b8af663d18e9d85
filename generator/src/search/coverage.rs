//! The paper's bit vector: which elements of a coset are checked off, and by which words.
//!
//! Jobs run in parallel against a frozen copy of the vector, and their finds are merged in job
//! order. The words kept are therefore those that one thread would keep, for any number of threads.

use super::Incomplete;
use super::bits::{Bits, set_bits};
use super::join::LONGEST_JOIN;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{Subgroup, TWISTS, with_twists};
use crate::model::{Cube, Image, ShortWord};
use rayon::prelude::*;
use std::marker::PhantomData;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// How many missing classes an incomplete search names.
const NAMED_CLASSES: usize = 10;

/// Jobs of a batch with more finds than this mostly repeat one another, so the next batch is smaller.
const CROWDED_BATCH: usize = 1 << 20;

/// How much of the set still lacks a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Remainder {
    /// The elements that have a word.
    pub checked: usize,
    /// The elements that have none.
    pub positions: usize,
    /// Their classes, under the maps that keep the set.
    pub classes: usize,
}

/// What jobs reuse, since fresh pages from the system cost more than the work done in them.
pub struct Memory<S, G: Subgroup> {
    scratches: Mutex<Vec<(S, Bits)>>,
    lists: Mutex<Vec<Found<G>>>,
}

type Found<G> = Vec<(<G as Subgroup>::Part, ShortWord)>;

impl<S, G: Subgroup> Default for Memory<S, G> {
    fn default() -> Self {
        Memory { scratches: Mutex::default(), lists: Mutex::default() }
    }
}

fn spare<T>(pool: &Mutex<Vec<T>>) -> MutexGuard<'_, Vec<T>> {
    pool.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Coverage<G, K> {
    base: Cube,
    /// The maps that send the coset to itself.
    images: Vec<Image>,
    checked: Bits,
    /// Which groups of 16 bits are all set. It stays in the cache and answers most look-ups.
    finished: Bits,
    remainder: Remainder,
    words: Vec<ShortWord>,
    /// Working memory of `check_off`.
    indices: Vec<usize>,
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> Coverage<G, K> {
    pub fn new(base: Cube) -> Self {
        let images = stabiliser::<G>(&base);
        let remainder = Remainder { checked: 0, positions: G::ORDER, classes: count_classes::<G, K>(&base, &images) };
        let words = Vec::with_capacity(remainder.classes);
        Coverage {
            base,
            images,
            checked: Bits::new(G::ORDER),
            finished: Bits::new(G::ORDER / 16),
            remainder,
            words,
            indices: Vec::new(),
            types: PhantomData,
        }
    }

    pub fn remainder(&self) -> Remainder {
        self.remainder
    }

    pub fn is_complete(&self) -> bool {
        self.remainder.positions == 0
    }

    pub fn words(&self) -> &[ShortWord] {
        &self.words
    }

    pub fn base(&self) -> &Cube {
        &self.base
    }

    /// The elements that have no word.
    pub fn unchecked(&self) -> impl Iterator<Item = Cube> {
        self.checked.clear_bits().take_while(|&index| index < G::ORDER).map(|index| G::element(&self.base, index))
    }

    pub fn is_checked(&self, cube: &Cube) -> bool {
        self.checked.contains(G::index::<K>(cube))
    }

    /// The words, if they cover the coset. `exhaustive` says whether all of `max_length` were tried.
    pub fn finish(self, max_length: u8, exhaustive: bool) -> Result<Vec<ShortWord>, Incomplete> {
        if self.is_complete() {
            return Ok(self.words);
        }
        Err(Incomplete { max_length, remainder: self.remainder, examples: self.missing(NAMED_CLASSES), exhaustive })
    }

    /// One element from each of the first `limit` classes that have no word.
    fn missing(mut self, limit: usize) -> Vec<Cube> {
        let mut missing = Vec::new();
        for index in 0..G::ORDER {
            if missing.len() < limit && !self.checked.contains(index) {
                missing.push(G::element(&self.base, index));
                self.check_off(&missing[missing.len() - 1]);
            }
        }
        missing
    }

    /// Runs `search` on each job until the coset is covered. `report` hears the remainder after each.
    /// `S` is working memory, reused from job to job; `max_batch` is the most jobs a thread takes
    /// between merges.
    pub fn run<J: Sync, S: Default + Send>(
        &mut self,
        jobs: &[J],
        max_batch: usize,
        search: impl Fn(&J, &mut S, &mut Finds<G, K>) + Sync,
        report: impl FnMut(Remainder),
    ) {
        self.run_with(&Memory::default(), jobs, max_batch, search, report);
    }

    /// As `run`, for callers that keep the working memory from one list of jobs to the next.
    pub fn run_with<J: Sync, S: Default + Send>(
        &mut self,
        memory: &Memory<S, G>,
        mut jobs: &[J],
        max_batch: usize,
        search: impl Fn(&J, &mut S, &mut Finds<G, K>) + Sync,
        mut report: impl FnMut(Remainder),
    ) {
        // Early jobs find much that the next merge makes redundant, so batches start small.
        let mut batch_size = 1;
        while !jobs.is_empty() && !self.is_complete() {
            let (batch, later) = jobs.split_at(jobs.len().min(batch_size));
            let (checked, finished) = (&self.checked, &self.finished);
            let run_job = |job| {
                let (reused, found) = (spare(&memory.scratches).pop(), spare(&memory.lists).pop().unwrap_or_default());
                let (mut scratch, seen) = reused.unwrap_or_else(|| (S::default(), Bits::new(G::ORDER)));
                let mut finds = Finds { checked, finished, seen, is_seen_in_use: false, found, types: PhantomData };
                search(job, &mut scratch, &mut finds);
                let Finds { mut seen, is_seen_in_use, mut found, .. } = finds;
                for (part, word) in &mut found {
                    if is_seen_in_use {
                        seen.remove(G::index::<K>(&G::whole(*part)));
                    }
                    *word = word.reduced();
                }
                spare(&memory.scratches).push((scratch, seen));
                found
            };
            let results: Vec<_> = batch.par_iter().with_max_len(1).map(run_job).collect();
            let crowded = results.iter().map(Vec::len).sum::<usize>() > CROWDED_BATCH;
            for mut found in results {
                for (place, &(part, word)) in found.iter().enumerate() {
                    if let Some(&(ahead, _)) = found.get(place + 16) {
                        self.checked.prefetch::<K>(G::index::<K>(&G::whole(ahead)));
                    }
                    let cube = G::whole(part);
                    if !self.checked.contains(G::index::<K>(&cube)) {
                        self.check_off(&cube);
                        self.words.push(word);
                    }
                }
                // Once finds are few, each list of the pool would otherwise grow to the longest there was.
                let usual = found.len();
                found.clear();
                if found.capacity() <= 4 * usual {
                    spare(&memory.lists).push(found);
                }
                report(self.remainder);
                if self.is_complete() {
                    return;
                }
            }
            let threads = rayon::current_num_threads();
            batch_size = if crowded { batch_size / 2 } else { batch_size * 2 }.clamp(threads, threads * max_batch);
            jobs = later;
        }
    }

    fn check_off(&mut self, cube: &Cube) {
        let inverse = if self.images.last().is_some_and(|image| image.inverts) { cube.inverse() } else { *cube };
        // The first image is the identity.
        self.indices.clear();
        self.indices.push(G::index::<K>(cube));
        for image in &self.images[1..] {
            let index = G::index::<K>(&image.of_pair::<K>(cube, &inverse));
            self.checked.prefetch::<K>(index);
            self.indices.push(index);
        }
        let mut added = 0;
        for &index in &self.indices {
            added += usize::from(self.checked.insert(index));
            if self.checked.has_all_16_around(index) {
                self.finished.insert(index / 16);
            }
        }
        self.remainder.checked += added;
        self.remainder.positions -= added;
        self.remainder.classes -= 1;
    }
}

/// What one job has found that was not checked off when it began.
pub struct Finds<'a, G: Subgroup, K> {
    checked: &'a Bits,
    finished: &'a Bits,
    seen: Bits,
    is_seen_in_use: bool,
    found: Found<G>,
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> Finds<'_, G, K> {
    /// Offers the position `cube(item)` of each item, which must lie in the coset.
    /// `word` is called only for those that are new.
    #[inline(always)]
    pub fn offer_each<T>(&mut self, items: &[T], cube: impl Fn(&T) -> Cube, word: impl Fn(&T) -> ShortWord) {
        // Indices first and look-ups after: a short loop keeps many cache misses in flight.
        let mut indices = [0; 64];
        for items in items.chunks(indices.len()) {
            for (index, item) in indices.iter_mut().zip(items) {
                *index = G::index::<K>(&cube(item));
            }
            let is_open = |index: usize| u64::from(!self.finished.contains(index / 16));
            let open = indices[..items.len()].iter().rev().fold(0, |mask, &index| 2 * mask + is_open(index));
            let new = set_bits(open).fold(0, |mask, i| mask | u64::from(!self.checked.contains(indices[i])) << i);
            for i in set_bits(new) {
                self.is_seen_in_use = true;
                if self.seen.insert(indices[i]) {
                    self.found.push((G::part(&cube(&items[i])), word(&items[i])));
                }
            }
        }
    }

    /// As `offer_each`, for items of which many are new and few repeat one another.
    #[inline(always)]
    pub fn offer_sifted<T>(&mut self, items: &[T], cube: impl Fn(&T) -> Cube, word: impl Fn(&T) -> ShortWord) {
        for items in items.chunks(64) {
            let mut indices = [0; 64];
            for (index, item) in indices.iter_mut().zip(items) {
                *index = G::index::<K>(&cube(item));
                self.checked.prefetch::<K>(*index);
            }
            let is_new = |index: usize| u64::from(!self.checked.contains(index));
            let new = indices[..items.len()].iter().rev().fold(0, |mask, &index| 2 * mask + is_new(index));
            self.found.extend(set_bits(new).map(|i| (G::part(&cube(&items[i])), word(&items[i]))));
        }
    }

    /// Offers each rotation vu of a word uv for `cube`. The subgroup is normal, so they all lie in it.
    #[inline(always)]
    pub fn offer_rotations(&mut self, mut cube: Cube, word: ShortWord) {
        let turns = Cube::turns();
        let mut rotations = [(Cube::SOLVED, 0); LONGEST_JOIN];
        for (count, turn) in word.moves().enumerate() {
            rotations[count] = (cube, count);
            let [undo, redo] = [turn.inverse(), turn].map(|turn| &turns[usize::from(turn.letter() & 15)]);
            cube = undo.times::<K>(&cube).times::<K>(redo);
        }
        self.offer_each(&rotations[..word.length()], |&(cube, _)| cube, |&(_, count)| word.rotated(count));
    }
}

pub fn stabiliser<G: Subgroup>(base: &Cube) -> Vec<Image> {
    Image::all().filter(|image| G::same_coset(&image.of(base), base)).collect()
}

/// Burnside's lemma: the mean number of elements that an image fixes.
fn count_classes<G: Subgroup, K: Kernel>(base: &Cube, images: &[Image]) -> usize {
    let fixed_by_others = |arrangement: usize| {
        let untwisted = G::element(base, arrangement * TWISTS);
        let inverse = untwisted.inverse();
        let keeps_arrangement =
            |image: &&Image| G::index::<K>(&image.of_pair::<K>(&untwisted, &inverse)) / TWISTS == arrangement;
        let candidates: Vec<&Image> = images[1..].iter().filter(keeps_arrangement).collect();
        let fixing = |twists| {
            let cube = Cube { corners: with_twists(untwisted.corners, twists), ..untwisted };
            let inverse = cube.inverse();
            candidates.iter().filter(|image| image.of_pair::<K>(&cube, &inverse) == cube).count()
        };
        if candidates.is_empty() { 0 } else { (0..TWISTS).map(fixing).sum() }
    };
    (G::ORDER + (0..G::ORDER / TWISTS).into_par_iter().map(fixed_by_others).sum::<usize>()) / images.len()
}
