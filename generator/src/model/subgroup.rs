//! The paper's two normal subgroups, and what the searches need to know of each.

use super::kernel::{Kernel, Portable};
use super::{Corners, Cube, Cubies, Face, Image, Symmetry};
use bytemuck::{Pod, Zeroable};

/// 3⁷ twists of the corners: the fast-running part of every index.
pub(crate) const TWISTS: usize = 2187;

const ONES: u64 = u64::MAX / 255;
const SEVEN_BYTES: u64 = u64::MAX >> 8;

/// A coset of the subgroup is told by a *bucket* and a *key*. The bucket of a·b depends only
/// on a and the bucket of b, which lets a search list the words of one bucket at a time.
pub(crate) trait Subgroup: Send + Sync + 'static {
    const ORDER: usize;
    /// Bucket numbers are below this.
    const BUCKETS: usize;

    /// The part of a position that `index` reads. Searches keep only this, to spare the cache.
    type Part: Copy + Send + Sync;

    fn part(cube: &Cube) -> Self::Part;
    /// A position with this part, and the rest solved.
    fn whole(part: Self::Part) -> Cube;

    fn same_coset(a: &Cube, b: &Cube) -> bool;
    /// The number of a position within its coset, below `ORDER`.
    fn index<K: Kernel>(cube: &Cube) -> usize;
    /// The position with this index in the coset of `base`.
    fn element(base: &Cube, index: usize) -> Cube;

    fn bucket(cube: &Cube) -> usize;
    /// Stands for all positions of a bucket; only the part that `bucket` reads has meaning.
    fn bucket_cube(bucket: usize) -> Option<Cube>;
    /// Does conjugation by this symmetry map buckets to buckets?
    fn keeps_buckets(symmetry: &Symmetry) -> bool;
    /// The key of a position, in the low seven bytes.
    fn key(cube: &Cube) -> u64;
    /// The key of `first` · b from the key of b. The top byte of `key` is ignored if below 128.
    fn key_after<K: Kernel>(first: &Cube, key: u64) -> u64;
}

/// The maps that keep the coset of `base`.
pub(crate) fn stabiliser<G: Subgroup>(base: &Cube) -> Vec<Image> {
    Image::all().filter(|image| G::same_coset(&image.of(base), base)).collect()
}

/// E_f, which fixes the edges. Bucket: the four edges between U and D. Key: seven other edges.
pub(crate) struct EdgesFixed;

impl Subgroup for EdgesFixed {
    const ORDER: usize = 40320 / 2 * TWISTS;
    const BUCKETS: usize = 24 * 24 * 24 * 24;

    type Part = Corners;

    #[inline(always)]
    fn part(cube: &Cube) -> Corners {
        Corners::of(cube.corners)
    }

    #[inline(always)]
    fn whole(corners: Corners) -> Cube {
        Cube { edges: Cubies::SOLVED, corners: Cubies::from_u64s(corners.0, Cubies::SOLVED.to_u64s().1) }
    }

    fn same_coset(a: &Cube, b: &Cube) -> bool {
        a.edges == b.edges
    }

    #[inline(always)]
    fn index<K: Kernel>(cube: &Cube) -> usize {
        // Ranks 2n and 2n + 1 differ in parity, so a coset holds one of them.
        let codes = K::corner_codes(cube.corners);
        corner_rank(codes) / 2 * TWISTS + twist_number(codes)
    }

    fn element(base: &Cube, index: usize) -> Cube {
        let mut corners = corners_of_rank(index / TWISTS * 2);
        if corners.is_odd() != base.edges.is_odd() {
            corners.0.swap(6, 7);
        }
        Cube { edges: base.edges, corners: with_twists(corners, index % TWISTS) }
    }

    #[inline(always)]
    fn bucket(cube: &Cube) -> usize {
        let slice = cube.edges.to_u64s().1 as u32;
        let digits = (slice & 0x0f0f_0f0f) << 1 | slice >> 4 & 0x0101_0101;
        let pairs = (digits & 0x00ff_00ff) + (digits >> 8 & 0x00ff_00ff) * 24;
        ((pairs & 0xffff) + (pairs >> 16) * 576) as usize
    }

    fn bucket_cube(bucket: usize) -> Option<Cube> {
        let digits = [bucket % 24, bucket / 24 % 24, bucket / 576 % 24, bucket / 13824];
        let mut cube = Cube::SOLVED;
        let mut used = 0u16;
        for (i, digit) in digits.into_iter().enumerate() {
            cube.edges.set(8 + i, digit / 2, digit % 2);
            used |= 1 << (digit / 2);
        }
        (used.count_ones() == 4).then_some(cube)
    }

    fn keeps_buckets(symmetry: &Symmetry) -> bool {
        matches!(symmetry.face(Face::U), Face::U | Face::D)
    }

    fn key(cube: &Cube) -> u64 {
        cube.edges.to_u64s().0 & SEVEN_BYTES
    }

    #[inline(always)]
    fn key_after<K: Kernel>(first: &Cube, key: u64) -> u64 {
        (K::pick(first.edges, key) ^ (key & (0x10 * ONES))) & SEVEN_BYTES
    }
}

/// The group that fixes every cubie's place. Bucket: the corners' places. Key: the edges' places.
pub(crate) struct CubiesFixed;

impl CubiesFixed {
    /// Edges 0..7 in the low halves of the bytes, and 7..12 in the high halves.
    #[inline(always)]
    fn pack(first_seven: u64, last_five: u64) -> u64 {
        first_seven & ((15 * ONES) >> 8) | (last_five & ((15 * ONES) >> 24)) << 4
    }
}

impl Subgroup for CubiesFixed {
    const ORDER: usize = 2048 * TWISTS;
    const BUCKETS: usize = 40320;

