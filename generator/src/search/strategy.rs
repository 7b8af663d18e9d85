//! The one place that chooses a method for a claim. Published hashes depend on these choices.

use super::probed::stage::Stage;
use super::shared::coverage::Coverage;
use super::shared::orientation::Orientation;
use super::shared::report::{Incomplete, Pace, Reporter};
use super::shared::stream::{Destination, Stream};
use super::{joined, probed, seeded, solved};
use crate::certificate::{Claim, E_F_LENGTH, Set};
use crate::meet_in_middle::tables::Tables;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup, stabiliser};
use crate::model::{Cube, ShortWord};
use cubecert_support::progress::note;
use rayon::prelude::*;

/// With more symmetry than this a coset has too few images to probe with, and a join is cheap.
const MAX_PROBED_SYMMETRY: usize = 8;

/// Which words a search looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    /// Any word within the bound, as quickly as possible for one claim.
    #[default]
    Fast,
    /// The paper's 9,844 seeds in its order, and nothing else. For any claim but E_f in 22 or more,
    /// which is all that they serve, this is `Fast`.
    PaperSeeds,
    /// A shortest word for every class.
    Optimal,
    /// Other words than `Fast` finds: slower for one coset, and much faster for many at once.
    /// For a claim that is not covered by probes, this is `Fast`.
    Batched,
}

/// How a claim is covered.
pub(crate) enum Route {
    Cubies,
    Seeds,
    Joins(Cube),
    Probes(Cube),
    /// Probes into tables that several cosets share.
    Batch(Cube),
}

impl Route {
    pub(crate) fn of(claim: &Claim, method: Method) -> Route {
        let Set::Coset { base } = &claim.set else { return Route::Cubies };
        let base = Cube::from_moves(base.moves());
        // Below this length some elements have no word, and only a join can show which.
        let has_many_words = claim.max_length >= E_F_LENGTH + u8::from(base.edges.is_odd());
        let has_many_images = stabiliser::<EdgesFixed>(&base).len() <= MAX_PROBED_SYMMETRY;
        if has_many_words && EdgesFixed::same_coset(&base, &Cube::SOLVED) {
            Route::Seeds
        } else if has_many_words && has_many_images && method != Method::Optimal {
            if method == Method::Batched { Route::Batch(base) } else { Route::Probes(base) }
        } else {
            Route::Joins(base)
        }
    }
}

/// A search whose words are few enough to hold and sort.
pub(crate) fn cover_whole<K: Kernel>(
    route: Route,
    max_length: u8,
    method: Method,
    reporter: &mut Reporter,
) -> Result<Vec<ShortWord>, Incomplete> {
    let shortest = method == Method::Optimal;
    reporter.phase("tables", 0, 0.01, Pace::Steps);
    let mut words = match route {
        Route::Cubies => {
            let (mut coverage, known) = (Coverage::<CubiesFixed, K>::new(Cube::SOLVED), joined::deepest_cubie_words());
            let lengths = joined::lengths(&Cube::SOLVED, max_length, shortest);
            joined::cover((&lengths, 1.0), &known, &Tables::new(), &mut coverage, reporter);
            coverage.finish(max_length, true)?
        }
        Route::Seeds => {
            let (tables, mut coverage) = (Tables::new(), Coverage::new(Cube::SOLVED));
            if shortest {
                let lengths = joined::lengths(&Cube::SOLVED, E_F_LENGTH - 1, true);
                joined::cover((&lengths, 0.8), &[], &tables, &mut coverage, reporter);
            }
            seeded::cover::<K>(method == Method::PaperSeeds, &tables, &mut coverage, reporter);
            coverage.finish(max_length, false)?
        }
        Route::Joins(base) | Route::Probes(base) | Route::Batch(base) => {
            let orientation = Orientation::best(&base);
            let mut coverage = Coverage::<EdgesFixed, K>::new(orientation.base);
            let mut lengths = joined::lengths(&base, max_length, shortest);
            let deep = lengths.split_off(lengths.partition_point(|length| !shortest || length.0 < solved::SHORTEST));
            let share = if deep.is_empty() { 1.0 } else { 0.5 };
            joined::cover((&lengths, share), &[], &Tables::new(), &mut coverage, reporter);
            let is_exhaustive = match deep.first().zip(deep.last()).filter(|_| !coverage.is_complete()) {
                Some((least, most)) => {
                    solved::cover((least.0, most.0), &mut coverage, reporter).inspect_err(|cause| note(cause)).is_ok()
                }
                None => true,
            };
            let mut words =
                coverage.finish(max_length, is_exhaustive).map_err(|left| orientation.turn_back_examples(left))?;
            orientation.turn_back(&mut words);
            words
        }
    };
    reporter.phase("packing", 0, 1.0, Pace::Steps);
    words.par_sort_unstable();
    reporter.finish();
    Ok(words)
}

