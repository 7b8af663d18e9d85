//! The method for the deepest classes of a coset: the optimal solver takes them one by one. They are very few, and a
//! join would spend nearly all its time on the others.

use super::shared::coverage::{Coverage, Finds, Pool};
use super::shared::report::{Pace, Reporter};
use crate::model::ShortWord;
use crate::model::kernel::{Kernel, Portable};
use crate::model::subgroup::EdgesFixed;
use crate::solve::SolveError;
use crate::solve::optimal::OptimalSolver;
use std::any::TypeId;

/// From this length on.
pub(crate) const SHORTEST: usize = 24;

/// Each missing class must have no word shorter than `least`, which has the coset's parity.
pub(crate) fn cover<K: Kernel>(
    (least, most): (usize, usize),
    coverage: &mut Coverage<EdgesFixed, K>,
    reporter: &mut Reporter,
) -> Result<(), SolveError> {
    let missing = coverage.missing(usize::MAX);
    reporter.phase(&format!("length {least}"), missing.len(), 1.0, Pace::Steps);
    let solver = OptimalSolver::new(TypeId::of::<K>() == TypeId::of::<Portable>());
    for position in missing {
        let word = solver.word_for(&position, least..=most, &|_, _| Box::new(|| ()))?;
        let word = Vec::from_iter(word.and_then(|word| ShortWord::from_moves(word.moves())));
        let offer = |(): &(), (): &mut (), finds: &mut Finds<_, K>| finds.offer_each(&word, |_| position, |word| *word);
        coverage.run(&Pool::default(), &[()], 1, offer, |remainder| reporter.step(false, remainder));
    }
    Ok(())
}
