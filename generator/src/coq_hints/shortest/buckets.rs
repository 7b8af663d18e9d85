//! The patterns that a painted cube can show, numbered so that those of one orbit under M stand together.

use super::keys::{self, Table};
use cubecert_check::cube::Cube;

const UNLISTED: u32 = u32::MAX;

pub(crate) struct Buckets {
    /// For each bucket, a bit for each painted place.
    pub(crate) patterns: Vec<u64>,
    /// The bucket that has these colours at the telling places.
    pub(crate) index: Vec<u32>,
    /// For each bucket, a symmetry that takes it to the first of its orbit. That is 0 just for the first.
    pub(crate) symmetries: Vec<u64>,
    telling_places: [u8; 18],
}

/// What the cube showed before the position of this table.
fn pattern_before(pattern: u64, table: &Table) -> u64 {
    (0..48).map(|place| (pattern >> table.at(place) & 1) << place).sum()
}

impl Buckets {
    pub(crate) fn new(cube: &Cube) -> Buckets {
        let symmetries: Vec<Table> = cube.symmetries.iter().map(Table::of).collect();
        let moves: Vec<Table> = cube.moves.iter().map(Table::of).collect();

        // The squares in M are the rotations of a tetrahedron. They take an edge facelet to one of each edge,
        // and a corner facelet to all those of four corners. Every symmetry keeps or swaps each kind's colours.
        let squares = symmetries.iter().map(|k| k.then(k));
        let painting = squares.fold(0, |painting, square| painting | 1 << square.at(0) | 1 << square.at(24));
        let preimage = |pattern: u64, k: &Table| pattern_before(pattern ^ painting, k) ^ painting;

        let telling_places = keys::telling_places();
        let index = vec![UNLISTED; 1 << telling_places.len()];
        let mut buckets = Buckets { patterns: Vec::new(), index, symmetries: Vec::new(), telling_places };
        // Depth first, full and sparse buckets are mixed, so the time left is soon known.
        let mut waiting = vec![painting];
        while let Some(first) = waiting.pop() {
            if buckets.add(first, 0) {
                for (number, k) in (0..).zip(&symmetries) {
                    buckets.add(preimage(first, k), number);
                }
                waiting.extend(moves.iter().map(|turn| pattern_before(first, turn)));
            }
        }
        buckets
    }

    /// False if the pattern was listed already.
    fn add(&mut self, pattern: u64, symmetry: u64) -> bool {
        let code = self.code(|place| pattern >> place & 1);
        let is_new = self.index[code] == UNLISTED;
        if is_new {
            self.index[code] = self.patterns.len() as u32;
            self.patterns.push(pattern);
            self.symmetries.push(symmetry);
        }
        is_new
    }

    fn code(&self, colour: impl Fn(u8) -> u64) -> usize {
        self.telling_places.iter().fold(0, |code, &place| 2 * code + colour(place) as usize)
    }

    pub(crate) fn count(&self) -> usize {
        self.patterns.len()
    }

    /// The bucket of the u for which u·v is in `bucket`, where `table` is that of v.
    pub(crate) fn before(&self, bucket: usize, table: &Table) -> usize {
        let pattern = self.patterns[bucket];
        self.index[self.code(|place| pattern >> table.at(place) & 1)] as usize
    }

    /// The first of each orbit.
    pub(crate) fn firsts(&self) -> impl Iterator<Item = usize> {
        (0..self.count()).filter(|&bucket| self.symmetries[bucket] == 0)
    }
}
