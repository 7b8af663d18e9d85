//! Chooses cosets for a bound: symmetric ones in a fixed shuffled order, until a sweep says enough.

use super::plan::{Coset, E_F_BOUND, Job};
use crate::certificate::{Claim, Set};
use crate::edge_group::{EdgeGroup, SweepError, symmetric};
use crate::solve::EdgeSolver;
use cubecert_bound::edges::Edges;
use cubecert_bound::sweep::{Level, Start, Sweep};
use sha2::{Digest, Sha256};

const MAX_LENGTH: u8 = 22;

/// A coset nearer to E_f than this reaches little that E_f does not.
const MIN_BASE_LENGTH: usize = 10;

/// Cosets with three images are the cheapest, but they lie close together: all of them fall short of 34.
/// So once they have given this bound, those with six images take over.
const BOUND_OF_THREE_IMAGES: u32 = 35;

/// What the chooser needs from its caller.
pub trait Prover {
    type Error: From<SweepError>;

    /// Covers the job's coset; false if some element needs more than the claim allows.
    fn cover(&mut self, job: &Job) -> Result<bool, Self::Error>;
    /// These cosets, which are covered, join the list. `farthest` is the last level of their sweep.
    fn chosen(&mut self, cosets: &[Coset], farthest: Level) -> Result<(), Self::Error>;
}

/// Returns the bound reached, which is above `target` only if the candidates ran out.
pub fn choose<P: Prover>(group: &EdgeGroup, target: u32, prover: &mut P) -> Result<u32, P::Error> {
    let solver = EdgeSolver::default();
    let candidates = symmetric::even_classes(&group.graph, 6);
    let mut queues = [3, 6].map(|images| {
        let mut queue: Vec<Edges> = candidates.iter().filter(|class| class.0 == images).map(|class| class.1).collect();
        queue.sort_by_cached_key(|edges| Sha256::digest(edges.0));
        queue.into_iter()
    });
    let mut starts = vec![Start { edges: Edges::SOLVED, max_length: MAX_LENGTH }];
    let (mut bound, mut batch_size) = (E_F_BOUND, 1);
    while bound > target {
        let mut batch = Vec::new();
        while batch.len() < batch_size {
            let usable = &mut queues[usize::from(bound <= BOUND_OF_THREE_IMAGES)..];
            let Some(edges) = usable.iter_mut().find_map(Iterator::next) else { break };
            let base = solver.word_for(&group.cube_of(&edges));
            let Some(base) = base.filter(|base| base.len() >= MIN_BASE_LENGTH) else { continue };
            let claim = Claim { set: Set::Coset { base: base.clone() }, max_length: MAX_LENGTH };
            if prover.cover(&Job { number: starts.len(), claim })? {
                starts.push(Start { edges, max_length: MAX_LENGTH });
                batch.push(Coset { bound, max_length: MAX_LENGTH, base });
            }
        }
        let Some(last) = batch.last_mut() else { break };
        let farthest = last_level(group, &starts)?;
        bound = farthest.time as u32;
        last.bound = bound;
        prover.chosen(&batch, farthest)?;
        // A sweep costs as much as a coset, so none is spent while many positions are left.
        batch_size = (farthest.positions.ilog10() as usize / 3).max(1);
    }
    Ok(bound)
}

fn last_level(group: &EdgeGroup, starts: &[Start]) -> Result<Level, SweepError> {
    let mut sweep = Sweep::new(&group.graph, starts)?;
    loop {
        let level = sweep.step()?;
        if sweep.is_complete() {
            return Ok(level);
        }
    }
}
