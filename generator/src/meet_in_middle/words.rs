//! Canonical words: half turns are written clockwise, and turns of opposite faces in the paper's
//! order. Every position has a shortest word that is canonical, and each piece of a canonical
//! word is canonical, so a search may build its words from canonical pieces alone.

use crate::model::kernel::Kernel;
use crate::model::subgroup::{CubiesFixed, Subgroup};
use crate::model::{Cube, Move, ShortWord};
use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;
use std::sync::LazyLock;

/// A word of at most eight moves: its letters are the hex digits.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Piece(pub(crate) u32);

/// The same, of at most sixteen.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Letters(pub(crate) u64);

impl Letters {
    #[inline(always)]
    pub(crate) fn word(self) -> ShortWord {
        ShortWord::from_digits(self.0)
    }
}

impl Piece {
    pub(crate) fn length(self) -> usize {
        (32 - self.0.leading_zeros() as usize).div_ceil(4)
    }

    /// 0 for the empty word.
    pub(crate) fn first_letter(self) -> u32 {
        self.0 >> (4 * self.length().saturating_sub(1))
    }

    #[inline]
    pub(crate) fn then(self, next: Piece) -> Letters {
        Letters(u64::from(self.0) << (4 * next.length()) | u64::from(next.0))
    }

    /// Bit n is set if letter n may follow this in a canonical word; bit 0, for no letter, always is.
    #[inline]
    pub(crate) fn followers(self) -> u32 {
        static BY_LAST_TWO: LazyLock<[u32; 256]> = LazyLock::new(|| {
            std::array::from_fn(|digits| {
                let may_follow = |next: &Move| match Move::from_letter(digits as u8 & 15) {
                    None => true,
                    Some(last) if next.face() == last.face() => {
                        *next == last && last.is_clockwise() && digits >> 4 != digits & 15
                    }
                    Some(last) => next.face() != last.face().opposite() || next.face() > last.face(),
                };
                Move::all().filter(may_follow).fold(1, |mask, next| mask | 1 << next.letter())
            })
        });
        BY_LAST_TWO[self.0 as usize & 255]
    }
}

/// The canonical words of exactly this length, in order.
pub(crate) fn canonical(length: usize) -> Vec<Piece> {
    (0..length).fold(vec![Piece(0)], |shorter, _| {
        let mut longer = Vec::with_capacity(12 * shorter.len());
        for piece in shorter {
            let allowed = piece.followers();
            longer.extend(
                (1..=12).filter(|letter| allowed >> letter & 1 == 1).map(|letter| Piece(piece.0 << 4 | letter)),
            );
        }
        longer
    })
}

/// The position of every word of at most four moves, or the part of it that `G` needs,
/// so that a piece costs one product.
pub(crate) struct Parts<G: Subgroup> {
    direct: Vec<G::Part>,
    inverse: Vec<G::Part>,
}

/// Whole positions: the cubie-fixing group's part is all of the cube.
pub(crate) type Positions = Parts<CubiesFixed>;

impl<G: Subgroup> Parts<G> {
    pub(crate) fn new<K: Kernel>() -> Self {
        let of_digits = |digits: u16| {
            let letters = [12, 8, 4, 0].map(|shift| (digits >> shift) as u8 & 15);
            let cube = Cube::replay::<K>(letters.into_iter().filter_map(Move::from_letter));
            (G::part(&cube), G::part(&cube.inverse()))
        };
        let (direct, inverse) = (0..=u16::MAX).into_par_iter().map(of_digits).unzip();
        Parts { direct, inverse }
    }

    #[inline(always)]
    pub(crate) fn of<K: Kernel>(&self, piece: Piece) -> Cube {
        G::whole(self.direct[piece.0 as usize >> 16]).times::<K>(&G::whole(self.direct[piece.0 as usize & 0xffff]))
    }

    #[inline(always)]
    pub(crate) fn inverse_of<K: Kernel>(&self, piece: Piece) -> Cube {
        G::whole(self.inverse[piece.0 as usize & 0xffff]).times::<K>(&G::whole(self.inverse[piece.0 as usize >> 16]))
    }
}
