//! Finds all the elements of E_f, or of the cubie-fixing group, that lie in W(2h).
//!
//! Such an element e is x·y⁻¹, with x and y in W(h). Since x = e·y, and e keeps each edge in its slice, x and y are
//! in one bucket. They also agree on all that the subgroup fixes. So sorting a bucket by that brings them together.

use crate::buckets::{self, Bucket, Buckets, Orbit};
use crate::classes::Classes;
use crate::cubies::{self, Cubies};
use crate::products::{Firsts, Products};
use crate::sieve;
use crate::verdict::Failure;
use cubecert_check::cube::Cube;
use cubecert_check::format::Set;
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;
use cubecert_support::progress::Progress;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// A position, after some bits of its key.
type Keyed = (u32, Cubies);

pub(crate) struct Subgroup<'a> {
    cube: &'a Cube,
    /// Those of the slices.
    buckets: &'a Buckets,
    index: &'a Index<'a>,
    /// If y sends a cubie's first facelet to f, and x = e·y sends it to f', then `fixed[f]` = `fixed[f']`.
    fixed: [u8; 48],
    firsts: Firsts<20>,
}

impl<'a> Subgroup<'a> {
    /// A coset must be E_f itself.
    pub(crate) fn new(cube: &'a Cube, buckets: &'a Buckets, set: &Set, index: &'a Index) -> Result<Self, Failure> {
        let fixed = Perm::identity().0.map(|facelet| match set {
            Set::Coset(_) if facelet < 24 => facelet,
            Set::Coset(_) => 0,
            Set::CubieGroup => cube.place(facelet).0,
        });
        Ok(Subgroup { cube, buckets, index, fixed, firsts: Firsts::new(cube, buckets, 0)? })
    }

    /// Adds the classes of all its elements in W(2·half) to `found`.
    pub(crate) fn find_within(&mut self, half: usize, found: &mut Classes) -> Result<(), Failure> {
        self.firsts.prepare_for(self.cube, self.buckets, half)?;
        let products = Products::new(self.cube, self.buckets, &self.firsts, half)?;
        let size = |orbit: &Orbit| products.runs(orbit.bucket).map(|run| run.firsts.len() as u64).sum::<u64>();
        let progress = Progress::new(&format!("words of {}", 2 * half), self.buckets.orbits.iter().map(size).sum());
        let found = Mutex::new(found);
        let visit = |orbit: &Orbit| {
            let mut listed = self.list(&products, orbit.bucket);
            let elements = self.quotients(&mut listed);
            let mut found = found.lock().unwrap_or_else(PoisonError::into_inner);
            elements.iter().for_each(|element| found.add(element));
            progress.advance(listed.len() as u64);
            orbit.size * listed.len() as u64
        };
        let weighted_products = self.buckets.orbits.iter().par_bridge().map(visit).sum();
        buckets::account_for(weighted_products, products.count())
    }

    /// All the products in one bucket.
    fn list(&self, products: &Products<20>, bucket: Bucket) -> Vec<Keyed> {
        let mut listed = Vec::new();
        for run in products.runs(bucket) {
            for u in &self.firsts.cubies[run.firsts] {
                let product = cubies::then(u, &run.second.position);
                let key = sieve::key(product.iter().map(|&place| self.fixed[usize::from(place)]));
                listed.push((sieve::split(key).1, product));
            }
        }
        listed
    }

    /// For each two positions x and y of the list, or one taken twice: x·y⁻¹ or its inverse, if in the subgroup.
    fn quotients(&self, listed: &mut [Keyed]) -> Vec<Perm> {
        let mut quotients = Vec::from_iter(listed.first().map(|_| Perm::identity()));
        listed.sort_unstable_by_key(|&(key, _)| key);
        let groups = listed.chunk_by_mut(|a, b| a.0 == b.0);
        for group in groups.filter(|group| group.iter().any(|other| *other != group[0])) {
            group.sort_unstable();
            let distinct = group.chunk_by(|a, b| a == b);
            let positions: Vec<Perm> = distinct.map(|same| cubies::expand(self.cube, &same[0].1)).collect();
            for (place, y) in positions.iter().enumerate() {
                let y_inverse = y.inverse();
                let candidates = positions[..place].iter().map(|x| x.then(&y_inverse));
                quotients.extend(candidates.filter(|quotient| self.index.contains(quotient)));
            }
        }
        quotients
    }
}
