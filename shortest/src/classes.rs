//! A growing union of ≈ classes within E_f or the cubie-fixing group. Both are closed under M and inversion.

use cubecert_check::cube::Cube;
use cubecert_check::index::Index;
use cubecert_check::perm::Perm;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Counts {
    pub(crate) elements: usize,
    /// Orbits under conjugation by M.
    pub(crate) modulo_m: usize,
    /// Orbits under that and inversion: the ≈ classes.
    pub(crate) classes: usize,
}

pub(crate) struct Classes<'a> {
    cube: &'a Cube,
    index: &'a Index<'a>,
    /// Each k of M, with its inverse.
    symmetries: Vec<(Perm, Perm)>,
    /// By the checker's numbers.
    is_held: Vec<bool>,
    pub(crate) counts: Counts,
}

impl<'a> Classes<'a> {
    pub(crate) fn new(cube: &'a Cube, index: &'a Index) -> Classes<'a> {
        let symmetries = cube.symmetries.iter().map(|k| (*k, k.inverse())).collect();
        Classes { cube, index, symmetries, is_held: vec![false; index.size()], counts: Counts::default() }
    }

    /// `g` must be in the set.
    pub(crate) fn holds(&self, g: &Perm) -> bool {
        self.is_held[self.index.number(|facelet| self.cube.place(g.at(facelet)))]
    }

    /// Adds the class of `g`, which must be in the set.
    pub(crate) fn add(&mut self, g: &Perm) {
        if self.holds(g) {
            return;
        }
        self.counts.classes += 1;
        self.add_conjugates(g);
        if !self.holds(&g.inverse()) {
            self.add_conjugates(&g.inverse());
        }
    }

    fn add_conjugates(&mut self, g: &Perm) {
        self.counts.modulo_m += 1;
        for (k, k_inverse) in &self.symmetries {
            let number = self.index.number(|facelet| self.cube.place(k.at(g.at(k_inverse.at(facelet)))));
            self.counts.elements += usize::from(!self.is_held[number]);
            self.is_held[number] = true;
        }
    }
}
