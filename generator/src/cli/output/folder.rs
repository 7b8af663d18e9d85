//! A folder that appears whole or not at all, and replaces nothing.

use super::partial::{self, Partial, directory_of, without_signals};
use anyhow::{Context, Result, bail, ensure};
use cubecert_support::disk;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

pub(crate) struct NewFolder {
    path: PathBuf,
    /// An empty folder that is there is kept, since it may be a mount, a link or the shell's own.
    was_there: bool,
    /// Its folder holds the files until they are all written.
    hidden: Partial,
}

impl NewFolder {
    pub(crate) fn new(path: &Path) -> Result<NewFolder> {
        let begin = || {
            let was_there = path.symlink_metadata().is_ok();
            ensure!(!was_there || path.is_dir(), "it is not a folder");
            let parent = if was_there { path } else { directory_of(path) };
            ensure!(parent.is_dir(), "there is no folder {}", parent.display());
            let stem = path::absolute(parent.join("cubecert"))?;
            partial::remove_stale(&stem);
            if was_there && let Some(name) = names_in(path)?.first() {
                bail!("it is not empty, and nothing is overwritten: it holds {name}");
            }
            let hidden = Partial::beside(&stem)?;
            without_signals(|| fs::create_dir(hidden.folder()))?;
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
            let file = without_signals(|| options.write(true).create_new(true).open(self.place_of(name)))?;
            let mut file = io::BufWriter::new(file);
            fill(&mut file)?;
            disk::sync(&file.into_inner()?)
        };
        write().with_context(|| format!("cannot write {}", self.path.join(name).display()))
    }

    /// Where a file is until the folder is finished.
    pub(crate) fn place_of(&self, name: &str) -> PathBuf {
        self.hidden.folder().join(name)
    }

    /// In order.
    pub(crate) fn names(&self) -> io::Result<Vec<String>> {
        names_in(&self.hidden.folder())
    }

    /// A folder that was there is filled file by file, which a SIGKILL could stop. So the files that make it look
    /// finished go `last`.
    pub(crate) fn finish(self, last: &[&str]) -> Result<()> {
        let put_in_place = || {
            if self.was_there {
                // The two are the partial file and its folder.
                ensure!(names_in(&self.path)?.len() == 2, "another program has written there meanwhile");
                let mut names = self.names()?;
                names.sort_by_key(|name| last.iter().position(|late| late == name));
                Ok(self.move_in(&names)?)
            } else {
                ensure!(self.path.symlink_metadata().is_err(), "another program has made it meanwhile");
                Ok(fs::rename(self.hidden.folder(), &self.path)?)
            }
        };
        let finish = || {
            without_signals(put_in_place)?;
            disk::sync_folder(&self.path)?;
            anyhow::Ok(disk::sync_folder(directory_of(&self.path))?)
        };
        finish().with_context(|| format!("cannot write the folder {}", self.path.display()))
    }

    /// All of them, or none.
    fn move_in(&self, names: &[String]) -> io::Result<()> {
        for (moved, name) in names.iter().enumerate() {
            if let Err(error) = fs::rename(self.place_of(name), self.path.join(name)) {
                names[..moved].iter().for_each(|name| drop(fs::remove_file(self.path.join(name))));
                return Err(error);
            }
        }
        Ok(())
    }
}

impl Drop for NewFolder {
    fn drop(&mut self) {
        let _ = without_signals(|| fs::remove_dir_all(self.hidden.folder()));
    }
}

/// In order.
fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let name = |entry: io::Result<fs::DirEntry>| Ok(entry?.file_name().to_string_lossy().into_owned());
    let mut names = fs::read_dir(folder)?.map(name).collect::<io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}
