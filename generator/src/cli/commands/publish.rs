use crate::cli::memory::Threads;
use crate::cli::output::folder::NewFolder;
use crate::cli::output::sums;
use crate::cli::{files, last_step};
use crate::publish::checks::{self, Diameter, List};
use crate::publish::{self, About, Author, CheckedCertificate, Deposit, GAP_SCRIPT, Names, PAGE, SUMS};
use anyhow::{Context, Error, Result, ensure};
use cubecert_bound::diameter::Route;
use cubecert_check::format::Word;
use cubecert_support::progress::note;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const ZENODO_FILES: usize = 100;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Certificates, or folders of them; each is checked in full. With E_f among them, the bound on the diameter is stated
    #[arg(value_name = "CERT", required_unless_present_any = ["assume", "word"])]
    certificates: Vec<PathBuf>,
    /// The folder to write, which must be new or empty
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    /// Also state the bound that follows if the claims in this list of receipts hold
    #[arg(long, value_name = "LIST")]
    assume: Option<PathBuf>,
    /// Verify that this word is shortest, and state the lower bound that it gives
    #[arg(long, value_name = "MOVES", value_parser = cubecert_shortest::word::parse)]
    word: Option<Word>,
    /// Verify that each certificate has shortest words, and give its table as distances
    #[arg(long, requires = "certificates")]
    distances: bool,
    /// Add this file, which the page marks as not checked; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// The title of the page and of the citation
    #[arg(long, default_value = "Certificates about Rubik's cube", value_parser = one_line)]
    title: String,
    /// One author, as "Jane Doe", "Doe, Jane" or, to keep it whole, "{A Team}"; may be repeated
    #[arg(long, value_name = "NAME", value_parser = one_line)]
    author: Vec<String>,
    /// The year of the citation
    #[arg(long)]
    year: Option<u16>,
    /// The text under the title; an empty line starts a paragraph
    #[arg(long = "abstract", value_name = "TEXT")]
    summary: Option<String>,
    /// Where the deposit will be
    #[arg(long, value_parser = web_address)]
    url: Option<String>,
    /// Its DOI, such as 10.5281/zenodo.1234
    #[arg(long, value_parser = doi)]
    doi: Option<String>,
}

fn one_line(text: &str) -> Result<String> {
    let line = Vec::from_iter(text.split_whitespace()).join(" ");
    ensure!(!line.is_empty(), "it is empty");
    ensure!(!line.contains(publish::is_unprintable), "it holds a control character");
    Ok(line)
}

fn paragraphs(text: &str) -> Result<Vec<String>> {
    let lines = Vec::from_iter(text.lines());
    let paragraphs = lines.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| one_line(&lines.join(" ")).context("--abstract")).collect()
}

/// BibTeX hands the address to LaTeX as it is, so nothing that TeX reads as a command is left in it.
fn web_address(text: &str) -> Result<String> {
    const UNSAFE: &AsciiSet =
        &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'\\').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');
    let text = text.trim();
    ensure!(
        ["https://", "http://"].iter().any(|start| text.starts_with(start)),
        "it must begin with https:// or http://"
    );
    Ok(utf8_percent_encode(text, UNSAFE).to_string())
}

/// It may be given as an address, or after `doi:`.
fn doi(text: &str) -> Result<String> {
    let (before, name) = text.trim().split_at(text.trim().find("10.").unwrap_or(0));
    let is_label = before.is_empty() || before.to_lowercase().contains("doi");
    let is_plain = name.chars().all(|mark| mark.is_ascii_alphanumeric() || "./-_():;".contains(mark));
    ensure!(
        is_label && is_plain && name.starts_with("10.") && name.contains('/'),
        "expected one like 10.5281/zenodo.1234"
    );
    Ok(name.to_string())
}

