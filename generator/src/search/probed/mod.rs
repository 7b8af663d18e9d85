//! The method for cosets t·E_f of low symmetry: many probes into one table of partners.
//!
//! E_f is normal, so p⁻¹·x·s⁻¹·q⁻¹ lies in the coset whenever x has the edges of p·t·q·s. The x have twelve or
//! thirteen moves and are tabled a bucket at a time, once for all the cosets; s has seven, and is any that lands in
//! the bucket; p and q share the rest. Each image of t is probed with, and its finds are mapped back. This draws
//! words far more cheaply than a join, but not all of them, so it cannot show that an element has none.

mod bins;
mod landing;
mod partners;
mod probes;
mod round;
pub mod stage;

use super::shared::coverage::{Finds, Memory};
use super::shared::report::{Pace, Remainder, Reporter, share_of_draws};
use super::shared::sieve::Sieve;
use super::shared::stream::Stream;
use super::shared::wanted::Wanted;
use super::shared::words::Positions;
use crate::model::Row;
use crate::model::kernel::Kernel;
use crate::model::subgroup::{EdgesFixed, Subgroup};
use bins::Bins;
use landing::Suffixes;
use partners::Partners;
use probes::{FORMS, INVERTED, Probes, disguise};
use rayon::prelude::*;
use round::{Round, Scratch};
use stage::Stage;

/// Neighbouring ranks are alike, so they are taken this far apart. It is prime to their number.
const RANK_STRIDE: usize = 1031;

/// Room for a head's probes, of which there are 34 on average.
const ROOM_A_PROBE_HEAD: usize = 48;

/// Probing has stalled when this many buckets in a row have found nothing.
const PATIENCE: usize = 400;

/// One coset, through one stage.
struct Prober<'a, 'b, K> {
    stream: &'a mut Stream<'b, K>,
    probes: Probes,
    /// For a stage that deals its probes.
    bins: Option<Bins>,
    wanted: Wanted,
    /// The forms in use, and a sieve for each; or one for all, where the probes are mixed in bins.
    sieves: (usize, Vec<Sieve>),
    fruitless: usize,
}

/// Probes until each coset is covered, has stalled or cannot be written. A covered one is closed at once.
pub fn cover<K: Kernel>(stages: &[Stage], streams: &mut [Stream<K>], reporter: &mut Reporter) {
    let positions = Positions::new::<K>();
    let (suffixes, memory, count) = (Suffixes::new::<K>(&positions), Memory::default(), streams.len());
    reporter.phase("first probes", 0, 1.0, Pace::Steps);
    let mut is_sieving = false;
    for stage in stages {
        let open = streams.par_iter_mut().filter(|stream| stream.is_open());
        let mut probers: Vec<Prober<K>> = open.map(|stream| Prober::new(stream, stage, &positions)).collect();
        if probers.is_empty() {
            return;
        }
        let ranked = &suffixes.buckets_by_density::<K>(stage.prefix_length)[stage.ranks.clone()];
        let mut partners = Partners::new::<K>(stage, &positions);
        for bucket in (0..stage.buckets).map(|i| ranked[i * RANK_STRIDE % ranked.len()]) {
            partners.fill::<K>(bucket, &suffixes);
            // While there are cosets enough, each thread has one to itself, and no finds need merging.
            let is_shared = probers.len() < rayon::current_num_threads();
            probers.par_iter_mut().with_max_len(1).for_each(|prober| {
                prober.probe(stage, (bucket, &suffixes, &partners), is_shared, &memory);
            });

            if !is_sieving && probers.iter().all(|prober| prober.wanted.corners().is_some()) {
                reporter.rename("sieved probes");
                is_sieving = true;
            }
            let remainders = probers.iter().map(|prober| prober.stream.coverage.remainder());
            let (positions, classes) =
                remainders.clone().fold((0, 0), |sum, r| (sum.0 + r.positions, sum.1 + r.classes));
            reporter.step(false, Remainder { checked: count * EdgesFixed::ORDER - positions, positions, classes });
            let to_do = remainders.map(|remainder| 1.0 - share_of_draws(remainder.positions, EdgesFixed::ORDER));
            reporter.advance(1.0 - to_do.sum::<f64>() / count as f64);
            probers.retain(|prober| prober.stream.is_open() && prober.fruitless < PATIENCE);
            if probers.is_empty() {
                break;
            }
        }
    }
}

impl<'a, 'b, K: Kernel> Prober<'a, 'b, K> {
    fn new(stream: &'a mut Stream<'b, K>, stage: &Stage, positions: &Positions) -> Self {
        let probes = Probes::new::<K>(stream.coverage.base(), stream.max_length, stage, positions);
        let room = ROOM_A_PROBE_HEAD * probes.heads(0..probes.views(FORMS)).len();
        let bins = stage.deals_probes.then(|| Bins::new(room, stage.slot_bits));
        Prober { stream, probes, bins, wanted: Wanted::default(), sieves: (0, Vec::new()), fruitless: 0 }
    }

    fn probe(
        &mut self,
        stage: &Stage,
        (bucket, suffixes, partners): (Row, &Suffixes, &Partners),
        is_shared: bool,
        memory: &Memory<Scratch, EdgesFixed>,
    ) {
        let before = self.stream.coverage.remainder();
        let forms = if before.positions <= stage.max_wanted_inverted { FORMS } else { INVERTED };
        if self.wanted.refresh(&self.stream.coverage) || self.sieves.0 != forms {
            self.sieves = (forms, self.sieves_for(forms));
        }
        let (round, sieves) = (Round { bucket, suffixes, partners, probes: &self.probes }, &self.sieves.1);
        let views = self.probes.views(forms);
        if let Some(bins) = &mut self.bins {
            bins.deal::<K, true>(bucket, self.probes.heads(0..views), suffixes);
        }
        let jobs: Vec<usize> = (0..self.bins.as_ref().map_or(views, |bins| bins.shape.bins())).collect();
        let search = |&job: &usize, scratch: &mut Scratch, finds: &mut Finds<_, K>| match &self.bins {
            Some(bins) => round.bin((bins, job), &sieves[0], scratch, finds),
            None => round.view(job, &sieves[self.probes.form_of_view(job)], scratch, finds),
        };
        // A job is a millisecond of work, so a batch may take them all.
        self.stream.run(memory, &jobs, if is_shared { jobs.len() } else { 0 }, search);
        self.fruitless = if self.stream.coverage.remainder() == before { self.fruitless + 1 } else { 0 };
    }

    fn sieves_for(&self, forms: usize) -> Vec<Sieve> {
        let sieve = |forms: std::ops::Range<usize>| {
            Sieve::new::<K>(self.wanted.corners().map(|wanted| {
                let disguised = move |form| wanted.iter().map(move |&corners| disguise::<K>(corners, form).halves().0);
                (forms.len() * wanted.len(), forms.flat_map(disguised))
            }))
        };
        if self.bins.is_some() { vec![sieve(0..forms)] } else { (0..forms).map(|form| sieve(form..form + 1)).collect() }
    }
}
