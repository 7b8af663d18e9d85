//! The words x of one bucket by slot: the partners of every probe, of whatever coset.

use super::bins::{Bins, Shape};
use super::landing::{self, Head, Landing, Suffixes};
use super::stage::Stage;
use crate::halves::words::{self, Positions};
use crate::model::Row;
use crate::model::kernel::Kernel;
use crate::model::subgroup::SLOTS;
use rayon::prelude::*;
use std::hint::select_unpredictable;
use std::ops::Range;

/// As many threads can deal at once. With more, the parts of a bin would be too short for the processor to read ahead.
const SHARES: usize = 16;

pub(crate) struct Partners {
    heads: Vec<Head>,
    /// The same in the order of their runs, if the stage takes them so.
    sorted_heads: Option<Vec<Head>>,
    max_partners: usize,
    /// Once sorted, the first half of a bin's room holds corners, and the second half their letters.
    bins: Bins,
    /// For each slot: 256 times the place of its first partner within the bin, plus their number.
    spans: Vec<u32>,
}

/// Working memory for sorting a bin.
#[derive(Default)]
struct Sorted {
    /// For each landing: how many come before it in its slot, and later in the whole bin.
    places: Vec<u32>,
    landings: Vec<Landing>,
}

impl Partners {
    pub(crate) fn new<K: Kernel>(stage: &Stage, positions: &Positions) -> Partners {
        let head = |piece| {
            let position = positions.of::<K>(piece);
            Head::new(&position, piece, position.corners, piece)
        };
        let heads = words::canonical(stage.prefix_length).into_par_iter().map(head).collect();
        let mut bins = Bins::new(stage.slot_bits, SHARES);
        bins.make_room(stage.room);
        Partners {
            heads,
            sorted_heads: stage.sorts_heads.then(Vec::new),
            max_partners: stage.max_partners,
            bins,
            spans: vec![0; SLOTS],
        }
    }

    pub(crate) fn fill<K: Kernel>(&mut self, bucket: Row, suffixes: &Suffixes) {
        self.sorted_heads.iter_mut().for_each(|sorted| landing::sort_by_run::<K>(bucket, &self.heads, sorted));
        self.bins.deal::<K, false>(bucket, self.sorted_heads.as_ref().unwrap_or(&self.heads), suffixes);
        let (landings, shape) = self.bins.landings_mut();
        let bins = landings.par_chunks_mut(shape.bin_size()).zip(self.spans.par_chunks_mut(1 << shape.slot_bits));
        bins.enumerate().with_min_len(16).for_each_init(Sorted::default, |sorted, (number, (bin, spans))| {
            sorted.sort::<K>(shape, number, self.max_partners as u32, bin, spans);
        });
    }

    /// For each slot of a bin: the place of its first partner, and their number.
    #[inline(always)]
    pub(crate) fn spans_in(&self, bin: usize) -> impl Fn(usize) -> (usize, usize) + Copy {
        let shape = &self.bins.shape;
        let (start, spans) =
            (bin * 2 * shape.bin_size(), &self.spans[bin << shape.slot_bits..][..1 << shape.slot_bits]);
        move |slot| (start + spans[slot] as usize / 256, spans[slot] as usize % 256)
    }

    pub(crate) fn prefetch_spans<K: Kernel>(&self, bin: usize) {
        let bits = self.bins.shape.slot_bits;
        (bin << bits..(bin + 1) << bits)
            .step_by(16)
            .for_each(|slot| K::prefetch(self.spans.as_ptr().wrapping_add(slot)));
    }

    /// The places of all the partners of a bin; after the last comes the first.
    pub(crate) fn places_in(&self, bin: usize) -> Range<usize> {
        let span = self.spans_in(bin % self.bins.shape.bins());
        let (last, count) = span((1 << self.bins.shape.slot_bits) - 1);
        span(0).0..last + count
    }

    /// By place.
    pub(crate) fn corners(&self) -> &[u64] {
        self.bins.landings().as_flattened()
    }

    /// By place.
    pub(crate) fn letters(&self) -> &[u64] {
        &self.corners()[self.bins.shape.bin_size()..]
    }
}

impl Sorted {
    /// A counting sort, which keeps the first `most` of each slot.
    #[inline(never)]
    fn sort<K: Kernel>(&mut self, shape: &Shape, number: usize, most: u32, bin: &mut [Landing], spans: &mut [u32]) {
        let split = shape.splitter();
        spans.fill(0);
        self.places.clear();
        for part in shape.parts(number, bin) {
            self.places.extend(part.iter().map(|landing| {
                K::prefetch(std::ptr::from_ref(landing).wrapping_add(128));
                let count = &mut spans[split(landing).0];
                std::mem::replace(count, *count + 1)
            }));
        }
        let mut size = 0;
        for span in spans.iter_mut() {
            let count = most.min(*span);
            (*span, size) = (256 * size + count, size + count);
        }
        self.landings.resize(self.landings.len().max(size as usize + 1), [0; 2]);
        let (mut later, sorted) = (&mut self.places[..], &mut self.landings[..=size as usize]);
        for part in shape.parts(number, bin) {
            let places;
            (places, later) = later.split_at_mut(part.len());
            for (place, landing) in places.iter_mut().zip(part) {
                // The last place takes those beyond the most.
                *place = select_unpredictable(*place < most, spans[split(landing).0] / 256 + *place, size);
            }
            // In a loop of their own the writes know their addresses early, and overlap.
            places.iter().zip(part).for_each(|(&place, landing)| sorted[place as usize] = *landing);
        }
        let (corners, letters) = bin.as_flattened_mut().split_at_mut(shape.bin_size());
        for ((corners, letters), landing) in corners.iter_mut().zip(letters).zip(&sorted[..size as usize]) {
            [*corners, *letters] = split(landing).1;
        }
    }
}
