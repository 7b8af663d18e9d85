use crate::certificate::Set;
use crate::cli::memory::{self, Threads};
use crate::cli::options::SearchOptions;
use crate::cli::output::sums::Sums;
use crate::cli::output::{Contents, LOG_START, Output};
use crate::cli::progress::SearchProgress;
use crate::cli::{forecast, last_step};
use crate::model::subgroup::{CubiesFixed, EdgesFixed, Subgroup};
use crate::search::{self, Observer, Remainder};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to write the certificate
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    search: SearchOptions,
    /// Write the paper's line of running totals for each seed, and for each later step that adds any
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Add or refresh the certificate's line in this list for sha256sum
    #[arg(long, value_name = "FILE")]
    sums: Option<PathBuf>,
    /// Use no vector instructions; the bytes are the same
    #[arg(long)]
    portable: bool,
}

struct Logger {
    progress: SearchProgress,
    log: String,
    set_size: usize,
    left: usize,
}

impl Observer for Logger {
    fn phase(&mut self, name: &str) {
        self.progress.phase(name);
    }

    fn progress(&mut self, share: f64) {
        self.progress.progress(share);
    }

    fn step(&mut self, is_seed: bool, remainder: Remainder) {
        self.progress.step(is_seed, remainder);
        if is_seed || remainder.positions < self.left {
            self.log +=
                &format!("{LOG_START}{} Positions left:{}\n", self.set_size - remainder.positions, remainder.positions);
        }
        self.left = remainder.positions;
    }
}

pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    let (claim, method) = arguments.search.search()?;
    let out = Output::for_certificate(&arguments.out)?;
    let sums = arguments.sums.map(|path| Sums::new(&path, &out)).transpose()?;
    let log = arguments.log.map(|path| Output::new(&path, Contents::Log)).transpose()?;
    if let Some(log) = &log {
        log.ensure_apart_from(&out)?;
        sums.iter().try_for_each(|sums| log.ensure_apart_from(&sums.output))?;
    }

    threads.start("the search", |threads| memory::for_search(&claim, method, 1, threads) + forecast::bytes(&claim))?;
    let set_size = if claim.set == Set::CubieGroup { CubiesFixed::ORDER } else { EdgesFixed::ORDER };
    let mut logger = Logger { progress: SearchProgress::new(None), log: String::new(), set_size, left: set_size };
    let outcome = search::generate(&claim, method, arguments.portable, &mut logger);
    drop(logger.progress);
    // The certificate goes first: it is the dearest to lose.
    if let Ok(certificate) = &outcome {
        out.write(certificate.bytes())?;
        sums.iter().try_for_each(|sums| sums.refresh(&certificate.sha256()))?;
    }
    log.iter().try_for_each(|log| log.write(logger.log.as_bytes()))?;
    last_step(super::announce(&outcome?, out.report_stream()))
}
