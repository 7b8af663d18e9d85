//! Readers of text that people type, paste and save. docs/notation.md describes what they take.

#[doc(hidden)]
pub mod cubes;
mod cursor;
pub mod decode;
mod doubts;
pub mod gap;
mod layout;
pub mod moves;
mod reid;
mod shapes;

#[doc(hidden)]
pub use doubts::Doubts;

use crate::certificate::WordList;

/// Where and why a text cannot be read. Lines and columns count from 1; a column is a character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct SyntaxError {
    /// The line of the fault.
    pub line: usize,
    /// Its column.
    pub column: usize,
    /// The cause.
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

/// The line up to any `#` or `//`.
pub fn strip_comment(line: &str) -> &str {
    if !line.bytes().any(|byte| byte == b'#' || byte == b'/') {
        return line;
    }
    let line = line.split('#').next().unwrap_or(line);
    line.split("//").next().unwrap_or(line)
}

/// The text of each word with the number of its first line: a line, or several where GAP has wrapped one.
fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let is_wrapped = |line: &str, next: &str| {
        let line = strip_comment(line).trim_end();
        line.ends_with(['\\', '*', '^']) || line.ends_with("^-") || next.trim_start().starts_with(['*', '^'])
    };
    let mut lines = content_lines(text).peekable();
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let mut last = first;
        while let Some((_, next)) = lines.next_if(|(_, next)| is_wrapped(last, next)) {
            last = next;
        }
        Some((number, &text[offset(first)..offset(last) + last.len()]))
    })
}

/// Reads a GAP list of lists of letters, or else one word a line.
pub fn parse_word_list(text: &str) -> Result<WordList, SyntaxError> {
    parse_word_list_noting(text, &mut Doubts::default())
}

/// As `parse_word_list`, and notes the words that may have been meant otherwise.
#[doc(hidden)]
pub fn parse_word_list_noting(text: &str, doubts: &mut Doubts) -> Result<WordList, SyntaxError> {
    if gap::is_list(text) {
        return gap::parse(text);
    }
    shapes::refuse_wrapped_positions(text)?;
    let mut words = WordList::default();
    for (number, entry) in entries(text) {
        words.push(moves::parse(entry).map_err(|error| error.on_line(number))?.word.moves());
        doubts.consider(number, entry);
    }
    Ok(words)
}
