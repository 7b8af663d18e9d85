//! The group H of the edge positions that keep each edge in its slice.
//!
//! An element of H is three elements of a group of 384, one for each slice: an order of its four edges, and their flips.

use crate::edges::Edges;
use cubecert_check::perm::is_odd;
use std::array;

/// The edges of each slice, by their numbers in `Edges`.
pub(super) const SLICES: [[usize; 4]; 3] = [[0, 3, 6, 9], [1, 5, 7, 11], [2, 4, 8, 10]];

/// 4!.
pub(super) const ORDERS: usize = 24;

/// What happens to the edges of one slice: 16 times the number of their order, plus a bit for each flip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SliceElement(u16);

/// An element of H.
pub(super) type Triple = [SliceElement; 3];

impl SliceElement {
    /// Where four edges go, each as twice its place plus its flip. Of the places, only their order counts.
    fn of(destinations: [u8; 4]) -> SliceElement {
        let (mut order, mut flips) = (0, 0);
        for (edge, destination) in (0..).zip(destinations) {
            let later = &destinations[usize::from(edge) + 1..];
            let later_below: u16 = later.iter().map(|&other| u16::from(other < destination)).sum();
            order = order * (4 - edge) + later_below;
            flips += u16::from(destination % 2) << edge;
        }
        SliceElement(16 * order + flips)
    }

    /// Each order once, with no flips.
    pub(super) fn unflipped() -> impl Iterator<Item = SliceElement> {
        (0..24).map(|order| SliceElement(16 * order))
    }

    /// Below 24.
    pub(super) fn order(self) -> usize {
        usize::from(self.0 / 16)
    }

    /// Below 16.
    pub(super) fn flips(self) -> usize {
        usize::from(self.0 % 16)
    }

    fn number(self) -> usize {
        usize::from(self.0)
    }
}

/// The h for which `position` is h · r, where r is the representative of its bucket.
pub(super) fn triple_of(position: &Edges) -> Triple {
    SLICES.map(|slice| SliceElement::of(slice.map(|edge| position.0[edge])))
}

/// The group of 384, as tables.
pub(super) struct SliceGroup {
    /// `products[s][h]` is h · s.
    products: Vec<[SliceElement; 384]>,
    inverses: [SliceElement; 384],
    is_odd: [bool; 384],
}

impl SliceGroup {
    pub(super) fn new() -> SliceGroup {
        let mut elements = [[0; 4]; 384];
        for digits in 0..8u16.pow(4) {
            let destinations = [0, 3, 6, 9].map(|shift| (digits >> shift & 7) as u8);
            if (0..4).all(|place| destinations.iter().any(|destination| destination / 2 == place)) {
                elements[SliceElement::of(destinations).number()] = destinations;
            }
        }
        let product = |h: [u8; 4], s: [u8; 4]| SliceElement::of(h.map(|to| s[usize::from(to / 2)] ^ (to % 2)));
        let products = Vec::from_iter(elements.iter().map(|&s| elements.map(|h| product(h, s))));
        let inverse = |s: [u8; 4]| {
            let mut inverse = [0; 4];
            for (edge, to) in (0..).zip(s) {
                inverse[usize::from(to / 2)] = 2 * edge + to % 2;
            }
            SliceElement::of(inverse)
        };
        SliceGroup { products, inverses: elements.map(inverse), is_odd: elements.map(|element| is_odd(&element)) }
    }

    /// First `h`, then `s`.
    #[inline]
    pub(super) fn product(&self, h: Triple, s: Triple) -> Triple {
        array::from_fn(|slice| self.products[s[slice].number()][h[slice].number()])
    }

    pub(super) fn inverse(&self, h: Triple) -> Triple {
        h.map(|element| self.inverses[element.number()])
    }

    /// 0 or 1.
    pub(super) fn parity(&self, h: Triple) -> usize {
        h.iter().filter(|element| self.is_odd[element.number()]).count() % 2
    }
}
