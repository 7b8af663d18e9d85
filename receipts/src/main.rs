//! `cubecert-receipts`: collects receipts, and audits and compares lists of them. docs/receipts.md says why it suffices.
//!
//! `judge` decides which lines enter a list, and what a collection or an audit claims. Read it first. No mistake in
//! `generator`, which returns only the jobs to do, can change a verdict.

mod audit;
mod batches;
mod children;
mod collect;
mod compare;
mod coq;
mod folder;
mod generator;
mod judge;
mod list;
mod options;

use cubecert_verdict::Failure;
use options::Task;
use std::ffi::OsString;
use std::process::ExitCode;

fn main() -> ExitCode {
    cubecert_verdict::main(concat!("cubecert-receipts ", env!("CARGO_PKG_VERSION")), options::USAGE, run)
}

fn run(arguments: Vec<OsString>) -> Result<(), Failure> {
    let task = Task::parse(arguments)?;
    task.lists().into_iter().try_for_each(cubecert_verdict::require_apart_from_output)?;
    children::stop_on_signals();
    match task {
        Task::Collect(options) => collect::run(&options),
        Task::Audit(options) => audit::run(&options),
        Task::Compare(lists) => compare::run(&lists),
    }
}

/// Turns an error of the system into one that says what could not be done to which file.
fn cannot(verb: &str, path: &std::path::Path) -> impl Fn(std::io::Error) -> Failure {
    move |error| Failure::Error(format!("cannot {verb} {path:?}: {error}"))
}
