use crate::cli::coq::{hints, one_stream, shortest};
use crate::cli::files;
use anyhow::{Result, ensure};
use cubecert::text::moves;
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
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates for cosets of E_f, or what --part says; - is standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Write only this part, from one file
    #[arg(long, value_enum)]
    part: Option<Part>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    ensure!(
        !io::stdout().is_terminal(),
        "the hints are gigabytes of binary data: the scripts in coq/ run this command and read them"
    );
    let Arguments { files, part } = arguments;
    ensure!(part.is_none() || files.len() == 1, "--part takes one file");
    if matches!(part, None | Some(Part::Sweep)) {
        crate::cli::memory::require_for_sweep()?;
    }
    let output = &mut BufWriter::with_capacity(1 << 20, unbuffered_output()?);
    match part {
        None => one_stream::write(&files, output),
        Some(Part::Coset) => hints::write_coset(&files::read_certificate_bytes(&files[0])?, output).map(drop),
        Some(Part::Sweep) => {
            let claims = hints::parse_claims(&files::read_text(&files[0], MAX_TEXT_BYTES)?)?;
            hints::write_sweep(&claims, hints::Rule::Inverses, output)
        }
        Some(Part::Shortest) => {
            let word = moves::parse(files::read_text(&files[0], MAX_TEXT_BYTES)?.trim())?.word;
            shortest::write(&word, output)
        }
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
