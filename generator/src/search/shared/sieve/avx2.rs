//! The sieve's arithmetic on an octet at a time.

use super::{CUBIES, Flanks, LANES, MULTIPLIER, Octet, ReadAhead};
use crate::model::kernel::Kernel;
use crate::model::kernel::avx2::{half_ranks, pick, product, reduce_twists, weighted};
use crate::model::subgroup::TWISTS;
use std::arch::x86_64::*;
use std::mem::transmute;

/// The products 0, 1, 4, 5 and 2, 3, 6, 7, so that `halves` puts them in order.
/// Unless `TWISTED`, their arrangements alone.
#[inline]
#[target_feature(enable = "avx2")]
fn products<const TWISTED: bool>(xs: &[u64], octet: Octet, flanks: &Flanks) -> [__m256i; 2] {
    let (left, right) = (_mm256_set1_epi64x(flanks.left as i64), _mm256_set1_epi64x(flanks.right as i64));
    let cubies = _mm256_and_si256(left, _mm256_set1_epi64x(CUBIES as i64));
    let lanes = xs[octet.first()..][..LANES].as_ptr();
    let four = |first: usize| {
        // SAFETY: all eight are within `xs`.
        let x = unsafe { _mm256_loadu2_m128i(lanes.add(first + 4).cast(), lanes.add(first).cast()) };
        if TWISTED { product(product(left, x), right) } else { pick(_mm256_shuffle_epi8(cubies, x), right) }
    };
    [four(0), four(2)]
}

/// The low and the high halves of eight numbers.
#[inline]
#[target_feature(enable = "avx2")]
fn halves(a: __m256i, b: __m256i) -> (__m256i, __m256i) {
    let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
    let (low, high) = (_mm256_shuffle_ps::<0b10_00_10_00>(a, b), _mm256_shuffle_ps::<0b11_01_11_01>(a, b));
    (_mm256_castps_si256(low), _mm256_castps_si256(high))
}

/// The xs, the flanks, and the octets that point to both.
type Work<'a> = (&'a [u64], &'a [Flanks], &'a [Octet]);

/// Writes what `number` makes of each octet's products.
#[inline]
#[target_feature(enable = "avx2")]
fn each<K: Kernel, const TWISTED: bool>(
    (xs, flanks, octets): Work,
    ahead: &mut ReadAhead,
    numbers: &mut [[u32; LANES]],
    number: impl Fn([__m256i; 2], &Flanks) -> __m256i,
) {
    let mut reader = *ahead;
    for (numbers, &octet) in numbers.iter_mut().zip(octets) {
        reader.step::<K>(xs);
        let flanks = &flanks[octet.flanks()];
        // SAFETY: both types are 32 plain bytes.
        *numbers =
            unsafe { transmute::<__m256i, [u32; LANES]>(number(products::<TWISTED>(xs, octet, flanks), flanks)) };
    }
    *ahead = reader;
}

#[target_feature(enable = "avx2")]
pub(crate) fn hashes<K: Kernel, const TWISTED: bool>(
    work: Work,
    ahead: &mut ReadAhead,
    shift: u32,
    numbers: &mut [[u32; LANES]],
) {
    let (multiplier, shift) = (_mm256_set1_epi32(MULTIPLIER as i32), _mm256_set1_epi32(shift as i32));
    each::<K, TWISTED>(work, ahead, numbers, |[a, b], _| {
        let (low, high) = halves(a, b);
        _mm256_srlv_epi32(_mm256_mullo_epi32(_mm256_add_epi32(low, _mm256_slli_epi32::<3>(high)), multiplier), shift)
    });
}

/// As `EdgesFixed::index`.
#[target_feature(enable = "avx2")]
pub(crate) fn indices<K: Kernel>(work: Work, ahead: &mut ReadAhead, numbers: &mut [[u32; LANES]]) {
    each::<K, true>(work, ahead, numbers, |[a, b], flanks| {
        let negated = _mm256_set1_epi8(0x30 * i8::from(flanks.mirrors));
        let twists = |corners| {
            let corners = reduce_twists(_mm256_add_epi8(corners, _mm256_and_si256(corners, negated)));
            let digits = _mm256_and_si256(_mm256_srli_epi16::<4>(corners), _mm256_set1_epi8(3));
            weighted(digits, [1, 3, 1, 3, 1, 3, 1, 0], [1, 9, 81, 729])
        };
        let sum = |(low, high)| _mm256_add_epi32(low, high);
        let first = _mm256_mullo_epi32(sum(halves(half_ranks(a), half_ranks(b))), _mm256_set1_epi32(TWISTS as i32));
        _mm256_add_epi32(first, sum(halves(twists(a), twists(b))))
    });
}

/// A number beyond the bits reads the last.
#[target_feature(enable = "avx2")]
pub(crate) fn look_up(bits: &[u64], numbers: &[[u32; LANES]], flip: u8, masks: &mut [u8]) {
    let last = _mm256_set1_epi32(i32::try_from(64 * bits.len()).unwrap_or(i32::MAX) - 1);
    assert!(!bits.is_empty());
    for (mask, &numbers) in masks.iter_mut().zip(numbers) {
        // SAFETY: both types are 32 plain bytes.
        let numbers = _mm256_min_epu32(unsafe { transmute::<[u32; LANES], __m256i>(numbers) }, last);
        // SAFETY: no number exceeds `last`.
        let words = unsafe { _mm256_i32gather_epi32::<4>(bits.as_ptr().cast(), _mm256_srli_epi32::<5>(numbers)) };
        let on_top = _mm256_sllv_epi32(words, _mm256_andnot_si256(numbers, _mm256_set1_epi32(31)));
        *mask = flip ^ _mm256_movemask_ps(_mm256_castsi256_ps(on_top)) as u8;
    }
}
