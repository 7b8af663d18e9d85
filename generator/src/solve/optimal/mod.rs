//! A shortest word for one position, by meeting in the middle.
//!
//! If T takes a + b moves, then x = y·T for an x of a moves and a y of b. The positions x and y·T are listed and
//! compared one bucket at a time, so no large table is needed. Symmetry leaves one bucket of each orbit to visit,
//! with all the images of T tried in it. Lengths are tried in rising order, so the first word found is shortest.

mod buckets;
mod halves;
mod meeting;

use super::SolveError;
use crate::model::kernel::{self, Kernel, KernelTask};
use crate::model::{Cube, Symmetry, Word};
use halves::{Side, Tables};
use meeting::Meeter;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// No position takes more (Rokicki and Davidson, 2014).
const DIAMETER: usize = 26;

/// The number of positions grows about this much with each move.
const GROWTH: f64 = 9.37;

/// Called as each step of a length is done.
pub type Step = dyn Fn() + Sync;

/// Called with each length that is tried, all shorter ones being excluded, and its greatest number of steps.
pub type Watch<'a> = dyn Fn(usize, usize) -> Box<Step> + 'a;

/// About the most bytes held for a position of up to 23 moves.
pub fn memory_needed() -> u64 {
    1_000_000 * (300 + 300 * rayon::current_num_threads() as u64)
}

/// Finds shortest solutions.
pub struct OptimalSolver(Box<WordFor>);

/// A closure, so that the choice of kernel stays hidden.
type WordFor = dyn Fn(&Cube, &Watch) -> Option<Word>;

impl OptimalSolver {
    /// `portable` rules out vector instructions.
    pub fn new(portable: bool) -> OptimalSolver {
        kernel::dispatch(portable, NewSolver)
    }

    /// The solution depends on the cube alone, and is replayed before it is returned.
    pub fn solve(&self, cube: &Cube, watch: &Watch) -> Result<Word, SolveError> {
        let is_possible = cube.edges.is_odd() == cube.corners.is_odd()
            && cube.edges.orientation_sum().is_multiple_of(2)
            && cube.corners.orientation_sum().is_multiple_of(3);
        is_possible.then(|| self.0(&cube.inverse(), watch)).flatten().ok_or(SolveError::Unsolved)
    }
}

struct NewSolver;

impl KernelTask for NewSolver {
    type Output = OptimalSolver;

    fn run<K: Kernel>(self) -> OptimalSolver {
        let tables = Tables::<K>::new();
        let orbits = tables.buckets.orbits::<K>();
        OptimalSolver(Box::new(move |position, watch| {
            let mut targets: Vec<Cube> = Symmetry::all().iter().map(|k| k.conjugate::<K>(position)).collect();
            targets.sort_unstable();
            targets.dedup();
            let mut lengths = (usize::from(position.edges.is_odd())..=DIAMETER).step_by(2);
            let word = lengths.find_map(|length| {
                let step = watch(length, orbits.len());
                let (a, b) = split(length, targets.len());
                let [x, y] = first_meeting::<K>(&tables, &orbits, [(a, &[Cube::SOLVED]), (b, &targets)], &step)?;
                Some(y.inverse().moves().chain(x.moves()).collect::<Word>())
            })?;
            let mut images = Symmetry::all().iter().map(|k| word.moves().map(|turn| k.turn(turn)).collect::<Word>());
            images.find(|image| Cube::from_moves(image.moves()) == *position)
        }))
    }
}

/// The lengths a and b that make the fewest products. The second half is listed once for each target.
fn split(length: usize, targets: usize) -> (usize, usize) {
    let cost = |b: usize| GROWTH.powi((length - b) as i32) + targets as f64 * GROWTH.powi(b as i32);
    let b = (0..=length / 2).min_by(|&b, &other| cost(b).total_cmp(&cost(other))).unwrap_or(0);
    (length - b, b)
}

/// The words of the two halves, from the earliest bucket in which they meet. Each half is a length and its targets.
fn first_meeting<K: Kernel>(
    tables: &Tables<K>,
    orbits: &[Cube],
    halves: [(usize, &[Cube]); 2],
    step: &Step,
) -> Option<[Word; 2]> {
    let sides: [Side; 2] = halves.map(|(length, targets)| tables.side(length, targets));
    // Threads take the buckets in order, and none beyond the earliest meeting so far.
    let (next, earliest) = (AtomicUsize::new(0), AtomicUsize::new(orbits.len()));
    let meetings = rayon::broadcast(|_| {
        let mut meeter = Meeter::new(tables);
        loop {
            let place = next.fetch_add(1, Relaxed);
            if place >= earliest.load(Relaxed) {
                return None;
            }
            if let Some(words) = meeter.meet(&sides, &orbits[place]) {
                earliest.fetch_min(place, Relaxed);
                return Some((place, words));
            }
            step();
        }
    });
    meetings.into_iter().flatten().min_by_key(|&(place, _)| place).map(|(_, words)| words)
}
