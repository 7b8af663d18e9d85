//! Tells positions from moves. Both are written in the letters of the faces, so a position would
//! otherwise be read as a scramble, and the wrong cube solved.

use super::cursor::{Cursor, is_space};
use super::{SyntaxError, content_lines, layout, reid, strip_comment};
use crate::model::facelets::{self, FaceletError};
use std::collections::VecDeque;

/// No position has more letters, even with two to spare.
const MOST_LETTERS: usize = 56;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Facelets,
    Reid,
}

/// Space, and what frames a drawn net or separates a list.
pub fn is_separator(mark: char) -> bool {
    is_space(mark) || matches!(mark, '|' | '+' | '-' | ',' | ';' | '"' | '\u{2500}'..='\u{257f}')
}

/// The groups of letters on a line, after any `1.` or `12)`.
pub fn groups(line: &str) -> impl Iterator<Item = &str> {
    let mut cursor = Cursor::new(line.trim_start());
    cursor.skip_numbering();
    strip_comment(cursor.rest).split(is_separator).filter(|group| !group.is_empty())
}

/// None unless the line has letters alone, and few enough for a position.
fn letter_count(line: &str) -> Option<usize> {
    groups(line).try_fold(0, |count, group| {
        Some(count + group.len())
            .filter(|&count| count <= MOST_LETTERS && group.bytes().all(|b| b.is_ascii_alphabetic()))
    })
}

/// What these lines are together, if a position.
pub fn of(lines: &[&str]) -> Option<Shape> {
    let count: usize = lines.iter().map(|line| letter_count(line)).sum::<Option<_>>()?;
    if !(42..=MOST_LETTERS).contains(&count) {
        return None;
    }
    let groups: Vec<&str> = lines.iter().flat_map(|line| groups(line)).collect();
    if reid::has_the_shape(&groups) && (lines.len() <= 2 || reid::parse(&groups).is_ok()) {
        return Some(Shape::Reid);
    }
    let letters: Vec<char> = groups.concat().to_ascii_uppercase().chars().collect();
    // A scramble's letters stand apart, and a list's lines are unrelated: those need more than the counts.
    let is_facelets = match imbalance(&letters) {
        0..=4 if lines.len() == 1 && groups.len() <= 20 => true,
        0..=2 if lines.len() == 6 && groups.len() <= 18 && has_six_centres(lines) => true,
        0..=2 => is_within_a_sticker_of_a_cube(&letters),
        _ => false,
    };
    is_facelets.then_some(Shape::Facelets)
}

/// How many letters must be added or removed to leave nine each of six.
fn imbalance(letters: &[char]) -> usize {
    let mut counts = [0usize; 26];
    letters.iter().for_each(|&letter| counts[usize::from(letter as u8 - b'A')] += 1);
    counts.sort_unstable();
    counts[..20].iter().sum::<usize>() + counts[20..].iter().map(|count| count.abs_diff(9)).sum::<usize>()
}

/// Is each line a face, in whatever order?
fn has_six_centres(lines: &[&str]) -> bool {
    let faces = lines.iter().map(|line| groups(line).collect::<String>().to_ascii_uppercase().into_bytes());
    let mut centres: Vec<u8> = faces.filter(|face| face.len() == 9).map(|face| face[4]).collect();
    centres.sort_unstable();
    centres.dedup();
    centres.len() == 6
}

fn is_within_a_sticker_of_a_cube(letters: &[char]) -> bool {
    let has_real_pieces = |text: String| {
        use FaceletError::*;
        matches!(facelets::parse(&text), Ok(_) | Err(TwistedCorner | FlippedEdge | Parity))
    };
    let is_cube = |letters: &[char]| {
        has_real_pieces(letters.iter().collect()) || (0..4).any(|front| has_real_pieces(layout::unfold(letters, front)))
    };
    let count = |colour: char| letters.iter().filter(|&&letter| letter == colour).count();
    let lacking = ('A'..='Z').find(|&colour| count(colour) == 8);
    let mended = |place: usize| {
        let after = (place + usize::from(letters.len() >= 54)).min(letters.len());
        [&letters[..place], lacking.as_slice(), &letters[after..]].concat()
    };
    let mut candidates = std::iter::once(letters.to_vec()).chain((0..=letters.len()).map(mended));
    candidates.any(|letters| letters.len() == 54 && is_cube(&letters))
}

pub fn refusal(shape: Shape, line: usize) -> SyntaxError {
    let message = match shape {
        Shape::Facelets => "this looks like facelets, not moves: to solve that cube, add --facelets to `solve`",
        Shape::Reid => "this is a position in Reid's notation, not moves: only `solve` reads positions",
    };
    SyntaxError { line, column: 1, message: format!("{message}; if these are moves, put them in round brackets") }
}

/// Does it begin as `(1,3,8,6)` does, perhaps after GAP's `name :=`?
fn is_in_cycles(line: &str) -> bool {
    let mut cursor = Cursor::new(line.split_once(":=").map_or(line, |(_, value)| value).trim_start());
    let has_bracket = cursor.take("(");
    cursor.take_while(is_space);
    has_bracket && cursor.take_number().is_some() && cursor.peek().is_some_and(|next| next == ',' || is_space(next))
}

/// Refuses a text that is one position, on any number of lines.
pub fn refuse_position(text: &str) -> Result<(), SyntaxError> {
    if let Some((line, _)) = content_lines(text).next().filter(|&(_, line)| is_in_cycles(line)) {
        let message = "this is a permutation in cycles, not moves: write it as a product of U L F B R D";
        return Err(SyntaxError { line, column: 1, message: message.to_string() });
    }
    // Most texts end here, before their lines are gathered.
    if content_lines(text).any(|(_, line)| letter_count(line).is_none()) {
        return Ok(());
    }
    let (numbers, lines): (Vec<usize>, Vec<&str>) = content_lines(text).unzip();
    of(&lines).map_or(Ok(()), |shape| Err(refusal(shape, numbers[0])))
}

/// The first and last line of each position that takes several lines of a list.
pub fn wrapped_positions(text: &str) -> impl Iterator<Item = (usize, usize, Shape)> {
    let mut recent: VecDeque<(usize, &str, usize)> = VecDeque::new();
    content_lines(text).filter_map(move |(last, line)| {
        match letter_count(line) {
            Some(0) => return None,
            Some(count) if count < 42 => recent.push_front((last, line, count)),
            _ => recent.clear(),
        }
        recent.truncate(MOST_LETTERS);
        let mut count = 0;
        let found = (0..recent.len()).find_map(|oldest| {
            count += recent[oldest].2;
            // Reid's notation has 48 letters, or 54 with the centres.
            let lines = || recent.range(..=oldest).rev().map(|&(_, line, _)| line).collect::<Vec<_>>();
            let shape = matches!(count, 45..=51 | 53..=55).then(|| of(&lines()))??;
            (shape == Shape::Facelets || count == 48 || count == 54 || oldest == 1).then_some((
                recent[oldest].0,
                last,
                shape,
            ))
        });
        if found.is_some() {
            recent.clear();
        }
        found
    })
}

pub fn refuse_wrapped_positions(text: &str) -> Result<(), SyntaxError> {
    wrapped_positions(text).next().map_or(Ok(()), |(first, _, shape)| Err(refusal(shape, first)))
}
