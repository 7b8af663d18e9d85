//! The inner loop of probing: the products left·x·right, and which of them may be among the corners
//! still wanted. It never misses one, so no find depends on its size or on the instructions used.

use super::bits::set_bits;
use super::partners::{LANES, Partners, Quartet};
use crate::model::kernel::Kernel;

/// Few false passes, while the wanted are few enough.
const BITS_AN_ENTRY: usize = 128;
/// From 8 kB to 1 MB: beyond the caches a sieve is no quicker than the coverage's own bits.
const BITS: std::ops::RangeInclusive<usize> = 1 << 16..=1 << 23;
/// With more elements than this, each in two forms, a sieve would pass about half of all products.
pub const MAX_WANTED: usize = *BITS.end() / 3;

const MULTIPLIER: u32 = 0x9e37_79b1;

/// One bit for each hash of the corners.
pub struct Sieve {
    bits: Vec<u64>,
    shift: u32,
    use_avx2: bool,
}

/// The top bits are the best. Corners use five bits of a byte, and the shift fits one half into the other's gaps.
#[inline(always)]
fn hash(corners: u64) -> u32 {
    (corners.wrapping_add(corners >> 29) as u32).wrapping_mul(MULTIPLIER)
}

impl Sieve {
    /// The wanted corners, after their number. With no list, everything passes.
    pub fn new(wanted: Option<(usize, impl Iterator<Item = u64>)>, portable: bool) -> Sieve {
        let use_avx2 = !portable && has_avx2();
        let Some((count, wanted)) = wanted else { return Sieve { bits: Vec::new(), shift: 0, use_avx2 } };
        let size = (BITS_AN_ENTRY * count).next_power_of_two().clamp(*BITS.start(), *BITS.end());
        let (mut bits, shift) = (vec![0; size / 64], 32 - size.trailing_zeros());
        wanted.map(|corners| hash(corners) >> shift).for_each(|bit| bits[bit as usize / 64] |= 1 << (bit % 64));
        Sieve { bits, shift, use_avx2 }
    }

    /// Multiplies each quartet between its flanks, and lists the products that pass, counted lane by lane.
    pub fn sift<K: Kernel>(
        &self,
        partners: &Partners,
        quartets: &[Quartet],
        flanks: &[[u64; 2]],
        products: &mut Vec<[u64; LANES]>,
        passed: &mut Vec<u32>,
    ) {
        products.resize(products.len().max(quartets.len()), [0; LANES]);
        passed.clear();
        let products = &mut products[..quartets.len()];
        #[cfg(target_arch = "x86_64")]
        if self.use_avx2 {
            // SAFETY: the processor has AVX2 and BMI2.
            return unsafe { avx2::sift(self, partners, quartets, flanks, products, passed) };
        }
        for ((quartet, flanks), products) in quartets.iter().zip(flanks).zip(&mut *products) {
            let [left, right] = flanks.map(K::widen);
            *products = partners.corners(quartet).map(|x| K::corners(K::corners(left, K::widen(x)), right).halves().0);
        }
        self.select(quartets, products, passed);
    }

    #[inline(always)]
    fn select(&self, quartets: &[Quartet], products: &[[u64; LANES]], passed: &mut Vec<u32>) {
        const QUARTETS_A_MASK: usize = 64 / LANES;
        let (bits, shift) = (&self.bits[..], self.shift);
        let passes = |corners: u64| {
            let bit = hash(corners) >> shift;
            // SAFETY: the shift leaves a number below that of the bits.
            (unsafe { bits.get_unchecked(bit as usize / 64) }) >> (bit % 64) & 1
        };
        for (group, (quartets, products)) in
            quartets.chunks(QUARTETS_A_MASK).zip(products.chunks(QUARTETS_A_MASK)).enumerate()
        {
            // Results gather in a bit mask: a branch or a store on each would wait for the sieve.
            let add = |mask: u64, lanes: &[u64; LANES]| {
                lanes.iter().rev().fold(mask, |mask, &corners| 2 * mask + passes(corners))
            };
            let mask = if bits.is_empty() { u64::MAX } else { products.iter().rev().fold(0, add) };
            if mask != 0 {
                let in_use = quartets.iter().rev().fold(0, |mask: u64, quartet| mask << LANES | quartet.lanes_in_use());
                passed.extend(set_bits(mask & in_use).map(|bit| (64 * group + bit) as u32));
            }
        }
    }
}

fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{LANES, Partners, Quartet, Sieve};
    use std::arch::x86_64::*;
    use std::mem::transmute;

    /// A quartet is one vector.
    #[target_feature(enable = "avx2,bmi2")]
    pub fn sift(
        sieve: &Sieve,
        partners: &Partners,
        quartets: &[Quartet],
        flanks: &[[u64; 2]],
        products: &mut [[u64; LANES]],
        passed: &mut Vec<u32>,
    ) {
        let twists = _mm256_set1_epi8(0x30);
        // A shuffle reads sixteen bytes, so every other lane picks from eight further on.
        let lane_starts = _mm256_setr_epi64x(0, 0x0808_0808_0808_0808, 0, 0x0808_0808_0808_0808);
        let reduce = |sum| _mm256_min_epu8(sum, _mm256_sub_epi8(sum, twists));
        for ((quartet, &[left, right]), products) in quartets.iter().zip(flanks).zip(&mut *products) {
            let (left, right) = (_mm256_set1_epi64x(left as i64), _mm256_set1_epi64x(right as i64));
            // SAFETY: both types are 32 plain bytes.
            let xs = unsafe { transmute::<[u64; LANES], __m256i>(partners.corners(quartet)) };
            let first = _mm256_add_epi8(_mm256_shuffle_epi8(left, xs), _mm256_and_si256(xs, twists));
            let moved = _mm256_shuffle_epi8(first, _mm256_or_si256(right, lane_starts));
            let sum = _mm256_add_epi8(moved, _mm256_and_si256(right, twists));
            // SAFETY: likewise.
            *products = unsafe { transmute::<__m256i, [u64; LANES]>(reduce(reduce(sum))) };
        }
        sieve.select(quartets, products, passed);
    }
}
