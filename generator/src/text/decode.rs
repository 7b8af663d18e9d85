//! From a file's bytes to text with LF line ends: UTF-8, or UTF-16 after a byte-order mark.

use super::cursor::ends_line;
use crate::certificate::MAGIC;
use anyhow::{Error, Result, anyhow, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{BufRead, BufReader, Read};

pub(crate) fn read(input: impl Read, max_bytes: u64) -> Result<String> {
    let text = String::from_utf8(read_bytes(input, max_bytes)?);
    Ok(unify_line_ends(text.map_err(|error| not_text(&error.as_bytes()[..error.utf8_error().valid_up_to()]))?))
}

/// For a list of files, whose names need not be UTF-8.
pub(crate) fn read_bytes(input: impl Read, max_bytes: u64) -> Result<Vec<u8>> {
    let (decoded, mut bytes) =
        (DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(input), Vec::new());
    BufReader::with_capacity(1 << 16, decoded.take(max_bytes + 1)).read_until(0, &mut bytes)?;
    ensure!(bytes.len() as u64 <= max_bytes, "the text is larger than the limit of {max_bytes} bytes");
    if bytes.last() == Some(&0) { Err(not_text(&bytes)) } else { Ok(bytes) }
}

fn not_text(before: &[u8]) -> Error {
    if before.starts_with(MAGIC) {
        return anyhow!("this is a certificate, not text");
    }
    let line = 1 + unify_line_ends(String::from_utf8_lossy(before).into_owned()).matches('\n').count();
    anyhow!("line {line} is not text in UTF-8: save the file as UTF-8")
}

pub(super) fn unify_line_ends(text: String) -> String {
    if text.is_ascii() && !text.contains('\r') { text } else { text.replace("\r\n", "\n").replace(ends_line, "\n") }
}
