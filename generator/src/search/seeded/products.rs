//! The paper's step for each seed g: all of S(10,g)·S(12,g⁻¹) and of its inverse form.

use super::sets::Set;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::model::{Corners, Cube};
use crate::search::shared::coverage::{Coverage, Finds, Pool};
use crate::search::shared::filter::{Factors, LANES, Passed, Pending, ProductFilter};
use crate::search::shared::report::Reporter;
use crate::search::shared::wanted::Wanted;

/// Seeds differ a thousandfold in cost, so a thread needs many between merges to keep up with the others.
const SEEDS_PER_BATCH: usize = 64;
/// Between looks at what is still wanted.
const SEEDS_PER_FILTER: usize = 128;

/// `sets` are S(10,g) and S(12,g⁻¹) for each seed in turn.
pub(crate) fn offer<K: Kernel>(sets: &[Set], coverage: &mut Coverage<EdgesFixed, K>, reporter: &mut Reporter) {
    let (pool, mut wanted) = (Pool::default(), Wanted::default());
    let filter_of = |wanted: &Wanted| ProductFilter::new(wanted.corners().map(|all| (all.len(), all.iter().copied())));
    let mut filter = filter_of(&wanted);
    for seeds in sets.as_chunks().0.chunks(SEEDS_PER_FILTER) {
        if wanted.refresh(coverage) {
            filter = filter_of(&wanted);
        }
        let products =
            |sets: &[Set; 2], scratch: &mut _, finds: &mut Finds<_, K>| of_seed(sets, &filter, scratch, finds);
        coverage.run(&pool, seeds, SEEDS_PER_BATCH, products, |remainder| reporter.step(true, remainder));
    }
}

#[inline(never)]
fn of_seed<K: Kernel>(
    [short, long]: &[Set; 2],
    filter: &ProductFilter,
    (ys, pending): &mut (Vec<Corners>, Pending),
    finds: &mut Finds<EdgesFixed, K>,
) {
    ys.clear();
    ys.extend(long.corners.iter().chain(&[Corners::default(); LANES]));
    let one = EdgesFixed::part(&Cube::SOLVED);
    for (place, &x) in (0..).zip(&short.corners) {
        // The paper's x⁻¹·y⁻¹ is the inverse of y·x, and so in the same class.
        let both = [(x, one, 2 * place), (one, x, 2 * place + 1)];
        let items =
            both.map(|(left, right, label)| (Factors { left, right, mirrors: false, label }, 0, long.corners.len()));
        filter.add::<K>(ys, items.into_iter(), pending);
        if filter.enough::<K>(pending) || place as usize + 1 == short.corners.len() {
            let word = |passed: &Passed| {
                let (x, y) = (short.word(passed.label as usize / 2), long.word(passed.x));
                if passed.label.is_multiple_of(2) { x.then(y) } else { y.then(x) }
            };
            finds.offer_each(
                filter.passing::<K>(ys, finds.checked(), pending),
                |passed| EdgesFixed::whole(passed.corners),
                word,
            );
        }
    }
}
