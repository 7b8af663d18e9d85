//! Runs `coq/bound.sh`, which is trusted as a checker is. It is never given `--build`, so each call compiles the
//! proofs afresh, and nothing that the generator has left can stand in for them.

use crate::children::{self, printable};
use cubecert_support::progress::note;
use cubecert_verdict::{Failure, print};
use std::env;
use std::path::PathBuf;
use std::process::{Command, ExitStatus};

/// What its sweep needs.
pub(crate) const SWEEP_BYTES: u64 = 11_000_000_000;

/// How many files one run of the script checks at a time.
pub(crate) const FILES_AT_A_TIME: usize = 2;

pub(crate) struct Coq {
    script: PathBuf,
}

impl Coq {
    pub(crate) fn new() -> Result<Coq, Failure> {
        let script = env::var_os("CUBECERT_COQ").map_or_else(|| PathBuf::from("coq/bound.sh"), PathBuf::from);
        let script = script.canonicalize().map_err(|_| {
            Failure::Error(format!("--coq needs {script:?}: start in the project's folder, or name it in CUBECERT_COQ"))
        })?;
        Ok(Coq { script })
    }

    /// The standard output of `--receipt`, and how it ended.
    pub(crate) fn receipts(&self, paths: &[PathBuf], on_receipt: &dyn Fn()) -> (Vec<u8>, Result<(), Failure>) {
        let mut command = self.command();
        command.args(["--receipt", "--"]).args(paths);
        let mut output = Vec::new();
        let on_output = |line: &[u8]| {
            output.extend(line);
            on_receipt();
        };
        let mut last_line = String::new();
        let status = children::run(command, b"", on_output, |line| last_line = printable(line));
        (output, status.map_err(Failure::Error).and_then(|status| ending(status, &last_line)))
    }

    /// Sweeps from a list, passes on the table, and returns the script's verdict, which starts `VERIFIED`.
    pub(crate) fn sweep(&self, list: &[u8]) -> Result<String, Failure> {
        let mut command = self.command();
        command.args(["--assume", "-"]);
        let mut printed = Ok(());
        let mut verdict = String::new();
        let on_output = |line: &[u8]| match printable(line) {
            line if line.starts_with("VERIFIED ") || line.starts_with("REJECTED: ") => verdict = line,
            line if printed.is_ok() => printed = print(&line),
            _ => {}
        };
        let status = children::run(command, list, on_output, |line| note(printable(line))).map_err(Failure::Error)?;
        ending(status, &verdict)?;
        printed.map(|()| verdict)
    }

    fn command(&self) -> Command {
        #[cfg_attr(windows, allow(unused_mut))]
        let mut command = Command::new(&self.script);
        // As a group, the script and all that it starts can be stopped together.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command
    }
}

fn ending(status: ExitStatus, last_line: &str) -> Result<(), Failure> {
    match (status.code(), last_line.split_once(": ")) {
        (Some(0), _) => Ok(()),
        (Some(1), Some(("REJECTED", reason))) => Err(Failure::Rejected(reason.to_string())),
        (_, Some(("error", cause))) => Err(Failure::Error(format!("coq/bound.sh: {cause}"))),
        _ => Err(Failure::Error(format!("coq/bound.sh ended with {status} and no verdict"))),
    }
}
