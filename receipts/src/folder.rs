//! The folder in which a batch is made. It may hold what is the user's, so files go only by the names that the
//! generator writes, and folders only when they are empty.

use crate::cannot;
use cubecert_verdict::Failure;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) struct Folder {
    path: PathBuf,
    /// Where rejected files are kept, each in a new folder.
    keeps_rejected_in: PathBuf,
}

impl Folder {
    pub(crate) fn new(path: PathBuf, keeps_rejected_in: PathBuf) -> Result<Folder, Failure> {
        // Behind a link there may be a proof, whose files have the same names.
        if path.symlink_metadata().is_ok_and(|kind| !kind.is_dir()) {
            return Err(Failure::Error(format!("{path:?} is a link or a file, and a batch needs that name: move it")));
        }
        Ok(Folder { path, keeps_rejected_in })
    }

    pub(crate) fn make(&self) -> Result<&Path, Failure> {
        fs::create_dir_all(&self.path).map_err(cannot("make", &self.path))?;
        Ok(&self.path)
    }

    pub(crate) fn certificates(&self) -> Result<Vec<PathBuf>, Failure> {
        self.files(is_certificate)
    }

    /// Removes what a killed generator left, and then the folder if it is empty.
    pub(crate) fn clear(&self) -> Result<(), Failure> {
        for path in self.files(is_partial)? {
            fs::remove_file(&path).map_err(cannot("remove", &path))?;
        }
        let _ = fs::remove_dir(&self.path);
        Ok(())
    }

    /// Moves a file to where no run takes it up, and returns its new name.
    pub(crate) fn set_aside(&self, file: &Path) -> Result<PathBuf, Failure> {
        let parent = &self.keeps_rejected_in;
        let folder =
            tempfile::TempDir::with_prefix_in("cubecert-rejected-", parent).map_err(cannot("write in", parent))?;
        let kept = folder.keep().join(file.file_name().unwrap_or_default());
        fs::rename(file, &kept).map_err(cannot("move", file))?;
        Ok(kept)
    }

    /// The plain files with such names, in order.
    fn files(&self, is_wanted: fn(&str) -> bool) -> Result<Vec<PathBuf>, Failure> {
        if !self.path.symlink_metadata().is_ok_and(|folder| folder.is_dir()) {
            return Ok(Vec::new());
        }
        let entries = fs::read_dir(&self.path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = entries.map_err(cannot("read", &self.path))?;
        paths.retain(|path| path.file_name().and_then(|name| name.to_str()).is_some_and(is_wanted));
        paths.retain(|path| path.symlink_metadata().is_ok_and(|file| file.is_file()));
        paths.sort();
        Ok(paths)
    }
}

/// `ef.cert`, or such as `coset-07.cert`.
fn is_certificate(name: &str) -> bool {
    let number = name.strip_prefix("coset-").and_then(|rest| rest.strip_suffix(".cert"));
    name == "ef.cert" || number.is_some_and(|number| number.len() >= 2 && number.bytes().all(|b| b.is_ascii_digit()))
}

/// Such as `.coset-07.cert.a1B2c3.partial`.
fn is_partial(name: &str) -> bool {
    let parts = name.strip_prefix('.').and_then(|rest| rest.strip_suffix(".partial")?.rsplit_once('.'));
    parts.is_some_and(|(certificate, random)| is_certificate(certificate) && random.len() == 6)
}
