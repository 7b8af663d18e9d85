use super::options::ClaimOptions;
use crate::files::{self, Output};
use anyhow::{Context, Result, ensure};
use cubecert::certificate::MAX_BYTES;
use cubecert::text;
use std::path::PathBuf;

/// Enough for the export of a coset with no symmetry.
const MAX_TEXT_BYTES: u64 = 1 << 32;

#[derive(clap::Args)]
pub struct Arguments {
    /// One word a line, or a GAP list of lists of letters; - is standard input
    words: PathBuf,
    /// Where to write the certificate
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    claim: ClaimOptions,
}

pub fn run(arguments: Arguments) -> Result<()> {
    let claim = arguments.claim.claim()?;
    let out = Output::new(&arguments.out)?;
    out.ensure_distinct(&arguments.words)?;
    let name = files::input_name(&arguments.words);
    let text = files::read_text(&arguments.words, MAX_TEXT_BYTES)?;
    // An empty input is most often a failed pipe, and should not replace a good file.
    ensure!(text::content_lines(&text).next().is_some(), "{name} holds no words; the empty list is written []");
    let certificate = text::parse_word_list(&text).context(name)?.into_certificate(claim);
    ensure!(certificate.bytes().len() <= MAX_BYTES, "the certificate would be larger than {MAX_BYTES} bytes");
    out.write(certificate.bytes())?;
    Ok(super::announce(&certificate)?)
}
