//! Products on their way through the filter, in octets.

use super::LANES;
use crate::model::Corners;
use crate::model::kernel::Kernel;
use std::ops::Range;

/// What stands to the left and to the right of some xs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Factors {
    pub(crate) left: Corners,
    pub(crate) right: Corners,
    /// Is the element the product with its twists negated?
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "only AVX2 looks elements up by index"))]
    pub(crate) mirrors: bool,
    /// The caller's own.
    pub(crate) label: u64,
}

/// Fetches the xs that will be needed next, a little for each octet. In order they come from memory several times
/// faster than at random.
#[derive(Clone, Copy, Default)]
pub(super) struct ReadAhead {
    next: usize,
    end: usize,
}

impl ReadAhead {
    #[inline(always)]
    pub(super) fn step<K: Kernel>(&mut self, xs: &[Corners]) {
        K::prefetch(xs.as_ptr().wrapping_add(self.next));
        self.next = self.end.min(self.next + 8);
    }
}

/// Up to eight xs between two factors. From the lowest: the first one's place, in 32 bits; the factors' number, in 16;
/// and the xs from that one on, which exceed `LANES` if another octet follows.
#[derive(Clone, Copy, Default)]
pub(super) struct Octet(u64);

impl Octet {
    #[inline(always)]
    fn new(first: usize, factors: usize, count: usize) -> Octet {
        Octet(first as u64 | (factors as u64) << 32 | (count as u64) << 48)
    }

    #[inline(always)]
    fn later(self, octets: usize) -> Octet {
        const STEP: u64 = (LANES as u64).wrapping_sub((LANES as u64) << 48);
        Octet(self.0.wrapping_add(STEP.wrapping_mul(octets as u64)))
    }

    #[inline(always)]
    pub(super) fn first(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    pub(super) fn factors(self) -> usize {
        usize::from((self.0 >> 32) as u16)
    }

    /// It exceeds `LANES` if another octet follows.
    #[inline(always)]
    pub(super) fn count(self) -> usize {
        (self.0 >> 48) as usize
    }
}

/// A product that may be wanted.
#[derive(Clone, Copy)]
pub(crate) struct Passed {
    pub(crate) corners: Corners,
    /// The place of x.
    pub(crate) x: usize,
    /// That of its `Factors`.
    pub(crate) label: u64,
}

/// A product that is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Indexed {
    pub(crate) index: u32,
    /// As in `Passed`.
    pub(crate) x: u32,
    pub(crate) label: u64,
}

/// Products that wait to be looked up.
#[derive(Default)]
pub(crate) struct Pending {
    /// The first `factor_count` are in use.
    pub(super) factors: Vec<Factors>,
    pub(super) factor_count: usize,
    /// The first `size` are in use.
    pub(super) octets: Vec<Octet>,
    pub(super) size: usize,
    pub(super) ahead: ReadAhead,
    /// The products' hashes or indices.
    pub(super) numbers: Vec<[u32; LANES]>,
    /// For each octet, a bit for each lane that passed.
    pub(super) masks: Vec<u8>,
    pub(super) passed: Vec<Passed>,
    pub(super) indexed: Vec<Indexed>,
}

impl Pending {
    /// The xs at these places will be added soon.
    pub(crate) fn expect(&mut self, places: Range<usize>) {
        self.ahead = ReadAhead { next: places.start, end: places.end };
    }

    #[inline(never)]
    pub(super) fn extend(&mut self, items: impl ExactSizeIterator<Item = (Factors, usize, usize)>) {
        let (known, mut size) = (self.factor_count, self.size);
        self.factor_count += items.len();
        self.factors.resize(self.factors.len().max(self.factor_count), Factors::default());
        let mut all = &mut self.octets[..];
        for ((number, place), (factors, first, count)) in (known..).zip(&mut self.factors[known..]).zip(items) {
            *place = factors;
            let (octet, octets) = (Octet::new(first, number, count), count.div_ceil(LANES));
            if all.len() < size + octets + 8 {
                self.octets.resize(2 * (size + octets + 8), Octet::default());
                all = &mut self.octets;
            }
            // Eight are written and only those needed are kept, which is cheaper than a branch.
            all[size..size + 8].copy_from_slice(&std::array::from_fn::<_, 8, _>(|i| octet.later(i)));
            for i in 8..octets {
                all[size + i] = octet.later(i);
            }
            size += octets;
        }
        self.size = size;
    }
}
