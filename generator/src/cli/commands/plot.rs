use crate::cli::files;
use crate::cli::output::{Contents, Output};
use crate::lengths::LengthTable;
use crate::publish::{Figure, Lengths};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};

/// Endings that promise something other than SVG.
const OTHER_FORMATS: [&str; 17] = [
    "avif", "bmp", "cert", "csv", "emf", "eps", "gif", "gz", "jpeg", "jpg", "pdf", "png", "ps", "svgz", "tif", "tiff",
    "webp",
];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Certificates, one panel each
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Where to write the SVG
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    /// Also draw the paper's distances, which can be compared only with shortest words
    #[arg(long)]
    paper: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let name = arguments.out.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    ensure!(!OTHER_FORMATS.contains(&ending), "the plot is SVG, not {}: end the name in .svg", ending.to_uppercase());
    let out = Output::new(&arguments.out, Contents::Figure)?;
    let mut figure = Figure::new(Lengths::OfWords, arguments.paper);
    for path in &arguments.files {
        let certificate = files::read_certificate(path)?;
        let name = files::input_name(path.file_name().map_or(path, Path::new));
        figure.add(&name, &certificate.claim().set, &LengthTable::of(&certificate));
    }
    out.write(figure.svg().as_bytes())
}
