//! The positions of the words of one length, as `Levels.v` reads them: in a sorted run for each bucket.

use super::buckets::Buckets;
use super::keys::{Keys, Table};
use cubecert_check::perm::Perm;
use rayon::prelude::*;

/// So many runs are made at a time, so that a level is never held twice.
const RUNS_AT_A_TIME: usize = 1024;

pub(crate) struct Level {
    /// Where each run begins, and where the last ends.
    pub(crate) starts: Vec<u64>,
    pub(crate) keys: Vec<Keys>,
}

impl Level {
    pub(crate) fn solved(buckets: &Buckets) -> Level {
        let starts = (0..=buckets.count()).map(|bucket| u64::from(bucket > 0)).collect();
        Level { starts, keys: vec![Table::of(&Perm::identity()).keys()] }
    }

    pub(crate) fn run(&self, bucket: usize) -> &[Keys] {
        &self.keys[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }

    pub(crate) fn next(&self, buckets: &Buckets, moves: &[Table]) -> Level {
        let next_run = |bucket: usize| {
            let mut run = Vec::new();
            for turn in moves {
                run.extend(self.run(buckets.before(bucket, turn)).iter().map(|keys| keys.map(|key| turn.image(key))));
            }
            run.sort_unstable();
            run.dedup();
            run
        };
        let mut next = Level { starts: vec![0], keys: Vec::with_capacity(10 * self.keys.len()) };
        for first in (0..buckets.count()).step_by(RUNS_AT_A_TIME) {
            let some = first..buckets.count().min(first + RUNS_AT_A_TIME);
            for run in some.into_par_iter().map(next_run).collect::<Vec<_>>() {
                next.keys.extend(run);
                next.starts.push(next.keys.len() as u64);
            }
        }
        next
    }
}

/// The tables of the positions of the words of this length, in any order.
pub(crate) fn tables(length: usize, moves: &[Table]) -> Vec<Table> {
    (0..length).fold(vec![Table::of(&Perm::identity())], |tables, _| {
        let mut next: Vec<Table> = tables.iter().flat_map(|table| moves.iter().map(|turn| table.then(turn))).collect();
        next.sort_unstable();
        next.dedup();
        next
    })
}
