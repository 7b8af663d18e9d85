//! Chooses the cosets for a bound. This is the one place that picks a chooser; the published list depends on it.
//!
//! A sweep from some cosets ends with a last level of edge positions, which keep the bound from being lower. Every
//! chooser adds cosets that lie near those positions. They differ in where they look for them:
//!
//! | bounds | chooser | its candidates |
//! |---|---|---|
//! | 39 to 35 | `symmetric` | all the cosets with much symmetry, which are cheap to cover |
//! | 34 to 32 | `random` | pseudo-random cosets, thousands at a time |
//! | 31 and 30 | `scanned` | millions of cosets for each that is taken |
//!
//! They know only of `shared`. `symmetric` begins a list, and the others continue one.

pub mod random;
pub mod scanned;
mod shared;
pub mod symmetric;

use super::list::{CosetList, Line};
use super::plan::{Coset, PlanError};
use crate::edge_group::{EdgeGroup, SweepError};
use crate::search::Method;
use cubecert_bound::sweep::Level;

/// The least bound that each of the first two choosers is used for.
const SYMMETRIC_DOWN_TO: u32 = 35;
const RANDOM_DOWN_TO: u32 = scanned::FIRST_BOUND + 1;

/// Is a list for this bound begun afresh by `symmetric`, if there is none to continue?
pub fn is_symmetric(bound: u32) -> bool {
    bound >= SYMMETRIC_DOWN_TO
}

/// Hears the lines of a list as they become final, and how far the choice has come.
pub trait Listener {
    type Error: From<SweepError>;

    fn lines(&mut self, lines: &[Line]) -> Result<(), Self::Error>;
    /// `farthest` is the last level of the sweep from the cosets so far.
    fn swept(&mut self, farthest: Level);
    /// So many cosets have been chosen on the way to `bound`. After a sweep, so many edge positions are `left`.
    fn scanned(&mut self, bound: u32, cosets: usize, left: Option<u64>);
}

/// A list that is being continued to a bound.
pub struct Continuation {
    pub list: CosetList,
    bound: u32,
    /// The bound of the list as it was given.
    reached: u32,
    /// Cosets that were dropped from it, and must not be chosen again.
    barred: Vec<Coset>,
}

impl Continuation {
    /// With no list given, the built-in one serves as far as the chooser before this bound's made it.
    pub fn new(given: Option<CosetList>, bound: u32) -> Result<Continuation, PlanError> {
        let built_in = if bound < RANDOM_DOWN_TO { RANDOM_DOWN_TO } else { SYMMETRIC_DOWN_TO };
        let reached = given.as_ref().and_then(|list| list.lines.last()).map_or(built_in, |last| last.coset.bound);
        let mut list = given.unwrap_or_else(CosetList::built_in);
        // Only whole steps are kept, since the choice within one depends on all that it has drawn.
        list.lines.truncate(list.jobs(reached.max(bound))?.len() - 1);
        Ok(Continuation { list, bound, reached, barred: Vec::new() })
    }

    /// The numbers must rise. Only jobs that `scanned` chose can be dropped; the error is the number of another.
    pub fn drop_jobs(&mut self, numbers: &[usize]) -> Result<(), usize> {
        let first = self.list.count_for(RANDOM_DOWN_TO) + 1;
        for &number in numbers.iter().rev() {
            if number < first {
                return Err(number);
            }
            let dropped = self.list.lines.remove(number - 1).coset;
            // Where the job ended a bound's cosets, the one before it now does.
            if number > first {
                let before = &mut self.list.lines[number - 2].coset;
                before.bound = before.bound.min(dropped.bound);
            }
            self.barred.push(dropped);
        }
        Ok(())
    }

    /// The listener hears every line of the whole list.
    pub fn finish<L: Listener>(&mut self, group: &EdgeGroup, listener: &mut L) -> Result<(), L::Error> {
        if self.bound >= RANDOM_DOWN_TO || self.reached > RANDOM_DOWN_TO {
            self.add_random(group, listener)?;
        } else {
            listener.lines(&self.list.lines[..self.list.count_for(RANDOM_DOWN_TO)])?;
        }
        (self.bound..RANDOM_DOWN_TO).rev().try_for_each(|bound| self.add_scanned(group, bound, listener))
    }

    fn add_random<L: Listener>(&mut self, group: &EdgeGroup, listener: &mut L) -> Result<(), L::Error> {
        let plan = self.list.plan();
        let mut given = std::mem::take(&mut self.list.lines).into_iter().map(|line| line.method);
        let lines = &mut self.list.lines;
        let report = |cosets: &[Coset], farthest| {
            let first = lines.len();
            lines.extend(cosets.iter().cloned().map(|coset| Line { coset, method: given.next().unwrap_or_default() }));
            listener.swept(farthest);
            listener.lines(&lines[first..])
        };
        random::extend(group, plan, self.bound.max(RANDOM_DOWN_TO), report).map(drop)
    }

    /// Adds to the cosets for `bound` whatever they lack.
    fn add_scanned<L: Listener>(&mut self, group: &EdgeGroup, bound: u32, listener: &mut L) -> Result<(), L::Error> {
        let (start, end) = (self.list.count_for(bound + 1), self.list.count_for(bound));
        let report = |added: usize, left| listener.scanned(bound, end + added, left);
        let added = scanned::cosets_for(group, &self.list.plan().cosets[..end], &self.barred, bound, report)?;
        let last = end + added.len();
        let lines = &mut self.list.lines;
        lines.splice(end..end, added.into_iter().map(|coset| Line { coset, method: Method::Batched }));
        lines[start..last].iter_mut().for_each(|line| line.coset.bound = bound + 1);
        lines[last - 1].coset.bound = bound;
        listener.lines(&lines[start..last])
    }
}
