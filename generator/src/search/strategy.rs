//! The one place that chooses a method for a claim. Published hashes depend on these choices.

use super::coverage::{Coverage, stabiliser};
use super::{Incomplete, Method, Observer, joined, probed, seeded};
use crate::certificate::{Claim, E_F_LENGTH, Set};
use crate::model::kernel::{Kernel, KernelTask};
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Cube, ShortWord};
use rayon::prelude::*;

/// With more symmetry than this a coset has too few images to probe with, and a join is cheap.
const MAX_PROBED_SYMMETRY: usize = 8;

pub type Outcome = Result<Vec<ShortWord>, Incomplete>;

pub struct Search<'a> {
    pub claim: &'a Claim,
    pub method: Method,
    pub portable: bool,
    pub observer: &'a mut dyn Observer,
}

impl KernelTask for Search<'_> {
    type Output = Outcome;

    fn run<K: Kernel>(mut self) -> Outcome {
        self.observer.phase("tables", 0);
        let mut words = match &self.claim.set {
            Set::CubieGroup => joined::cover_cubies::<K>(&mut self)?,
            Set::Coset { base } => {
                let base = Cube::from_moves(base.moves());
                // Below this length some elements have no word, and only a join can show which.
                let has_many_words = self.claim.max_length >= E_F_LENGTH + u8::from(base.edges.is_odd());
                let has_many_images = stabiliser::<EdgesFixed>(&base).len() <= MAX_PROBED_SYMMETRY;
                if has_many_words && EdgesFixed::same_coset(&base, &Cube::SOLVED) {
                    seeded::cover_e_f::<K>(&mut self)?
                } else if has_many_words && has_many_images && self.method != Method::Optimal {
                    // These words are too many to sort for the sake of looks.
                    return self.probe_then_join::<K>(&base);
                } else {
                    joined::in_best_orientation::<K>(&base, |base| {
                        joined::cover::<EdgesFixed, K>(&mut self, Coverage::new(base), &[])
                    })?
                }
            }
        };
        self.observer.phase("packing", 0);
        words.par_sort_unstable();
        Ok(words)
    }
}

impl Search<'_> {
    fn probe_then_join<K: Kernel>(&mut self, base: &Cube) -> Outcome {
        let words = joined::in_best_orientation::<K>(base, |base| {
            let mut coverage = Coverage::new(base);
            probed::cover::<K>(self, &mut coverage);
            if coverage.is_complete() {
                coverage.finish(self.claim.max_length, false)
            } else {
                joined::cover(self, coverage, &[])
            }
        })?;
        self.observer.phase("packing", 0);
        Ok(words)
    }
}
