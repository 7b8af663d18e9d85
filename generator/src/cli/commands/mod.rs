//! One file for each subcommand, and what several share.

pub(crate) mod bench;
pub(crate) mod choose;
pub(crate) mod edge_table;
pub(crate) mod export;
pub(crate) mod generate;
pub(crate) mod hints;
pub(crate) mod import;
pub(crate) mod inspect;
pub(crate) mod manual;
pub(crate) mod plot;
pub(crate) mod prove;
pub(crate) mod publish;
pub(crate) mod solve;

use crate::certificate::Certificate;
use std::io::{self, Write};

/// Tells of a certificate, with the hash to publish.
fn announce(certificate: &Certificate, mut output: impl Write) -> io::Result<()> {
    writeln!(output, "claim:  {}", certificate.claim())?;
    writeln!(output, "words:  {}", certificate.word_count())?;
    writeln!(output, "bytes:  {}", certificate.bytes().len())?;
    writeln!(output, "sha256: {}", certificate.sha256())
}
