//! The few operations that the searches spend their time in, once in portable Rust and once
//! in vector instructions. Both give the same results.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod arm;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;

// Only for `with_kernel`, which has asked the processor.
#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub(crate) use Portable as UncheckedVector;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use arm::Neon as UncheckedVector;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86::Ssse3 as UncheckedVector;

use super::Cubies;
use std::array;

pub(crate) trait Kernel: Send + Sync + 'static {
    /// May a search use AVX2 too, with the BMI2 and POPCNT that come with it?
    #[inline(always)]
    fn has_avx2() -> bool {
        false
    }
    /// The product of two edge vectors.
    fn edges(first: Cubies, next: Cubies) -> Cubies;
    /// The product of two corner vectors.
    fn corners(first: Cubies, next: Cubies) -> Cubies;
    /// The corner vector with every twist negated.
    fn mirror(corners: Cubies) -> Cubies;
    /// Each byte of `indices`, which must be below 128, picks a byte of `table` by its low half.
    fn pick(table: Cubies, indices: u64) -> u64;
    /// Four 16-bit fields, lowest first: corners 0..4 and corners 4..8 in base 8, and two parts
    /// whose sum is the twists of corners 0..7 in base 3. Digits run from the least.
    fn corner_codes(corners: Cubies) -> u64;
    /// As `corner_codes`, for the eight edges that `next` picks from `first`, which must be numbered
    /// below 8. The flips of seven of them are in base 2.
    #[inline(always)]
    fn edge_codes(first: Cubies, next: u64) -> u64 {
        let edges = Self::pick(first, next) ^ (next & (0x10 * ONES));
        // The multiplication gathers the flips in the top byte.
        let flips = (edges >> 4 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56 & 127;
        Self::corner_codes(Self::widen(edges)) & 0xffff_ffff | flips << 32
    }
    /// Each half of each byte picks its image from `table`, whose bytes must be below 16.
    #[inline(always)]
    fn relabel(table: Cubies, letters: u128) -> u128 {
        let eight =
            |bytes: u64| Self::pick(table, bytes & (15 * ONES)) | Self::pick(table, bytes >> 4 & (15 * ONES)) << 4;
        u128::from(eight(letters as u64)) | u128::from(eight((letters >> 64) as u64)) << 64
    }
    /// A vector with these bytes first, and zeros after.
    #[inline(always)]
    fn widen(low: u64) -> Cubies {
        Cubies::from_u64s(low, 0)
    }
    /// A hint that `value` will be used soon.
    fn prefetch<T>(_value: *const T) {}
}

/// The size of a cache line.
pub(crate) const LINE_BYTES: usize = 64;

pub(crate) struct Portable;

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
    fn edges(first: Cubies, next: Cubies) -> Cubies {
        Cubies(array::from_fn(
            |i| if i < 12 { first.0[usize::from(next.0[i] & 15)] ^ (next.0[i] & 16) } else { i as u8 },
        ))
    }

    #[inline(always)]
    fn corners(first: Cubies, next: Cubies) -> Cubies {
        let next = next.to_u64s().0;
        let sum = Portable::pick(first, next) + (next & (0x30 * ONES));
        Cubies::from_u64s(Portable::reduce_twists(sum), Cubies::SOLVED.to_u64s().1)
    }

    #[inline(always)]
    fn mirror(corners: Cubies) -> Cubies {
        let (low, high) = corners.to_u64s();
        Cubies::from_u64s(Portable::reduce_twists(low + (low & (0x30 * ONES))), high)
    }

    #[inline(always)]
    fn pick(table: Cubies, indices: u64) -> u64 {
        u64::from_le_bytes(indices.to_le_bytes().map(|index| table.0[usize::from(index & 15)]))
    }

    #[inline(always)]
    fn corner_codes(corners: Cubies) -> u64 {
        const LOW_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        let bytes = corners.to_u64s().0;
        let (cubies, twists) = (bytes & (7 * ONES), bytes >> 4 & ((3 * ONES) >> 8));
        let pairs = (cubies | cubies >> 5) & LOW_BYTES;
        let fours = (pairs | pairs >> 10) & 0x0000_0fff_0000_0fff;
        let twist_pairs = (twists + 3 * (twists >> 8)) & LOW_BYTES;
        let twist_number = twist_pairs.wrapping_mul(1 << 48 | 9 << 32 | 81 << 16 | 729) >> 48;
        (fours | fours >> 16) & 0xffff_ffff | twist_number << 32
    }
}

pub(crate) fn vector_available() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("ssse3");
    #[cfg(not(target_arch = "x86_64"))]
    cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))
}

/// Evaluates an expression with `K` as the vector kernel if this processor has it and `portable` is not set, and
/// otherwise with `K` as the portable one.
macro_rules! with_kernel {
    ($portable:expr, $K:ident => $work:expr) => {
        if !$portable && $crate::model::kernel::vector_available() {
            type $K = $crate::model::kernel::UncheckedVector;
            $work
        } else {
            type $K = $crate::model::kernel::Portable;
            $work
        }
    };
}
pub(crate) use with_kernel;
