//! A position's bucket: which places hold a flipped edge, and which a corner of the first tetrad.
//!
//! Flips are measured so that every quarter turn flips its four edges. All 48 symmetries then permute the buckets.

use crate::model::kernel::Kernel;
use crate::model::{CORNERS, Cube, Cubies, EDGES, Face, Symmetry};

/// Eleven flips and seven corners; the last of each follows from the rest. Not every number is a bucket.
pub(crate) const NUMBERS: usize = 1 << 18;

const ONES: u64 = u64::MAX / 255;

pub(crate) struct Buckets {
    /// For each edge, 1 if its faces are listed against the cyclic order of the three axes.
    reversed: Cubies,
    /// For each corner, its tetrad.
    tetrads: Cubies,
    /// For each corner, its number within its tetrad.
    pub(crate) within_tetrads: Cubies,
}

impl Buckets {
    pub(crate) fn new() -> Buckets {
        let axis = |face: Face| face.min(face.opposite()) as usize;
        let [mut reversed, mut tetrads, mut within_tetrads] = [Cubies([0; 16]); 3];
        for (edge, &[first, second]) in EDGES.iter().enumerate() {
            reversed.0[edge] = u8::from((axis(first) + 1) % 3 != axis(second));
        }
        for (corner, faces) in CORNERS.iter().enumerate() {
            tetrads.0[corner] = faces.iter().filter(|&&face| face < face.opposite()).count() as u8 % 2;
            within_tetrads.0[corner] =
                tetrads.0[..corner].iter().filter(|&&other| other == tetrads.0[corner]).count() as u8;
        }
        Buckets { reversed, tetrads, within_tetrads }
    }

    #[inline(always)]
    pub(crate) fn number<K: Kernel>(&self, cube: &Cube) -> usize {
        // The multiplication gathers the lowest bit of each byte in the top byte.
        let gather = |bytes: u64| ((bytes & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize;
        let flips = |edges: u64| gather(K::pick(self.reversed, edges) ^ edges >> 4);
        let (low, high) = cube.edges.to_u64s();
        let corners = gather(K::pick(self.tetrads, cube.corners.to_u64s().0));
        flips(low) | (flips(high) & 7) << 8 | (corners & 127) << 11
    }

    /// A position from one bucket of each orbit under M.
    pub(crate) fn orbits<K: Kernel>(&self) -> Vec<Cube> {
        let mut is_seen = vec![false; NUMBERS];
        let mut orbits = Vec::new();
        let mut waiting = vec![Cube::SOLVED];
        while let Some(cube) = waiting.pop() {
            if is_seen[self.number::<K>(&cube)] {
                continue;
            }
            Symmetry::all().iter().for_each(|k| is_seen[self.number::<K>(&k.conjugate::<K>(&cube))] = true);
            waiting.extend(Cube::turns().iter().map(|turn| cube.times::<K>(turn)));
            orbits.push(cube);
        }
        orbits
    }
}
