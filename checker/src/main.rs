//! `cubecert-check`: arguments in, one verdict out.

use cubecert_check::format::{self, Set};
use cubecert_check::{Rejection, Verified, check, require};
use std::ffi::OsString;
use std::io::{self, Write};
use std::{env, fs::File, process::ExitCode};

const USAGE: &str = "usage: cubecert-check [--sha256 HEX] [--receipt] FILE
Checks a certificate in full. FILE may be - for standard input.
--sha256 HEX also requires the file to have that hash (64 hex digits).
--receipt prints only a coset's receipt, and sends the report to standard error.
Exit status: 0 VERIFIED, 1 REJECTED, 2 anything else (this help and --version included).";

fn main() -> ExitCode {
    run().unwrap_or_else(|message| {
        let _ = writeln!(io::stderr(), "{message}");
        ExitCode::from(2)
    })
}

struct Arguments {
    path: OsString,
    /// In lower case.
    pin: Option<String>,
    wants_receipt: bool,
}

/// None if they make no sense.
fn parse(mut rest: impl Iterator<Item = OsString>) -> Option<Arguments> {
    let mut paths = Vec::new();
    let mut pins = Vec::new();
    let mut wants_receipt = false;
    while let Some(argument) = rest.next() {
        let text = argument.to_string_lossy();
        if text == "--receipt" {
            wants_receipt = true;
        } else if text == "--sha256" {
            pins.push(rest.next()?.to_string_lossy().to_lowercase());
        } else if let Some(hex) = text.strip_prefix("--sha256=") {
            pins.push(hex.to_lowercase());
        } else if text == "-" || !text.starts_with('-') {
            paths.push(argument);
        } else {
            return None;
        }
    }
    if paths.len() != 1 || pins.len() > 1 {
        return None;
    }
    Some(Arguments { path: paths.pop()?, pin: pins.pop(), wants_receipt })
}

fn run() -> Result<ExitCode, String> {
    let given: Vec<OsString> = env::args_os().skip(1).collect();
    if given == ["--version"] || given == ["-V"] {
        let _ = writeln!(io::stdout(), "cubecert-check {}", env!("CARGO_PKG_VERSION"));
        return Ok(ExitCode::from(2));
    }
    let Arguments { path, pin, wants_receipt } = parse(given.into_iter()).ok_or(USAGE)?;
    if pin.as_ref().is_some_and(|hex| hex.len() != 64 || !hex.bytes().all(|digit| digit.is_ascii_hexdigit())) {
        return Err("error: --sha256 takes 64 hex digits".to_string());
    }
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(&path).and_then(format::read) };
    let file = file.map_err(|error| format!("error: cannot read {path:?}: {error}"))?;

    let outcome = check_pinned(&file, pin);
    let printed = if wants_receipt { print_receipt(outcome) } else { print_report(&outcome, io::stdout()) };
    printed.map_err(|error| format!("error: cannot write the verdict: {error}"))
}

fn check_pinned(file: &[u8], pin: Option<String>) -> Result<Verified, Rejection> {
    let verified = check(file)?;
    if let Some(pin) = pin {
        let actual = &verified.sha256;
        require!(*actual == pin, "the file's sha256 is {actual}, not the pinned {pin}");
    }
    Ok(verified)
}

fn print_report(outcome: &Result<Verified, Rejection>, mut output: impl Write) -> io::Result<ExitCode> {
    match outcome {
        Ok(verified) => writeln!(output, "{}", verified.report()).map(|()| ExitCode::SUCCESS),
        Err(Rejection(reason)) => writeln!(output, "REJECTED: {reason}").map(|()| ExitCode::from(1)),
    }
}

fn print_receipt(outcome: Result<Verified, Rejection>) -> io::Result<ExitCode> {
    let Ok(Verified { set, max_length, sha256, .. }) = &outcome else {
        return print_report(&outcome, io::stderr());
    };
    let Set::Coset(base) = set else {
        let rejection = Rejection("its claim is not about a coset of E_f, so it has no receipt".to_string());
        return print_report(&Err(rejection), io::stderr());
    };
    let status = print_report(&outcome, io::stderr())?;
    writeln!(io::stdout(), "RECEIPT cubecert-check {base} {max_length} {sha256}")?;
    Ok(status)
}
