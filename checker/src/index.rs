//! The set to cover: who belongs to it, and a number for each member (SPEC.md, "The index").

use crate::cube::{Cube, is_odd};
use crate::format::Set;
use crate::perm::Perm;
use std::array;

/// 3⁷: the twist of the eighth corner follows from the others.
const TWISTS: usize = 2187;
/// 8!/2: the places of the last two corners follow from the parity of the edges.
const CORNER_ARRANGEMENTS: usize = 20160;
/// 2¹¹: the flip of the twelfth edge follows from the others.
const FLIPS: usize = 2048;

/// A set, with its members numbered.
pub struct Index<'a> {
    cube: &'a Cube,
    is_coset: bool,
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
            return position.0[..24] == self.base.0[..24];
        }
        (0..48).all(|facelet| self.cube.place(position.at(facelet)).0 == self.cube.place(facelet).0)
    }

    /// The number, below `size`, of the member that sends each facelet `f` to the cubie and place `destination(f)`.
    #[inline]
    pub fn number(&self, destination: impl Fn(u8) -> (u8, u8)) -> usize {
        let cube = self.cube;
        let corners: [(u8, u8); 7] = array::from_fn(|i| destination(cube.corners[i][0]));
        let mut number = 0;
        if self.is_coset {
            for i in 0..6 {
                let taken_below = corners[..i].iter().filter(|earlier| earlier.0 < corners[i].0).count();
                number = number * (8 - i) + usize::from(corners[i].0) - taken_below;
            }
        } else {
            for edge in &cube.edges[..11] {
                number = number * 2 + usize::from(destination(edge[0]).1);
            }
        }
        corners.iter().fold(number, |number, corner| number * 3 + usize::from(corner.1))
    }

    /// The member with this number. Only a rejection uses it, to name what is missing.
    pub fn member(&self, mut number: usize) -> Perm {
        let cube = self.cube;
        let mut member = self.base;
        let twists = take_orientations::<8>(&mut number, 3);
        let mut destinations: Vec<u8> = (0..8).collect();
        if self.is_coset {
            let mut weight = CORNER_ARRANGEMENTS;
            for i in 0..6 {
                weight /= 8 - i;
                destinations[i..=i + number / weight % (8 - i)].rotate_right(1);
            }
            let edge_destinations = cube.edges.map(|edge| cube.place(self.base.at(edge[0])).0);
            if is_odd(&destinations) != is_odd(&edge_destinations) {
                destinations.swap(6, 7);
            }
        } else {
            for (edge, flip) in cube.edges.iter().zip(take_orientations::<12>(&mut number, 2)) {
                send(&mut member, edge, edge, flip);
            }
        }
        for (i, corner) in cube.corners.iter().enumerate() {
            send(&mut member, corner, &cube.corners[usize::from(destinations[i])], twists[i]);
        }
        member
    }
}

/// Removes the last N - 1 digits from `number`, and appends the digit that makes their sum zero.
fn take_orientations<const N: usize>(number: &mut usize, base: usize) -> [usize; N] {
    let mut digits = [0; N];
    for digit in digits[..N - 1].iter_mut().rev() {
        *digit = *number % base;
        *number /= base;
    }
    digits[N - 1] = (base - digits.iter().sum::<usize>() % base) % base;
    digits
}

fn send(position: &mut Perm, cubie: &[u8], destination: &[u8], orientation: usize) {
    for (place, &facelet) in cubie.iter().enumerate() {
        position.0[usize::from(facelet)] = destination[(place + orientation) % cubie.len()];
    }
}