pub(crate) fn run(arguments: Arguments, threads: Threads) -> Result<()> {
    let Arguments { certificates, out, assume, word, distances, with, title, author, year, summary, url, doi } =
        arguments;
    let authors = author.iter().map(|name| Author::new(name)).collect();
    let about = About { title, authors, year, summary: paragraphs(&summary.unwrap_or_default())?, url, doi };
    let from_input = certificates.iter().chain(&assume).chain(&with).filter(|path| *path == Path::new("-"));
    ensure!(from_input.count() <= 1, "standard input can be read only once");
    let paths = certificates.iter().map(|path| cubecert_bound::files::named(path.as_os_str()));
    let paths = Vec::from_iter(paths.collect::<Result<Vec<_>, _>>()?.concat().into_iter().map(PathBuf::from));

    let folder = NewFolder::new(&out)?;
    let mut names = Names::new();
    let certificate_names =
        Vec::from_iter(paths.iter().map(|path| names.for_certificate(&own_name(path, "input.cert"))));
    let list = assume.map(|path| add_list(&folder, &path, &mut names)).transpose()?;
    let extras = with.iter().map(|path| add_extra(&folder, path, &mut names)).collect::<Result<_>>()?;
    let (work, bytes) = list.as_ref().map_or(Route::EdgeBound, List::route).need();
    threads.start(work, |_| bytes)?;

    let mut entries = Vec::new();
    for (path, name) in paths.iter().zip(certificate_names) {
        note(format_args!("checking {name} ({} of {})", entries.len() + 1, paths.len()));
        entries.push(add_certificate(&folder, path, name, distances)?);
    }
    let diameter = Diameter::check(&entries, list.as_ref(), word.as_ref())?;
    for (name, text) in (Deposit { about, entries, diameter, extras, names }).texts()? {
        folder.write(&name, name == GAP_SCRIPT, |file| file.write_all(text.as_bytes()))?;
    }
    let hashes = add_hashes(&folder)?;
    let count = folder.names()?.len();
    folder.finish(&[PAGE, SUMS])?;
    if count > ZENODO_FILES {
        note(format_args!(
            "the folder has {count} files, and Zenodo takes {ZENODO_FILES}: deposit it there as one archive"
        ));
    }
    note(format_args!("published: open {}", out.join(PAGE).display()));
    last_step(io::stdout().write_all(&hashes))
}

/// Standard input has no name of its own.
fn own_name(path: &Path, for_input: &str) -> String {
    let name = path.file_name().filter(|_| path != Path::new("-"));
    name.map_or(for_input.to_string(), |name| name.to_string_lossy().into_owned())
}

fn add_certificate(folder: &NewFolder, path: &Path, name: String, with_distances: bool) -> Result<CheckedCertificate> {
    let bytes = files::read_certificate_bytes(path)?;
    let (mut entry, certificate) = checks::certificate(name.clone(), bytes).with_context(|| files::input_name(path))?;
    if with_distances {
        entry.distances = Some(checks::distances(&name, certificate.bytes()).with_context(|| files::input_name(path))?);
    }
    folder.write(&name, false, |file| file.write_all(certificate.bytes()))?;
    Ok(entry)
}

fn add_list(folder: &NewFolder, path: &Path, names: &mut Names) -> Result<List> {
    let (name, bytes) = (names.for_other(&own_name(path, "receipts.txt")), files::read_receipt_bytes(path)?);
    folder.write(&name, false, |file| file.write_all(&bytes))?;
    List::new(name, &bytes).map_err(Error::new).with_context(|| files::input_name(path))
}

fn add_extra(folder: &NewFolder, path: &Path, names: &mut Names) -> Result<String> {
    ensure!(!path.is_dir(), "{path:?} is a folder: name its files");
    let mut source = files::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let name = names.for_other(&own_name(path, "input.txt"));
    folder.write(&name, false, |file| io::copy(&mut source, file).map(drop))?;
    Ok(name)
}

/// Returns the list.
fn add_hashes(folder: &NewFolder) -> Result<Vec<u8>> {
    let mut list = Vec::new();
    for name in folder.names()?.into_iter().filter(|name| publish::is_hashed(name)) {
        let mut hash = Sha256::new();
        io::copy(&mut File::open(folder.place_of(&name))?, &mut hash)?;
        list.extend(sums::line(&format!("{:x}", hash.finalize()), name.as_bytes()));
    }
    folder.write(SUMS, false, |file| file.write_all(&list))?;
    Ok(list)
}
