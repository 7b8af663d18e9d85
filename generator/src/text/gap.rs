//! The paper's form of a word list, `positions:=[[1,2,8,7],...];`, also as GAP prints it.

use super::cursor::{Cursor, ends_line, is_space};
use super::errors::SyntaxError;
use super::moves::MAX_TURNS;
use crate::certificate::{Certificate, WordList};
use crate::model::Move;
use std::io::{self, Write};

/// Writes the words, one a line.
pub(crate) fn write(certificate: &Certificate, output: &mut impl Write) -> io::Result<()> {
    const LETTERS: [&str; 12] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];
    let mut line = String::new();
    output.write_all(b"positions:=[")?;
    for (number, word) in certificate.words().enumerate() {
        line.clear();
        line += if number == 0 { "[" } else { ",\n[" };
        for (place, turn) in word.enumerate() {
            line += if place == 0 { "" } else { "," };
            line += LETTERS[usize::from(turn.letter() - 1)];
        }
        line += "]";
        output.write_all(line.as_bytes())?;
    }
    output.write_all(b"];\n")
}

/// Does the text begin as a GAP list does? A commutator, which also opens with `[`, does not.
pub(crate) fn is_list(text: &str) -> bool {
    let mut reader = Reader(Cursor::new(text));
    if reader.take_introduction() {
        return true;
    }
    let mut has_bracket = false;
    while reader.take("[") {
        has_bracket = true;
    }
    has_bracket && reader.0.peek().is_some_and(|next| next == ']' || next.is_ascii_digit())
}

/// Reads a list of lists of the letters 1 to 12.
pub(crate) fn parse(text: &str) -> Result<WordList, SyntaxError> {
    let mut reader = Reader(Cursor::new(text));
    let mut words = WordList::default();
    let mut word = Vec::new();
    reader.take_introduction();
    reader.expect("[")?;
    while !reader.take("]") {
        reader.word(&mut word)?;
        words.push(word.iter().copied());
        if !reader.take(",") {
            reader.expect("]")?;
            break;
        }
    }
    while reader.take(";") {}
    if reader.0.rest.is_empty() { Ok(words) } else { Err(reader.0.expected("nothing after the list")) }
}

struct Reader<'a>(Cursor<'a>);

impl Reader<'_> {
    fn skip_space(&mut self) {
        self.0.take_while(is_space);
        while self.0.rest.starts_with('#') {
            // A backslash at the end of a comment continues nothing.
            self.0.rest = self.0.rest.trim_start_matches(|character| !ends_line(character));
            self.0.take_while(is_space);
        }
    }

    fn take(&mut self, token: &str) -> bool {
        self.skip_space();
        self.0.take(token)
    }

    fn expect(&mut self, token: &str) -> Result<(), SyntaxError> {
        if self.take(token) { Ok(()) } else { Err(self.0.expected(&format!("`{token}`"))) }
    }

    /// `name :=` or `return`.
    fn take_introduction(&mut self) -> bool {
        self.skip_space();
        let start = self.0;
        let name = self.0.take_while(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        let is_there = name == "return" || !name.is_empty() && self.take(":=");
        if !is_there {
            self.0 = start;
        }
        is_there
    }

    fn word(&mut self, word: &mut Vec<Move>) -> Result<(), SyntaxError> {
        word.clear();
        self.expect("[")?;
        while !self.take("]") {
            word.push(self.letter()?);
            if word.len() > MAX_TURNS {
                return Err(self.0.error(format!("the word has more than {MAX_TURNS} letters")));
            }
            if word.len() <= 2 && self.take("..") {
                self.finish_range(word)?;
                return self.expect("]");
            }
            if !self.take(",") {
                return if self.take("]") { Ok(()) } else { Err(self.0.expected("`,` or `]`")) };
            }
        }
        Ok(())
    }

    /// `word` holds the first letter of a range, and the second if that gives the step.
    fn finish_range(&mut self, word: &mut Vec<Move>) -> Result<(), SyntaxError> {
        self.skip_space();
        let start = self.0;
        let value = |turn: Move| i16::from(turn.letter());
        let (first, last) = (value(word[0]), value(self.letter()?));
        let step = word.get(1).map_or(1, |&second| value(second) - first);
        if step == 0 || (last - first) % step != 0 {
            return Err(start.error("the range's step does not lead to this end"));
        }
        word.clear();
        word.extend((0..=(last - first) / step).filter_map(|i| Move::from_letter((first + i * step) as u8)));
        Ok(())
    }

    fn letter(&mut self) -> Result<Move, SyntaxError> {
        self.skip_space();
        let start = self.0;
        let value = self.0.take_number().ok_or_else(|| start.expected("a letter from 1 to 12"))?;
        let letter = u8::try_from(value).ok().and_then(Move::from_letter);
        letter.ok_or_else(|| start.error("this number is not a letter from 1 to 12"))
    }
}
