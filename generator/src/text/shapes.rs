//! Decides what a text is. Positions are written in the letters of the moves, so a position would otherwise be read
//! as a scramble, and the wrong cube solved.

use super::content::{Entry, entries, groups, joined};
use super::cursor::{Cursor, is_space};
use super::{layout, reid};
use crate::model::facelets::{self, FaceletError};
use std::collections::VecDeque;

/// No position has fewer or more letters, even with a slip or two.
const FEWEST_LETTERS: usize = 42;
const MOST_LETTERS: usize = 56;

/// A text with more letters has too many turns to be read as moves.
const LETTERS_SEARCHED: usize = 30_000;

/// Trying every slip is slow where a text repeats the six letters in turn.
const LETTERS_SEARCHED_FOR_A_SLIP: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Moves,
    Facelets,
    Reid,
    /// A permutation, such as `(1,3,8,6)`.
    Cycles,
}

/// The text of one word or one position, and which it is.
pub(crate) struct Item<'a> {
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) shape: Shape,
}

impl<'a> Item<'a> {
    pub(crate) fn new(entries: Vec<Entry<'a>>) -> Item<'a> {
        let shape = match shape_of(&entries) {
            Shape::Moves => position_within(&entries).unwrap_or(Shape::Moves),
            position => position,
        };
        Item { entries, shape }
    }

    pub(crate) fn line(&self) -> usize {
        self.entries.first().map_or(1, |entry| entry.line)
    }
}

/// The items of a list. Each is one entry, but a position may take several.
pub(crate) fn items(text: &str) -> impl Iterator<Item = Item<'_>> {
    let mut entries = entries(text).peekable();
    // Entries that may yet prove to be the first rows of a position, and the items before them.
    let (mut rows, mut ready) = (Vec::new(), VecDeque::new());
    std::iter::from_fn(move || {
        while ready.is_empty() && entries.peek().is_some() {
            rows.extend(entries.next());
            let is_row = letter_count(&rows[rows.len() - 1]).is_some_and(|count| count < FEWEST_LETTERS);
            let position = is_row.then(|| start_of_position(&rows)).flatten().map(|start| rows.split_off(start));
            let is_open = is_row && position.is_none() && entries.peek().is_some();
            let settled = if is_open { rows.len().saturating_sub(2 * MOST_LETTERS) } else { rows.len() };
            ready.extend(rows.drain(..settled).map(|entry| vec![entry]).chain(position).map(Item::new));
        }
        let mut item = ready.pop_front()?;
        if item.shape == Shape::Reid && ready.is_empty() {
            item.entries.extend(entries.next_if(|next| reid::are_centres(&Vec::from_iter(groups(&next.unbroken())))));
        }
        Some(item)
    })
}

/// Where the position begins that ends with the last of these rows, if one does.
fn start_of_position(rows: &[Entry]) -> Option<usize> {
    let mut count = 0;
    let first_letters = (0..rows.len()).rev().find(|&start| {
        count += letter_count(&rows[start]).unwrap_or(0);
        // Reid's notation has 48 letters, or 54 with the centres.
        matches!(count, 45..=51 | 53..=55)
            && match shape_of(&rows[start..]) {
                Shape::Reid => count == 48 || count == 54 || rows.len() - start == 2,
                shape => shape == Shape::Facelets,
            }
    })?;
    let is_frame = |row: &&Entry| letter_count(row) == Some(0) && !row.content.chars().all(is_space);
    Some(first_letters - rows[..first_letters].iter().rev().take_while(is_frame).count())
}

/// None unless the entry has letters alone, and few enough for a position.
fn letter_count(entry: &Entry) -> Option<usize> {
    groups(&entry.unbroken()).try_fold(0, |count, group| {
        Some(count + group.len())
            .filter(|&count| count <= MOST_LETTERS && group.bytes().all(|b| b.is_ascii_alphabetic()))
    })
}

