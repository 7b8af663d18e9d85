//! The group M of 48 symmetries, and the 96 maps whose orbits are the paper's ≈ classes.

use super::kernel::{Kernel, Portable};
use super::{Cube, Face, Move, Word};
use std::sync::LazyLock;

/// A rotation or reflection of the whole cube.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symmetry {
    faces: [Face; 6],
    mirrors: bool,
    motion: Cube,
    motion_inverse: Cube,
}

static ALL: LazyLock<Vec<Symmetry>> = LazyLock::new(|| {
    let mut rotations = vec![Face::ALL];
    let mut next = 0;
    while let Some(&faces) = rotations.get(next) {
        for axis in [Face::U, Face::R] {
            let turned = faces.map(|face| axis.rotation()[face as usize]);
            if !rotations.contains(&turned) {
                rotations.push(turned);
            }
        }
        next += 1;
    }
    let reflections = rotations.iter().map(|faces| Symmetry::new(faces.map(Face::opposite), true));
    rotations.iter().map(|&faces| Symmetry::new(faces, false)).chain(reflections).collect()
});

impl Symmetry {
    /// The identity comes first, and the 24 rotations before the reflections.
    pub(crate) fn all() -> &'static [Symmetry] {
        &ALL
    }

    fn new(faces: [Face; 6], mirrors: bool) -> Symmetry {
        let motion = Cube::carried(faces, |_| true);
        Symmetry { faces, mirrors, motion, motion_inverse: motion.inverse() }
    }

    /// Where `face` goes.
    pub(crate) fn face(&self, face: Face) -> Face {
        self.faces[face as usize]
    }

    /// The symmetry that undoes this one.
    pub(crate) fn inverse(&self) -> Symmetry {
        let mut faces = Face::ALL;
        for face in Face::ALL {
            faces[self.face(face) as usize] = face;
        }
        Symmetry::new(faces, self.mirrors)
    }

    /// The image of a move; a reflection reverses its sense.
    pub(crate) fn turn(&self, turn: Move) -> Move {
        Move::new(self.face(turn.face()), turn.is_clockwise() != self.mirrors)
    }

    /// For `ShortWord::relabelled`: what each byte of two letters becomes.
    pub(crate) fn letter_pairs(&self) -> [u8; 256] {
        let image = |letter: usize| Move::from_letter(letter as u8).map_or(0, |turn| self.turn(turn).letter());
        std::array::from_fn(|byte| image(byte / 16) << 4 | image(byte % 16))
    }

    /// Whether it reflects, and a and b such that it takes g to a·g·b, with g's twists negated if it does.
    pub(crate) fn factors(&self) -> (bool, Cube, Cube) {
        (self.mirrors, self.motion_inverse, self.motion)
    }

    /// The position made by the images of the moves that make `cube`.
    #[inline(always)]
    pub(crate) fn conjugate<K: Kernel>(&self, cube: &Cube) -> Cube {
        let corners = if self.mirrors { K::mirror(cube.corners) } else { cube.corners };
        self.motion_inverse.times::<K>(&Cube { edges: cube.edges, corners }).times::<K>(&self.motion)
    }
}

/// A symmetry, with or without inversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image {
    /// What it conjugates by.
    pub(crate) symmetry: Symmetry,
    /// Whether it inverts too.
    pub(crate) inverts: bool,
}

impl Image {
    /// The identity comes first, and the 48 that do not invert before the rest.
    pub fn all() -> impl Iterator<Item = Image> {
        [false, true]
            .into_iter()
            .flat_map(|inverts| Symmetry::all().iter().map(move |&symmetry| Image { symmetry, inverts }))
    }

    /// The image of a position.
    pub fn of(&self, cube: &Cube) -> Cube {
        self.of_pair::<Portable>(cube, &if self.inverts { cube.inverse() } else { *cube })
    }

    /// The image of `cube`, for callers that have its inverse at hand.
    #[inline(always)]
    pub(crate) fn of_pair<K: Kernel>(&self, cube: &Cube, inverse: &Cube) -> Cube {
        self.symmetry.conjugate::<K>(if self.inverts { inverse } else { cube })
    }

    /// A word, as long, for the image of this word's position.
    pub fn of_word(&self, word: &Word) -> Word {
        let image: Word = word.moves().map(|turn| self.symmetry.turn(turn)).collect();
        if self.inverts { image.inverse() } else { image }
    }

    /// The image that undoes this one.
    pub(crate) fn inverse(&self) -> Image {
        Image { symmetry: self.symmetry.inverse(), inverts: self.inverts }
    }
}
