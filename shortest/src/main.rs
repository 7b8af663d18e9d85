//! `cubecert-shortest`: a word or a certificate in, one verdict out. SPEC.md has the argument.
//!
//! Reading order. For a word: `word`, `cubies`, `buckets`, `products`, `plan`, `sieve`, `search`, `position`.
//! For a certificate, also `classes`, `subgroup`, `table`. No verdict depends on `cost`.

mod buckets;
mod classes;
mod cost;
mod cubies;
mod plan;
mod position;
mod products;
mod search;
mod sieve;
mod subgroup;
mod table;
mod word;

#[cfg(test)]
mod tests;

use cubecert_bound::verdict::{self, Failure, print};
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::process::ExitCode;
use word::Word;

const USAGE: &str = "usage: cubecert-shortest --word \"MOVES\"
       cubecert-shortest FILE
--word verifies that no shorter word makes the position, so that the diameter is at least
its length. It takes moves such as U, U' and U2, up to 26 quarter turns in all.
FILE is a certificate for E_f or for the cubie-fixing group, or - for standard input. It is
checked in full, each class must have a shortest word there, and the exact table is printed.
The cost is stated first. RAYON_NUM_THREADS limits the threads.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

fn main() -> ExitCode {
    let run = |arguments: Vec<OsString>| print(&format!("VERIFIED {}", verify(&arguments)?));
    verdict::main(concat!("cubecert-shortest ", env!("CARGO_PKG_VERSION")), USAGE, run)
}

/// The statement that was verified.
fn verify(arguments: &[OsString]) -> Result<String, Failure> {
    let cube = Cube::new(&PAPER)?;
    let texts: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let texts: Vec<&str> = texts.iter().map(|text| text.as_ref()).collect();
    match texts[..] {
        ["--word", moves] => position::verify(&cube, &read_word(moves)?),
        ["--word", _, _, ..] => Err(Failure::Error("--word takes one argument: put the moves in double quotes".into())),
        [flag] if flag.starts_with("--word=") => position::verify(&cube, &read_word(&flag["--word=".len()..])?),
        [path] if path == "-" || !path.starts_with('-') => table::verify(&cube, &read_file(&arguments[0])?),
        _ => Err(Failure::Usage),
    }
}

fn read_word(moves: &str) -> Result<Word, Failure> {
    Word::parse(moves).map_err(|cause| Failure::Error(format!("cannot read the word: {cause}")))
}

fn read_file(path: &OsStr) -> Result<Vec<u8>, Failure> {
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(path).and_then(format::read) };
    let is_word = Word::parse(&path.to_string_lossy()).is_ok();
    let advice = if is_word { "; for a word, use --word" } else { "" };
    file.map_err(|error| Failure::Error(format!("cannot read {path:?}: {error}{advice}")))
}
