//! How the program ends: `VERIFIED` and exit 0, `REJECTED` and exit 1, or no verdict and exit 2.

use cubecert_check::Rejection;
use cubecert_support::progress::note;
use std::io::{self, Write};
use std::process::ExitCode;

/// Why nothing is verified.
#[derive(Debug, PartialEq)]
pub(crate) enum Failure {
    /// A claim is false, or a file is not what it should be.
    Rejected(String),
    /// Nothing was decided, for this cause.
    Error(String),
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Failure {
        Failure::Rejected(rejection.0)
    }
}

/// Writes a line of the result.
pub(crate) fn print(line: &str) -> Result<(), Failure> {
    writeln!(io::stdout(), "{line}").map_err(|error| Failure::Error(format!("cannot write the result: {error}")))
}

/// Takes the statement that was verified, or why there is none.
pub(crate) fn conclude(outcome: Result<String, Failure>) -> ExitCode {
    let status = match outcome {
        Ok(statement) => print(&format!("VERIFIED {statement}")).map(|()| 0),
        Err(Failure::Rejected(reason)) => print(&format!("REJECTED: {reason}")).map(|()| 1),
        Err(error) => Err(error),
    };
    if let Err(Failure::Error(cause)) = &status {
        note(format!("error: {cause}"));
    }
    ExitCode::from(status.unwrap_or(2))
}
