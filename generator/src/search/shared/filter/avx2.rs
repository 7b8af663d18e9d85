//! The filter's arithmetic on an octet at a time.

use super::pending::{Factors, Octet, ReadAhead};
use super::{BIT_SHIFTS, CUBIES, LANES, MULTIPLIER, is_large};
use crate::model::Corners;
use crate::model::kernel::Kernel;
use crate::model::kernel::avx2::{half_ranks, pick, product, reduce_twists, weighted};
use crate::model::subgroup::TWISTS;
use bytemuck::cast;
use std::arch::x86_64::*;

/// The products 0, 1, 4, 5 and 2, 3, 6, 7, so that `halves` puts them in order.
/// Unless `TWISTED`, their arrangements alone.
#[inline]
#[target_feature(enable = "avx2")]
fn products<const TWISTED: bool>(xs: &[Corners], octet: Octet, factors: &Factors) -> [__m256i; 2] {
    let (left, right) = (_mm256_set1_epi64x(factors.left.0 as i64), _mm256_set1_epi64x(factors.right.0 as i64));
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

/// The xs, the factors, and the octets that point to both.
type Work<'a> = (&'a [Corners], &'a [Factors], &'a [Octet]);

/// Writes what `number` makes of each octet's products.
#[inline]
#[target_feature(enable = "avx2")]
fn each<K: Kernel, const TWISTED: bool>(
    (xs, factors, octets): Work,
    ahead: &mut ReadAhead,
    numbers: &mut [[u32; LANES]],
    number: impl Fn([__m256i; 2], &Factors) -> __m256i,
) {
    let mut reader = *ahead;
    for (numbers, &octet) in numbers.iter_mut().zip(octets) {
        reader.step::<K>(xs);
        let factors = &factors[octet.factors()];
        *numbers = cast(number(products::<TWISTED>(xs, octet, factors), factors));
    }
    *ahead = reader;
}

#[target_feature(enable = "avx2")]
pub(crate) fn hashes<K: Kernel, const TWISTED: bool>(work: Work, ahead: &mut ReadAhead, numbers: &mut [[u32; LANES]]) {
    let multiplier = _mm256_set1_epi32(MULTIPLIER as i32);
    each::<K, TWISTED>(work, ahead, numbers, |[a, b], _| {
        let (low, high) = halves(a, b);
        _mm256_mullo_epi32(_mm256_add_epi32(low, _mm256_slli_epi32::<3>(high)), multiplier)
    });
}

/// As `EdgesFixed::index`.
#[target_feature(enable = "avx2")]
pub(crate) fn indices<K: Kernel>(work: Work, ahead: &mut ReadAhead, numbers: &mut [[u32; LANES]]) {
    each::<K, true>(work, ahead, numbers, |[a, b], factors| {
        let negated = _mm256_set1_epi8(0x30 * i8::from(factors.mirrors));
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

/// Sets the mask of each octet: the lanes whose hashes have both their bits in `words`.
#[target_feature(enable = "avx2,bmi2")]
pub(crate) fn look_up_hashes<K: Kernel>(words: &[u32], shift: u32, hashes: &[[u32; LANES]], masks: &mut [u8]) {
    let test = |words, hashes| {
        let on_top = |bits| _mm256_sllv_epi32(words, _mm256_andnot_si256(bits, _mm256_set1_epi32(31)));
        let [first, second] = BIT_SHIFTS.map(|shift| _mm256_srlv_epi32(hashes, _mm256_set1_epi32(shift as i32)));
        _mm256_and_si256(on_top(first), on_top(second))
    };
    if is_large(words) {
        let shift = _mm256_set1_epi32(shift as i32);
        return look_up::<K, _>(words, hashes, |hashes| _mm256_srlv_epi32(hashes, shift), test, masks);
    }
    assert!((u32::MAX >> shift) < words.len() as u32);
    for (mask, hashes) in masks.iter_mut().zip(hashes) {
        // SAFETY: no shifted hash is beyond the words. A volatile read keeps the hash from being taken out of a vector.
        let word =
            |lane: usize| unsafe { *words.get_unchecked((std::ptr::read_volatile(&hashes[lane]) >> shift) as usize) };
        *mask = signs(test(join(word), cast(*hashes)));
    }
}

/// Likewise: the lanes whose indices are not in `checked`.
#[target_feature(enable = "avx2")]
pub(crate) fn look_up_indices<K: Kernel>(checked: &[u64], indices: &[[u32; LANES]], masks: &mut [u8]) {
    let test = |words, indices| {
        let unchecked = _mm256_xor_si256(words, _mm256_set1_epi32(-1));
        _mm256_sllv_epi32(unchecked, _mm256_andnot_si256(indices, _mm256_set1_epi32(31)))
    };
    look_up::<K, _>(checked, indices, |indices| _mm256_srli_epi32::<5>(indices), test, masks);
}

/// Each number reads 32 bits of the table at its `place`, or the last if that is beyond them. A lane passes if `test`
/// sets its top bit. The bits are asked for some octets ahead.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up<K: Kernel, T>(
    table: &[T],
    numbers: &[[u32; LANES]],
    place: impl Fn(__m256i) -> __m256i,
    test: impl Fn(__m256i, __m256i) -> __m256i,
    masks: &mut [u8],
) {
    const CHUNK: usize = 64;
    const AHEAD: usize = 8;
    let (start, size) = (table.as_ptr().cast::<u32>(), size_of_val(table) / size_of::<u32>());
    assert!(size > 0 && start.is_aligned());
    let last = _mm256_set1_epi32(i32::try_from(size - 1).unwrap_or(i32::MAX));
    let mut places = [[0; LANES]; CHUNK + AHEAD];
    for (chunk, masks) in masks[..numbers.len()].chunks_mut(CHUNK).enumerate() {
        let numbers = &numbers[CHUNK * chunk..];
        for (places, &numbers) in places.iter_mut().zip(numbers) {
            *places = cast(_mm256_min_epu32(place(cast(numbers)), last));
        }
        for (octet, (mask, &numbers)) in masks.iter_mut().zip(numbers).enumerate() {
            places[octet + AHEAD].iter().for_each(|&place| K::prefetch(start.wrapping_add(place as usize)));
            // SAFETY: no place exceeds `last`.
            let words = join(|lane| unsafe { *start.add(places[octet][lane] as usize) });
            *mask = signs(test(words, cast(numbers)));
        }
    }
}

/// Eight plain reads are quicker than the instruction that gathers.
#[inline]
#[target_feature(enable = "avx2")]
fn join(read: impl Fn(usize) -> u32) -> __m256i {
    let everywhere = |lane| _mm256_set1_ps(f32::from_bits(read(lane)));
    let two = |lane| _mm256_blend_ps::<0b1010_1010>(everywhere(lane), everywhere(lane + 1));
    let four = |lane| _mm256_blend_ps::<0b1100_1100>(two(lane), two(lane + 2));
    _mm256_castps_si256(_mm256_blend_ps::<0b1111_0000>(four(0), four(4)))
}

/// The top bit of each lane.
#[inline]
#[target_feature(enable = "avx2")]
fn signs(lanes: __m256i) -> u8 {
    _mm256_movemask_ps(_mm256_castsi256_ps(lanes)) as u8
}
