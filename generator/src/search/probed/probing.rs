//! Joins the cosets' probes with the build side of one bucket, a partition at a time.

use super::build_side::BuildSide;
use super::partitions::TuplePartitions;
use super::probes::Probes;
use crate::meet_in_middle::words::Letters;
use crate::model::ShortWord;
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;
use crate::search::shared::coverage::{Coverage, Finds, Found, Pool};
use crate::search::shared::filter::{Pending, ProductFilter};
use std::ops::Range;

/// The probes that are filtered at a time, all within the first-level cache.
const PROBES_PER_GROUP: usize = 256;

/// How many finds ahead the letters of x are fetched.
const LETTERS_AHEAD: usize = 24;

/// One coset's part in it.
pub(crate) struct Probing<'a, K> {
    pub(crate) coverage: &'a Coverage<EdgesFixed, K>,
    pub(crate) probes: &'a Probes,
    /// The probes that fall in the bucket.
    pub(crate) partitions: &'a TuplePartitions,
    pub(crate) filter: &'a ProductFilter,
    pub(crate) reduces_words: bool,
}

/// One job: these partitions, for each of a few cosets. A partition is fetched once for all of them, while they
/// join the one before.
pub(crate) fn match_partitions<K: Kernel>(
    numbers: Range<usize>,
    build_side: &BuildSide,
    probings: &[Probing<K>],
    pool: &Pool<Pending, EdgesFixed>,
) -> Vec<Found<EdgesFixed>> {
    let mut jobs: Vec<_> = probings.iter().map(|probing| probing.coverage.begin(pool)).collect();
    for partition in numbers {
        build_side.prefetch_spans::<K>(partition + 2);
        let next = build_side.places_in(partition + 1);
        for (turn, (probing, (pending, finds))) in probings.iter().zip(&mut jobs).enumerate() {
            let part = |turn: usize| next.start + next.len() * turn / probings.len();
            pending.expect(part(turn)..part(turn + 1));
            probing.match_partition(partition, build_side, pending, finds);
        }
    }
    let end = |(probing, (mut pending, mut finds)): (&Probing<K>, _)| {
        probing.offer(build_side, &mut pending, &mut finds);
        pool.end(pending, finds)
    };
    probings.iter().zip(jobs).map(end).collect()
}

impl<K: Kernel> Probing<'_, K> {
    #[inline(never)]
    fn match_partition(
        &self,
        partition: usize,
        build_side: &BuildSide,
        pending: &mut Pending,
        finds: &mut Finds<EdgesFixed, K>,
    ) {
        let Probing { probes, partitions, filter, .. } = *self;
        let (span, next_partition) = (build_side.spans_in(partition), partitions.shape.partition_size());
        let (split, factors) = (partitions.shape.splitter(), probes.factors::<K>());
        for group in partitions.partition(partition).flat_map(|part| part.chunks(PROBES_PER_GROUP)) {
            let items = group.iter().map(move |probe| {
                K::prefetch(std::ptr::from_ref(probe).wrapping_add(next_partition));
                let (slot, probe) = split(probe);
                let (first, count) = span(slot);
                (factors(probe), first, count)
            });
            filter.add::<K>(build_side.corners(), items, pending);
            if filter.enough::<K>(pending) {
                self.offer(build_side, pending, finds);
            }
        }
    }

    #[inline(always)]
    fn word(&self, label: u64, x: Letters) -> ShortWord {
        let word = self.probes.word::<K>(label, x);
        if self.reduces_words { word.reduced() } else { word }
    }

    #[inline(never)]
    fn offer(&self, build_side: &BuildSide, pending: &mut Pending, finds: &mut Finds<EdgesFixed, K>) {
        let (probes, letters) = (self.probes, build_side.letters());
        if self.filter.is_exact::<K>() && self.coverage.is_asymmetric() {
            let new = self.filter.passing_indices::<K>(finds.checked(), pending);
            return finds.take_indexed(new.iter().enumerate().map(|(place, find)| {
                if let Some(ahead) = new.get(place + LETTERS_AHEAD) {
                    K::prefetch(letters.as_ptr().wrapping_add(ahead.x as usize));
                }
                (find.index as usize, self.word(find.label, letters[find.x as usize]))
            }));
        }
        for passed in self.filter.passing::<K>(build_side.corners(), finds.checked(), pending).chunks(PROBES_PER_GROUP)
        {
            finds.offer_filtered(
                passed,
                |passed| probes.element::<K>(passed.label, passed.corners),
                |passed| K::prefetch(letters.as_ptr().wrapping_add(passed.x)),
                |passed| self.word(passed.label, letters[passed.x]),
            );
        }
    }
}
