//! The paper's step for each seed g: all of S(10,g)·S(12,g⁻¹) and of its inverse form.

use super::sets::Set;
use crate::model::Cube;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use crate::search::shared::coverage::{Coverage, Finds, Memory};
use crate::search::shared::report::Reporter;
use crate::search::shared::sieve::{Draws, LANES, Sieve};
use crate::search::shared::wanted::Wanted;

/// Seeds differ a thousandfold in cost, so a thread needs many between merges to keep up with the others.
const SEEDS_A_BATCH: usize = 64;
/// Between looks at what is still wanted.
const SEEDS_A_SIEVE: usize = 128;

/// `sets` are S(10,g) and S(12,g⁻¹) for each seed in turn.
pub fn offer<K: Kernel>(sets: &[Set], coverage: &mut Coverage<EdgesFixed, K>, reporter: &mut Reporter) {
    let (memory, mut wanted) = (Memory::default(), Wanted::default());
    let sieve_of = |wanted: &Wanted| Sieve::new::<K>(wanted.corners().map(|all| (all.len(), all.iter().copied())));
    let mut sieve = sieve_of(&wanted);
    for seeds in sets.as_chunks().0.chunks(SEEDS_A_SIEVE) {
        if wanted.refresh(coverage) {
            sieve = sieve_of(&wanted);
        }
        let products =
            |sets: &[Set; 2], scratch: &mut _, finds: &mut Finds<_, K>| of_seed(sets, &sieve, scratch, finds);
        coverage.run_with(&memory, seeds, SEEDS_A_BATCH, products, |remainder, _| reporter.step(true, remainder));
    }
}

#[inline(never)]
fn of_seed<K: Kernel>(
    [short, long]: &[Set; 2],
    sieve: &Sieve,
    (ys, draws): &mut (Vec<u64>, Draws),
    finds: &mut Finds<EdgesFixed, K>,
) {
    ys.clear();
    ys.extend(long.corners.iter().chain(&[0; LANES]));
    let one = EdgesFixed::part(&Cube::SOLVED);
    for (place, &x) in short.corners.iter().enumerate() {
        // The paper's x⁻¹·y⁻¹ is the inverse of y·x, and so in the same class.
        draws.clear();
        draws.extend([[x, one], [one, x]].map(|flanks| (flanks, 0, long.corners.len())).into_iter());
        finds.offer_each(
            sieve.sift::<K>(ys, draws),
            |passed| EdgesFixed::whole(passed.corners),
            |passed| {
                let (x, y) = (short.word(place), long.word(passed.x as usize));
                if passed.flanks == 0 { x.then(y) } else { y.then(x) }
            },
        );
    }
}
