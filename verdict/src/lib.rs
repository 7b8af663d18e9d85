//! How the trusted programs end: `VERIFIED` and exit 0, `REJECTED` and exit 1, or no verdict and exit 2.

mod lists;

pub use lists::require_apart_from_output;

use cubecert_check::Rejection;
use cubecert_support::progress::note;
use cubecert_support::signals;
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, error, fmt};

/// Why nothing is verified.
#[derive(Debug, PartialEq)]
pub enum Failure {
    /// A claim is false, or a file is not what it should be.
    Rejected(String),
    /// Nothing was decided, for this cause.
    Error(String),
    /// The arguments make no sense.
    Usage,
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Failure {
        Failure::Rejected(rejection.0)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Failure::Rejected(reason) => write!(f, "REJECTED: {reason}"),
            Failure::Error(cause) => write!(f, "{cause}"),
            Failure::Usage => write!(f, "the arguments make no sense"),
        }
    }
}

impl error::Error for Failure {}

/// Takes each line of a result. A program gives `print`, and a caller that records the result gives its own.
pub type Print<'a> = &'a (dyn Fn(&str) -> Result<(), Failure> + Sync);

/// Writes a line of the result.
pub fn print(line: &str) -> Result<(), Failure> {
    writeln!(io::stdout(), "{line}").map_err(|error| Failure::Error(format!("cannot write the result: {error}")))
}

/// The whole of a program. `run` takes its arguments, and succeeds only after it has printed its result.
pub fn main(version: &str, usage: &str, run: impl FnOnce(Vec<OsString>) -> Result<(), Failure>) -> ExitCode {
    signals::exit_2_on_a_crash();
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    if arguments == ["--version"] || arguments == ["-V"] {
        let _ = print(version);
        return ExitCode::from(2);
    }
    let status = match run(arguments) {
        Ok(()) => Ok(0),
        Err(rejection @ Failure::Rejected(_)) => print(&rejection.to_string()).map(|()| 1),
        Err(failure) => Err(failure),
    };
    match &status {
        Ok(_) => {}
        Err(Failure::Error(cause)) => note(format!("error: {cause}")),
        Err(_) => note(usage),
    }
    ExitCode::from(status.unwrap_or(2))
}
