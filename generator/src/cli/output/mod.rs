//! Outputs. A file is replaced whole or not at all; a stream is added to, and never replaced.

mod contents;
pub(crate) mod folder;
mod identity;
mod partial;
pub(crate) mod sums;
mod turn;

pub(crate) use contents::{Contents, LOG_START};
pub(crate) use partial::abandon;

use anyhow::{Context, Result, bail, ensure};
use identity::{is_null, is_same_file, is_same_name, is_standard};
use partial::{Partial, directory_of};
use same_file::Handle;
use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Linux's own limit.
const MAX_LINKS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    File,
    /// A device, a pipe, or a file that was handed over open, as `/dev/fd/3`.
    Stream,
    StandardOutput,
    StandardError,
}

/// A place that has been found writable, and is untouched until `write`.
pub(crate) struct Output {
    given: PathBuf,
    /// For a file: absolute, with links followed.
    path: PathBuf,
    kind: Kind,
    contents: Contents,
}

impl Output {
    pub(crate) fn new(path: &Path, contents: Contents) -> Result<Output> {
        if contents == Contents::Hashes {
            cubecert_verdict::require_apart_from_output(path)?;
        }
        Output::probe(path, contents).with_context(|| format!("cannot write {}", path.display()))
    }

    /// A certificate is readable only if nothing else goes to the same place.
    pub(crate) fn for_certificate(path: &Path) -> Result<Output> {
        let output = Output::new(path, Contents::Certificate)?;
        let holds_data = fs::metadata(path).is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0);
        let fault = match output.kind {
            Kind::File => None,
            Kind::StandardOutput if io::stdout().is_terminal() => Some("it is a terminal"),
            _ if is_standard(path, Handle::stderr()) => Some("progress is written there too"),
            _ => holds_data.then_some("it is open elsewhere and already holds data"),
        };
        match fault {
            Some(fault) => bail!("cannot write a certificate to {}: {fault}", path.display()),
            None => Ok(output),
        }
    }

    fn probe(given: &Path, contents: Contents) -> Result<Output> {
        ensure!(given != Path::new("-"), "name a file; standard output carries the report");
        let stream = |kind| Ok(Output { given: given.into(), path: given.into(), kind, contents });
        match fs::metadata(given) {
            _ if is_null(given) => return stream(Kind::Stream),
            Ok(metadata) if metadata.is_dir() => bail!("it is a directory"),
            Ok(_) if is_standard(given, Handle::stdout()) => return stream(Kind::StandardOutput),
            Ok(_) if is_standard(given, Handle::stderr()) => return stream(Kind::StandardError),
            Ok(metadata) if !metadata.is_file() => return stream(Kind::Stream),
            Ok(_) => drop(OpenOptions::new().write(true).open(given)?),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            Err(_) => {}
        }
        // Link by link, since the last may dangle, and one on the way may stand for an open file.
        let mut path = absolute(given)?;
        for _ in 0..MAX_LINKS {
            if path.starts_with("/dev/fd") || path.starts_with("/proc") && directory_of(&path).ends_with("fd") {
                ensure!(path.exists(), "that descriptor is not open");
                return stream(Kind::Stream);
            }
            let Ok(target) = fs::read_link(&path) else { break };
            path = absolute(&directory_of(&path).join(target))?;
        }
        contents.ensure_may_replace(&path)?;
        partial::ensure_can_rename_over(&path)?;
        partial::remove_stale(&path);
        // One byte shows up a full disk too.
        Partial::beside(&path)?.file().write_all(&[0])?;
        Ok(Output { given: given.into(), path, kind: Kind::File, contents })
    }

    /// The name given, which may be a link.
    pub(crate) fn given(&self) -> &Path {
        &self.given
    }

    /// The file that is written; None for a stream.
    pub(crate) fn file(&self) -> Option<&Path> {
        (self.kind == Kind::File).then_some(&self.path)
    }

    /// Standard output, unless this output has taken it.
    pub(crate) fn report_stream(&self) -> Box<dyn Write> {
        if self.kind == Kind::StandardOutput { Box::new(io::stderr()) } else { Box::new(io::stdout()) }
    }

    /// Refuses to share a file or a stream with `other`.
    pub(crate) fn ensure_apart_from(&self, other: &Output) -> Result<()> {
        let is_same =
            is_same_name(&self.path, &other.path) || is_same_file(&self.path, &other.path) && self.kind != Kind::File;
        let is_named_twice = is_same && !is_null(&self.path);
        ensure!(!is_named_twice, "{} is named twice: one use would overwrite the other", self.given.display());
        Ok(())
    }

    /// Starts a file that is written bit by bit. It must be a file, and no stream.
    pub(crate) fn begin(self) -> Result<Growing> {
        let partial = self.file().context("it is not a file").and_then(|_| Ok(self.partial()?));
        Ok(Growing {
            partial: partial.with_context(|| format!("cannot write {}", self.given.display()))?,
            output: self,
        })
    }

    fn partial(&self) -> io::Result<Partial> {
        let partial = Partial::beside(&self.path)?;
        if let Ok(old) = fs::metadata(&self.path) {
            partial.file().set_permissions(old.permissions())?;
        }
        Ok(partial)
    }

    pub(crate) fn write(&self, bytes: &[u8]) -> Result<()> {
        let write = || match self.kind {
            Kind::StandardOutput => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Kind::StandardError => io::stderr().write_all(bytes),
            Kind::Stream => OpenOptions::new().append(true).open(&self.path)?.write_all(bytes),
            Kind::File => {
                let partial = self.partial()?;
                partial.file().write_all(bytes)?;
                self.replace_by(partial)
            }
        };
        write().with_context(|| format!("cannot write {}", self.given.display()))
    }

    /// Another file may have taken the name during the work.
    fn replace_by(&self, partial: Partial) -> io::Result<()> {
        self.contents.ensure_may_replace(&self.path).map_err(io::Error::other)?;
        partial.replace(&self.path)
    }
}

/// An output that takes its name only when it is finished, and is removed if it is dropped.
pub(crate) struct Growing {
    output: Output,
    partial: Partial,
}

impl Growing {
    pub(crate) fn append(&self, bytes: &[u8]) -> io::Result<()> {
        self.partial.file().write_all(bytes)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.output.replace_by(self.partial)
    }
}

/// The path with its directory resolved, but not its last part.
fn absolute(path: &Path) -> Result<PathBuf> {
    let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let Some(name) = path.file_name().filter(|_| !is_folder) else { bail!("it names no file") };
    Ok(dunce::canonicalize(directory_of(path)).context("its directory cannot be opened")?.join(name))
}
