//! From a file's bytes to text with LF line ends: UTF-8 or UTF-16, with or without a byte-order mark.

use super::cursor::ends_line;
use crate::certificate::MAGIC;
use std::io::{self, Read};

/// Why a file gives no text.
#[derive(Debug, thiserror::Error)]
pub(crate) enum DecodeError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is of this other kind.
    #[error("this is {0}, not text in UTF-8 or UTF-16")]
    NotText(&'static str),
    /// The encoding breaks down.
    #[error("line {line} is not valid {encoding}: save the file as UTF-8")]
    Invalid {
        /// Counted from 1.
        line: usize,
        /// UTF-8 or UTF-16.
        encoding: &'static str,
    },
    /// The file exceeds this many bytes.
    #[error("the text is larger than the limit of {0} bytes")]
    TooLarge(u64),
}

enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Refuses what is plainly not text from its first bytes, without reading on.
pub(crate) fn read(mut input: impl Read, max_bytes: u64) -> Result<String, DecodeError> {
    let mut bytes = Vec::new();
    input.by_ref().take(1024).read_to_end(&mut bytes)?;
    let encoding = detect(&bytes)?;
    if bytes.len() == 1024 {
        input.take(max_bytes).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > max_bytes {
        return Err(DecodeError::TooLarge(max_bytes));
    }
    let mut text = match encoding {
        Encoding::Utf8 => String::from_utf8(bytes).map_err(|error| {
            let valid = String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
            invalid_after(&valid, "UTF-8")
        })?,
        Encoding::Utf16(unit) => from_utf16(&bytes, unit)?,
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(unify_line_ends(text))
}

fn detect(head: &[u8]) -> Result<Encoding, DecodeError> {
    match head {
        _ if head.starts_with(MAGIC) => Err(DecodeError::NotText("a certificate")),
        [0x1f, 0x8b, ..] => Err(DecodeError::NotText("a gzip file")),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(DecodeError::NotText("UTF-32")),
        [0xff, 0xfe, ..] | [1..=127, 0] | [1..=127, 0, 1..=127, 0, ..] => Ok(Encoding::Utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=127] | [0, 1..=127, 0, 1..=127, ..] => Ok(Encoding::Utf16(u16::from_be_bytes)),
        _ if head.contains(&0) => Err(DecodeError::NotText("binary data")),
        _ => Ok(Encoding::Utf8),
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(character.map_err(|_| invalid_after(&text, "UTF-16"))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(invalid_after(&text, "UTF-16")) }
}

fn invalid_after(valid: &str, encoding: &'static str) -> DecodeError {
    DecodeError::Invalid { line: 1 + unify_line_ends(valid.to_string()).matches('\n').count(), encoding }
}

pub(super) fn unify_line_ends(text: String) -> String {
    if text.is_ascii() && !text.contains('\r') { text } else { text.replace("\r\n", "\n").replace(ends_line, "\n") }
}
