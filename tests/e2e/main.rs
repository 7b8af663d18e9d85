//! The programs as users run them.
//! Ignored tests need a tool besides Rust, and `tests/run.sh` runs them; but those named `slow_…` are
//! too slow for every run.

mod harness;

#[cfg(unix)]
mod accidents;
mod batches;
mod bound;
mod coq;
mod coq_diameter;
mod exchange;
mod extracted;
mod forgeries;
mod gap;
mod generate;
mod habits;
mod install;
mod lists;
#[cfg(unix)]
mod lower_bound;
mod optimal;
#[cfg(unix)]
mod outputs;
mod positions;
mod prove;
mod publish;
mod published;
mod receipts;
mod reid;
#[cfg(target_os = "linux")]
mod scarcity;
mod shortest;
mod slurm;
mod solve;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod trust;
mod web;
