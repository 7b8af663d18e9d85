//! The kernel in NEON, which every 64-bit ARM processor has. That makes each intrinsic here safe.

use super::{Cubies, Kernel};
use std::arch::{aarch64::*, asm};
use std::mem::transmute;

pub(crate) struct Neon;

#[inline(always)]
fn load(row: Cubies) -> uint8x16_t {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(row) }
}

#[inline(always)]
fn store(bytes: uint8x16_t) -> Cubies {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(bytes) }
}

/// An index of 16 or more would pick a zero, so its orientation is masked off.
#[inline(always)]
fn shuffle(table: Cubies, indices: Cubies) -> uint8x16_t {
    // SAFETY: NEON is there.
    unsafe { vqtbl1q_u8(load(table), vandq_u8(load(indices), vdupq_n_u8(15))) }
}

/// `bytes` with the twists of `twisted` added, modulo 3.
#[inline(always)]
fn add_twists(bytes: uint8x16_t, twisted: Cubies) -> Cubies {
    // SAFETY: NEON is there.
    unsafe {
        let three = vdupq_n_u8(0x30);
        let sum = vaddq_u8(bytes, vandq_u8(load(twisted), three));
        store(vminq_u8(sum, vsubq_u8(sum, three)))
    }
}

/// `Kernel::corner_codes`, with the orientations in this base.
#[inline(always)]
fn codes<const BASE: u8>(row: Cubies) -> u64 {
    let square = u16::from(BASE * BASE);
    let weights = load(Cubies([1, 8, 1, 8, 1, 8, 1, 8, 1, BASE, 1, BASE, 1, BASE, 1, 0]));
    let pair_weights = [1, 64, 1, 64, 1, square, square.pow(2), square.pow(3)];
    // SAFETY: NEON is there, and eight weights are read.
    unsafe {
        let low = vget_low_u8(load(row));
        let digits = vandq_u8(vcombine_u8(low, vshr_n_u8::<4>(low)), vdupq_n_u8(7));
        let pairs = vmulq_u16(vpaddlq_u8(vmulq_u8(digits, weights)), vld1q_u16(pair_weights.as_ptr()));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u16(vpaddq_u16(pairs, pairs)))
    }
}

impl Kernel for Neon {
    #[inline(always)]
    fn edges(first: Cubies, next: Cubies) -> Cubies {
        // SAFETY: NEON is there.
        store(unsafe { veorq_u8(shuffle(first, next), vandq_u8(load(next), vdupq_n_u8(16))) })
    }

    #[inline(always)]
    fn corners(first: Cubies, next: Cubies) -> Cubies {
        add_twists(shuffle(first, next), next)
    }

    #[inline(always)]
    fn mirror(corners: Cubies) -> Cubies {
        add_twists(load(corners), corners)
    }

    #[inline(always)]
    fn pick(table: Cubies, indices: u64) -> u64 {
        store(shuffle(table, Neon::widen(indices))).to_u64s().0
    }

    #[inline(always)]
    fn corner_codes(corners: Cubies) -> u64 {
        codes::<3>(corners)
    }

    #[inline(always)]
    fn edge_codes(first: Cubies, next: u64) -> u64 {
        codes::<2>(Neon::edges(first, Neon::widen(next)))
    }

    #[inline(always)]
    fn prefetch<T>(value: *const T) {
        // SAFETY: a prefetch of any address is harmless.
        unsafe { asm!("prfm pldl1keep, [{0}]", in(reg) value, options(readonly, nostack, preserves_flags)) }
    }
}
