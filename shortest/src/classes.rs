//! A growing union of classes within a set. A class is an element and its images under the maps that keep the set.

use cubecert_check::cube::Cube;
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    pub(crate) elements: usize,
    /// Orbits under those maps that do not invert.
    pub(crate) modulo_m: usize,
    pub(crate) classes: usize,
}

pub(crate) struct Classes<'a> {
    cube: &'a Cube,
    index: &'a Index<'a>,
    /// Each k, with its inverse, for which k⁻¹·g·k is in the set whenever g is.
    direct: Vec<(Perm, Perm)>,
    /// Likewise for k⁻¹·g⁻¹·k.
    inverting: Vec<(Perm, Perm)>,
    /// By the checker's numbers.
    is_held: Vec<bool>,
    pub(crate) counts: Counts,
}

impl<'a> Classes<'a> {
    /// `base` is in the set. A map that keeps one member there keeps them all.
    pub(crate) fn new(cube: &'a Cube, index: &'a Index, base: &Perm) -> Classes<'a> {
        let leading_in = |g: Perm| {
            let symmetries = cube.symmetries.iter().filter(|k| index.contains(&g.conjugate(k)));
            symmetries.map(|k| (*k, k.inverse())).collect()
        };
        let (direct, inverting) = (leading_in(*base), leading_in(base.inverse()));
        Classes { cube, index, direct, inverting, is_held: vec![false; index.size()], counts: Counts::default() }
    }

    /// The number of maps that keep the set.
    pub(crate) fn maps(&self) -> usize {
        self.direct.len() + self.inverting.len()
    }

    /// `g`, or else an image of it, that is in the set.
    pub(crate) fn member_like(&self, g: Perm) -> Option<Perm> {
        if self.index.contains(&g) {
            return Some(g);
        }
        let mut images = self.cube.symmetries.iter().flat_map(|k| [g.conjugate(k), g.inverse().conjugate(k)]);
        images.find(|image| self.index.contains(image))
    }

    pub(crate) fn holds_number(&self, number: usize) -> bool {
        self.is_held[number]
    }

    /// Here and below, `g` must be in the set.
    pub(crate) fn holds(&self, g: &Perm) -> bool {
        self.is_held[self.index.number(|facelet| g.at(facelet))]
    }

    /// Does some member of the class of `g` have such a number?
    pub(crate) fn has_number(&self, g: &Perm, is_such: impl Fn(usize) -> bool) -> bool {
        self.direct.iter().any(|k| is_such(self.number_of_conjugate(g, k)))
            || self.inverting.iter().any(|k| is_such(self.number_of_conjugate(&g.inverse(), k)))
    }

    /// Adds the class of `g`, which is one orbit under the direct maps, or two.
    pub(crate) fn add(&mut self, g: &Perm) {
        let before = self.counts.elements;
        for place in 0..self.direct.len() {
            self.hold(self.number_of_conjugate(g, &self.direct[place]));
        }
        let between = self.counts.elements;
        let inverse = g.inverse();
        for place in 0..self.inverting.len() {
            self.hold(self.number_of_conjugate(&inverse, &self.inverting[place]));
        }
        self.counts.classes += usize::from(between > before);
        self.counts.modulo_m += usize::from(between > before) + usize::from(self.counts.elements > between);
    }

    fn hold(&mut self, number: usize) {
        self.counts.elements += usize::from(!self.is_held[number]);
        self.is_held[number] = true;
    }

    fn number_of_conjugate(&self, g: &Perm, (k, k_inverse): &(Perm, Perm)) -> usize {
        self.index.number(|facelet| k.at(g.at(k_inverse.at(facelet))))
    }
}
