//! The inner loop of the searches: products left·x·right of corners, and which of them may be wanted.
//! The sieve never misses one, so no find depends on its size or on the instructions used.

#[cfg(target_arch = "x86_64")]
mod avx2;

use crate::halves::bits::{Bits, set_bits};
use crate::model::kernel::Kernel;
use std::ops::{Range, RangeInclusive};

/// The xs that are multiplied at once. A list of xs must go on for this many after any that is used.
pub(crate) const LANES: usize = 8;

/// Few false passes, while the wanted are few enough.
const BITS_AN_ENTRY: usize = 128;
/// From 8 kB to 1 MB: beyond the caches a sieve is no quicker than the coverage's own bits.
const BITS: RangeInclusive<usize> = 1 << 16..=1 << 23;

/// So many bits stay in the second-level cache, whatever streams through it.
const SMALL: usize = 1 << 19;

/// Of the 20,160 arrangements, these would pass about one in a hundred.
const MOST_UNTWISTED: usize = 400;
const CUBIES: u64 = 0x0707_0707_0707_0707;

const MULTIPLIER: u32 = 0x9e37_79b1;

/// What stands to the left and to the right of some xs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Flanks {
    pub(crate) left: u64,
    pub(crate) right: u64,
    /// Is the element the product with its twists negated?
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "only AVX2 looks elements up by index"))]
    pub(crate) mirrors: bool,
    /// The caller's own.
    pub(crate) label: u64,
}

/// Fetches the xs that will be needed next, a little for each octet. In order they come from memory several times
/// faster than at random.
#[derive(Clone, Copy, Default)]
struct ReadAhead {
    next: usize,
    end: usize,
}

impl ReadAhead {
    #[inline(always)]
    fn step<K: Kernel>(&mut self, xs: &[u64]) {
        K::prefetch(xs.as_ptr().wrapping_add(self.next));
        self.next = self.end.min(self.next + 8);
    }
}

/// Up to eight xs between two flanks. From the lowest: the first one's place, in 32 bits; the flanks' number, in 16;
/// and the xs from that one on, which exceed `LANES` if another octet follows.
#[derive(Clone, Copy, Default)]
struct Octet(u64);

impl Octet {
    #[inline(always)]
    fn new(first: usize, flanks: usize, count: usize) -> Octet {
        Octet(first as u64 | (flanks as u64) << 32 | (count as u64) << 48)
    }

    #[inline(always)]
    fn later(self, octets: usize) -> Octet {
        const STEP: u64 = (LANES as u64).wrapping_sub((LANES as u64) << 48);
        Octet(self.0.wrapping_add(STEP.wrapping_mul(octets as u64)))
    }

    #[inline(always)]
    fn first(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    fn flanks(self) -> usize {
        usize::from((self.0 >> 32) as u16)
    }

    /// It exceeds `LANES` if another octet follows.
    #[inline(always)]
    fn count(self) -> usize {
        (self.0 >> 48) as usize
    }
}

/// A product that may be wanted.
#[derive(Clone, Copy)]
pub(crate) struct Passed {
    pub(crate) corners: u64,
    /// The place of x.
    pub(crate) x: usize,
    /// That of its `Flanks`.
    pub(crate) label: u64,
}

/// Products that wait to be looked up.
#[derive(Default)]
pub(crate) struct Draws {
    flanks: Vec<Flanks>,
    /// The first `size` are in use.
    octets: Vec<Octet>,
    size: usize,
    ahead: ReadAhead,
    /// The products' hashes or indices.
    numbers: Vec<[u32; LANES]>,
    /// For each octet, a bit for each lane that passed.
    masks: Vec<u8>,
    passed: Vec<Passed>,
}

impl Draws {
    /// The xs at these places will be added soon.
    pub(crate) fn expect(&mut self, places: Range<usize>) {
        self.ahead = ReadAhead { next: places.start, end: places.end };
    }

