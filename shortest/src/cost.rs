//! Estimates what a search will cost. No mistake here can change a verdict: it returns only a split of a length, which
//! `Split::of` tests, choices between searches that are all right, and threads.

use crate::buckets::Buckets;
use crate::plan::{self, Plan, Split};
use crate::position::Finder;
use cubecert_check::cube::Cube;
use cubecert_check::format::Word;
use cubecert_check::perm::Perm;
use cubecert_support::{memory, progress, threads};
use cubecert_verdict::Failure;
use rayon::ThreadPool;
use std::collections::hash_map::{Entry, HashMap};

/// W(n + 1) has about this many times the positions of W(n).
const GROWTH: f64 = 9.37;

/// Making W(7) takes this much, and holding it less.
const SHARED_BYTES: f64 = 6e8;

/// The buckets alone take this much.
pub(crate) const LEAST_BYTES: u64 = 100_000_000;

/// A longer word is confirmed sooner with the finer painting.
pub(crate) const LONGEST_FOR_SIDES: usize = 18;

/// Planning and visiting a pair of a bucket and a target, at one length, takes as long as this many products.
const PRODUCTS_PER_TRIAL: f64 = 100.0;

/// So does making a position of the W(n) that is held.
const PRODUCTS_PER_HELD: f64 = 12.0;

/// The cost of a product in one kind of search, as measured.
struct Rate {
    seconds: f64,
    bytes: f64,
    /// The fullest bucket has this many times the products of the mean.
    fullest: f64,
}

const FOR_A_POSITION: Rate = Rate { seconds: 16e-9, bytes: 9.0, fullest: 6.0 };
const FOR_A_TABLE: Rate = Rate { seconds: 90e-9, bytes: 36.0, fullest: 3.0 };

pub(crate) struct Cost {
    products: f64,
    /// The rest of the work, in products that take as long.
    overhead: f64,
    /// The products that a thread holds at once, if its buckets are of the mean size.
    held: f64,
    rate: Rate,
}

/// About how many products make up W(n).
fn products(n: usize) -> f64 {
    (0..n).fold(1.73, |products, _| products * GROWTH)
}

/// Equal halves can use the inverse. Unequal ones are cheaper where there are many targets.
pub(crate) fn cheapest_split(cube: &Cube, buckets: &Buckets, position: &Perm, length: usize) -> (usize, usize) {
    let products = |split| {
        let plan = Split::of(length, split).map(|split| Plan::for_position(buckets, &cube.symmetries, position, split));
        plan.map_or(f64::INFINITY, |plan| Cost::of_plan(buckets, &plan).products)
    };
    let [nearest, further] = [length / 2, (length / 2).saturating_sub(1)].map(|right| (length - right, right));
    if products(further) < products(nearest) { further } else { nearest }
}

/// Very few classes take over 22, and a search for each of them is cheaper than a join, unless the set is very symmetric.
pub(crate) fn most_joined(conjugates: usize) -> usize {
    if conjugates <= 3 { 22 } else { 21 }
}

/// The right half is listed for each target. A left half of over eleven would not fit the memory.
pub(crate) fn cheapest_join(targets: usize, length: usize) -> (usize, usize) {
    let cost = |&(left, right): &(usize, usize)| products(left) + targets as f64 * products(right);
    let splits = (length.div_ceil(2)..=length.min(11)).map(|left| (left, length - left));
    splits.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or((length.div_ceil(2), length / 2))
}

impl Cost {
    pub(crate) fn of_plan(buckets: &Buckets, plan: &Plan) -> Cost {
        let (a, b) = plan.split.lengths();
        let in_visit = |trials: usize| (products(a) + trials as f64 * products(b)) / buckets.count() as f64;
        let products = plan.visits.iter().map(|visit| in_visit(visit.trials.len())).sum();
        let held = in_visit(1).max(products / plan.visits.len() as f64 / 2.0);
        let trials: usize = plan.visits.iter().map(|visit| visit.trials.len()).sum();
        Cost { products, overhead: PRODUCTS_PER_TRIAL * trials as f64, held, rate: FOR_A_POSITION }
    }

    /// Of excluding the shorter lengths for each of these words.
    pub(crate) fn of_list<'a>(
        cube: &Cube,
        searches: impl IntoIterator<Item = (&'a Finder<'a>, &'a Word)>,
    ) -> Result<Cost, Failure> {
        let mut total = Cost { products: 0.0, overhead: 0.0, held: 0.0, rate: FOR_A_POSITION };
        // Words of one length with as many images cost alike.
        let (mut known, mut longest) = (HashMap::new(), 0);
        for (finder, word) in searches {
            let (position, length) = (cube.position(word), word.0.len().saturating_sub(2));
            let cost = match known.entry((length, plan::images(&cube.symmetries, &position, true).len())) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(finder.cost(&position, length)?),
            };
            total.products += cost.products;
            total.overhead += cost.overhead * (length / 2 + 1) as f64;
            total.held = total.held.max(cost.held);
            longest = longest.max(length);
        }
        total.overhead += PRODUCTS_PER_HELD * products((longest / 2).min(7));
        Ok(total)
    }

    pub(crate) fn of_join(buckets: &Buckets, plan: &Plan) -> Cost {
        Cost { rate: FOR_A_TABLE, ..Cost::of_plan(buckets, plan) }
    }

    /// Says what the search will cost, on as many threads as memory allows, and returns those threads.
    pub(crate) fn announce(&self) -> Result<&'static ThreadPool, String> {
        let pool = threads::pool("the search", |threads| self.bytes(threads))?;
        let threads = pool.current_num_threads();
        progress::note(format!(
            "cost: about {:.1e} products, {} and {} on {threads} thread{}",
            self.products.max(1.0),
            memory::gigabytes(self.bytes(threads)),
            progress::duration((self.products + self.overhead) * self.rate.seconds / threads as f64),
            if threads == 1 { "" } else { "s" }
        ));
        Ok(pool)
    }

    #[allow(clippy::cast_possible_truncation, reason = "an estimate")]
    fn bytes(&self, threads: usize) -> u64 {
        let shared = SHARED_BYTES.min(LEAST_BYTES as f64 + 100.0 * self.products);
        (shared + threads as f64 * self.held * self.rate.fullest * self.rate.bytes) as u64
    }
}

#[cfg(test)]
mod tests;
