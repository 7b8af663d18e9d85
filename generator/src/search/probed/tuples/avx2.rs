//! Lists the tuples of four suffixes at a time.

use super::{Buffer, Columns, Prefix, SUFFIX_BITS, Tuple};
use crate::model::Cubies;
use crate::model::kernel::avx2::{half_ranks, product, weighted};
use crate::model::subgroup::Slot;
use bytemuck::cast;
use std::arch::x86_64::*;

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

/// `Buffer::add`, four at a time. It reads up to three suffixes too many.
#[target_feature(enable = "avx2,popcnt")]
pub(crate) fn add<const INVERTED: bool>(
    buffer: &mut Buffer,
    prefix: &Prefix,
    numbered: Cubies,
    suffixes: Columns,
    count: usize,
) {
    let numbered = _mm256_broadcastsi128_si256(cast(numbered.0));
    let (factor, followers) =
        (_mm256_set1_epi64x(prefix.corners.0 as i64), _mm256_set1_epi64x(prefix.followers.into()));
    let (label, mut held) = (_mm256_set1_epi64x(i64::from(prefix.label) << SUFFIX_BITS), buffer.held);
    let fours = suffixes.0.as_chunks::<4>().0[..count.div_ceil(4)].iter();
    let fours = fours.zip(suffixes.1.as_chunks::<4>().0).zip(suffixes.2.as_chunks::<4>().0);
    for (done, ((&keys, &corners), &pieces)) in (0..).step_by(4).zip(fours) {
        let (keys, corners, pieces) = (cast(keys), cast(corners), cast(pieces));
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
        let front = cast(FRONTS[lanes]);
        let slots = _mm256_permutevar8x32_epi32(slots, front);
        // Unpacking takes lanes 0 and 2 first.
        let front = _mm256_permute4x64_epi64::<0b11_01_10_00>(front);
        let corners = _mm256_permutevar8x32_epi32(corners, front);
        let letters = _mm256_permutevar8x32_epi32(_mm256_or_si256(label, pieces), front);
        let tuples = [_mm256_unpacklo_epi64(corners, letters), _mm256_unpackhi_epi64(corners, letters)];
        buffer.slots[held..held + 4].copy_from_slice(&cast::<_, [Slot; 4]>(slots));
        buffer.tuples[held..held + 4].copy_from_slice(&cast::<_, [Tuple; 4]>(tuples));
        held += lanes.count_ones() as usize;
    }
    buffer.held = held;
}
