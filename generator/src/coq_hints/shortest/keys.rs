//! Positions as the proofs hold them: tables of the numbers of `Numbers.v`, and the two keys of `Keys.v`.

use cubecert_check::cube::PAPER;
use cubecert_check::perm::Perm;
use std::array;

/// The paper's edge facelets, in the order of their numbers. The corners follow in the paper's own order.
const EDGES: [u8; 24] = [1, 11, 2, 17, 3, 19, 4, 22, 5, 13, 6, 8, 16, 23, 14, 20, 9, 18, 7, 24, 12, 15, 10, 21];

const KEYED_FACELETS: [[u8; 10]; 2] = [[1, 4, 5, 10, 12, 14, 25, 29, 39, 41], [2, 3, 6, 7, 9, 16, 26, 32, 34, 36]];

/// The number of one of the paper's facelets.
pub(crate) fn number(facelet: u8) -> u8 {
    EDGES.iter().position(|&edge| edge == facelet).map_or(facelet - 1, |place| place as u8)
}

pub(crate) type Keys = [u64; 2];

/// Where each facelet goes. There is an entry for every field of six bits, so that no index needs a test.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(align(64))]
pub(crate) struct Table(pub(crate) [u8; 64]);

impl Table {
    pub(crate) fn of(position: &Perm) -> Table {
        let mut table = Table([0; 64]);
        for point in 0..48 {
            table.0[usize::from(number(point + 1))] = number(position.at(point) + 1);
        }
        table
    }

    pub(crate) fn at(&self, place: u8) -> u8 {
        self.0[usize::from(place & 63)]
    }

    pub(crate) fn then(&self, next: &Table) -> Table {
        Table(array::from_fn(|place| if place < 48 { next.at(self.0[place]) } else { 0 }))
    }

    pub(crate) fn keys(&self) -> Keys {
        let pack = |key: u64, &facelet: &u8| key << 6 | u64::from(self.at(number(facelet)));
        KEYED_FACELETS.map(|facelets| facelets.iter().rev().fold(0, pack))
    }

    /// A key of u·v, where this is v and `key` is that of u.
    #[inline(always)]
    pub(crate) fn image(&self, key: u64) -> u64 {
        (0..10).fold(0, |image, field| image | u64::from(self.at((key >> (6 * field)) as u8)) << (6 * field))
    }
}

/// The places whose colours name a bucket: one of each cubie, but for the last edge and the last corner.
pub(crate) fn telling_places() -> [u8; 18] {
    array::from_fn(|cubie| number(if cubie < 11 { PAPER.edges[cubie][0] } else { PAPER.corners[cubie - 11][0] }))
}
