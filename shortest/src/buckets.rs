//! Buckets. Repaint the solved cube in a few colours; a position's bucket is the pattern that it then shows.
//!
//! The bucket of g·m depends only on m and on the bucket of g. If each symmetry k permutes the colours, the
//! bucket of k⁻¹·g·k likewise depends only on k and on the bucket of g, so the buckets fall into orbits.

use crate::word::{Move, undo};
use cubecert_check::cube::Cube;
use cubecert_check::perm::Perm;
use cubecert_check::{Rejection, require};
use cubecert_verdict::Failure;
use std::collections::HashMap;

/// The facelets of each colour, by the paper's numbers. Those not listed share one more colour.
pub(crate) type Painting = [&'static [u8]];

/// The two sides of the edges, and the two tetrads of corners. Words spread evenly over its 143,360 buckets.
pub(crate) const SIDES_AND_TETRADS: &Painting = &[
    &[1, 4, 5, 6, 7, 15, 16, 17, 18, 19, 20, 21],
    &[2, 3, 8, 9, 10, 11, 12, 13, 14, 22, 23, 24],
    &[25, 31, 46, 29, 45, 33, 32, 47, 35, 34, 48, 30],
];

/// The two sides of the edges alone. Its 2,048 buckets are cheaper to visit, where there are few products.
pub(crate) const SIDES: &Painting = SIDES_AND_TETRADS.split_at(2).0;

/// The three slices of edges. Its 34,650 buckets ignore the corners and all orientations.
pub(crate) const SLICES: &Painting =
    &[&[1, 11, 4, 22, 7, 24, 16, 23], &[2, 17, 6, 8, 10, 21, 14, 20], &[3, 19, 5, 13, 9, 18, 12, 15]];

/// The colour seen at each facelet.
type Pattern = [u8; 48];

/// A bucket's number. The solved cube is in bucket 0.
pub(crate) type Bucket = u32;

pub(crate) struct Buckets {
    colours: Pattern,
    numbers: HashMap<Pattern, Bucket>,
    /// One position in each bucket.
    members: Vec<Perm>,
    /// Where each move leads from each bucket.
    neighbours: Vec<[Bucket; 12]>,
    pub(crate) orbits: Vec<Orbit>,
    /// For each bucket, the place of its orbit in `orbits`.
    orbit_numbers: Vec<usize>,
}

pub(crate) struct Orbit {
    /// The one bucket of the orbit that is visited.
    pub(crate) bucket: Bucket,
    pub(crate) size: u64,
}

impl Buckets {
    /// All the buckets of a painting, in their orbits under this group of symmetries.
    pub(crate) fn new(cube: &Cube, painting: &Painting, symmetries: &[Perm]) -> Result<Buckets, Rejection> {
        let mut colours = [0; 48];
        for (colour, facelets) in (1..).zip(painting) {
            facelets.iter().for_each(|&facelet| colours[usize::from(facelet - 1)] = colour);
        }
        let are_permuted = symmetries.iter().all(|k| permutes(k, &colours));
        require!(are_permuted, "premise: a symmetry does not permute the colours");

        let mut buckets = Buckets {
            colours,
            numbers: HashMap::from([(colours, 0)]),
            members: vec![Perm::identity()],
            neighbours: Vec::new(),
            orbits: Vec::new(),
            orbit_numbers: Vec::new(),
        };
        buckets.find_all(cube);
        buckets.find_orbits(symmetries);
        Ok(buckets)
    }

    /// Makes every move from every bucket, until no new bucket appears.
    fn find_all(&mut self, cube: &Cube) {
        let mut count = 1;
        while let Some(&member) = self.members.get(self.neighbours.len()) {
            let mut neighbours = [0; 12];
            for (neighbour, turn) in neighbours.iter_mut().zip(&cube.moves) {
                let moved = member.then(turn);
                *neighbour = *self.numbers.entry(self.pattern(&moved)).or_insert(count);
                if *neighbour == count {
                    self.members.push(moved);
                    count += 1;
                }
            }
            self.neighbours.push(neighbours);
        }
    }

    /// Any order of the orbits is right. Taking the least changed patterns first lets `search` skip more.
    fn find_orbits(&mut self, symmetries: &[Perm]) {
        let mut order: Vec<(Bucket, Perm)> = (0..).zip(self.members.iter().copied()).collect();
        order.sort_by_cached_key(|(_, member)| self.changed_facelets(member));
        const UNSEEN: usize = usize::MAX;
        self.orbit_numbers = vec![UNSEEN; self.count()];
        for (bucket, member) in order {
            if self.orbit_number(bucket) != UNSEEN {
                continue;
            }
            let mut size = 0;
            for k in symmetries {
                let image = self.of(&member.conjugate(k));
                size += u64::from(self.orbit_number(image) == UNSEEN);
                self.orbit_numbers[image as usize] = self.orbits.len();
            }
            self.orbits.push(Orbit { bucket, size });
        }
    }

    fn pattern(&self, position: &Perm) -> Pattern {
        let mut pattern = [0; 48];
        for (&place, &colour) in position.0.iter().zip(&self.colours) {
            pattern[usize::from(place)] = colour;
        }
        pattern
    }

    fn changed_facelets(&self, position: &Perm) -> usize {
        self.pattern(position).iter().zip(&self.colours).filter(|(seen, solved)| seen != solved).count()
    }

    pub(crate) fn count(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn of(&self, position: &Perm) -> Bucket {
        self.numbers[&self.pattern(position)]
    }

    pub(crate) fn orbit_number(&self, bucket: Bucket) -> usize {
        self.orbit_numbers[bucket as usize]
    }

    /// The bucket of g·m, for g in `bucket`.
    pub(crate) fn after_move(&self, bucket: Bucket, turn: Move) -> Bucket {
        self.neighbours[bucket as usize][usize::from(turn)]
    }

    /// The bucket of those g for which g·m is in `bucket`.
    pub(crate) fn before_move(&self, bucket: Bucket, turn: Move) -> Bucket {
        self.after_move(bucket, undo(turn))
    }

    /// The bucket of those g for which g·`position` is in `bucket`.
    pub(crate) fn before(&self, bucket: Bucket, position: &Perm) -> Bucket {
        self.of(&self.members[bucket as usize].then(&position.inverse()))
    }
}

/// The guard of every search: the buckets visited, weighted by their orbits, must hold all the products.
pub(crate) fn account_for(weighted_products: u64, all_products: u64) -> Result<(), Failure> {
    if weighted_products == all_products {
        return Ok(());
    }
    Err(Failure::Error(format!("the search accounts for {weighted_products} products, not {all_products}")))
}

/// Does k keep facelets of one colour together?
fn permutes(k: &Perm, colours: &Pattern) -> bool {
    let colour = |facelet: u8| colours[usize::from(facelet)];
    (0..48).all(|a| (0..48).all(|b| (colour(a) == colour(b)) == (colour(k.at(a)) == colour(k.at(b)))))
}

#[cfg(test)]
mod tests;
