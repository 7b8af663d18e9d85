//! Finds a member of each class of a set t·N that lies in W(n), where N is E_f or the cubie-fixing group.
//!
//! Such a member is y⁻¹·x, for an x in W(a) and a y in W(b). Then x and z = y·t agree on all that N fixes. So they are
//! in one bucket of the slices and have one key, and the member is t·z⁻¹·x. As for a position, it is enough to visit
//! one bucket of each orbit, and to try there each conjugate of the set. What is found for those is turned back.

use crate::buckets::{self, Buckets, SLICES};
use crate::cost::{self, Cost};
use crate::cubies::{self, Cubies};
use crate::plan::{Halves, Plan, Visit};
use crate::products::{Firsts, Held, Products, Run};
use crate::sieve::{self, Side};
use crate::verdict::Failure;
use cubecert_check::cube::Cube;
use cubecert_check::format::Set;
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;
use cubecert_support::progress::Progress;
use rayon::prelude::*;
use std::iter;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Trials are matched with the left side together, until they have this many items.
const ENOUGH_ITEMS: u64 = 1 << 23;

/// A product x or z, with some bits of its key, and the number of its target.
#[derive(Clone, Copy, Default)]
struct Item {
    cubies: Cubies,
    bits: u16,
    target: u8,
}

/// The conjugate k⁻¹·t·k·N of the set.
struct Target {
    position: Perm,
    k_inverse: Perm,
    /// t·k. The element `position`·e is the conjugate of the member t·k·e·k⁻¹.
    before: Perm,
}

pub(crate) struct Join<'a> {
    cube: &'a Cube,
    index: &'a Index<'a>,
    buckets: Buckets,
    /// What an element of N keeps of each facelet. Two positions are in one coset of N just when they agree on this.
    fixed: Perm,
    next_facelets: Perm,
    targets: Vec<Target>,
    /// By the checker's numbers.
    is_found: Vec<AtomicBool>,
}

