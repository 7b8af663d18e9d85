//! The method for E_f: the paper's products for each seed, then rotations, then a join for the last classes.

use super::Method;
use super::coverage::{Coverage, Finds};
use super::join::JoinTables;
use super::joined::{self, Offers};
use super::products::{SeedSets, SeedTables};
use super::seeds;
use super::strategy::{Outcome, Search};
use crate::certificate::E_F_LENGTH;
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;
use crate::model::{Cube, ShortWord};

/// Seeds differ a thousandfold in cost, so a thread needs many between merges to keep up with the others.
const SEEDS_A_BATCH: usize = 128;

/// The words of one job of rotations: some milliseconds of work, and one line of the log.
const WORDS_A_JOB: usize = 1 << 14;
/// With two threads, all of the 29 jobs.
const ROTATION_JOBS_A_BATCH: usize = 16;

pub fn cover_e_f<K: Kernel>(search: &mut Search) -> Outcome {
    let length = usize::from(E_F_LENGTH);
    let tables = JoinTables::<EdgesFixed, K>::new();
    let mut coverage = Coverage::new(Cube::SOLVED);
    if search.method == Method::Optimal {
        for shorter in (0..length).step_by(2) {
            joined::join(search.observer, &tables, &mut coverage, shorter, Offers::EveryWord);
        }
    }

    search.observer.phase("seed tables", 0);
    let positions = &tables.positions;
    let seeds = if search.method == Method::PaperSeeds { seeds::paper::<K> } else { seeds::short::<K> }(positions);
    let seed_tables = SeedTables::new::<K>(positions);
    search.observer.phase("sets S(n,g)", 0);
    let sets = seed_tables.seed_sets::<K>(&seeds);
    search.observer.phase("products", sets.len());
    let products = |sets: &SeedSets, (): &mut (), finds: &mut Finds<_, K>| sets.offer_products::<K>(finds);
    coverage.run(&sets, SEEDS_A_BATCH, products, |remainder| search.observer.step(true, remainder));
    drop((seed_tables, sets));

    if search.method != Method::PaperSeeds {
        let known = coverage.words().to_vec();
        let jobs: Vec<&[ShortWord]> = known.chunks(WORDS_A_JOB).collect();
        search.observer.phase("rotations", jobs.len());
        let rotations = |words: &&[ShortWord], (): &mut (), finds: &mut Finds<_, K>| {
            words.iter().for_each(|&word| finds.offer_rotations(Cube::replay::<K>(word.moves()), word));
        };
        coverage.run(&jobs, ROTATION_JOBS_A_BATCH, rotations, |remainder| search.observer.step(false, remainder));
        joined::join(search.observer, &tables, &mut coverage, length, Offers::RotationsOfSome);
    }
    coverage.finish(search.claim.max_length, false)
}
