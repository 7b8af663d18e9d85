//! One coset's probes against the partners of one bucket.

use super::bins::Bins;
use super::landing::{Hand, Landing, Suffixes};
use super::partners::Partners;
use super::probes::Probes;
use crate::model::Row;
use crate::model::kernel::Kernel;
use crate::model::subgroup::EdgesFixed;
use crate::search::shared::coverage::Finds;
use crate::search::shared::sieve::{Draws, Passed, Sieve};

/// The probes of a bin that are sieved at a time, all within the first-level cache.
const PROBES_A_GROUP: usize = 256;

#[derive(Default)]
pub struct Scratch {
    hand: Hand,
    slots: Vec<u64>,
    probes: Vec<Landing>,
    draws: Draws,
}

pub struct Round<'a> {
    pub bucket: Row,
    pub suffixes: &'a Suffixes,
    pub partners: &'a Partners,
    pub probes: &'a Probes,
}

impl Round<'_> {
    /// The probes of one view, in the order in which they land.
    #[inline(never)]
    pub fn view<K: Kernel>(&self, view: usize, sieve: &Sieve, scratch: &mut Scratch, finds: &mut Finds<EdgesFixed, K>) {
        let Scratch { hand, draws, .. } = scratch;
        self.suffixes.land::<K, true>(self.bucket, self.probes.heads(view..view + 1), hand, |slots, probes| {
            slots.iter().for_each(|&slot| self.partners.prefetch_span::<K>(slot as usize));
            self.offer::<K, false>(slots, probes, sieve, draws, finds);
        });
    }

    /// The probes, of all views, that were dealt into one bin.
    #[inline(never)]
    pub fn bin<K: Kernel>(
        &self,
        (bins, number): (&Bins, usize),
        sieve: &Sieve,
        Scratch { slots, probes, draws, .. }: &mut Scratch,
        finds: &mut Finds<EdgesFixed, K>,
    ) {
        for group in bins.bin(number).flat_map(|part| part.chunks(PROBES_A_GROUP)) {
            slots.clear();
            slots.extend(group.iter().map(|probe| (number << bins.shape.slot_bits | bins.shape.split(probe).0) as u64));
            probes.clear();
            probes.extend(group.iter().map(|probe| bins.shape.split(probe).1));
            self.offer::<K, true>(slots, probes, sieve, draws, finds);
        }
    }

    #[inline(never)]
    fn offer<K: Kernel, const REDUCES: bool>(
        &self,
        slots: &[u64],
        probes: &[Landing],
        sieve: &Sieve,
        draws: &mut Draws,
        finds: &mut Finds<EdgesFixed, K>,
    ) {
        draws.clear();
        draws.extend(slots.iter().zip(probes).map(|(&slot, probe)| {
            let (first, count) = self.partners.span(slot as usize);
            (self.probes.flanks::<K>(probe), first, count)
        }));
        let passed = sieve.sift::<K>(self.partners.corners(), draws);
        let (probe, letters) = (|passed: &Passed| &probes[passed.flanks as usize], self.partners.letters());
        finds.offer_sifted(
            passed,
            |passed| self.probes.element::<K>(probe(passed), passed.corners),
            |passed| K::prefetch(letters.as_ptr().wrapping_add(passed.x as usize)),
            |passed| {
                let word = self.probes.word::<K>(probe(passed), letters[passed.x as usize]);
                if REDUCES { word.reduced() } else { word }
            },
        );
    }
}
