//! Four rows of eight bytes in a vector, for the loops that gain most from AVX2. See `Kernel::has_avx2`.

use std::arch::x86_64::*;

/// Twists of 0 to 5, modulo 3.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn reduce_twists(sum: __m256i) -> __m256i {
    _mm256_min_epu8(sum, _mm256_sub_epi8(sum, _mm256_set1_epi8(0x30)))
}

/// Each byte of `indices` picks a byte of the same lane of `table` by its low three bits. Its fourth must be clear.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn pick(table: __m256i, indices: __m256i) -> __m256i {
    // A shuffle reads sixteen bytes, so every other lane picks from eight further on.
    let lane_starts = _mm256_setr_epi64x(0, 0x0808_0808_0808_0808, 0, 0x0808_0808_0808_0808);
    _mm256_shuffle_epi8(table, _mm256_or_si256(indices, lane_starts))
}

/// The products of corners, lane by lane.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn product(first: __m256i, next: __m256i) -> __m256i {
    reduce_twists(_mm256_add_epi8(pick(first, next), _mm256_and_si256(next, _mm256_set1_epi8(0x30))))
}

/// Each byte times its own weight and that of its pair, summed over each half of a lane.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn weighted(digits: __m256i, bytes: [u8; 8], [a, b, c, d]: [i64; 4]) -> __m256i {
    let pairs = _mm256_maddubs_epi16(digits, _mm256_set1_epi64x(i64::from_le_bytes(bytes)));
    _mm256_madd_epi16(pairs, _mm256_set1_epi64x(a | b << 16 | c << 32 | d << 48))
}

/// Half the lexicographic rank of each lane's cubies, as the sum of the lane's two halves.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn half_ranks(rows: __m256i) -> __m256i {
    // A digit is the cubie less the smaller ones before it. In the complement, the zeros shifted in count for none.
    let mut digits = _mm256_and_si256(rows, _mm256_set1_epi8(7));
    let complements = _mm256_xor_si256(digits, _mm256_set1_epi8(7));
    let mut before = complements;
    for _ in 0..5 {
        before = _mm256_slli_epi64::<8>(before);
        digits = _mm256_add_epi8(digits, _mm256_cmpgt_epi8(before, complements));
    }
    weighted(digits, [7, 1, 5, 1, 3, 1, 0, 0], [360, 12, 1, 0])
}
