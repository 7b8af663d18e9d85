//! `cubecert-check`: arguments in, one verdict out.

use cubecert_check::format::{self, Set};
use cubecert_check::{Rejection, check, require};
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

fn run() -> Result<ExitCode, String> {
    let (receipt, arguments): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(|argument| argument == "--receipt");
    let joined_pin = |argument: &OsString| Some(argument.to_str()?.strip_prefix("--sha256=")?.to_lowercase());
    let (path, pin) = match &arguments[..] {
        [flag] if flag == "--version" || flag == "-V" => {
            let _ = writeln!(io::stdout(), "cubecert-check {}", env!("CARGO_PKG_VERSION"));
            return Ok(ExitCode::from(2));
        }
        [flag, path] | [path, flag] if joined_pin(flag).is_some() => (path, joined_pin(flag)),
        [path] if !path.as_encoded_bytes().starts_with(b"-") || path == "-" => (path, None),
        [flag, hex, path] | [path, flag, hex] if flag == "--sha256" => {
            (path, Some(hex.to_string_lossy().to_lowercase()))
        }
        _ => return Err(USAGE.to_string()),
    };
    if pin.as_ref().is_some_and(|hex| hex.len() != 64 || !hex.bytes().all(|digit| digit.is_ascii_hexdigit())) {
        return Err("error: --sha256 takes 64 hex digits".to_string());
    }
    let file = if path == "-" { format::read(io::stdin()) } else { File::open(path).and_then(format::read) };
    let file = file.map_err(|error| format!("error: cannot read {path:?}: {error}"))?;
    let ((report, line), status) = match audit(&file, pin, !receipt.is_empty()) {
        Ok(report) => (report, 0),
        Err(Rejection(reason)) => ((format!("REJECTED: {reason}"), String::new()), 1),
    };
    let written = match receipt[..] {
        [] => writeln!(io::stdout(), "{report}"),
        _ => writeln!(io::stderr(), "{report}").and_then(|()| io::stdout().write_all(line.as_bytes())),
    };
    written.map_err(|error| format!("error: cannot write the verdict: {error}"))?;
    Ok(ExitCode::from(status))
}

/// The report, and the receipt.
fn audit(file: &[u8], pin: Option<String>, needs_coset: bool) -> Result<(String, String), Rejection> {
    let verified = check(file)?;
    if let Some(pin) = pin {
        let actual = &verified.sha256;
        require!(*actual == pin, "the file's sha256 is {actual}, not the pinned {pin}");
    }
    let report = verified.report();
    let Set::Coset(base) = &verified.set else {
        require!(!needs_coset, "its claim is not about a coset of E_f, so it has no receipt");
        return Ok((report, String::new()));
    };
    Ok((report, format!("RECEIPT cubecert-check {base} {} {}\n", verified.max_length, verified.sha256)))
}
