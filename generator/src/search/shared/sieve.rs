//! The inner loop of the searches: products left·x·right of corners, and which of them may be wanted.
//! The sieve never misses one, so no find depends on its size or on the instructions used.

use super::bits::set_bits;
use crate::model::kernel::Kernel;

/// The xs that are multiplied at once. A list of xs must go on for this many after any that is used.
pub const LANES: usize = 8;

/// Few false passes, while the wanted are few enough.
const BITS_AN_ENTRY: usize = 256;
/// From 8 kB to 1 MB: beyond the caches a sieve is no quicker than the coverage's own bits.
const BITS: std::ops::RangeInclusive<usize> = 1 << 16..=1 << 23;

const MULTIPLIER: u32 = 0x9e37_79b1;

/// How many octets ahead the xs are fetched from memory.
const AHEAD: usize = 48;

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

    /// A bit for each.
    #[inline(always)]
    fn lanes_in_use(self) -> u8 {
        ((1u32 << (self.0 >> 48).min(LANES as u64)) - 1) as u8
    }
}

/// A product that may be wanted.
#[derive(Clone, Copy)]
pub struct Passed {
    pub corners: u64,
    /// The place of x.
    pub x: u32,
    /// How many were added before its flanks.
    pub flanks: u32,
}

/// Products to be sieved: few enough for the first-level cache.
#[derive(Default)]
pub struct Draws {
    flanks: Vec<[u64; 2]>,
    /// The first `size` are in use.
    octets: Vec<Octet>,
    size: usize,
    hashes: Vec<[u32; LANES]>,
    /// For each octet, a bit for each lane that passed.
    masks: Vec<u8>,
    passed: Vec<Passed>,
}

impl Draws {
    pub fn clear(&mut self) {
        self.flanks.clear();
        self.size = 0;
    }

    /// Each item is a left and a right flank, and the place and number of the xs between them.
    /// Both the items and their xs must be fewer than 2¹⁶.
    #[inline(always)]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = ([u64; 2], usize, usize)>) {
        let (known, mut size) = (self.flanks.len(), self.size);
        self.flanks.resize(known + items.len(), [0; 2]);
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

/// One bit for each hash of the corners.
pub struct Sieve {
    bits: Vec<u32>,
    shift: u32,
    #[cfg(target_arch = "x86_64")]
    use_avx2: bool,
}

/// The top bits are the best. Corners use five bits of a byte, and the shift fits one half into the other's gaps.
#[inline(always)]
fn hash(corners: u64) -> u32 {
    (corners as u32).wrapping_add(((corners >> 32) as u32) << 3).wrapping_mul(MULTIPLIER)
}

#[inline(always)]
fn product<K: Kernel>([left, right]: [u64; 2], x: u64) -> u64 {
    K::corners(K::corners(K::widen(left), K::widen(x)), K::widen(right)).halves().0
}

impl Sieve {
    /// The wanted corners, after their number. With no list, everything passes.
    pub fn new<K: Kernel>(wanted: Option<(usize, impl Iterator<Item = u64>)>) -> Sieve {
        let (mut bits, mut shift) = (Vec::new(), 0);
        if let Some((count, wanted)) = wanted {
            let size = (BITS_AN_ENTRY * count).next_power_of_two().clamp(*BITS.start(), *BITS.end());
            (bits, shift) = (vec![0; size / 32], 32 - size.trailing_zeros());
            wanted.map(|corners| hash(corners) >> shift).for_each(|bit| bits[bit as usize / 32] |= 1 << (bit % 32));
        }
        Sieve {
            bits,
            shift,
            #[cfg(target_arch = "x86_64")]
            use_avx2: K::IS_VECTOR && is_x86_feature_detected!("avx2"),
        }
    }

    /// The products that pass, in the order in which they were added.
    #[inline(never)]
    pub fn sift<'a, K: Kernel>(&self, xs: &[u64], draws: &'a mut Draws) -> &'a [Passed] {
        let Draws { flanks, octets, size, hashes, masks, passed } = draws;
        octets.resize(octets.len().max(*size + AHEAD), Octet::default());
        hashes.resize(hashes.len().max(*size), [0; LANES]);
        masks.clear();
        masks.resize(size.next_multiple_of(8), 0);
        octets[..AHEAD.min(*size)].iter().for_each(|&octet| prefetch::<K>(xs, octet));
        self.test::<K>(xs, flanks, &octets[..*size + AHEAD], &mut hashes[..*size], &mut masks[..*size]);

