//! Carries out a plan: in each bucket, finds every x in W(a) that is y·T for a y in W(b) and a target T.
//!
//! Equal positions have equal keys. So the products are filtered by their keys, and the few that are left are
//! replayed and compared as whole positions.

use crate::buckets::{self, Buckets};
use crate::filter::{self, Item, Partitioned};
use crate::plan::{Plan, Trial, Visit};
use crate::products::{Firsts, Held, Products, Run};
use crate::word;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use cubecert_support::progress::Progress;
use cubecert_verdict::Failure;
use rayon::prelude::*;
use std::collections::HashMap;
use std::hint::black_box;

/// How many cubies a key looks at.
pub(crate) const KEYED: usize = 12;

/// Rows that are fetched from memory together.
const BATCH: usize = 16;

/// Trials are compared with the left side together, until they have this many items.
const ENOUGH_ITEMS: u64 = 1 << 24;

/// Words for x and y, with x = y·T for the target of a trial.
pub(crate) struct Meeting<'a> {
    pub(crate) x: &'a Word,
    pub(crate) y: &'a Word,
}

/// Why a search ends early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A word for one of the targets.
    Found(Word),
    Failed(Failure),
}

/// A run of products. On the right, each is followed by the target of a trial.
struct ListedRun<'a> {
    run: Run<'a>,
    trial: Option<&'a Trial>,
}

impl ListedRun<'_> {
    fn followed_by_target(&self, position: Perm) -> Perm {
        self.trial.map_or(position, |trial| position.then(&trial.target))
    }
}

/// The products on one side of a bucket: their rows, and an item for each product.
#[derive(Default)]
struct Listing<'a> {
    rows: Vec<ListedRun<'a>>,
    items: Partitioned<Item>,
}

impl Listing<'_> {
    fn clear(&mut self) {
        self.rows.clear();
        self.items.clear();
    }
}

