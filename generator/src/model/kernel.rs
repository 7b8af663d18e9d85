//! The few operations that the searches spend their time in, once in portable Rust and once
//! in vector instructions. Both give the same results.

use super::Row;
use std::array;

pub trait Kernel: Send + Sync + 'static {
    /// The product of two edge rows.
    fn edges(first: Row, next: Row) -> Row;
    /// The product of two corner rows.
    fn corners(first: Row, next: Row) -> Row;
    /// The corner row with every twist negated.
    fn mirror(corners: Row) -> Row;
    /// Each byte of `indices`, which must be below 128, picks a byte of `table` by its low half.
    fn pick(table: Row, indices: u64) -> u64;
    /// Four 16-bit fields, lowest first: corners 0..4 and corners 4..8 in base 8, and two parts
    /// whose sum is the twists of corners 0..7 in base 3. Digits run from the least.
    fn corner_codes(corners: Row) -> u64;
    /// As `corner_codes`, for the eight edges that `next` picks from `first`, which must be numbered
    /// below 8. The flips of seven of them are in base 2.
    #[inline(always)]
    fn edge_codes(first: Row, next: u64) -> u64 {
        let edges = Self::pick(first, next) ^ (next & (0x10 * ONES));
        // The multiplication gathers the flips in the top byte.
        let flips = (edges >> 4 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56 & 127;
        Self::corner_codes(Self::widen(edges)) & 0xffff_ffff | flips << 32
    }
    /// A row with these bytes first, and zeros after.
    #[inline(always)]
    fn widen(low: u64) -> Row {
        Row::from_halves(low, 0)
    }
    /// A hint that `value` will be read soon.
    fn prefetch<T>(_value: *const T) {}
}

pub struct Portable;

const ONES: u64 = u64::MAX / 255;

impl Portable {
    /// Twists of 0 to 4 in eight bytes, modulo 3.
    #[inline(always)]
    fn reduce_twists(bytes: u64) -> u64 {
        bytes - ((bytes + 0x50 * ONES) >> 7 & ONES) * 0x30
    }
}

impl Kernel for Portable {
    #[inline(always)]
    fn edges(first: Row, next: Row) -> Row {
        Row(array::from_fn(|i| if i < 12 { first.0[usize::from(next.0[i] & 15)] ^ (next.0[i] & 16) } else { i as u8 }))
    }

    #[inline(always)]
    fn corners(first: Row, next: Row) -> Row {
        let next = next.halves().0;
        let sum = Portable::pick(first, next) + (next & (0x30 * ONES));
        Row::from_halves(Portable::reduce_twists(sum), Row::SOLVED.halves().1)
    }

    #[inline(always)]
    fn mirror(corners: Row) -> Row {
        let (low, high) = corners.halves();
        Row::from_halves(Portable::reduce_twists(low + (low & (0x30 * ONES))), high)
    }

    #[inline(always)]
    fn pick(table: Row, indices: u64) -> u64 {
        u64::from_le_bytes(indices.to_le_bytes().map(|index| table.0[usize::from(index & 15)]))
    }

    #[inline(always)]
    fn corner_codes(corners: Row) -> u64 {
        const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        let bytes = corners.halves().0;
        let (cubies, twists) = (bytes & (7 * ONES), bytes >> 4 & ((3 * ONES) >> 8));
        let pairs = (cubies | cubies >> 5) & LOW_BYTES;
        let fours = (pairs | pairs >> 10) & 0x0000_0fff_0000_0fff;
        let twist_pairs = (twists + 3 * (twists >> 8)) & LOW_BYTES;
        let twist_number = twist_pairs.wrapping_mul(1 << 48 | 9 << 32 | 81 << 16 | 729) >> 48;
        (fours | fours >> 16) & 0xffff_ffff | twist_number << 32
    }
}

/// Work that is generic over the kernel.
pub trait KernelTask {
    type Output;
    fn run<K: Kernel>(self) -> Self::Output;
}

pub fn vector_available() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("ssse3");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Runs `task` on vector instructions if this processor has them and `portable` is not set.
pub fn dispatch<T: KernelTask>(portable: bool, task: T) -> T::Output {
    if !portable && vector_available() {
        #[cfg(target_arch = "x86_64")]
        return task.run::<x86::Ssse3>();
    }
    task.run::<Portable>()
}

/// Private, so that `dispatch`, which has asked the processor, is the only way to reach it.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use super::{Kernel, Row};
    use std::arch::{asm, x86_64::*};
    use std::mem::transmute;

    pub struct Ssse3;

    /// As assembly the instruction inlines anywhere; the intrinsic would inline only into
    /// callers compiled for SSSE3, which closures run by rayon are not.
    #[inline(always)]
    fn shuffle(mut table: __m128i, indices: __m128i) -> __m128i {
        // SAFETY: `dispatch` found SSSE3, and the instruction touches only these registers.
        unsafe {
            asm!("pshufb {0}, {1}", inout(xmm_reg) table, in(xmm_reg) indices,
                options(pure, nomem, nostack, preserves_flags));
        }
        table
    }

    #[inline(always)]
    fn load(row: Row) -> __m128i {
        // SAFETY: both types are 16 plain bytes.
        unsafe { transmute(row) }
    }

    #[inline(always)]
    fn store(bytes: __m128i) -> Row {
        // SAFETY: both types are 16 plain bytes.
        unsafe { transmute(bytes) }
    }

    /// `bytes` with the twists of `twisted` added, modulo 3.
    #[inline(always)]
    fn add_twists(bytes: __m128i, twisted: Row) -> Row {
        // SAFETY: SSE2 is part of x86-64.
        unsafe {
            let three = _mm_set1_epi8(0x30);
            let sum = _mm_add_epi8(bytes, _mm_and_si128(load(twisted), three));
            store(_mm_min_epu8(sum, _mm_sub_epi8(sum, three)))
        }
    }

    /// `Kernel::corner_codes`, with the orientations in this base.
    #[inline(always)]
    fn codes<const BASE: i8>(row: Row) -> u64 {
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
        fn edges(first: Row, next: Row) -> Row {
            let moved = shuffle(load(first), load(next));
            // SAFETY: SSE2 is part of x86-64.
            store(unsafe { _mm_xor_si128(moved, _mm_and_si128(load(next), _mm_set1_epi8(16))) })
        }

        #[inline(always)]
        fn corners(first: Row, next: Row) -> Row {
            add_twists(shuffle(load(first), load(next)), next)
        }

        #[inline(always)]
        fn mirror(corners: Row) -> Row {
            add_twists(load(corners), corners)
        }

        #[inline(always)]
        fn pick(table: Row, indices: u64) -> u64 {
            // SAFETY: SSE2 is part of x86-64.
            unsafe { _mm_cvtsi128_si64(shuffle(load(table), _mm_cvtsi64_si128(indices as i64))) as u64 }
        }

        #[inline(always)]
        fn corner_codes(corners: Row) -> u64 {
            codes::<3>(corners)
        }

        #[inline(always)]
        fn edge_codes(first: Row, next: u64) -> u64 {
            codes::<2>(Ssse3::edges(first, Ssse3::widen(next)))
        }

        #[inline(always)]
        fn widen(low: u64) -> Row {
            // SAFETY: SSE2 is part of x86-64.
            store(unsafe { _mm_cvtsi64_si128(low as i64) })
        }

        #[inline(always)]
        fn prefetch<T>(value: *const T) {
            // SAFETY: a prefetch of any address is harmless.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(value.cast()) }
        }
    }
}
