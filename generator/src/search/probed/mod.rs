//! The method for a coset t·E_f of low symmetry, which needs tens of millions of words. It draws words of the coset
//! almost at random, and keeps each that reaches a new element, as a collector of coupons would.
//!
//! The words come from a hash join on the edges. Its build side is the words x of twelve or thirteen moves, and is the
//! same for every coset. Its probes are the products p·t·q·s, where s has seven moves and p and q share the rest. If x
//! has the edges of a probe, then p⁻¹·x·s⁻¹·q⁻¹ is in the coset, because E_f is normal. The images of t are probed
//! with too, and their finds mapped back. Not all words are drawn, so this cannot show that an element has none.
//!
//! The join takes one bucket of four edges at a time (`tuples`). Both sides are radix-partitioned by a perfect hash of
//! the other eight (`partitions`), and joined within the cache (`probing`). A filter then drops the known elements.

mod build_side;
mod partitions;
mod probes;
mod probing;
pub(crate) mod stage;
mod tuples;

use super::shared::coverage::{Pool, spare};
use super::shared::filter::{Pending, ProductFilter};
use super::shared::report::{Pace, Remainder, Reporter, share_of_draws};
use super::shared::stream::Stream;
use super::shared::wanted::Wanted;
use crate::certificate::E_F_LENGTH;
use crate::meet_in_middle::words::Positions;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, SLOTS, Subgroup};
use crate::model::{Corners, Cubies};
use build_side::BuildSide;
use partitions::TuplePartitions;
use probes::{FORMS, INVERTED, Probes, in_form};
use probing::Probing;
use rayon::prelude::*;
use stage::Stage;
use std::ops::Range;
use std::sync::Mutex;
use tuples::Suffixes;

/// Neighbouring ranks are alike, so they are taken this far apart. It is prime to their number.
const RANK_STRIDE: usize = 1031;

/// Room for a prefix's probes, of which there are 34 on average.
const PROBES_PER_PREFIX: usize = 48;

/// Probing has stalled when this many buckets in a row have found nothing.
const PATIENCE: usize = 400;

/// While more elements than this are wanted, inverting the products that pass would cost more than further
/// buckets do. So the views that invert wait.
const MAX_WANTED_INVERTED: usize = 100_000;

/// A few milliseconds of work.
const SLOTS_PER_JOB: usize = 1 << 16;

/// Between merges, where several threads work on one coset.
const JOBS_PER_THREAD: usize = 5;

/// The cosets that take turns at a partition. More would save reading the build side, but push their
/// filters out of the cache.
const MAX_GROUP: usize = 8;

/// The share of the bar, for one loose claim, that goes by before its first probe.
const LOOSE_PREPARING: f64 = 0.3;

/// What the cosets share for one bucket.
struct BucketTables<'a> {
    stage: &'a Stage,
    bucket: Cubies,
    suffixes: &'a Suffixes,
    build_side: &'a BuildSide,
    pool: &'a Pool<Pending, EdgesFixed>,
    /// Room for probes, as much as the threads have needed at once.
    spare_partitions: &'a Mutex<Vec<TuplePartitions>>,
}

/// One coset, through one stage.
struct Prober<'a, 'b, K> {
    stream: &'a mut Stream<'b, K>,
    probes: Probes,
    wanted: Wanted,
    filter: ProductFilter,
    /// How many forms the filter holds.
    forms: usize,
    fruitless: usize,
}

/// Probes until each coset is covered, has stalled or cannot be written. A covered one is closed at once.
pub(crate) fn cover<K: Kernel>(stages: &[Stage], streams: &mut [Stream<K>], reporter: &mut Reporter) {
    let positions = Positions::new::<K>();
    let (suffixes, pool, count) = (Suffixes::new::<K>(&positions), Pool::default(), streams.len());
    reporter.phase("first probes", 0, 1.0, Pace::Steps);
    // With moves to spare, the first few buckets are all that is needed.
    let is_loose = streams.iter().all(|stream| stream.max_length >= E_F_LENGTH + 2);
    let preparing = if is_loose && count == 1 { LOOSE_PREPARING } else { 0.0 };
    let mut is_filtering = false;
    for stage in stages {
        let open = streams.par_iter_mut().filter(|stream| stream.is_open());
        let mut probers: Vec<Prober<K>> = open.map(|stream| Prober::new(stream, stage, &positions)).collect();
        if probers.is_empty() {
            return;
        }
        reporter.advance(0.1 * preparing);
        let ranked = &suffixes.buckets_by_density::<K>(stage.prefix_length)[stage.ranks.clone()];
        reporter.advance(0.3 * preparing);
        let (mut build_side, spare_partitions) = (BuildSide::new::<K>(stage, &positions), &Mutex::default());
        reporter.advance(0.5 * preparing);
        for bucket in (0..stage.buckets).map(|i| ranked[i * RANK_STRIDE % ranked.len()]) {
            build_side.fill::<K>(bucket, &suffixes);
            reporter.advance(preparing);
            let table = BucketTables {
                stage,
                bucket,
                suffixes: &suffixes,
                build_side: &build_side,
                pool: &pool,
                spare_partitions,
            };
            // While finds are many and there are cosets enough, each group is one thread's alone, and merges at once.
            let threads = rayon::current_num_threads();
            let group_count = probers.len().div_ceil(MAX_GROUP).next_multiple_of(threads).min(probers.len());
            let at_a_time = if is_filtering || probers.len() < threads { JOBS_PER_THREAD * threads } else { 1 };
            let groups = even_parts(&mut probers, group_count).into_par_iter().with_max_len(1);
            groups.for_each(|group| probe(group, &table, at_a_time));

            if !is_filtering && probers.iter().all(|prober| prober.wanted.corners().is_some()) {
                reporter.rename("filtered probes");
                is_filtering = true;
            }
            let remainders = probers.iter().map(|prober| prober.stream.coverage.remainder());
            let (positions, classes) =
                remainders.clone().fold((0, 0), |sum, r| (sum.0 + r.positions, sum.1 + r.classes));
            reporter.step(false, Remainder { positions, classes });
            let to_do = remainders.map(|remainder| 1.0 - share_of_draws(remainder.positions, EdgesFixed::ORDER));
            reporter.advance(1.0 - (1.0 - preparing) * to_do.sum::<f64>() / count as f64);
            probers.retain(|prober| prober.stream.is_open() && prober.fruitless < PATIENCE);
            if probers.is_empty() {
                break;
            }
        }
    }
}

