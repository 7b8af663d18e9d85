//! The method for cosets t·E_f of low symmetry: many probes into one table of partners.
//!
//! E_f is normal, so p⁻¹·x·s⁻¹·q⁻¹ lies in the coset whenever x has the edges of p·t·q·s. The x have twelve or
//! thirteen moves and are tabled a bucket at a time, once for all the cosets; s has seven, and is any that lands in
//! the bucket; p and q share the rest. Each image of t is probed with, and its finds are mapped back. This draws
//! words far more cheaply than a join, but not all of them, so it cannot show that an element has none.
//!
//! A bucket's four edges have no symmetry of their own. Partners and probes are dealt into bins by a perfect hash of
//! the other eight edges, and each bin is matched within the cache, by several cosets in turn. Products then pass a
//! sieve: the coverage itself while many elements are wanted, and one that ignores the twists once they are very few.

mod bins;
mod landing;
mod partners;
mod probes;
mod round;
pub(crate) mod stage;

use super::shared::coverage::{Memory, spare};
use super::shared::report::{Pace, Remainder, Reporter, share_of_draws};
use super::shared::sieve::{Draws, Sieve};
use super::shared::stream::Stream;
use super::shared::wanted::Wanted;
use crate::certificate::E_F_LENGTH;
use crate::halves::words::Positions;
use crate::model::Row;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, SLOTS, Subgroup};
use bins::Bins;
use landing::Suffixes;
use partners::Partners;
use probes::{FORMS, INVERTED, Probes, disguise};
use rayon::prelude::*;
use round::Round;
use stage::Stage;
use std::ops::Range;
use std::sync::Mutex;

/// Neighbouring ranks are alike, so they are taken this far apart. It is prime to their number.
const RANK_STRIDE: usize = 1031;

/// Room for a head's probes, of which there are 34 on average.
const ROOM_A_PROBE_HEAD: usize = 48;

/// Probing has stalled when this many buckets in a row have found nothing.
const PATIENCE: usize = 400;

/// While more elements than this are wanted, inverting the products that pass would cost more than further
/// buckets do. So the views that invert wait.
const MAX_WANTED_INVERTED: usize = 100_000;

/// A few milliseconds of work.
const SLOTS_A_JOB: usize = 1 << 16;

/// Between merges, where several threads work on one coset.
const JOBS_A_THREAD: usize = 5;

/// The cosets that take turns at a bin. More would save reading the partners, but push their sieves out of the cache.
const MAX_GROUP: usize = 8;

/// The share of the bar, for one loose claim, that goes by before its first probe.
const LOOSE_PREPARING: f64 = 0.3;

/// What the cosets share for one bucket.
struct Table<'a> {
    stage: &'a Stage,
    bucket: Row,
    suffixes: &'a Suffixes,
    partners: &'a Partners,
    memory: &'a Memory<Draws, EdgesFixed>,
    /// Room for probes, as much as the threads have needed at once.
    spare_bins: &'a Mutex<Vec<Bins>>,
}

/// One coset, through one stage.
struct Prober<'a, 'b, K> {
    stream: &'a mut Stream<'b, K>,
    probes: Probes,
    wanted: Wanted,
    sieve: Sieve,
    /// How many forms the sieve holds.
    forms: usize,
    fruitless: usize,
}

