//! The paper's bit vector: which elements of a coset are checked off, and by which words.
//!
//! Jobs run in parallel against a frozen copy of the vector, and their finds are merged in job
//! order. The words kept are therefore those that one thread would keep, for any number of threads.

use super::report::{Incomplete, Remainder};
use crate::meet_in_middle::bits::{Bits, set_bits};
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup, TWISTS, stabiliser, with_twists};
use crate::model::{Corners, Cube, Cubies, Image, ShortWord};
use rayon::prelude::*;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// How many missing classes an incomplete search names.
const NAMED_CLASSES: usize = 10;

/// Jobs of a batch with more finds than this mostly repeat one another, so the next batch is smaller.
const CROWDED_BATCH: usize = 1 << 20;

/// What jobs reuse, since fresh pages from the system cost more than the work done in them.
pub(crate) struct Pool<S, G: Subgroup> {
    scratches: Mutex<Vec<(S, FindBuffers<G>)>>,
    lists: Mutex<Vec<Vec<Find<G>>>>,
    /// Early jobs find much that the next merge makes redundant, so batches start small.
    batch_size: AtomicUsize,
}

/// Working memory of `Finds`.
struct FindBuffers<G: Subgroup> {
    /// What `offer_each` has found in this job.
    seen: Option<Bits>,
    indices: Vec<(G::Part, usize)>,
    new: Vec<usize>,
}

/// What a job has found.
pub(crate) struct Found<G: Subgroup>(Vec<Find<G>>);

struct Find<G: Subgroup> {
    part: G::Part,
    index: usize,
    word: ShortWord,
}

impl<S, G: Subgroup> Default for Pool<S, G> {
    fn default() -> Self {
        Pool { scratches: Mutex::default(), lists: Mutex::default(), batch_size: AtomicUsize::new(1) }
    }
}

impl<S, G: Subgroup> Pool<S, G> {
    pub(crate) fn end<K>(&self, scratch: S, Finds { mut room, found, .. }: Finds<G, K>) -> Found<G> {
        room.seen.iter_mut().for_each(|seen| found.iter().for_each(|find| seen.remove(find.index)));
        spare(&self.scratches).push((scratch, room));
        Found(found)
    }
}

