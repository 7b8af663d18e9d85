use crate::cli::files;
use crate::cli::memory::Threads;
use crate::coq_hints::{diameter, edge_bound, shortest};
use crate::text::moves;
use anyhow::{Result, ensure};
use cubecert_bound::sweep::SWEEP_BYTES;
use std::io::{self, BufWriter, IsTerminal};
use std::path::PathBuf;

const MAX_TEXT_BYTES: u64 = 1 << 24;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// The words of one certificate
    Coset,
    /// The sweep from one list of claims, each a line such as (U R') 22
    Sweep,
    /// That the word in one file is shortest
    Shortest,
    /// The edge bound, for the kernel; it takes no file
    Edges,
}

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// What --part says; - is standard input
    #[arg(required_if_eq_any = [("part", "coset"), ("part", "sweep"), ("part", "shortest")])]
    file: Option<PathBuf>,
    /// Which hints to write
    #[arg(long, value_enum)]
    part: Part,
}

pub(crate) fn run(Arguments { file, part }: Arguments, threads: Threads) -> Result<()> {
    ensure!(part != Part::Edges || file.is_none(), "--part edges takes no file");
    let file = file.unwrap_or_default();
    ensure!(
        part == Part::Edges || !io::stdout().is_terminal(),
        "the hints are gigabytes of binary data: the scripts in coq/ run this command and read them"
    );
    if part == Part::Sweep {
        threads.start("the sweep", |_| SWEEP_BYTES)?
    } else {
        threads.start_all()?
    }
    let output = &mut BufWriter::with_capacity(1 << 20, unbuffered_output()?);
    let text = || files::read_text(&file, MAX_TEXT_BYTES);
    match part {
        Part::Coset => diameter::write_coset(&files::read_certificate_bytes(&file)?, output),
        Part::Sweep => diameter::write_sweep(&diameter::parse_claims(&text()?)?, output),
        Part::Shortest => shortest::write(&moves::parse_stored(text()?.trim())?.word, output),
        Part::Edges => edge_bound::write(output),
    }
}

/// Rust's own standard output would search all this for line ends.
#[cfg(unix)]
fn unbuffered_output() -> io::Result<std::fs::File> {
    Ok(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn unbuffered_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}
