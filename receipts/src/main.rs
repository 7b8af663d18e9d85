//! `cubecert-receipts`: collects receipts, and audits lists of them. docs/receipts.md says why it suffices.
//!
//! `judge` decides which lines enter a list and what an audit claims. Read it first, and then `list`, `collect`,
//! `audit`, and for `--coq` also `coq` and `children::run`. The rest runs the generator, which is not trusted,
//! and shows progress.

mod audit;
mod batches;
mod children;
mod collect;
mod coq;
mod generator;
mod judge;
mod list;
mod options;

use cubecert_bound::verdict::{self, Failure};
use options::{Options, Task};
use std::ffi::OsString;
use std::process::ExitCode;

fn main() -> ExitCode {
    verdict::main(concat!("cubecert-receipts ", env!("CARGO_PKG_VERSION")), options::USAGE, run)
}

fn run(arguments: Vec<OsString>) -> Result<(), Failure> {
    let options = Options::parse(arguments)?;
    children::stop_on_signals();
    let threads = rayon::ThreadPoolBuilder::new().num_threads(options.threads.unwrap_or(0));
    threads.build_global().map_err(|error| Failure::Error(format!("cannot start the threads: {error}")))?;
    match options.task {
        Task::Collect => collect::run(&options),
        Task::Audit => audit::run(&options),
    }
}

/// Turns an error of the system into one that says what could not be done to which file.
fn cannot(verb: &str, path: &std::path::Path) -> impl Fn(std::io::Error) -> Failure {
    move |error| Failure::Error(format!("cannot {verb} {path:?}: {error}"))
}
