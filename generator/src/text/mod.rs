//! Readers of text that people type, paste and save. docs/notation.md describes what they take.

mod cursor;
pub mod decode;
pub mod gap;
pub mod moves;

use crate::certificate::WordList;

/// Lines and columns count from 1; a column is a character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct SyntaxError {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl SyntaxError {
    /// The same error, for a text that was line `line` of a file.
    pub fn on_line(self, line: usize) -> SyntaxError {
        SyntaxError { line: self.line + line - 1, ..self }
    }
}

/// The lines that hold more than space and a comment, each with its number.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !strip_comment(line).chars().all(cursor::is_space))
}

pub fn strip_comment(line: &str) -> &str {
    let line = line.split('#').next().unwrap_or(line);
    line.split("//").next().unwrap_or(line)
}

/// Reads a GAP list of lists of letters, or else one word a line.
pub fn parse_word_list(text: &str) -> Result<WordList, SyntaxError> {
    if gap::is_list(text) {
        return gap::parse(text);
    }
    let mut words = WordList::default();
    for (number, line) in content_lines(text) {
        words.push(moves::parse(line).map_err(|error| error.on_line(number))?.word.moves());
    }
    Ok(words)
}