    #[inline(always)]
    fn extend(&mut self, items: impl ExactSizeIterator<Item = (Flanks, usize, usize)>) {
        let (known, mut size) = (self.flanks.len(), self.size);
        self.flanks.resize(known + items.len(), Flanks::default());
        for ((number, place), (flanks, first, count)) in (known..).zip(&mut self.flanks[known..]).zip(items) {
            *place = flanks;
            let (octet, octets) = (Octet::new(first, number, count), count.div_ceil(LANES));
            if self.octets.len() < size + octets + 8 {
                self.octets.resize(2 * (size + octets + 8), Octet::default());
            }
            // Eight are written and only those needed are kept, which is cheaper than a branch.
            self.octets[size..size + 8].copy_from_slice(&std::array::from_fn::<_, 8, _>(|i| octet.later(i)));
            for i in 8..octets {
                self.octets[size + i] = octet.later(i);
            }
            size += octets;
        }
        self.size = size;
    }
}

/// Tells which products may be wanted.
#[derive(Default)]
pub(crate) struct Sieve {
    /// One bit for each hash of the corners; none while too many are wanted.
    bits: Vec<u64>,
    /// Are the wanted so few that their arrangements alone are hashed, which saves most of the arithmetic?
    ignores_twists: bool,
}

#[inline(always)]
fn product<K: Kernel>(flanks: &Flanks, x: u64) -> u64 {
    K::corners(K::corners(K::widen(flanks.left), K::widen(x)), K::widen(flanks.right)).halves().0
}

impl Sieve {
    /// With more elements than this, hashes would pass too many products to be worth their place in the cache.
    /// AVX2 can afford to look up every product's own bit for longer.
    pub(crate) fn most_wanted<K: Kernel>() -> usize {
        if K::has_avx2() { 500_000 } else { 3_000_000 }
    }

    /// The wanted products, after their number. With no list, a product must be an element as its `Flanks` say.
    pub(crate) fn new(wanted: Option<(usize, impl Iterator<Item = u64>)>) -> Sieve {
        let Some((count, wanted)) = wanted else { return Sieve::default() };
        let size = (BITS_AN_ENTRY * count).next_power_of_two().clamp(*BITS.start(), *BITS.end());
        let mut sieve = Sieve { bits: vec![0; size / 64], ignores_twists: count <= MOST_UNTWISTED };
        for corners in wanted {
            let bit = sieve.bit(corners);
            sieve.bits[bit as usize / 64] |= 1 << (bit % 64);
        }
        sieve
    }

    /// The top bits of a hash. Corners use five bits of a byte, and the shift fits one half into the other's gaps.
    #[inline(always)]
    fn bit(&self, corners: u64) -> u32 {
        let corners = if self.ignores_twists { corners & CUBIES } else { corners };
        (corners as u32).wrapping_add(((corners >> 32) as u32) << 3).wrapping_mul(MULTIPLIER) >> self.shift()
    }

    /// What leaves of a hash the number of a bit.
    fn shift(&self) -> u32 {
        32 - (64 * self.bits.len()).trailing_zeros()
    }

    /// Multiplies. Each item is two flanks, and the place and number of the xs between them, which is below 2¹⁶.
    /// At most 2¹⁵ items may be added at a time, and `sift` must be called once the draws are `enough`.
    #[inline(always)]
    pub(crate) fn add<K: Kernel>(
        &self,
        xs: &[u64],
        items: impl ExactSizeIterator<Item = (Flanks, usize, usize)>,
        draws: &mut Draws,
    ) {
        let known = draws.size;
        draws.extend(items);
        self.number::<K>(xs, known, draws);
    }

    /// A large table stays in the cache only while it is read often, so many products wait to be looked up together.
    pub(crate) fn enough<K: Kernel>(&self, draws: &Draws) -> bool {
        let is_large = if self.bits.is_empty() { K::has_avx2() } else { self.bits.len() > SMALL / 64 };
        !is_large || draws.flanks.len() >= 1 << 15 || draws.size >= 1 << 16
    }

