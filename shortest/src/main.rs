//! `cubecert-shortest`: a word or a certificate in, one verdict out.

use cubecert_check::Rejection;
use cubecert_check::format::{self, Certificate, Word};
use cubecert_shortest::{verify_list, verify_table, verify_word, word};
use cubecert_verdict::{Failure, print};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

const USAGE: &str = "usage: cubecert-shortest --word \"MOVES\"
       cubecert-shortest --words FILE
       cubecert-shortest FILE
--word verifies that no shorter word makes the position, so that the diameter is at least
its length. It takes moves such as U, U' and U2, up to 26 quarter turns in all.
--words does that for one such word a line, as `cubecert solve --optimal` prints them.
Otherwise FILE is a certificate. It is checked in full, each class must have a shortest word
there, and the exact table is printed. Either FILE may be - for standard input.
The cost is stated first. RAYON_NUM_THREADS limits the threads.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

const MAX_TEXT_BYTES: u64 = 1 << 24;

fn main() -> ExitCode {
    cubecert_verdict::main(concat!("cubecert-shortest ", env!("CARGO_PKG_VERSION")), USAGE, run)
}

fn run(arguments: Vec<OsString>) -> Result<(), Failure> {
    match Task::of(&arguments).ok_or(Failure::Usage)? {
        Task::Word(texts) if texts.len() == 1 => verify_word(&read_word(&texts[0])?, &print),
        Task::Word(_) => Err(Failure::Error("--word takes one argument: put the moves in double quotes".into())),
        Task::Words(path) => verify_list(&read_words(path)?, &print),
        Task::Table(path) => verify_table(&read_certificate(path)?, &print),
    }
}

enum Task<'a> {
    /// The arguments after `--word`, of which there should be one.
    Word(Vec<String>),
    Words(&'a OsStr),
    Table(&'a OsStr),
}

impl Task<'_> {
    fn of(arguments: &[OsString]) -> Option<Task<'_>> {
        let texts = Vec::from_iter(arguments.iter().map(|argument| argument.to_string_lossy().into_owned()));
        match &texts[..] {
            [flag, _, ..] if flag == "--word" => Some(Task::Word(texts[1..].to_vec())),
            [flag, _] if flag == "--words" => Some(Task::Words(&arguments[1])),
            [flag] if flag.starts_with("--words=") => {
                Some(Task::Words(OsStr::new(&arguments[0].to_str()?["--words=".len()..])))
            }
            [path] if path == "-" || !path.starts_with('-') => Some(Task::Table(&arguments[0])),
            [flag] => Some(Task::Word(vec![flag.strip_prefix("--word=")?.to_string()])),
            _ => None,
        }
    }
}

fn read_word(moves: &str) -> Result<Word, Failure> {
    word::parse(moves).map_err(|cause| Failure::Error(format!("cannot read the word: {cause}")))
}

fn open(path: &OsStr) -> io::Result<Box<dyn Read>> {
    Ok(if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

fn read_words(path: &OsStr) -> Result<Vec<(usize, Word)>, Failure> {
    cubecert_verdict::require_apart_from_output(path.as_ref())?;
    let cannot_read = |cause: String| Failure::Error(format!("cannot read {path:?}: {cause}"));
    let mut text = Vec::new();
    let size = open(path).and_then(|input| input.take(MAX_TEXT_BYTES + 1).read_to_end(&mut text));
    let size = size.map_err(|error| cannot_read(error.to_string()))?;
    if text.starts_with(b"CUBECERT") {
        return Err(cannot_read("it is a certificate: leave out --words".to_string()));
    } else if size as u64 > MAX_TEXT_BYTES {
        return Err(cannot_read(format!("it is larger than {MAX_TEXT_BYTES} bytes")));
    }
    word::parse_lines(&text).map_err(cannot_read)
}

fn read_certificate(path: &OsStr) -> Result<Vec<u8>, Failure> {
    let is_word = word::parse(&path.to_string_lossy()).is_ok();
    let advice = if is_word { "; for a word, use --word" } else { "" };
    let file = open(path).and_then(format::read);
    let file = file.map_err(|error| Failure::Error(format!("cannot read {path:?}: {error}{advice}")))?;
    match Certificate::parse(&file[..file.len().min(8)]) {
        Err(Rejection(reason)) if reason.starts_with("not a certificate: ") => {
            Err(Failure::Rejected(format!("{reason}; for a text with a word on each line, use --words")))
        }
        _ => Ok(file),
    }
}
