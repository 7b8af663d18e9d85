//! Faces, quarter turns and words.

use std::fmt;

/// In the paper's order, in which opposite faces sum to 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Face {
    /// Up.
    U,
    /// Left.
    L,
    /// Front.
    F,
    /// Back.
    B,
    /// Right.
    R,
    /// Down.
    D,
}

impl Face {
    /// U L F B R D.
    pub(crate) const ALL: [Face; 6] = [Face::U, Face::L, Face::F, Face::B, Face::R, Face::D];

    /// The face with this capital.
    pub(crate) fn from_letter(letter: char) -> Option<Face> {
        Face::ALL.into_iter().find(|face| face.letter() == letter)
    }

    /// Its capital.
    pub(crate) fn letter(self) -> char {
        char::from(b"ULFBRD"[self as usize])
    }

    /// The face across the cube.
    pub(crate) fn opposite(self) -> Face {
        Face::ALL[5 - self as usize]
    }

    /// Where each face goes when the whole cube turns clockwise about this one.
    pub(crate) fn rotation(self) -> [Face; 6] {
        use Face::*;
        let ring = match self {
            U => [F, L, B, R],
            L => [U, F, D, B],
            F => [U, R, D, L],
            B => [U, L, D, R],
            R => [U, B, D, F],
            D => [F, R, B, L],
        };
        let mut images = Face::ALL;
        for i in 0..4 {
            images[ring[i] as usize] = ring[(i + 1) % 4];
        }
        images
    }
}

/// A quarter turn, stored as the paper's letter: 1 to 12 are U L F B R D and their inverses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move(u8);

impl Move {
    /// The twelve, by letter.
    pub(crate) fn all() -> impl Iterator<Item = Move> + Clone {
        (1..=12).map(Move)
    }

    /// A quarter turn of `face`.
    pub(crate) fn new(face: Face, clockwise: bool) -> Move {
        Move(face as u8 + if clockwise { 1 } else { 7 })
    }

    /// None unless `letter` is 1 to 12.
    pub fn from_letter(letter: u8) -> Option<Move> {
        (1..=12).contains(&letter).then_some(Move(letter))
    }

    /// 1 to 12.
    pub(crate) fn letter(self) -> u8 {
        self.0
    }

    /// The face turned.
    pub(crate) fn face(self) -> Face {
        Face::ALL[usize::from((self.0 - 1) % 6)]
    }

    /// As seen from outside that face.
    pub(crate) fn is_clockwise(self) -> bool {
        self.0 <= 6
    }

    /// The same face, the other way.
    pub(crate) fn inverse(self) -> Move {
        Move(if self.is_clockwise() { self.0 + 6 } else { self.0 - 6 })
    }

    /// Such as `U` or `R'`.
    pub(crate) fn name(self) -> &'static str {
        ["U", "L", "F", "B", "R", "D", "U'", "L'", "F'", "B'", "R'", "D'"][usize::from(self.0 - 1)]
    }
}

/// Quarter turns, applied from left to right.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(pub Vec<Move>);

impl Word {
    /// The number of quarter turns.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Are there none?
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The quarter turns, in order.
    pub fn moves(&self) -> impl DoubleEndedIterator<Item = Move> + Clone + '_ {
        self.0.iter().copied()
    }

    /// The word that undoes this one.
    pub(crate) fn inverse(&self) -> Word {
        self.moves().rev().map(Move::inverse).collect()
    }
}

impl FromIterator<Move> for Word {
    fn from_iter<I: IntoIterator<Item = Move>>(moves: I) -> Word {
        Word(moves.into_iter().collect())
    }
}

/// `U R' F`; the empty word is `()`.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return f.write_str("()") };
        f.write_str(first.name())?;
        rest.iter().try_for_each(|turn| f.write_str(" ").and_then(|()| f.write_str(turn.name())))
    }
}

