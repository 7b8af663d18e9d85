//! Joins use only the symmetries that keep the U-D axis, so a coset is covered in the orientation
//! that has most of them, and its words are turned back.

use super::report::Incomplete;
use crate::model::kernel::Portable;
use crate::model::subgroup::{EdgesFixed, Subgroup, stabiliser};
use crate::model::{Cube, Face, ShortWord, Symmetry};
use rayon::prelude::*;

pub(crate) struct Orientation {
    /// The coset's base, turned.
    pub(crate) base: Cube,
    back: Symmetry,
    letter_pairs: [u8; 256],
}

impl Orientation {
    pub(crate) fn best(base: &Cube) -> Orientation {
        let lost_symmetries = |turn: &&Symmetry| {
            let images = stabiliser::<EdgesFixed>(&turn.conjugate::<Portable>(base));
            images.iter().filter(|image| !EdgesFixed::keeps_buckets(&image.symmetry)).count()
        };
        let axes = Symmetry::all().iter().filter(|turn| turn.face(Face::U) <= Face::F);
        let turn = axes.min_by_key(lost_symmetries).unwrap_or(&Symmetry::all()[0]);
        let back = turn.inverse();
        Orientation { base: turn.conjugate::<Portable>(base), back, letter_pairs: back.letter_pairs() }
    }

    pub(crate) fn turn_back(&self, words: &mut [ShortWord]) {
        if self.back != Symmetry::all()[0] {
            words.par_iter_mut().with_min_len(1 << 20).for_each(|word| *word = word.relabelled(&self.letter_pairs));
        }
    }

    pub(crate) fn turn_back_examples(&self, mut incomplete: Incomplete) -> Incomplete {
        incomplete.examples.iter_mut().for_each(|cube| *cube = self.back.conjugate::<Portable>(cube));
        incomplete
    }
}
