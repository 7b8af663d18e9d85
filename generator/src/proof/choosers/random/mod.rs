//! Extends a list with pseudo-random cosets of low symmetry, for the bounds from 34 to 32.
//!
//! Each round sweeps from the cosets so far. While the sweep's last level is large, any cosets cut it
//! about equally, and pseudo-random ones are added. What those leave is mostly symmetric positions, which
//! have few chances to lie near a start; cosets are then picked to reach them. For that, `radius` finds
//! what each of many pseudo-random candidates would reach, and `set_cover` picks a few that reach it all.

mod radius;
mod set_cover;

use super::shared::{log, starts};
use crate::certificate::E_F_LENGTH;
use crate::edge_group::symmetric::LOOKED_AT;
use crate::edge_group::{EdgeGroup, SweepError, left_moves};
use crate::model::subgroup::EdgesFixed;
use crate::model::{Cube, Face, Image, Move};
use crate::proof::plan::{Coset, Plan};
use crate::search::shared::coverage::stabiliser;
use crate::solve::EdgeSolver;
use cubecert_bound::sweep::{EDGE_POSITIONS, Level};
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;

/// The images of a coset with no symmetry. Its words are in proportion.
const ALL_IMAGES: usize = 96;

/// The greedy step's table holds at most about this many classes, at 8 bytes each.
const TABLE_SIZE: usize = 150_000_000;
/// Its candidates are as many as look up about this many.
const LOOK_UPS: usize = 800_000_000;
/// With more moves than this for a candidate, too few could be tried.
const MAX_START_MOVES: usize = 5;

/// This bound is lowered with two-fold cosets, which need half the words. Their symmetric elements have so few
/// words that covering them can take many times longer, so the later steps, with many cosets, do without.
const TWOFOLD_FROM: u32 = 35;

/// Pseudo-random cosets are added to leave about this many positions.
const FEW_POSITIONS: u64 = 2048;

/// Adds cosets until the sweep gives `target`. `report` hears each batch, the given cosets first,
/// with the last level of its sweep. No coset is covered here.
pub fn extend<E: From<SweepError>>(
    group: &EdgeGroup,
    mut plan: Plan,
    target: u32,
    mut report: impl FnMut(&[Coset], Level) -> Result<(), E>,
) -> Result<Plan, E> {
    let (solver, mut draws, mut reported) = (EdgeSolver::default(), Draws::for_bound(0), 0);
    loop {
        let starts = starts(group, &plan.cosets);
        let (last, classes) = left_moves::reached_last(&group.graph, &starts)?;
        let bound = last.time as u32;
        if let Some(coset) = plan.cosets.last_mut() {
            coset.bound = bound;
        }
        report(&plan.cosets[reported..], last)?;
        reported = plan.cosets.len();
        if bound <= target {
            return Ok(plan);
        }

        if draws.bound != bound {
            draws = Draws::for_bound(bound);
        }
        // To come down by one, the last level must be reached two moves sooner.
        let radius = last.time - 2 - usize::from(E_F_LENGTH);
        let classes: Vec<Cube> = classes.iter().map(|(_, edges)| group.cube_of(edges)).collect();
        let is_listed = last.positions <= LOOKED_AT as u64;
        let mut batch = if is_listed { greedy_batch(&classes, radius, LOOK_UPS, &mut draws) } else { Vec::new() };
        if batch.is_empty() {
            let images = starts.iter().map(|start| image_count(&group.cube_of(&start.edges))).sum();
            batch = random_batch(images, last.positions, &mut draws);
        }
        let words = batch.iter().filter_map(|base| solver.word_for(base));
        plan.cosets.extend(words.map(|base| Coset { bound, max_length: E_F_LENGTH, base }));
    }
}

fn image_count(base: &Cube) -> usize {
    ALL_IMAGES / stabiliser::<EdgesFixed>(base).len()
}

