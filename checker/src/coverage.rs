//! The four steps of SPEC.md, "Coverage": replay, enter the set, mark the class, and require every mark.

use crate::cube::Cube;
use crate::fast::{self, Marks, WaysBack};
use crate::format::{Certificate, Packed};
use crate::index::Index;
use crate::perm::Perm;
use crate::{Rejection, messages};

/// Succeeds only if the words cover the set. Returns, for each length, the members that the words up to it cover.
pub(crate) fn check(cube: &Cube, certificate: &Certificate) -> Result<Vec<(usize, usize)>, Rejection> {
    let set = Index::new(cube, &certificate.set);
    let stabiliser = stabiliser(&set);
    let ways_back = WaysBack::new(&set);
    let mut marks = Marks::new(set.size());

    let mut covered_within = Vec::new();
    for length in certificate.lengths() {
        for (number, word) in certificate.words_of_length(length) {
            let position = replay(cube, word);
            let Some(member) = enter_set(&set, &ways_back, position) else {
                return Err(messages::stray_word(number, word));
            };
            mark_class(&set, &stabiliser, &member, &mut marks);
        }
        covered_within.push((length, marks.count()));
    }
    require_every_mark(&set, &mut marks)?;
    Ok(covered_within)
}

/// Step 1: the position of a word. This is `cube.position(&word.unpack())`.
#[inline]
fn replay(cube: &Cube, word: Packed) -> Perm {
    cube.fast.replay(word)
}

/// Step 2: an image of the position that is tested to lie in the set.
#[inline]
fn enter_set(set: &Index, ways_back: &WaysBack, position: Perm) -> Option<Perm> {
    if set.contains(&position) {
        return Some(position);
    }
    let image = ways_back.suggest(&position)?.image(&position);
    set.contains(&image).then_some(image)
}

/// Step 3: marks the number of `map.image(member)` for each map of the stabiliser.
#[inline]
fn mark_class(set: &Index, stabiliser: &[Map], member: &Perm, marks: &mut Marks) {
    fast::number_images(set, stabiliser, member, |number| marks.insert(number));
}

/// Step 4.
fn require_every_mark(set: &Index, marks: &mut Marks) -> Result<(), Rejection> {
    if marks.count() == set.size() { Ok(()) } else { Err(messages::missing_elements(set, marks)) }
}

/// The maps that keep the set. One that keeps a member in it keeps them all.
pub(crate) fn stabiliser(set: &Index) -> Vec<Map> {
    Map::all(set.cube).filter(|map| set.contains(&map.image(&set.base))).collect()
}

/// The map from g to k⁻¹·g·k, or to k⁻¹·g⁻¹·k.
#[derive(Clone, Copy)]
pub(crate) struct Map {
    pub(crate) k: Perm,
    pub(crate) k_inverse: Perm,
    pub(crate) inverts: bool,
}

impl Map {
    /// All 96.
    pub(crate) fn all(cube: &Cube) -> impl Iterator<Item = Map> {
        cube.symmetries.iter().flat_map(|&k| [false, true].map(|inverts| Map { k, k_inverse: k.inverse(), inverts }))
    }

    pub(crate) fn image(&self, g: &Perm) -> Perm {
        let middle = if self.inverts { g.inverse() } else { *g };
        self.k_inverse.then(&middle).then(&self.k)
    }
}
