//! A certificate's words as text.

use super::bare::BareLines;
use super::content::entries;
use super::moves::Allowance;
use super::{SyntaxError, gap};
use crate::certificate::{Certificate, WordList};
use crate::model::Word;
use std::io::{self, Write};

/// Reads a GAP list of lists of letters, or else one word a line.
pub(crate) fn parse(text: &str) -> Result<WordList, SyntaxError> {
    if gap::is_list(text) {
        return gap::parse(text);
    }
    let (mut bare, mut words) = (BareLines::default(), WordList::default());
    entries(text).try_for_each(|entry| bare.admit(entry.line, &entry.content))?;
    let mut allowance = Allowance::for_file(text);
    for entry in entries(text) {
        words.push(allowance.read(&[entry])?.word.moves());
    }
    Ok(words)
}

/// Writes one word a line, in round brackets where `parse` would need them.
pub(crate) fn write(certificate: &Certificate, output: &mut impl Write) -> io::Result<()> {
    let mut bare = BareLines::default();
    for word in certificate.words().map(|word| word.collect::<Word>().to_string()) {
        if bare.admit(0, &word).is_ok() { writeln!(output, "{word}")? } else { writeln!(output, "({word})")? }
    }
    if certificate.word_count() == 0 { writeln!(output, "[]") } else { Ok(()) }
}
