//! Chooses highly symmetric cosets, for the bounds down to 35.
//!
//! There are few of them, so all are candidates. Down to 36 any one helps, and they are taken in a shuffled order.
//! After that, each round sweeps from those chosen so far, and `reach` finds which of the positions that were reached
//! last lie near each candidate. The candidates that reach most of them are added. Many symmetric cosets hold an
//! element that needs 24 moves, so each is covered as it is chosen, and passed over if that fails.

pub mod reach;

use crate::certificate::{Claim, E_F_LENGTH, Set};
use crate::edge_group::symmetric::{self, Class};
use crate::edge_group::{EdgeGroup, SweepError, left_moves};
use crate::model::Cube;
use crate::proof::plan::{Coset, E_F_BOUND, Job};
use crate::solve::EdgeSolver;
use cubecert_bound::edges::Edges;
use cubecert_bound::sweep::{Level, Start};
use sha2::{Digest, Sha256};
use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::RangeInclusive;

/// A coset costs in proportion to its images.
const MAX_IMAGES: usize = 6;

/// Above this bound any coset helps, so they are taken one at a time in a shuffled order.
const EASY_BOUND: u32 = 36;

/// The first cosets should lie far from E_f, to reach what it does not.
const EASY_BASE_LENGTHS: RangeInclusive<usize> = 10..=18;

/// The farther a coset is from E_f, the more often it holds an element that needs 24 moves.
const GREEDY_BASE_LENGTHS: RangeInclusive<usize> = 1..=12;

/// What the chooser needs from its caller.
pub trait Prover {
    type Error: From<SweepError>;

    /// Covers the job's coset; false if some element needs more than the claim allows.
    fn cover(&mut self, job: &Job) -> Result<bool, Self::Error>;
    /// These cosets, which are covered, join the list. `farthest` is the last level of their sweep.
    fn chosen(&mut self, cosets: &[Coset], farthest: Level) -> Result<(), Self::Error>;
}

/// Returns the bound reached, which is above `target` only if no candidate helps any more.
pub fn choose<P: Prover>(group: &EdgeGroup, target: u32, prover: &mut P) -> Result<u32, P::Error> {
    let classes = symmetric::even_classes(&group.graph, MAX_IMAGES).into_iter();
    let mut candidates: Vec<Class> = classes.filter(|&(images, _)| images >= 3).collect();
    candidates.sort_by_cached_key(|&(images, edges)| (images, Sha256::digest(edges.0)));
    let starts = vec![Start { edges: Edges::SOLVED, max_length: E_F_LENGTH }];
    let mut chooser = Chooser { group, prover, solver: EdgeSolver::default(), candidates, starts, bound: E_F_BOUND };
    let mut reached_last = Vec::new();
    while chooser.bound > target {
        let mut batch =
            if chooser.bound > EASY_BOUND { chooser.take_next()? } else { chooser.take_best(&reached_last)? };
        let Some(last) = batch.last_mut() else { break };
        let farthest;
        (farthest, reached_last) = sweep(group, &chooser.starts)?;
        chooser.bound = farthest.time as u32;
        last.bound = chooser.bound;
        chooser.prover.chosen(&batch, farthest)?;
    }
    Ok(chooser.bound)
}

struct Chooser<'a, P> {
    group: &'a EdgeGroup,
    prover: &'a mut P,
    solver: EdgeSolver,
    /// Those not yet tried.
    candidates: Vec<Class>,
    starts: Vec<Start>,
    bound: u32,
}

impl<P: Prover> Chooser<'_, P> {
    fn take_next(&mut self) -> Result<Vec<Coset>, P::Error> {
        while !self.candidates.is_empty() {
            if let Some(coset) = self.try_candidate(0, EASY_BASE_LENGTHS)? {
                return Ok(vec![coset]);
            }
        }
        Ok(Vec::new())
    }

    /// Greedy: the most new targets for each image, until no candidate reaches another.
    fn take_best(&mut self, targets: &[Cube]) -> Result<Vec<Coset>, P::Error> {
        let cubes: Vec<Cube> = self.candidates.iter().map(|(_, edges)| self.group.cube_of(edges)).collect();
        let mut reached = reach::reached(&cubes, targets);
        let (mut batch, mut done) = (Vec::new(), HashSet::new());
        loop {
            let new_targets = |i: usize| reached[i].iter().filter(|target| !done.contains(*target)).count();
            let score = |&i: &usize| Reverse(new_targets(i) * MAX_IMAGES / self.candidates[i].0);
            let Some(best) = (0..reached.len()).min_by_key(score).filter(|&i| new_targets(i) > 0) else {
                return Ok(batch);
            };
            let its_targets = reached.remove(best);
            if let Some(coset) = self.try_candidate(best, GREEDY_BASE_LENGTHS)? {
                batch.push(coset);
                done.extend(its_targets);
            }
        }
    }

    fn try_candidate(&mut self, place: usize, base_lengths: RangeInclusive<usize>) -> Result<Option<Coset>, P::Error> {
        let (_, edges) = self.candidates.remove(place);
        let base = self.solver.word_for(&self.group.cube_of(&edges));
        let Some(base) = base.filter(|base| base_lengths.contains(&base.len())) else { return Ok(None) };
        let claim = Claim { set: Set::Coset { base: base.clone() }, max_length: E_F_LENGTH };
        if !self.prover.cover(&Job { number: self.starts.len(), claim })? {
            return Ok(None);
        }
        self.starts.push(Start { edges, max_length: E_F_LENGTH });
        Ok(Some(Coset { bound: self.bound, max_length: E_F_LENGTH, base }))
    }
}

/// The last level, and positions of it, the most symmetric first.
fn sweep(group: &EdgeGroup, starts: &[Start]) -> Result<(Level, Vec<Cube>), SweepError> {
    let (level, classes) = left_moves::reached_last(&group.graph, starts)?;
    Ok((level, classes.iter().map(|(_, edges)| group.cube_of(edges)).collect()))
}
