//! `cubecert-bound`: certificates in, one verdict out.

use cubecert_bound::edges::Edges;
use cubecert_bound::graph::Graph;
use cubecert_bound::sweep::{EDGE_POSITIONS, Level, Start, Sweep};
use cubecert_bound::{memory, receipts};
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::{self, Set};
use cubecert_check::{Rejection, check, sha256};
use rayon::prelude::*;
use std::ffi::{OsStr, OsString};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::{env, fs, fs::File};

const USAGE: &str = "usage: cubecert-bound [--assume RECEIPTS] FILE...
Checks each coset certificate in full, sweeps the edge group from those cosets,
and states the bound on the cube's diameter that follows.
FILE may be - for standard input, or a folder for its *.cert.
--assume takes the claims in a list of receipts as hypotheses, and then no FILE is needed.
It needs 3.6 GB of memory. RAYON_NUM_THREADS limits the threads.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

enum Failure {
    Rejected(String),
    Error(String),
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Failure {
        Failure::Rejected(rejection.0)
    }
}

fn main() -> ExitCode {
    let outcome = match run() {
        Err(Failure::Rejected(reason)) => print(&format!("REJECTED: {reason}")).map(|()| 1),
        outcome => outcome.map(|()| 0),
    };
    ExitCode::from(outcome.unwrap_or_else(|(Failure::Error(message) | Failure::Rejected(message))| {
        progress(&message);
        2
    }))
}

fn run() -> Result<(), Failure> {
    let mut paths: Vec<OsString> = env::args_os().skip(1).collect();
    if paths == ["--version"] || paths == ["-V"] {
        print(concat!("cubecert-bound ", env!("CARGO_PKG_VERSION")))?;
        process::exit(2);
    }
    if paths.iter().filter(|path| *path == "-").count() > 1 {
        return Err(Failure::Error("error: standard input can be read only once".to_string()));
    }
    let flag = paths.windows(2).position(|pair| pair[0] == "--assume");
    let list = flag.and_then(|place| paths.drain(place..place + 2).next_back());
    if paths.is_empty() && list.is_none()
        || paths.iter().any(|path| path.as_encoded_bytes().starts_with(b"-") && path != "-")
    {
        return Err(Failure::Error(USAGE.to_string()));
    }
    let paths = paths.iter().map(files_named).collect::<Result<Vec<_>, _>>()?.concat();
    let cube = Cube::new(&PAPER)?;
    let (mut starts, condition) = list.map(|list| assume(&cube, &list)).transpose()?.unwrap_or_default();
    memory::require_enough().map_err(|cause| Failure::Error(format!("error: {cause}")))?;
    // Each file is held in memory, so two are checked at a time only if they are known to fit.
    let is_small =
        |path: &OsString| path != "-" && fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= 1 << 30);
    for group in paths.chunk_by(|a, b| is_small(a) && is_small(b)).flat_map(|files| files.chunks(2)) {
        for checked in group.par_iter().map(|path| check_file(&cube, path)).collect::<Vec<_>>() {
            let (start, statement) = checked?;
            print(&format!("checked: {statement}"))?;
            starts.push(start);
        }
    }

    progress("sorting the arrangements of the edges into classes");
    let graph = Graph::new(&cube)?;
    let mut sweep = Sweep::new(&graph, &starts)?;
    print("distance  quarter turns  edge positions")?;
    let mut distance = 0;
    let bound = loop {
        let Level { time, positions } = sweep.step()?;
        print(&format!("{distance:8}  {time:13}  {positions:14}"))?;
        if sweep.is_complete() {
            break time;
        }
        if positions > EDGE_POSITIONS / 1000 {
            progress(&format!("{} edge positions left", EDGE_POSITIONS.saturating_sub(sweep.marked())));
        }
        distance += 1;
    };
    if sweep.marked() != EDGE_POSITIONS {
        return Err(Failure::Rejected(format!("the sweep counted {} edge positions", sweep.marked())));
    }
    let certificates =
        if paths.len() == 1 { "certificate".to_string() } else { format!("{} certificates", paths.len()) };
    let checked = if paths.is_empty() { String::new() } else { format!("the {certificates} checked above and ") };
    let basis = if condition.is_empty() { checked } else { format!("those claims, not checked here, and {checked}") };
    print(&format!(
        "VERIFIED {condition}diameter <= {bound} in the quarter-turn metric; this rests on {basis}\
         a sweep of all {EDGE_POSITIONS} edge positions, and on no cited result"
    ))
}

/// The claims of a list of receipts, and the condition that they put on the verdict.
fn assume(cube: &Cube, path: &OsStr) -> Result<(Vec<Start>, String), Failure> {
    let mut list = Vec::new();
    let mut read = |input: &mut dyn Read| input.take(receipts::MAX_BYTES + 1).read_to_end(&mut list);
    let outcome = if path == "-" { read(&mut io::stdin()) } else { File::open(path).and_then(|mut f| read(&mut f)) };
    outcome.map_err(|error| unreadable(path, error))?;
    let claims = receipts::claims(cube, &list).map_err(|reason| Failure::Rejected(format!("{path:?}: {reason}")))?;
    claims.first().ok_or_else(|| Failure::Error(format!("error: {path:?} holds no receipt")))?;
    let condition =
        format!("if the {} claim(s) of the receipts with sha256 {} hold, then ", claims.len(), sha256(&list));
    Ok((claims, condition))
}

/// The file itself, or a folder's certificates in order. Each is tested now, and not after hours of checking.
fn files_named(name: &OsString) -> Result<Vec<OsString>, Failure> {
    let mut files = vec![PathBuf::from(name)];
    if name != "-" && files[0].is_dir() {
        let entries = fs::read_dir(name).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        files = entries.map_err(|error| unreadable(name, error))?;
        let is_hidden = |file: &PathBuf| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        files.retain(|file| file.extension().is_some_and(|ending| ending == "cert") && !is_hidden(file));
        files.sort();
        files.first().ok_or_else(|| Failure::Error(format!("error: the folder {name:?} holds no *.cert")))?;
    }
    for file in files.iter().filter(|_| name != "-") {
        // Opening a pipe would use it up.
        let opened = fs::metadata(file).and_then(|kind| kind.is_file().then(|| File::open(file)).transpose());
        opened.map_err(|error| unreadable(file.as_os_str(), error))?;
    }
    Ok(files.into_iter().map(PathBuf::into_os_string).collect())
}

fn unreadable(path: &OsStr, error: io::Error) -> Failure {
    Failure::Error(format!("error: cannot read {path:?}: {error}"))
}

fn check_file(cube: &Cube, path: &OsString) -> Result<(Start, String), Failure> {
    progress(&format!("checking {path:?}"));
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(path).and_then(format::read) };
    let file = file.map_err(|error| unreadable(path, error))?;
    let verified = check(&file).map_err(|Rejection(reason)| Failure::Rejected(format!("{path:?}: {reason}")))?;
    let Set::Coset { base } = verified.set else {
        return Err(Failure::Rejected(format!("{path:?}: its claim is not about a coset of E_f")));
    };
    Ok((Start { edges: Edges::of(cube, &cube.replay(base)), max_length: verified.max_length }, verified.statement()))
}

fn print(line: &str) -> Result<(), Failure> {
    writeln!(io::stdout(), "{line}").map_err(|error| Failure::Error(format!("error: cannot write the result: {error}")))
}

fn progress(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