impl<'a> Join<'a> {
    /// `base` is t.
    pub(crate) fn new(cube: &'a Cube, set: &Set, index: &'a Index, base: &Perm) -> Result<Join<'a>, Failure> {
        let fixed = Perm(Perm::identity().0.map(|facelet| match set {
            Set::Coset(_) if facelet < 24 => facelet,
            Set::Coset(_) => 0,
            Set::CubieGroup => cube.place(facelet).0,
        }));
        let mut targets: Vec<Target> = Vec::new();
        for k in &cube.symmetries {
            let position = base.conjugate(k);
            if targets.iter().all(|earlier| earlier.position.then(&fixed) != position.then(&fixed)) {
                targets.push(Target { position, k_inverse: k.inverse(), before: base.then(k) });
            }
        }
        let buckets = Buckets::new(cube, SLICES, &cube.symmetries)?;
        let is_found = iter::repeat_with(AtomicBool::default).take(index.size()).collect();
        Ok(Join { cube, index, buckets, fixed, next_facelets: cubies::next_facelets(cube), targets, is_found })
    }

    pub(crate) fn has_found(&self, number: usize) -> bool {
        self.is_found[number].load(Relaxed)
    }

    fn plan(&self, length: usize) -> Result<Plan, Failure> {
        let halves = Halves::of(length, cost::cheapest_join(self.targets.len(), length))?;
        let positions = Vec::from_iter(self.targets.iter().map(|target| target.position));
        Ok(Plan::new(&self.buckets, &positions, halves.without_inverse()))
    }

    pub(crate) fn cost(&self, length: usize) -> Result<Cost, Failure> {
        Ok(Cost::of_join(&self.buckets, &self.plan(length)?))
    }

    /// Afterwards, each class of the set in W(length) has a member that was found.
    pub(crate) fn find_within(&self, length: usize, held: &mut Held<20>) -> Result<(), Failure> {
        self.run(&self.plan(length)?, held)
    }

    fn run(&self, plan: &Plan, held: &mut Held<20>) -> Result<(), Failure> {
        let (a, b) = plan.halves.lengths();
        let firsts = held.firsts_for(self.cube, &self.buckets, a.min(b))?;
        let left = Products::new(self.cube, &self.buckets, firsts, a)?;
        let right = Products::new(self.cube, &self.buckets, firsts, b)?;
        let progress = Progress::new(&format!("words of {}", a + b), plan.visits.len() as u64);
        let visits = plan.visits.iter().par_bridge().map_init(<[Side<Item>; 2]>::default, |sides, visit| {
            let weighted_products = self.visit(visit, firsts, [&left, &right], sides);
            progress.advance(1);
            weighted_products
        });
        buckets::account_for(visits.sum(), self.targets.len() as u64 * (left.count() + right.count()))
    }

    /// Returns the number of products that the visit stands for, counted once for each target.
    fn visit(
        &self,
        visit: &Visit,
        firsts: &Firsts<20>,
        [left, right]: [&Products<20>; 2],
        [xs, zs]: &mut [Side<Item>; 2],
    ) -> u64 {
        xs.clear();
        let left_count = self.list(firsts, left.runs(visit.bucket), &Perm::identity(), 0, xs);

        let mut weighted_products = 0;
        let mut trials = visit.trials.iter().peekable();
        while trials.peek().is_some() {
            zs.clear();
            while let Some(trial) = trials.next_if(|_| zs.count() < ENOUGH_ITEMS) {
                let right_count = self.list(firsts, right.runs(trial.source), &trial.target, trial.number, zs);
                weighted_products += trial.weight * (left_count + right_count);
            }
            for (xs, zs) in xs.parts().iter().zip(zs.parts()) {
                self.match_part(xs, zs);
            }
        }
        weighted_products
    }

    /// Adds the products of some runs, each followed by a position, and returns how many items the side gained.
    fn list<'r>(
        &self,
        firsts: &Firsts<20>,
        runs: impl Iterator<Item = Run<'r>>,
        position: &Perm,
        target: u8,
        side: &mut Side<Item>,
    ) -> u64 {
        let before = side.count();
        // With room for any byte, no index needs checking.
        let (mut onward, mut fixed) = ([0; 256], [0; 256]);
        for run in runs.filter(|run| !run.firsts.is_empty()) {
            let rest = run.second.position.then(position);
            onward[..48].copy_from_slice(&rest.0);
            fixed[..48].copy_from_slice(&rest.then(&self.fixed).0);
            for u in &firsts.cubies[run.firsts] {
                let (part, bits) = sieve::split(sieve::key(u.iter().map(|&place| fixed[usize::from(place)])));
                let [_, _, low, high] = bits.to_le_bytes();
                let cubies = u.map(|place| onward[usize::from(place)]);
                side.push(part, Item { cubies, bits: u16::from_le_bytes([low, high]), target });
            }
        }
        side.count() - before
    }

    /// Marks the member of each x and z that agree on all that N fixes.
    fn match_part(&self, xs: &[Item], zs: &[Item]) {
        let mut chains = Chains::new(xs.len());
        for x in xs {
            chains.insert(x);
        }
        for z in zs {
            for x in chains.with_bits(z.bits) {
                if cubies::then(x, &self.fixed) == cubies::then(&z.cubies, &self.fixed) {
                    self.mark(
                        &self.targets[usize::from(z.target)],
                        &cubies::quotient(&self.next_facelets, &z.cubies, x),
                    );
                }
            }
        }
    }

    /// `e` is z⁻¹·x.
    fn mark(&self, target: &Target, e: &Perm) {
        let number = self.index.number(|facelet| self.cube.place(target.k_inverse.at(e.at(target.before.at(facelet)))));
        self.is_found[number].store(true, Relaxed);
    }
}

/// Distinct positions, in a chain for each value of their last few bits.
struct Chains<'a> {
    /// For each chain, the place of its latest link.
    latest: Vec<Option<usize>>,
    /// A position, and the place of the link before it.
    links: Vec<(&'a Cubies, Option<usize>)>,
}

impl<'a> Chains<'a> {
    fn new(room: usize) -> Chains<'a> {
        Chains { latest: vec![None; (2 * room).next_power_of_two().min(1 << 16)], links: Vec::with_capacity(room) }
    }

    fn chain(&self, bits: u16) -> usize {
        usize::from(bits) & (self.latest.len() - 1)
    }

    fn insert(&mut self, item: &'a Item) {
        if self.with_bits(item.bits).all(|cubies| *cubies != item.cubies) {
            let chain = self.chain(item.bits);
            let before = self.latest[chain].replace(self.links.len());
            self.links.push((&item.cubies, before));
        }
    }

    /// All that were inserted with these bits, and some others.
    fn with_bits(&self, bits: u16) -> impl Iterator<Item = &'a Cubies> {
        iter::successors(self.latest[self.chain(bits)], |&place| self.links[place].1).map(|place| self.links[place].0)
    }
}

#[cfg(test)]
mod tests;