/// A pool's spare items.
pub(crate) fn spare<T>(pool: &Mutex<Vec<T>>) -> MutexGuard<'_, Vec<T>> {
    pool.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Coverage<G, K> {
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
    pub(crate) fn new(base: Cube) -> Self {
        let images = stabiliser::<G>(&base);
        let remainder = Remainder { positions: G::ORDER, classes: count_classes::<G, K>(&base, &images) };
        Coverage {
            base,
            images,
            checked: Bits::new(G::ORDER),
            finished: Bits::new(G::ORDER / 16),
            remainder,
            words: Vec::new(),
            indices: Vec::new(),
            types: PhantomData,
        }
    }

    pub(crate) fn remainder(&self) -> Remainder {
        self.remainder
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.remainder.positions == 0
    }

    pub(crate) fn words(&self) -> &[ShortWord] {
        &self.words
    }

    /// For a caller that takes the words away as they come.
    pub(crate) fn words_mut(&mut self) -> &mut Vec<ShortWord> {
        &mut self.words
    }

    pub(crate) fn base(&self) -> &Cube {
        &self.base
    }

    pub(crate) fn is_checked(&self, cube: &Cube) -> bool {
        self.checked.contains(G::index::<K>(cube))
    }

    /// The words, if they cover the coset. `exhaustive` says whether all of `max_length` were tried.
    pub(crate) fn finish(self, max_length: u8, exhaustive: bool) -> Result<Vec<ShortWord>, Incomplete> {
        if self.is_complete() {
            return Ok(self.words);
        }
        Err(Incomplete { max_length, remainder: self.remainder, examples: self.missing(NAMED_CLASSES), exhaustive })
    }

    /// One element from each of the first `limit` classes that have no word.
    pub(crate) fn missing(&self, limit: usize) -> Vec<Cube> {
        let is_least =
            |(index, cube): &(usize, Cube)| self.images.iter().all(|image| G::index::<K>(&image.of(cube)) >= *index);
        let unchecked = self.checked.clear_bits().take_while(|&index| index < G::ORDER);
        let elements = unchecked.map(|index| (index, G::element(&self.base, index)));
        elements.filter(is_least).map(|(_, cube)| cube).take(limit).collect()
    }

    /// Runs `search` on each job until the coset is covered. `report` hears the remainder after each.
    /// `S` is working memory, reused from job to job; `max_batch` is the most jobs a thread takes
    /// between merges.
    pub(crate) fn run<J: Sync, S: Default + Send>(
        &mut self,
        pool: &Pool<S, G>,
        mut jobs: &[J],
        max_batch: usize,
        search: impl Fn(&J, &mut S, &mut Finds<G, K>) + Sync,
        mut report: impl FnMut(Remainder),
    ) {
        while !jobs.is_empty() && !self.is_complete() {
            let batch_size = pool.batch_size.load(Relaxed);
            let (batch, later) = jobs.split_at(jobs.len().min(batch_size));
            let run_job = |job| {
                let (mut scratch, mut finds) = self.begin(pool);
                search(job, &mut scratch, &mut finds);
                pool.end(scratch, finds)
            };
            let results: Vec<_> = batch.par_iter().with_max_len(1).map(run_job).collect();
            let crowded = results.iter().map(|found| found.0.len()).sum::<usize>() > CROWDED_BATCH;
            for found in results {
                self.merge(found, pool);
                report(self.remainder);
                if self.is_complete() {
                    return;
                }
            }
            let threads = rayon::current_num_threads();
            let next_size = if crowded { batch_size / 2 } else { batch_size * 2 };
            pool.batch_size.store(next_size.clamp(threads, threads * max_batch), Relaxed);
            jobs = later;
        }
    }

    /// Starts a job, which `Pool::end` ends.
    pub(crate) fn begin<S: Default>(&self, pool: &Pool<S, G>) -> (S, Finds<'_, G, K>) {
        let (reused, found) = (spare(&pool.scratches).pop(), spare(&pool.lists).pop().unwrap_or_default());
        let (scratch, room) =
            reused.unwrap_or_else(|| (S::default(), FindBuffers { seen: None, indices: vec![], new: vec![] }));
        (scratch, Finds { checked: &self.checked, finished: &self.finished, room, found, types: PhantomData })
    }

    /// Jobs must be merged in their order.
    #[inline(never)]
    pub(crate) fn merge<S>(&mut self, Found(mut found): Found<G>, pool: &Pool<S, G>) {
        if self.is_asymmetric() {
            self.check_off_singly(&found);
        } else {
            self.check_off_classes(&found);
        }
        // Once finds are few, each list of the pool would otherwise grow to the longest there was.
        if found.capacity() <= 4 * found.len() {
            found.clear();
            spare(&pool.lists).push(found);
        }
    }

    /// Is each class one element?
    pub(crate) fn is_asymmetric(&self) -> bool {
        self.images.len() == 1
    }

    /// If the coset `is_asymmetric`. Nothing here branches on a bit, so that the reads overlap.
    fn check_off_singly(&mut self, found: &[Find<G>]) {
        let (known, mut count) = (self.words.len(), self.words.len());
        self.words.resize(known + found.len(), ShortWord::default());
        for (place, find) in found.iter().enumerate() {
            if let Some(ahead) = found.get(place + 16) {
                self.checked.prefetch::<K>(ahead.index);
            }
            self.words[count] = find.word;
            count += usize::from(self.checked.insert(find.index));
            self.finished.insert_if(find.index / 16, self.checked.has_all_16_around(find.index));
        }
        self.words.truncate(count);
        self.remainder.positions -= count - known;
        self.remainder.classes -= count - known;
    }

    fn check_off_classes(&mut self, found: &[Find<G>]) {
        for (place, find) in found.iter().enumerate() {
            if let Some(ahead) = found.get(place + 16) {
                self.checked.prefetch::<K>(ahead.index);
            }
            if !self.checked.contains(find.index) {
                self.check_off(&G::whole(find.part), find.index);
                self.words.push(find.word);
            }
        }
    }

    /// `index` is that of `cube`.
    #[inline(always)]
    fn check_off(&mut self, cube: &Cube, index: usize) {
        // The first image is the identity.
        self.indices.clear();
        self.indices.push(index);
        if let [_, others @ .., last] = &self.images[..] {
            let inverse = if last.inverts { cube.inverse() } else { *cube };
            for image in others.iter().chain([last]) {
                let index = G::index::<K>(&image.of_pair::<K>(cube, &inverse));
                self.checked.prefetch::<K>(index);
                self.indices.push(index);
            }
        }
        let mut added = 0;
        for &index in &self.indices {
            added += usize::from(self.checked.insert(index));
            if self.checked.has_all_16_around(index) {
                self.finished.insert(index / 16);
            }
        }
        self.remainder.positions -= added;
        self.remainder.classes -= 1;
    }
}

