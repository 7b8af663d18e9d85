//! Reading inputs, and writing outputs whole or not at all.

use anyhow::{Context, Result, bail, ensure};
use cubecert::certificate::Certificate;
use cubecert::text::decode;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

const PARTIAL_SUFFIX: &str = ".partial";

/// How errors name an input.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_string() } else { path.display().to_string() }
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub fn read_certificate(path: &Path) -> Result<Certificate> {
    let read = || anyhow::Ok(Certificate::from_bytes(cubecert_check::format::read(open(path)?)?)?);
    read().with_context(|| format!("cannot read {}", input_name(path)))
}

pub fn read_text(path: &Path, max_bytes: u64) -> Result<String> {
    let read = || anyhow::Ok(decode::read(open(path)?, max_bytes)?);
    read().with_context(|| format!("cannot read {}", input_name(path)))
}

/// A file that has been found writable, and is untouched until `write`.
pub struct Output {
    given: PathBuf,
    /// Absolute, with links followed.
    path: PathBuf,
    /// A device or pipe, which is written to and not replaced.
    is_stream: bool,
}

impl Output {
    pub fn new(path: &Path) -> Result<Output> {
        Output::probe(path).with_context(|| format!("cannot write {}", path.display()))
    }

    fn probe(given: &Path) -> Result<Output> {
        ensure!(given != Path::new("-"), "name a file; standard output carries the report");
        let path = match fs::metadata(given) {
            Ok(metadata) if metadata.is_dir() => bail!("it is a directory"),
            Ok(metadata) if !metadata.is_file() => {
                return Ok(Output { given: given.into(), path: given.into(), is_stream: true });
            }
            Ok(_) => {
                OpenOptions::new().write(true).open(given)?;
                fs::canonicalize(given)?
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            Err(_) => {
                let is_folder = given.to_string_lossy().ends_with(std::path::is_separator);
                let Some(name) = given.file_name().filter(|_| !is_folder) else { bail!("it names no file") };
                fs::canonicalize(directory_of(given)).context("its directory cannot be opened")?.join(name)
            }
        };
        let output = Output { given: given.into(), path, is_stream: false };
        // One byte shows up a full disk too.
        output.partial_file()?.as_file().write_all(&[0])?;
        Ok(output)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Refuses to be the same file as `other`, which would be lost.
    pub fn ensure_distinct(&self, other: &Path) -> Result<()> {
        let is_same = self.path == other || fs::canonicalize(other).is_ok_and(|other| other == self.path);
        ensure!(
            self.is_stream || !is_same,
            "{} is named twice: one use would overwrite the other",
            self.given.display()
        );
        Ok(())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        let write = || {
            if self.is_stream {
                return OpenOptions::new().write(true).open(&self.path)?.write_all(bytes);
            }
            let partial = self.partial_file()?;
            if let Ok(old) = fs::metadata(&self.path) {
                partial.as_file().set_permissions(old.permissions())?;
            }
            partial.as_file().write_all(bytes)?;
            partial.as_file().sync_all()?;
            partial.persist(&self.path).map(drop).map_err(|failure| failure.error)
        };
        write().with_context(|| format!("cannot write {}", self.given.display()))
    }

    pub fn directory(&self) -> &Path {
        directory_of(&self.path)
    }

    fn partial_file(&self) -> io::Result<NamedTempFile> {
        // `File::create_new` gives the permissions of any new file; tempfile's own are private.
        let prefix = partial_prefix(&self.path);
        tempfile::Builder::new()
            .prefix(&prefix)
            .suffix(PARTIAL_SUFFIX)
            .make_in(self.directory(), |path| File::create_new(path))
    }
}

/// Removes what a killed process left of this file. Failure only wastes space.
pub fn remove_stale_partials(path: &Path) {
    let prefix = partial_prefix(path);
    for entry in fs::read_dir(directory_of(path)).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(|name| name.starts_with(&prefix) && name.ends_with(PARTIAL_SUFFIX)) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}

/// A long name is cut, to leave room for the rest within the file system's limit.
fn partial_prefix(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    format!(".{}.", name.chars().take(40).collect::<String>())
}
