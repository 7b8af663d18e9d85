//! A position as two byte vectors, so that a product is two byte shuffles.

use super::kernel::{Kernel, Portable};
use super::{Face, Move};
use Face::*;
use bytemuck::{Pod, Zeroable};
use std::ops::Mul;
use std::sync::LazyLock;

/// The edge places in Kociemba's order. The first face of each defines its flip.
#[rustfmt::skip]
pub(crate) const EDGES: [[Face; 2]; 12] =
    [[U, R], [U, F], [U, L], [U, B], [D, R], [D, F], [D, L], [D, B], [F, R], [F, L], [B, L], [B, R]];

/// The corner places in Kociemba's order, faces clockwise. The first face of each defines its twist.
pub(crate) const CORNERS: [[Face; 3]; 8] =
    [[U, R, F], [U, F, L], [U, L, B], [U, B, R], [D, F, R], [D, L, F], [D, B, L], [D, R, B]];

/// The edges, or the corners, of a position. Byte i has the cubie at place i in its low half, and its orientation in
/// the high half. Bytes beyond the last place hold their own index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, align(16))]
pub struct Cubies(pub(crate) [u8; 16]);

/// The eight bytes of the corners alone, which is all that differs within a coset of E_f.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Corners(pub(crate) u64);

impl Corners {
    #[inline(always)]
    pub(crate) fn of(corners: Cubies) -> Corners {
        Corners(corners.to_u64s().0)
    }

    #[inline(always)]
    pub(crate) fn widen<K: Kernel>(self) -> Cubies {
        K::widen(self.0)
    }
}

impl Cubies {
    /// Every cubie at home.
    pub(crate) const SOLVED: Cubies = Cubies([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

    /// Bytes 0..8 and 8..16.
    #[inline(always)]
    pub(crate) fn to_u64s(self) -> (u64, u64) {
        let bytes = u128::from_le_bytes(self.0);
        (bytes as u64, (bytes >> 64) as u64)
    }

    /// The inverse of `to_u64s`.
    #[inline(always)]
    pub(crate) fn from_u64s(low: u64, high: u64) -> Cubies {
        Cubies((u128::from(low) | u128::from(high) << 64).to_le_bytes())
    }

    /// The cubie at `place`, and its orientation.
    pub(crate) fn at(self, place: usize) -> (usize, usize) {
        (usize::from(self.0[place] & 15), usize::from(self.0[place] >> 4))
    }

    /// Puts a cubie at `place`.
    pub(crate) fn set(&mut self, place: usize, cubie: usize, orientation: usize) {
        self.0[place] = (cubie | orientation << 4) as u8;
    }

    /// Is the permutation of the cubies odd?
    pub(crate) fn is_odd(self) -> bool {
        let inversions = |j| (0..j).filter(|&i| self.at(i).0 > self.at(j).0).count();
        (0..16).map(inversions).sum::<usize>() % 2 == 1
    }

    /// The sum of the flips or twists, not reduced.
    pub(crate) fn orientation_sum(self) -> usize {
        (0..16).map(|place| self.at(place).1).sum()
    }

    fn inverse<const PLACES: usize, const ORIENTATIONS: usize>(self) -> Cubies {
        let mut inverse = Cubies::SOLVED;
        for place in 0..PLACES {
            let (cubie, orientation) = self.at(place);
            inverse.set(cubie, place, (ORIENTATIONS - orientation) % ORIENTATIONS);
        }
        inverse
    }

    /// The cubies for which `moves` holds are carried along as each face goes to its image.
    fn carried<const N: usize>(places: &[[Face; N]], images: [Face; 6], moves: impl Fn(&[Face]) -> bool) -> Cubies {
        let mut row = Cubies::SOLVED;
        for (cubie, faces) in places.iter().enumerate().filter(|(_, faces)| moves(&faces[..])) {
            let faces = faces.map(|face| images[face as usize]);
            for (place, target) in places.iter().enumerate() {
                if faces.iter().all(|face| target.contains(face)) {
                    row.set(place, cubie, target.iter().take_while(|&&face| face != faces[0]).count());
                }
            }
        }
        row
    }
}

/// A position. `a * b` is first a, then b.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, align(32))]
pub struct Cube {
    /// By the places of `EDGES`.
    pub edges: Cubies,
    /// By the places of `CORNERS`.
    pub corners: Cubies,
}

static TURNS: LazyLock<[Cube; 16]> = LazyLock::new(|| {
    let mut turns = [Cube::SOLVED; 16];
    for face in Face::ALL {
        let turn = Cube::carried(face.rotation(), |faces| faces.contains(&face));
        turns[usize::from(Move::new(face, true).letter())] = turn;
        turns[usize::from(Move::new(face, false).letter())] = turn.inverse();
    }
    turns
});

impl Cube {
    /// The identity.
    pub const SOLVED: Cube = Cube { edges: Cubies::SOLVED, corners: Cubies::SOLVED };

    /// The position of each letter; the solved cube for numbers that are no letter.
    #[inline]
    pub(crate) fn turns() -> &'static [Cube; 16] {
        &TURNS
    }

    /// The position that these moves make from the solved cube.
    pub fn from_moves(moves: impl IntoIterator<Item = Move>) -> Cube {
        Cube::replay::<Portable>(moves)
    }

    #[inline]
    pub(crate) fn replay<K: Kernel>(moves: impl IntoIterator<Item = Move>) -> Cube {
        let turns = Cube::turns();
        moves.into_iter().fold(Cube::SOLVED, |cube, turn| cube.times::<K>(&turns[usize::from(turn.letter())]))
    }

    /// First `self`, then `next`.
    #[inline(always)]
    pub(crate) fn times<K: Kernel>(&self, next: &Cube) -> Cube {
        Cube { edges: K::edges(self.edges, next.edges), corners: K::corners(self.corners, next.corners) }
    }

    /// The position that undoes this one.
    pub(crate) fn inverse(&self) -> Cube {
        Cube { edges: self.edges.inverse::<12, 2>(), corners: self.corners.inverse::<8, 3>() }
    }

    pub(super) fn carried(images: [Face; 6], moves: impl Fn(&[Face]) -> bool) -> Cube {
        Cube { edges: Cubies::carried(&EDGES, images, &moves), corners: Cubies::carried(&CORNERS, images, &moves) }
    }
}

impl Mul for Cube {
    type Output = Cube;

    fn mul(self, next: Cube) -> Cube {
        self.times::<Portable>(&next)
    }
}
