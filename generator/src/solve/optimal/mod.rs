//! A shortest word for one position, by meeting in the middle.
//!
//! If T takes a + b moves, then x = y·T for an x of a moves and a y of b. The positions x and y·T are listed and
//! compared one bucket at a time, so no large table is needed. Symmetry leaves one bucket of each orbit to visit,
//! with all the images of T tried in it. Lengths are tried in rising order, so the first word found is shortest.

mod buckets;
mod meeting;
mod tables;

use super::SolveError;
use crate::model::kernel::{Kernel, with_kernel};
use crate::model::{Cube, Symmetry, Word};
use cubecert_support::memory;
use meeting::Joiner;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tables::{Side, Tables};

/// No position takes more (Rokicki and Davidson, 2014).
const DIAMETER: usize = 26;

/// The number of positions grows about this much with each move.
const GROWTH: f64 = 9.37;

/// Called as each step of a length is done.
pub(crate) type Step = dyn Fn() + Sync;

/// Called with each length that is tried, all shorter ones being excluded, and its greatest number of steps.
pub(crate) type Watch<'a> = dyn Fn(usize, usize) -> Box<Step> + 'a;

/// Finds shortest solutions.
pub(crate) struct OptimalSolver(Box<WordFor>);

/// A closure, so that the choice of kernel stays hidden.
type WordFor = dyn Fn(&Cube, RangeInclusive<usize>, &Watch) -> Result<Option<Word>, SolveError>;

impl OptimalSolver {
    /// `portable` rules out vector instructions.
    pub(crate) fn new(portable: bool) -> OptimalSolver {
        with_kernel!(portable, K => solver::<K>())
    }

    /// The solution depends on the cube alone, and is replayed before it is returned.
    pub(crate) fn solve(&self, cube: &Cube, watch: &Watch) -> Result<Word, SolveError> {
        let is_possible = cube.edges.is_odd() == cube.corners.is_odd()
            && cube.edges.orientation_sum().is_multiple_of(2)
            && cube.corners.orientation_sum().is_multiple_of(3);
        let lengths = usize::from(cube.edges.is_odd())..=DIAMETER;
        if is_possible { self.word_for(&cube.inverse(), lengths, watch)? } else { None }.ok_or(SolveError::Unsolved)
    }

    /// A word that makes the position, of the first of these lengths that has one. They go in steps of two.
    pub(crate) fn word_for(
        &self,
        position: &Cube,
        lengths: RangeInclusive<usize>,
        watch: &Watch,
    ) -> Result<Option<Word>, SolveError> {
        self.0(position, lengths, watch)
    }

    /// About the most bytes that a search of this length holds.
    pub(crate) fn memory_needed(length: usize, threads: usize) -> u64 {
        memory_needed([(length / 2, 1), (length.div_ceil(2), 1)], threads)
    }
}

fn solver<K: Kernel>() -> OptimalSolver {
    let tables = Tables::<K>::new();
    let orbits = tables.buckets.orbits::<K>();
    OptimalSolver(Box::new(move |position, lengths, watch| {
        let mut targets: Vec<Cube> = Symmetry::all().iter().map(|k| k.conjugate::<K>(position)).collect();
        targets.sort_unstable();
        targets.dedup();
        for length in lengths.step_by(2) {
            let (a, b) = split(length, targets.len());
            let bytes = |workers| memory_needed([(a, 1), (b, targets.len())], workers);
            let workers = memory::most_that_fit("the search", rayon::current_num_threads(), bytes);
            let (halves, step) = ([(a, &[Cube::SOLVED][..]), (b, &targets)], watch(length, orbits.len()));
            if let Some([x, y]) =
                first_meeting::<K>(&tables, &orbits, halves, workers.map_err(SolveError::Memory)?, &step)
            {
                let word: Word = y.inverse().moves().chain(x.moves()).collect();
                let mut images = Symmetry::all().iter().map(|k| Word::from_iter(word.moves().map(|turn| k.turn(turn))));
                return images
                    .find(|image| Cube::from_moves(image.moves()) == *position)
                    .map(Some)
                    .ok_or(SolveError::Unsolved);
            }
        }
        Ok(None)
    }))
}

/// The lengths a and b that make the fewest products. The second half is listed once for each target.
fn split(length: usize, targets: usize) -> (usize, usize) {
    let cost = |b: usize| GROWTH.powi((length - b) as i32) + targets as f64 * GROWTH.powi(b as i32);
    let b = (0..=length / 2).min_by(|&b, &other| cost(b).total_cmp(&cost(other))).unwrap_or(0);
    (length - b, b)
}

/// About the most bytes that this many threads hold, for two halves that are each a length and a number of targets.
fn memory_needed(halves: [(usize, usize); 2], workers: usize) -> u64 {
    const BUCKETS: f64 = 143_360.0;
    let words = |length: usize| 1.4 * GROWTH.powi(length as i32);
    let prefixes = 36.0 * words(halves[0].0.min(tables::MAX_PREFIX));
    let [left, right] = halves.map(|(length, targets)| words(length) * targets as f64);
    // The keys of the smaller side are held, and the fullest bucket has several times the mean.
    let each = 100.0 * left.min(right) / BUCKETS + 60.0 * (left + right) / words(tables::MAX_PREFIX);
    (12e6 + prefixes + workers as f64 * each) as u64
}

/// The words of the two halves, from the earliest bucket in which they meet. Each half is a length and its targets.
fn first_meeting<K: Kernel>(
    tables: &Tables<K>,
    orbits: &[Cube],
    halves: [(usize, &[Cube]); 2],
    workers: usize,
    step: &Step,
) -> Option<[Word; 2]> {
    let sides: [Side; 2] = halves.map(|(length, targets)| tables.side(length, targets));
    // Threads take the buckets in order, and none beyond the earliest meeting so far.
    let (next, earliest) = (AtomicUsize::new(0), AtomicUsize::new(orbits.len()));
    let meetings = rayon::broadcast(|thread| {
        if thread.index() >= workers {
            return None;
        }
        let mut joiner = Joiner::new(tables);
        loop {
            let place = next.fetch_add(1, Relaxed);
            if place >= earliest.load(Relaxed) {
                return None;
            }
            if let Some(words) = joiner.meet(&sides, &orbits[place]) {
                earliest.fetch_min(place, Relaxed);
                return Some((place, words));
            }
            step();
        }
    });
    meetings.into_iter().flatten().min_by_key(|&(place, _)| place).map(|(_, words)| words)
}