/// A search of cosets by probes, and then by joins for any on which those stall. Each comes after its base.
pub(crate) fn cover_streamed<K: Kernel>(
    stages: &[Stage],
    cosets: Vec<(Cube, &Claim, &mut (dyn Destination + '_))>,
    reporter: &mut Reporter,
) {
    reporter.phase("tables", 0, 0.01, Pace::Steps);
    let mut streams: Vec<Stream<K>> =
        cosets.into_iter().map(|(base, claim, destination)| Stream::new(claim, &base, destination)).collect();
    probed::cover(stages, &mut streams, reporter);
    let mut all_covered = streams.iter().all(|stream| stream.is_open() || stream.coverage.is_complete());
    for mut stream in streams.into_iter().filter(Stream::is_open) {
        let lengths = joined::lengths(stream.coverage.base(), stream.max_length, false);
        joined::cover((&lengths, 1.0), &[], &Tables::new(), &mut stream.coverage, reporter);
        all_covered &= stream.finish();
    }
    if all_covered {
        reporter.finish();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::kernel::with_kernel;
    use crate::search::InMemory;
    use crate::search::probed::stage;

    fn coset(base: &str, max_length: u8) -> (Cube, Claim) {
        let base = crate::text::moves::parse(base).unwrap().word;
        (Cube::from_moves(base.moves()), Claim { set: Set::Coset { base }, max_length })
    }

    /// Real cosets reach the later steps too seldom to be found for a test, so the stages are cut short.
    fn assert_is_covered(stages: Vec<Stage>, base: &str, max_length: u8) {
        let ((cube, claim), mut memory) = (coset(base, max_length), InMemory::default());
        let cosets = vec![(cube, &claim, &mut memory as &mut dyn Destination)];
        with_kernel!(false, K => cover_streamed::<K>(&stages, cosets, &mut Reporter::new(&mut ())));
        assert_eq!(cubecert_check::check(&memory.bytes).map(|verified| verified.max_length), Ok(max_length));
    }

    #[test]
    #[ignore = "about a minute"]
    fn slow_a_coset_that_outlasts_its_batch_goes_on_with_twelve_moves() {
        let [first, second] = stage::BATCHED;
        assert_is_covered(vec![Stage { buckets: 1, ..first }, second], "R F B R' D B' U F' L F D' F' U' R' U", 25);
    }

    /// Superflip's coset stands in for one of low symmetry that needs 24, since we know of none.
    #[test]
    #[ignore = "about a minute"]
    fn slow_a_coset_that_fails_is_reported_and_the_rest_of_its_batch_is_made() {
        let failing = coset("R' U2 B L' F U' B D F U D' L D2 F' R B' D F' U' B' U D'", 22);
        let passing = coset("U' D' F B L R D U B F R' L'", 24);
        let (mut failed, mut passed) = (InMemory::default(), InMemory::default());
        let cosets: Vec<(_, _, &mut dyn Destination)> =
            vec![(failing.0, &failing.1, &mut failed), (passing.0, &passing.1, &mut passed)];
        let stages = stage::BATCHED.map(|stage| Stage { buckets: 1, ..stage });
        with_kernel!(false, K => cover_streamed::<K>(&stages, cosets, &mut Reporter::new(&mut ())));
        let cause = failed.incomplete.unwrap().to_string();
        assert!(cause.contains("47 positions in 5 classes need more than 22 quarter turns"), "{cause}");
        assert_eq!(cubecert_check::check(&passed.bytes).map(|verified| verified.max_length), Ok(24));
    }

    #[test]
    fn joins_finish_what_probes_leave() {
        let [only] = stage::ALONE;
        assert_is_covered(vec![Stage { buckets: 1, ..only }], "U' D' F B L R D U B F R' L'", 24);
    }
}
