//! What a text says, without what people and programs put around it. Every reader sees only this, so that nothing
//! which one of them skips can hide a position from another.

use super::cursor::{Cursor, is_space};
use std::borrow::Cow;

/// The lines that hold more than space and a comment, each with its number.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !strip_comment(line).chars().all(is_space))
}

/// The line up to any `#` or `//`.
fn strip_comment(line: &str) -> &str {
    if !line.bytes().any(|byte| byte == b'#' || byte == b'/') {
        return line;
    }
    let line = line.split('#').next().unwrap_or(line);
    line.split("//").next().unwrap_or(line)
}

/// A line that is not blank, or several where GAP has wrapped one.
pub(crate) struct Entry<'a> {
    /// The number of its first line.
    pub(crate) line: usize,
    pub(crate) raw: &'a str,
    /// Without comments, a leading number, full stops and a final note of the length. The rest keeps its columns.
    pub(crate) content: Cow<'a, str>,
    pub(crate) is_numbered: bool,
    pub(crate) has_note: bool,
}

impl<'a> Entry<'a> {
    fn new(line: usize, raw: &'a str) -> Entry<'a> {
        let mut entry = Entry { line, raw, content: Cow::Borrowed(raw), is_numbered: false, has_note: false };
        // Long lists have none of these.
        if raw.bytes().any(|byte| byte.is_ascii_digit() || b"#/.\n".contains(&byte)) {
            let mut content = Vec::from_iter(raw.lines().map(strip_comment)).join("\n");
            entry.is_numbered = blank_numbering(&mut content);
            entry.has_note = cut_length_note(&mut content);
            blank_full_stops(&mut content);
            entry.content = Cow::Owned(content);
        }
        entry
    }

    /// The content as one line, where a backslash has broken it.
    pub(crate) fn unbroken(&self) -> Cow<'_, str> {
        if self.content.contains('\\') {
            Cow::Owned(self.content.replace("\\\n", ""))
        } else {
            Cow::from(&*self.content)
        }
    }
}

/// The content of these entries, each on a line of its own.
pub(crate) fn joined(entries: &[Entry]) -> String {
    Vec::from_iter(entries.iter().map(Entry::unbroken)).join("\n")
}

pub(crate) fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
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
        Some(Entry::new(number, &text[offset(first)..offset(last) + last.len()]))
    })
}

/// The `1.` or `12)` before an item of a list.
fn blank_numbering(text: &mut String) -> bool {
    let start = text.len() - text.trim_start_matches(is_space).len();
    let end = text.len() - text[start..].trim_start_matches(|digit: char| digit.is_ascii_digit()).len();
    let is_numbered = end > start && text[end..].starts_with(['.', ')']);
    if is_numbered {
        text.replace_range(start..=end, &" ".repeat(end + 1 - start));
    }
    is_numbered
}

/// A dot before a space or the end: a two-phase solver prints one between its phases, and people after a sentence.
fn blank_full_stops(text: &mut String) {
    let is_stop = |place: usize| text[place + 1..].chars().next().is_none_or(is_space);
    *text = text.char_indices().map(|(place, mark)| if mark == '.' && is_stop(place) { ' ' } else { mark }).collect();
}

/// `(16)`, `(16 moves)`, `(24q*, 21f)` or `[12]`, as solvers print after a solution. The figures are not compared with it.
fn cut_length_note(text: &mut String) -> bool {
    let start =
        text.rfind(['(', '[']).filter(|&start| is_length_note(&text[start..], text[..start].ends_with(is_space)));
    start.inspect(|&start| text.truncate(start)).is_some()
}

fn is_length_note(text: &str, stands_apart: bool) -> bool {
    let mut cursor = Cursor::new(text.trim_end_matches(|mark| is_space(mark) || mark == '.'));
    let is_round = cursor.take_if(|_| true) == Some('(');
    loop {
        cursor.take_while(is_space);
        let has_number = cursor.take_number().is_some();
        // `(R U)(3)` would be a repetition.
        if has_number && is_round && stands_apart && matches!(cursor.rest.trim_start(), ")" | "move)" | "moves)") {
            return true;
        }
        let has_metric = cursor.take_if(|metric| "fqhs".contains(metric)).is_some();
        if !has_number || is_round && !has_metric {
            return false;
        }
        cursor.take("*");
        cursor.take_while(is_space);
        if !has_metric || !cursor.take(",") {
            return cursor.rest == if is_round { ")" } else { "]" };
        }
    }
}

/// Space, and what frames a drawn net or separates a list.
fn is_separator(mark: char) -> bool {
    is_space(mark) || matches!(mark, '|' | '+' | '-' | ',' | ';' | '"' | '\u{2500}'..='\u{257f}')
}

/// The groups of letters in some content.
pub(crate) fn groups(content: &str) -> impl Iterator<Item = &str> {
    content.split(is_separator).filter(|group| !group.is_empty())
}
