//! The command line, and all that only it uses. Each subcommand has a file in `commands`.

mod allocator;
mod commands;
mod files;
mod forecast;
mod jobs;
mod memory;
mod net;
mod options;
mod output;
mod progress;
mod selection;
mod supervisor;

use anyhow::bail;
use clap::{CommandFactory, Parser, Subcommand};
use commands::{
    bench, choose, edge_table, export, generate, hints, import, inspect, manual, plot, prove, publish, solve,
};
use cubecert_support::progress::note;
use cubecert_verdict::Failure;
use memory::Threads;
use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

pub use allocator::Allocator;

/// As a shell reports a program that a closed pipe has ended.
const CUT_SHORT: u8 = 141;

/// Makes and uses certificates for bounds on the diameter of Rubik's cube in quarter turns.
///
/// Nothing here is trusted: the checkers, such as cubecert-check, judge the certificates.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "Exit status: 0 done, 1 a search ended incomplete or a certificate is false, 2 bad input or an I/O error, \
                  141 standard output was closed before the outcome was known."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Worker threads, up to 1024 [default: one for each core; fewer if memory is short]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Search for words that cover a set, and write their certificate
    #[command(after_help = "Example:\n  cubecert generate --out ef.cert\n  cubecert-check ef.cert")]
    Generate(generate::Arguments),
    /// Show a certificate's claim, hash and table by length, without judging it
    #[command(after_help = "Example:\n  cubecert inspect ef.cert --csv")]
    Inspect(inspect::Arguments),
    /// Write a certificate's words to standard output
    #[command(after_help = "Example:\n  cubecert export ef.cert --format gap > positions.g")]
    Export(export::Arguments),
    /// Check certificates, and write a folder that states what they prove, with a page that checks them again
    #[command(after_help = "Example:\n  cubecert publish --out result --author \"Your Name\" ef.cert")]
    Publish(publish::Arguments),
    /// Write the input of the checkers that coq/bound.sh and coq/shortest.sh extract
    Hints(hints::Arguments),
    /// Pack a list of words into a certificate, without judging it
    #[command(after_help = "Example:\n  cubecert import words.txt --out mine.cert")]
    Import(import::Arguments),
    /// Solve a cube as the proof does, in at most 40 quarter turns, or by a shortest word
    #[command(after_help = "Example:\n  cubecert solve \"F2 D' L B R' U2 F D2\"")]
    Solve(solve::Arguments),
    /// Make all the certificates that a bound on the diameter needs
    #[command(after_help = "Example:\n  cubecert prove --bound 34 --out proof\n  cubecert-bound proof")]
    Prove(prove::Arguments),
    /// Print the list of cosets for a bound, as `prove --cosets` reads it, and choose any that it lacks
    #[command(after_help = "Example:\n  cubecert choose --bound 34 > cosets.txt")]
    Choose(choose::Arguments),
    /// Count the edge group's positions and classes at each distance
    EdgeTable(edge_table::Arguments),
    /// Draw the lengths of certificates' words, as SVG
    #[command(after_help = "Example:\n  cubecert plot certs/ef-optimal.cert --out ef.svg")]
    Plot(plot::Arguments),
    /// Time each phase of a search: 1 against 2 threads, vector against portable
    #[command(after_help = "Example:\n  cubecert bench --once")]
    Bench(bench::Arguments),
    /// Print a script that completes these commands in a shell
    Completions(manual::Completions),
    /// Print the manual page, or write one for each command
    Man(manual::Man),
    /// Not here: use cubecert-check, or cubecert-bound for a diameter
    #[command(hide = true, alias = "verify", disable_help_flag = true)]
    Check {
        #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
        _arguments: Vec<OsString>,
    },
}

/// The `cubecert` program.
pub fn main() -> ExitCode {
    let Err(error) = run(Cli::parse()) else { return ExitCode::SUCCESS };
    if is_closed_output(&error) {
        return ExitCode::from(CUT_SHORT);
    }
    note(format_args!("error: {error:#}"));
    let is_false = matches!(error.downcast_ref(), Some(Failure::Rejected(_))) || error.is::<crate::coq_hints::False>();
    ExitCode::from(if is_false || error.is::<crate::search::Incomplete>() { 1 } else { 2 })
}

fn is_closed_output(error: &anyhow::Error) -> bool {
    let is_broken = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    error.chain().count() == 1 && error.downcast_ref().is_some_and(is_broken)
}

/// For printing after which nothing can fail: a reader that has gone away, as `head` does, wants no more.
fn last_step<E: Into<anyhow::Error>>(printed: Result<(), E>) -> anyhow::Result<()> {
    printed.map_err(E::into).or_else(|error| if is_closed_output(&error) { Ok(()) } else { Err(error) })
}

fn run(cli: Cli) -> anyhow::Result<()> {
    let threads = Threads(cli.threads.map(usize::from));
    match cli.command {
        Command::Generate(arguments) => generate::run(arguments, threads),
        Command::Inspect(arguments) => last_step(inspect::run(arguments)),
        Command::Export(arguments) => last_step(export::run(arguments)),
        Command::Publish(arguments) => publish::run(arguments, threads),
        Command::Hints(arguments) => hints::run(arguments, threads),
        Command::Import(arguments) => import::run(arguments),
        Command::Solve(arguments) => solve::run(arguments, threads),
        Command::Prove(arguments) => prove::run(arguments, threads),
        Command::Choose(arguments) => choose::run(arguments, threads),
        Command::EdgeTable(arguments) => last_step(edge_table::run(arguments, threads)),
        Command::Plot(arguments) => plot::run(arguments),
        Command::Bench(arguments) => last_step(bench::run(arguments, threads)),
        Command::Completions(arguments) => last_step(manual::completions(arguments, Cli::command())),
        Command::Man(arguments) => last_step(manual::man(arguments, Cli::command())),
        Command::Check { .. } => bail!(
            "the generator is not trusted to judge certificates: run `cubecert-check FILE`, \
             or `cubecert-bound FILE...` for a bound on the diameter"
        ),
    }
}
