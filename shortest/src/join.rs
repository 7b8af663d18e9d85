//! Finds a member of each class of a set t·N that lies in W(n), where N is E_f or the cubie-fixing group.
//!
//! Such a member is y⁻¹·x, for an x in W(a) and a y in W(b). Then x and z = y·t agree on all that N fixes. So they are
//! in one bucket of the slices and have one key, and the member is t·z⁻¹·x. As for a position, it is enough to visit
//! one bucket of each orbit, and to try there each conjugate of the set. What is found for those is turned back.

use crate::buckets::{self, Buckets, SLICES};
use crate::cost::{self, Cost};
use crate::cubies::{Cubies, Inverse};
use crate::filter::{self, Partitioned};
use crate::plan::{Plan, Split, Visit};
use crate::products::{Firsts, Held, Products, Run};
use cubecert_check::cube::Cube;
use cubecert_check::format::Set;
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;
use cubecert_support::progress::Progress;
use cubecert_verdict::Failure;
use rayon::prelude::*;
use std::iter;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Trials are matched with the left side together, until they have this many items.
const ENOUGH_ITEMS: u64 = 1 << 23;

/// A product x or z, with some bits of its key, and the number of its target.
#[derive(Clone, Copy, Default, PartialEq)]
struct Item {
    cubies: Cubies,
    bits: [u8; 3],
    target: u8,
}

impl Item {
    fn bits(&self) -> usize {
        self.bits.iter().fold(0, |bits, &byte| 256 * bits + usize::from(byte))
    }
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
    /// Here and in `list`, room for any byte spares the checking of indices.
    fixed: [u8; 256],
    targets: Vec<Target>,
    number_of_base: usize,
    /// By the checker's numbers.
    is_found: Vec<AtomicBool>,
}

