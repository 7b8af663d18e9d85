//! `cubecert-shortest`: a word or a certificate in, one verdict out. SPEC.md has the argument.
//!
//! Reading order. For a word: `word`, `cubies`, `buckets`, `products`, `plan`, `sieve`, `search`, `position`, `verdict`.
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
mod verdict;
mod word;

#[cfg(test)]
mod tests;

use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::{self, Word};
use cubecert_support::progress::note;
use cubecert_support::signals;
use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::process::ExitCode;
use verdict::{Failure, print};

const USAGE: &str = "usage: cubecert-shortest --word \"MOVES\"
       cubecert-shortest FILE
--word verifies that no shorter word makes the position, so that the diameter is at least
its length. It takes moves such as U, U' and U2, up to 26 quarter turns in all.
FILE is a certificate for E_f or for the cubie-fixing group, or - for standard input. It is
checked in full, each class must have a shortest word there, and the exact table is printed.
The cost is stated first. RAYON_NUM_THREADS limits the threads.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

fn main() -> ExitCode {
    signals::exit_2_on_a_crash();
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    if arguments == ["--version"] || arguments == ["-V"] {
        let _ = print(concat!("cubecert-shortest ", env!("CARGO_PKG_VERSION")));
    } else if let Some(task) = Task::of(&arguments) {
        return verdict::conclude(verify(task));
    } else {
        note(USAGE);
    }
    ExitCode::from(2)
}

enum Task<'a> {
    /// The arguments after `--word`, of which there should be one.
    Word(Vec<String>),
    Table(&'a OsStr),
}

impl Task<'_> {
    fn of(arguments: &[OsString]) -> Option<Task<'_>> {
        let texts = Vec::from_iter(arguments.iter().map(|argument| argument.to_string_lossy().into_owned()));
        match &texts[..] {
            [flag, _, ..] if flag == "--word" => Some(Task::Word(texts[1..].to_vec())),
            [path] if path == "-" || !path.starts_with('-') => Some(Task::Table(&arguments[0])),
            [flag] => Some(Task::Word(vec![flag.strip_prefix("--word=")?.to_string()])),
            _ => None,
        }
    }
}

/// The statement that was verified.
fn verify(task: Task) -> Result<String, Failure> {
    let cube = Cube::new(&PAPER)?;
    cubies::require_first_facelets(&cube, &cubies::solved())?;
    match task {
        Task::Word(texts) if texts.len() == 1 => position::verify(&cube, &read_word(&texts[0])?),
        Task::Word(_) => Err(Failure::Error("--word takes one argument: put the moves in double quotes".into())),
        Task::Table(path) => table::verify(&cube, &read_file(path)?),
    }
}

fn read_word(moves: &str) -> Result<Word, Failure> {
    word::parse(moves).map_err(|cause| Failure::Error(format!("cannot read the word: {cause}")))
}

fn read_file(path: &OsStr) -> Result<Vec<u8>, Failure> {
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(path).and_then(format::read) };
    let is_word = word::parse(&path.to_string_lossy()).is_ok();
    let advice = if is_word { "; for a word, use --word" } else { "" };
    file.map_err(|error| Failure::Error(format!("cannot read {path:?}: {error}{advice}")))
}