fn shape_of(entries: &[Entry]) -> Shape {
    if entries.first().is_some_and(|first| is_in_cycles(&first.content)) {
        return Shape::Cycles;
    }
    let count = entries.iter().map(letter_count).sum::<Option<usize>>();
    if !count.is_some_and(|count| (FEWEST_LETTERS..=MOST_LETTERS).contains(&count)) {
        return Shape::Moves;
    }
    let lines = Vec::from_iter(entries.iter().map(Entry::unbroken));
    let lines = Vec::from_iter(lines.iter().map(|line| &**line).filter(|line| groups(line).next().is_some()));
    let groups: Vec<&str> = lines.iter().flat_map(|line| groups(line)).collect();
    if reid::has_the_shape(&groups) && (lines.len() <= 2 || reid::parse(&groups).is_ok()) {
        return Shape::Reid;
    }
    let letters: Vec<char> = groups.concat().to_ascii_uppercase().chars().collect();
    // A scramble's letters stand apart, and a list's lines are unrelated: those need more than the counts.
    let is_facelets = match imbalance(&letters) {
        0..=4 if lines.len() == 1 && groups.len() <= 20 => true,
        0..=2 if lines.len() == 6 && groups.len() <= 18 && has_six_centres(&lines) => true,
        _ => is_within_a_sticker_of_a_cube(&letters),
    };
    if is_facelets { Shape::Facelets } else { Shape::Moves }
}

/// A position, even with a slip, whatever stands around or between its letters: no scramble holds one by chance.
/// Round brackets mark moves, so what is in them is passed over.
fn position_within(entries: &[Entry]) -> Option<Shape> {
    let mut depth = 0;
    let is_bare = |mark: char| {
        depth += isize::from(mark == '(') - isize::from(mark == ')');
        depth == 0 && mark != ')'
    };
    let mut bare = joined(entries);
    bare.retain(is_bare);
    let letters = bare.chars().filter(char::is_ascii_alphabetic).take(LETTERS_SEARCHED);
    let letters = Vec::from_iter(letters.map(|letter| letter.to_ascii_uppercase()));
    if letters.len() < FEWEST_LETTERS {
        return None;
    }
    let names = Vec::from_iter(groups(&bare).take(LETTERS_SEARCHED));
    if letters.windows(48).any(reid::is_spelled_by) || names.windows(reid::FEWEST_NAMES).any(reid::has_the_shape) {
        return Some(Shape::Reid);
    }
    let start = &letters[..letters.len().min(LETTERS_SEARCHED_FOR_A_SLIP)];
    let has_facelets = letters.windows(54).any(is_cube)
        || (53..=55).flat_map(|count| start.windows(count)).any(is_within_a_sticker_of_a_cube);
    has_facelets.then_some(Shape::Facelets)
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

/// Do these letters show a cube's pieces, face by face or as a net?
fn is_cube(letters: &[char]) -> bool {
    if imbalance(letters) != 0 {
        return false;
    }
    let has_real_pieces = |text: String| {
        use FaceletError::*;
        matches!(facelets::parse(&text), Ok(_) | Err(TwistedCorner | FlippedEdge | Parity))
    };
    has_real_pieces(letters.iter().collect()) || (0..4).any(|front| has_real_pieces(layout::unfold(letters, front)))
}

fn is_within_a_sticker_of_a_cube(letters: &[char]) -> bool {
    if imbalance(letters) > 2 {
        return false;
    }
    let count = |colour: char| letters.iter().filter(|&&letter| letter == colour).count();
    let lacking = ('A'..='Z').find(|&colour| count(colour) == 8);
    let mended = |place: usize| {
        let after = (place + usize::from(letters.len() >= 54)).min(letters.len());
        [&letters[..place], lacking.as_slice(), &letters[after..]].concat()
    };
    let mut candidates = std::iter::once(letters.to_vec()).chain((0..=letters.len()).map(mended));
    candidates.any(|letters| is_cube(&letters))
}

/// Does it begin as `(1,3,8,6)` does, perhaps after GAP's `name :=`?
fn is_in_cycles(line: &str) -> bool {
    let mut cursor = Cursor::new(line.split_once(":=").map_or(line, |(_, value)| value).trim_start());
    let has_bracket = cursor.take("(");
    cursor.take_while(is_space);
    has_bracket && cursor.take_number().is_some() && cursor.peek().is_some_and(|next| next == ',' || is_space(next))
}