impl<'a> Join<'a> {
    /// `base` is t.
    pub(crate) fn new(cube: &'a Cube, set: &Set, index: &'a Index, base: &Perm) -> Result<Join<'a>, Failure> {
        let mut fixed = [0; 256];
        fixed[..48].copy_from_slice(&Perm::identity().0.map(|facelet| match set {
            Set::Coset(_) if facelet < 24 => facelet,
            Set::Coset(_) => 0,
            Set::CubieGroup => cube.cubie_of(facelet),
        }));
        let coset_of = |position: &Perm| position.0.map(|facelet| fixed[usize::from(facelet)]);
        let mut targets: Vec<Target> = Vec::new();
        for k in &cube.symmetries {
            let position = base.conjugate(k);
            if targets.iter().all(|earlier| coset_of(&earlier.position) != coset_of(&position)) {
                targets.push(Target { position, k_inverse: k.inverse(), before: base.then(k) });
            }
        }
        let buckets = Buckets::new(cube, SLICES, &cube.symmetries)?;
        let number_of_base = index.number(|facelet| base.at(facelet));
        let is_found = iter::repeat_with(AtomicBool::default).take(index.size()).collect();
        Ok(Join { cube, index, buckets, fixed, targets, number_of_base, is_found })
    }

    pub(crate) fn conjugates(&self) -> usize {
        self.targets.len()
    }

    pub(crate) fn has_found(&self, number: usize) -> bool {
        self.is_found[number].load(Relaxed)
    }

    fn plan(&self, length: usize) -> Result<Plan, Failure> {
        let split = Split::of(length, cost::cheapest_join(self.targets.len(), length))?;
        let positions = Vec::from_iter(self.targets.iter().map(|target| target.position));
        Ok(Plan::new(&self.buckets, &positions, split.without_inverse()))
    }

    pub(crate) fn cost(&self, length: usize) -> Result<Cost, Failure> {
        Ok(Cost::of_join(&self.buckets, &self.plan(length)?))
    }

    /// Afterwards, each class of the set in W(length) has a member that was found.
    pub(crate) fn find_within(&self, length: usize, held: &mut Held<20>) -> Result<(), Failure> {
        self.run(&self.plan(length)?, held)
    }

    fn run(&self, plan: &Plan, held: &mut Held<20>) -> Result<(), Failure> {
        let (a, b) = plan.split.lengths();
        let firsts = held.firsts_for(self.cube, &self.buckets, a.min(b))?;
        let left = Products::new(self.cube, &self.buckets, firsts, a)?;
        let right = Products::new(self.cube, &self.buckets, firsts, b)?;
        let progress = Progress::new(&format!("words of {}", a + b), plan.visits.len() as u64);
        let visits = plan.visits.iter().par_bridge().map_init(<[Partitioned<Item>; 2]>::default, |sides, visit| {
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
        [xs, zs]: &mut [Partitioned<Item>; 2],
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
        side: &mut Partitioned<Item>,
    ) -> u64 {
        let before = side.count();
        let mut onward = [0; 256];
        for run in runs.filter(|run| !run.firsts.is_empty()) {
            onward[..48].copy_from_slice(&run.second.position.then(position).0);
            for u in &firsts.cubies[run.firsts] {
                let cubies = u.map(|place| onward[usize::from(place)]);
                let (part, bits) =
                    filter::split(filter::wide_key(cubies.iter().map(|&place| self.fixed[usize::from(place)])));
                let [_, bits @ ..] = bits.to_le_bytes();
                side.push(part, Item { cubies, bits, target });
            }
        }
        side.count() - before
    }

    /// Marks the member of each x and z that agree on all that N fixes.
    fn match_part(&self, xs: &[Item], zs: &[Item]) {
        let xs = Distinct::of(xs);
        // Few have a match, and a short position is a great many products.
        let zs = Vec::from_iter(zs.iter().copied().filter(|z| xs.like(z).next().is_some()));
        let mut numbers = Vec::new();
        for (z, _) in Distinct::of(&zs).links {
            let mut inverse = None;
            for x in xs.like(z) {
                if x.cubies == z.cubies {
                    numbers.push(self.number_of_base);
                } else if self.agree(&x.cubies, &z.cubies) {
                    let inverse = inverse.get_or_insert_with(|| Inverse::of(self.cube, &z.cubies));
                    numbers.push(self.number_of_member(&self.targets[usize::from(z.target)], inverse, &x.cubies));
                }
            }
        }
        // Reads overlap in a loop of their own, and writing only what is new keeps the threads out of each other's way.
        for number in numbers.into_iter().filter(|&number| !self.has_found(number)) {
            self.is_found[number].store(true, Relaxed);
        }
    }

    fn agree(&self, x: &Cubies, z: &Cubies) -> bool {
        iter::zip(x, z).all(|(&a, &b)| self.fixed[usize::from(a)] == self.fixed[usize::from(b)])
    }

    /// That of t·k·z⁻¹·x·k⁻¹.
    fn number_of_member(&self, target: &Target, z_inverse: &Inverse, x: &Cubies) -> usize {
        let member = |facelet| target.k_inverse.at(z_inverse.then(x, target.before.at(facelet)));
        self.index.number(member)
    }
}

/// Items without their repeats, in a chain for each value of their last few bits.
struct Distinct<'a> {
    /// For each chain, the place of its latest link.
    latest: Vec<usize>,
    /// An item, and the place of the link before it.
    links: Vec<(&'a Item, usize)>,
}

impl<'a> Distinct<'a> {
    /// The place of no link.
    const END: usize = usize::MAX;

    fn of(items: &'a [Item]) -> Distinct<'a> {
        let chains = (2 * items.len()).next_power_of_two();
        let mut distinct = Distinct { latest: vec![Self::END; chains], links: Vec::with_capacity(items.len()) };
        for item in items {
            if distinct.like(item).all(|other| other != item) {
                let chain = distinct.chain(item);
                distinct.links.push((item, distinct.latest[chain]));
                distinct.latest[chain] = distinct.links.len() - 1;
            }
        }
        distinct
    }

    fn chain(&self, item: &Item) -> usize {
        item.bits() & (self.latest.len() - 1)
    }

    /// All those that have this item's bits.
    fn like(&self, item: &Item) -> impl Iterator<Item = &'a Item> {
        let links = iter::successors(self.links.get(self.latest[self.chain(item)]), |link| self.links.get(link.1));
        links.map(|link| link.0).filter(|other| other.bits == item.bits)
    }
}

#[cfg(test)]
mod tests;
