//! A folder that appears whole or not at all, and replaces nothing.

use super::partial::{self, directory_of};
use anyhow::{Context, Result, ensure};
use cubecert_support::disk;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub(crate) struct NewFolder {
    path: PathBuf,
    /// An empty folder that is there is kept, since it may be a mount, a link or the shell's own.
    was_there: bool,
    hidden: TempDir,
}

impl NewFolder {
    pub(crate) fn new(path: &Path) -> Result<NewFolder> {
        let begin = || {
            let was_there = path.symlink_metadata().is_ok();
            ensure!(!was_there || path.is_dir(), "it is not a folder");
            ensure!(!was_there || fs::read_dir(path)?.next().is_none(), "it is not empty, and nothing is overwritten");
            let hidden = partial::folder_in(if was_there { path } else { directory_of(path) })?;
            Ok(NewFolder { path: path.into(), was_there, hidden })
        };
        begin().with_context(|| format!("cannot write the folder {}", path.display()))
    }

    pub(crate) fn write(
        &self,
        name: &str,
        is_program: bool,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let write = || {
            let mut options = File::options();
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_program { 0o777 } else { 0o666 });
            #[cfg(not(unix))]
            let _ = is_program;
            let mut file = io::BufWriter::new(options.write(true).create_new(true).open(self.place_of(name))?);
            fill(&mut file)?;
            disk::sync(&file.into_inner()?)
        };
        write().with_context(|| format!("cannot write {}", self.path.join(name).display()))
    }

    /// Where a file is until the folder is finished.
    pub(crate) fn place_of(&self, name: &str) -> PathBuf {
        self.hidden.path().join(name)
    }

    /// In order.
    pub(crate) fn names(&self) -> io::Result<Vec<String>> {
        let name = |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
        let mut names = fs::read_dir(self.hidden.path())?.map(name).collect::<io::Result<Vec<_>>>()?;
        names.sort();
        Ok(names)
    }

    pub(crate) fn finish(self) -> Result<()> {
        let finish = || {
            if self.was_there {
                ensure!(fs::read_dir(&self.path)?.count() == 1, "another program has written there meanwhile");
                self.names()?.iter().try_for_each(|name| fs::rename(self.place_of(name), self.path.join(name)))?;
            } else {
                ensure!(self.path.symlink_metadata().is_err(), "another program has made it meanwhile");
                fs::rename(self.hidden.path(), &self.path)?;
            }
            disk::sync_folder(&self.path)?;
            Ok(disk::sync_folder(directory_of(&self.path))?)
        };
        finish().with_context(|| format!("cannot write the folder {}", self.path.display()))
    }
}
