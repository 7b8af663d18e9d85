use crate::cli::files;
use crate::coq_hints;
use crate::lengths;
use crate::text::{gap, words};
use anyhow::Result;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One word a line, as U R' F; the empty word is ()
    Text,
    /// The paper's list of letters, positions:=[[1,2,8,7],...];
    Gap,
    /// Each word with its length, the size of its class in the set, and its position as facelets
    Csv,
    /// The numbers that coq/check.sh gives the kernel, for a true certificate for E_f
    Coq,
}

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The certificate; - is standard input
    file: PathBuf,
    /// How to write the words
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let certificate = || files::read_certificate(&arguments.file);
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match arguments.format {
        Format::Text => words::write(&certificate()?, &mut output)?,
        Format::Gap => gap::write(&certificate()?, &mut output)?,
        Format::Csv => lengths::write_words_as_csv(&certificate()?, &mut output)?,
        Format::Coq => coq_hints::blocks::write(&files::read_certificate_bytes(&arguments.file)?, &mut output)?,
    }
    Ok(output.flush()?)
}
