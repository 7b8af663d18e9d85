//! All the hints for the diameter in one stream, which only `bound.sh` of commit a535d98 reads.

use super::hints::{Rule, write_coset, write_sweep};
use super::tables::write_slice;
use crate::cli::files;
use anyhow::{Context, Result};
use std::io::Write;
use std::path::PathBuf;

/// The number of cosets, the hints for each, and those for the sweep.
pub fn write(paths: &[PathBuf], output: &mut impl Write) -> Result<()> {
    write_slice(&[paths.len() as u64], output)?;
    let coset = |path: &PathBuf| {
        write_coset(&files::read_certificate_bytes(path)?, output).with_context(|| format!("{path:?}"))
    };
    let cosets: Vec<_> = paths.iter().map(coset).collect::<Result<_>>()?;
    write_sweep(&cosets, Rule::LeftMoves, output)
}