    type Part = Cube;

    #[inline(always)]
    fn part(cube: &Cube) -> Cube {
        *cube
    }

    #[inline(always)]
    fn whole(cube: Cube) -> Cube {
        cube
    }

    fn same_coset(a: &Cube, b: &Cube) -> bool {
        Self::bucket(a) == Self::bucket(b) && Self::key(a) == Self::key(b)
    }

    #[inline(always)]
    fn index<K: Kernel>(cube: &Cube) -> usize {
        // The multiplication gathers one bit of each byte in the top byte.
        let flips = |bytes: u64| ((bytes >> 4 & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
        let (low, high) = cube.edges.to_u64s();
        (flips(low) | (flips(high) & 7) << 8) * TWISTS + twist_number(K::corner_codes(cube.corners))
    }

    fn element(base: &Cube, index: usize) -> Cube {
        let flips = index / TWISTS;
        let flips = flips | (flips.count_ones() as usize % 2) << 11;
        let mut edges = base.edges;
        for place in 0..12 {
            edges.set(place, edges.at(place).0, flips >> place & 1);
        }
        Cube { edges, corners: with_twists(base.corners, index % TWISTS) }
    }

    #[inline(always)]
    fn bucket(cube: &Cube) -> usize {
        corner_rank(Portable::corner_codes(cube.corners))
    }

    fn bucket_cube(bucket: usize) -> Option<Cube> {
        Some(Cube { edges: Cubies::SOLVED, corners: corners_of_rank(bucket) })
    }

    fn keeps_buckets(_: &Symmetry) -> bool {
        true
    }

    fn key(cube: &Cube) -> u64 {
        let (low, high) = cube.edges.to_u64s();
        Self::pack(low, low >> 56 | high << 8)
    }

    #[inline(always)]
    fn key_after<K: Kernel>(first: &Cube, key: u64) -> u64 {
        Self::pack(K::pick(first.edges, key & (15 * ONES)), K::pick(first.edges, key >> 4 & (15 * ONES)))
    }
}

/// What the first four and the last four corners, three bits each, add to the lexicographic rank.
static RANK_PARTS: [[u16; 4096]; 2] = {
    let mut parts = [[0; 4096]; 2];
    let mut code = 0;
    while code < 4096 {
        let mut i = 0;
        while i < 4 {
            let cubie = code >> (3 * i) & 7;
            let (mut smaller_before, mut smaller_after, mut j) = (0, 0, 0);
            while j < 4 {
                if code >> (3 * j) & 7 < cubie {
                    if j < i { smaller_before += 1 } else { smaller_after += 1 }
                }
                j += 1;
            }
            parts[0][code] += (cubie as u16).saturating_sub(smaller_before) * [5040, 720, 120, 24][i];
            parts[1][code] += smaller_after * [6, 2, 1, 0][i];
            i += 1;
        }
        code += 1;
    }
    parts
};

#[inline(always)]
fn corner_rank(codes: u64) -> usize {
    usize::from(RANK_PARTS[0][codes as usize & 0xfff]) + usize::from(RANK_PARTS[1][codes as usize >> 16 & 0xfff])
}

/// The ways to place the eight edges outside a bucket, once the parities of the arrangement and of the flips are known.
pub(crate) const SLOTS: usize = 40320 / 2 * 128;

/// A vector that numbers those eight edges from 0 to 7.
pub(crate) fn numbers_outside(bucket: Cubies) -> Cubies {
    let mut numbers = Cubies::SOLVED;
    let outside = (0..12).filter(|&edge| (8..12).all(|place| bucket.at(place).0 != edge));
    outside.enumerate().for_each(|(number, edge)| numbers.set(edge, number, 0));
    numbers
}

/// A perfect hash of those eight edges, below `SLOTS`.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Slot(pub(crate) u64);

impl Slot {
    /// From their `Kernel::edge_codes`.
    #[inline(always)]
    pub(crate) fn of(codes: u64) -> Slot {
        Slot((corner_rank(codes) / 2 * 128 + twist_number(codes)) as u64)
    }

    /// The same, whatever stands for the eighth edge.
    #[inline(always)]
    pub(crate) fn of_seven(codes: u64) -> Slot {
        // The numbers 0 to 7 sum to zero under exclusive or.
        let three = codes >> 16 & 0x1ff;
        let pairs = (codes ^ three) & 0xfff;
        let pair = pairs ^ pairs >> 6;
        Slot::of(codes & !0x0e00_0000 | ((pair ^ pair >> 3) & 7) << 25)
    }

    /// The number of its partition, if each has 2 to this power of slots.
    #[inline(always)]
    pub(crate) fn partition(self, slot_bits: u32) -> usize {
        (self.0 >> slot_bits) as usize
    }
}

fn corners_of_rank(rank: usize) -> Cubies {
    let mut corners = Cubies::SOLVED;
    let mut weight = 40320;
    for place in 0..7 {
        weight /= 8 - place;
        corners.0[place..=place + rank / weight % (8 - place)].rotate_right(1);
    }
    corners
}

/// The twists of places 0..7 as a number in base 3, least digit first.
#[inline(always)]
fn twist_number(codes: u64) -> usize {
    usize::from((codes >> 32) as u16) + (codes >> 48) as usize
}

/// The same corners, with the twists that have this number.
pub(crate) fn with_twists(mut corners: Cubies, mut number: usize) -> Cubies {
    let mut sum = 0;
    for place in 0..7 {
        corners.set(place, corners.at(place).0, number % 3);
        sum += number % 3;
        number /= 3;
    }
    corners.set(7, corners.at(7).0, (3 - sum % 3) % 3);
    corners
}
