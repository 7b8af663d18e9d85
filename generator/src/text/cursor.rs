//! A place in a text, from which errors take their line and column.

use super::errors::SyntaxError;

/// White space of any script, and the zero-width spaces that come along with pasted text.
pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub(crate) fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    pub(crate) rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Cursor<'a> {
        let mut cursor = Cursor { text, rest: text };
        cursor.advance(0);
        cursor
    }

    /// GAP ends a line with a backslash wherever it must break it, even inside a number.
    fn advance(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
        while let Some(rest) = self.rest.strip_prefix("\\\n").or_else(|| self.rest.strip_prefix("\\\r\n")) {
            self.rest = rest;
        }
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(crate) fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let character = self.peek().filter(|&character| wanted(character))?;
        self.advance(character.len_utf8());
        Some(character)
    }

    /// The text passed over, with any continuations in it.
    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.rest;
        while self.take_if(&wanted).is_some() {}
        &start[..start.len() - self.rest.len()]
    }

    pub(crate) fn take(&mut self, wanted: &str) -> bool {
        let mut ahead = *self;
        let is_there = wanted.chars().all(|wanted| ahead.take_if(|found| found == wanted).is_some());
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// Decimal digits. A number that is too large stays at the greatest.
    pub(crate) fn take_number(&mut self) -> Option<usize> {
        let digits = self.take_while(|digit| digit.is_ascii_digit()).chars().filter_map(|digit| digit.to_digit(10));
        digits.map(|digit| digit as usize).reduce(|value, digit| value.saturating_mul(10).saturating_add(digit))
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> SyntaxError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        SyntaxError {
            line: 1 + before.matches(ends_line).count() - before.matches("\r\n").count(),
            column: 1 + before.chars().rev().take_while(|&character| !ends_line(character)).count(),
            message: message.into(),
        }
    }

    /// An error that says what should stand here, and what does.
    pub(crate) fn expected(&self, what: &str) -> SyntaxError {
        self.error(match self.peek() {
            None => format!("expected {what}, found the end of the text"),
            Some(found) if found.is_ascii_graphic() => format!("expected {what}, found `{found}`"),
            Some(found) => format!("expected {what}, found `{}` (U+{:04X})", found.escape_debug(), u32::from(found)),
        })
    }
}
