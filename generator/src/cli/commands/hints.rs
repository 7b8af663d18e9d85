use crate::cli::coq;
use anyhow::{Result, ensure};
use std::io::{self, BufWriter, IsTerminal};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates for cosets of E_f
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    ensure!(
        !io::stdout().is_terminal(),
        "the hints are gigabytes of binary data: coq/bound.sh runs this command and reads them"
    );
    cubecert_bound::memory::require_enough().map_err(anyhow::Error::msg)?;
    coq::hints::write(&arguments.files, &mut BufWriter::with_capacity(1 << 20, unbuffered_output()?))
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
