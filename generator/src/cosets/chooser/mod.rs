//! Continues a list of cosets, one bound at a time.
//!
//! A sweep lists the classes of edge positions that are still too far from every coset (`open`), or the symmetric ones
//! while all are too many: those have the fewest chances, and would be left last. Cosets are added near them, and the
//! sweep is made again. All arithmetic is in integers, and all draws are hashes, so every run agrees.

mod images;
mod nearby;
mod open;
mod scan;
mod table;

use super::{Coset, CosetList};
use crate::certificate::E_F_LENGTH;
use crate::edge_group::{EdgeGroup, SweepError};
use crate::model::subgroup::{EdgesFixed, stabiliser};
use crate::model::{Cube, Cubies, Image, kernel};
use crate::search::Method;
use crate::solve::EdgeSolver;
use anyhow::Result;
use cubecert_bound::claims::Start;
use cubecert_support::progress::note;
use open::Target;
use scan::Round;

/// The sweep, and then the table of the scan.
pub(crate) const MEMORY_NEEDED: u64 = 7_000_000_000;

/// A list on its way to a bound.
pub(crate) struct Choice {
    pub(crate) list: CosetList,
    bound: u32,
    /// The bound that the list is taken to give.
    reached: u32,
    /// The images of the cosets that were dropped, which must not be chosen again.
    barred: Vec<Cubies>,
}

impl Choice {
    pub(crate) fn new(mut list: CosetList, bound: u32) -> Choice {
        list.cosets.truncate(list.count_for(bound));
        Choice { reached: list.bound_from(list.cosets.len()), list, bound, barred: Vec::new() }
    }

    /// The numbers must rise, from 1 on.
    pub(crate) fn drop_jobs(&mut self, numbers: &[usize]) {
        for &number in numbers.iter().rev() {
            let dropped = Cube::from_moves(self.list.cosets.remove(number - 1).base.moves());
            self.barred.extend(Image::all().map(|image| image.of(&dropped).edges));
            self.reached = self.list.bound_from(number - 1);
        }
    }

    pub(crate) fn is_made(&self) -> bool {
        self.reached <= self.bound
    }

    /// `on_settled` hears, again and again, the leading lines that will not change.
    pub(crate) fn search(&mut self, mut on_settled: impl FnMut(&[Coset]) -> Result<()>) -> Result<()> {
        let (group, solver) = (EdgeGroup::new()?, EdgeSolver::new());
        while !self.is_made() {
            let (start, end) = (self.list.count_for(self.reached), self.list.count_for(self.reached - 1));
            let later = self.list.cosets.split_off(end);
            self.list.cosets[start..].iter_mut().for_each(|coset| coset.bound = self.reached);
            self.lower_the_bound(&group, &solver, &mut on_settled)?;
            self.list.cosets.extend(later);
        }
        self.list.cosets.truncate(self.list.count_for(self.bound));
        Ok(())
    }

    fn lower_the_bound(
        &mut self,
        group: &EdgeGroup,
        solver: &EdgeSolver,
        on_settled: &mut impl FnMut(&[Coset]) -> Result<()>,
    ) -> Result<()> {
        // Once one parity is finished, the next step finishes the other.
        let (bound, time) = (self.reached - 1, self.reached as usize - 2);
        let radius = time - usize::from(E_F_LENGTH);
        let inverses = group.graph.inverses(time % 2).map_err(SweepError::from)?;
        let cosets = &mut self.list.cosets;
        loop {
            let open = open::at(group, &inverses, &starts(group, cosets), time)?;
            note(format!(
                "with {} cosets, {} edge positions keep the bound from {bound}",
                cosets.len(),
                open.positions
            ));
            if open.positions == 0 {
                break;
            }
            let mut targets = open.targets;
            while !targets.is_empty() {
                let round = Round {
                    targets: &targets,
                    is_whole: open.is_whole,
                    radius,
                    barred: &self.barred,
                    seed: cosets.len(),
                };
                let (chosen, left) = if radius > nearby::MAX_RADIUS {
                    (near_the_farthest(&round), None)
                } else {
                    kernel::with_kernel!(false, K => round.run::<K>())
                };
                let coset = |base| Coset { bound: bound + 1, max_length: E_F_LENGTH, method: Method::Batched, base };
                cosets.extend(chosen.iter().filter_map(|base| solver.word_for(base)).map(coset));
                // The last line may yet get a lower bound.
                on_settled(&cosets[..cosets.len().saturating_sub(1)])?;
                targets = left.unwrap_or_default();
            }
        }
        cosets.last_mut().into_iter().for_each(|last| last.bound = bound);
        self.reached = bound;
        Ok(())
    }
}

/// While a coset reaches too far to be scanned, one helps about as much as another. This takes a quarter as many as
/// there are, each a few moves from a target, since symmetric cosets often hold a position of 24.
fn near_the_farthest(round: &Round) -> Vec<Cube> {
    let Round { targets, radius, barred, seed, .. } = *round;
    let near = |targets: &[Target]| {
        let walks = (0..).map(|number| open::walk(targets, 4 + radius % 2, [seed, 0, number]));
        let mut cubes =
            walks.filter(|edges| !barred.contains(edges)).map(|edges| Cube { edges, corners: Cubies::SOLVED });
        cubes.find(|cube| stabiliser::<EdgesFixed>(cube).len() == 1)
    };
    targets.chunks(targets.len().div_ceil((seed / 4).max(1))).filter_map(near).collect()
}

/// These cosets, and E_f.
fn starts(group: &EdgeGroup, cosets: &[Coset]) -> Vec<Start> {
    let bases = cosets.iter().map(|coset| (Cube::from_moves(coset.base.moves()), coset.max_length));
    let bases = bases.chain([(Cube::SOLVED, E_F_LENGTH)]);
    bases.map(|(base, max_length)| Start { edges: group.edges_of(&base), max_length }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::cube;

    #[test]
    fn a_search_begins_at_the_bound_before_the_first_job_that_is_dropped() {
        let list = CosetList::parse("37 22 U2\n37 22 F2\n36 22 R2\n35 22 L2").unwrap();
        let reached = |bound, dropped: &[usize]| {
            let mut choice = Choice::new(list.clone(), bound);
            choice.drop_jobs(dropped);
            (choice.reached, choice.list.cosets.len(), choice.is_made())
        };
        assert_eq!([reached(36, &[]), reached(34, &[])], [(36, 3, true), (35, 4, false)]);
        assert_eq!([reached(35, &[2, 4]), reached(35, &[1])], [(37, 2, false), (40, 3, false)]);
    }

    #[test]
    fn cosets_near_the_farthest_are_even_new_and_without_symmetry() {
        for (radius, moves) in [(10, "U2 D2"), (11, "U")] {
            let targets = [Target { symmetry: 2, edges: cube(moves).edges }; 5];
            let chosen =
                |barred| near_the_farthest(&Round { targets: &targets, is_whole: true, radius, barred, seed: 12 });
            let first = chosen(&[]);
            let barred = [first[0].edges];
            assert!(first.len() == 3 && !chosen(&barred).contains(&first[0]));
            assert!(first.iter().all(|base| !base.edges.is_odd() && stabiliser::<EdgesFixed>(base).len() == 1));
        }
    }
}
