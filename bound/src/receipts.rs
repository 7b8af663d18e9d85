//! Lists of receipts (SPEC.md, "Receipts"): claims that a checker has verified elsewhere, and that are assumed here.
//! `coq/extracted/diameter/receipts.ml` reads the same lists, and a test holds the two together.

use crate::claims::Start;
use cubecert_check::cube::Cube;
use cubecert_check::format::{NAMES, Word};
use cubecert_check::{Rejection, require};
use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Read};

/// The largest list.
pub const MAX_BYTES: u64 = 1 << 24;

const MAX_BASE_LENGTH: usize = 255;

/// What is done to a line before it is split at its spaces. The first three are a byte-order mark, a no-break space
/// and a curly apostrophe. The last three set apart what need have no blank beside it.
const REPLACEMENTS: [(&str, &str); 7] = [
    ("\u{feff}", " "),
    ("\u{a0}", " "),
    ("\u{2019}", "'"),
    ("\t", " "),
    ("(", " ( "),
    (")", " ) "),
    ("RECEIPT", " RECEIPT "),
];

/// A base word, from the names of its moves.
pub fn parse_base<'a>(names: impl Iterator<Item = &'a str>) -> Result<Word, String> {
    let turn =
        |name| (0..12).find(|&turn| NAMES[usize::from(turn)] == name).ok_or_else(|| is_not(name, "a quarter turn"));
    let turns: Vec<u8> = names.map(turn).collect::<Result<_, _>>()?;
    if turns.len() > MAX_BASE_LENGTH {
        return Err(format!("the base word has over {MAX_BASE_LENGTH} quarter turns"));
    }
    Ok(Word(turns))
}

/// What one receipt says. Nothing shows that it is true.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Receipt {
    /// The name of the checker.
    pub checker: String,
    /// A word with the coset's edges.
    pub base: Word,
    /// The length claimed.
    pub max_length: u8,
    /// The certificate's hash, in lower case.
    pub sha256: String,
}

/// The line that a checker writes, without its end.
impl fmt::Display for Receipt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "RECEIPT {} {} {} {}", self.checker, self.base, self.max_length, self.sha256)
    }
}

/// The bytes of a list, but no more than it takes to reject one that is too large.
pub fn read(input: impl Read) -> io::Result<Vec<u8>> {
    let mut list = Vec::new();
    input.take(MAX_BYTES + 1).read_to_end(&mut list)?;
    Ok(list)
}

/// One start for each distinct base word and length.
pub fn claims(cube: &Cube, list: &[u8]) -> Result<Vec<Start>, Rejection> {
    let distinct: BTreeSet<(Word, u8)> =
        parse(list)?.into_iter().map(|receipt| (receipt.base, receipt.max_length)).collect();
    Ok(distinct.iter().map(|(base, max_length)| Start::of(cube, base, *max_length)).collect())
}

/// All the receipts of a list, in order.
pub fn parse(list: &[u8]) -> Result<Vec<Receipt>, Rejection> {
    require!(list.len() as u64 <= MAX_BYTES, "the list of receipts is larger than {MAX_BYTES} bytes");
    let text = String::from_utf8_lossy(list).replace("\r\n", "\n");
    let mut receipts = Vec::new();
    for (number, line) in (1u64..).zip(text.split(['\n', '\r'])) {
        let is_utf16 = line.contains('\0') || number == 1 && matches!(list, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
        require!(!is_utf16, "line {number} is UTF-16: save the list as UTF-8");
        let found = parse_line(line);
        receipts.extend(found.map_err(|fault| Rejection(format!("line {number} is not a whole receipt: {fault}")))?);
    }
    Ok(receipts)
}

/// Usually one receipt or none; more where a list with no last newline was joined to another.
fn parse_line(line: &str) -> Result<Vec<Receipt>, String> {
    let (content, comment) = line.split_once('#').unwrap_or((line, ""));
    let content = REPLACEMENTS.iter().fold(content.to_string(), |text, (old, new)| text.replace(old, new));
    let mut words = content.split(' ').filter(|word| !word.is_empty()).peekable();
    let mut receipts = Vec::new();
    while words.peek().is_some() {
        receipts.push(parse_receipt(&mut words)?);
    }
    if runs_into_a_receipt(comment) {
        return Err("a comment runs into a receipt".to_string());
    }
    Ok(receipts)
}

/// Was a list that ends in a comment joined to another? A receipt that is commented out follows a blank or a `#`.
fn runs_into_a_receipt(comment: &str) -> bool {
    comment.split_once("RECEIPT ").is_some_and(|(before, _)| !before.is_empty() && !before.ends_with([' ', '\t', '#']))
}

/// Takes the words `RECEIPT checker ( base ) length hash`.
fn parse_receipt<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<Receipt, String> {
    let is_name = |word: &str| word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    let as_length = |word: &str| word.parse::<u8>().ok().filter(|number| number.to_string() == word);
    let is_hash = |word: &str| word.len() == 64 && word.bytes().all(|byte| byte.is_ascii_hexdigit());

    take(words, "the word RECEIPT", |word| (word == "RECEIPT").then_some(()))?;
    let checker = take(words, "the name of a checker", |word| is_name(word).then(|| word.to_string()))?;
    take(words, "an opening parenthesis", |word| (word == "(").then_some(()))?;
    let base = parse_base(words.take_while(|word| *word != ")"))?;
    let max_length = take(words, "a length from 0 to 255", as_length)?;
    let sha256 = take(words, "a hash of 64 hex digits", |word| is_hash(word).then(|| word.to_ascii_lowercase()))?;
    Ok(Receipt { checker, base, max_length, sha256 })
}

/// What `read` makes of the next word, which should be the `wanted` thing.
fn take<'a, T>(
    words: &mut impl Iterator<Item = &'a str>,
    wanted: &str,
    read: impl Fn(&str) -> Option<T>,
) -> Result<T, String> {
    let word = words.next().ok_or_else(|| format!("it ends before {wanted}"))?;
    read(word).ok_or_else(|| is_not(word, wanted))
}

/// Shows the word's first bytes, with any that is not printable ASCII in hex.
fn is_not(word: &str, wanted: &str) -> String {
    let show = |byte: u8| if byte.is_ascii_graphic() { char::from(byte).to_string() } else { format!("\\x{byte:02x}") };
    format!("\"{}\" is not {wanted}", word.bytes().take(80).map(show).collect::<String>())
}

#[cfg(test)]
mod tests;