impl<K: Kernel> Coverage<EdgesFixed, K> {
    /// The corners of the elements that have no word.
    pub(crate) fn unchecked_corners(&self) -> Vec<Corners> {
        let twisted = |number| with_twists(Cubies::SOLVED, number).to_u64s().0 ^ Cubies::SOLVED.to_u64s().0;
        let twists: Vec<u64> = (0..TWISTS).map(twisted).collect();
        // The number of the latest arrangement, and its corners.
        let mut latest = (usize::MAX, Corners::default());
        let corners = |index: usize| {
            if latest.0 != index / TWISTS {
                latest = (index / TWISTS, EdgesFixed::part(&EdgesFixed::element(&self.base, index - index % TWISTS)));
            }
            Corners(latest.1.0 | twists[index % TWISTS])
        };
        self.checked.clear_bits().take_while(|&index| index < EdgesFixed::ORDER).map(corners).collect()
    }
}

/// What one job has found that was not checked off when it began.
pub(crate) struct Finds<'a, G: Subgroup, K> {
    checked: &'a Bits,
    finished: &'a Bits,
    room: FindBuffers<G>,
    found: Vec<Find<G>>,
    types: PhantomData<(G, K)>,
}

impl<G: Subgroup, K: Kernel> Finds<'_, G, K> {
    /// By index, as the job began.
    pub(crate) fn checked(&self) -> &Bits {
        self.checked
    }

    /// Offers the position `cube(item)` of each item, which must lie in the coset.
    /// `word` is called only for those that are new, and what cancels in it is left out.
    #[inline(always)]
    pub(crate) fn offer_each<T>(&mut self, items: &[T], cube: impl Fn(&T) -> Cube, word: impl Fn(&T) -> ShortWord) {
        // Indices first and look-ups after: a short loop keeps many cache misses in flight.
        let mut indices = [0; 64];
        for items in items.chunks(indices.len()) {
            for (index, item) in indices.iter_mut().zip(items) {
                *index = G::index::<K>(&cube(item));
            }
            let is_open = |index: usize| u64::from(!self.finished.contains(index / 16));
            let open = indices[..items.len()].iter().rev().fold(0, |mask, &index| 2 * mask + is_open(index));
            let new = set_bits(open).fold(0, |mask, i| mask | u64::from(!self.checked.contains(indices[i])) << i);
            let seen = self.room.seen.get_or_insert_with(|| Bits::new(G::ORDER));
            set_bits(new).for_each(|i| seen.prefetch::<K>(indices[i]));
            for i in set_bits(new) {
                if seen.insert(indices[i]) {
                    self.found.push(Find {
                        part: G::part(&cube(&items[i])),
                        index: indices[i],
                        word: word(&items[i]).reduced(),
                    });
                }
            }
        }
    }

    /// As `offer_each`, for items of which many are new and few repeat one another. `fetch` is told of each
    /// whose word will be asked for. The words are kept as they are.
    #[inline(always)]
    pub(crate) fn offer_filtered<T>(
        &mut self,
        items: &[T],
        cube: impl Fn(&T) -> Cube,
        fetch: impl Fn(&T),
        word: impl Fn(&T) -> ShortWord,
    ) {
        let FindBuffers { indices, new, .. } = &mut self.room;
        indices.clear();
        indices.extend(items.iter().map(|item| {
            let cube = cube(item);
            let index = G::index::<K>(&cube);
            self.checked.prefetch::<K>(index);
            (G::part(&cube), index)
        }));
        new.resize(new.len().max(items.len()), 0);
        let mut count = 0;
        for (place, &(_, index)) in indices.iter().enumerate() {
            new[count] = place;
            count += usize::from(!self.checked.contains(index));
        }
        new[..count].iter().for_each(|&place| fetch(&items[place]));
        let find = |&place: &usize| Find { part: indices[place].0, index: indices[place].1, word: word(&items[place]) };
        self.found.extend(new[..count].iter().map(find));
    }
}

impl<K> Finds<'_, EdgesFixed, K> {
    /// Takes words for indices that were not checked off. The coset must be asymmetric, or the corners would be needed too.
    #[inline(always)]
    pub(crate) fn take_indexed(&mut self, finds: impl Iterator<Item = (usize, ShortWord)>) {
        self.found.extend(finds.map(|(index, word)| Find { part: Corners::default(), index, word }));
    }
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
