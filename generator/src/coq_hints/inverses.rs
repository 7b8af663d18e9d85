//! Where the inverses of each block lie, as `Inverses.v` tests it.

use super::flips::renumber;
use crate::edge_group::SweepError;
use cubecert_bound::sweep::graph::{Class, Graph, Located};
use rayon::prelude::*;

/// Three integers for each class, the even ones first.
pub(crate) fn hints(graph: &Graph) -> Result<Vec<[u64; 3]>, SweepError> {
    let mut hints = Vec::new();
    for (parity, classes) in graph.classes.iter().enumerate() {
        let first = hints.len();
        let hint = |(class, inverse): (&Class, Located)| {
            let k = &graph.symmetries[inverse.symmetry()];
            let image = |f| u64::from(renumber(k.conjugate(&class.least.with_flips(renumber(f)).inverse()).flips()));
            let offset = image(0);
            let step = |digit: u32| image(1 << digit) ^ offset;
            let five = |lowest: u32| (0..5).map(|i| step(lowest + i) << (11 * i)).sum();
            let link = ((first + inverse.class()) as u64) << 17 | (inverse.symmetry() as u64) << 11 | offset;
            [step(10) << 52 | link, five(0), five(5)]
        };
        hints.par_extend(classes.par_iter().zip(graph.inverses(parity)?).map(hint));
    }
    Ok(hints)
}