/// Their sizes differ by one at most.
fn even_parts<T>(mut items: &mut [T], count: usize) -> Vec<&mut [T]> {
    let total = items.len();
    (0..count).filter_map(|part| items.split_off_mut(..total * (part + 1) / count - total * part / count)).collect()
}

impl<'a, 'b, K: Kernel> Prober<'a, 'b, K> {
    fn new(stream: &'a mut Stream<'b, K>, stage: &Stage, positions: &Positions) -> Self {
        let probes = Probes::new::<K>(stream.coverage.base(), stream.max_length, stage, positions);
        Prober { stream, probes, wanted: Wanted::default(), filter: ProductFilter::default(), forms: 0, fruitless: 0 }
    }

    /// Brings the filter up to date, and scatters the probes that fall in the bucket.
    fn prepare(&mut self, table: &BucketTables) -> TuplePartitions {
        let left = self.stream.coverage.remainder().positions;
        let forms = if left <= MAX_WANTED_INVERTED { FORMS } else { INVERTED };
        if self.wanted.refresh(&self.stream.coverage) || forms != self.forms {
            let in_each_form =
                |&corners: &Corners| (0..forms).map(move |form| Corners::of(in_form::<K>(corners, form)));
            self.filter = ProductFilter::new(
                self.wanted.corners().map(|all| (forms * all.len(), all.iter().flat_map(in_each_form))),
            );
            self.forms = forms;
        }
        let spare_partitions = spare(table.spare_partitions).pop();
        let mut partitions =
            spare_partitions.unwrap_or_else(|| TuplePartitions::new(table.stage.slot_bits, table.stage.probe_shares));
        partitions.make_room(PROBES_PER_PREFIX * self.probes.prefixes(FORMS).len());
        partitions.scatter::<K, true>(table.bucket, self.probes.prefixes(forms), table.suffixes);
        partitions
    }
}

/// Takes a group of cosets through one bucket, with this many jobs at a time.
fn probe<K: Kernel>(group: &mut [Prober<K>], table: &BucketTables, at_a_time: usize) {
    let BucketTables { stage, build_side, pool, .. } = *table;
    let before: Vec<Remainder> = group.iter().map(|prober| prober.stream.coverage.remainder()).collect();
    let all_partitions: Vec<TuplePartitions> = group.iter_mut().map(|prober| prober.prepare(table)).collect();
    let (count, per_job) = (SLOTS >> stage.slot_bits, SLOTS_PER_JOB >> stage.slot_bits);
    let jobs: Vec<Range<usize>> = (0..count).step_by(per_job).map(|first| first..count.min(first + per_job)).collect();
    for jobs in jobs.chunks(at_a_time) {
        let probings = group.iter().zip(&all_partitions).map(|(Prober { stream, probes, filter, .. }, partitions)| {
            Probing { coverage: &stream.coverage, probes, partitions, filter, reduces_words: stage.reduces_words }
        });
        let probings: Vec<Probing<K>> = probings.collect();
        let run =
            |partitions: &Range<usize>| probing::match_partitions(partitions.clone(), build_side, &probings, pool);
        for founds in jobs.par_iter().with_max_len(1).map(run).collect::<Vec<_>>() {
            group.iter_mut().zip(founds).for_each(|(prober, found)| prober.stream.merge(found, pool));
        }
    }
    spare(table.spare_partitions).extend(all_partitions);
    for (prober, before) in group.iter_mut().zip(before) {
        prober.fruitless = if prober.stream.coverage.remainder() == before { prober.fruitless + 1 } else { 0 };
    }
}
