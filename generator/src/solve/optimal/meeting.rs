//! Finds a position that is on both sides of one bucket.
//!
//! The smaller side's keys are held, and set in a filter through which the larger side streams. Then each side is
//! filtered by the other until little is left, and that is compared as whole positions.

use super::tables::{Run, Side, Tables};
use crate::meet_in_middle::bits::set_bits;
use crate::meet_in_middle::filter::{Filter, hash};
use crate::model::kernel::Kernel;
use crate::model::{Cube, Word};
use std::collections::HashMap;

/// Bits for each key. The first filter should fit the cache; the later ones take few keys.
const FIRST_FILTER_BITS: usize = 10;
const LATER_FILTER_BITS: usize = 16;

/// Streamed keys are tested this many at a time, so that the reads of the filter overlap.
const BATCH: usize = 1024;

/// A product that has passed the filters so far, by its number among those of its side.
struct Candidate {
    key: u64,
    number: usize,
}

/// One thread's buffers. Of each pair, the first is for the side that is held.
pub(crate) struct Joiner<'a, K> {
    tables: &'a Tables<K>,
    runs: [Vec<Run>; 2],
    keys: [Vec<u64>; 2],
    candidates: [Vec<Candidate>; 2],
    filter: Filter,
}

impl<'a, K: Kernel> Joiner<'a, K> {
    pub(crate) fn new(tables: &'a Tables<K>) -> Self {
        let (runs, keys, candidates, filter) = Default::default();
        Joiner { tables, runs, keys, candidates, filter }
    }

    /// A word from each side, whose products are one position in the bucket of `member`.
    pub(crate) fn meet(&mut self, sides: &[Side; 2], member: &Cube) -> Option<[Word; 2]> {
        let [first, second] = sides;
        if first.size() <= second.size() {
            return self.meet_in_order([first, second], member);
        }
        self.meet_in_order([second, first], member).map(|[held, streamed]| [streamed, held])
    }

    fn meet_in_order(&mut self, sides: [&Side; 2], member: &Cube) -> Option<[Word; 2]> {
        for (side, runs) in sides.iter().zip(&mut self.runs) {
            self.tables.list_runs(side, member, runs);
        }
        self.hold(sides[0]);
        self.stream(sides[1]);
        self.filter_in_turn();
        let left = |which: usize| locate(&self.runs[which], &self.candidates[which]);
        let held: HashMap<Cube, _> =
            left(0).map(|(run, place)| (self.tables.position(sides[0], run, place), (run, place))).collect();
        left(1).find_map(|(run, place)| {
            let &(held_run, held_place) = held.get(&self.tables.position(sides[1], run, place))?;
            Some([sides[0].word(held_run, held_place), sides[1].word(run, place)])
        })
    }

    fn hold(&mut self, side: &Side) {
        let (runs, keys) = (&self.runs[0], &mut self.keys[0]);
        keys.clear();
        (0..runs.len()).for_each(|number| self.tables.append_keys(side, runs, number, keys));
        self.filter.reset(FIRST_FILTER_BITS * keys.len());
        keys.iter().for_each(|&key| self.filter.insert(key));
    }

    fn stream(&mut self, side: &Side) {
        let (runs, keys) = (&self.runs[1], &mut self.keys[1]);
        self.candidates[1].clear();
        let mut streamed = 0;
        for number in 0..runs.len() {
            self.tables.append_keys(side, runs, number, keys);
            if keys.len() >= BATCH || number + 1 == runs.len() {
                append_passing::<K>(&self.filter, keys, |key| key, streamed, &mut self.candidates[1]);
                streamed += keys.len();
                keys.clear();
            }
        }
    }

    fn filter_in_turn(&mut self) {
        let [held, streamed] = &mut self.candidates;
        // A filter would err on the same keys as the last, so they are turned for each round.
        let turn = |key: u64, round: u32| key.rotate_left(13 * round);
        let fill = |filter: &mut Filter, candidates: &[Candidate], round| {
            filter.reset(LATER_FILTER_BITS * candidates.len());
            candidates.iter().for_each(|candidate| filter.insert(turn(candidate.key, round)));
        };
        fill(&mut self.filter, streamed, 1);
        held.clear();
        for (start, batch) in (0..).step_by(BATCH).zip(self.keys[0].chunks(BATCH)) {
            append_passing::<K>(&self.filter, batch, |key| turn(key, 1), start, held);
        }
        for round in [2, 4] {
            fill(&mut self.filter, held, round);
            streamed.retain(|candidate| self.filter.may_hold(turn(candidate.key, round)));
            fill(&mut self.filter, streamed, round + 1);
            held.retain(|candidate| self.filter.may_hold(turn(candidate.key, round + 1)));
        }
    }
}

/// Appends the keys that the filter may hold once they are turned. They are numbered from `start`.
#[inline(always)]
fn append_passing<K: Kernel>(
    filter: &Filter,
    keys: &[u64],
    turn: impl Fn(u64) -> u64,
    start: usize,
    candidates: &mut Vec<Candidate>,
) {
    for &key in keys {
        filter.bits.prefetch::<K>(hash(turn(key), filter.shift));
    }
    for (first, keys) in (start..).step_by(64).zip(keys.chunks(64)) {
        // A branch on each key would often be mispredicted.
        let passed = keys.iter().rev().fold(0, |passed, &key| passed << 1 | u64::from(filter.may_hold(turn(key))));
        candidates.extend(set_bits(passed).map(|bit| Candidate { key: keys[bit], number: first + bit }));
    }
}

/// The run of each candidate, and its place in the table. Candidates must be in order.
fn locate<'a>(runs: &'a [Run], candidates: &'a [Candidate]) -> impl Iterator<Item = (&'a Run, usize)> {
    let (mut run, mut passed) = (0, 0);
    candidates.iter().map(move |candidate| {
        while candidate.number >= passed + runs[run].places.len() {
            passed += runs[run].places.len();
            run += 1;
        }
        (&runs[run], runs[run].places.start + candidate.number - passed)
    })
}
