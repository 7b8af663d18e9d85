//! Readers of text that people type, paste and save. docs/notation.md describes what they take.
//!
//! Every text goes the same way. `content` strips what is not content, and `shapes` decides whether the rest is moves
//! or a position. Only then does `moves`, `reid` or `layout` read it.

mod content;
pub(crate) mod cubes;
mod cursor;
pub(crate) mod decode;
mod doubts;
mod errors;
pub(crate) mod gap;
mod layout;
pub mod moves;
mod reid;
mod shapes;

pub(crate) use content::content_lines;
pub(crate) use doubts::Doubts;
pub use errors::SyntaxError;

use crate::certificate::WordList;

/// Reads a GAP list of lists of letters, or else one word a line.
pub(crate) fn parse_word_list(text: &str) -> Result<WordList, SyntaxError> {
    parse_word_list_noting(text, &mut Doubts::default())
}

/// As `parse_word_list`, and notes the words that may have been meant otherwise.
pub(crate) fn parse_word_list_noting(text: &str, doubts: &mut Doubts) -> Result<WordList, SyntaxError> {
    if gap::is_list(text) {
        return gap::parse(text);
    }
    let mut words = WordList::default();
    for item in shapes::items(text) {
        words.push(moves::read(&item)?.word.moves());
        doubts.consider_entries(item.line(), &item.entries);
    }
    Ok(words)
}

#[cfg(test)]
mod tests;