pub(crate) struct Search<'a> {
    cube: &'a Cube,
    plan: &'a Plan,
    firsts: &'a Firsts<KEYED>,
    /// W(a) and W(b).
    left: Products<'a, KEYED>,
    right: Products<'a, KEYED>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        cube: &'a Cube,
        buckets: &'a Buckets,
        held: &'a mut Held<KEYED>,
        plan: &'a Plan,
    ) -> Result<Self, Failure> {
        let (a, b) = plan.split.lengths();
        let firsts = held.firsts_for(cube, buckets, a.min(b))?;
        let left = Products::new(cube, buckets, firsts, a)?;
        let right = Products::new(cube, buckets, firsts, b)?;
        Ok(Search { cube, plan, firsts, left, right })
    }

    /// Hands each meeting to `on_meeting`, which may stop the search. Returns the number of products accounted for.
    pub(crate) fn run(&self, on_meeting: impl Fn(&Trial, Meeting) -> Result<(), Stop> + Sync) -> Result<u64, Stop> {
        let (a, b) = self.plan.split.lengths();
        let work = |visit: &Visit| self.left.count() + visit.trials.len() as u64 * self.right.count();
        let progress = Progress::new(&format!("words of {}", a + b), self.plan.visits.iter().map(work).sum());
        let visits = self.plan.visits.iter().par_bridge();
        let outcomes = visits.map_init(<[Listing; 2]>::default, |[left, right], visit| {
            let weighted_products = self.visit(visit, left, right, &on_meeting);
            progress.advance(work(visit));
            weighted_products
        });
        let weighted_products = outcomes.sum::<Result<u64, Stop>>()?;

        let all_products = self.plan.targets * (self.left.count() + self.right.count());
        buckets::account_for(weighted_products, all_products).map_err(Stop::Failed)?;
        Ok(all_products)
    }

    /// Returns the number of products that the visit stands for, counted once for each target.
    fn visit<'s>(
        &'s self,
        visit: &'s Visit,
        left: &mut Listing<'s>,
        right: &mut Listing<'s>,
        on_meeting: &impl Fn(&Trial, Meeting) -> Result<(), Stop>,
    ) -> Result<u64, Stop> {
        left.clear();
        let left_count = self.list(self.left.runs(visit.bucket), None, left);

        let mut weighted_products = 0;
        let mut trials = visit.trials.iter().peekable();
        while trials.peek().is_some() {
            right.clear();
            while let Some(trial) = trials.next_if(|_| right.items.count() < ENOUGH_ITEMS) {
                let right_count = self.list(self.right.runs(trial.source), Some(trial), right);
                weighted_products += trial.weight * (left_count + right_count);
            }
            self.compare(left, right, on_meeting)?;
        }
        Ok(weighted_products)
    }

    /// Hands on each position that both sides have.
    fn compare(
        &self,
        left: &mut Listing,
        right: &mut Listing,
        on_meeting: &impl Fn(&Trial, Meeting) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for (part, (left_items, right_items)) in left.items.parts().iter().zip(right.items.parts()).enumerate() {
            let (left_items, right_items) = filter::drop_unmatched(left_items, right_items);
            let mut xs = HashMap::new();
            for item in left_items {
                xs.extend(self.replay(&left.rows[item.row as usize], part, item));
            }
            for item in right_items {
                let row = &right.rows[item.row as usize];
                for (position, y) in self.replay(row, part, item) {
                    if let (Some(x), Some(trial)) = (xs.get(&position), row.trial) {
                        on_meeting(trial, Meeting { x, y: &y })?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds the products of some runs to a listing, and returns how many items it gained.
    fn list<'s>(
        &self,
        runs: impl Iterator<Item = Run<'s>>,
        trial: Option<&'s Trial>,
        listing: &mut Listing<'s>,
    ) -> u64 {
        let (old_rows, old_items) = (listing.rows.len(), listing.items.count());
        listing.rows.extend(runs.map(|run| ListedRun { run, trial }));
        let mut keys = Vec::new();
        for (number, row) in (0..).zip(&listing.rows).skip(old_rows) {
            self.fetch_ahead(&listing.rows, number as usize);
            self.write_keys(row, &mut keys);
            for (part, bits) in keys.iter().map(|&key| filter::split(key)) {
                listing.items.push(part, Item { bits, row: number });
            }
        }
        listing.items.count() - old_items
    }

    /// For speed only: touches each cache line of the next rows, so that the reads from memory overlap.
    fn fetch_ahead(&self, rows: &[ListedRun], next: usize) {
        if next.is_multiple_of(BATCH) {
            for row in rows[next..].iter().take(BATCH) {
                black_box(self.firsts.cubies[row.run.firsts.clone()].iter().step_by(5).fold(0, |sum, u| sum | u[0]));
            }
        }
    }

    /// For each product of a row, the key of the places to which it sends the keyed cubies.
    fn write_keys(&self, row: &ListedRun, keys: &mut Vec<u64>) {
        // With room for any byte, no index needs checking.
        let mut onward = [0; 256];
        onward[..48].copy_from_slice(&row.followed_by_target(row.run.second.position).0);
        let key = |u: &[u8; KEYED]| filter::key(u.iter().map(|&place| onward[usize::from(place)]));
        keys.clear();
        keys.extend(self.firsts.cubies[row.run.firsts.clone()].iter().map(key));
    }

    /// The products that an item may stand for: the whole position of each, and its word without the target.
    fn replay(&self, row: &ListedRun, part: usize, item: Item) -> Vec<([u8; 48], Word)> {
        let mut keys = Vec::new();
        self.write_keys(row, &mut keys);
        let mut products = Vec::new();
        for (place, key) in row.run.firsts.clone().zip(keys) {
            if filter::split(key) == (part, item.bits) {
                let word = word::product(&self.firsts.word(place), &row.run.second.word);
                products.push((row.followed_by_target(self.cube.position(&word)).0, word));
            }
        }
        products
    }
}

#[cfg(test)]
mod tests;
