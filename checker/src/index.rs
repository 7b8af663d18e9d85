//! The set to cover: who belongs to it, and a number for each member (SPEC.md, "The index").

use crate::cube::Cube;
use crate::format::Set;
use crate::perm::Perm;
use std::array;

/// 3⁷: the twist of the eighth corner follows from the others.
const TWISTS: usize = 2187;
/// 8!/2: the places of the last two corners follow from the parity of the edges.
pub(crate) const CORNER_ARRANGEMENTS: usize = 20160;
/// 2¹¹: the flip of the twelfth edge follows from the others.
const FLIPS: usize = 2048;

/// A set, with its members numbered.
pub struct Index<'a> {
    pub(crate) cube: &'a Cube,
    pub(crate) is_coset: bool,
    /// One member of the set.
    pub(crate) base: Perm,
}

impl<'a> Index<'a> {
    /// The index of this set.
    pub fn new(cube: &'a Cube, set: &Set) -> Index<'a> {
        match set {
            Set::Coset(base) => Index { cube, is_coset: true, base: cube.position(base) },
            Set::CubieGroup => Index { cube, is_coset: false, base: Perm::identity() },
        }
    }

    /// The number of members.
    pub fn size(&self) -> usize {
        TWISTS * if self.is_coset { CORNER_ARRANGEMENTS } else { FLIPS }
    }

    /// Is this position of the cube a member?
    pub fn contains(&self, position: &Perm) -> bool {
        if self.is_coset {
            position.0[..24] == self.base.0[..24]
        } else {
            (0..48).all(|facelet| self.cube.cubie_of(position.at(facelet)) == self.cube.cubie_of(facelet))
        }
    }

    /// The number, below `size`, of the member that sends each facelet `f` to `member(f)`.
    #[inline]
    pub fn number(&self, member: impl Fn(u8) -> u8) -> usize {
        let cube = self.cube;
        let corners: [u8; 7] = array::from_fn(|i| member(cube.corners[i][0]));
        let mut number = 0;
        if self.is_coset {
            let destinations = corners.map(|facelet| cube.cubie_of(facelet));
            for i in 0..6 {
                let taken_below = destinations[..i].iter().filter(|&&earlier| earlier < destinations[i]).count();
                number = number * (8 - i) + usize::from(destinations[i]) - taken_below;
            }
        } else {
            for edge in &cube.edges[..11] {
                number = number * 2 + usize::from(cube.orientation_of(member(edge[0])));
            }
        }
        for facelet in corners {
            number = number * 3 + usize::from(cube.orientation_of(facelet));
        }
        number
    }
}
