//! Words of quarter turns: reading them, and their products, inverses and images.

use cubecert_check::cube::Cube;
use cubecert_check::format::{NAMES, Word};
use cubecert_check::perm::Perm;

/// The longest word that is read. No position takes more.
const MAX_LENGTH: usize = 26;

const LINE_ENDS: [char; 7] = ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

/// A quarter turn, by its place in `Cube::moves`: 0 to 5 are the faces, and 6 to 11 their inverses.
pub(crate) type Move = u8;

pub(crate) fn undo(turn: Move) -> Move {
    (turn + 6) % 12
}

/// Reads one line of plain moves: `U`, `U'` and `U2`, with any spacing between them or none. The empty word is `()`.
pub fn parse(text: &str) -> Result<Word, String> {
    if text.trim() == "()" {
        return Ok(Word(Vec::new()));
    }
    if text.trim().contains(LINE_ENDS) {
        return Err("it has several lines: for a word on each, use --words".to_string());
    }
    let mut turns = Vec::new();
    let mut characters = (1u64..).zip(text.chars()).peekable();
    while let Some((place, character)) = characters.next() {
        if character.is_whitespace() {
            continue;
        }
        let Some(turn) = (0..6).find(|&face| NAMES[usize::from(face)].starts_with(character)) else {
            return Err(format!(
                "character {place}, \"{}\", does not begin a move: only U L F B R D are read, each with ' or 2 or neither",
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
        0 => Err("it has no move; the empty word is ()".to_string()),
        1..=MAX_LENGTH => Ok(Word(turns)),
        length => Err(format!("it has {length} quarter turns, and the limit is {MAX_LENGTH}")),
    }
}

/// Reads one word a line, each after its line's number. A line may be blank, and `#` begins a comment.
pub fn parse_lines(bytes: &[u8]) -> Result<Vec<(usize, Word)>, String> {
    // This honours a byte-order mark.
    let text = encoding_rs::UTF_8.decode(bytes).0.replace("\r\n", "\n");
    let mut words = Vec::new();
    for (number, line) in (1..).zip(text.split(LINE_ENDS)) {
        let moves = line.split('#').next().unwrap_or_default().trim_start_matches('\u{feff}');
        if moves.contains(['\0', char::REPLACEMENT_CHARACTER]) {
            return Err(format!("line {number} is not text in UTF-8: save the file as UTF-8"));
        } else if !moves.trim().is_empty() {
            words.push((number, parse(moves).map_err(|cause| format!("line {number}: {cause}"))?));
        }
    }
    if words.is_empty() { Err("it holds no word".to_string()) } else { Ok(words) }
}

pub(crate) fn product(first: &Word, next: &Word) -> Word {
    Word([&first.0[..], &next.0[..]].concat())
}

pub(crate) fn inverse(word: &Word) -> Word {
    Word(word.0.iter().rev().map(|&turn| undo(turn)).collect())
}

/// Words, as long, for the 96 images of this word's position.
pub(crate) fn images(cube: &Cube, word: &Word) -> Vec<Word> {
    cube.symmetries.iter().flat_map(|k| [conjugate(cube, word, k), conjugate(cube, &inverse(word), k)]).collect()
}

/// The word, as long, for k⁻¹·g·k, where g is this word's position and k is in M.
fn conjugate(cube: &Cube, word: &Word, k: &Perm) -> Word {
    let image = |&turn: &Move| {
        let wanted = cube.moves[usize::from(turn)].conjugate(k);
        (0..12).find(|&other| cube.moves[usize::from(other)] == wanted)
    };
    Word(word.0.iter().filter_map(image).collect())
}

#[cfg(test)]
mod tests;
