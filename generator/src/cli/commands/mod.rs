//! One file for each subcommand, and what several share.

pub mod bench;
pub mod choose;
pub mod edge_table;
pub mod export;
pub mod generate;
pub mod hints;
pub mod import;
pub mod inspect;
pub mod manual;
pub mod plot;
pub mod prove;
pub mod solve;

use cubecert::certificate::Certificate;
use cubecert::edge_group::EdgeGroup;
use std::io::{self, Write};

/// Tells of a certificate, with the hash to publish.
fn announce(certificate: &Certificate, mut output: impl Write) -> io::Result<()> {
    writeln!(output, "claim:  {}", certificate.claim())?;
    writeln!(output, "words:  {}", certificate.word_count())?;
    writeln!(output, "bytes:  {}", certificate.bytes().len())?;
    writeln!(output, "sha256: {}", certificate.sha256())
}

fn edge_group() -> anyhow::Result<EdgeGroup> {
    crate::cli::memory::require_for_sweep()?;
    crate::cli::progress::note("sorting the arrangements of the edges into classes");
    Ok(EdgeGroup::new()?)
}