        passed.clear();
        for (group, masks) in masks.as_chunks::<8>().0.iter().enumerate() {
            for bit in set_bits(u64::from_le_bytes(*masks)) {
                let (octet, lane) = (octets[8 * group + bit / LANES], bit % LANES);
                let corners = product::<K>(flanks[octet.flanks()], xs[octet.first() + lane]);
                passed.push(Passed { corners, x: (octet.first() + lane) as u32, flanks: octet.flanks() as u32 });
            }
        }
        passed
    }

    /// `octets` has `AHEAD` more than there are masks.
    #[inline(always)]
    fn test<K: Kernel>(
        &self,
        xs: &[u64],
        flanks: &[[u64; 2]],
        octets: &[Octet],
        hashes: &mut [[u32; LANES]],
        masks: &mut [u8],
    ) {
        if self.bits.is_empty() {
            octets.iter().for_each(|&octet| prefetch::<K>(xs, octet));
            return masks.iter_mut().zip(octets).for_each(|(mask, octet)| *mask = octet.lanes_in_use());
        }
        #[cfg(target_arch = "x86_64")]
        if self.use_avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::test::<K>(self, xs, flanks, octets, masks) };
        }
        for ((hashes, &octet), &ahead) in hashes.iter_mut().zip(octets).zip(&octets[AHEAD..]) {
            prefetch::<K>(xs, ahead);
            let (flanks, lanes) = (flanks[octet.flanks()], &xs[octet.first()..][..LANES]);
            let in_use = octet.lanes_in_use().count_ones() as usize;
            hashes.iter_mut().zip(&lanes[..in_use]).for_each(|(bit, &x)| *bit = hash(product::<K>(flanks, x)));
        }
        for ((mask, hashes), octet) in masks.iter_mut().zip(hashes).zip(octets) {
            let passes = |bit: u32| (self.bits[bit as usize / 32] >> (bit % 32) & 1) as u8;
            let all = hashes.iter().rev().fold(0, |mask, &hash| 2 * mask + passes(hash >> self.shift));
            *mask = all & octet.lanes_in_use();
        }
    }
}

#[inline(always)]
fn prefetch<K: Kernel>(xs: &[u64], octet: Octet) {
    K::prefetch(xs.as_ptr().wrapping_add(octet.first()));
    K::prefetch(xs.as_ptr().wrapping_add(octet.first() + LANES - 1));
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{AHEAD, Kernel, LANES, MULTIPLIER, Octet, Sieve, prefetch};
    use std::arch::x86_64::*;

    #[target_feature(enable = "avx2")]
    pub fn test<K: Kernel>(sieve: &Sieve, xs: &[u64], flanks: &[[u64; 2]], octets: &[Octet], masks: &mut [u8]) {
        let (twists, multiplier) = (_mm256_set1_epi8(0x30), _mm256_set1_epi32(MULTIPLIER as i32));
        let shift = _mm256_set1_epi32(sieve.shift as i32);
        // A shuffle reads sixteen bytes, so every other x is picked from eight further on.
        let lane_starts = _mm256_setr_epi64x(0, 0x0808_0808_0808_0808, 0, 0x0808_0808_0808_0808);
        let reduce = |sum| _mm256_min_epu8(sum, _mm256_sub_epi8(sum, twists));
        for ((mask, &octet), &ahead) in masks.iter_mut().zip(octets).zip(&octets[AHEAD..]) {
            prefetch::<K>(xs, ahead);
            let [left, right] = flanks[octet.flanks()];
            let (left, right) = (_mm256_set1_epi64x(left as i64), _mm256_set1_epi64x(right as i64));
            let (picks, right_twists) = (_mm256_or_si256(right, lane_starts), _mm256_and_si256(right, twists));
            let lanes = xs[octet.first()..][..LANES].as_ptr();
            // The halves are exchanged here so that the hashes come out in order.
            // SAFETY: all eight are within `xs`.
            let (a, b) = unsafe {
                (
                    _mm256_loadu2_m128i(lanes.add(4).cast(), lanes.cast()),
                    _mm256_loadu2_m128i(lanes.add(6).cast(), lanes.add(2).cast()),
                )
            };
            let product = |x| {
                let first = _mm256_add_epi8(_mm256_shuffle_epi8(left, x), _mm256_and_si256(x, twists));
                _mm256_castsi256_ps(reduce(reduce(_mm256_add_epi8(_mm256_shuffle_epi8(first, picks), right_twists))))
            };
            let (a, b) = (product(a), product(b));
            let low = _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(a, b));
            let high = _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(a, b));
            let hashes = _mm256_mullo_epi32(_mm256_add_epi32(low, _mm256_slli_epi32::<3>(high)), multiplier);
            let bits = _mm256_srlv_epi32(hashes, shift);
            // SAFETY: the shift leaves numbers below that of the bits.
            let words =
                unsafe { _mm256_i32gather_epi32::<4>(sieve.bits.as_ptr().cast(), _mm256_srli_epi32::<5>(bits)) };
            let on_top = _mm256_sllv_epi32(words, _mm256_andnot_si256(bits, _mm256_set1_epi32(31)));
            *mask = _mm256_movemask_ps(_mm256_castsi256_ps(on_top)) as u8 & octet.lanes_in_use();
        }
    }
}