/// A word of at most 31 moves whose letters are the hex digits of one number.
/// Numbers compare as words do: by length, then letter by letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ShortWord(u128);

impl ShortWord {
    /// None if there are more than 31 moves.
    pub(crate) fn from_moves(moves: impl IntoIterator<Item = Move>) -> Option<ShortWord> {
        let push = |digits: u128, turn: Move| (digits >> 120 == 0).then_some(digits << 4 | u128::from(turn.0));
        moves.into_iter().try_fold(0, push).map(ShortWord)
    }

    /// Every digit must be a letter.
    pub(crate) fn from_digits(digits: impl Into<u128>) -> ShortWord {
        ShortWord(digits.into())
    }

    /// The number of quarter turns.
    #[inline]
    pub(crate) fn length(self) -> usize {
        (128 - self.0.leading_zeros() as usize).div_ceil(4)
    }

    /// The quarter turns, in order.
    #[inline]
    pub(crate) fn moves(self) -> impl DoubleEndedIterator<Item = Move> + Clone {
        (0..self.length()).rev().map(move |place| Move((self.0 >> (4 * place)) as u8 & 15))
    }

    /// First `self`, then `next`. It panics if that makes more than 31 moves.
    #[inline]
    #[track_caller]
    pub(crate) fn then(self, next: ShortWord) -> ShortWord {
        assert!(self.length() + next.length() <= 31, "a ShortWord holds at most 31 moves");
        ShortWord(self.0 << (4 * next.length()) | next.0)
    }

    /// The word that undoes this one.
    #[inline]
    pub(crate) fn inverse(self) -> ShortWord {
        const ONES: u128 = u128::MAX / 15;
        let length = self.length();
        if length == 0 {
            return self;
        }
        let bytes = self.0.swap_bytes();
        let reversed = (bytes >> 4) & (u128::MAX / 17) | (bytes & (u128::MAX / 17)) << 4;
        // A digit exceeds 6 when one more than it has bit 3 set.
        let anticlockwise = (reversed + ONES) >> 3 & ONES;
        ShortWord((reversed - 6 * anticlockwise + 6 * (ONES - anticlockwise)) >> (128 - 4 * length))
    }

    /// The word with its first `count` moves taken to the end.
    pub(crate) fn rotated(self, count: usize) -> ShortWord {
        let tail_bits = 4 * (self.length() - count);
        ShortWord(self.0 & ((1 << tail_bits) - 1)).then(ShortWord(self.0 >> tail_bits))
    }

    /// The word without any move that stands next to its inverse.
    pub(crate) fn reduced(self) -> ShortWord {
        // Most words are reduced already: no digit equals the inverse of the one before.
        const ONES: u128 = u128::MAX / 15;
        let anticlockwise = (self.0 + ONES) >> 3 & ONES;
        let differences = (self.0 - 6 * anticlockwise + 6 * (ONES - anticlockwise)) ^ self.0 >> 4;
        if differences.wrapping_sub(ONES) & !differences & (8 * ONES) == 0 {
            return self;
        }
        ShortWord(self.moves().fold(0, |digits, turn| {
            if digits as u8 & 15 == turn.inverse().0 { digits >> 4 } else { digits << 4 | u128::from(turn.0) }
        }))
    }

    /// The letters two to a byte, the first in the high half, and then zeros.
    #[inline]
    pub(crate) fn packed(self) -> [u8; 16] {
        self.0.unbounded_shl(128 - 4 * self.length() as u32).to_be_bytes()
    }

    /// The letters, the last in the lowest four bits.
    #[inline]
    pub(crate) fn digits(self) -> u128 {
        self.0
    }

    /// `table` gives the images of the two letters in a byte.
    #[inline]
    pub(crate) fn relabelled(self, table: &[u8; 256]) -> ShortWord {
        ShortWord(u128::from_le_bytes(self.0.to_le_bytes().map(|byte| table[usize::from(byte)])))
    }
}
