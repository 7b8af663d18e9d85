//! The cosets' probes against the partners of one bucket, a bin at a time.

use super::bins::Bins;
use super::partners::Partners;
use super::probes::Probes;
use crate::model::ShortWord;
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;
use crate::search::shared::coverage::{Coverage, Finds, Found, Memory};
use crate::search::shared::sieve::{Draws, Sieve};
use std::ops::Range;

/// The probes that are sieved at a time, all within the first-level cache.
const PROBES_A_GROUP: usize = 256;

/// How many finds ahead the letters of x are fetched.
const LETTERS_AHEAD: usize = 24;

/// One coset's part in it.
pub(crate) struct Round<'a, K> {
    pub(crate) coverage: &'a Coverage<EdgesFixed, K>,
    pub(crate) probes: &'a Probes,
    /// The probes that land in the bucket.
    pub(crate) bins: &'a Bins,
    pub(crate) sieve: &'a Sieve,
    pub(crate) reduces_words: bool,
}

/// One job: these bins, for each of a few cosets. A bin is fetched once for all of them, while they match the one before.
pub(crate) fn match_bins<K: Kernel>(
    numbers: Range<usize>,
    partners: &Partners,
    rounds: &[Round<K>],
    memory: &Memory<Draws, EdgesFixed>,
) -> Vec<Found<EdgesFixed>> {
    let mut jobs: Vec<_> = rounds.iter().map(|round| round.coverage.begin(memory)).collect();
    for bin in numbers {
        partners.prefetch_spans::<K>(bin + 2);
        let next = partners.places_in(bin + 1);
        for (turn, (round, (draws, finds))) in rounds.iter().zip(&mut jobs).enumerate() {
            let part = |turn: usize| next.start + next.len() * turn / rounds.len();
            draws.expect(part(turn)..part(turn + 1));
            round.match_bin(bin, partners, draws, finds);
        }
    }
    let end = |(round, (mut draws, mut finds)): (&Round<K>, _)| {
        round.offer(partners, &mut draws, &mut finds);
        memory.end(draws, finds)
    };
    rounds.iter().zip(jobs).map(end).collect()
}

impl<K: Kernel> Round<'_, K> {
    #[inline(never)]
    fn match_bin(&self, bin: usize, partners: &Partners, draws: &mut Draws, finds: &mut Finds<EdgesFixed, K>) {
        let Round { probes, bins, sieve, .. } = *self;
        let (span, next_bin) = (partners.spans_in(bin), bins.shape.bin_size());
        let (split, flanks) = (bins.shape.splitter(), probes.flanks::<K>());
        for group in bins.bin(bin).flat_map(|part| part.chunks(PROBES_A_GROUP)) {
            let items = group.iter().map(move |probe| {
                K::prefetch(std::ptr::from_ref(probe).wrapping_add(next_bin));
                let (slot, probe) = split(probe);
                let (first, count) = span(slot);
                (flanks(probe), first, count)
            });
            sieve.add::<K>(partners.corners(), items, draws);
            if sieve.enough::<K>(draws) {
                self.offer(partners, draws, finds);
            }
        }
    }

    #[inline(always)]
    fn word(&self, label: u64, x: u64) -> ShortWord {
        let word = self.probes.word::<K>(label, x);
        if self.reduces_words { word.reduced() } else { word }
    }

    #[inline(never)]
    fn offer(&self, partners: &Partners, draws: &mut Draws, finds: &mut Finds<EdgesFixed, K>) {
        let (probes, letters) = (self.probes, partners.letters());
        if self.sieve.is_exact::<K>() && self.coverage.is_asymmetric() {
            let new = self.sieve.sift_indices::<K>(finds.checked(), draws);
            return finds.take_indexed(new.iter().enumerate().map(|(place, find)| {
                if let Some(ahead) = new.get(place + LETTERS_AHEAD) {
                    K::prefetch(letters.as_ptr().wrapping_add(ahead.x as usize));
                }
                (find.index as usize, self.word(find.label, letters[find.x as usize]))
            }));
        }
        for passed in self.sieve.sift::<K>(partners.corners(), finds.checked(), draws).chunks(PROBES_A_GROUP) {
            finds.offer_sifted(
                passed,
                |passed| probes.element::<K>(passed.label, passed.corners),
                |passed| K::prefetch(letters.as_ptr().wrapping_add(passed.x)),
                |passed| self.word(passed.label, letters[passed.x]),
            );
        }
    }
}
