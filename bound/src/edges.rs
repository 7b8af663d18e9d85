//! Edge positions: the checker's permutations, restricted to the 24 edge facelets.

use cubecert_check::cube::Cube;
use cubecert_check::perm::{Perm, is_odd};

/// 12! · 2¹¹: the ways to place the edges, with flips that sum to zero.
pub const EDGE_POSITIONS: u64 = 479_001_600 * 2048;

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
