//! The inner loop of the searches: products left·x·right of corners, and which of them may be wanted. While many are
//! wanted, each is looked up in the coverage's bitmap; later, in a Bloom filter of the wanted, which fits the cache.
//! Neither misses one, so no find depends on the filter's size or on the instructions used.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod pending;

pub(crate) use pending::{Factors, Passed, Pending};

use crate::meet_in_middle::bits::{Bits, set_bits};
use crate::model::Corners;
use crate::model::kernel::{Kernel, LINE_BYTES};
use pending::{Indexed, Octet};
use std::ops::RangeInclusive;

/// The xs that are multiplied at once. A list of xs must go on for this many after any that is used.
pub(crate) const LANES: usize = 8;

/// Few false passes, while the wanted are few enough.
const BITS_PER_ENTRY: usize = 32;
/// From 8 kB to 1 MB: beyond the caches a filter is no quicker than the coverage's own bits.
const BITS: RangeInclusive<usize> = 1 << 16..=1 << 23;

/// A hash picks a word by its top bits, and two bits of that word by the five from each of these on.
const BIT_SHIFTS: [u32; 2] = [9, 4];

/// Of the 20,160 arrangements, these would pass about one in a hundred.
const MOST_UNTWISTED: usize = 400;
const CUBIES: u64 = 0x0707_0707_0707_0707;

const MULTIPLIER: u32 = 0x9e37_79b1;

/// Tells which products may be wanted.
#[derive(Default)]
pub(crate) struct ProductFilter {
    /// Two bits for each hash of the corners; no words while too many are wanted.
    words: Vec<u32>,
    /// Are the wanted so few that their arrangements alone are hashed, which saves most of the arithmetic?
    ignores_twists: bool,
}

#[inline(always)]
fn product<K: Kernel>(factors: &Factors, x: Corners) -> Corners {
    Corners::of(K::corners(K::corners(factors.left.widen::<K>(), x.widen::<K>()), factors.right.widen::<K>()))
}

#[inline(always)]
fn bits_of(hash: u32) -> u32 {
    1 << (hash >> BIT_SHIFTS[0] & 31) | 1 << (hash >> BIT_SHIFTS[1] & 31)
}

impl ProductFilter {
    /// With more elements than this, hashes would pass too many products to be worth their place in the cache.
    /// AVX2 can afford to look up every product's own bit for longer.
    pub(crate) fn most_wanted<K: Kernel>() -> usize {
        if K::has_avx2() { 500_000 } else { 3_000_000 }
    }

    /// The wanted products, after their number. With no list, a product must be an element as its `Factors` say.
    pub(crate) fn new(wanted: Option<(usize, impl Iterator<Item = Corners>)>) -> ProductFilter {
        let Some((count, wanted)) = wanted else { return ProductFilter::default() };
        let size = (BITS_PER_ENTRY * count).next_power_of_two().clamp(*BITS.start(), *BITS.end());
        let mut filter = ProductFilter { words: vec![0; size / 32], ignores_twists: count <= MOST_UNTWISTED };
        for corners in wanted {
            let (hash, shift) = (filter.hash(corners), filter.shift());
            filter.words[(hash >> shift) as usize] |= bits_of(hash);
        }
        filter
    }

    /// Corners use five bits of a byte, and the shift fits one half into the other's gaps.
    #[inline(always)]
    fn hash(&self, Corners(corners): Corners) -> u32 {
        let corners = if self.ignores_twists { corners & CUBIES } else { corners };
        (corners as u32).wrapping_add(((corners >> 32) as u32) << 3).wrapping_mul(MULTIPLIER)
    }

    /// What leaves of a hash the number of a word.
    fn shift(&self) -> u32 {
        32 - self.words.len().trailing_zeros()
    }

    /// Multiplies. Each item is two factors, and the place and number of the xs between them, which is below 2¹⁶.
    /// At most 2¹⁵ items may be added at a time, and `passing` must be called once `enough` are pending.
    #[inline(always)]
    pub(crate) fn add<K: Kernel>(
        &self,
        xs: &[Corners],
        items: impl ExactSizeIterator<Item = (Factors, usize, usize)>,
        pending: &mut Pending,
    ) {
        let known = pending.size;
        pending.extend(items);
        self.number::<K>(xs, known, pending);
    }

    /// A large table stays in the cache only while it is read often, so many products wait to be looked up together.
    pub(crate) fn enough<K: Kernel>(&self, pending: &Pending) -> bool {
        let waits = self.is_exact::<K>() || is_large(&self.words);
        !waits || pending.factor_count >= 1 << 15 || pending.size >= 1 << 16
    }

    #[inline(never)]
    fn number<K: Kernel>(&self, xs: &[Corners], known: usize, pending: &mut Pending) {
        let Pending { factors, octets, size, numbers, ahead, .. } = pending;
        numbers.resize(numbers.len().max(*size), [0; LANES]);
        let (octets, numbers) = (&octets[known..*size], &mut numbers[known..*size]);
        #[cfg(target_arch = "x86_64")]
        if K::has_avx2() {
            // SAFETY: the processor has AVX2.
            return unsafe {
                match self.words[..] {
                    [] => avx2::indices::<K>((xs, factors, octets), ahead, numbers),
                    _ if self.ignores_twists => avx2::hashes::<K, false>((xs, factors, octets), ahead, numbers),
                    _ => avx2::hashes::<K, true>((xs, factors, octets), ahead, numbers),
                }
            };
        }
        for (hashes, &octet) in numbers.iter_mut().zip(octets) {
            ahead.step::<K>(xs);
            if !self.words.is_empty() {
                let (factors, in_use) = (&factors[octet.factors()], octet.count().min(LANES));
                *hashes = [0; LANES];
                let lanes = hashes.iter_mut().zip(&xs[octet.first()..][..in_use]);
                lanes.for_each(|(hash, &x)| *hash = self.hash(product::<K>(factors, x)));
            }
        }
    }