/// As many images as would leave `FEW_POSITIONS`, if each cut what is left as those so far have.
/// The later ones cut less, so this falls short, and the next round goes on.
fn random_batch(images_so_far: usize, left: u64, draws: &mut Draws) -> Vec<Cube> {
    let (done, to_do) = (log(EDGE_POSITIONS / 2) - log(left), log(left).saturating_sub(log(FEW_POSITIONS)));
    let images = images_so_far * to_do / done.max(16);
    (0..(images / draws.images()).max(1)).map(|_| draws.coset()).collect()
}

/// Empty if the classes are too many.
fn greedy_batch(classes: &[Cube], radius: usize, look_ups: usize, draws: &mut Draws) -> Vec<Cube> {
    // The sweep's rule does not treat a position and its inverse alike.
    let least = |cube: Cube| Image::all().filter(|image| !image.inverts).map(|image| image.of(&cube)).min();
    let targets: BTreeSet<Cube> = classes.iter().flat_map(|&cube| [cube, cube.inverse()]).filter_map(least).collect();
    let targets: Vec<Cube> = targets.into_iter().collect();
    // Each move multiplies the positions about ninefold; symmetric targets have some four times fewer classes.
    let positions = |moves: usize| 12 * 9usize.pow(moves as u32 - 1);
    let fits = |&start_moves: &usize| targets.len() * positions(radius - start_moves) / 2 <= TABLE_SIZE;
    let Some(start_moves) =
        (3..=MAX_START_MOVES.min(radius - 3)).find(fits).filter(|_| targets.len() <= radius::MAX_TARGETS)
    else {
        return Vec::new();
    };
    // Four splits of the moves, for the start and for its inverse if that is another class.
    let keys = 8 * draws.images() / ALL_IMAGES * positions(start_moves);
    let candidates: Vec<Cube> = (0..look_ups / keys).map(|_| draws.coset()).collect();
    let reached = radius::reached(&candidates, start_moves, &targets, radius - start_moves);
    let weights: Vec<usize> = targets.iter().map(|target| stabiliser::<EdgesFixed>(target).len()).collect();
    let cover = set_cover::shrink(&reached, targets.len(), set_cover::greedy(&reached, weights));
    cover.into_iter().map(|place| candidates[place]).collect()
}

/// Even positions for lowering one bound, from the hashes of successive numbers. Each bound has its own,
/// so a list can be continued from any bound with the same result.
struct Draws {
    bound: u32,
    number: u64,
}

impl Draws {
    fn for_bound(bound: u32) -> Draws {
        Draws { bound, number: u64::from(TWOFOLD_FROM.saturating_sub(bound)) << 32 }
    }

    /// Of each coset drawn.
    fn images(&self) -> usize {
        if self.bound >= TWOFOLD_FROM { ALL_IMAGES / 2 } else { ALL_IMAGES }
    }

    fn coset(&mut self) -> Cube {
        if self.images() == ALL_IMAGES { self.asymmetric() } else { self.twofold() }
    }

    fn bytes(&mut self) -> [u8; 32] {
        self.number += 1;
        Sha256::digest(self.number.to_le_bytes()).into()
    }

    fn walk(&mut self) -> Cube {
        let bytes = [self.bytes(), self.bytes(), self.bytes()].concat();
        Cube::from_moves(bytes.into_iter().filter_map(|byte| Move::from_letter(byte % 16)))
    }

    fn asymmetric(&mut self) -> Cube {
        loop {
            let cube = self.walk();
            if !cube.edges.is_odd() && image_count(&cube) == ALL_IMAGES {
                return cube;
            }
        }
    }

    /// h·σ(h) is kept by σ, an inversion with a symmetry of order two.
    fn twofold(&mut self) -> Cube {
        let has_order_two =
            |image: &Image| Face::ALL.iter().all(|&face| image.symmetry.face(image.symmetry.face(face)) == face);
        let maps: Vec<Image> = Image::all().filter(|image| image.inverts && has_order_two(image)).collect();
        loop {
            let (map, half) = (maps[usize::from(self.bytes()[0]) % maps.len()], self.walk());
            let cube = half * map.of(&half);
            if image_count(&cube) == ALL_IMAGES / 2 {
                return cube;
            }
        }
    }
}

#[cfg(test)]
mod tests;
