//! The files that an argument names.

use cubecert_verdict::Failure;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

/// The file itself, or a folder's certificates in order. Each is tested now, and not after hours of checking.
pub fn named(name: &OsStr) -> Result<Vec<OsString>, Failure> {
    let mut files = vec![PathBuf::from(name)];
    if name != "-" && files[0].is_dir() {
        let entries = fs::read_dir(name).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        files = entries.map_err(|error| unreadable(name, error))?;
        let is_hidden = |file: &PathBuf| file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        files.retain(|file| file.extension().is_some_and(|ending| ending == "cert") && !is_hidden(file));
        files.sort();
        files.first().ok_or_else(|| Failure::Error(format!("the folder {name:?} holds no *.cert")))?;
    }
    for file in files.iter().filter(|_| name != "-") {
        // Opening a pipe would use it up.
        let opened = fs::metadata(file).and_then(|kind| kind.is_file().then(|| File::open(file)).transpose());
        opened.map_err(|error| unreadable(file.as_os_str(), error))?;
    }
    Ok(files.into_iter().map(PathBuf::into_os_string).collect())
}

/// The error for a file that cannot be read.
pub fn unreadable(path: &OsStr, error: io::Error) -> Failure {
    Failure::Error(format!("cannot read {path:?}: {error}"))
}
