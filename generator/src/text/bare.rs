//! The one rule that tells positions from moves. They are written in the same letters, but a position is a long run of
//! them with no prime, sign or digit, and a scramble hardly ever is.

use super::errors::SyntaxError;
use super::moves::is_apostrophe;

/// The stickers of the smallest cube.
const LETTERS_PER_LINE: usize = 24;

/// Two lines would not do: a sorted list of words has such pairs.
const LINES: usize = 3;
const LETTERS_ON_LINES: usize = 20;

const REFUSAL: &str = "so many letters with no prime, sign or digit look like a position, not moves. `solve` reads a \
    position that stands by itself: in Reid's notation, or as 54 facelets with --facelets. If these are moves, put them in \
    round brackets";

/// The latest lines that hold bare letters alone.
#[derive(Default)]
pub(crate) struct BareLines {
    first: usize,
    lines: usize,
    letters: usize,
}

impl BareLines {
    /// Takes the next line of a text, and refuses it if it makes a long run.
    pub(crate) fn admit(&mut self, line: usize, content: &str) -> Result<(), SyntaxError> {
        let (mut depth, mut run, mut longest, mut has_moves) = (0usize, 0, 0, false);
        for mark in content.chars() {
            match mark.to_ascii_uppercase() {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                // The faces, and the usual colours.
                'U' | 'R' | 'F' | 'D' | 'L' | 'B' | 'W' | 'G' | 'Y' | 'O' => run += 1,
                ' ' => {}
                '0'..='9' | '+' | '-' | '−' | 'I' | '¹' | '²' | '³' => {
                    (run, has_moves) = (0, has_moves || run > 0)
                }
                _ if is_apostrophe(mark) => (run, has_moves) = (0, true),
                _ => {}
            }
            longest = longest.max(run);
        }
        // A line with no letter at all may be the frame of a net.
        if has_moves || longest == 0 && content.contains('(') {
            *self = BareLines::default();
        } else if longest > 0 {
            let first = if self.lines == 0 { line } else { self.first };
            *self = BareLines { first, lines: self.lines + 1, letters: self.letters + longest };
        }
        let is_drawn = self.lines >= LINES && self.letters >= LETTERS_ON_LINES;
        if is_drawn || longest >= LETTERS_PER_LINE {
            let line = if is_drawn { self.first } else { line };
            *self = BareLines::default();
            return Err(SyntaxError::of_line(line, REFUSAL));
        }
        Ok(())
    }
}