/// Probes until each coset is covered, has stalled or cannot be written. A covered one is closed at once.
pub(crate) fn cover<K: Kernel>(stages: &[Stage], streams: &mut [Stream<K>], reporter: &mut Reporter) {
    let positions = Positions::new::<K>();
    let (suffixes, memory, count) = (Suffixes::new::<K>(&positions), Memory::default(), streams.len());
    reporter.phase("first probes", 0, 1.0, Pace::Steps);
    // With moves to spare, the first few buckets are all that is needed.
    let is_loose = streams.iter().all(|stream| stream.max_length >= E_F_LENGTH + 2);
    let preparing = if is_loose && count == 1 { LOOSE_PREPARING } else { 0.0 };
    let mut is_sieving = false;
    for stage in stages {
        let open = streams.par_iter_mut().filter(|stream| stream.is_open());
        let mut probers: Vec<Prober<K>> = open.map(|stream| Prober::new(stream, stage, &positions)).collect();
        if probers.is_empty() {
            return;
        }
        reporter.advance(0.1 * preparing);
        let ranked = &suffixes.buckets_by_density::<K>(stage.prefix_length)[stage.ranks.clone()];
        reporter.advance(0.3 * preparing);
        let (mut partners, spare_bins) = (Partners::new::<K>(stage, &positions), &Mutex::default());
        reporter.advance(0.5 * preparing);
        for bucket in (0..stage.buckets).map(|i| ranked[i * RANK_STRIDE % ranked.len()]) {
            partners.fill::<K>(bucket, &suffixes);
            reporter.advance(preparing);
            let table = Table { stage, bucket, suffixes: &suffixes, partners: &partners, memory: &memory, spare_bins };
            // While finds are many and there are cosets enough, each group is one thread's alone, and merges at once.
            let threads = rayon::current_num_threads();
            let group_count = probers.len().div_ceil(MAX_GROUP).next_multiple_of(threads).min(probers.len());
            let at_a_time = if is_sieving || probers.len() < threads { JOBS_A_THREAD * threads } else { 1 };
            let groups = even_parts(&mut probers, group_count).into_par_iter().with_max_len(1);
            groups.for_each(|group| probe(group, &table, at_a_time));

            if !is_sieving && probers.iter().all(|prober| prober.wanted.corners().is_some()) {
                reporter.rename("sieved probes");
                is_sieving = true;
            }
            let remainders = probers.iter().map(|prober| prober.stream.coverage.remainder());
            let (positions, classes) =
                remainders.clone().fold((0, 0), |sum, r| (sum.0 + r.positions, sum.1 + r.classes));
            reporter.step(false, Remainder { checked: count * EdgesFixed::ORDER - positions, positions, classes });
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
        Prober { stream, probes, wanted: Wanted::default(), sieve: Sieve::default(), forms: 0, fruitless: 0 }
    }

    /// Brings the sieve up to date, and deals the probes that land in the bucket.
    fn prepare(&mut self, table: &Table) -> Bins {
        let left = self.stream.coverage.remainder().positions;
        let forms = if left <= MAX_WANTED_INVERTED { FORMS } else { INVERTED };
        if self.wanted.refresh(&self.stream.coverage) || forms != self.forms {
            let disguised = |&corners: &u64| (0..forms).map(move |form| disguise::<K>(corners, form).halves().0);
            self.sieve =
                Sieve::new(self.wanted.corners().map(|all| (forms * all.len(), all.iter().flat_map(disguised))));
            self.forms = forms;
        }
        let spare_bins = spare(table.spare_bins).pop();
        let mut bins = spare_bins.unwrap_or_else(|| Bins::new(table.stage.slot_bits, table.stage.probe_shares));
        bins.make_room(ROOM_A_PROBE_HEAD * self.probes.heads(FORMS).len());
        bins.deal::<K, true>(table.bucket, self.probes.heads(forms), table.suffixes);
        bins
    }
}

/// Takes a group of cosets through one bucket, with this many jobs at a time.
fn probe<K: Kernel>(group: &mut [Prober<K>], table: &Table, at_a_time: usize) {
    let Table { stage, partners, memory, .. } = *table;
    let before: Vec<Remainder> = group.iter().map(|prober| prober.stream.coverage.remainder()).collect();
    let all_bins: Vec<Bins> = group.iter_mut().map(|prober| prober.prepare(table)).collect();
    let (count, a_job) = (SLOTS >> stage.slot_bits, SLOTS_A_JOB >> stage.slot_bits);
    let jobs: Vec<Range<usize>> = (0..count).step_by(a_job).map(|first| first..count.min(first + a_job)).collect();
    for jobs in jobs.chunks(at_a_time) {
        let rounds = group.iter().zip(&all_bins).map(|(Prober { stream, probes, sieve, .. }, bins)| Round {
            coverage: &stream.coverage,
            probes,
            bins,
            sieve,
            reduces_words: stage.reduces_words,
        });
        let rounds: Vec<Round<K>> = rounds.collect();
        let run = |bins: &Range<usize>| round::match_bins(bins.clone(), partners, &rounds, memory);
        for founds in jobs.par_iter().with_max_len(1).map(run).collect::<Vec<_>>() {
            group.iter_mut().zip(founds).for_each(|(prober, found)| prober.stream.merge(found, memory));
        }
    }
    spare(table.spare_bins).extend(all_bins);
    for (prober, before) in group.iter_mut().zip(before) {
        prober.fruitless = if prober.stream.coverage.remainder() == before { prober.fruitless + 1 } else { 0 };
    }
}
