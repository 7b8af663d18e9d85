//! The few operations that the searches spend their time in, once in portable Rust and once
//! in vector instructions. Both give the same results.

// Private, so that `dispatch`, which has asked the processor, is the only way to reach them.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod arm;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;

use super::Row;
use std::array;

pub(crate) trait Kernel: Send + Sync + 'static {
    /// May a search use AVX2 too, with the BMI2 and POPCNT that come with it?
    #[inline(always)]
    fn has_avx2() -> bool {
        false
    }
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
    /// Each half of each byte picks its image from `table`, whose bytes must be below 16.
    #[inline(always)]
    fn relabel(table: Row, letters: u128) -> u128 {
        let eight =
            |bytes: u64| Self::pick(table, bytes & (15 * ONES)) | Self::pick(table, bytes >> 4 & (15 * ONES)) << 4;
        u128::from(eight(letters as u64)) | u128::from(eight((letters >> 64) as u64)) << 64
    }
    /// A row with these bytes first, and zeros after.
    #[inline(always)]
    fn widen(low: u64) -> Row {
        Row::from_halves(low, 0)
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
pub(crate) trait KernelTask {
    type Output;
    fn run<K: Kernel>(self) -> Self::Output;
}

pub(crate) fn vector_available() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("ssse3");
    #[cfg(not(target_arch = "x86_64"))]
    cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))
}

/// Runs `task` on vector instructions if this processor has them and `portable` is not set.
pub(crate) fn dispatch<T: KernelTask>(portable: bool, task: T) -> T::Output {
    if !portable && vector_available() {
        #[cfg(target_arch = "x86_64")]
        return task.run::<x86::Ssse3>();
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        return task.run::<arm::Neon>();
    }
    task.run::<Portable>()
}
