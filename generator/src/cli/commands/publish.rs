use crate::certificate::Certificate;
use crate::cli::output::folder::NewFolder;
use crate::cli::output::sums;
use crate::cli::{files, last_step};
use crate::hints::False;
use crate::lengths::LengthTable;
use crate::publish::{self, Entry, Extra, GAP_SCRIPT, Publication, SUMS};
use crate::text::gap;
use anyhow::{Context, Result, ensure};
use cubecert_support::progress::note;
use sha2::{Digest, Sha256};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// In bytes, which leaves room for the endings of the files that are named after a certificate.
const LONGEST_NAME: usize = 200;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The certificates; each is checked in full
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// The folder to write, which must be new or empty
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    /// Add this file, which the page marks as not checked; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// The title of the page and of the citation
    #[arg(long, default_value = "Certificates about Rubik's cube", value_parser = one_line)]
    title: String,
    /// One author; may be repeated
    #[arg(long, value_name = "NAME", value_parser = one_line)]
    author: Vec<String>,
    /// The year of the citation
    #[arg(long)]
    year: Option<u16>,
}

fn one_line(text: &str) -> Result<String> {
    let line = Vec::from_iter(text.split_whitespace()).join(" ");
    ensure!(!line.is_empty(), "it is empty");
    ensure!(!line.contains(publish::is_unprintable), "it holds a control character");
    Ok(line)
}

pub(crate) fn run(Arguments { certificates, out, with, title, author, year }: Arguments) -> Result<()> {
    let names = certificates.iter().chain(&with).map(|path| name_of(path)).collect::<Result<Vec<_>>>()?;
    let (certificate_names, extra_names) = names.split_at(certificates.len());
    // Some systems that will serve the folder ignore case.
    let mut taken = HashSet::new();
    for name in names.iter().chain(&publish::reserved_names(certificate_names)) {
        ensure!(taken.insert(name.to_lowercase()), "two files of the folder would be named {name}: rename one");
    }
    let folder = NewFolder::new(&out)?;
    let extras =
        with.iter().zip(extra_names).map(|(path, name)| add_extra(&folder, path, name)).collect::<Result<_>>()?;
    let entries = certificates.iter().zip(certificate_names).map(|(path, name)| add_certificate(&folder, path, name));
    let publication = Publication { title, authors: author, year, entries: entries.collect::<Result<_>>()?, extras };
    for (name, text) in publication.texts() {
        folder.write(&name, name == GAP_SCRIPT, |file| file.write_all(text.as_bytes()))?;
    }
    let mut list = Vec::new();
    for name in folder.names()? {
        list.extend(sums::line(&sha256(&folder.place_of(&name))?, name.as_bytes()));
    }
    folder.write(SUMS, false, |file| file.write_all(&list))?;
    folder.finish(&["index.html", SUMS])?;
    note(format_args!("published: open {}", out.join("index.html").display()));
    last_step(io::stdout().write_all(&list))
}

fn name_of(path: &Path) -> Result<String> {
    ensure!(path != Path::new("-"), "a published file needs a name, which standard input lacks");
    let metadata = path.metadata().with_context(|| format!("cannot read {path:?}"))?;
    ensure!(!metadata.is_dir(), "{path:?} is a folder: name its files");
    let name = path.file_name().and_then(|name| name.to_str());
    let name = name.filter(|name| name.len() <= LONGEST_NAME && !name.contains(publish::is_unprintable));
    name.map(String::from)
        .with_context(|| format!("rename {path:?}: a name must be printable text of at most {LONGEST_NAME} bytes"))
}

fn add_certificate(folder: &NewFolder, path: &Path, name: &str) -> Result<Entry> {
    note(format_args!("checking {name}"));
    let bytes = files::read_certificate_bytes(path)?;
    let verified = cubecert_check::check(&bytes);
    let verified = verified.map_err(|rejection| False(format!("{} is rejected: {}", path.display(), rejection.0)))?;
    folder.write(name, false, |file| file.write_all(&bytes))?;
    let certificate = Certificate::from_bytes(bytes)?;
    let entry = Entry {
        name: name.to_string(),
        claim: certificate.claim().clone(),
        bytes: certificate.bytes().len(),
        report: verified.report(),
        sha256: verified.sha256,
        table: LengthTable::of(&certificate),
    };
    if let Some(list) = entry.gap_list() {
        folder.write(&list, false, |mut file| gap::write(&certificate, &mut file))?;
    }
    Ok(entry)
}

fn add_extra(folder: &NewFolder, path: &Path, name: &str) -> Result<Extra> {
    let mut source = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    folder.write(name, false, |file| io::copy(&mut source, file).map(drop))?;
    Ok(Extra { name: name.to_string(), sha256: sha256(&folder.place_of(name))? })
}

fn sha256(path: &Path) -> io::Result<String> {
    let mut hash = Sha256::new();
    io::copy(&mut File::open(path)?, &mut hash)?;
    Ok(format!("{:x}", hash.finalize()))
}
