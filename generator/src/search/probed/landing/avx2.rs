//! Landing four suffixes at a time.

use super::{Columns, Hand, Head, SUFFIX_BITS};
use crate::model::Row;
use crate::model::kernel::avx2::{half_ranks, product, weighted};
use std::arch::x86_64::*;
use std::mem::transmute;

/// For each set of four lanes: the halves that bring those lanes to the front.
static FRONTS: [[u32; 8]; 16] = {
    let (mut fronts, mut lanes) = ([[0; 8]; 16], 0);
    while lanes < 16 {
        let (mut lane, mut size) = (0, 0);
        while lane < 4 {
            (fronts[lanes][2 * size], fronts[lanes][2 * size + 1]) = (2 * lane, 2 * lane + 1);
            size += lanes >> lane & 1;
            lane += 1;
        }
        lanes += 1;
    }
    fronts
};

/// `Hand::add`, four at a time. It reads up to three suffixes too many.
#[target_feature(enable = "avx2,popcnt")]
pub(crate) fn add<const INVERTED: bool>(hand: &mut Hand, head: &Head, numbered: Row, suffixes: Columns, count: usize) {
    // SAFETY: each transmutation here is between types of as many plain bytes.
    let numbered = _mm256_broadcastsi128_si256(unsafe { transmute::<Row, __m128i>(numbered) });
    let (factor, followers) = (_mm256_set1_epi64x(head.corners as i64), _mm256_set1_epi64x(head.followers.into()));
    let (label, mut held) = (_mm256_set1_epi64x(i64::from(head.label) << SUFFIX_BITS), hand.held);
    let fours = suffixes.0.as_chunks::<4>().0[..count.div_ceil(4)].iter();
    let fours = fours.zip(suffixes.1.as_chunks::<4>().0).zip(suffixes.2.as_chunks::<4>().0);
    for (done, ((&keys, &corners), &pieces)) in (0..).step_by(4).zip(fours) {
        // SAFETY: as above.
        let ([keys, corners], pieces) = unsafe {
            (transmute::<[[u64; 4]; 2], [__m256i; 2]>([keys, corners]), transmute::<[u32; 4], __m128i>(pieces))
        };
        let edges = _mm256_shuffle_epi8(numbered, keys);
        let flips = _mm256_and_si256(_mm256_srli_epi16::<4>(_mm256_xor_si256(edges, keys)), _mm256_set1_epi8(1));
        let flips = weighted(flips, [1, 2, 4, 8, 16, 32, 64, 0], [1; 4]);
        let halves = _mm256_add_epi32(_mm256_slli_epi32::<7>(half_ranks(edges)), flips);
        let slots = _mm256_srli_epi64::<32>(_mm256_add_epi32(halves, _mm256_slli_epi64::<32>(halves)));
        let corners = if INVERTED { product(corners, factor) } else { product(factor, corners) };

        let pieces = _mm256_cvtepu32_epi64(pieces);
        let follows = _mm256_srlv_epi64(followers, _mm256_srli_epi64::<{ SUFFIX_BITS as i32 - 4 }>(pieces));
        let lanes = _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_slli_epi64::<63>(follows))) as usize;
        let lanes = lanes & ((1 << (count - done).min(4)) - 1);
        // SAFETY: as above.
        let front = unsafe { transmute::<[u32; 8], __m256i>(FRONTS[lanes]) };
        let slots = _mm256_permutevar8x32_epi32(slots, front);
        // Unpacking takes lanes 0 and 2 first.
        let front = _mm256_permute4x64_epi64::<0b11_01_10_00>(front);
        let corners = _mm256_permutevar8x32_epi32(corners, front);
        let letters = _mm256_permutevar8x32_epi32(_mm256_or_si256(label, pieces), front);
        let landings = [_mm256_unpacklo_epi64(corners, letters), _mm256_unpackhi_epi64(corners, letters)];
        // SAFETY: as above.
        let (slots, landings) =
            unsafe { (transmute::<__m256i, [u64; 4]>(slots), transmute::<[__m256i; 2], [[u64; 2]; 4]>(landings)) };
        hand.slots[held..held + 4].copy_from_slice(&slots);
        hand.landings[held..held + 4].copy_from_slice(&landings);
        held += lanes.count_ones() as usize;
    }
    hand.held = held;
}
