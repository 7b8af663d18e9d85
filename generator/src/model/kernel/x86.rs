//! The kernel in SSSE3.

use super::{Cubies, Kernel};
use std::arch::{asm, x86_64::*};
use std::mem::transmute;

pub(crate) struct Ssse3;

/// As assembly the instruction inlines anywhere; the intrinsic would inline only into
/// callers compiled for SSSE3, which closures run by rayon are not.
#[inline(always)]
fn shuffle(mut table: __m128i, indices: __m128i) -> __m128i {
    // SAFETY: `with_kernel` found SSSE3, and the instruction touches only these registers.
    unsafe {
        asm!("pshufb {0}, {1}", inout(xmm_reg) table, in(xmm_reg) indices,
            options(pure, nomem, nostack, preserves_flags));
    }
    table
}

#[inline(always)]
fn load(row: Cubies) -> __m128i {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(row) }
}

#[inline(always)]
fn store(bytes: __m128i) -> Cubies {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(bytes) }
}

/// `bytes` with the twists of `twisted` added, modulo 3.
#[inline(always)]
fn add_twists(bytes: __m128i, twisted: Cubies) -> Cubies {
    // SAFETY: SSE2 is part of x86-64.
    unsafe {
        let three = _mm_set1_epi8(0x30);
        let sum = _mm_add_epi8(bytes, _mm_and_si128(load(twisted), three));
        store(_mm_min_epu8(sum, _mm_sub_epi8(sum, three)))
    }
}

/// `Kernel::corner_codes`, with the orientations in this base.
#[inline(always)]
fn codes<const BASE: i8>(row: Cubies) -> u64 {
    let square = i16::from(BASE * BASE);
    // SAFETY: as in `shuffle`; the rest is SSE2.
    unsafe {
        let both = _mm_unpacklo_epi64(load(row), _mm_srli_epi16::<4>(load(row)));
        let mut digits = _mm_and_si128(both, _mm_set1_epi8(7));
        let weights = _mm_setr_epi8(1, 8, 1, 8, 1, 8, 1, 8, 1, BASE, 1, BASE, 1, BASE, 1, 0);
        asm!("pmaddubsw {0}, {1}", inout(xmm_reg) digits, in(xmm_reg) weights,
            options(pure, nomem, nostack, preserves_flags));
        let fields = _mm_madd_epi16(digits, _mm_setr_epi16(1, 64, 1, 64, 1, square, square.pow(2), square.pow(3)));
        _mm_cvtsi128_si64(_mm_packs_epi32(fields, fields)) as u64
    }
}

impl Kernel for Ssse3 {
    #[inline(always)]
    fn has_avx2() -> bool {
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("popcnt")
    }

    #[inline(always)]
    fn edges(first: Cubies, next: Cubies) -> Cubies {
        let moved = shuffle(load(first), load(next));
        // SAFETY: SSE2 is part of x86-64.
        store(unsafe { _mm_xor_si128(moved, _mm_and_si128(load(next), _mm_set1_epi8(16))) })
    }

    #[inline(always)]
    fn corners(first: Cubies, next: Cubies) -> Cubies {
        add_twists(shuffle(load(first), load(next)), next)
    }

    #[inline(always)]
    fn mirror(corners: Cubies) -> Cubies {
        add_twists(load(corners), corners)
    }

    #[inline(always)]
    fn pick(table: Cubies, indices: u64) -> u64 {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { _mm_cvtsi128_si64(shuffle(load(table), _mm_cvtsi64_si128(indices as i64))) as u64 }
    }

    #[inline(always)]
    fn corner_codes(corners: Cubies) -> u64 {
        codes::<3>(corners)
    }

    #[inline(always)]
    fn edge_codes(first: Cubies, next: u64) -> u64 {
        codes::<2>(Ssse3::edges(first, Ssse3::widen(next)))
    }

    #[inline(always)]
    fn widen(low: u64) -> Cubies {
        // SAFETY: SSE2 is part of x86-64.
        store(unsafe { _mm_cvtsi64_si128(low as i64) })
    }

    #[inline(always)]
    fn prefetch<T>(value: *const T) {
        // SAFETY: a prefetch of any address is harmless.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(value.cast()) }
    }
}
