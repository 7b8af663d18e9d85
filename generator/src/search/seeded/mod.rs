//! The method for E_f, which is the paper's. A word of ten moves with the edges g, times one of twelve with the edges
//! g⁻¹, has solved edges. So each edge position g, a *seed*, gives two `sets` of words whose `products` are many
//! elements of E_f. The few classes that those miss are found among `rotations` of known words, and the `last` by
//! meeting in the middle.

mod last;
mod products;
mod rotations;
mod seeds;
mod sets;

use super::shared::coverage::Coverage;
use super::shared::report::{Pace, Reporter};
use crate::certificate::E_F_LENGTH;
use crate::meet_in_middle::tables::Tables;
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;

/// With `paper_only` it takes the paper's seeds, and stops after their products.
/// Its phases share what is left of the bar.
pub(crate) fn cover<K: Kernel>(
    paper_only: bool,
    tables: &Tables<EdgesFixed, K>,
    coverage: &mut Coverage<EdgesFixed, K>,
    reporter: &mut Reporter,
) {
    reporter.phase("seed tables", 0, 0.07, Pace::Steps);
    let seeds = if paper_only { seeds::paper::<K> } else { seeds::short::<K> };
    let (seeds, _) = rayon::join(|| seeds(&tables.positions), || tables.suffixes(7));
    reporter.phase("sets S(n,g)", 0, if paper_only { 0.45 } else { 0.3 }, Pace::Steps);
    let sets = sets::of_seeds(&seeds, tables, reporter);
    reporter.phase("products", seeds.len(), if paper_only { 1.0 } else { 0.57 }, Pace::SlowStart);
    products::offer(&sets, coverage, reporter);
    drop(sets);
    if !paper_only {
        reporter.phase("rotations", coverage.words().len().div_ceil(rotations::WORDS_PER_JOB), 0.05, Pace::Steps);
        rotations::offer_known(coverage, reporter);
        reporter.phase(&format!("length {E_F_LENGTH}"), 0, 1.0, Pace::Coverage);
        last::offer(tables, coverage, reporter);
    }
}
