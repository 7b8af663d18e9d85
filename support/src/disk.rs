//! Keeps files from harm: from a power cut, where the file system can, and from the program's own output.

use crate::progress::note;
use same_file::Handle;
use std::fs::File;
use std::path::Path;
use std::{io, process};

/// Refuses a list, or `-` for standard input, to which standard output or standard error is redirected.
pub fn require_apart_from_output(list: &Path) -> Result<(), String> {
    let file = if list == Path::new("-") { Path::new("/dev/stdin") } else { list };
    let Some(file) = file.is_file().then(|| Handle::from_path(file).ok()).flatten() else { return Ok(()) };
    if Handle::stderr().is_ok_and(|stream| stream == file) {
        // The message lands in the list, where a comment does no harm.
        note(format!("# error: {list:?} is also standard error, which would spoil it"));
        process::exit(2);
    } else if Handle::stdout().is_ok_and(|stream| stream == file) {
        return Err(format!("{list:?} is also standard output, which would spoil it"));
    }
    Ok(())
}

/// Succeeds too where syncing is not supported, as on some network shares. A real error fails.
pub fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if is_unsupported(&error) => Ok(()),
        outcome => outcome,
    }
}

/// A new name lasts only once its folder is synced. Some systems cannot open a folder.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    File::open(folder).map_or(Ok(()), |folder| sync(&folder))
}

#[cfg(unix)]
fn is_unsupported(error: &io::Error) -> bool {
    use rustix::io::Errno;
    let codes = [Errno::INVAL, Errno::NOSYS, Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY];
    Errno::from_io_error(error).is_some_and(|code| codes.contains(&code))
}

#[cfg(windows)]
fn is_unsupported(error: &io::Error) -> bool {
    const INVALID_FUNCTION: i32 = 1;
    const NOT_SUPPORTED: i32 = 50;
    matches!(error.raw_os_error(), Some(INVALID_FUNCTION | NOT_SUPPORTED))
}
