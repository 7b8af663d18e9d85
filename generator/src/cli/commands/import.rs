use crate::cli::files;
use crate::cli::options::ClaimOptions;
use crate::cli::output::Output;
use crate::text;
use anyhow::{Context, Result, ensure};
use std::path::PathBuf;

/// Enough for the export of a coset with no symmetry.
const MAX_TEXT_BYTES: u64 = 1 << 32;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// One word a line, or a GAP list of lists of letters; - is standard input
    words: PathBuf,
    /// Where to write the certificate
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    claim: ClaimOptions,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let claim = arguments.claim.claim()?;
    let out = Output::for_certificate(&arguments.out)?;
    let name = files::input_name(&arguments.words);
    let text = files::read_text(&arguments.words, MAX_TEXT_BYTES)?;
    // An empty input is most often a failed pipe, and should not replace a good file.
    ensure!(text::content_lines(&text).next().is_some(), "{name} holds no words; the empty list is written []");
    let words = text::words::parse(&text).with_context(|| name.clone())?;
    let certificate = words.try_into_certificate(claim)?;
    out.write(certificate.bytes())?;
    crate::cli::last_step(super::announce(&certificate, out.report_stream()))
}
