//! A place in a text, from which errors take their line and column.

use super::SyntaxError;

/// White space of any script, and the zero-width spaces that come along with pasted text.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

pub fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        Cursor { text, rest: text }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let character = self.peek().filter(|&character| wanted(character))?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start_matches(wanted);
        let taken = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        taken
    }

    pub fn take(&mut self, wanted: &str) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    /// Skips space, and comments from any of `comment_starts` to the end of the line.
    pub fn skip_space(&mut self, comment_starts: &[&str]) {
        self.take_while(is_space);
        while comment_starts.iter().any(|start| self.take(start)) {
            self.take_while(|character| !ends_line(character));
            self.take_while(is_space);
        }
    }

    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        SyntaxError {
            line: 1 + before.matches(ends_line).count() - before.matches("\r\n").count(),
            column: 1 + before.chars().rev().take_while(|&character| !ends_line(character)).count(),
            message: message.into(),
        }
    }

    /// An error that says what should stand here, and what does.
    pub fn expected(&self, what: &str) -> SyntaxError {
        self.error(match self.peek() {
            None => format!("expected {what}, found the end of the text"),
            Some(found) if found.is_ascii_graphic() => format!("expected {what}, found `{found}`"),
            Some(found) => format!("expected {what}, found `{}` (U+{:04X})", found.escape_debug(), u32::from(found)),
        })
    }
}
