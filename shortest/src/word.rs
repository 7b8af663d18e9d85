//! Words of quarter turns: reading, printing and replaying them.

use cubecert_check::cube::Cube;
use cubecert_check::perm::Perm;
use std::fmt;

/// The longest word that is read. No position takes more.
const MAX_LENGTH: usize = 26;

const FACES: [char; 6] = ['U', 'L', 'F', 'B', 'R', 'D'];

/// A quarter turn, by its place in `Cube::moves`: 0 to 5 are the faces, and 6 to 11 their inverses.
pub(crate) type Move = u8;

pub(crate) fn undo(turn: Move) -> Move {
    (turn + 6) % 12
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word(pub(crate) Vec<Move>);

impl Word {
    /// Reads plain moves: `U`, `U'` and `U2`, with any spacing between them or none.
    pub(crate) fn parse(text: &str) -> Result<Word, String> {
        let mut turns = Vec::new();
        let mut characters = (1u64..).zip(text.chars()).peekable();
        while let Some((place, character)) = characters.next() {
            if character.is_whitespace() {
                continue;
            }
            let Some(turn) = (0..6).find(|&face| FACES[usize::from(face)] == character) else {
                return Err(format!(
                    "character {place}, \"{}\", does not begin a move: only U L F B R D are read, each with ' or 2 or \
                     neither",
                    character.escape_default()
                ));
            };
            match characters.next_if(|&(_, next)| next == '\'' || next == '2') {
                Some((_, '2')) => turns.extend([turn, turn]),
                Some(_) => turns.push(undo(turn)),
                None => turns.push(turn),
            }
        }
        match turns.len() {
            0 => Err("it has no move".to_string()),
            1..=MAX_LENGTH => Ok(Word(turns)),
            length => Err(format!("it has {length} quarter turns, and the limit is {MAX_LENGTH}")),
        }
    }

    pub(crate) fn length(&self) -> usize {
        self.0.len()
    }

    /// The position that the word makes from the solved cube.
    pub(crate) fn replay(&self, cube: &Cube) -> Perm {
        self.0.iter().fold(Perm::identity(), |position, &turn| position.then(&cube.moves[usize::from(turn)]))
    }

    pub(crate) fn then(&self, next: &Word) -> Word {
        Word([&self.0[..], &next.0[..]].concat())
    }

    pub(crate) fn inverse(&self) -> Word {
        Word(self.0.iter().rev().map(|&turn| undo(turn)).collect())
    }

    /// Words, as long, for the 96 images of this word's position.
    pub(crate) fn images(&self, cube: &Cube) -> Vec<Word> {
        cube.symmetries.iter().flat_map(|k| [self.conjugate(cube, k), self.inverse().conjugate(cube, k)]).collect()
    }

    /// The word, as long, for k⁻¹·g·k, where g is this word's position and k is in M.
    fn conjugate(&self, cube: &Cube, k: &Perm) -> Word {
        let image = |&turn: &Move| {
            let wanted = cube.moves[usize::from(turn)].conjugate(k);
            (0..12).find(|&other| cube.moves[usize::from(other)] == wanted)
        };
        Word(self.0.iter().filter_map(image).collect())
    }
}

/// In parentheses, as `(U U R')`.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = |&turn: &Move| format!("{}{}", FACES[usize::from(turn % 6)], if turn < 6 { "" } else { "'" });
        let names: Vec<String> = self.0.iter().map(name).collect();
        write!(f, "({})", names.join(" "))
    }
}

#[cfg(test)]
mod tests;
