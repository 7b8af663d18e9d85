//! Edge positions: the checker's permutations, restricted to the 24 edge facelets.

use cubecert_check::cube::{Cube, is_odd};
use cubecert_check::perm::Perm;
use std::array;

/// The checker's edges, in an order that puts opposite ones six apart.
pub const ORDER: [usize; 12] = [0, 1, 2, 3, 4, 5, 11, 10, 7, 6, 9, 8];

/// Edge i has the facelets 2i and 2i + 1, and `self.0[i]` is where facelet 2i goes:
/// twice the edge's place, plus its flip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edges(pub [u8; 12]);

impl Edges {
    /// The identity.
    pub const SOLVED: Edges = Edges([0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22]);

    /// `position` must keep edges whole, as the checker has shown of moves and symmetries.
    pub fn of(cube: &Cube, position: &Perm) -> Edges {
        let facelets = ORDER.map(|edge| cube.edges[edge]);
        let mut numbers = [0; 24];
        for (number, &facelet) in (0..).zip(facelets.as_flattened()) {
            numbers[usize::from(facelet)] = number;
        }
        Edges(facelets.map(|edge| numbers[usize::from(position.at(edge[0]))]))
    }

    /// Where `facelet` goes.
    #[inline]
    pub fn at(&self, facelet: u8) -> u8 {
        self.0[usize::from(facelet / 2)] ^ (facelet % 2)
    }

    /// First `self`, then `next`.
    #[inline]
    pub fn then(&self, next: &Edges) -> Edges {
        let mut product = *self;
        product.0.iter_mut().for_each(|facelet| *facelet = next.at(*facelet));
        product
    }

    /// The position that undoes this one.
    pub fn inverse(&self) -> Edges {
        let mut inverse = Edges::SOLVED;
        for (facelet, image) in Edges::SOLVED.0.into_iter().zip(self.0) {
            inverse.0[usize::from(image / 2)] = facelet + image % 2;
        }
        inverse
    }

    /// The same places, with no edge flipped.
    #[inline]
    pub fn arrangement(&self) -> Edges {
        Edges(self.0.map(|facelet| facelet & !1))
    }

    /// 0 or 1: the parity of the arrangement, and so of the length of any word for it.
    pub fn parity(&self) -> usize {
        usize::from(is_odd(&self.0))
    }

    /// The number, below 2048, of an even set of flips. Bits 0 to 5 are the flips of edges 0 to 5;
    /// bits 6 to 10 say which of edges 6 to 10 differ from their opposites.
    #[inline]
    pub fn flips(&self) -> u16 {
        let bits = self.0.iter().rev().fold(0, |bits, facelet| bits << 1 | u16::from(facelet % 2));
        bits & 63 | ((bits ^ bits >> 6) & 31) << 6
    }

    /// The same places, with the flips that have this number.
    pub fn with_flips(&self, flips: u16) -> Edges {
        let differences = flips >> 6 | u16::from((flips >> 6).count_ones() % 2 == 1) << 5;
        let bits = flips & 63 | (flips & 63 ^ differences) << 6;
        Edges(array::from_fn(|i| self.0[i] & !1 | u8::from(bits >> i & 1 == 1)))
    }
}

/// An element k of M.
#[derive(Clone, Copy, Debug)]
pub struct Symmetry {
    k: Edges,
    k_inverse: Edges,
}

impl Symmetry {
    /// Conjugation by `k`.
    pub fn new(k: Edges) -> Symmetry {
        Symmetry { k, k_inverse: k.inverse() }
    }

    /// Conjugation by k⁻¹.
    pub fn inverse(&self) -> Symmetry {
        Symmetry { k: self.k_inverse, k_inverse: self.k }
    }

    /// Where k⁻¹ · g · k sends facelet 0.
    #[inline]
    pub(crate) fn conjugate_first(&self, g: &Edges) -> u8 {
        self.k.at(g.at(self.k_inverse.0[0]))
    }

    /// k⁻¹ · g · k.
    #[inline(always)]
    pub fn conjugate(&self, g: &Edges) -> Edges {
        let mut image = self.k_inverse;
        image.0.iter_mut().for_each(|facelet| *facelet = self.k.at(g.at(*facelet)));
        image
    }
}

#[cfg(test)]
mod tests;
