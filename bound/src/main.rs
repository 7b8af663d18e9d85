//! `cubecert-bound`: certificates in, one verdict out.

use cubecert_bound::claims::Start;
use cubecert_bound::diameter::{self, Assumed, Route};
use cubecert_bound::files::{self, unreadable};
use cubecert_bound::receipts;
use cubecert_check::cube::{Cube, PAPER};
use cubecert_check::format::{self, Set};
use cubecert_check::{Rejection, check};
use cubecert_support::progress::note;
use cubecert_support::{memory, threads};
use cubecert_verdict::{Failure, print};
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::process::ExitCode;
use std::{io, panic, thread};

const USAGE: &str = "usage: cubecert-bound [--levels] [--assume RECEIPTS] FILE...
Checks each coset certificate in full, and states the bound on the cube's diameter that follows.
From E_f alone it proves the edge bound of 18. From other cosets it sweeps the edge group.
FILE may be - for standard input, or a folder for its *.cert.
--assume takes the claims in a list of receipts as hypotheses, and then no FILE is needed.
--levels sweeps from E_f alone too, and so prints the number of edge positions at each distance.
A sweep needs 3.6 GB of memory. RAYON_NUM_THREADS limits the threads.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

fn main() -> ExitCode {
    cubecert_verdict::main(concat!("cubecert-bound ", env!("CARGO_PKG_VERSION")), USAGE, run)
}

fn run(mut paths: Vec<OsString>) -> Result<(), Failure> {
    if paths.iter().filter(|path| *path == "-").count() > 1 {
        return Err(Failure::Error("standard input can be read only once".to_string()));
    }
    let wants_levels = paths.iter().any(|path| path == "--levels");
    paths.retain(|path| path != "--levels");
    let flag = paths.windows(2).position(|pair| pair[0] == "--assume");
    let list = flag.and_then(|place| paths.drain(place..place + 2).next_back());
    let is_option = |path: &OsString| path.as_encoded_bytes().starts_with(b"-") && path != "-";
    if paths.is_empty() && list.is_none() || paths.iter().any(is_option) {
        return Err(Failure::Usage);
    }
    let paths = paths.iter().map(|path| files::named(path)).collect::<Result<Vec<_>, _>>()?.concat();
    let cube = Cube::new(&PAPER)?;
    let assumed = list.map(|list| assume(&cube, &list)).transpose()?;
    let assumed_claims = assumed.as_ref().map_or(&[][..], |assumed| &assumed.claims);
    let route_for = |checked: &[Start]| match wants_levels {
        true => Route::Sweep,
        false => Route::for_claims(&[assumed_claims, checked].concat()),
    };

    let mut checked = Vec::new();
    for group in groups(&paths) {
        // A lack of memory is found now, and not after hours of checking.
        let (work, bytes) = route_for(&checked).need();
        memory::require(work, bytes).map_err(Failure::Error)?;
        checked.extend(check_together(&cube, group)?);
    }
    let route = route_for(&checked);
    let (work, bytes) = route.need();
    threads::start(work, None, |_| bytes).map_err(Failure::Error)?;
    diameter::verify(&cube, route, &checked, assumed.as_ref(), &print)?;
    Ok(())
}

fn assume(cube: &Cube, path: &OsStr) -> Result<Assumed, Failure> {
    cubecert_verdict::require_apart_from_output(path.as_ref())?;
    let list = if path == "-" { receipts::read(io::stdin()) } else { File::open(path).and_then(receipts::read) };
    let list = list.map_err(|error| unreadable(path, error))?;
    let assumed =
        Assumed::new(cube, &list).map_err(|Rejection(reason)| Failure::Rejected(format!("{path:?}: {reason}")))?;
    if assumed.claims.is_empty() {
        return Err(Failure::Error(format!("{path:?} holds no receipt")));
    }
    Ok(assumed)
}

/// Each file is held in memory, so two are checked at a time only if they are known to fit.
fn groups(paths: &[OsString]) -> impl Iterator<Item = &[OsString]> {
    let is_small =
        |path: &OsString| path != "-" && fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() <= 1 << 30);
    let at_a_time = threads::most(None).min(2);
    paths.chunk_by(move |a, b| is_small(a) && is_small(b)).flat_map(move |files| files.chunks(at_a_time))
}

fn check_together(cube: &Cube, paths: &[OsString]) -> Result<Vec<Start>, Failure> {
    thread::scope(|scope| {
        let checks = Vec::from_iter(paths.iter().map(|path| scope.spawn(move || check_file(cube, path))));
        let mut claims = Vec::new();
        for check in checks {
            let (claim, statement) = check.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?;
            print(&format!("checked: {statement}"))?;
            claims.push(claim);
        }
        Ok(claims)
    })
}

fn check_file(cube: &Cube, path: &OsString) -> Result<(Start, String), Failure> {
    note(format!("checking {path:?}"));
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(path).and_then(format::read) };
    let file = file.map_err(|error| unreadable(path, error))?;
    let verified = check(&file).map_err(|Rejection(reason)| {
        suggest_assume(&file);
        Failure::Rejected(format!("{path:?}: {reason}"))
    })?;
    let Set::Coset(base) = &verified.set else {
        return Err(Failure::Rejected(format!("{path:?}: its claim is not about a coset of E_f")));
    };
    Ok((Start::of(cube, base, verified.max_length), verified.statement()))
}

/// Of a file that is no certificate, only the first bytes are read.
fn suggest_assume(file: &[u8]) {
    let start = String::from_utf8_lossy(&file[..file.len().min(12)]);
    if start.contains("RECEIPT") || start.contains('#') {
        note("this looks like a list of receipts: to take its claims as hypotheses, put --assume before it");
    }
}