    #[inline(never)]
    fn number<K: Kernel>(&self, xs: &[u64], known: usize, draws: &mut Draws) {
        let Draws { flanks, octets, size, numbers, ahead, .. } = draws;
        numbers.resize(numbers.len().max(*size), [0; LANES]);
        let (octets, numbers) = (&octets[known..*size], &mut numbers[known..*size]);
        #[cfg(target_arch = "x86_64")]
        if K::has_avx2() {
            // SAFETY: the processor has AVX2.
            return unsafe {
                match self.bits[..] {
                    [] => avx2::indices::<K>((xs, flanks, octets), ahead, numbers),
                    _ if self.ignores_twists => {
                        avx2::hashes::<K, false>((xs, flanks, octets), ahead, self.shift(), numbers)
                    }
                    _ => avx2::hashes::<K, true>((xs, flanks, octets), ahead, self.shift(), numbers),
                }
            };
        }
        for (bits, &octet) in numbers.iter_mut().zip(octets) {
            ahead.step::<K>(xs);
            if !self.bits.is_empty() {
                let (flanks, in_use) = (&flanks[octet.flanks()], octet.count().min(LANES));
                *bits = [0; LANES];
                let lanes = bits.iter_mut().zip(&xs[octet.first()..][..in_use]);
                lanes.for_each(|(bit, &x)| *bit = self.bit(product::<K>(flanks, x)));
            }
        }
    }

    /// Takes the products out of `draws`, and lists in order those that pass. Those `checked` off need not.
    #[inline(never)]
    pub(crate) fn sift<'a, K: Kernel>(&self, xs: &[u64], checked: &Bits, draws: &'a mut Draws) -> &'a [Passed] {
        let Draws { flanks, octets, size, numbers, masks, passed, .. } = draws;
        let (octets, numbers) = (&octets[..*size], &numbers[..std::mem::take(size)]);
        masks.clear();
        masks.resize(octets.len().next_multiple_of(8), 0);
        if !self.bits.is_empty() {
            look_up::<K>(&self.bits, numbers, 0, masks);
        } else if K::has_avx2() {
            look_up::<K>(checked.words(), numbers, u8::MAX, masks);
        } else {
            masks[..octets.len()].fill(u8::MAX);
        }

        passed.clear();
        for (octets, masks) in octets.chunks(8).zip(masks.as_chunks::<8>().0) {
            for bit in set_bits(u64::from_le_bytes(*masks)) {
                let (octet, lane) = (octets[bit / LANES], bit % LANES);
                // The lanes that are not in use hold anything.
                if lane < octet.count() {
                    K::prefetch(xs.as_ptr().wrapping_add(octet.first() + lane));
                    passed.push(Passed { corners: 0, x: octet.first() + lane, label: octet.flanks() as u64 });
                }
            }
        }
        for passed in &mut *passed {
            let flanks = &flanks[passed.label as usize];
            (passed.corners, passed.label) = (product::<K>(flanks, xs[passed.x]), flanks.label);
        }
        flanks.clear();
        passed
    }
}

/// Each mask gets eight of these bits, and is then added to `flip`.
#[cfg_attr(not(target_arch = "x86_64"), allow(clippy::extra_unused_type_parameters))]
fn look_up<K: Kernel>(bits: &[u64], numbers: &[[u32; LANES]], flip: u8, masks: &mut [u8]) {
    // Reading a table in order is the quickest way to bring it into the cache.
    if bits.len() > SMALL / 64 && LANES * numbers.len() > bits.len() / 8 {
        std::hint::black_box(bits.iter().step_by(8).fold(0, |all, word| all | word));
    }
    #[cfg(target_arch = "x86_64")]
    if K::has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::look_up(bits, numbers, flip, masks) };
    }
    let is_set = |bit: u32| (bits[bit as usize / 64] >> (bit % 64) & 1) as u8;
    for (mask, numbers) in masks.iter_mut().zip(numbers) {
        *mask = flip ^ numbers.iter().rev().fold(0, |mask, &bit| 2 * mask + is_set(bit));
    }
}