    /// Does it pass just the products that are not checked off, and know their indices?
    pub(crate) fn is_exact<K: Kernel>(&self) -> bool {
        self.words.is_empty() && K::has_avx2()
    }

    /// Takes the products out of `pending`, and lists in order those that pass. Those `checked` off need not.
    #[inline(never)]
    pub(crate) fn passing<'a, K: Kernel>(
        &self,
        xs: &[Corners],
        checked: &Bits,
        pending: &'a mut Pending,
    ) -> &'a [Passed] {
        pending.passed.clear();
        self.each_pass::<K>(checked, pending, |pending, octet, lane, _| {
            K::prefetch(xs.as_ptr().wrapping_add(octet.first() + lane));
            pending.passed.push(Passed {
                corners: Corners::default(),
                x: octet.first() + lane,
                label: octet.factors() as u64,
            });
        });
        for passed in &mut pending.passed {
            let factors = &pending.factors[passed.label as usize];
            (passed.corners, passed.label) = (product::<K>(factors, xs[passed.x]), factors.label);
        }
        &pending.passed
    }

    /// As `passing`, if the filter `is_exact`, for a caller that needs only the index of each product.
    #[inline(never)]
    pub(crate) fn passing_indices<'a, K: Kernel>(&self, checked: &Bits, pending: &'a mut Pending) -> &'a [Indexed] {
        pending.indexed.clear();
        self.each_pass::<K>(checked, pending, |pending, octet, lane, index| {
            let label = pending.factors[octet.factors()].label;
            pending.indexed.push(Indexed { index, x: (octet.first() + lane) as u32, label });
        });
        &pending.indexed
    }

    /// Sets a bit of the masks for each of these numbers that passes.
    #[inline(never)]
    fn look_up<K: Kernel>(&self, checked: &Bits, numbers: &[[u32; LANES]], masks: &mut [u8]) {
        if self.is_exact::<K>() {
            warm(checked.words(), numbers.len())
        } else {
            warm(&self.words, numbers.len())
        }
        #[cfg(target_arch = "x86_64")]
        if K::has_avx2() {
            // SAFETY: the processor has AVX2.
            return unsafe {
                match self.words[..] {
                    [] => avx2::look_up_indices::<K>(checked.words(), numbers, masks),
                    _ => avx2::look_up_hashes::<K>(&self.words, self.shift(), numbers, masks),
                }
            };
        }
        let passes =
            |hash: u32| self.words.is_empty() || !self.words[(hash >> self.shift()) as usize] & bits_of(hash) == 0;
        for (mask, hashes) in masks.iter_mut().zip(numbers) {
            *mask = hashes.iter().rev().fold(0, |mask, &hash| 2 * mask + u8::from(passes(hash)));
        }
    }

    /// `take` gets the octet, the lane and the number of each product that passes.
    #[inline(always)]
    fn each_pass<K: Kernel>(
        &self,
        checked: &Bits,
        pending: &mut Pending,
        take: impl Fn(&mut Pending, Octet, usize, u32),
    ) {
        pending.factor_count = 0;
        let Pending { octets, size, numbers, masks, .. } = pending;
        let (octets, numbers) = (&octets[..*size], &numbers[..std::mem::take(size)]);
        masks.clear();
        masks.resize(octets.len().next_multiple_of(8), 0);
        self.look_up::<K>(checked, numbers, masks);
        // The lanes that are not in use hold anything. Where many pass, a branch for each would cost more than this.
        if self.words.is_empty() {
            masks
                .iter_mut()
                .zip(octets)
                .for_each(|(mask, octet)| *mask &= !(0xff_u32 << octet.count().min(LANES)) as u8);
        }

        for first in (0..masks.len()).step_by(8) {
            for bit in set_bits(u64::from_le_bytes(pending.masks.as_chunks().0[first / 8])) {
                let (place, lane) = (first + bit / LANES, bit % LANES);
                if lane < pending.octets[place].count() {
                    take(pending, pending.octets[place], lane, pending.numbers[place][lane]);
                }
            }
        }
    }
}

/// Will it leave the second-level cache, as other things stream through?
fn is_large<T>(table: &[T]) -> bool {
    size_of_val(table) > 1 << 16
}

/// Brings a large table into the cache, if these octets will read most of its lines. The quickest way is to read it in
/// order, its four quarters at once.
fn warm<T: Copy + Into<u64>>(table: &[T], octets: usize) {
    let (quarter, per_line) = (table.len() / 4, LINE_BYTES / size_of::<T>());
    if is_large(table) && LANES * octets > table.len() / per_line {
        let lines = |first: usize| (0..4).fold(0, |all, part| all | table[first + part * quarter].into());
        std::hint::black_box((0..quarter).step_by(per_line).fold(0, |all, first| all | lines(first)));
    }
}
