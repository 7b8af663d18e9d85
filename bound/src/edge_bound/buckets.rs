//! Paint each edge by its slice. A position's *bucket* is the pattern of paint that it shows: its coset H · g.

use super::slices::SLICES;
use crate::edges::{Edges, Symmetry};
use cubecert_check::cube::Cube;
use cubecert_check::{Rejection, require};
use std::collections::BTreeSet;

/// Every bucket's number is less.
pub(super) const NUMBERS: usize = 3usize.pow(12);

/// Its digit p in base 3 is the slice of the edge that is at place p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bucket(usize);

impl Bucket {
    /// The bucket that holds this position.
    #[inline]
    pub(super) fn of(position: &Edges) -> Bucket {
        const WEIGHTS: [usize; 12] = [1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19_683, 59_049, 177_147];
        let places = |slice: usize| SLICES[slice].map(|edge| WEIGHTS[usize::from(position.0[edge] / 2)]);
        Bucket(places(1).iter().sum::<usize>() + 2 * places(2).iter().sum::<usize>())
    }

    /// All 34,650: the patterns with four edges of each slice.
    pub(super) fn all() -> impl Iterator<Item = Bucket> {
        let has_four = |bucket: &Bucket, slice| bucket.places_of(slice).count() == 4;
        (0..NUMBERS).map(Bucket).filter(move |bucket| has_four(bucket, 0) && has_four(bucket, 1))
    }

    /// For indexing a table.
    pub(super) fn number(self) -> usize {
        self.0
    }

    /// The member that has the edges of each slice in rising order, and none flipped.
    pub(super) fn representative(self) -> Edges {
        let mut representative = Edges::SOLVED;
        for (slice, edges) in SLICES.into_iter().enumerate() {
            for (edge, place) in edges.into_iter().zip(self.places_of(slice)) {
                representative.0[edge] = 2 * place;
            }
        }
        representative
    }

    fn places_of(self, slice: usize) -> impl Iterator<Item = u8> {
        (0..12).filter(move |&place| self.0 / 3usize.pow(u32::from(place)) % 3 == slice)
    }
}

/// The buckets, in their orbits under M.
pub(super) fn orbits(cube: &Cube) -> Result<Vec<Vec<Bucket>>, Rejection> {
    let symmetries = Vec::from_iter(cube.symmetries.iter().map(|k| Edges::of(cube, k)));
    // With this, the bucket of k⁻¹·g·k depends only on k and on the bucket of g.
    require!(symmetries.iter().all(permutes_slices), "premise: a symmetry does not permute the slices");

    let (mut orbits, mut seen) = (Vec::new(), BTreeSet::new());
    for bucket in Bucket::all() {
        if !seen.contains(&bucket) {
            let member = bucket.representative();
            let orbit =
                BTreeSet::from_iter(symmetries.iter().map(|&k| Bucket::of(&Symmetry::new(k).conjugate(&member))));
            seen.extend(orbit.iter().copied());
            orbits.push(Vec::from_iter(orbit));
        }
    }
    Ok(orbits)
}

fn permutes_slices(k: &Edges) -> bool {
    let carries =
        |slice: &[usize; 4], image: &[usize; 4]| slice.iter().all(|&edge| image.contains(&usize::from(k.0[edge] / 2)));
    SLICES.iter().all(|slice| SLICES.iter().any(|image| carries(slice, image)))
}
