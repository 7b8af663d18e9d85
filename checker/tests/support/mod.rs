//! An encoder written from SPEC.md, so that the checker's tests need no generator.

use cubecert_check::check;
use sha2::{Digest, Sha256};
use std::io::Write;
use std::process::{Command, Stdio};

pub(crate) const MAGIC: &[u8] = b"CUBECERT\r\n\x1a\n";

pub(crate) fn varint(mut value: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while value >= 128 {
        bytes.push(value.to_le_bytes()[0] | 128);
        value /= 128;
    }
    bytes.push(value.to_le_bytes()[0]);
    bytes
}

/// Letters as they stand in a file, size first.
pub(crate) fn packed(letters: &[u8]) -> Vec<u8> {
    let bytes: Vec<u8> = letters.chunks(2).map(|pair| 16 * pair[0] + pair.get(1).unwrap_or(&0)).collect();
    [varint(bytes.len()), bytes].concat()
}

/// The magic, these bytes, and a correct hash.
pub(crate) fn sealed(body: &[u8]) -> Vec<u8> {
    let bytes = [MAGIC, body].concat();
    [&bytes, &Sha256::digest(&bytes)[..]].concat()
}

/// With no base, the set is the cubie-fixing group.
pub(crate) fn certificate(base: Option<&[u8]>, max_length: u8, words: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let set = base.map_or(vec![1], |base| [vec![0], packed(base)].concat());
    let mut body = [vec![1], set, vec![max_length], varint(words.len())].concat();
    words.iter().for_each(|word| body.extend(packed(word.as_ref())));
    sealed(&body)
}

#[track_caller]
pub(crate) fn rejection(file: &[u8]) -> String {
    check(file).expect_err("the checker accepted").0
}

/// The program's exit status, standard output and standard error.
pub(crate) fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cubecert-check"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The program may rightly stop reading early.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}
