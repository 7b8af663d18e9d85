//! Chooses the lengths of the two halves, and how many levels to hold. The checker takes any choice that adds up.

use super::keys::Table;
use cubecert_check::cube::Cube;
use cubecert_check::perm::Perm;

/// The next level would not fit one table of hints.
const MAX_DEPTH: usize = 8;

const BUCKETS: f64 = 143_360.0;
const ORBITS: f64 = 3414.0;

/// What the checker spends on a position of the last level, on finding a run, and on a product, in nanoseconds.
const POSITION_COST: f64 = 300.0;
const RUN_COST: f64 = 300.0;
const PRODUCT_COST: f64 = 30.0;

/// About how many positions the words of this length make.
fn positions(length: usize) -> f64 {
    1.3 * 9.37f64.powi(length as i32)
}

pub(crate) struct Plan {
    /// The longest level.
    pub(crate) depth: usize,
    /// The lengths of x and of y, where x = y·T is to be excluded.
    pub(crate) halves: [usize; 2],
    pub(crate) targets: Vec<Table>,
}

impl Plan {
    /// The cheapest way to exclude words of this length for a position.
    pub(crate) fn cheapest(cube: &Cube, position: &Perm, length: usize) -> Plan {
        let plan = |right: usize, depth: usize| {
            let halves = [length - right, right];
            let inverse = (halves[0] == halves[1]).then(|| position.inverse());
            let images = |g: Perm| cube.symmetries.iter().map(move |k| Table::of(&g.conjugate(k)));
            let mut targets: Vec<Table> = [*position].into_iter().chain(inverse).flat_map(images).collect();
            targets.sort_unstable();
            targets.dedup();
            Plan { depth, halves, targets }
        };
        let nearest = length / 2;
        let plans = (nearest.saturating_sub(1)..=nearest).flat_map(|right| {
            let left = length - right;
            (left.div_ceil(2)..=left.min(MAX_DEPTH)).map(move |depth| (right, depth))
        });
        let cheapest = plans.map(|(right, depth)| plan(right, depth)).min_by(|a, b| a.cost().total_cmp(&b.cost()));
        cheapest.unwrap_or_else(|| plan(nearest, MAX_DEPTH))
    }

    /// Do the targets hold the inverses, so that a pair of buckets is tried from one of them only?
    pub(crate) fn is_mirrored(&self) -> bool {
        self.halves[0] == self.halves[1]
    }

    /// The lengths of the prefix and of the suffix of each half.
    pub(crate) fn parts(&self) -> [[usize; 2]; 2] {
        self.halves.map(|half| [half.min(self.depth), half.saturating_sub(self.depth)])
    }

    fn cost(&self) -> f64 {
        let [left, right] = self.parts().map(|[prefix, suffix]| {
            positions(suffix) * (RUN_COST + positions(prefix) / BUCKETS * PRODUCT_COST) * ORBITS
        });
        let trials = self.targets.len() as f64 / if self.is_mirrored() { 2.0 } else { 1.0 };
        POSITION_COST * positions(self.depth) + left + trials * right
    }

    /// About the most bytes that the generator and the checker hold together.
    pub(crate) fn memory_needed(&self) -> u64 {
        let [left, right] = self.parts().map(|[_, suffix]| positions(suffix));
        let levels = 2.0 * 18.0 * positions(self.depth);
        let suffixes = 500.0 * (left + self.targets.len() as f64 * right);
        // The keys of the smaller side are held, and the fullest bucket has several times the mean.
        let smaller_side = positions(self.halves[0]).min(self.targets.len() as f64 * positions(self.halves[1]));
        (1e8 + levels + suffixes + 80.0 * smaller_side / BUCKETS) as u64
    }
}
